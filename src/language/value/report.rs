//! Results that are for reading, and cannot be computed with.

use crate::math::plot::Plot;
use crate::math::working::Working;

#[derive(Debug)]
pub(crate) enum Report {
    NoSolution,
    /// What an endless set of roots or solutions computes as.
    Endless,
    Plot(Box<Plot>),
    Working(Working),
}

impl Report {
    pub(super) fn description(&self) -> &'static str {
        match self {
            Self::NoSolution => "`no solution`",
            Self::Endless => "a set that cannot be listed",
            Self::Plot(_) => "a plot",
            Self::Working(_) => "some working",
        }
    }

    /// What to use instead, for someone who computes with it.
    pub(super) fn hint(&self) -> &'static str {
        match self {
            Self::NoSolution => "`change count` tells whether there is a solution",
            Self::Endless | Self::Plot(_) | Self::Working(_) => "it is for reading only",
        }
    }

    pub(super) fn bytes(&self) -> f64 {
        match self {
            Self::NoSolution | Self::Endless | Self::Working(_) => 0.0,
            Self::Plot(plot) => plot
                .curves
                .iter()
                .flat_map(|curve| &curve.1)
                .map(|branch| size_of_val(&branch[..]) as f64)
                .sum(),
        }
    }
}
