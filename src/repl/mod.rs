//! The prompt.

mod complete;
mod helper;
mod hint;
mod history;

use crate::error::{Error, ErrorKind, Result};
use crate::eval::{Calculator, Flow};
use crate::render::Room;
use crate::source::Source;
use crate::syntax::Script;
use crate::terminal::{Run, Terminal};
use etcetera::BaseStrategy;
use helper::Helper;
use history::History;
use rustyline::error::ReadlineError;
use rustyline::history::FileHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config};
use std::io::{self, IsTerminal};
use std::sync::{Arc, mpsc};

const PROMPT: &str = "> ";
/// Room for the recursion that does not grow its own stack.
const WORKER_STACK: usize = 64 << 20;

type Editor = rustyline::Editor<Helper, FileHistory>;

pub(crate) struct Repl {
    terminal: Arc<Terminal>,
    calculator: Calculator,
}

impl Repl {
    pub(crate) fn new(terminal: &Arc<Terminal>, calculator: Calculator) -> Self {
        Self { terminal: terminal.clone(), calculator }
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
        let mut editor = self.editor().map_err(unusable)?;
        let mut history = History::open(&mut editor, &self.terminal);
        let version = env!("CARGO_PKG_VERSION");
        self.terminal.note(&format!("Horner {version}. Type `help` for help, and Ctrl-D to quit."));
        loop {
            editor.set_helper(Some(Helper::new(self.calculator.clone(), self.terminal.results)));
            let block = match editor.readline(PROMPT) {
                Ok(block) => block,
                Err(ReadlineError::Interrupted) => continue,
                Err(ReadlineError::Eof) => return Ok(()),
                Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                    self.terminal.report(&Error::new("the terminal sent text that is not UTF-8"));
                    continue;
                }
                Err(error) => return Err(unusable(error)),
            };
            let lines = logical_lines(&block);
            lines.iter().for_each(|line| history.record(line, &mut editor, &self.terminal));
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
    }

    fn editor(&self) -> rustyline::Result<Editor> {
        let config = Config::builder()
            .max_history_size(history::ENTRIES)?
            .completion_type(CompletionType::List)
            .completion_show_all_if_ambiguous(true)
            .behavior(if io::stdout().is_terminal() {
                Behavior::Stdio
            } else {
                Behavior::PreferTerm
            })
            .color_mode(if self.terminal.results.enabled {
                ColorMode::Forced
            } else {
                ColorMode::Disabled
            });
        Editor::with_config(config.build())
    }

    /// Does some work on a copy of the calculator, on a thread that can be walked away from, and
    /// keeps what its finished statements changed. `None` if it was interrupted.
    fn evaluate(
        &mut self,
        work: impl FnOnce(&mut Calculator, &mut Run) -> Result<Flow> + Send + 'static,
    ) -> Result<Option<Flow>> {
        let run = Run::new(&self.terminal).at_prompt(room());
        let (sender, receiver) = mpsc::channel();
        let (mut calculator, mut host) = (self.calculator.clone(), run.clone());
        let worker = std::thread::Builder::new().stack_size(WORKER_STACK);
        let spawned = worker.spawn(move || _ = sender.send(work(&mut calculator, &mut host)));
        let outcome = match (spawned, run.watch(&receiver)) {
            (Ok(_), Ok(Some(outcome))) => outcome,
            (Ok(_), Err(halt)) => Err(halt.into()),
            _ => Err(Error::new(
                "internal error: the statement could not be finished, and changed nothing",
            )),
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

fn unusable(error: ReadlineError) -> Error {
    Error::new(format!("cannot read from the terminal: {error}"))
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

/// Cuts a pasted block into what would have been typed at each prompt.
fn logical_lines(block: &str) -> Vec<String> {
    let text = Source::new("", block).text;
    Script::new(&text)
        .lines()
        .map(|range| text[range].trim_end().to_owned())
        .filter(|line| !line.is_empty())
        .collect()
}
