//! Sums of products of coefficients, in as few words as they can need.

use crate::poly::size::max_bits;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::AddMulAssign;
use malachite::base::num::conversion::traits::WrappingFrom;
use std::borrow::Cow;

pub(super) trait Accumulator: Clone + Default + PartialEq + Send {
    type Factor: Clone + Sync;

    fn factors(numerators: &[Integer]) -> Cow<'_, [Self::Factor]>;
    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn into_integer(self) -> Integer;
}

pub(super) enum Width {
    TwoWords,
    ThreeWords,
    Unbounded,
}

impl Width {
    /// What holds any coefficient of the product of polynomials with these numerators.
    pub(super) fn of(a: &[Integer], b: &[Integer]) -> Self {
        let (a_bits, b_bits) = (max_bits(a), max_bits(b));
        if a_bits.max(b_bits) > 63 {
            Self::Unbounded
        } else if a_bits + b_bits + u64::from(a.len().min(b.len()).ilog2()) < 127 {
            Self::TwoWords
        } else {
            Self::ThreeWords
        }
    }
}

impl Accumulator for i128 {
    type Factor = i64;

    fn factors(numerators: &[Integer]) -> Cow<'_, [i64]> {
        numerators.iter().map(i64::wrapping_from).collect()
    }

    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += i128::from(*a) * i128::from(*b);
    }

    fn into_integer(self) -> Integer {
        i64::try_from(self).map_or_else(|_| self.into(), Integer::from)
    }
}

/// `high · 2^128 + low`.
#[derive(Clone, Default, PartialEq)]
pub(super) struct ThreeWords {
    low: u128,
    high: i64,
}

impl Accumulator for ThreeWords {
    type Factor = i64;

    fn factors(numerators: &[Integer]) -> Cow<'_, [i64]> {
        i128::factors(numerators)
    }

    fn add_product(&mut self, a: &i64, b: &i64) {
        let product = i128::from(*a) * i128::from(*b);
        let carry;
        (self.low, carry) = self.low.overflowing_add(product as u128);
        self.high += i64::from(carry) - i64::from(product < 0);
    }

    fn into_integer(self) -> Integer {
        (Integer::from(self.high) << 128u32) + Integer::from(self.low)
    }
}

impl Accumulator for Integer {
    type Factor = Integer;

    fn factors(numerators: &[Integer]) -> Cow<'_, [Integer]> {
        Cow::Borrowed(numerators)
    }

    fn add_product(&mut self, a: &Integer, b: &Integer) {
        self.add_mul_assign(a, b);
    }

    fn into_integer(self) -> Integer {
        self
    }
}
