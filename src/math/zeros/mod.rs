//! The real zeros of a function of one variable.
//!
//! What is found is a set of *candidates* that holds every isolated zero, and the ends of every
//! stretch on which the function is zero, if the function's breaks are added. It may hold more, as
//! squaring does, so each is to be checked. A factor with no closed form is isolated with balls.

mod angles;
mod bounds;
mod exact;
mod isolate;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::sort::try_sort;
use crate::math::Function::*;
use crate::math::{Comparison, Math, Point, Symbol, Univariate};
pub(crate) use bounds::beyond;
pub(crate) use isolate::enclose_zero;
use itertools::Itertools;
use malachite::{Integer, Rational};
use std::cmp::Ordering;

/// The most members of periodic families that are listed.
const MOST_POINTS: usize = 2000;

pub(crate) type Range = [Point; 2];

/// `start + n·period`, for every integer n.
#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub(crate) start: Math,
    pub(crate) period: Math,
}

#[derive(Clone, Default)]
pub(crate) struct Candidates {
    pub(crate) points: Vec<Math>,
    pub(crate) families: Vec<Family>,
    /// What was divided by, among values of the parameters.
    pub(crate) nonzero: Vec<Math>,
    /// What undoing a function needs of the parameters.
    pub(crate) conditions: Vec<(Math, Comparison)>,
    /// Whether a step was taken that can add false zeros.
    pub(crate) may_be_false: bool,
    /// Whether the function may be zero all along a stretch.
    pub(crate) may_vanish: bool,
}

pub(crate) struct Finder<'a> {
    ring: Univariate<'a>,
    range: &'a Range,
    pub(crate) found: Candidates,
    depth: usize,
}

pub(crate) fn needs_range(x: &Symbol) -> Error {
    Error::new(format!(
        "this needs a range for {x}: without one, its zeros cannot be bounded or listed"
    ))
    .with_hint(format!("add one, such as `0 < {x} < 10`"))
}

impl<'a> Finder<'a> {
    pub(crate) fn new(ring: Univariate<'a>, range: &'a Range) -> Self {
        Self { ring, range, found: Candidates::default(), depth: 0 }
    }

    pub(crate) fn add(&mut self, f: &Math) -> Result<()> {
        self.found.may_vanish |= f.is_zero();
        for factor in self.ring.factors_of(f)? {
            if self.add_exactly(&factor)? {
                continue;
            } else if factor.free_variables().len() > 1 {
                return Err(Error::new(format!(
                    "found no formula for {} in this",
                    self.ring.variable
                ))
                .with_hint("with numbers for the other letters, its digits can be found"));
            }
            isolate::add_zeros(self.ring, &factor, self.range, &mut self.found)?;
        }
        Ok(())
    }

    /// Adds nothing unless all the zeros have closed forms, and returns whether they do.
    pub(crate) fn add_exactly(&mut self, f: &Math) -> Result<bool> {
        let before = self.found.clone();
        let is_done = self.exact(f)?;
        if !is_done {
            self.found = before;
        }
        Ok(is_done)
    }
}

impl Candidates {
    /// Those strictly inside a range, ascending, and each once.
    pub(crate) fn within(&self, ring: Univariate, range: &Range) -> Result<Vec<Math>> {
        let (budget, mut all) = (ring.budget, self.points.clone());
        for Family { start, period } in &self.families {
            let index = |end: &Point| {
                let index = ((ring.of(end.finite().ok_or_else(|| needs_range(ring.variable))?)
                    - start)
                    / period)
                    .apply(Floor)
                    .done()?;
                index.to_integer().ok_or_else(|| needs_range(ring.variable))
            };
            let (first, last) = (index(&range[0])?, index(&range[1])?);
            let count = usize::try_from(&(last - &first))
                .ok()
                .filter(|count| all.len() + count <= MOST_POINTS);
            let count = count.ok_or_else(|| {
                Error::limit(format!("this range passes the limit of {MOST_POINTS} special points"))
            })?;
            for step in 1..=count {
                all.push(
                    (ring.of(period) * Rational::from(&first + Integer::from(step)) + start)
                        .done()?,
                );
            }
        }
        let mut inside = Vec::new();
        for point in all {
            if range[0].compare(&point, budget)?.is_lt()
                && range[1].compare(&point, budget)?.is_gt()
            {
                inside.push(point);
            }
        }
        // Of two that are equal, the shorter is kept.
        inside.sort_by_key(|own| own.all_functions().len());
        let mut different = Vec::<Math>::new();
        for point in try_sort(inside, &|a, b| order_of(a, b, budget))? {
            if different
                .last()
                .map_or(Ok(true), |last| order_of(last, &point, budget).map(Ordering::is_ne))?
            {
                different.push(point);
            }
        }
        Ok(different)
    }
}

/// By balls first, since the difference of two algebraic numbers can need a large field.
pub(crate) fn order_of(a: &Math, b: &Math, budget: &Budget) -> Result<Ordering> {
    let p = crate::kernel::real::Precision { bits: 64, budget };
    match a.ball(p.bits, budget).and_then(|a| Ok(p.sub(&a, &b.ball(p.bits, budget)?).sign())) {
        Ok(Some(order)) => Ok(order),
        _ if a.is_written_like(b) => Ok(Ordering::Equal),
        _ => a.compare(b, budget),
    }
}

/// A range cut where some values may be zero, with a rational inside each piece.
pub(crate) fn pieces(
    ring: Univariate,
    values: &[Math],
    range: &Range,
) -> Result<Vec<(Range, Math)>> {
    let mut finder = Finder::new(ring, range);
    values.iter().try_for_each(|value| finder.add(value))?;
    let cuts = finder.found.within(ring, range)?.into_iter().map(Point::Finite);
    let ends = [range[0].clone()].into_iter().chain(cuts).chain([range[1].clone()]);
    ends.tuple_windows()
        .map(|(low, high)| {
            Ok(([low.clone(), high.clone()], Point::between([&low, &high], ring.budget)?))
        })
        .collect()
}
