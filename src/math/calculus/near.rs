//! Prepares a value for its series: the point moves to infinity, branches are chosen, and only the
//! basic functions are left.

use super::Asymptotics;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::math::Function::{self, *};
use crate::math::{Applied, Math, Symbol, Univariate};
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Parity;

/// A parameter that stands for an angle that grows without bound.
pub(super) struct Phase {
    pub(super) angle: Symbol,
    /// What it stands for.
    of: Symbol,
    /// Some multiples of π/2 that it comes back to for ever, if any are known.
    pub(super) quarters: &'static [i64],
}

/// An exponential that is not split by the terms of its exponent, which may cancel one another.
pub(super) fn whole_exp(ring: Univariate, exponent: Math) -> Result<Math> {
    let is_logarithm = || {
        Ok::<_, Error>(
            exponent
                .split_multiple(ring.budget)?
                .1
                .as_applied()
                .is_some_and(|own| own.function == Ln),
        )
    };
    if !ring.occurs_in(&exponent) || is_logarithm()? {
        return ring.of(exponent).apply(Exp).done();
    }
    let sign = if exponent.split_multiple(ring.budget)?.0 < 0 { -1 } else { 1 };
    ring.of(Exp.held([(ring.of(exponent) * sign).done()?])).pow(sign).done()
}

