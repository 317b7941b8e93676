//! Rounding to significant digits.

use crate::kernel::poly::size::log2;
use malachite::base::num::arithmetic::traits::Pow;
use malachite::base::num::conversion::traits::ToSci;
use malachite::base::num::factorization::traits::RemovePower;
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
        match self.exponent.abs() {
            ..1000 => self.value().to_sci().to_string(),
            _ => format!("{}e{}", self.digits, self.exponent),
        }
    }

    /// Drops the zeros at the end of the decimal places.
    pub(crate) fn drop_zeros(&mut self) {
        self.drop_zeros_below(0);
    }

    pub(crate) fn drop_all_zeros(&mut self) {
        self.drop_zeros_below(i64::MAX);
    }

    fn drop_zeros_below(&mut self, place: i64) {
        if self.digits == 0 {
            self.exponent = 0;
            return;
        }
        let (_, zeros) = self.digits.unsigned_abs_ref().remove_power(Natural::from(10u32));
        let zeros = (zeros as i64).min(place.saturating_sub(self.exponent)).max(0);
        self.digits /= Integer::from(10).pow(zeros as u64);
        self.exponent += zeros;
    }
}

/// The places after the point in the decimal expansion, if it terminates.
pub(crate) fn decimal_places(value: &Rational) -> Option<u64> {
    // malachite's `length_after_point_in_small_base` divides by 5 once for each place.
    let twos = value.denominator_ref().trailing_zeros()?;
    let (rest, fives) = (value.denominator_ref() >> twos).remove_power(Natural::from(5u32));
    (rest == 1u32).then_some(twos.max(fives))
}
