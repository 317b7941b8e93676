//! Gröbner bases over Q and finite fields, and the zeros of polynomial systems.
//!
//! F4 finds the basis for the graded reverse lexicographic order, which is by far the cheapest.
//! Other orders start from that. Polynomials have their own storage here, and come and go as
//! [`Terms`] that all have one list of variables and one domain.

mod blocks;
mod columns;
mod elimination;
mod f4;
mod matrix;
mod monomials;
mod order;
mod pairs;
mod parametrisation;
mod points;
mod rational;
mod remainder;
mod residue_ring;
mod sorted;
#[cfg(test)]
mod tests;
mod trace;
mod zeros;

use crate::base::budget::Budget;
use crate::kernel::poly::ring::{Residues, Ring, with_residues};
use crate::kernel::poly::{Domain, Result, Terms};
use f4::{Basis, f4, interreduced};
use itertools::Itertools;
use malachite::Integer;
use monomials::Monomials;
pub(crate) use order::Order;
pub(crate) use parametrisation::Parametrisation;
pub(crate) use points::points;
pub(crate) use remainder::remainder;
use residue_ring::{ResidueRing, Staircase, dimension};
use sorted::Sorted;
use trace::Tracer;
pub(crate) use zeros::{Zeros, zeros};

/// The reduced basis, by descending leading term. Over Q each has coprime integer coefficients and
/// leads with a positive one, and otherwise each is monic.
pub(crate) fn basis(input: &[Terms], order: Order, budget: &Budget) -> Result<Vec<Terms>> {
    let Some(first) = input.first() else { return Ok(Vec::new()) };
    let graded = &mut graded_table(first);
    let mut basis = graded_basis(input, graded, budget)?;
    let (table, is_changed) =
        (&mut Monomials::new(first.variables(), order), order != graded.order);
    match first.domain() {
        _ if !is_changed || is_whole_ring(&basis) => std::mem::swap(table, graded),
        Domain::Fractions(_) => {
            let reordered = |field: &_, table: &mut _, _| {
                Sorted::images(&basis, field)
                    .map(|image| reorder(field, image, graded, table, budget))
                    .transpose()
            };
            basis = rational::from_images(input, table, budget, reordered)?;
        }
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            basis = indexes(
                field,
                reorder(
                    field,
                    Sorted::images(&basis, field).unwrap_or_default(),
                    graded,
                    table,
                    budget,
                )?,
            );
        }),
    }
    let domain = Domain::new(first.domain().modulus(), 1u32.into());
    basis.iter().map(|f| f.to_terms(table, |c| domain.number(c.clone()), budget)).collect()
}

fn graded_table(like: &Terms) -> Monomials {
    Monomials::new(like.variables(), Order { graded: like.variables() })
}

fn is_whole_ring<E>(basis: &[Sorted<E>]) -> bool {
    basis.iter().any(|f| f.leading() == Monomials::ONE)
}

/// For input that is not empty. Residues are given by their indexes.
fn graded_basis(
    input: &[Terms],
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Vec<Sorted<Integer>>> {
    let sorted = Sorted::all(input, table, budget)?;
    match input[0].domain() {
        Domain::Fractions(_) => {
            let mut tracer = Tracer::new(sorted);
            rational::from_images(input, table, budget, |field, table, were_wrong| {
                if were_wrong {
                    tracer.forget();
                }
                tracer.image(field, table, budget)
            })
        }
        Domain::Residues(modulus) => with_residues!(modulus, |field| {
            input[0].domain().require_field(budget)?;
            Ok(indexes(
                field,
                f4(field, &Sorted::images(&sorted, field).unwrap_or_default(), table, budget)?,
            ))
        }),
    }
}

fn indexes<R: Ring>(field: &R, basis: Basis<R>) -> Vec<Sorted<Integer>> {
    let convert = |f: Sorted<R::Element>| Sorted {
        monomials: f.monomials,
        coefficients: f.coefficients.into_iter().map(|c| field.index(c)).collect(),
    };
    basis.into_iter().map(convert).collect()
}

/// From a basis in a graded order to the one in another. With infinitely many zeros it is made
/// homogeneous for a second F4, which can then go a degree at a time.
fn reorder<R: Residues>(
    field: &R,
    basis: Basis<R>,
    from: &mut Monomials,
    to: &mut Monomials,
    budget: &Budget,
) -> Result<Basis<R>> {
    if from.variables() > 0 && dimension(&basis, from, budget)? == 0 {
        let staircase = Staircase::new(&basis, 0..from.variables(), from, budget)?;
        return ResidueRing::new(field, &basis, &staircase, budget)?.basis_in(to);
    }
    let wider = &mut Monomials::new(to.variables() + 1, to.order);
    let homogeneous = basis.into_iter().map(|f| f.moved(from, wider, budget)).try_collect()?;
    let basis = f4(field, &homogeneous, wider, budget)?
        .into_iter()
        .map(|f| f.moved(wider, to, budget))
        .try_collect()?;
    interreduced(field, &basis, to, budget)
}
