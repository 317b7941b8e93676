//! OpenDocument sheets. They say how often a row or a cell repeats, and calamine writes even empty
//! runs out, which can take gigabytes. It also drops each amount's currency.

use super::archive::ODS_CONTENT;
use super::grid::{Content, Grid};
use super::unreadable;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::money::table::row::CELL_BYTES;
use calamine::{Data, Sheet, SheetType, SheetVisible};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use std::io::{BufReader, Cursor};
use zip::ZipArchive;

fn attribute(tag: &BytesStart, name: &str) -> Option<String> {
    let given = tag.try_get_attribute(name).ok()??;
    Some(unescape(&given.value).ok()?.into())
}

fn count(tag: &BytesStart, name: &str) -> usize {
    attribute(tag, name)
        .and_then(|count| count.parse::<u32>().ok())
        .map_or(1, |count| count as usize)
}

/// What the attributes of a cell say that it holds. Otherwise it is the text inside.
fn stated(tag: &BytesStart) -> Option<Content> {
    let text = |text| Content { text, ..Content::default() };
    if let Some(number) = attribute(tag, "office:value").and_then(|value| value.parse().ok()) {
        let unit = attribute(tag, "office:currency").map(Box::from);
        return Some(Content { unit, ..Content::of(&Data::Float(number), None) });
    }
    let value = ["date", "time", "boolean", "string"]
        .iter()
        .find_map(|kind| attribute(tag, &format!("office:{kind}-value")));
    value.map(text)
}

pub(super) fn sheets(bytes: &[u8], name: &str, budget: &Budget) -> Result<Vec<(Sheet, Grid)>> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(|error| unreadable(name, error))?;
    let content = zip.by_name(ODS_CONTENT).map_err(|error| unreadable(name, error))?;
    let mut reader = Reader::from_reader(BufReader::new(content));
    reader.config_mut().expand_empty_elements = true;
    let (mut sheets, mut buffer) = (Vec::<(Sheet, Grid)>::new(), Vec::new());
    let (mut style, mut hidden_styles) = (None, Vec::new());
    let (mut rows, mut columns) = (0..0usize, 0..0usize);
    let (mut value, mut formula, mut text, mut is_annotation) = (None, None, String::new(), false);
    loop {
        budget.check()?;
        buffer.clear();
        match reader.read_event_into(&mut buffer).map_err(|error| unreadable(name, error))? {
            Event::Start(tag) => match tag.name().as_ref() {
                "style:style" => style = attribute(&tag, "style:name"),
                "style:table-properties"
                    if attribute(&tag, "table:display").as_deref() == Some("false") =>
                {
                    hidden_styles.push(style.take())
                }
                "table:table" => {
                    let is_hidden = hidden_styles.contains(&attribute(&tag, "table:style-name"));
                    let visible =
                        if is_hidden { SheetVisible::Hidden } else { SheetVisible::Visible };
                    let name = attribute(&tag, "table:name").unwrap_or_default();
                    sheets.push((
                        Sheet { name, typ: SheetType::WorkSheet, visible },
                        Grid::default(),
                    ));
                    rows = 0..0;
                }
                "table:table-row" => {
                    rows = rows.end
                        ..rows.end.saturating_add(count(&tag, "table:number-rows-repeated"));
                    columns = 0..0;
                }
                "table:table-cell" | "table:covered-table-cell" => {
                    columns = columns.end
                        ..columns.end.saturating_add(count(&tag, "table:number-columns-repeated"));
                    let has_no_value = attribute(&tag, "office:value-type").is_none();
                    (value, formula) =
                        (stated(&tag), attribute(&tag, "table:formula").filter(|_| has_no_value));
                    text.clear();
                    if let Some((_, grid)) = sheets.last_mut() {
                        let spanned = count(&tag, "table:number-rows-spanned").saturating_sub(1);
                        grid.merge_down(
                            (rows.start, columns.start),
                            rows.start.saturating_add(spanned),
                        );
                    }
                }
                "office:annotation" => is_annotation = true,
                "text:p" if !is_annotation => {
                    // LibreOffice writes an empty paragraph for a formula whose value is "".
                    formula = None;
                    text.extend((!text.is_empty()).then_some('\n'));
                }
                "text:s" if !is_annotation => text += &" ".repeat(count(&tag, "text:c").min(100)),
                _ => {}
            },
            Event::Text(piece) if !is_annotation => text += &piece.into_inner(),
            Event::GeneralRef(entity) if !is_annotation => {
                text += &unescape(&format!("&{};", entity.into_inner())).unwrap_or_default()
            }
            Event::End(tag) if tag.name().as_ref() == "office:annotation" => is_annotation = false,
            Event::End(tag) if tag.name().as_ref().ends_with("table-cell") => {
                let unstored =
                    formula.take().map(|own| Content::formula(own.trim_start_matches("of:")));
                let content = value
                    .take()
                    .or(unstored)
                    .unwrap_or_else(|| Content { text: text.trim().into(), ..Content::default() });
                if let Some((_, grid)) = sheets.last_mut().filter(|_| !content.text.is_empty()) {
                    budget.check_room(
                        rows.len() as f64
                            * columns.len() as f64
                            * (CELL_BYTES + content.text.len() as f64),
                    )?;
                    for place in itertools::iproduct!(rows.clone(), columns.clone()) {
                        grid.set(place, content.clone(), budget)?;
                    }
                }
            }
            Event::Eof => return Ok(sheets),
            _ => {}
        }
    }
}
