//! Whether a series converges.
//!
//! A term made of exponentials, logarithms and factorials is in the end monotone. So with a sign or
//! a sine beside it, the series converges if it goes to zero (Leibniz, Dirichlet). Alone, it is
//! compared with `1/k`, `1/(k ln k)` and so on (Bertrand), which takes in the ratio and the root
//! test.

use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::math::Function::*;
use crate::math::calculus::{Approach, Asymptotics};
use crate::math::functions::Facts;
use crate::math::{Calc, Math, Point, Symbol, Univariate};
use itertools::Itertools;
use std::cmp::Ordering;

fn undecided() -> Error {
    Error::new("whether this series converges is undecided")
}

impl Univariate<'_> {
    fn limit_far_out(self, f: Calc) -> Result<Approach> {
        self.approach(&f.done()?, &Point::LINE[1], Ordering::Less, None)
    }

    fn goes_to_zero(self, f: &Math) -> Result<bool> {
        match self.limit_far_out(self.of(f))? {
            Approach::NotReal => Err(Error::new(format!(
                "the terms are not real and defined for large {}",
                self.variable
            ))),
            approach => Ok(matches!(
                approach,
                Approach::Tends(Point::Finite(limit)) if limit.is_zero_throughout(self.budget)?
            )),
        }
    }

    /// Whether the sums of a generator are bounded, as those of `(-1)^k` and `sin(k)` are.
    fn alternates(self, symbol: &Symbol) -> bool {
        let is_line = |angle: &Math| {
            self.line(angle).is_ok_and(|line| line.is_some_and(|[slope, _]| slope.is_constant()))
        };
        symbol.as_applied().is_some_and(|own| {
            own.is_sign_pattern() && own.arguments[1].as_variable().is_some()
                || matches!(own.function, Sin | Cos) && is_line(&own.arguments[0])
        })
    }

    pub(crate) fn converges(self, term: &Math) -> Result<bool> {
        let term = self.at_integers(&self.at_integers(term)?.with_sums_of_waves(self.budget)?)?;
        let below = Math::from(term.parts()[1].clone());
        let (groups, mut divergent) =
            (self.grouped(term.parts()[0], |own| self.alternates(own))?, 0);
        for (powers, above) in &groups {
            let size = above.div(&below, self.budget)?;
            let is_smooth = !self.functions_in(&size).iter().any(|own| {
                self.alternates(own)
                    || own.as_applied().is_some_and(|own| {
                        own.function.can_jump()
                            || own.function.is_circular()
                                && Asymptotics::new(self, Facts::NONE)
                                    .grows(&own.arguments[0])
                                    .unwrap_or(true)
                    })
            });
            let converges = match &powers[..] {
                [(_, 1)] if is_smooth => self.goes_to_zero(&size)?,
                [] => self.converges_with_one_sign(&size, is_smooth)?,
                _ if self.goes_to_zero(&(self.x().raised(self.of(17) / 16) * &size).done()?)? => {
                    true
                }
                _ => return Err(undecided()),
            };
            divergent += usize::from(!converges);
        }
        match divergent {
            0 | 1 => Ok(divergent == 0),
            _ if Asymptotics::new(self, Facts::NONE).eventual_sign(&term)?.is_some() => {
                self.converges_with_one_sign(&term, false)
            }
            _ => Err(undecided()),
        }
    }

    fn converges_with_one_sign(self, term: &Math, is_smooth: bool) -> Result<bool> {
        if term.is_zero()
            || !is_smooth
                && self.goes_to_zero(&(self.x().raised(self.of(17) / 16) * term).done()?)?
        {
            return Ok(true);
        } else if is_smooth && !self.goes_to_zero(term)? {
            return Ok(false);
        }
        let sign =
            Asymptotics::new(self, Facts::NONE).eventual_sign(term)?.ok_or_else(undecided)?;
        let (mut scaled, mut level) = (self.of(term) * sign as i64, self.x());
        for _ in (0..4).take_while(|_| sign.is_ne()) {
            let Approach::Tends(exponent) =
                self.limit_far_out(scaled.apply(Ln) / level.apply(Ln))?
            else {
                break;
            };
            if exponent.finite().is_some_and(|own| !own.is_constant()) {
                return Err(Error::new(
                    "whether this series converges depends on its other letters",
                )
                .with_hint("`radius` is for a power series"));
            }
            match exponent.compare(&Number::word(-1).into(), self.budget)? {
                Ordering::Equal => (scaled, level) = (scaled * &level, level.apply(Ln)),
                order => return Ok(order.is_lt()),
            }
        }
        if sign.is_eq() { Ok(true) } else { Err(undecided()) }
    }

    /// Of a power series, by the formula of Cauchy and Hadamard.
    pub(crate) fn radius(self, term: &Math) -> Result<Point> {
        let (budget, mut term) = (self.budget, self.at_integers(term)?);
        let no_series = || {
            Error::new(format!(
                "expected the term of a power series, such as x^{0}/{0}",
                self.variable
            ))
        };
        let others =
            term.free_variables().iter().filter(|own| *own != self.variable).cloned().collect_vec();
        let x = others
            .iter()
            .find(|own| own.name() == "x")
            .or(others.iter().exactly_one().ok())
            .ok_or_else(no_series)?;
        let (along, mut step) = (Univariate { variable: x, budget }, self.of(1));
        for symbol in self.moving(&term) {
            let Some(own) = symbol.as_applied().filter(|own| own.function == Power) else {
                continue;
            };
            let [above, below] = term.parts().map(|part| part.lowest_in(&symbol) as i64);
            if along.moves(&symbol) {
                step = step
                    * self.of(&own.arguments[0]).raised(
                        self.of(&self.line(&own.arguments[1])?.ok_or_else(no_series)?[0])
                            * (above - below),
                    );
            }
            if along.moves(&symbol) || own.is_sign_pattern() {
                term = term.div(&self.of(&symbol).pow(above - below).done()?, budget)?;
            }
        }
        let step = step.done()?;
        if !along.is_polynomial(&step)
            || !matches!(&along.factors_of(&step)?[..], [only] if along.degree(only) == 1)
            || !along.is_rational(&term)
        {
            return Err(no_series());
        }
        let size = self.of(along.split_constant(&term)?.0).abs().apply(Ln)
            + self.of(along.leading(&step)).abs().apply(Ln) * self.x();
        match self.limit_far_out(-size / self.x() / along.degree(&step) as i64)? {
            Approach::Tends(Point::Finite(exponent)) => Ok(Point::Finite(
                self.of(exponent.with_products_apart(&Facts::NONE, budget)?).apply(Exp).done()?,
            )),
            Approach::Tends(Point::Infinite(Ordering::Less)) => Ok(Point::Finite(Math::ZERO)),
            Approach::Tends(infinite) => Ok(infinite),
            _ => Err(Error::new("the radius of this series is undecided")),
        }
    }
}
