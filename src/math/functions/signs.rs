//! Signs that show without solving anything, from the form of a value and from what is assumed.

use super::Encloser;
use super::Function::*;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::math::{Comparison, Math, Polynomial, Symbol, calc};
use std::cmp::Ordering;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct KnownSign {
    pub(crate) is_negative: bool,
    /// Whether the value cannot be zero either.
    pub(crate) is_strict: bool,
}

impl KnownSign {
    pub(crate) const POSITIVE: Self = Self { is_negative: false, is_strict: true };
    pub(crate) const NOT_NEGATIVE: Self = Self { is_negative: false, is_strict: false };

    /// Of a value that compares so with zero.
    pub(crate) fn implied_by(comparison: Comparison) -> Option<Self> {
        let (is_negative, is_strict) =
            (comparison.holds_for(Ordering::Less), !comparison.holds_for(Ordering::Equal));
        comparison.is_order().then_some(Self { is_negative, is_strict })
    }

    pub(crate) fn unit(self) -> i64 {
        if self.is_negative { -1 } else { 1 }
    }

    fn times(self, other: Self) -> Self {
        Self {
            is_negative: self.is_negative != other.is_negative,
            is_strict: self.is_strict && other.is_strict,
        }
    }

    pub(crate) fn truth(self, comparison: Comparison) -> Option<bool> {
        let truth = comparison.holds_for(self.unit().cmp(&0));
        (self.is_strict || truth == comparison.holds_for(Ordering::Equal)).then_some(truth)
    }
}

/// Values whose signs are assumed.
#[derive(Clone, Default)]
pub(crate) struct Facts(Vec<(Math, KnownSign)>);

impl Facts {
    pub(crate) const NONE: Self = Self(Vec::new());

    pub(crate) fn with(mut self, value: Math, sign: KnownSign) -> Self {
        self.0.push((value, sign));
        self
    }

    pub(super) fn variables(&self) -> impl Iterator<Item = &Symbol> {
        self.0.iter().flat_map(|(value, _)| value.free_variables())
    }

    /// Whether they are seen to be true at a point.
    pub(in crate::math) fn hold_at(&self, point: &mut Encloser) -> bool {
        self.0.iter().all(|(value, sign)| {
            point.value(value).is_ok_and(|ball| ball.sign() == Some(sign.unit().cmp(&0)))
        })
    }

