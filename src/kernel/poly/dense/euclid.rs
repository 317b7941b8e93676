//! Euclid's algorithm over a finite field: gcds, their cofactors, and resultants.
//!
//! Plain remainders cost n² for degree n, and the resultant uses nothing else. The *half-gcd* uses
//! the fact that the first half of the quotients depends only on the top halves of the polynomials.
//! It finds them by two recursive calls, as a 2 by 2 matrix of polynomials, at the cost of about
//! log n products of length n (Knuth, 1970; Schönhage, 1971; for polynomials Moenck, 1973).

use super::divide::scaled_remainder;
use super::spectra::Spectra;
use super::{Dense, add, divide_residues, high, monic, mul, scale, sub, trimmed};
use crate::base::budget::Budget;
use crate::base::parallel::both;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;

/// Below this length, plain remainders beat the half-gcd.
const HALF_GCD_LENGTH: usize = 1500;
/// Below this length, the half-gcd takes its steps one by one.
const HALF_GCD_BASE: usize = 128;

/// From this length, the two rows of a matrix product run in parallel.
const PARALLEL_LENGTH: usize = 1000;

/// The monic gcd.
pub(crate) fn gcd<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    mut g: Dense<R>,
    budget: &Budget,
) -> Result<Dense<R>> {
    while !g.is_empty() {
        scaled_remainder(field, &mut f, &g, budget)?;
        (f, g) = (g, f);
        if g.len() >= HALF_GCD_LENGTH {
            [f, g] = half_gcd(field, &f, &g, budget)?.apply(field, [&f, &g], budget)?;
        }
    }
    monic(field, &f)
}

/// Neither operand is zero.
pub(crate) fn resultant<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    mut g: Dense<R>,
    budget: &Budget,
) -> Result<R::Element> {
    // Scaling a remainder by c scales the resultant by c^(degree of the divisor). That degree is
    // the sum of all later drops in degree, so `surplus` gathers these powers a drop at a time.
    let (mut value, mut factors, mut surplus) = (field.one(), field.one(), field.one());
    while g.len() > 1 {
        let length = f.len();
        factors = field.mul(&factors, &scaled_remainder(field, &mut f, &g, budget)?);
        if f.is_empty() {
            return Ok(R::Element::default());
        }
        surplus = field.mul(&surplus, &field.pow(&factors, (g.len() - f.len()) as u64));
        value = field.mul(&value, &field.pow(&g[g.len() - 1], (length - f.len()) as u64));
        if length.is_multiple_of(2) && g.len().is_multiple_of(2) {
            value = field.neg(&value);
        }
        (f, g) = (g, f);
    }
    let value = field.mul(&value, &field.inverse(&surplus)?);
    Ok(field.mul(&value, &field.pow(&g[0], f.len() as u64 - 1)))
}

/// The monic gcd `d`, and `s` and `t` of least degree with `s·f + t·g = d`.
pub(crate) fn extended_gcd<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    mut g: Dense<R>,
    budget: &Budget,
) -> Result<[Dense<R>; 3]> {
    if f.len() < g.len() {
        return extended_gcd(field, g, f, budget).map(|[d, t, s]| [d, s, t]);
    }
    let mut steps = Steps::identity(field);
    while !g.is_empty() {
        steps.divide(field, &mut f, &mut g, budget)?;
        if g.len() >= HALF_GCD_BASE {
            let leap = half_gcd(field, &f, &g, budget)?;
            [f, g] = leap.apply(field, [&f, &g], budget)?;
            steps = steps.then(field, &leap, budget)?;
        }
    }
    let unit = f.last().map_or(Ok(R::Element::default()), |leading| field.inverse(leading))?;
    Ok([&f, &steps.0[0][0], &steps.0[0][1]].map(|p| scale(field, p, &unit)))
}

fn map_pair<T: Send, U: Send>(
    large: bool,
    [a, b]: [T; 2],
    work: impl Fn(T) -> Result<U> + Sync,
) -> Result<[U; 2]> {
    let (a, b) = both(large, || work(a), || work(b));
    Ok([a?, b?])
}

