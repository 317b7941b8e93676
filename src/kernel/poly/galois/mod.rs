//! The field of p^k elements, for k of at least 2: polynomials over GF(p) in a generator, modulo an
//! irreducible one.
//!
//! An element is known by its index, the integer whose digits to the base p are its coefficients.
//! So the integers modulo p are their own indexes.

mod digits;
mod packed;
mod tables;
#[cfg(test)]
mod tests;

use super::binary::{Bits, Divisor};
use super::ring::with_residues;
use super::{Modulus, PolyError, Result, Terms, Variable};
use crate::base::budget::Budget;
use digits::ByDigits;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::{Integer, Natural};
use packed::Packed;
use std::fmt;
use tables::Tables;

#[derive(Debug)]
pub(crate) struct Galois {
    pub(crate) prime: Modulus,
    /// Monic and irreducible, modulo the prime.
    pub(crate) polynomial: Terms,
    pub(crate) generator: Variable,
    /// Whether the size alone names this field.
    pub(crate) is_default: bool,
    pub(crate) size: Natural,
    /// For the prime 2.
    packed: Option<Packed>,
    /// The exponents and the negated coefficients of the polynomial's lower terms.
    tail: Vec<(usize, Integer)>,
    /// For a small field.
    tables: Option<Tables>,
}

impl PartialEq for Galois {
    fn eq(&self, other: &Self) -> bool {
        self.generator == other.generator && self.polynomial == other.polynomial
    }
}

impl fmt::Display for Galois {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "GF({}^{}{})",
            self.prime.value(),
            self.degree(),
            if self.is_default { "" } else { ", …" }
        )
    }
}

/// Evaluates `$body` with `$method` bound to the fastest way to compute without tables.
macro_rules! with_method {
    ($field:expr, |$method:ident| $body:expr) => {
        match &$field.packed {
            Some($method) => $body,
            None => with_residues!(&$field.prime, |ring| {
                let $method = &ByDigits { ring, field: $field };
                $body
            }),
        }
    };
}

impl Galois {
    pub(crate) fn new(
        prime: Modulus,
        polynomial: Terms,
        generator: Variable,
        is_default: bool,
        budget: &Budget,
    ) -> Result<Self> {
        budget
            .check_room(64.0 * polynomial.degree(0) as f64 * prime.value().limb_count() as f64)?;
        let exponents = || (0..polynomial.len()).map(|term| polynomial.exponent(term, 0));
        let divisor = (*prime.value() == 2u32)
            .then(|| Divisor::for_products(Bits::from_exponents(exponents()), budget));
        let negated = polynomial.neg();
        let mut field = Self {
            size: prime.value().pow(polynomial.degree(0)),
            packed: divisor.transpose()?.map(Packed::new),
            tail: exponents()
                .enumerate()
                .skip(1)
                .map(|(term, exponent)| {
                    (exponent as usize, negated.numerator_at(term).into_owned())
                })
                .collect(),
            tables: None,
            prime,
            polynomial,
            generator,
            is_default,
        };
        field.tables = Tables::of(&field);
        Ok(field)
    }

    pub(crate) fn degree(&self) -> usize {
        self.polynomial.degree(0) as usize
    }

    pub(super) fn add(&self, a: &Integer, b: &Integer) -> Integer {
        match &self.tables {
            _ if self.packed.is_some() => a ^ b,
            Some(tables) => tables.add(a, b),
            None => with_residues!(&self.prime, |ring| ByDigits { ring, field: self }.add(a, b)),
        }
    }

    pub(super) fn neg(&self, a: &Integer) -> Integer {
        match &self.tables {
            _ if self.packed.is_some() => a.clone(),
            Some(tables) => tables.neg(a),
            None => with_residues!(&self.prime, |ring| ByDigits { ring, field: self }.neg(a)),
        }
    }

    pub(super) fn mul(&self, a: &Integer, b: &Integer) -> Integer {
        match &self.tables {
            Some(tables) => tables.mul(a, b),
            None => self.dot(std::slice::from_ref(a), std::slice::from_ref(b)),
        }
    }

    pub(super) fn dot(&self, a: &[Integer], b: &[Integer]) -> Integer {
        match &self.tables {
            Some(tables) => tables.dot(a, b),
            None => with_method!(self, |method| method.dot(a, b)),
        }
    }

    pub(super) fn inverse(&self, a: &Integer) -> Result<Integer> {
        let inverse = match &self.tables {
            _ if *a == 0 => None,
            Some(tables) => Some(tables.inverse(a)),
            None => with_method!(self, |method| method.inverse(a)),
        };
        inverse.ok_or(PolyError::DivisionByZero)
    }

    /// One product over GF(p), in which each coefficient has room for the product of two elements.
    pub(super) fn convolve(
        &self,
        a: &[Integer],
        b: &[Integer],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Integer>> {
        let length = length.min(a.len() + b.len() - 1);
        match &self.tables {
            Some(tables) if a.len().min(b.len()) <= tables.schoolbook_length() => {
                Ok(tables.convolve(a, b, length))
            }
            _ => with_method!(self, |method| method.convolve(a, b, length, budget)),
        }
    }
}
