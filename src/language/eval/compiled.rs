//! The body of a loop, with its names looked up once and its arithmetic done in words.
//!
//! Only plain arithmetic and comparisons compile. A run gives up at anything that is not
//! [`Small`], and the evaluator then takes that turn of the loop, so results never depend on this.

use super::evaluator::Evaluator;
use super::scope::Resolved;
use crate::base::error::Result;
use crate::kernel::poly::Number;
use crate::language::syntax::{Connective, Expr, ExprKind, Name, ProductOperator, Sign};
use crate::language::value::Value;
use crate::math::{Comparison, MAX_VARIABLES, Math, Short, Small, Symbol};
use itertools::Itertools;
use std::sync::Arc;

const MAX_DEPTH: usize = 32;

type Locals = [(Arc<str>, Value)];

pub(in crate::language::eval) struct Compiled {
    variables: Vec<Symbol>,
    body: Body,
}

enum Body {
    Number(Node),
    Condition(Test),
}

enum Node {
    Word(i64),
    Variable(usize),
    Local(usize),
    Sum(Box<Node>, Vec<(Sign, Node)>),
    /// With no division.
    Product(Box<Node>, Vec<(ProductOperator, Node)>),
    Power(Box<[Node; 2]>),
}

enum Test {
    Compare(Comparison, [Node; 2]),
    Logic(Box<Test>, Vec<(Connective, Test)>),
}

fn word_of(value: &Value) -> Option<i64> {
    let Value::Math(math) = value else { return None };
    math.as_exact_word()
}

impl Node {
    #[inline(always)]
    fn run<T: Small>(&self, locals: &Locals) -> Option<T> {
        match self {
            Self::Word(n) => Some(T::word(*n)),
            Self::Local(slot) => word_of(&locals[*slot].1).map(T::word),
            _ => self.run_branch(locals),
        }
    }

    fn run_branch<T: Small>(&self, locals: &Locals) -> Option<T> {
        match self {
            Self::Word(_) | Self::Local(_) => self.run(locals),
            Self::Variable(position) => T::variable(*position),
            Self::Sum(first, rest) => {
                rest.iter().try_fold(first.run::<T>(locals)?, |sum, (sign, term)| match sign {
                    Sign::Plus => sum.add(term.run(locals)?),
                    Sign::Minus => sum.add(T::word(-1).mul(&term.run(locals)?)?),
                })
            }
            Self::Product(first, rest) => {
                rest.iter().try_fold(first.run::<T>(locals)?, |left, (operator, right)| {
                    match operator {
                        ProductOperator::Remainder => {
                            let divisor = right.word(locals).filter(|&divisor| divisor > 0)?;
                            Some(T::word(left.to_word()?.rem_euclid(divisor)))
                        }
                        _ => left.mul(&right.run(locals)?),
                    }
                })
            }
            Self::Power(pair) => {
                pair[0].run::<T>(locals)?.pow(pair[1].word(locals)?.try_into().ok()?)
            }
        }
    }

    fn word(&self, locals: &Locals) -> Option<i64> {
        self.run(locals)
    }
}

impl Test {
    fn run(&self, locals: &Locals) -> Option<bool> {
        match self {
            Self::Compare(comparison, [a, b]) => {
                Some(comparison.holds_for(a.word(locals)?.cmp(&b.word(locals)?)))
            }
            Self::Logic(first, rest) => {
                let mut truth = first.run(locals)?;
                for (connective, operand) in rest {
                    if truth == (*connective == Connective::Or) {
                        break;
                    }
                    truth = operand.run(locals)?;
                }
                Some(truth)
            }
        }
    }
}

