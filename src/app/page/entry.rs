//! The hosts that statements run in: one for an entry, and one for what is only tried.

use super::message::Message;
use super::protocol::{Outlet, Reply};
use super::{budget, written_files};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::source::Source;
use crate::base::text::check_script;
use crate::language::builtins::Effects;
use crate::language::calculator::{Calculator, Flow, Host};
use crate::language::render::{Room, Sink, Typeset};
use std::io;
use std::time::Duration;
use web_time::Instant;

const ROOM: Room = Room { columns: 120, rows: 40 };
/// Beyond so many replies, the rest of what an entry prints comes as one text.
const MOST_REPLIES: usize = 200;
const MOST_TEXT: usize = 32 << 20;
/// What nobody has asked for yet may take so long: a result's working, and `ans` for the store.
const EXTRA_TIME: Duration = Duration::from_millis(300);
const EXTRA_MEMORY: u64 = 4 << 20;

fn extra_budget() -> Budget {
    Budget::default().with_timeout(EXTRA_TIME).with_max_memory(EXTRA_MEMORY)
}

pub(super) struct Entry<'a, 'b> {
    outlet: &'a mut Outlet<'b>,
    /// The calculator after the last statement whose changes were sent.
    sent: Calculator,
    replies: usize,
    /// What has been printed, and not yet sent.
    text: String,
    started: Instant,
    /// The statement's result, if its working may be looked for.
    result: Option<Typeset>,
    has_working: bool,
}

impl<'a, 'b> Entry<'a, 'b> {
    pub(super) fn run(
        calculator: &mut Calculator,
        line: &str,
        outlet: &'a mut Outlet<'b>,
    ) -> Result<()> {
        check_script(line.as_bytes(), &budget())?;
        let (sent, text, started) = (calculator.clone(), String::new(), Instant::now());
        let mut entry =
            Self { outlet, sent, replies: 0, text, started, result: None, has_working: false };
        let outcome = calculator.run_source(Source::new("<input>", line), &mut entry);
        entry.send_text();
        if outcome? == Flow::Quit {
            entry.note("there is no need to quit: the entries are kept when the page is closed");
        }
        Ok(())
    }

    fn send_text(&mut self) {
        let mut text = std::mem::take(&mut self.text);
        if !text.is_empty() {
            text.truncate(text.strip_suffix('\n').unwrap_or(&text).len());
            self.replies += 1;
            self.outlet.send(&Reply::Result(Typeset::Text { text }));
        }
    }

    /// Only working that ends in the very result is of any use.
    fn send_working(&mut self, calculator: &Calculator) -> Option<()> {
        let result = self
            .result
            .take()
            .filter(|_| !self.has_working && self.started.elapsed() < EXTRA_TIME)?;
        let shown = Trial::working(extra_budget()).results(calculator, ":steps")?;
        let [working, last] = <[_; 2]>::try_from(shown).ok()?;
        (last == result && matches!(&working, Typeset::Working { rows } if rows.len() > 1))
            .then(|| self.outlet.send(&Reply::Working(working)))
    }
}

impl Host for Entry<'_, '_> {
    fn budget(&mut self) -> Budget {
        (self.started, self.result, self.has_working) = (Instant::now(), None, false);
        budget()
    }

    fn wants_notes(&self) -> bool {
        true
    }

    fn is_prompt(&self) -> bool {
        true
    }

    fn typesets(&self) -> bool {
        self.replies < MOST_REPLIES
    }

    fn show(&mut self, result: Typeset) -> Result<()> {
        self.send_text();
        self.replies += 1;
        self.has_working |= matches!(result, Typeset::Working { .. });
        self.result = matches!(result, Typeset::Math { .. }).then(|| result.clone());
        self.outlet.send(&Reply::Result(result));
        Ok(())
    }

    fn clear_screen(&mut self) {
        self.outlet.send(&Reply::Clear);
    }

    fn room(&self) -> Option<Room> {
        Some(ROOM)
    }

    fn succeeded(&mut self, calculator: &Calculator) {
        match calculator.changes_since(&self.sent, &budget()) {
            Ok(script) if script.is_empty() => {}
            Ok(script) => self.outlet.send(&Reply::Changes { script }),
            Err(error) => {
                self.note(&format!("this will not outlast a reload: {}", error.message()))
            }
        }
        // An older `ans` must not come back in place of one that cannot be stored.
        let answer =
            calculator.answer_since(&self.sent, &extra_budget()).unwrap_or(Some(String::new()));
        answer.into_iter().for_each(|script| self.outlet.send(&Reply::Answer { script }));
        self.sent = calculator.at_rest();
        for (path, bytes) in written_files() {
            self.outlet.download(&path.to_string_lossy(), &bytes);
        }
        self.send_working(calculator);
    }
}

impl Effects for Entry<'_, '_> {
    fn note(&mut self, line: &str) {
        if self.replies < MOST_REPLIES {
            self.send_text();
            self.replies += 1;
            self.outlet.send(&Reply::Note(Message::of_note(line, &self.sent)));
        }
    }
}

impl Sink for Entry<'_, '_> {
    fn write(&mut self, text: &str) -> io::Result<()> {
        if self.text.len() + text.len() > MOST_TEXT {
            return Err(io::Error::other("it is too long for a page"));
        }
        self.text.push_str(text);
        if self.replies < MOST_REPLIES && text.ends_with('\n') {
            self.send_text();
        }
        Ok(())
    }
}

/// Runs statements that nobody watches, and lets them touch no file.
pub(super) struct Trial {
    budget: Budget,
    purpose: Purpose,
    results: Vec<Typeset>,
    pub(super) failure: Option<Error>,
}

#[derive(PartialEq)]
enum Purpose {
    Preview,
    Working,
    Restoring,
}

impl Trial {
    fn new(budget: Budget, purpose: Purpose) -> Self {
        Self { budget, purpose, results: Vec::new(), failure: None }
    }

    pub(super) fn previewing(budget: Budget) -> Self {
        Self::new(budget, Purpose::Preview)
    }

    fn working(budget: Budget) -> Self {
        Self::new(budget, Purpose::Working)
    }

    pub(super) fn restoring(budget: Budget) -> Self {
        Self::new(budget, Purpose::Restoring)
    }

    /// What a line shows on a copy of the calculator, unless it fails.
    pub(super) fn results(mut self, calculator: &Calculator, line: &str) -> Option<Vec<Typeset>> {
        calculator.clone().run_source(Source::new("", line), &mut self).ok()?;
        Some(self.results)
    }
}

impl Host for Trial {
    fn budget(&mut self) -> Budget {
        self.budget.clone()
    }

    fn is_preview(&self) -> bool {
        self.purpose == Purpose::Preview
    }

    fn typesets(&self) -> bool {
        true
    }

    fn show(&mut self, result: Typeset) -> Result<()> {
        self.results.push(result);
        Ok(())
    }

    fn room(&self) -> Option<Room> {
        Some(if self.is_preview() { Room { rows: 8, columns: 60 } } else { ROOM })
    }

    fn failed(&mut self, error: Error) -> Result<()> {
        if self.purpose != Purpose::Restoring {
            return Err(error);
        }
        self.failure.get_or_insert(error);
        Ok(())
    }
}

impl Effects for Trial {
    fn allows_files(&self) -> bool {
        false
    }
}

impl Sink for Trial {
    fn write(&mut self, _: &str) -> io::Result<()> {
        Ok(())
    }
}
