//! ISO 20022's statements, reports and notifications: camt.053, camt.052 and camt.054.

use super::{Statement, Transaction, append, plain};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use quick_xml::Reader;
use quick_xml::escape::unescape;
use quick_xml::events::Event;

/// An entry or a balance, as far as it has been read.
#[derive(Default)]
struct Item {
    own: Transaction,
    digits: String,
    is_debit: bool,
    debtors: String,
    creditors: String,
}

impl Item {
    /// The path starts below the item's own element.
    fn take(&mut self, path: &[&str], text: &str) {
        match path {
            ["Amt"] => self.digits = text.into(),
            // It tells the way that the money went, for a reversal too.
            ["CdtDbtInd"] => self.is_debit = text == "DBIT",
            ["Sts"] | ["Sts", "Cd"] if matches!(text, "PDNG" | "INFO" | "FUTR") => {
                self.own.void = Some("it is not booked")
            }
            ["BookgDt", _] => self.own.date = text.chars().take(10).collect(),
            ["ValDt", _] if self.own.date.is_empty() => {
                self.own.date = text.chars().take(10).collect()
            }
            ["AcctSvcrRef"] => self.own.id = text.into(),
            ["Tp", "CdOrPrtry", "Cd"] | ["BkTxCd", .., "SubFmlyCd"] => self.own.kind = text.into(),
            [.., "RltdPties", "Dbtr", "Nm"] | [.., "RltdPties", "Dbtr", "Pty", "Nm"] => {
                append(&mut self.debtors, text)
            }
            [.., "RltdPties", "Cdtr", "Nm"] | [.., "RltdPties", "Cdtr", "Pty", "Nm"] => {
                append(&mut self.creditors, text)
            }
            [.., "EndToEndId"] if text == "NOTPROVIDED" => {}
            [.., "Ustrd" | "AddtlNtryInf" | "AddtlTxInf" | "AddtlRmtInf" | "EndToEndId"]
            | [.., "CdtrRefInf", "Ref"]
            | [.., "RfrdDocInf", "Nb"] => append(&mut self.own.memo, text),
            _ => {}
        }
    }

    fn into_transaction(mut self) -> Transaction {
        self.own.set_amount(&self.digits, self.is_debit);
        Transaction { name: if self.is_debit { self.creditors } else { self.debtors }, ..self.own }
    }
}

pub(super) fn read(text: &str, budget: &Budget) -> Result<Statement> {
    let (mut reader, mut statement) = (Reader::from_str(text), Statement::default());
    let (mut path, mut content, mut closing) = (Vec::<String>::new(), String::new(), None);
    // The item that is open, and the length of the path down to it.
    let mut open: Option<(Item, usize)> = None;
    loop {
        budget.check()?;
        match reader.read_event().map_err(|error| Error::new(error.to_string()))? {
            Event::Start(tag) if path.len() < 100 => {
                path.push(tag.local_name().as_ref().into());
                content.clear();
                match (&mut open, tag.try_get_attribute("Ccy")) {
                    (None, _) if matches!(tag.local_name().as_ref(), "Ntry" | "Bal") => {
                        open = Some((Item::default(), path.len()))
                    }
                    (Some((item, depth)), Ok(Some(code))) if *depth + 1 == path.len() => {
                        item.own.currency = code.value.into()
                    }
                    _ => {}
                }
            }
            Event::Start(_) => return Err(Error::new("its elements nest too deeply")),
            Event::Text(text) => content += &text.into_inner(),
            Event::CData(text) => content += &text.into_inner(),
            Event::GeneralRef(entity) => {
                content += &unescape(&format!("&{};", entity.into_inner())).unwrap_or_default()
            }
            Event::End(tag) => {
                let ended = open.take_if(|(_, depth)| *depth == path.len()).map(|(item, _)| item);
                match (tag.local_name().as_ref(), ended, &mut open) {
                    ("Ntry", Some(item), _) => statement.transactions.push(item.into_transaction()),
                    (_, Some(item), _) => match item.own.kind.as_str() {
                        "OPBD" | "PRCD" => statement.open(plain(&item.digits, item.is_debit)),
                        "CLBD" => closing = Some(plain(&item.digits, item.is_debit)),
                        _ => {}
                    },
                    (_, None, Some((item, depth))) => item.take(
                        &Vec::from_iter(path[*depth..].iter().map(String::as_str)),
                        content.trim(),
                    ),
                    ("Stmt" | "Rpt", ..) => match closing.take() {
                        Some(closing) => statement.close(&closing),
                        None => statement.opening = None,
                    },
                    _ => {}
                }
                path.pop();
                content.clear();
            }
            Event::Eof if path.is_empty() => return Ok(statement),
            Event::Eof => return Err(Error::new("it is cut short")),
            _ => {}
        }
    }
}
