//! Factoring over Z in one variable (Zassenhaus, 1969).
//!
//! f is factored modulo a small prime, and those *modular factors* are lifted to a power of it.
//! Each true factor is the product of a group of them, which lattice reduction finds in polynomial
//! time. Every candidate is proven by division, so the precision can start low, and doubles until
//! it is enough.
//!
//! All inputs are primitive and square-free, and are not divisible by x.

use super::finite_field::{
    by_degree, degrees_of, linear_factors_in, next_good_prime, split_classes, subset_sums,
};
use super::hensel::{Lifted, lift};
use super::inflation::stays_irreducible;
use super::knapsack::{recombine, starting_bits};
use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::kernel::cyclotomic::binomial_factors;
use crate::kernel::lattice::Lattice;
use crate::kernel::poly::dense::{product, quotient};
use crate::kernel::poly::ring::{Integers, Ring, WordResidues};
use crate::kernel::poly::size::{log2, max_bits};
use crate::kernel::poly::{Domain, Result, Terms, dense};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::DivisibleBy;
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::{Factor, Primes};
use malachite::{Integer, Natural};

/// The most primes that are tried in search of few modular factors.
const PRIMES_TRIED: usize = 3;
/// The search ends at this many factors, and one more for each 32 of the degree, since a high
/// degree makes another prime cost more than it saves in the lattice.
const FEW_FACTORS: usize = 24;
/// From this degree, separate problems go to separate threads.
const PARALLEL_DEGREE: u64 = 64;

pub(super) fn factor(f: &Terms, budget: &Budget) -> Result<Vec<Terms>> {
    if let Some([leading, constant]) = f.numerators().collect_array()
        && *leading == 1
        && *constant.unsigned_abs_ref() == 1u32
    {
        return binomial_factors(f.degree(0), *constant == 1, budget);
    }
    // For f(x) = g(x^k), factoring g first leaves several smaller problems.
    let step = f.step_of(0, 0);
    budget.check_room(f.degree(0) as f64 * size_of::<Integer>() as f64)?;
    let mut factors = factor_dense(
        f.map_exponents(|_, e| (e / step).into())?.to_dense(&Integers, budget)?,
        budget,
    )?;
    for prime in step
        .factor()
        .into_iter()
        .flat_map(|(prime, times)| std::iter::repeat_n(prime, times.into()))
    {
        let inflate = |g: &Terms| {
            let inflated = g.map_exponents(|_, e| (e * prime).into())?;
            if stays_irreducible(&g.to_dense(&Integers, budget)?, prime, budget)? {
                return Ok(vec![inflated]);
            }
            factor_dense(inflated.to_dense(&Integers, budget)?, budget)
        };
        factors = try_map(f.degree(0) > PARALLEL_DEGREE, &factors, inflate)?.concat();
    }
    Ok(factors)
}

/// The factors of degree one, without the work of finding the others.
pub(in crate::kernel) fn linear_factors(f: &Terms, budget: &Budget) -> Result<Vec<Terms>> {
    let mut f = f.to_dense(&Integers, budget)?;
    let (field, image) = next_good_prime(&f, &mut u64::primes(), budget)?;
    let mut modular = linear_factors_in(&field, &image, budget)?;
    let (count, rest) =
        (modular.len(), quotient(&field, &image, &product(&field, &modular, budget)?, budget)?);
    modular.extend((rest.len() > 1).then_some(rest));
    // Scaled to f's leading coefficient, a linear factor has coefficients of at most that times f's
    // constant term. One more bit is for the sign, and one is spare.
    let bits = log2(f[0].unsigned_abs_ref()) + log2(f[f.len() - 1].unsigned_abs_ref()) + 2.0;
    let lifted = lift(&f, &field, &modular, bits, budget)?;
    (0..count).map(|index| take_factor(&mut f, &lifted, &[index], budget)).flatten_ok().collect()
}

