//! Multiples of polynomials as the rows of a sparse matrix, with a column for each monomial.
//!
//! Each monomial that a leading monomial divides gets a reducer, a row that starts there. So
//! elimination does every reduction of every row at once.

use super::monomials::{Id, Monomials};
use super::pairs::Multiple;
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::Residues;
use itertools::Itertools;

const UNSEEN: u32 = u32::MAX;

pub(super) struct Row<'a, E> {
    pub(super) columns: Vec<u32>,
    pub(super) coefficients: &'a [E],
}

pub(super) struct Matrix<'a, E> {
    /// Descending.
    pub(super) monomials: Vec<Id>,
    /// For each column.
    pub(super) reducers: Vec<Option<Row<'a, E>>>,
    /// Those that are to be reduced.
    pub(super) rows: Vec<Row<'a, E>>,
}

/// What a matrix is made from.
pub(super) struct Sources<'a, 'b, E> {
    pub(super) polynomials: &'a [Sorted<E>],
    /// The leading monomials of those that may reduce, with their places.
    pub(super) minimal: &'b [(Id, usize)],
    /// Of S-polynomials. The first at each monomial serves as the reducer there.
    pub(super) halves: &'b [Multiple],
    pub(super) others: &'b [Multiple],
}

impl<'a, E> Matrix<'a, E> {
    pub(super) fn new(
        sources: Sources<'a, '_, E>,
        table: &mut Monomials,
        budget: &Budget,
    ) -> Result<Self> {
        // Until the end, columns are numbered in the order that their monomials are met.
        let (mut met, mut numbers) = (Vec::<Id>::new(), vec![UNSEEN; table.len()]);
        let mut row =
            |(factor, at): Multiple, table: &mut Monomials, met: &mut Vec<Id>| -> Result<_> {
                let Sorted { monomials, coefficients } = &sources.polynomials[at];
                budget.check_room(64.0 * (monomials.len() + met.len()) as f64)?;
                let mut columns = Vec::with_capacity(monomials.len());
                for &monomial in monomials {
                    let id = table.product(factor, monomial, budget)?;
                    if id as usize >= numbers.len() {
                        numbers.resize(table.len(), UNSEEN);
                    }
                    if numbers[id as usize] == UNSEEN {
                        numbers[id as usize] = met.len() as u32;
                        met.push(id);
                    }
                    columns.push(numbers[id as usize]);
                }
                Ok(Row { columns, coefficients: &coefficients[..] })
            };
        let (mut reducers, mut rows) = (Vec::<Option<Row<E>>>::new(), Vec::new());
        for &half in sources.halves {
            let half = row(half, table, &mut met)?;
            reducers.resize_with(met.len(), || None);
            match &mut reducers[half.columns[0] as usize] {
                free @ None => *free = Some(half),
                Some(_) => rows.push(half),
            }
        }
        for &other in sources.others {
            rows.push(row(other, table, &mut met)?);
        }
        let mut next = 0;
        while let Some(&monomial) = met.get(next) {
            reducers.resize_with(met.len(), || None);
            if reducers[next].is_none()
                && let Some(&(leading, at)) =
                    sources.minimal.iter().find(|(leading, _)| table.divides(*leading, monomial))
            {
                let factor = table.quotient(monomial, leading, budget)?;
                reducers[next] = Some(row((factor, at), table, &mut met)?);
            }
            next += 1;
        }
        let descending =
            (0..met.len()).sorted_unstable_by(|&a, &b| table.compare(met[b], met[a])).collect_vec();
        let mut columns = vec![0; met.len()];
        descending.iter().zip(0..).for_each(|(&number, column)| columns[number] = column);
        for row in reducers.iter_mut().flatten().chain(&mut rows) {
            row.columns.iter_mut().for_each(|number| *number = columns[*number as usize]);
        }
        Ok(Self {
            monomials: descending.iter().map(|&number| met[number]).collect(),
            reducers: descending.iter().map(|&number| reducers[number].take()).collect(),
            rows,
        })
    }
}

