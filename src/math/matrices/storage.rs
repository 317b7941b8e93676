//! How the entries of a matrix are held, and how two kinds meet.

use super::Matrix;
use super::fractions::Fractions;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::array::Array;
use crate::kernel::poly::ring::{Residues, WordResidues, with_residues};
use crate::kernel::poly::{Modulus, Number};
use crate::math::{Math, Origin};
use malachite::Integer;
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub(super) enum Entries {
    Fractions(Fractions),
    /// Whenever the modulus fits a word.
    Words(Array<u64>, Modulus),
    Residues(Array<Integer>, Modulus),
    /// All with one modulus, or none with any.
    Formulas(Array<Math>),
}

/// Which methods serve a matrix, or two. One matrix is given twice.
pub(super) enum Kind<'a> {
    Fractions(&'a Fractions, &'a Fractions),
    Residues(Modulus),
    Formulas,
}

impl<'a> Kind<'a> {
    pub(super) fn of_both(a: &'a Matrix, b: &'a Matrix) -> Result<Self> {
        Ok(match (a.kind(), b.kind()) {
            (Self::Formulas, _) | (_, Self::Formulas) => Self::Formulas,
            (Self::Fractions(a, _), Self::Fractions(b, _)) => Self::Fractions(a, b),
            (Self::Residues(m), Self::Residues(n)) => {
                Self::Residues(Modulus::common([Some(&m), Some(&n)])?.unwrap_or(&m).clone())
            }
            (Self::Residues(modulus), _) | (_, Self::Residues(modulus)) => Self::Residues(modulus),
        })
    }
}

/// A ring whose elements a matrix holds as they are.
pub(super) trait Storage: Residues {
    fn stored(&self, elements: Array<Self::Element>, modulus: &Modulus) -> Entries;
    fn held<'a>(&self, entries: &'a Entries) -> Option<&'a Array<Self::Element>>;

    fn of_number(&self, number: &Number, modulus: &Modulus) -> Result<Self::Element> {
        Ok(self.element(&number.reduced(Some(modulus))?.numerator()))
    }
}

impl Storage for WordResidues {
    fn stored(&self, elements: Array<u64>, modulus: &Modulus) -> Entries {
        Entries::Words(elements, modulus.clone())
    }

    fn held<'a>(&self, entries: &'a Entries) -> Option<&'a Array<u64>> {
        if let Entries::Words(elements, _) = entries { Some(elements) } else { None }
    }
}

impl Storage for Modulus {
    fn stored(&self, elements: Array<Integer>, modulus: &Modulus) -> Entries {
        Entries::Residues(elements, modulus.clone())
    }

    fn held<'a>(&self, entries: &'a Entries) -> Option<&'a Array<Integer>> {
        if let Entries::Residues(elements, _) = entries { Some(elements) } else { None }
    }
}

impl Entries {
    pub(super) fn of(entries: Array<Math>, budget: &Budget) -> Result<Self> {
        let mut modulus = None;
        for entry in entries.entries().iter().filter(|entry| entry.as_rational().is_none()) {
            modulus = Modulus::common([modulus.as_ref(), entry.coefficients().modulus()])?.cloned();
        }
        let numbers = entries.entries().iter().map(Math::as_number).collect::<Option<Vec<_>>>();
        let numbers = numbers.map(|all| Array::new(entries.height(), entries.width(), all));
        Ok(match (numbers, modulus) {
            (Some(numbers), None) if let Some(all) = Fractions::of(&numbers, budget)? => {
                Self::Fractions(all)
            }
            (Some(numbers), Some(modulus)) => with_residues!(&modulus, |ring| {
                ring.stored(numbers.try_map(|number| ring.of_number(number, &modulus))?, &modulus)
            }),
            (None, Some(modulus)) => {
                Self::Formulas(entries.try_map(|entry| entry.modulo(&modulus, budget))?)
            }
            (_, None) => Self::Formulas(entries),
        })
    }
}

impl From<Entries> for Matrix {
    fn from(entries: Entries) -> Self {
        Self { entries, origin: Origin::Exact }
    }
}

impl From<Fractions> for Matrix {
    fn from(fractions: Fractions) -> Self {
        Entries::Fractions(fractions).into()
    }
}

impl Matrix {
    pub(super) fn kind(&self) -> Kind<'_> {
        match &self.entries {
            Entries::Fractions(all) => Kind::Fractions(all, all),
            Entries::Words(_, modulus) | Entries::Residues(_, modulus) => {
                Kind::Residues(modulus.clone())
            }
            Entries::Formulas(_) => Kind::Formulas,
        }
    }

    /// Of a packed matrix. The ring is that of the modulus.
    pub(super) fn residues<R: Storage>(
        &self,
        ring: &R,
        modulus: &Modulus,
        budget: &Budget,
    ) -> Result<Cow<'_, Array<R::Element>>> {
        if let Some(held) =
            ring.held(&self.entries).filter(|_| self.modulus().as_ref() == Some(modulus))
        {
            return Ok(Cow::Borrowed(held));
        }
        let [height, width] = self.size();
        budget.check_room(height as f64 * width as f64 * ring.bytes(&ring.neg(&ring.one())))?;
        if let Entries::Fractions(all) = &self.entries
            && let Some(integers) = all.as_integers()
        {
            return Ok(Cow::Owned(integers.map(|n| ring.embed(n))));
        }
        let element = |row, column| {
            budget.check_at(column)?;
            ring.of_number(self.entry(row, column).as_number().unwrap_or(&Number::ZERO), modulus)
        };
        Array::try_from_fn(height, width, element).map(Cow::Owned)
    }
}
