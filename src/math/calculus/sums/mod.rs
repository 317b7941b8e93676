//! Sums with a variable or an infinite end.

mod convergence;
mod gosper;
mod power_series;

use super::Approach;
use super::integrals::found_no;
use crate::base::error::{Error, Result};
use crate::math::Function::*;
use crate::math::{Math, Point, Univariate};
use std::cmp::Ordering;

impl Univariate<'_> {
    /// With the sines and cosines of whole multiples of π·k as signs, since the variable is an
    /// integer.
    fn at_integers(self, term: &Math) -> Result<Math> {
        self.remade(term, &mut |function, arguments| {
            if matches!(function, Sin | Cos)
                && let Some([slope, shift]) = self.line(&arguments[0])?
                && let Some(turns) = slope.div(&Math::pi(), self.budget)?.to_integer()
            {
                return (self
                    .of(-1)
                    .raised(self.x() * i64::from(turns.trailing_zeros() == Some(0)))
                    * self.of(shift).apply(function))
                .done();
            } else if function == Power
                && arguments[0].to_integer().is_some_and(|base| base == -1)
                && let Some([slope, shift]) = self.line(&arguments[1])?
                && let Some(times) = slope.to_integer()
            {
                let sign =
                    self.of(-1).raised(self.x() * i64::from(times.trailing_zeros() == Some(0)));
                return (sign * self.of(-1).raised(shift)).done();
            }
            function.held(arguments)
        })
    }

    /// An error if a term from `first` on is not defined.
    fn require_terms(self, term: &Math, first: &Math) -> Result<()> {
        let Some(start) = first.to_integer() else { return Ok(()) };
        let mut places = vec![first.clone()];
        let inner = term.inner_operands();
        for part in inner.iter().flat_map(Math::parts).chain([term.parts()[1]]) {
            for factor in self
                .factors_of(&part.clone().into())?
                .iter()
                .filter(|own| own.generators().len() == 1 && self.is_rational(own))
            {
                let roots = factor.parts()[0].real_roots(self.budget)?;
                for root in roots {
                    let near = self.of(root).apply(Floor);
                    places.extend(
                        [near.clone().done()?, (near + 1).done()?]
                            .into_iter()
                            .filter(|own| own.to_integer().is_some_and(|n| n >= start)),
                    );
                }
            }
        }
        for place in places {
            if self.at(term, &place)?.is_none() {
                return Err(Error::new(format!(
                    "the term for {} = {place} is not defined",
                    self.variable
                )));
            }
        }
        Ok(())
    }

    pub(crate) fn sum_between(self, term: &Math, first: &Math, last: &Math) -> Result<Math> {
        if self.is_polynomial(term) {
            return term.sum_over(self.variable, first, last, self.budget);
        }
        let term = self.at_integers(term)?;
        self.require_terms(&term, first)?;
        let none = || {
            found_no("closed form for this sum")
                .with_hint("with numbers for its ends, it is added term by term")
        };
        let partial = self.antidifference(&term)?.ok_or_else(none)?;
        let start = self.before(&partial, &term, first)?.ok_or_else(none)?;
        let sum = (self.of(self.put(&partial, self.of(last) + 1)) - start).done()?;
        Ok(sum.also_from(term.origin()))
    }

    /// The antidifference at the first index, from a later one if it has a pole there.
    fn before(self, partial: &Math, term: &Math, first: &Math) -> Result<Option<Math>> {
        let mut passed = self.of(0);
        for step in 0..4 {
            let place = (self.of(first) + step).done()?;
            if let Some(value) = self.at(partial, &place)? {
                return (self.of(value) - passed).done().map(Some);
            }
            passed = passed + self.put(term, place);
        }
        Ok(None)
    }

    /// The sum to infinity, and whether it is proven to converge. That is not asked where it has
    /// parameters.
    pub(crate) fn sum_from(self, term: &Math, first: &Math) -> Result<(Math, bool)> {
        let (term, is_numeric) =
            (self.at_integers(term)?, term.free_variables().iter().all(|own| own == self.variable));
        self.require_terms(&term, first)?;
        if is_numeric && !self.converges(&term)? {
            return Err(Error::new("this series diverges"));
        }
        let mut sum = Some(Math::ZERO);
        for part in self.terms_by_function(&term)? {
            let own = if is_numeric && !self.converges(&part)? {
                None
            } else {
                self.known_series(&part, first)?
            };
            sum = sum.zip(own).map(|(a, b)| a.add(&b, self.budget)).transpose()?;
        }
        if sum.is_none()
            && let Some(partial) = self.antidifference(&term)?
            && let Some(start) = self.before(&partial, &term, first)?
            && let Approach::Tends(Point::Finite(limit)) =
                self.approach(&partial, &Point::LINE[1], Ordering::Less, None)?
        {
            sum = Some(limit.sub(&start, self.budget)?);
        }
        match sum {
            Some(sum) => Ok((
                self.tidy_result(&sum, &super::Assumed::default())?.also_from(term.origin()),
                is_numeric,
            )),
            None if is_numeric => {
                Err(Error::new("this series converges, but found no closed form for its sum")
                    .with_hint("a sum to a large end shows its first digits"))
            }
            None => Err(found_no("closed form for this series")),
        }
    }
}
