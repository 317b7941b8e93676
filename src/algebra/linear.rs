//! Gaussian elimination over a finite field, and over Q by way of primes.

use super::{Images, primes_for};
use crate::budget::Budget;
use crate::poly::dense::scale;
use crate::poly::ring::{Residues, Ring, with_residues};
use crate::poly::{Domain, Number, Result, Terms};
use itertools::Itertools;

type Rows<R> = Vec<Vec<<R as Ring>::Element>>;

/// Brings rows of one length into reduced echelon form, drops those that become zero, and returns
/// the column of each one's leading 1.
pub(crate) fn row_reduce<R: Residues>(
    field: &R,
    rows: &mut Rows<R>,
    budget: &Budget,
) -> Result<Vec<usize>> {
    let mut pivots = Vec::new();
    for column in 0..rows.first().map_or(0, Vec::len) {
        let rank = pivots.len();
        let Some(found) = (rank..rows.len()).find(|&row| !field.is_zero(&rows[row][column])) else {
            continue;
        };
        rows.swap(rank, found);
        let mut pivot = std::mem::take(&mut rows[rank]);
        let inverse = field.inverse(&pivot[column])?;
        pivot[column..].iter_mut().for_each(|entry| *entry = field.mul(entry, &inverse));
        for row in
            rows.iter_mut().filter(|row| row.get(column).is_some_and(|entry| !field.is_zero(entry)))
        {
            budget.check()?;
            let factor = row[column].clone();
            field.sub_scaled(&mut row[column..], &pivot[column..], &factor);
        }
        rows[rank] = pivot;
        pivots.push(column);
    }
    rows.truncate(pivots.len());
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
    let polynomial = |row: Vec<Number>| {
        let exponents = |at| (0..variables).map(|variable| u64::from(variable == at)).collect_vec();
        let terms = row
            .into_iter()
            .enumerate()
            .filter(|(_, c)| !c.is_zero())
            .map(|(at, c)| (c, exponents(at)));
        Terms::from_terms(variables, &terms.collect_vec(), budget)
    };
    if let Domain::Residues(modulus) = first.domain() {
        modulus.require_prime(budget)?;
        return with_residues!(modulus, |field| {
            let number = |entry| first.domain().number(field.index(entry));
            echelon(field, equations, budget)?
                .1
                .into_iter()
                .map(|row| polynomial(row.into_iter().map(number).collect()))
                .collect()
        });
    }
    let mut images = Images::new();
    for field in primes_for(equations) {
        let (pivots, rows) = echelon(&field, equations, budget)?;
        let Some(entries) = images.add(&pivots, &field, &rows.concat(), budget)? else { continue };
        let rows: Vec<Terms> = entries
            .chunks(variables + 1)
            .map(|row| polynomial(row.iter().cloned().map(Number::from).collect()))
            .try_collect()?;
        let is_spanned = |f: &Terms| -> Result<bool> {
            let multiple = |term| {
                Some(
                    rows[pivots.binary_search(&column(f, term)).ok()?]
                        .scale(&f.coefficient(term), budget),
                )
            };
            let multiples: Vec<Terms> = (0..f.len()).filter_map(multiple).try_collect()?;
            Ok(Terms::sum(variables, &multiples.iter().collect_vec(), budget)? == *f)
        };
        if equations.iter().map(is_spanned).process_results(|mut all| all.all(|spanned| spanned))? {
            return Ok(rows);
        }
    }
    unreachable!("all but finitely many primes keep the rank")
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
