//! Gives the error of a statement in another system's notation the line to type instead.

use super::Calculator;
use super::host::Capture;
use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind};
use crate::base::source::Source;
use crate::language::eval::Scope;
use crate::language::foreign;
use crate::language::render::Room;
use crate::language::syntax::{Roles, Script};
use std::time::Duration;

/// A line is offered unless a trial of so much time and memory shows a mistake in it.
const TRIAL_TIME: Duration = Duration::from_millis(200);
const TRIAL_MEMORY: u64 = 4 << 20;

impl Calculator {
    pub(super) fn advised(
        &self,
        error: Error,
        source: &Source,
        script: &Script,
        budget: &Budget,
    ) -> Error {
        let place = error
            .place()
            .filter(|&(own, _)| std::ptr::eq(own, source) && error.kind() == ErrorKind::Input);
        let statement = place.and_then(|(_, span)| script.statement_at(span));
        match statement.and_then(|span| self.advice(span.of(&source.text), source, budget)) {
            Some(hint) => error.with_hint(hint),
            None => error,
        }
    }

    /// Whether every statement of a line parses, with the names that are bound now.
    pub(crate) fn can_read(&self, line: &str) -> bool {
        let (source, script) = (Source::new("", line), Script::new(line));
        let mut reader = script.reader();
        std::iter::from_fn(|| reader(&|word| Scope::new(&self.session, &source).role(word)))
            .all(|parsed| parsed.is_ok())
    }

    fn advice(&self, statement: &str, source: &Source, budget: &Budget) -> Option<String> {
        let roles: Roles = &|word| Scope::new(&self.session, source).role(word);
        let parses =
            |line: &str| Script::new(line).reader()(roles).is_some_and(|parsed| parsed.is_ok());
        let offer = |line: String| match self.mistake_in(&line, budget) {
            None => Some(format!("write `{line}`")),
            Some(mistake) => (parses(&line) && !parses(statement))
                .then(|| format!("this would be `{line}`, but {}", mistake.message())),
        };
        let remark = || foreign::remark_on(statement, roles).filter(|_| !parses(statement));
        foreign::translate(statement, roles).and_then(offer).or_else(|| remark().map(String::from))
    }

    /// Runs a line on a copy, and without files. A command is taken on trust.
    fn mistake_in(&self, line: &str, budget: &Budget) -> Option<Error> {
        let budget = &budget
            .clone()
            .with_timeout(TRIAL_TIME)
            .with_max_memory(TRIAL_MEMORY.min(budget.max_memory()));
        let mut host =
            Capture { budget, output: String::new(), preview: Some(Room { columns: 80, rows: 1 }) };
        let line = Some(line).filter(|line| !line.starts_with(':'))?;
        self.clone()
            .run_source(Source::new("", line), &mut host)
            .err()
            .filter(|error| error.kind() == ErrorKind::Input)
    }
}