/// The factors modulo a prime that gives few, or `None` if their degrees show `f` irreducible.
fn modular_factors(
    f: &[Integer],
    budget: &Budget,
) -> Result<Option<(WordResidues, Vec<Vec<u64>>)>> {
    let (mut primes, mut tried) = (u64::primes(), Vec::new());
    // A bit for each degree that a factor over Z could have.
    let mut possible = (Natural::ONE << f.len()) - Natural::ONE;
    while tried.len() < PRIMES_TRIED
        && tried.iter().all(|&(count, _, _)| count > FEW_FACTORS + f.len() / 32)
    {
        let (field, image) = next_good_prime(f, &mut primes, budget)?;
        let classes = by_degree(&field, &image, budget)?;
        let degrees = degrees_of(&classes);
        possible &= subset_sums(&degrees);
        if possible == (Natural::ONE << (f.len() - 1)) + Natural::ONE {
            return Ok(None);
        }
        tried.push((degrees.len(), field, classes));
    }
    let best = tried.into_iter().min_by_key(|&(count, _, _)| count);
    best.map(|(_, field, classes)| Ok((field, split_classes(&field, classes, budget)?))).transpose()
}

fn factor_dense(mut f: Vec<Integer>, budget: &Budget) -> Result<Vec<Terms>> {
    let whole = |f| Terms::from_dense(f, Domain::INTEGERS);
    let Some((field, mut modular)) = modular_factors(&f, budget)? else {
        return Ok(vec![whole(f)]);
    };
    // Irreducibles are seldom larger than their product, and mostly far smaller.
    let ample = max_bits(&f) as f64 + log2(f[f.len() - 1].unsigned_abs_ref()) + 64.0;
    let (mut bits, mut found) = (starting_bits(&f, modular.len()), Vec::new());
    let mut lattice = Lattice::new(modular.len());
    while modular.len() > 1 {
        if bits > 0.6 * ample && bits < ample {
            bits = ample;
        }
        let (mut lifted, before) = (lift(&f, &field, &modular, bits, budget)?, modular.len());
        for index in (0..modular.len()).rev() {
            if let Some(factor) = take_factor(&mut f, &lifted, &[index], budget)? {
                found.push(factor);
                modular.remove(index);
                lifted.factors.remove(index);
            }
        }
        if modular.len() <= 1 {
            break;
        } else if modular.len() < before {
            lattice = Lattice::new(modular.len());
        }
        if let Some(factors) = recombine(&mut lattice, &f, &lifted, budget, |groups| {
            split_by(groups, &f, &lifted, budget)
        })? {
            found.extend(factors);
            return Ok(found);
        }
        bits *= 2.0;
    }
    found.extend((f.len() > 1).then(|| whole(f)));
    Ok(found)
}

/// The factors that the groups of modular factors make, if they all make one.
fn split_by(
    groups: &[Vec<usize>],
    f: &[Integer],
    lifted: &Lifted,
    budget: &Budget,
) -> Result<Option<Vec<Terms>>> {
    let (mut rest, mut factors) = (f.to_vec(), Vec::new());
    let degree = |group: &&Vec<usize>| {
        group.iter().map(|&index| lifted.factors[index].len() - 1).sum::<usize>()
    };
    // The largest is what is left, and needs no precision of its own.
    for group in groups.iter().sorted_by_key(degree).take(groups.len() - 1) {
        let Some(factor) = take_factor(&mut rest, lifted, group, budget)? else { return Ok(None) };
        factors.push(factor);
    }
    factors.push(Terms::from_dense(rest, Domain::INTEGERS));
    Ok(Some(factors))
}

/// Divides `f` by the product of some modular factors, if that is a factor over Z.
fn take_factor(
    f: &mut Vec<Integer>,
    lifted: &Lifted,
    group: &[usize],
    budget: &Budget,
) -> Result<Option<Terms>> {
    let (modulus, leading) = (&lifted.modulus, &f[f.len() - 1]);
    let constant = group
        .iter()
        .fold(modulus.reduce(leading), |all, &index| modulus.mul(&all, &lifted.factors[index][0]));
    if !(leading * &f[0]).divisible_by(modulus.balance(constant)) {
        return Ok(None);
    }
    let image = product(
        modulus,
        &group.iter().map(|&index| lifted.factors[index].clone()).collect_vec(),
        budget,
    )?;
    let coefficients = image.iter().map(|c| modulus.balance(modulus.mul(c, leading))).collect();
    let candidate = Terms::from_dense(coefficients, Domain::INTEGERS).primitive(budget)?.1;
    let (divisor, at_one) =
        (candidate.to_dense(&Integers, budget)?, |p: &[Integer]| p.iter().sum::<Integer>());
    if !at_one(f).divisible_by(at_one(&divisor)) {
        return Ok(None);
    }
    match dense::divide(&Integers, f, &divisor, budget)? {
        Some((quotient, remainder)) if remainder.is_empty() => *f = quotient,
        _ => return Ok(None),
    }
    Ok(Some(candidate))
}
