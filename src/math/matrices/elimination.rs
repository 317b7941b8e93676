//! Determinants, inverses, echelon forms and what is read from them.

use super::fractions::Fractions;
use super::storage::{Kind, Storage};
use super::{Cell, Matrix, formulas};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::array::others;
use crate::kernel::linear::{self, Echelon, Quotients, ScaledEchelon};
use crate::kernel::poly::ring::{Ring, with_residues};
use crate::kernel::poly::{Modulus, Number};
use crate::math::Math;
use crate::math::calculus::Assumed;
use malachite::{Integer, Rational};

/// The rows that are not zero in a reduced echelon form.
pub(super) struct RowReduced {
    pub(super) pivots: Vec<usize>,
    /// The entries in the other columns.
    pub(super) free: Matrix,
}

impl RowReduced {
    /// For each column, its place among the pivots, or else among the others.
    fn places(&self) -> Vec<Result<usize, usize>> {
        let place = |column| self.pivots.binary_search(&column).map_err(|before| column - before);
        (0..self.pivots.len() + self.free.width()).map(place).collect()
    }
}

/// A solution of a linear system, and how many of its unknowns were free.
pub(crate) struct Particular {
    pub(crate) solution: Matrix,
    pub(crate) freedom: usize,
}

fn singular() -> Error {
    Error::new("this matrix is singular, so it has no inverse")
        .with_hint("`nullspace(A)` gives the vectors that it sends to zero")
}

pub(super) fn no_solution() -> Error {
    Error::new("this system has no solution")
}

impl Matrix {
    /// Its modulus, if that is no prime. Such a matrix is worked on over the integers.
    pub(super) fn composite_modulus(&self, budget: &Budget) -> Result<Option<Modulus>> {
        match self.modulus() {
            Some(modulus) if !modulus.is_prime(budget)? => Ok(Some(modulus)),
            _ => Ok(None),
        }
    }

    pub(super) fn require_field(&self, budget: &Budget) -> Result<()> {
        Ok(self.modulus().map_or(Ok(()), |modulus| modulus.require_prime(budget))?)
    }

    pub(crate) fn determinant(&self, budget: &Budget) -> Result<Math> {
        self.side()?;
        if let Some(modulus) = self.composite_modulus(budget)? {
            return self.lifted(budget)?.determinant(budget)?.modulo(&modulus, budget);
        }
        let value: Math = match self.kind() {
            Kind::Fractions(all, _) => {
                let above = linear::integer_determinant(&all.numerators, budget)?;
                Number::from(Rational::from_integers(
                    above,
                    all.denominators.iter().product::<Integer>(),
                ))
                .into()
            }
            Kind::Residues(modulus) => with_residues!(&modulus, |field| {
                let square = self.residues(field, &modulus, budget)?.into_owned();
                modulus.number(field.index(linear::determinant(field, square, budget)?)).into()
            }),
            Kind::Formulas => {
                formulas::cleaned(formulas::determinant(self.formulas(budget)?, budget)?, budget)?
            }
        };
        Ok(value.also_from(self.decimal_origin()))
    }

    pub(super) fn row_reduced(&self, assumed: &mut Assumed, budget: &Budget) -> Result<RowReduced> {
        self.require_field(budget)?;
        let (pivots, free): (_, Self) = match self.kind() {
            Kind::Fractions(all, _) => {
                let ScaledEchelon { form, denominator } =
                    linear::integer_echelon(&all.numerators, budget)?;
                (form.pivots, Fractions::over(form.free, &denominator).into())
            }
            Kind::Residues(modulus) => with_residues!(&modulus, |field| {
                let form = linear::echelon(
                    field,
                    self.residues(field, &modulus, budget)?.into_owned(),
                    budget,
                )?;
                (form.pivots, field.stored(form.free, &modulus).into())
            }),
            Kind::Formulas => {
                let Echelon { pivots, free } =
                    formulas::echelon(self.formulas(budget)?, assumed, budget)?;
                (pivots, Self::new(free, budget)?.with_modulus_of(self, budget)?)
            }
        };
        Ok(RowReduced { pivots, free: free.also_from(self.decimal_origin()) })
    }

    pub(crate) fn rank(&self, assumed: &mut Assumed, budget: &Budget) -> Result<usize> {
        match self.kind() {
            Kind::Fractions(all, _) => Ok(linear::integer_rank(&all.numerators, budget)?),
            _ => Ok(self.row_reduced(assumed, budget)?.pivots.len()),
        }
    }

