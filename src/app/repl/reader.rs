//! Gets the next block of lines from the person at the terminal.

use super::helper::Helper;
use super::{PROMPT, history};
use crate::app::editing::goes_on;
use crate::app::terminal::{Run, Terminal};
use crate::base::error::{Error, Result};
use crate::base::text::decode_line;
use crate::language::calculator::Calculator;
use rustyline::error::ReadlineError;
use rustyline::history::MemHistory;
use rustyline::{Behavior, ColorMode, CompletionType, Config};
use std::io::{self, BufRead, IsTerminal};
use std::sync::Arc;
use std::sync::mpsc::{self, Receiver, RecvTimeoutError};
use std::time::Duration;

/// The terminals that rustyline cannot edit on. It would prompt on standard output.
const PLAIN_TERMINALS: [&str; 3] = ["dumb", "cons25", "emacs"];
const TICK: Duration = Duration::from_millis(25);

type Editor = rustyline::Editor<Helper, MemHistory>;

pub(super) enum Reader {
    Editing(Box<Editor>),
    /// Whole lines, which a thread reads so that Ctrl-C is seen at once.
    Plain(Receiver<String>),
}

impl Reader {
    pub(super) fn new() -> Result<Self> {
        let name = std::env::var("TERM").unwrap_or_default();
        if !PLAIN_TERMINALS.iter().any(|plain| plain.eq_ignore_ascii_case(&name)) {
            return editor(None).map(Self::Editing);
        }
        let (sender, lines) = mpsc::sync_channel(0);
        let read = move || {
            let mut lines = io::stdin().lock().split(b'\n').map_while(Result::ok);
            _ = lines.try_for_each(|line| sender.send(decode_line(&line).into_owned()));
        };
        std::thread::Builder::new().spawn(read).map_err(|error| unusable(error.into()))?;
        Ok(Self::Plain(lines))
    }

    /// Lets the arrow keys find an entry. Returns whether it is worth keeping.
    pub(super) fn remember(&mut self, entry: &str) -> bool {
        match self {
            Self::Editing(editor) => editor.add_history_entry(entry).unwrap_or(true),
            Self::Plain(_) => true,
        }
    }

    /// `None` at the end of the input. What is dropped with Ctrl-C is empty.
    pub(super) fn read(
        &mut self,
        calculator: &Calculator,
        terminal: &Arc<Terminal>,
    ) -> Result<Option<String>> {
        let editor = match self {
            Self::Editing(editor) => editor,
            Self::Plain(lines) => return Ok(read_plainly(lines, terminal)),
        };
        editor.set_helper(Some(Helper::new(calculator.clone(), terminal.results)));
        match editor.readline(PROMPT) {
            Ok(block) => Ok(Some(block)),
            Err(ReadlineError::Interrupted) => Ok(Some(String::new())),
            Err(ReadlineError::Eof) => Ok(None),
            Err(ReadlineError::Io(error)) if error.kind() == io::ErrorKind::InvalidData => {
                // The rest of a paste would run from the middle of a line. Some of it is in the
                // editor's buffer, which only a new editor is rid of.
                *editor = self::editor(Some(std::mem::take(editor.history_mut())))?;
                discard_waiting_input();
                let error = Error::new(
                    "the terminal sent a byte that is not UTF-8, so this input was dropped",
                );
                terminal.report(&error.with_hint("`:load FILE` reads other encodings too"));
                Ok(Some(String::new()))
            }
            Err(error) => Err(unusable(error)),
        }
    }
}

fn editor(past: Option<MemHistory>) -> Result<Box<Editor>> {
    let config = Config::builder()
        .max_history_size(history::ENTRIES)
        .map_err(unusable)?
        .completion_type(CompletionType::List)
        .completion_show_all_if_ambiguous(true)
        .behavior(if io::stdout().is_terminal() { Behavior::Stdio } else { Behavior::PreferTerm })
        // The helper is asked to draw even without colour, since it also erases.
        .color_mode(ColorMode::Forced)
        .build();
    let past = past.unwrap_or_else(|| MemHistory::with_config(&config));
    Editor::with_history(config, past).map(Box::new).map_err(unusable)
}

fn read_plainly(lines: &Receiver<String>, terminal: &Arc<Terminal>) -> Option<String> {
    let (run, mut block) = (Run::new(terminal), String::new());
    terminal.prompt(PROMPT);
    loop {
        let line = lines.recv_timeout(TICK);
        if run.idle().check_time().is_err() {
            terminal.prompt("\n");
            return Some(line.unwrap_or_default());
        }
        match line {
            Ok(line) => block += &line,
            Err(RecvTimeoutError::Timeout) => continue,
            Err(RecvTimeoutError::Disconnected) => return (!block.is_empty()).then_some(block),
        }
        if !goes_on(&block) {
            return Some(block);
        }
        block.push('\n');
        terminal.prompt(&" ".repeat(PROMPT.len()));
    }
}

/// Reads and drops whatever the terminal sends, until it pauses.
#[cfg(unix)]
fn discard_waiting_input() {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    use rustix::termios::{OptionalActions, tcgetattr, tcsetattr};
    const PAUSE: Timespec = Timespec { tv_sec: 0, tv_nsec: 200_000_000 };
    let input = io::stdin();
    let Ok(usual) = tcgetattr(&input) else { return };
    let mut raw = usual.clone();
    raw.make_raw();
    _ = tcsetattr(&input, OptionalActions::Now, &raw);
    while poll(&mut [PollFd::new(&input, PollFlags::IN)], Some(&PAUSE)) == Ok(1)
        && rustix::io::read(&input, &mut [0; 4096]).is_ok_and(|count| count > 0)
    {}
    _ = tcsetattr(&input, OptionalActions::Now, &usual);
}

/// A Windows console sends whole characters, and never a bad byte.
#[cfg(not(unix))]
fn discard_waiting_input() {}

fn unusable(error: ReadlineError) -> Error {
    Error::new(format!("cannot read from the terminal: {error}"))
}
