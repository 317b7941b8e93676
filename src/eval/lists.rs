//! List literals, comprehensions and indexing.

use super::evaluator::Evaluator;
use super::session::check_bindable;
use crate::error::{At, Error, Result, abridged};
use crate::stack::deep;
use crate::syntax::{Clause, Expr};
use crate::value::{List, ListBuilder, Value};
use malachite::Natural;
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::SaturatingFrom;

impl Evaluator<'_> {
    pub(super) fn list(&mut self, items: &[Expr]) -> Result<Value> {
        let budget = self.budget;
        Ok(List::collect(items.iter().map(|item| self.value(item)), budget)?.into())
    }

    pub(super) fn comprehension(&mut self, item: &Expr, clauses: &[Clause]) -> Result<Value> {
        let mut list = ListBuilder::default();
        self.comprehend(item, clauses, &mut list)?;
        Ok(list.finish()?.into())
    }

    fn comprehend(
        &mut self,
        item: &Expr,
        clauses: &[Clause],
        list: &mut ListBuilder,
    ) -> Result<()> {
        let budget = self.budget;
        match clauses {
            [] => list.push(self.value(item)?, budget),
            [Clause::If(condition), rest @ ..] => match self.filter(condition)? {
                true => deep(|| self.comprehend(item, rest, list)),
                false => Ok(()),
            },
            [Clause::For(name, source), rest @ ..] => {
                check_bindable(&name.text).at(name.span)?;
                let values = self.value(source)?;
                let values = values.to_list().at(source.span)?;
                if rest.is_empty() {
                    budget.check_room(
                        usize::saturating_from(&values.len(budget)?) as f64
                            * size_of::<Value>() as f64,
                    )?;
                }
                for value in values.iter(budget) {
                    self.scope.locals.push((name.text.clone(), value?));
                    let outcome = deep(|| self.comprehend(item, rest, list));
                    self.scope.locals.pop();
                    outcome?;
                }
                Ok(())
            }
        }
    }

    pub(super) fn index(&mut self, list: &List, index: &Expr) -> Result<Value> {
        let position = self.integer(index)?;
        if position >= 1
            && let Some(item) =
                list.get(&(position.unsigned_abs_ref() - Natural::ONE), self.budget)?
        {
            return Ok(item);
        }
        let (position, len) = (abridged(position), abridged(list.len(self.budget)?));
        Err(Error::new(format!("the index {position} is out of range for a list of length {len}"))
            .with_hint("lists count from 1, and `l[len(l)]` is the last item")
            .at(index.span))
    }
}
