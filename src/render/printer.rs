//! The buffer that everything is printed through.

use super::Format;
use crate::budget::Budget;
use crate::error::{Error, Result};
use crate::poly::{Variable, VariableOrder};
use crate::value::Value;
use std::io;

/// The buffer is handed on at this size, so an endless list takes constant memory.
const FLUSH_BYTES: usize = 1 << 15;

/// How much may be printed before a result is cut short.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
}

/// Why printing ended early.
pub(super) enum Stop {
    Full,
    Failed(Error),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Self::Failed(error.into())
    }
}

pub(super) type Printed = Result<(), Stop>;

type Sink<'a> = &'a mut dyn FnMut(&str) -> io::Result<()>;

pub(crate) struct Printer<'a> {
    pub(super) format: Format,
    pub(super) order: &'a VariableOrder,
    pub(super) budget: &'a Budget,
    /// Set while writing a script that must give the very same values. It tells whether a
    /// variable's name will mean that variable there.
    pub(super) saving: Option<&'a dyn Fn(&Variable) -> bool>,
    /// Set inside a JSON string.
    pub(super) escaping: bool,
    buffer: String,
    sink: Option<Sink<'a>>,
    /// The width of the screen, and how many of its cells are still free.
    room: Option<(usize, usize)>,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(format: Format, order: &'a VariableOrder, budget: &'a Budget) -> Self {
        let buffer = String::new();
        Self {
            format,
            order,
            budget,
            saving: None,
            escaping: false,
            buffer,
            sink: None,
            room: None,
        }
    }

    pub(crate) fn within(self, room: Option<Room>) -> Self {
        Self {
            room: room
                .map(|room| (room.columns.max(1), room.columns.max(1).saturating_mul(room.rows))),
            ..self
        }
    }

    pub(crate) fn saving(self, is_free: &'a dyn Fn(&Variable) -> bool) -> Self {
        Self { saving: Some(is_free), ..self }
    }

    /// Prints a value and a line end. Returns whether all of it had room.
    pub(crate) fn print(mut self, value: &Value, sink: Sink<'a>) -> Result<bool> {
        self.sink = Some(sink);
        let outcome = self.whole(value);
        let started = !self.buffer.is_empty();
        if outcome.is_ok() || started {
            self.buffer.push('\n');
            self.flush()?;
        }
        outcome
    }

    pub(crate) fn text(mut self, value: &Value) -> Result<String> {
        self.whole(value)?;
        Ok(self.buffer)
    }

    fn whole(&mut self, value: &Value) -> Result<bool> {
        let outcome =
            if self.format == Format::Json { self.json(value) } else { self.value(value) };
        match outcome {
            Ok(()) => Ok(true),
            Err(Stop::Full) => {
                self.buffer.push('…');
                Ok(false)
            }
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    /// What `write` prints, as a string, whatever the room.
    pub(super) fn capture(&self, write: impl FnOnce(&mut Printer) -> Printed) -> Result<String> {
        let mut printer = Printer::new(self.format, self.order, self.budget);
        match write(&mut printer) {
            Err(Stop::Failed(error)) => Err(error),
            _ => Ok(printer.buffer),
        }
    }

    pub(super) fn screen_width(&self) -> Option<usize> {
        self.room.map(|(columns, _)| columns)
    }

    pub(super) fn cells_left(&self) -> Option<usize> {
        self.room.map(|(_, cells)| cells)
    }

    pub(super) fn push(&mut self, text: &str) -> Printed {
        if self.buffer.len() >= FLUSH_BYTES {
            self.flush()?;
            self.budget.check_size(self.buffer.len() as f64)?;
        }
        if self.escaping {
            return self.append(&super::escape::json(text));
        }
        self.append(text)
    }

    fn append(&mut self, text: &str) -> Printed {
        let Some((columns, cells)) = &mut self.room else {
            self.buffer.push_str(text);
            return Ok(());
        };
        for c in text.chars() {
            *cells = cells.checked_sub(1).ok_or(Stop::Full)?;
            if c == '\n' {
                *cells -= *cells % *columns;
            }
            self.buffer.push(c);
        }
        Ok(())
    }

    /// Pushes the one of three spellings that suits the format.
    pub(super) fn choose(&mut self, text: &str, unicode: &str, latex: &str) -> Printed {
        self.push(match self.format {
            Format::Text | Format::Json => text,
            Format::Unicode => unicode,
            Format::Latex => latex,
        })
    }

    /// Prints each item, with `separator` between.
    pub(super) fn join<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        separator: &str,
        mut print: impl FnMut(&mut Self, T) -> Printed,
    ) -> Printed {
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                self.push(separator)?;
            }
            print(self, item)?;
        }
        Ok(())
    }

    /// Prints rows of output: a line each, or in LaTeX the rows of one array.
    pub(super) fn lines<T>(
        &mut self,
        rows: impl IntoIterator<Item = T>,
        print: impl FnMut(&mut Self, T) -> Printed,
    ) -> Printed {
        self.choose("", "", r"\begin{array}{l} ")?;
        self.join(rows, if self.format == Format::Latex { r" \\ " } else { "\n" }, print)?;
        self.choose("", "", r" \end{array}")
    }

    /// Prints ordinary words, which LaTeX must not set as mathematics.
    pub(super) fn words(&mut self, words: &str) -> Printed {
        match self.format {
            Format::Latex => self.push(&format!(r"\text{{{}}}", super::escape::latex(words))),
            _ => self.push(&super::visible(words)),
        }
    }

    fn flush(&mut self) -> Result<()> {
        if let Some(sink) = &mut self.sink {
            sink(&self.buffer).map_err(|error| Error::output(&error))?;
            self.buffer.clear();
        }
        Ok(())
    }
}
