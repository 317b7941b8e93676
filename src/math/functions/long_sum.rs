//! A sum of many numbers such as `sin(k)`. A polynomial has an exponent for each generator in each
//! term, so a sum with very many of them stays one generator, which the zero test can open.

use super::Function;
use super::pieces::Monomial;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::{Math, Polynomial, Symbol};
use itertools::Itertools;
use rustc_hash::FxHashMap;

const MOST_GENERATORS: usize = 500;

/// For each product of powers above and below a line: when it came first, and its coefficient.
#[derive(Default)]
pub(crate) struct LongSum(FxHashMap<Vec<(Symbol, i64)>, (usize, Math)>);

impl LongSum {
    /// Returns the value if it is of no kind that this sum takes.
    pub(crate) fn push(&mut self, value: Math, budget: &Budget) -> Result<Option<Math>> {
        if !value.has_functions()
            || !value.is_constant()
            || value.parts()[1].term_count() > 1
            || !value.is_real(budget)?
        {
            return Ok(Some(value));
        }
        for term in
            if value.parts()[0].term_count() == 1 { vec![value] } else { value.summands(budget)? }
        {
            if let Some((scalar, powers)) = term.as_product(budget)? {
                let place = self.0.len();
                let (_, coefficient) = self.0.entry(powers).or_insert((place, Math::ZERO));
                *coefficient = coefficient.add(&scalar.also_from(term.origin()), budget)?;
            }
        }
        Ok(None)
    }

    pub(crate) fn finish(mut self, budget: &Budget) -> Result<Vec<Math>> {
        self.0.retain(|_, (_, coefficient)| !coefficient.is_zero());
        let is_long =
            self.0.keys().flatten().map(|power| &power.0).unique().nth(MOST_GENERATORS).is_some();
        let term = |(powers, (_, coefficient)): (Vec<(Symbol, i64)>, (usize, Math))| {
            let [above, below] = [1, -1].map(|sign| {
                let own = powers
                    .iter()
                    .filter(|power| power.1.signum() == sign)
                    .map(|(symbol, times)| (symbol.clone(), times.unsigned_abs()));
                Monomial { coefficient: Polynomial::ONE, powers: own.collect() }
                    .to_polynomial(budget)
                    .map(Math::from)
            });
            above?.div_freely(&below?, budget)?.mul_freely(&coefficient, budget)
        };
        let terms: Vec<Math> =
            self.0.into_iter().sorted_by_key(|entry| entry.1.0).map(term).try_collect()?;
        Ok(if is_long { vec![Function::Total.held(terms)?] } else { terms })
    }
}
