//! Short combinations of many fractions whose sum is nearly an integer, by lattice reduction.
//!
//! A vector of the lattice is a count for each item, followed by columns: the sum of so many of
//! some fractions, less an integer, and scaled. The wanted vectors are short in every column. The
//! digits of a column are fed in a few at a time, so that machine words and floats suffice, and
//! basis vectors too long to take part in a wanted one are dropped (van Hoeij and Novocin, "Gradual
//! sub-lattice reduction and a new complexity for factoring polynomials", 2010).

mod basis;
mod reduction;

use crate::base::budget::{Budget, Halt};
use basis::Basis;
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
pub(crate) use reduction::reduced_basis;

/// The most bits that a column may have above the unit. More would be beyond double precision.
const STEP_BITS: u64 = 24;
const MIN_STEP_BITS: u64 = 6;

/// A lattice that shrinks as columns are fed to it, but always contains every wanted vector.
pub(crate) struct Lattice {
    basis: Basis,
    items: usize,
    /// Whether the counts of each vector are all odd or all even.
    has_one_parity: bool,
    /// Counts are scaled by `2^unit_bits`, at least 4·(items + 1), so that the error of up to
    /// items + 1 from cutting off fractions is small beside them.
    unit_bits: u64,
    step_bits: u64,
    /// A bound on the squared length of a wanted vector.
    bound: f64,
}

/// A fraction for each item, to so many binary places. For a wanted vector, their sum is within one
/// last place of an integer.
pub(crate) struct Column {
    numerators: Vec<Integer>,
    places: u64,
    fed: u64,
    /// Whether it is the last column of the basis.
    is_last: bool,
}

impl Column {
    pub(crate) fn new(numerators: Vec<Integer>, places: u64) -> Self {
        Self { numerators, places, fed: 0, is_last: false }
    }

    /// The last word of each fraction, once so many more places are fed.
    fn advance(&mut self, places: u64) -> Vec<i64> {
        self.fed += places;
        self.numerators
            .iter()
            .map(|n| i64::wrapping_from(&(n >> (self.places - self.fed))))
            .collect()
    }
}

impl Lattice {
    /// The wanted vectors have counts from -1 to 1.
    pub(crate) fn new(items: usize) -> Self {
        Self::start(items, false, STEP_BITS)
    }

    /// The wanted vectors have counts of -1 and 1 only.
    pub(crate) fn of_signs(items: usize) -> Self {
        Self::start(items, true, STEP_BITS)
    }

    fn start(items: usize, has_one_parity: bool, step_bits: u64) -> Self {
        let unit_bits = u64::from((items + 1).ilog2()) + 3;
        let count = |row: usize, column: usize| match has_one_parity {
            true if row + 1 == items => 1,
            true => 2 * i64::from(row == column),
            false => i64::from(row == column),
        };
        let row = |row| (0..items).map(|column| count(row, column) << unit_bits).collect();
        let (basis, bound) =
            (Basis::new((0..items).map(row).collect()), items as f64 * 4f64.powi(unit_bits as i32));
        Self { basis, items, has_one_parity, unit_bits, step_bits, bound }
    }

    /// Reduces the basis further than feeding does, at several times the cost.
    pub(crate) fn deepen(&mut self, budget: &Budget) -> Result<(), Halt> {
        self.basis.deepen(budget)
    }

    pub(crate) fn rank(&self) -> usize {
        self.basis.rows().len()
    }

    /// The counts of each basis vector.
    pub(crate) fn vectors(&self) -> impl Iterator<Item = impl Iterator<Item = i64>> {
        self.basis
            .rows()
            .iter()
            .map(|row| row[..self.items].iter().map(|entry| entry >> self.unit_bits))
    }

    /// The fewest places that make a column worth the dimension that it adds.
    pub(crate) fn useful_places(&self) -> u64 {
        self.unit_bits + self.step_bits + self.rank() as u64 / 3
    }

    /// Feeds some more places of a column, which must be used up before another is begun. Returns
    /// false if it has none left, or if every basis vector is already short in it.
    pub(crate) fn feed(&mut self, column: &mut Column, budget: &Budget) -> Result<bool, Halt> {
        let (width, left) = (self.unit_bits + self.step_bits, column.places - column.fed);
        if left < if column.fed == 0 { width } else { MIN_STEP_BITS } {
            return Ok(false);
        }
        let last = self.basis.rows().iter().map(|row| row[row.len() - 1]).collect_vec();
        let used = last.iter().fold(1, |all, entry| all | entry.unsigned_abs()).ilog2();
        let room = (width + 3).saturating_sub(used.into()).min(left);
        let has_long_entry = |entries: &[i64]| {
            entries.iter().any(|&entry| (entry as f64).powi(2) > 16.0 * self.bound)
        };
        if column.is_last && room >= MIN_STEP_BITS {
            let digits =
                column.advance(room).iter().map(|word| word & ((1 << room) - 1)).collect_vec();
            let entries = self
                .sums(&digits)
                .zip(last)
                .map(|(sum, entry)| (entry << room) + sum)
                .collect_vec();
            if !has_long_entry(&entries) {
                return Ok(false);
            }
            self.basis.replace_last_column(&entries);
        } else {
            let digits =
                column.advance(if column.fed == 0 { width } else { self.step_bits.min(left) });
            let entries =
                self.sums(&digits).map(|sum| sum << (64 - width) >> (64 - width)).collect_vec();
            if !has_long_entry(&entries) {
                return Ok(false);
            }
            // Cutting off each fraction errs by less than 1, and the true sum is below 1 too.
            self.bound += (self.items as f64 + 1.0).powi(2);
            self.basis.add_column(&entries, 1 << width);
            column.is_last = true;
        }
        if !self.basis.reduce(self.bound, budget)? {
            let step_bits = (self.step_bits * 2 / 3).max(MIN_STEP_BITS);
            *self = Self::start(self.items, self.has_one_parity, step_bits);
            column.is_last = false;
        }
        Ok(true)
    }

    /// The sum of count times digit for each basis vector, modulo 2^64.
    fn sums(&self, digits: &[i64]) -> impl Iterator<Item = i64> {
        self.vectors().map(move |counts| {
            counts
                .zip(digits)
                .fold(0, |sum: i64, (count, digit)| sum.wrapping_add(count.wrapping_mul(*digit)))
        })
    }
}
