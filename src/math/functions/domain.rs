//! Where a value is real and defined, and where it may break.

use super::Encloser;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::kernel::real::{Precision, Unknown};
use crate::math::Function::{self, *};
use crate::math::{Applied, Comparison, Math, Symbol, Univariate, calc};
use itertools::Itertools;
use std::cmp::Ordering;

impl Function {
    /// The values that must compare so with zero for it to be real and defined. A power of a
    /// variable counts as defined only where its base is positive.
    pub(crate) fn conditions(
        self,
        arguments: &[Math],
        budget: &Budget,
    ) -> Result<Vec<(Math, Comparison)>> {
        use Comparison::*;
        let argument = |at: usize| calc(&arguments[at], budget);
        let all = match self {
            Ln => vec![(argument(0), Greater)],
            Power if !arguments[0].is_constant() => vec![(argument(0), Greater)],
            Log => {
                vec![(argument(0), Greater), (argument(1), Greater), (argument(1) - 1, NotEqual)]
            }
            Root(index) if index % 2 == 0 => vec![(argument(0), GreaterOrEqual)],
            Tan | Sec => vec![(argument(0).apply(Cos), NotEqual)],
            Cot | Csc => vec![(argument(0).apply(Sin), NotEqual)],
            Coth | Csch => vec![(argument(0), NotEqual)],
            Asin | Acos => vec![(argument(0) + 1, GreaterOrEqual), (argument(0) - 1, LessOrEqual)],
            Atanh => vec![(argument(0) + 1, Greater), (argument(0) - 1, Less)],
            Acosh => vec![(argument(0) - 1, GreaterOrEqual)],
            _ => Vec::new(),
        };
        all.into_iter().map(|(value, comparison)| Ok((value.done()?, comparison))).collect()
    }

    /// The values at whose zeros it changes from one formula to another.
    pub(crate) fn switches(self, arguments: &[Math], budget: &Budget) -> Result<Vec<Math>> {
        match self {
            Abs | Sign | If(_) => Ok(vec![arguments[0].clone()]),
            Root(index) if index % 2 == 1 => Ok(vec![arguments[0].clone()]),
            Floor | Ceil => Ok(vec![(calc(&arguments[0], budget) * Math::pi()).apply(Sin).done()?]),
            Min | Max => {
                arguments.iter().tuple_combinations().map(|(a, b)| a.sub(b, budget)).collect()
            }
            _ => Ok(Vec::new()),
        }
    }

    /// In terms of `exp`, `ln`, roots, `sin`, `cos`, `asin` and `atan`, with the first of them as
    /// given. `None` for one of those, and for one that has no such form.
    pub(crate) fn by_basic_functions(
        self,
        arguments: &[Math],
        exp: &dyn Fn(Result<Math>) -> Result<Math>,
        budget: &Budget,
    ) -> Result<Option<Math>> {
        let (u, last) =
            (calc(&arguments[0], budget), calc(&arguments[arguments.len() - 1], budget));
        let [sines, cosines] = self.as_sine_and_cosine().unwrap_or_default();
        let value = match self {
            Log => u.apply(Ln) / last.apply(Ln),
            Power => calc(exp((u.apply(Ln) * last).done()), budget),
            Sec | Csc | Tan | Cot => u.apply(Sin).pow(sines) * u.apply(Cos).pow(cosines),
            _ if self.is_hyperbolic() => {
                let up = calc(exp(u.done()), budget);
                ((&up - up.pow(-1)) / 2).pow(sines) * ((&up + up.pow(-1)) / 2).pow(cosines)
            }
            Acos => calc(Math::pi(), budget) / 2 - u.apply(Asin),
            Asinh => (&u + (u.pow(2) + 1).sqrt()).apply(Ln),
            Acosh => (&u + (u.pow(2) - 1).sqrt()).apply(Ln),
            Atanh => ((&u + 1).apply(Ln) - (-u + 1).apply(Ln)) / 2,
            _ => return Ok(None),
        };
        value.done().map(Some)
    }

    /// The formula that a function with branches has where its arguments have the signs that `sign`
    /// tells. `None` for any other function.
    pub(crate) fn branch(
        self,
        arguments: &[Math],
        sign: &dyn Fn(&Math) -> Result<Ordering>,
        budget: &Budget,
    ) -> Result<Option<Math>> {
        Ok(Some(match self {
            Abs => (calc(&arguments[0], budget) * sign(&arguments[0])? as i64).done()?,
            Sign => Number::word(sign(&arguments[0])? as i64).into(),
            If(comparison) => {
                arguments[if comparison.holds_for(sign(&arguments[0])?) { 1 } else { 2 }].clone()
            }
            Min | Max => arguments[1..].iter().try_fold(arguments[0].clone(), |best, next| {
                Ok::<_, Error>(if sign(&next.sub(&best, budget)?)?.is_lt() == (self == Min) {
                    next.clone()
                } else {
                    best
                })
            })?,
            _ => return Ok(None),
        }))
    }
}

