//! Sums of products of coefficients, in as few words as they can need.

use super::{Domain, Numerators};
use crate::base::budget::{Halt, Pace};
use crate::kernel::poly::size::product_work;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::AddMulAssign;
use malachite::base::num::conversion::traits::WrappingFrom;
use std::borrow::Cow;

/// A coefficient as an [`Accumulator`] takes it. What is converted must fit.
pub(super) trait Factor: Clone + Sync {
    fn from_integer(n: &Integer) -> Self;
    fn from_numerators(numerators: &Numerators) -> Cow<'_, [Self]>;
}

impl Factor for i64 {
    fn from_integer(n: &Integer) -> Self {
        Self::wrapping_from(n)
    }

    fn from_numerators(numerators: &Numerators) -> Cow<'_, [Self]> {
        numerators.words().expect("numerators of up to 63 bits are words").into()
    }
}

impl Factor for Integer {
    fn from_integer(n: &Integer) -> Self {
        n.clone()
    }

    fn from_numerators(numerators: &Numerators) -> Cow<'_, [Self]> {
        numerators.integers()
    }
}

/// A running sum of products. The default is zero.
pub(super) trait Accumulator: Clone + Default + PartialEq + Send {
    type Factor: Factor;

    fn add_product(&mut self, a: &Self::Factor, b: &Self::Factor);
    fn into_integer(self) -> Integer;

    /// Before a product that may take long. Those of words are polled by the thousand instead.
    #[inline]
    fn pay(_: &mut Pace, _: &Self::Factor, _: &Self::Factor) -> Result<(), Halt> {
        Ok(())
    }

    fn push_onto(self, numerators: &mut Numerators, domain: &Domain) {
        let sum = self.into_integer();
        numerators.push(match domain {
            Domain::Residues(modulus) => modulus.reduce(&sum),
            Domain::Fractions(_) => sum,
        });
    }
}

/// Evaluates `$body` with `$sum` as the narrowest [`Accumulator`] for `$count` products of
/// integers with the two numbers of `$bits`.
macro_rules! with_accumulator {
    ($bits:expr, $count:expr, |$sum:ident| $body:expr) => {{
        let [a_bits, b_bits]: [u64; 2] = $bits;
        // A sum of n products has at most ⌊log₂ n⌋ + 1 bits more than one. The sign takes another.
        let sum_bits = a_bits + b_bits + u64::from($count.ilog2()) + 1;
        if a_bits.max(b_bits) > 63 {
            type $sum = malachite::Integer;
            $body
        } else if sum_bits < 64 {
            type $sum = i64;
            $body
        } else if sum_bits < 128 {
            type $sum = i128;
            $body
        } else {
            type $sum = $crate::kernel::poly::terms::accumulator::ThreeWords;
            $body
        }
    }};
}
pub(super) use with_accumulator;

/// Some terms, as their places in a block and their coefficients.
pub(super) type Run<'a, A> = (&'a [u32], &'a [<A as Accumulator>::Factor]);

#[inline]
pub(super) fn add_products<A: Accumulator>(
    sums: &mut [A],
    a: Run<A>,
    b: Run<A>,
    pace: &mut Pace,
) -> Result<(), Halt> {
    let (short, long) = if a.0.len() <= b.0.len() { (a, b) } else { (b, a) };
    for (&start, factor) in short.0.iter().zip(short.1) {
        let row = &mut sums[start as usize..];
        for (&offset, other) in long.0.iter().zip(long.1) {
            A::pay(pace, factor, other)?;
            row[offset as usize].add_product(factor, other);
        }
    }
    Ok(())
}

impl Accumulator for i64 {
    type Factor = i64;

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += a * b;
    }

    fn into_integer(self) -> Integer {
        self.into()
    }

    #[inline]
    fn push_onto(self, numerators: &mut Numerators, domain: &Domain) {
        domain.push(numerators, self.into());
    }
}

impl Accumulator for i128 {
    type Factor = i64;

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        *self += i128::from(*a) * i128::from(*b);
    }

    fn into_integer(self) -> Integer {
        self.into()
    }

    #[inline]
    fn push_onto(self, numerators: &mut Numerators, domain: &Domain) {
        domain.push(numerators, self);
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

    #[inline]
    fn add_product(&mut self, a: &i64, b: &i64) {
        let product = i128::from(*a) * i128::from(*b);
        let carry;
        (self.low, carry) = self.low.overflowing_add(product as u128);
        self.high += i64::from(carry) - i64::from(product < 0);
    }

    fn into_integer(self) -> Integer {
        Integer::from_twos_complement_limbs_asc(&[
            self.low as u64,
            (self.low >> 64) as u64,
            self.high as u64,
        ])
    }
}

impl Accumulator for Integer {
    type Factor = Integer;

    fn add_product(&mut self, a: &Integer, b: &Integer) {
        self.add_mul_assign(a, b);
    }

    #[inline]
    fn pay(pace: &mut Pace, a: &Integer, b: &Integer) -> Result<(), Halt> {
        pace.spend(product_work(a, b))
    }

    fn into_integer(self) -> Integer {
        self
    }
}
