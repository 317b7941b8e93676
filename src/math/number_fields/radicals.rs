//! Real roots of rationals, which need no factoring of polynomials.
//!
//! Roots of pairwise coprime integers, none of them a perfect power, are independent over Q
//! (Besicovitch 1940, Mordell 1953). So radicands are broken into such bases, and each base gets
//! one generator, whose index is a multiple of all that are needed.

use super::generator::{Generator, Radical};
use super::{Algebraic, Tower};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::{Number, Terms};
use crate::kernel::{Effort, factor_natural, perfect_power};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{CheckedLcm, DivExact, Floor, Gcd, Lcm};
use malachite::base::num::factorization::traits::{Primes, RemovePower, RemovePowerAssign};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Natural, Rational};
use std::collections::BTreeMap;

/// A radicand is factored in full up to this many bits, and beyond by trial division only. So a
/// base of up to this size is a prime.
const FACTORED_BITS: u64 = 80;
const TRIAL_PRIMES_BELOW: u64 = 1 << 16;
const MOST_INDEX: u64 = 1 << 32;

/// Coprime bases that are no perfect powers, and their exponents in `n`.
pub(super) fn bases(n: &Natural, budget: &Budget) -> Result<Vec<(Natural, u64)>> {
    budget.check_room(WORKSPACE * n.significant_bits() as f64 / 8.0)?;
    let (mut rest, mut powers, mut times) = (n.clone(), Vec::new(), 1);
    let mut primes = u64::primes_less_than(&TRIAL_PRIMES_BELOW).map(Natural::from);
    while rest.significant_bits() > FACTORED_BITS {
        budget.check()?;
        if let Some(prime) = primes.next() {
            let exponent = rest.remove_power_assign(&prime);
            powers.extend((exponent > 0).then_some((prime, exponent)));
        } else if let Some((root, power)) = perfect_power(&rest, budget)? {
            (rest, times) = (root, times * power);
        } else {
            powers.push((rest, times));
            return Ok(powers);
        }
    }
    powers.extend(
        factor_natural(&rest, Effort::Unlimited, budget)?
            .into_iter()
            .map(|(prime, e)| (prime, e * times)),
    );
    Ok(powers)
}

/// Pairwise coprime bases, ascending, of which each of the given ones is a product.
fn coprime(given: impl Iterator<Item = Natural>, budget: &Budget) -> Result<Vec<Natural>> {
    let mut all = given.sorted().dedup().collect_vec();
    loop {
        let large = all.partition_point(|base| base.significant_bits() <= FACTORED_BITS);
        let mut found = None;
        for (i, j) in (large..all.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            budget.check()?;
            let shared = (&all[i]).gcd(&all[j]);
            if shared != 1u32 {
                found = Some((i, j, shared));
                break;
            }
        }
        let Some((i, j, shared)) = found else { return Ok(all) };
        let (b, a) = (all.remove(j), all.remove(i));
        for part in [a.div_exact(&shared), b.div_exact(&shared), shared] {
            all.extend(bases(&part, budget)?.into_iter().map(|(base, _)| base));
        }
        all.sort();
        all.dedup();
    }
}

/// The positions of the bases that make up `n`, with their exponents.
fn exponents_in<'a>(n: &'a Natural, bases: &'a [Natural]) -> Vec<(usize, u64)> {
    match bases.binary_search(n) {
        Ok(at) => vec![(at, 1)],
        Err(_) => bases
            .iter()
            .map(|base| n.remove_power(base).1)
            .enumerate()
            .filter(|found| found.1 > 0)
            .collect(),
    }
}

pub(crate) fn index_too_large() -> Error {
    Error::limit("the index of a root would pass the limit of 2^32")
}

/// The fewest independent radicals of which all the given ones are monomials.
pub(super) fn merge(given: &[&Radical], budget: &Budget) -> Result<Vec<Radical>> {
    let bases = coprime(given.iter().map(|radical| radical.base.clone()), budget)?;
    let mut indexes = vec![1u64; bases.len()];
    for Radical { base, index } in given {
        for (at, times) in exponents_in(base, &bases) {
            let needed = indexes[at].checked_lcm(index / index.gcd(times));
            indexes[at] =
                needed.filter(|&index| index <= MOST_INDEX).ok_or_else(index_too_large)?;
        }
    }
    // A base whose own powers suffice keeps an index of 1, so that it can still be written.
    Ok(bases.into_iter().zip(indexes).map(|(base, index)| Radical { base, index }).collect())
}

