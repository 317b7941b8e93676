//! One run of statements, and the watch that is kept on it from another thread.
//!
//! A single large multiplication cannot be polled. So when work ignores Ctrl-C or its deadline for
//! too long, the watcher walks away from it, and nothing that it does afterwards is seen.

use super::{Terminal, highlight, lock};
use crate::base::budget::heap::Barrier;
use crate::base::budget::{Budget, Halt};
use crate::base::error::{Error, ErrorKind, Result};
use crate::language::builtins::Effects;
use crate::language::calculator::{Calculator, Host};
use crate::language::render::{Room, Sink};
use std::io;
use std::io::IsTerminal;
use std::sync::mpsc::{Receiver, RecvTimeoutError};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

const TICK: Duration = Duration::from_millis(25);
/// How long work gets to stop by itself, and so to say what it had found.
const INTERRUPT_GRACE: Duration = Duration::from_millis(110);
const TIMEOUT_GRACE: Duration = Duration::from_millis(500);

/// Clones are handles on the same run.
#[derive(Clone)]
pub(crate) struct Run {
    terminal: Arc<Terminal>,
    budget: Budget,
    interactive: bool,
    room: Option<Room>,
    state: Arc<Mutex<State>>,
}

#[derive(Default)]
struct State {
    /// When the present statement started.
    started: Option<Instant>,
    /// Whether it is there for its result.
    will_print: bool,
    abandoned: bool,
    /// At the prompt, the calculator after the last statement that succeeded.
    checkpoint: Option<Calculator>,
    /// The first of the errors that did not end the run.
    failure: Option<ErrorKind>,
}

impl Run {
    /// A run that Ctrl-C stops from now on.
    pub(crate) fn new(terminal: &Arc<Terminal>) -> Self {
        let budget = Budget::default().with_max_memory(terminal.settings.max_memory);
        *lock(&terminal.foreground) = budget.clone();
        Self {
            terminal: terminal.clone(),
            budget,
            interactive: false,
            room: None,
            state: Arc::default(),
        }
    }

    pub(crate) fn at_prompt(self, room: Option<Room>) -> Self {
        Self { interactive: true, room, ..self }
    }

    /// Records that no statement is running, as while waiting for input.
    pub(crate) fn idle(&self) -> &Budget {
        lock(&self.state).started = None;
        &self.budget
    }

    pub(crate) fn flush(&self) -> Result<()> {
        self.terminal.flush().map_err(|error| Error::output(&error))
    }

    pub(crate) fn checkpoint(&self) -> Option<Calculator> {
        lock(&self.state).checkpoint.take()
    }

    /// Shows an error that does not end the run, but decides its exit status.
    pub(crate) fn report(&self, error: &Error) {
        self.terminal.report(error);
        lock(&self.state).failure.get_or_insert(error.kind());
    }

    pub(crate) fn failure(&self) -> Option<ErrorKind> {
        lock(&self.state).failure
    }

    /// Waits for the outcome of the work, or gives up on it. `None` if its thread has died.
    pub(crate) fn watch<T>(
        &self,
        outcome: &Receiver<T>,
        may_abandon: impl Fn() -> bool,
    ) -> Result<Option<T>> {
        let settings = self.terminal.settings;
        // A script that is to keep going has nowhere to go on from but the end of the work.
        let timeout = settings.timeout.filter(|_| self.interactive || !settings.keep_going);
        // The prompt cannot do without a thread that is stopped for good, and its memory.
        let barrier = (!self.interactive).then(Barrier::raise);
        let mut interrupted_at = None;
        loop {
            match outcome.recv_timeout(TICK) {
                Err(RecvTimeoutError::Timeout) => {}
                outcome => return Ok(outcome.ok()),
            }
            let mut state = lock(&self.state);
            let started = state.started;
            let late = |(started, timeout): (Instant, Duration)| {
                started.elapsed().saturating_sub(TIMEOUT_GRACE) > timeout
            };
            let halt = match self.budget.check_time() {
                Err(halt) => (interrupted_at.get_or_insert_with(Instant::now).elapsed()
                    >= INTERRUPT_GRACE)
                    .then_some(halt),
                Ok(()) => started.zip(timeout).is_some_and(late).then_some(Halt::Timeout),
            };
            let overrun = barrier
                .as_ref()
                .is_some_and(Barrier::was_reached)
                .then_some(Halt::Memory { needed: 0, limit: settings.max_memory });
            let halt = overrun.or(halt).filter(|_| may_abandon());
            state.abandoned = halt.is_some();
            let will_print = state.will_print && started.is_some();
            drop(state);
            let shown = self.terminal.refresh(
                started.filter(|_| halt.is_none()),
                self.budget.progress(),
                will_print,
            );
            halt.map_or(Ok(()), Err)?;
            shown.map_err(|error| Error::output(&error))?;
        }
    }

    fn unless_abandoned(&self) -> io::Result<&Terminal> {
        // In a script the watcher is about to end the process, and has the last word.
        while !self.interactive && lock(&self.state).abandoned {
            std::thread::park();
        }
        if self.is_abandoned() {
            Err(io::ErrorKind::Interrupted.into())
        } else {
            Ok(&self.terminal)
        }
    }

    fn is_abandoned(&self) -> bool {
        self.interactive && lock(&self.state).abandoned
    }
}

impl Host for Run {
    fn budget(&mut self) -> Budget {
        let mut state = lock(&self.state);
        (state.started, state.will_print) = (Some(Instant::now()), false);
        self.budget.report("working", None);
        self.terminal.settings.timeout.into_iter().fold(self.budget.clone(), Budget::with_timeout)
    }

    fn wants_notes(&self) -> bool {
        !self.terminal.settings.quiet
    }

    fn is_prompt(&self) -> bool {
        self.interactive
    }

    fn clear_screen(&mut self) {
        if self.interactive && io::stdout().is_terminal() {
            // A failure to write shows again at the next result.
            _ = self.terminal.write_with_ending("\x1b[H\x1b[2J", Some(""));
        }
    }

    fn will_print(&mut self) {
        lock(&self.state).will_print = true;
    }

    fn room(&self) -> Option<Room> {
        self.room
    }

    fn succeeded(&mut self, calculator: &Calculator) {
        let mut state = lock(&self.state);
        state.started = None;
        if self.interactive && !state.abandoned {
            state.checkpoint = Some(calculator.at_rest());
        }
    }

    fn failed(&mut self, error: Error) -> Result<()> {
        self.idle();
        let recoverable = matches!(error.kind(), ErrorKind::Input | ErrorKind::Limit);
        if !(self.terminal.settings.keep_going && recoverable) || self.is_abandoned() {
            return Err(error);
        }
        self.report(&error);
        Ok(())
    }
}

impl Sink for Run {
    fn write(&mut self, text: &str) -> io::Result<()> {
        self.unless_abandoned()?.write_with_ending(text, None)
    }

    fn write_expression(&mut self, text: &str) -> io::Result<()> {
        self.write(&highlight(text, None, self.terminal.results))
    }

    fn write_changed(&mut self, text: &str) -> io::Result<()> {
        self.write(&self.terminal.results.changed(text))
    }

    fn write_unfinished(&mut self, text: &str, ending: &str) -> io::Result<()> {
        self.unless_abandoned()?.write_with_ending(text, Some(ending))
    }
}

impl Effects for Run {
    fn note(&mut self, line: &str) {
        if !self.is_abandoned() {
            self.terminal.note(line);
        }
    }
}
