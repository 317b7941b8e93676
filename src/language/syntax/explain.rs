//! Says in a user's words what is wrong at the token where parsing stopped.

use super::{Kind, Token};
use crate::base::error::{Error, abridged};
use crate::base::source::Span;

const CHANGE_USAGE: &str = "write `change [best|approx|count|all] LIST TARGET`, then any of `, \
                            reuse` `, items 2..5` `, within 0.05`";

/// The error for text that is no token.
pub(super) fn unreadable(token: Token, text: &str) -> Error {
    let found = token.span.of(text);
    if token.kind == Kind::UnclosedText {
        return Error::new("this string is never closed")
            .with_hint("add the missing `\"`")
            .at(token.span);
    }
    let error = Error::new(format!("unexpected character `{found}`")).at(token.span);
    error.with_hint(match found {
        "@" => "a power is written `x^2` or `x@@2`",
        "." => "a decimal point needs a digit after it, and a range is written `1..5`",
        "…" => "a range is written `1..5`",
        "&" => "conditions are joined with `and`",
        "$" | "€" | "£" | "¥" => "write amounts without a currency sign",
        ":" => "a command must start its statement, and a name is bound with `=`",
        "±" | "∓" => "work out the two cases one at a time",
        "∑" | "Σ" | "∏" => {
            "sums and products are written with `sum` and `product`; see `:help sum`"
        }
        "¼" | "½" | "¾" | "⅓" | "⅔" => "write a fraction as `1/2`",
        "\\" => "`:help syntax` shows the LaTeX that can be pasted",
        _ => "`:help syntax` shows what can be typed",
    })
}

pub(super) fn stray_brace(token: Token) -> Error {
    Error::new("braces only hold an exponent, as in `x^{10}`, or an argument in LaTeX")
        .with_hint("use `( )` to group and `[ ]` for a list")
        .at(token.span)
}

/// The error for a statement whose token at `index` does not fit, or that ends there.
pub(super) fn unexpected(tokens: &[Token], index: usize, text: &str) -> Error {
    let spelling = |token: &Token| abridged(token.span.of(text));
    let index = index + usize::from(tokens.get(index).is_some_and(|token| token.kind == Kind::Gap));
    let (before, found) = (&tokens[..index.min(tokens.len())], tokens.get(index));
    let previous = before.iter().rfind(|token| token.kind != Kind::Gap);
    let span = found.map(|token| token.span).unwrap_or_else(|| {
        let end = previous.map_or(0, |token| token.span.range().end);
        Span::new(end..end)
    });
    let has = |kind| before.iter().any(|token| token.kind == kind);
    let after_value = previous.is_some_and(|token| token.kind.ends_value());
    let what =
        found.map_or("the end of the statement".into(), |token| format!("`{}`", spelling(token)));
    let error = |message: &str, hint: &str| Error::new(message).with_hint(hint).at(span);
    if found.is_some_and(|token| token.kind == Kind::Integral) {
        return error(
            "this integral does not say what its variable is",
            "end it with `dx`, or the like",
        );
    }

    if let [first, Token { kind: Kind::Equals, .. }, ..] = tokens
        && first.kind.is_keyword()
    {
        let message = format!("`{}` is a keyword and cannot be bound", spelling(first));
        return Error::new(message).with_hint("choose another name").at(first.span);
    }
    match found.map(|token| token.kind) {
        Some(Kind::Equals) if after_value => error(
            "an equation is no value, so it cannot stand here",
            "`solve(a = b)` solves one, `a - b` can stand for it there, and `==` compares",
        ),
        _ if has(Kind::If) && !has(Kind::For) && !has(Kind::Else) && after_value => error(
            &format!("expected `{}`, found {what}", if has(Kind::Then) { "else" } else { "then" }),
            "write `if C then A else B`",
        ),
        _ if previous
            .is_some_and(|token| matches!(token.kind, Kind::Fraction | Kind::LatexRoot))
            || has(Kind::Fraction)
                && previous.is_some_and(|token| token.kind == Kind::CloseBrace)
                && found.is_none() =>
        {
            error(
                &format!("expected an argument in braces, found {what}"),
                r"write `\frac{1}{2}` or `\sqrt{2}`",
            )
        }
        _ if has(Kind::Change) && !previous.is_some_and(|token| token.kind.continues()) => {
            error(&format!("did not expect {what} in this `change`"), CHANGE_USAGE)
        }
        Some(Kind::Number) if after_value => error(
            "a number cannot follow a value without an operator",
            "write `*` to multiply, `^` for a power, or a comma between items",
        ),
        Some(Kind::Comma) if after_value => error(
            "did not expect a comma here",
            "write numbers as 1250 or 2.50, and lists in square brackets",
        ),
        Some(Kind::Mod) if has(Kind::Mod) => error(
            "`mod` covers everything before it, so it can be used once",
            "use brackets, as in `(a mod 7) + (b mod 7)`",
        ),
        Some(Kind::For) => error("`for` belongs in a list", "write `[k^2 for k in 1..9]`"),
        _ if has(Kind::For) && !has(Kind::In) => {
            error(&format!("did not expect {what} after `for`"), "write `[k^2 for k in 1..9]`")
        }
        _ => match previous {
            Some(previous) if after_value => error(
                &format!("did not expect {what} after `{}`", spelling(previous)),
                "an operator may be missing",
            ),
            Some(previous) => error(
                &format!("expected a value after `{}`, found {what}", spelling(previous)),
                "add the value, or remove the operator",
            ),
            None => {
                error(&format!("a statement cannot start with {what}"), "`ans` is the last result")
            }
        },
    }
}
