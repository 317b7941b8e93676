use super::size::{WORKSPACE, integer_bytes, log2};
use super::{Modulus, PolyError, Result};
use crate::budget::Budget;
use malachite::base::num::arithmetic::traits::{IsPowerOf2, Parity, Pow, Reciprocal, Square};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural, Rational};

/// A power of up to this many bits takes some tens of milliseconds.
const UNPOLLED_POWER_BITS: f64 = 1e7;

/// An exact rational, or a residue from 0 to m - 1.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Number {
    value: Rational,
    modulus: Option<Modulus>,
}

impl<T: Into<Rational>> From<T> for Number {
    fn from(value: T) -> Self {
        Self { value: value.into(), modulus: None }
    }
}

impl Number {
    pub(crate) const ZERO: Self = Self { value: Rational::ZERO, modulus: None };
    pub(crate) const ONE: Self = Self { value: Rational::ONE, modulus: None };

    /// The integer `n`, reduced if there is a modulus.
    pub(crate) fn integer_in(n: Integer, modulus: Option<&Modulus>) -> Self {
        match modulus {
            Some(m) => Self { value: m.reduce(&n).into(), modulus: Some(m.clone()) },
            None => n.into(),
        }
    }

    pub(crate) fn value(&self) -> &Rational {
        &self.value
    }

    pub(crate) fn into_value(self) -> Rational {
        self.value
    }

    pub(crate) fn numerator(&self) -> Integer {
        Integer::from_sign_and_abs_ref(self.value >= 0, self.value.numerator_ref())
    }

    pub(crate) fn denominator(&self) -> &Natural {
        self.value.denominator_ref()
    }

    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        self.modulus.as_ref()
    }

    /// The value, if it is an ordinary integer and not a residue.
    pub(crate) fn to_integer(&self) -> Option<Integer> {
        (self.modulus.is_none() && *self.denominator() == 1u32).then(|| self.numerator())
    }

    pub(crate) fn is_zero(&self) -> bool {
        *self.value.numerator_ref() == 0u32
    }

    pub(crate) fn bits(&self) -> u64 {
        self.value.significant_bits()
    }

    /// The bits that each further factor of this number adds to a power of it.
    pub(crate) fn growth(&self) -> f64 {
        match self.modulus {
            Some(_) => 0.0,
            None => log2(self.value.numerator_ref()) + log2(self.denominator()),
        }
    }

    /// This number modulo `modulus`, or as it is if there is none.
    pub(crate) fn reduced(&self, modulus: Option<&Modulus>) -> Result<Self> {
        match Modulus::common([self.modulus(), modulus])? {
            Some(m) if self.modulus.is_none() => {
                Ok(Self { value: m.reduce_rational(&self.value)?.into(), modulus: Some(m.clone()) })
            }
            _ => Ok(self.clone()),
        }
    }

    pub(crate) fn neg(&self) -> Self {
        match self.modulus() {
            Some(m) => Self::integer_in(-self.numerator(), Some(m)),
            None => (-&self.value).into(),
        }
    }

    pub(crate) fn add(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a + b, |a, b| a + b)
    }

    pub(crate) fn mul(&self, other: &Self) -> Result<Self> {
        self.combine(other, |a, b| a * b, |a, b| a * b)
    }

    pub(crate) fn div(&self, other: &Self) -> Result<Self> {
        self.mul(&other.reduced(self.modulus())?.inverse()?)
    }

    fn combine(
        &self,
        other: &Self,
        on_integers: impl Fn(Integer, Integer) -> Integer,
        on_rationals: impl Fn(&Rational, &Rational) -> Rational,
    ) -> Result<Self> {
        let modulus = Modulus::common([self.modulus(), other.modulus()])?;
        let (a, b) = match modulus {
            Some(m) => (m.reduce_rational(&self.value)?, m.reduce_rational(&other.value)?),
            None if *self.denominator() == 1u32 && *other.denominator() == 1u32 => {
                (self.numerator(), other.numerator())
            }
            None => return Ok(on_rationals(&self.value, &other.value).into()),
        };
        Ok(Self::integer_in(on_integers(a, b), modulus))
    }

    pub(crate) fn inverse(&self) -> Result<Self> {
        match self.modulus() {
            Some(m) => Ok(Self::integer_in(m.inverse(&self.numerator())?, Some(m))),
            None if self.is_zero() => Err(PolyError::DivisionByZero),
            None => Ok((&self.value).reciprocal().into()),
        }
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        if *exponent < 0 {
            return self.inverse()?.pow(&-exponent, budget);
        }
        let exponent = exponent.unsigned_abs_ref();
        if let Some(m) = self.modulus() {
            return Ok(Self::integer_in(m.power(&self.numerator(), exponent, budget)?, Some(m)));
        }
        let exponent = match u64::try_from(exponent) {
            Ok(exponent) => exponent,
            // Powers of 0, 1 and -1 depend on the exponent's parity alone.
            Err(_) if self.growth() == 0.0 => 2 + u64::from(exponent.odd()),
            Err(_) => return Err(PolyError::ExponentLimit),
        };
        budget.reserve(WORKSPACE * integer_bytes(self.growth() * exponent as f64))?;
        // Squaring here, and not inside malachite, lets a huge power stop between steps.
        let is_power_of_two =
            self.value.numerator_ref().is_power_of_2() && self.denominator().is_power_of_2();
        if self.growth() * (exponent as f64) < UNPOLLED_POWER_BITS
            || exponent < 2
            || is_power_of_two
        {
            return Ok((&self.value).pow(exponent).into());
        }
        let root = self.pow(&(exponent / 2).into(), budget)?.value;
        budget.check()?;
        Ok(if exponent.odd() { root.square() * &self.value } else { root.square() }.into())
    }
}
