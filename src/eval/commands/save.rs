//! `:save`: a script that makes the present definitions again.
//!
//! A function keeps the values that its names had when it was defined. So the script replays, in
//! their first order, the definitions that are still bound or that some function holds on to.

use super::load::{resolve_path, unquoted};
use crate::budget::Budget;
use crate::error::{Error, Result, describe_io};
use crate::eval::calculator::{Calculator, Context, Flow};
use crate::eval::session::{Definition, Meaning, Session};
use crate::poly::{Variable, VariableOrder};
use crate::render::{Format, Printer};
use crate::syntax::is_variable_name;
use itertools::Itertools;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::path::Path;

pub(super) fn save(
    calculator: &mut Calculator,
    argument: &str,
    context: &mut Context,
) -> Result<Flow> {
    let script = script(&calculator.session, context.budget)?;
    write_atomically(&resolve_path(unquoted(argument), context.source), &script)?;
    Ok(Flow::Continue)
}

/// Every definition that the script needs, by serial number.
fn needed(session: &Session) -> BTreeMap<u64, &Definition> {
    let (mut needed, mut pending) = (BTreeMap::new(), session.listed());
    while let Some(definition) = pending.pop() {
        if needed.insert(definition.serial, &**definition).is_none()
            && let Meaning::Function(function) = &definition.meaning
        {
            pending.extend(function.captured.values());
        }
    }
    needed
}

fn script(session: &Session, budget: &Budget) -> Result<String> {
    let mut lines = vec!["# Horner definitions. `:load` this file to restore them.".to_owned()];
    let mut bound = BTreeSet::<&str>::new();
    let mut order = &VariableOrder::ALPHABETICAL;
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
    for definition in needed(session).into_values() {
        match &definition.meaning {
            Meaning::Value(value) => {
                declare(&session.order, &mut lines);
                let is_free = |variable: &Variable| {
                    let name = variable.name();
                    !bound.contains(name)
                        && !session.definitions().contains_key(name)
                        && (is_variable_name(name) || session.order.declares(name))
                };
                let text = Printer::new(Format::Text, &session.order, budget)
                    .saving(&is_free)
                    .text(value)?;
                bytes += text.len();
                budget.check_room(2.0 * bytes as f64)?;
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
    Ok(lines.join("\n") + "\n")
}

/// Replaces a file in one step, so that a failure leaves the old one whole.
pub(in crate::eval) fn write_atomically(path: &Path, text: &str) -> Result<()> {
    let write = || -> io::Result<()> {
        // A link stays a link, and a device such as /dev/stdout is written to, not replaced.
        let target = path.canonicalize().unwrap_or_else(|_| path.into());
        let old = target.metadata().ok();
        if old.as_ref().is_some_and(|old| !old.is_file()) {
            return std::fs::write(path, text);
        } else if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
            return Err(io::ErrorKind::PermissionDenied.into());
        }
        let folder =
            target.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."));
        let mut file =
            tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        if let Some(old) = old {
            file.as_file().set_permissions(old.permissions())?;
        }
        file.write_all(text.as_bytes())?;
        file.as_file().sync_all()?;
        file.persist(&target)?;
        Ok(())
    };
    write().map_err(|error| {
        Error::new(format!("cannot write {}: {}", path.display(), describe_io(&error)))
    })
}
