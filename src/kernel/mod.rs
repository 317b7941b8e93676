//! The fast algorithms, on polynomials whose variables are positions: products, gcds, factors,
//! roots, bases and elimination.
//!
//! Random choices are seeded and affect only the time, since results are verified or proven. Only
//! the primality of integers above 2^64 rests on a test.

pub(crate) mod array;
pub(crate) mod big;
pub mod combinatorics;
mod cyclotomic;
mod factor;
mod gcd;
pub(crate) mod groebner;
mod groups;
mod images;
mod integer;
pub(crate) mod lattice;
pub(crate) mod linear;
mod multimodular;
pub(crate) mod poly;
pub(crate) mod real;
mod recurrence;
mod resultant;
mod roots;
mod sparse;
#[cfg(test)]
mod tests;
pub(crate) mod transform;

pub(crate) use cyclotomic::cyclotomic;
pub(crate) use factor::{a_simple_root, degrees_of_divisors, factor, is_irreducible};
pub(crate) use gcd::{extended_gcd, gcd, lcm};
pub(crate) use groups::{Failure, Units, default_polynomial, is_primitive, period};
pub(crate) use images::{Images, primes_for};
pub(crate) use integer::{Effort, Factors, Unfinished, factor_natural, perfect_power, prime_power};
pub(crate) use linear::{Span, solve_linear};
pub(crate) use recurrence::{RecurrenceField, shortest_recurrence};
pub(crate) use resultant::{discriminant, resultant};
pub(crate) use roots::{
    Axis, Coordinate, Decimal, Interval, IsolatedRoot, axes, decimal_places, rational_roots,
    residue_roots, roots, roots_of_irreducibles,
};
