//! Runs statements, for the prompt, scripts and programs alike.

mod advice;
mod commands;
mod earlier;
mod host;
mod show;
/// The value of one expression, with nothing defined and no use of files.
pub(crate) fn evaluate(text: &str) -> Result<Value> {
    let (budget, session, source) =
        (&Budget::default(), Session::default(), Arc::new(Source::new("<input>", text)));
    check_script(text.as_bytes(), budget)?;
    let script = Script::new(&source.text);
    check_length(&script, budget)?;
    let mut reader = script.reader();
    let mut next = || reader(&|word| Scope::new(&session, &source).role(word));
    let value = match (next(), next()) {
        (Some(Err(error)), _) => Err(error),
        (Some(Ok(Statement { kind: StatementKind::Show(expr), .. })), None) => {
            Evaluator::new(&session, &source, budget, &mut NoEffects).value(&expr)
        }
        _ => Err(Error::new("expected one expression")),
    };
    value.map_err(|error| error.in_source(&source))
}

#[cfg(test)]
mod tests;

use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result};
use crate::base::source::Source;
use crate::base::stack::deep;
use crate::base::text::check_script;
use crate::language::builtins::{NoEffects, builtin};
use crate::language::eval::{Evaluator, Function, Meaning, Scope, Session, check_bindable};
use crate::language::notes::{is_given_once, notes};
use crate::language::render::{Format, Room};
use crate::language::syntax::{
    ChangeMode, Expr, ExprKind, Name, Roles, Script, Statement, StatementKind,
};
use crate::language::value::Value;
use crate::money::DecimalMark;
pub(crate) use commands::{
    Article, Completes, articles, builtins_about, commands, help_topics, topic_titles,
};
use commands::{SAVED_HEADER, run_command};
use host::Capture;
pub(crate) use host::Host;
use show::Shortened;
use std::path::PathBuf;
use std::sync::Arc;
use std::time::Duration;
use web_time::Instant;

/// The memory that a token of a statement takes, with its share of the syntax tree.
const BYTES_PER_TOKEN: f64 = 80.0;

fn check_length(script: &Script, budget: &Budget) -> Result<()> {
    Ok(budget.check_room(script.longest_statement() as f64 * BYTES_PER_TOKEN)?)
}

/// A session of the calculator: its definitions, variable order and format.
///
/// Clones are cheap and independent.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    session: Session,
    /// What `:full` prints.
    shortened: Option<Shortened>,
    /// What a bare `:steps` works.
    earlier: Option<earlier::Earlier>,
    /// The scripts that are running, outermost first.
    loading: Vec<PathBuf>,
    /// The notes that are given only once, and have been.
    noted: Vec<String>,
}

/// Whether to go on after a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Quit,
}

/// What one statement runs with.
struct Turn<'a> {
    source: &'a Arc<Source>,
    budget: &'a Budget,
    host: &'a mut dyn Host,
}

impl Calculator {
    /// A calculator with nothing defined.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs statements, and returns what they print. It stops at the first that fails, which
    /// changes nothing. As in a script, statements may read and write files.
    pub fn run(&mut self, statements: &str) -> Result<String, Error> {
        self.run_within(statements, &Budget::default())
    }

    /// [`run`](Self::run), on a budget that all the statements share.
    pub fn run_within(&mut self, statements: &str, budget: &Budget) -> Result<String, Error> {
        check_script(statements.as_bytes(), budget)?;
        let mut host = Capture { budget, output: String::new(), preview: None };
        self.run_source(Source::new("<input>", statements), &mut host)?;
        Ok(host.output)
    }

    pub(crate) fn run_source(&mut self, source: Source, host: &mut dyn Host) -> Result<Flow> {
        let source = Arc::new(source);
        self.run_script(&source, &Script::new(&source.text), host)
    }

    pub(crate) fn run_script(
        &mut self,
        source: &Arc<Source>,
        script: &Script,
        host: &mut dyn Host,
    ) -> Result<Flow> {
        check_length(script, &host.budget())?;
        let mut reader = script.reader();
        loop {
            let budget = &host.budget();
            match self.run_next(&mut reader, &mut Turn { source, budget, host }) {
                Ok(None) => break,
                Ok(Some(Flow::Quit)) => return Ok(Flow::Quit),
                Ok(Some(Flow::Continue)) => host.succeeded(self),
                // A preview shows no errors.
                Err(error) if host.is_preview() => return Err(error),
                Err(error) => host.failed(self.advised(error, source, script, budget))?,
            }
        }
        Ok(Flow::Continue)
    }

    /// Runs a script as part of one statement: its first error stops it.
    fn run_nested(&mut self, source: Source, outer: &mut Turn) -> Result<Flow> {
        let source = &Arc::new(source);
        let script = Script::new(&source.text);
        check_length(&script, outer.budget)?;
        let (mut reader, turn) =
            (script.reader(), &mut Turn { source, budget: outer.budget, host: outer.host });
        while let Some(flow) = self.run_next(&mut reader, turn)? {
            if flow == Flow::Quit {
                return Ok(flow);
            }
        }
        Ok(Flow::Continue)
    }

    /// `None` if there is no statement left.
    fn run_next(
        &mut self,
        reader: &mut impl FnMut(Roles) -> Option<Result<Statement>>,
        turn: &mut Turn,
    ) -> Result<Option<Flow>> {
        let statement = reader(&|word| Scope::new(&self.session, turn.source).role(word));
        let run = |statement: Statement| Ok(self.execute(&statement, turn).at(statement.span)?.0);
        statement
            .map(|parsed| parsed.and_then(run))
            .transpose()
            .map_err(|error| error.in_source(turn.source))
    }