/// `f - quotient·g`. Most quotients have two terms, and are not worth a product.
fn sub_product<R: Residues>(
    field: &R,
    mut f: Dense<R>,
    quotient: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Dense<R>> {
    if quotient.len() > 2 {
        return Ok(sub(field, f, &mul(field, quotient, g, budget)?));
    }
    f.resize(f.len().max(g.len() + 1), R::Element::default());
    quotient
        .iter()
        .enumerate()
        .for_each(|(start, digit)| field.sub_scaled(&mut f[start..], g, digit));
    Ok(trimmed(f))
}

/// The matrix that takes a pair of polynomials, the longer first, to a later pair of
/// remainders. Its last entry is its longest.
struct Steps<R: Residues>([[Dense<R>; 2]; 2]);

impl<R: Residues> Steps<R> {
    fn identity(field: &R) -> Self {
        Self([[vec![field.one()], Vec::new()], [Vec::new(), vec![field.one()]]])
    }

    /// Takes one step, and records it.
    fn divide(
        &mut self,
        field: &R,
        f: &mut Dense<R>,
        g: &mut Dense<R>,
        budget: &Budget,
    ) -> Result<()> {
        let (quotient, remainder) = divide_residues(field, f, g, budget)?;
        *f = std::mem::replace(g, remainder);
        let [upper, lower] = &mut self.0;
        for (above, below) in upper.iter_mut().zip(lower) {
            *above = sub_product(field, std::mem::take(above), &quotient, below, budget)?;
            std::mem::swap(above, below);
        }
        Ok(())
    }

    /// The later remainders, from the pair that the steps were taken on.
    fn apply(&self, field: &R, pair: [&[R::Element]; 2], budget: &Budget) -> Result<[Dense<R>; 2]> {
        let length = pair[0].len() + 1 - self.0[1][1].len();
        let [remainders] = self.times(field, [pair], length, budget)?;
        Ok(remainders)
    }

    /// The product with each column. No entry of it is longer than `needed`.
    fn times<const N: usize>(
        &self,
        field: &R,
        columns: [[&[R::Element]; 2]; N],
        needed: usize,
        budget: &Budget,
    ) -> Result<[[Dense<R>; 2]; N]> {
        let own = self.0[1][1].len();
        let other = columns.as_flattened().iter().map(|f| f.len()).max().unwrap_or(0);
        let (length, large) = (own + other - 1, other >= PARALLEL_LENGTH);
        let mut products = columns.map(|_| [Vec::new(), Vec::new()]);
        let Some(spectra) = Spectra::wrapping(field, own.min(other), length, needed, budget) else {
            for ([f, g], product) in columns.into_iter().zip(&mut products) {
                *product = map_pair(large, self.0.each_ref(), |[a, b]| {
                    Ok(add(field, mul(field, a, f, budget)?, &mul(field, b, g, budget)?))
                })?;
            }
            return Ok(products);
        };
        let transformed =
            |pair: [&[R::Element]; 2]| map_pair(large, pair, |f| spectra.of(f, budget));
        let rows = map_pair(large, self.0.each_ref(), |[a, b]| transformed([a, b]))?;
        for (column, product) in columns.into_iter().zip(&mut products) {
            let [f, g] = transformed(column)?;
            *product = map_pair(large, rows.each_ref(), |[a, b]| {
                spectra.sum(&[[a, &f], [b, &g]], 0..needed.min(length), budget).map(trimmed)
            })?;
        }
        Ok(products)
    }

    fn then(&self, field: &R, later: &Self, budget: &Budget) -> Result<Self> {
        let columns = [0, 1].map(|index| [&self.0[0][index][..], &self.0[1][index]]);
        let length = self.0[1][1].len() + later.0[1][1].len() - 1;
        let [[a, c], [b, d]] = later.times(field, columns, length, budget)?;
        Ok(Self([[a, b], [c, d]]))
    }
}

/// The steps that bring the degree of the second remainder below half that of `f`, which must be
/// the longer. They depend on the top halves only.
fn half_gcd<R: Residues>(
    field: &R,
    f: &[R::Element],
    g: &[R::Element],
    budget: &Budget,
) -> Result<Steps<R>> {
    let half = f.len() / 2;
    if g.len() <= half || f.len() < HALF_GCD_BASE {
        let (mut steps, mut f, mut g) = (Steps::identity(field), f.to_vec(), g.to_vec());
        while g.len() > half {
            steps.divide(field, &mut f, &mut g, budget)?;
        }
        return Ok(steps);
    }
    let mut steps = half_gcd(field, high(f, half), high(g, half), budget)?;
    let [mut f, mut g] = steps.apply(field, [f, g], budget)?;
    if g.len() <= half {
        return Ok(steps);
    }
    steps.divide(field, &mut f, &mut g, budget)?;
    let ignored = 2 * half + 1 - f.len();
    steps.then(field, &half_gcd(field, high(&f, ignored), high(&g, ignored), budget)?, budget)
}
