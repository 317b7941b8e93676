//! What a name means.

use super::definitions::{Definitions, Function, Meaning};
use super::session::Session;
use crate::base::error::abridged;
use crate::base::source::{Source, Span};
use crate::language::builtins::{Builtin, CallForm, builtin};
use crate::language::syntax::{Expr, Name, Role, is_variable_name, letters_of};
use crate::language::value::Value;
use crate::math::{Symbol, VariableOrder};
use itertools::Itertools;
use std::sync::Arc;

/// The names in force at the top, or inside a function.
pub(crate) struct Scope<'a> {
    pub(super) definitions: &'a Definitions,
    pub(super) declared: &'a VariableOrder,
    /// Parameters and loop variables, innermost last.
    pub(super) locals: Vec<(Arc<str>, Value)>,
    /// How many of the locals are parameters.
    pub(super) parameters: usize,
    /// In the first bracket of `(f + g)(2)`, the arguments that each function gets.
    pub(super) point: Option<Vec<Value>>,
    /// The function whose body this is, if that calls itself.
    pub(super) recursive: Option<&'a Function>,
    pub(super) source: &'a Source,
}

pub(crate) enum Resolved<'a> {
    Value(Value),
    Function(&'a Function),
    Builtin(&'static Builtin),
    Unbound,
}

impl<'a> Scope<'a> {
    pub(crate) fn new(session: &'a Session, source: &'a Source) -> Self {
        let (definitions, declared) = (session.definitions(), &session.order);
        Self {
            definitions,
            declared,
            locals: Vec::new(),
            parameters: 0,
            point: None,
            recursive: None,
            source,
        }
    }

    /// The scope of a function's body.
    pub(super) fn inside(function: &'a Function, arguments: Vec<Value>) -> Self {
        Self {
            definitions: &function.captured,
            declared: &function.order,
            locals: function.parameters.iter().cloned().zip(arguments).collect(),
            parameters: function.parameters.len(),
            point: None,
            recursive: Some(function).filter(|own| own.own_name.is_some()),
            source: &function.source,
        }
    }

    /// What the user has bound or declared comes before a built-in, unless the word is `\name`.
    pub(crate) fn resolve(&self, word: &str) -> Resolved<'a> {
        if let Some((_, value)) = self.locals.iter().rfind(|local| &*local.0 == word) {
            return Resolved::Value(value.clone());
        } else if let Some(function) =
            self.recursive.filter(|own| own.own_name.as_deref() == Some(word))
        {
            return Resolved::Function(function);
        }
        match self.definitions.get(word).map(|definition| &definition.meaning) {
            Some(Meaning::Value(value)) => Resolved::Value(value.clone()),
            Some(Meaning::Function(function)) => Resolved::Function(function),
            // A letter is a variable already, so declaring `C` only orders it.
            None if !is_variable_name(word) && self.declared.declares(word) => Resolved::Unbound,
            None => {
                builtin(word.trim_start_matches('\\')).map_or(Resolved::Unbound, Resolved::Builtin)
            }
        }
    }

    /// What the parser must know of a word.
    pub(crate) fn role(&self, word: &str) -> Role {
        match self.resolve(word) {
            Resolved::Value(_) => Role::Value,
            Resolved::Function(_) => Role::Function,
            _ if self.is_variable(word) => Role::Variable,
            Resolved::Builtin(builtin) if builtin.form == CallForm::Constant => Role::Constant,
            Resolved::Builtin(_) => Role::Builtin,
            Resolved::Unbound => Role::Unknown,
        }
    }

    /// Whether a word is a variable when it is not bound.
    pub(super) fn is_variable(&self, word: &str) -> bool {
        is_variable_name(word) || self.declared.declares(word)
    }

    /// `\alpha` is the variable `alpha` if that is declared, since LaTeX prints it so.
    pub(super) fn declared_as_written(&self, name: &Name) -> Option<&'a str> {
        let word = self.source.text.get(name.span.range())?.strip_prefix('\\')?;
        (!name.text.is_ascii() && self.declared.declares(word)).then_some(word)
    }

    /// `GF(3)` is G times F(3), as any such word is, while F is a function or a plain polynomial.
    pub(super) fn calls_last_letter(&self, word: &str) -> bool {
        letters_of(word).last().is_some_and(|last| match self.resolve(last) {
            Resolved::Function(_) => true,
            Resolved::Value(value) => value.as_math().is_some_and(|math| {
                !math.is_scalar()
                    && math.coefficients().modulus().is_none_or(|m| m.galois().is_none())
            }),
            Resolved::Builtin(_) | Resolved::Unbound => false,
        })
    }

    pub(super) fn is_local(&self, word: &str) -> bool {
        self.locals.iter().any(|local| &*local.0 == word)
    }

    /// The parameter, if `expr` names a function of one.
    pub(super) fn sole_parameter(&self, expr: &Expr) -> Option<Symbol> {
        let Resolved::Function(function) = self.resolve(&expr.as_name()?.text) else { return None };
        function.parameters.iter().exactly_one().ok().cloned().map(Symbol::named)
    }

    /// The source text of a span, short enough for a message.
    pub(crate) fn quote(&self, span: Span) -> String {
        abridged(span.of(&self.source.text))
    }
}
