//! What the calculator needs from whoever runs it.

use super::Calculator;
use crate::base::budget::{Budget, Halt};
use crate::base::error::{Error, Result};
use crate::language::builtins::Effects;
use crate::language::render::{Room, Sink, Typeset};
use std::io;

pub(crate) trait Host: Effects {
    /// The budget of the next statement.
    fn budget(&mut self) -> Budget;

    /// Whether anybody reads notes on doubtful input.
    fn wants_notes(&self) -> bool {
        false
    }

    /// Whether somebody is typing the statements.
    fn is_prompt(&self) -> bool {
        false
    }

    /// Whether the statements are only being tried, and so may do nothing but compute.
    fn is_preview(&self) -> bool {
        false
    }

    /// Whether it sets results itself, unless a format has been chosen.
    fn typesets(&self) -> bool {
        false
    }

    fn show(&mut self, _result: Typeset) -> Result<()> {
        Ok(())
    }

    fn clear_screen(&mut self) {}

    /// Hears that the statement which is running is there for its result.
    fn will_print(&mut self) {}

    /// The size beyond which results are shortened.
    fn room(&self) -> Option<Room> {
        None
    }

    /// Hears of each statement that succeeds.
    fn succeeded(&mut self, _calculator: &Calculator) {}

    /// Decides whether an error ends the run.
    fn failed(&mut self, error: Error) -> Result<()> {
        Err(error)
    }
}

/// Collects the results in a string.
pub(super) struct Capture<'a> {
    pub(super) budget: &'a Budget,
    pub(super) output: String,
    /// For a preview, which is one line and must leave no trace.
    pub(super) preview: Option<Room>,
}

impl Sink for Capture<'_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        let size = (self.output.len() + text.len()) as f64;
        if let Err(Halt::Memory { .. }) = self.budget.check_size(size) {
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, "it passes the memory limit"));
        }
        self.output.push_str(text);
        Ok(())
    }
}

impl Effects for Capture<'_> {
    fn allows_files(&self) -> bool {
        self.preview.is_none()
    }
}

impl Host for Capture<'_> {
    fn budget(&mut self) -> Budget {
        self.budget.clone()
    }

    fn is_prompt(&self) -> bool {
        self.preview.is_some()
    }

    fn is_preview(&self) -> bool {
        self.preview.is_some()
    }

    fn room(&self) -> Option<Room> {
        self.preview
    }
}
