//! The body of a loop, with its names looked up once and its arithmetic done in words.
//!
//! Arithmetic, comparisons, `if` and calls compile. A run gives up at anything that is not
//! [`Small`], and the evaluator then takes that turn of the loop, so results never depend on this.
//! Inside `E mod m` only arithmetic compiles: its exact value then serves as well as its residue,
//! as long as each divisor has an inverse.

use super::evaluator::Evaluator;
use super::scope::{Resolved, Scope};
use crate::base::error::Result;
use crate::kernel::poly::{Modulus, Number};
use crate::language::builtins::OnWords;
use crate::language::syntax::{Argument, Connective, Expr, ExprKind, Name, ProductOperator, Sign};
use crate::language::value::Value;
use crate::math::{Comparison, MAX_VARIABLES, Math, Ratio, Short, Small, Symbol};
use itertools::Itertools;
use std::cell::Cell;
use std::sync::Arc;

const MAX_DEPTH: usize = 32;
/// A run is not polled, and each call in it is a copy of the function's body.
const MAX_NODES: usize = 2000;
const MAX_ARGUMENTS: usize = 4;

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
    Parameter(usize),
    Sum(Box<Node>, Vec<(Sign, Node)>),
    Product(Box<Node>, Vec<(ProductOperator, Node)>),
    Power(Box<[Node; 2]>),
    Conditional(Box<Test>, Box<[Node; 2]>),
    Call(Box<Node>, Vec<Node>),
    Builtin(fn(&[i64]) -> Option<i64>, Vec<Node>),
}

enum Test {
    Compare(Comparison, [Node; 2]),
    Logic(Box<Test>, Vec<(Connective, Test)>),
    Not(Box<Test>),
    Call(Box<Test>, Vec<Node>),
    Builtin(fn(i64) -> bool, Node),
}

/// What the names of a body stand for in one turn.
#[derive(Clone, Copy)]
struct Frame<'a> {
    locals: &'a [(Arc<str>, Value)],
    modulus: Option<&'a Modulus>,
    arguments: [i64; MAX_ARGUMENTS],
}

impl Frame<'_> {
    fn calling(&self, arguments: &[Node]) -> Option<Self> {
        let mut inner = *self;
        for (value, argument) in inner.arguments.iter_mut().zip(arguments) {
            *value = argument.run(self)?;
        }
        Some(inner)
    }
}

fn word_of(value: &Value) -> Option<i64> {
    let Value::Math(math) = value else { return None };
    math.as_exact_word()
}

impl Node {
    #[inline(always)]
    fn run<T: Small>(&self, frame: &Frame) -> Option<T> {
        match self {
            Self::Word(n) => Some(T::word(*n)),
            Self::Local(slot) => word_of(&frame.locals[*slot].1).map(T::word),
            Self::Parameter(slot) => Some(T::word(frame.arguments[*slot])),
            _ => self.run_branch(frame),
        }
    }

    fn run_branch<T: Small>(&self, frame: &Frame) -> Option<T> {
        match self {
            Self::Word(_) | Self::Local(_) | Self::Parameter(_) => self.run(frame),
            Self::Variable(position) => T::variable(*position),
            Self::Sum(first, rest) => {
                rest.iter().try_fold(first.run::<T>(frame)?, |sum, (sign, term)| match sign {
                    Sign::Plus => sum.add(term.run(frame)?),
                    Sign::Minus => sum.add(T::word(-1).mul(&term.run(frame)?)?),
                })
            }
            Self::Product(first, rest) => {
                rest.iter().try_fold(first.run::<T>(frame)?, |left, (operator, right)| {
                    match operator {
                        ProductOperator::Remainder => {
                            let divisor = right.word(frame).filter(|&divisor| divisor > 0)?;
                            Some(T::word(left.to_word()?.rem_euclid(divisor)))
                        }
                        ProductOperator::Divide => {
                            let divisor: T = right.run(frame)?;
                            let top = divisor.top()?;
                            left.div(&divisor)
                                .filter(|_| frame.modulus.is_none_or(|m| m.is_unit(&top.into())))
                        }
                        _ => left.mul(&right.run(frame)?),
                    }
                })
            }
            Self::Power(pair) => {
                pair[0].run::<T>(frame)?.pow(pair[1].word(frame)?.try_into().ok()?)
            }
            Self::Conditional(test, branches) => {
                branches[usize::from(!test.run(frame)?)].run(frame)
            }
            Self::Call(body, arguments) => body.run(&frame.calling(arguments)?),
            Self::Builtin(builtin, arguments) => {
                builtin(&frame.calling(arguments)?.arguments[..arguments.len()]).map(T::word)
            }
        }
    }

