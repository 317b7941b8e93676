//! Sums of any number of polynomials, in one sort.

use super::{Domain, Layout, Numerators, Terms};
use crate::base::budget::Budget;
use crate::kernel::poly::size::{integer_bytes, log2};
use crate::kernel::poly::{Modulus, Result};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{DivExact, Lcm};
use malachite::base::num::basic::traits::One;
use malachite::{Integer, Natural};

impl Terms {
    pub(crate) fn sum(variables: usize, parts: &[&Self], budget: &Budget) -> Result<Self> {
        let modulus = Modulus::common(parts.iter().map(|part| part.modulus()))?;
        let count = parts.iter().map(|part| part.len()).sum();
        let layout =
            parts.iter().fold(Layout::new(variables, 0), |all, part| all.wider(part.layout));
        let fractions = parts.iter().filter(|_| modulus.is_none());
        let denominator =
            common_denominator(fractions.map(|part| part.domain.denominator()), count, budget)?;
        // The sort holds the terms twice, without their digits, and their order.
        let bytes: f64 = parts.iter().map(|part| part.bytes()).sum();
        let in_words = denominator == 1u32 && parts.iter().all(|part| part.max_bits() < 62);
        let slot = if in_words { 8.0 } else { 2.0 * integer_bytes(0.0) };
        budget.check_room(bytes + count as f64 * (slot + 24.0 + 8.0 * layout.words() as f64))?;
        let mut keys = Vec::with_capacity(count * layout.words());
        let mut numerators = Numerators::Words(Vec::with_capacity(count));
        for part in parts {
            let part = part.reduced(modulus)?;
            keys.extend_from_slice(&part.keys_in(layout));
            if *part.domain.denominator() == denominator {
                numerators.extend(&part.numerators);
            } else {
                let scale = Integer::from((&denominator).div_exact(part.domain.denominator()));
                numerators.append(part.scaled_numerators(&scale));
            }
        }
        Ok(collect(layout, keys, numerators, Domain::new(modulus, denominator)))
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum(self.variables(), &[self, other], budget)
    }

    /// [`add`](Self::add), which reuses this operand if it ends with the monomials of the other.
    pub(super) fn add_owned(mut self, other: Self, budget: &Budget) -> Result<Self> {
        if self.layout != other.layout
            || self.domain != other.domain
            || !self.keys.ends_with(&other.keys)
        {
            return self.add(&other, budget);
        }
        self.numerators
            .widened()
            .iter_mut()
            .rev()
            .zip(other.numerators().rev())
            .for_each(|(sum, more)| self.domain.add_assign(sum, &more));
        Ok(Self::from_sorted(self.layout, self.keys, self.numerators, self.domain))
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(), budget)
    }
}

/// The least common multiple, provided that `count` numerators of its size fit the budget.
pub(super) fn common_denominator<'a>(
    denominators: impl Iterator<Item = &'a Natural>,
    count: usize,
    budget: &Budget,
) -> Result<Natural> {
    let mut common = Natural::ONE;
    for denominator in denominators.filter(|&denominator| *denominator != 1u32) {
        common = common.lcm(denominator);
        budget.check_room(count as f64 * integer_bytes(log2(&common)))?;
    }
    Ok(common)
}

/// Sorts terms and merges those with equal keys. The sort is linear on a few sorted runs.
pub(super) fn collect(
    layout: Layout,
    keys: Vec<u64>,
    numerators: impl Into<Numerators>,
    domain: Domain,
) -> Terms {
    let (words, mut numerators) = (layout.words(), numerators.into());
    if keys.chunks_exact(words).is_sorted_by(|a, b| a > b) {
        return Terms::from_sorted(layout, keys, numerators, domain);
    }
    let key = |term: usize| &keys[term * words..][..words];
    // Each entry holds its key's first word, which settles most comparisons without a look-up.
    let mut order = keys.iter().step_by(words).copied().zip(0..).collect_vec();
    let compare = |a: &(u64, usize), b: &(u64, usize)| {
        b.0.cmp(&a.0).then_with(|| key(b.1)[1..].cmp(&key(a.1)[1..]))
    };
    order.sort_by(compare);
    let mut merged_keys = Vec::with_capacity(keys.len());
    let mut sums = Numerators::Words(Vec::with_capacity(numerators.len()));
    for run in order.chunk_by(|a, b| compare(a, b).is_eq()) {
        merged_keys.extend_from_slice(key(run[0].1));
        if let Some(words) = numerators.words().filter(|_| domain.indexed().is_none()) {
            sums.push_wide(run.iter().map(|&(_, term)| i128::from(words[term])).sum());
        } else {
            let numerators = numerators.widened();
            let mut sum = std::mem::take(&mut numerators[run[0].1]);
            run[1..].iter().for_each(|&(_, term)| domain.add_assign(&mut sum, &numerators[term]));
            sums.push(sum);
        }
    }
    Terms::from_sorted(layout, merged_keys, sums, domain)
}
