//! Keeps a user's text from being taken as anything but text.

use std::borrow::Cow;

/// Control characters, and the marks that reorder text.
pub(super) fn is_unsafe(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// Text that is safe for a terminal: anything unsafe but a line end or a tab is spelled out.
pub(crate) fn visible(text: &str) -> Cow<'_, str> {
    let hidden = |c| is_unsafe(c) && c != '\n' && c != '\t';
    if !text.contains(hidden) {
        return text.into();
    }
    text.chars()
        .map(|c| if hidden(c) { c.escape_unicode().to_string() } else { c.into() })
        .collect()
}

/// A string literal that reads back as `text`.
pub(crate) fn quoted(text: &str) -> String {
    let escaped =
        text.replace('\\', r"\\").replace('"', "\\\"").replace('\n', r"\n").replace('\t', r"\t");
    format!("\"{}\"", visible(&escaped))
}

/// The inside of a JSON string. It escapes more than JSON asks, to be safe on a terminal too.
pub(super) fn json(text: &str) -> Cow<'_, str> {
    let escape = |c| match c {
        '"' | '\\' => format!(r"\{c}"),
        '\n' => r"\n".into(),
        _ if is_unsafe(c) => format!(r"\u{:04x}", c as u32),
        _ => c.to_string(),
    };
    let plain = !text.contains(|c| c == '"' || c == '\\' || is_unsafe(c));
    if plain { text.into() } else { text.chars().map(escape).collect() }
}

pub(crate) fn json_string(text: &str) -> String {
    format!("\"{}\"", json(text))
}
