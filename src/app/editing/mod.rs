//! Help with a line while it is typed.

mod complete;

use crate::base::budget::Budget;
use crate::base::source::Source;
use crate::language::calculator::Calculator;
use crate::language::syntax::{Kind, Script, is_product_of_letters, lex};
pub(crate) use complete::complete;
use std::time::Duration;

/// Longer lines get no colour or hints, which would make each key slow.
pub(crate) const LIVE_BYTES: usize = 4096;

/// Its memory is so small that work which cannot be polled soon ends.
pub(crate) fn preview_budget(time: Duration) -> Budget {
    Budget::default().with_max_memory(4 << 20).with_timeout(time)
}

/// Whether a text ends in letters that are a product for now, but may yet become a name.
pub(crate) fn is_half_typed(text: &str, calculator: &Calculator) -> bool {
    let word = &text[text.trim_end_matches(char::is_alphabetic).len()..];
    is_product_of_letters(word) && !calculator.names().any(|name| name == word)
}

/// The name before the innermost bracket of a call that is still open.
pub(crate) fn open_call(text: &str) -> Option<&str> {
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

/// Whether Enter continues a text. An empty line ends it, even if it is unfinished.
pub(crate) fn goes_on(text: &str) -> bool {
    !text.trim_end_matches([' ', '\t']).ends_with('\n') && Script::new(text).is_unfinished()
}

/// Cuts a pasted block into what would have been typed at each prompt.
pub(crate) fn logical_lines(block: &str) -> Vec<String> {
    let text = Source::new("", block).text;
    Script::new(&text)
        .lines()
        .map(|range| text[range].trim_end().to_owned())
        .filter(|line| !line.is_empty())
        .collect()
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
