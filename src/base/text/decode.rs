//! Bytes to text: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::source::{Source, Span};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::borrow::Cow;
use std::path::Path;

/// Text turns into cells or numbers that take this many times its size.
const EXPANSION: u64 = 16;
/// A script is held as bytes and as text, and each token twice.
const SCRIPT_COPIES: u64 = 2;
const TOKEN_BYTES: f64 = 32.0;

/// Refuses a table of data that the budget could not process.
pub(crate) fn check_size(bytes: usize, budget: &Budget) -> Result<()> {
    budget.check_room(EXPANSION as f64 * bytes as f64)?;
    check_span(bytes)
}

/// Refuses a script that the budget could not process. A long number is one token, and is cheap.
pub(crate) fn check_script(bytes: &[u8], budget: &Budget) -> Result<()> {
    let joins = |pair: &&[u8]| pair[1] == b' ' || pair.iter().all(u8::is_ascii_digit);
    let tokens = bytes.len() - bytes.windows(2).filter(joins).count();
    budget.check_room(SCRIPT_COPIES as f64 * bytes.len() as f64 + TOKEN_BYTES * tokens as f64)?;
    check_span(bytes.len())
}

fn check_span(bytes: usize) -> Result<()> {
    // Decoding can turn one byte into three.
    if bytes > Span::MAX_TEXT / 3 {
        return Err(Error::limit("the input passes the limit of 1.3 GiB"));
    }
    Ok(())
}

/// UTF-16, known by its mark or by the zero bytes of plain characters.
pub(crate) fn wide_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0] | [1..=255, 0, _, 0 | 0x20..=0x22, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255] | [0, 1..=255, 0 | 0x20..=0x22, _, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// UTF-8 if it is valid, and otherwise Windows-1252.
pub(crate) fn decode_line(line: &[u8]) -> Cow<'_, str> {
    let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
    str::from_utf8(line)
        .map_or_else(|_| WINDOWS_1252.decode_without_bom_handling(line).0, Cow::from)
}

/// Text that is not valid UTF-8 is taken as Windows-1252 a line at a time, so that a line added
/// by an old editor does not spoil the others.
pub(crate) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    let not_text =
        || Error::new(format!("{name} is not a text file")).with_hint("save it as UTF-8 text");
    let mut text = match wide_encoding(bytes) {
        Some(encoding) => match encoding.decode_with_bom_removal(bytes) {
            (text, false) => text.into_owned(),
            (_, true) => return Err(not_text()),
        },
        None => {
            let mut text = String::with_capacity(bytes.len());
            for line in bytes.split_inclusive(|&byte| byte == b'\n') {
                text.push_str(&decode_line(line));
            }
            text
        }
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    // DOS programs end a file with Ctrl-Z.
    text.truncate(text.trim_end_matches('\u{1a}').len());
    Ok(Source::new(name, text).text)
}

/// A file's bytes, or if it has more than `most`, one more than that.
fn read_bytes(path: &Path, most: u64) -> Result<Vec<u8>> {
    files::read(path, most.min(Span::MAX_TEXT as u64) + 1)
}

fn source(path: &Path, bytes: &[u8]) -> Result<Source> {
    let name = path.display().to_string();
    Ok(Source { path: Some(path.into()), ..Source::new(&name, decode(bytes, &name)?) })
}

/// The bytes of a table of data.
pub(crate) fn read_data(path: &Path, budget: &Budget) -> Result<Vec<u8>> {
    let bytes = read_bytes(path, budget.max_memory() / EXPANSION)?;
    check_size(bytes.len(), budget)?;
    files::note_data_file(path);
    Ok(bytes)
}

/// The text of a table of data.
pub(crate) fn read_source(path: &Path, budget: &Budget) -> Result<Source> {
    source(path, &read_data(path, budget)?)
}

pub(crate) fn read_script(path: &Path, budget: &Budget) -> Result<Source> {
    let bytes = read_bytes(path, budget.max_memory() / SCRIPT_COPIES)?;
    check_script(&bytes, budget)?;
    source(path, &bytes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_encoding_gives_the_same_text() {
        let clean = "2x² + 1\n€\n";
        let utf16 =
            |text: &str, unit: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(unit).collect();
        let marked = format!("\u{feff}{clean}");
        let files: [Vec<u8>; 7] = [
            marked.clone().into(),
            clean.replace('\n', "\r").into(),
            b"2x\xb2 + 1\r\n\x80\r\n".into(),
            utf16(&marked, u16::to_le_bytes),
            utf16(&marked, u16::to_be_bytes),
            utf16(clean, u16::to_le_bytes),
            utf16(clean, u16::to_be_bytes),
        ];
        for bytes in files {
            assert_eq!(decode(&bytes, "file").unwrap(), clean);
        }
    }

    #[test]
    fn a_binary_file_is_refused() {
        assert!(
            decode(b"PK\x03\x04\x14\0\0\0", "book.xlsx")
                .unwrap_err()
                .message()
                .contains("not a text")
        );
    }
}
