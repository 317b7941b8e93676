//! Numbers the monomials that a product can have, as the cells of a box.

use super::{Layout, Terms};
use malachite::base::num::arithmetic::traits::Gcd;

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
        let cells = |terms: &Terms, corner: &[u64]| -> Vec<u64> {
            if let ([low], 1) = (corner, step) {
                return terms.keys.iter().map(|exponent| exponent - low).collect();
            }
            let cell = |term| {
                itertools::izip!(terms.exponents(term), corner, &sides)
                    .fold(0, |cell, (exponent, low, side)| cell * side + (exponent - low) / step)
            };
            (0..terms.len()).map(cell).collect()
        };
        let factors = [cells(a, &corners[0]), cells(b, &corners[1])];
        Some(Self { sides, origin, step, factors })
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

impl Terms {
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
