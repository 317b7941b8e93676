//! Limits, series and tangents at a point.

use super::asymptotics::Dominant;
use super::expansion::{Expander, Scale};
use super::near::undecided;
use super::series::{Series, Stop};
use super::{Assumed, Asymptotics};
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::math::Function::*;
use crate::math::functions::Facts;
use crate::math::{Applied, Calc, Math, Point, Symbol, Univariate};
use itertools::Itertools;
use std::cell::RefCell;
use std::cmp::Ordering;

/// A series may need so many orders more than are asked for, where terms cancel.
const MOST_SPARE: i64 = 64;

/// What a value does as its variable comes to a point from one side.
#[derive(Clone)]
pub(crate) enum Approach {
    Tends(Point),
    Oscillates,
    NotReal,
}

impl<'a> Univariate<'a> {
    /// What the variable is, as a new one of the same name goes to infinity.
    pub(super) fn image(self, point: &Point, side: Ordering) -> Result<Math> {
        match point {
            Point::Finite(at) if self.occurs_in(at) => {
                Err(Error::new(format!("the point must not hold the variable {}", self.variable)))
            }
            Point::Finite(at) => (self.of(at) + self.x().pow(-1) * side as i64).done(),
            Point::Infinite(sign) => (self.x() * *sign as i64).done(),
        }
    }

    /// Its value, if it is plainly continuous there.
    fn continuous_value(self, f: &Math, point: &Point) -> Result<Option<Math>> {
        let Some(at) = point.finite().filter(|_| {
            !self.functions_in(f).iter().filter_map(Symbol::as_applied).any(Applied::is_discrete)
        }) else {
            return Ok(None);
        };
        for value in self.breaks(f)? {
            if self.at(&value, at)?.map(|value| value.vanishes(self.budget)).transpose()?
                != Some(Some(false))
            {
                return Ok(None);
            }
        }
        self.at(f, at)
    }

    /// With `assumed`, the signs of parameters are assumed where they are needed.
    pub(crate) fn approach(
        self,
        f: &Math,
        point: &Point,
        side: Ordering,
        assumed: Option<&mut Assumed>,
    ) -> Result<Approach> {
        let image = self.image(point, side)?;
        if let Some(value) = self.continuous_value(f, point)? {
            return Ok(Approach::Tends(Point::Finite(value)));
        }
        let mut far =
            Asymptotics::new(self, assumed.as_ref().map_or(Facts::NONE, |own| own.facts()));
        far.assumed = assumed.as_ref().map(|own| RefCell::new((**own).clone()));
        let outcome =
            far.prepared(f, &image)?.map_or(Ok(Approach::NotReal), |f| far.approach(&f))?;
        if let Some((assumed, more)) = assumed.zip(far.assumed) {
            *assumed = more.into_inner();
        }
        Ok(outcome)
    }

    /// From one side, or from each on which it is real.
    pub(crate) fn limit(self, f: &Math, point: &Point, side: Option<Ordering>) -> Result<Point> {
        let sides = match (side, point) {
            (Some(side), Point::Finite(_)) => vec![side],
            (None, Point::Finite(_)) => vec![Ordering::Less, Ordering::Greater],
            (_, Point::Infinite(_)) => vec![Ordering::Greater],
        };
        let mut limits = Vec::new();
        for side in sides {
            match self.approach(f, point, side, None)? {
                Approach::Tends(limit) => limits.push(limit),
                Approach::Oscillates => {
                    return Err(Error::new("the limit does not exist: this oscillates"));
                }
                Approach::NotReal => {}
            }
        }
        let are_equal = match &limits[..] {
            [] => {
                return Err(Error::new(
                    "the limit does not exist: this is not real and defined near that point",
                ));
            }
            [Point::Finite(a), Point::Finite(b)] => a.equals(b, self.budget)?,
            [Point::Infinite(a), Point::Infinite(b)] => a == b,
            others => others.len() == 1,
        };
        if are_equal {
            Ok(limits.swap_remove(0))
        } else {
            Err(sides_differ([&limits[0], &limits[1]]))
        }
    }

