//! How rows and their sums print, as text and as JSON.

use super::Audience;
use super::inputs::Inputs;
use crate::base::error::Result;
use crate::language::render::{amount_text, json_string};
use crate::money::matching::Choice;
use crate::money::{Mark, Row};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

pub(super) struct Report<'a> {
    pub(super) inputs: &'a Inputs,
    pub(super) audience: &'a mut dyn Audience,
    /// For each row, the targets that it serves, and whether that is forced.
    pub(super) served: Vec<(Vec<usize>, bool)>,
    /// What `served` was when the audience last got the marks.
    pub(super) marked: Option<Vec<(Vec<usize>, bool)>>,
}

impl Report<'_> {
    pub(super) fn say(&mut self, kind: &str, text: &str, fields: &str) -> Result<()> {
        self.audience.say(kind, text, fields)
    }

    /// Marks come before the report on them, since the process ends if the reader of that leaves.
    pub(super) fn mark(&mut self, is_final: bool) -> Result<()> {
        if !self.audience.wants_marks(is_final) || self.marked.as_ref() == Some(&self.served) {
            return Ok(());
        }
        let mark = |(targets, is_forced): &(Vec<usize>, bool)| Mark {
            numbers: targets.iter().map(|&target| self.inputs.number(target)).join(" "),
            targets: targets.iter().map(|&target| self.describe(target)).join("; "),
            forced: match (targets.is_empty(), is_forced) {
                (true, _) => "",
                (_, true) => "yes",
                (_, false) => "no",
            },
        };
        let marks = self.served.iter().map(mark).collect_vec();
        self.marked = Some(self.served.clone());
        self.audience.mark(&self.inputs.rows.ledger, &marks)
    }

    pub(super) fn serve(&mut self, choice: &Choice, target: usize, is_forced: bool) {
        for &row in &choice.rows {
            self.served[row].0.push(target);
            self.served[row].1 = is_forced;
        }
    }

    pub(super) fn is_served(&self, row: usize) -> bool {
        !self.served[row].0.is_empty()
    }

    /// Its row in the other file, or else its amount.
    pub(super) fn describe(&self, target: usize) -> String {
        match &self.inputs.other {
            Some(other) => cells(&other.entry(other.kept[target]).row),
            None => self.amount(&self.inputs.targets[target].amount),
        }
    }

    pub(super) fn amount(&self, amount: &Rational) -> String {
        amount_text(amount, self.inputs.places)
    }

    pub(super) fn row(&self, index: usize) -> &Row {
        &self.inputs.rows.entry(index).row
    }

    /// As `2 rows add up to 9.00 (1.00 short of 10.00)`.
    pub(super) fn headline(&self, choice: &Choice) -> String {
        let Choice { rows, sum, aim, is_opposite, ways } = choice;
        let verb = if rows.len() == 1 { "adds" } else { "add" };
        let mut text = format!("{} {verb} up to {}", count(rows.len(), "row"), self.amount(sum));
        if sum != aim {
            let side = if (sum < aim) != *is_opposite { "short of" } else { "over" };
            text += &format!(" ({} {side} {})", self.amount(&(sum - aim).abs()), self.amount(aim));
        }
        if *ways > 1u32 {
            text += &format!(" ({ways} ways, as other rows have equal amounts)");
        }
        text
    }

    /// A line for each row, each after a line end.
    pub(super) fn lines(&self, rows: &[usize], opening: &str) -> String {
        let width = rows.last().map_or(0, |&row| self.row(row).line.to_string().len());
        let line = |&row: &usize| {
            format!("\n  {opening}line {:width$}: {}", self.row(row).line, cells(self.row(row)))
        };
        rows.iter().map(line).collect()
    }

    pub(super) fn json_rows(&self, rows: &[usize]) -> String {
        format!("[{}]", rows.iter().map(|&row| json_row(self.row(row))).join(","))
    }

    pub(super) fn json_fields(&self, choice: &Choice) -> String {
        format!(
            r#","sum":"{}","target":"{}","rows":{}"#,
            choice.sum,
            choice.aim,
            self.json_rows(&choice.rows)
        )
    }

    pub(super) fn choice(&mut self, kind: &str, preface: &str, choice: &Choice) -> Result<()> {
        let text = [preface, &self.headline(choice), &self.lines(&choice.rows, "")].concat();
        self.say(kind, &text, &self.json_fields(choice))
    }
}

pub(super) fn count(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

pub(super) fn cells(row: &Row) -> String {
    let cells = row.cells.iter().map(|cell| cell.replace(['\n', '\t'], " ")).join(" | ");
    cells.trim_end_matches([' ', '|']).into()
}

pub(super) fn json_row(row: &Row) -> String {
    let cells = row.cells.iter().map(|cell| json_string(cell)).join(",");
    format!(r#"{{"line":"{}","cells":[{cells}]}}"#, row.line)
}
