//! One product, taken whole, or in windows if one factor is far longer than the other.
//!
//! The short factor is then transformed once, and multiplied by one overlapping window of the long
//! factor at a time (the overlap-save method). Lengths n and m cost n·log m, for the shorter m.

use super::truncated::LONG_BLOCK;
use super::{Bound, Digits, Source, Transform};
use crate::base::budget::{Budget, Halt};
use crate::base::parallel::together;

/// A window is at least this many times as long as the short factor.
const WINDOW_RATIO: usize = 4;
const MIN_WINDOW: usize = 1024;

/// The length of a window, if the long factor fills several.
fn window(short: usize, long: usize) -> Option<usize> {
    Some((WINDOW_RATIO * short).next_power_of_two().max(MIN_WINDOW))
        .filter(|window| 2 * window <= long)
}

/// The rough nanoseconds of [`convolve`], which are infinite where it does not apply.
pub(crate) fn cost(lengths: [usize; 2], bound: impl Into<Bound>) -> f64 {
    let (short, long) = (lengths[0].min(lengths[1]), lengths[0].max(lengths[1]));
    Transform::new(short + long - 1, bound).map_or(f64::INFINITY, |transform| {
        let (primes, points) = (transform.primes.count() as f64, transform.points as f64);
        let levels =
            window(short, long).map_or(points.log2(), |window| 0.8 * (window as f64).log2());
        primes * (250.0 + points * (1.0 + 0.4 * levels + 0.1 * primes))
    })
}

/// Hands the lowest `length` coefficients of a product to `sink`, a run at a time and in order.
/// The [`cost`] must be finite. To square, pass one
/// slice twice.
pub(crate) fn convolve<'a, T, S: Source>(
    [a, b]: [&'a [T]; 2],
    source: impl Fn(&'a [T]) -> S,
    bound: impl Into<Bound>,
    length: usize,
    budget: &Budget,
    mut sink: impl FnMut(Digits),
) -> Result<(), Halt> {
    let (short, long) = if a.len() <= b.len() { (a, b) } else { (b, a) };
    let (overlap, whole) = (short.len() - 1, short.len() + long.len() - 1);
    let (length, window) = (length.min(whole), window(short.len(), long.len()));
    let too_long = Halt::Memory { needed: u64::MAX, limit: budget.max_memory() };
    let transform = Transform::new(window.unwrap_or(whole), bound).ok_or(too_long)?;
    let Some(window) = window else {
        let (first, other) = (source(a), (!std::ptr::eq(a, b)).then(|| source(b)));
        let is_long = whole * transform.primes.count() >= LONG_BLOCK;
        sink(together(is_long, || transform.product(&first, other.as_ref(), 0..length, budget))?);
        return Ok(());
    };
    // A window's product wraps round onto its first coefficients, so windows overlap by those.
    let factor = transform.spectrum(&source(short), budget)?;
    for first in (0..length).step_by(window - overlap) {
        let (start, end) = (first.saturating_sub(overlap), length.min(first + window - overlap));
        let part = transform.spectrum(&source(&long[start..end.min(long.len())]), budget)?;
        sink(transform.sum_of_products(&[[&part, &factor]], first - start..end - start, budget)?);
    }
    Ok(())
}
