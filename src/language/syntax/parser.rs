//! The grammar, a function for each layer. No alternative parses an expression twice, so the time
//! is linear even on a mistake.

use super::ast::*;
use super::combinators::{Layer, Rule, binary, enclosed, superscript, token, unary};
use super::literal::{Literal, unquote};
use super::notation::notation;
use super::unicode::plain_name;
use super::{Kind, Token};
use crate::base::source::Span;
use chumsky::pratt::{infix, prefix, right};
use chumsky::prelude::*;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::rc::Rc;
use std::sync::Arc;

/// The text, with one shared copy of each name in it.
#[derive(Clone)]
struct Words<'a> {
    text: &'a str,
    names: Rc<RefCell<FxHashMap<&'a str, Arc<str>>>>,
}

impl<'a> Words<'a> {
    fn intern(&self, span: Span) -> Name {
        let written = span.of(self.text);
        let mut names = self.names.borrow_mut();
        Name {
            text: names.entry(written).or_insert_with(|| plain_name(written).into()).clone(),
            span,
        }
    }

    fn name(&self) -> impl Rule<'a, Name> + use<'a> {
        let words = self.clone();
        token(Kind::Name).map(move |span| words.intern(span))
    }

    /// A name that is a keyword in this place only.
    fn exactly(&self, word: &'static str) -> impl Rule<'a, Span> + use<'a> {
        let text = self.text;
        select! { Token { kind: Kind::Name, span, .. } if span.of(text) == word => span }
    }
}

pub(super) fn statement<'a>(text: &'a str) -> Layer<'a, StatementKind> {
    let words = Words { text, names: Rc::default() };
    let expression = expression(&words);
    let parameters = words.name().separated_by(token(Kind::Comma)).collect::<Vec<_>>();
    let head = words
        .name()
        .then(parameters.delimited_by(token(Kind::OpenCall), token(Kind::Close)).or_not())
        .then_ignore(token(Kind::Equals));
    let plain = head.or_not().then(expression.clone()).map(|(head, body)| match head {
        None => StatementKind::Show(body),
        Some((name, None)) => StatementKind::Bind(name, body),
        Some((name, Some(parameters))) => {
            StatementKind::Define { name, parameters, body: body.into() }
        }
    });
    let command = token(Kind::Command)
        .then(token(Kind::Argument))
        .map(|(name, argument)| StatementKind::Command { name, argument });
    let steps = token(Kind::Steps).ignore_then(expression.or_not()).map(StatementKind::Steps);
    let time = token(Kind::Time).repeated().foldr(choice((plain, command, steps)), |span, kind| {
        StatementKind::Time(Box::new(Statement { kind, span }))
    });
    time.boxed()
}

fn expression<'a>(words: &Words<'a>) -> Layer<'a, Expr> {
    recursive(|expression| {
        modulo(recursive(|any| {
            logic(recursive(|sum| {
                let atom = atom(words, expression.clone(), any, sum);
                arithmetic(words.text, suffixed(words, atom, expression.clone()), expression)
            }))
        }))
    })
    .boxed()
}

/// `first`, then any number of operators with operands, as one flat node.
fn chain<'a, O: 'a>(
    first: impl Rule<'a, Expr>,
    link: impl Rule<'a, (O, Expr)>,
    node: fn(Box<Expr>, Vec<(O, Expr)>) -> ExprKind,
) -> Layer<'a, Expr> {
    let join = move |(first, mut links): (Expr, Vec<(O, Expr)>)| match links.last() {
        None => first,
        Some((_, last)) => {
            let span = first.span.to(last.span);
            links.shrink_to_fit();
            Expr { span, kind: node(first.into(), links) }
        }
    };
    first.then(link.repeated().collect()).map(join).boxed()
}

/// `operand`, perhaps followed by one operator and another operand.
fn pair<'a>(
    operand: impl Rule<'a, Expr>,
    second: impl Rule<'a, Expr>,
    node: fn(Box<[Expr; 2]>) -> ExprKind,
) -> impl Rule<'a, Expr> {
    operand.then(second.or_not()).map(move |(left, right)| match right {
        Some(right) => binary(node, left, right),
        None => left,
    })
}

