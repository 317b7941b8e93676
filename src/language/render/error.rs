//! An error with its place: the line, or the part of a long one round the fault, underlined.

use super::escape::is_unsafe;
use super::{visible, wrap};
use crate::base::error::{Error, ErrorKind};
use crate::base::source::{Source, Span};
use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// The columns shown on each side of a fault, and the most of the fault itself.
const CONTEXT: usize = 40;
/// What the later lines of a message start with.
const HANGING: &str = "    ";

/// What a piece of a message is, for whoever colours it.
#[derive(Clone, Copy)]
pub(crate) enum Tone {
    Alarm,
    Frame,
    Advice,
}

/// It keeps to `columns` unless a single word is wider.
pub(crate) fn describe_error(
    error: &Error,
    columns: usize,
    paint: impl Fn(Tone, &str) -> String,
) -> String {
    if error.kind() == ErrorKind::Interrupted {
        return paint(Tone::Alarm, &visible(error.message()));
    }
    let titled = |tone: Tone, title: &str, text: &str| {
        let wrapped =
            wrap(&format!("{title} {}", visible(text)), 0, columns.saturating_sub(HANGING.len()));
        paint(tone, title) + &wrapped[title.len()..].replace('\n', &format!("\n{HANGING}"))
    };
    let mut lines = vec![titled(Tone::Alarm, "error:", error.message())];
    let mut margin = String::from(" ");
    if let Some((source, span)) = error.place() {
        let Excerpt { line, column, before, fault, after } = Excerpt::new(source, span, columns);
        margin = " ".repeat(line.to_string().len());
        let frame = |text: String| paint(Tone::Frame, &text);
        let underline = paint(Tone::Alarm, &"^".repeat(fault.width().max(1)));
        lines.extend([
            format!("{} {}:{line}:{column}", frame(format!("{margin}-->")), visible(&source.name)),
            format!("{} {before}{fault}{after}", frame(format!("{line} |"))),
            format!("{} {}{underline}", frame(format!("{margin} |")), " ".repeat(before.width())),
        ]);
    }
    if let Some(hint) = error.hint() {
        lines.push(format!("{margin} {}", titled(Tone::Advice, "= help:", hint)));
    }
    lines.join("\n")
}

pub(crate) struct Excerpt {
    line: usize,
    column: usize,
    pub(crate) before: String,
    pub(crate) fault: String,
    pub(crate) after: String,
}

impl Excerpt {
    pub(crate) fn new(source: &Source, span: Span, columns: usize) -> Self {
        let (text, range) = (&source.text, span.range());
        let line_start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[range.start..].find('\n').map_or(text.len(), |at| range.start + at);
        let (before, fault) =
            (&text[line_start..range.start], &text[range.start..range.end.min(line_end)]);
        let line = source.line_of(line_start);
        let after = &text[range.start + fault.len()..line_end];
        // Each part may get a `…`.
        let room = columns.saturating_sub(format!("{line} | ").len() + 2);
        let shown_fault = head(fault, CONTEXT.min(room / 3 * 2));
        let room = room.saturating_sub(shown_fault.width());
        let after = if shown_fault.ends_with('…') { "" } else { after };
        let shown_before =
            tail(before, CONTEXT.min(room - head(after, room / 3).width().min(room)));
        Self {
            line,
            column: before.chars().count() + 1,
            after: head(after, CONTEXT.min(room.saturating_sub(shown_before.width()))),
            before: shown_before,
            fault: shown_fault,
        }
    }
}

/// As many characters as fit, and `…` for the rest.
fn fitting(characters: impl Iterator<Item = char>, mut columns: usize) -> Vec<char> {
    let mut shown = Vec::new();
    for c in characters.map(|c| {
        if c == '\t' {
            ' '
        } else if is_unsafe(c) {
            '\u{fffd}'
        } else {
            c
        }
    }) {
        let left = columns.checked_sub(c.width().unwrap_or(0).max(1));
        shown.push(left.map_or('…', |_| c));
        let Some(left) = left else { break };
        columns = left;
    }
    shown
}

fn head(text: &str, columns: usize) -> String {
    fitting(text.chars(), columns).into_iter().collect()
}

fn tail(text: &str, columns: usize) -> String {
    fitting(text.chars().rev(), columns).into_iter().rev().collect()
}
