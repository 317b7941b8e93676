//! Rules that rewrite a run of pieces.
//!
//! In a pattern, `$` and a letter is a hole, and the letter says what fits it:
//!
//! | hole | takes |
//! | --- | --- |
//! | `$v`, `$u` | a variable |
//! | `$k`, `$l`, `$m` | a number |
//! | `$o`, `$p` | one operand: a number, a word, a call or a bracket |
//! | `$f` | the name of a function, even one such as `sin` |
//! | `$w` | any word that is no variable and has no value |
//! | `$r`, `$s` | expressions with commas between them |
//! | any other | one expression |
//!
//! A word in lower case matches any case, and no word matches a name that the user has bound. In a
//! replacement, a hole in upper case gets brackets unless it is one operand.

use super::pieces::{Piece, balanced_runs, operand_length, split};
use crate::language::syntax::{Role, Roles, is_keyword};
use itertools::Itertools;

pub(super) struct Rule {
    written: &'static (&'static str, &'static str),
    pattern: Vec<Part>,
    is_whole_statement: bool,
}

enum Part {
    Hole(char),
    Literal(Piece<'static>),
}

/// What each hole has taken.
type Filling<'a> = Vec<(char, &'a [Piece<'a>])>;

impl Rule {
    pub(super) fn new(written: &'static (&str, &str), is_whole_statement: bool) -> Self {
        let (mut pieces, mut pattern) = (split(written.0).into_iter().peekable(), Vec::new());
        while let Some(piece) = pieces.next() {
            let letter =
                pieces.next_if(|_| piece.text == "$").and_then(|name| name.text.chars().next());
            pattern.push(letter.map_or(Part::Literal(piece), Part::Hole));
        }
        Self { written, pattern, is_whole_statement }
    }

    /// Rewrites the first place that fits.
    pub(super) fn apply(&self, text: &str, pieces: &[Piece], roles: Roles) -> Option<String> {
        let places = if self.is_whole_statement { pieces.len().min(1) } else { pieces.len() };
        (0..places).filter(|&at| !pieces[at].is_call_bracket()).find_map(|at| {
            let mut filling = Filling::new();
            let rest = self.fit(&self.pattern, &pieces[at..], &mut filling, roles)?;
            let (before, last) = (&pieces[..at], &pieces[pieces.len() - rest.len() - 1]);
            let stands_alone =
                before.last().is_none_or(|piece| piece.opens() || matches!(piece.text, "," | "="))
                    && rest.first().is_none_or(|piece| piece.closes() || piece.text == ",");
            let filled = fill(self.written.1, text, &filling);
            let filled = if stands_alone { unbracketed(&filled) } else { &filled };
            Some([&text[..pieces[at].start], filled, &text[last.end()..]].concat())
        })
    }

    /// The pieces that are left if the parts fit. Holes take as little as they can, but one at the
    /// end takes as much.
    fn fit<'a>(
        &self,
        parts: &[Part],
        pieces: &'a [Piece<'a>],
        filling: &mut Filling<'a>,
        roles: Roles,
    ) -> Option<&'a [Piece<'a>]> {
        match parts {
            [] => (pieces.is_empty() || !self.is_whole_statement).then_some(pieces),
            [Part::Literal(wanted), later @ ..] => {
                let is_first = parts.len() == self.pattern.len();
                pieces.first().filter(|found| is_same(wanted, found, is_first, roles))?;
                self.fit(later, &pieces[1..], filling, roles)
            }
            &[Part::Hole(letter), ref later @ ..] => {
                let filled = filling.len();
                let mut lengths = lengths_for(letter, pieces, roles);
                if later.is_empty() {
                    lengths.reverse();
                }
                lengths.into_iter().find_map(|length| {
                    filling.truncate(filled);
                    filling.push((letter, &pieces[..length]));
                    self.fit(later, &pieces[length..], filling, roles)
                })
            }
        }
    }

    /// The rule in words, if it is for calls of this word.
    pub(super) fn explain_call(&self, word: &str) -> Option<String> {
        let [Part::Literal(name), Part::Literal(bracket), ..] = &self.pattern[..] else {
            return None;
        };
        let plain = |text: &str| text.replace('$', "");
        (is_spelled(name.text, word) && bracket.text == "(").then(|| {
            let ours = plain(unbracketed(self.written.1)).to_lowercase();
            format!("`{}` is written `{ours}`", plain(self.written.0))
        })
    }
}

fn is_spelled(wanted: &str, found: &str) -> bool {
    found == wanted || wanted.len() > 1 && found.to_lowercase() == wanted
}

fn is_same(wanted: &Piece, found: &Piece, is_first: bool, roles: Roles) -> bool {
    let is_bound = || matches!(roles(found.text), Role::Function | Role::Value);
    is_spelled(wanted.text, found.text)
        && (!wanted.is_word() || !is_bound() && (is_first || wanted.is_spaced == found.is_spaced))
        && wanted.is_call_bracket() == found.is_call_bracket()
}

fn lengths_for(hole: char, pieces: &[Piece], roles: Roles) -> Vec<usize> {
    let Some(first) = pieces.first() else { return Vec::new() };
    let role = (first.is_word() && !is_keyword(first.text)).then(|| roles(first.text));
    let fits = match hole {
        'v' | 'u' => role == Some(Role::Variable),
        'k' | 'l' | 'm' => first.is_number(),
        'f' => {
            matches!(role, Some(Role::Builtin | Role::Function))
        }
        'w' => matches!(role, Some(Role::Builtin | Role::Function | Role::Unknown)),
        'o' | 'p' => return operand_length(pieces).into_iter().collect(),
        _ => return balanced_runs(pieces, matches!(hole, 'r' | 's')),
    };
    fits.then_some(1).into_iter().collect()
}

fn fill(replacement: &str, text: &str, filling: &Filling) -> String {
    let filled = |after_sign: &str| {
        let (letter, rest) = after_sign.split_at(1);
        let (hole, pieces) =
            filling.iter().find(|(hole, _)| letter.to_lowercase().starts_with(*hole))?;
        let taken = &text[pieces.first()?.start..pieces.last()?.end()];
        Some(match letter.starts_with(*hole) {
            true => format!("{}{rest}", unbracketed(taken)),
            false if operand_length(pieces) == Some(pieces.len()) => format!("{taken}{rest}"),
            false => format!("({taken}){rest}"),
        })
    };
    let mut parts = replacement.split('$');
    parts.next().map(String::from).into_iter().chain(parts.filter_map(filled)).join("")
}

/// Without round brackets that hold all of it.
fn unbracketed(text: &str) -> &str {
    let pieces = split(text);
    let is_enclosed = text.starts_with('(') && operand_length(&pieces) == Some(pieces.len());
    if is_enclosed { text[1..text.len() - 1].trim() } else { text }
}
