//! Exact division of dense polynomials in several variables, a block of the [`Grid`] at a time.
//!
//! The products of the divisor with the quotient so far are added up in an array, as in a product
//! by blocks. Each cell that then differs from the dividend gives a term of the quotient. It costs
//! a step for each pair of terms of the quotient and the divisor, and a scan of each block.

use super::accumulator::{Accumulator, Factor, add_products, with_accumulator};
use super::grid::{Grid, runs};
use super::{Numerators, Terms};
use crate::base::budget::{Budget, Pace};
use crate::kernel::poly::Result;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivRem;
use malachite::base::num::logic::traits::SignificantBits;
use std::collections::BTreeMap;
use std::ops::Range;

const BLOCK_CELLS: u64 = 1 << 12;
/// Scanning this many cells costs about as much as a heap does for one term.
const CELLS_FOR_A_TERM: u64 = 400;
const MIN_DIVISOR_TERMS: usize = 8;

enum Outcome {
    Exact(Terms),
    Inexact,
    /// A coefficient of the quotient has more bits than were allowed for.
    Overflow,
}

pub(super) struct BlockDivision<'a> {
    f: &'a Terms,
    g: &'a Terms,
    grid: Grid,
    /// The quotient's span of exponents in each variable.
    reach: Vec<u64>,
    /// The cells in a block.
    size: u64,
}

impl<'a> BlockDivision<'a> {
    /// `g` is primitive, or modulo a prime monic. `None` where a heap is faster.
    pub(super) fn new(f: &'a Terms, g: &'a Terms) -> Option<Self> {
        if g.len() < MIN_DIVISOR_TERMS || f.is_zero() || f.domain.indexed().is_some() {
            return None;
        }
        let (grid, reach) = Grid::of_quotient(f, g)?;
        let size = grid.block_size(BLOCK_CELLS);
        let blocks = runs(&grid.factors[0], size).len() as u64;
        (size > 1
            && blocks * size / CELLS_FOR_A_TERM <= f.len() as u64
            && 4 * blocks <= f.len() as u64)
            .then_some(Self { f, g, grid, reach, size })
    }

    pub(super) fn quotient(&self, budget: &Budget) -> Result<Option<Terms>> {
        let divisor_bits = self.g.max_bits();
        let mut bits = match self.f.modulus() {
            Some(modulus) => modulus.value().significant_bits(),
            None => (self.f.max_bits().saturating_sub(divisor_bits) + 8).min(63),
        };
        loop {
            let outcome = with_accumulator!([bits, divisor_bits], self.g.len(), |Sum| {
                self.divide::<Sum>(bits, budget)
            });
            match outcome? {
                Outcome::Exact(quotient) => return Ok(Some(quotient)),
                Outcome::Inexact => return Ok(None),
                // Next try whole words, and then integers with no limit.
                Outcome::Overflow => bits = if bits < 63 { 63 } else { 1 << 60 },
            }
        }
    }

    fn divide<A: Accumulator>(&self, bits: u64, budget: &Budget) -> Result<Outcome> {
        let Self { f, g, grid, size, .. } = self;
        let [dividend, divisor] = &grid.factors;
        let (divisor_runs, factors) =
            (runs(divisor, *size), A::Factor::from_numerators(&g.numerators));
        let places: Vec<u32> = divisor.iter().map(|cell| (cell % size) as u32).collect();
        let divisor_run = |terms: &Range<usize>| (&places[terms.clone()], &factors[terms.clone()]);
        // For each block to come, the runs of the quotient and of the divisor that meet there.
        let mut pending: BTreeMap<u64, Vec<(Range<usize>, usize)>> =
            runs(dividend, *size).into_iter().map(|(block, _)| (block, Vec::new())).collect();
        let mut dividend = dividend.iter().zip(f.numerators()).peekable();
        let (mut cells, mut numerators, mut quotient_places, mut quotient_factors) =
            (Vec::new(), Numerators::default(), Vec::new(), Vec::new());
        let (mut sums, mut bytes) = (vec![A::default(); *size as usize], 0.0);
        let pace = &mut Pace::new(budget);
        while let Some((block, pairs)) = pending.pop_last() {
            for (terms, run) in pairs {
                budget.check()?;
                add_products(
                    &mut sums,
                    (&quotient_places[terms.clone()], &quotient_factors[terms]),
                    divisor_run(&divisor_runs[run].1),
                    pace,
                )?;
            }
            let (first, mut end) = (cells.len(), sums.len());
            loop {
                let next = dividend
                    .peek()
                    .and_then(|(cell, _)| cell.checked_sub(block * size))
                    .map(|place| place as usize);
                let start = next.unwrap_or(0);
                let Some(place) = sums[start..end]
                    .iter()
                    .rposition(|sum| *sum != A::default())
                    .map(|at| start + at)
                    .or(next)
                else {
                    break;
                };
                let cell = block * size + place as u64;
                let numerator =
                    dividend.next_if(|term| *term.0 == cell).unwrap_or((&0, Default::default())).1;
                let Some(digit) =
                    self.digit(&*numerator - std::mem::take(&mut sums[place]).into_integer())
                else {
                    return Ok(Outcome::Inexact);
                };
                end = place;
                if digit == 0 {
                    continue;
                }
                let Some(cell) =
                    cell.checked_sub(divisor[0]).filter(|&cell| grid.is_within(cell, &self.reach))
                else {
                    return Ok(Outcome::Inexact);
                };
                if digit.significant_bits() > bits {
                    return Ok(Outcome::Overflow);
                }
                quotient_places.push((cell % size) as u32);
                quotient_factors.push(A::Factor::from_integer(&digit));
                add_products(
                    &mut sums,
                    (&quotient_places[cells.len()..], &quotient_factors[cells.len()..]),
                    divisor_run(&(1..divisor_runs[0].1.end)),
                    pace,
                )?;
                cells.push(cell);
                numerators.push(digit);
                bytes += 2.0 * numerators.bytes_from(cells.len() - 1) + 24.0;
                budget.check_size(bytes)?;
            }
            for (run, (lower, _)) in
                divisor_runs.iter().enumerate().skip(1).filter(|_| first < cells.len())
            {
                pending
                    .entry(block - divisor_runs[0].0 + lower)
                    .or_default()
                    .push((first..cells.len(), run));
            }
        }
        Ok(Outcome::Exact(Terms::from_sorted(
            f.layout,
            grid.keys(cells, f.layout),
            numerators,
            f.domain.clone(),
        )))
    }

    /// The coefficient of the quotient that accounts for what is left in a cell, if there is one.
    fn digit(&self, left: Integer) -> Option<Integer> {
        match self.f.modulus() {
            _ if left == 0 => Some(left),
            Some(modulus) => Some(modulus.reduce(&left)),
            None => {
                let (digit, excess) = left.div_rem(&*self.g.numerator_at(0));
                (excess == 0).then_some(digit)
            }
        }
    }
}
