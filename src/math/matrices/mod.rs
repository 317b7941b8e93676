//! Matrices, with entries of any kind. They stand outside [`Math`], since their product does not
//! commute.
//!
//! Numbers are packed, and go to the kernel. Other entries are worked on as they are.

mod arithmetic;
mod eigen;
mod elimination;
mod formulas;
mod fractions;
mod lattices;
mod row_steps;
mod storage;
pub(crate) mod vectors;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::array::Array;
use crate::kernel::poly::ring::{Ring, with_residues};
use crate::kernel::poly::size::{bytes_of, integer_bytes};
use crate::kernel::poly::{Modulus, Number};
use crate::math::{Math, Origin};
pub(crate) use formulas::FormulaMinors;
use fractions::Fractions;
pub(crate) use lattices::Congruences;
use malachite::Integer;
use malachite::base::num::basic::traits::One;
pub(crate) use row_steps::{RowStep, reduce_by_steps};
use std::borrow::Cow;
use storage::{Entries, Kind, Storage};

#[derive(Clone, Debug)]
pub(crate) struct Matrix {
    entries: Entries,
    /// Of packed entries.
    origin: Origin,
}

/// What a place in a rearranged matrix holds.
#[derive(Clone, Copy)]
enum Cell {
    Zero,
    One,
    At(usize, usize),
}

impl Matrix {
    /// If any entry has a modulus, all get it.
    pub(crate) fn new(entries: Array<Math>, budget: &Budget) -> Result<Self> {
        let origin = entries.entries().iter().map(Math::origin).fold(Origin::Exact, Origin::and);
        Ok(Self { entries: Entries::of(entries, budget)?, origin })
    }

    pub(crate) fn from_fn(
        [height, width]: [usize; 2],
        budget: &Budget,
        mut entry: impl FnMut(usize, usize) -> Result<Math>,
    ) -> Result<Self> {
        budget.check_room(height as f64 * width as f64 * size_of::<Math>() as f64)?;
        let polled =
            |row, column| budget.check().map_err(Error::from).and_then(|()| entry(row, column));
        Self::new(Array::try_from_fn(height, width, polled)?, budget)
    }

    /// The modulus fits a word, and the entries are below it.
    pub(crate) fn of_words(words: Array<u64>, modulus: &Modulus) -> Self {
        Entries::Words(words, modulus.clone()).into()
    }

    pub(crate) fn identity(
        size: usize,
        modulus: Option<&Modulus>,
        budget: &Budget,
    ) -> Result<Self> {
        let count = (size as f64).powi(2);
        let Some(modulus) = modulus else {
            budget.check_room(count * integer_bytes(0.0))?;
            return Ok(Fractions::whole(Array::diagonal(size, &Integer::ONE)).into());
        };
        with_residues!(modulus, |ring| {
            budget.check_room(count * ring.bytes(&ring.one()))?;
            Ok(ring.stored(Array::diagonal(size, &ring.one()), modulus).into())
        })
    }

    pub(crate) fn size(&self) -> [usize; 2] {
        match &self.entries {
            Entries::Fractions(all) => [all.numerators.height(), all.numerators.width()],
            Entries::Words(all, _) => [all.height(), all.width()],
            Entries::Residues(all, _) => [all.height(), all.width()],
            Entries::Formulas(all) => [all.height(), all.width()],
        }
    }

    pub(crate) fn height(&self) -> usize {
        self.size()[0]
    }

    pub(crate) fn width(&self) -> usize {
        self.size()[1]
    }

    /// For messages.
    pub(crate) fn description(&self) -> String {
        format!("a {} by {} matrix", self.height(), self.width())
    }

    /// The size of a square.
    pub(crate) fn side(&self) -> Result<usize> {
        match self.size() {
            [height, width] if height == width => Ok(height),
            _ => Err(Error::wrong_kind("a square matrix", self.description())),
        }
    }

    /// Whether its entries are all rationals, or all residues.
    pub(crate) fn is_packed(&self) -> bool {
        !matches!(self.entries, Entries::Formulas(_))
    }

    pub(crate) fn modulus(&self) -> Option<Modulus> {
        match &self.entries {
            Entries::Fractions(_) => None,
            Entries::Words(_, modulus) | Entries::Residues(_, modulus) => Some(modulus.clone()),
            Entries::Formulas(all) => all.entries().first()?.coefficients().modulus().cloned(),
        }
    }

    pub(crate) fn bytes(&self) -> f64 {
        match &self.entries {
            Entries::Fractions(Fractions { numerators: all, .. }) | Entries::Residues(all, _) => {
                all.entries().iter().map(bytes_of).sum()
            }
            Entries::Words(all, _) => size_of_val(all.entries()) as f64,
            Entries::Formulas(all) => all.entries().iter().map(Math::unshared_bytes).sum(),
        }
    }

    pub(crate) fn entry(&self, row: usize, column: usize) -> Math {
        match &self.entries {
            Entries::Fractions(all) => Math::new(Number::from(all.entry(row, column)), self.origin),
            Entries::Words(all, modulus) => modulus.number(all[(row, column)].into()).into(),
            Entries::Residues(all, modulus) => modulus.number(all[(row, column)].clone()).into(),
            Entries::Formulas(all) => all[(row, column)].clone().also_from(self.decimal_origin()),
        }
    }

