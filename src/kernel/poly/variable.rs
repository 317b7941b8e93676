//! Names of variables.

use std::cmp::Ordering;
use std::fmt;
use std::sync::Arc;

/// The name of a variable. Variables order alphabetically, with `x2` before `x10`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Variable(Arc<str>);

impl Variable {
    pub(crate) fn new(name: impl Into<Arc<str>>) -> Self {
        Self(name.into())
    }

    pub(crate) fn name(&self) -> &str {
        &self.0
    }

    /// The name split before its trailing digits.
    pub(crate) fn stem_and_index(&self) -> (&str, &str) {
        self.0.split_at(self.0.trim_end_matches(|c: char| c.is_ascii_digit()).len())
    }
}

impl Ord for Variable {
    fn cmp(&self, other: &Self) -> Ordering {
        if self == other {
            return Ordering::Equal;
        }
        let ((stem, index), (other_stem, other_index)) =
            (self.stem_and_index(), other.stem_and_index());
        let alphabetical = if stem == other_stem {
            Ordering::Equal
        } else {
            let folded = stem.chars().flat_map(char::to_lowercase);
            folded.cmp(other_stem.chars().flat_map(char::to_lowercase)).then(stem.cmp(other_stem))
        };
        alphabetical.then((index.len(), index).cmp(&(other_index.len(), other_index)))
    }
}

impl PartialOrd for Variable {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Variable {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}
