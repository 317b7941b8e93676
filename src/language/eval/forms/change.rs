//! The `change` expression.

use crate::base::error::{At, Error, Result};
use crate::language::builtins::Request;
use crate::language::eval::Evaluator;
use crate::language::syntax::{Change, ChangeOption, Expr};
use crate::language::value::{List, Value};
use crate::math::Origin;
use crate::money::change::Problem;
use malachite::Rational;
use malachite::base::num::conversion::traits::SaturatingFrom;
use std::ops::RangeInclusive;

impl Evaluator<'_> {
    pub(in crate::language::eval) fn change(&mut self, change: &Change) -> Result<Value> {
        self.request(change)?.answer(change.mode, self.context.budget)
    }

    pub(crate) fn request(&mut self, change: &Change) -> Result<Request> {
        if self.context.modulus().is_some() {
            return Err(Error::new("`change` works on plain numbers, not modulo m"));
        }
        let list = self.ordinary(&change.amounts)?;
        let items = list
            .to_list()
            .and_then(|list| list.items(self.context.budget))
            .at(change.amounts.span)?;
        items.iter().try_for_each(|item| item.to_rational().map(drop)).at(change.amounts.span)?;
        let (target, origin) = self.amount(&change.target)?;
        let mut amounts = Vec::with_capacity(items.len());
        amounts.extend(items.iter().flat_map(Value::to_rational));
        let mut problem = Problem::new(amounts, target);
        for (index, (option, span)) in change.options.iter().enumerate() {
            let kind = std::mem::discriminant(option);
            if change.options[..index]
                .iter()
                .any(|(earlier, _)| std::mem::discriminant(earlier) == kind)
            {
                return Err(Error::new("this option is given twice").at(*span));
            }
            problem = match option {
                ChangeOption::Reuse => problem.reuse(),
                ChangeOption::Items(bounds) => {
                    problem.items(self.item_bounds(bounds).at(bounds.span)?)
                }
                ChangeOption::Within(tolerance) => problem.within(self.amount(tolerance)?.0),
            };
        }
        Ok(Request::new(problem, items.iter().map(Value::origin).fold(origin, Origin::and)))
    }

    fn amount(&mut self, expr: &Expr) -> Result<(Rational, Origin)> {
        let value = self.ordinary(expr)?;
        Ok((value.to_rational().at(expr.span)?, value.origin()))
    }

    fn item_bounds(&mut self, expr: &Expr) -> Result<RangeInclusive<u64>> {
        let value = self.ordinary(expr)?;
        let (least, most) = match value.as_list().and_then(List::as_range) {
            Some(bounds) => bounds,
            None => value.to_integer().map(|count| (count.clone(), count))?,
        };
        if least < 0 || most < least {
            return Err(Error::new(
                "a number of items cannot be negative, and a range must not be empty",
            )
            .with_hint("write `items 3` or `items 2..5`"));
        }
        Ok(u64::saturating_from(&least)..=u64::saturating_from(&most))
    }
}
