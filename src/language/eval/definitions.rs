//! What a name can be bound to. A function holds the definitions that it was made with.

use crate::base::source::{Source, Span};
use crate::language::syntax::Expr;
use crate::language::value::Value;
use crate::math::{Symbol, VariableOrder};
use rustc_hash::FxHashMap;
use std::sync::Arc;

pub(crate) type Definitions = FxHashMap<Arc<str>, Arc<Definition>>;

#[derive(Debug)]
pub(crate) struct Definition {
    pub(crate) name: Arc<str>,
    pub(crate) meaning: Meaning,
    /// Later definitions have higher numbers.
    pub(crate) serial: u64,
    pub(super) bytes: f64,
}

#[derive(Debug)]
pub(crate) enum Meaning {
    Value(Value),
    Function(Function),
}

impl Meaning {
    pub(crate) fn as_value(&self) -> Option<&Value> {
        match self {
            Self::Value(value) => Some(value),
            Self::Function(_) => None,
        }
    }
}

#[derive(Debug)]
pub(crate) struct Function {
    pub(crate) parameters: Vec<Arc<str>>,
    pub(crate) body: Arc<Expr>,
    /// What the body's other names meant when it was defined.
    pub(crate) captured: Definitions,
    /// Those of them that were not bound, and so are variables or built-ins for good.
    pub(crate) unbound: Vec<Arc<str>>,
    /// The name that it calls itself by, if it is recursive.
    pub(crate) own_name: Option<Arc<str>>,
    pub(crate) order: VariableOrder,
    pub(crate) source: Arc<Source>,
    /// The variables that a result may have, beside those of the arguments.
    pub(super) variables: Vec<Symbol>,
    /// For each parameter, whether it is used where a variable cannot be.
    pub(super) needs_number: Vec<bool>,
    pub(super) span: Span,
    /// The length of the longest chain of functions that this one calls.
    pub(super) depth: usize,
}

impl Function {
    /// Whether its body can be evaluated with variables for the arguments.
    pub(super) fn takes_variables(&self) -> bool {
        self.own_name.is_none() && !self.needs_number.contains(&true)
    }

    /// The definition as it was written.
    pub(crate) fn text(&self) -> &str {
        self.span.of(&self.source.text)
    }

    pub(crate) fn signature(&self, name: &str) -> String {
        format!("{name}({})", self.parameters.join(", "))
    }
}
