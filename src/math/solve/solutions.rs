//! What a problem comes to.

use super::Problem;
use crate::Error;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::math::zeros::Family;
use crate::math::{Formula, Math, Origin, Polynomial, Root, Symbol, VariableOrder, calc};

#[derive(Debug)]
pub(crate) struct Solutions {
    pub(crate) problem: Problem,
    pub(crate) set: Set,
    /// The set is right wherever none of these is zero.
    pub(crate) assumed: Vec<Polynomial>,
    /// Whether there are several equations or several unknowns.
    pub(crate) is_system: bool,
    pub(crate) origin: Origin,
    /// What else it needs of the parameters.
    pub(crate) conditions: Vec<Formula>,
    /// What all the intervals repeat after.
    pub(crate) period: Option<Math>,
}

#[derive(Debug)]
pub(crate) enum Set {
    /// Each has a coordinate for each unknown.
    Points(Vec<Vec<Coordinate>>),
    /// Of the real line: ascending, and apart. `None` is an infinite end.
    Intervals(Vec<[Option<End>; 2]>),
}

#[derive(Clone, Debug)]
pub(crate) enum Coordinate {
    Root(Root),
    /// It may hold parameters and a root of them, and unknowns that are free.
    Value(Math),
    /// With the letter for its integer.
    Family(Family, Symbol),
    Free,
}

#[derive(Clone, Debug)]
pub(crate) struct End {
    pub(crate) value: Math,
    pub(crate) is_included: bool,
}

impl Coordinate {
    /// `None` for one that is free.
    pub(crate) fn value(&self, budget: &Budget) -> Result<Option<Math>> {
        Ok(match self {
            Self::Root(root) => Some(root.value(budget)?.into()),
            Self::Value(value) => Some(value.clone()),
            Self::Family(family, n) => {
                Some((calc(&family.period, budget) * n + &family.start).done()?)
            }
            Self::Free => None,
        })
    }
}

impl Solutions {
    pub(crate) fn points(&self) -> &[Vec<Coordinate>] {
        match &self.set {
            Set::Points(points) => points,
            Set::Intervals(_) => &[],
        }
    }

    /// The letter for any integer, if the set is periodic.
    pub(crate) fn integer(&self) -> Option<Symbol> {
        (self.period.is_some()
            || self.points().iter().flatten().any(|own| matches!(own, Coordinate::Family(..))))
        .then(|| self.problem.spare_integer())
    }

    /// The numbers, if they are parts of the real line that each hold just one.
    pub(crate) fn isolated_numbers(&self) -> Option<Vec<Math>> {
        let (Set::Intervals(intervals), None) = (&self.set, &self.period) else { return None };
        let number = |ends: &[Option<End>; 2]| match ends {
            [Some(low), Some(high)] if low.value.cmp_written(&high.value).is_eq() => {
                Some(low.value.clone().also_from(self.origin))
            }
            _ => None,
        };
        intervals.iter().map(number).collect()
    }

    /// Whether they are points that can be computed with.
    pub(crate) fn can_be_listed(&self) -> bool {
        let is_value = |coordinate: &Coordinate| match coordinate {
            Coordinate::Root(_) | Coordinate::Value(_) | Coordinate::Family(..) => true,
            Coordinate::Free => self.is_system,
        };
        matches!(self.set, Set::Points(_)) && self.points().iter().flatten().all(is_value)
    }

    /// The coordinates of one of those.
    pub(crate) fn values(&self, point: &[Coordinate], budget: &Budget) -> Result<Vec<Math>> {
        let value = |(coordinate, unknown): (&Coordinate, &Symbol)| {
            let value = coordinate.value(budget)?.unwrap_or_else(|| unknown.clone().into());
            Ok(value.also_from(self.origin))
        };
        point.iter().zip(&self.problem.unknowns).map(value).collect()
    }
}

/// The different irreducible polynomials that a result needs not to be zero.
#[derive(Default)]
pub(super) struct Assumed(pub(super) Vec<Polynomial>);

impl Assumed {
    /// `polynomial` is not zero.
    pub(super) fn nonzero(
        &mut self,
        polynomial: &Polynomial,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<()> {
        if polynomial.is_scalar() {
            return Ok(());
        }
        for (factor, _) in polynomial.factor_over(&[], order, budget)?.factors {
            let value = Math::from(factor.clone());
            if value.has_functions() && value.is_zero_divisor(budget)? {
                return Err(Error::new(format!("{value} is zero, though not in form"))
                    .with_hint("`simplify` the equation first"));
            }
            if !value.is_constant() && !self.0.iter().any(|known| known.is_written_like(&factor)) {
                self.0.push(factor);
            }
        }
        Ok(())
    }
}
