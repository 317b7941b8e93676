//! Products by Kronecker substitution.
//!
//! The number of a monomial's cell in the [`Grid`] serves as the exponent of a single variable,
//! which makes one dense product of the whole. The cost follows the number of cells, however few
//! are filled.

use super::{Grid, Layout, Product, Terms};
use crate::base::budget::Budget;
use crate::kernel::poly::binary::Bits;
use crate::kernel::poly::ring::{Integers, Ring};
use crate::kernel::poly::size::integer_bytes;
use crate::kernel::poly::terms::Numerators;
use crate::kernel::poly::{Modulus, Result};
use crate::kernel::transform::{self, Words};
use malachite::Integer;

pub(super) fn multiply(
    a: &Terms,
    b: &Terms,
    mut grid: Grid,
    layout: Layout,
    budget: &Budget,
) -> Result<Product> {
    let (cells, squaring) = (std::mem::take(&mut grid.factors), std::ptr::eq(a, b));
    if a.modulus().is_some_and(Modulus::is_two) {
        budget.check_room(grid.cells() as f64)?;
        let [a, b] = cells.map(Bits::from_exponents);
        let product = a.mul(if squaring { &a } else { &b }, budget)?;
        budget.check_room((8 * product.weight() * (layout.words() + 1)) as f64)?;
        let mut keys = Vec::with_capacity(product.weight() * layout.words());
        product.exponents().for_each(|cell| grid.push_key(&mut keys, cell, layout));
        return Ok((keys, Numerators::Words(vec![1; product.weight()])));
    }
    // Both factors lie with their highest cell first, and so then does the product.
    let top = cells[0][0] + cells[1][0];
    budget.check_room(16.0 * grid.cells() as f64)?;
    let words =
        a.numerators.words().zip(b.numerators.words()).filter(|_| a.domain.indexed().is_none());
    let lengths = cells.each_ref().map(|cells| (cells[0] - cells[cells.len() - 1]) as usize + 1);
    let bits = (a.max_bits() + b.max_bits()) as f64 + (a.len() as f64).log2();
    let mut numerators = match words {
        Some((f, g)) if let Some(ring) = a.modulus().and_then(Modulus::word) => {
            let [f, g] = spread([f, g], cells, |&word| word as u64);
            let product = ring.convolve(&f, if squaring { &f } else { &g }, usize::MAX, budget)?;
            Numerators::Words(product.into_iter().map(|residue| residue as i64).collect())
        }
        Some((f, g))
            if transform::cost(lengths, bits) < 20.0 * lengths[0] as f64 * lengths[1] as f64 =>
        {
            let [f, g] = spread([f, g], cells, |&word| word);
            multiply_words([&f, if squaring { &f } else { &g }], bits, budget)?
        }
        _ => {
            budget.check_room(grid.cells() as f64 * size_of::<Integer>() as f64)?;
            let [f, g] =
                spread([&a.numerators.integers(), &b.numerators.integers()], cells, Integer::clone);
            let g = if squaring { &f } else { &g };
            match a.domain.indexed() {
                Some(field) => field.convolve(&f, g, usize::MAX, budget)?.into(),
                None => Integers.convolve(&f, g, usize::MAX, budget)?.into(),
            }
        }
    };
    let mut kept = (0..numerators.len() as u64).map(|place| top - place).collect();
    numerators.drop_zeros(&mut kept, 1);
    Ok((grid.keys(kept, layout), numerators))
}

/// The numerators of each factor in their cells, from the highest down.
fn spread<T, E: Clone + Default>(
    [a, b]: [&[T]; 2],
    [a_cells, b_cells]: [Vec<u64>; 2],
    element: impl Fn(&T) -> E,
) -> [Vec<E>; 2] {
    [(a, a_cells), (b, b_cells)].map(|(numerators, cells)| {
        let mut dense = vec![E::default(); (cells[0] - cells[cells.len() - 1]) as usize + 1];
        for (cell, numerator) in cells.iter().zip(numerators) {
            dense[(cells[0] - cell) as usize] = element(numerator);
        }
        dense
    })
}

/// Over Z, where no coefficient of the product has more than so many bits.
fn multiply_words(factors: [&[i64]; 2], bits: f64, budget: &Budget) -> Result<Numerators> {
    let length = factors[0].len() + factors[1].len() - 1;
    budget.check_room(length as f64 * if bits < 63.0 { 8.0 } else { integer_bytes(bits) })?;
    let mut product = Numerators::Words(Vec::with_capacity(length));
    let source = |items| Words { items, value: |word| word };
    transform::convolve(factors, source, bits, length, budget, |digits| {
        if bits < 126.0 {
            digits.double_words().for_each(|n| product.push_wide(n));
        } else {
            digits.integers().for_each(|n| product.push(n));
        }
    })?;
    Ok(product)
}
