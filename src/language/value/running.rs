//! A sum or a product whose operands come one at a time, and are not kept.

use super::{Context, Value};
use crate::base::error::Result;
use crate::math::Fold;
use crate::math::functions::LongSum;

/// Inside `E mod m`, operands are combined this many at a time.
const BATCH: usize = 64;
/// A recipe holds on to its operands, so there is none for more of them than this.
const MOST_REMEMBERED: usize = 1 << 17;

pub(crate) struct Running {
    fold: Fold,
    /// `None` for a product.
    long: Option<LongSum>,
    combine: fn(&Context, &[Value]) -> Result<Value>,
    /// Of lists, and inside `E mod m` of anything: the result so far and the operands since.
    batch: Vec<Value>,
    /// Whether anything has gone to the fold.
    has_scalars: bool,
    count: usize,
}

impl Running {
    pub(crate) fn sum() -> Self {
        Self {
            fold: Fold::sum(),
            long: Some(LongSum::default()),
            combine: |context, all| context.sum(all),
            batch: Vec::new(),
            has_scalars: false,
            count: 0,
        }
    }

    pub(crate) fn product() -> Self {
        Self {
            fold: Fold::product(),
            long: None,
            combine: |context, all| context.product(all),
            ..Self::sum()
        }
    }

    pub(crate) fn push(&mut self, operand: Value, context: &Context) -> Result<()> {
        if context.modulus().is_none() && !operand.is_list() {
            self.has_scalars = true;
            let operand =
                if let Value::Math(math) = operand { math } else { context.bring_in(&operand)? };
            let left = match &mut self.long {
                Some(long) if operand.has_functions() => long.push(operand, context.budget)?,
                _ => Some(operand),
            };
            return left.map_or(Ok(()), |operand| self.fold.push(operand, context.budget));
        }
        self.batch.push(operand);
        self.count += 1;
        if self.batch.len() == BATCH {
            let so_far = (self.combine)(context, &self.batch)?;
            self.batch.clear();
            self.batch.push(if self.count > MOST_REMEMBERED {
                context.forget(so_far)
            } else {
                so_far
            });
        }
        Ok(())
    }

    pub(crate) fn finish(mut self, context: &Context) -> Result<Value> {
        for term in
            self.long.map(|long| long.finish(context.budget)).transpose()?.unwrap_or_default()
        {
            self.fold.push(term, context.budget)?;
        }
        if context.modulus().is_none() && self.batch.is_empty() {
            return self.fold.finish(context.budget).map(Value::Math);
        } else if self.has_scalars {
            self.batch.push(self.fold.finish(context.budget)?.into());
        }
        (self.combine)(context, &self.batch)
    }
}
