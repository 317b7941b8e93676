//! Faugère's F4 (1999) over a finite field: Buchberger's algorithm, with all the S-polynomials of
//! one degree reduced together as the rows of a matrix.
//!
//! The *S-polynomial* of a pair is the difference of the two multiples, its *halves*, whose leading
//! terms cancel. Whatever is left of one after reduction joins the basis, until nothing is. The
//! cost is that of the eliminations, and can be doubly exponential in the number of variables.

use super::matrix::{Eliminator, Matrix, Sources};
use super::monomials::Monomials;
use super::pairs::Pairs;
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Ring};
use itertools::Itertools;

pub(super) type Basis<R> = Vec<Sorted<<R as Ring>::Element>>;

/// The reduced basis, descending. It is quick where the order is graded or the input homogeneous.
pub(super) fn f4<R: Residues>(
    field: &R,
    input: &Basis<R>,
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Basis<R>> {
    let others = (0..input.len()).map(|at| (Monomials::ONE, at)).collect_vec();
    let matrix = Matrix::new(
        Sources { polynomials: input, minimal: &[], halves: &[], others: &others },
        table,
        budget,
    )?;
    let mut fresh = Eliminator::new(field, &matrix, budget).echelon()?;
    let (mut basis, mut pairs) = (Vec::new(), Pairs::default());
    loop {
        // They descend, so none is divisible by one before it.
        for polynomial in fresh {
            if polynomial.leading() == Monomials::ONE {
                return Ok(vec![polynomial]);
            }
            pairs.add(polynomial.leading(), table, budget)?;
            basis.push(polynomial);
        }
        let halves = &pairs.take_lowest(table, budget)?;
        if halves.is_empty() {
            return interreduced(field, &basis, table, budget);
        }
        budget.report("finding a basis", None);
        let sources = Sources { polynomials: &basis, minimal: &pairs.minimal, halves, others: &[] };
        fresh = Eliminator::new(field, &Matrix::new(sources, table, budget)?, budget).echelon()?;
    }
}

/// The reduced form of a basis of monic polynomials, descending.
pub(super) fn interreduced<R: Residues>(
    field: &R,
    basis: &Basis<R>,
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Basis<R>> {
    let mut minimal = Vec::new();
    for (leading, at) in
        basis.iter().map(Sorted::leading).zip(0..).sorted_by(|a, b| table.compare(a.0, b.0))
    {
        if !minimal.iter().any(|&(lower, _)| table.divides(lower, leading)) {
            minimal.push((leading, at));
        }
    }
    let others = &minimal.iter().rev().map(|&(_, at)| (Monomials::ONE, at)).collect_vec();
    let matrix = Matrix::new(
        Sources { polynomials: basis, minimal: &minimal, halves: &[], others },
        table,
        budget,
    )?;
    let mut eliminator = Eliminator::new(field, &matrix, budget);
    matrix
        .rows
        .iter()
        .map(|row| {
            eliminator
                .reduce(&row.columns, row.coefficients, 1)
                .map(|row| eliminator.polynomial(row))
        })
        .collect()
}
