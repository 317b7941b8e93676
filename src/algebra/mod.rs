//! Greatest common divisors, resultants, factors and roots.
//!
//! Random choices are seeded and affect only the time, since results are verified or proven. Only
//! the primality of integers above 2^64 rests on a test.

mod cyclotomic;
mod factor;
mod gcd;
mod multimodular;
mod resultant;
mod roots;
mod sparse;
#[cfg(test)]
mod tests;

pub(crate) use cyclotomic::cyclotomic;
pub(crate) use factor::{factor, factor_natural};
pub(crate) use gcd::{extended_gcd, gcd, lcm};
pub(crate) use resultant::{discriminant, resultant};
pub(crate) use roots::{Decimal, Root, Surd, rational_roots, roots};
