//! Errors and notes in pieces, so that the page need not look inside their text.

use crate::base::error::Error;
use crate::language::calculator::Calculator;
use crate::language::render::{Excerpt, visible};
use serde::Serialize;

/// The words that come before a line which is offered.
const OFFERS: [&str; 4] = ["write ", "as in ", "would be ", "; "];
const SLIP: &str = "did you mean ";

#[derive(Serialize)]
pub(super) struct Message {
    text: Vec<Piece>,
    hint: Vec<Piece>,
    /// The text before the fault, the fault, and the text after it.
    place: Option<[String; 3]>,
}

#[derive(Serialize)]
struct Piece {
    text: String,
    is_code: bool,
    /// The line that a click on it gives.
    offer: Option<String>,
}

impl Message {
    pub(super) fn of_note(note: &str, calculator: &Calculator) -> Self {
        let text = pieces(note.trim_start_matches("note: "), None, calculator);
        Self { text, hint: Vec::new(), place: None }
    }

    pub(super) fn of_error(error: &Error, calculator: &Calculator) -> Self {
        // The page's limits are fixed.
        let hint = error
            .hint()
            .filter(|hint| !hint.contains("--max-memory") && !hint.contains("--timeout"));
        let round = error.place().map(|(source, span)| {
            [&source.text[..span.range().start], &source.text[span.range().end..]]
        });
        let place = error.place().map(|(source, span)| Excerpt::new(source, span, usize::MAX));
        Self {
            text: pieces(error.message(), round, calculator),
            hint: pieces(hint.unwrap_or_default(), round, calculator),
            place: place.map(|own| [own.before, own.fault, own.after]),
        }
    }
}

/// `round` is the input on each side of a fault, where a respelled word goes.
fn pieces(text: &str, round: Option<[&str; 2]>, calculator: &Calculator) -> Vec<Piece> {
    let parts: Vec<_> = text.split('`').collect();
    let offer = |at: usize| {
        let (lead, code) = (parts[at - 1], parts[at]);
        let line = match round {
            Some([before, after]) if lead.ends_with(SLIP) => [before, code, after].concat(),
            _ if code.starts_with(':') || OFFERS.iter().any(|own| lead.ends_with(own)) => {
                code.into()
            }
            _ => return None,
        };
        calculator.can_read(&line).then_some(line)
    };
    let piece = |(at, part): (usize, &&str)| Piece {
        text: visible(part).into(),
        is_code: at % 2 == 1,
        offer: (at % 2 == 1).then(|| offer(at)).flatten(),
    };
    parts.iter().enumerate().filter(|own| !own.1.is_empty()).map(piece).collect()
}
