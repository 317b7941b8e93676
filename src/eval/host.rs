//! What the calculator needs from whoever runs it.

use super::Calculator;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::render::Room;
use std::io;

pub(crate) trait Host {
    /// The budget of the next statement.
    fn budget(&mut self) -> Budget;

    /// Takes part of the results.
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// Takes part of a result that reads as an expression, and so can be highlighted as one.
    fn write_expression(&mut self, text: &str) -> io::Result<()> {
        self.write(text)
    }

    /// Takes a line that is not a result.
    fn note(&mut self, _line: &str) {}

    /// The size beyond which results are shortened.
    fn room(&self) -> Option<Room> {
        None
    }

    /// Whether statements may read and write files.
    fn allows_files(&self) -> bool {
        true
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

impl Host for Capture<'_> {
    fn budget(&mut self) -> Budget {
        self.budget.clone()
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        if (self.output.len() + text.len()) as u64 > self.budget.max_memory() {
            return Err(io::Error::new(io::ErrorKind::OutOfMemory, "it passes the memory limit"));
        }
        self.output.push_str(text);
        Ok(())
    }

    fn room(&self) -> Option<Room> {
        self.preview
    }

    fn allows_files(&self) -> bool {
        self.preview.is_none()
    }
}
