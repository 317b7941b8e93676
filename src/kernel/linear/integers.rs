//! Echelon forms over Q, and determinants and characteristic polynomials over Z.
//!
//! An echelon form takes its pivots from one prime, and its entries from a square system, and is
//! then checked. A determinant is a divisor that such a system shows, times a small cofactor from
//! primes (Abbott, Bronstein and Mulders, 1999). Each prime costs one elimination, or about n³
//! operations.

use super::characteristic::characteristic;
use super::echelon::{determinant, eliminate};
use super::fraction_free::{Clearing, IntegerMinors, fraction_free};
use super::lifting::{Lifter, Quotients, planes, row_bits};
use super::primes::{PRIME_BITS, by_primes};
use super::product::product;
use super::reduced::Echelon;
use crate::base::budget::Budget;
use crate::kernel::array::{Array, others};
use crate::kernel::images::random_primes;
use crate::kernel::multimodular::reconstruct;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use crate::kernel::poly::size::{log2, max_bits};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{DivExact, Gcd};
use malachite::base::num::basic::traits::{One, Zero};

/// Up to this size, and from this many bits for each row, elimination with no primes is the faster.
const FEW_ROWS: usize = 6;
const LONG_BITS: u64 = 1000;
/// From this many rows for each plane, a divisor saves more primes than it costs.
const DIVISOR_ROWS: usize = 30;

fn is_direct(rows: &Array<Integer>) -> bool {
    let side = rows.height().min(rows.width());
    side <= FEW_ROWS || max_bits(rows.entries()) > LONG_BITS * side as u64
}

fn primes_for(rows: &Array<Integer>) -> impl Iterator<Item = WordResidues> {
    let sample = rows.entries().iter().step_by(rows.width() + 1);
    random_primes(sample, PRIME_BITS)
}

/// A reduced echelon form, times the least common denominator of its entries.
pub(crate) struct ScaledEchelon {
    pub(crate) form: Echelon<Integer>,
    pub(crate) denominator: Integer,
}

/// A prime names the rows and columns of an invertible minor, and a square system gives the form.
/// It is proven if it has the shape of one, and spans the other rows.
pub(crate) fn integer_echelon(rows: &Array<Integer>, budget: &Budget) -> Result<ScaledEchelon> {
    if is_direct(rows) {
        return direct_echelon(rows.clone(), budget);
    }
    for field in primes_for(rows) {
        let found = eliminate(&field, rows.map(|n| field.embed(n)), budget)?;
        let pivots = found.pivots.iter().copied().sorted().collect_vec();
        let (free, dependent) =
            (others(&pivots, rows.width()), others(&found.sources, rows.height()));
        let part = |at: &[usize], columns: &[usize]| rows.select(at.to_vec(), columns.to_vec());
        let (square, sides) = (part(&found.sources, &pivots), part(&found.sources, &free));
        let Quotients { numerators, denominator } = if sides.entries().is_empty() {
            Quotients { numerators: sides, denominator: Integer::ONE }
        } else {
            let Some(lifter) = Lifter::new(&square, field, budget)? else { continue };
            lifter.solve(&sides)?
        };
        let leads = |(row, pivot): (&[Integer], &usize)| {
            row[..free.partition_point(|column| column < pivot)].iter().all(|n| *n == 0)
        };
        if numerators.rows().zip(&pivots).all(leads)
            && product([&part(&dependent, &pivots), &numerators], budget)?
                == part(&dependent, &free).map(|n| n * &denominator)
        {
            return Ok(ScaledEchelon { form: Echelon { pivots, free: numerators }, denominator });
        }
    }
    direct_echelon(rows.clone(), budget)
}

pub(super) fn direct_echelon(mut rows: Array<Integer>, budget: &Budget) -> Result<ScaledEchelon> {
    let width = rows.width();
    let done = fraction_free(&IntegerMinors(budget), &mut rows, width, Clearing::All)?;
    let free = rows.select(0..done.pivots.len(), others(&done.pivots, width));
    let minor = done.minor.unwrap_or(Integer::ONE);
    let mut common = minor.unsigned_abs_ref().clone();
    for entry in free.entries() {
        budget.check()?;
        common = common.gcd(entry.unsigned_abs_ref());
    }
    let common = Integer::from_sign_and_abs(minor > 0, common);
    let form = Echelon { pivots: done.pivots, free: free.map(|n| n.div_exact(&common)) };
    Ok(ScaledEchelon { form, denominator: minor.div_exact(common) })
}