/// Columns and their entries.
pub(super) type Sparse<E> = (Vec<u32>, Vec<E>);

/// Reduces rows, one at a time, in a dense row of sums.
pub(super) struct Eliminator<'a, R: Residues> {
    field: &'a R,
    matrix: &'a Matrix<'a, R::Element>,
    sums: Vec<R::Sum>,
    /// Monic rows that start where no reducer does.
    found: Vec<Option<Sparse<R::Element>>>,
    budget: &'a Budget,
}

impl<'a, R: Residues> Eliminator<'a, R> {
    /// The reducers are monic.
    pub(super) fn new(
        field: &'a R,
        matrix: &'a Matrix<'a, R::Element>,
        budget: &'a Budget,
    ) -> Self {
        let width = matrix.monomials.len();
        Self {
            field,
            matrix,
            sums: vec![R::Sum::default(); width],
            found: vec![None; width],
            budget,
        }
    }

    /// What no row can reduce further. The first `kept` entries are left as they are.
    pub(super) fn reduce(
        &mut self,
        columns: &[u32],
        entries: &[R::Element],
        kept: usize,
    ) -> Result<Sparse<R::Element>> {
        let (field, sums) = (self.field, &mut self.sums[..]);
        let add =
            |sums: &mut [R::Sum], columns: &[u32], entries: &[R::Element], factor: &R::Element| {
                for (&column, entry) in columns.iter().zip(entries) {
                    field.accumulate(&mut sums[column as usize], entry, factor);
                }
            };
        self.budget.check_room(sums.len() as f64 * field.bytes(&entries[0]))?;
        add(sums, &columns[kept..], &entries[kept..], &field.one());
        let mut left = (columns[..kept].to_vec(), entries[..kept].to_vec());
        for column in columns[0] as usize..sums.len() {
            let entry = field.drain(&mut sums[column]);
            if field.is_zero(&entry) {
                continue;
            }
            match (&self.matrix.reducers[column], &self.found[column]) {
                (Some(row), _) => {
                    add(sums, &row.columns[1..], &row.coefficients[1..], &field.neg(&entry))
                }
                (_, Some((columns, entries))) => {
                    add(sums, &columns[1..], &entries[1..], &field.neg(&entry))
                }
                (None, None) => {
                    left.0.push(column as u32);
                    left.1.push(entry);
                }
            }
        }
        Ok(left)
    }

    pub(super) fn polynomial(
        &self,
        (columns, coefficients): Sparse<R::Element>,
    ) -> Sorted<R::Element> {
        Sorted {
            monomials: columns
                .iter()
                .map(|&column| self.matrix.monomials[column as usize])
                .collect(),
            coefficients,
        }
    }

    /// The reduced echelon form of what the reducers leave of the rows, descending.
    pub(super) fn echelon(mut self) -> Result<Vec<Sorted<R::Element>>> {
        let (field, rows) = (self.field, &self.matrix.rows);
        for row in
            rows.iter().sorted_by_key(|row| (std::cmp::Reverse(row.columns[0]), row.columns.len()))
        {
            let (columns, entries) = self.reduce(&row.columns, row.coefficients, 0)?;
            if let Some(&first) = columns.first() {
                let unit = field.inverse(&entries[0])?;
                self.found[first as usize] =
                    Some((columns, entries.iter().map(|entry| field.mul(entry, &unit)).collect()));
            }
        }
        for column in (0..self.found.len()).rev() {
            if let Some((columns, entries)) = self.found[column].take() {
                self.found[column] = Some(self.reduce(&columns, &entries, 1)?);
            }
        }
        Ok(std::mem::take(&mut self.found)
            .into_iter()
            .flatten()
            .map(|row| self.polynomial(row))
            .collect())
    }
}
