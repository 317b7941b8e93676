//! Row reduction, inverses, determinants and eigenvalues, as on paper.

use super::rules::Goal;
use super::{Block, MOST_ROWS, Page, no_method, spare_letters};
use crate::base::error::Result;
use crate::kernel::array::{Array, others};
use crate::kernel::linear::Clearing;
use crate::math::calculus::Assumed;
use crate::math::formula::Operation;
use crate::math::matrices::{Matrix, RowStep, reduce_by_steps};
use crate::math::solve::{Atom, Problem};
use crate::math::{Comparison, Formula, Math, TermSign};
use itertools::Itertools;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum MatrixTask {
    Reduce,
    Invert,
    Determinant,
    Eigenvalues,
}

fn determinant_of(square: &Array<Formula>) -> Formula {
    let rows = square.rows().map(|row| Formula::List(row.to_vec()));
    Formula::Pending(Operation::Determinant, vec![Formula::List(rows.collect())])
}

fn of_two(square: &Array<Formula>) -> Formula {
    let product = |a, b| square[(0, a)].clone().times(square[(1, b)].clone());
    product(0, 1).then(TermSign::Minus, product(1, 0))
}

impl Page<'_> {
    pub(super) fn matrix_task(&mut self, task: MatrixTask, matrix: &Matrix) -> Result<()> {
        let (pen, [height, width]) = (self.pen, matrix.size());
        if height.max(width) > MOST_ROWS || height.min(width) == 0 {
            return Err(no_method());
        }
        let rows = matrix.formulas(pen.budget)?;
        match task {
            MatrixTask::Reduce => self.reduction(rows, width, Formula::NOTHING),
            MatrixTask::Invert => {
                let both =
                    matrix.beside(&Matrix::identity(height, None, pen.budget)?, pen.budget)?;
                self.reduction(
                    both.formulas(pen.budget)?,
                    width,
                    Formula::words("reduce the left half to the identity"),
                )
            }
            MatrixTask::Determinant if height > 3 || matrix.modulus().is_some() => {
                self.by_triangle(rows, &matrix.determinant(pen.budget)?)
            }
            MatrixTask::Determinant => self
                .by_cofactors(
                    &rows.try_map(|entry| pen.spelled(entry))?,
                    &matrix.determinant(pen.budget)?,
                )
                .map(drop),
            MatrixTask::Eigenvalues if matrix.modulus().is_some() => Err(no_method()),
            MatrixTask::Eigenvalues => self.eigenvalues(matrix, &rows),
        }
    }

    /// For at most three rows. Returns the last line.
    fn by_cofactors(&mut self, square: &Array<Formula>, result: &Math) -> Result<Formula> {
        self.start(determinant_of(square));
        let rule = Formula::words("the determinant of two rows is ad - bc");
        let mut lines = match square.height() {
            1 => vec![(square[(0, 0)].clone(), Formula::words("its one entry"))],
            2 => vec![(of_two(square).flattened(), rule)],
            _ => {
                let row = square
                    .rows()
                    .position_min_by_key(|row| row.iter().filter(|own| !own.is_zero()).count())
                    .unwrap_or(0);
                let expansion = |minor: fn(&Array<Formula>) -> Formula| {
                    let term = |column: usize| {
                        let (sign, size) = square[(row, column)].clone().into_signed();
                        let minor = minor(&square.select(others(&[row], 3), others(&[column], 3)));
                        (
                            sign.times([TermSign::Plus, TermSign::Minus][(row + column) % 2]),
                            size.times(minor),
                        )
                    };
                    Formula::of_terms(
                        (0..3)
                            .filter(|&column| !square[(row, column)].is_zero())
                            .map(term)
                            .collect(),
                    )
                    .flattened()
                };
                self.equal(
                    expansion(determinant_of),
                    Formula::words(format!("expand along row {}", row + 1)),
                );
                vec![(expansion(of_two), rule)]
            }
        };
        lines.extend(self.pen.simplification(Goal::Terms, &lines[0].0)?);
        let last = lines[lines.len() - 1].0.clone();
        self.all_equal(lines, result).map(|()| last)
    }

    fn by_triangle(&mut self, mut rows: Array<Math>, result: &Math) -> Result<()> {
        let (pen, size, mut sign) = (self.pen, rows.height(), TermSign::Plus);
        self.matrix(&rows, size, vec![(0, Formula::words("make it triangular"))]);
        reduce_by_steps(
            &mut rows,
            size,
            Clearing::Below,
            &mut Assumed::default(),
            pen.budget,
            |step, rows| {
                sign =
                    if let RowStep::Swap(..) = step { sign.times(TermSign::Minus) } else { sign };
                self.row_step(step, rows, size)
            },
        )?;
        let product = Formula::Product((0..size).map(|at| rows[(at, at)].clone().into()).collect())
            .signed(sign);
        self.check(&product, result)?;
        let reason = if sign == TermSign::Minus {
            "multiply along the diagonal; each swap changes the sign"
        } else {
            "multiply along the diagonal"
        };
        self.step(product.equals(result.clone()), reason);
        Ok(())
    }

    fn eigenvalues(&mut self, matrix: &Matrix, rows: &Array<Math>) -> Result<()> {
        let (pen, size) = (self.pen, rows.height());
        let taken = rows.entries().iter().flat_map(Math::free_variables).cloned().collect_vec();
        let letter = spare_letters("λt", &taken).next().ok_or_else(no_method)?;
        let entry =
            |i, j| match (pen.spelled(&rows[(i, j)])?, Formula::from(letter.clone()).negated()) {
                (own, _) if i != j => Ok(own),
                (own, less) => Ok::<_, crate::base::error::Error>(Formula::spliced(
                    [own, less].into_iter().filter(|part| !part.is_zero()),
                )),
            };
        let square = Array::try_from_fn(size, size, entry)?;
        let polynomial = (pen.of(matrix.characteristic(&letter, pen.budget))
            * if size % 2 == 0 { 1 } else { -1 })
        .done()?;
        let last = if size <= 3 {
            self.by_cofactors(&square, &polynomial)?
        } else {
            self.start(determinant_of(&square));
            self.equal(pen.spelled(&polynomial)?, "expand the determinant");
            pen.spelled(&polynomial)?
        };
        if let Some(Block::Step(_, reason)) = self.blocks.first_mut() {
            *reason = Formula::sentence("subtract {} along the diagonal", [letter.clone().into()]);
        }
        let problem = Problem {
            relation: Atom::plain([polynomial, Math::ZERO], Comparison::Equation),
            unknowns: vec![letter],
        };
        let equation = last.equals(Formula::ZERO);
        self.step(equation.clone(), "the eigenvalues make it zero");
        self.relations(&[equation], &problem.solve(pen.order, pen.budget)?)
    }
}
