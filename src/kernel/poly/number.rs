//! A single coefficient.

use super::powering::try_power;
use super::ring::{Residues, Ring};
use super::size::{bytes_of, integer_bytes, log2};
use super::{Domain, Modulus, PolyError, Result};
use crate::base::budget::Budget;
use crate::kernel::big::{self, WORKSPACE};
use malachite::base::num::arithmetic::traits::{DivExact, Gcd, Parity, Pow, Reciprocal};
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};
use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

/// A power of up to this many bits needs no thought for time or memory.
const SMALL_POWER_BITS: f64 = 1e6;
/// Denominators of up to this many bits together are multiplied, which costs less than their gcd.
const UNCANCELLED_BITS: u64 = 768;

/// An exact rational, a residue from 0 to m - 1, or an element of a field. Clones share whatever
/// is large.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number(Storage);

#[derive(Clone, Debug, PartialEq, Eq)]
enum Storage {
    /// Every plain integer that fits.
    Word(i64),
    Other(Arc<(Rational, Option<Modulus>)>),
}

impl<T: Into<Rational>> From<T> for Number {
    fn from(value: T) -> Self {
        let value = value.into();
        i64::try_from(&value)
            .map_or_else(|_| Self(Storage::Other(Arc::new((value, None)))), Self::word)
    }
}

impl Number {
    pub(crate) const ZERO: Self = Self::word(0);
    pub(crate) const ONE: Self = Self::word(1);

    pub(crate) const fn word(n: i64) -> Self {
        Self(Storage::Word(n))
    }

    /// The integer `n`, reduced if there is a modulus.
    pub(super) fn integer_in(n: Integer, modulus: Option<&Modulus>) -> Self {
        match modulus {
            Some(m) => Self::element(m.reduce(&n), m),
            None => i64::try_from(&n).map_or_else(|_| n.into(), Self::word),
        }
    }

    pub(super) fn element(index: Integer, modulus: &Modulus) -> Self {
        Self(Storage::Other(Arc::new((index.into(), Some(modulus.clone())))))
    }

