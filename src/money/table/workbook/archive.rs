//! Looks into a zipped workbook before it is opened, since a small one can hold a huge sheet.

use super::unreadable;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::money::table::format::unread;
use crate::money::table::row::CELL_BYTES;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};
use std::io::{self, BufRead, BufReader, Cursor, Read};
use zip::ZipArchive;

/// What is unpacked is held about this many times over.
const COPIES: f64 = 2.0;
const CHUNK_BYTES: u64 = 1 << 20;
const ODS_CONTENT: &str = "content.xml";

pub(super) enum Archive {
    Xlsx,
    Xlsb,
    Ods,
}

impl Archive {
    pub(super) fn inspect(bytes: &[u8], name: &str, budget: &Budget) -> Result<Self> {
        let mut zip =
            ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(name, error))?;
        let has = |part: &str| zip.index_for_name(part).is_some();
        let kind = match () {
            () if has("xl/workbook.bin") => Self::Xlsb,
            () if has(ODS_CONTENT) => Self::Ods,
            () if has("word/document.xml") => return Err(unread(name, "a Word document")),
            () if has("Index/Document.iwa") => return Err(unread(name, "a Numbers document")),
            () if has("[Content_Types].xml") || has("xl/workbook.xml") => Self::Xlsx,
            () => return Err(unread(name, "a ZIP archive")),
        };
        // The sizes that an archive states can be false.
        let mut unpacked = 0;
        for index in 0..zip.len() {
            let mut part = zip.by_index(index).map_err(|error| unreadable(name, error))?;
            while let count @ 1.. = io::copy(&mut part.by_ref().take(CHUNK_BYTES), &mut io::sink())
                .map_err(|error| unreadable(name, error))?
            {
                unpacked += count;
                budget.check_room(COPIES * unpacked as f64)?;
            }
        }
        if let Ok(content) = zip.by_name(ODS_CONTENT) {
            let bytes = expanded_bytes(BufReader::new(content)).map_err(|e| unreadable(name, e))?;
            budget.check_room(COPIES * bytes)?;
        }
        Ok(kind)
    }
}

/// The memory of the sheets of an OpenDocument file, once its repeated rows and cells are written
/// out, and each sheet is filled up to its last row and column.
fn expanded_bytes(content: impl BufRead) -> quick_xml::Result<f64> {
    let count = |tag: &BytesStart, attribute: &str| {
        let given = tag.try_get_attribute(attribute).ok().flatten();
        given.and_then(|given| given.value.parse::<u64>().ok()).map_or(1.0, |count| count as f64)
    };
    let (mut reader, mut buffer) = (Reader::from_reader(content), Vec::new());
    // This cell ends at `end`, and stands for a block of `repeats`. Both are rows by columns.
    let (mut end, mut repeats, mut filled) = ([0.0f64; 2], [1.0; 2], [0.0f64; 2]);
    let mut bytes = 0.0;
    loop {
        buffer.clear();
        match reader.read_event_into(&mut buffer)? {
            Event::Start(tag) | Event::Empty(tag) => match tag.name().as_ref() {
                "table:table" => {
                    bytes += CELL_BYTES * filled[0] * filled[1];
                    (end, filled) = Default::default();
                }
                "table:table-row" => {
                    repeats[0] = count(&tag, "table:number-rows-repeated");
                    end = [end[0] + repeats[0], 0.0];
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    repeats[1] = count(&tag, "table:number-columns-repeated");
                    end[1] += repeats[1];
                    if ["office:", "table:formula"]
                        .iter()
                        .any(|key| tag.attributes_raw().contains(key))
                    {
                        filled = [end[0], end[1].max(filled[1])];
                        bytes += tag.len() as f64 * repeats[0] * repeats[1];
                    }
                }
                "text:s" => bytes += count(&tag, "text:c") * repeats[0] * repeats[1],
                _ => {}
            },
            Event::Text(text) => bytes += text.trim().len() as f64 * repeats[0] * repeats[1],
            Event::End(tag) if tag.name().as_ref() == "table:table-row" => repeats = [1.0; 2],
            Event::Eof => return Ok(bytes + CELL_BYTES * filled[0] * filled[1]),
            _ => {}
        }
    }
}
