//! Euclid's algorithm over a finite field, and the half-gcd that leaps over half of its steps.

use super::{Dense, add, divide_residues, high, monic, mul, scale, sub};
use crate::budget::Budget;
use crate::parallel::both;
use crate::poly::Result;
use crate::poly::ring::Residues;

/// Below this length, plain remainders beat the half-gcd.
const HALF_GCD_LENGTH: usize = 4000;
/// Below this length, the half-gcd takes its steps one by one.
const HALF_GCD_BASE: usize = 128;

/// From this length, the two rows of a matrix product run in parallel.
const PARALLEL_LENGTH: usize = 1000;

/// The monic gcd.
pub(crate) fn gcd<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    mut g: Dense<R>,
    budget: &Budget,
) -> Result<Dense<R>> {
    while !g.is_empty() {
        let remainder = divide_residues(field, &f, &g, budget)?.1;
        (f, g) = (g, remainder);
        if g.len() >= HALF_GCD_LENGTH {
            [f, g] = half_gcd(field, &f, &g, budget)?.apply(field, [&f, &g], budget)?;
        }
    }
    monic(field, &f)
}

/// The monic gcd `d`, and `s` and `t` of least degree with `s·f + t·g = d`.
pub(crate) fn extended_gcd<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    mut g: Dense<R>,
    budget: &Budget,
) -> Result<[Dense<R>; 3]> {
    let mut steps = Steps::none(field);
    while !g.is_empty() {
        steps.divide(field, &mut f, &mut g, budget)?;
        if g.len() >= HALF_GCD_BASE {
            let leap = half_gcd(field, &f, &g, budget)?;
            [f, g] = leap.apply(field, [&f, &g], budget)?;
            steps = steps.then(field, &leap, budget)?;
        }
    }
    let unit = f.last().map_or(Ok(R::Element::default()), |leading| field.inverse(leading))?;
    Ok([&f, &steps.0[0][0], &steps.0[0][1]].map(|p| scale(field, p, &unit)))
}

/// The matrix that takes a pair of polynomials to a later pair of remainders.
struct Steps<R: Residues>([[Dense<R>; 2]; 2]);

impl<R: Residues> Steps<R> {
    fn none(field: &R) -> Self {
        Self([[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]])
    }

    /// Takes one step, and records it.
    fn divide(
        &mut self,
        field: &R,
        f: &mut Dense<R>,
        g: &mut Dense<R>,
        budget: &Budget,
    ) -> Result<()> {
        let (quotient, remainder) = divide_residues(field, f, g, budget)?;
        *f = std::mem::replace(g, remainder);
        let [upper, lower] = &mut self.0;
        for (above, below) in upper.iter_mut().zip(lower) {
            *above = sub(field, std::mem::take(above), &mul(field, &quotient, below, budget)?);
            std::mem::swap(above, below);
        }
        Ok(())
    }

    fn apply(
        &self,
        field: &R,
        [f, g]: [&[R::Element]; 2],
        budget: &Budget,
    ) -> Result<[Dense<R>; 2]> {
        let row = |[a, b]: &[Dense<R>; 2]| -> Result<_> {
            Ok(add(field, mul(field, a, f, budget)?, &mul(field, b, g, budget)?))
        };
        let (upper, lower) =
            both(f.len() >= PARALLEL_LENGTH, || row(&self.0[0]), || row(&self.0[1]));
        Ok([upper?, lower?])
    }

    fn then(&self, field: &R, later: &Self, budget: &Budget) -> Result<Self> {
        let column =
            |index: usize| later.apply(field, [&self.0[0][index], &self.0[1][index]], budget);
        let ([a, c], [b, d]) = (column(0)?, column(1)?);
        Ok(Self([[a, b], [c, d]]))
    }
}

/// The steps that bring the degree of the second remainder below half that of `f`, which must be
/// the longer. They depend on the top halves only.
fn half_gcd<R: Residues>(
    field: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Steps<R>> {
    let half = f.len() / 2;
    if g.len() <= half || f.len() < HALF_GCD_BASE {
        let (mut steps, mut f, mut g) = (Steps::none(field), f.to_vec(), g.to_vec());
        while g.len() > half {
            steps.divide(field, &mut f, &mut g, budget)?;
        }
        return Ok(steps);
    }
    let mut steps = half_gcd(field, high(f, half), high(g, half), budget)?;
    let [mut f, mut g] = steps.apply(field, [f, g], budget)?;
    if g.len() <= half {
        return Ok(steps);
    }
    steps.divide(field, &mut f, &mut g, budget)?;
    let ignored = 2 * half + 1 - f.len();
    steps.then(field, &half_gcd(field, high(&f, ignored), high(&g, ignored), budget)?, budget)
}