impl Asymptotics<'_> {
    fn phase(&self, kind: Function, of: &Math, quarters: &'static [i64]) -> Math {
        let (of, mut phases) = (Symbol::applied(kind, vec![of.clone()]), self.phases.borrow_mut());
        if phases.iter().all(|known| known.of != of) {
            phases.push(Phase { angle: Symbol::temporary("θ"), of: of.clone(), quarters });
        }
        phases
            .iter()
            .find(|known| known.of == of)
            .map_or(Math::ZERO, |known| known.angle.clone().into())
    }

    /// With `image` in the place of the variable. `None` if it is not real and defined far out.
    pub(super) fn prepared(&self, f: &Math, image: &Math) -> Result<Option<Math>> {
        let (ring, mut images) = (self.ring, Vec::new());
        for symbol in ring.moving(f) {
            let own = symbol.as_applied().map_or(Ok(Some(image.clone())), |own| {
                deep(|| self.prepared_function(own, image))
            })?;
            let Some(own) = own else { return Ok(None) };
            images.push((symbol, own));
        }
        let [above, below] = f.parts().map(|part| {
            Math::from(part.clone()).replaced_freely(&images, ring.budget)?.tidied(ring.budget)
        });
        let below = below?;
        if below.is_zero() {
            return Ok(None);
        }
        self.require_steady(&below)?;
        above?.div_freely(&below, ring.budget)?.tidied(ring.budget).map(Some)
    }

    fn prepared_function(&self, own: &Applied, image: &Math) -> Result<Option<Math>> {
        let (ring, budget, function, mut arguments) =
            (self.ring, self.ring.budget, own.function, Vec::new());
        for argument in &own.arguments {
            if let (If(comparison), [test]) = (function, &arguments[..]) {
                return self.prepared(
                    &own.arguments[if comparison.holds_for(self.sign(test)?) { 1 } else { 2 }],
                    image,
                );
            }
            let Some(argument) = self.prepared(argument, image)? else { return Ok(None) };
            arguments.push(argument);
        }
        let (first, u) = (&arguments[0], ring.of(&arguments[0]));
        if own.is_sign_pattern() {
            // Only an odd step is known to give both signs.
            let step = ring.line(&own.arguments[1])?.and_then(|[slope, _]| slope.to_integer());
            let quarters: &[i64] = if step.is_some_and(|own| own.odd()) { &[0, 2] } else { &[] };
            return self
                .is_unbounded(&arguments[1])?
                .then(|| ring.of(self.phase(Power, &arguments[1], quarters)).apply(Cos).done())
                .transpose();
        } else if function.is_circular() && self.is_unbounded(first)? {
            let angle = ring.of(self.wave_angle(first)?);
            let [sines, cosines] = function.as_sine_and_cosine().unwrap_or_default();
            let value = (angle.apply(Sin).pow(sines) * angle.apply(Cos).pow(cosines)).done()?;
            return self.require_steady(&value.parts()[1].clone().into()).map(|()| Some(value));
        }
        for (value, comparison) in function.conditions(&arguments, budget)? {
            if (ring.occurs_in(&value) || self.has_phase(&value) || value.is_constant())
                && comparison.is_order()
                && !self.holds_of_parameters(&value)?
                && !comparison.holds_for(self.sign(&value)?)
            {
                return Ok(None);
            }
        }
        let exp = |exponent: Result<Math>| whole_exp(ring, exponent?);
        Ok(Some(match function {
            Abs if self.has_phase(first) && !ring.occurs_in(first) => u.abs().done()?,
            _ if let Some(branch) =
                function.branch(&arguments, &|value| self.sign(value), budget)? =>
            {
                branch
            }
            _ if !arguments.iter().any(|own| ring.occurs_in(own)) && !function.can_jump() => {
                function.of(&arguments, budget)?
            }
            Floor | Ceil => self.whole_part(function, first)?,
            Factorial if self.is_unbounded(first)? && self.sign(first)?.is_gt() => {
                // Stirling's series, whose error is below its next term.
                let error =
                    ring.of(self.phase(Factorial, first, &[])).apply(Cos) / (u.pow(3) * 360);
                exp(((&u + ring.of(1) / 2) * u.apply(Ln) - &u
                    + (ring.of(Math::pi()) * 2).apply(Ln) / 2
                    + (&u * 12).pow(-1)
                    + error)
                    .done())?
            }
            Factorial => return Ok(None),
            Exp => exp(u.done())?,
            Ln => u.apply(Ln).done()?,
            _ => function
                .by_basic_functions(&arguments, &exp, budget)?
                .map_or_else(|| function.held(arguments), Ok)?,
        }))
    }

    /// A condition whose leading term is of parameters alone is taken to hold, as for any formula.
    fn holds_of_parameters(&self, value: &Math) -> Result<bool> {
        Ok(value.free_variables().len() > 1
            && self
                .dominant(value)?
                .is_some_and(|own| !own.constant.is_constant() && !self.has_phase(&own.constant)))
    }

    /// A phase in the place of each term that grows. Whole multiples of one term share theirs.
    fn wave_angle(&self, angle: &Math) -> Result<Math> {
        let (ring, mut sum) = (self.ring, self.ring.of(0));
        if !ring.is_polynomial(angle) || ring.degree(angle) > 1 {
            let is_continuous = !self.has_phase(angle);
            return Ok(self.phase(Sin, angle, if is_continuous { &[0, 1, 2, 3] } else { &[] }));
        }
        for term in angle.summands(ring.budget)? {
            let (multiple, direction) = term.split_multiple(ring.budget)?;
            sum = sum
                + match Integer::try_from(&multiple) {
                    _ if !ring.occurs_in(&term) => ring.of(term),
                    Ok(times) if times.unsigned_abs_ref() <= &8u32 => {
                        ring.of(self.phase(Sin, &direction, &[0, 1, 2, 3])) * multiple
                    }
                    _ => ring.of(self.phase(Sin, &term, &[0, 1, 2, 3])),
                };
        }
        sum.done()
    }

    fn whole_part(&self, function: Function, value: &Math) -> Result<Math> {
        let (ring, side) = (self.ring, if function == Floor { -1 } else { 1 });
        let limit = match self.dominant(value)? {
            Some(own) if own.growth.is_gt() => {
                let quarters: &[i64] = if self.has_phase(value) { &[] } else { &[1, 2] };
                return (ring.of(value)
                    + (ring.of(self.phase(function, value, quarters)).apply(Cos) + 1) * side / 2)
                    .done();
            }
            Some(own) if own.growth.is_eq() => {
                Some(own.constant).filter(Math::is_constant).ok_or_else(undecided)?
            }
            _ => Math::ZERO,
        };
        let whole = ring.of(&limit).apply(function);
        let is_passed = self.sign(&(ring.of(value) - &whole).done()?)? as i64 == side;
        (whole + side * i64::from(is_passed)).done()
    }
}

pub(super) fn undecided() -> Error {
    Error::new("this limit is undecided: found no leading term that settles it")
}
