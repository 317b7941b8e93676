//! Long sums and products, combined in a tree so that the time is near-linear.

use super::Math;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::Number;

/// Operands wait on a stack until enough of one rank have gathered to make one of the next.
pub(crate) struct Fold {
    operands: Vec<Math>,
    pushed: usize,
    /// The sum of the operands that are words.
    words: i128,
    operation: Operation,
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Sum,
    /// One that applies no rule of a function.
    FreeSum,
    Product,
}

impl Fold {
    pub(crate) fn sum() -> Self {
        Self { operands: Vec::new(), pushed: 0, words: 0, operation: Operation::Sum }
    }

    pub(crate) fn product() -> Self {
        Self { operation: Operation::Product, ..Self::sum() }
    }

    pub(super) fn free_sum() -> Self {
        Self { operation: Operation::FreeSum, ..Self::sum() }
    }

    #[inline]
    pub(crate) fn push(&mut self, operand: Math, budget: &Budget) -> Result<()> {
        match operand.as_exact_word() {
            Some(word) if self.operation != Operation::Product => self.words += i128::from(word),
            _ => self.stack(operand, budget)?,
        }
        Ok(())
    }

    fn stack(&mut self, operand: Math, budget: &Budget) -> Result<()> {
        self.operands.push(operand);
        self.pushed += 1;
        // One sort adds many polynomials at once, but a product takes two.
        let fan_in = if self.operation != Operation::Product { 32 } else { 2 };
        let mut rank = self.pushed;
        while rank.is_multiple_of(fan_in) {
            rank /= fan_in;
            budget.check_at(self.pushed)?;
            let combined = self.combine_last(fan_in, budget)?;
            self.operands.push(combined);
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, budget: &Budget) -> Result<Math> {
        self.operands.extend((self.words != 0).then(|| Number::from(self.words).into()));
        self.combine_last(self.operands.len(), budget)
    }

    fn combine_last(&mut self, count: usize, budget: &Budget) -> Result<Math> {
        let mut last = self.operands.drain(self.operands.len() - count..);
        match self.operation {
            Operation::Sum => Math::sum(last.as_slice(), budget),
            Operation::FreeSum => Math::sum_freely(last.as_slice(), budget),
            Operation::Product => {
                let smallest = last.next_back().unwrap_or(Math::ONE);
                last.try_rfold(smallest, |product, factor| factor.mul(&product, budget))
            }
        }
    }
}
