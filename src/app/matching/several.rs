//! What is said of several targets.

use super::report::{Report, count, json_row};
use crate::base::budget::{Budget, Halt};
use crate::base::error::{Error, Result};
use crate::money::matching::{Assignment, Match, Patience, Single, Standing, settle};
use itertools::Itertools;
use malachite::Rational;
use std::time::Duration;

/// Without --timeout, which gives the first stage all of its time and each other a quarter.
const PATIENCE: Patience =
    Patience { most_met: Duration::from_secs(3), refining: Duration::from_millis(700) };
/// So many matches that are not forced are tested for being chance, in so much time.
const CHANCES_TESTED: usize = 5;
const CHANCE_TIME: Duration = Duration::from_millis(300);

impl Report<'_> {
    pub(super) fn several(&mut self, budget: &Budget) -> Result<()> {
        let patience = budget
            .time_left()
            .map_or(PATIENCE, |time| Patience { most_met: time, refining: time / 4 });
        let assignment =
            settle(&self.inputs.pool, &self.inputs.targets, &self.inputs.rules, patience, budget)?;
        let is_chance =
            self.is_mostly_chance(&assignment, &budget.clone().with_timeout(CHANCE_TIME));
        self.audience.idle();
        for (target, found) in assignment.matches.iter().enumerate() {
            if let Some(Match { choice, standing, .. }) = found {
                self.serve(
                    choice,
                    target,
                    *standing == Standing::Forced && self.inputs.doubt().is_none(),
                );
            }
        }
        self.mark(false)?;
        for (target, found) in assignment.matches.iter().enumerate() {
            self.outcome(target, found.as_ref())?;
        }
        self.left_over()?;
        self.summary(&assignment)?;
        if is_chance {
            let text = "So many choices fit that a match which is not forced proves \
                        nothing.\nNarrow the rows with a filter: --by, --days, --where, --from, \
                        --to or --items.";
            self.say("chance", text, "")?;
        }
        match assignment.was_interrupted.then_some(Halt::Interrupted).or(assignment.most_unproven) {
            Some(halt) => Err(Error::gave_up(halt, "the matches above are the best so far")),
            None => Ok(()),
        }
    }

    fn is_mostly_chance(&self, assignment: &Assignment, budget: &Budget) -> bool {
        let met = assignment
            .matches
            .iter()
            .zip(&self.inputs.targets)
            .filter_map(|(found, target)| Some((found.as_ref()?, target)));
        let tested = met
            .filter(|(found, _)| found.standing != Standing::Forced && found.partners.is_empty())
            .take(CHANCES_TESTED);
        let verdicts = tested.map(|(found, target)| {
            Single { pool: &self.inputs.pool, target }.is_chance(&found.choice, budget)
        });
        verdicts.map(|is_chance| if is_chance { 1 } else { -1 }).sum::<i32>() > 0
    }

    fn outcome(&mut self, target: usize, found: Option<&Match>) -> Result<()> {
        let (number, amount) = (self.inputs.number(target), &self.inputs.targets[target].amount);
        let row = self.inputs.other.as_ref().map(|other| &other.entry(other.kept[target]).row);
        let name = format!("Target {number} ({})", self.describe(target));
        let mut fields = format!(r#","number":"{number}""#);
        fields.extend(row.map(|row| format!(r#","target_row":{}"#, json_row(row))));
        let Some(Match { choice, standing, partners }) = found else {
            return self.say(
                "unmet",
                &format!("{name}: not met"),
                &format!(r#"{fields},"target":"{amount}""#),
            );
        };
        let (verdict, is_forced) = match standing {
            Standing::Forced if self.inputs.doubt().is_none() => ("forced", "true"),
            Standing::Open => ("other rows could serve", "false"),
            _ => ("other rows are not ruled out", "null"),
        };
        let numbers = || partners.iter().map(|&other| self.inputs.number(other));
        let headline = match partners.len() {
            0 => self.headline(choice),
            others => {
                fields += &format!(r#","with":["{}"]"#, numbers().join(r#"",""#));
                format!(
                    "with target{} {}, it pays 1 row of {}",
                    if others > 1 { "s" } else { "" },
                    numbers().join(", "),
                    self.amount(&choice.sum)
                )
            }
        };
        let text = format!("{name}: {headline}; {verdict}{}", self.lines(&choice.rows, ""));
        self.say(
            "match",
            &text,
            &format!(r#"{fields},"forced":{is_forced}{}"#, self.json_fields(choice)),
        )
    }

    fn left_over(&mut self) -> Result<()> {
        let rows =
            self.inputs.rows.kept.iter().copied().filter(|&row| !self.is_served(row)).collect_vec();
        let sum: Rational = rows.iter().map(|&row| &self.inputs.pool.amounts[row]).sum();
        let text = match rows.len() {
            0 => "No row is left over.".into(),
            left => format!(
                "Left over: {}, for {}{}",
                count(left, "row"),
                self.amount(&sum),
                self.lines(&rows, "")
            ),
        };
        self.say("left_over", &text, &format!(r#","sum":"{sum}","rows":{}"#, self.json_rows(&rows)))
    }

    fn summary(&mut self, assignment: &Assignment) -> Result<()> {
        let (met, targets) =
            (assignment.matches.iter().flatten().count(), assignment.matches.len());
        let (rows, is_most) = (
            self.served.iter().filter(|own| !own.0.is_empty()).count(),
            assignment.most_unproven.is_none(),
        );
        let proof = match (is_most, assignment.is_fewest) {
            (true, true) if assignment.had_rounds => {
                "in each round as many as possible, and with the fewest rows"
            }
            (true, true) => "as many as possible, and with the fewest rows",
            (true, false) => {
                "as many as possible; the search stopped before it could rule out fewer rows"
            }
            (false, _) => "the search stopped before it could rule out more",
        };
        let mut text = format!(
            "Met {met} of {} with {}: {proof}.",
            count(targets, "target"),
            count(rows, "row")
        );
        text.extend(
            self.inputs.doubt().map(|doubt| format!("\nThese may be the wrong rows, as {doubt}.")),
        );
        let fields = format!(
            r#","met":"{met}","targets":"{targets}","most":{is_most},"fewest":{}"#,
            assignment.is_fewest
        );
        self.say("summary", &text, &fields)
    }
}
