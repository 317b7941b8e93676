//! What shows after the line as it is typed: its result, or the signature of an open call.

use super::worker::Worker;
use crate::base::budget::Budget;
use crate::language::calculator::Calculator;
use crate::language::syntax::{Kind, Script, is_product_of_letters, lex};
use std::cell::RefCell;
use std::time::Duration;
use unicode_width::UnicodeWidthStr;

const DEADLINE: Duration = Duration::from_millis(20);
/// Small enough that work which cannot be polled ends soon after it is walked away from.
const MEMORY: u64 = 4 << 20;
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

/// Whether a text ends in letters that are a product for now, but may yet become a name.
fn is_half_typed(text: &str, calculator: &Calculator) -> bool {
    let word = &text[text.trim_end_matches(char::is_alphabetic).len()..];
    is_product_of_letters(word) && !calculator.names().any(|name| name == word)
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

    #[test]
    fn a_half_typed_name_is_no_product_yet() {
        let mut calculator = Calculator::new();
        calculator.run("dx = 1").unwrap();
        let lines = ["fa", "2 + so", "fa ", "2x", "dx"];
        assert_eq!(
            lines.map(|line| is_half_typed(line, &calculator)),
            [true, true, false, false, false]
        );
    }
}
