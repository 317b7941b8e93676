//! The arguments of `horner match`.

use crate::money::matching::Condition;
use crate::money::{DateOrder, DecimalMark, Money, Signs, WrittenDate, encoding_named};
use clap::{Args, ValueHint};
use encoding_rs::Encoding;
use malachite::Rational;
use std::ops::RangeInclusive;
use std::path::PathBuf;

const READING: &str = "Reading";
const FILTERS: &str = "Filters";
const AGAINST: &str = "With --against";

#[derive(Args)]
pub(crate) struct Options {
    /// A CSV file, a workbook, or a statement in OFX, QIF, MT940 or camt.053
    #[arg(value_hint = ValueHint::FilePath)]
    pub(crate) file: PathBuf,

    /// The total to find, such as 1200.50
    #[arg(
        allow_hyphen_values = true,
        value_parser = parse_money,
        required_unless_present = "against"
    )]
    pub(super) target: Option<Money>,

    /// More totals; each row serves one at most
    #[arg(value_name = "TARGET", allow_negative_numbers = true, value_parser = parse_money)]
    pub(super) more: Vec<Money>,

    /// Take the targets from another file
    #[arg(long, value_name = "OTHER", value_hint = ValueHint::FilePath, conflicts_with = "target")]
    pub(crate) against: Option<PathBuf>,

    /// Accept a sum this near the target, such as 0.05 or 3.5%
    #[arg(long, value_name = "D", value_parser = parse_tolerance)]
    pub(super) within: Option<Tolerance>,

    /// A target may fall short of its rows by this share of them, such as 2%
    #[arg(long, value_name = "P%", value_parser = parse_discount)]
    pub(super) discount: Option<Rational>,
    /// A row may also be paid by several targets
    #[arg(long, conflicts_with = "all")]
    pub(super) split: bool,
    /// Use between A and B rows for a target, or exactly N
    #[arg(long, value_name = "A..B", value_parser = parse_items)]
    pub(super) items: Option<RangeInclusive<u64>>,

    /// List every choice of rows for one target, fewest first
    #[arg(long, conflicts_with_all = ["more", "against", "output"])]
    pub(super) all: bool,

    /// Write the rows with the numbers of their targets, as CSV or as a workbook (.xlsx)
    #[arg(long, value_name = "FILE", value_hint = ValueHint::FilePath)]
    pub(crate) output: Option<PathBuf>,

    /// The column of amounts, by name or by number from 1
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(super) column: Option<String>,

    /// The column of money paid out
    #[arg(long, value_name = "NAME", requires = "credit", conflicts_with = "column", help_heading = READING)]
    pub(super) debit: Option<String>,
    /// The column of money paid in
    #[arg(long, value_name = "NAME", requires = "debit", help_heading = READING)]
    pub(super) credit: Option<String>,
    /// Take signs from debit and credit `marks`, or from the `amounts` alone
    #[arg(
        long,
        value_name = "FROM",
        default_value = "marks",
        value_parser = parse_signs,
        help_heading = READING
    )]
    pub(super) signs: Signs,

    /// The sheet of a workbook
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(super) sheet: Option<String>,

    /// The encoding of a file that is not Unicode, such as windows-1251 or gbk
    #[arg(long, value_name = "NAME", value_parser = encoding_named, help_heading = READING)]
    pub(super) encoding: Option<&'static Encoding>,

    /// The order of day, month and year: dmy, mdy or ymd
    #[arg(long, value_name = "ORDER", value_parser = parse_order, help_heading = READING)]
    pub(super) dates: Option<DateOrder>,

    /// The column of dates, if there are several
    #[arg(long, value_name = "NAME", help_heading = READING)]
    pub(super) date_column: Option<String>,

    /// Use only rows with this text in this column, or with != without it; can be repeated
    #[arg(
        long = "where",
        value_name = "COLUMN=TEXT",
        value_parser = parse_condition,
        help_heading = FILTERS
    )]
    pub(super) conditions: Vec<Condition>,

    /// Use only rows from this day on, such as 2026-04-01
    #[arg(long, value_name = "DATE", value_parser = parse_date, help_heading = FILTERS)]
    pub(super) from: Option<WrittenDate>,

    /// Use only rows up to and including this day
    #[arg(long, value_name = "DATE", value_parser = parse_date, help_heading = FILTERS)]
    pub(super) to: Option<WrittenDate>,

    /// Rows must agree with their target in this column; NAME=OTHER if its names differ
    #[arg(
        long,
        value_name = "COLUMN",
        requires = "against",
        conflicts_with = "target",
        help_heading = AGAINST
    )]
    pub(super) by: Vec<String>,

    /// A target first takes the rows whose text in this column it quotes
    #[arg(long, value_name = "COLUMN", requires = "against", conflicts_with = "target")]
    #[arg(help_heading = AGAINST)]
    pub(super) reference: Option<String>,
    /// Rows must lie within N days of their target; with A..B, it lies that many days after them
    #[arg(
        long,
        value_name = "N", value_parser = parse_days, allow_hyphen_values = true, requires = "against",
        conflicts_with = "target",
        help_heading = AGAINST
    )]
    pub(super) days: Option<RangeInclusive<i64>>,

    /// The column of amounts in the other file
    #[arg(
        long,
        value_name = "NAME",
        requires = "against",
        conflicts_with = "target",
        help_heading = AGAINST
    )]
    pub(super) against_column: Option<String>,

    /// The sheet of the other file
    #[arg(
        long,
        value_name = "NAME",
        requires = "against",
        conflicts_with = "target",
        help_heading = AGAINST
    )]
    pub(super) against_sheet: Option<String>,
}

