//! Results that are for reading, and cannot be computed with.

#[derive(Debug)]
pub(crate) enum Report {
    NoSolution,
}

impl Report {
    pub(super) fn description(&self) -> &'static str {
        match self {
            Self::NoSolution => "`no solution`",
        }
    }

    /// What to use instead, for someone who computes with it.
    pub(super) fn hint(&self) -> &'static str {
        match self {
            Self::NoSolution => "`change count` tells whether there is a solution",
        }
    }

    pub(super) fn bytes(&self) -> f64 {
        0.0
    }
}
