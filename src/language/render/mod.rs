//! Values and errors to text, Unicode, LaTeX and JSON.

mod algebraic;
mod display;
mod error;
mod escape;
mod field;
mod formula;
mod json;
mod long_division;
mod matrix;
mod notation;
mod number;
mod plot;
mod polynomial;
mod printer;
mod quotient;
mod report;
mod roots;
mod solutions;
mod steps;
mod styled;
mod typeset;
mod value;
mod working;
mod wrap;

pub(crate) use algebraic::Letters;
pub(crate) use error::{Excerpt, Tone, describe_error};
pub(crate) use escape::{json_string, quoted, visible};
pub(crate) use number::{amount_text, money_places};
pub(crate) use plot::svg;
pub(crate) use printer::{Printer, Sink, Used};
pub(crate) use typeset::Typeset;
pub(crate) use value::size_of_value;
pub(crate) use wrap::{Room, wrap};

/// How results print.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Format {
    #[default]
    Text,
    Unicode,
    Latex,
    Json,
}

impl Format {
    pub(crate) const NAMES: [(&str, Self); 4] = [
        ("text", Self::Text),
        ("unicode", Self::Unicode),
        ("latex", Self::Latex),
        ("json", Self::Json),
    ];

    pub(crate) fn named(name: &str) -> Option<Self> {
        Self::NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name)).map(|entry| entry.1)
    }

    pub(crate) fn name(self) -> &'static str {
        Self::NAMES[self as usize].0
    }
}
