//! Definite integrals.
//!
//! The range is cut at the breaks of the integrand, and each piece again at those of its
//! antiderivative. Between two cuts that is continuous, so its limits at them give the integral.

use super::integrals::found_no;
use super::{Approach, Assumed, quadrature};
use crate::base::error::{Error, Result};
use crate::math::Function::{self, *};
use crate::math::functions::{Facts, KnownSign};
use crate::math::zeros::{Range, pieces};
use crate::math::{Math, Point, Symbol, Univariate};
use itertools::Itertools;
use std::cmp::Ordering;

pub(super) fn diverges(why: impl std::fmt::Display) -> Error {
    Error::new(format!("this integral diverges{why}"))
}

pub(super) fn near(ring: Univariate, end: &Point) -> String {
    end.finite().map_or(" at infinity".into(), |end| {
        format!(" at {} = {}", ring.variable, crate::base::error::abridged(end))
    })
}

impl Univariate<'_> {
    /// The integral, and whether it is proven that no break between the ends was missed.
    pub(crate) fn definite(
        self,
        f: &Math,
        ends: &Range,
        assumed: &mut Assumed,
    ) -> Result<(Math, bool)> {
        let budget = self.budget;
        let are_numbers = ends.iter().flat_map(Point::finite).all(Math::is_constant);
        if ends
            .iter()
            .flat_map(Point::finite)
            .try_fold(false, |any, end| end.is_real(budget).map(|own| any || !own))?
        {
            return Err(Error::new("the ends of this integral must be real"));
        } else if are_numbers && ends[0].order(&ends[1], budget)?.is_gt() {
            let (value, is_proven) =
                self.definite(f, &[ends[1].clone(), ends[0].clone()], assumed)?;
            return Ok((value.neg(budget)?, is_proven));
        } else if are_numbers && ends[0].order(&ends[1], budget)?.is_eq() {
            return Ok((Math::ZERO, true));
        } else if !are_numbers || !self.are_fixed(&self.breaks(f)?) {
            return self.with_parameters(f, ends, assumed);
        }
        let (mut sum, mut is_proven) = (Vec::new(), true);
        for (piece, inside) in self.smooth_pieces(f, ends)? {
            let g = self.smooth_near(f, &inside)?;
            let mut facts = Facts::NONE;
            for value in self.breaks(&g)?.into_iter().filter(|own| own.free_variables().len() == 1)
            {
                let sign = self.sign_at(&value, &inside)?.filter(|sign| sign.is_ne());
                facts = sign.into_iter().fold(facts, |facts, sign| {
                    facts.with(
                        value.clone(),
                        KnownSign { is_negative: sign.is_lt(), is_strict: true },
                    )
                });
            }
            let value = match self.antiderivative(&g, &facts, assumed)? {
                Some(found) if self.are_fixed(&self.breaks(&found.value)?) => {
                    self.rise_over(&found.value, &piece, assumed)?
                }
                Some(found) => {
                    is_proven = false;
                    self.rise(&found.value, &piece, assumed)?
                }
                None => self.of_gaussian(&g, &piece, assumed)?,
            };
            sum.push(match value {
                Some(value) => value,
                None if g.free_variables().len() > 1 => {
                    return Err(found_no("closed form for this integral"));
                }
                None => quadrature::as_number(self, &g, &piece)?,
            });
        }
        Ok((self.tidy_result(&Math::sum(&sum, budget)?, assumed)?.also_from(f.origin()), is_proven))
    }

    /// Whether their zeros are the same for all values of the parameters.
    fn are_fixed(self, values: &[Math]) -> bool {
        values.iter().all(|value| {
            self.factors_of(value).is_ok_and(|factors| {
                factors.iter().all(|own| {
                    own.free_variables().len() == 1
                        || Facts::NONE
                            .sign_of(own, self.budget)
                            .is_ok_and(|sign| sign.is_some_and(|sign| sign.is_strict))
                })
            })
        })
    }

    fn smooth_pieces(self, f: &Math, ends: &Range) -> Result<Vec<(Range, Math)>> {
        let all = pieces(self, &self.breaks(f)?, ends).map_err(|error| {
            match ends.iter().any(|end| end.finite().is_none())
                && error.kind() == crate::base::error::ErrorKind::Input
            {
                true => found_no(
                    "way to cut this range at the integrand's breaks, which may be endless",
                ),
                false => error,
            }
        })?;
        for (_, inside) in &all {
            if self.at(f, inside)?.is_none() {
                return Err(Error::new(format!(
                    "the integrand is not real and defined at {} = {inside}, between the ends",
                    self.variable
                )));
            }
        }
        Ok(all)
    }

    /// Over a range in which it may jump. `None` if it is not real in a part.
    fn rise_over(
        self,
        antiderivative: &Math,
        range: &Range,
        assumed: &mut Assumed,
    ) -> Result<Option<Math>> {
        let breaks = self.breaks(antiderivative)?;
        let is_periodic = breaks.iter().any(|own| {
            self.has(own, Function::is_circular)
                && !Facts::NONE
                    .sign_of(own, self.budget)
                    .is_ok_and(|sign| sign.is_some_and(|sign| sign.is_strict))
        });
        if is_periodic && range.iter().any(|end| end.finite().is_none()) {
            return Ok(None);
        }
        let mut rises = Vec::new();
        for (piece, _) in pieces(self, &breaks, range)? {
            let Some(rise) = self.rise(antiderivative, &piece, assumed)? else { return Ok(None) };
            rises.push(rise);
        }
        Math::sum(&rises, self.budget).map(Some)
    }

    fn rise(
        self,
        antiderivative: &Math,
        [low, high]: &Range,
        assumed: &mut Assumed,
    ) -> Result<Option<Math>> {
        let mut rise = self.of(0);
        for (end, side) in [(low, Ordering::Greater), (high, Ordering::Less)] {
            let moved = Symbol::temporary(self.variable.name());
            let (ring, f) = match end.finite().is_some_and(|end| self.occurs_in(end)) {
                true => {
                    (Univariate { variable: &moved, ..self }, self.put(antiderivative, &moved)?)
                }
                false => (self, antiderivative.clone()),
            };
            rise = match ring.approach(&f, end, side, Some(assumed))? {
                Approach::Tends(Point::Finite(value)) => rise - self.of(value) * side as i64,
                Approach::NotReal => return Ok(None),
                Approach::Tends(Point::Infinite(_)) | Approach::Oscillates => {
                    return Err(diverges(near(self, end)));
                }
            };
        }
        rise.done().map(Some)
    }

    fn with_parameters(
        self,
        f: &Math,
        ends: &Range,
        assumed: &mut Assumed,
    ) -> Result<(Math, bool)> {
        let found = self
            .antiderivative(f, &Facts::NONE, assumed)?
            .ok_or_else(|| found_no("antiderivative, and the integral has parameters"))?;
        let mut is_proven = true;
        for value in self.breaks(f)?.into_iter().chain(self.breaks(&found.value)?) {
            is_proven &= Facts::NONE.has_strict_sign(&value, self.budget)?;
        }
        let value = self
            .rise(&found.value, ends, assumed)?
            .ok_or_else(|| Error::new("the integrand is not real near an end"))?;
        Ok((self.tidy_result(&value, assumed)?.also_from(f.origin()), is_proven))
    }

    /// With the logarithms of numbers gathered where that is shorter.
    pub(super) fn tidy_result(self, value: &Math, assumed: &Assumed) -> Result<Math> {
        let (budget, value) = (self.budget, value.under(&assumed.facts(), self.budget)?);
        if !value.involves(&|own| matches!(own, Ln | Atan | Asin))
            || value.involves(&Function::is_opaque)
            || value.term_count() > 30
        {
            return Ok(value);
        } else if value.vanishes(budget)? == Some(true) {
            return Ok(Math::ZERO);
        }
        let apart = value.with_products_apart(&assumed.facts(), budget)?;
        let forms =
            [value.with_one_logarithm(budget)?, apart.with_one_logarithm(budget)?, apart, value];
        let sizes: Vec<_> = forms.iter().map(|form| form.printed_size(budget)).try_collect()?;
        Ok(forms[sizes.iter().position_min().unwrap_or(0)].clone())
    }

    /// A polynomial times `exp(-a x²)`, between zero and infinity or over the whole line.
    fn of_gaussian(self, f: &Math, range: &Range, assumed: &mut Assumed) -> Result<Option<Math>> {
        let [symbol] = &self.functions_in(f)[..] else { return Ok(None) };
        let Some(own) = symbol.as_applied().filter(|own| own.function == Exp) else {
            return Ok(None);
        };
        let (polynomial, a) =
            ((self.of(f) * symbol).done()?, (self.of(&own.arguments[0]) / self.x().pow(2)).done()?);
        let sides = range
            .iter()
            .filter_map(
                |end| if let Point::Infinite(sign) = end { Some(*sign as i64) } else { None },
            )
            .collect_vec();
        if !self.is_polynomial(&polynomial)
            || self.degree(&polynomial) > 200
            || self.occurs_in(&a)
            || !range.iter().flat_map(Point::finite).all(Math::is_zero)
            || assumed.sign_of(&a, self.budget)?.is_lt()
        {
            return Ok(None);
        }
        let (mut moments, mut sum) =
            (vec![(self.of(Math::pi()) / &a).sqrt() / 2, (self.of(&a) * 2).pow(-1)], self.of(0));
        for power in 0..=self.degree(&polynomial) {
            moments.push(&moments[power as usize] * (power as i64 + 1) / 2 / &a);
            sum = sum
                + &moments[power as usize]
                    * self.coefficient(&polynomial, power)
                    * sides.iter().map(|side| side.pow(power as u32)).sum::<i64>();
        }
        sum.done().map(Some)
    }
}
