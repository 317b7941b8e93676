//! Comparisons, logic and `if`. A comparison of a variable by size stays open, and an `if` on it is
//! a function with two branches.

use super::Evaluator;
use crate::base::budget::Budget;
use crate::base::error::{At, Error, Result};
use crate::base::stack::deep;
use crate::language::syntax::{Connective, Expr, ExprKind, links, operands};
use crate::language::value::Value;
use crate::math::functions::{Facts, KnownSign};
use crate::math::{Comparison, Function, Math};

/// Open comparisons nest, so only so many can be joined.
const MOST_OPEN: usize = 100;

pub(super) enum Truth {
    Known(bool),
    /// Whether this compares so with zero.
    Open(Math, Comparison),
    Joined(Connective, Box<[Truth; 2]>),
}

impl Truth {
    pub(super) fn known(self) -> Result<bool> {
        match self {
            Self::Known(truth) => Ok(truth),
            _ => Err(Error::new("whether this holds depends on a variable")
                .with_hint("`solve` finds where it holds")),
        }
    }

    fn joined(self, connective: Connective, other: Self) -> Self {
        match (self, other) {
            (Self::Known(truth), other) | (other, Self::Known(truth)) => {
                if truth == (connective == Connective::Or) { Self::Known(truth) } else { other }
            }
            (a, b) => Self::Joined(connective, [a, b].into()),
        }
    }

    fn negated(self) -> Self {
        match self {
            Self::Known(truth) => Self::Known(!truth),
            Self::Open(value, comparison) => Self::Open(value, comparison.negated()),
            Self::Joined(connective, parts) => {
                let other =
                    if connective == Connective::And { Connective::Or } else { Connective::And };
                Self::Joined(other, deep(|| parts.map(Self::negated)).into())
            }
        }
    }

    fn choose(&self, yes: &Math, no: &Math, budget: &Budget) -> Result<Math> {
        deep(|| match self {
            Self::Known(truth) => Ok(if *truth { yes } else { no }.clone()),
            Self::Open(value, comparison) => {
                Function::If(*comparison).of(&[value.clone(), yes.clone(), no.clone()], budget)
            }
            Self::Joined(Connective::And, parts) => {
                parts[0].choose(&parts[1].choose(yes, no, budget)?, no, budget)
            }
            Self::Joined(Connective::Or, parts) => {
                parts[0].choose(yes, &parts[1].choose(yes, no, budget)?, budget)
            }
        })
    }

    fn add_to(self, facts: Facts) -> Result<Facts> {
        match self {
            Self::Known(true) => Ok(facts),
            Self::Known(false) => Err(Error::new("this condition does not hold")
                .with_hint("write an inequality in a variable, such as `x > 0`")),
            Self::Open(value, comparison) => Ok(KnownSign::implied_by(comparison)
                .into_iter()
                .fold(facts, |facts, sign| facts.with(value.clone(), sign))),
            Self::Joined(Connective::And, parts) => {
                parts.into_iter().try_fold(facts, |facts, part| deep(|| part.add_to(facts)))
            }
            Self::Joined(Connective::Or, _) => {
                Err(Error::new("conditions that are assumed cannot be joined by `or`"))
            }
        }
    }
}

