//! A linear system, by Gauss and Jordan's row reduction.

use super::{
    Block, COMMA, MINUS, PLUS, Page, Phrase, Piece, TIMES, bracketed, fraction, joined, math,
};
use crate::base::error::Result;
use crate::kernel::poly::Modulus;
use crate::math::solve::linear::row;
use crate::math::{Math, Polynomial, Symbol};
use itertools::Itertools;

fn name(row: usize) -> Piece {
    math(Symbol::named(format!("R{}", row + 1)))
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
        let columns = joined(unknowns.iter().map(|unknown| vec![math(unknown.clone())]), COMMA);
        self.matrix(&rows, vec![(0, [vec![Piece::Words("columns ")], columns].concat())]);
        for column in 0..unknowns.len() {
            let Some(found) = (rank..rows.len()).find(|&at| !rows[at][column].is_zero()) else {
                continue;
            };
            if found != rank {
                rows.swap(rank, found);
                self.matrix(&rows, vec![(rank, vec![name(found)]), (found, vec![name(rank)])]);
            }
            let leading = rows[rank][column].clone();
            if !leading.equals(&Math::ONE, budget)? {
                rows[rank] =
                    rows[rank].iter().map(|entry| entry.div(&leading, budget)).try_collect()?;
                let is_natural = leading.to_integer().is_some_and(|n| n > 0);
                let below =
                    if is_natural { vec![math(leading)] } else { bracketed(vec![math(leading)]) };
                self.matrix(&rows, vec![(rank, fraction(vec![name(rank)], below))]);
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
                let (sign, size) =
                    if is_negative { (PLUS, factor.neg(budget)?) } else { (MINUS, factor) };
                let times = if size.equals(&Math::ONE, budget)? {
                    Vec::new()
                } else {
                    vec![Piece::Operand(size), TIMES]
                };
                reasons.push((at, [vec![name(at), sign], times, vec![name(rank)]].concat()));
            }
            self.matrix(&rows, reasons);
            rank += 1;
        }
        Ok(())
    }

    /// Shows it, if any row has changed.
    fn matrix(&mut self, rows: &[Vec<Math>], reasons: Vec<(usize, Phrase)>) {
        let mut rows = rows.iter().map(|row| (row.clone(), Vec::new())).collect_vec();
        if !reasons.is_empty() {
            reasons.into_iter().for_each(|(at, reason)| rows[at].1 = reason);
            self.blocks.push(Block::Matrix(rows));
        }
    }
}
