//! LLL reduction of an exact integer basis, steered by floating point.
//!
//! The *triangle* is the basis in orthonormal coordinates, so its diagonal holds the Gram-Schmidt
//! lengths. Each row is *size-reduced*, by subtracting multiples of earlier rows, and changes
//! places with the row before it if that shortens the earlier diagonal entry enough (Lenstra,
//! Lenstra and Lovász, 1982). A step costs up to the rank times the length of a row.
//!
//! The basis changes by integer row operations only. The triangle is updated alongside, and is
//! computed afresh from the exact rows before any of them is dropped.

use crate::base::budget::{Budget, Halt};
use crate::base::vectors::vectorised;

/// Lovász's constant: rows swap if that cuts a squared diagonal entry below this part of itself.
const DELTA: f64 = 0.9;
/// The same for [`Basis::deepen`].
const DEEP_DELTA: f64 = 0.99;
/// [`Basis::deepen`] stops after this many steps times the cube of the rank.
const DEEP_STEPS: usize = 8;
/// Size reduction stops short of a half, so that rounding errors cannot make it cycle.
const ETA: f64 = 0.52;
/// A vector that uses the last row is at least as long as its diagonal entry. The row is dropped if
/// the square of that passes the bound by this factor, an unproven allowance for rounding.
const MARGIN: f64 = 1.02;
/// A reduced basis has far shorter entries. With longer ones, its triangle could not be trusted.
const MAX_ENTRY_BITS: u32 = 42;

pub(super) struct Basis {
    rows: Vec<Vec<i64>>,
    /// The rows in an orthonormal basis in which row k has k + 1 coordinates.
    triangle: Vec<Vec<f64>>,
}

impl Basis {
    pub(super) fn new(rows: Vec<Vec<i64>>) -> Self {
        Self { rows, triangle: Vec::new() }
    }

    pub(super) fn rows(&self) -> &[Vec<i64>] {
        &self.rows
    }

    /// Adds a column whose entries count modulo `modulus`.
    pub(super) fn add_column(&mut self, column: &[i64], modulus: i64) {
        let mut first = vec![0; self.rows[0].len()];
        first.push(modulus);
        self.rows.iter_mut().zip(column).for_each(|(row, &entry)| row.push(entry));
        self.rows.insert(0, first);
    }

    pub(super) fn replace_last_column(&mut self, column: &[i64]) {
        for (row, &entry) in self.rows.iter_mut().zip(column) {
            row.pop();
            row.push(entry);
        }
    }

    /// Reduces the basis, and drops the rows that no vector of squared length up to `bound` needs.
    /// Returns false if floats were not precise enough, which leaves the basis useless.
    pub(super) fn reduce(&mut self, bound: f64, budget: &Budget) -> Result<bool, Halt> {
        self.reduce_with(DELTA, bound, budget)
    }

    pub(super) fn reduce_with(
        &mut self,
        delta: f64,
        bound: f64,
        budget: &Budget,
    ) -> Result<bool, Halt> {
        vectorised!(self.reduce_in_vectors(delta, bound, budget))
    }

    #[inline(always)]
    fn reduce_in_vectors(&mut self, delta: f64, bound: f64, budget: &Budget) -> Result<bool, Halt> {
        self.triangulate(budget)?;
        let (mut k, mut steps) = (1, 0);
        while k < self.rows.len() {
            steps += 8;
            budget.check_at(steps)?;
            self.shorten(k, k - 1);
            let (previous, row) = (self.triangle[k - 1][k - 1], &self.triangle[k]);
            if delta * previous * previous > row[k - 1] * row[k - 1] + row[k] * row[k] {
                self.swap_down(k);
                k = (k - 1).max(1);
            } else {
                for earlier in (0..k - 1).rev() {
                    self.shorten(k, earlier);
                }
                k += 1;
            }
        }
        if self.rows.iter().flatten().any(|entry| entry.unsigned_abs() >> MAX_ENTRY_BITS > 0) {
            return Ok(false);
        }
        let needed = |triangle: &[Vec<f64>]| {
            triangle
                .iter()
                .enumerate()
                .rposition(|(k, row)| row[k] * row[k] <= MARGIN * bound)
                .map_or(1, |last| last + 1)
        };
        if needed(&self.triangle) < self.rows.len() {
            self.triangulate(budget)?;
            self.rows.truncate(needed(&self.triangle));
        }
        Ok(true)
    }

