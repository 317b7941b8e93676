//! OFX statements of banks, cards and brokers. Version 1 is SGML, which leaves most elements open
//! and lets `<` and `&` stand in text, so an XML reader would lose transactions.

use super::{Statement, Transaction};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use quick_xml::escape::unescape;
use rustc_hash::FxHashMap;

/// The aggregates that move cash.
const TRANSACTIONS: [&str; 16] = [
    "STMTTRN",
    "LOANSTMTTRN",
    "BUYDEBT",
    "BUYMF",
    "BUYOPT",
    "BUYOTHER",
    "BUYSTOCK",
    "SELLDEBT",
    "SELLMF",
    "SELLOPT",
    "SELLOTHER",
    "SELLSTOCK",
    "INCOME",
    "INVEXPENSE",
    "MARGININTEREST",
    "RETOFCAP",
];
const WITHOUT_CASH: [&str; 6] =
    ["REINVEST", "JRNLFUND", "JRNLSEC", "SPLIT", "TRANSFER", "CLOSUREOPT"];
const PENDING: &str = "STMTTRNP";
const LONGEST_TAG: usize = 40;

/// The name of the tag that a text starts with, with its `/` if it closes, and what follows it.
fn tag_at(text: &str) -> Option<(&str, &str)> {
    let end = text.bytes().take(LONGEST_TAG).position(|byte| byte == b'>')?;
    let name = text.get(1..end)?.trim_end_matches([' ', '/']);
    let word = name.strip_prefix('/').unwrap_or(name);
    let is_name = word.starts_with(|c: char| c.is_ascii_alphabetic())
        && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || matches!(byte, b'.' | b'_'));
    is_name.then(|| (name, &text[end + 1..]))
}

/// The text up to the next tag, and the rest.
fn content(mut rest: &str) -> (String, &str) {
    let mut text = String::new();
    loop {
        let (piece, after) = rest.split_at(rest.find('<').unwrap_or(rest.len()));
        text += &unescape(piece).unwrap_or_else(|_| piece.replace("&amp;", "&").into());
        let enclosed = |open, close| {
            after
                .strip_prefix::<&str>(open)
                .map(|inside| inside.split_once::<&str>(close).unwrap_or((inside, "")))
        };
        rest = if let Some((data, later)) = enclosed("<![CDATA[", "]]>") {
            text += data;
            later
        } else if after.is_empty() || tag_at(after).is_some() {
            return (text.trim().into(), after);
        } else if let Some((_, later)) =
            after.starts_with("<!-- ").then(|| enclosed("<!--", "-->")).flatten()
        {
            later
        } else {
            text.push('<');
            &after[1..]
        };
    }
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Statement> {
    let (mut statement, mut rest) = (Statement::default(), content(text).1);
    let (mut inside, mut currency, mut is_foreign, mut is_whole) =
        (None, String::new(), false, false);
    let (mut places, mut corrected) = (FxHashMap::default(), Vec::new());
    while let Some((name, after)) = tag_at(rest) {
        budget.check()?;
        let (tag, place, value);
        (tag, place, (value, rest)) =
            (name.to_ascii_uppercase(), statement.transactions.len(), content(after));
        let void = match tag.as_str() {
            PENDING => Some("it is pending"),
            tag => WITHOUT_CASH.contains(&tag).then_some("it moves no cash"),
        };
        if void.is_some() || TRANSACTIONS.contains(&tag.as_str()) {
            let kind = if tag.contains("STMTTRN") { String::new() } else { tag.clone() };
            statement.transactions.push(Transaction {
                kind,
                currency: currency.clone(),
                void,
                ..Transaction::default()
            });
            inside = Some(tag);
            continue;
        }
        inside.take_if(|open| tag.strip_prefix('/') == Some(open) || tag.ends_with("TRANLIST"));
        match (tag.as_str(), statement.transactions.last_mut().filter(|_| inside.is_some())) {
            ("/OFX", _) => is_whole = true,
            ("CURDEF", _) => currency = value,
            // The amount is in the `CURRENCY`, but has been converted from an `ORIGCURRENCY`.
            ("CURRENCY" | "ORIGCURRENCY", _) => is_foreign = tag == "CURRENCY",
            ("CURSYM", Some(own)) if is_foreign => own.currency = value,
            ("DTPOSTED" | "DTTRADE" | "DTTRAN", Some(own)) => own.date = dashed(&value),
            ("TRNAMT" | "TOTAL", Some(own)) => own.set_amount(&value, false),
            ("NAME", Some(own)) => own.name = value,
            ("MEMO", Some(own)) => own.memo = value,
            ("TRNTYPE", Some(own)) => own.kind = value,
            ("CHECKNUM", Some(own)) => own.check = value,
            ("FITID", Some(own)) => {
                places.entry(value.clone()).or_insert(place - 1);
                own.id = value;
            }
            ("CORRECTFITID", Some(_)) => corrected.push((value, place - 1)),
            ("CORRECTACTION", Some(own)) if value == "DELETE" => {
                own.void = Some("it deletes another")
            }
            _ => {}
        }
    }
    for (id, by) in corrected {
        if let Some(&place) = places.get(&id).filter(|&&place| place != by) {
            statement.transactions[place].void = Some("a later transaction corrects it");
        }
    }
    if inside.is_some() {
        return Err(Error::new("it ends inside a transaction"));
    } else if !is_whole {
        statement.end_early();
    }
    Ok(statement)
}

fn dashed(moment: &str) -> String {
    match (moment.get(..4), moment.get(4..6), moment.get(6..8)) {
        (Some(year), Some(month), Some(day)) if !moment.contains('-') || moment.contains('[') => {
            [year, month, day].join("-")
        }
        _ => moment.into(),
    }
}