impl Evaluator<'_> {
    pub(super) fn test(&mut self, expr: &Expr) -> Result<Truth> {
        let outcome = deep(|| match &expr.ungrouped().kind {
            ExprKind::Compare(first, rest) => self.compare(first, rest),
            ExprKind::Not(operand) => Ok(self.test(operand)?.negated()),
            ExprKind::Logic(first, rest) => self.logic(first, rest),
            _ => self.value(expr)?.to_boolean().map(Truth::Known),
        });
        outcome.at(expr.span)
    }

    fn open_condition(&mut self, expr: &Expr) -> Result<Truth> {
        let outer = std::mem::replace(&mut self.in_condition, true);
        let outcome = self.test(expr);
        self.in_condition = outer;
        outcome
    }

    /// What follows an `if` in a list.
    pub(super) fn condition(&mut self, expr: &Expr) -> Result<bool> {
        self.open_condition(expr)?.known().at(expr.span)
    }

    pub(super) fn assume(&mut self, expr: &Expr, facts: Facts) -> Result<Facts> {
        self.open_condition(expr)?.add_to(facts).at(expr.span)
    }

    pub(super) fn conditional(&mut self, [condition, yes, no]: &[Expr; 3]) -> Result<Value> {
        let truth = self.open_condition(condition)?;
        if let Truth::Known(holds) = truth {
            return self.value(if holds { yes } else { no });
        } else if self.scope.recursive.is_some() {
            return Err(
                Error::new("a recursion needs numbers, or it would never end").at(condition.span)
            );
        }
        let mut branch = |expr| {
            self.by_value(|this| this.operand(expr).and_then(|value| this.context.bring_in(&value)))
        };
        let (yes, no) = (branch(yes)?, branch(no)?);
        Ok(truth.choose(&yes, &no, self.context.budget)?.into())
    }

    /// The operands after the one that settles the answer are not evaluated.
    fn logic(&mut self, first: &Expr, rest: &[(Connective, Expr)]) -> Result<Truth> {
        let mut truth = self.test(first)?;
        for (at, (connective, operand)) in rest.iter().enumerate() {
            if matches!(truth, Truth::Known(own) if own == (*connective == Connective::Or)) {
                rest[at..].iter().for_each(|(_, skipped)| self.note_skipped(skipped));
                break;
            } else if at > MOST_OPEN && !matches!(truth, Truth::Known(_)) {
                return Err(Error::too_deep());
            }
            truth = truth.joined(*connective, self.test(operand)?);
        }
        Ok(truth)
    }

    /// `a < b < c` compares each pair of neighbours.
    fn compare(&mut self, first: &Expr, rest: &[(Comparison, Expr)]) -> Result<Truth> {
        let side =
            |this: &mut Self, expr| this.value(expr).and_then(|value| this.at_indices(value));
        let (mut left, mut before, mut truth) = (side(self, first)?, first, Truth::Known(true));
        for (at, (comparison, expr)) in rest.iter().enumerate() {
            let right = side(self, expr)?;
            let mut pair = [left, right.clone()];
            let may_be_solved = self.as_written.is_some() && !self.in_condition;
            self.meet(&mut pair, comparison.is_order() && !may_be_solved)?;
            truth = truth
                .joined(Connective::And, self.compare_pair(&pair, *comparison, [before, expr])?);
            if let Truth::Known(false) = truth {
                self.note_skipped_links(expr, &rest[at + 1..]);
                break;
            } else if self.as_written.as_ref().is_some_and(|written| written.has_inequality)
                && may_be_solved
            {
                break;
            } else if at > MOST_OPEN && !matches!(truth, Truth::Known(_)) {
                return Err(Error::too_deep());
            }
            (left, before) = (right, expr);
        }
        Ok(truth)
    }

    fn compare_pair(
        &mut self,
        pair: &[Value; 2],
        comparison: Comparison,
        sides: [&Expr; 2],
    ) -> Result<Truth> {
        let (context, [left, right]) = (&self.context, pair);
        if comparison.is_order() && pair.iter().any(|side| !side.free_variables().is_empty()) {
            if let Some(written) = self.as_written.as_mut().filter(|_| !self.in_condition) {
                written.has_inequality = true;
                return Ok(Truth::Known(true));
            }
            let difference =
                context.bring_in(left)?.sub(&context.bring_in(right)?, context.budget)?;
            if difference.coefficients().modulus().is_some()
                || !difference.is_real(context.budget)?
            {
                return Err(Error::new("only real numbers have an order"));
            }
            return Ok(difference
                .truth(comparison, context.budget)?
                .map_or(Truth::Open(difference, comparison), Truth::Known));
        }
        self.note_obstacle(pair, || {
            Error::new("a condition cannot hold the unknown").at(sides[1].span)
        });
        let context = &self.context;
        let ordered = |at: usize| {
            match self.in_condition {
                true => context.ordered(&pair[at]),
                false => context.ordered(&context.finish(&pair[at])?),
            }
            .at(sides[at].span)
        };
        Ok(Truth::Known(match comparison {
            Comparison::Equal => context.equal(left, right, self.in_condition)?,
            Comparison::NotEqual => !context.equal(left, right, self.in_condition)?,
            Comparison::Equation => {
                return Err(Error::new("an equation is no value, so it cannot stand here")
                    .with_hint("`==` compares"));
            }
            order => order.holds_for(ordered(0)?.compare(&ordered(1)?, context.budget)?),
        }))
    }

    /// A statement is solved if it has an inequality in a variable, even one that is not reached.
    fn note_skipped(&mut self, condition: &Expr) {
        deep(|| match &condition.ungrouped().kind {
            ExprKind::Not(inner) => self.note_skipped(inner),
            ExprKind::Logic(first, rest) => {
                operands(first, rest).for_each(|part| self.note_skipped(part))
            }
            ExprKind::Compare(first, rest) => self.note_skipped_links(first, rest),
            _ => {}
        })
    }

    fn note_skipped_links(&mut self, first: &Expr, rest: &[(Comparison, Expr)]) {
        if let Some(written) = self.as_written.as_mut().filter(|_| !self.in_condition) {
            written.has_inequality |= links(first, rest).any(|(left, comparison, right)| {
                comparison.is_order()
                    && (self.scope.shows_variable(left) || self.scope.shows_variable(right))
            });
        }
    }
}
