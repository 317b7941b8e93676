//! What a search comes to.

use crate::base::budget::Halt;
use crate::base::error::Error;
use malachite::{Natural, Rational};

/// A choice of amounts, checked against its [`Problem`](super::Problem).
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    pub(super) picks: Vec<(usize, u64)>,
    pub(super) sum: Rational,
    pub(super) ways: Natural,
}

impl Solution {
    /// The position of each amount that is used, ascending, and how many times it is used.
    pub fn picks(&self) -> impl ExactSizeIterator<Item = (usize, u64)> {
        self.picks.iter().copied()
    }

    pub(crate) fn positions(&self) -> impl Iterator<Item = usize> {
        self.picks.iter().map(|pick| pick.0)
    }

    /// The number of items.
    pub fn len(&self) -> u64 {
        self.picks.iter().map(|pick| pick.1).sum()
    }

    /// Whether it uses no items.
    pub fn is_empty(&self) -> bool {
        self.picks.is_empty()
    }

    /// What the items add up to.
    pub fn sum(&self) -> &Rational {
        &self.sum
    }

    /// How many choices of positions give these same amounts.
    pub fn ways(&self) -> &Natural {
        &self.ways
    }
}

/// Why a search has no answer. It never means that there is no solution.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ChangeError {
    /// The budget ran out.
    #[error("the search gave up: {reason}")]
    GaveUp {
        /// What ran out.
        reason: Halt,
        /// The best solution so far, which is not proven to be the best.
        best: Option<Box<Solution>>,
    },
    /// Reusing zero or a negative amount would give endless solutions.
    #[error("`reuse` needs positive amounts")]
    ReuseNeedsPositive,
    /// The tolerance is negative.
    #[error("`within` cannot be negative")]
    NegativeTolerance,
    /// The answer depends on using an amount more than 2^40 times.
    #[error("this would use an amount more often than the limit of 2^40 times")]
    TooManyItems,
    /// A method returned something that failed the final check. This is a bug.
    #[error("internal error: a solution failed its check against the input")]
    FailedCheck,
}

impl From<Halt> for ChangeError {
    fn from(reason: Halt) -> Self {
        Self::GaveUp { reason, best: None }
    }
}

/// What a search of limited effort came to.
pub(crate) struct Attempt<T> {
    pub(crate) found: Option<T>,
    /// Whether it would have had the same outcome with any effort.
    pub(crate) is_proven: bool,
}

/// Every different multiset up to some number of items.
pub(crate) struct Listing {
    pub(crate) solutions: Vec<Solution>,
    /// The fewest items of those that may be missing.
    pub(crate) rest: Option<u64>,
}

impl From<ChangeError> for Error {
    fn from(error: ChangeError) -> Self {
        match error {
            ChangeError::GaveUp { reason, .. } => {
                Self::gave_up(reason, "this does not mean that there is no solution")
            }
            ChangeError::TooManyItems => Self::limit(error.to_string()),
            _ => Self::new(error.to_string()),
        }
    }
}
