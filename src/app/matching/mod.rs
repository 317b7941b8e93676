//! Matching: which rows of a file add up to a total, or to each of several.

mod inputs;
mod options;
mod report;
mod several;
mod single;

use crate::base::budget::Budget;
use crate::base::error::{Error, ErrorKind, Result};
use crate::money::{DecimalMark, Ledger, Mark, marked_csv, marked_workbook};
use inputs::Reader;
pub(crate) use options::{Options, parse_mark};
use report::Report;
use std::path::Path;

/// Who hears the report.
pub(crate) trait Audience {
    /// That of the next search.
    fn budget(&mut self) -> Budget;

    /// Hears that the searching is over.
    fn idle(&mut self) {}

    fn note(&mut self, line: &str);

    /// Takes a sentence, with a line under it for each row that it names. `fields` are those that
    /// its JSON object has beyond `kind` and `text`.
    fn say(&mut self, kind: &str, text: &str, fields: &str) -> Result<()>;

    fn wants_marks(&self, are_final: bool) -> bool;

    /// Takes a mark for each entry of the ledger, in place of any that came before.
    fn mark(&mut self, ledger: &Ledger, marks: &[Mark]) -> Result<()>;
}

pub(crate) fn run(
    options: &Options,
    decimal: Option<DecimalMark>,
    audience: &mut dyn Audience,
) -> Result<()> {
    let (budget, mut notes) = (&audience.budget(), Vec::new());
    let inputs = Reader { options, decimal, notes: &mut notes, budget }.read();
    notes.iter().for_each(|note| audience.note(note));
    let inputs = &inputs?;
    let served = vec![Default::default(); inputs.pool.amounts.len()];
    let mut report = Report { inputs, audience, served, marked: None };
    let outcome = match options.target.is_some() && options.more.is_empty() {
        true => report.single(options.all, budget),
        false => report.several(budget),
    };
    // A search that gave up still marks the rows that it had, and so does one that nobody reads.
    let has_no_reader =
        outcome.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Output(_)));
    if outcome.is_ok() || has_no_reader || (0..report.served.len()).any(|row| report.is_served(row))
    {
        report.mark(true)?;
    }
    outcome
}

/// The rows with their marks, as a workbook if the name asks for one, and otherwise as CSV.
pub(crate) fn marked_file(name: &Path, ledger: &Ledger, marks: &[Mark]) -> Result<Vec<u8>> {
    match name.extension().is_some_and(|own| own.eq_ignore_ascii_case("xlsx")) {
        true => marked_workbook(ledger, marks)
            .map_err(|error| Error::new(format!("cannot write {}: {error}", name.display()))),
        false => marked_csv(ledger, marks).map_err(|error| Error::output(&error.into())),
    }
}
