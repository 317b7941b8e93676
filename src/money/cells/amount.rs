//! One amount of money, such as `$1,200.50`, `1.200,50 €`, `(50.25)` or `50.25-`.

use super::currency;
use super::spelling::narrow;
use super::vocabulary::Side;
use crate::base::error::{Error, Result, abridged};
use malachite::Rational;
use malachite::base::num::conversion::traits::FromSciString;

const MINUS: [char; 7] = ['-', '−', '–', '—', '‐', '△', '▲'];

/// Reading a longer run of digits could not be stopped in time.
const LONGEST: usize = 10_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum DecimalMark {
    Point,
    Comma,
}

impl DecimalMark {
    pub(crate) fn named(name: &str) -> Option<Self> {
        match name {
            "point" | "dot" | "." => Some(Self::Point),
            "comma" | "," => Some(Self::Comma),
            _ => None,
        }
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Amount {
    pub(crate) value: Rational,
    pub(crate) has_decimals: bool,
}

/// A cell that is an amount with at least one of the two decimal marks.
#[derive(Clone, Debug)]
pub(crate) struct Money {
    text: String,
    with_point: Option<Amount>,
    with_comma: Option<Amount>,
    pub(crate) currency: Option<Box<str>>,
    /// The `CR` of `50.25 CR`, which the amount does not take its sign from yet.
    pub(crate) side: Option<Side>,
}

impl Money {
    pub(crate) fn parse(cell: &str) -> Option<Self> {
        let plain = narrow(Some(cell).filter(|cell| cell.len() <= LONGEST)?);
        if !plain.bytes().any(|byte| byte.is_ascii_digit()) {
            return None;
        }
        let (unmarked, side) = split_side(&plain);
        let (digits, negative, currency) = split_sign_and_currency(unmarked)?;
        let read = |decimal, grouping| {
            let amount = read_number(digits, decimal, grouping)?;
            Some(Amount { value: if negative { -amount.value } else { amount.value }, ..amount })
        };
        let (with_point, with_comma) = (read('.', ','), read(',', '.'));
        (with_point.is_some() || with_comma.is_some()).then(|| Self {
            text: abridged(cell),
            with_point,
            with_comma,
            currency: currency.map(Box::from),
            side,
        })
    }

    /// A number that a program wrote, so that its point is the decimal one.
    pub(crate) fn of_number(cell: &str) -> Option<Self> {
        Self::parse(cell).map(|money| Self { with_comma: money.with_point.clone(), ..money })
    }

    /// An amount with a remark after it, as `120.00 (20.00 refunded)` or `12.50*`.
    pub(crate) fn before_remark(cell: &str) -> Option<Self> {
        let (amount, remark) = cell.split_at(cell.find(['(', '（', '[', '*'])?);
        let is_remark = remark == "*"
            || remark.ends_with([')', '）', ']']) && remark.contains(char::is_alphabetic);
        Self::parse(amount).filter(|_| is_remark)
    }

    pub(crate) fn has_plus(&self) -> bool {
        self.text.contains('+') && !self.text.contains(['E', 'e'])
    }

    pub(crate) fn is_marked(&self) -> bool {
        self.side.is_some()
    }

    /// The decimal mark, if only one of them reads this cell.
    pub(crate) fn sure_mark(&self) -> Option<DecimalMark> {
        match (&self.with_point, &self.with_comma) {
            (Some(_), None) => Some(DecimalMark::Point),
            (None, Some(_)) => Some(DecimalMark::Comma),
            _ => None,
        }
    }

    /// `$1,200` is not a dollar and a fifth.
    pub(crate) fn likely_mark(&self) -> Option<DecimalMark> {
        let english = matches!(
            self.currency.as_deref(),
            Some("$" | "US$" | "£" | "¥" | "￥" | "円" | "元" | "₩" | "원" | "₹")
        );
        (english && self.text.contains(',')).then_some(DecimalMark::Point)
    }

    pub(crate) fn amount(self, mark: Option<DecimalMark>) -> Result<Amount> {
        let text = self.text;
        let (amount, name) = match mark {
            Some(DecimalMark::Point) => (self.with_point, "point"),
            Some(DecimalMark::Comma) => (self.with_comma, "comma"),
            None if self.with_point == self.with_comma => (self.with_point, ""),
            None => {
                return Err(Error::new(format!(
                    "`{text}` is ambiguous: its mark may start the decimals or group thousands"
                ))
                .with_hint(
                    "say which is the decimal mark: `--decimal point` or `--decimal comma`, or in \
                     `read` a last argument \".\" or \",\"",
                ));
            }
        };
        amount.ok_or_else(|| {
            Error::new(format!("`{text}` is not an amount with a decimal {name}"))
                .with_hint("all amounts must use the same decimal mark, which --decimal can set")
        })
    }
}

pub(crate) fn is_amount(cell: &str) -> bool {
    Money::parse(cell).is_some()
}

/// The decimal mark that some amounts show, or else suggest.
pub(crate) fn shown_mark<'a>(
    mut all: impl Iterator<Item = &'a Money> + Clone,
) -> Option<DecimalMark> {
    all.clone().find_map(Money::sure_mark).or_else(|| all.find_map(Money::likely_mark))
}

/// Empty, or the dash that accountants write for nothing.
pub(crate) fn is_blank(cell: &str) -> bool {
    cell.is_empty()
        || cell == "--"
        || split_sign_and_currency(&narrow(cell))
            .is_some_and(|(digits, negative, _)| negative && digits.is_empty())
}

/// Takes `CR` or `DR` from a cell. One letter counts only after cents, as `12 C` may be a room.
fn split_side(cell: &str) -> (&str, Option<Side>) {
    let is_letter = |c: char| c.is_ascii_alphabetic();
    let whole = cell.trim_end_matches(['.', ')']);
    let before = whole.trim_end_matches(is_letter);
    let (rest, mark) = match cell.split_once(' ') {
        Some((mark @ ("CR" | "DR"), rest)) if rest.contains(['.', ',']) => (rest, mark),
        _ => (before.trim_end_matches([' ', '(']), &whole[before.len()..]),
    };
    let has_cents = rest.chars().rev().nth(2).is_some_and(|c| c == '.' || c == ',');
    match (mark.to_ascii_uppercase().as_str(), has_cents) {
        ("DR" | "DB", _) | ("D" | "S", true) => (rest, Some(Side::Debit)),
        ("CR", _) | ("C" | "H", true) => (rest, Some(Side::Credit)),
        _ => (cell, None),
    }
}

/// The digits of a cell, whether it is negative, and its currency.
fn split_sign_and_currency(cell: &str) -> Option<(&str, bool, Option<&str>)> {
    // A spreadsheet's way to keep a number as text.
    let mut rest = cell
        .strip_prefix("=\"")
        .and_then(|rest| rest.strip_suffix('"'))
        .unwrap_or(cell)
        .trim_start_matches('\'');
    let (mut negative, mut currency) = (None, None);
    loop {
        rest = rest.trim();
        if rest.starts_with(|c: char| c.is_ascii_digit())
            && rest.ends_with(|c: char| c.is_ascii_digit())
        {
            return Some((rest, negative == Some(true), currency));
        }
        let bracketed = rest.strip_prefix('(').and_then(|inner| inner.strip_suffix(')'));
        let (sign, inner) = if let Some(whole) =
            rest.strip_suffix(MINUS).and_then(|rest| rest.strip_suffix(['.', ',']))
        {
            (None, whole)
        } else if let Some(inner) =
            bracketed.or(rest.strip_prefix(MINUS)).or(rest.strip_suffix(MINUS))
        {
            (Some(true), inner)
        } else if let Some(inner) = rest.strip_prefix('+').or(rest.strip_suffix('+')) {
            (Some(false), inner)
        } else if let Some((sign, inner)) = currency::split_off(rest).filter(|_| currency.is_none())
        {
            currency = Some(sign);
            (None, inner)
        } else {
            return Some((rest, negative == Some(true), currency));
        };
        if sign.is_some() && negative.is_some() {
            return None;
        }
        (rest, negative) = (inner, negative.or(sign));
    }
}

fn read_number(text: &str, decimal: char, grouping: char) -> Option<Amount> {
    let all_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (text, exponent) = text.split_once(['E', 'e']).unwrap_or((text, "+0"));
    let exponent: i8 = exponent.parse().ok().filter(|_| exponent.starts_with(['+', '-']))?;
    let (whole, fraction) = text.split_once(decimal).unwrap_or((text, ""));
    let groups: Vec<&str> = whole
        .split(|c: char| c == grouping || c.is_whitespace() || c == '\'' || c == '’')
        .collect();
    let well_grouped = match groups[..] {
        [only] => !(only.is_empty() && fraction.is_empty()),
        // In India the groups before the last have two digits.
        [first, ref middle @ .., last] => {
            let sized =
                |size| first.len() <= size && middle.iter().all(|group| group.len() == size);
            !first.is_empty()
                && !first.starts_with('0')
                && last.len() == 3
                && (sized(3) || sized(2))
        }
        [] => false,
    };
    if !well_grouped || !groups.iter().all(|group| all_digits(group)) || !all_digits(fraction) {
        return None;
    }
    let value = Rational::from_sci_string(&format!("0{}.{fraction}0e{exponent}", groups.concat()))?;
    Some(Amount { has_decimals: !fraction.is_empty() || *value.denominator_ref() != 1u32, value })
}
