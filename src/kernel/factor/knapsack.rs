//! Van Hoeij's recombination: finds which modular factors belong together by lattice reduction.
//!
//! The coefficients of `f·g'/g` add up over the factors of g, and are small if g is a factor over
//! Z. So as fractions of the modulus, each is a column of a [`Lattice`] whose wanted vectors are
//! the zeros and ones of the true factors. It shrinks until it shows the groups (Hart, van Hoeij
//! and Novocin, "Practical polynomial factoring in polynomial time", 2011).

use super::hensel::Lifted;
use crate::base::budget::Budget;
use crate::kernel::lattice::{Column, Lattice};
use crate::kernel::poly::dense::{derivative, embed};
use crate::kernel::poly::ring::with_residues;
use crate::kernel::poly::size::log2;
use crate::kernel::poly::{Result, dense};
use itertools::Itertools;
use malachite::Integer;

/// How many coefficients at each end are used at first.
const FIRST_COEFFICIENTS: usize = 12;

/// Narrows the lattice until `accept` takes its groups. `None` asks for more precision.
///
/// Every true factor is a union of groups, so groups that are factors are irreducible.
pub(super) fn recombine<T>(
    lattice: &mut Lattice,
    f: &[Integer],
    lifted: &Lifted,
    budget: &Budget,
    accept: impl Fn(&[Vec<usize>]) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (factors, mut tried) = (lifted.factors.len(), usize::MAX);
    let mut attempt = |lattice: &Lattice| {
        budget.report("recombining", Some(1.0 - lattice.rank() as f64 / (factors + 1) as f64));
        let groups = groups(lattice, factors);
        if groups.len() > lattice.rank() || groups.len() >= tried {
            return Ok(None);
        }
        tried = groups.len();
        accept(&groups)
    };
    if let Some(accepted) = attempt(lattice)? {
        return Ok(Some(accepted));
    }
    let (modulus, mut depths) = (Integer::from(lifted.modulus.value()), 0..FIRST_COEFFICIENTS);
    while depths.start < f.len() / 2 {
        depths.end = depths.end.min(f.len() / 2);
        let mut has_precision = true;
        for (rank, (bound, residues)) in
            logarithmic_derivatives(f, lifted, depths.clone(), budget)?.into_iter().enumerate()
        {
            let places = (log2(lifted.modulus.value()) - bound - 1.0) as u64;
            if places < lattice.useful_places() {
                has_precision = rank >= depths.len();
                break;
            }
            let mut column = Column::new(
                residues.iter().map(|residue| (residue << places) / &modulus).collect(),
                places,
            );
            while lattice.feed(&mut column, budget)? {
                if let Some(accepted) = attempt(lattice)? {
                    return Ok(Some(accepted));
                }
            }
        }
        if !has_precision {
            break;
        }
        depths = depths.end..2 * depths.end;
    }
    Ok(None)
}

/// The modular factors that no vector of the lattice tells apart.
fn groups(lattice: &Lattice, factors: usize) -> Vec<Vec<usize>> {
    let mut counts = vec![Vec::with_capacity(lattice.rank()); factors];
    lattice
        .vectors()
        .for_each(|vector| counts.iter_mut().zip(vector).for_each(|(own, count)| own.push(count)));
    let order = (0..factors).sorted_by_key(|&factor| &counts[factor]).collect_vec();
    order.chunk_by(|&a, &b| counts[a] == counts[b]).map(<[_]>::to_vec).sorted().collect()
}

/// A precision that often suffices: enough for the leading coefficient, and for a few digits of
/// the first coefficients at one end.
pub(super) fn starting_bits(f: &[Integer], factors: usize) -> f64 {
    let (sizes, degree) = (sizes(f), f.len() - 1);
    let depth = (FIRST_COEFFICIENTS / 2).min(degree / 2);
    let bound = coefficient_bound(&sizes, depth).min(coefficient_bound(&sizes, degree - 1 - depth));
    bound.max(sizes[degree]) + 80.0 + 1.5 * factors as f64
}

/// The binary logarithms of the coefficients.
fn sizes(f: &[Integer]) -> Vec<f64> {
    f.iter().map(|c| if *c == 0 { f64::NEG_INFINITY } else { log2(c.unsigned_abs_ref()) }).collect()
}

/// For the coefficients at these depths from each end of `f·g'/g`: the bits of a bound for true
/// factors, and the coefficient for each modular factor. The smallest bounds come first.
fn logarithmic_derivatives(
    f: &[Integer],
    lifted: &Lifted,
    depths: std::ops::Range<usize>,
    budget: &Budget,
) -> Result<Vec<(f64, Vec<Integer>)>> {
    let (degree, count) = (f.len() - 1, depths.end);
    let mut columns = vec![Vec::new(); 2 * count];
    with_residues!(&lifted.modulus, |ring| {
        let reversed = |p: &[_]| p.iter().rev().cloned().collect_vec();
        let image = embed(ring, f);
        for g in lifted.factors.iter().map(|g| embed(ring, g)) {
            let mut slope = derivative(ring, &g);
            slope.resize_with(g.len() - 1, Default::default);
            let ends = [
                [image.clone(), slope.clone(), g.clone()],
                [reversed(&image), reversed(&slope), reversed(&g)],
            ];
            for ([f, slope, g], columns) in ends.iter().zip(columns.chunks_mut(count)) {
                let ratio = dense::mul_low(
                    ring,
                    slope,
                    &dense::invert_series(ring, g, count, budget)?,
                    count,
                    budget,
                )?;
                let mut series =
                    dense::indexes(ring, dense::mul_low(ring, f, &ratio, count, budget)?)
                        .into_iter();
                columns
                    .iter_mut()
                    .for_each(|column| column.push(series.next().unwrap_or_default()));
            }
        }
    });
    let sizes = sizes(f);
    let places = (0..count).chain((0..degree).rev());
    Ok(places
        .zip(columns)
        .enumerate()
        .filter(|(at, _)| at % count >= depths.start)
        .map(|(_, (place, column))| (coefficient_bound(&sizes, place), column))
        .sorted_by(|a, b| a.0.total_cmp(&b.0))
        .collect())
}

/// The bits of a bound on one coefficient of `f·g'/g`, from the bits of the coefficients of f.
///
/// It is a sum over the roots α of g of the coefficient of `f/(x - α)`, which can be written with
/// the terms of f above the place or with those below. The first is small for small α and the
/// second for large, so any radius gives a bound, and the best is where they cross.
fn coefficient_bound(sizes: &[f64], place: usize) -> f64 {
    let side = |terms: std::ops::Range<usize>, radius: f64| {
        terms
            .map(|term| sizes[term] + (term as f64 - place as f64 - 1.0) * radius)
            .fold(f64::NEG_INFINITY, f64::max)
    };
    let (above, below) =
        (|radius| side(place + 1..sizes.len(), radius), |radius| side(0..place + 1, radius));
    let reach = sizes.iter().copied().fold(1.0, f64::max) + 1.0;
    let (mut small, mut large) = (-reach, reach);
    for _ in 0..40 {
        let radius = small.midpoint(large);
        if above(radius) < below(radius) { small = radius } else { large = radius }
    }
    // There are at most as many roots, and as many terms in each sum, as f has coefficients.
    above(small).max(below(small)) + 2.0 * (sizes.len() as f64).log2()
}
