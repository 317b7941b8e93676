//! Bases over Q, from their images modulo primes.
//!
//! The fractions that the images settle on are then checked in exact arithmetic: the input, and the
//! S-polynomials, must reduce to zero. They are reduced as one sum with random weights of 64 bits,
//! which a wrong basis survives with a chance of 2^-64. That the basis holds nothing more than the
//! input implies rests on the primes, of which at least two, of 46 random bits, must agree.

use super::columns::Row;
use super::f4::Basis;
use super::matrix::{Matrix, Sources};
use super::monomials::Monomials;
use super::pairs::Pairs;
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::images::{Images, random_primes};
use crate::kernel::poly::ring::WordResidues;
use crate::kernel::poly::size::bytes_of;
use crate::kernel::poly::{Number, Result, Terms};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{AddMulAssign, DivExact, Gcd};
use malachite::rational::rational_vector::RationalVector;

/// Primes of this size allow long sums in vectors of floats.
const PRIME_BITS: u32 = 46;

pub(super) fn primes<'a>(
    seed: impl IntoIterator<Item = &'a Terms>,
) -> impl Iterator<Item = WordResidues> {
    random_primes(seed.into_iter().flat_map(Terms::numerators), PRIME_BITS)
}

/// Polynomials over Q in one variable, from their images. `image` may decline a prime.
pub(super) fn polynomials_from_images<'a>(
    seed: impl IntoIterator<Item = &'a Terms>,
    budget: &Budget,
    mut image: impl FnMut(&WordResidues) -> Result<Option<Vec<Vec<u64>>>>,
) -> Result<Vec<Terms>> {
    let mut images = Images::new();
    for field in primes(seed) {
        let Some(all) = image(&field)? else { continue };
        let lengths = all.iter().map(Vec::len).collect_vec();
        if let Some(fractions) = images.add(&lengths, &field, &all.concat(), budget)? {
            let mut numbers = fractions.into_iter().map(Number::from);
            let polynomial = |length| {
                let terms = numbers.by_ref().take(length).zip((0..).map(|e| [e])).collect_vec();
                Terms::from_terms(1, &terms, budget)
            };
            return lengths.into_iter().map(polynomial).collect();
        }
    }
    unreachable!("all but finitely many primes give the true images")
}

/// The basis of `input` in the table's order, with coprime integers and positive leading ones.
/// `image` gives it modulo a prime, or declines that. It is told if its last images were wrong.
pub(super) fn from_images(
    input: &[Terms],
    table: &mut Monomials,
    budget: &Budget,
    mut image: impl FnMut(&WordResidues, &mut Monomials, bool) -> Result<Option<Basis<WordResidues>>>,
) -> Result<Vec<Sorted<Integer>>> {
    let (mut images, mut were_wrong) = (Images::new(), false);
    for field in primes(input) {
        let Some(basis) = image(&field, table, std::mem::take(&mut were_wrong))? else { continue };
        let (shape, residues): (Vec<_>, Vec<_>) =
            basis.into_iter().map(|f| (f.monomials, f.coefficients)).unzip();
        let Some(fractions) = images.add(&shape, &field, &residues.concat(), budget)? else {
            continue;
        };
        let mut fractions = fractions.into_iter();
        let polynomial = |monomials: Vec<_>| {
            let own =
                RationalVector { elements: fractions.by_ref().take(monomials.len()).collect() };
            Sorted { monomials, coefficients: own.into_numerators_and_denominator().0.elements }
        };
        let mut all = shape.into_iter().map(polynomial).collect_vec();
        let count = all.len();
        all.extend(Sorted::all(input, table, budget)?);
        if is_basis_of_all(&all, count, field.word(), table, budget)? {
            all.truncate(count);
            return Ok(all);
        }
        were_wrong = true;
    }
    unreachable!("all but finitely many primes give the image of the basis")
}

/// Whether the first `count` polynomials, which descend, are a basis that the others reduce to zero
/// by.
fn is_basis_of_all(
    polynomials: &[Sorted<Integer>],
    count: usize,
    seed: u64,
    table: &mut Monomials,
    budget: &Budget,
) -> Result<bool> {
    let (mut pairs, mut halves) = (Pairs::default(), Vec::new());
    polynomials[..count].iter().try_for_each(|f| pairs.add(f.leading(), table, budget))?;
    while let lowest @ [_, ..] = &pairs.take_lowest(table, budget)?[..] {
        halves.extend_from_slice(lowest);
    }
    let others = &(count..polynomials.len()).map(|at| (Monomials::ONE, at)).collect_vec();
    let matrix = Matrix::new(
        Sources { polynomials, minimal: &pairs.minimal, halves: &halves, others },
        table,
        budget,
    )?;
    let add = |sums: &mut [Integer], row: &Row, factor: Integer| {
        row.columns
            .iter()
            .zip(&polynomials[row.source].coefficients)
            .for_each(|(&column, c)| sums[column as usize].add_mul_assign(c, &factor));
    };
    let (mut source, mut sums) =
        (fastrand::Rng::with_seed(seed), vec![Integer::default(); matrix.monomials.len()]);
    for row in &matrix.rows {
        budget.check()?;
        add(&mut sums, row, source.u64(..).into());
    }
    for (column, reducer) in matrix.reducers.iter().enumerate() {
        let entry = sums[column].clone();
        if entry == 0 {
            continue;
        }
        let Some(row) = reducer else { return Ok(false) };
        let leading = &polynomials[row.source].coefficients[0];
        budget.check_room((sums.len() - column) as f64 * bytes_of(leading))?;
        let shared = Integer::from(entry.unsigned_abs_ref().gcd(leading.unsigned_abs_ref()));
        let scale = leading.div_exact(&shared);
        if scale != 1 {
            sums[column..].iter_mut().for_each(|sum| *sum *= &scale);
        }
        add(&mut sums, row, -entry.div_exact(shared));
        sums[column] = Integer::default();
    }
    Ok(true)
}
