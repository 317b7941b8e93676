//! The kinds of coefficient, and how they meet.

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::{Domain, Modulus, Terms};
use crate::math::number_fields::Tower;

/// The ring that a polynomial's coefficients lie in.
///
/// Whatever depends on it matches every case, so that a new one does not compile until each
/// algorithm has said what it does with it.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Coefficients {
    Rationals,
    Residues(Modulus),
    /// The tower is not Q. Its generators are the last variables of the terms.
    Algebraic(Tower),
}

impl Coefficients {
    pub(super) fn of(terms: &Terms) -> Self {
        match terms.domain() {
            Domain::Fractions(_) => Self::Rationals,
            Domain::Residues(modulus) => Self::Residues(modulus.clone()),
        }
    }

    /// The ring in which both can be computed with.
    pub(crate) fn join(self, other: Self, budget: &Budget) -> Result<Self> {
        match (self, other) {
            (Self::Rationals, any) | (any, Self::Rationals) => Ok(any),
            (Self::Residues(a), Self::Residues(b)) => {
                Ok(Self::Residues(Modulus::common([Some(&a), Some(&b)])?.unwrap_or(&a).clone()))
            }
            (Self::Algebraic(a), Self::Algebraic(b)) => a.join(&b, budget).map(Self::Algebraic),
            (Self::Algebraic(_), Self::Residues(_)) | (Self::Residues(_), Self::Algebraic(_)) => {
                Err(Error::new("an irrational number has no residue")
                    .with_hint("`roots(x^2 - 2 mod 7)` gives the square roots of 2 modulo 7"))
            }
        }
    }

    /// What stands after `mod` when a value is printed.
    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        match self {
            Self::Rationals | Self::Algebraic(_) => None,
            Self::Residues(modulus) => Some(modulus),
        }
    }

    pub(crate) fn is_field(&self, budget: &Budget) -> Result<bool> {
        match self {
            Self::Rationals | Self::Algebraic(_) => Ok(true),
            Self::Residues(modulus) => Ok(modulus.is_prime(budget)?),
        }
    }

    pub(crate) fn require_field(&self, budget: &Budget) -> Result<()> {
        match self {
            Self::Rationals | Self::Algebraic(_) => Ok(()),
            Self::Residues(modulus) => Ok(modulus.require_prime(budget)?),
        }
    }

    /// The tower whose generators the terms have, which may be Q.
    pub(super) fn tower(&self) -> Tower {
        match self {
            Self::Rationals | Self::Residues(_) => Tower::default(),
            Self::Algebraic(tower) => tower.clone(),
        }
    }
}
