//! Gaussian elimination over a finite field, and over Q by way of primes.
//!
//! Over Q the reduced echelon form is found modulo random primes until its fractions settle, and is
//! then checked exactly. So nothing larger than the result is formed. Each prime costs one
//! elimination in words, which is cubic in the number of unknowns.

use super::{Images, primes_for};
use crate::base::budget::Budget;
use crate::kernel::poly::dense::scale;
use crate::kernel::poly::ring::{Integers, Residues, Ring, with_residues};
use crate::kernel::poly::{Domain, Number, Result, Terms};
use itertools::Itertools;
use malachite::Integer;
use malachite::rational::rational_vector::RationalVector;

type Rows<R> = Vec<Vec<<R as Ring>::Element>>;

/// Brings rows of one length into reduced echelon form, drops those that become zero, and returns
/// the column of each one's leading 1.
pub(crate) fn row_reduce<R: Residues>(
    field: &R,
    rows: &mut Rows<R>,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let width = rows.first().map_or(0, Vec::len);
    // For each column, the row that leads there.
    let (mut leading, mut sums) = (vec![Vec::new(); width], vec![R::Sum::default(); width]);
    let add = |sums: &mut [R::Sum], row: &[R::Element], factor: &R::Element| {
        sums.iter_mut().zip(row).for_each(|(sum, entry)| field.accumulate(sum, entry, factor));
    };
    for mut row in rows.drain(..) {
        budget.check()?;
        add(&mut sums, &row, &field.one());
        for column in 0..width {
            row[column] = field.drain(&mut sums[column]);
            if !(field.is_zero(&row[column]) || leading[column].is_empty()) {
                let factor = field.neg(&std::mem::take(&mut row[column]));
                add(&mut sums[column + 1..], &leading[column][column + 1..], &factor);
            }
        }
        if let Some(first) = row.iter().position(|entry| !field.is_zero(entry)) {
            let unit = field.inverse(&row[first])?;
            leading[first] = row.iter().map(|entry| field.mul(entry, &unit)).collect();
        }
    }
    let (pivots, free): (Vec<_>, Vec<_>) =
        (0..width).partition(|&column| !leading[column].is_empty());
    for (at, &pivot) in pivots.iter().enumerate().rev() {
        budget.check()?;
        let mut row = std::mem::take(&mut leading[pivot]);
        for &later in &pivots[at + 1..] {
            let factor = std::mem::take(&mut row[later]);
            free.iter().for_each(|&column| {
                field.sub_assign(&mut row[column], &field.mul(&factor, &leading[later][column]))
            });
        }
        leading[pivot] = row;
    }
    rows.extend(leading.into_iter().filter(|row| !row.is_empty()));
    Ok(pivots)
}

/// Vectors that are added one at a time, until one depends on the others.
pub(crate) struct Span<'a, R: Residues> {
    field: &'a R,
    /// Each is the place of its leading 1, and its entries followed by the multiples of the added
    /// vectors that make it.
    rows: Vec<(usize, Vec<R::Element>)>,
}

impl<'a, R: Residues> Span<'a, R> {
    pub(crate) fn new(field: &'a R) -> Self {
        Self { field, rows: Vec::new() }
    }

    /// Adds a vector, or returns the multiples of those before it that it adds up to zero with.
    pub(crate) fn add(
        &mut self,
        vector: &[R::Element],
        budget: &Budget,
    ) -> Result<Option<Vec<R::Element>>> {
        let (field, mut row) = (self.field, vector.to_vec());
        row.resize_with(vector.len() + self.rows.len(), Default::default);
        budget.check_room(row.len() as f64 * field.bytes(&field.one()))?;
        for (pivot, earlier) in &self.rows {
            let factor = row[*pivot].clone();
            if !field.is_zero(&factor) {
                field.sub_scaled(&mut row[*pivot..], &earlier[*pivot..], &factor);
            }
        }
        let Some(pivot) = row[..vector.len()].iter().position(|entry| !field.is_zero(entry)) else {
            return Ok(Some(row.split_off(vector.len())));
        };
        row.push(field.one());
        self.rows.push((pivot, scale(field, &row, &field.inverse(&row[pivot])?)));
        Ok(None)
    }
}

