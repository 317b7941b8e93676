//! A result inside `E mod m`, which can still tell what it would have been outside.
//!
//! Such a result is reduced at once, so that `2^(10^18) mod 7` is quick. But `%`, an exponent or a
//! comparison may later need the ordinary integer. So it keeps a recipe: the operation that made
//! it, and the recipes of the operands. Running that without the modulus gives the exact value.

use super::{Context, Value};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::poly::Modulus;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// It must have no effect but its result, since it may be run a second time.
pub(crate) trait Operation:
    Fn(&[Value], &Context) -> Result<Value> + Send + Sync + 'static
{
}
impl<F: Fn(&[Value], &Context) -> Result<Value> + Send + Sync + 'static> Operation for F {}

#[derive(Debug)]
pub(crate) struct Reduced {
    pub(super) modulus: Modulus,
    /// The residue, or the exact value where that is known. A fraction may have no residue, which
    /// is an error only once that is asked for.
    pub(super) seen: Result<Value>,
    pub(super) exact: Exact,
    pub(super) role: Role,
}

/// How far a result is about ordinary integers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    Residue,
    /// It was computed from an integer division or a count, so a condition compares it exactly.
    Whole,
    /// It is a count, which `mod` leaves as it is.
    Count,
}

#[derive(Clone, Debug)]
pub(super) enum Exact {
    Known(Value),
    Made(Arc<Recipe>),
}

pub(super) struct Recipe {
    operation: Box<dyn Operation>,
    operands: Vec<Exact>,
    result: OnceLock<Value>,
}

impl Exact {
    pub(super) fn made_by(operation: impl Operation, operands: &[Value]) -> Self {
        let exact = |operand: &Value| match operand {
            Value::Reduced(reduced) => reduced.exact.clone(),
            plain => Self::Known(plain.clone()),
        };
        let (operation, operands) = (Box::new(operation), operands.iter().map(exact).collect());
        Self::Made(Recipe { operation, operands, result: OnceLock::new() }.into())
    }

    /// `outside` has no modulus.
    pub(super) fn value(&self, outside: &Context) -> Result<Value> {
        let recipe = match self {
            Self::Known(value) => return Ok(value.clone()),
            Self::Made(recipe) => recipe,
        };
        if let Some(known) = recipe.result.get() {
            return Ok(known.clone());
        }
        outside.budget.check()?;
        let operands = recipe.operands.iter().map(|operand| deep(|| operand.value(outside)));
        let value = (recipe.operation)(&operands.collect::<Result<Vec<_>>>()?, outside)?;
        let value = outside.ordinary(&value)?;
        Ok(recipe.result.get_or_init(|| value).clone())
    }
}

/// A chain of recipes can be far longer than any expression is deep.
impl Drop for Recipe {
    fn drop(&mut self) {
        deep(|| self.operands.clear());
    }
}

impl fmt::Debug for Recipe {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Recipe").finish_non_exhaustive()
    }
}
