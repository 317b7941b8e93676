//! From the arguments and the files to the rows and the targets.

use super::options::Options;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::language::render::money_places;
use crate::money::matching::{
    Link, Listed, Period, Pool, Rules, Target, quoted_column, quoted_rows,
};
use crate::money::{Choice, DateOrder, DecimalMark, Ledger, Money, Opening, Reading, WrittenDate};
use itertools::Itertools;
use jiff::civil::Date;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Sign};
use std::path::Path;
use std::sync::Arc;

pub(super) struct Inputs {
    pub(super) rows: Listed,
    /// The file of targets, with one entry kept for each.
    pub(super) other: Option<Listed>,
    pub(super) pool: Pool,
    pub(super) targets: Vec<Target>,
    pub(super) rules: Rules,
    /// The decimal places that amounts print with, if any is written with decimals.
    pub(super) places: Option<u64>,
}

impl Inputs {
    /// By which a target is known, from 1.
    pub(super) fn number(&self, target: usize) -> usize {
        1 + self.other.as_ref().map_or(target, |other| other.kept[target])
    }

    pub(super) fn doubt(&self) -> Option<&'static str> {
        self.rows.ledger.doubt.or(self.other.as_ref().and_then(|other| other.ledger.doubt))
    }
}

pub(super) struct Reader<'a> {
    pub(super) options: &'a Options,
    pub(super) decimal: Option<DecimalMark>,
    pub(super) notes: &'a mut Vec<String>,
    pub(super) budget: &'a Budget,
}

