//! Standard output and standard error, shared by the command line and the prompt.

mod colour;
mod run;

use crate::base::budget::{Budget, Progress};
use crate::base::error::Error;
use crate::language::render::{describe_error, visible, wrap};
pub(crate) use colour::{Palette, highlight};
use indicatif::{ProgressBar, ProgressStyle};
pub(crate) use run::Run;
use std::io::{self, BufWriter, IsTerminal, Stdout, Write};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::{Duration, Instant};

/// Work shows its progress once it has printed nothing for this long.
const QUIET_PERIOD: Duration = Duration::from_secs(1);

pub(crate) const INTERRUPTED_STATUS: u8 = 130;

/// What the flags set.
#[derive(Clone, Copy)]
pub(crate) struct Settings {
    pub(crate) timeout: Option<Duration>,
    pub(crate) max_memory: u64,
    pub(crate) keep_going: bool,
    pub(crate) quiet: bool,
    /// `None` leaves it to each stream.
    pub(crate) colour: Option<bool>,
}

pub(crate) struct Terminal {
    pub(crate) settings: Settings,
    pub(crate) results: Palette,
    pub(crate) messages: Palette,
    screen: Mutex<Screen>,
    /// The budget that Ctrl-C cancels.
    foreground: Mutex<Budget>,
}

struct Screen {
    out: BufWriter<Stdout>,
    /// What ends the last line of results, if that is unfinished.
    ending: Option<String>,
    has_written: bool,
    progress: Option<ProgressBar>,
    flushed_at: Instant,
}

/// A panic elsewhere is no reason to stop printing.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

impl Screen {
    fn hide_progress(&mut self) {
        self.progress.take().inspect(|bar| bar.finish_and_clear());
    }

    /// For when no more of a result will come.
    fn finish_line(&mut self) -> io::Result<()> {
        self.ending.take().map_or(Ok(()), |ending| self.out.write_all(ending.as_bytes()))?;
        self.flush()
    }

    fn flush(&mut self) -> io::Result<()> {
        if !self.out.buffer().is_empty() {
            self.hide_progress();
            self.flushed_at = Instant::now();
        }
        self.out.flush()
    }
}

impl Terminal {
    pub(crate) fn new(settings: Settings) -> Arc<Self> {
        let out = BufWriter::with_capacity(1 << 16, io::stdout());
        let terminal = Arc::new(Self {
            settings,
            results: Palette::new(settings.colour, io::stdout().is_terminal()),
            messages: Palette::new(settings.colour, io::stderr().is_terminal()),
            screen: Mutex::new(Screen {
                out,
                ending: None,
                has_written: false,
                progress: None,
                flushed_at: Instant::now(),
            }),
            foreground: Mutex::default(),
        });
        let shared = terminal.clone();
        // Without a handler, Ctrl-C still ends the program.
        _ = ctrlc::set_handler(move || shared.interrupt());
        terminal
    }

    fn interrupt(&self) {
        let budget = lock(&self.foreground).clone();
        let repeated = budget.check_time().is_err();
        budget.cancel();
        // Output to a full pipe holds up both the work and its watcher, so a second Ctrl-C exits.
        if repeated && !io::stdout().is_terminal() && self.screen.try_lock().is_err() {
            std::process::exit(INTERRUPTED_STATUS.into());
        }
    }

    /// If the text leaves a line unfinished and no more comes, `ending` or a line end finishes it.
    fn write_with_ending(&self, text: &str, ending: Option<&str>) -> io::Result<()> {
        let mut screen = lock(&self.screen);
        screen.hide_progress();
        screen.has_written = true;
        screen.ending = (!text.ends_with('\n')).then(|| ending.unwrap_or("\n").into());
        screen.out.write_all(text.as_bytes())
    }

    pub(crate) fn flush(&self) -> io::Result<()> {
        let mut screen = lock(&self.screen);
        screen.hide_progress();
        screen.finish_line()
    }

    /// Writes a line to standard error, after the results so far.
    pub(crate) fn note(&self, line: &str) {
        if self.settings.quiet && line.starts_with("note:") {
            return;
        }
        // A failure to write shows again at the next result, or at the end.
        _ = self.flush();
        _ = writeln!(
            io::stderr(),
            "{}",
            self.messages.dim(&wrap(&visible(line), 0, message_columns()))
        );
    }

    /// Asks for input, on standard error.
    pub(crate) fn prompt(&self, text: &str) {
        _ = write!(io::stderr(), "{text}");
    }

    pub(crate) fn report(&self, error: &Error) {
        _ = self.flush();
        self.report_at_once(error);
    }

    /// Does not wait for the results, whose reader may be stuck.
    pub(crate) fn report_at_once(&self, error: &Error) {
        if let Ok(mut screen) = self.screen.try_lock() {
            _ = screen.finish_line();
        }
        _ = writeln!(
            io::stderr(),
            "{}",
            describe_error(error, message_columns(), |tone, text| self.messages.tone(tone, text))
        );
    }

    /// Sends on what is buffered, and shows how work that started at `since` is getting on. It
    /// never waits for a writer, which may be stuck on a full pipe. It fails if results cannot be
    /// written, or if the work is for a result and the reader of the earlier ones has left.
    fn refresh(
        &self,
        since: Option<Instant>,
        progress: Option<Progress>,
        will_print: bool,
    ) -> io::Result<()> {
        let Ok(mut screen) = self.screen.try_lock() else { return Ok(()) };
        screen.flush()?;
        if will_print && screen.has_written && reader_has_left() {
            return Err(io::ErrorKind::BrokenPipe.into());
        }
        let quiet =
            since.is_some_and(|since| since.max(screen.flushed_at).elapsed() >= QUIET_PERIOD);
        if !quiet || screen.ending.is_some() || !io::stderr().is_terminal() {
            screen.hide_progress();
            return Ok(());
        }
        let bar = screen.progress.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{spinner} {msg}");
            ProgressBar::new_spinner()
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_spinner()))
        });
        let Progress { activity, fraction } =
            progress.unwrap_or(Progress { activity: "working", fraction: None });
        let share = fraction.map_or(String::new(), |fraction| format!(" {:.0}%", 100.0 * fraction));
        let seconds = since.map_or(0, |since| since.elapsed().as_secs());
        bar.set_message(format!("{activity}{share}, {seconds} s (Ctrl-C stops it)"));
        bar.tick();
        Ok(())
    }
}

/// Messages are wrapped only on a screen.
fn message_columns() -> usize {
    terminal_size::terminal_size_of(io::stderr()).map_or(usize::MAX, |(width, _)| width.0.into())
}

#[cfg(unix)]
fn reader_has_left() -> bool {
    use rustix::event::{PollFd, PollFlags, Timespec, poll};
    let output = io::stdout();
    let mut watched = [PollFd::new(&output, PollFlags::empty())];
    poll(&mut watched, Some(&Timespec::default())).is_ok()
        && watched[0].revents().contains(PollFlags::ERR)
}

#[cfg(not(unix))]
fn reader_has_left() -> bool {
    false
}
