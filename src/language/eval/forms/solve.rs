//! `solve`, and statements that are equations or inequalities: from syntax to a problem.

use crate::base::error::{At, Error, Result};
use crate::base::stack::deep;
use crate::language::builtins::{Unknowns, as_variable, to_variable};
use crate::language::eval::{Evaluator, Resolved};
use crate::language::syntax::{
    Connective, Expr, ExprKind, Name, is_infinity, is_short_name, letters_of, operands,
};
use crate::language::value::Value;
use crate::math::solve::{Atom, Problem, Relation};
use crate::math::{Comparison, Math, Symbol};
use itertools::Itertools;

/// Whether a comparison of some kind is at the top, under nothing but logic, lists and `mod`.
fn compares(expr: &Expr, is_wanted: fn(Comparison) -> bool) -> bool {
    deep(|| match &expr.kind {
        ExprKind::Compare(_, links) => links.iter().any(|link| is_wanted(link.0)),
        ExprKind::Group(inner) | ExprKind::Not(inner) => compares(inner, is_wanted),
        ExprKind::Logic(first, rest) => operands(first, rest).any(|part| compares(part, is_wanted)),
        ExprKind::List(items) => {
            is_wanted(Comparison::Equation) && items.iter().any(|item| compares(item, is_wanted))
        }
        ExprKind::Modulo(pair) => is_wanted(Comparison::Equation) && compares(&pair[0], is_wanted),
        _ => false,
    })
}

