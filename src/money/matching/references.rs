//! Invoice numbers that are quoted in the text of a payment.
//!
//! Texts are cut into runs of letters and runs of digits. A reference is quoted if some runs in a
//! row spell it, so `inv 701` and `INV701` quote `INV-701`, and `INV-7012` does not.

use super::Listed;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::money::cells::amount::is_amount;
use crate::money::cells::dates::is_date;
use crate::money::cells::spelling::fold;
use itertools::Itertools;
use rustc_hash::FxHashMap;

const MOST_RUNS: usize = 12;
/// Without the option, a column is offered only for references of at least this length.
const TELLING_LENGTH: usize = 4;
const SAMPLE: usize = 200;

fn runs(text: &str) -> Vec<String> {
    let folded = fold(text);
    let chunks = folded.chars().chunk_by(|c| (c.is_alphabetic(), c.is_numeric()));
    chunks.into_iter().filter(|(kind, _)| kind.0 || kind.1).map(|(_, run)| run.collect()).collect()
}

/// Dates and sums of money hold digits that quote nothing.
fn is_text(cell: &str) -> bool {
    let has_cents = cell.contains(['.', ',']) && is_amount(cell);
    let is_day = cell.len() <= 19
        && cell.contains(['-', '/', '.'])
        && !cell.starts_with(char::is_alphabetic)
        && is_date(cell);
    !has_cents && !is_day
}

struct References {
    rows: FxHashMap<String, Vec<usize>>,
    most_runs: usize,
}

impl References {
    fn new(rows: &Listed, column: usize, least_length: usize) -> Self {
        let mut this = Self { rows: FxHashMap::default(), most_runs: 1 };
        for &row in &rows.kept {
            let runs = runs(rows.entry(row).row.cell(column));
            if runs.concat().len() >= least_length {
                // A bank's line can end anywhere in a reference.
                this.most_runs = this.most_runs.max(runs.len() + 1).min(MOST_RUNS);
                this.rows.entry(runs.concat()).or_default().push(row);
            }
        }
        this
    }

    fn quoted_in(&self, targets: &Listed, target: usize) -> Vec<usize> {
        let cells = targets.entry(target).row.cells.iter().enumerate();
        let mut found = Vec::new();
        for (_, cell) in
            cells.filter(|(column, cell)| !targets.ledger.holds_amounts(*column) && is_text(cell))
        {
            // In `INV-703/704` and `INV-703 and 704`, a number goes on from the reference before
            // it.
            let (runs, mut at, mut stem) = (runs(cell), 0, None::<String>);
            while at < runs.len() {
                let lengths = (1..=self.most_runs.min(runs.len() - at)).rev();
                let whole = lengths.into_iter().find_map(|length| {
                    Some((length, self.rows.get(&runs[at..at + length].concat())?))
                });
                if let Some((length, rows)) = whole {
                    found.extend(rows);
                    stem = Some(runs[at..at + length - 1].concat());
                    at += length;
                    continue;
                }
                match stem.as_ref().and_then(|stem| self.rows.get(&format!("{stem}{}", runs[at]))) {
                    Some(rows) => found.extend(rows),
                    None => {
                        _ = stem
                            .take_if(|_| !matches!(runs[at].as_str(), "and" | "und" | "et" | "en"))
                    }
                }
                at += 1;
            }
        }
        found.into_iter().sorted().dedup().collect()
    }
}

/// For each target that is kept, the rows whose text in a column it quotes, ascending.
pub(crate) fn quoted_rows(
    rows: &Listed,
    column: usize,
    targets: &Listed,
    budget: &Budget,
) -> Result<Vec<Vec<usize>>> {
    let references = References::new(rows, column, 1);
    let quoted =
        |&target: &usize| Ok(budget.check().map(|()| references.quoted_in(targets, target))?);
    targets.kept.iter().map(quoted).collect()
}

/// A column that tells the rows apart, and that some target quotes.
pub(crate) fn quoted_column(rows: &Listed, targets: &Listed) -> Option<usize> {
    (0..rows.ledger.width().min(SAMPLE)).find(|&column| {
        let mut cells = rows.kept.iter().take(SAMPLE).map(|&row| rows.entry(row).row.cell(column));
        let identifies = cells.clone().all(|cell| is_text(cell) && cell.contains(char::is_numeric))
            && cells.all_unique();
        identifies && !rows.ledger.holds_amounts(column) && {
            let references = References::new(rows, column, TELLING_LENGTH);
            targets
                .kept
                .iter()
                .take(SAMPLE)
                .any(|&target| !references.quoted_in(targets, target).is_empty())
        }
    })
}
