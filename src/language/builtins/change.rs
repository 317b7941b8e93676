//! The answers of `change`, as values.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::language::render::{Format, Printer, Room, money_places};
use crate::language::syntax::ChangeMode;
use crate::language::value::{List, Payment, Report, Style, Value};
use crate::math::{Math, Origin, VariableOrder};
use crate::money::change::{ChangeError, Problem, Solution};
use std::ops::ControlFlow;

/// A problem, and how its amounts print.
#[derive(Clone, Debug)]
pub(crate) struct Request {
    pub(crate) problem: Problem,
    origin: Origin,
    pub(crate) places: Option<u64>,
}

impl Request {
    pub(crate) fn new(problem: Problem, origin: Origin) -> Self {
        let amounts = problem.amounts().iter().chain([problem.target()]);
        let places = (origin == Origin::Decimal).then(|| money_places(amounts));
        Self { problem, origin, places }
    }

    /// Runs any of the searches.
    pub(crate) fn answer(&self, mode: ChangeMode, budget: &Budget) -> Result<Value> {
        let found = match mode {
            ChangeMode::Any => self.problem.any(budget),
            ChangeMode::Best => self.problem.best(budget),
            ChangeMode::Approx => self.problem.approx(budget),
            ChangeMode::Count => {
                return self.problem.count(budget).map(Value::number).map_err(|e| self.explain(e));
            }
            ChangeMode::All => {
                let mut list = crate::language::value::ListBuilder::default();
                _ = self.each_solution(budget, |solution| {
                    list.push(solution, budget).map(ControlFlow::Continue)
                })?;
                let list = list.finish()?;
                let none = list.len(budget)? == 0u32;
                return Ok(if none { Report::NoSolution.into() } else { self.solutions(list) });
            }
        };
        match found.map_err(|error| self.explain(error))? {
            Some(solution) => self.payment(&solution, false, budget),
            None => Ok(Report::NoSolution.into()),
        }
    }

    pub(crate) fn solutions(&self, all: List) -> Value {
        Value::from(all).styled(Style::Payments(self.problem.clone().into(), self.places))
    }

    pub(crate) fn each_solution(
        &self,
        budget: &Budget,
        mut visit: impl FnMut(Value) -> Result<ControlFlow<()>>,
    ) -> Result<ControlFlow<()>> {
        let mut outcome = Ok(ControlFlow::Continue(()));
        let search = self.problem.all(budget, |solution| {
            outcome = self.payment(&solution, true, budget).and_then(&mut visit);
            *outcome.as_ref().unwrap_or(&ControlFlow::Break(()))
        });
        search.map_err(|error| self.explain(error))?;
        outcome
    }

    /// A solution as the list of its items, styled as a sum.
    pub(crate) fn payment(
        &self,
        solution: &Solution,
        with_ways: bool,
        budget: &Budget,
    ) -> Result<Value> {
        budget.check_room(solution.len() as f64 * size_of::<Value>() as f64)?;
        let mut picks: Vec<_> =
            solution.picks().map(|(at, times)| (&self.problem.amounts()[at], times)).collect();
        picks.sort();
        let items = picks.into_iter().flat_map(|(amount, times)| {
            std::iter::repeat_n(
                Ok(Math::new(Number::from(amount.clone()), self.origin).into()),
                times as usize,
            )
        });
        let payment = Payment {
            sum: solution.sum().clone(),
            target: self.problem.target().clone(),
            places: self.places,
            ways: if with_ways { solution.ways().clone() } else { 1u32.into() },
        };
        Ok(Value::from(List::collect(items, budget)?).styled(Style::Payment(payment)))
    }

    pub(crate) fn explain(&self, error: ChangeError) -> Error {
        let ChangeError::GaveUp { reason, best: Some(best) } = &error else { return error.into() };
        let (order, budget) = (VariableOrder::ALPHABETICAL, Budget::default());
        let printer = Printer::new(Format::Text, &order, &budget)
            .within(Some(Room { columns: 4000, rows: 1 }));
        match self.payment(best, false, &budget).and_then(|best| printer.text(&best)) {
            Ok(best) => Error::gave_up(*reason, &format!("best so far, not proven: {best}")),
            Err(_) => error.into(),
        }
    }
}