/// The reduced echelon form of polynomials of degree at most 1, which have one domain.
///
/// Over Q it is proven: the given rows lie in its span, and no prime makes their rank look larger.
pub(crate) fn solve_linear(equations: &[Terms], budget: &Budget) -> Result<Vec<Terms>> {
    let Some(first) = equations.first() else { return Ok(Vec::new()) };
    let variables = first.variables();
    let polynomial = |row: Vec<(usize, Number)>| {
        let exponents = |at| (0..variables).map(|variable| u64::from(variable == at)).collect_vec();
        let terms = row.into_iter().filter(|(_, c)| !c.is_zero()).map(|(at, c)| (c, exponents(at)));
        Terms::from_terms(variables, &terms.collect_vec(), budget)
    };
    if let Domain::Residues(modulus) = first.domain() {
        modulus.require_prime(budget)?;
        return with_residues!(modulus, |field| {
            let number = |entry| first.domain().number(field.index(entry));
            echelon(field, equations, budget)?
                .1
                .into_iter()
                .map(|row| polynomial(row.into_iter().map(number).enumerate().collect()))
                .collect()
        });
    }
    let mut images = Images::new();
    for field in primes_for(equations) {
        let (pivots, rows) = echelon(&field, equations, budget)?;
        let free =
            (0..=variables).filter(|column| pivots.binary_search(column).is_err()).collect_vec();
        let image =
            rows.iter().flat_map(|row| free.iter().map(|&column| row[column])).collect_vec();
        let Some(elements) = images.add(&pivots, &field, &image, budget)? else { continue };
        let entries = RationalVector { elements };
        if spans(&pivots, &free, &entries, equations, budget)? {
            let row = |(at, &pivot): (usize, &usize)| {
                let others = free
                    .iter()
                    .zip(&entries.elements[at * free.len()..])
                    .map(|(&column, entry)| (column, entry.clone().into()));
                polynomial(others.chain([(pivot, Number::ONE)]).collect())
            };
            return pivots.iter().enumerate().map(row).collect();
        }
    }
    unreachable!("all but finitely many primes keep the rank")
}

/// Whether the rows with these pivots, and these entries in the free columns, span the equations.
fn spans(
    pivots: &[usize],
    free: &[usize],
    entries: &RationalVector,
    equations: &[Terms],
    budget: &Budget,
) -> Result<bool> {
    let (numerators, common) = entries.to_numerators_and_denominator();
    let (entries, common) = (numerators.elements, Integer::from(common));
    for f in equations {
        budget.check()?;
        let mut sums = vec![Integer::default(); free.len()];
        for term in 0..f.len() {
            match pivots.binary_search(&column(f, term)) {
                Ok(row) => Integers.sub_scaled(
                    &mut sums,
                    &entries[row * free.len()..],
                    &f.numerator_at(term),
                ),
                Err(pivots_before) => {
                    sums[column(f, term) - pivots_before] +=
                        &common * f.numerator_at(term).into_owned()
                }
            }
        }
        if sums.iter().any(|sum| *sum != 0) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// The constant comes after the variables.
fn column(f: &Terms, term: usize) -> usize {
    f.powers(term).next().map_or(f.variables(), |power| power.0)
}

fn echelon<R: Residues>(
    field: &R,
    equations: &[Terms],
    budget: &Budget,
) -> Result<(Vec<usize>, Rows<R>)> {
    let width = equations[0].variables() + 1;
    budget.check_room(8.0 * equations.len() as f64 * width as f64 * field.bytes(&field.one()))?;
    let mut rows = vec![vec![R::Element::default(); width]; equations.len()];
    for (row, f) in rows.iter_mut().zip(equations) {
        (0..f.len()).for_each(|term| row[column(f, term)] = field.element(&f.numerator_at(term)));
    }
    Ok((row_reduce(field, &mut rows, budget)?, rows))
}
