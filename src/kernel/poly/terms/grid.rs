//! Numbers the monomials that a product can have, as the cells of a box.

use super::{Layout, Terms};
use malachite::base::num::arithmetic::traits::Gcd;
use std::ops::Range;

/// The smallest box round a product's exponent vectors. Cell numbers keep the order of terms,
/// and the cell of a product of terms is the sum of their cells.
pub(super) struct Grid {
    /// The number of different exponents of each variable.
    sides: Vec<u64>,
    /// The product's lowest exponents.
    origin: Vec<u64>,
    /// The gap between neighbouring exponents.
    step: u64,
    /// The cells of the terms of the two factors, descending.
    pub(super) factors: [Vec<u64>; 2],
}

impl Grid {
    /// `None` if the cells are too many to number in a word.
    pub(super) fn new(a: &Terms, b: &Terms) -> Option<Self> {
        let corners = [a.lowest_exponents(), b.lowest_exponents()];
        let step =
            if a.variables() == 1 { a.exponent_step().gcd(b.exponent_step()).max(1) } else { 1 };
        let origin: Vec<u64> = corners[0].iter().zip(&corners[1]).map(|(a, b)| a + b).collect();
        let sides: Vec<u64> = itertools::izip!(a.degrees(), b.degrees(), &origin)
            .map(|(a, b, low)| (a + b - low) / step + 1)
            .collect();
        sides.iter().try_fold(1u64, |cells, &side| cells.checked_mul(side))?;
        let factors = [a.cells(&corners[0], &sides, step), b.cells(&corners[1], &sides, step)];
        Some(Self { sides, origin, step, factors })
    }

    /// The box of a dividend, moved so that [`keys`](Self::keys) gives those of the quotient. Its
    /// factors are `f` and `g`. With it comes the quotient's span of exponents in each variable.
    /// `None` if the cells are too many, or the divisor does not fit.
    pub(super) fn of_quotient(f: &Terms, g: &Terms) -> Option<(Self, Vec<u64>)> {
        let less = |a: &[u64], b: &[u64]| {
            a.iter().zip(b).map(|(a, b)| a.checked_sub(*b)).collect::<Option<Vec<_>>>()
        };
        let corners = [f.lowest_exponents(), g.lowest_exponents()];
        let (origin, spans) = (less(&corners[0], &corners[1])?, less(&f.degrees(), &corners[0])?);
        let reach = less(&spans, &less(&g.degrees(), &corners[1])?)?;
        let sides: Vec<u64> = spans.iter().map(|span| span + 1).collect();
        sides.iter().try_fold(1u64, |cells, &side| cells.checked_mul(side))?;
        let factors = [f.cells(&corners[0], &sides, 1), g.cells(&corners[1], &sides, 1)];
        Some((Self { sides, origin, step: 1, factors }, reach))
    }

    /// Whether a cell is at most so many steps along each side.
    pub(super) fn is_within(&self, mut cell: u64, reach: &[u64]) -> bool {
        self.sides.iter().zip(reach).rev().all(|(side, reach)| {
            let steps = cell % side;
            cell /= side;
            steps <= *reach
        })
    }

    pub(super) fn cells(&self) -> u64 {
        self.sides.iter().product()
    }

    /// The size of the largest block of at most `limit` cells that spans whole trailing sides, so
    /// that adding cells never carries from one block into the next.
    pub(super) fn block_size(&self, limit: u64) -> u64 {
        let sizes = self.sides.iter().rev().scan(1, |size, side| {
            *size *= side;
            Some(*size)
        });
        sizes.take_while(|&size| size <= limit).last().unwrap_or(1)
    }

    pub(super) fn keys(&self, mut cells: Vec<u64>, layout: Layout) -> Vec<u64> {
        if let [low] = self.origin[..] {
            cells.iter_mut().for_each(|cell| *cell = low + *cell * self.step);
            return cells;
        }
        let mut keys = Vec::with_capacity(cells.len() * layout.words());
        cells.into_iter().for_each(|cell| self.push_key(&mut keys, cell, layout));
        keys
    }

    /// Appends the key of a cell.
    pub(super) fn push_key(&self, keys: &mut Vec<u64>, mut cell: u64, layout: Layout) {
        if let [low] = self.origin[..] {
            return keys.push(low + cell * self.step);
        }
        let powers = self.sides.iter().zip(&self.origin).enumerate().rev();
        layout.push(
            keys,
            powers.map(|(variable, (side, low))| {
                let offset = cell % side;
                cell /= side;
                (variable, low + offset * self.step)
            }),
        );
    }
}

/// The block number and the terms of each run of cells that share a block.
pub(super) fn runs(cells: &[u64], size: u64) -> Vec<(u64, Range<usize>)> {
    let mut runs: Vec<(u64, Range<usize>)> = Vec::new();
    for (term, cell) in cells.iter().enumerate() {
        match runs.last_mut() {
            Some((block, terms)) if *cell >= *block * size => terms.end += 1,
            _ => runs.push((cell / size, term..term + 1)),
        }
    }
    runs
}

impl Terms {
    fn cells(&self, corner: &[u64], sides: &[u64], step: u64) -> Vec<u64> {
        if let [low] = corner {
            let cell = |exponent| if step == 1 { exponent - low } else { (exponent - low) / step };
            return self.keys.iter().map(cell).collect();
        }
        let cell = |term| {
            itertools::izip!(self.exponents(term), corner, sides)
                .fold(0, |cell, (exponent, low, side)| cell * side + exponent - low)
        };
        (0..self.len()).map(cell).collect()
    }

    /// In one variable, the greatest common divisor of the gaps between exponents.
    pub(crate) fn exponent_step(&self) -> u64 {
        let mut step = 0;
        for pair in self.keys.windows(2) {
            step = step.gcd(pair[0] - pair[1]);
            if step == 1 {
                break;
            }
        }
        step
    }
}
