//! Erases what is left of the line when the window gets narrower.
//!
//! The terminal wraps the line anew, which moves the cursor down. Rustyline does not know that, and
//! would draw the line again below its own first rows.

use super::PROMPT;
use unicode_width::UnicodeWidthStr;

#[derive(Default)]
pub(super) struct Reflow {
    before_cursor: String,
    columns: usize,
    /// Since the window got narrower: how many more rows lie above the cursor.
    gained_rows: Option<usize>,
}

impl Reflow {
    /// Hears of each key and each redrawing.
    pub(super) fn follow(&mut self, before_cursor: &str, columns: usize) {
        if columns < self.columns && before_cursor == self.before_cursor {
            let gained =
                rows_above(before_cursor, columns) - rows_above(before_cursor, self.columns);
            self.gained_rows = Some(if keeps_old_rows() { 0 } else { gained });
        }
        before_cursor.clone_into(&mut self.before_cursor);
        self.columns = columns;
    }

    /// The escape codes to send before the prompt.
    pub(super) fn take_erasure(&mut self) -> String {
        self.gained_rows.take().map_or(String::new(), |rows| "\x1b[A".repeat(rows) + "\x1b[J")
    }
}

fn rows_above(before_cursor: &str, columns: usize) -> usize {
    let (text, columns) = (format!("{PROMPT}{before_cursor}"), columns.max(1));
    let (earlier, last) = text.rsplit_once('\n').unwrap_or(("", &text));
    earlier.lines().map(|line| line.width().div_ceil(columns).max(1)).sum::<usize>()
        + last.width() / columns
}

/// Xterm cuts lines off, and wraps nothing anew.
fn keeps_old_rows() -> bool {
    std::env::var_os("XTERM_VERSION").is_some() && std::env::var_os("TMUX").is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_narrower_window_adds_rows_above_the_cursor() {
        let line = "x".repeat(70);
        assert_eq!([80, 40, 32].map(|columns| rows_above(&line, columns)), [0, 1, 2]);
        assert_eq!(rows_above(&format!("{line}\nx"), 40), 2);
    }
}
