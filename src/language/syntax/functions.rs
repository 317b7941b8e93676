//! Rewrites `sin 2x`, `sin^2 x` and `log_2(8)` as plain calls.
//!
//! With no bracket after it, such a function takes one term. That ends at an operator, or where the
//! next function starts.

use super::inverses::exponent_length;
use super::roles::local_names;
use super::token::{closer_of, outermost};
use super::unicode::plain_name;
use super::{Kind, Role, Roles, Token, takes_one_term};
use crate::base::error::MAX_NESTING;
use crate::base::source::Span;
use crate::base::stack::deep;
use rustc_hash::FxHashSet;

struct Reader<'a> {
    text: &'a str,
    roles: Roles<'a>,
    locals: FxHashSet<String>,
}

/// A function as it is written before its argument.
struct Head<'t> {
    name: Token,
    base: Vec<Token>,
    exponent: &'t [Token],
    rest: &'t [Token],
}

/// The statement with these rewritten, if it has any.
pub(super) fn mark(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let is_candidate = |(at, token): (usize, &Token)| {
        let word = token.span.of(text).trim_start_matches('\\');
        token.kind == Kind::Name
            && word.len() > 1
            && (word.starts_with("log")
                || tokens.get(at + 1).is_some_and(|next| next.kind != Kind::OpenCall))
    };
    tokens.iter().enumerate().any(is_candidate).then_some(())?;
    let mut marked = Vec::new();
    Reader { text, roles, locals: local_names(tokens, text) }.rewrite(tokens, 0, &mut marked);
    (marked.len() != tokens.len() || marked.iter().zip(tokens).any(|(a, b)| a.kind != b.kind))
        .then_some(marked)
}

impl Reader<'_> {
    fn role(&self, token: Token) -> (String, Role) {
        let word = plain_name(token.span.of(self.text));
        let role = if token.kind != Kind::Name || self.locals.contains(&word) {
            Role::Value
        } else {
            (self.roles)(&word)
        };
        (word, role)
    }

    fn head<'t>(&self, tokens: &'t [Token]) -> Option<Head<'t>> {
        let (&first, mut rest) =
            tokens.split_first().filter(|(first, _)| first.kind == Kind::Name)?;
        let (mut name, mut base) = (first, Vec::new());
        match self.role(first) {
            (word, Role::Builtin) if takes_one_term(&word) => {}
            (word, Role::Unknown) if word.trim_start_matches('\\').starts_with("log_") => {
                let (written, range) = (first.span.of(self.text), first.span.range());
                let cut = written.find('_')?;
                let index = written[cut + 1..].trim_matches(['{', '}']);
                let start = range.start + written.rfind(index).filter(|_| !index.is_empty())?;
                let kind = if index.bytes().all(|byte| byte.is_ascii_digit()) {
                    Kind::Number
                } else {
                    Kind::Name
                };
                name.span = Span::new(range.start..range.start + cut);
                base.push(Token {
                    kind,
                    spaced: true,
                    span: Span::new(start..start + index.len()),
                });
            }
            _ => return None,
        }
        if let [Token { kind: Kind::Underscore, .. }, braced @ ..] = rest {
            let end = closer_of(braced)?;
            (base, rest) = (braced.get(1..end)?.to_vec(), &braced[end + 1..]);
        }
        let length = match rest {
            [Token { kind: Kind::Superscript, .. }, ..] => 1,
            [Token { kind: Kind::Caret, .. }, Token { kind: Kind::Minus, .. }, _, ..] => 3,
            [Token { kind: Kind::Caret, .. }, exponent @ ..] => closer_of(exponent)? + 2,
            _ => 0,
        };
        let (exponent, rest) = rest.split_at(length);
        Some(Head {
            name,
            base,
            exponent,
            rest: &rest[usize::from(rest.first()?.kind == Kind::Gap)..],
        })
    }

    /// How many tokens make the term that these start with.
    fn term_length(&self, tokens: &[Token], depth: usize) -> usize {
        if let Some(head) = self.head(tokens).filter(|_| depth < MAX_NESTING) {
            return tokens.len() - head.rest.len()
                + deep(|| self.argument_length(head.rest, depth + 1));
        }
        let mut length = 0;
        for at in outermost(tokens) {
            let (kind, follows_value) =
                (tokens[at].kind, at > 0 && tokens[at - 1].kind.ends_value());
            let is_function = || {
                matches!(self.role(tokens[at]).1, Role::Builtin | Role::Function)
                    || self.head(&tokens[at..]).is_some()
            };
            let belongs = match kind {
                Kind::Plus | Kind::Minus | Kind::Number => {
                    !follows_value || at > 1 && tokens[at - 2].kind == Kind::Fraction
                }
                Kind::Name => !follows_value || !is_function(),
                Kind::Derivative | Kind::OpenMod => !follows_value,
                _ => {
                    kind.starts_factor() || kind.opens() || kind.ends_value() || kind == Kind::Caret
                }
            };
            if !belongs {
                break;
            }
            length = at + closer_of(&tokens[at..]).unwrap_or(0) + 1;
        }
        length
    }

    fn argument_length(&self, tokens: &[Token], depth: usize) -> usize {
        if starts_with_bracket(tokens) {
            closer_of(tokens).map_or(0, |end| end + 1)
        } else {
            self.term_length(tokens, depth)
        }
    }

    fn rewrite(&self, mut tokens: &[Token], depth: usize, into: &mut Vec<Token>) {
        while let Some((&first, others)) = tokens.split_first() {
            let is_plain = |head: &Head| {
                head.base.is_empty()
                    && head.exponent.is_empty()
                    && head.rest.first().is_some_and(|next| next.kind == Kind::OpenCall)
            };
            let head = self.head(tokens).filter(|head| depth <= MAX_NESTING && !is_plain(head));
            let found = head.map(|head| (self.argument_length(head.rest, depth), head));
            let Some((length @ 1.., Head { name, base, exponent, rest })) = found else {
                into.push(first);
                tokens = others;
                continue;
            };
            let argument;
            (argument, tokens) = rest.split_at(length);
            let (start, end) =
                (argument[0].span.range().start, argument[length - 1].span.range().end);
            let inside =
                if starts_with_bracket(argument) { &argument[1..length - 1] } else { argument };
            let is_inverse = exponent_length(exponent, self.text).is_some();
            let is_power = !is_inverse && !exponent.is_empty();
            into.extend(is_power.then_some(Token { kind: Kind::Open, ..name }));
            into.push(name);
            into.extend(is_inverse.then(|| Token { kind: Kind::Inverse, ..exponent[0] }));
            into.push(Token::implied(
                if is_inverse { Kind::OpenApply } else { Kind::OpenCall },
                start,
            ));
            deep(|| self.rewrite(inside, depth + 1, into));
            into.extend(
                base.first()
                    .map(|_| Token::implied(Kind::Comma, end))
                    .into_iter()
                    .chain(base.iter().copied()),
            );
            into.push(Token::implied(Kind::Close, end));
            if is_power {
                into.extend(exponent.iter().copied().chain([Token::implied(Kind::Close, end)]));
            }
        }
    }
}

fn starts_with_bracket(tokens: &[Token]) -> bool {
    tokens
        .first()
        .is_some_and(|first| matches!(first.kind, Kind::Open | Kind::OpenCall | Kind::OpenBrace))
}