fn range<'a>(sum: impl Rule<'a, Expr>) -> impl Rule<'a, Expr> {
    pair(sum.clone(), token(Kind::Range).ignore_then(sum), ExprKind::Range)
}

/// Shifts, ranges, comparisons and connectives.
fn logic<'a>(sum: impl Rule<'a, Expr>) -> Layer<'a, Expr> {
    let shift = select! { Token { kind: Kind::Shift(direction), .. } => direction };
    let range = range(chain(sum.clone(), shift.then(sum), ExprKind::Shift));
    let comparison = select! { Token { kind: Kind::Compare(comparison), .. } => comparison };
    let compared = chain(range.clone(), comparison.then(range), ExprKind::Compare);
    let negated =
        token(Kind::Not).repeated().foldr(compared, |span, e| unary(ExprKind::Not, span, e));
    let all =
        chain(negated.clone(), token(Kind::And).to(Connective::And).then(negated), ExprKind::Logic);
    chain(all.clone(), token(Kind::Or).to(Connective::Or).then(all), ExprKind::Logic)
}

fn modulo<'a>(any: impl Rule<'a, Expr>) -> Layer<'a, Expr> {
    let modulus = token(Kind::Mod).ignore_then(any.clone());
    let bracketed = enclosed(Kind::OpenMod, modulus.clone(), Kind::Close)
        .map(|(modulus, span)| Expr { span, ..modulus });
    pair(any, modulus.or(bracketed), ExprKind::Modulo).boxed()
}

/// Powers, signs, products and sums.
fn arithmetic<'a>(
    text: &'a str,
    suffixed: Layer<'a, Expr>,
    expression: impl Rule<'a, Expr>,
) -> Layer<'a, Expr> {
    let sign = select! {
        Token { kind: Kind::Plus, span, .. } => (Sign::Plus, span),
        Token { kind: Kind::Minus, span, .. } => (Sign::Minus, span),
    };
    let braced = enclosed(Kind::OpenBrace, expression, Kind::CloseBrace)
        .map(|(inner, span)| Expr { kind: ExprKind::Group(inner.into()), span });
    let signed = suffixed
        .or(braced)
        .pratt((
            infix(right(2), token(Kind::Caret), |base, _, exponent, _| {
                binary(ExprKind::Power, base, exponent)
            }),
            prefix(1, sign, |(sign, span), operand, _| match sign {
                Sign::Minus => unary(ExprKind::Negate, span, operand),
                Sign::Plus => operand,
            }),
        ))
        .boxed();
    let operator = custom(|input| {
        let (start, next): (_, Option<Token>) = (input.cursor(), input.peek());
        let operator = match next.map(|token| token.kind) {
            Some(kind) if kind.starts_factor() => return Ok(ProductOperator::Juxtaposed),
            Some(Kind::Times) => ProductOperator::Times,
            Some(Kind::Divide) => ProductOperator::Divide,
            Some(Kind::Percent) => ProductOperator::Remainder,
            _ => return Err(Cheap::new(input.span_since(&start))),
        };
        input.skip();
        Ok(operator)
    });
    // The divisor of `÷` takes in any `/` that follows.
    let division = |obelus| {
        select! {
            Token { kind: Kind::Divide, span, .. } if matches!(span.of(text), "÷" | r"\div") == obelus
                => ProductOperator::Divide,
        }
    };
    let fraction = chain(signed.clone(), division(false).then(signed.clone()), ExprKind::Product);
    let link = division(true).then(fraction).or(operator.then(signed.clone()));
    let product = chain(signed, link, ExprKind::Product);
    let composed =
        chain(product.clone(), token(Kind::Compose).ignored().then(product), ExprKind::Compose);
    chain(composed.clone(), sign.map(|(sign, _)| sign).then(composed), ExprKind::Sum)
}

fn arguments<'a>(
    words: &Words<'a>,
    open: Kind,
    expression: impl Rule<'a, Expr>,
) -> Layer<'a, (Box<[Argument]>, Span)> {
    let name = words.name().then_ignore(token(Kind::Equals)).or_not();
    let argument = name.then(expression).map(|(name, value)| Argument { name, value });
    let list = argument.separated_by(token(Kind::Comma)).collect::<Vec<_>>().map(Box::from);
    enclosed(open, list, Kind::Close).boxed()
}

