//! The names that are bound, and the settings.

use super::builtins::builtin;
use super::function::Function;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::input::DecimalMark;
use crate::poly::VariableOrder;
use crate::render::Format;
use crate::syntax::is_keyword;
use crate::value::Value;
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(super) const ANS: &str = "ans";

pub(super) type Definitions = FxHashMap<Arc<str>, Arc<Definition>>;

#[derive(Clone, Debug, Default)]
pub(super) struct Session {
    /// Shared, so that a snapshot to roll back to costs nothing until something changes.
    definitions: Arc<Definitions>,
    pub(super) order: VariableOrder,
    pub(super) format: Format,
    /// For files whose amounts do not show it.
    pub(super) decimal_mark: Option<DecimalMark>,
    made: u64,
    bytes: f64,
}

#[derive(Debug)]
pub(super) struct Definition {
    pub(super) name: Arc<str>,
    pub(super) meaning: Meaning,
    /// Later definitions have higher numbers.
    pub(super) serial: u64,
    bytes: f64,
}

#[derive(Debug)]
pub(super) enum Meaning {
    Value(Value),
    Function(Function),
}

impl Session {
    pub(super) fn definitions(&self) -> &Definitions {
        &self.definitions
    }

    /// What the user has bound, oldest first.
    pub(super) fn listed(&self) -> Vec<&Arc<Definition>> {
        let named = self.definitions.values().filter(|definition| &*definition.name != ANS);
        named.sorted_by_key(|definition| definition.serial).collect()
    }

    pub(super) fn define(
        &mut self,
        name: Arc<str>,
        meaning: Meaning,
        budget: &Budget,
    ) -> Result<()> {
        let bytes = match &meaning {
            Meaning::Value(value) if &*name != ANS => value.unshared_bytes(),
            _ => 0.0,
        };
        let total = self.bytes + bytes - self.definitions.get(&name).map_or(0.0, |old| old.bytes);
        if total > budget.max_memory() as f64 {
            return Err(Error::limit("the definitions together would pass the memory limit")
                .with_hint("`:unset NAME` frees one, and --max-memory sets the limit"));
        }
        (self.made, self.bytes) = (self.made + 1, total);
        let definition = Definition { name: name.clone(), meaning, serial: self.made, bytes };
        Arc::make_mut(&mut self.definitions).insert(name, definition.into());
        Ok(())
    }

    /// Returns whether the name was bound.
    pub(super) fn unset(&mut self, name: &str) -> bool {
        let removed = Arc::make_mut(&mut self.definitions).remove(name);
        removed.inspect(|definition| self.bytes -= definition.bytes).is_some()
    }

    /// Forgets the definitions and the variable order.
    pub(super) fn reset(&mut self) {
        *self = Self {
            format: self.format,
            decimal_mark: self.decimal_mark,
            made: self.made,
            ..Self::default()
        };
    }
}

pub(super) fn check_bindable(name: &str) -> Result<()> {
    let what = match name {
        _ if builtin(name).is_some() => "a built-in",
        _ if is_keyword(name) => "a keyword",
        _ => return Ok(()),
    };
    Err(Error::new(format!("`{name}` is {what} and cannot be bound"))
        .with_hint("choose another name"))
}
