//! Composition modulo a polynomial, g(h) mod f (Brent and Kung, 1978).
//!
//! With the first k powers of h in a table, each block of k coefficients of g is a linear
//! combination of them. Horner's rule in h^k, the *stride*, joins the blocks. For degree n and k
//! near √n, that is about 2√n products modulo f and n² products of coefficients, where Horner's
//! rule in h would take n products modulo f.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::{self, Dense, Reducer};
use crate::kernel::poly::ring::Residues;

/// Substitutes one inner polynomial into others, from a table of its first powers.
pub(super) struct Composer<'a, R: Residues> {
    field: &'a R,
    reducer: &'a Reducer<'a, R>,
    /// For each coefficient, its value in each of the powers.
    table: Vec<Dense<R>>,
    /// The first power that is not in the table.
    stride: Dense<R>,
}

impl<'a, R: Residues> Composer<'a, R> {
    /// The table is sized for about so many `uses`.
    pub(super) fn new(
        field: &'a R,
        reducer: &'a Reducer<'a, R>,
        inner: &[R::Element],
        uses: usize,
        budget: &Budget,
    ) -> Result<Self> {
        let degree = reducer.degree();
        let row_bytes = degree as f64 * field.bytes(&field.neg(&field.one()));
        let affordable = (budget.max_memory() as f64 / 4.0 / row_bytes) as usize;
        let powers = (degree * uses).isqrt().min(degree).min(affordable).max(1);
        let mut table = Vec::from_iter((0..degree).map(|_| Vec::with_capacity(powers)));
        let mut stride = vec![field.one()];
        for _ in 0..powers {
            let padded = stride.iter().cloned().chain(std::iter::repeat_with(Default::default));
            table.iter_mut().zip(padded).for_each(|(row, c)| row.push(c));
            stride = reducer.mul(&stride, inner, budget)?;
        }
        Ok(Self { field, reducer, table, stride })
    }

    pub(super) fn compose(&self, outer: &[R::Element], budget: &Budget) -> Result<Dense<R>> {
        outer.chunks(self.table[0].len()).rev().try_fold(Vec::new(), |upper, block| {
            let value = self.table.iter().map(|row| self.field.dot(row, block)).collect();
            Ok(dense::add(self.field, value, &self.reducer.mul(&upper, &self.stride, budget)?))
        })
    }
}
