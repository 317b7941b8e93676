//! Results that are for reading, and cannot be computed with.

use crate::algebra::Root;
use crate::math::{Origin, Polynomial, Steps};
use crate::plot::Plot;
use crate::poly::Variable;

#[derive(Debug)]
pub(crate) enum Report {
    NoSolution,
    Roots(Roots),
    Plot(Plot),
    Steps(Steps),
}

#[derive(Debug)]
pub(crate) struct Roots {
    pub(crate) polynomial: Polynomial,
    pub(crate) variable: Variable,
    pub(crate) digits: u64,
    pub(crate) origin: Origin,
    pub(crate) roots: Vec<Root>,
}

impl Report {
    pub(super) fn description(&self) -> &'static str {
        match self {
            Self::NoSolution => "`no solution`",
            Self::Roots(_) => "a report of roots",
            Self::Plot(_) => "a plot",
            Self::Steps(_) => "some working",
        }
    }

    /// What to use instead, for someone who computes with it.
    pub(super) fn hint(&self) -> &'static str {
        match self {
            Self::NoSolution => "`change count` tells whether there is a solution",
            Self::Roots(_) => "`rational_roots(p)` is a list",
            Self::Plot(_) | Self::Steps(_) => "it is for reading only",
        }
    }

    pub(super) fn bytes(&self) -> f64 {
        match self {
            Self::NoSolution | Self::Steps(_) => 0.0,
            Self::Roots(report) => {
                report.roots.len() as f64 * (size_of::<Root>() as f64 + report.digits as f64)
            }
            Self::Plot(plot) => {
                plot.curves.iter().map(|(_, heights)| size_of_val(&heights[..]) as f64).sum()
            }
        }
    }
}
