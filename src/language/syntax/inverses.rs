//! Finds each `f^-1(a)`, in which the exponent asks for the inverse of a function.

use super::roles::{Role, Roles, local_names};
use super::token::{Kind, Token};
use super::unicode::plain_name;

const SPELLINGS: [&[&str]; 4] =
    [&["⁻¹"], &["^", "-", "1"], &["^", "(", "-", "1", ")"], &["^", "{", "-", "1", "}"]];

/// How many tokens spell an exponent of -1, if they start with one.
pub(super) fn exponent_length(tokens: &[Token], text: &str) -> Option<usize> {
    let spelling = |token: &Token| match token.kind {
        Kind::Caret => "^",
        Kind::Minus => "-",
        _ => token.span.of(text),
    };
    let fits = |own: &&&[&str]| tokens.iter().take(own.len()).map(spelling).eq(own.iter().copied());
    SPELLINGS.iter().find(fits).map(|own| own.len())
}

/// The statement with these marked, if it has any.
pub(super) fn mark(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let locals = std::cell::LazyCell::new(|| local_names(tokens, text));
    let length_at = |at: usize| {
        let length =
            exponent_length(tokens.get(at + 1..).filter(|_| tokens[at].kind == Kind::Name)?, text)?;
        tokens.get(at + 1 + length).filter(|next| next.kind == Kind::Open && !next.spaced)?;
        let word = plain_name(tokens[at].span.of(text));
        (roles(&word) == Role::Function && !locals.contains(&word)).then_some(length)
    };
    (0..tokens.len()).find_map(length_at)?;
    let (mut marked, mut at) = (Vec::new(), 0);
    while let Some(&token) = tokens.get(at) {
        marked.push(token);
        if let Some(length) = length_at(at) {
            let span = tokens[at + 1].span.to(tokens[at + length].span);
            at += length + 1;
            marked.extend([
                Token { kind: Kind::Inverse, span, ..token },
                Token { kind: Kind::OpenApply, ..tokens[at] },
            ]);
        }
        at += 1;
    }
    Some(marked)
}