impl Reader<'_> {
    pub(super) fn read(&mut self) -> Result<Inputs> {
        let (options, rows) = (self.options, self.rows()?);
        let other = options.against.as_deref().map(|path| self.other(path, &rows)).transpose()?;
        let read = |money: &Money| {
            money.clone().amount(money.sure_mark().or(rows.ledger.decimal).or(money.likely_mark()))
        };
        let given: Vec<_> = options.target.iter().chain(&options.more).map(read).try_collect()?;
        let ledgers = || other.iter().chain([&rows]).map(|listed| &listed.ledger);
        let has_decimals = ledgers().any(|ledger| ledger.has_decimals)
            || given.iter().any(|given| given.has_decimals);
        let wanted = match &other {
            Some(other) => {
                let eligible =
                    self.link(&rows, other)?.eligible(&rows, other, self.notes, self.budget)?;
                other
                    .kept
                    .iter()
                    .map(|&index| other.entry(index).amount.clone())
                    .zip(eligible)
                    .collect_vec()
            }
            None => given
                .into_iter()
                .map(|given| given.value)
                .zip(std::iter::repeat(Arc::from(&rows.kept[..])))
                .collect(),
        };
        let within = options
            .within
            .as_ref()
            .map(|within| read(&within.size).map(|size| (size.value, within.is_percentage)));
        let within = within.transpose()?.unwrap_or_default();
        let tolerance = |amount: &Rational| match &within {
            (size, true) => amount.abs() * size / Rational::from(100),
            (size, false) => size.clone(),
        };
        // A discount is rounded to the cent, or to the unit where nothing has decimals.
        let share = options.discount.clone().unwrap_or_default();
        let (half_unit, kept) = (
            Rational::from_unsigneds(1u32, if has_decimals { 200 } else { 2 }),
            Rational::from(1) - &share,
        );
        let rounding = if share == 0 { Rational::default() } else { half_unit / &kept };
        let excess = |amount: &Rational| amount.abs() * &share / &kept + &rounding;
        let targets = wanted
            .into_iter()
            .map(|(amount, rows)| Target {
                tolerance: tolerance(&amount),
                excess: excess(&amount),
                amount,
                rows,
            })
            .collect_vec();
        let amounts = rows.ledger.entries.iter().map(|entry| entry.amount.clone()).collect_vec();
        let has_sides = ledgers().any(|ledger| ledger.has_sides);
        let either_way = match &other {
            Some(_) => {
                has_sides && self.has_one_direction(&rows, &targets)
                    || self.are_opposed(&amounts, &targets)
            }
            None => has_sides,
        };
        let quoted =
            other.as_ref().map(|other| self.quoted(&rows, other)).transpose()?.unwrap_or_default();
        let rules = Rules { quoted, splits: options.split, own_sign_first: has_sides, rounding };
        let places = has_decimals.then(|| {
            money_places(amounts.iter().chain(targets.iter().map(|target| &target.amount)))
        });
        // No rows at all would be an answer to a target of zero, but not one that anybody wants.
        let items = options.items.clone().unwrap_or(1..=u64::MAX);
        let fewest = if other.is_some() || targets.len() > 1 {
            1.max(*items.start())
        } else {
            *items.start()
        };
        Ok(Inputs {
            rows,
            other,
            pool: Pool { amounts, items: fewest..=*items.end(), either_way },
            targets,
            rules,
            places,
        })
    }

    fn open(
        &mut self,
        path: &Path,
        column: Option<Choice>,
        sheet: Option<Choice>,
        is_required: bool,
    ) -> Result<Listed> {
        let sides = self
            .options
            .debit
            .as_deref()
            .zip(self.options.credit.as_deref())
            .map(|(debit, credit)| [debit, credit].map(|name| Choice { name, is_required }));
        let opening = Opening { sheet, encoding: self.options.encoding, decimal: self.decimal };
        let reading = Reading { opening, column, sides, signs: self.options.signs };
        Ledger::open(path, reading, self.notes, self.budget).map(Listed::new)
    }

    fn rows(&mut self) -> Result<Listed> {
        let options = self.options;
        let [column, sheet] =
            [&options.column, &options.sheet].map(|name| name.as_deref().map(Choice::required));
        let mut rows = self.open(&options.file, column, sheet, options.against.is_none())?;
        rows.keep_where(options.conditions.iter())?;
        let day = |date: Option<WrittenDate>| date.map(|date| day(date, options.dates)).transpose();
        let period = Period { from: day(options.from)?, to: day(options.to)? };
        let is_limited = period.from.or(period.to).is_some();
        if is_limited || options.days.is_some() {
            let column =
                options.date_column.as_ref().map(|name| rows.ledger.column(name)).transpose()?;
            let (dates, order) = rows.ledger.dates(column, options.dates, None, self.notes)?;
            (rows.dates, rows.order) = (dates, Some(order));
        }
        if is_limited {
            rows.keep_within(period)?;
        }
        Ok(rows)
    }

    /// What is named for the rows holds for the targets too, if their file has it.
    fn other(&mut self, path: &Path, rows: &Listed) -> Result<Listed> {
        let options = self.options;
        let [column, sheet] =
            [(&options.against_column, &options.column), (&options.against_sheet, &options.sheet)]
                .map(|(own, shared)| {
                    own.as_deref()
                        .map(Choice::required)
                        .or(shared.as_deref().map(Choice::preferred))
                });
        let mut other = self.open(path, column, sheet, false)?;
        for name in options
            .debit
            .iter()
            .chain(&options.credit)
            .filter(|name| rows.ledger.column_named(name).is_none())
        {
            other
                .ledger
                .column_named(name)
                .ok_or_else(|| Error::new(format!("neither file has a column `{name}`")))?;
        }
        let shared = options
            .conditions
            .iter()
            .filter(|condition| other.ledger.column_named(&condition.column).is_some());
        other.keep_where(shared.collect_vec().into_iter())?;
        if options.days.is_some() {
            let column =
                options.date_column.as_ref().and_then(|name| other.ledger.column_named(name));
            other.dates = other.ledger.dates(column, options.dates, rows.order, self.notes)?.0;
        }
        Ok(other)
    }

    fn link(&self, rows: &Listed, other: &Listed) -> Result<Link> {
        let pair = |names: &String| {
            let (own, theirs) = names.split_once('=').unwrap_or((names, names));
            Ok::<_, Error>([rows.ledger.column(own)?, other.ledger.column(theirs)?])
        };
        Ok(Link {
            columns: self.options.by.iter().map(pair).try_collect()?,
            days: self.options.days.clone(),
        })
    }

    fn quoted(&mut self, rows: &Listed, other: &Listed) -> Result<Vec<Vec<usize>>> {
        if let Some(name) = &self.options.reference {
            return quoted_rows(rows, rows.ledger.column(name)?, other, self.budget);
        }
        if let Some(column) = quoted_column(rows, other) {
            let name = rows
                .ledger
                .header()
                .map(|header| header.cell(column))
                .filter(|name| !name.is_empty() && name.chars().all(char::is_alphanumeric));
            let name = name.map_or_else(|| (column + 1).to_string(), String::from);
            self.notes.push(format!(
                "note: some targets quote a row; `--reference {name}` gives each the rows that it \
                 quotes first"
            ));
        }
        Ok(Vec::new())
    }

    /// Where a statement has money going both ways, only one of them can settle the other file's
    /// rows.
    fn has_one_direction(&mut self, rows: &Listed, targets: &[Target]) -> bool {
        let goes_both_ways = |amounts: Vec<&Rational>| {
            amounts.iter().any(|own| **own < 0) && amounts.iter().any(|own| **own > 0)
        };
        let own = rows.kept.iter().map(|&row| &rows.entry(row).amount).collect_vec();
        let theirs = targets.iter().map(|target| &target.amount).collect_vec();
        let is_one =
            !(rows.ledger.has_sides && goes_both_ways(own) && theirs.iter().any(|own| **own > 0)
                || goes_both_ways(theirs));
        let note = "note: money goes both ways, so signs must agree; to match bills, name the \
                    column of what is paid out";
        self.notes.extend((!is_one).then(|| note.into()));
        is_one
    }

    /// Bills are positive, and the payments for them negative on a statement.
    fn are_opposed(&mut self, amounts: &[Rational], targets: &[Target]) -> bool {
        let rows = amounts.iter().map(|amount| amount.sign());
        let mut signs = rows.chain(targets.iter().map(|target| target.amount.sign().reverse()));
        let are_opposed = !amounts.is_empty() && !targets.is_empty() && signs.all_equal();
        let note =
            "note: the rows all have one sign and the targets the other, so signs are ignored";
        self.notes.extend(are_opposed.then(|| note.into()));
        are_opposed
    }
}

fn day(date: WrittenDate, order: Option<DateOrder>) -> Result<Date> {
    order.and_then(|order| date.in_order(order)).or(date.certain()).ok_or_else(|| {
        Error::new("a date after --from or --to could have its day or its month first")
            .with_hint("write it as 2026-04-01, or give `--dates dmy` or `--dates mdy`")
    })
}
