//! What is said of one target.

use super::report::Report;
use crate::base::budget::{Budget, Halt};
use crate::base::error::{Error, Result};
use crate::money::change::ChangeError;
use crate::money::matching::{Choice, Nearest, Single, Stopped};
use itertools::Itertools;
use std::ops::ControlFlow;
use std::time::Duration;

/// How long each search after the first may take, unless --timeout says otherwise.
const LATER_SEARCH: Duration = Duration::from_secs(5);

impl<'a> Report<'a> {
    fn question(&self) -> Single<'a> {
        Single { pool: &self.inputs.pool, target: &self.inputs.targets[0] }
    }

    pub(super) fn single(&mut self, wants_all: bool, budget: &Budget) -> Result<()> {
        let is_met = if wants_all { self.every_match(budget)? } else { self.fewest_rows(budget)? };
        if is_met { Ok(()) } else { self.near_misses() }
    }

    fn later_budget(&mut self) -> Budget {
        let budget = self.audience.budget();
        if budget.time_left().is_some() { budget } else { budget.with_timeout(LATER_SEARCH) }
    }

    fn fewest_rows(&mut self, budget: &Budget) -> Result<bool> {
        let found = self.question().fewest(budget);
        if let Err(Stopped { best: Some(best), .. }) = &found {
            self.serve(best, 0, false);
        }
        let Some(best) = self.unless_stopped(found)? else { return Ok(false) };
        self.serve(&best, 0, false);
        self.mark(false)?;
        self.choice("match", "", &best)?;
        let other = match self.question().another(&best, &self.later_budget()) {
            Ok(Some(other)) => other,
            Ok(None) => return self.say_unique().map(|()| true),
            Err(error) if ran_out(&error) => {
                let text = "Could not tell in time whether another choice of rows also fits.";
                return self.say("undecided", text, "").map(|()| true);
            }
            Err(error) => return Err(error.into()),
        };
        let lines = other.iter().map(|&row| self.row(row).line).join(", ");
        let plural = if other.len() == 1 { "" } else { "s" };
        let text = format!(
            "Another choice of rows also fits: line{plural} {lines}. --all lists every choice."
        );
        self.say("not_unique", &text, "")?;
        if self.question().is_chance(&best, &self.later_budget()) {
            let text = "So many choices fit that a match proves nothing: totals beside this one \
                        can be made too.\nNarrow the rows with a filter: --where, --from, --to or \
                        --items.";
            self.say("chance", text, "")?;
        }
        Ok(true)
    }

    fn say_unique(&mut self) -> Result<()> {
        match self.inputs.doubt() {
            None => {
                self.served.iter_mut().for_each(|own| own.1 = true);
                self.say("unique", "No other choice of rows fits.", "")
            }
            Some(doubt) => {
                self.say("undecided", &format!("These may be the wrong rows, as {doubt}."), "")
            }
        }
    }

    fn every_match(&mut self, budget: &Budget) -> Result<bool> {
        let mut printed = Ok(false);
        self.question().every(budget, |choice| {
            printed = self.match_with_equals(&choice).map(|()| true);
            if printed.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        printed
    }

    /// Also names the rows that could stand in for one of the choice.
    fn match_with_equals(&mut self, choice: &Choice) -> Result<()> {
        let Single { pool, target } = self.question();
        let stands_in = |&row: &usize| {
            !choice.rows.contains(&row)
                && choice.rows.iter().any(|&own| pool.amounts[own] == pool.amounts[row])
        };
        let equals = if choice.ways > 1u32 {
            target.rows.iter().copied().filter(stands_in).collect()
        } else {
            Vec::new()
        };
        let text =
            [self.headline(choice), self.lines(&choice.rows, ""), self.lines(&equals, "equal: ")]
                .concat();
        let more = if equals.is_empty() {
            String::new()
        } else {
            format!(r#","equal_rows":{}"#, self.json_rows(&equals))
        };
        self.say("match", &text, &(self.json_fields(choice) + &more))
    }

    fn near_misses(&mut self) -> Result<()> {
        self.mark(false)?;
        let question = self.question();
        let target = self.amount(&question.target.amount);
        self.say(
            "no_solution",
            &format!("no solution: no choice of rows adds up to {target}"),
            "",
        )?;
        let below = question.nearest(Nearest::Below, &self.audience.budget());
        match self.unless_stopped(below)? {
            Some(below) => self.choice("nearest", "The nearest sum below: ", &below)?,
            None => self.say("nothing_below", "No sum is below it either.", "")?,
        }
        match question.nearest(Nearest::Above, &self.later_budget()) {
            Ok(Some(above)) => self.choice("nearest_above", "The nearest sum above: ", &above)?,
            Ok(None) => self.say("nothing_above", "No sum is above it.", "")?,
            Err(stopped) => {
                self.found_in_time(stopped, "near_above", "A sum above, not proven the nearest: ")?
            }
        }
        let preface = "With the opposite sign it matches: ";
        match question.opposite(&self.later_budget()) {
            Ok(found) => {
                found.map_or(Ok(()), |opposite| self.choice("opposite", preface, &opposite))
            }
            Err(stopped) => self.found_in_time(stopped, "opposite", preface),
        }
    }

    /// A search that gave up still shows the rows that it had.
    fn unless_stopped(&mut self, found: Result<Option<Choice>, Stopped>) -> Result<Option<Choice>> {
        match found {
            Err(Stopped { error: ChangeError::GaveUp { reason, .. }, best: Some(best) }) => {
                self.choice("unproven", "The best so far, not proven: ", &best)?;
                Err(Error::gave_up(reason, "the rows above are the best so far, not proven"))
            }
            found => Ok(found.map_err(|stopped| stopped.error)?),
        }
    }

    /// The same for a search that only adds to an answer, and so is no failure if it runs out.
    fn found_in_time(&mut self, stopped: Stopped, kind: &str, preface: &str) -> Result<()> {
        match stopped.best {
            _ if !ran_out(&stopped.error) => Err(stopped.error.into()),
            Some(best) => self.choice(kind, preface, &best),
            None => Ok(()),
        }
    }
}

fn ran_out(error: &ChangeError) -> bool {
    matches!(error, ChangeError::GaveUp { reason: Halt::Timeout | Halt::Memory { .. }, .. })
}
