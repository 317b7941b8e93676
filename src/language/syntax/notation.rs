//! Signs that stand for a built-in or a division: `|a|`, `√`, `d/dx`, `\frac` and `\sqrt`.

use super::ast::*;
use super::combinators::{Layer, Rule, binary, enclosed, superscript, token};
use super::unicode::plain_name;
use super::{Kind, Literal};
use crate::base::source::Span;
use chumsky::prelude::*;

/// A call of a built-in, whatever its name is bound to.
fn call(builtin: &str, arguments: impl IntoIterator<Item = Expr>, span: Span) -> Expr {
    let arguments = arguments.into_iter().map(|value| Argument { name: None, value }).collect();
    Expr {
        kind: ExprKind::Call(Name { text: format!(r"\{builtin}").into(), span }, arguments),
        span,
    }
}

fn grouped(inner: Expr, span: Span) -> Expr {
    Expr { kind: ExprKind::Group(inner.into()), span }
}

fn number(digits: &str, span: Span) -> Expr {
    Expr { kind: ExprKind::Number(Literal::new(digits)), span }
}

fn quotient(above: Expr, below: Expr, span: Span) -> Expr {
    let kind = ExprKind::Product(above.into(), vec![(ProductOperator::Divide, below)]);
    grouped(Expr { kind, span }, span)
}

/// `plain` is a number, a name, a call or a bracket.
pub(super) fn notation<'a>(
    text: &'a str,
    plain: Layer<'a, Expr>,
    name: impl Rule<'a, Name>,
    expression: impl Rule<'a, Expr>,
) -> Layer<'a, Expr> {
    let between = |open, close| enclosed(open, expression.clone(), close);
    let literal = token(Kind::Number).map(move |span| number(span.of(text), span));
    let bars =
        between(Kind::OpenBar, Kind::CloseBar).map(|(inner, span)| call("abs", [inner], span));

    let letter = name.map(|name| Expr { span: name.span, kind: ExprKind::Name(name) });
    let braced =
        between(Kind::OpenBrace, Kind::CloseBrace).map(|(inner, span)| grouped(inner, span));
    let argument = choice((braced, literal, letter)).boxed();
    let fraction = group((token(Kind::Fraction), argument.clone(), argument.clone())).map(
        |(start, above, below)| {
            let span = start.to(below.span);
            quotient(above, below, span)
        },
    );
    let index = between(Kind::OpenIndex, Kind::CloseList)
        .map(|(index, span)| quotient(number("1", span), grouped(index, span), span));
    let root = group((token(Kind::LatexRoot), index.or_not(), argument)).map(
        |(start, exponent, radicand)| {
            let span = start.to(radicand.span);
            match exponent {
                Some(exponent) => grouped(binary(ExprKind::Power, radicand, exponent), span),
                None => call("sqrt", [radicand], span),
            }
        },
    );

    let order = literal.or(token(Kind::Superscript)
        .try_map(move |span, at| superscript(span, text).ok_or(Cheap::new(at))));
    let derivative =
        group((token(Kind::Derivative), order.or_not(), between(Kind::Open, Kind::Close))).map(
            move |(dx, order, (operand, span))| {
                let variable = Name { text: plain_name(dx.of(text))[1..].into(), span: dx };
                let variable = Expr { kind: ExprKind::Name(variable), span: dx };
                call("deriv", [operand, variable, order.unwrap_or_else(|| number("1", dx))], span)
            },
        );

    let signs = choice((bars, fraction, root, derivative)).boxed();
    let negative = token(Kind::Minus).then(literal).map(|(sign, number)| Expr {
        span: sign.to(number.span),
        kind: ExprKind::Negate(number.into()),
    });
    let radicals = token(Kind::Radical).repeated().at_least(1).foldr(
        choice((plain, negative, signs.clone())),
        move |sign, radicand| {
            let span = sign.to(radicand.span);
            call(if sign.of(text) == "√" { "sqrt" } else { "cbrt" }, [radicand], span)
        },
    );
    signs.or(radicals).boxed()
}
