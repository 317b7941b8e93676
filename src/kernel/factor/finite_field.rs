//! Factoring over a finite field of q elements: first by degree (Kaltofen and Shoup, 1998), and
//! then among equal degrees (Cantor and Zassenhaus, 1981).
//!
//! A *class* is the product of all the factors of one degree. For degree n, the classes take about
//! √n compositions and up to n/2 products modulo f. Gcds with random polynomials then split each
//! class about in half. All inputs are monic and square-free.

use super::composer::Composer;
use crate::base::budget::Budget;
use crate::base::parallel::both;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{
    self, Dense, Reducer, derivative, embed, gcd, monic, quotient, remainder,
};
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};

/// The product of all the factors of one degree, and that degree.
pub(super) type DegreeClass<R> = (Dense<R>, usize);

/// Up to this many bits in q, a q-th power is cheaper than a composition.
const POWERING_BITS: u64 = 5;

pub(super) fn factor<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<Vec<Dense<R>>> {
    split_classes(field, by_degree(field, f, budget)?, budget)
}

pub(super) fn split_classes<R: Residues>(
    field: &R,
    classes: Vec<DegreeClass<R>>,
    budget: &Budget,
) -> Result<Vec<Dense<R>>> {
    let (mut pending, mut factors) = (classes, Vec::new());
    let mut source = fastrand::Rng::with_seed(0);
    while let Some((product, degree)) = pending.pop() {
        if product.len() == degree + 1 {
            factors.push(product);
        } else {
            let part = proper_divisor(field, &product, degree, &mut source, budget)?;
            pending.extend([(quotient(field, &product, &part, budget)?, degree), (part, degree)]);
        }
    }
    Ok(factors)
}

pub(super) fn is_squarefree<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<bool> {
    Ok(gcd(field, f.to_vec(), derivative(field, f), budget)?.len() == 1)
}

pub(in crate::kernel) fn linear_factors_in<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<Vec<Dense<R>>> {
    let frobenius =
        Reducer::new(field, f, budget)?.pow(&dense::variable(field), &field.size(), budget)?;
    let product =
        gcd(field, f.to_vec(), dense::sub(field, frobenius, &dense::variable(field)), budget)?;
    split_classes(field, Vec::from_iter((product.len() > 1).then_some((product, 1))), budget)
}

/// The factors whose degree divides `i - j` are those of `x^(q^i) - x^(q^j)`. Baby steps tabulate
/// the small j, and giant steps take i through the multiples of their number.
pub(super) fn by_degree<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<Vec<DegreeClass<R>>> {
    let span = (f.len() / 2).isqrt().max(1);
    budget.check_room(4.0 * (span * f.len()) as f64 * field.bytes(&field.neg(&field.one())))?;
    let whole = Reducer::new(field, f, budget)?;
    let mut babies = frobenius_powers(field, &whole, span, budget)?;
    let mut giant = babies.split_off(span).remove(0);
    let (first_giant, mut giant_step) = (giant.clone(), None);
    let (mut rest, mut reducer) = (f.to_vec(), Reducer::new(field, f, budget)?);
    let (mut classes, mut reached) = (Vec::new(), 0);
    while 2 * (reached + 1) < rest.len() {
        budget.report("factoring", Some(2.0 * reached as f64 / rest.len() as f64));
        if reached > 0 {
            let step = match &mut giant_step {
                Some(step) => step,
                None => giant_step.insert(Composer::new(
                    field,
                    &whole,
                    &first_giant,
                    rest.len() / span / 2,
                    budget,
                )?),
            };
            giant = step.compose(&giant, budget)?;
        }
        reached += span;
        let here = reducer.reduce(&giant, budget)?;
        let difference = |baby: &Dense<R>| dense::sub(field, here.clone(), baby);
        let product = |babies: &[Dense<R>]| {
            babies.iter().try_fold(vec![field.one()], |all, baby| {
                reducer.mul(&all, &difference(baby), budget)
            })
        };
        let (lower, upper) = both(
            rest.len() > 200,
            || product(&babies[..span / 2]),
            || product(&babies[span / 2..]),
        );
        let mut found = gcd(field, rest.clone(), reducer.mul(&lower?, &upper?, budget)?, budget)?;
        if found.len() == 1 {
            continue;
        }
        rest = quotient(field, &rest, &found, budget)?;
        for (index, baby) in babies.iter().enumerate().rev() {
            let degree = reached - index;
            // What is left is too short to be two factors.
            if found.len() <= 2 * degree {
                classes.extend((found.len() > 1).then(|| (found.clone(), found.len() - 1)));
                break;
            }
            let class = gcd(
                field,
                found.clone(),
                remainder(field, &difference(baby), &found, budget)?,
                budget,
            )?;
            if class.len() > 1 {
                found = quotient(field, &found, &class, budget)?;
                classes.push((class, degree));
            }
        }
        reducer = Reducer::new(field, &rest, budget)?;
        babies = babies.iter().map(|baby| reducer.reduce(baby, budget)).collect::<Result<_>>()?;
    }
    classes.extend((rest.len() > 1).then(|| (rest.clone(), rest.len() - 1)));
    Ok(classes)
}

