//! `[E for k in L if C]`, stored or folded as it goes.

use super::compiled::Compiled;
use super::evaluator::Evaluator;
use super::session::check_bindable;
use crate::base::error::{At, Result};
use crate::base::stack::deep;
use crate::language::syntax::{Clause, Expr};
use crate::language::value::{ListBuilder, Running, Value};
use malachite::base::num::conversion::traits::SaturatingFrom;

/// A clause, and its condition if that compiles.
type Step<'e> = (&'e Clause, Option<Compiled>);

impl Evaluator<'_> {
    pub(super) fn comprehension(&mut self, item: &Expr, clauses: &[Clause]) -> Result<Value> {
        let (mut list, budget) = (ListBuilder::default(), self.context.budget);
        self.each_item(item, clauses, true, |_, value| list.push(value, budget))?;
        Ok(list.finish()?.into())
    }

    /// The sum or the product of the items.
    pub(super) fn fold_items(
        &mut self,
        mut total: Running,
        item: &Expr,
        clauses: &[Clause],
    ) -> Result<Value> {
        self.each_item(item, clauses, false, |this, value| total.push(value, &this.context))?;
        total.finish(&self.context)
    }

    fn each_item(
        &mut self,
        item: &Expr,
        clauses: &[Clause],
        stored: bool,
        mut take: impl FnMut(&Self, Value) -> Result<()>,
    ) -> Result<()> {
        let mut compiled = None;
        self.comprehend(clauses, stored, &mut |this| {
            let quick = compiled.get_or_insert_with(|| this.compile(item)).as_ref();
            let value = this.run_compiled(quick)?.map_or_else(|| this.value(item), Ok)?;
            take(this, value)
        })
    }

    /// Visits each setting of the loop variables that the clauses let through. If the visits'
    /// results are `stored`, too many are refused in advance.
    pub(super) fn comprehend(
        &mut self,
        clauses: &[Clause],
        stored: bool,
        visit: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (outer, mut steps) = (self.scope.locals.len(), Vec::new());
        for clause in clauses {
            steps.push(match clause {
                Clause::If(condition) => (clause, self.compile(condition)),
                Clause::For(name, _) => {
                    self.scope.locals.push((name.text.clone(), Value::Nothing));
                    (clause, None)
                }
            });
        }
        self.scope.locals.truncate(outer);
        self.take_steps(&steps, stored, visit)
    }

    fn take_steps(
        &mut self,
        steps: &[Step],
        stored: bool,
        visit: &mut dyn FnMut(&mut Self) -> Result<()>,
    ) -> Result<()> {
        let (budget, [(clause, compiled), rest @ ..]) = (self.context.budget, steps) else {
            return visit(self);
        };
        let mut go_on = |this: &mut Self| {
            if rest.is_empty() {
                visit(this)
            } else {
                deep(|| this.take_steps(rest, stored, visit))
            }
        };
        match clause {
            Clause::If(condition) => {
                let holds = match self.run_compiled(compiled.as_ref())? {
                    Some(Value::Boolean(truth)) => truth,
                    _ => self.condition(condition)?,
                };
                if holds { go_on(self) } else { Ok(()) }
            }
            Clause::For(name, source) => {
                check_bindable(&name.text).at(name.span)?;
                let values = self.value(source)?;
                let values = values.to_list().at(source.span)?;
                if stored && rest.is_empty() {
                    let count = usize::saturating_from(&values.len(budget)?);
                    budget.check_room(count as f64 * size_of::<Value>() as f64)?;
                }
                let slot = self.scope.locals.len();
                self.scope.locals.push((name.text.clone(), Value::Nothing));
                let outcome = values.iter(budget).try_for_each(|value| {
                    self.scope.locals[slot].1 = value?;
                    go_on(self)
                });
                self.scope.locals.pop();
                outcome
            }
        }
    }
}