impl Evaluator<'_> {
    /// For the locals that are in scope now, whatever values they come to have.
    pub(in crate::language::eval) fn compile(&self, expr: &Expr) -> Option<Compiled> {
        if self.context.modulus().is_some()
            || self.as_written.is_some()
            || self.scope.point.is_some()
        {
            return None;
        }
        let names =
            expr.names().into_iter().map(|(name, _)| name).filter(|name| self.is_free(name));
        let variables =
            names.map(|name| Symbol::named(name.text.clone())).sorted().dedup().collect_vec();
        let compiler = Compiler {
            evaluator: self,
            variables: Some(&variables[..]).filter(|all| all.len() <= MAX_VARIABLES)?,
        };
        let body = compiler
            .number(expr, 0)
            .map(Body::Number)
            .or_else(|| compiler.test(expr, 0).map(Body::Condition))?;
        Some(Compiled { variables, body })
    }

    fn is_free(&self, name: &Name) -> bool {
        matches!(self.scope.resolve(&name.text), Resolved::Unbound)
            && self.scope.is_variable(&name.text)
            && self.scope.declared_as_written(name).is_none()
    }

    /// The value of an expression by its compiled form, unless that gives up.
    #[inline]
    pub(in crate::language::eval) fn run_compiled(
        &self,
        compiled: Option<&Compiled>,
    ) -> Result<Option<Value>> {
        let Some(Compiled { variables, body }) = compiled else { return Ok(None) };
        match body {
            Body::Condition(test) => Ok(test.run(&self.scope.locals).map(Value::Boolean)),
            Body::Number(node) if variables.is_empty() => {
                Ok(node.word(&self.scope.locals).map(|n| Number::word(n).into()))
            }
            Body::Number(node) => {
                let math: Option<Result<Math>> = node
                    .run(&self.scope.locals)
                    .map(|short: Short| short.into_math(variables, self.context.budget));
                Ok(math.transpose()?.map(Value::Math))
            }
        }
    }
}

struct Compiler<'a, 'e> {
    evaluator: &'a Evaluator<'e>,
    variables: &'a [Symbol],
}

impl Compiler<'_, '_> {
    fn number(&self, expr: &Expr, depth: usize) -> Option<Node> {
        let (scope, inner) = (&self.evaluator.scope, |expr| {
            (depth < MAX_DEPTH).then(|| self.number(expr, depth + 1)).flatten()
        });

        Some(match &expr.ungrouped().kind {
            ExprKind::Number(literal) if !literal.has_point && literal.exponent.is_none() => {
                Node::Word((&literal.digits).try_into().ok()?)
            }
            ExprKind::Name(name)
                if let Some(slot) = scope.locals.iter().rposition(|local| local.0 == name.text) =>
            {
                Node::Local(slot)
            }
            ExprKind::Name(name) => match scope.resolve(&name.text) {
                Resolved::Value(value) => Node::Word(word_of(&value)?),
                _ if self.evaluator.is_free(name) => {
                    Node::Variable(self.variables.iter().position(|own| own.name() == &*name.text)?)
                }
                _ => return None,
            },
            ExprKind::Negate(operand) => {
                Node::Sum(Node::Word(0).into(), vec![(Sign::Minus, inner(operand)?)])
            }
            ExprKind::Power(pair) => Node::Power([inner(&pair[0])?, inner(&pair[1])?].into()),
            ExprKind::Sum(first, rest) => Node::Sum(inner(first)?.into(), chain(rest, inner)?),
            ExprKind::Product(first, rest)
                if rest.iter().all(|link| link.0 != ProductOperator::Divide)
                    && scope.refuse_ambiguous_product(first, rest).is_ok() =>
            {
                Node::Product(inner(first)?.into(), chain(rest, inner)?)
            }
            _ => return None,
        })
    }

    fn test(&self, expr: &Expr, depth: usize) -> Option<Test> {
        let inner = |expr| (depth < MAX_DEPTH).then(|| self.test(expr, depth + 1)).flatten();
        match &expr.ungrouped().kind {
            ExprKind::Compare(left, rest)
                if let [(comparison, right)] = &rest[..]
                    && *comparison != Comparison::Equation =>
            {
                Some(Test::Compare(
                    *comparison,
                    [self.number(left, depth)?, self.number(right, depth)?],
                ))
            }
            ExprKind::Logic(first, rest) => {
                Some(Test::Logic(inner(first)?.into(), chain(rest, inner)?))
            }
            _ => None,
        }
    }
}

fn chain<'a, O: Copy, T>(
    links: &'a [(O, Expr)],
    compile: impl Fn(&'a Expr) -> Option<T>,
) -> Option<Vec<(O, T)>> {
    links.iter().map(|(operator, expr)| Some((*operator, compile(expr)?))).collect()
}
