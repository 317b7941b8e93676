//! Quicken's interchange format: a field to a line, named by its first character, and `^` after
//! each record.

use super::{Statement, Transaction};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};

/// In a broker's register no amount has a sign, and the action tells it.
const PAYING: [&str; 6] = ["buy", "cvrshrt", "miscexp", "margint", "xout", "withdrwx"];

pub(super) fn read(text: &str, budget: &Budget) -> Result<Statement> {
    let (mut statement, mut section, mut record) = (Statement::default(), String::new(), None);
    for line in text.lines().map(str::trim).filter(|line| !line.is_empty()) {
        budget.check()?;
        let (code, value) = line.split_at(line.ceil_char_boundary(1));
        if code == "!" {
            let value = value.to_lowercase();
            if !value.starts_with("option") && !value.starts_with("clear") {
                section = value.trim_start_matches("type:").trim().into();
            }
            continue;
        } else if section.is_empty() || is_list(&section) {
            continue;
        } else if code == "^" {
            statement.transactions.extend(record.take().map(|own| finished(own, &section)));
            continue;
        }
        let own: &mut Transaction = record.get_or_insert_default();
        match code {
            "D" if !own.date.is_empty() => {
                return Err(Error::new("a `^` is missing between two records"));
            }
            // `1/ 5'26` is a day in 2026.
            "D" => own.date = value.replace("/ ", "/").replace("' ", "/0").replace('\'', "/"),
            "T" => own.amount = value.into(),
            "U" if own.amount.is_empty() => own.amount = value.into(),
            "P" | "Y" => own.name = value.into(),
            "M" => own.memo = value.into(),
            "N" if section == "invst" => own.kind = value.into(),
            "N" => own.check = value.into(),
            "L" if section != "invst" => own.kind = value.into(),
            _ => {}
        }
    }
    if let Some(last) = record {
        statement.transactions.push(finished(last, &section));
        statement.end_early();
    }
    Ok(statement)
}

/// Banks translate the names of registers, so it is the lists that are known by name.
fn is_list(section: &str) -> bool {
    ["account", "cat", "class", "memorized", "security", "prices", "tag", "budget", "template"]
        .contains(&section)
}

fn finished(mut own: Transaction, section: &str) -> Transaction {
    let action = own.kind.to_lowercase();
    if own.name.eq_ignore_ascii_case("opening balance") {
        own.void = Some("it is a balance");
    }
    if section != "invst" {
        return own;
    } else if PAYING.contains(&action.as_str()) {
        own.amount =
            own.amount.strip_prefix('-').map_or_else(|| format!("-{}", own.amount), String::from);
    } else if action.ends_with('x') && action != "contribx"
        || ["reinv", "shrs", "stksplit"].iter().any(|start| action.starts_with(start))
    {
        own.void = Some("it moves no cash in this account");
    }
    own
}
