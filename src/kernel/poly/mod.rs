//! Exact polynomials over the rationals, the integers modulo m and finite fields.
//!
//! [`Horner`] (one variable) and [`Multivariate`] (named variables) both keep their data in
//! [`Terms`], where the arithmetic is written once.

pub(crate) mod binary;
pub(crate) mod dense;
mod error;
mod extension;
mod galois;
mod horner;
mod long_residues;
mod modulus;
mod multivariate;
mod number;
mod operators;
pub(crate) mod powering;
mod primality;
pub(crate) mod ring;
pub(crate) mod size;
pub(crate) mod small_primes;
mod terms;
#[cfg(test)]
pub(crate) mod testing;
mod variable;
mod zech;

pub use error::PolyError;
pub(crate) use extension::Extension;
pub(crate) use galois::Galois;
pub use horner::{Form, Horner, Tail};
pub(crate) use modulus::Modulus;
pub use multivariate::Multivariate;
pub(crate) use number::Number;
pub(crate) use primality::is_prime;
pub(crate) use terms::{Domain, Doubling, Terms, monomial_quotient};
pub(crate) use variable::Variable;
pub(crate) use zech::Zech;

pub(crate) type Result<T, E = PolyError> = std::result::Result<T, E>;

/// The largest exponent of a variable. The sum of two still fits a word.
pub(crate) const MAX_EXPONENT: u64 = i64::MAX as u64;