fn suffixed<'a>(
    words: &Words<'a>,
    atom: Layer<'a, Expr>,
    expression: impl Rule<'a, Expr>,
) -> Layer<'a, Expr> {
    let text = words.text;
    let primes = token(Kind::Prime).repeated().at_least(1).collect::<Vec<_>>();
    let derivative = primes
        .then(arguments(words, Kind::OpenCall, expression.clone()).or_not())
        .map(move |(primes, call)| {
            let weight = |span: &Span| {
                1 + u64::from(span.of(text) == "″") + 2 * u64::from(span.of(text) == "‴")
            };
            let (arguments, end) = call.unzip();
            let span = primes[0].to(end.unwrap_or(primes[primes.len() - 1]));
            (Suffix::Primes(primes.iter().map(weight).sum(), arguments), span)
        });
    let suffix = choice((
        derivative,
        arguments(words, Kind::OpenApply, expression.clone())
            .map(|(all, span)| (Suffix::Apply(all), span)),
        token(Kind::Inverse)
            .then(arguments(words, Kind::OpenApply, expression.clone()))
            .map(|(start, (all, end))| (Suffix::Inverse(all), start.to(end))),
        select! {
            Token { kind: Kind::Bang, span, .. } => (Suffix::Factorial, span),
            Token { kind: Kind::Hundredths, span, .. } => (Suffix::Percent, span),
            Token { kind: Kind::Degrees, span, .. } => (Suffix::Degrees, span),
        },
        enclosed(
            Kind::OpenIndex,
            expression.separated_by(token(Kind::Comma)).at_least(1).collect(),
            Kind::CloseList,
        )
        .map(|(index, span)| (Suffix::Index(index), span)),
        token(Kind::Superscript).try_map(move |span, position| {
            let exponent = superscript(span, text).ok_or(Cheap::new(position))?;
            Ok((Suffix::Superscript(exponent), span))
        }),
    ));
    // Most atoms have no suffix, and one look at the next token is cheaper than four.
    let starts = any().filter(|token: &Token| {
        matches!(
            token.kind,
            Kind::Prime
                | Kind::Bang
                | Kind::Hundredths
                | Kind::Degrees
                | Kind::Inverse
                | Kind::OpenApply
                | Kind::OpenIndex
                | Kind::Superscript
        )
    });
    let suffixes = starts.rewind().ignore_then(suffix.boxed()).repeated().collect::<Vec<_>>();
    let attach = |(atom, suffixes): (Expr, Vec<(Suffix, Span)>)| match suffixes.last() {
        None => atom,
        Some(&(_, end)) => {
            Expr { span: atom.span.to(end), kind: ExprKind::Suffixed(atom.into(), suffixes) }
        }
    };
    atom.then(suffixes).map(attach).boxed()
}

fn atom<'a>(
    words: &Words<'a>,
    expression: impl Rule<'a, Expr>,
    any: impl Rule<'a, Expr>,
    sum: impl Rule<'a, Expr>,
) -> Layer<'a, Expr> {
    let text = words.text;
    let literal = select! {
            Token { kind: Kind::Number, span, .. } => (ExprKind::Number(Literal::new(span.of(text))), span),
            Token { kind: Kind::One, span, .. } => (ExprKind::Number(Literal::new("1")), span),
    Token { kind: Kind::Text, span, .. } => (ExprKind::Text(unquote(span.of(text)).into()), span),
            Token { kind: Kind::True, span, .. } => (ExprKind::Boolean(true), span),
            Token { kind: Kind::False, span, .. } => (ExprKind::Boolean(false), span),
        };
    let call = token(Kind::OpenCall).rewind().ignore_then(arguments(
        words,
        Kind::OpenCall,
        expression.clone(),
    ));
    let named = words.name().then(call.or_not()).map(|(name, call)| {
        let start = name.span;
        match call {
            Some((arguments, end)) => (ExprKind::Call(name, arguments), start.to(end)),
            None => (ExprKind::Name(name), start),
        }
    });
    let group = enclosed(Kind::Open, expression.clone(), Kind::Close)
        .map(|(inner, span)| (ExprKind::Group(inner.into()), span));
    let node = |(kind, span)| Expr { kind, span };
    let container = choice((named, group, list(words, expression.clone())));
    let change = change(
        words,
        suffixed(words, container.clone().map(node).boxed(), expression.clone()),
        sum,
    );
    let branches =
        token(Kind::Then).ignore_then(expression.clone()).then_ignore(token(Kind::Else)).then(any);
    let conditional = token(Kind::If).then(expression.clone()).then(branches).map(
        |((start, condition), (yes, no))| {
            let span = start.to(no.span);
            (ExprKind::Conditional(Box::new([condition, yes, no])), span)
        },
    );
    let plain = literal.or(container).map(node).boxed();
    let notation = notation(text, plain.clone(), words.name(), expression);
    choice((plain, notation, change.or(conditional).map(node))).boxed()
}

