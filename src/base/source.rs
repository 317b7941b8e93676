//! Text to be run, and places in it.

use std::ops::Range;
use std::path::PathBuf;
use std::sync::OnceLock;

/// A range of bytes in a [`Source`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct Span {
    start: u32,
    end: u32,
}

impl Span {
    /// The length of the longest text that spans can point into.
    pub(crate) const MAX_TEXT: usize = u32::MAX as usize;

    pub(crate) fn new(range: Range<usize>) -> Self {
        Self { start: range.start as u32, end: range.end as u32 }
    }

    pub(crate) fn range(self) -> Range<usize> {
        self.start as usize..self.end as usize
    }

    /// From the start of this span to the end of `last`.
    pub(crate) fn to(self, last: Self) -> Self {
        Self { start: self.start, end: last.end }
    }

    pub(crate) fn of(self, text: &str) -> &str {
        &text[self.range()]
    }
}

/// Some lines of input, ended by `\n` alone, and where they came from.
#[derive(Debug)]
pub(crate) struct Source {
    /// What error messages call it.
    pub(crate) name: String,
    /// The file, against which relative paths are resolved.
    pub(crate) path: Option<PathBuf>,
    pub(crate) first_line: usize,
    pub(crate) text: String,
    /// Found when an error first needs them.
    pub(crate) line_ends: OnceLock<Vec<u32>>,
}

impl Source {
    pub(crate) fn new(name: impl Into<String>, text: impl Into<String>) -> Self {
        let mut text = text.into();
        if text.contains('\r') {
            text = text.replace("\r\n", "\n").replace('\r', "\n");
        }
        Self { name: name.into(), path: None, first_line: 1, text, line_ends: OnceLock::new() }
    }

    /// The number of the line that a byte lies in.
    pub(crate) fn line_of(&self, at: usize) -> usize {
        let ends = self
            .line_ends
            .get_or_init(|| self.text.match_indices('\n').map(|(at, _)| at as u32).collect());
        self.first_line + ends.partition_point(|&end| (end as usize) < at)
    }
}
