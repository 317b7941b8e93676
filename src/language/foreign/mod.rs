//! What people type who come from SymPy, PARI/GP, Maxima, WolframAlpha or a pocket calculator.
//!
//! None of it has a meaning in Horner. It only serves the hint of a statement that has failed: the
//! rules in `tables` rewrite its text, a step at a time, to the line to type instead.

mod pattern;
mod pieces;
mod tables;

use crate::language::syntax::{Role, Roles};
use pattern::Rule;
use pieces::{Piece, split};
use std::sync::LazyLock;

/// Matching backtracks, so longer statements are left alone.
const MOST_BYTES: usize = 240;
const MOST_PIECES: usize = 64;
const MOST_STEPS: usize = 12;

static RULES: LazyLock<Vec<Rule>> = LazyLock::new(|| {
    let anywhere = tables::ANYWHERE.iter().map(|rule| Rule::new(rule, false));
    anywhere.chain(tables::STATEMENTS.iter().map(|rule| Rule::new(rule, true))).collect()
});

/// The statement as Horner would have it, if some rule applies. It may still be wrong.
pub(crate) fn translate(statement: &str, roles: Roles) -> Option<String> {
    let step = |text: &String| {
        let pieces = (text.len() <= MOST_BYTES).then(|| split(text))?;
        if pieces.len() > MOST_PIECES || text.starts_with(':') {
            return None;
        }
        let by_rule = || RULES.iter().find_map(|rule| rule.apply(text, &pieces, roles));
        by_rule().or_else(|| respelled(text, &pieces, roles))
    };
    std::iter::successors(Some(statement.to_owned()), step).skip(1).take(MOST_STEPS).last()
}

/// With one word or number as Horner spells it.
fn respelled(text: &str, pieces: &[Piece], roles: Roles) -> Option<String> {
    pieces.iter().enumerate().find_map(|(at, piece)| {
        let is_called = pieces.get(at + 1).is_some_and(Piece::is_call_bracket);
        let lower = piece.text.to_lowercase();
        let spelling = if piece.is_number() {
            without_commas(piece.text)?
        } else if roles(piece.text) != Role::Unknown || piece.text.len() == 2 && !is_called {
            return None;
        } else if roles(&lower) == Role::Builtin {
            lower
        } else {
            renamed(&lower).filter(|&name| name != piece.text)?.into()
        };
        Some([&text[..piece.start], &spelling, &text[piece.end()..]].concat())
    })
}

/// Commas group thousands if they can, and else are decimal points.
fn without_commas(number: &str) -> Option<String> {
    let (_, later) = number.split('.').next()?.split_once(',')?;
    let is_grouped = later.split(',').all(|group| group.len() == 3);
    Some(number.replace(',', if is_grouped { "" } else { "." }))
}

fn entry_for(word: &str, table: &'static [(&str, &str)]) -> Option<&'static str> {
    let is_listed = |words: &str| words.split(' ').any(|known| known.eq_ignore_ascii_case(word));
    table.iter().find(|(words, _)| is_listed(words)).map(|entry| entry.1)
}

/// Horner's name for what another system calls so.
pub(crate) fn renamed(word: &str) -> Option<&'static str> {
    entry_for(word, tables::NAMES)
}

/// What to tell someone who has used another system's word.
pub(crate) fn advice(word: &str) -> Option<String> {
    let by_name = || renamed(word).map(|name| format!("did you mean `{name}`?"));
    let by_rule = || RULES.iter().find_map(|rule| rule.explain_call(word));
    remark(word).map(String::from).or_else(by_name).or_else(by_rule)
}

fn remark(word: &str) -> Option<&'static str> {
    entry_for(word, tables::REMARKS)
}

/// What to say of a statement that has a word for which Horner has no counterpart.
pub(crate) fn remark_on(statement: &str, roles: Roles) -> Option<&'static str> {
    let pieces = (statement.len() <= MOST_BYTES).then(|| split(statement))?;
    pieces
        .iter()
        .filter(|piece| roles(piece.text) == Role::Unknown)
        .find_map(|piece| remark(piece.text))
}
