//! Rounding to significant digits.

use crate::kernel::poly::size::log2;
use malachite::base::num::arithmetic::traits::{DivisibleBy, Pow};
use malachite::base::num::conversion::traits::ToSci;
use malachite::{Integer, Natural, Rational};

/// `digits · 10^exponent`. Zero stands only for what is exactly zero.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Decimal {
    pub(crate) digits: Integer,
    pub(crate) exponent: i64,
}

impl Decimal {
    /// The nearest with so many significant digits. Halves go away from zero.
    pub(crate) fn round(value: &Rational, significant: u64) -> Self {
        if *value == 0 {
            return Self::default();
        }
        let magnitude = (log2(value.numerator_ref()) - log2(value.denominator_ref()))
            * std::f64::consts::LOG10_2;
        let limit = Integer::from(10).pow(significant);
        // The estimate is never too high, so the first exponent that fits is the right one.
        let mut exponent = (magnitude - 1e-3).floor() as i64 + 1 - significant as i64;
        loop {
            let scale = Natural::from(10u32).pow(exponent.unsigned_abs());
            let (above, below) = (value.numerator_ref(), value.denominator_ref());
            let (above, below) = if exponent < 0 {
                (above * scale, below.clone())
            } else {
                (above.clone(), below * scale)
            };
            let digits = Integer::from(((above << 1u32) + &below) / (below << 1u32));
            if digits < limit {
                return Self { digits: if *value < 0 { -digits } else { digits }, exponent };
            }
            exponent += 1;
        }
    }

    pub(crate) fn value(&self) -> Rational {
        Rational::from(&self.digits) * Rational::from(10).pow(self.exponent)
    }

    /// Without zeros at the end, for a message.
    pub(crate) fn short_text(&self) -> String {
        self.value().to_sci().to_string()
    }

    /// Drops the zeros at the end of the decimal places.
    pub(crate) fn drop_zeros(&mut self) {
        while self.exponent < 0 && (&self.digits).divisible_by(Integer::from(10)) {
            self.digits /= Integer::from(10);
            self.exponent += 1;
        }
    }
}
