//! The orders that variables are listed in.

use super::Symbol;
use std::sync::Arc;

/// An order of all variables: the declared ones first, then the rest alphabetically.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct VariableOrder(Option<Arc<[Symbol]>>);

impl VariableOrder {
    pub(crate) const ALPHABETICAL: Self = Self(None);

    pub(crate) fn new(declared: Vec<Symbol>) -> Self {
        Self((!declared.is_empty()).then(|| declared.into()))
    }

    pub(crate) fn declared(&self) -> &[Symbol] {
        self.0.as_deref().unwrap_or_default()
    }

    pub(crate) fn declares(&self, name: &str) -> bool {
        self.declared().iter().any(|variable| variable.name() == name)
    }

    pub(crate) fn sort(&self, variables: &mut [Symbol]) {
        variables.sort();
        if let Some(declared) = &self.0 {
            variables.sort_by_cached_key(|variable| {
                declared.iter().position(|other| other == variable).unwrap_or(usize::MAX)
            });
        }
    }

    pub(crate) fn sorted(&self, variables: &[Symbol]) -> Vec<Symbol> {
        let mut variables = variables.to_vec();
        self.sort(&mut variables);
        variables
    }
}

/// The names, or the first few of many, for a message.
pub(crate) fn list_variables(variables: &[Symbol]) -> String {
    const NAMED: usize = 10;
    let more = if variables.len() > NAMED { ", …" } else { "" };
    itertools::join(variables.iter().take(NAMED), ", ") + more
}
