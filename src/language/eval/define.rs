//! Makes a function from its definition, and records what the names in its body mean.

use super::definitions::{Definitions, Function, Meaning};
use super::scope::Scope;
use super::session::{Session, check_bindable};
use super::suggest::unknown_name;
use crate::base::error::{At, Error, MAX_NESTING, Result};
use crate::base::source::Source;
use crate::language::builtins::builtin;
use crate::language::syntax::{Expr, Name, is_infinity, is_variable_name, letters_of};
use crate::language::value::Value;
use itertools::Itertools;
use std::sync::Arc;

impl Function {
    pub(crate) fn new(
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
            own_name: None,
            order: session.order.clone(),
            source: source.clone(),
            span: name.span.to(body.span),
            variables: Vec::new(),
            needs_number: Vec::new(),
            depth: 0,
        };
        let own = body.bound_names();
        for (used, called) in
            body.names().into_iter().unique_by(|(used, called)| (&used.text, *called))
        {
            let word = &*used.text;
            let is_free = session.definitions().get(word).is_none_or(
                |old| matches!(&old.meaning, Meaning::Function(old) if old.own_name.is_some()),
            );
            let is_local = own.contains(word)
                || session.order.declares(word)
                || function.parameters.contains(&used.text);
            if called && used.text == name.text && is_free && !is_local {
                function.own_name = Some(name.text.clone());
                function.unbound.push(name.text.clone());
            } else if function.capture(word, session) || is_local {
                continue;
            } else if !letters_of(word).is_empty() {
                letters_of(word)
                    .into_iter()
                    .for_each(|letter| _ = function.capture(letter, session));
            } else if !is_variable_name(word)
                && !is_infinity(word)
                && builtin(word.trim_start_matches('\\')).is_none()
            {
                return Err(unknown_name(used, called, session.definitions()));
            }
        }
        if function.depth >= MAX_NESTING {
            return Err(Error::too_deep());
        }
        let scope = Scope::inside(&function, vec![Value::Nothing; parameters.len()]);
        let needs_number =
            parameters.iter().map(|name| scope.needs_number(body, &name.text)).collect();
        Ok(Self { variables: scope.variables_in(body), needs_number, ..function })
    }

    /// Records what a word means now. Returns whether it is bound.
    fn capture(&mut self, word: &str, session: &Session) -> bool {
        if self.parameters.iter().any(|parameter| &**parameter == word) {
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
}
