//! Multiples of polynomials as the rows of a sparse matrix, with a column for each monomial.
//!
//! Each monomial that a leading monomial divides gets a reducer, a row that starts there. So
//! elimination does every reduction of every row at once.

use super::columns::{Columns, Row};
use super::monomials::{Id, Monomials};
use super::pairs::Multiple;
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use itertools::Itertools;
use std::sync::OnceLock;

const UNSEEN: u32 = u32::MAX;

/// Columns and their entries.
pub(super) type Sparse<E> = (Vec<u32>, Vec<E>);

/// It holds no coefficients, and so serves any field in which the polynomials have the same terms.
pub(super) struct Matrix {
    /// Descending.
    pub(super) monomials: Vec<Id>,
    /// For each column.
    pub(super) reducers: Vec<Option<Row>>,
    /// Those that are to be reduced.
    pub(super) rows: Vec<Row>,
    /// The reducers by columns, once they are needed.
    pub(super) columns: OnceLock<Option<Columns>>,
}

/// What a matrix is made from.
pub(super) struct Sources<'a, E> {
    pub(super) polynomials: &'a [Sorted<E>],
    /// The leading monomials of those that may reduce, with their places.
    pub(super) minimal: &'a [(Id, usize)],
    /// Of S-polynomials. The first at each monomial serves as the reducer there.
    pub(super) halves: &'a [Multiple],
    pub(super) others: &'a [Multiple],
}

impl Matrix {
    pub(super) fn new<E>(
        sources: Sources<E>,
        table: &mut Monomials,
        budget: &Budget,
    ) -> Result<Self> {
        // Until the end, columns are numbered in the order that their monomials are met.
        let (mut met, mut numbers) = (Vec::<Id>::new(), vec![UNSEEN; table.len()]);
        let mut row =
            |(factor, at): Multiple, table: &mut Monomials, met: &mut Vec<Id>| -> Result<_> {
                let monomials = &sources.polynomials[at].monomials;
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
                Ok(Row { columns, source: at })
            };
        let (mut reducers, mut rows) = (Vec::<Option<Row>>::new(), Vec::new());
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
            columns: OnceLock::new(),
        })
    }

    /// With only some of the rows, and the reducers and columns that those can reach.
    pub(super) fn pruned(self, kept: &[usize]) -> Self {
        let mut rows = self.rows.into_iter().map(Some).collect_vec();
        let mut rows = kept.iter().filter_map(|&at| rows[at].take()).collect_vec();
        let mut numbers = vec![UNSEEN; self.monomials.len()];
        let mark = |numbers: &mut [u32], row: &Row| {
            row.columns[1..].iter().for_each(|&column| numbers[column as usize] = 0)
        };
        for row in &rows {
            numbers[row.columns[0] as usize] = 0;
            mark(&mut numbers, row);
        }
        let (mut monomials, mut reducers) = (Vec::new(), Vec::new());
        for (column, reducer) in self.reducers.into_iter().enumerate() {
            if numbers[column] != UNSEEN {
                numbers[column] = monomials.len() as u32;
                reducer.iter().for_each(|row| mark(&mut numbers, row));
                monomials.push(self.monomials[column]);
                reducers.push(reducer);
            }
        }
        for row in reducers.iter_mut().flatten().chain(&mut rows) {
            row.columns.iter_mut().for_each(|column| *column = numbers[*column as usize]);
        }
        Self { monomials, reducers, rows, columns: OnceLock::new() }
    }
}