#[derive(Clone)]
pub(super) struct Tolerance {
    pub(super) size: Money,
    pub(super) is_percentage: bool,
}

fn parse_money(text: &str) -> Result<Money, &'static str> {
    Money::parse(text)
        .filter(|money| !money.is_marked())
        .ok_or("expected an amount such as 1200.50")
}

fn parse_tolerance(text: &str) -> Result<Tolerance, &'static str> {
    let percentage = text.strip_suffix('%');
    let size = parse_money(percentage.unwrap_or(text))
        .map_err(|_| "expected an amount such as 0.05, or 3.5%")?;
    Ok(Tolerance { size, is_percentage: percentage.is_some() })
}

fn parse_items(text: &str) -> Result<RangeInclusive<u64>, &'static str> {
    let (least, most) = text.split_once("..").unwrap_or((text, text));
    let bound =
        |text: &str, open: u64| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let range = bound(least, 1).zip(bound(most, u64::MAX)).map(|(least, most)| least..=most);
    range.filter(|range| !range.is_empty()).ok_or("expected a number of rows such as 3 or 2..5")
}

fn parse_signs(text: &str) -> Result<Signs, &'static str> {
    match text {
        "marks" => Ok(Signs::Marks),
        "amounts" => Ok(Signs::Amounts),
        _ => Err("expected `marks` or `amounts`"),
    }
}

fn parse_order(text: &str) -> Result<DateOrder, &'static str> {
    let named = DateOrder::NAMES.iter().find(|entry| entry.0.eq_ignore_ascii_case(text));
    named.map(|entry| entry.1).ok_or("expected `dmy`, `mdy` or `ymd`")
}

fn parse_condition(text: &str) -> Result<Condition, &'static str> {
    let (column, text) =
        text.split_once('=').ok_or("expected a column and its text, such as Customer=Birch")?;
    let excluded = column.strip_suffix('!');
    Ok(Condition {
        column: excluded.unwrap_or(column).into(),
        text: text.into(),
        excludes: excluded.is_some(),
    })
}

fn parse_date(text: &str) -> Result<WrittenDate, &'static str> {
    WrittenDate::parse(text).ok_or("expected a date such as 2026-04-01")
}

fn parse_days(text: &str) -> Result<RangeInclusive<i64>, &'static str> {
    let bound =
        |text: &str, open: i64| if text.is_empty() { Some(open) } else { text.parse().ok() };
    let range = match text.split_once("..") {
        Some((least, most)) => bound(least, i64::MIN).zip(bound(most, i64::MAX)),
        None => text.parse::<u32>().ok().map(|days| (-i64::from(days), days.into())),
    };
    range
        .map(|(least, most)| least..=most)
        .filter(|range| !range.is_empty())
        .ok_or("expected a number of days such as 5 or 0..30")
}

fn parse_discount(text: &str) -> Result<Rational, &'static str> {
    let percent = text
        .strip_suffix('%')
        .and_then(|number| Money::of_number(&number.replace(',', "."))?.amount(None).ok());
    percent
        .map(|own| own.value / Rational::from(100))
        .filter(|share| *share >= 0 && *share < 1)
        .ok_or("expected a share below 100%, such as 2%")
}

pub(crate) fn parse_mark(text: &str) -> Result<DecimalMark, &'static str> {
    DecimalMark::named(text).ok_or("expected `point` or `comma`")
}
