//! What kind of problem a statement is, for its working.

use super::solve::is_relation;
use crate::base::error::Result;
use crate::language::builtins::{Builtin, Method, as_variable};
use crate::language::eval::{Evaluator, Resolved};
use crate::language::syntax::{Argument, Expr, ExprKind, Suffix};
use crate::language::value::{Style, Value};
use crate::math::solve::Solutions;
use crate::math::working::{Task, no_method};
use crate::math::{Formula, Math, Point, Symbol};
use itertools::Itertools;
use std::cmp::Ordering;
use std::sync::Arc;

/// The highest derivative that is shown.
const MOST_ORDER: usize = 4;

fn to_point(value: &Value) -> Result<Point> {
    match value {
        Value::Infinite(sign) => Ok(Point::Infinite(*sign)),
        _ => Ok(Point::Finite(value.to_math()?.clone())),
    }
}

impl Evaluator<'_> {
    /// `result` is the value of the statement.
    pub(super) fn task(&mut self, expr: &Expr, result: &Value) -> Result<Task> {
        let expr = expr.ungrouped();
        if let Value::Styled(styled) = result
            && let Style::Solved(solutions) = &styled.style
        {
            return self.problem_task(expr, solutions);
        }
        match &expr.kind {
            ExprKind::Call(name, arguments)
                if let Resolved::Builtin(builtin) = self.scope.resolve(&name.text)
                    && builtin.method.is_some_and(|own| own != Method::HornerTable) =>
            {
                self.call_task(builtin, arguments, result)
            }
            ExprKind::Suffixed(base, suffixes)
                if let [(Suffix::Primes(order, None), _)] = suffixes[..] =>
            {
                let (typed, x) = self.operand_in(base, None)?;
                Ok(Task::Derivatives(
                    typed,
                    vec![x; order.min(MOST_ORDER as u64 + 1) as usize],
                    result.to_math()?.clone(),
                ))
            }
            ExprKind::Power(pair)
                if result.is_list()
                    && self.integer(&pair[1]).is_ok_and(|exponent| exponent == -1) =>
            {
                let base = self.value(&pair[0])?;
                Ok(Task::Matrix(
                    crate::math::working::MatrixTask::Invert,
                    self.context.matrix(&base)?,
                ))
            }
            _ => Ok(Task::Expression(
                self.formula_of(expr, &[], result.to_math()?.free_variables())?,
                result.to_math()?.clone(),
            )),
        }
    }

    /// As typed, with some letters unbound. The letter e is Euler's number unless the result has
    /// it.
    fn formula_of(
        &mut self,
        expr: &Expr,
        unbound: &[Symbol],
        letters: &[Symbol],
    ) -> Result<Formula> {
        let typed = self.with_unbound(unbound, |this| this.typed(expr))?;
        Ok(with_euler(typed, letters))
    }

    fn with_unbound<T>(&mut self, letters: &[Symbol], work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.locals.len();
        self.scope
            .locals
            .extend(letters.iter().map(|letter| (letter.name().into(), letter.clone().into())));
        let outcome = work(self);
        self.scope.locals.truncate(outer);
        outcome
    }

    /// The operand of some calculus, and its variable: the one that is named, or its only one.
    fn operand_in(&mut self, operand: &Expr, named: Option<Symbol>) -> Result<(Formula, Symbol)> {
        let typed = self.formula_of(operand, named.as_slice(), named.as_slice())?;
        let letters = self.pen(Default::default()).value(&typed)?.free_variables().to_vec();
        let x = named.or(letters.into_iter().exactly_one().ok()).unwrap_or(Symbol::named("x"));
        Ok((typed, x))
    }

    fn problem_task(&mut self, expr: &Expr, solutions: &Arc<Solutions>) -> Result<Task> {
        let (problem, pen) = (&solutions.problem, self.pen(solutions.origin));
        let arguments = match &expr.kind {
            ExprKind::Call(_, arguments) => {
                arguments.iter().map(|argument| &argument.value).collect_vec()
            }
            _ => vec![expr],
        };
        let is_unknowns = |own: &Expr| {
            !is_relation(own) && (own.as_name().is_some() || matches!(own.kind, ExprKind::List(_)))
        };
        let relations = arguments
            .iter()
            .enumerate()
            .filter(|(at, own)| *at == 0 || !is_unknowns(own))
            .map(|(_, own)| *own)
            .collect_vec();
        let has_lists = relations.iter().any(|own| {
            own.as_equation().is_some_and(|sides| {
                self.with_unbound(&problem.unknowns, |this| this.value(sides[0]))
                    .is_ok_and(|side| side.is_list())
            })
        });
        let typed = if has_lists {
            let equation = |atom: &&crate::math::solve::Atom| {
                Ok(pen.shaped(&atom.sides[0])?.equals(pen.shaped(&atom.sides[1])?))
            };
            problem.relation.atoms().iter().map(equation).collect::<Result<_>>()?
        } else {
            self.with_unbound(&problem.unknowns, |this| this.typed_relations(&relations))?
        };
        let letters = problem.relation.variables();
        Ok(Task::Relations(
            typed.into_iter().map(|own| with_euler(own, &letters)).collect(),
            solutions.clone(),
        ))
    }

    fn call_task(
        &mut self,
        builtin: &'static Builtin,
        arguments: &[Argument],
        result: &Value,
    ) -> Result<Task> {
        let (first, rest) = arguments.split_first().ok_or_else(no_method)?;
        let (first, value) = (&first.value, || result.to_math().cloned());
        // The variable is named before `=`, or is the second argument.
        let letter = |own: &Argument| {
            own.name.as_ref().or(own.value.as_name()).map(|name| Symbol::named(name.text.clone()))
        };
        let named = rest
            .first()
            .filter(|own| {
                own.name.is_some()
                    || self.value(&own.value).is_ok_and(|value| as_variable(&value).is_some())
            })
            .and_then(letter);
        let later = &rest[usize::from(
            named.is_some()
                && rest[0].name.is_none()
                && (rest.len() != 2
                    || builtin.method != Some(Method::Integral)
                    || matches!(rest[1].value.kind, ExprKind::Range(_))),
        )..];
        Ok(match builtin.method {
            Some(Method::Rewriting) => {
                Task::Expression(self.formula_of(first, &[], value()?.free_variables())?, value()?)
            }
            Some(Method::Factors) if rest.is_empty() => {
                Task::Factors(self.formula_of(first, &[], value()?.free_variables())?)
            }
            Some(Method::Square) => {
                self.operand_in(first, named).map(|(typed, x)| Task::Square(typed, x))?
            }
            Some(Method::Derivative) => {
                let order = later.first().map_or(Ok(1.into()), |own| self.integer(&own.value))?;
                let order = usize::try_from(&order)
                    .ok()
                    .filter(|order| (1..=MOST_ORDER).contains(order))
                    .ok_or_else(no_method)?;
                let (typed, x) = self.operand_in(first, named)?;
                Task::Derivatives(typed, vec![x; order], value()?)
            }
            Some(Method::Integral) => {
                let places = later.iter().flat_map(|own| {
                    if let ExprKind::Range(ends) = &own.value.kind {
                        &ends[..]
                    } else {
                        std::slice::from_ref(&own.value)
                    }
                });
                let ends: Vec<_> = places.map(|place| self.typed_point(place)).try_collect()?;
                let (typed, x) = self.operand_in(
                    first,
                    named.filter(|_| later.len() < rest.len() || rest[0].name.is_some()),
                )?;
                Task::Integral(typed, x, ends.try_into().ok(), value()?)
            }
            Some(Method::Limit) if let [point, side @ ..] = later => {
                let side = side.first().map(|own| self.value(&own.value)).transpose()?;
                let side = side.map(|own| {
                    if own.to_text().is_ok_and(|text| matches!(&**text, "left" | "-")) {
                        Ordering::Less
                    } else {
                        Ordering::Greater
                    }
                });
                let (typed, x) = self.operand_in(first, named)?;
                Task::Limit(typed, x, (self.typed_point(&point.value)?, side), to_point(result)?)
            }
            Some(Method::Matrix(task)) => {
                let matrix = self.value(first)?;
                Task::Matrix(task, self.context.matrix(&matrix)?)
            }
            _ => return Err(no_method()),
        })
    }

    fn typed_point(&mut self, place: &Expr) -> Result<Point> {
        let value = self.point(place)?;
        to_point(&self.with_euler(value)?)
    }
}

fn with_euler(typed: Formula, letters: &[Symbol]) -> Formula {
    let e = Symbol::named("e");
    if letters.contains(&e) {
        typed
    } else {
        typed.replaced(&Math::from(e).into(), &Formula::EULER)
    }
    .flattened()
}
