//! The kinds of coefficient, and how they meet.

use crate::error::Result;
use crate::poly::{Domain, Modulus, Terms};

/// The ring that a polynomial's coefficients lie in.
///
/// Whatever depends on it matches every case, so that a new one does not compile until each
/// algorithm has said what it does with it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) enum Coefficients {
    Rationals,
    Residues(Modulus),
}

impl Coefficients {
    pub(super) fn of(terms: &Terms) -> Self {
        match terms.domain() {
            Domain::Fractions(_) => Self::Rationals,
            Domain::Residues(modulus) => Self::Residues(modulus.clone()),
        }
    }

    /// The ring in which both can be computed with.
    pub(crate) fn join(self, other: Self) -> Result<Self> {
        match (self, other) {
            (Self::Rationals, any) | (any, Self::Rationals) => Ok(any),
            (Self::Residues(a), Self::Residues(b)) => {
                Modulus::common([Some(&a), Some(&b)])?;
                Ok(Self::Residues(a))
            }
        }
    }

    /// What stands after `mod` when a value is printed.
    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        match self {
            Self::Rationals => None,
            Self::Residues(modulus) => Some(modulus),
        }
    }
}
