//! Calls of recursive functions. Their results are remembered for the statement, and their depth is
//! limited by memory alone.

use super::{Evaluator, Function, Scope};
use crate::base::error::Result;
use crate::base::stack;
use crate::kernel::poly::Modulus;
use crate::language::value::Value;
use crate::math::Math;
use itertools::Itertools;
use std::cmp::Ordering;
use std::collections::BTreeMap;

/// For each function, by its address, and its arguments: the result under each modulus.
#[derive(Default)]
pub(super) struct Remembered(
    BTreeMap<(*const Function, Vec<Argument>), Vec<(Option<Modulus>, Value)>>,
);

/// Two are the same if they would print alike.
struct Argument(Math);

impl Ord for Argument {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp_written(&other.0).then((self.0.origin() as u8).cmp(&(other.0.origin() as u8)))
    }
}

impl PartialOrd for Argument {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Argument {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Argument {}

impl<'a> Evaluator<'a> {
    pub(super) fn recurse(&mut self, function: &'a Function, values: Vec<Value>) -> Result<Value> {
        let values: Vec<Value> =
            values.iter().map(|value| self.context.ordinary(value)).try_collect()?;
        let plain = |value: &Value| {
            value
                .as_math()
                .filter(|math| math.coefficients().modulus().is_none())
                .cloned()
                .map(Argument)
        };
        let key = values
            .iter()
            .map(plain)
            .collect::<Option<Vec<_>>>()
            .map(|all| (std::ptr::from_ref(function), all));
        let modulus = self.context.modulus().cloned();
        if let Some((_, known)) = key
            .iter()
            .filter_map(|key| self.remembered.0.get(key))
            .flatten()
            .find(|own| own.0 == modulus)
        {
            return Ok(known.clone());
        }
        self.context.budget.check_room(stack::grown() as f64).map_err(|halt| {
            crate::base::error::Error::from(halt)
                .with_hint("the recursion may never end; --max-memory sets the limit")
        })?;
        let outer = (
            std::mem::replace(&mut self.scope, Scope::inside(function, values)),
            std::mem::take(&mut self.depth),
        );
        let outcome = self.value(&function.body);
        (self.scope, self.depth) = outer;
        if let (Some(key), Ok(value)) = (key, &outcome) {
            self.remembered.0.entry(key).or_default().push((modulus, value.clone()));
        }
        outcome
    }
}
