//! Faugère's F4 (1999) over a finite field: Buchberger's algorithm, with all the S-polynomials of
//! one degree reduced together as the rows of a matrix.
//!
//! The *S-polynomial* of a pair is the difference of the two multiples, its *halves*, whose leading
//! terms cancel. Whatever is left of one after reduction joins the basis, until nothing is. The
//! cost is that of the eliminations, and can be doubly exponential in the number of variables.

use super::elimination::Eliminator;
use super::matrix::{Matrix, Sources};
use super::monomials::{Id, Monomials};
use super::pairs::Pairs;
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Ring};
use itertools::Itertools;

pub(super) type Basis<R> = Vec<Sorted<<R as Ring>::Element>>;

/// What a run did, without the rows that came to nothing.
#[derive(Default)]
pub(super) struct Trace {
    /// Each matrix, and the terms of the polynomials that it gave. The first is of the input.
    pub(super) steps: Vec<(Matrix, Vec<Vec<Id>>)>,
    /// The one that makes the basis reduced. There is none if the basis is 1.
    pub(super) last: Option<Matrix>,
}

/// The reduced basis, descending. It is quick where the order is graded or the input homogeneous.
pub(super) fn f4<R: Residues>(
    field: &R,
    input: &Basis<R>,
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Basis<R>> {
    traced_f4(field, input, None, table, budget)
}

pub(super) fn traced_f4<R: Residues>(
    field: &R,
    input: &Basis<R>,
    mut trace: Option<&mut Trace>,
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Basis<R>> {
    let mut step = |sources: Sources<R::Element>, table: &mut Monomials| -> Result<_> {
        let polynomials = sources.polynomials;
        let mut matrix = Matrix::new(sources, table, budget)?;
        // Rows that start together are in one block, and the short ones are kept.
        matrix.rows.sort_by_key(|row| (std::cmp::Reverse(row.columns[0]), row.columns.len()));
        let reduced = Eliminator { field, matrix: &matrix, polynomials, budget }.echelon()?;
        if let Some(trace) = trace.as_mut().filter(|_| !reduced.needed.is_empty()) {
            let terms = reduced.polynomials.iter().map(|f| f.monomials.clone()).collect();
            trace.steps.push((matrix.pruned(&reduced.needed), terms));
        }
        Ok(reduced.polynomials)
    };
    let others = &(0..input.len()).map(|at| (Monomials::ONE, at)).collect_vec();
    let mut fresh = step(Sources { polynomials: input, minimal: &[], halves: &[], others }, table)?;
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
            break;
        }
        budget.report("finding a basis", None);
        let sources = Sources { polynomials: &basis, minimal: &pairs.minimal, halves, others: &[] };
        fresh = step(sources, table)?;
    }
    let matrix = minimal_rows(&basis, table, budget)?;
    let reduced =
        Eliminator { field, matrix: &matrix, polynomials: &basis, budget }.with_reduced_tails();
    if let Some(trace) = trace {
        trace.last = Some(matrix);
    }
    reduced
}

/// The reduced form of a basis of monic polynomials, descending.
pub(super) fn interreduced<R: Residues>(
    field: &R,
    basis: &Basis<R>,
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Basis<R>> {
    let matrix = &minimal_rows(basis, table, budget)?;
    Eliminator { field, matrix, polynomials: basis, budget }.with_reduced_tails()
}

/// Its rows are the polynomials whose leading monomials no other divides, descending.
fn minimal_rows<E>(basis: &[Sorted<E>], table: &mut Monomials, budget: &Budget) -> Result<Matrix> {
    let mut minimal = Vec::new();
    for (leading, at) in
        basis.iter().map(Sorted::leading).zip(0..).sorted_by(|a, b| table.compare(a.0, b.0))
    {
        if !minimal.iter().any(|&(lower, _)| table.divides(lower, leading)) {
            minimal.push((leading, at));
        }
    }
    let others = &minimal.iter().rev().map(|&(_, at)| (Monomials::ONE, at)).collect_vec();
    Matrix::new(
        Sources { polynomials: basis, minimal: &minimal, halves: &[], others },
        table,
        budget,
    )
}