fn list<'a>(words: &Words<'a>, expression: impl Rule<'a, Expr>) -> Layer<'a, (ExprKind, Span)> {
    let source = token(Kind::For).ignore_then(words.name()).then_ignore(token(Kind::In));
    let source = source.then(expression.clone()).map(|(name, list)| Clause::For(name, list));
    let filter = token(Kind::If).ignore_then(expression.clone()).map(Clause::If);
    let clauses =
        token(Kind::For).rewind().ignore_then(source.or(filter).repeated().at_least(1).collect());
    let more = token(Kind::Comma).or(token(Kind::Gap)).ignore_then(expression.clone());
    let more = more.repeated().collect::<Vec<_>>().then_ignore(token(Kind::Comma).or_not());
    let rest =
        clauses.map(|clauses| (clauses, Vec::new())).or(more.map(|items| (Vec::new(), items)));
    let row = expression
        .then(rest)
        .map(|(first, (clauses, mut items))| {
            let span = first.span.to(items.last().map_or(first.span, |last: &Expr| last.span));
            let kind = if !clauses.is_empty() {
                ExprKind::Comprehension(first.into(), clauses)
            } else if items.is_empty() && matches!(first.kind, ExprKind::Range(_)) {
                ExprKind::Group(first.into())
            } else {
                items.insert(0, first);
                ExprKind::List(items)
            };
            Expr { kind, span }
        })
        .boxed();
    let later = token(Kind::RowEnd).ignore_then(
        row.clone().separated_by(token(Kind::RowEnd)).allow_trailing().collect::<Vec<_>>(),
    );
    let content = row.then(later.or_not()).or_not().map(|content| match content {
        None => ExprKind::List(Vec::new()),
        Some((only, None)) => only.kind,
        Some((first, Some(mut rows))) => {
            rows.insert(0, first);
            ExprKind::Matrix(rows)
        }
    });
    enclosed(Kind::OpenList, content, Kind::CloseList).boxed()
}

fn change<'a>(
    words: &Words<'a>,
    amounts: Layer<'a, Expr>,
    sum: impl Rule<'a, Expr>,
) -> Layer<'a, (ExprKind, Span)> {
    let text = words.text;
    let with_value = |word, value: Layer<'a, Expr>, node: fn(Expr) -> ChangeOption| {
        words.exactly(word).then(value).map(move |(start, value)| {
            let span = start.to(value.span);
            (node(value), span)
        })
    };
    let option = choice((
        words.exactly("reuse").map(|span| (ChangeOption::Reuse, span)),
        with_value("items", range(sum.clone()).boxed(), ChangeOption::Items),
        with_value("within", sum.clone().boxed(), ChangeOption::Within),
    ));
    let options = token(Kind::Comma).ignore_then(option).repeated().collect::<Vec<_>>();
    group((token(Kind::Change), token(Kind::Mode).or_not(), amounts, sum, options))
        .map(move |(start, mode, amounts, target, options)| {
            let mode = match mode.unwrap_or(start).of(text) {
                "best" | "changeBest" => ChangeMode::Best,
                "approx" | "changeApprox" => ChangeMode::Approx,
                "count" => ChangeMode::Count,
                "all" => ChangeMode::All,
                _ => ChangeMode::Any,
            };
            let span = start.to(options.last().map_or(target.span, |option| option.1));
            (ExprKind::Change(Box::new(Change { mode, amounts, target, options })), span)
        })
        .boxed()
}
