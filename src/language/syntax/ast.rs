//! The syntax tree. Sums, products and suffixes are flat, so only nesting makes it deep.

use super::{Literal, has_local_letters, is_product_of_letters};
use crate::base::source::Span;
use crate::math::Comparison;
use rustc_hash::FxHashSet;
use std::sync::Arc;

#[derive(Debug)]
pub(crate) struct Statement {
    pub(crate) kind: StatementKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum StatementKind {
    Show(Expr),
    Bind(Name, Expr),
    Define {
        name: Name,
        parameters: Vec<Name>,
        body: Arc<Expr>,
    },
    Command {
        name: Span,
        argument: Span,
    },
    Time(Box<Statement>),
    /// `None` for the working of the statement before.
    Steps(Option<Expr>),
}

/// A name in plain characters, and where it was written.
#[derive(Clone, Debug)]
pub(crate) struct Name {
    pub(crate) text: Arc<str>,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) struct Expr {
    pub(crate) kind: ExprKind,
    pub(crate) span: Span,
}

#[derive(Debug)]
pub(crate) enum ExprKind {
    Number(Literal),
    Boolean(bool),
    Text(Arc<str>),
    Name(Name),
    /// A name that touches a bracket. Whether that is a call or a product depends on the name.
    Call(Name, Box<[Argument]>),
    Group(Box<Expr>),
    List(Vec<Expr>),
    /// The rows of `[1 2; 3 4]`.
    Matrix(Vec<Expr>),
    Comprehension(Box<Expr>, Vec<Clause>),
    Suffixed(Box<Expr>, Vec<(Suffix, Span)>),
    Power(Box<[Expr; 2]>),
    Negate(Box<Expr>),
    Product(Box<Expr>, Vec<(ProductOperator, Expr)>),
    Sum(Box<Expr>, Vec<(Sign, Expr)>),
    Shift(Box<Expr>, Vec<(Direction, Expr)>),
    Range(Box<[Expr; 2]>),
    Compare(Box<Expr>, Vec<(Comparison, Expr)>),
    Not(Box<Expr>),
    Logic(Box<Expr>, Vec<(Connective, Expr)>),
    Modulo(Box<[Expr; 2]>),
    /// `f ∘ g`, with the outermost first.
    Compose(Box<Expr>, Vec<((), Expr)>),
    /// The condition and the two branches.
    Conditional(Box<[Expr; 3]>),
    Change(Box<Change>),
}

#[derive(Debug)]
pub(crate) struct Argument {
    /// The `x` of `x = a`.
    pub(crate) name: Option<Name>,
    pub(crate) value: Expr,
}

#[derive(Debug)]
pub(crate) enum Clause {
    For(Name, Expr),
    If(Expr),
}

#[derive(Debug)]
pub(crate) enum Suffix {
    /// A derivative of this order, perhaps evaluated, as in `p''(3)`.
    Primes(u64, Option<Box<[Argument]>>),
    /// The second bracket of `(f + g)(2)`.
    Apply(Box<[Argument]>),
    /// The `^-1(7)` of `f^-1(7)`.
    Inverse(Box<[Argument]>),
    Factorial,
    Percent,
    Degrees,
    /// `A[i, j]` is `A[i][j]`.
    Index(Vec<Expr>),
    Superscript(Expr),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ProductOperator {
    Times,
    Juxtaposed,
    Divide,
    Remainder,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Sign {
    Plus,
    Minus,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Direction {
    Left,
    Right,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Connective {
    And,
    Or,
}

#[derive(Debug)]
pub(crate) struct Change {
    pub(crate) mode: ChangeMode,
    pub(crate) amounts: Expr,
    pub(crate) target: Expr,
    pub(crate) options: Vec<(ChangeOption, Span)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ChangeMode {
    Any,
    Best,
    Approx,
    Count,
    All,
}

#[derive(Debug)]
pub(crate) enum ChangeOption {
    Reuse,
    Items(Expr),
    Within(Expr),
}

impl Expr {
    /// Calls `visit` on this expression and on every one inside it.
    pub(crate) fn walk<'a>(&'a self, visit: &mut impl FnMut(&'a Self)) {
        let mut pending = vec![self];
        while let Some(expr) = pending.pop() {
            visit(expr);
            expr.push_children(&mut pending);
        }
    }

    /// Without the brackets round it, which group nothing.
    pub(crate) fn ungrouped(&self) -> &Self {
        let mut expr = self;
        while let ExprKind::Group(inner) = &expr.kind {
            expr = inner;
        }
        expr
    }

    /// The name, if that is all there is.
    pub(crate) fn as_name(&self) -> Option<&Name> {
        match &self.ungrouped().kind {
            ExprKind::Name(name) => Some(name),
            _ => None,
        }
    }

    /// Whether it is a number as written, with or without a sign.
    pub(crate) fn is_literal(&self) -> bool {
        let mut expr = self;
        while let ExprKind::Negate(operand) = &expr.kind {
            expr = operand;
        }
        matches!(expr.kind, ExprKind::Number(_))
    }

    /// Whether it is `15%` or `-15%`.
    pub(crate) fn is_percentage(&self) -> bool {
        let own = if let ExprKind::Negate(operand) = &self.kind { operand } else { self };
        matches!(&own.kind, ExprKind::Suffixed(_, suffixes) if matches!(suffixes[..], [(Suffix::Percent, _)]))
    }

    /// The sides, if it is one equation.
    pub(crate) fn as_equation(&self) -> Option<[&Self; 2]> {
        match &self.ungrouped().kind {
            ExprKind::Compare(left, rest) if let [(Comparison::Equation, right)] = &rest[..] => {
                Some([left, right])
            }
            _ => None,
        }
    }

    /// Each use of a name, with whether it is called there, as in `f(2)` and `f'(2)`.
    pub(crate) fn names(&self) -> Vec<(&Name, bool)> {
        let (mut names, mut primed) = (Vec::new(), FxHashSet::default());
        self.walk(&mut |expr| match &expr.kind {
            ExprKind::Suffixed(base, suffixes)
                if matches!(suffixes[0].0, Suffix::Primes(_, Some(_))) =>
            {
                primed.insert(base.span.range().start);
            }
            ExprKind::Name(name) => names.push((name, primed.contains(&expr.span.range().start))),
            ExprKind::Call(name, _) => names.push((name, true)),
            _ => {}
        });
        names
    }

    /// The names that something inside binds.
    pub(crate) fn bound_names(&self) -> FxHashSet<&str> {
        let mut names = FxHashSet::default();
        self.walk(&mut |expr| match &expr.kind {
            ExprKind::Comprehension(_, clauses) => {
                names.extend(clauses.iter().filter_map(|clause| match clause {
                    Clause::For(name, _) => Some(&*name.text),
                    Clause::If(_) => None,
                }));
            }
            ExprKind::Call(callee, arguments) if has_local_letters(&callee.text) => {
                names.extend(
                    arguments.iter().filter_map(|argument| Some(&*argument.name.as_ref()?.text)),
                );
            }
            _ => {}
        });
        names
    }

    /// Whether a name is used, by itself or as a letter of a product such as `xy`.
    pub(crate) fn mentions(&self, word: &str) -> bool {
        let mut found = false;
        self.walk(&mut |expr| {
            if let ExprKind::Name(name) | ExprKind::Call(name, _) = &expr.kind {
                found |= &*name.text == word
                    || word.len() == 1
                        && name.text.contains(word)
                        && is_product_of_letters(&name.text);
            }
        });
        found
    }

    fn push_children<'a>(&'a self, into: &mut Vec<&'a Self>) {
        use ExprKind::*;
        let values = |arguments: &'a [Argument]| arguments.iter().map(|argument| &argument.value);
        match &self.kind {
            Number(_) | Boolean(_) | Text(_) | Name(_) => {}
            Call(_, arguments) => into.extend(values(arguments)),
            Group(inner) | Negate(inner) | Not(inner) => into.push(inner),
            Power(pair) | Range(pair) | Modulo(pair) => into.extend(&**pair),
            Conditional(parts) => into.extend(&**parts),
            Compose(first, rest) => into.extend(operands(first, rest)),
            List(items) | Matrix(items) => into.extend(items),
            Product(first, rest) => into.extend(operands(first, rest)),
            Sum(first, rest) => into.extend(operands(first, rest)),
            Shift(first, rest) => into.extend(operands(first, rest)),
            Compare(first, rest) => into.extend(operands(first, rest)),
            Logic(first, rest) => into.extend(operands(first, rest)),
            Comprehension(item, clauses) => {
                into.push(item);
                into.extend(clauses.iter().map(|(Clause::For(_, expr) | Clause::If(expr))| expr));
            }
            Suffixed(base, suffixes) => {
                into.push(base);
                for (suffix, _) in suffixes {
                    match suffix {
                        Suffix::Primes(_, Some(arguments))
                        | Suffix::Apply(arguments)
                        | Suffix::Inverse(arguments) => into.extend(values(arguments)),
                        Suffix::Index(places) => into.extend(places),
                        Suffix::Superscript(expr) => into.push(expr),
                        Suffix::Primes(_, None)
                        | Suffix::Factorial
                        | Suffix::Percent
                        | Suffix::Degrees => {}
                    }
                }
            }
            Change(change) => {
                into.extend([&change.amounts, &change.target]);
                into.extend(change.options.iter().filter_map(|(option, _)| match option {
                    ChangeOption::Items(expr) | ChangeOption::Within(expr) => Some(expr),
                    ChangeOption::Reuse => None,
                }));
            }
        }
    }
}

/// All the operands of a flat node.
pub(crate) fn operands<'a, O>(
    first: &'a Expr,
    rest: &'a [(O, Expr)],
) -> impl Iterator<Item = &'a Expr> {
    std::iter::once(first).chain(rest.iter().map(|(_, operand)| operand))
}

/// Each operator of a flat node, between its two neighbours.
pub(crate) fn links<'a, O: Copy>(
    first: &'a Expr,
    rest: &'a [(O, Expr)],
) -> impl Iterator<Item = (&'a Expr, O, &'a Expr)> {
    operands(first, rest).zip(rest).map(|(before, (operator, after))| (before, *operator, after))
}
