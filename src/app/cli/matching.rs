//! `horner match`: where its report and its marked rows go.

use super::output;
use crate::app::matching::{self, Audience, Options};
use crate::app::terminal::Run;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::language::builtins::Effects;
use crate::language::calculator::Host;
use crate::language::render::Format;
use crate::money::{DecimalMark, Ledger, Mark};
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
    matching::run(options, decimal, &mut Streams { run, format, output: options.output.as_deref() })
}

struct Streams<'a> {
    run: &'a mut Run,
    format: Format,
    output: Option<&'a Path>,
}

impl Audience for Streams<'_> {
    fn budget(&mut self) -> Budget {
        self.run.budget()
    }

    fn idle(&mut self) {
        self.run.idle();
    }

    fn note(&mut self, line: &str) {
        self.run.note(line);
    }

    fn say(&mut self, kind: &str, text: &str, fields: &str) -> Result<()> {
        output::say(self.run, self.format, kind, text, fields)
    }

    /// A stream can be written only once.
    fn wants_marks(&self, are_final: bool) -> bool {
        let is_plain =
            |path: &Path| !files::is_standard_output(path) && (path.is_file() || !path.exists());
        self.output.is_some_and(|path| are_final || is_plain(path))
    }

    fn mark(&mut self, ledger: &Ledger, marks: &[Mark]) -> Result<()> {
        let Some(path) = self.output else { return Ok(()) };
        if files::is_standard_output(path) {
            self.run.flush()?;
        }
        files::write(path, &matching::marked_file(path, ledger, marks)?)
    }
}
