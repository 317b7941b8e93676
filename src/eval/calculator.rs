//! Runs statements, for the prompt, scripts and programs alike.

use super::commands::run_command;
use super::evaluator::Evaluator;
use super::function::Function;
use super::host::{Capture, Host};
use super::session::{Meaning, Session, check_bindable};
use super::show::Shortened;
use crate::budget::Budget;
use crate::error::{At, Error, Result};
use crate::input::DecimalMark;
use crate::render::{Format, Room};
use crate::source::Source;
use crate::stack::deep;
use crate::syntax::{ChangeMode, ExprKind, Script, Statement, StatementKind};
use crate::value::{Report, Value};
use std::path::PathBuf;
use std::sync::Arc;
use std::time::{Duration, Instant};

/// The memory that a token of a statement takes, with its share of the syntax tree.
const BYTES_PER_TOKEN: f64 = 80.0;

/// A session of the calculator: its definitions, variable order and format.
///
/// Clones are cheap and independent.
#[derive(Clone, Debug, Default)]
pub struct Calculator {
    pub(super) session: Session,
    /// What `:full` prints.
    pub(super) shortened: Option<Shortened>,
    /// The scripts that are running, outermost first.
    pub(super) loading: Vec<PathBuf>,
}

/// Whether to go on after a statement.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flow {
    Continue,
    Quit,
}

/// What one statement runs with.
pub(super) struct Context<'a> {
    pub(super) source: &'a Arc<Source>,
    pub(super) budget: &'a Budget,
    pub(super) host: &'a mut dyn Host,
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
        crate::input::check_size(statements.len(), budget)?;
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
        host.budget().check_room(script.longest_statement() as f64 * BYTES_PER_TOKEN)?;
        for statement in script.statements() {
            let context = &mut Context { source, budget: &host.budget(), host };
            match statement
                .and_then(|statement| self.execute(&statement, context).at(statement.span))
            {
                Ok((Flow::Quit, _)) => return Ok(Flow::Quit),
                Ok((Flow::Continue, _)) => host.succeeded(self),
                Err(error) => host.failed(error.in_source(source))?,
            }
        }
        Ok(Flow::Continue)
    }

    /// Runs a script as part of one statement: its first error stops it.
    pub(super) fn run_nested(&mut self, source: Source, outer: &mut Context) -> Result<Flow> {
        let source = &Arc::new(source);
        let script = Script::new(&source.text);
        outer.budget.check_room(script.longest_statement() as f64 * BYTES_PER_TOKEN)?;
        let context = &mut Context { source, budget: outer.budget, host: outer.host };
        for statement in script.statements() {
            let outcome = statement
                .and_then(|statement| self.execute(&statement, context).at(statement.span));
            if outcome.map_err(|error| error.in_source(source))?.0 == Flow::Quit {
                return Ok(Flow::Quit);
            }
        }
        Ok(Flow::Continue)
    }

    /// Also returns the time taken, without that of printing a result.
    fn execute(
        &mut self,
        statement: &Statement,
        context: &mut Context,
    ) -> Result<(Flow, Duration)> {
        context.budget.check_time()?;
        let start = Instant::now();
        let mut flow = Flow::Continue;
        match &statement.kind {
            StatementKind::Show(expr) => match &expr.kind {
                ExprKind::Change(change) if change.mode == ChangeMode::All => {
                    let request = self.evaluator(context).request(change)?;
                    self.show_solutions(request, context.host.room(), context)?;
                }
                _ => {
                    let value = self.evaluator(context).value(expr)?;
                    let elapsed = start.elapsed();
                    self.show_result(value, context)?;
                    return Ok((flow, elapsed));
                }
            },
            StatementKind::Bind(name, expr) => {
                check_bindable(&name.text).at(name.span)?;
                let value = self.evaluator(context).value(expr)?;
                let elapsed = start.elapsed();
                if matches!(value, Value::Nothing) {
                    return Err(value.mismatch("a value to bind").at(expr.span));
                }
                self.session.define(name.text.clone(), Meaning::Value(value), context.budget)?;
                return Ok((flow, elapsed));
            }
            StatementKind::Define { name, parameters, body } => {
                check_bindable(&name.text).at(name.span)?;
                let function =
                    Function::new(name, parameters, body, &self.session, context.source)?;
                self.session.define(
                    name.text.clone(),
                    Meaning::Function(function),
                    context.budget,
                )?;
            }
            StatementKind::Command { name, argument } => {
                flow = run_command(self, *name, *argument, context)?
            }
            StatementKind::Time(timed) => {
                let (flow, elapsed) = deep(|| self.execute(timed, context))?;
                context.host.note(&format!("time: {:.3} ms", elapsed.as_secs_f64() * 1e3));
                return Ok((flow, elapsed));
            }
            StatementKind::Steps(expr) => {
                let (steps, value) = self.evaluator(context).worked(expr)?;
                self.show(&Report::Steps(steps).into(), context)?;
                self.show_result(value, context)?;
            }
        }
        Ok((flow, start.elapsed()))
    }

    fn evaluator<'a>(&'a self, context: &'a mut Context) -> Evaluator<'a> {
        Evaluator::new(&self.session, context.source, context.budget, context.host)
    }

    /// What a line would print, on one line of `columns`, if it only computes and is quick.
    pub(crate) fn preview(&self, line: &str, columns: usize, budget: &Budget) -> Option<String> {
        let source = Arc::new(Source::new("", line));
        let script = Script::new(&source.text);
        let is_pure = |statement: Result<Statement>| {
            use StatementKind::{Bind, Define, Show};
            matches!(statement, Ok(Statement { kind: Show(_) | Bind(..) | Define { .. }, .. }))
        };
        if !script.statements().all(is_pure) {
            return None;
        }
        let mut host =
            Capture { budget, output: String::new(), preview: Some(Room { columns, rows: 1 }) };
        self.clone().run_script(&source, &script, &mut host).ok()?;
        let mut lines = host.output.lines();
        lines.next().filter(|_| lines.next().is_none()).map(str::to_owned)
    }

    pub(crate) fn set_format(&mut self, format: Format) {
        self.session.format = format;
    }

    pub(crate) fn set_decimal_mark(&mut self, mark: Option<DecimalMark>) {
        self.session.decimal_mark = mark;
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
            _ => super::builtin(name).map(|builtin| builtin.signature.into()),
        }
    }
}
