//! Long sums and products, combined in a tree so that the time is near-linear.

use crate::budget::Budget;
use crate::error::Result;
use crate::poly::{Number, Polynomial};
use crate::value::{Math, Origin};

/// Operands wait on a stack until enough of one rank have gathered to make one of the next.
pub(super) struct Fold {
    operands: Vec<Polynomial>,
    pushed: usize,
    operation: Operation,
    origin: Origin,
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Sum,
    Product,
}

impl Fold {
    pub(super) fn sum() -> Self {
        Self { operands: Vec::new(), pushed: 0, operation: Operation::Sum, origin: Origin::Exact }
    }

    pub(super) fn product() -> Self {
        Self { operation: Operation::Product, ..Self::sum() }
    }

    /// `settle` is applied to each partial result.
    pub(super) fn push(
        &mut self,
        operand: Math,
        budget: &Budget,
        settle: impl Fn(Polynomial) -> Result<Polynomial>,
    ) -> Result<()> {
        self.origin = self.origin.and(operand.origin);
        self.operands.push(settle(operand.polynomial)?);
        self.pushed += 1;
        // One sort adds many polynomials at once, but a product takes two.
        let fan_in = if self.operation == Operation::Sum { 32 } else { 2 };
        let mut rank = self.pushed;
        while rank.is_multiple_of(fan_in) {
            rank /= fan_in;
            let combined = settle(self.combine_last(fan_in, budget)?)?;
            self.operands.push(combined);
        }
        Ok(())
    }

    pub(super) fn finish(mut self, budget: &Budget) -> Result<Math> {
        Ok(Math {
            polynomial: self.combine_last(self.operands.len(), budget)?,
            origin: self.origin,
        })
    }

    fn combine_last(&mut self, count: usize, budget: &Budget) -> Result<Polynomial> {
        budget.check()?;
        let mut last = self.operands.drain(self.operands.len() - count..);
        Ok(match self.operation {
            Operation::Sum => Polynomial::sum(last.as_slice(), budget)?,
            Operation::Product => {
                let smallest = last.next_back().unwrap_or(Number::ONE.into());
                last.try_rfold(smallest, |product, factor| factor.mul(&product, budget))?
            }
        })
    }
}
