//! Integers, fractions and short polynomials in machine words, for the bodies of long loops.
//!
//! Each operation gives `None` once its result would not be small.

use super::{Math, Polynomial, Symbol};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::{Number, Terms};
use malachite::Rational;

/// Each has a byte of a key, whose top bit shows when the exponent is about to overflow.
pub(crate) const MAX_VARIABLES: usize = 8;
const TOP_BITS: u64 = 0x8080_8080_8080_8080;
const MAX_PAIRS: usize = 256;

/// A key and a coefficient.
type Term = (u64, i64);

pub(crate) trait Small: Sized {
    fn word(n: i64) -> Self;
    fn variable(position: usize) -> Option<Self>;
    fn to_word(&self) -> Option<i64>;
    fn add(self, other: Self) -> Option<Self>;
    fn mul(&self, other: &Self) -> Option<Self>;
    fn pow(&self, exponent: u32) -> Option<Self>;

    /// The numerator of a number.
    fn top(&self) -> Option<i64> {
        self.to_word()
    }

    fn div(&self, divisor: &Self) -> Option<Self> {
        let (a, b) = self.to_word().zip(divisor.to_word())?;
        (a.checked_rem(b)? == 0).then(|| Self::word(a / b))
    }
}

impl Small for i64 {
    fn word(n: i64) -> Self {
        n
    }

    fn variable(_: usize) -> Option<Self> {
        None
    }

    fn to_word(&self) -> Option<i64> {
        Some(*self)
    }

    fn add(self, other: Self) -> Option<Self> {
        self.checked_add(other)
    }

    fn mul(&self, other: &Self) -> Option<Self> {
        self.checked_mul(*other)
    }

    fn pow(&self, exponent: u32) -> Option<Self> {
        self.checked_pow(exponent)
    }
}

/// A numerator and a denominator that is not zero, with nothing cancelled.
#[derive(Clone, Copy)]
pub(crate) struct Ratio(i64, i64);

impl From<Ratio> for Number {
    fn from(ratio: Ratio) -> Self {
        ratio.to_word().map_or_else(|| Rational::from_signeds(ratio.0, ratio.1).into(), Self::word)
    }
}

impl Small for Ratio {
    fn word(n: i64) -> Self {
        Self(n, 1)
    }

    fn variable(_: usize) -> Option<Self> {
        None
    }

    fn to_word(&self) -> Option<i64> {
        if self.1 == 1 { Some(self.0) } else { self.0.div(&self.1) }
    }

    fn top(&self) -> Option<i64> {
        Some(self.0)
    }

    fn add(self, other: Self) -> Option<Self> {
        Some(Self(self.0.mul(&other.1)?.add(other.0.mul(&self.1)?)?, self.1.mul(&other.1)?))
    }

    fn mul(&self, other: &Self) -> Option<Self> {
        Some(Self(self.0.mul(&other.0)?, self.1.mul(&other.1)?))
    }

    fn div(&self, divisor: &Self) -> Option<Self> {
        self.mul(&Self(divisor.1, divisor.0)).filter(|_| divisor.0 != 0)
    }

    fn pow(&self, exponent: u32) -> Option<Self> {
        Some(Self(self.0.checked_pow(exponent)?, self.1.checked_pow(exponent)?))
    }
}

/// A polynomial.
#[derive(Clone)]
pub(crate) enum Short {
    Word(i64),
    /// Descending, and none of them zero.
    Terms(Vec<Term>),
}

impl Short {
    /// The variables are in order.
    #[inline]
    pub(crate) fn into_math(self, variables: &[Symbol], budget: &Budget) -> Result<Math> {
        match self {
            Self::Word(n) => Ok(Number::word(n).into()),
            Self::Terms(terms) => {
                Polynomial::new(variables, Terms::from_bytes(variables.len(), &terms), budget)
                    .map(Math::from)
            }
        }
    }

    fn merged(mut terms: Vec<Term>) -> Option<Self> {
        terms.sort_unstable_by_key(|term| !term.0);
        let mut fits = true;
        terms.dedup_by(|next, kept| {
            next.0 == kept.0 && {
                fits &= kept.1.checked_add(next.1).map(|sum| kept.1 = sum).is_some();
                true
            }
        });
        terms.retain(|term| term.1 != 0);
        (fits && terms.iter().all(|term| term.0 & TOP_BITS == 0)).then_some(Self::Terms(terms))
    }

    fn product(a: &[Term], b: &[Term]) -> Option<Self> {
        let mut terms =
            Vec::with_capacity(Some(a.len() * b.len()).filter(|&pairs| pairs <= MAX_PAIRS)?);
        for (key, coefficient) in a {
            for (other_key, other) in b {
                terms.push((key + other_key, coefficient.checked_mul(*other)?));
            }
        }
        Self::merged(terms)
    }
}

impl Small for Short {
    fn word(n: i64) -> Self {
        Self::Word(n)
    }

    fn variable(position: usize) -> Option<Self> {
        Some(Self::Terms(vec![(1 << (56 - 8 * position), 1)]))
    }

    fn to_word(&self) -> Option<i64> {
        match self {
            Self::Word(n) => Some(*n),
            Self::Terms(_) => None,
        }
    }

    #[inline]
    fn add(self, other: Self) -> Option<Self> {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.checked_add(b).map(Self::Word),
            (Self::Terms(terms), Self::Word(n)) | (Self::Word(n), Self::Terms(terms)) => {
                Self::merged([&terms[..], &[(0, n)]].concat())
            }
            (Self::Terms(a), Self::Terms(b)) => Self::merged([a, b].concat()),
        }
    }

    #[inline]
    fn mul(&self, other: &Self) -> Option<Self> {
        match (self, other) {
            (Self::Word(a), Self::Word(b)) => a.checked_mul(*b).map(Self::Word),
            (Self::Terms(terms), Self::Word(n)) | (Self::Word(n), Self::Terms(terms)) => {
                Self::product(terms, &[(0, *n)])
            }
            (Self::Terms(a), Self::Terms(b)) => Self::product(a, b),
        }
    }

    #[inline]
    fn pow(&self, exponent: u32) -> Option<Self> {
        match self {
            Self::Word(n) => n.checked_pow(exponent).map(Self::Word),
            Self::Terms(_) => try_power(self, exponent, |a, b| a.mul(b).ok_or(())).ok()?,
        }
    }
}
