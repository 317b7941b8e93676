//! Tells a file's format by how it starts.

use super::statement::Standard;
use crate::base::error::{Error, Result};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Format {
    Text,
    Workbook,
    Statement(Standard),
    /// A format that cannot be read, and its name for the message.
    Unread(&'static str),
}

pub(super) const ZIP: &[u8] = b"PK\x03\x04";
const SIGNATURES: &[(&[u8], Format)] = &[
    (ZIP, Format::Workbook),
    (b"\xd0\xcf\x11\xe0", Format::Workbook),
    (b"%PDF-", Format::Unread("a PDF file")),
    (b"\x1f\x8b", Format::Unread("a gzip archive")),
    (b"\x89PNG", Format::Unread("a picture")),
    (b"\xff\xd8\xff", Format::Unread("a picture")),
    (b"SQLite format", Format::Unread("an SQLite database")),
];
/// The start of a text is judged on this many characters.
const SAMPLE: usize = 4096;

impl Format {
    pub(super) fn of_bytes(bytes: &[u8]) -> Self {
        let known = SIGNATURES.iter().find(|(signature, _)| bytes.starts_with(signature));
        known.map_or(Self::Text, |entry| entry.1)
    }

    pub(super) fn of_text(text: &str) -> Self {
        let start = text.trim_start().chars().take(SAMPLE).collect::<String>().to_lowercase();
        let opens = |openings: &[&str]| openings.iter().any(|opening| start.starts_with(opening));
        let has = |marker: &str| start.contains(marker);
        Self::Unread(match () {
            () if opens(&["ofxheader"]) || opens(&["<"]) && has("<ofx") => {
                return Self::Statement(Standard::Ofx);
            }
            () if opens(&["!type:", "!account", "!option:"]) => {
                return Self::Statement(Standard::Qif);
            }
            () if opens(&["<"]) && (has("<html") || has("<table")) && !has("<workbook") => {
                "an HTML page"
            }
            () if opens(&["<"]) && (has("camt.05") || has("bktocstmr")) => {
                return Self::Statement(Standard::Camt);
            }
            () if opens(&["<?xml"]) => "an XML file",
            () if has(":20:")
                && ["\n:60f:", "\n:60m:", "\n:25:", "@@:25:"].into_iter().any(has) =>
            {
                return Self::Statement(Standard::Mt940);
            }
            () if opens(&["{\\rtf"]) => "an RTF document",
            () if opens(&["{", "["]) && has("\":") => "a JSON file",
            () => return Self::Text,
        })
    }

    pub(super) fn readable(self, name: &str) -> Result<Self> {
        match self {
            Self::Unread(what) => Err(unread(name, what)),
            _ => Ok(self),
        }
    }
}

pub(super) fn unread(name: &str, what: &str) -> Error {
    Error::new(format!("{name} is {what}, which cannot be read")).with_hint(
        "export it as CSV, as a workbook (.xlsx, .xls or .ods) or as OFX, QIF, MT940 or camt.053",
    )
}
