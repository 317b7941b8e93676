//! Products: estimates what each method would cost, and runs the cheapest.

mod blocks;
mod heap;
mod kronecker;

use super::grid::Grid;
use super::{Layout, Numerators, Terms, checked_exponent};
use crate::base::budget::Budget;
use crate::kernel::poly::size::integer_bytes;
use crate::kernel::poly::{Modulus, Result};

/// Up to this many pairs of terms, planning would cost more than it saves.
const UNPLANNED_PAIRS: usize = 32;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Method {
    /// One dense product in one variable.
    Kronecker,
    /// Sums in a cache-sized array, a block of the result at a time.
    Blocks,
    /// A merge, whose cost does not depend on the degrees.
    Heap,
}

/// Modulo 2, factors with a term for so many exponents are packed with no planning.
const DENSE_BITS: u64 = 8;

/// The keys and numerators of a product, descending.
type Product = (Vec<u64>, Numerators);

impl Terms {
    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.mul_by(None, other, budget)
    }

    /// Multiplies by the given method where it applies, or else by the cheapest.
    pub(super) fn mul_by(
        &self,
        method: Option<Method>,
        other: &Self,
        budget: &Budget,
    ) -> Result<Self> {
        let (a, b) = self.unify(other)?;
        let (a, b) = if a.len() <= b.len() { (&*a, &*b) } else { (&*b, &*a) };
        if a.is_zero() {
            return Ok(a.clone());
        }
        let is_dense =
            |f: &Self| f.len() > UNPLANNED_PAIRS && f.degree(0) / DENSE_BITS < f.len() as u64;
        if method.is_none() && a.is_binary() && is_dense(a) && is_dense(b) {
            let (own, other) =
                (a.to_bits(budget)?, (!std::ptr::eq(a, b)).then(|| b.to_bits(budget)).transpose()?);
            return Self::from_bits(
                &own.mul(other.as_ref().unwrap_or(&own), budget)?,
                &a.domain,
                budget,
            );
        }
        let degrees = a.degrees().into_iter().zip(b.degrees());
        let highest = degrees.map(|(a, b)| u128::from(a) + u128::from(b)).max().unwrap_or(0);
        let layout = Layout::new(a.variables(), checked_exponent(highest)?);
        let planned = method.is_some() || (a.len() > 1 && a.len() * b.len() > UNPLANNED_PAIRS);
        if planned && shares_no_variable(a, b) {
            let term = 8.0 + 8.0 * layout.words() as f64;
            budget.check_room(a.len() as f64 * b.len() as f64 * term)?;
        }
        let grid = planned.then(|| Grid::new(a, b)).flatten();
        let plan = grid.map(|grid| (method.unwrap_or_else(|| cheapest(a, b, &grid, budget)), grid));
        let (keys, numerators) = match plan {
            Some((Method::Kronecker, grid)) => kronecker::multiply(a, b, grid, layout, budget)?,
            Some((Method::Blocks, grid)) if a.domain.indexed().is_none() => {
                blocks::multiply(a, b, &grid, layout, budget)?
            }
            _ => heap::multiply(a, b, layout, budget)?,
        };
        Ok(Self::from_sorted(layout, keys, numerators, a.domain.times(&b.domain)))
    }

    /// The product of any number of factors, paired off so that operands stay alike in size.
    pub(crate) fn product(first: &Self, rest: &[Self], budget: &Budget) -> Result<Self> {
        match rest.split_at(rest.len() / 2) {
            (left, [middle, right @ ..]) => Self::product(first, left, budget)?
                .mul(&Self::product(middle, right, budget)?, budget),
            _ => Ok(first.clone()),
        }
    }
}

/// Then no two pairs of terms meet, and the size of the product is known in advance.
fn shares_no_variable(a: &Terms, b: &Terms) -> bool {
    a.variables() > 1 && {
        let theirs = b.occurring();
        a.occurring().iter().all(|variable| theirs.binary_search(variable).is_err())
    }
}

/// The costs are rough nanoseconds on the benchmark machine.
fn cheapest(a: &Terms, b: &Terms, grid: &Grid, budget: &Budget) -> Method {
    let (a_bits, b_bits) = (a.max_bits() as f64, b.max_bits() as f64);
    let (pairs, cells) = (a.len() as f64 * b.len() as f64, grid.cells() as f64);
    let per_pair = if a.domain.indexed().is_some() {
        100.0
    } else if a_bits + b_bits < 48.0 {
        0.6
    } else if a_bits.max(b_bits) < 64.0 {
        1.0
    } else {
        25.0 + (a_bits / 64.0).ceil() * (b_bits / 64.0).ceil()
    };
    let product_bits = a_bits + b_bits + (a.len() as f64).log2();
    let (cell_cost, cell_bytes) = match a.modulus().and_then(Modulus::word) {
        Some(_) => (0.7 * cells.log2() * ((a_bits + b_bits + cells.log2()) / 49.0).ceil(), 80.0),
        None => (25.0 + 0.4 * product_bits, 4.0 * integer_bytes(product_bits)),
    };
    let kronecker = if a.modulus().is_some_and(Modulus::is_two) && budget.fits(cells) {
        3.0 * (cells / 64.0).powf(1.6) + cells / 8.0
    } else if budget.fits(cells * cell_bytes) {
        cells * cell_cost.min(10.0 + a.len() as f64 * per_pair)
    } else {
        f64::INFINITY
    };
    // A dense product that does not fit is refused at once, where another method would take
    // hours to get as far.
    let dense = (a.len() + b.len()) as f64 > cells / 2.0 && a.len() > UNPLANNED_PAIRS;
    let heap = pairs * (per_pair + 10.0 * (a.len() as f64).log2());
    let blocks = if dense || a.domain.indexed().is_some() || pairs * per_pair >= kronecker {
        f64::INFINITY
    } else {
        pairs * per_pair + blocks::overhead(grid)
    };
    if dense || kronecker <= blocks.min(heap) {
        Method::Kronecker
    } else if blocks <= heap {
        Method::Blocks
    } else {
        Method::Heap
    }
}
