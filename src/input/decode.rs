//! Bytes to text: UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark.

use crate::budget::Budget;
use crate::error::{Error, Result, describe_io};
use crate::source::{Source, Span};
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use std::fs::File;
use std::io::Read;
use std::path::Path;

/// Text turns into tokens, cells or values that take this many times its size.
const EXPANSION: u64 = 16;

/// Refuses input that the budget could not process.
pub(crate) fn check_size(bytes: usize, budget: &Budget) -> Result<()> {
    budget.check_room(EXPANSION as f64 * bytes as f64)?;
    // Decoding can turn one byte into three.
    if bytes > Span::MAX_TEXT / 3 {
        return Err(Error::limit("the input passes the limit of 1.3 GiB"));
    }
    Ok(())
}

/// UTF-16, known by its mark or by the zero bytes of plain characters.
pub(super) fn wide_encoding(bytes: &[u8]) -> Option<&'static Encoding> {
    match bytes {
        [0xff, 0xfe, ..] | [1..=255, 0] | [1..=255, 0, _, 0 | 0x20..=0x22, ..] => Some(UTF_16LE),
        [0xfe, 0xff, ..] | [0, 1..=255] | [0, 1..=255, 0 | 0x20..=0x22, _, ..] => Some(UTF_16BE),
        _ => None,
    }
}

/// Text that is not valid UTF-8 is taken as Windows-1252 a line at a time, so that a line added
/// by an old editor does not spoil the others.
pub(super) fn decode(bytes: &[u8], name: &str) -> Result<String> {
    let not_text = || {
        Error::new(format!("{name} is not a text file"))
            .with_hint("save it as UTF-8 text; a spreadsheet must be saved as CSV")
    };
    let text = match wide_encoding(bytes) {
        Some(encoding) => match encoding.decode_with_bom_removal(bytes) {
            (text, false) => text.into_owned(),
            (_, true) => return Err(not_text()),
        },
        None => {
            let mut text = String::with_capacity(bytes.len());
            for line in bytes.split_inclusive(|&byte| byte == b'\n') {
                let line = line.strip_prefix("\u{feff}".as_bytes()).unwrap_or(line);
                match str::from_utf8(line) {
                    Ok(line) => text.push_str(line),
                    Err(_) => text.push_str(&WINDOWS_1252.decode_without_bom_handling(line).0),
                }
            }
            text
        }
    };
    if text.contains('\0') {
        return Err(not_text());
    }
    // DOS programs end a file with Ctrl-Z.
    Ok(Source::new(name, text.trim_end_matches('\u{1a}')).text)
}

/// The text of a file, with `\n` for every line end.
fn read_text(path: &Path, budget: &Budget) -> Result<String> {
    let name = path.display().to_string();
    let most = (budget.max_memory() / EXPANSION).min(Span::MAX_TEXT as u64) + 1;
    let mut bytes = Vec::new();
    File::open(path)
        .and_then(|file| file.take(most).read_to_end(&mut bytes))
        .map_err(|error| Error::new(format!("cannot read {name}: {}", describe_io(&error))))?;
    check_size(bytes.len(), budget)?;
    decode(&bytes, &name)
}

pub(crate) fn read_source(path: &Path, budget: &Budget) -> Result<Source> {
    let source = Source::new(path.display().to_string(), read_text(path, budget)?);
    Ok(Source { path: Some(path.into()), ..source })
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