    /// An angle's origin stays with its own entry.
    fn decimal_origin(&self) -> Origin {
        if self.origin == Origin::Decimal { self.origin } else { Origin::Exact }
    }

    pub(crate) fn row(&self, at: usize) -> Vec<Math> {
        (0..self.width()).map(|column| self.entry(at, column)).collect()
    }

    pub(crate) fn formulas(&self, budget: &Budget) -> Result<Array<Math>> {
        let [height, width] = self.size();
        budget.check_room(self.bytes() + 160.0 * height as f64 * width as f64)?;
        let entry = |row, column| budget.check_at(column).map(|()| self.entry(row, column));
        Ok(Array::try_from_fn(height, width, entry)?)
    }

    pub(crate) fn map(
        &self,
        budget: &Budget,
        change: impl Fn(Math) -> Result<Math>,
    ) -> Result<Self> {
        Self::from_fn(self.size(), budget, |row, column| change(self.entry(row, column)))
    }

    pub(crate) fn modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Cow<'_, Self>> {
        Ok(match self.kind() {
            Kind::Residues(own) if own == *modulus => Cow::Borrowed(self),
            Kind::Formulas => Cow::Owned(self.map(budget, |entry| entry.modulo(modulus, budget))?),
            _ => with_residues!(modulus, |ring| {
                let residues = self.residues(ring, modulus, budget)?.into_owned();
                Cow::Owned(ring.stored(residues, modulus).into())
            }),
        })
    }

    fn with_modulus_of(self, other: &Self, budget: &Budget) -> Result<Self> {
        match other.modulus().filter(|_| self.modulus().is_none()) {
            Some(modulus) => Ok(self.modulo(&modulus, budget)?.into_owned()),
            None => Ok(self),
        }
    }

    fn lifted(&self, budget: &Budget) -> Result<Self> {
        self.map(budget, |entry| entry.lifted(budget))
    }

    fn also_from(self, origin: Origin) -> Self {
        Self { origin: self.origin.and(origin), ..self }
    }

    /// A matrix of the same kind, made of this one's entries, zeros and ones.
    fn arranged(
        &self,
        [height, width]: [usize; 2],
        budget: &Budget,
        cell: impl Fn(usize, usize) -> Cell,
    ) -> Result<Self> {
        fn fill<T: Clone + Default>(
            [height, width]: [usize; 2],
            from: &Array<T>,
            one: &T,
            cell: impl Fn(usize, usize) -> Cell,
        ) -> Array<T> {
            Array::from_fn(height, width, |row, column| match cell(row, column) {
                Cell::Zero => T::default(),
                Cell::One => one.clone(),
                Cell::At(row, column) => from[(row, column)].clone(),
            })
        }
        let size = [height, width];
        let each = if let Entries::Words(..) = self.entries { 8.0 } else { integer_bytes(0.0) };
        budget.check_room(self.bytes() + height as f64 * width as f64 * each)?;
        let entries = match &self.entries {
            Entries::Words(all, m) => Entries::Words(fill(size, all, &1, cell), m.clone()),
            Entries::Residues(all, m) => {
                Entries::Residues(fill(size, all, &Integer::ONE, cell), m.clone())
            }
            Entries::Fractions(all) if let Some(shared) = all.shared_denominator() => {
                Entries::Fractions(Fractions::over(
                    fill(size, &all.numerators, &shared, cell),
                    &shared,
                ))
            }
            _ => {
                let arranged = Self::from_fn(size, budget, |row, column| {
                    Ok(match cell(row, column) {
                        Cell::Zero => Math::ZERO,
                        Cell::One => Math::ONE,
                        Cell::At(row, column) => self.entry(row, column),
                    })
                })?;
                return arranged.with_modulus_of(self, budget);
            }
        };
        Ok(Self { entries, origin: self.origin })
    }

    pub(crate) fn transposed(&self, budget: &Budget) -> Result<Self> {
        self.arranged([self.width(), self.height()], budget, |row, column| Cell::At(column, row))
    }

    fn columns(&self, columns: &[usize], budget: &Budget) -> Result<Self> {
        self.arranged([self.height(), columns.len()], budget, |row, at| Cell::At(row, columns[at]))
    }

    /// The identity, with this one's modulus.
    fn unit(&self, budget: &Budget) -> Result<Self> {
        Self::identity(self.height(), self.modulus().as_ref(), budget)
    }

    /// They have as many rows.
    pub(crate) fn beside(&self, other: &Self, budget: &Budget) -> Result<Self> {
        budget.check_room(self.bytes() + other.bytes())?;
        let joined: Self = match Kind::of_both(self, other)? {
            Kind::Fractions(a, b) => a.beside(b, budget)?.into(),
            Kind::Residues(modulus) => with_residues!(&modulus, |ring| {
                let left = self.residues(ring, &modulus, budget)?;
                ring.stored(left.beside(&*other.residues(ring, &modulus, budget)?), &modulus).into()
            }),
            Kind::Formulas => {
                Self::new(self.formulas(budget)?.beside(&other.formulas(budget)?), budget)?
            }
        };
        Ok(joined.also_from(self.origin.and(other.origin)))
    }
}
