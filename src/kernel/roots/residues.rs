//! Roots modulo a composite: modulo each prime, lifted to its power, and put together by the
//! Chinese remainder theorem.

use super::rational_roots;
use crate::base::budget::Budget;
use crate::kernel::Factors;
use crate::kernel::poly::ring::Ring;
use crate::kernel::poly::size::bytes_of;
use crate::kernel::poly::{Domain, Modulus, Number, Result, Terms};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivExact, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::base::num::factorization::traits::RemovePower;
use malachite::{Integer, Natural};

/// Ascending, for a polynomial over Z in one variable and the factors of the modulus.
pub(crate) fn residue_roots(f: &Terms, factors: &Factors, budget: &Budget) -> Result<Vec<Integer>> {
    let classes: Vec<_> =
        factors.iter().map(|(prime, times)| classes(f, prime, *times, budget)).try_collect()?;
    if classes.iter().any(Vec::is_empty) {
        return Ok(Vec::new());
    }
    let (mut roots, mut known) = (vec![Integer::ZERO], Integer::ONE);
    for ((prime, times), classes) in factors.iter().zip(classes) {
        let power = Modulus::new(prime.pow(*times))?;
        let (size, mut all) = (Integer::from(power.value()), Vec::new());
        // One inverse serves every pair of roots, where malachite's `crt` would find it for each.
        let (inverse, bytes) =
            (power.invert_integer(&known)?, 8.0 * (bytes_of(&known) + bytes_of(&size)));
        for (first, step) in classes {
            let count = u64::saturating_from(&(&size / &step));
            budget.check_room((all.len() as f64 + count as f64 * roots.len() as f64) * bytes)?;
            for own in (0..count).map(|index| &first + &step * Integer::from(index)) {
                budget.check()?;
                all.extend(
                    roots.iter().map(|root| root + &known * power.mul(&(&own - root), &inverse)),
                );
            }
        }
        (roots, known) = (all, known * size);
    }
    roots.sort_unstable();
    Ok(roots)
}

/// The roots modulo a power of a prime, as a first one and a step for each progression of them.
///
/// Those near a root r modulo p are r + p·y, for the roots y of f(r + p·y). Every coefficient of
/// that is a multiple of p, so it is a problem modulo a lower power.
fn classes(
    f: &Terms,
    prime: &Natural,
    times: u64,
    budget: &Budget,
) -> Result<Vec<(Integer, Integer)>> {
    let (field, mut found) = (Modulus::new(prime)?, Vec::new());
    let mut pending = vec![(f.clone(), times, Integer::ZERO, Integer::ONE)];
    while let Some((f, times, first, step)) = pending.pop() {
        budget.check_room(found.len() as f64 * bytes_of(&step))?;
        let shared = f
            .numerators()
            .map(|c| c.unsigned_abs_ref().remove_power(prime).1)
            .min()
            .unwrap_or(times);
        if shared >= times {
            found.push((first, step));
            continue;
        }
        let (times, divisor) = (times - shared, Integer::from(prime.pow(shared)));
        let modulus = Modulus::new(prime.pow(times))?;
        let f = f.with_numerators(
            f.numerators().map(|c| c.as_ref().div_exact(&divisor)),
            Domain::Residues(modulus.clone()),
        );
        let slope = f.derivative(0, 1, budget)?;
        for root in roots_modulo_prime(&f.numerator().modulo(&field, budget)?, prime, budget)? {
            if modulus.is_unit(&slope.evaluate(&root.clone().into(), budget)?.numerator()) {
                let root = by_newton(&f, &slope, modulus.number(root), budget)?;
                found.push((&first + &step * root, &step * Integer::from(modulus.value())));
            } else {
                let near = near_root(&f, &root, prime, times, budget)?;
                pending.push((near, times, &first + &step * root, &step * Integer::from(prime)));
            }
        }
    }
    Ok(found)
}

/// Exponents are first lowered by Fermat's theorem, since x^p = x at every residue.
fn roots_modulo_prime(f: &Terms, prime: &Natural, budget: &Budget) -> Result<Vec<Integer>> {
    let size = u64::saturating_from(prime);
    let f = f.map_exponents(|_, e| ((e - 1) % (size - 1) + 1).into())?;
    if f.is_zero() {
        budget.check_room(size as f64 * size_of::<Terms>() as f64)?;
        return Ok((0..size).map(Integer::from).collect());
    }
    Ok(rational_roots(&f, budget)?.into_iter().map(|(root, _)| root.numerator()).collect())
}

fn by_newton(f: &Terms, slope: &Terms, mut root: Number, budget: &Budget) -> Result<Integer> {
    loop {
        match f.evaluate(&root, budget)? {
            zero if zero.is_zero() => return Ok(root.numerator()),
            error => root = root.add(&error.div(&slope.evaluate(&root, budget)?)?.neg())?,
        }
    }
}

/// f(root + prime·y) over Z, modulo prime^times, where no higher power of y is left.
fn near_root(
    f: &Terms,
    root: &Integer,
    prime: &Natural,
    times: u64,
    budget: &Budget,
) -> Result<Terms> {
    let (line, cut) = (
        Terms::from_dense(vec![root.clone(), prime.into()], f.domain().clone()),
        Terms::monomial(1, &Number::ONE, &[(0, times)]),
    );
    let mut sum = f.zero();
    for term in 0..f.len() {
        let power = line.pow_mod(&f.exponent(term, 0).into(), &cut, budget)?;
        sum = sum.add(&power.scale(&f.coefficient(term), budget)?, budget)?;
    }
    Ok(sum.numerator())
}