/// A radical as a monomial in merged ones: their positions and exponents.
pub(super) fn as_monomial(radical: &Radical, merged: &[&Radical]) -> Vec<(usize, u64)> {
    let found = match merged.binary_search_by(|other| other.base.cmp(&radical.base)) {
        Ok(at) => vec![(at, 1)],
        Err(_) => exponents_in(
            &radical.base,
            &merged.iter().map(|other| other.base.clone()).collect_vec(),
        ),
    };
    found.into_iter().map(|(at, times)| (at, times * merged[at].index / radical.index)).collect()
}

impl Algebraic {
    /// The product of positive integers raised to rational powers.
    pub(super) fn from_powers(powers: &[(Natural, Rational)], budget: &Budget) -> Result<Self> {
        let mut split = Vec::new();
        for (n, exponent) in powers {
            split.extend(
                bases(n, budget)?
                    .into_iter()
                    .map(|(base, times)| (base, exponent * Rational::from(times))),
            );
        }
        let bases = coprime(split.iter().map(|(base, _)| base.clone()), budget)?;
        let mut exponents = BTreeMap::<usize, Rational>::new();
        for (n, exponent) in &split {
            for (at, times) in exponents_in(n, &bases) {
                *exponents.entry(at).or_default() += exponent * Rational::from(times);
            }
        }
        let (mut coefficient, mut steps, mut monomial) = (Number::ONE, Vec::new(), Vec::new());
        for (at, exponent) in exponents {
            let whole = (&exponent).floor();
            coefficient =
                coefficient.mul_within(&Number::from(&bases[at]).pow(&whole, budget)?, budget)?;
            let (power, index) =
                (exponent - Rational::from(whole)).into_numerator_and_denominator();
            let index = u64::try_from(&index)
                .ok()
                .filter(|&index| index <= MOST_INDEX)
                .ok_or_else(index_too_large)?;
            if let Ok(power @ 1..) = u64::try_from(&power) {
                steps.push(Generator::Radical(Radical { base: bases[at].clone(), index }));
                monomial.push(power);
            }
        }
        let powers = monomial.into_iter().rev().enumerate().collect_vec();
        let terms = Terms::monomial(steps.len(), &coefficient, &powers);
        Ok(Self { tower: Tower::of_binomials(steps), terms })
    }

    /// The minimal polynomial of a product of real radicals, which is `x^n - a` for the first power
    /// that is rational.
    pub(super) fn binomial(&self, budget: &Budget) -> Result<Option<Terms>> {
        let Some(powers) = self.to_powers() else { return Ok(None) };
        let degree =
            powers.iter().fold(Natural::from(1u32), |all, (_, own)| all.lcm(own.denominator_ref()));
        let degree = u64::try_from(&degree).map_err(|_| index_too_large())?;
        let constant = Terms::constant(1, &self.pow(degree, budget)?.terms.leading_coefficient());
        let binomial = Terms::monomial(1, &Number::ONE, &[(0, degree)]).sub(&constant, budget)?;
        Ok(Some(binomial.primitive(budget)?.1))
    }

    /// Its magnitude as powers of coprime integers that are no powers, if it is a product of
    /// radicals.
    pub(crate) fn prime_powers(&self, budget: &Budget) -> Result<Option<Vec<(Natural, Rational)>>> {
        let split = |(n, exponent): (Natural, Rational)| {
            Ok::<_, Error>(
                bases(&n, budget)?
                    .into_iter()
                    .map(move |(base, times)| (base, &exponent * Rational::from(times))),
            )
        };
        self.to_powers()
            .map(|powers| powers.into_iter().map(split).flatten_ok().collect())
            .transpose()
    }

    /// The inverse of [`from_powers`](Self::from_powers) for the magnitude, if this is a single
    /// product of radicals.
    pub(super) fn to_powers(&self) -> Option<Vec<(Natural, Rational)>> {
        let (above, below) =
            self.terms.leading_coefficient().into_value().into_numerator_and_denominator();
        let power = |(generator, exponent): (&Generator, u64)| match generator {
            Generator::Radical(Radical { base, index }) => {
                Some((base.clone(), Rational::from_unsigneds(exponent, *index)))
            }
            Generator::ImaginaryUnit | Generator::Root(_) => None,
        };
        let radicals = self
            .tower
            .generators()
            .rev()
            .zip((self.terms.len() == 1).then(|| self.terms.exponents(0))?);
        radicals.map(power).chain([Some((above, 1.into())), Some((below, (-1).into()))]).collect()
    }
}