    /// The exponents below `end` of the distance from a point, ascending, and their coefficients.
    /// At infinity, they are exponents of the reciprocal.
    pub(crate) fn terms_near(self, f: &Math, point: &Point, end: u64) -> Result<Vec<(Math, Math)>> {
        let right = self.terms_on_side(f, point, Ordering::Greater, end)?;
        if point.finite().is_none() || self.continuous_value(f, point)?.is_some() {
            return right.ok_or_else(not_real);
        }
        match (self.terms_on_side(f, point, Ordering::Less, end)?, right) {
            (Some(left), Some(right))
                if !self
                    .total(&left, point)?
                    .equals(&self.total(&right, point)?, self.budget)? =>
            {
                Err(Error::new("this has no one series there: its two sides differ"))
            }
            (left, right) => right.or(left).ok_or_else(not_real),
        }
    }

    fn terms_on_side(
        self,
        f: &Math,
        point: &Point,
        side: Ordering,
        end: u64,
    ) -> Result<Option<Vec<(Math, Math)>>> {
        let far = Asymptotics::new(self, Facts::NONE);
        let Some(f) = far.prepared(f, &self.image(point, side)?)? else { return Ok(None) };
        if far.has_phase(&f) {
            return Err(Error::new("this has no series there: it oscillates"));
        }
        let end =
            u32::try_from(end).map_err(|_| Error::limit("a series has a limit of 2^32 terms"))?;
        let (end, logarithm) = (i64::from(end), Symbol::temporary("L"));
        let scale = Scale {
            members: vec![(self.variable.clone(), Number::word(-1).into(), Math::ZERO)],
            log_w: logarithm.clone().into(),
        };
        let sign = if let Point::Infinite(sign) = point { *sign } else { side } as i64;
        let w = self.distance(point) * sign;
        let is_before = |exponent: &Math| {
            Ok::<_, Error>(exponent.compare(&Number::word(end).into(), self.budget)?.is_lt())
        };
        for spare in [0, 2, 4, 8, 16, 32, MOST_SPARE] {
            let Series { terms, end } =
                match Expander::new(&far, &scale, end.max(1) + spare).value(&f) {
                    Ok(series) => series,
                    Err(Stop::Short) => continue,
                    Err(Stop::Failed(error)) => return Err(error),
                };
            if end.as_ref().map(is_before).transpose()? == Some(true) {
                continue;
            }
            let mut kept = Vec::new();
            for (exponent, coefficient) in terms {
                if is_before(&exponent)? && coefficient.vanishes(self.budget)? != Some(true) {
                    let has_logarithm = coefficient.depends_on(&logarithm);
                    let coefficient = if has_logarithm {
                        coefficient
                            .substitute(&[(logarithm.clone(), w.apply(Ln).done()?)], self.budget)?
                    } else {
                        coefficient
                    };
                    let turned = if exponent.to_integer().is_some() {
                        self.of(sign).raised(&exponent)
                    } else {
                        w.raised(&exponent) / self.distance(point).raised(&exponent)
                    };
                    let is_odd = exponent
                        .to_rational()
                        .is_some_and(|own| own.denominator_ref().trailing_zeros() == Some(0));
                    kept.push(if sign > 0 || is_odd {
                        (exponent, (turned * coefficient).done()?)
                    } else {
                        (Math::ZERO, (w.raised(exponent) * coefficient).done()?)
                    });
                }
            }
            return Ok(Some(kept));
        }
        Err(Error::new("this series is undecided: too many of its terms cancel"))
    }

