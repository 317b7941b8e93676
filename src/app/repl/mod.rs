//! The prompt.

mod helper;
mod hint;
mod history;
mod reader;
mod reflow;
mod worker;

use crate::app::editing::logical_lines;
use crate::app::terminal::{Run, Terminal};
use crate::base::error::{Error, ErrorKind, Result};
use crate::base::source::Source;
use crate::language::calculator::{Calculator, Flow};
use crate::language::render::Room;
use etcetera::BaseStrategy;
use history::History;
use reader::Reader;
use std::io::{self, IsTerminal};
use std::sync::Arc;
use worker::Worker;

const PROMPT: &str = "> ";

pub(crate) struct Repl {
    terminal: Arc<Terminal>,
    calculator: Calculator,
    /// The last work that was walked away from.
    abandoned: Option<Worker>,
}

impl Repl {
    pub(crate) fn new(terminal: &Arc<Terminal>, calculator: Calculator) -> Self {
        Self { terminal: terminal.clone(), calculator, abandoned: None }
    }

    /// Runs `init.horner` from the platform's folder for settings, if it is there.
    pub(crate) fn start_up(mut self) -> Result<Calculator> {
        let folders = etcetera::base_strategy::choose_native_strategy();
        let path = folders.map(|folders| folders.config_dir().join("horner").join("init.horner"));
        if let Some(path) = path.ok().filter(|path| path.exists()) {
            self.evaluate(move |calculator, run| calculator.run_file(&path, run))?;
        }
        Ok(self.calculator)
    }

    pub(crate) fn run(mut self) -> Result<()> {
        let mut reader = Reader::new()?;
        let (mut history, past) = History::open(&self.terminal);
        past.iter().for_each(|entry| _ = reader.remember(entry));
        let version = env!("CARGO_PKG_VERSION");
        self.terminal.note(&format!("Horner {version}. Type `help` for help, and Ctrl-D to quit."));
        while let Some(block) = reader.read(&self.calculator, &self.terminal)? {
            let lines = logical_lines(&block);
            let new: Vec<_> = lines.iter().filter(|line| reader.remember(line)).cloned().collect();
            history.record(&new, &self.terminal);
            for line in lines {
                match self.evaluate(move |calculator, run| {
                    calculator.run_source(Source::new("<prompt>", line), run)
                })? {
                    Some(Flow::Continue) => {}
                    Some(Flow::Quit) => return Ok(()),
                    None => break,
                }
            }
        }
        Ok(())
    }

    /// Does some work on a copy of the calculator, on a thread that can be walked away from, and
    /// keeps what its finished statements changed. `None` if it was interrupted.
    fn evaluate(
        &mut self,
        work: impl FnOnce(&mut Calculator, &mut Run) -> Result<Flow> + Send + 'static,
    ) -> Result<Option<Flow>> {
        let run = Run::new(&self.terminal).at_prompt(room());
        let (mut calculator, mut host) = (self.calculator.clone(), run.clone());
        let lost = || {
            Error::new("internal error: the statement could not be finished, and changed nothing")
        };
        let outcome = match Worker::start(move || work(&mut calculator, &mut host)) {
            None => Err(lost()),
            Some((worker, receiver)) => {
                // Only one piece of work is ever left running, so a second waits for the first.
                let may_abandon = || !self.abandoned.as_ref().is_some_and(Worker::is_running);
                match run.watch(&receiver, may_abandon) {
                    Ok(outcome) => outcome.unwrap_or_else(|| Err(lost())),
                    Err(error) => {
                        self.abandoned = Some(worker);
                        Err(error)
                    }
                }
            }
        };
        if let Some(checkpoint) = run.checkpoint() {
            self.calculator = checkpoint;
        }
        run.flush()?;
        match outcome {
            Ok(flow) => Ok(Some(flow)),
            Err(error) if matches!(error.kind(), ErrorKind::Output(_)) => Err(error),
            Err(error) if error.kind() == ErrorKind::Interrupted => {
                // The terminal has echoed `^C` at the start of the line.
                self.terminal.note("");
                self.terminal.report(&error);
                Ok(None)
            }
            Err(error) => {
                self.terminal.report(&error);
                Ok(Some(Flow::Continue))
            }
        }
    }
}

/// The screen less the lines for the input, a note and the next prompt. Pipes get everything.
fn room() -> Option<Room> {
    let (columns, rows) = screen_size();
    io::stdout().is_terminal().then_some(Room { columns, rows: rows.saturating_sub(4).max(2) })
}

fn screen_size() -> (usize, usize) {
    terminal_size::terminal_size()
        .map_or((80, 24), |(width, height)| (width.0.into(), height.0.into()))
}
