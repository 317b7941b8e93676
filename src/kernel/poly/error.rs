//! The ways in which arithmetic on polynomials can fail.

use crate::base::budget::Halt;
use crate::base::error::{Cause, Error};
use malachite::Natural;

/// Why an operation on polynomials has no result.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum PolyError {
    /// The budget ran out.
    #[error(transparent)]
    Halted(#[from] Halt),
    /// The divisor is zero.
    #[error("division by zero")]
    DivisionByZero,
    /// An exact division left a remainder.
    #[error("this division leaves a remainder")]
    InexactDivision,
    /// A residue (the first field) shares a factor with its modulus (the second).
    #[error("{0} is not invertible modulo {1}")]
    NotInvertible(Natural, Natural),
    /// The operands belong to different rings of residues.
    #[error("the moduli {0} and {1} differ")]
    DifferentModuli(Natural, Natural),
    /// The operands belong to different finite fields, or to a field and another ring of residues.
    #[error("{0} and {1} are different fields or moduli, which cannot be mixed")]
    DifferentFields(String, String),
    /// The modulus is below 2.
    #[error("a modulus must be an integer of at least 2")]
    ModulusTooSmall,
    /// The operation needs a field.
    #[error("this needs a prime modulus, and {0} is not prime")]
    NotPrime(Natural),
    /// An exponent would reach 2^63.
    #[error("an exponent would pass the limit of 2^63 - 1")]
    ExponentLimit,
    /// A monomial in a Gröbner basis would have a degree of 2^31.
    #[error("a degree in a system of polynomials would pass the limit of 2^31 - 1")]
    BasisLimit,
    /// A polynomial that is not constant was raised to a negative power.
    #[error("a negative power of a polynomial is not a polynomial")]
    NegativeExponent,
    /// An exponent vector does not have one entry for each variable.
    #[error("expected {expected} exponents, one for each variable, but found {found}")]
    ExponentCount {
        /// The number of variables.
        expected: usize,
        /// The length of the exponent vector.
        found: usize,
    },
    /// The operands are over different lists of variables.
    #[error("the polynomials have different variables; merge them first")]
    DifferentVariables,
    /// A list of variables holds a name twice.
    #[error("the variable {0} is listed twice")]
    RepeatedVariable(String),
    /// The operation is not implemented for these operands.
    #[error("{0} is not supported")]
    Unsupported(&'static str),
    /// A name is not among the polynomial's variables.
    #[error("the polynomial has no variable {0}")]
    UnknownVariable(String),
}

impl From<PolyError> for Error {
    fn from(error: PolyError) -> Self {
        let hint = match error {
            PolyError::Halted(halt) => return halt.into(),
            PolyError::ExponentLimit | PolyError::BasisLimit => {
                return Self::limit(error.to_string());
            }
            PolyError::InexactDivision => "`divmod(f, g)` gives the quotient and the remainder",
            PolyError::DifferentModuli(..) | PolyError::DifferentFields(..) => {
                "`lift(v)` forgets a value's modulus"
            }
            PolyError::NotInvertible(..) => "a divisor must share no factor with the modulus",
            _ => return Self::new(error.to_string()),
        };
        let converted = Self::new(error.to_string()).with_hint(hint);
        match error {
            PolyError::NotInvertible(..) => converted.caused_by(Cause::NotInvertible),
            _ => converted,
        }
    }
}
