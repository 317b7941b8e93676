//! Sums a series whose terms have rational ratios, by binary splitting (Haible and Papanikolaou,
//! 1998). Halves are summed exactly and joined, so that the large products are few and balanced.

use super::{Enclosed, Precision, Real};
use crate::base::budget::{Budget, Halt};
use crate::kernel::big::mul_signed;
use malachite::Integer;

/// Term k is `weight` times the product of `above / (below·2^shift)` for this and all earlier k.
pub(super) struct Ratio {
    pub(super) weight: Integer,
    pub(super) above: Integer,
    pub(super) below: Integer,
    pub(super) shift: u64,
}

/// One ratio that stands for a run of them. The run's sum is `weight / (below·2^shift)`.
fn joined(
    first: u64,
    end: u64,
    is_last: bool,
    ratio: &impl Fn(u64) -> Ratio,
    budget: &Budget,
) -> Result<Ratio, Halt> {
    if end == first + 1 {
        let own = ratio(first);
        return Ok(Ratio { weight: own.weight * &own.above, ..own });
    } else if end - first > 64 {
        budget.check()?;
    }
    let middle = first.midpoint(end);
    let (left, right) = (
        joined(first, middle, false, ratio, budget)?,
        joined(middle, end, is_last, ratio, budget)?,
    );
    let mul = |a, b| mul_signed(a, b, budget);
    Ok(Ratio {
        weight: (mul(&left.weight, &right.below)? << right.shift)
            + mul(&left.above, &right.weight)?,
        above: if is_last { Integer::default() } else { mul(&left.above, &right.above)? },
        below: mul(&left.below, &right.below)?,
        shift: left.shift + right.shift,
    })
}

impl Precision<'_> {
    /// The numerator and the denominator of the sum of the terms from 1 to `count`.
    pub(super) fn partial_sum(
        self,
        count: u64,
        ratio: impl Fn(u64) -> Ratio,
    ) -> Enclosed<[Real; 2]> {
        let all = joined(1, count + 1, true, &ratio, self.budget)?;
        Ok([
            self.round(&all.weight.into()),
            self.round(&all.below.into()).shifted(all.shift as i64),
        ])
    }

    /// 1 and the terms from 1 to `count`, where the rest is below `2^-bits`.
    pub(super) fn series(self, count: u64, ratio: impl Fn(u64) -> Ratio) -> Enclosed {
        let [above, below] = self.partial_sum(count, ratio)?;
        let one = Real::new(Integer::from(1) << self.bits, 1u32.into(), -(self.bits as i64));
        Ok(self.add(&one, &self.div(&above, &below)?))
    }
}