    /// For an element of a field, its index.
    pub(crate) fn value(&self) -> Cow<'_, Rational> {
        match &self.0 {
            Storage::Word(n) => Cow::Owned((*n).into()),
            Storage::Other(other) => Cow::Borrowed(&other.0),
        }
    }

    pub(crate) fn into_value(self) -> Rational {
        match self.0 {
            Storage::Word(n) => n.into(),
            Storage::Other(other) => Arc::unwrap_or_clone(other).0,
        }
    }

    pub(crate) fn numerator(&self) -> Integer {
        match &self.0 {
            Storage::Word(n) => (*n).into(),
            Storage::Other(other) => {
                Integer::from_sign_and_abs_ref(other.0 >= 0, other.0.numerator_ref())
            }
        }
    }

    pub(crate) fn denominator(&self) -> &Natural {
        static ONE: Natural = Natural::ONE;
        match &self.0 {
            Storage::Word(_) => &ONE,
            Storage::Other(other) => other.0.denominator_ref(),
        }
    }

    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        match &self.0 {
            Storage::Word(_) => None,
            Storage::Other(other) => other.1.as_ref(),
        }
    }

    /// What the [`numerator`](Self::numerator) stands for.
    pub(super) fn domain(&self) -> Domain {
        Domain::new(self.modulus(), self.denominator().clone())
    }

    /// The value, if it is an ordinary integer that fits.
    pub(crate) fn to_word(&self) -> Option<i64> {
        match self.0 {
            Storage::Word(n) => Some(n),
            Storage::Other(_) => None,
        }
    }

    /// Whether it is an ordinary integer, and not a residue.
    pub(crate) fn is_integer(&self) -> bool {
        self.modulus().is_none() && *self.denominator() == 1u32
    }

    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.is_integer().then(|| self.numerator())
    }

    pub(crate) fn is_zero(&self) -> bool {
        match &self.0 {
            Storage::Word(n) => *n == 0,
            Storage::Other(other) => *other.0.numerator_ref() == 0u32,
        }
    }

    pub(crate) fn is_one(&self) -> bool {
        *self.value() == 1
    }

    pub(crate) fn bits(&self) -> u64 {
        self.value().significant_bits()
    }

    /// The memory that dropping this number would free.
    pub(crate) fn unshared_bytes(&self) -> f64 {
        match &self.0 {
            Storage::Other(other) if Arc::strong_count(other) == 1 => {
                size_of_val(&**other) as f64 + integer_bytes(self.bits() as f64)
            }
            _ => 0.0,
        }
    }

    /// The bits that each further factor of this number adds to a power of it.
    pub(crate) fn growth(&self) -> f64 {
        match self.modulus() {
            Some(_) => 0.0,
            None => log2(self.value().numerator_ref()) + log2(self.denominator()),
        }
    }

    /// This number modulo `modulus`, or as it is if there is none.
    pub(crate) fn reduced(&self, modulus: Option<&Modulus>) -> Result<Self> {
        match Modulus::common([self.modulus(), modulus])? {
            Some(m) if self.modulus() != Some(m) => Ok(Self::element(self.index_in(m)?, m)),
            _ => Ok(self.clone()),
        }
    }

    /// For a ring that holds this number's own.
    fn index_in(&self, modulus: &Modulus) -> Result<Integer> {
        if self.modulus().is_some() {
            Ok(self.numerator())
        } else {
            modulus.reduce_rational(&self.value())
        }
    }

    pub(crate) fn neg(&self) -> Self {
        match (self.to_word().and_then(i64::checked_neg), self.modulus()) {
            (Some(negative), _) => Self::word(negative),
            (None, Some(m)) => Self::element(m.neg(&self.numerator()), m),
            (None, None) => (-&*self.value()).into(),
        }
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        self.combine(
            other,
            i64::checked_add,
            |a, b| a + b,
            |a, b| a + b,
            |m, mut a, b| {
                m.add_assign(&mut a, &b);
                a
            },
        )
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        self.combine(other, i64::checked_mul, |a, b| a * b, |a, b| a * b, |m, a, b| m.mul(&a, &b))
    }

    pub(crate) fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.reduced(self.modulus())?.inverse()?)
    }

    /// [`add`](Self::add) for numbers that may be huge.
    pub(crate) fn add_within(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.to_word().and(other.to_word()).is_none() {
            let workspace = if self.is_integer() && other.is_integer() { 1.0 } else { WORKSPACE };
            budget.check_room(workspace * (self.bits() + other.bits()) as f64 / 8.0)?;
        }
        self.add(other)
    }

    /// Many fractions of like sizes are added in halves, and cancelled only at the end.
    pub(crate) fn sum(numbers: &[&Self], budget: &Budget) -> Result<Self> {
        let lengths = || numbers.iter().map(|n| n.denominator().significant_bits() - 1);
        let is_plain = || numbers.iter().all(|n| n.modulus().is_none());
        if lengths().sum::<u64>() <= 4 * lengths().max().unwrap_or(0) || !is_plain() {
            return numbers.iter().try_fold(Self::ZERO, |sum, n| sum.add_within(n, budget));
        }
        let [above, below] = over_common_multiple(numbers, budget)?;
        Ok(Rational::from_integers(above, below).into())
    }

    /// [`mul`](Self::mul) for numbers that may be huge.
    pub(crate) fn mul_within(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if self.to_word().and(other.to_word()).is_some() {
            return self.mul(other);
        } else if self.is_integer() && other.is_integer() {
            let (a, b) = (self.value(), other.value());
            let magnitude = big::mul(a.numerator_ref(), b.numerator_ref(), budget)?;
            return Ok(Integer::from_sign_and_abs((*a < 0) == (*b < 0), magnitude).into());
        }
        budget.check_room(WORKSPACE * (self.bits() + other.bits()) as f64 / 8.0)?;
        self.mul(other)
    }

    #[inline]
    fn combine(
        &self,
        other: &Self,
        on_words: impl Fn(i64, i64) -> Option<i64>,
        on_integers: impl Fn(Integer, Integer) -> Integer,
        on_rationals: impl Fn(&Rational, &Rational) -> Rational,
        on_elements: impl Fn(&Modulus, Integer, Integer) -> Integer,
    ) -> Result<Self> {
        if let Some(word) = self.to_word().zip(other.to_word()).and_then(|(a, b)| on_words(a, b)) {
            return Ok(Self::word(word));
        }
        let (a, b) = (self.value(), other.value());
        Ok(match Modulus::common([self.modulus(), other.modulus()])? {
            Some(m) => Self::element(on_elements(m, self.index_in(m)?, other.index_in(m)?), m),
            None if self.is_integer() && other.is_integer() => {
                Self::integer_in(on_integers(self.numerator(), other.numerator()), None)
            }
            None => on_rationals(&a, &b).into(),
        })
    }

    pub(crate) fn inverse(&self) -> Result<Self> {
        match self.modulus() {
            Some(m) => Ok(Self::element(m.inverse(&self.numerator())?, m)),
            None if self.is_zero() => Err(PolyError::DivisionByZero),
            None => Ok((&*self.value()).reciprocal().into()),
        }
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        let words = self.to_word().zip(u32::try_from(exponent).ok());
        if let Some(power) = words.and_then(|(base, exponent)| base.checked_pow(exponent)) {
            return Ok(Self::word(power));
        } else if *exponent < 0 {
            return self.inverse()?.pow(&-exponent, budget);
        }
        let exponent = exponent.unsigned_abs_ref();
        if let Some(m) = self.modulus() {
            return Ok(Self::element(m.power(&self.numerator(), exponent, budget)?, m));
        }
        let exponent = match u64::try_from(exponent) {
            Ok(exponent) => exponent,
            // Powers of 0, 1 and -1 depend on the exponent's parity alone.
            Err(_) if self.growth() == 0.0 => 2 + u64::from(exponent.odd()),
            Err(_) => return Err(PolyError::ExponentLimit),
        };
        let (value, bits) = (self.value(), self.growth() * exponent as f64);
        if bits < SMALL_POWER_BITS || !self.is_integer() {
            budget.check_room(WORKSPACE * integer_bytes(bits))?;
            return Ok((&*value).pow(exponent).into());
        }
        budget.check_room(4.0 * integer_bytes(bits))?;
        let twos = value.numerator_ref().trailing_zeros().unwrap_or(0);
        let odd = value.numerator_ref() >> twos;
        let odd = try_power(&odd, exponent, |a, b| big::mul(a, b, budget))?.unwrap_or(Natural::ONE);
        Ok(Integer::from_sign_and_abs(*value > 0 || exponent.even(), odd << (twos * exponent))
            .into())
    }

    /// The order of the values.
    pub(crate) fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        if let Some((a, b)) = self.to_word().zip(other.to_word()) {
            return Ok(a.cmp(&b));
        } else if !(self.is_integer() && other.is_integer()) {
            budget.check_room(WORKSPACE * (self.bits() + other.bits()) as f64 / 8.0)?;
        }
        Ok(self.value().cmp(&other.value()))
    }
}