/// `x^(q^j)` for j from 0 to `last`.
fn frobenius_powers<R: Residues>(
    field: &R,
    reducer: &Reducer<R>,
    last: usize,
    budget: &Budget,
) -> Result<Vec<Dense<R>>> {
    let size = field.size();
    let mut powers = vec![
        reducer.reduce(&dense::variable(field), budget)?,
        reducer.pow(&dense::variable(field), &size, budget)?,
    ];
    let composing = size.significant_bits() > POWERING_BITS && last > 1;
    let composer =
        composing.then(|| Composer::new(field, reducer, &powers[1], last, budget)).transpose()?;
    for previous in 1..last {
        powers.push(match &composer {
            Some(composer) => composer.compose(&powers[previous], budget)?,
            None => reducer.pow(&powers[previous], &size, budget)?,
        });
    }
    Ok(powers)
}

/// The trace of a random element is a random residue modulo each factor. So about half of the
/// factors divide its own trace down to GF(2), or in odd characteristic its quadratic character
/// less one.
fn proper_divisor<R: Residues>(
    field: &R,
    f: &[R::Element],
    degree: usize,
    source: &mut fastrand::Rng,
    budget: &Budget,
) -> Result<Dense<R>> {
    let (reducer, size) = (Reducer::new(field, f, budget)?, field.size());
    let frobenius =
        if degree > 1 { reducer.pow(&dense::variable(field), &size, budget)? } else { Vec::new() };
    loop {
        let length = if degree == 1 { 2 } else { f.len() - 1 };
        let element = dense::trimmed((0..length).map(|_| field.random(source)).collect());
        let mut witness = trace(field, &reducer, element, &frobenius, degree, budget)?;
        if field.characteristic() == 2u32 {
            let element = witness.clone();
            for _ in 1..size.trailing_zeros().unwrap_or(1) {
                witness = dense::add(field, reducer.mul(&witness, &witness, budget)?, &element);
            }
        } else {
            witness =
                dense::sub(field, reducer.pow(&witness, &(&size >> 1u32), budget)?, &[field.one()]);
        }
        let divisor = gcd(field, f.to_vec(), witness, budget)?;
        if 1 < divisor.len() && divisor.len() < f.len() {
            return Ok(divisor);
        }
    }
}

/// The sum of `element^(q^j)` for j below `count`, by doubling the number of terms.
fn trace<R: Residues>(
    field: &R,
    reducer: &Reducer<R>,
    element: Dense<R>,
    frobenius: &[R::Element],
    count: usize,
    budget: &Budget,
) -> Result<Dense<R>> {
    let (mut block, mut shift, mut sum) = (element, frobenius.to_vec(), Vec::new());
    for bit in 0..count.ilog2() {
        let composer = Composer::new(field, reducer, &shift, 3, budget)?;
        if count >> bit & 1 == 1 {
            sum = dense::add(field, composer.compose(&sum, budget)?, &block);
        }
        block = dense::add(field, composer.compose(&block, budget)?, &block);
        shift = composer.compose(&shift, budget)?;
    }
    if !sum.is_empty() {
        sum = Composer::new(field, reducer, &shift, 1, budget)?.compose(&sum, budget)?;
    }
    Ok(dense::add(field, sum, &block))
}

/// Some root of a monic polynomial, if it has one and is square-free.
pub(crate) fn a_simple_root<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<Option<R::Element>> {
    if !is_squarefree(field, f, budget)? {
        return Ok(None);
    }
    Ok(linear_factors_in(field, f, budget)?.first().map(|factor| field.neg(&factor[0])))
}

/// A bit for each degree that a divisor of a monic polynomial may have. Unless it is square-free,
/// that is every degree.
pub(crate) fn degrees_of_divisors<R: Residues>(
    field: &R,
    f: &[R::Element],
    budget: &Budget,
) -> Result<Natural> {
    if !is_squarefree(field, f, budget)? {
        return Ok((Natural::ONE << f.len()) - Natural::ONE);
    }
    Ok(subset_sums(&degrees_of(&by_degree(field, f, budget)?)))
}

/// The degree of each irreducible factor.
pub(super) fn degrees_of<E>(classes: &[(Vec<E>, usize)]) -> Vec<usize> {
    let degrees = |(class, degree): &(Vec<E>, usize)| {
        std::iter::repeat_n(*degree, (class.len() - 1) / degree)
    };
    classes.iter().flat_map(degrees).collect()
}

/// A bit for each sum of some of the degrees.
pub(super) fn subset_sums(degrees: &[usize]) -> Natural {
    degrees.iter().fold(Natural::ONE, |sums, &degree| (&sums << degree) | sums)
}

/// A prime that keeps the degree and the constant term and merges no roots, and the monic image.
pub(super) fn next_good_prime(
    f: &[Integer],
    primes: &mut impl Iterator<Item = u64>,
    budget: &Budget,
) -> Result<(WordResidues, Vec<u64>)> {
    for field in primes.filter_map(WordResidues::new) {
        budget.check()?;
        if field.embed(&f[0]) != 0 && field.embed(&f[f.len() - 1]) != 0 {
            let image = monic(&field, &embed(&field, f))?;
            if is_squarefree(&field, &image, budget)? {
                return Ok((field, image));
            }
        }
    }
    unreachable!("only finitely many primes divide the discriminant")
}
