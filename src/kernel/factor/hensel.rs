//! Hensel lifting: from factors modulo p to factors modulo a power of p (Zassenhaus, 1969).
//!
//! Given `f = g·h` and `s·g + t·h = 1` modulo m, one step corrects all four so that both hold
//! modulo m². The correction is a *digit* in base m. More than two factors are parted into two
//! products of about equal degree, and each is lifted and parted in turn. Each level of that tree
//! costs a few products of the size of f at the final precision.

use crate::base::budget::Budget;
use crate::base::parallel::both;
use crate::base::stack::deep;
use crate::kernel::poly::dense::{embed, extended_gcd, monic, product};
use crate::kernel::poly::ring::{Integers, Residues, WordResidues, with_residues};
use crate::kernel::poly::{Modulus, Result, dense};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, Pow};

/// From this degree, the two halves of the factors are lifted in parallel.
const PARALLEL_DEGREE: usize = 48;

/// Up to this length, two divisions by a factor are not worth its inverse series.
const SHORT_FACTOR: usize = 48;

/// Monic factors of a polynomial modulo a power of a prime.
pub(super) struct Lifted {
    pub(super) modulus: Modulus,
    pub(super) factors: Vec<Vec<Integer>>,
}

/// Lifts coprime monic factors until the modulus has at least so many bits.
pub(super) fn lift(
    f: &[Integer],
    field: &WordResidues,
    factors: &[Vec<u64>],
    bits: f64,
    budget: &Budget,
) -> Result<Lifted> {
    budget.check_room(16.0 * f.len() as f64 * (32.0 + bits / 8.0))?;
    let last = ((bits / (field.word() as f64).log2()).ceil() as u64).max(1);
    let exponents =
        std::iter::successors(Some(last), |&exponent| (exponent > 1).then(|| exponent.div_ceil(2)))
            .collect_vec();
    let moduli: Vec<Modulus> = exponents
        .iter()
        .rev()
        .map(|&exponent| Modulus::new(field.size().pow(exponent)))
        .try_collect()?;
    let modulus = moduli[moduli.len() - 1].clone();
    let factors =
        lift_tree(monic(&modulus, &embed(&modulus, f))?, field, factors, &moduli, budget)?;
    Ok(Lifted { modulus, factors })
}

fn lift_tree(
    f: Vec<Integer>,
    field: &WordResidues,
    factors: &[Vec<u64>],
    moduli: &[Modulus],
    budget: &Budget,
) -> Result<Vec<Vec<Integer>>> {
    if factors.len() == 1 {
        return Ok(vec![f]);
    }
    let degrees = factors
        .iter()
        .scan(0, |total, factor| Some(std::mem::replace(total, *total + factor.len() - 1)));
    let middle =
        degrees.take_while(|&before| 2 * before < f.len() - 1).count().clamp(1, factors.len() - 1);
    let (left, right) = factors.split_at(middle);
    let (g, h) = (product(field, left, budget)?, product(field, right, budget)?);
    let [_, s, t] = extended_gcd(field, g.clone(), h.clone(), budget)?;
    let [mut g, mut h, mut s, mut t] = [g, h, s, t].map(|p| dense::indexes(field, p));
    for (step, (known, wanted)) in moduli.iter().tuple_windows().enumerate() {
        let target = f.iter().map(|c| wanted.reduce(c)).collect();
        let error = dense::sub(&Integers, target, &dense::mul(&Integers, &g, &h, budget)?);
        let [for_g, for_h] = correction(&error, [&g, &h, &s, &t], known, budget)?;
        add_digit(&mut g, for_g, known, wanted);
        add_digit(&mut h, for_h, known, wanted);
        if step + 2 < moduli.len() {
            let sum = dense::add(
                &Integers,
                dense::mul(&Integers, &s, &g, budget)?,
                &dense::mul(&Integers, &t, &h, budget)?,
            );
            let [for_t, for_s] = correction(
                &dense::sub(&Integers, vec![1.into()], &sum),
                [&g, &h, &s, &t],
                known,
                budget,
            )?;
            add_digit(&mut s, for_s, known, wanted);
            add_digit(&mut t, for_t, known, wanted);
        }
    }
    let lift = |f, factors| deep(|| lift_tree(f, field, factors, moduli, budget));
    let (left, right) = both(f.len() > PARALLEL_DEGREE, || lift(g, left), || lift(h, right));
    Ok([left?, right?].concat())
}

/// `a` and `b`, shorter than `g` and `h`, with `a·h + b·g = error / modulus`, given
/// `s·g + t·h = 1`.
fn correction(
    error: &[Integer],
    parts: [&[Integer]; 4],
    modulus: &Modulus,
    budget: &Budget,
) -> Result<[Vec<Integer>; 2]> {
    let divisor = Integer::from(modulus.value());
    let error = error.iter().map(|c| c.div_exact(&divisor)).collect_vec();
    with_residues!(modulus, |ring| {
        let (error, [g, h, s, t]) = (embed(ring, &error), parts.map(|p| embed(ring, p)));
        let solve = |inverse: &[_], factor: &[_]| -> Result<_> {
            if factor.len() <= SHORT_FACTOR {
                let reduce = |f: &[_]| dense::remainder(ring, f, factor, budget);
                return Ok(dense::indexes(
                    ring,
                    reduce(&dense::mul(ring, &reduce(&error)?, inverse, budget)?)?,
                ));
            }
            let reducer = dense::Reducer::new(ring, factor, budget)?;
            Ok(dense::indexes(
                ring,
                reducer.mul(&reducer.reduce(&error, budget)?, inverse, budget)?,
            ))
        };
        Ok([solve(&t, &g)?, solve(&s, &h)?])
    })
}

fn add_digit(f: &mut Vec<Integer>, digits: Vec<Integer>, known: &Modulus, wanted: &Modulus) {
    let place = Integer::from(known.value());
    f.resize_with(f.len().max(digits.len()), Integer::default);
    for (c, digit) in f.iter_mut().zip(digits) {
        c.add_mul_assign(digit, &place);
        *c = wanted.reduce(c);
    }
}
