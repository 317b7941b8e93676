//! `horner match`: which rows of a file add up to a total, or to each of several.

mod inputs;
mod options;
mod report;
mod several;
mod single;

pub(super) use options::Options;

use itertools::Itertools;

use crate::app::terminal::Run;
use crate::base::error::ErrorKind;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::language::builtins::Effects;
use crate::language::calculator::Host;
use crate::language::render::Format;
use crate::money::Mark;
use crate::money::marked_workbook;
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
    let mut report = Report {
        inputs,
        format,
        run,
        output: options.output.as_deref(),
        served: vec![Default::default(); inputs.pool.amounts.len()],
    };
    let outcome = match options.target.is_some() && options.more.is_empty() {
        true => report.single(options.all, budget),
        false => report.several(budget),
    };
    // A search that gave up still marks the rows that it had, and so does one that nobody reads.
    let has_no_reader =
        outcome.as_ref().is_err_and(|error| matches!(error.kind(), ErrorKind::Output(_)));
    if outcome.is_ok() || has_no_reader || (0..report.served.len()).any(|row| report.is_served(row))
    {
        report.write_marked()?;
    }
    outcome
}

impl Report<'_> {
    /// The file comes before the report, since the process ends if the reader of that leaves.
    fn write_ahead(&mut self) -> Result<()> {
        match self.output.filter(|path| !files::is_standard_output(path)) {
            Some(path) if path.is_file() || !path.exists() => self.write_to(path),
            _ => Ok(()),
        }
    }

    fn write_marked(&mut self) -> Result<()> {
        let Some(path) = self.output else { return Ok(()) };
        if files::is_standard_output(path) {
            self.run.flush()?;
        }
        self.write_to(path)
    }

    fn write_to(&self, path: &Path) -> Result<()> {
        let mark = |(targets, is_forced): &(Vec<usize>, bool)| Mark {
            numbers: targets.iter().map(|&target| self.inputs.number(target)).join(" "),
            targets: targets.iter().map(|&target| self.describe(target)).join("; "),
            forced: match (targets.is_empty(), is_forced) {
                (true, _) => "",
                (_, true) => "yes",
                (_, false) => "no",
            },
        };
        let (ledger, marks) =
            (&self.inputs.rows.ledger, self.served.iter().map(mark).collect_vec());
        let bytes = match path.extension().is_some_and(|own| own.eq_ignore_ascii_case("xlsx")) {
            true => marked_workbook(ledger, &marks)
                .map_err(|error| Error::new(format!("cannot write {}: {error}", path.display())))?,
            false => marked_csv(ledger, &marks).map_err(|error| Error::output(&error.into()))?,
        };
        files::write(path, &bytes)
    }
}
