//! The zeros of a system that lie in its finite field, found one coordinate at a time.
//!
//! With finitely many zeros over the closure, the first coordinate is a root of its minimal
//! polynomial, the *eliminant*. Otherwise every element of the field is tried for it. Each value
//! leaves a system in one variable fewer.

use super::residue_ring::{ResidueRing, Staircase, dimension};
use super::sorted::Sorted;
use super::{Zeros, graded_basis, graded_table, is_whole_ring};
use crate::base::budget::Budget;
use crate::base::stack::deep;
use crate::kernel;
use crate::kernel::poly::ring::{Residues, with_residues};
use crate::kernel::poly::{Domain, Modulus, Number, Result, Terms};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::Pow;

/// A curve or a surface is searched if it has up to about this many points.
const MOST_POINTS: u32 = 1 << 20;

type Points = Vec<Vec<Number>>;

/// Ascending. They count as infinite if they are too many to list. The input is not empty.
pub(crate) fn points(input: &[Terms], modulus: &Modulus, budget: &Budget) -> Result<Zeros<Points>> {
    let (count, domain) = (input[0].variables(), Domain::Residues(modulus.clone()));
    if input.iter().any(|f| f.is_constant() && !f.is_zero()) {
        return Ok(Zeros::None);
    } else if count == 0 {
        return Ok(Zeros::Finite(vec![Vec::new()]));
    }
    let size = with_residues!(modulus, |field| field.size());
    let (eliminant, dimension) = eliminant(input, modulus, budget)?;
    let values = match dimension {
        0 => {
            kernel::rational_roots(&eliminant, budget)?.into_iter().map(|root| root.0).collect_vec()
        }
        _ if (&size).pow(dimension.min(64) as u64) > MOST_POINTS => {
            return Ok(Zeros::Infinite(dimension));
        }
        _ => (0..MOST_POINTS)
            .take_while(|index| size > *index)
            .map(|index| domain.number(index.into()))
            .collect(),
    };
    let mut all = Vec::new();
    for value in values {
        budget.check_room((all.len() * count * size_of::<Number>()) as f64)?;
        let fix = |f: &Terms| {
            f.specialise(&[(0, value.clone())], budget)?.rearranged(
                count - 1,
                |old| old - 1,
                budget,
            )
        };
        let rest: Vec<Terms> = input.iter().map(fix).try_collect()?;
        match deep(|| points(&rest, modulus, budget))? {
            Zeros::None => {}
            Zeros::Finite(tails) => {
                all.extend(tails.into_iter().map(|tail| [vec![value.clone()], tail].concat()))
            }
            infinite => return Ok(infinite),
        }
    }
    Ok(Zeros::Finite(all))
}

/// The dimension of the zeros, and if that is 0 a polynomial whose roots are their first
/// coordinates.
fn eliminant(input: &[Terms], modulus: &Modulus, budget: &Budget) -> Result<(Terms, usize)> {
    let one = Terms::constant(1, &modulus.integer(1));
    if input[0].variables() == 1 {
        let shared = input.iter().try_fold(one.zero(), |all, f| kernel::gcd(&all, f, budget))?;
        let dimension = usize::from(shared.is_zero());
        return Ok((shared, dimension));
    }
    let table = &mut graded_table(&input[0]);
    let basis = graded_basis(input, table, budget)?;
    if is_whole_ring(&basis) {
        return Ok((one, 0));
    } else if let dimension @ 1.. = dimension(&basis, table, budget)? {
        return Ok((one, dimension));
    }
    let staircase = Staircase::new(&basis, [0], table, budget)?;
    with_residues!(modulus, |field| {
        let ring = ResidueRing::new(
            field,
            &Sorted::images(&basis, field).unwrap_or_default(),
            &staircase,
            budget,
        )?;
        Ok((
            Terms::from_elements(
                field,
                ring.minimal_polynomial(&ring.variable(0))?.0,
                one.domain().clone(),
            ),
            0,
        ))
    })
}
