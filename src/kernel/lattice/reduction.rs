//! A reduced basis of any lattice of integers.
//!
//! Floats do nearly all the work, on the leading bits (Novocin, Stehlé and Villard, "An
//! LLL-reduction algorithm with quasi-linear time complexity", 2011). Then exact arithmetic checks
//! the conditions of Lenstra, Lenstra and Lovász, and takes whatever steps are left (de Weger,
//! 1987).

use super::basis::Basis;
use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::linear::{hermite, integer_determinant, integer_rank, product};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Integers, Ring};
use crate::kernel::poly::size::max_bits;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, DivMod};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::WrappingFrom;

/// Lovász's constant, in hundredths.
const DELTA: u32 = 99;
/// Floats ask a little more at the end, so that the exact check has nothing to swap.
const LAST_DELTA: f64 = 0.995;
const ROUGH_DELTA: f64 = 0.75;
/// So many leading bits are reduced in floats, of which so many are new in a round.
const LEADING_BITS: i64 = 38;
const STEP_BITS: i64 = 24;

pub(crate) fn reduced_basis(rows: &Array<Integer>, budget: &Budget) -> Result<Array<Integer>> {
    let is_basis = integer_rank(rows, budget)? == rows.height();
    let basis = if is_basis { rows.clone() } else { hermite(rows, budget)? };
    exactly(if basis.height() < 2 { basis } else { roughly(basis, budget)? }, budget)
}

/// Each row has beside it the counts of the given rows that make it. Those weigh less in each
/// round, so that the basis is never far from reduced, until they weigh nothing.
fn roughly(given: Array<Integer>, budget: &Budget) -> Result<Array<Integer>> {
    let (rank, bits) = (given.height(), |rows: &Array<Integer>| max_bits(rows.entries()) as i64);
    let (mut counts, mut basis) = (Array::diagonal(rank, &Integer::ONE), given.clone());
    let (mut weight, mut is_last) = (i64::MAX, false);
    while !is_last {
        is_last = weight.saturating_add(bits(&counts)) < 0;
        weight = weight.min(bits(&basis) - bits(&counts)) - STEP_BITS;
        let dropped = bits(&basis).max(weight + bits(&counts)) - LEADING_BITS;
        let leading = |row: usize| {
            let cut = |shift: i64| move |n: &Integer| i64::wrapping_from(&(n >> shift));
            let unit = (0..rank).map(|at| i64::from(at == row));
            let counts = counts.row(row).iter().map(cut(dropped - weight));
            unit.chain(counts).chain(basis.row(row).iter().map(cut(dropped))).collect()
        };
        let mut rough = Basis::new((0..rank).map(leading).collect());
        if !rough.reduce_with(
            if is_last { LAST_DELTA } else { ROUGH_DELTA },
            f64::INFINITY,
            budget,
        )? {
            break;
        }
        let steps = Array::from_fn(rank, rank, |row, at| Integer::from(rough.rows()[row][at]));
        (counts, basis) = (product([&steps, &counts], budget)?, product([&steps, &basis], budget)?);
    }
    // Words that wrapped around would have made another lattice.
    let is_same = *integer_determinant(&counts, budget)?.unsigned_abs_ref() == 1u32;
    Ok(if is_same { basis } else { given })
}

/// A basis with its orthogonalisation, in integers.
struct Orthogonalised {
    basis: Array<Integer>,
    /// The squared volume of the first so many rows.
    volumes: Vec<Integer>,
    /// Gram and Schmidt's coefficient of row j in row k, times the volume of j + 1 rows.
    shares: Vec<Vec<Integer>>,
}

pub(super) fn exactly(basis: Array<Integer>, budget: &Budget) -> Result<Array<Integer>> {
    let mut state = Orthogonalised { basis, volumes: vec![Integer::ONE], shares: Vec::new() };
    let mut k = 0;
    while k < state.basis.height() {
        if k == state.shares.len() {
            state.extend(budget)?;
        }
        budget.check()?;
        if k > 0 && state.swaps(k) {
            k -= 1;
        } else {
            (0..k).rev().for_each(|earlier| state.shorten(k, earlier));
            k += 1;
        }
    }
    Ok(state.basis)
}

impl Orthogonalised {
    fn extend(&mut self, budget: &Budget) -> Result<()> {
        let (k, mut own) = (self.shares.len(), Vec::<Integer>::new());
        for j in 0..=k {
            budget.check()?;
            let mut share: Integer =
                self.basis.row(k).iter().zip(self.basis.row(j)).map(|(a, b)| a * b).sum();
            for (i, other) in self.shares.get(j).unwrap_or(&own).iter().enumerate() {
                share =
                    (share * &self.volumes[i + 1] - &own[i] * other).div_exact(&self.volumes[i]);
            }
            own.push(share);
        }
        self.volumes.extend(own.pop());
        self.shares.push(own);
        Ok(())
    }

    fn shorten(&mut self, k: usize, earlier: usize) {
        let (twice, volume) = (&self.shares[k][earlier] << 1u32, &self.volumes[earlier + 1]);
        if twice.unsigned_abs_ref() > volume.unsigned_abs_ref() {
            let times = (twice + volume).div_mod(volume << 1u32).0;
            let [row, other] = self.basis.two_rows(k, earlier);
            Integers.sub_scaled(row, other, &times);
            let (before, after) = self.shares.split_at_mut(k);
            Integers.sub_scaled(&mut after[0], &before[earlier], &times);
            after[0][earlier] -= times * volume;
        }
    }

    /// Swaps row k with the one before, if that shrinks a volume enough.
    fn swaps(&mut self, k: usize) -> bool {
        self.shorten(k, k - 1);
        let (share, [before, own, after]) =
            (self.shares[k][k - 1].clone(), [k - 1, k, k + 1].map(|at| &self.volumes[at]));
        let swapped = (before * after + &share * &share).div_exact(own);
        if &swapped * Integer::from(100) >= own * Integer::from(DELTA) {
            return false;
        }
        self.basis.swap_rows(k - 1, k);
        self.shares[k].pop();
        self.shares.swap(k - 1, k);
        self.shares[k].push(share.clone());
        for later in &mut self.shares[k + 1..] {
            let old = std::mem::take(&mut later[k]);
            later[k] = (after * &later[k - 1] - &share * &old).div_exact(own);
            later[k - 1] = (&swapped * old + &share * &later[k]).div_exact(after);
        }
        self.volumes[k] = swapped;
        true
    }
}
