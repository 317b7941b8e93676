//! A file whose later sections have headers of their own.

use super::names::{names_amounts, plainly_named, position, two_sides};
use crate::base::error::{Error, Result};
use crate::money::Row;
use crate::money::table::Provenance;
use itertools::Itertools;

/// Its pair of debits and credits, or else its plainest column of amounts.
fn amount_columns(header: &Row) -> Vec<usize> {
    let all = (0..header.cells.len()).collect_vec();
    two_sides(header, &all).map_or_else(|| plainly_named(header, &all), Vec::from)
}

/// Moves the cells of each later section under the same names in the first header.
pub(super) fn align(
    header: &Row,
    body: &mut [Row],
    provenance: &Provenance,
    notes: &mut Vec<String>,
) -> Result<()> {
    let (amounts, mut columns) = (amount_columns(header), None::<Vec<Option<usize>>>);
    for row in body.iter_mut().filter(|_| !amounts.is_empty()) {
        let has_digits = row.filled().any(|cell| cell.contains(char::is_numeric));
        if !has_digits && row.filled().count() > 1 && names_amounts(row) {
            let mut sources = header
                .cells
                .iter()
                .map(|name| position(row, name).filter(|_| !name.is_empty()))
                .collect_vec();
            let own = amount_columns(row);
            if own == amounts {
                columns = None;
                continue;
            } else if own.len() == amounts.len() {
                amounts.iter().zip(own).for_each(|(&first, own)| sources[first] = Some(own));
            } else if sources.iter().flatten().count() > 0 && row.filled().count() > 2 {
                let error = Error::new(format!(
                    "line {} starts a section with other columns of amounts",
                    row.line
                ));
                return Err(provenance.blame(
                    error.with_hint("put each section in a file of its own"),
                    row,
                    0,
                ));
            } else {
                continue;
            }
            notes.push(provenance.note(format!(
                "line {} is another header, and the rows below are read by its names",
                row.line
            )));
            columns = Some(sources);
        }
        columns.iter().for_each(|columns| row.rearrange(columns));
    }
    Ok(())
}
