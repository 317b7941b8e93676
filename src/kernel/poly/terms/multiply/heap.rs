//! Sparse products by Johnson's method (1974).
//!
//! A *row* is one term of the shorter factor times all those of the longer, and is already sorted.
//! A heap merges the rows, so the product comes out in order. For n rows of m terms it costs
//! n·m·log n, whatever the degrees.

use super::{Layout, Product, Terms};
use crate::base::budget::{Budget, Halt, Pace};
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::size::{integer_bytes, product_work};
use crate::kernel::poly::terms::Numerators;
use crate::kernel::poly::terms::accumulator::{Accumulator, Factor, with_accumulator};
use crate::kernel::poly::terms::merge::{Key, Products, with_key};
use malachite::Integer;
use std::borrow::Cow;

/// The budget is polled after so many products and bytes.
const POLLED_WORK: f64 = 4096.0;

/// `a` is the factor with fewer terms.
pub(super) fn multiply(a: &Terms, b: &Terms, layout: Layout, budget: &Budget) -> Result<Product> {
    let bits = [a.max_bits(), b.max_bits()];
    let largest = integer_bytes((bits[0] + bits[1]) as f64);
    budget.check_room(WORKSPACE * largest + 8.0 * (b.len() * layout.words()) as f64)?;
    if a.len() == 1 {
        budget.check_room(b.scaled_bytes(bits[0]))?;
        let (monomial, mut keys) = (a.keys_in(layout), b.keys_in(layout).into_owned());
        keys.iter_mut().zip(monomial.iter().cycle()).for_each(|(word, shift)| *word += shift);
        return Ok((keys, b.scaled_numerators(&a.numerator_at(0))));
    }
    let (keys, pace) = ([a.keys_in(layout), b.keys_in(layout)], &mut Pace::new(budget));
    with_key!(layout.words(), |key| match a.domain.indexed() {
        Some(field) => {
            let (a, b) = (a.numerators.integers(), b.numerators.integers());
            let add = |sum: &mut Integer, row: usize, column: usize| {
                field.accumulate(sum, &a[row], &b[column]);
                pace.spend(product_work(&a[row], &b[column]))
            };
            merge_rows(&keys, key, add, |sum, numerators| numerators.push(sum), budget)
        }
        None => with_accumulator!(bits, a.len(), |Sum| {
            let [rows, columns] = [a, b].map(|terms| Factor::from_numerators(&terms.numerators));
            let add = |sum: &mut Sum, row: usize, column: usize| {
                sum.add_product(&rows[row], &columns[column]);
                Sum::pay(pace, &rows[row], &columns[column])
            };
            merge_rows(
                &keys,
                key,
                add,
                |sum, numerators| sum.push_onto(numerators, &a.domain),
                budget,
            )
        }),
    })
}

fn merge_rows<K: Key, Sum: Default>(
    [rows, columns]: &[Cow<[u64]>; 2],
    mut key: K,
    mut add_product: impl FnMut(&mut Sum, usize, usize) -> Result<(), Halt>,
    push: impl Fn(Sum, &mut Numerators),
    budget: &Budget,
) -> Result<Product> {
    let mut products = Products::new(columns, key.clone());
    products.start_row(rows, 0);
    let (mut keys, mut numerators, mut bytes) = (Vec::new(), Numerators::default(), 0.0);
    let (mut steps, mut polled) = (0, 0.0);
    while let Some(highest) = products.highest() {
        key.clone_from(highest);
        let mut sum = Sum::default();
        while let Some((row, column)) = products.pop(&key, rows) {
            add_product(&mut sum, row, column)?;
            if column == 0 {
                products.start_row(rows, row + 1);
            }
            steps += 1;
        }
        keys.extend_from_slice(key.as_ref());
        push(sum, &mut numerators);
        bytes += numerators.bytes_from(numerators.len() - 1) + size_of_val(key.as_ref()) as f64;
        if bytes + f64::from(steps) > polled + POLLED_WORK {
            budget.check_size(bytes)?;
            (steps, polled) = (0, bytes);
        }
    }
    Ok((keys, numerators))
}
