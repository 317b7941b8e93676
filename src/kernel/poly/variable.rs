//! Names of variables, and the orders that they are listed in.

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

    /// A temporary variable. Its name cannot be typed, so it clashes with none of the user's.
    pub(crate) fn hidden(number: usize) -> Self {
        Self::new(format!("#{number}"))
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

/// An order of all variables: the declared ones first, then the rest alphabetically.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct VariableOrder(Option<Arc<[Variable]>>);

impl VariableOrder {
    pub(crate) const ALPHABETICAL: Self = Self(None);

    pub(crate) fn new(declared: Vec<Variable>) -> Self {
        Self((!declared.is_empty()).then(|| declared.into()))
    }

    pub(crate) fn declared(&self) -> &[Variable] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(crate) fn declares(&self, name: &str) -> bool {
        self.declared().iter().any(|variable| variable.name() == name)
    }

    pub(crate) fn sort(&self, variables: &mut [Variable]) {
        variables.sort();
        if let Some(declared) = &self.0 {
            variables.sort_by_cached_key(|variable| {
                declared.iter().position(|other| other == variable).unwrap_or(usize::MAX)
            });
        }
    }

    pub(crate) fn sorted(&self, variables: &[Variable]) -> Vec<Variable> {
        let mut variables = variables.to_vec();
        self.sort(&mut variables);
        variables
    }
}

/// The names, or the first few of many, for a message.
pub(crate) fn list_variables(variables: &[Variable]) -> String {
    const NAMED: usize = 10;
    let more = if variables.len() > NAMED { ", …" } else { "" };
    itertools::join(variables.iter().take(NAMED), ", ") + more
}
