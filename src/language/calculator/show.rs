//! Prints results, shortened to the screen where there is one.

use crate::base::error::Result;
use crate::language::builtins::Request;
use crate::language::calculator::{Calculator, Turn};
use crate::language::eval::{ANS, Meaning, Session};
use crate::language::render::{Format, Printer, Room, size_of_value};
use crate::language::value::{ListBuilder, Report, Value};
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
    pub(super) fn show_result(&mut self, value: Value, turn: &mut Turn) -> Result<()> {
        if matches!(value, Value::Nothing) {
            return Ok(());
        }
        self.show(&value, turn)?;
        self.session.define(ANS_NAME.clone(), Meaning::Value(value), turn.budget)
    }

    pub(super) fn show(&mut self, value: &Value, turn: &mut Turn) -> Result<()> {
        // A picture or some working is of no use in part, and has a limit of its own.
        let is_laid_out = match value {
            Value::Report(report) => {
                matches!(**report, Report::Plot(_) | Report::Working(_))
            }
            _ => false,
        };
        let room = turn.host.room().map(|room| if is_laid_out { room.endless() } else { room });
        self.shortened = None;
        if !self.print(value, room, turn)? {
            let size = size_of_value(value, turn.budget)?;
            turn.host.note(&format!("shortened from {size}; `:full` prints it all"));
            self.shortened = Some(Shortened::Value(value.clone()));
        }
        Ok(())
    }

    /// Returns whether all of it had room.
    pub(super) fn print(&self, value: &Value, room: Option<Room>, turn: &mut Turn) -> Result<bool> {
        let Session { preferences, order, .. } = &self.session;
        let printer =
            Printer::new(preferences.format, order, turn.budget).with_letters(preferences.letters);
        if turn.host.typesets() && preferences.format == Format::Text {
            let (result, is_whole) = printer.typeset(value, room)?;
            return turn.host.show(result).map(|()| is_whole);
        }
        printer.approximating(turn.host.is_prompt()).within(room).print(value, turn.host)
    }

    /// Prints the solutions of `change all` as they are found. They become `ans` if they all fit.
    pub(super) fn show_solutions(
        &mut self,
        request: Request,
        room: Option<Room>,
        turn: &mut Turn,
    ) -> Result<()> {
        let budget = turn.budget;
        let mut kept = Some(ListBuilder::default());
        let mut printed = 0;
        let flow = request.each_solution(budget, |solution| {
            if room.is_some_and(|room| printed > room.rows) {
                return Ok(ControlFlow::Break(()));
            }
            printed += 1;
            self.print(&solution, turn.host.room().map(Room::endless), turn)?;
            // The list is a convenience, which must not crowd out the search.
            let share = budget.clone().with_max_memory(budget.max_memory() / 8);
            kept.take_if(|list| list.push(solution, &share).is_err());
            Ok(ControlFlow::Continue(()))
        })?;
        self.shortened = None;
        match kept {
            _ if flow.is_break() => {
                turn.host.note(
                    "there are more; `:full` prints them all, and `change count` counts them",
                );
                self.shortened = Some(Shortened::Solutions(request.into()));
                self.session.unset(ANS);
            }
            _ if printed == 0 => return self.show_result(Report::NoSolution.into(), turn),
            Some(list) => {
                let solutions = request.solutions(list.finish()?);
                self.session.define(ANS_NAME.clone(), Meaning::Value(solutions), budget)?;
            }
            None => _ = self.session.unset(ANS),
        }
        Ok(())
    }
}
