//! A linear system, by Gauss and Jordan's row reduction.

use super::Block;
use super::Page;
use crate::base::error::Result;
use crate::kernel::poly::Modulus;
use crate::math::Formula;
use crate::math::Joint;
use crate::math::TermSign;
use crate::math::solve::row;
use crate::math::{Math, Polynomial, Symbol};
use itertools::Itertools;

fn name(row: usize) -> Formula {
    Symbol::named(format!("R{}", row + 1)).into()
}

impl Page<'_> {
    pub(super) fn row_reduction(
        &mut self,
        equations: &[Polynomial],
        unknowns: &[Symbol],
        modulus: Option<&Modulus>,
    ) -> Result<()> {
        let (budget, mut rows, mut rank) = (self.budget, Vec::new(), 0);
        for equation in equations {
            let mut entries = row(equation, unknowns, budget)?;
            entries[unknowns.len()] = entries[unknowns.len()].neg(budget)?;
            let reduced = |entry: Polynomial| {
                modulus
                    .map_or(Ok(entry.clone()), |modulus| entry.modulo(modulus, budget))
                    .map(Math::from)
            };
            rows.push(entries.into_iter().map(reduced).collect::<Result<Vec<_>>>()?);
        }
        let columns =
            Formula::Joined(Joint::Comma, unknowns.iter().cloned().map(Formula::from).collect());
        self.matrix(&rows, vec![(0, Formula::phrase("columns ", columns))]);
        for column in 0..unknowns.len() {
            let Some(found) = (rank..rows.len()).find(|&at| !rows[at][column].is_zero()) else {
                continue;
            };
            if found != rank {
                rows.swap(rank, found);
                self.matrix(&rows, vec![(rank, name(found)), (found, name(rank))]);
            }
            let leading = rows[rank][column].clone();
            if !leading.equals(&Math::ONE, budget)? {
                rows[rank] =
                    rows[rank].iter().map(|entry| entry.div(&leading, budget)).try_collect()?;
                self.matrix(&rows, vec![(rank, name(rank).over(leading))]);
            }
            let (pivot, mut reasons) = (rows[rank].clone(), Vec::new());
            for (at, row) in rows
                .iter_mut()
                .enumerate()
                .filter(|(at, row)| *at != rank && !row[column].is_zero())
            {
                let factor = row[column].clone();
                *row = row
                    .iter()
                    .zip(&pivot)
                    .map(|(entry, above)| entry.sub(&above.mul(&factor, budget)?, budget))
                    .try_collect()?;
                let is_negative = factor.as_rational().is_some_and(|number| *number.value() < 0);
                let (sign, size) = if is_negative {
                    (TermSign::Plus, factor.neg(budget)?)
                } else {
                    (TermSign::Minus, factor)
                };
                reasons
                    .push((at, name(at).then(sign, Formula::product([size.into(), name(rank)]))));
            }
            self.matrix(&rows, reasons);
            rank += 1;
        }
        Ok(())
    }

    /// Shows it, if any row has changed.
    fn matrix(&mut self, rows: &[Vec<Math>], changed: Vec<(usize, Formula)>) {
        if changed.is_empty() {
            return;
        }
        let mut reasons = vec![Formula::NOTHING; rows.len()];
        changed.into_iter().for_each(|(at, reason)| reasons[at] = reason);
        let rows =
            rows.iter().map(|row| row.iter().cloned().map(Formula::from).collect()).collect();
        self.blocks.push(Block::Matrix { rows, reasons });
    }
}
