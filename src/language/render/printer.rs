//! The buffer that everything is printed through.

use super::notation::{Fence, Notation, Operator};
use super::wrap::{Page, Room};
use super::{Format, Letters};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::language::value::Value;
use crate::math::{Symbol, VariableOrder};
use std::io;

/// The buffer is handed on at this size, so an endless list takes constant memory.
const FLUSH_BYTES: usize = 1 << 15;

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

/// Where results go, a piece at a time.
pub(crate) trait Sink {
    fn write(&mut self, text: &str) -> io::Result<()>;

    /// Takes part of a result that reads as an expression, and so can be highlighted as one.
    fn write_expression(&mut self, text: &str) -> io::Result<()> {
        self.write(text)
    }

    /// Takes what a step of working has changed.
    fn write_changed(&mut self, text: &str) -> io::Result<()> {
        self.write(text)
    }

    /// Takes the start of a line, and what would end it in good form if no more should come.
    fn write_unfinished(&mut self, text: &str, _ending: &str) -> io::Result<()> {
        self.write(text)
    }
}

/// What a name is wanted for in a saved script.
#[derive(Clone, Copy)]
pub(crate) enum Used {
    AsVariable,
    AsBuiltin,
}

type IsFree<'a> = &'a dyn Fn(&str, Used) -> bool;

pub(crate) struct Printer<'a> {
    pub(super) notation: &'static dyn Notation,
    /// Whether a result is wrapped in a JSON object.
    is_json: bool,
    pub(super) order: &'a VariableOrder,
    pub(super) budget: &'a Budget,
    /// Set while writing a script that must give the very same values. It tells whether a
    /// name will mean there what it does when nothing is bound.
    pub(super) saving: Option<IsFree<'a>>,
    pub(super) letters: Letters,
    /// Set while polynomials are printed by the powers of one variable.
    pub(super) collecting: Option<Symbol>,
    /// Whether a number that does not show its size is followed by its digits.
    pub(super) approximates: bool,
    /// Set inside a JSON string.
    pub(super) escaping: bool,
    buffer: String,
    sink: Option<&'a mut dyn Sink>,
    /// Whether what is printed reads as an expression.
    is_expression: bool,
    /// The JSON brackets that are open, as the characters that close them.
    pub(super) closers: String,
    page: Option<Page>,
    /// Whether rows or columns of a matrix have been left out.
    pub(super) is_elided: bool,
}

impl<'a> Printer<'a> {
    pub(crate) fn new(format: Format, order: &'a VariableOrder, budget: &'a Budget) -> Self {
        let buffer = String::new();
        Self {
            notation: format.notation(),
            is_json: format == Format::Json,
            order,
            budget,
            saving: None,
            letters: Letters::default(),
            collecting: None,
            approximates: false,
            escaping: false,
            buffer,
            sink: None,
            is_expression: false,
            closers: String::new(),
            page: None,
            is_elided: false,
        }
    }

    pub(crate) fn within(self, room: Option<Room>) -> Self {
        Self { page: room.map(Page::new), ..self }
    }

    pub(crate) fn with_letters(self, letters: Letters) -> Self {
        Self { letters, ..self }
    }

    pub(crate) fn approximating(self, approximates: bool) -> Self {
        Self { approximates, ..self }
    }

    pub(crate) fn saving(self, is_free: IsFree<'a>) -> Self {
        Self { saving: Some(is_free), ..self }
    }

    /// Prints a value and a line end. Returns whether all of it had room.
    pub(crate) fn print(mut self, value: &Value, sink: &'a mut dyn Sink) -> Result<bool> {
        self.is_expression = self.notation.is_linear()
            && !self.is_json
            && matches!(value.unstyled(), Value::Math(_) | Value::List(_) | Value::Boolean(_));
        self.sink = Some(sink);
        let digits = if self.is_expression { self.remark(value)? } else { String::new() };
        if let Some(page) = self.page.as_mut().filter(|_| !digits.is_empty()) {
            page.make_room_for(
                &digits,
                value
                    .as_math()
                    .is_some_and(|math| math.as_rational().is_some_and(|own| !own.is_integer())),
            );
        }
        let is_whole = self.whole(value)?;
        match &self.page {
            Some(page) => page.put_remark(&digits, &mut self.buffer),
            None => self.buffer.push_str(&digits),
        }
        self.buffer.push('\n');
        self.flush(false)?;
        Ok(is_whole)
    }

    /// The digits that follow a number which does not show its size, as a comment.
    pub(super) fn remark(&self, value: &Value) -> Result<String> {
        match value.unstyled() {
            Value::Math(math) if self.approximates && value.hides_its_size() => {
                self.capture(|printer| printer.approximation(math))
            }
            _ => Ok(String::new()),
        }
    }

    pub(crate) fn text(mut self, value: &Value) -> Result<String> {
        self.whole(value)?;
        Ok(self.buffer)
    }

