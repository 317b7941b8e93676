//! `horner match`: which rows of a file add up to a total, or to each of several.

mod inputs;
mod options;
mod report;
mod several;
mod single;

pub(super) use options::Options;

use crate::app::terminal::Run;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::language::builtins::Effects;
use crate::language::calculator::Host;
use crate::language::render::Format;
use crate::money::{DecimalMark, marked_csv};
use inputs::Reader;
use report::Report;
use std::path::Path;

pub(super) fn run(
    options: &Options,
    decimal: Option<DecimalMark>,
    format: Format,
    run: &mut Run,
) -> Result<()> {
    if let Some(output) = &options.output
        && options.against.iter().chain([&options.file]).any(|input| files::are_one(input, output))
    {
        return Err(Error::new(format!(
            "{} is an input, so it is not written over",
            output.display()
        ))
        .with_hint("give --output another name"));
    }
    let (budget, mut notes) = (&run.budget(), Vec::new());
    let inputs = Reader { options, decimal, notes: &mut notes, budget }.read();
    notes.iter().for_each(|note| run.note(note));
    let inputs = &inputs?;
    let mut report = Report { inputs, format, run, served: vec![None; inputs.pool.amounts.len()] };
    let outcome = match options.target.is_some() && options.more.is_empty() {
        true => report.single(options.all, budget),
        false => report.several(budget),
    };
    // A search that gave up still marks the rows that it had.
    if let Some(path) = options
        .output
        .as_ref()
        .filter(|_| outcome.is_ok() || report.served.iter().any(Option::is_some))
    {
        report.write_marked(path)?;
    }
    outcome
}

impl Report<'_> {
    fn write_marked(&self, path: &Path) -> Result<()> {
        self.run.flush()?;
        let ledger = &self.inputs.rows.ledger;
        let numbers =
            self.served.iter().map(|target| target.map(|target| self.inputs.number(target)));
        let csv =
            marked_csv(ledger.header(), ledger.entries.iter().map(|entry| &entry.row).zip(numbers));
        files::write(path, &csv.map_err(|error| Error::output(&error.into()))?)
    }
}
