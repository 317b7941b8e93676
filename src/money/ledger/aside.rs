//! The rows that are no transactions. Each stage of reading hands every row on or puts it here,
//! with a reason that the user is told.

use crate::base::error::Result;
use crate::money::Row;
use crate::money::table::Provenance;
use itertools::Itertools;

/// Rows that are left out for one reason are named up to this many.
const LINES_NAMED: usize = 20;

pub(super) enum Fate<T> {
    Kept(T),
    LeftOut(Row, &'static str),
}

#[derive(Default)]
#[must_use = "the user must be told of these"]
pub(super) struct Aside(Vec<(Row, &'static str)>);

impl Aside {
    /// The items that are kept.
    pub(super) fn sift<A, B>(
        &mut self,
        items: Vec<A>,
        mut judge: impl FnMut(A) -> Result<Fate<B>>,
    ) -> Result<Vec<B>> {
        let mut kept = Vec::with_capacity(items.len());
        for item in items {
            match judge(item)? {
                Fate::Kept(item) => kept.push(item),
                Fate::LeftOut(row, reason) => self.0.push((row, reason)),
            }
        }
        Ok(kept)
    }

    pub(super) fn rows(&self) -> impl Iterator<Item = &Row> {
        self.0.iter().map(|(row, _)| row)
    }

    pub(super) fn tell(self, provenance: &Provenance, notes: &mut Vec<String>) {
        let by_reason =
            self.0.iter().map(|(row, reason)| (*reason, row.line)).sorted().chunk_by(|own| own.0);
        for (reason, group) in &by_reason {
            notes.push(
                provenance.note(format!("left out {}: {reason}", lines(group.map(|own| own.1)))),
            );
        }
    }
}

/// As `lines 4, 7`.
pub(super) fn lines(numbers: impl Iterator<Item = usize>) -> String {
    let numbers = numbers.collect_vec();
    let mut text = format!(
        "line{} {}",
        if numbers.len() > 1 { "s" } else { "" },
        numbers.iter().take(LINES_NAMED).join(", ")
    );
    if numbers.len() > LINES_NAMED {
        text += &format!(" and {} more", numbers.len() - LINES_NAMED);
    }
    text
}
