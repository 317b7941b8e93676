use super::*;

fn agree(a: &Real, b: &Real, p: Precision) -> bool {
    p.sub(a, b).sign().is_none_or(Ordering::is_eq)
}

fn random_real(random: &mut fastrand::Rng, p: Precision) -> Real {
    let fraction = Rational::from_signeds(random.i64(-99_999..99_999), random.i64(1..9999));
    p.rational(&fraction).unwrap().shifted(random.i64(-12..3))
}

#[test]
fn each_function_agrees_with_floats_and_with_itself_at_more_bits() {
    let (mut random, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
    type Pair = (fn(Precision, &Real) -> Enclosed, fn(f64) -> f64);
    let functions: [Pair; 7] = [
        (|p, x| p.exp(x), f64::exp),
        (|p, x| p.ln(&x.abs()), |x| x.abs().ln()),
        (|p, x| Ok(p.sin_cos(x)?[0].clone()), f64::sin),
        (|p, x| Ok(p.sin_cos(x)?[1].clone()), f64::cos),
        (|p, x| p.atan(x), f64::atan),
        (|p, x| p.root(&x.abs(), 2), |x| x.abs().sqrt()),
        (|p, x| p.root(x, 3), f64::cbrt),
    ];
    for round in 0..40 {
        let [short, long, longer] = [80, 390, 1500].map(|bits| Precision { bits, budget });
        let x =
            if round % 8 == 0 { Real::from(round + 3) } else { random_real(&mut random, longer) };
        for (ours, float) in functions {
            let [a, b, c] = [short, long, longer].map(|p| ours(p, &p.round(&x)).unwrap());
            assert!(agree(&a, &c, longer) && agree(&b, &c, longer) && c.accuracy() > 1450, "{x:?}");
            let expected = float(x.to_float());
            assert!(!expected.is_normal() || (a.to_float() / expected - 1.0).abs() < 1e-9, "{x:?}");
        }
    }
}

#[test]
fn a_wide_ball_holds_the_value_at_each_of_its_points() {
    let (mut random, p) =
        (fastrand::Rng::with_seed(2), Precision { bits: 64, budget: &Budget::default() });
    for _ in 0..300 {
        let [a, b] = [0; 2].map(|_| random_real(&mut random, p).centre());
        let (wide, inside) =
            (p.hull(&a, &p.add(&a, &b)), p.add(&a, &b.clone().shifted(-random.i64(0..3))));
        let all = |x: &Real| {
            [
                p.exp(x),
                p.ln(x),
                p.atan(x),
                p.pow(x, 4),
                p.root(x, 2),
                p.div(&a, x),
                p.sin_cos(x).map(|[s, _]| s),
            ]
        };
        for (outer, inner) in all(&wide).into_iter().zip(all(&inside)) {
            assert!(outer.is_err() || agree(&outer.unwrap(), &inner.unwrap(), p), "{wide:?}");
        }
    }
}

#[test]
fn the_constants_satisfy_their_definitions() {
    let p = Precision { bits: 5000, budget: &Budget::default() };
    let (pi, ln_2) = (p.pi().unwrap(), p.ln_2().unwrap());
    assert!(pi.accuracy() > 4990 && agree(&p.atan(&Real::ONE).unwrap().shifted(2), &pi, p));
    assert!(ln_2.accuracy() > 4990 && agree(&p.exp(&ln_2).unwrap(), &2.into(), p));
}

#[test]
fn newtons_quotients_and_roots_are_near_the_true_ones() {
    use malachite::base::num::arithmetic::traits::FloorSqrt;
    let (mut random, budget) = (fastrand::Rng::with_seed(3), &Budget::default());
    for _ in 0..200 {
        let [a, b] = [90, 40].map(|most| {
            Natural::from_owned_limbs_asc(
                (0..random.usize(1..most)).map(|_| random.u64(1..)).collect(),
            )
        });
        let root = big::near_square_root(&a, budget).unwrap().0;
        assert!((Integer::from(root) - Integer::from((&a).floor_sqrt())).unsigned_abs() <= 2u32);
        let (a, b) = (Integer::from(a), -Integer::from(b));
        assert!((big::near_quotient(&a, &b, budget).unwrap().0 - &a / &b).unsigned_abs() <= 1u32);
    }
}
