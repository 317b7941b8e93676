//! The `dx` that ends an integrand and names its variable, after `∫` or in a call of `integrate`.

use super::roles::{Role, Roles};
use super::token::{Kind, Token, closer_of, outermost};
use super::unicode::plain_name;
use super::words::is_variable_name;
use crate::base::source::Span;
use itertools::Itertools;

/// Each is rewritten by itself, so a statement with more of them than this is left to be refused.
const MOST_INTEGRALS: usize = 200;

/// The `x` of a `dx`.
fn variable_of(token: Token, text: &str, roles: Roles) -> Option<Token> {
    let (written, range) = (token.span.of(text), token.span.range());
    let is_differential = token.kind == Kind::Name
        && written.strip_prefix('d').is_some_and(|rest| is_variable_name(&plain_name(rest)))
        && roles(&plain_name(written)) == Role::Unknown;
    is_differential.then(|| Token { span: Span::new(range.start + 1..range.end), ..token })
}

/// A number, a letter or a bracket, perhaps after a sign, and the tokens that follow it.
fn end_of_range(tokens: &[Token]) -> Option<(Vec<Token>, &[Token])> {
    let sign = usize::from(matches!(tokens.first()?.kind, Kind::Minus | Kind::Plus));
    let (end, rest) = tokens.split_at(sign + closer_of(&tokens[sign..])? + 1);
    Some((if end[0].kind == Kind::OpenBrace { &end[1..end.len() - 1] } else { end }.into(), rest))
}

/// The statement with each `∫_a^b E dx` as a call, if it has any. The ends may be left out.
pub(super) fn as_calls(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let signs = tokens.iter().positions(|token| token.kind == Kind::Integral).collect_vec();
    let mut marked = (1..=MOST_INTEGRALS).contains(&signs.len()).then(|| tokens.to_vec())?;
    for at in signs.into_iter().rev() {
        let comma = |token: &Token| Token::implied(Kind::Comma, token.span.range().end);
        let (sign, mut rest, mut ends) = (marked[at], &marked[at + 1..], Vec::new());
        if rest.first()?.kind == Kind::Underscore {
            let (low, after) = end_of_range(&rest[1..])?;
            let high;
            (high, rest) = end_of_range(
                after.split_first().filter(|(first, _)| first.kind == Kind::Caret)?.1,
            )?;
            ends = [&[comma(&sign)], &low[..], &[comma(&sign)], &high].concat();
        }
        let (end, variable) =
            outermost(rest).find_map(|at| Some((at, variable_of(rest[at], text, roles)?)))?;
        let mut integrand = without_times(&rest[..end]).to_vec();
        integrand
            .extend(integrand.is_empty().then(|| Token::implied(Kind::One, sign.span.range().end)));
        // In `∫ x dx/(x + 1)` the differential stands above the line.
        let (divisor, after) = rest[end + 1..].split_at(divisor_length(&rest[end + 1..]));
        integrand.extend(divisor);
        if integrand[0].kind == Kind::OpenCall {
            integrand[0].kind = Kind::Open;
        }
        let last = marked[marked.len() - after.len() - 1].span.range().end;
        let head = [
            Token { kind: Kind::Name, ..sign },
            Token::implied(Kind::OpenCall, sign.span.range().end),
        ];
        let close = [Token::implied(Kind::Close, last)];
        marked =
            [&marked[..at], &head, &integrand, &[comma(&sign), variable], &ends, &close, after]
                .concat();
    }
    Some(marked)
}

/// How many tokens make a `/` and the power after it, if they start so.
fn divisor_length(tokens: &[Token]) -> usize {
    let mut length = 0;
    for at in outermost(tokens) {
        let belongs = match at.checked_sub(1).map(|before| tokens[before].kind) {
            None => tokens[at].kind == Kind::Divide,
            Some(Kind::Divide | Kind::Caret | Kind::Radical) => true,
            Some(_) => matches!(tokens[at].kind, Kind::Caret | Kind::Superscript | Kind::OpenCall),
        };
        if !belongs {
            break;
        }
        length = at + closer_of(&tokens[at..]).unwrap_or(0) + 1;
    }
    length
}

fn without_times(tokens: &[Token]) -> &[Token] {
    tokens
        .split_last()
        .filter(|(last, _)| last.kind == Kind::Times)
        .map_or(tokens, |(_, rest)| rest)
}

/// The statement with each `integrate(E dx, …)` as `integrate(E, x, …)`, if it has any.
pub(super) fn name_variables(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let is_call = |(name, open): (&Token, &Token)| {
        open.kind == Kind::OpenCall
            && name.span.of(text) == "integrate"
            && roles("integrate") == Role::Builtin
    };
    let calls = tokens.iter().tuple_windows().positions(is_call).take(MOST_INTEGRALS).collect_vec();
    let mut marked = (!calls.is_empty()).then(|| tokens.to_vec())?;
    for start in calls.into_iter().rev().map(|at| at + 2) {
        let inside = &marked[start..start + closer_of(&marked[start - 1..])? - 1];
        let commas = outermost(inside).filter(|&at| inside[at].kind == Kind::Comma).collect_vec();
        let end = commas.first().copied().unwrap_or(inside.len());
        let Some((&last, before)) = inside[..end].split_last() else { continue };

        let is_written_so = before.last().is_some_and(|token| token.kind.ends_value());
        let Some(variable) = variable_of(last, text, roles).filter(|_| is_written_so) else {
            continue;
        };
        let named = match (&inside[end..], commas.len()) {
            ([_, name, rest @ ..], 1 | 3)
                if name.kind == Kind::Name
                    && rest
                        .first()
                        .is_none_or(|next| matches!(next.kind, Kind::Equals | Kind::Comma)) =>
            {
                Some(name.span.of(text))
            }
            _ => None,
        };
        let own = [Token::implied(Kind::Comma, last.span.range().start), variable];
        match named {
            Some(name) if name != variable.span.of(text) => {}
            _ => {
                _ = marked.splice(
                    start + end - 1..start + end,
                    own.into_iter().filter(|_| named.is_none()),
                )
            }
        }
    }
    Some(marked)
}