/// Rows that are independent modulo some prime, and as many as the rank given.
pub(super) fn independent_rows(
    rows: &Array<Integer>,
    rank: usize,
    budget: &Budget,
) -> Result<Vec<usize>> {
    for field in random_primes(rows.entries(), 62) {
        let sources = eliminate(&field, rows.map(|n| field.embed(n)), budget)?.sources;
        if sources.len() == rank {
            return Ok(sources);
        }
    }
    unreachable!("all but finitely many primes keep the rank")
}

pub(crate) fn integer_rank(rows: &Array<Integer>, budget: &Budget) -> Result<usize> {
    let most = rows.height().min(rows.width());
    if let Some(field) = primes_for(rows).next()
        && eliminate(&field, rows.map(|n| field.embed(n)), budget)?.pivots.len() == most
    {
        return Ok(most);
    }
    let narrow = if rows.width() > most { &rows.transposed() } else { rows };
    Ok(integer_echelon(narrow, budget)?.form.pivots.len())
}

/// The inverse of a square times some columns, or `None` if it is singular.
pub(crate) fn integer_solution(
    square: &Array<Integer>,
    sides: &Array<Integer>,
    budget: &Budget,
) -> Result<Option<Quotients>> {
    if let Some(lifter) = lifter(square, budget)? {
        return lifter.solve(sides).map(Some);
    }
    if integer_rank(square, budget)? < square.height() {
        return Ok(None);
    }
    let ScaledEchelon { form, denominator } = integer_echelon(&square.beside(sides), budget)?;
    Ok(Some(Quotients { numerators: form.free, denominator }))
}

/// One try, if lifting suits the matrix.
fn lifter<'a>(square: &'a Array<Integer>, budget: &'a Budget) -> Result<Option<Lifter<'a>>> {
    let field = primes_for(square).next().filter(|_| !is_direct(square));
    field.map_or(Ok(None), |field| Lifter::new(square, field, budget))
}

pub(super) fn random_side(size: usize) -> Array<Integer> {
    let mut source = fastrand::Rng::with_seed(size as u64);
    Array::from_fn(size, 1, |_, _| Integer::from(source.i16(..)))
}

/// The denominator of a solution divides the determinant, and is most often nearly all of it. The
/// rest comes from as many primes as Hadamard's bound asks for (Abbott, Bronstein and Mulders,
/// 1999).
pub(crate) fn integer_determinant(square: &Array<Integer>, budget: &Budget) -> Result<Integer> {
    let size = square.height();
    if is_direct(square) {
        return direct_determinant(square.clone(), budget);
    }
    if size < DIVISOR_ROWS * planes(square) {
        return determinant_over(square, &Integer::ONE, budget);
    }
    let divisor = match lifter(square, budget)? {
        Some(lifter) => lifter.solve(&random_side(size))?.denominator,
        None if integer_rank(square, budget)? < size => return Ok(Integer::ZERO),
        None => Integer::ONE,
    };
    Ok(determinant_over(square, &divisor, budget)? * divisor)
}

pub(super) fn direct_determinant(mut square: Array<Integer>, budget: &Budget) -> Result<Integer> {
    let size = square.height();
    let done = fraction_free(&IntegerMinors(budget), &mut square, size, Clearing::Below)?;
    let minor =
        if done.pivots.len() < size { Integer::ZERO } else { done.minor.unwrap_or(Integer::ONE) };
    Ok(if done.is_odd { -minor } else { minor })
}

/// The determinant, divided by a divisor of it.
pub(super) fn determinant_over(
    square: &Array<Integer>,
    divisor: &Integer,
    budget: &Budget,
) -> Result<Integer> {
    if is_direct(square) {
        return Ok(direct_determinant(square.clone(), budget)?.div_exact(divisor));
    }
    let bound = f64::min(row_bits(square).sum(), row_bits(&square.transposed()).sum());
    let job = |field: &WordResidues, images: &[&Array<u64>]| match field.embed(divisor) {
        0 => Ok(None),
        residue => {
            let whole = determinant(field, images[0].clone(), budget)?;
            Ok(Some(vec![field.mul(&whole, &field.inverse(&residue)?)]))
        }
    };
    let bits = (bound - log2(divisor.unsigned_abs_ref())).max(0.0);
    Ok(by_primes(&[square], 1, bits, &job, budget)?.values.swap_remove(0))
}

/// Each coefficient is a sum of minors, so it is below the product of one more than each row's
/// length.
pub(crate) fn integer_characteristic(
    square: &Array<Integer>,
    budget: &Budget,
) -> Result<Vec<Integer>> {
    let bits =
        row_bits(square).map(|bits| bits + (-bits).exp2().ln_1p() / std::f64::consts::LN_2).sum();
    reconstruct(square.height() + 1, bits, budget, |field| {
        characteristic(field, square.map(|n| field.embed(n)), budget).map(Some)
    })
}
