//! Finds each `d/dx E`, and puts brackets round its E.
//!
//! E runs to the end of the sum that it starts, or to the next term that starts with `d/dx`. If its
//! first term is one bracket, it is just that.

use super::unicode::{from_superscript, plain_name};
use super::{Kind, Role, Roles, Token, is_variable_name};

/// `d^2/dx^2` or `\frac{d^2}{dx^2}`, at the start of some tokens.
struct Operator {
    length: usize,
    variable: Token,
    order: Option<Token>,
}

/// Takes tokens from the front of a slice.
struct Cursor<'a> {
    rest: &'a [Token],
    text: &'a str,
}

impl Cursor<'_> {
    fn take(&mut self, kind: Kind) -> Option<Token> {
        let first = *self.rest.first().filter(|first| first.kind == kind)?;
        self.rest = &self.rest[1..];
        Some(first)
    }

    /// An exponent, if there is one, with its digits.
    fn order(&mut self) -> Option<(Token, String)> {
        let order = self.take(Kind::Superscript).or_else(|| {
            self.take(Kind::Caret)?;
            let brace = self.take(Kind::OpenBrace);
            let number = self.take(Kind::Number);
            brace.and_then(|_| self.take(Kind::CloseBrace));
            number
        })?;
        Some((
            order,
            order.span.of(self.text).chars().map(|c| from_superscript(c).unwrap_or(c)).collect(),
        ))
    }
}

fn operator_at(tokens: &[Token], text: &str, roles: Roles) -> Option<Operator> {
    let (mut cursor, word) =
        (Cursor { rest: tokens, text }, |token: Token| plain_name(token.span.of(text)));
    let is_fraction =
        cursor.take(Kind::Fraction).and_then(|_| cursor.take(Kind::OpenBrace)).is_some();
    cursor.take(Kind::Name).filter(|d| d.span.of(text) == "d")?;
    let above = cursor.order();
    if is_fraction {
        cursor.take(Kind::CloseBrace).and(cursor.take(Kind::OpenBrace))?;
    } else {
        cursor.take(Kind::Divide)?;
    }
    let variable = cursor.take(Kind::Name)?;
    let below = cursor.order();
    if is_fraction {
        cursor.take(Kind::CloseBrace)?;
    }
    let is_differential = word(variable).strip_prefix('d').is_some_and(is_variable_name)
        && roles(&word(variable)) == Role::Unknown;
    let is_matched = above.as_ref().map(|order| &order.1) == below.as_ref().map(|order| &order.1);
    (is_differential && is_matched).then(|| Operator {
        length: tokens.len() - cursor.rest.len(),
        variable,
        order: above.map(|order| order.0),
    })
}

/// An operand whose end is still to come.
struct Operand {
    /// That of the brackets round it.
    depth: usize,
    /// Whether all of it so far is one bracket, or nothing.
    is_one_bracket: bool,
    is_empty: bool,
}

/// The statement with these marked, if it has any.
pub(super) fn mark(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let operator = |at: usize| {
        let is_operand =
            at > 0 && matches!(tokens[at - 1].kind, Kind::Divide | Kind::Caret | Kind::Percent);
        operator_at(&tokens[at..], text, roles).filter(|_| !is_operand)
    };
    (0..tokens.len()).find_map(operator)?;
    let (mut marked, mut open) = (Vec::<Token>::new(), Vec::<Operand>::new());
    let (mut at, mut depth) = (0, 0);
    loop {
        let last = marked.last().copied();
        let end = last.map_or(0, |last| last.span.range().end);
        let ends = |operand: &mut Operand| match tokens.get(at).map(|token| token.kind) {
            _ if operand.depth != depth => false,
            Some(Kind::Plus | Kind::Minus) => {
                last.is_some_and(|last| last.kind.ends_value())
                    && (operand.is_one_bracket || operator(at + 1).is_some())
            }
            Some(
                Kind::Mod
                | Kind::OpenMod
                | Kind::And
                | Kind::Or
                | Kind::For
                | Kind::If
                | Kind::Then
                | Kind::Else,
            ) => true,
            Some(kind) => {
                kind.closes()
                    || matches!(
                        kind,
                        Kind::Compare(_)
                            | Kind::Equals
                            | Kind::Comma
                            | Kind::Gap
                            | Kind::RowEnd
                            | Kind::Range
                    )
            }
            None => true,
        };
        while open.pop_if(ends).is_some() {
            marked.push(Token::implied(Kind::Close, end));
        }
        let Some(&(mut token)) = tokens.get(at) else { return Some(marked) };
        if let Some(operand) = open.last_mut().filter(|operand| operand.depth == depth) {
            if operand.is_empty && matches!(token.kind, Kind::OpenCall | Kind::OpenIndex) {
                token.kind = if token.kind == Kind::OpenCall { Kind::Open } else { Kind::OpenList };
            }
            operand.is_one_bracket =
                std::mem::take(&mut operand.is_empty) && token.kind == Kind::Open;
        }
        if let Some(Operator { length, variable, order }) = operator(at) {
            marked.push(Token { kind: Kind::Derivative, ..variable });
            marked.extend(order);
            marked.push(Token {
                kind: Kind::Open,
                span: token.span.to(tokens[at + length - 1].span),
                ..token
            });
            open.push(Operand { depth, is_one_bracket: false, is_empty: true });
            at += length;
        } else {
            depth = depth + usize::from(token.kind.opens()) - usize::from(token.kind.closes());
            marked.push(token);
            at += 1;
        }
    }
}
