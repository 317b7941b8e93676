//! Looks into a zipped workbook before it is opened, since a small one can hold a huge sheet.

use super::unreadable;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::money::table::format::unread;
use std::io::{self, Cursor, Read};
use zip::ZipArchive;

/// What is unpacked is held about this many times over.
const COPIES: f64 = 2.0;
const CHUNK_BYTES: u64 = 1 << 20;
pub(super) const ODS_CONTENT: &str = "content.xml";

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
        Ok(kind)
    }
}
