//! Graphs of values with functions, sampled by balls. A curve is joined between two samples only if
//! balls show that it has no pole, jump or gap there.

use super::{Axis, INTERVALS, Plot, Samples};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::real::{Enclosed, Precision, Real, Unknown};
use crate::math::functions::Encloser;
use crate::math::{Math, Symbol};
use itertools::Itertools;
use malachite::Rational;

pub(super) const BITS: u64 = 96;
/// A gap in doubt is halved so many times before it counts as a break.
const HALVINGS: u32 = 12;
/// The half widths that are tried in turn when no range is given.
const REACHES: [u32; 4] = [7, 50, 1000, 1_000_000];

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Gap {
    Joined,
    Jump,
    Pole,
}

struct Graph<'a> {
    function: &'a Math,
    variable: &'a Symbol,
    precision: Precision<'a>,
}

/// `None` where there is no height to draw.
pub(super) fn drawn(outcome: Enclosed) -> Result<Option<Rational>> {
    match outcome {
        Err(Unknown::Halted(halt)) => Err(halt.into()),
        Ok(ball) if ball.magnitude() < -2000 => Ok(Some(0.into())),
        Ok(ball)
            if ball.magnitude() < 2000
                && (ball.accuracy() > 10 || ball.error().magnitude() < -30) =>
        {
            Ok(Some(ball.to_rational()))
        }
        _ => Ok(None),
    }
}

impl Graph<'_> {
    fn encloser(&self, x: Real) -> Encloser<'_> {
        Encloser::new(self.precision, [(self.variable.clone(), x)])
    }

    fn height(&self, x: &Rational) -> Result<Option<Rational>> {
        drawn(self.precision.rational(x).and_then(|x| self.encloser(x).value(self.function)))
    }

    /// What lies between two samples, whose heights are both known.
    fn gap(&self, ends: [&Rational; 2], heights: [&Rational; 2], halvings: u32) -> Result<Gap> {
        let p = self.precision;
        let (Ok(low), Ok(high)) = (p.rational(ends[0]), p.rational(ends[1])) else {
            return Ok(Gap::Jump);
        };
        let mut encloser = self.encloser(p.hull(&low, &high));
        let is_bounded = encloser.value(self.function).is_ok();
        if is_bounded && !encloser.may_jump {
            return Ok(Gap::Joined);
        }
        let middle = (ends[0] + ends[1]) >> 1u32;
        let Some(height) = self.height(&middle)? else { return Ok(Gap::Jump) };
        let rise = |a: &Rational, b: &Rational| if a < b { b - a } else { a - b };
        let (whole, left, right) =
            (rise(heights[0], heights[1]), rise(heights[0], &height), rise(&height, heights[1]));
        // The half that rises more is followed. Its rise falls where the curve is whole, and grows
        // at a pole.
        let (ends, heights, steepest) = if left > right {
            ([ends[0], &middle], [heights[0], &height], left)
        } else {
            ([&middle, ends[1]], [&height, heights[1]], right)
        };
        match halvings {
            0 if steepest > &whole * Rational::from_unsigneds(11u32, 10) => Ok(Gap::Pole),
            0 if steepest > whole * Rational::from_unsigneds(9u32, 10) => {
                Ok(if is_bounded { Gap::Jump } else { Gap::Pole })
            }
            0 => Ok(Gap::Joined),
            _ => self.gap(ends, heights, halvings - 1),
        }
    }
}

impl Plot {
    pub(super) fn of_functions(
        variable: Symbol,
        functions: Vec<Math>,
        range: Option<Axis>,
        budget: &Budget,
    ) -> Result<Self> {
        if !functions.iter().try_fold(true, |all, f| f.is_real(budget).map(|own| all && own))? {
            return Err(Error::new("this has a coefficient that is not real"));
        }
        let bits = BITS
            + range
                .iter()
                .flat_map(|own| [&own.low, &own.high])
                .map(|end| crate::kernel::poly::Number::from(end.clone()).bits().min(4000))
                .sum::<u64>();
        let graphs = functions
            .iter()
            .map(|function| Graph {
                function,
                variable: &variable,
                precision: Precision { bits, budget },
            })
            .collect_vec();
        let ranged = range.is_some();
        let x = range.map_or_else(|| frame(&graphs, budget), Ok)?;
        let (points, mut values, mut poles) =
            (x.points(INTERVALS, budget)?, Samples::new(), Vec::new());
        for graph in &graphs {
            let mut heights: Vec<_> =
                points.iter().map(|point| graph.height(point)).try_collect()?;
            for at in 1..points.len() {
                let before = if heights[at - 1].is_none() && at > 1 { at - 2 } else { at - 1 };
                let (Some(left), Some(right)) = (&heights[before], &heights[at]) else { continue };
                let gap = match before + 1 == at {
                    true => graph.gap([&points[before], &points[at]], [left, right], HALVINGS)?,
                    false if graph.height(&points[at - 1])?.is_some() => Gap::Joined,
                    false => near_missing_point(graph, [&points[before], &points[at - 1]], left)?,
                };
                poles.extend((gap == Gap::Pole).then(|| x.place(&points[at - 1])));
                heights[at - 1].take_if(|_| gap != Gap::Joined);
            }
            values.push(heights);
        }
        if values.iter().flatten().all(Option::is_none) {
            return Err(Error::new("this has no real values to draw in that range")
                .with_hint("give another, as in `plot(f, 0, 10)`"));
        }
        let y = Axis::of_heights(&values, &Samples::new(), !poles.is_empty());
        let branches = values.iter().map(|values| y.branches(values)).collect_vec();
        Ok(Self {
            curves: functions.iter().cloned().zip(branches).collect(),
            variable,
            vertical: None,
            poles,
            ranged,
            x,
            y,
        })
    }
}

/// A sample with no height is a pole if the curve rises steeply towards it.
fn near_missing_point(
    graph: &Graph,
    [beside, missing]: [&Rational; 2],
    height: &Rational,
) -> Result<Gap> {
    let close = graph.height(&(missing + ((beside - missing) >> HALVINGS)))?;
    Ok(
        if close
            .is_some_and(|close| &close * &close > (height * height + Rational::from(1)) << 8u32)
        {
            Gap::Pole
        } else {
            Gap::Jump
        },
    )
}

/// The part of a range round zero in which there is something to draw.
fn frame(graphs: &[Graph], budget: &Budget) -> Result<Axis> {
    for reach in REACHES {
        let (whole, mut defined) = (Axis::within(reach), Vec::new());
        for point in whole.points(8 * 14, budget)? {
            let heights: Vec<_> = graphs.iter().map(|graph| graph.height(&point)).try_collect()?;
            defined.extend(heights.iter().any(Option::is_some).then_some(point));
        }
        if defined.len() > 2 {
            let part = Axis::around(defined.iter(), 10, 1);
            return Ok(
                Axis { low: part.low.max(whole.low), high: part.high.min(whole.high) }.rounded()
            );
        }
    }
    Ok(Axis::within(REACHES[0]))
}
