//! The transactions of an OFX statement, in its SGML form or its XML one.

use super::Row;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

const TRANSACTION: &str = "STMTTRN";
/// The name of each column, and the element that fills it.
const COLUMNS: [(&str, &str); 7] = [
    ("Date", "DTPOSTED"),
    ("Name", "NAME"),
    ("Amount", "TRNAMT"),
    ("Memo", "MEMO"),
    ("Type", "TRNTYPE"),
    ("Id", "FITID"),
    ("Check No", "CHECKNUM"),
];
const DATE: usize = 0;
const AMOUNT: usize = 2;

/// A header and a row for each transaction, numbered as in a CSV file.
pub(super) fn rows(text: &str, name: &str, budget: &Budget) -> Result<Vec<Row>> {
    let mut reader = Reader::from_str(text);
    // SGML leaves most elements open, and ampersands as they are.
    let config = reader.config_mut();
    (config.check_end_names, config.allow_unmatched_ends, config.allow_dangling_amp) =
        (false, true, true);
    let mut records: Vec<[String; COLUMNS.len()]> = Vec::new();
    let (mut is_inside, mut column) = (false, None);
    loop {
        budget.check()?;
        let event = reader.read_event().map_err(|error| damaged(name, error))?;
        let content = match event {
            Event::Start(tag) => {
                let is = |element: &str| tag.name().as_ref().eq_ignore_ascii_case(element);
                if is(TRANSACTION) {
                    is_inside = true;
                    records.push(Default::default());
                }
                column = COLUMNS.iter().position(|entry| is_inside && is(entry.1));
                continue;
            }
            Event::End(tag) => {
                is_inside &= !tag.name().as_ref().eq_ignore_ascii_case(TRANSACTION);
                column = None;
                continue;
            }
            Event::Text(text) => text.into_inner(),
            Event::CData(text) => text.into_inner(),
            Event::GeneralRef(entity) => {
                let written = format!("&{};", entity.into_inner());
                unescape(&written).map_or_else(|_| written.clone(), String::from).into()
            }
            Event::Eof if is_inside => return Err(damaged(name, "it ends inside a transaction")),
            Event::Eof => break,
            _ => continue,
        };
        if let Some((column, record)) = column.zip(records.last_mut()) {
            record[column] += &content;
        }
    }
    if records.is_empty() {
        return Err(Error::new(format!("{name} is an OFX file without transactions")));
    }
    let header = Row::of_text(1, COLUMNS.map(|entry| entry.0));
    Ok([header]
        .into_iter()
        .chain((2..).zip(&records).map(|(line, record)| row(line, record)))
        .collect())
}

fn row(line: usize, record: &[String]) -> Row {
    let mut row = Row::of_text(line, record.iter().map(String::as_str));
    let date = &row.cells[DATE];
    if let (Some(year), Some(month), Some(day)) = (date.get(..4), date.get(4..6), date.get(6..8)) {
        row.cells[DATE] = [year, month, day].join("-");
    }
    // The format allows either decimal mark, and no marks between thousands.
    if row.cells[AMOUNT].matches(['.', ',']).count() <= 1 {
        row.cells[AMOUNT] = row.cells[AMOUNT].replace(',', ".");
        row.numbers.push(AMOUNT);
    }
    row
}

fn damaged(name: &str, cause: impl std::fmt::Display) -> Error {
    Error::new(format!("{name} is a damaged OFX file: {cause}"))
}
