//! Checks that a statement's brackets match, and that its tree will not be too deep to walk.

use super::{Kind, Token, explain};
use crate::base::error::{Error, MAX_NESTING, Result};

/// The nesting that is in force inside one pair of brackets.
#[derive(Clone, Copy, Default)]
struct Depth {
    /// What lasts until the closing bracket.
    lasting: usize,
    /// Signs and powers, which the next looser operator ends.
    passing: usize,
    negations: usize,
}

impl Depth {
    fn total(self) -> usize {
        self.lasting + self.passing + self.negations
    }
}

pub(super) fn check(tokens: &[Token], text: &str) -> Result<()> {
    let mut open: Vec<(Token, Depth)> = Vec::new();
    let mut depth = Depth::default();
    let (mut previous, mut earlier) = (Kind::Newline, Kind::Newline);
    for &token in tokens {
        let after_value = previous.ends_value();
        match token.kind {
            Kind::Unknown | Kind::UnclosedText => return Err(explain::unreadable(token, text)),
            Kind::OpenBrace
                if !takes_braces(previous)
                    && earlier != Kind::Fraction
                    && !follows_function(token, text) =>
            {
                return Err(explain::stray_brace(token));
            }
            kind if kind.opens() => {
                open.push((token, depth));
                depth = Depth { lasting: depth.total() + 1, ..Depth::default() };
            }
            kind if kind.closes() => {
                let found = token.span.of(text);
                let Some((opener, outer)) = open.pop() else {
                    let error = Error::new(format!("this `{found}` closes nothing"));
                    return Err(error
                        .with_hint("remove it, or add the opening bracket")
                        .at(token.span));
                };
                let (wanted, spelling) = closer(opener.kind);
                if kind != wanted {
                    return Err(Error::new(format!("expected `{spelling}`, found `{found}`"))
                        .at(token.span));
                }
                depth = outer;
            }
            Kind::Plus | Kind::Minus if !after_value => depth.passing += 1,
            Kind::Caret | Kind::Radical => depth.passing += 1,
            Kind::Not => depth.negations += 1,
            Kind::And | Kind::Or | Kind::Comma | Kind::RowEnd => {
                depth = Depth { passing: 0, negations: 0, ..depth }
            }
            Kind::Change | Kind::For | Kind::If | Kind::Time => depth.lasting += 1,
            kind if kind.continues() => depth.passing = 0,
            kind if kind.starts_value() && after_value => depth.passing = 0,
            _ => {}
        }
        if depth.total() > MAX_NESTING {
            return Err(Error::too_deep().at(token.span));
        }
        (earlier, previous) = (previous, token.kind);
    }
    match open.last() {
        Some((opener, _)) => {
            Err(Error::new(format!("this `{}` is never closed", opener.span.of(text)))
                .with_hint(format!("add the missing `{}`", closer(opener.kind).1))
                .at(opener.span))
        }
        None => Ok(()),
    }
}

/// Whether a brace may follow. After a closing bracket it is the second argument of LaTeX's.
fn takes_braces(kind: Kind) -> bool {
    use Kind::*;
    matches!(kind, Caret | Underscore | Fraction | LatexRoot | Mod | CloseBrace | CloseList)
}

fn closer(opener: Kind) -> (Kind, char) {
    match opener {
        Kind::OpenList | Kind::OpenIndex => (Kind::CloseList, ']'),
        Kind::OpenBrace => (Kind::CloseBrace, '}'),
        Kind::OpenBar => (Kind::CloseBar, '|'),
        _ => (Kind::Close, ')'),
    }
}

/// As in `\sin{x}`.
fn follows_function(brace: Token, text: &str) -> bool {
    let before = &text[..brace.span.range().start];
    let stem = before.trim_end_matches(|c: char| c.is_ascii_alphabetic());
    stem.ends_with('\\') && super::takes_one_term(&before[stem.len()..])
}
