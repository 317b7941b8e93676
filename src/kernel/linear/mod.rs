//! Linear algebra over finite fields, over Z and over Q.
//!
//! Modulo a word, nearly all the work is in products of arrays of floats. Over Z and Q it is done
//! modulo primes that suit those, and the result is proven by a bound.

mod binary;
mod characteristic;
mod echelon;
mod equations;
mod fraction_free;
mod integers;
mod lifting;
mod normal_forms;
mod primes;
mod product;
mod reduced;
mod span;
#[cfg(test)]
mod tests;

pub(crate) use characteristic::characteristic;
pub(crate) use echelon::{determinant, echelon, eliminate};
pub(crate) use equations::solve_linear;
pub(crate) use fraction_free::{Clearing, Minors, fraction_free};
pub(crate) use integers::{
    ScaledEchelon, integer_characteristic, integer_determinant, integer_echelon, integer_rank,
    integer_solution,
};
pub(crate) use lifting::Quotients;
pub(crate) use normal_forms::{hermite, smith, triangle_modulo};
pub(crate) use product::{product, residue_product};
pub(crate) use reduced::Echelon;
pub(crate) use span::Span;
