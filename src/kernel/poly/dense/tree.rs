//! Values at many points, and interpolation through them, by a tree of products.
//!
//! Each node holds the product of x - a over its points a. Values come down the tree as the
//! leading terms of f / node in powers of 1/x, which costs a product where a remainder would cost a
//! division (Bernstein, "Scaled remainder trees", 2004). Both take n·log² n steps.

use super::{Dense, add, derivative, high, invert_series, low, mul, mul_low, trimmed};
use crate::base::budget::Budget;
use crate::base::parallel::both;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;

/// From this many points, the two halves run in parallel.
const PARALLEL_POINTS: usize = 2000;

pub(crate) struct Tree<'a, R: Residues> {
    ring: &'a R,
    product: Dense<R>,
    halves: Option<Box<[Self; 2]>>,
}

impl<'a, R: Residues> Tree<'a, R> {
    /// For at least one point.
    pub(crate) fn new(ring: &'a R, points: &[R::Element], budget: &Budget) -> Result<Self> {
        if let [point] = points {
            return Ok(Self { ring, product: vec![ring.neg(point), ring.one()], halves: None });
        }
        let (left, right) = points.split_at(points.len() / 2);
        let (left, right) = both(
            points.len() >= PARALLEL_POINTS,
            || Self::new(ring, left, budget),
            || Self::new(ring, right, budget),
        );
        let halves = [left?, right?];
        let product = mul(ring, &halves[0].product, &halves[1].product, budget)?;
        Ok(Self { ring, product, halves: Some(Box::new(halves)) })
    }

    /// The product of x - a over all the points.
    pub(crate) fn product(&self) -> &[R::Element] {
        &self.product
    }

    fn count(&self) -> usize {
        self.product.len() - 1
    }

    /// The values of a polynomial that has at most as many coefficients as there are points.
    pub(super) fn values(&self, f: &[R::Element], budget: &Budget) -> Result<Dense<R>> {
        let reversed = |f: &[R::Element], length: usize| -> Dense<R> {
            (0..length).rev().map(|at| f.get(at).cloned().unwrap_or_default()).collect()
        };
        let count = self.count();
        let inverse = invert_series(self.ring, &reversed(&self.product, count + 1), count, budget)?;
        let tail = mul_low(self.ring, &reversed(f, count), &inverse, count, budget)?;
        self.descend(&reversed(&tail, count), budget)
    }

    /// `tail` is the fractional part of f / product, times x^count and rounded down.
    fn descend(&self, tail: &[R::Element], budget: &Budget) -> Result<Dense<R>> {
        let Some([left, right]) = self.halves.as_deref() else {
            return Ok(vec![tail.first().cloned().unwrap_or_default()]);
        };
        let values = |own: &Self, other: &Self| {
            let product = mul_low(self.ring, tail, &other.product, self.count(), budget)?;
            own.descend(low(high(&product, other.count()), own.count()), budget)
        };
        let (lower, upper) =
            both(self.count() >= PARALLEL_POINTS, || values(left, right), || values(right, left));
        Ok([lower?, upper?].concat())
    }

    /// For each point, the reciprocal of the product of its differences from the others.
    pub(crate) fn weights(&self, budget: &Budget) -> Result<Dense<R>> {
        let products = self.values(&derivative(self.ring, &self.product), budget)?;
        products.iter().map(|product| self.ring.inverse(product)).collect()
    }

    /// The polynomial of least degree that has these values, by Lagrange's formula.
    pub(crate) fn interpolate(
        &self,
        values: &[R::Element],
        weights: &[R::Element],
        budget: &Budget,
    ) -> Result<Dense<R>> {
        let numerators: Dense<R> = values
            .iter()
            .zip(weights)
            .map(|(value, weight)| self.ring.mul(value, weight))
            .collect();
        self.combine(&numerators, budget).map(trimmed)
    }

    /// The numerator of the sum of `numerators[i] / (x - point i)`.
    fn combine(&self, numerators: &[R::Element], budget: &Budget) -> Result<Dense<R>> {
        let Some([left, right]) = self.halves.as_deref() else { return Ok(numerators.to_vec()) };
        let part = |own: &Self, numerators, other: &Self| {
            mul(self.ring, &own.combine(numerators, budget)?, &other.product, budget)
        };
        let (lower, upper) = numerators.split_at(left.count());
        let (lower, upper) = both(
            self.count() >= PARALLEL_POINTS,
            || part(left, lower, right),
            || part(right, upper, left),
        );
        Ok(add(self.ring, lower?, &upper?))
    }
}