    fn distance(self, point: &Point) -> Calc<'a> {
        point.finite().map_or_else(|| self.x().pow(-1), |at| self.x() - at)
    }

    pub(crate) fn total(self, terms: &[(Math, Math)], point: &Point) -> Result<Math> {
        let terms: Vec<_> = terms
            .iter()
            .map(|(exponent, coefficient)| {
                (self.distance(point).raised(exponent) * coefficient).done()
            })
            .try_collect()?;
        Math::sum(&terms, self.budget)
    }

    pub(crate) fn taylor(self, f: &Math, at: &Math, degree: u64) -> Result<Math> {
        let point = Point::Finite(at.clone());
        let terms = self.terms_near(f, &point, degree.saturating_add(1))?;
        let is_smooth = |(exponent, coefficient): &(Math, Math)| {
            exponent.to_integer().is_some_and(|n| n >= 0) && !self.occurs_in(coefficient)
        };
        let is_relevant =
            |term: &&(Math, Math)| term.0.to_rational().is_none_or(|exponent| exponent <= degree);
        let terms = terms.iter().filter(is_relevant).cloned().collect_vec();
        match terms.iter().all(is_smooth) {
            true => self.total(&terms, &point),
            false => Err(Error::new(format!(
                "this has no finite derivatives up to order {degree} at {} = {at}",
                self.variable
            ))
            .with_hint("`series` allows negative and fractional powers")),
        }
    }
}

fn not_real() -> Error {
    Error::new("this is not real and defined near that point")
}

pub(crate) fn sides_differ(limits: [&Point; 2]) -> Error {
    let [left, right] = limits.map(|limit| match limit {
        Point::Finite(value) => crate::base::error::abridged(value),
        Point::Infinite(sign) => if sign.is_lt() { "-inf" } else { "+inf" }.into(),
    });
    let infinite = if limits.iter().all(|own| own.finite().is_none()) {
        ", and both sides are infinite"
    } else {
        ""
    };
    Error::new(format!(
        "the limit does not exist{infinite}: this goes to {left} from the left and to {right} \
         from the right"
    ))
    .with_hint(r#"add "left" or "right" for one side"#)
}

impl Asymptotics<'_> {
    pub(super) fn approach(&self, f: &Math) -> Result<Approach> {
        let budget = self.ring.budget;
        let Some(Dominant { constant, growth }) =
            self.dominant(f)?.filter(|own| own.growth.is_ge())
        else {
            return Ok(Approach::Tends(Point::Finite(Math::ZERO)));
        };
        if growth.is_gt()
            && let Some(sign) = self.steady_sign(&constant)?
        {
            return Ok(Approach::Tends(Point::Infinite(sign)));
        }
        let constant = if self.has_phase(&constant) {
            constant.simplified(&Facts::NONE, budget)?
        } else {
            constant
        };
        let phases = self.phases.borrow();
        let phase =
            match phases.iter().filter(|own| constant.depends_on(&own.angle)).collect_vec()[..] {
                [] => return Ok(Approach::Tends(Point::Finite(constant))),
                [only] => only,
                _ => return Err(undecided()),
            };
        // Two values that it comes back to for ever show that there is no limit.
        let angles = phase
            .quarters
            .iter()
            .map(|&quarters| self.ring.of(Math::pi()) * quarters / 2)
            .chain((phase.quarters.len() == 4).then(|| self.ring.of(1)));
        let mut values = Vec::new();
        for angle in angles {
            let value = constant.real_value(&[(phase.angle.clone(), angle.done()?)], budget)?;
            values.extend(
                value
                    .map(|value| {
                        if growth.is_gt() {
                            self.ring.of(value).apply(Sign).done()
                        } else {
                            Ok(value)
                        }
                    })
                    .transpose()?
                    .filter(|own| growth.is_eq() || !own.is_zero()),
            );
        }
        for (a, b) in values.iter().tuple_windows() {
            if a.sub(b, budget)?.vanishes(budget)? == Some(false) {
                return Ok(Approach::Oscillates);
            }
        }
        Err(undecided())
    }
}
