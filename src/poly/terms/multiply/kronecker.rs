//! Kronecker substitution: the cells of the grid are the exponents of one dense product.

use super::{Grid, Layout, Product, Terms};
use crate::budget::Budget;
use crate::poly::binary::Bits;
use crate::poly::ring::{Integers, Ring};
use crate::poly::{Modulus, Result};
use malachite::Integer;
use malachite::base::num::basic::traits::One;

pub(super) fn multiply(
    a: &Terms,
    b: &Terms,
    grid: &Grid,
    layout: Layout,
    budget: &Budget,
) -> Result<Product> {
    let [a_cells, b_cells] = &grid.factors;
    let other = (!std::ptr::eq(a, b)).then_some(b);
    if a.modulus().is_some_and(Modulus::is_two) {
        budget.check_room(grid.cells() as f64)?;
        let pack = |cells: &[u64]| Bits::from_exponents(cells.iter().copied());
        let (a, b) = (pack(a_cells), other.map(|_| pack(b_cells)));
        let product = a.mul(b.as_ref().unwrap_or(&a), budget)?;
        budget
            .check_room((product.weight() * (8 * layout.words() + size_of::<Integer>())) as f64)?;
        let mut keys = Vec::with_capacity(product.weight() * layout.words());
        product.exponents().for_each(|cell| grid.push_key(&mut keys, cell, layout));
        return Ok((keys, vec![Integer::ONE; product.weight()]));
    }
    budget.check_room(grid.cells() as f64 * size_of::<Integer>() as f64)?;
    let mut numerators = match a.modulus().and_then(|modulus| modulus.word()) {
        Some(ring) => {
            let (a, b) = (spread(ring, a, a_cells), other.map(|b| spread(ring, b, b_cells)));
            let product = ring.convolve(&a, b.as_ref().unwrap_or(&a), usize::MAX, budget)?;
            product.into_iter().map(Integer::from).collect()
        }
        None if let Some(field) = a.domain.indexed() => {
            let (a, b) = (spread(field, a, a_cells), other.map(|b| spread(field, b, b_cells)));
            field.convolve(&a, b.as_ref().unwrap_or(&a), usize::MAX, budget)?
        }
        None => {
            let other = other.map(|b| spread(&Integers, b, b_cells));
            Integers::convolve_owned(spread(&Integers, a, a_cells), other, usize::MAX, budget)?
        }
    };
    numerators.reverse();
    let mut cell = numerators.len() as u64;
    let mut keys = Vec::with_capacity(numerators.len());
    numerators.retain(|numerator| {
        cell -= 1;
        *numerator != 0u32 && {
            grid.push_key(&mut keys, cell, layout);
            true
        }
    });
    numerators.shrink_to_fit();
    keys.shrink_to_fit();
    Ok((keys, numerators))
}

fn spread<R: Ring>(ring: &R, terms: &Terms, cells: &[u64]) -> Vec<R::Element> {
    let mut dense = vec![R::Element::default(); cells[0] as usize + 1];
    for (&cell, numerator) in cells.iter().zip(&terms.numerators) {
        dense[cell as usize] = ring.element(numerator);
    }
    dense
}
