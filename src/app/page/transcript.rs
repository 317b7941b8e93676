//! What a line prints in a script that keeps going, with its notes and errors.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::language::builtins::Effects;
use crate::language::calculator::{Calculator, Host};
use crate::language::render::{Sink, visible};
use std::io;

pub(super) fn of(calculator: &mut Calculator, line: &str) -> Result<String> {
    let mut transcript = Transcript(String::new());
    calculator.run_source(Source::new("<input>", line), &mut transcript)?;
    Ok(transcript.0)
}

struct Transcript(String);

impl Host for Transcript {
    fn budget(&mut self) -> Budget {
        Budget::default()
    }

    fn wants_notes(&self) -> bool {
        true
    }

    fn failed(&mut self, error: Error) -> Result<()> {
        self.0 += &format!("{error}\n");
        Ok(())
    }
}

impl Effects for Transcript {
    fn note(&mut self, line: &str) {
        self.0.extend([&visible(line), "\n"]);
    }
}

impl Sink for Transcript {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.0.write(text)
    }
}
