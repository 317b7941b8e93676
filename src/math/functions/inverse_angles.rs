//! `asin`, `acos` and `atan`. An exact value is guessed from digits, and then proven by its sine.

use super::Function::{self, *};
use super::angles::is_known;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::{Comparison, Math, calc};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs as _, Floor as _};

impl Function {
    pub(super) fn of_ratio(self, ratio: &Math, budget: &Budget) -> Result<Math> {
        let x = calc(ratio, budget);
        let is_outside = |end: i64| {
            Ok::<_, Error>((&x * end - 1).done()?.truth(Comparison::Greater, budget)? == Some(true))
        };
        if self != Atan && (is_outside(1)? || is_outside(-1)?) {
            return Err(Error::new(format!(
                "`{}` is defined only for numbers from -1 to 1",
                self.name()
            )));
        } else if ratio.is_constant()
            && let Some(angle) = self.exact_angle(ratio, budget)?
        {
            return Ok(angle);
        } else if self != Acos
            && ratio.split_multiple(budget)?.0 < 0
            && ratio.term_count() <= 2
            && (ratio.is_constant() || ratio.parts()[0].term_count() == 1)
        {
            return (-(-x).apply(self)).done();
        }
        self.held([ratio.clone()])
    }

    /// A known multiple of π, or such a multiple and the angle whose function the ratio is.
    fn exact_angle(self, ratio: &Math, budget: &Budget) -> Result<Option<Math>> {
        if let Some(whole) =
            ratio.to_integer().and_then(|n| i64::try_from(&n).ok()).filter(|n| n.abs() <= 1)
        {
            let quarters = match self {
                Asin => 2 * whole,
                Acos => 2 - 2 * whole,
                _ => whole,
            };
            return (calc(Math::pi(), budget) * quarters / 4).done().map(Some);
        }
        let inner = match ratio.functions().next() {
            None if ratio.as_rational().is_some_and(|own| *own.denominator() != 2u32) => {
                return Ok(None);
            }
            None => Math::ZERO,
            Some((_, own)) if own.function.is_circular() && ratio.generators().len() == 1 => {
                own.arguments[0].clone()
            }
            Some(_) => return Ok(None),
        };
        let (angle, pi) = (calc(self.held([ratio.clone()]), budget), Math::pi());
        let forward = match self {
            Asin => Sin,
            Acos => Cos,
            _ => Tan,
        };
        for sign in [1, -1] {
            let Some(turns) =
                ((&angle - calc(&inner, budget) * sign) / &pi).done()?.estimate(budget)?
            else {
                continue;
            };
            let nearest = Rational::from(
                (&turns * Rational::from(120) + Rational::from_signeds(1, 2)).floor(),
            ) / Rational::from(120);
            if !is_known(&nearest) || (&nearest - turns).abs() << 50u32 > 1 {
                continue;
            }
            let candidate = calc(&pi, budget) * nearest + calc(&inner, budget) * sign;
            let middle = calc(&pi, budget) / 2 * i64::from(self == Acos);
            let margin = (calc(&pi, budget) / 2 - (&candidate - middle).apply(Abs)).done()?;
            if margin.sign(budget)?.is_gt()
                && (candidate.apply(forward) - ratio).done()?.vanishes(budget)? == Some(true)
            {
                return candidate.done().map(Some);
            }
        }
        Ok(None)
    }
}

impl Math {
    /// The angle of the point (x, y), above -π and up to π.
    pub(crate) fn angle_of(x: &Self, y: &Self, budget: &Budget) -> Result<Self> {
        let (pi, slope) = (calc(Self::pi(), budget), || (calc(y, budget) / x).apply(Atan));
        let choose =
            |test: &Self,
             comparison,
             yes: &dyn Fn() -> Result<Self>,
             no: &dyn Fn() -> Result<Self>| match test.truth(comparison, budget)? {
                Some(holds) => {
                    if holds {
                        yes()
                    } else {
                        no()
                    }
                }
                None => If(comparison).of(&[test.clone(), yes()?, no()?], budget),
            };
        let upright = || match y.is_constant() && y.sign(budget)?.is_eq() && x.is_constant() {
            true => Err(Error::new("the origin has no angle")),
            false => (calc(y, budget).apply(Sign) * &pi / 2).done(),
        };
        let left =
            || choose(y, Comparison::Less, &|| (slope() - &pi).done(), &|| (slope() + &pi).done());
        choose(x, Comparison::Greater, &|| slope().done(), &|| {
            choose(x, Comparison::Less, &left, &upright)
        })
    }
}
