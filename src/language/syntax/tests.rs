use super::{Role, Script, Statement};
use crate::base::error::Result;
use crate::base::source::Source;

/// The examples of a file: blank lines separate them, and `#` starts a line about them.
fn examples(file: &str) -> Vec<String> {
    let text = Source::new("", file).text;
    text.split("\n\n").filter(|block| !block.starts_with('#')).map(str::to_owned).collect()
}

/// With `f` and `g` as functions.
fn statements(text: &str) -> impl Iterator<Item = Result<Statement>> + use<> {
    let roles = |word: &str| match word {
        "f" | "g" => Role::Function,
        "factor" | "solve" | "deriv" | "sin" | "cos" | "log" => Role::Builtin,
        _ if word.len() == 1 => Role::Variable,
        _ => Role::Unknown,
    };
    let script = Script::new(text);
    let mut next = script.reader();
    Vec::from_iter(std::iter::from_fn(|| next(&roles))).into_iter()
}

#[test]
fn the_accepted_examples_parse() {
    for example in examples(include_str!("../../../grammar/accepted.txt")) {
        for statement in statements(&example) {
            assert!(statement.is_ok(), "{example}: {statement:?}");
        }
    }
}

#[test]
fn each_rejected_line_fails_to_parse() {
    for block in examples(include_str!("../../../grammar/rejected.txt")) {
        for line in block.lines() {
            assert!(statements(line).any(|statement| statement.is_err()), "{line}");
        }
    }
}

#[test]
fn only_open_brackets_and_trailing_operators_ask_for_more() {
    for text in ["(1 +", "[1\n2", "1 +", "p =\n", "1; x^{2"] {
        assert!(Script::new(text).is_unfinished(), "{text}");
    }
    for text in ["", "(1]", "1)", "\"(", "1 # (", ":load a(b", "5!", "(1; 2"] {
        assert!(!Script::new(text).is_unfinished(), "{text}");
    }
}

#[test]
fn an_unclosed_bracket_costs_only_its_own_line() {
    let outcomes: Vec<bool> = statements("(1\n2\n3").map(|s| s.is_ok()).collect();
    assert_eq!(outcomes, [false, true, true]);
}
