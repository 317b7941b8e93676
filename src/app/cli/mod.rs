//! The command line.

mod arguments;
mod change;
mod check;
mod matching;
mod output;
mod scripts;
mod test_file;

use crate::app::repl::Repl;
use crate::app::terminal::{INTERRUPTED_STATUS, Run, Terminal};
use crate::base::error::{Error, ErrorKind, Result};
use crate::language::calculator::{Calculator, Flow};
use arguments::{Arguments, Input, Tool};
use std::io::{self, IsTerminal};
use std::process::ExitCode;
use std::sync::{Arc, mpsc};

/// The whole of the `horner` program. It is public only so that the binary can call it.
pub fn main() -> ExitCode {
    let (arguments, inputs) = Arguments::read();
    crate::base::parallel::set_threads(arguments.threads.map_or(0, usize::from));
    crate::base::budget::pages::map_large_blocks();
    crate::base::budget::heap::set_limit(arguments.settings().max_memory);
    crate::money::hush_workbook_panics();
    let terminal = Terminal::new(arguments.settings());
    let outcome = run(&arguments, inputs, &terminal);
    let flushed = terminal.flush().map_err(|error| Error::output(&error));
    ExitCode::from(match outcome.and_then(|failure| flushed.map(|()| failure)) {
        Ok(failure) => failure.map_or(0, status),
        Err(error) => conclude(&error, |error| terminal.report(error)),
    })
}

/// Returns the kind of the first error that was reported without ending the run.
fn run(
    arguments: &Arguments,
    mut inputs: Vec<Input>,
    terminal: &Arc<Terminal>,
) -> Result<Option<ErrorKind>> {
    let format = arguments.format.unwrap_or_default();
    if let Some(tool) = &arguments.tool {
        let outcome = watched(terminal, |run| match tool {
            Tool::Change { numbers } => change::run(numbers, format, run),
            Tool::Match(options) => matching::run(options, arguments.decimal, format, run),
            Tool::Check { file } => check::run(file, format, run),
            Tool::Completions { shell } => arguments::print_completions(*shell, run),
        });
        return outcome.map(|((), failure)| failure);
    }
    let wants_more = inputs.is_empty() || arguments.interactive;
    let prompt = wants_more && io::stdin().is_terminal();
    let mut calculator = Calculator::new();
    calculator.set_decimal_mark(arguments.decimal);
    if prompt && !arguments.no_init {
        calculator = Repl::new(terminal, calculator).start_up()?;
    }
    arguments.format.inspect(|&format| calculator.set_format(format));
    inputs.extend((wants_more && !prompt).then_some(Input::Standard));
    let outcome = watched(terminal, |run| scripts::run(&inputs, &mut calculator, run));
    match outcome {
        Err(error) if prompt => terminal.report(&error),
        Ok((Flow::Continue, _)) if prompt => {}
        outcome => {
            // Freeing large values one by one would only delay the exit.
            std::mem::forget(calculator);
            return outcome.map(|(_, failure)| failure);
        }
    }
    Repl::new(terminal, calculator).run().map(|()| None)
}

/// Does some work on this thread, while another ends the process if the work will not stop.
fn watched<T>(
    terminal: &Arc<Terminal>,
    work: impl FnOnce(&mut Run) -> Result<T>,
) -> Result<(T, Option<ErrorKind>)> {
    let mut run = Run::new(terminal);
    let (_running, finished) = mpsc::channel::<()>();
    let (watcher, terminal) = (run.clone(), terminal.clone());
    // Without a second thread, work is still stopped wherever it polls its budget.
    _ = std::thread::Builder::new().spawn(move || {
        if let Err(error) = watcher.watch(&finished, || true) {
            std::process::exit(conclude(&error, |error| terminal.report_at_once(error)).into());
        }
    });
    Ok((work(&mut run)?, run.failure()))
}

fn conclude(error: &Error, report: impl FnOnce(&Error)) -> u8 {
    // Whoever closed the pipe has all that they wanted.
    if error.kind() == ErrorKind::Output(io::ErrorKind::BrokenPipe) {
        return 0;
    }
    report(error);
    status(error.kind())
}

fn status(kind: ErrorKind) -> u8 {
    match kind {
        ErrorKind::Input | ErrorKind::Output(_) => 1,
        ErrorKind::Limit => 3,
        ErrorKind::Interrupted => INTERRUPTED_STATUS,
    }
}
