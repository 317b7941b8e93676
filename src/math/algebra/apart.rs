//! Partial fractions.
//!
//! For each power q^k of an irreducible factor in the denominator, one inverse modulo q^k gives the
//! numerator over it. Written in base q, that has the numerators over q^k, …, q as its digits.

use super::{Math, Polynomial, Symbol, Univariate, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;

/// A polynomial in the variable, plus fractions.
#[derive(Clone, Debug)]
pub(crate) struct PartialFractions {
    pub(crate) variable: Symbol,
    pub(crate) whole: Math,
    /// By denominator, and then by ascending exponent.
    pub(crate) fractions: Vec<PartialFraction>,
}

/// `numerator / factor^exponent`. The factor is irreducible, and of a higher degree than the
/// numerator, which is not zero.
#[derive(Clone, Debug)]
pub(crate) struct PartialFraction {
    pub(crate) numerator: Math,
    pub(crate) factor: Polynomial,
    pub(crate) exponent: u64,
}

impl Math {
    /// Over the field of the coefficients, with other variables as constants.
    pub(crate) fn apart(&self, variable: &Symbol, budget: &Budget) -> Result<PartialFractions> {
        self.apart_over(&[], variable, budget)
    }

    /// Over the field that holds some numbers too.
    pub(crate) fn apart_over(
        &self,
        numbers: &[Polynomial],
        variable: &Symbol,
        budget: &Budget,
    ) -> Result<PartialFractions> {
        self.require_rational_in(variable)?;
        let (ring, [above, below]) =
            (Univariate { variable, budget }, self.parts().map(|p| Self::from(p.clone())));
        let [whole, rest] = ring.div_rem(&above, &below)?;
        let order = &VariableOrder::new(vec![variable.clone()]);
        let factors = match self.as_polynomial() {
            Some(_) => Vec::new(),
            None => {
                self.parts()[1]
                    .factor_over(
                        &[&self.irrational_coefficients(budget)?, numbers].concat(),
                        order,
                        budget,
                    )?
                    .factors
            }
        };
        let mut fractions = Vec::new();
        for (factor, times) in
            factors.into_iter().filter(|(factor, _)| factor.degree_in(variable) > 0)
        {
            let base = Self::from(factor.clone());
            let power = base.pow(&times.into(), budget)?;
            // Its digits to the base of the factor are the numerators, from the highest exponent
            // down.
            let mut digits = ring.solve_modulo(&below.div(&power, budget)?, &rest, &power)?;
            let start = fractions.len();
            for exponent in (1..=times.unsigned_abs()).rev() {
                if digits.is_zero() {
                    break;
                }
                let numerator;
                [digits, numerator] = ring.div_rem(&digits, &base)?;
                fractions.extend((!numerator.is_zero()).then(|| PartialFraction {
                    numerator,
                    factor: factor.clone(),
                    exponent,
                }));
            }
            fractions[start..].reverse();
        }
        Ok(PartialFractions { variable: variable.clone(), whole, fractions })
    }
}