    pub(crate) fn rref(&self, assumed: &mut Assumed, budget: &Budget) -> Result<Self> {
        let form = self.row_reduced(assumed, budget)?;
        let places = form.places();
        form.free.arranged(self.size(), budget, |row, column| match places[column] {
            Ok(own) if own == row => Cell::One,
            Err(at) if row < form.pivots.len() => Cell::At(row, at),
            _ => Cell::Zero,
        })
    }

    /// A row for each column without a pivot, with 1 there and 0 in the others.
    pub(crate) fn nullspace(&self, assumed: &mut Assumed, budget: &Budget) -> Result<Self> {
        let form = self.row_reduced(assumed, budget)?;
        let (places, size) = (form.places(), [form.free.width(), self.width()]);
        form.free.neg(budget)?.arranged(size, budget, |vector, column| match places[column] {
            Ok(row) => Cell::At(row, vector),
            Err(own) if own == vector => Cell::One,
            Err(_) => Cell::Zero,
        })
    }

    /// The columns that have pivots, as rows.
    pub(crate) fn columnspace(&self, assumed: &mut Assumed, budget: &Budget) -> Result<Self> {
        self.columns(&self.row_reduced(assumed, budget)?.pivots, budget)?.transposed(budget)
    }

    pub(crate) fn inverse(&self, assumed: &mut Assumed, budget: &Budget) -> Result<Self> {
        self.solved(&self.unit(budget)?, assumed, budget)
    }

    /// The inverse of a square, times as many rows.
    pub(super) fn solved(
        &self,
        sides: &Self,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Self> {
        self.try_solved(sides, assumed, budget)?.ok_or_else(|| match self.modulus() {
            Some(modulus) if modulus.is_prime(budget) == Ok(false) => Error::new(format!(
                "this matrix is singular modulo {}: its determinant shares a factor with that",
                modulus.value()
            )),
            _ => singular(),
        })
    }

    fn try_solved(
        &self,
        sides: &Self,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let size = self.side()?;
        if let Some(modulus) = self.composite_modulus(budget)? {
            let (whole, determinant) = (self.lifted(budget)?, self.determinant(budget)?);
            if !determinant.as_number().is_some_and(|number| modulus.is_unit(&number.numerator())) {
                return if determinant.is_scalar() {
                    Ok(None)
                } else {
                    self.require_field(budget).map(|()| None)
                };
            }
            let inverse = whole.inverse(assumed, budget)?;
            let scale = whole.determinant(budget)?;
            let adjugate = inverse.scaled(&scale, budget)?.modulo(&modulus, budget)?.into_owned();
            return adjugate
                .scaled(&Math::ONE.div(&determinant, budget)?, budget)?
                .mul(sides, budget)
                .map(Some);
        }
        let Kind::Fractions(square, sides_own) = Kind::of_both(self, sides)? else {
            let mut own = assumed.clone();
            let form = self.beside(sides, budget)?.row_reduced(&mut own, budget)?;
            let is_regular = form.pivots.into_iter().eq(0..size);
            return Ok(is_regular.then(|| {
                *assumed = own;
                form.free
            }));
        };
        let ([square, sides_own], _) = square.aligned(sides_own, budget)?;
        let found = linear::integer_solution(&square, &sides_own, budget)?;
        Ok(found.map(|Quotients { numerators, denominator }| {
            Self::from(Fractions::over(numerators, &denominator))
                .also_from(self.origin.and(sides.origin))
        }))
    }

    /// The solution whose free unknowns are 0, with a column for each of the sides.
    pub(crate) fn linsolve(
        &self,
        sides: &Self,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Particular> {
        if let Kind::Fractions(..) = Kind::of_both(self, sides)?
            && self.height() == self.width()
            && let Some(solution) = self.try_solved(sides, assumed, budget)?
        {
            return Ok(Particular { solution, freedom: 0 });
        }
        let (both, unknowns) = (self.beside(sides, budget)?, self.width());
        if let Some(modulus) = both.composite_modulus(budget)?.filter(|_| both.is_packed()) {
            return both.lifted(budget)?.solved_modulo(unknowns, &modulus, budget);
        }
        let form = both.row_reduced(assumed, budget)?;
        if form.pivots.last().is_some_and(|&last| last >= unknowns) {
            return Err(no_solution());
        }
        let (places, freedom) = (form.places(), others(&form.pivots, unknowns).len());
        let solution = form.free.arranged([unknowns, sides.width()], budget, |unknown, side| {
            places[unknown].map_or(Cell::Zero, |row| Cell::At(row, freedom + side))
        })?;
        Ok(Particular { solution, freedom })
    }
}
