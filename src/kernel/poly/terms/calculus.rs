//! Derivatives and integrals.

use super::sum::common_denominator;
use super::{Domain, Layout, Numerators, Terms, checked_exponent};
use crate::base::budget::Budget;
use crate::kernel::big::{self, WORKSPACE};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Ring;
use crate::kernel::poly::size::integer_bytes;
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivExact, Gcd};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

impl Terms {
    /// The derivative of the given order with respect to one variable.
    pub(crate) fn derivative(&self, variable: usize, order: u64, budget: &Budget) -> Result<Self> {
        budget.check_room(self.bytes())?;
        let (mut keys, mut numerators, mut bytes) = (Vec::new(), Numerators::default(), 0.0);
        for term in 0..self.len() {
            let exponent = self.exponent(term, variable);
            let Some(lowered) = exponent.checked_sub(order) else { continue };
            let mut numerator = self.numerator_at(term).into_owned();
            if let Some(modulus) = self.modulus() {
                // Any m consecutive factors hold a multiple of m.
                if *modulus.value() <= order {
                    break;
                }
                for (step, factor) in (lowered + 1..=exponent).map(Integer::from).enumerate() {
                    budget.check_at(step)?;
                    numerator = modulus.mul(&numerator, &modulus.reduce(&factor));
                }
            } else {
                let growth = integer_bytes(order as f64 * (exponent.max(1) as f64).log2());
                bytes += growth;
                budget.check_size(bytes)?;
                budget.check_room(WORKSPACE * growth)?;
                numerator *= Integer::from(match order {
                    1 => exponent.into(),
                    _ => big::product(lowered + 1..exponent + 1, &Natural::from, budget)?,
                });
            }
            let start = keys.len();
            keys.extend_from_slice(self.key(term));
            self.layout.set(&mut keys[start..], variable, lowered);
            numerators.push(numerator);
        }
        Ok(Self::from_sorted(self.layout, keys, numerators, self.domain.clone()))
    }

    /// The integral with respect to one variable, with no constant added.
    pub(crate) fn integral(&self, variable: usize, budget: &Budget) -> Result<Self> {
        budget.check_room(2.0 * self.bytes())?;
        let highest = checked_exponent(u128::from(self.degree(variable)) + 1)?;
        let layout = self.layout.wider(Layout::new(self.variables(), highest));
        let mut keys = self.keys_in(layout).into_owned();
        for key in keys.chunks_exact_mut(layout.words()) {
            layout.set(key, variable, layout.get(key, variable) + 1);
        }
        let raised = (0..self.len()).map(|term| Natural::from(self.exponent(term, variable) + 1));
        let numerators = self.numerators.integers();
        let fractions = numerators.iter().zip(raised);
        if let Some(modulus) = self.modulus() {
            let divide = |(term, (n, divisor)): (usize, (&Integer, Natural))| {
                budget.check_at(term)?;
                Ok(modulus.mul(n, &modulus.invert_integer(&divisor.into())?))
            };
            let residues: Result<Numerators> = fractions.enumerate().map(divide).collect();
            return Ok(Self::from_sorted(layout, keys, residues?, self.domain.clone()));
        }
        // Cancelling term by term first keeps the integral of a derivative small.
        let cancel = |(n, divisor): (&Integer, Natural)| {
            let shared = n.unsigned_abs_ref().gcd(&divisor).max(Natural::ONE);
            (n.div_exact(Integer::from(&shared)), divisor.div_exact(shared))
        };
        let fractions = fractions.map(cancel).collect_vec();
        let common = common_denominator(fractions.iter().map(|f| &f.1), self.len(), budget)?;
        let numerators: Numerators = fractions
            .into_iter()
            .map(|(n, divisor)| n * Integer::from((&common).div_exact(divisor)))
            .collect();
        Ok(Self::from_sorted(
            layout,
            keys,
            numerators,
            self.domain.times(&Domain::Fractions(common)),
        ))
    }
}
