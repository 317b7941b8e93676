//! What shows after the line as it is typed: its result, or the signature of an open call.

use super::worker::Worker;
use crate::budget::Budget;
use crate::calculator::Calculator;
use crate::syntax::{Kind, Script, lex};
use std::cell::RefCell;
use std::time::Duration;
use unicode_width::UnicodeWidthStr;

const DEADLINE: Duration = Duration::from_millis(20);
/// Small enough that work which cannot be polled ends soon after it is walked away from.
const MEMORY: u64 = 4 << 20;
const NARROWEST: usize = 8;

pub(super) fn hint(line: &str, cursor: usize, calculator: &Calculator) -> Option<String> {
    if let Some(signature) = open_call(&line[..cursor]).and_then(|name| calculator.signature(name))
    {
        return Some(format!("   {signature}"));
    } else if line.ends_with('\n') && Script::new(line).is_unfinished() {
        return Some("  … go on, or Ctrl-C to drop it".into());
    } else if line.contains('\n') {
        return None;
    }
    let used = super::PROMPT.len() + line.width() + "  = …".width() + 1;
    let columns =
        super::screen_size().0.checked_sub(used).filter(|&columns| columns >= NARROWEST)?;
    let result = preview(line, columns, calculator).filter(|result| result != line.trim())?;
    Some(format!("  = {result}"))
}

/// The name before the innermost bracket of a call that is still open.
fn open_call(text: &str) -> Option<&str> {
    let (tokens, mut open) = (lex(text), Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        if token.kind.opens() {
            open.push(index);
        } else if token.kind.closes() {
            open.pop();
        }
    }
    open.into_iter()
        .rfind(|&index| tokens[index].kind == Kind::OpenCall)
        .map(|index| tokens[index - 1].span.of(text))
}

/// There is none while an earlier one is still being worked on.
fn preview(line: &str, columns: usize, calculator: &Calculator) -> Option<String> {
    thread_local!(static OVERDUE: RefCell<Option<Worker>> = const { RefCell::new(None) });
    if OVERDUE.with_borrow(|overdue| overdue.as_ref().is_some_and(Worker::is_running)) {
        return None;
    }
    let budget = Budget::default().with_max_memory(MEMORY).with_timeout(DEADLINE);
    let (line, calculator) = (line.to_owned(), calculator.clone());
    let (worker, receiver) = Worker::start(move || calculator.preview(&line, columns, &budget))?;
    receiver.recv_timeout(DEADLINE).inspect_err(|_| OVERDUE.set(Some(worker))).ok().flatten()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_innermost_open_call_is_found() {
        assert_eq!(open_call("deriv(quo(x, 2), (1 + "), Some("deriv"));
        assert_eq!(open_call("deriv(quo(x"), Some("quo"));
        assert_eq!(open_call("deriv(x) + (1"), None);
    }
}