    /// Also returns the time taken, without that of printing a result.
    fn execute(&mut self, statement: &Statement, turn: &mut Turn) -> Result<(Flow, Duration)> {
        turn.budget.check_time()?;
        let start = Instant::now();
        let kind = &statement.kind;
        if turn.host.is_preview()
            && !matches!(
                kind,
                StatementKind::Show(_) | StatementKind::Bind(..) | StatementKind::Define { .. }
            )
        {
            return Err(Error::new("a preview only computes"));
        }
        let mut flow = Flow::Continue;
        let mut evaluated = None;
        self.note_earlier(statement, turn);
        match kind {
            StatementKind::Show(Expr { kind: ExprKind::Change(change), .. })
                if change.mode == ChangeMode::All =>
            {
                let request = self.evaluator(turn).request(change)?;
                self.show_solutions(request, turn.host.room(), turn)?;
            }
            StatementKind::Show(expr) => {
                turn.host.will_print();
                let value = self.evaluator(turn).statement(expr)?;
                evaluated = Some(start.elapsed());
                let notes = self.notes(kind, Some(&value), turn);
                self.show_result(value, turn)?;
                notes.iter().for_each(|note| turn.host.note(note));
            }
            StatementKind::Bind(name, expr) => {
                check_bindable(&name.text).at(name.span)?;
                let value = self.evaluator(turn).value(expr)?;
                evaluated = Some(start.elapsed());
                if matches!(value, Value::Nothing) {
                    return Err(value.mismatch("a value to bind").at(expr.span));
                }
                self.define(kind, name, Meaning::Value(value), turn)?;
            }
            StatementKind::Define { name, parameters, body } => {
                check_bindable(&name.text).at(name.span)?;
                let function = Function::new(name, parameters, body, &self.session, turn.source)?;
                self.define(kind, name, Meaning::Function(function), turn)?;
            }
            StatementKind::Command { name, argument } => {
                flow = run_command(self, *name, *argument, turn)?
            }
            StatementKind::Time(timed) => {
                let (flow, elapsed) = deep(|| self.execute(timed, turn))?;
                turn.host.note(&format!("time: {:.3} ms", elapsed.as_secs_f64() * 1e3));
                return Ok((flow, elapsed));
            }
            StatementKind::Steps(None) => self.work_earlier(turn)?,
            StatementKind::Steps(Some(expr)) => {
                let (steps, value) = self.evaluator(turn).worked(expr)?;
                let notes = self.notes(kind, Some(&value), turn);
                self.show(&steps.into(), turn)?;
                self.show_result(value, turn)?;
                notes.iter().for_each(|note| turn.host.note(note));
            }
        }
        Ok((flow, evaluated.unwrap_or_else(|| start.elapsed())))
    }

    fn define(
        &mut self,
        statement: &StatementKind,
        name: &Name,
        meaning: Meaning,
        turn: &mut Turn,
    ) -> Result<()> {
        let notes = self.notes(statement, meaning.as_value(), turn);
        self.session.define(name.text.clone(), meaning, turn.budget)?;
        notes.iter().for_each(|note| turn.host.note(note));
        Ok(())
    }

    /// What `:save` wrote is meant as it stands, and gets none.
    fn notes(
        &mut self,
        statement: &StatementKind,
        result: Option<&Value>,
        turn: &Turn,
    ) -> Vec<String> {
        if !turn.host.wants_notes() || turn.source.text.starts_with(SAVED_HEADER) {
            return Vec::new();
        }
        let scope = Scope::new(&self.session, turn.source);
        let mut notes = notes(statement, result, &scope, &self.session.order, &turn.source.text);
        notes.retain(|note| !self.noted.contains(note));
        self.noted.extend(notes.iter().filter(|note| is_given_once(note)).cloned());
        notes
    }

    fn evaluator<'a>(&'a self, turn: &'a mut Turn) -> Evaluator<'a> {
        Evaluator::new(&self.session, turn.source, turn.budget, turn.host)
    }

    /// What a line would print, on one line of `columns`, if it only computes and is quick.
    pub(crate) fn preview(&self, line: &str, columns: usize, budget: &Budget) -> Option<String> {
        let source = Arc::new(Source::new("", line));
        let script = Script::new(&source.text);
        let mut host =
            Capture { budget, output: String::new(), preview: Some(Room { columns, rows: 1 }) };
        self.clone().run_script(&source, &script, &mut host).ok()?;
        let mut lines = host.output.lines();
        lines.next().filter(|_| lines.next().is_none()).map(str::to_owned)
    }

    pub(crate) fn set_format(&mut self, format: Format) {
        self.session.preferences.format = format;
    }

    pub(crate) fn set_decimal_mark(&mut self, mark: Option<DecimalMark>) {
        self.session.preferences.decimal_mark = mark;
    }

    /// The names that are bound or declared.
    pub(crate) fn names(&self) -> impl Iterator<Item = &str> {
        let declared = self.session.order.declared().iter().map(|variable| variable.name());
        self.session.definitions().keys().map(|name| &**name).chain(declared)
    }

    /// How a built-in or a defined function is called.
    pub(crate) fn signature(&self, name: &str) -> Option<String> {
        match self.session.definitions().get(name).map(|definition| &definition.meaning) {
            Some(Meaning::Function(function)) => Some(function.signature(name)),
            Some(Meaning::Value(_)) => None,
            None => builtin(name).map(|builtin| builtin.signature.into()),
        }
    }
}
