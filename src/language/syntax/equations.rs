//! Finds each `=` that makes an equation: in the arguments of `solve`, in the first of `deriv` and
//! `plot`, and in a statement that is no definition. Equations with commas between them are a list.

use super::{Kind, Role, Roles, Token};
use crate::math::Comparison;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Reach {
    Nowhere,
    FirstArgument,
    Everywhere,
}

/// Whether an `=` follows a comma outside all brackets, as in `y = 2x, y = x + 3`.
fn is_system(tokens: &[Token]) -> bool {
    let mut depth = 0;
    let mut outermost = tokens.iter().map(|token| token.kind).filter(|kind| {
        depth += i32::from(kind.opens()) - i32::from(kind.closes());
        depth == 0
    });
    outermost.any(|kind| kind == Kind::Comma) && outermost.any(|kind| kind == Kind::Equals)
}

/// The parameters, if a statement starts with `p =` or `f(x, y) =`, and is no system.
pub(super) fn head_of_definition(tokens: &[Token]) -> Option<&[Token]> {
    let end = tokens.iter().position(|token| token.kind == Kind::Equals)?;
    let start = tokens.iter().take_while(|token| token.kind == Kind::Time).count();
    match &tokens[start..end] {
        _ if is_system(tokens) => None,
        [word] if word.kind == Kind::Name || word.kind.is_keyword() => Some(&[]),
        [
            Token { kind: Kind::Name, .. },
            Token { kind: Kind::OpenCall, .. },
            inside @ ..,
            Token { kind: Kind::Close, .. },
        ] if inside.iter().all(|token| matches!(token.kind, Kind::Name | Kind::Comma)) => {
            Some(inside)
        }
        _ => None,
    }
}

/// The statement with these marked, if it has any.
pub(super) fn mark(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    tokens.iter().find(|token| token.kind == Kind::Equals)?;
    let reach_in = |token: &Token| {
        let word = token.span.of(text);
        match word.trim_start_matches('\\') {
            _ if roles(word) != Role::Builtin => Reach::Nowhere,
            "solve" => Reach::Everywhere,
            "deriv" | "derivative" | "diff" | "plot" => Reach::FirstArgument,
            _ => Reach::Nowhere,
        }
    };
    let outside =
        if head_of_definition(tokens).is_none() { Reach::Everywhere } else { Reach::Nowhere };
    // For each open bracket, where `=` makes an equation in it.
    let (mut reads, mut marked) = (vec![outside], None::<Vec<Token>>);
    let (mut is_equation, mut has_comma) = (false, false);
    for (at, token) in tokens.iter().enumerate() {
        let (here, is_outermost) = (*reads.last()?, reads.len() == 1);
        match token.kind {
            Kind::OpenCall => reads.push(reach_in(&tokens[at - 1])),
            Kind::Open | Kind::OpenList => {
                reads.push(if here == Reach::Nowhere { here } else { Reach::Everywhere })
            }
            kind if kind.opens() => reads.push(Reach::Nowhere),
            kind if kind.closes() => _ = reads.pop(),
            Kind::Comma if here == Reach::FirstArgument => *reads.last_mut()? = Reach::Nowhere,
            Kind::Comma => has_comma |= is_outermost,
            Kind::Equals if here != Reach::Nowhere => {
                marked.get_or_insert_with(|| tokens.to_vec())[at].kind =
                    Kind::Compare(Comparison::Equation);
                is_equation |= is_outermost;
            }
            _ => {}
        }
    }
    let mut marked = marked?;
    if is_equation && has_comma {
        let start = tokens
            .iter()
            .take_while(|token| matches!(token.kind, Kind::Time | Kind::Steps))
            .count();
        marked.insert(start, Token::implied(Kind::OpenList, tokens[start].span.range().start));
        marked.push(Token::implied(Kind::CloseList, tokens[tokens.len() - 1].span.range().end));
    }
    Some(marked)
}
