//! Powers: chooses the method from bounds on the number of terms in the result.
//!
//! A dense power in one variable goes to malachite if it is small or has a short base. A sparse one
//! is expanded by the binomial theorem. Modulo m, the exponent is taken digit by digit in the base
//! of a prime factor. Whatever is left is done by squaring.

use super::{Domain, Layout, Numerators, Terms, checked_exponent};
use crate::base::budget::Budget;
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::ring::{Integers, Residues};
use crate::kernel::poly::size::{integer_bytes, log2, log2_binomial};
use crate::kernel::poly::{Modulus, Number, Result};
use itertools::Itertools;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::{DivExact, DivisibleBy, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::base::num::factorization::traits::Primes;
use malachite::base::polynomial::Polynomial;
use malachite::integer_polynomial::IntegerPolynomial;

/// A power counts as sparse if at most this many choices of terms fall on a monomial, on average.
const SPARSE_COLLISIONS: f64 = 4.0;
/// Above this size, squaring by our transform is faster than malachite's power.
const SMALL_POWER_BITS: f64 = 1e5;

impl Terms {
    pub(crate) fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        match exponent {
            0 => return Ok(self.one()),
            _ if exponent == 1 || self.is_zero() => return Ok(self.clone()),
            _ if self.len() == 1 => return self.term_power(0, exponent, budget),
            _ => {}
        }
        if let Some(modulus) = self.modulus() {
            return self.pow_residues(exponent, modulus, budget);
        }
        self.check_power_degrees(exponent)?;
        let (choices, cells) = self.power_term_bounds(exponent);
        let norm = self.norm();
        let bits = exponent as f64 * log2(&norm);
        let denominator = exponent as f64 * log2(self.domain.denominator());
        let term = integer_bytes(bits) + 8.0 * self.layout.words() as f64;
        budget.check_room(
            choices.min(cells) * term + WORKSPACE * integer_bytes(bits + denominator),
        )?;
        // Malachite raises a short polynomial by a recurrence, which needs no workspace.
        let by_recurrence =
            cells <= 16.0 * exponent as f64 && exponent >= 64 && log2(&norm) < 190.0;
        let by_malachite = by_recurrence || cells * bits <= SMALL_POWER_BITS;
        if self.variables() == 1 && cells <= choices {
            if by_malachite {
                self.pow_dense(exponent, budget)
            } else {
                self.pow_by_squaring(exponent, budget)
            }
        } else if choices <= SPARSE_COLLISIONS * cells && exponent > 2 {
            self.pow_by_binomial(exponent, budget)
        } else {
            self.pow_by_squaring(exponent, budget)
        }
    }

    fn check_power_degrees(&self, exponent: u64) -> Result<()> {
        let highest = self.degrees().into_iter().max().unwrap_or(0);
        checked_exponent(u128::from(highest) * u128::from(exponent)).map(drop)
    }

    /// Two bounds on the terms of a power: the ways to choose terms, and the exponent vectors.
    fn power_term_bounds(&self, exponent: u64) -> (f64, f64) {
        let (n, others) = (exponent as f64, self.len() as f64 - 1.0);
        let choices = log2_binomial(n + others, others).exp2().round();
        let step = if self.variables() == 1 { self.exponent_step().max(1) } else { 1 };
        let spans = self.degrees().into_iter().zip(self.lowest_exponents());
        let in_box: f64 = spans.map(|(high, low)| ((high - low) / step) as f64 * n + 1.0).product();
        let variables = self.variables() as f64;
        let in_simplex =
            log2_binomial(self.total_degree() as f64 * n + variables, variables).exp2();
        (choices, in_box.min(in_simplex.ceil()))
    }

    fn term_power(&self, term: usize, exponent: u64, budget: &Budget) -> Result<Self> {
        let coefficient = self.coefficient(term).pow(&exponent.into(), budget)?;
        if coefficient.is_zero() {
            return Ok(Self::constant(self.variables(), &coefficient));
        }
        let raise = |(variable, power)| {
            checked_exponent(u128::from(power) * u128::from(exponent)).map(|e| (variable, e))
        };
        let powers: Vec<_> = self.powers(term).map(raise).try_collect()?;
        Ok(Self::monomial(self.variables(), &coefficient, &powers))
    }

    fn pow_dense(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        let (lowest, step) = (self.exponent(self.len() - 1, 0), self.exponent_step());
        let deflated = self.map_exponents(|_, e| ((e - lowest) / step).into())?;
        let base = IntegerPolynomial::from_coefficients_asc(deflated.to_dense(&Integers, budget)?);
        let domain = Domain::Fractions(self.domain.denominator().pow(exponent));
        let mut power = Self::from_dense(base.pow(exponent).into_coefficients_asc(), domain);
        power.keys.iter_mut().for_each(|key| *key = *key * step + lowest * exponent);
        Ok(power)
    }

    /// Splits off the leading term `a`, and sums `C(n, k) a^(n - k) rest^k`. Few terms meet, so
    /// the work is about the size of the result.
    fn pow_by_binomial(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        let whole = self.numerator();
        let rest = whole.sub(&whole.term_power(0, 1, budget)?, budget)?;
        let mut rest_power = Self::constant(self.variables(), &Number::ONE);
        let (mut binomial, mut parts) = (Natural::ONE, Vec::new());
        for k in 0..=exponent {
            if k > 0 {
                rest_power = rest_power.mul(&rest, budget)?;
                binomial = (binomial * Natural::from(exponent - k + 1)).div_exact(Natural::from(k));
            }
            let leading = whole.term_power(0, exponent - k, budget)?;
            parts.push(rest_power.mul(&leading.scale(&Number::from(&binomial), budget)?, budget)?);
        }
        let layout = parts.iter().map(|part| part.layout).fold(self.layout, Layout::wider);
        let (mut keys, mut numerators) = (Vec::new(), Numerators::default());
        for part in parts {
            keys.extend_from_slice(&part.keys_in(layout));
            numerators.append(part.numerators);
        }
        let domain = Domain::Fractions(self.domain.denominator().pow(exponent));
        Ok(super::sum::collect(layout, keys, numerators, domain))
    }

    /// The polynomial whose p-th power this is, over a field of characteristic p.
    pub(crate) fn inseparable_root(&self, field: &Modulus, budget: &Budget) -> Result<Self> {
        let prime = u64::saturating_from(field.value());
        self.map_exponents(|_, e| (e / prime).into())?
            .raise_coefficients(&(field.size() / field.value()), budget)
    }

    /// Raises each coefficient to a power of the characteristic, a no-op in a prime field.
    fn raise_coefficients(mut self, exponent: &Natural, budget: &Budget) -> Result<Self> {
        if let Some(field) = self.domain.indexed() {
            let powers =
                self.numerators().map(|c| field.power(&c, exponent, budget)).try_collect()?;
            self.numerators = powers;
        }
        Ok(self)
    }

    fn pow_by_squaring(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        let power = try_power(self, exponent, |a, b| a.mul(b, budget))?;
        Ok(power.unwrap_or_else(|| self.one()))
    }

    /// Modulo a power of a prime p, raising to the p-th power keeps a polynomial sparse, so the
    /// exponent is taken in base p. For a prime itself that step only multiplies exponents.
    fn pow_residues(&self, exponent: u64, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        let prime = modulus.is_known_prime(budget)?;
        let radix = if prime {
            u64::try_from(modulus.value()).unwrap_or(u64::MAX)
        } else {
            let divides = |&p: &u64| modulus.value().divisible_by(Natural::from(p));
            u64::primes_less_than(&1000).find(divides).unwrap_or(u64::MAX)
        };
        let rest = std::iter::successors(Some(exponent), |n| Some(n / radix).filter(|&n| n > 0));
        let digits = rest.map(|n| n % radix).collect_vec();
        if prime {
            // No term cancels the leading one, and the digits' powers hardly overlap.
            self.check_power_degrees(exponent)?;
            let terms = |n: u64| {
                let (choices, cells) = self.power_term_bounds(n);
                choices.min(cells)
            };
            let count =
                digits.iter().map(|&digit| terms(digit)).product::<f64>().min(terms(exponent));
            budget.check_room(count * (8.0 + modulus.bytes_each()))?;
        }
        let mut power = self.one();
        for (place, &digit) in digits.iter().rev().enumerate() {
            if place > 0 && prime {
                power = power
                    .map_exponents(|_, e| u128::from(e) * u128::from(radix))?
                    .raise_coefficients(modulus.value(), budget)?;
            } else if place > 0 {
                power = power.pow_by_squaring(radix, budget)?;
            }
            power = power.mul(&self.pow_by_squaring(digit, budget)?, budget)?;
        }
        Ok(power)
    }
}
