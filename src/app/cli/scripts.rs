//! Runs files, `-e` statements and standard input.

use super::arguments::Input;
use crate::app::terminal::Run;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::base::text::{TextStream, check_script};
use crate::language::calculator::{Calculator, Flow, Host};
use crate::language::syntax::Script;
use std::path::Path;
use std::sync::Arc;

const STANDARD_INPUT: &str = "<stdin>";

pub(super) fn run(inputs: &[Input], calculator: &mut Calculator, run: &mut Run) -> Result<Flow> {
    for input in inputs {
        let outcome = match input {
            Input::File(path) => {
                calculator.run_file(path, run).map_err(|error| offer_statement(error, path))
            }
            Input::Statement(text) => calculator.run_source(Source::new("<-e>", text), run),
            Input::Standard => run_standard_input(calculator, run),
        };
        match outcome {
            Ok(Flow::Continue) => {}
            Ok(Flow::Quit) => return Ok(Flow::Quit),
            Err(error) => run.failed(error)?,
        }
    }
    Ok(Flow::Continue)
}

/// Runs each statement as soon as it is whole, so that another program can converse with this one.
fn run_standard_input(calculator: &mut Calculator, run: &mut Run) -> Result<Flow> {
    let mut stream = TextStream::new("standard input", std::io::stdin())?;
    let (mut unfinished, mut first_line) = (String::new(), 1);
    while let Some(lines) = stream.next(run.idle())? {
        check_script(unfinished.as_bytes(), run.idle())?;
        let source =
            Arc::new(Source { first_line, ..Source::new(STANDARD_INPUT, unfinished + &lines) });
        let mut script = Script::new(&source.text);
        let (done, rest) =
            source.text.split_at(script.drop_unfinished().unwrap_or(source.text.len()));
        if calculator.run_script(&source, &script, run)? == Flow::Quit {
            return Ok(Flow::Quit);
        }
        run.flush()?;
        first_line += done.bytes().filter(|&byte| byte == b'\n').count();
        // Blanks stand in for what has run on the same line, so that columns stay right.
        let indent = done.chars().rev().take_while(|&c| c != '\n').count();
        unfinished = if rest.is_empty() { String::new() } else { " ".repeat(indent) + rest };
    }
    calculator.run_source(Source { first_line, ..Source::new(STANDARD_INPUT, unfinished) }, run)
}

/// A file that is not there, and whose name has no extension or folder, may have been a statement.
fn offer_statement(error: Error, path: &Path) -> Error {
    let text = path.to_string_lossy();
    let has_extension = path
        .extension()
        .is_some_and(|own| own.as_encoded_bytes().iter().all(u8::is_ascii_alphabetic));
    if path.exists() || has_extension || text.starts_with(['/', '.', '~']) {
        return error;
    }
    error.with_hint(format!("to work it out, write `horner -e '{}'`", text.replace('\'', r"'\''")))
}