    fn word(&self, frame: &Frame) -> Option<i64> {
        self.run(frame)
    }
}

impl Test {
    fn run(&self, frame: &Frame) -> Option<bool> {
        match self {
            Self::Compare(comparison, [a, b]) => {
                Some(comparison.holds_for(a.word(frame)?.cmp(&b.word(frame)?)))
            }
            Self::Logic(first, rest) => {
                let mut truth = first.run(frame)?;
                for (connective, operand) in rest {
                    if truth == (*connective == Connective::Or) {
                        break;
                    }
                    truth = operand.run(frame)?;
                }
                Some(truth)
            }
            Self::Not(operand) => operand.run(frame).map(|truth| !truth),
            Self::Call(body, arguments) => body.run(&frame.calling(arguments)?),
            Self::Builtin(builtin, argument) => argument.word(frame).map(builtin),
        }
    }
}

impl Evaluator<'_> {
    /// For the locals that are in scope now, whatever values they come to have.
    pub(in crate::language::eval) fn compile(&self, expr: &Expr) -> Option<Compiled> {
        if self.as_written.is_some() || self.scope.point.is_some() {
            return None;
        }
        let is_reduced = self.context.modulus().is_some();
        let names = expr.names().into_iter().map(|(name, _)| name);
        let names = names.filter(|name| !is_reduced && self.scope.is_free(name));
        let variables =
            names.map(|name| Symbol::named(name.text.clone())).sorted().dedup().collect_vec();
        let compiler = Compiler {
            scope: &self.scope,
            variables: Some(&variables[..]).filter(|all| all.len() <= MAX_VARIABLES)?,
            is_reduced,
            is_called: false,
            nodes: &Cell::new(0),
            depth: 0,
        };
        let body = compiler
            .number(expr)
            .map(Body::Number)
            .or_else(|| compiler.test(expr).map(Body::Condition))?;
        Some(Compiled { variables, body })
    }

    /// The value of an expression by its compiled form, unless that gives up.
    #[inline]
    pub(in crate::language::eval) fn run_compiled(
        &self,
        compiled: Option<&Compiled>,
    ) -> Result<Option<Value>> {
        let Some(Compiled { variables, body }) = compiled else { return Ok(None) };
        let (locals, modulus) = (&self.scope.locals, self.context.modulus());
        let frame = &Frame { locals, modulus, arguments: [0; MAX_ARGUMENTS] };
        match body {
            Body::Condition(test) => Ok(test.run(frame).map(Value::Boolean)),
            Body::Number(node) if variables.is_empty() => {
                let fraction = || node.run::<Ratio>(frame).map(Number::from);
                Ok(node.word(frame).map(Number::word).or_else(fraction).map(Value::from))
            }
            Body::Number(node) => {
                let math: Option<Result<Math>> = node
                    .run(frame)
                    .map(|short: Short| short.into_math(variables, self.context.budget));
                Ok(math.transpose()?.map(Value::Math))
            }
        }
    }
}

impl Scope<'_> {
    fn is_free(&self, name: &Name) -> bool {
        matches!(self.resolve(&name.text), Resolved::Unbound)
            && self.is_variable(&name.text)
            && self.declared_as_written(name).is_none()
    }
}

#[derive(Clone, Copy)]
struct Compiler<'a> {
    scope: &'a Scope<'a>,
    variables: &'a [Symbol],
    /// Whether this is inside `E mod m`.
    is_reduced: bool,
    /// Whether this is the body of a function that the loop calls.
    is_called: bool,
    nodes: &'a Cell<usize>,
    depth: usize,
}

