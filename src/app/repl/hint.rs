//! What shows after the line as it is typed: its result, or the signature of an open call.

use super::worker::Worker;
use crate::app::editing::{is_half_typed, open_call, preview_budget};
use crate::language::calculator::Calculator;
use crate::language::syntax::Script;
use std::cell::RefCell;
use std::time::Duration;
use unicode_width::UnicodeWidthStr;

const DEADLINE: Duration = Duration::from_millis(20);
const NARROWEST: usize = 8;

pub(super) fn hint(line: &str, cursor: usize, calculator: &Calculator) -> Option<String> {
    let last_line = line.rsplit('\n').next().unwrap_or_default();
    let room = super::screen_size().0.checked_sub(super::PROMPT.len() + last_line.width() + 1)?;
    let hint = if let Some(signature) =
        open_call(&line[..cursor]).and_then(|name| calculator.signature(name))
    {
        format!("   {signature}")
    } else if line.ends_with('\n') && Script::new(line).is_unfinished() {
        "  … go on, or Enter to end".into()
    } else if line.contains('\n') || is_half_typed(&line[..cursor], calculator) {
        return None;
    } else {
        let columns = room.checked_sub("  = …".width()).filter(|&columns| columns >= NARROWEST)?;
        format!(
            "  = {}",
            preview(line, columns, calculator).filter(|result| result != line.trim())?
        )
    };
    (hint.width() <= room).then_some(hint)
}

/// There is none while an earlier one is still being worked on.
fn preview(line: &str, columns: usize, calculator: &Calculator) -> Option<String> {
    thread_local!(static OVERDUE: RefCell<Option<Worker>> = const { RefCell::new(None) });
    if OVERDUE.with_borrow(|overdue| overdue.as_ref().is_some_and(Worker::is_running)) {
        return None;
    }
    let budget = preview_budget(DEADLINE);
    let (line, calculator) = (line.to_owned(), calculator.clone());
    let (worker, receiver) = Worker::start(move || calculator.preview(&line, columns, &budget))?;
    receiver.recv_timeout(DEADLINE).inspect_err(|_| OVERDUE.set(Some(worker))).ok().flatten()
}
