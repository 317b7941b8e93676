//! The statement that a bare `:steps` shows the working of.

use super::{Calculator, Turn};
use crate::base::error::{Error, Result};
use crate::base::source::{Source, Span};
use crate::language::eval::{ANS, Meaning};
use crate::language::syntax::{Statement, StatementKind};
use crate::language::value::Value;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(super) struct Earlier {
    source: Arc<Source>,
    span: Span,
    /// The name that it bound, if it also used that, and the value that the name had then.
    replaced: Option<(Arc<str>, Option<Value>)>,
}

impl Calculator {
    pub(super) fn note_earlier(&mut self, statement: &Statement, turn: &Turn) {
        let (name, span) = match &statement.kind {
            StatementKind::Show(_) => (ANS, statement.span),
            StatementKind::Bind(name, expr) => (&*name.text, expr.span),
            StatementKind::Define { .. } => return self.earlier = None,
            _ => return,
        };
        let old = || self.session.definitions().get(name)?.meaning.as_value().cloned();
        let replaced = span.of(&turn.source.text).contains(name).then(|| (name.into(), old()));
        self.earlier = Some(Earlier { source: turn.source.clone(), span, replaced });
    }

    /// It runs on a copy, in which names mean what they did then.
    pub(super) fn work_earlier(&self, turn: &mut Turn) -> Result<()> {
        let Some(Earlier { source, span, replaced }) = self.earlier.clone() else {
            return Err(Error::new("there is no result yet to show the working of")
                .with_hint("put the problem after it, as in `:steps 2x + 3 = 11`"));
        };
        let mut then = self.clone();
        match replaced {
            Some((name, Some(value))) => {
                then.session.define(name, Meaning::Value(value), turn.budget)?
            }
            Some((name, None)) => _ = then.session.unset(&name),
            None => {}
        }
        let line = format!(":steps {}", span.of(&source.text));
        then.run_nested(Source::new("<input>", &line), turn).map(drop)
    }
}