    /// Moves each row down to wherever that lowers the product of the volumes of the leading rows
    /// most, until no move does (Fontein, Schneider and Wagner, "PotLLL", 2014).
    pub(super) fn deepen(&mut self, budget: &Budget) -> Result<(), Halt> {
        vectorised!(self.deepen_in_vectors(budget))
    }

    #[inline(always)]
    fn deepen_in_vectors(&mut self, budget: &Budget) -> Result<(), Halt> {
        self.triangulate(budget)?;
        let (mut k, most_steps) = (1, DEEP_STEPS * self.rows.len().pow(3));
        for step in 0..most_steps {
            if k >= self.rows.len() {
                break;
            }
            budget.check_at(step)?;
            for earlier in (0..k).rev() {
                self.shorten(k, earlier);
            }
            let row = &self.triangle[k];
            let (mut length, mut gain, mut best) = (row[k] * row[k], 1.0, (DEEP_DELTA, k));
            for place in (0..k).rev() {
                length += row[place] * row[place];
                gain *= length / self.triangle[place][place].powi(2);
                best = if gain < best.0 { (gain, place) } else { best };
            }
            for place in (best.1 + 1..=k).rev() {
                self.swap_down(place);
            }
            k = best.1 + 1;
        }
        Ok(())
    }

    /// Subtracts the nearest multiple of an earlier row.
    #[inline(always)]
    fn shorten(&mut self, k: usize, earlier: usize) {
        let (lower, upper) = self.triangle.split_at_mut(k);
        let (row, other) = (&mut upper[0], &lower[earlier]);
        if row[earlier].abs() <= ETA * other[earlier].abs() {
            return;
        }
        let ratio = row[earlier] / other[earlier];
        let times = (ratio + 0.5f64.copysign(ratio)) as i64;
        row.iter_mut().zip(other).for_each(|(a, b)| *a -= times as f64 * b);
        let (lower, upper) = self.rows.split_at_mut(k);
        let entries = upper[0].iter_mut().zip(&lower[earlier]);
        // Entries may wrap on the way, but they end small, and so exact.
        match times {
            1 => entries.for_each(|(a, b)| *a = a.wrapping_sub(*b)),
            -1 => entries.for_each(|(a, b)| *a = a.wrapping_add(*b)),
            _ => entries.for_each(|(a, b)| *a = a.wrapping_sub(b.wrapping_mul(times))),
        }
    }

    /// Exchanges rows k - 1 and k, and restores the triangle with a Givens rotation.
    #[inline(always)]
    fn swap_down(&mut self, k: usize) {
        self.rows.swap(k - 1, k);
        self.triangle.swap(k - 1, k);
        self.triangle[k].push(0.0);
        let (a, b) = (self.triangle[k - 1][k - 1], self.triangle[k - 1][k]);
        let length = (a * a + b * b).sqrt();
        let (cosine, sine) = (a / length, b / length);
        for row in &mut self.triangle[k - 1..] {
            (row[k - 1], row[k]) =
                (cosine * row[k - 1] + sine * row[k], cosine * row[k] - sine * row[k - 1]);
        }
        self.triangle[k - 1].pop();
    }

    /// Householder's reflections, which stay accurate where Gram and Schmidt's method does not.
    #[inline(always)]
    fn triangulate(&mut self, budget: &Budget) -> Result<(), Halt> {
        // The newest column is the long one, and is best taken first.
        self.triangle = self
            .rows
            .iter()
            .map(|row| row.iter().rev().map(|&entry| entry as f64).collect())
            .collect();
        for k in 0..self.triangle.len() {
            budget.check()?;
            let mut normal = self.triangle[k].split_off(k);
            let length = dot(&normal, &normal).sqrt().copysign(normal[0]);
            normal[0] += length;
            self.triangle[k].push(-length);
            for row in &mut self.triangle[k + 1..] {
                let scale = dot(&row[k..], &normal) / (length * normal[0]);
                row[k..].iter_mut().zip(&normal).for_each(|(a, b)| *a -= scale * b);
            }
        }
        Ok(())
    }
}

/// Eight sums side by side, which the compiler may not make of one by itself.
#[inline(always)]
fn dot(a: &[f64], b: &[f64]) -> f64 {
    let ((a_blocks, a_rest), (b_blocks, b_rest)) = (a.as_chunks::<8>(), b.as_chunks::<8>());
    let add = |sums: [f64; 8], (a, b): (&[f64; 8], &[f64; 8])| {
        std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane])
    };
    let sums = a_blocks.iter().zip(b_blocks).fold([0.0; 8], add);
    sums.iter().sum::<f64>() + a_rest.iter().zip(b_rest).map(|(a, b)| a * b).sum::<f64>()
}
