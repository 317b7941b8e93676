//! An error with its place: the line, or the part of a long one round the fault, underlined.

use super::escape::is_unsafe;
use super::visible;
use crate::error::{Error, ErrorKind};
use crate::source::{Source, Span};
use unicode_width::UnicodeWidthStr;

/// The characters shown on each side of a fault, and the most of the fault itself.
const CONTEXT: usize = 40;

/// What a piece of a message is, for whoever colours it.
#[derive(Clone, Copy)]
pub(crate) enum Tone {
    Alarm,
    Frame,
    Advice,
}

pub(crate) fn describe_error(error: &Error, paint: impl Fn(Tone, &str) -> String) -> String {
    if error.kind() == ErrorKind::Interrupted {
        return paint(Tone::Alarm, &visible(error.message()));
    }
    let mut lines = vec![format!("{} {}", paint(Tone::Alarm, "error:"), visible(error.message()))];
    let mut margin = String::from(" ");
    if let Some((source, span)) = error.place() {
        let Excerpt { line, column, before, fault, after } = Excerpt::new(source, span);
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
        lines.push(format!("{margin} {} {}", paint(Tone::Advice, "= help:"), visible(hint)));
    }
    lines.join("\n")
}

struct Excerpt {
    line: usize,
    column: usize,
    before: String,
    fault: String,
    after: String,
}

impl Excerpt {
    fn new(source: &Source, span: Span) -> Self {
        let (text, range) = (&source.text, span.range());
        let line_start = text[..range.start].rfind('\n').map_or(0, |at| at + 1);
        let line_end = text[range.start..].find('\n').map_or(text.len(), |at| range.start + at);
        let (before, fault) =
            (&text[line_start..range.start], &text[range.start..range.end.min(line_end)]);
        let head = |text: &str| match text.char_indices().nth(CONTEXT) {
            Some((cut, _)) => format!("{}…", &text[..cut]),
            None => text.to_owned(),
        };
        let tail = |text: &str| match text.char_indices().nth_back(CONTEXT - 1) {
            Some((cut @ 1.., _)) => format!("…{}", &text[cut..]),
            _ => text.to_owned(),
        };
        let shown = |text: String| text.replace('\t', " ").replace(is_unsafe, "\u{fffd}");
        let whole_fault = fault.chars().nth(CONTEXT).is_none();
        Self {
            line: source.first_line + text[..line_start].matches('\n').count(),
            column: before.chars().count() + 1,
            before: shown(tail(before)),
            fault: shown(head(fault)),
            after: if whole_fault {
                shown(head(&text[range.start + fault.len()..line_end]))
            } else {
                String::new()
            },
        }
    }
}
