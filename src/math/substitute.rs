//! Puts values in the place of variables.

use super::{Aligned, Coefficients, Math, Polynomial};
use crate::budget::Budget;
use crate::error::Result;
use crate::poly::{Variable, VariableOrder};
use std::borrow::Cow;

impl Math {
    /// Replaces the variables all at once.
    pub(crate) fn substitute(&self, values: &[(Variable, Self)], budget: &Budget) -> Result<Self> {
        let origin = values.iter().fold(self.origin, |all, (_, value)| all.and(value.origin));
        let values: Vec<_> =
            values.iter().map(|(name, value)| (name.clone(), value.polynomial.clone())).collect();
        Ok(Self::new(self.polynomial.substitute(&values, budget)?, origin))
    }
}

impl Polynomial {
    pub(crate) fn substitute(&self, values: &[(Variable, Self)], budget: &Budget) -> Result<Self> {
        let mut rings = values.iter().map(|(_, value)| value.coefficients());
        let this = match rings.try_fold(self.coefficients(), Coefficients::join)? {
            Coefficients::Rationals => self.clone(),
            Coefficients::Residues(modulus) => self.modulo(&modulus, budget)?,
        };
        let (mut numbers, mut polynomials) = (Vec::new(), Vec::new());
        for (variable, value) in values {
            match (this.variables().binary_search(variable), value.as_number()) {
                (Ok(position), Some(number)) => numbers.push((position, number.clone())),
                (Ok(position), None) => polynomials.push((position, value)),
                (Err(_), _) => {}
            }
        }
        let terms = match (this.terms(), &numbers[..]) {
            (_, []) if polynomials.is_empty() => return Ok(this),
            (terms, []) => terms,
            (terms, [(_, point)]) if terms.variables() == 1 => {
                return Ok(terms.evaluate(point, budget)?.into());
            }
            (terms, _) => Cow::Owned(terms.specialise(&numbers, budget)?),
        };
        // With names that nobody can type, a later value cannot capture an earlier one's variables.
        let mut variables = this.variables().to_vec();
        if polynomials.len() > 1 {
            polynomials.iter().for_each(|&(at, _)| variables[at] = Variable::hidden(at));
        }
        let mut result = Self::new(&variables, terms.into_owned(), budget)?;
        for (position, value) in polynomials {
            let aligned = Aligned::new([&result, value], &VariableOrder::ALPHABETICAL, budget)?;
            if let Ok(position) = aligned.variables.binary_search(&variables[position]) {
                aligned.ready(3, budget)?;
                let composed = aligned.terms[0].compose(position, &aligned.terms[1], budget)?;
                result = aligned.polynomial(composed, budget)?;
            }
        }
        Ok(result)
    }
}
