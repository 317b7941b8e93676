//! Values for a page, which sets mathematics and draws pictures by itself.

use super::printer::Stop;
use super::{Format, Printer, Room, Sink, svg};
use crate::base::error::Result;
use crate::language::value::{Report, Value};
use crate::math::working::Working;
use serde::Serialize;
use std::io;

/// A longer number is left as text, which can break anywhere.
const LONGEST_NUMBER: usize = 40;
const LONGEST_FORMULA: usize = 12_000;

#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(tag = "kind", rename_all = "snake_case")]
pub(crate) enum Typeset {
    Math {
        /// As a script prints it.
        text: String,
        latex: String,
        digits: String,
        /// Whether it is better read as its text.
        is_plain: bool,
    },
    Text {
        text: String,
    },
    Plot {
        svg: String,
        latex: String,
        caption: String,
    },
    Working {
        rows: Vec<WorkingRow>,
    },
}

/// The formula is in LaTeX, and the reason in words that can wrap.
#[derive(Clone, Debug, PartialEq, Serialize)]
pub(crate) struct WorkingRow {
    pub(super) formula: String,
    pub(super) reason: String,
}

impl Sink for String {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.push_str(text);
        Ok(())
    }
}

impl Printer<'_> {
    pub(super) fn in_format(&self, format: Format) -> Printer<'_> {
        Printer::new(format, self.order, self.budget).with_letters(self.letters)
    }

    fn at_prompt(&self, format: Format) -> Printer<'_> {
        self.in_format(format).approximating(true)
    }

    /// Also returns whether all of it had room. What has none is given as at the prompt.
    pub(crate) fn typeset(&self, value: &Value, room: Option<Room>) -> Result<(Typeset, bool)> {
        if let Value::Report(report) = value {
            match &**report {
                Report::Working(working) => return Ok((self.typeset_working(working)?, true)),
                Report::Plot(plot) => {
                    let captions = self.in_format(Format::Unicode).captions(plot, 200)?;
                    let (svg, latex) =
                        (svg(plot, self.budget)?, self.in_format(Format::Latex).text(value)?);
                    return Ok((Typeset::Plot { svg, latex, caption: captions.join(", ") }, true));
                }
                Report::NoSolution | Report::Endless => {}
            }
        }
        let mut shown = String::new();
        let is_whole = self.at_prompt(Format::Text).within(room).print(value, &mut shown)?;
        if !is_whole || shown.len() > LONGEST_FORMULA || matches!(value.unstyled(), Value::Text(_))
        {
            shown.pop();
            return Ok((Typeset::Text { text: shown }, is_whole));
        }
        let text = self.in_format(Format::Text).text(value)?;
        let digits =
            self.at_prompt(Format::Unicode).remark(value)?.trim_start_matches([' ', '#']).into();
        let is_plain =
            text.split(|c: char| !c.is_ascii_digit()).any(|run| run.len() > LONGEST_NUMBER)
                && matches!(value.unstyled(), Value::Math(math) if math.as_number().is_some());
        Ok((
            Typeset::Math {
                text,
                latex: self.at_prompt(Format::Latex).text(value)?,
                digits,
                is_plain,
            },
            true,
        ))
    }

    fn typeset_working(&self, working: &Working) -> Result<Typeset> {
        let rows = self.in_format(Format::Latex).working_rows(working);
        let rows = rows.or_else(|stop| match stop {
            Stop::Failed(error) => Err(error),
            Stop::Full => Ok(Vec::new()),
        });
        Ok(Typeset::Working { rows: rows? })
    }
}
