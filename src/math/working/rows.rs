//! A linear system, by Gauss and Jordan's row reduction.

use super::{Block, Page};
use crate::Budget;
use crate::base::error::Result;
use crate::kernel::array::Array;
use crate::kernel::linear::Clearing;
use crate::kernel::poly::Modulus;
use crate::math::calculus::Assumed;
use crate::math::matrices::{RowStep, reduce_by_steps};
use crate::math::solve::row;
use crate::math::{Formula, Joint, Math, Polynomial, Symbol, TermSign};

fn name(row: usize) -> Formula {
    Symbol::named(format!("R{}", row + 1)).into()
}

/// What each changed row is made from.
fn reasons(step: RowStep, budget: &Budget) -> Result<Vec<(usize, Formula)>> {
    match step {
        RowStep::Swap(first, second) => Ok(vec![(first, name(second)), (second, name(first))]),
        RowStep::Divide { row, by } if by.as_rational().is_some_and(|own| !own.is_integer()) => {
            Ok(vec![(row, Formula::product([Math::ONE.div(&by, budget)?.into(), name(row)]))])
        }
        RowStep::Divide { row, by } => Ok(vec![(row, name(row).over(by))]),
        RowStep::Subtract { source, multiples } => {
            let reason = |(row, multiple): (usize, Math)| {
                let is_negative = multiple.as_rational().is_some_and(|number| *number.value() < 0);
                let (sign, size) = if is_negative {
                    (TermSign::Plus, multiple.neg(budget)?)
                } else {
                    (TermSign::Minus, multiple)
                };
                Ok((row, name(row).then(sign, Formula::product([size.into(), name(source)]))))
            };
            multiples.into_iter().map(reason).collect()
        }
    }
}

impl Page<'_> {
    pub(super) fn row_reduction(
        &mut self,
        equations: &[Polynomial],
        unknowns: &[Symbol],
        modulus: Option<&Modulus>,
    ) -> Result<()> {
        let (budget, mut entries) = (self.pen.budget, Vec::new());
        for equation in equations {
            let mut row = row(equation, unknowns, budget)?;
            row[unknowns.len()] = row[unknowns.len()].neg(budget)?;
            for entry in row.into_iter().map(Math::from) {
                entries.push(
                    modulus.map_or(Ok(entry.clone()), |modulus| entry.modulo(modulus, budget))?,
                );
            }
        }
        let columns =
            Formula::Joined(Joint::Comma, unknowns.iter().cloned().map(Formula::from).collect());
        let rows = Array::new(equations.len(), unknowns.len() + 1, entries);
        self.reduction(rows, unknowns.len(), Formula::phrase("columns ", columns))
    }

    /// With pivots in so many columns.
    pub(super) fn reduction(
        &mut self,
        mut rows: Array<Math>,
        columns: usize,
        heading: Formula,
    ) -> Result<()> {
        self.matrix(&rows, columns, vec![(0, heading)]);
        reduce_by_steps(
            &mut rows,
            columns,
            Clearing::All,
            &mut Assumed::default(),
            self.pen.budget,
            |step, rows| self.row_step(step, rows, columns),
        )
    }

    pub(super) fn row_step(
        &mut self,
        step: RowStep,
        rows: &Array<Math>,
        columns: usize,
    ) -> Result<()> {
        reasons(step, self.pen.budget).map(|changed| self.matrix(rows, columns, changed))
    }

    pub(super) fn matrix(
        &mut self,
        rows: &Array<Math>,
        columns: usize,
        changed: Vec<(usize, Formula)>,
    ) {
        let mut reasons = vec![Formula::NOTHING; rows.height()];
        changed.into_iter().for_each(|(at, reason)| reasons[at] = reason);
        let rows =
            rows.rows().map(|row| row.iter().cloned().map(Formula::from).collect()).collect();
        self.blocks.push(Block::Matrix { columns, rows, reasons });
    }
}
