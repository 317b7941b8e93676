//! The names that are bound, and the settings.

use super::definitions::{Definition, Definitions, Meaning};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::language::builtins::Preferences;
use crate::language::render::Letters;
use crate::language::syntax::is_keyword;
use crate::language::value::Value;
use crate::math::{Math, VariableOrder};
use itertools::Itertools;
use std::sync::Arc;

pub(crate) const ANS: &str = "ans";

#[derive(Clone, Debug, Default)]
pub(crate) struct Session {
    /// Shared, so that a snapshot to roll back to costs nothing until something changes.
    definitions: Arc<Definitions>,
    pub(crate) order: VariableOrder,
    pub(crate) preferences: Preferences,
    made: u64,
    bytes: f64,
}

impl Session {
    pub(crate) fn definitions(&self) -> &Definitions {
        &self.definitions
    }

    /// What the user has bound, oldest first.
    pub(crate) fn listed(&self) -> Vec<&Arc<Definition>> {
        let named = self.definitions.values().filter(|definition| &*definition.name != ANS);
        named.sorted_by_key(|definition| definition.serial).collect()
    }

    /// Whether a definition was made after this snapshot was taken.
    pub(crate) fn precedes(&self, definition: &Definition) -> bool {
        self.made < definition.serial
    }

    pub(crate) fn define(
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
        Arc::make_mut(&mut self.definitions).insert(name.clone(), definition.into());
        if name.len() == 1 {
            self.choose_letters();
        }
        Ok(())
    }

    /// Returns whether the name was bound.
    pub(crate) fn unset(&mut self, name: &str) -> bool {
        let removed = Arc::make_mut(&mut self.definitions).remove(name);
        self.choose_letters();
        removed.inspect(|definition| self.bytes -= definition.bytes).is_some()
    }

    /// Forgets the definitions and the variable order.
    pub(crate) fn reset(&mut self) {
        *self = Self { preferences: self.preferences, made: self.made, ..Self::default() };
        self.choose_letters();
    }

    fn choose_letters(&mut self) {
        let i = self.definitions.get("i").and_then(|definition| definition.meaning.as_value());
        let mut free = ["x", "y", "z", "t", "u", "v", "w", "ξ"].into_iter();
        self.preferences.letters = Letters {
            has_i: i.and_then(Value::as_math).is_some_and(Math::is_imaginary_unit),
            has_e: !self.definitions.contains_key("e"),
            free: free.find(|letter| !self.definitions.contains_key(*letter)).unwrap_or("ζ"),
        };
    }
}

pub(crate) fn check_bindable(name: &str) -> Result<()> {
    let what = match name {
        _ if is_keyword(name) => "is a keyword",
        _ if name.starts_with('\\') => "always means the built-in",
        _ => return Ok(()),
    };
    Err(Error::new(format!("`{name}` {what}, and cannot be bound"))
        .with_hint("choose another name"))
}
