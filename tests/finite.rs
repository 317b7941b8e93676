//! What is computed over finite fields and modulo integers, against a search of all the cases.

use fastrand::Rng;
use horner::Calculator;
use itertools::Itertools;

fn assert_holds(calculator: &mut Calculator, law: &str) {
    let outcome = calculator.run(law).map_err(|error| error.to_string());
    assert_eq!(outcome.as_deref(), Ok("true\n"), "{law}");
}

fn with_field(size: u32) -> Calculator {
    let mut calculator = Calculator::new();
    calculator.run(&format!("F = GF({size}); all = [F(n) for n in 0..{size} - 1]")).unwrap();
    calculator
}

fn polynomial(size: u32, degree: usize, random: &mut Rng) -> String {
    let tail = (0..degree).map(|k| format!("F({}) x^{k}", random.u32(..size))).join(" + ");
    format!("(x^{degree} + {tail})")
}

#[test]
fn the_default_polynomial_is_the_least_primitive_one() {
    for (p, k) in [(2, 2), (2, 5), (2, 8), (3, 2), (3, 4), (5, 3), (7, 2)] {
        let mut calculator = Calculator::new();
        calculator
            .run(&format!(
                "p = {p}; q = p^{k}; f(n) = sum(quo(n, p^j) % p * x^j, j = 0..{k}) mod p
                 cycle(g) = [j for j in 1..q - 1 if x^j % g == 1]"
            ))
            .unwrap();
        let is_primitive =
            |n: &u32| calculator.run(&format!("cycle(f({n})) == [q - 1]")).unwrap() == "true\n";
        let least = (u32::pow(p, k)..).find(is_primitive).unwrap();
        assert_holds(&mut calculator, &format!("eval(f({least}), a mod GF(q)) == 0"));
    }
}

#[test]
fn roots_are_the_elements_where_a_polynomial_vanishes() {
    let mut random = Rng::with_seed(1);
    for size in [2, 4, 8, 9, 25, 27, 64].repeat(5) {
        let f = polynomial(size, random.usize(1..12), &mut random);
        assert_holds(
            &mut with_field(size),
            &format!("f = {f}; [r for r in roots(f)] == [r for r in all if f(r) == 0]"),
        );
    }
}

#[test]
fn roots_modulo_a_composite_are_those_that_a_search_finds() {
    let mut random = Rng::with_seed(2);
    for m in [4, 6, 16, 27, 60, 72, 125, 256, 360].repeat(6) {
        let mut coefficient = || random.u32(..m) * random.u32(..4) % m;
        let f = [coefficient(), coefficient(), coefficient(), 1 + random.u32(..m - 1)];
        let value = |x: u32| f.iter().rev().fold(0, |high, c| (high * x + c) % m);
        let roots = (0..m).filter(|&x| value(x) == 0).collect_vec();
        assert_holds(
            &mut Calculator::new(),
            &format!("[lift(r) for r in roots(poly({f:?}) mod {m})] == {roots:?}"),
        );
    }
}

#[test]
fn orders_and_logarithms_are_the_least_exponents() {
    let mut random = Rng::with_seed(3);
    for size in [16, 81, 97, 49].repeat(6) {
        let (g, n) = (random.u32(1..size), random.u32(..1000));
        assert_holds(
            &mut Calculator::new(),
            &format!(
                "F = GF({size}); g = F({g}); first(b, from) = min([k for k in from..{size} if g^k \
                 == b])
                 order(g) == first(1, 1) and dlog(g^{n}, g) == first(g^{n}, 0)"
            ),
        );
    }
    for m in [8, 45, 98, 128, 1001].repeat(6) {
        let (g, b) = (random.u64(1..m), random.u64(1..m));
        let powers = std::iter::successors(Some(1), |power| Some(power * g % m));
        if powers.clone().skip(1).take(m as usize).contains(&1) {
            let least = powers.take(m as usize).position(|power| power == b);
            let found = Calculator::new().run(&format!("dlog({b}, {g} mod {m})"));
            assert_eq!(found.ok(), least.map(|n| format!("{n}\n")), "{b}, {g} mod {m}");
        }
    }
}

#[test]
fn a_logarithm_is_found_where_the_order_has_a_large_factor() {
    let law = "g = 2 mod 2*(2^36 + 31) * 9 + 1; dlog(g^12345678901, g) == 12345678901 % order(g)";
    assert_holds(&mut Calculator::new(), law);
}

#[test]
fn the_period_is_the_first_power_of_x_that_is_one() {
    let mut random = Rng::with_seed(4);
    for size in [2, 3, 4].repeat(8) {
        let f =
            format!("{} * {}", polynomial(size, 2, &mut random), polynomial(size, 2, &mut random));
        assert_holds(
            &mut with_field(size),
            &format!("f = {f}; f(0) == 0 or order(f) == min([k for k in 1..256 if x^k % f == 1])"),
        );
    }
}

#[test]
fn a_recurrence_is_recovered_from_twice_its_degree_of_items() {
    let mut random = Rng::with_seed(5);
    for size in [2, 7, 9, 256].repeat(4) {
        let degree = random.usize(1..12);
        let f = polynomial(size, degree, &mut random);
        // These items start with degree - 1 zeros, so that no shorter recurrence fits.
        let items = format!("[coeff(x^k % f, {degree} - 1) for k in 0..2*{degree} - 1]");
        assert_holds(&mut with_field(size), &format!("f = {f}; recurrence({items}) == f"));
    }
}

#[test]
fn planted_factors_in_several_variables_are_found() {
    let mut random = Rng::with_seed(6);
    for size in [2, 3, 4, 5, 9, 32003].repeat(6) {
        // Eisenstein's criterion at y makes it irreducible, also where it is inseparable.
        let mut irreducible = |degree: usize| {
            let mut term = || {
                format!(
                    "F({}) x^{} y^{} z^{}",
                    random.u32(..size),
                    random.usize(..degree),
                    random.u8(2..4),
                    random.u8(..3)
                )
            };
            format!("(x^{degree} + y + {} + {})", term(), term())
        };
        let [f, g, h] = [2, 3, 4].map(&mut irreducible);
        let law = format!(
            "F = GF({size}); f = {f}; g = {g}; h = {h}; found = factors(f^2 g^3 h)
             sort([degree(u[1], x) * 10 + u[2] for u in found]) == [22, 33, 41]"
        );
        assert_holds(&mut Calculator::new(), &law);
    }
}
