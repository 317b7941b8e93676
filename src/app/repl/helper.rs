//! Connects rustyline to completion, hints, colours and the parser.

use super::reflow::Reflow;
use super::{hint, screen_size};
use crate::app::editing::{LIVE_BYTES, complete, goes_on};
use crate::app::terminal::{Palette, highlight};
use crate::language::calculator::Calculator;
use rustyline::Context;
use rustyline::completion::{Completer, Pair};
use rustyline::highlight::{CmdKind, Highlighter};
use rustyline::hint::Hinter;
use rustyline::validate::{ValidationContext, ValidationResult, Validator};
use std::borrow::Cow;
use std::cell::{Cell, RefCell};

pub(super) struct Helper {
    calculator: Calculator,
    palette: Palette,
    /// Set once the line is entered, when its brackets are no longer marked.
    entered: Cell<bool>,
    reflow: RefCell<Reflow>,
}

impl Helper {
    pub(super) fn new(calculator: Calculator, palette: Palette) -> Self {
        Self { calculator, palette, entered: Cell::new(false), reflow: RefCell::default() }
    }
}

impl rustyline::Helper for Helper {}

impl Completer for Helper {
    type Candidate = Pair;

    fn complete(
        &self,
        line: &str,
        cursor: usize,
        _: &Context,
    ) -> rustyline::Result<(usize, Vec<Pair>)> {
        let (start, candidates) = complete(&line[..cursor], &line[cursor..], &self.calculator);
        let pairs = candidates
            .into_iter()
            .map(|own| Pair { display: own.word, replacement: own.replacement });
        Ok((start, pairs.collect()))
    }
}

/// Text after the line that the right arrow does not take up.
pub(super) struct Remark(String);

impl rustyline::hint::Hint for Remark {
    fn display(&self) -> &str {
        &self.0
    }

    fn completion(&self) -> Option<&str> {
        None
    }
}

impl Hinter for Helper {
    type Hint = Remark;

    /// Without colour a hint could not be told from what was typed, so there is none.
    fn hint(&self, line: &str, cursor: usize, _: &Context) -> Option<Remark> {
        let live = self.palette.enabled && line.len() <= LIVE_BYTES;
        live.then(|| hint::hint(line, cursor, &self.calculator)).flatten().map(Remark)
    }
}

impl Highlighter for Helper {
    fn highlight<'l>(&self, line: &'l str, cursor: usize) -> Cow<'l, str> {
        match line.len() {
            ..=LIVE_BYTES => highlight(line, (!self.entered.get()).then_some(cursor), self.palette),
            _ => line.into(),
        }
    }

    fn highlight_prompt<'b, 's: 'b, 'p: 'b>(&'s self, prompt: &'p str, _: bool) -> Cow<'b, str> {
        (self.reflow.borrow_mut().take_erasure() + prompt).into()
    }

    fn highlight_hint<'h>(&self, hint: &'h str) -> Cow<'h, str> {
        self.palette.dim(hint).into()
    }

    fn highlight_char(&self, line: &str, cursor: usize, kind: CmdKind) -> bool {
        self.reflow.borrow_mut().follow(&line[..cursor], screen_size().0);
        self.entered.set(kind == CmdKind::ForcedRefresh);
        self.palette.enabled && line.len() <= LIVE_BYTES
    }
}

impl Validator for Helper {
    fn validate(&self, context: &mut ValidationContext) -> rustyline::Result<ValidationResult> {
        let unfinished = goes_on(context.input());
        Ok(if unfinished { ValidationResult::Incomplete } else { ValidationResult::Valid(None) })
    }
}
