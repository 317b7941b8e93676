//! `:save`: a script that makes the present definitions again.
//!
//! A function keeps the values that its names had when it was defined. So the script replays, in
//! their first order, the definitions that are still bound or that some function holds on to.

use super::load::unquoted;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::text::{check_script, decode, wide_encoding};
use crate::language::calculator::{Calculator, Flow, Turn, check_length};
use crate::language::eval::{ANS, Definition, Meaning, Session};
use crate::language::render::{Format, Printer, Used};
use crate::language::syntax::{Script, is_variable_name, letters_of};
use crate::math::VariableOrder;
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

pub(in crate::language::calculator) const SAVED_HEADER: &str =
    "# Horner definitions. `:load` this file to restore them.";

pub(super) fn save(calculator: &mut Calculator, argument: &str, turn: &mut Turn) -> Result<Flow> {
    let script = format!("{SAVED_HEADER}\n{}", script(&calculator.session, None, turn.budget)?);
    check_loadable(&script, turn.budget).map_err(|error| {
        Error::limit(format!(
            "nothing was saved, because `:load` could not read it back: {}",
            error.message()
        ))
        .with_hint("`:unset NAME` leaves a definition out, and --max-memory sets the limit")
    })?;
    let path = files::resolve(unquoted(argument), turn.source);
    if files::is_standard_output(&path) {
        turn.host.write(&script).map_err(|error| Error::output(&error))?;
    } else {
        refuse_to_replace_data(&path)?;
        files::write(&path, script.as_bytes())?;
    }
    Ok(Flow::Continue)
}

/// A file that holds a table or is no text was surely not meant.
fn refuse_to_replace_data(path: &Path) -> Result<()> {
    const DATA: [&str; 12] =
        ["csv", "tsv", "xls", "xlsx", "xlsm", "xlsb", "ods", "ofx", "qfx", "qif", "sta", "xml"];
    let start = path.is_file().then(|| files::read(path, 4096).ok()).flatten().unwrap_or_default();
    if start.is_empty() || start.starts_with(SAVED_HEADER.as_bytes()) {
        return Ok(());
    }
    let is_table = path
        .extension()
        .is_some_and(|own| DATA.iter().any(|known| own.eq_ignore_ascii_case(known)));
    if is_table
        || decode(&start, "").is_err() && wide_encoding(&start).is_none()
        || files::was_read_as_data(path)
    {
        return Err(Error::new(format!(
            "nothing was saved, because {} holds data, and not a script",
            path.display()
        ))
        .with_hint("choose another name, such as one that ends in .horner"));
    }
    Ok(())
}

/// Loading holds the text and the values that it makes, as this session does now.
fn check_loadable(text: &str, budget: &Budget) -> Result<()> {
    check_script(text.as_bytes(), budget)?;
    let script = Script::new(text);
    script.check()?;
    check_length(&script, budget)
}

/// Every definition that the script needs, by serial number.
fn needed<'a>(session: &'a Session, earlier: Option<&Session>) -> BTreeMap<u64, &'a Definition> {
    // Changes leave `ans` out, so a function that holds one brings it along.
    let is_new =
        |own: &Definition| earlier.is_none_or(|earlier| earlier.precedes(own)) || &*own.name == ANS;
    let (mut needed, mut pending) = (BTreeMap::new(), session.listed());
    while let Some(definition) = pending.pop() {
        if is_new(definition)
            && needed.insert(definition.serial, &**definition).is_none()
            && let Meaning::Function(function) = &definition.meaning
        {
            pending.extend(function.captured.values());
        }
    }
    needed
}

impl Calculator {
    /// A script that does to the definitions what has been done since `earlier`.
    pub(crate) fn changes_since(&self, earlier: &Self, budget: &Budget) -> Result<String> {
        script(&self.session, Some(&earlier.session), budget)
    }

    /// A script that binds `ans` again, if that has changed since `earlier`.
    pub(crate) fn answer_since(&self, earlier: &Self, budget: &Budget) -> Result<Option<String>> {
        let answer =
            self.session.definitions().get(ANS).filter(|own| earlier.session.precedes(own));
        let printer = Printer::new(Format::Text, &self.session.order, budget).saving(&|_, _| false);
        let text = answer.and_then(|own| own.meaning.as_value()).map(|value| printer.text(value));
        Ok(text.transpose()?.map(|text| format!("{ANS} = {text}")))
    }
}

/// With `earlier`, it has only the changes since then. Those may be run after another session's, so
/// their values take no name to be free.
fn script(session: &Session, earlier: Option<&Session>, budget: &Budget) -> Result<String> {
    let mut lines = Vec::new();
    let mut bound: BTreeSet<&str> =
        earlier.into_iter().flat_map(Session::listed).map(|own| &*own.name).collect();
    let mut order = earlier.map_or(&VariableOrder::ALPHABETICAL, |earlier| &earlier.order);
    let mut declare = |wanted, lines: &mut Vec<String>| {
        if std::mem::replace(&mut order, wanted) != wanted {
            let names = if wanted.declared().is_empty() {
                "-".into()
            } else {
                wanted.declared().iter().join(" ")
            };
            lines.push(format!(":vars {names}"));
        }
    };
    let mut bytes = 0;
    for definition in needed(session, earlier).into_values() {
        match &definition.meaning {
            Meaning::Value(value) => {
                declare(&session.order, &mut lines);
                let is_free = |name: &str, used| {
                    let meant = match used {
                        Used::AsVariable => is_variable_name(name) || session.order.declares(name),
                        Used::AsBuiltin => is_variable_name(name) || !session.order.declares(name),
                    };
                    let is_bound = |word: &str| {
                        bound.contains(word) || session.definitions().contains_key(word)
                    };
                    earlier.is_none()
                        && meant
                        && !is_bound(name)
                        && !letters_of(name).into_iter().any(is_bound)
                };
                let text = Printer::new(Format::Text, &session.order, budget)
                    .saving(&is_free)
                    .text(value)?;
                bytes += text.len();
                budget.check_room(bytes as f64)?;
                lines.push(format!("{} = {text}", definition.name));
            }
            Meaning::Function(function) => {
                for name in function.unbound.iter().unique() {
                    if bound.remove(&**name) {
                        lines.push(format!(":unset {name}"));
                    } else if session.definitions().contains_key(name) {
                        // It is bound if the script is loaded into the session that wrote it.
                        lines.push(format!("{name} = 0; :unset {name}"));
                    }
                }
                declare(&function.order, &mut lines);
                lines.push(function.text().into());
            }
        }
        bound.insert(&definition.name);
    }
    declare(&session.order, &mut lines);
    let current: BTreeSet<&str> =
        session.listed().into_iter().map(|definition| &*definition.name).collect();
    lines.extend(bound.difference(&current).map(|name| format!(":unset {name}")));
    lines.push(String::new());
    Ok(lines.join("\n"))
}