/// A numerator and a denominator of the sum of at least one rational.
fn over_common_multiple(numbers: &[&Number], budget: &Budget) -> Result<[Integer; 2]> {
    if let [only] = numbers {
        return Ok([only.numerator(), only.denominator().into()]);
    }
    let (left, right) = numbers.split_at(numbers.len() / 2);
    let ([a, b], [c, d]) =
        (over_common_multiple(left, budget)?, over_common_multiple(right, budget)?);
    if b.significant_bits() + d.significant_bits() <= UNCANCELLED_BITS {
        return Ok([a * &d + c * &b, b * d]);
    }
    budget.check_room(WORKSPACE * [&a, &b, &c, &d].map(bytes_of).iter().sum::<f64>())?;
    let shared = Integer::from(b.unsigned_abs_ref().gcd(d.unsigned_abs_ref()));
    let (left, right) = ((&b).div_exact(&shared), d.div_exact(shared));
    Ok([a * &right + c * left, b * right])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sums_of_many_fractions_agree_with_adding_one_at_a_time() {
        let (mut source, budget) = (fastrand::Rng::with_seed(1), &Budget::default());
        let modulus = Modulus::new(1_000_003).unwrap();
        for (count, most) in [(0, 9), (4, 9), (5, 9), (32, 1000), (32, i64::MAX)] {
            let fraction =
                |_| Rational::from_signeds(source.i64(-most..most), source.i64(1..most)).into();
            let numbers: Vec<Number> = (0..count).map(fraction).collect();
            let plain = numbers.iter().fold(Number::ZERO, |sum, n| sum.add(n).unwrap());
            assert_eq!(modulus.sum_of(numbers.iter()), plain.reduced(Some(&modulus)).ok());
            assert_eq!(Number::sum(&Vec::from_iter(&numbers), budget), Ok(plain));
        }
    }
}
