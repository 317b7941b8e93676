//! Puts values in the place of variables.

use super::{Aligned, Coefficients, Math, Polynomial, Symbol, VariableOrder, generator_of};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::{Modulus, Number};
use itertools::Itertools;
use std::borrow::Cow;

impl Math {
    /// Replaces generators all at once, and does not look inside them.
    pub(crate) fn replaced(&self, values: &[(Symbol, Self)], budget: &Budget) -> Result<Self> {
        let origin = values.iter().fold(self.origin, |all, (_, value)| all.and(value.origin));
        let [above, below] = self.parts();
        let value = above.at(values, budget)?.tidied(budget)?;
        if self.as_polynomial().is_some() {
            return Ok(value.also_from(origin));
        }
        match below.at(values, budget)?.tidied(budget)? {
            zero if zero.is_zero() => {
                Err(Error::new("division by zero: the denominator is zero there"))
            }
            divisor => Ok(value.div(&divisor, budget)?.also_from(origin)),
        }
    }

    /// The same, with no rule of a function applied.
    pub(in crate::math) fn replaced_freely(
        &self,
        values: &[(Symbol, Self)],
        budget: &Budget,
    ) -> Result<Self> {
        let [above, below] = self.parts().map(|part| part.at(values, budget));
        above?.div_freely(&below?, budget)
    }
}

impl Polynomial {
    /// For at most one variable, and coefficients that are not irrational.
    pub(crate) fn value_at(&self, point: &Number, budget: &Budget) -> Result<Number> {
        self.as_number()
            .map_or_else(|| Ok(self.terms().evaluate(point, budget)?), |number| Ok(number.clone()))
    }

    /// At a quotient a/b, a polynomial of degree n is `Σ c·a^k·b^(n - k)` over `b^n`.
    fn at(&self, values: &[(Symbol, Math)], budget: &Budget) -> Result<Math> {
        let (mut above, mut below, mut parts) = (self.clone(), Self::ONE, Vec::new());
        for (variable, value) in values {
            let [a, b] = value.parts();
            parts.push((variable.clone(), a.clone()));
            if value.as_polynomial().is_none() {
                let (degree, partner) = (above.degree_in(variable), Symbol::temporary("w"));
                let marker = Self::from(partner.clone());
                let order = VariableOrder::new(vec![variable.clone(), partner.clone()]);
                let (whole, own) = (above, Self::from(variable.clone()));
                let aligned = Aligned::new([&whole, &own, &marker], &order, budget)?;
                let terms = aligned.terms[0].map_monomials(
                    aligned.terms[0].variables(),
                    budget,
                    |old, new| {
                        new.extend(old);
                        new[1] = degree - old[0];
                    },
                )?;
                above = aligned.polynomial(terms, budget)?;
                below = below.mul(&b.pow(&degree.into(), budget)?, budget)?;
                parts.push((partner, b.clone()));
            }
        }
        Math::ratio_freely(&above.substitute(&parts, budget)?, &below, budget)
    }

    fn substitute(&self, values: &[(Symbol, Self)], budget: &Budget) -> Result<Self> {
        let rings = values.iter().map(|(_, value)| value.coefficients()).collect_vec();
        let modulus = Modulus::common(rings.iter().map(Coefficients::modulus))?.cloned();
        // A variable that gets a value is not the generator, even if it has that name.
        let generator = modulus.as_ref().and_then(generator_of);
        if let Some(at) = values
            .iter()
            .position(|(own, _)| Some(own) == generator.as_ref() && self.generators().contains(own))
        {
            let (mut values, stand_in) = (values.to_vec(), Symbol::temporary("a"));
            let renaming =
                [(std::mem::replace(&mut values[at].0, stand_in.clone()), stand_in.into())];
            return self.substitute(&renaming, budget)?.substitute(&values, budget);
        }
        let this =
            modulus.map_or_else(|| Ok(self.clone()), |modulus| self.modulo(&modulus, budget))?;
        let (mut numbers, mut polynomials) = (Vec::new(), Vec::new());
        for (variable, value) in values {
            match (this.generators().binary_search(variable), value.as_number()) {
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
        // With temporaries, a later value cannot capture an earlier one's variables.
        let mut variables = this.generators().to_vec();
        if polynomials.len() > 1 {
            polynomials
                .iter()
                .for_each(|&(at, _)| variables[at] = Symbol::temporary(variables[at].name()));
        }
        let mut result = Self::over(&variables, &this.tower(), terms.into_owned(), budget)?;
        for (position, value) in polynomials {
            let aligned = Aligned::new([&result, value], &VariableOrder::ALPHABETICAL, budget)?;
            if let Ok(position) = aligned.variables.binary_search(&variables[position]) {
                let (f, value) = aligned.pair();
                let composed = match aligned.ready(3, budget)? {
                    Coefficients::Rationals | Coefficients::Residues(_) => {
                        f.compose(position, value, budget)?
                    }
                    Coefficients::Algebraic(tower) => {
                        tower.field(budget).compose(f, position, value)?
                    }
                };
                result = aligned.polynomial(composed, budget)?;
            }
        }
        Ok(result)
    }
}
