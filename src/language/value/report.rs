//! Results that are for reading, and cannot be computed with.

use crate::math::Steps;
use crate::math::plot::Plot;
use crate::math::solve::Explanation;

#[derive(Debug)]
pub(crate) enum Report {
    NoSolution,
    /// What an endless set of roots or solutions computes as.
    Endless,
    Plot(Plot),
    Steps(Steps),
    Explanation(Explanation),
}

impl Report {
    pub(super) fn description(&self) -> &'static str {
        match self {
            Self::NoSolution => "`no solution`",
            Self::Endless => "a set that cannot be listed",
            Self::Plot(_) => "a plot",
            Self::Steps(_) | Self::Explanation(_) => "some working",
        }
    }

    /// What to use instead, for someone who computes with it.
    pub(super) fn hint(&self) -> &'static str {
        match self {
            Self::NoSolution => "`change count` tells whether there is a solution",
            Self::Endless | Self::Plot(_) | Self::Steps(_) | Self::Explanation(_) => {
                "it is for reading only"
            }
        }
    }

    pub(super) fn bytes(&self) -> f64 {
        match self {
            Self::NoSolution | Self::Endless | Self::Steps(_) | Self::Explanation(_) => 0.0,
            Self::Plot(plot) => {
                plot.curves.iter().map(|(_, heights)| size_of_val(&heights[..]) as f64).sum()
            }
        }
    }
}
