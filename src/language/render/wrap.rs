//! Fits prose and results to the width of a screen.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

/// What a result's later lines start with.
const CONTINUATION: &str = "\n  ";

/// Breaks prose between words, and keeps `code` on one line if it can. Each line starts at column
/// `indent`, where the first is already.
pub(crate) fn wrap(text: &str, indent: usize, columns: usize) -> String {
    let room = columns.saturating_sub(indent).max(1);
    if text.len() <= room {
        return text.into();
    }
    let mut in_code = false;
    let phrases = text.split(|c| {
        in_code ^= c == '`';
        c == ' ' && !in_code
    });
    let words = phrases.flat_map(|phrase| phrase.split(move |c| c == ' ' && phrase.width() > room));
    let mut lines: Vec<String> = Vec::new();
    for word in words {
        match lines.last_mut() {
            Some(line) if line.width() + word.width() < room => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines.join(&format!("\n{:indent$}", ""))
}

/// How much may be printed before a result is cut short.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Room {
    pub(crate) columns: usize,
    pub(crate) rows: usize,
}

impl Room {
    pub(crate) fn endless(self) -> Self {
        Self { rows: usize::MAX, ..self }
    }
}

/// Follows a result as it fills its room, and breaks its lines where they could be typed back:
/// after an operator or a comma. Only a number or a name that is wider than a line is left to the
/// terminal to break.
pub(super) struct Page {
    pub(super) columns: usize,
    rows_left: usize,
    column: usize,
    is_one_line: bool,
    /// The columns that are kept for a remark.
    reserved: usize,
    /// How many bytes at the end of the text may yet move to the next line.
    pub(super) unsettled: usize,
    pub(super) breaks_lines: bool,
}

impl Page {
    pub(super) fn new(room: Room) -> Self {
        Self {
            columns: room.columns.max(1),
            rows_left: room.rows.saturating_sub(1),
            column: 0,
            is_one_line: room.rows == 1,
            reserved: 0,
            unsettled: 0,
            breaks_lines: true,
        }
    }

    pub(super) fn cells_left(&self) -> usize {
        self.lines_left().saturating_mul(self.columns)
    }

    pub(super) fn lines_left(&self) -> usize {
        self.rows_left.saturating_add(1)
    }

    /// On a page of one line, a remark gets its columns first. A long fraction tells less than its
    /// digits do, and so gets only two lines.
    pub(super) fn make_room_for(&mut self, remark: &str, is_fraction: bool) {
        if self.is_one_line && self.columns > remark.width() + 8 {
            self.reserved = remark.width() + 1;
            self.columns -= self.reserved;
        } else if is_fraction && self.rows_left < usize::MAX - 1 {
            self.rows_left = self.rows_left.min(1);
        }
    }

    /// Ends the text with a remark, on this line or the next.
    pub(super) fn put_remark(&self, remark: &str, text: &mut String) {
        if remark.is_empty() || self.reserved > 0 || self.column + remark.width() <= self.columns {
            text.push_str(remark);
        } else if !self.is_one_line {
            text.extend(["\n", remark]);
        }
    }

    /// Adds a character to the text. Returns whether it had room.
    pub(super) fn put(&mut self, c: char, text: &mut String) -> bool {
        let width = c.width().unwrap_or(0);
        if c == '\n' || self.column + width > self.columns && c != ' ' {
            let start = (self.breaks_lines && c != '\n').then(|| text.len() - self.unsettled);
            let cut = start.and_then(|start| Some(start + best_break(&text[start..])?));
            if self.rows_left == 0 {
                text.truncate(cut.unwrap_or(text.len()));
                return false;
            }
            (self.rows_left, self.column, self.unsettled) = (self.rows_left - 1, 0, 0);
            if let Some(cut) = cut {
                let moved = text.split_off(cut);
                text.truncate(text.trim_end_matches(' ').len());
                text.extend([CONTINUATION, &moved]);
                (self.column, self.unsettled) =
                    (CONTINUATION.len() - 1 + moved.width(), moved.len());
            }
        }
        text.push(c);
        if c != '\n' {
            (self.column, self.unsettled) = (self.column + width, self.unsettled + c.len_utf8());
        }
        true
    }
}

/// Where the next line should start. Between terms is best, then between the factors of one; in the
/// second half of the line, outside more brackets is better; and then later.
fn best_break(line: &str) -> Option<usize> {
    let mut depth = 0;
    let candidates = line.char_indices().filter_map(|(at, c)| {
        depth += i32::from(matches!(c, '(' | '[')) - i32::from(matches!(c, ')' | ']'));
        let (before, after) = (&line[..at], &line[at + c.len_utf8()..]);
        let is_between_terms = match c {
            ' ' if before.ends_with(['+', '-', '−', '*', '·', '/', ',', '=', '≈'])
                || before.ends_with(" mod")
                || before.ends_with(" or") =>
            {
                true
            }
            '*' | '/' if !after.is_empty() && !after.starts_with(' ') => false,
            _ => return None,
        };
        let is_late = 2 * at >= line.len();
        Some(((is_between_terms, is_late, if is_late { -depth } else { 0 }), at + 1))
    });
    candidates.max().map(|(_, cut)| cut)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn laid_out(result: &str, columns: usize, rows: usize) -> String {
        let (mut page, mut text) = (Page::new(Room { columns, rows }), String::new());
        _ = result.chars().all(|c| page.put(c, &mut text));
        text
    }

    #[test]
    fn results_break_between_terms() {
        assert_eq!(laid_out("100*x^2 + 200*x + 300", 14, 9), "100*x^2 +\n  200*x + 300");
        assert_eq!(
            laid_out("(x - 1) * (x + 1) * (x + 2)", 26, 9),
            "(x - 1) * (x + 1) *\n  (x + 2)"
        );
        assert_eq!(laid_out("123456789*x^2*y^2", 12, 9), "123456789*\n  x^2*y^2");
        assert_eq!(laid_out("123456789", 4, 9), "123456789");
        assert_eq!(laid_out("[1000, 2000, 3000]", 9, 2), "[1000,\n  2000, ");
    }

    #[test]
    fn prose_breaks_outside_code() {
        assert_eq!(wrap("so write `a + b` now", 2, 14), "so write\n  `a + b` now");
        assert_eq!(wrap("`a + b + c`", 0, 6), "`a + b\n+ c`");
    }
}
