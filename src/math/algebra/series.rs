//! A quotient near a point: its series and its limit.

use super::{Math, Polynomial, Symbol, Univariate};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::{MAX_EXPONENT, Number, PolyError};
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;
use std::cmp::Ordering;

#[derive(Clone, Debug)]
pub(crate) enum Point {
    Finite(Math),
    /// With its sign.
    Infinite(Ordering),
}

impl Point {
    pub(crate) const LINE: [Self; 2] =
        [Self::Infinite(Ordering::Less), Self::Infinite(Ordering::Greater)];

    pub(crate) fn order(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        match (self, other) {
            (_, Self::Finite(other)) => self.compare(other, budget),
            (Self::Infinite(a), Self::Infinite(b)) => Ok(a.cmp(b)),
            (Self::Finite(_), Self::Infinite(sign)) => Ok(sign.reverse()),
        }
    }

    /// A rational strictly between two real ends. It is guessed from their digits, and checked
    /// exactly.
    pub(crate) fn between([low, high]: [&Self; 2], budget: &Budget) -> Result<Math> {
        let mut digits = 2;
        loop {
            budget.check()?;
            let near = |end: &Self| {
                end.finite().map(|end| end.rounded_real_part(digits, budget)).transpose()
            };
            let beyond = |end: &Rational| end.abs() * Rational::from(2) + Rational::from(1);
            let guess = Math::from(Number::from(match (near(low)?, near(high)?) {
                (Some(low), Some(high)) => (low + high) >> 1u32,
                (Some(low), None) => beyond(&low),
                (None, high) => -beyond(&high.unwrap_or_default()),
            }));
            if low.compare(&guess, budget)?.is_lt() && high.compare(&guess, budget)?.is_gt() {
                return Ok(guess);
            }
            digits *= 2;
        }
    }

    pub(crate) fn finite(&self) -> Option<&Math> {
        match self {
            Self::Finite(value) => Some(value),
            Self::Infinite(_) => None,
        }
    }

    /// For real numbers.
    pub(crate) fn compare(&self, other: &Math, budget: &Budget) -> Result<Ordering> {
        match self {
            Self::Finite(value) => value.compare(other, budget),
            Self::Infinite(sign) => Ok(*sign),
        }
    }
}

/// The signs of an infinite limit from the left and from the right, if the values are real numbers.
pub(crate) type Infinite = Option<[Ordering; 2]>;

/// `t^order · above/below`, where neither part is zero at t = 0. t is the distance from the point,
/// or the reciprocal of the variable.
struct Local {
    order: i128,
    above: Polynomial,
    below: Polynomial,
}

impl Polynomial {
    /// `variable^degree · p(1/variable)`, for at least its own degree.
    pub(crate) fn reversed(&self, variable: &Symbol, degree: u64, budget: &Budget) -> Result<Self> {
        self.map_exponents_in(variable, |exponent| degree - exponent, budget)
    }
}

impl Math {
    /// For a value that is not zero.
    fn near(&self, variable: &Symbol, point: &Point, budget: &Budget) -> Result<Local> {
        self.require_rational_in(variable)?;
        let t = Self::from(variable.clone());
        let value = match point {
            Point::Finite(at) if at.depends_on(variable) => {
                return Err(Error::new(format!("the point must not hold the variable {variable}")));
            }
            Point::Finite(at) if at.is_zero() => self.add(at, budget)?,
            Point::Finite(at) => {
                self.substitute(&[(variable.clone(), t.add(at, budget)?)], budget)?
            }
            Point::Infinite(_) => {
                self.substitute(&[(variable.clone(), t.reciprocal(budget)?)], budget)?
            }
        };
        let [(up, above), (down, below)] = value.parts().map(|part| {
            let lowest = part.lowest_in(variable);
            (lowest, part.map_exponents_in(variable, |exponent| exponent - lowest, budget))
        });
        Ok(Local { order: i128::from(up) - i128::from(down), above: above?, below: below? })
    }

    /// The terms of the series about a point whose orders are below `end`.
    pub(crate) fn series(
        &self,
        variable: &Symbol,
        point: &Point,
        end: u64,
        budget: &Budget,
    ) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        let (ring, Local { order, above, below }) =
            (Univariate { variable, budget }, self.near(variable, point, budget)?);
        let highest = i128::from(end) - order - 1;
        if highest < 0 {
            return self.mul(&Self::ZERO, budget);
        }
        // Reversed, the low terms of a series are the high terms of a quotient.
        let degree = below.degree_in(variable);
        let highest =
            if degree == 0 { highest.min(above.degree_in(variable).into()) } else { highest };
        let top = u64::try_from(highest + i128::from(degree))
            .ok()
            .filter(|&top| top <= MAX_EXPONENT)
            .ok_or(PolyError::ExponentLimit)?;
        let kept = above.below_in(variable, top - degree + 1, budget)?;
        let [quotient, _] = ring.div_rem(
            &kept.reversed(variable, top, budget)?.into(),
            &below.reversed(variable, degree, budget)?.into(),
        )?;
        let [terms, scale] = quotient.parts();
        let t = Self::from(variable.clone());
        let series = Self::ratio(&terms.reversed(variable, top - degree, budget)?, scale, budget)?
            .mul(&t.pow(&order.into(), budget)?, budget)?;
        let series = match point {
            Point::Finite(at) if at.is_zero() => series,
            Point::Finite(at) => {
                series.substitute(&[(variable.clone(), t.sub(at, budget)?)], budget)?
            }
            Point::Infinite(_) => {
                series.substitute(&[(variable.clone(), t.reciprocal(budget)?)], budget)?
            }
        };
        Ok(series.also_from(self.origin))
    }

    pub(crate) fn limit(
        &self,
        variable: &Symbol,
        point: &Point,
        budget: &Budget,
    ) -> Result<Result<Self, Infinite>> {
        self.require_rational_in(variable)?;
        if let Point::Finite(at) = point {
            let value = [(variable.clone(), at.clone())];
            if !Self::from(self.parts()[1].clone()).substitute(&value, budget)?.is_zero() {
                return self.substitute(&value, budget).map(Ok);
            }
        } else if self.is_zero() {
            return Ok(Ok(self.clone()));
        }
        let Local { order, above, below } = self.near(variable, point, budget)?;
        let leading = Self::ratio(
            &above.coefficient(variable, 0, budget)?,
            &below.coefficient(variable, 0, budget)?,
            budget,
        )?;
        Ok(match order.cmp(&0) {
            Ordering::Greater => Ok(leading.mul(&Self::ZERO, budget)?),
            Ordering::Equal => Ok(leading.also_from(self.origin)),
            Ordering::Less if leading.is_plain_number() && leading.is_real(budget)? => {
                let right = leading.sign(budget)?;
                let left = if order % 2 == 0 { right } else { right.reverse() };
                Err(Some(match point {
                    Point::Finite(_) => [left, right],
                    Point::Infinite(Ordering::Less) => [left, left],
                    Point::Infinite(_) => [right, right],
                }))
            }
            Ordering::Less => Err(None),
        })
    }
}