impl Univariate<'_> {
    /// Values away from whose zeros f is smooth, and is either defined all along or nowhere.
    pub(crate) fn breaks(self, f: &Math) -> Result<Vec<Math>> {
        let mut all = vec![Math::from(f.parts()[1].clone())];
        for own in self.functions_in(f).iter().filter_map(Symbol::as_applied) {
            if own.is_discrete() {
                return Err(Error::new(
                    "a factorial, or a power of a negative number, is not defined between the \
                     integers",
                ));
            }
            all.extend(
                own.arguments.iter().map(|argument| Math::from(argument.parts()[1].clone())),
            );
            all.extend(
                own.function
                    .conditions(&own.arguments, self.budget)?
                    .into_iter()
                    .map(|condition| condition.0),
            );
            all.extend(own.function.switches(&own.arguments, self.budget)?);
        }
        all.retain(|own| self.occurs_in(own));
        Ok(all.into_iter().sorted_by(Math::cmp_written).dedup_by(Math::is_written_like).collect())
    }

    pub(crate) fn at(self, f: &Math, point: &Math) -> Result<Option<Math>> {
        f.real_value(&[(self.variable.clone(), point.clone())], self.budget)
    }

    /// `None` where it is not defined. It has no other variable.
    pub(crate) fn sign_at(self, f: &Math, point: &Math) -> Result<Option<Ordering>> {
        let ball = point.ball(96, self.budget).and_then(|x| {
            Encloser::new(Precision { bits: 96, budget: self.budget }, [(self.variable.clone(), x)])
                .value(f)
        });
        match ball.map(|ball| ball.sign()) {
            Ok(Some(sign))
                if !self
                    .functions_in(f)
                    .iter()
                    .filter_map(Symbol::as_applied)
                    .any(|own| own.function == Power && self.occurs_in(&own.arguments[0])) =>
            {
                Ok(Some(sign))
            }
            Err(Unknown::Halted(halt)) => Err(halt.into()),
            _ => self.at(f, point)?.map(|value| value.sign(self.budget)).transpose(),
        }
    }

    /// The smooth formula that f has near a point that is no break, and where it is defined.
    pub(crate) fn smooth_near(self, f: &Math, point: &Math) -> Result<Math> {
        let sign =
            |value: &Math| self.sign_at(value, point).map(|sign| sign.unwrap_or(Ordering::Equal));
        f.map_generators(self.budget, |symbol| {
            let Some(own) = symbol.as_applied().filter(|_| self.moves(symbol)) else {
                return Ok(None);
            };
            if let Some(branch) = own.function.branch(&own.arguments, &sign, self.budget)? {
                return self.smooth_near(&branch, point).map(Some);
            } else if matches!(own.function, Floor | Ceil) {
                return self.at(&symbol.clone().into(), point);
            } else if !self
                .has(&symbol.clone().into(), |own| own.can_jump() || matches!(own, Abs | Min | Max))
            {
                return Ok(None);
            }
            let arguments: Vec<_> = own
                .arguments
                .iter()
                .map(|argument| self.smooth_near(argument, point))
                .try_collect()?;
            own.function.of(&arguments, self.budget).map(Some)
        })
    }
}

impl Math {
    /// With real values for some variables. `None` if a part of it is then not real and defined.
    pub(crate) fn real_value(
        &self,
        values: &[(Symbol, Self)],
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let mut images = Vec::new();
        for symbol in self
            .generators()
            .iter()
            .filter(|own| values.iter().any(|value| own.free_variables().contains(&value.0)))
        {
            let image = match symbol.as_applied() {
                Some(own) => deep(|| own.real_value(values, budget))?,
                None => values.iter().find(|own| own.0 == *symbol).map(|own| own.1.clone()),
            };
            let Some(image) = image else { return Ok(None) };
            images.push((symbol.clone(), image));
        }
        let [above, below] =
            self.parts().map(|part| Self::from(part.clone()).replaced(&images, budget));
        let below = below?;
        if below.is_zero() || below.has_functions() && below.is_zero_divisor(budget)? {
            return Ok(None);
        }
        Ok(Some(above?.div(&below, budget)?.also_from(self.origin())))
    }
}

impl Applied {
    pub(crate) fn real_value(
        &self,
        values: &[(Symbol, Math)],
        budget: &Budget,
    ) -> Result<Option<Math>> {
        let mut arguments = Vec::new();
        for argument in &self.arguments {
            if let (If(comparison), [test]) = (self.function, &arguments[..])
                && let Some(holds) = Math::truth(test, comparison, budget)?
            {
                return self.arguments[if holds { 1 } else { 2 }].real_value(values, budget);
            }
            let Some(value) = argument.real_value(values, budget)? else { return Ok(None) };
            arguments.push(value);
        }
        for (value, comparison) in self.function.conditions(&arguments, budget)? {
            if value.truth(comparison, budget)? == Some(false) {
                return Ok(None);
            }
        }
        let is_defined = match (self.function, &arguments[..]) {
            (Power, [base, exponent]) if base.is_constant() => match base.sign(budget)? {
                Ordering::Less
                    if self
                        .arguments
                        .iter()
                        .all(|own| values.iter().any(|value| own.depends_on(&value.0))) =>
                {
                    false
                }
                Ordering::Less => {
                    !exponent.is_constant()
                        || exponent
                            .to_rational()
                            .is_some_and(|own| own.denominator_ref().trailing_zeros() == Some(0))
                }
                Ordering::Equal => exponent.truth(Comparison::Greater, budget)? == Some(true),
                Ordering::Greater => true,
            },
            (Factorial, [n]) => !n.is_constant() || n.to_integer().is_some_and(|n| n >= 0),
            _ => true,
        };
        // A radicand can be zero without being so in form.
        if matches!(self.function, Root(_))
            && arguments[0].is_constant()
            && arguments[0].sign(budget)?.is_eq()
        {
            return Ok(Some(Math::ZERO));
        }
        is_defined.then(|| self.function.of(&arguments, budget)).transpose()
    }
}
