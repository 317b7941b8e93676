//! Products of arrays, and the choice of method.

use super::binary;
use super::primes::{PRIME_BITS, by_primes};
use crate::base::budget::{Budget, Pace};
use crate::kernel::array::{Array, Panels, others};
use crate::kernel::big::mul_signed;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, WordResidues};
use crate::kernel::poly::size::{integer_bytes, max_bits, product_work};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::AddMulAssign;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;

/// A product of integers that is this much work may gain from the transform.
const LONG_WORK: u64 = 1 << 20;

pub(crate) fn residue_product<R: Residues>(
    ring: &R,
    [a, b]: [&Array<R::Element>; 2],
    budget: &Budget,
) -> Result<Array<R::Element>> {
    budget.check_room((a.height() * b.width()) as f64 * ring.bytes(&ring.neg(&ring.one())))?;
    if ring.size() == 2u32 {
        return binary::product(ring, [a, b], budget);
    }
    let mut product = Array::filled(a.height(), b.width(), R::Element::default());
    ring.sub_product(&mut product, [a, b], budget)?;
    product.entries_mut().iter_mut().for_each(|entry| *entry = ring.neg(entry));
    Ok(product)
}

pub(crate) fn product([a, b]: [&Array<Integer>; 2], budget: &Budget) -> Result<Array<Integer>> {
    let spread = u64::from(a.width().next_power_of_two().ilog2());
    let mut lengths = vec![0; b.width()];
    for row in b.rows() {
        lengths.iter_mut().zip(row).for_each(|(bits, n)| *bits = n.significant_bits().max(*bits));
    }
    let (left, right) = (max_bits(a.entries()), lengths.iter().copied().max().unwrap_or(0));
    let count = a.height() as f64 * b.width() as f64;
    budget.check_room(count * integer_bytes(0.0))?;
    let fits_float = |bits: &u64| left + bits + spread <= u64::from(f64::MANTISSA_DIGITS);
    let short = lengths.iter().positions(fits_float).collect_vec();
    if short.len() == b.width() {
        return in_floats([a, b], budget);
    }
    if 2 * short.len() > b.width() {
        let long = others(&short, b.width());
        let part = |columns: &[usize]| product([a, &b.columns(columns.iter().copied())], budget);
        let (both, order) = (part(&short)?.beside(&part(&long)?), [short, long].concat());
        return Ok(both.columns((0..b.width()).sorted_by_key(|&at| order[at])));
    }
    // The costs are rough nanoseconds.
    let (bits, products) = ((left + right + spread) as f64, count * a.width() as f64);
    let words = |array: &Array<Integer>| {
        let total: u64 = array.entries().iter().map(|n| n.unsigned_abs_ref().limb_count()).sum();
        total as f64 / array.entries().len().max(1) as f64
    };
    let (shorter, longer) = (words(a).min(words(b)), words(a).max(words(b)));
    let direct = products * (12.0 * shorter.min(1.0) + 2.0 + 1.5 * longer * shorter.powf(0.7));
    let digits = (a.entries().len() as f64 * left as f64
        + b.entries().len() as f64 * right as f64
        + (count + 24.0) * bits)
        / 16.0;
    let entries = (a.entries().len() + b.entries().len()) as f64 + count;
    let modular =
        bits / f64::from(PRIME_BITS) * (3000.0 + 5.0 * entries + 0.06 * (products + digits));
    if direct < modular {
        term_by_term([a, b], budget)
    } else {
        modulo_primes([a, b], bits, budget)
    }
}

fn in_floats([a, b]: [&Array<Integer>; 2], budget: &Budget) -> Result<Array<Integer>> {
    let fill = |from: &[Integer], row: &mut [f64]| {
        row.iter_mut().zip(from).for_each(|(float, n)| *float = i64::wrapping_from(n) as f64);
    };
    let take = |_, sums: &[f64], row: &mut [Integer]| {
        row.iter_mut().zip(sums).for_each(|(n, sum)| *n = Integer::from(*sum as i64));
    };
    let mut product = Array::filled(a.height(), b.width(), Integer::default());
    Panels::new([b.height(), b.width()], None, &|at, row| fill(b.row(at), row), budget)?.times(
        a.height(),
        &|at, row| fill(a.row(at), row),
        product.entries_mut(),
        &take,
        budget,
    )?;
    Ok(product)
}

pub(super) fn modulo_primes(
    [a, b]: [&Array<Integer>; 2],
    bits: f64,
    budget: &Budget,
) -> Result<Array<Integer>> {
    let inputs: &[_] = if std::ptr::eq(a, b) { &[a] } else { &[a, b] };
    let job = |field: &_, images: &[&Array<u64>]| {
        let factors = [images[0], images[images.len() - 1]];
        Ok(Some(residue_product::<WordResidues>(field, factors, budget)?.into_entries()))
    };
    let found = by_primes(inputs, a.height() * b.width(), bits, &job, budget)?;
    Ok(Array::new(a.height(), b.width(), found.values))
}

pub(super) fn term_by_term(
    [a, b]: [&Array<Integer>; 2],
    budget: &Budget,
) -> Result<Array<Integer>> {
    let mut product = Array::filled(a.height(), b.width(), Integer::default());
    let mut pace = Pace::new(budget);
    for (at, row) in a.rows().enumerate() {
        for (factor, others) in row.iter().zip(b.rows()).filter(|pair| *pair.0 != 0) {
            for (sum, other) in product.row_mut(at).iter_mut().zip(others) {
                let work = product_work(factor, other);
                pace.spend(work)?;
                match work < LONG_WORK {
                    true => sum.add_mul_assign(factor, other),
                    false => *sum += mul_signed(factor, other, budget)?,
                }
            }
        }
    }
    Ok(product)
}