impl Evaluator<'_> {
    /// The value of a statement. It is solved if it is an equation, or if working it out comes to
    /// compare a variable by size.
    pub(crate) fn statement(&mut self, expr: &Expr) -> Result<Value> {
        if !compares(expr, |comparison| comparison == Comparison::Equation) {
            if !compares(expr, Comparison::is_order) {
                return self.value(expr);
            }
            self.as_written = Some(Box::default());
            let value = self.value(expr)?;
            if self
                .as_written
                .take()
                .is_some_and(|written| !written.has_inequality && !written.has_radical)
            {
                return Ok(value);
            }
        }
        self.solve(&[expr]).at(expr.span)
    }

    pub(in crate::language::eval) fn solve(&mut self, arguments: &[&Expr]) -> Result<Value> {
        let outer = (self.as_written.replace(Box::default()), self.scope.locals.len());
        let problem = self.problem(arguments);
        self.as_written = outer.0;
        self.scope.locals.truncate(outer.1);
        Value::solved(problem?.solve(self.context.order, self.context.budget)?, self.context.budget)
    }

    fn problem(&mut self, mut arguments: &[&Expr]) -> Result<Problem> {
        let (mut unknowns, mut parts) = (Vec::new(), Vec::new());
        if let [relations @ .., last] = arguments
            && !relations.is_empty()
        {
            if let Some((relations, names)) = self.split_off_unknowns(arguments) {
                unknowns = names.into_iter().map(|name| Symbol::named(name.text.clone())).collect();
                self.scope.locals.extend(
                    unknowns
                        .iter()
                        .map(|unknown: &Symbol| (unknown.name().into(), unknown.clone().into())),
                );
                arguments = relations;
            } else if !is_relation(last) {
                let value = self.value(last)?;
                let items = value.one_or_more(self.context.budget)?;
                if !items.is_empty() && items.iter().all(|item| as_variable(item).is_some()) {
                    unknowns = items.iter().map(to_variable).try_collect()?;
                } else {
                    parts.push(self.equal_to_zero(&value).at(last.span)?);
                }
                arguments = relations;
            }
        }
        let earlier: Vec<_> =
            arguments.iter().map(|argument| self.relation(argument)).try_collect()?;
        let relation = Relation::All(earlier.into_iter().chain(parts).collect());
        if relation.atoms().is_empty() {
            return Err(Error::new("there is nothing to solve in an empty list"));
        } else if let Some(twice) = unknowns.iter().duplicates().next() {
            return Err(Error::new(format!("the unknown {twice} is named twice")));
        } else if unknowns.is_empty() {
            unknowns = self.context.order.sorted(&self.unknowns_of(&relation, arguments)?);
        }
        let obstacles = self.as_written.take().map(|written| written.obstacles).unwrap_or_default();
        match obstacles.into_iter().find(|own| own.variables.iter().any(|v| unknowns.contains(v))) {
            Some(obstacle) => Err(obstacle.error),
            None => Some(self.problem_with_euler(relation, unknowns)?)
                .filter(|own| !own.unknowns.is_empty())
                .ok_or_else(|| {
                    Error::new("this equation has no unknown, since e is a number here")
                        .with_hint("`==` compares, and `:vars e` makes e a letter")
                }),
        }
    }

    /// The relations, and the names in all the arguments after them.
    fn split_off_unknowns<'s, 'e>(
        &self,
        mut arguments: &'s [&'e Expr],
    ) -> Option<(&'s [&'e Expr], Vec<&'e Name>)> {
        let mut names = Vec::new();
        while let Some((last, relations @ [_, ..])) = arguments.split_last()
            && let Some(named) = self.named_unknowns(last, relations)
        {
            names.splice(..0, named);
            arguments = relations;
        }
        (!names.is_empty()).then_some((arguments, names))
    }

    /// The unknowns that an argument names. A name that is bound to something with a variable
    /// counts only if that is no lone variable, and a relation mentions the name.
    fn named_unknowns<'e>(&self, last: &'e Expr, relations: &[&Expr]) -> Option<Vec<&'e Name>> {
        let items = match &last.kind {
            ExprKind::List(items) if !items.is_empty() => &items[..],
            _ => std::slice::from_ref(last),
        };
        let is_unknown = |name: &&Name| match self.scope.resolve(&name.text) {
            Resolved::Value(value) => value.as_math().is_some_and(|math| {
                math.is_scalar()
                    || math.as_variable().is_none()
                        && relations.iter().any(|relation| relation.mentions(&name.text))
            }),
            Resolved::Function(_) => false,
            Resolved::Builtin(_) => self.scope.is_variable(&name.text),
            Resolved::Unbound => {
                self.scope.is_variable(&name.text)
                    || letters_of(&name.text).is_empty()
                        && !is_short_name(&name.text)
                        && !is_infinity(&name.text)
            }
        };
        items.iter().map(|item| item.as_name().filter(is_unknown)).collect()
    }

    /// Those that the sides have, or if all have cancelled those that were written.
    fn unknowns_of(&self, relation: &Relation, arguments: &[&Expr]) -> Result<Vec<Symbol>> {
        let written = || {
            arguments
                .iter()
                .flat_map(|argument| self.scope.variables_in(argument))
                .unique()
                .collect_vec()
        };
        let found =
            Some(relation.variables()).filter(|found| !found.is_empty()).unwrap_or_else(written);
        let bound = ["x", "y", "z", "t"]
            .into_iter()
            .find(|word| arguments.iter().any(|argument| argument.mentions(word)));
        Some(found).filter(|found| !found.is_empty()).ok_or_else(|| {
            Error::new("this equation has no unknown").with_hint(match bound {
                Some(x) => {
                    format!("{x} is bound; name it, as in `solve(…, {x})`, or type `:unset {x}`")
                }
                None => "`==` compares, and only a name can be bound with `=`".into(),
            })
        })
    }

    pub(super) fn relation(&mut self, expr: &Expr) -> Result<Relation> {
        let outcome = deep(|| match &expr.kind {
            _ if let Some(call) = self.asks_for_zeros(expr) => {
                let value = self.by_value(|this| this.value(call))?;
                self.equal_to_zero(&value)
            }
            _ if !is_relation(expr) => {
                let value = self.value(expr)?;
                self.equal_to_zero(&value)
            }
            ExprKind::Compare(first, rest) => {
                let values: Vec<_> =
                    operands(first, rest).map(|side| self.term(side)).try_collect()?;
                if let ([left, right], Comparison::Equation | Comparison::Equal) =
                    (&values[..], rest[0].0)
                    && (left.is_list() || right.is_list())
                {
                    return self.entry_by_entry(left, right);
                }
                let sides = values
                    .iter()
                    .zip(operands(first, rest))
                    .map(|(value, side)| self.context.bring_in(value).at(side.span));
                let sides: Vec<Math> = sides.try_collect()?;
                Ok(self.atoms(
                    sides
                        .into_iter()
                        .tuple_windows()
                        .zip(rest)
                        .map(|((left, right), link)| ([left, right], link.0)),
                ))
            }
            ExprKind::Logic(first, rest) => {
                let parts = operands(first, rest).map(|part| self.relation(part)).try_collect()?;
                Ok(if rest[0].0 == Connective::And {
                    Relation::All(parts)
                } else {
                    Relation::Any(parts)
                })
            }
            ExprKind::Not(inner) => Ok(Relation::Not(self.relation(inner)?.into())),
            ExprKind::List(items) => {
                items.iter().map(|item| self.relation(item)).try_collect().map(Relation::All)
            }
            ExprKind::Comprehension(item, clauses) => {
                let mut parts = Vec::new();
                self.comprehend(clauses, true, &mut |this| {
                    this.relation(item).map(|part| parts.push(part))
                })?;
                Ok(Relation::All(parts))
            }
            ExprKind::Modulo(pair) => self.modulo(&pair[0], &pair[1], Self::relation),
            _ => self.relation(expr.ungrouped()),
        });
        outcome.at(expr.span)
    }

    /// The call, if this is `gcd(f, g)` or `gcd(f, g) = 0`, or the like.
    fn asks_for_zeros<'e>(&self, expr: &'e Expr) -> Option<&'e Expr> {
        let is_zero = |side: &Expr| matches!(&side.kind, ExprKind::Number(n) if n.digits == 0u32);
        let call = match &expr.kind {
            ExprKind::Compare(left, rest) => match &rest[..] {
                [(Comparison::Equation | Comparison::Equal, right)] if is_zero(right) => left,
                _ => return None,
            },
            _ => expr,
        };
        let ExprKind::Call(name, _) = &call.kind else { return None };
        matches!(
            self.scope.resolve(&name.text),
            Resolved::Builtin(own) if own.unknowns == Unknowns::AtZeros)
        .then_some(call)
    }

    /// An equation of vectors or of matrices, where 0 can stand for one of zeros.
    fn entry_by_entry(&mut self, left: &Value, right: &Value) -> Result<Relation> {
        let (context, budget) = (&self.context, self.context.budget);
        let side = |own: &Value, other: &Value| match own.as_math() {
            Some(zero) if zero.is_zero() => {
                context.linear(&context.product(&[own.clone(), other.clone()])?)
            }
            _ => context.linear(own),
        };
        let (left, right) = (side(left, right)?, side(right, left)?);
        if left.matrix.size() != right.matrix.size() {
            return Err(left.misfit("equate", &right));
        }
        let pairs = left
            .matrix
            .formulas(budget)?
            .into_entries()
            .into_iter()
            .zip(right.matrix.formulas(budget)?.into_entries());
        Ok(self.atoms(pairs.map(|sides| (sides.into(), Comparison::Equation))))
    }

    /// A value, or each item of a list.
    fn equal_to_zero(&mut self, value: &Value) -> Result<Relation> {
        let items = value.one_or_more(self.context.budget)?;
        let sides: Vec<Math> =
            items.iter().map(|item| self.context.bring_in(item)).try_collect()?;
        if let Some(written) = &mut self.as_written {
            sides.iter().for_each(|side| written.note_value(side));
        }
        Ok(self.atoms(sides.into_iter().map(|side| ([side, Math::ZERO], Comparison::Equation))))
    }

    /// Each comparison gets the divisors and radicals noted since the last call as its domain.
    pub(super) fn atoms(&mut self, all: impl Iterator<Item = ([Math; 2], Comparison)>) -> Relation {
        let domain = self
            .as_written
            .as_mut()
            .map(|written| std::mem::take(&mut written.domain))
            .unwrap_or_default();
        Relation::All(
            all.map(|(sides, comparison)| {
                Relation::Atom(
                    Atom { domain: domain.clone().covering(&sides), sides, comparison }.into(),
                )
            })
            .collect(),
        )
    }
}

pub(super) fn is_relation(expr: &Expr) -> bool {
    deep(|| match &expr.kind {
        ExprKind::Compare(..) | ExprKind::Logic(..) | ExprKind::Not(_) => true,
        ExprKind::Group(inner) | ExprKind::Comprehension(inner, _) => is_relation(inner),
        ExprKind::List(items) => items.iter().any(is_relation),
        ExprKind::Modulo(pair) => is_relation(&pair[0]),
        _ => false,
    })
}
