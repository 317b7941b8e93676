//! Functions that the user defines.

use super::builtins::builtin;
use super::names::unknown_name;
use super::session::{Definitions, Meaning, Session, check_bindable};
use crate::error::{At, Error, MAX_NESTING, Result};
use crate::poly::VariableOrder;
use crate::source::{Source, Span};
use crate::syntax::{Clause, Expr, ExprKind, Name, is_product_of_letters, is_variable_name};
use itertools::Itertools;
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Debug)]
pub(super) struct Function {
    pub(super) parameters: Vec<Arc<str>>,
    pub(super) body: Arc<Expr>,
    /// What the body's other names meant when it was defined.
    pub(super) captured: Definitions,
    /// Those of them that meant nothing, and so are variables for good.
    pub(super) unbound: Vec<Arc<str>>,
    pub(super) order: VariableOrder,
    pub(super) source: Arc<Source>,
    span: Span,
    /// The length of the longest chain of functions that this one calls.
    depth: usize,
}

impl Function {
    pub(super) fn new(
        name: &Name,
        parameters: &[Name],
        body: &Arc<Expr>,
        session: &Session,
        source: &Arc<Source>,
    ) -> Result<Self> {
        parameters.iter().try_for_each(|name| check_bindable(&name.text).at(name.span))?;
        if let Some(repeated) = parameters.iter().duplicates_by(|parameter| &parameter.text).next()
        {
            let message = format!("the parameter `{}` is listed twice", repeated.text);
            return Err(Error::new(message).at(repeated.span));
        }
        let mut function = Self {
            parameters: parameters.iter().map(|parameter| parameter.text.clone()).collect(),
            body: body.clone(),
            captured: Definitions::default(),
            unbound: Vec::new(),
            order: session.order.clone(),
            source: source.clone(),
            span: name.span.to(body.span),
            depth: 0,
        };
        let (used, loop_variables) = names_in(body);
        for (used, called) in used.into_iter().unique_by(|(used, called)| (&used.text, *called)) {
            let word = &*used.text;
            if function.capture(word, session)
                || loop_variables.contains(word)
                || session.order.declares(word)
            {
                continue;
            }
            if called && used.text == name.text {
                let error = Error::new(format!("unknown function `{word}`: there is no recursion"));
                return Err(error
                    .with_hint("`sum` and `product` of a list can do the repeating")
                    .at(used.span));
            } else if is_product_of_letters(word) {
                word.chars().for_each(|letter| _ = function.capture(&letter.to_string(), session));
            } else if !is_variable_name(word) {
                return Err(unknown_name(used, called, session.definitions()));
            }
        }
        if function.depth >= MAX_NESTING {
            return Err(Error::too_deep());
        }
        Ok(function)
    }

    /// Records what a word means now. Returns whether it means anything.
    fn capture(&mut self, word: &str, session: &Session) -> bool {
        if self.parameters.iter().any(|parameter| &**parameter == word) || builtin(word).is_some() {
            return true;
        }
        let Some(definition) = session.definitions().get(word) else {
            self.unbound.push(word.into());
            return false;
        };
        if let Meaning::Function(callee) = &definition.meaning {
            self.depth = self.depth.max(callee.depth + 1);
        }
        self.captured.insert(definition.name.clone(), definition.clone());
        true
    }

    /// The definition as it was written.
    pub(super) fn text(&self) -> &str {
        self.span.of(&self.source.text)
    }

    pub(super) fn signature(&self, name: &str) -> String {
        format!("{name}({})", self.parameters.join(", "))
    }
}

/// The names that an expression uses, with whether a bracket follows, and those that `for` binds.
fn names_in(body: &Expr) -> (Vec<(&Name, bool)>, FxHashSet<&str>) {
    let (mut used, mut loop_variables) = (Vec::new(), FxHashSet::default());
    body.walk(&mut |expr| match &expr.kind {
        ExprKind::Name(name) => used.push((name, false)),
        ExprKind::Call(name, _) => used.push((name, true)),
        ExprKind::Comprehension(_, clauses) => {
            loop_variables.extend(clauses.iter().filter_map(|clause| match clause {
                Clause::For(name, _) => Some(&*name.text),
                Clause::If(_) => None,
            }));
        }
        _ => {}
    });
    (used, loop_variables)
}