    pub(crate) fn with_positive<'s>(self, variables: impl IntoIterator<Item = &'s Symbol>) -> Self {
        variables
            .into_iter()
            .fold(self, |facts, own| facts.with(own.clone().into(), KnownSign::POSITIVE))
    }

    /// With what a value needs to be defined: its logarithms and even roots have such arguments.
    pub(crate) fn where_defined(self, value: &Math) -> Self {
        value.functions().fold(self, |facts, (_, own)| {
            let facts = match own.function {
                If(_) => return facts,
                Ln | Log => facts.with(own.arguments[0].clone(), KnownSign::POSITIVE),
                Root(index) if index % 2 == 0 => {
                    facts.with(own.arguments[0].clone(), KnownSign::NOT_NEGATIVE)
                }
                _ => facts,
            };
            own.operands().iter().fold(facts, Self::where_defined)
        })
    }

    /// Whether it has one sign wherever it is defined, and is never zero.
    pub(crate) fn has_strict_sign(&self, value: &Math, budget: &Budget) -> Result<bool> {
        Ok(self.sign_of(value, budget)?.is_some_and(|sign| sign.is_strict))
    }

    /// Wherever the value is defined.
    pub(crate) fn sign_of(&self, value: &Math, budget: &Budget) -> Result<Option<KnownSign>> {
        if value.is_zero() || !value.is_real(budget)? {
            return Ok(value.is_zero().then_some(KnownSign::NOT_NEGATIVE));
        } else if value.is_constant() {
            return Ok(value
                .evident_sign(budget)?
                .map(|sign| KnownSign { is_negative: sign.is_lt(), is_strict: sign.is_ne() }));
        }
        let assumed = self.assumed(value, budget)?;
        if assumed.is_some_and(|sign| sign.is_strict) {
            return Ok(assumed);
        }
        let [above, below] = value.parts();
        let Some(above) = self.of_polynomial(above, budget)? else { return Ok(assumed) };
        let below = if below.is_scalar() {
            Some(KnownSign::POSITIVE)
        } else {
            self.sign_of(&below.clone().into(), budget)?
        };
        Ok(below.map(|below| above.times(KnownSign { is_strict: true, ..below })).or(assumed))
    }

    /// If it is a multiple of a value whose sign is assumed, plus a number that does no harm.
    fn assumed(&self, value: &Math, budget: &Budget) -> Result<Option<KnownSign>> {
        let mut best = None;
        for (known, sign) in self.0.iter().filter(|(known, _)| {
            known.generators() == value.generators()
                && known.parts()[1].is_written_like(value.parts()[1])
        }) {
            let ratio = (calc(value.leading_scalar(budget), budget) / known.leading_scalar(budget))
                .done()?;
            let rest = (calc(value, budget) - calc(known, budget) * &ratio).done()?;
            if !rest.is_constant() || !ratio.is_real(budget)? {
                continue;
            }
            let sign =
                KnownSign { is_negative: sign.is_negative != ratio.sign(budget)?.is_lt(), ..*sign };
            match rest.evident_sign(budget)? {
                Some(Ordering::Equal) if !sign.is_strict => best = Some(sign),
                Some(own) if own.is_eq() || own.is_lt() == sign.is_negative => {
                    return Ok(Some(KnownSign { is_strict: true, ..sign }));
                }
                _ => {}
            }
        }
        Ok(best)
    }

    fn of_polynomial(&self, polynomial: &Polynomial, budget: &Budget) -> Result<Option<KnownSign>> {
        let mut sum = None::<KnownSign>;
        for term in polynomial.monomials(budget)? {
            let mut sign = Some(KnownSign {
                is_negative: Math::from(term.coefficient).sign(budget)?.is_lt(),
                is_strict: true,
            });
            for (symbol, exponent) in &term.powers {
                let own = deep(|| self.of_symbol(symbol, budget))?;
                let own = if exponent % 2 == 0 {
                    Some(own.map_or(KnownSign::NOT_NEGATIVE, |own| own.times(own)))
                } else {
                    own
                };
                sign = sign.zip(own).map(|(a, b)| a.times(b));
            }
            sum = match (sum, sign) {
                (None, Some(_)) => sign,
                (Some(sum), Some(sign)) if sum.is_negative == sign.is_negative => {
                    Some(KnownSign { is_strict: sum.is_strict || sign.is_strict, ..sum })
                }
                _ => return self.of_mixed_terms(polynomial, budget),
            };
        }
        Ok(sum)
    }

    /// A quadratic with no root, or a number that outweighs some sines and cosines.
    fn of_mixed_terms(
        &self,
        polynomial: &Polynomial,
        budget: &Budget,
    ) -> Result<Option<KnownSign>> {
        if let ([variable], 2) = (polynomial.generators(), polynomial.total_degree()) {
            let discriminant =
                Math::from(polynomial.discriminant(variable, budget)?).sign(budget)?;
            if discriminant.is_le() {
                let is_negative =
                    Math::from(polynomial.leading_in(variable, budget)?).sign(budget)?.is_lt();
                return Ok(Some(KnownSign { is_negative, is_strict: discriminant.is_lt() }));
            }
        }
        let is_bounded = |symbol: &Symbol| {
            symbol.as_applied().is_some_and(|own| matches!(own.function, Sin | Cos | Tanh | Sign))
        };
        let terms = polynomial.monomials(budget)?;
        let Some((last, waves)) = terms.split_last().filter(|(last, _)| {
            last.powers.is_empty() && polynomial.generators().iter().all(is_bounded)
        }) else {
            return Ok(None);
        };
        let room = waves.iter().fold(calc(&last.coefficient, budget).apply(Abs), |room, wave| {
            room - calc(&wave.coefficient, budget).apply(Abs)
        });
        let (room, is_negative) = (
            room.done()?.sign(budget)?,
            Math::from(last.coefficient.clone()).sign(budget)?.is_lt(),
        );
        Ok(room.is_ge().then_some(KnownSign { is_negative, is_strict: room.is_gt() }))
    }

    fn of_symbol(&self, symbol: &Symbol, budget: &Budget) -> Result<Option<KnownSign>> {
        let value = Math::from(symbol.clone());
        let assumed = self.assumed(&value, budget)?;
        let Some(own) = symbol.as_applied().filter(|_| assumed.is_none()) else {
            return Ok(assumed);
        };
        let inside = || self.sign_of(&own.arguments[0], budget);
        let is_nonzero = |sign: Option<KnownSign>| sign.is_some_and(|sign| sign.is_strict);
        Ok(match own.function {
            Pi | Exp | Cosh | Sech | Factorial => Some(KnownSign::POSITIVE),
            _ if value.is_constant() => self.sign_of(&value, budget)?,
            Root(index) if index % 2 == 1 => inside()?,
            Root(_) | Abs => {
                Some(KnownSign { is_negative: false, is_strict: is_nonzero(inside()?) })
            }
            Acos | Acosh => Some(KnownSign::NOT_NEGATIVE),
            Sign | Sinh | Tanh | Csch | Coth | Asin | Atan | Asinh | Atanh => inside()?,
            Power => inside()?.filter(|sign| !sign.is_negative),
            Ln => self.sign_of(&(calc(&own.arguments[0], budget) - 1).done()?, budget)?,
            _ => None,
        })
    }
}

impl Math {
    fn leading_scalar(&self, budget: &Budget) -> Result<Self> {
        Ok(self.parts()[0]
            .leading_coefficient(&crate::math::VariableOrder::ALPHABETICAL, budget)?
            .into())
    }
}
