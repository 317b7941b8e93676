//! SWIFT's customer statement. A field starts a line with its tag, as `:61:`, and may go on in the
//! next lines.

use super::{Statement, Transaction, append, plain};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};

fn fields(text: &str) -> Vec<(&str, Vec<&str>)> {
    let mut fields: Vec<(&str, Vec<&str>)> = Vec::new();
    for line in text.lines().flat_map(|line| line.split("@@")) {
        let tagged = line.trim_start().strip_prefix(':').and_then(|rest| rest.split_once(':'));
        let is_tag = |tag: &str| {
            matches!(
                tag.as_bytes(),
                [b'0'..=b'9', b'0'..=b'9'] | [b'0'..=b'9', b'0'..=b'9', b'A'..=b'Z'] | b"NS"
            )
        };
        match (tagged.filter(|(tag, _)| is_tag(tag)), fields.last_mut()) {
            (Some((tag, value)), _) => fields.push((tag, vec![value])),
            _ if line.trim() == "-" || line.starts_with("-}") || line.starts_with('{') => {
                fields.push(("", Vec::new()))
            }
            (None, Some((_, lines))) => lines.push(line),
            (None, None) => {}
        }
    }
    fields
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Statement> {
    let (mut statement, mut currency, mut follows_entry) = (Statement::default(), "", false);
    for (tag, lines) in fields(text) {
        budget.check()?;
        let first = lines.first().map_or("", |line| line.trim());
        let unreadable = || Error::new(format!("cannot read `:{tag}:{}`", abridged(first)));
        match (tag, statement.transactions.last_mut()) {
            ("60F" | "60M" | "60", _) => {
                let opening;
                (currency, opening) = balance(first).ok_or_else(unreadable)?;
                statement.open(opening);
            }
            ("62F" | "62M" | "62", _) => statement.close(&balance(first).ok_or_else(unreadable)?.1),
            ("61", _) => {
                let entry = entry(first).ok_or_else(unreadable)?;
                statement.transactions.push(Transaction {
                    currency: currency.into(),
                    memo: lines[1..].join(" ").trim().into(),
                    ..entry
                });
            }
            ("86", Some(own)) if follows_entry => describe(own, &lines),
            _ => {}
        }
        follows_entry = tag == "61" || follows_entry && matches!(tag, "86" | "NS");
    }
    if statement.opening.is_some() {
        statement.end_early();
    }
    Ok(statement)
}

/// The currency and the amount of `C260501EUR1000,00`.
fn balance(field: &str) -> Option<(&str, String)> {
    let rest = field.get(7..)?;
    let (currency, digits) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic())?);
    Some((currency, plain(digits, field.starts_with('D'))))
}

/// The value date, perhaps the day of booking, the side, the amount, a code and references.
fn entry(field: &str) -> Option<Transaction> {
    let number = |at: usize| field.get(at..at + 2)?.parse::<i16>().ok();
    let (mut year, mut month, mut day) = (number(0)?, number(2)?, number(4)?);
    year += if year < 70 { 2000 } else { 1900 };
    if let Some(booked) = number(6).zip(number(8)) {
        // The two days can lie on either side of a new year.
        year += (month - booked.0) / 7;
        (month, day) = booked;
    }
    let rest = field.get(6..)?.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let (mark, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_alphabetic())?);
    // `RC` reverses a credit. A last letter may be that of the currency.
    let is_negative = match mark.as_bytes() {
        [b'R', b'C', ..] | [b'D', ..] | [b'E', b'D', ..] => true,
        [b'R', b'D', ..] | [b'C', ..] | [b'E', b'C', ..] => false,
        _ => return None,
    };
    let is_digit = |c: char| c.is_ascii_digit() || c == ',' || c == '.';
    let (digits, rest) = rest.split_at(rest.find(|c| !is_digit(c)).unwrap_or(rest.len()));
    let (code, references) = rest.split_at_checked(4).unwrap_or((rest, ""));
    let mut own = Transaction {
        date: format!("{year}-{month:02}-{day:02}"),
        kind: code.into(),
        id: references.trim_start_matches("NONREF").trim_start_matches("//").into(),
        ..Transaction::default()
    };
    own.set_amount(digits, is_negative);
    (!digits.is_empty()).then_some(own)
}

/// German banks number the parts of the text, as `?32`, and Dutch ones name them, as `/NAME/`.
/// Both cut lines anywhere, even inside an invoice's number.
fn describe(own: &mut Transaction, lines: &[&str]) {
    let text = lines.concat();
    if text.get(3..4) == Some("?") {
        let mut purpose = String::new();
        for (code, value) in text.split('?').filter_map(|part| part.split_at_checked(2)) {
            match code.parse() {
                Ok(32 | 33) => own.name += value,
                Ok(20..=29 | 60..=63) => purpose += value,
                _ => {}
            }
        }
        return append(&mut own.memo, &purpose);
    }
    let name = text.split_once("/NAME/").map(|found| found.1);
    let party = || text.split_once("/CNTP/")?.1.splitn(3, '/').nth(2);
    match name.or_else(party) {
        Some(name) => {
            own.name = name.split('/').next().unwrap_or_default().into();
            append(&mut own.memo, &text);
        }
        None => lines.iter().for_each(|line| append(&mut own.memo, line)),
    }
}
