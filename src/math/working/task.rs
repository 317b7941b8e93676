//! The kinds of problem that start from what was typed.

use super::calculus::Destination;
use super::{Block, MOST_SIZE, MatrixTask, Page, Pen, Working, no_method};
use crate::base::error::Result;
use crate::math::matrices::Matrix;
use crate::math::solve::Solutions;
use crate::math::{Formula, Math, Origin, Point, Symbol, Univariate};
use std::cmp::Ordering;
use std::sync::Arc;

/// Each has the problem, and last the result that its working must come to.
pub(crate) enum Task {
    Expression(Formula, Math),
    Factors(Formula),
    Square(Formula, Symbol),
    Derivatives(Formula, Vec<Symbol>, Math),
    Integral(Formula, Symbol, Option<[Point; 2]>, Math),
    Limit(Formula, Symbol, (Point, Option<Ordering>), Point),
    Matrix(MatrixTask, Arc<Matrix>),
    Relations(Vec<Formula>, Arc<Solutions>),
}

impl Task {
    fn typed(&self) -> &[Formula] {
        match self {
            Self::Expression(typed, _)
            | Self::Factors(typed)
            | Self::Square(typed, _)
            | Self::Derivatives(typed, ..)
            | Self::Integral(typed, ..)
            | Self::Limit(typed, ..) => std::slice::from_ref(typed),
            Self::Relations(typed, _) => typed,
            Self::Matrix(..) => &[],
        }
    }

    pub(crate) fn working(&self, pen: Pen) -> Result<Working> {
        if self.typed().iter().map(Formula::size).sum::<usize>() > MOST_SIZE {
            return Err(no_method());
        }
        let has_point = |part: &Formula| {
            matches!(
                part,
                Formula::Value(value) if value.origin() == Origin::Decimal
            )
        };
        let origin = if self.typed().iter().any(|own| own.any(&has_point)) {
            Origin::Decimal
        } else {
            Origin::Exact
        };
        let unknown = if let Self::Relations(_, solutions) = self {
            &solutions.problem.unknowns[0]
        } else {
            &Symbol::named("x")
        };
        let (mut page, mut modulus) = (Page::new(unknown, Pen { origin, ..pen }), None);
        match self {
            Self::Expression(typed, result) => page.expression(typed, result)?,
            Self::Factors(typed) => page.factors(typed)?,
            Self::Square(typed, x) => page.square(typed, x)?,
            Self::Derivatives(typed, variables, result) => {
                page.derivatives(typed, variables, result)?
            }
            Self::Integral(typed, x, ends, result) => {
                page.integral(typed, x, ends.as_ref(), result)?
            }
            Self::Limit(typed, variable, (point, side), result) => page.limit(
                typed,
                Destination {
                    ring: Univariate { variable, budget: pen.budget },
                    point,
                    side: *side,
                },
                result,
            )?,
            Self::Matrix(task, matrix) => {
                modulus = matrix.modulus();
                page.matrix_task(*task, matrix)?
            }
            Self::Relations(typed, solutions) => page.relations(typed, solutions)?,
        }
        Ok(match &page.blocks[..] {
            [Block::Step(_, reason)] if reason.is_like(&Formula::NOTHING) => {
                Working::remark("there are no steps to show, so this is the result alone")
            }
            _ => Working { variable: None, ..page.finish(modulus, origin) },
        })
    }
}

impl Working {
    pub(crate) fn remark(words: &'static str) -> Self {
        Self {
            blocks: vec![Block::Step(Formula::NOTHING, words.into())],
            variable: None,
            modulus: None,
            origin: Origin::Exact,
        }
    }
}
