//! Prints results, shortened to the screen where there is one.

use super::calculator::{Calculator, Context};
use super::change::Request;
use super::session::{ANS, Meaning};
use crate::error::Result;
use crate::render::{Format, Printer, Room, size_of_value};
use crate::value::{ListBuilder, Report, Value};
use std::ops::ControlFlow;
use std::sync::{Arc, LazyLock};

static ANS_NAME: LazyLock<Arc<str>> = LazyLock::new(|| ANS.into());

/// A result of which only the start was printed.
#[derive(Clone, Debug)]
pub(super) enum Shortened {
    Value(Value),
    /// `change all`, whose search was stopped when the screen was full.
    Solutions(Arc<Request>),
}

impl Calculator {
    /// Prints a value and makes it `ans`.
    pub(super) fn show_result(&mut self, value: Value, context: &mut Context) -> Result<()> {
        if matches!(value, Value::Nothing) {
            return Ok(());
        }
        self.show(&value, context)?;
        self.session.define(ANS_NAME.clone(), Meaning::Value(value), context.budget)
    }

    pub(super) fn show(&mut self, value: &Value, context: &mut Context) -> Result<()> {
        // A picture or some working is of no use in part, and has a limit of its own.
        let is_laid_out = match value {
            Value::Report(report) => matches!(**report, Report::Plot(_) | Report::Steps(_)),
            _ => false,
        };
        let room = context
            .host
            .room()
            .map(|room| if is_laid_out { Room { rows: usize::MAX, ..room } } else { room });
        self.shortened = None;
        if !self.print(value, room, context)? {
            let size = size_of_value(value, context.budget)?;
            context.host.note(&format!("shortened from {size}; `:full` prints it all"));
            self.shortened = Some(Shortened::Value(value.clone()));
        }
        Ok(())
    }

    /// Returns whether all of it had room.
    pub(super) fn print(
        &self,
        value: &Value,
        room: Option<Room>,
        context: &mut Context,
    ) -> Result<bool> {
        let Context { budget, host, .. } = context;
        let is_expression = matches!(self.session.format, Format::Text | Format::Unicode)
            && matches!(value.unstyled(), Value::Math(_) | Value::List(_) | Value::Boolean(_));
        let mut sink =
            |text: &str| if is_expression { host.write_expression(text) } else { host.write(text) };
        Printer::new(self.session.format, &self.session.order, budget)
            .within(room)
            .print(value, &mut sink)
    }

    /// Prints the solutions of `change all` as they are found. They become `ans` if they all fit.
    pub(super) fn show_solutions(
        &mut self,
        request: Request,
        room: Option<Room>,
        context: &mut Context,
    ) -> Result<()> {
        let budget = context.budget;
        let mut kept = Some(ListBuilder::default());
        let mut printed = 0;
        let flow = request.each_solution(budget, |solution| {
            if room.is_some_and(|room| printed > room.rows) {
                return Ok(ControlFlow::Break(()));
            }
            printed += 1;
            self.print(&solution, None, context)?;
            // The list is a convenience, which must not crowd out the search.
            let share = budget.clone().with_max_memory(budget.max_memory() / 8);
            kept.take_if(|list| list.push(solution, &share).is_err());
            Ok(ControlFlow::Continue(()))
        })?;
        self.shortened = None;
        match kept {
            _ if flow.is_break() => {
                context.host.note(
                    "there are more; `:full` prints them all, and `change count` counts them",
                );
                self.shortened = Some(Shortened::Solutions(request.into()));
                self.session.unset(ANS);
            }
            _ if printed == 0 => return self.show_result(Report::NoSolution.into(), context),
            Some(list) => {
                let solutions = request.solutions(list.finish()?);
                self.session.define(ANS_NAME.clone(), Meaning::Value(solutions), budget)?;
            }
            None => _ = self.session.unset(ANS),
        }
        Ok(())
    }
}
