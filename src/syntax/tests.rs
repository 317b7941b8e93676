use super::Script;
use crate::source::Source;

/// The examples of a file: blank lines separate them, and `#` starts a line about them.
fn examples(file: &str) -> Vec<String> {
    let text = Source::new("", file).text;
    text.split("\n\n").filter(|block| !block.starts_with('#')).map(str::to_owned).collect()
}

#[test]
fn the_accepted_examples_parse() {
    for example in examples(include_str!("../../grammar/accepted.txt")) {
        for statement in Script::new(&example).statements() {
            assert!(statement.is_ok(), "{example}: {statement:?}");
        }
    }
}

#[test]
fn each_rejected_line_fails_to_parse() {
    for block in examples(include_str!("../../grammar/rejected.txt")) {
        for line in block.lines() {
            assert!(Script::new(line).statements().any(|statement| statement.is_err()), "{line}");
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
    let outcomes: Vec<bool> = Script::new("(1\n2\n3").statements().map(|s| s.is_ok()).collect();
    assert_eq!(outcomes, [false, true, true]);
}