impl Compiler<'_> {
    /// For the parts of one more node.
    fn deeper(self) -> Option<Self> {
        self.nodes.set(self.nodes.get() + 1);
        (self.depth < MAX_DEPTH && self.nodes.get() <= MAX_NODES)
            .then_some(Self { depth: self.depth + 1, ..self })
    }

    fn number(self, expr: &Expr) -> Option<Node> {
        let (scope, deeper) = (self.scope, self.deeper()?);
        let inner = |expr| deeper.number(expr);
        Some(match &expr.ungrouped().kind {
            ExprKind::Number(literal) if !literal.has_point && literal.exponent.is_none() => {
                Node::Word((&literal.digits).try_into().ok()?)
            }
            ExprKind::Name(name)
                if let Some(slot) = scope.locals.iter().rposition(|local| local.0 == name.text) =>
            {
                if self.is_called {
                    Node::Parameter(slot)
                } else {
                    Node::Local(slot)
                }
            }
            ExprKind::Name(name) => match scope.resolve(&name.text) {
                Resolved::Value(value) => Node::Word(word_of(&value)?),
                _ if scope.is_free(name) => {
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
                if !(self.is_reduced
                    && rest.iter().any(|link| link.0 == ProductOperator::Remainder))
                    && scope.refuse_ambiguous_product(first, rest).is_ok() =>
            {
                Node::Product(inner(first)?.into(), chain(rest, inner)?)
            }
            ExprKind::Conditional(parts) => Node::Conditional(
                deeper.test(&parts[0])?.into(),
                [inner(&parts[1])?, inner(&parts[2])?].into(),
            ),
            ExprKind::Call(name, arguments) => {
                match (self.on_words(name), deeper.arguments(arguments)?) {
                    (Some(OnWords::Number(builtin)), arguments) => {
                        Node::Builtin(builtin, arguments)
                    }
                    (_, arguments) => {
                        let body = deeper
                            .body(name, arguments.len(), |inside, body| inside.number(body))?;
                        Node::Call(body.into(), arguments)
                    }
                }
            }
            _ => return None,
        })
    }

    fn test(self, expr: &Expr) -> Option<Test> {
        let deeper = self.deeper().filter(|_| !self.is_reduced)?;
        let inner = |expr| deeper.test(expr);
        Some(match &expr.ungrouped().kind {
            ExprKind::Compare(left, rest)
                if let [(comparison, right)] = &rest[..]
                    && *comparison != Comparison::Equation =>
            {
                Test::Compare(*comparison, [deeper.number(left)?, deeper.number(right)?])
            }
            ExprKind::Logic(first, rest) => Test::Logic(inner(first)?.into(), chain(rest, inner)?),
            ExprKind::Not(operand) => Test::Not(inner(operand)?.into()),
            ExprKind::Call(name, arguments) => {
                match (self.on_words(name), deeper.arguments(arguments)?) {
                    (Some(OnWords::Test(builtin)), arguments) => {
                        Test::Builtin(builtin, arguments.into_iter().exactly_one().ok()?)
                    }
                    (_, arguments) => {
                        let body =
                            deeper.body(name, arguments.len(), |inside, body| inside.test(body))?;
                        Test::Call(body.into(), arguments)
                    }
                }
            }
            _ => return None,
        })
    }

    fn arguments(self, arguments: &[Argument]) -> Option<Vec<Node>> {
        let node = |own: &Argument| own.name.is_none().then(|| self.number(&own.value))?;
        (arguments.len() <= MAX_ARGUMENTS).then(|| arguments.iter().map(node).collect())?
    }

    fn on_words(self, name: &Name) -> Option<OnWords> {
        let Resolved::Builtin(builtin) = self.scope.resolve(&name.text) else { return None };
        builtin.on_words.filter(|_| !self.is_reduced && !self.scope.calls_last_letter(&name.text))
    }

    /// The body of a function that takes so many arguments, and does not call itself.
    fn body<T>(
        self,
        name: &Name,
        count: usize,
        compile: impl Fn(Compiler, &Expr) -> Option<T>,
    ) -> Option<T> {
        let Resolved::Function(function) = self.scope.resolve(&name.text) else { return None };
        if function.own_name.is_some() || function.parameters.len() != count {
            return None;
        }
        let scope = &Scope::inside(function, vec![Value::Nothing; count]);
        compile(Compiler { scope, variables: &[], is_called: true, ..self }, &function.body)
    }
}

fn chain<'a, O: Copy, T>(
    links: &'a [(O, Expr)],
    compile: impl Fn(&'a Expr) -> Option<T>,
) -> Option<Vec<(O, T)>> {
    links.iter().map(|(operator, expr)| Some((*operator, compile(expr)?))).collect()
}
