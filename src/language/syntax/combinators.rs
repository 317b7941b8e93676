//! The small parsers and nodes that the layers of the grammar are made of.

use super::ast::*;
use super::unicode::from_superscript;
use super::{Kind, Literal, Token};
use crate::base::source::Span;
use chumsky::prelude::*;

/// Errors carry a position only; `explain` finds the words.
pub(super) type Extra = extra::Err<Cheap>;
pub(super) type Layer<'a, T> = Boxed<'a, 'a, &'a [Token], T, Extra>;

pub(super) trait Rule<'a, T>: Parser<'a, &'a [Token], T, Extra> + Clone + 'a {}
impl<'a, T, P: Parser<'a, &'a [Token], T, Extra> + Clone + 'a> Rule<'a, T> for P {}

pub(super) fn token<'a>(wanted: Kind) -> impl Rule<'a, Span> + Copy {
    select! { Token { kind, span, .. } if kind == wanted => span }
}

/// `inner` between brackets, with the span of the whole.
pub(super) fn enclosed<'a, T: 'a>(
    open: Kind,
    inner: impl Rule<'a, T>,
    close: Kind,
) -> impl Rule<'a, (T, Span)> {
    token(open).then(inner).then(token(close)).map(|((open, inner), close)| (inner, open.to(close)))
}

pub(super) fn binary(node: fn(Box<[Expr; 2]>) -> ExprKind, left: Expr, right: Expr) -> Expr {
    Expr { span: left.span.to(right.span), kind: node(Box::new([left, right])) }
}

pub(super) fn unary(node: fn(Box<Expr>) -> ExprKind, operator: Span, operand: Expr) -> Expr {
    Expr { span: operator.to(operand.span), kind: node(operand.into()) }
}

/// A raised number or letter, with or without a sign.
pub(super) fn superscript(span: Span, text: &str) -> Option<Expr> {
    let plain: String = span.of(text).chars().filter_map(from_superscript).collect();
    let magnitude = plain.strip_prefix(['+', '-']).unwrap_or(&plain);
    let kind = match magnitude.as_bytes() {
        [b'a'..=b'z'] => ExprKind::Name(Name { text: magnitude.into(), span }),
        digits @ [_, ..] if digits.iter().all(u8::is_ascii_digit) => {
            ExprKind::Number(Literal::new(magnitude))
        }
        _ => return None,
    };
    let exponent = Expr { kind, span };
    Some(if plain.starts_with('-') { unary(ExprKind::Negate, span, exponent) } else { exponent })
}
