//! Johnson's method: merges the rows of the multiplication table with a heap.

use super::{Layout, Product, Terms};
use crate::big::WORKSPACE;
use crate::budget::Budget;
use crate::poly::Result;
use crate::poly::ring::Residues;
use crate::poly::size::{bytes_of, integer_bytes, max_bits};
use crate::poly::terms::merge::{Key, Products, with_key};
use malachite::Integer;

/// `a` is the factor with fewer terms.
pub(super) fn multiply(a: &Terms, b: &Terms, layout: Layout, budget: &Budget) -> Result<Product> {
    let largest = integer_bytes((max_bits(&a.numerators) + max_bits(&b.numerators)) as f64);
    budget.check_room(WORKSPACE * largest + 8.0 * (b.len() * layout.words()) as f64)?;
    if a.len() > 1 {
        return with_key!(layout.words(), |key| merge_rows(a, b, layout, key, budget));
    }
    budget.check_room(
        b.bytes() + b.len() as f64 * (bytes_of(&a.numerators[0]) - integer_bytes(0.0)),
    )?;
    let (monomial, mut keys) = (a.keys_in(layout), b.keys_in(layout).into_owned());
    keys.iter_mut().zip(monomial.iter().cycle()).for_each(|(word, shift)| *word += shift);
    Ok((keys, b.numerators.iter().map(|n| a.domain.mul(n, &a.numerators[0])).collect()))
}

fn merge_rows<K: Key>(
    a: &Terms,
    b: &Terms,
    layout: Layout,
    mut key: K,
    budget: &Budget,
) -> Result<Product> {
    let (rows, columns) = (a.keys_in(layout), b.keys_in(layout));
    let mut products = Products::new(&columns, key.clone());
    products.start_row(&rows, 0);
    let (mut keys, mut numerators, mut bytes) = (Vec::new(), Vec::new(), 0.0);
    while let Some(highest) = products.highest() {
        key.clone_from(highest);
        let mut sum = Integer::default();
        while let Some((row, column)) = products.pop(&key, &rows) {
            a.domain.add_product(&mut sum, &a.numerators[row], &b.numerators[column]);
            if column == 0 {
                products.start_row(&rows, row + 1);
            }
        }
        if let Some(modulus) = a.modulus() {
            sum = modulus.drain(&mut sum);
        }
        if sum != 0u32 {
            bytes += bytes_of(&sum) + size_of_val(key.as_ref()) as f64;
            keys.extend_from_slice(key.as_ref());
            numerators.push(sum);
        }
        budget.check_size(bytes)?;
    }
    Ok((keys, numerators))
}