    fn whole(&mut self, value: &Value) -> Result<bool> {
        if let Some(page) = &mut self.page {
            page.breaks_lines = self.notation.is_linear()
                && !self.is_json
                && !matches!(value.unstyled(), Value::Text(_) | Value::Report(_));
        }
        let outcome =
            match self.page.as_ref().filter(|page| page.breaks_lines).map(Page::lines_left) {
                _ if self.is_json => self.json(value),
                Some(lines @ 2..) if has_grids(value) => self.grids(value, lines),
                _ => self.value(value),
            };
        match outcome {
            Ok(()) => Ok(!self.is_elided),
            Err(Stop::Full) => {
                self.buffer.push('…');
                Ok(false)
            }
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    /// What `write` prints, as a string, whatever the room.
    pub(super) fn capture(&self, write: impl FnOnce(&mut Printer) -> Printed) -> Result<String> {
        let collecting = self.collecting.clone();
        let mut printer = Printer { saving: self.saving, collecting, ..self.fresh() };
        match write(&mut printer) {
            Err(Stop::Failed(error)) => Err(error),
            _ => Ok(printer.buffer),
        }
    }

    pub(super) fn screen_width(&self) -> Option<usize> {
        self.page.as_ref().map(|page| page.columns)
    }

    pub(super) fn cells_left(&self) -> Option<usize> {
        self.page.as_ref().map(Page::cells_left)
    }

    pub(super) fn push(&mut self, text: &str) -> Printed {
        // JSON can be ended in good form only inside a string, or after an item.
        if self.closers.is_empty() || self.escaping {
            self.make_room()?;
        }
        if self.escaping {
            return self.append(&super::escape::json(text));
        }
        self.append(text)
    }

    /// Prints what a step of working has changed, so that the sink can colour it.
    pub(super) fn changed(&mut self, text: &str) -> Printed {
        if self.is_json || self.sink.is_none() {
            return self.push(text);
        }
        self.flush(false)?;
        self.push(text)?;
        let (text, sink) = (std::mem::take(&mut self.buffer), self.sink.as_mut());
        Ok(sink
            .map_or(Ok(()), |sink| sink.write_changed(&text))
            .map_err(|error| Error::output(&error))?)
    }

    /// Hands on the buffer if it is full.
    pub(super) fn make_room(&mut self) -> Printed {
        if self.buffer.len() >= FLUSH_BYTES {
            self.flush(true)?;
            self.budget.check_size(self.buffer.len() as f64)?;
        }
        Ok(())
    }

    pub(super) fn append(&mut self, text: &str) -> Printed {
        if self.buffer.len() + text.len() > self.buffer.capacity().max(FLUSH_BYTES) {
            let more = text.len() + self.buffer.len() / 4;
            self.budget.check_room(more as f64)?;
            self.buffer.reserve_exact(more);
        }
        let Some(page) = &mut self.page else {
            self.buffer.push_str(text);
            return Ok(());
        };
        text.chars().all(|c| page.put(c, &mut self.buffer)).then_some(()).ok_or(Stop::Full)
    }

    /// One with the same notation that has printed nothing, and has no room or sink.
    pub(super) fn fresh(&self) -> Self {
        let plain = Printer::new(Format::Text, self.order, self.budget);
        Self { notation: self.notation, letters: self.letters, ..plain }
    }

    pub(super) fn operator(&mut self, operator: Operator) -> Printed {
        self.push(self.notation.operator(operator))
    }

    pub(super) fn between(
        &mut self,
        [open, close]: [&str; 2],
        inside: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        self.push(open)?;
        inside(self)?;
        self.push(close)
    }

    pub(super) fn fenced(
        &mut self,
        fence: Fence,
        inside: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        self.between(self.notation.fence(fence), inside)
    }

    /// A fraction, with `slash` for its line if it is not stacked. Each part is told whether it
    /// stands in a line of text, where it may need brackets.
    pub(super) fn over(
        &mut self,
        above: impl FnOnce(&mut Self, bool) -> Printed,
        slash: &'static str,
        below: impl FnOnce(&mut Self, bool) -> Printed,
    ) -> Printed {
        let stacked = self.notation.stacked_fraction();
        let [open, line, close] = stacked.unwrap_or(["", slash, ""]);
        self.between([open, line], |printer| above(printer, stacked.is_none()))?;
        self.between(["", close], |printer| below(printer, stacked.is_none()))
    }

    /// The name of a built-in and its opening bracket.
    pub(super) fn call(&mut self, builtin: &str) -> Printed {
        self.push(if self.saving.is_some_and(|is_free| !is_free(builtin, Used::AsBuiltin)) {
            "\\"
        } else {
            ""
        })?;
        self.push(&self.notation.function(builtin))?;
        self.push("(")
    }

    pub(super) fn bracketed(
        &mut self,
        needed: bool,
        inside: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        self.between(if needed { ["(", ")"] } else { ["", ""] }, inside)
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
        let [open, line_end, close] = self.notation.rows();
        self.between([open, close], |printer| printer.join(rows, line_end, print))
    }

    pub(super) fn words(&mut self, words: &str) -> Printed {
        self.push(&self.notation.words(words))
    }

    fn flush(&mut self, unfinished: bool) -> Result<()> {
        let Some(sink) = &mut self.sink else { return Ok(()) };
        let movable = self
            .page
            .as_ref()
            .filter(|page| unfinished && page.breaks_lines)
            .map_or(0, |page| page.unsettled);
        let kept = self.buffer.split_off(self.buffer.len() - movable);
        let written = match self.closers.strip_prefix('}').filter(|_| unfinished) {
            Some(inner) => {
                let quote = if self.escaping { "\"" } else { "" };
                let inner: String = inner.chars().rev().collect();
                sink.write_unfinished(
                    &self.buffer,
                    &format!("{quote}{inner},\"incomplete\":true}}\n"),
                )
            }
            None if self.is_expression => sink.write_expression(&self.buffer),
            None => sink.write(&self.buffer),
        };
        self.buffer.replace_range(.., &kept);
        written.map_err(|error| Error::output(&error))
    }
}

/// Whether it is a matrix, or a list of them.
pub(super) fn has_grids(value: &Value) -> bool {
    let is_matrix = |item: &Value| matches!(item, Value::List(list) if list.is_matrix());
    let parts = if let Value::List(list) = value { list.stored() } else { &[] };
    is_matrix(value) || !parts.is_empty() && parts.iter().all(is_matrix)
}
