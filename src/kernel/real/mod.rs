//! Real numbers that are known to lie in a ball, with a floating exponent.
//!
//! Every operation rounds the radius up, so whatever a ball shows is proven. One that is too wide
//! to show something only asks for more bits. The method is Johansson's ("Arb", 2017).

mod constants;
mod elementary;
mod splitting;
#[cfg(test)]
mod tests;

use crate::base::budget::{Budget, Halt};
use crate::kernel::big::{self, WORKSPACE};
use malachite::base::num::arithmetic::traits::{FloorRoot, Sign, UnsignedAbs};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};
use std::cmp::Ordering;

/// A radius keeps this many bits, and the middle no more below it.
const RADIUS_BITS: u64 = 30;
/// Exponents stay within this, so that sums of a few cannot overflow.
const MOST_EXPONENT: i64 = 1 << 58;

/// `(middle ± radius)·2^exponent`.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Real {
    middle: Integer,
    radius: Natural,
    exponent: i64,
}

/// Why there is no ball.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Unknown {
    /// The argument reaches outside the function's domain. A narrower one might not.
    Wide,
    /// It lies outside altogether.
    Undefined,
    /// The result, or the work for it, is beyond any precision.
    Huge,
    Halted(Halt),
}

impl From<Halt> for Unknown {
    fn from(halt: Halt) -> Self {
        Self::Halted(halt)
    }
}

pub(crate) type Enclosed<T = Real> = Result<T, Unknown>;

/// How many significant bits results keep.
#[derive(Clone, Copy)]
pub(crate) struct Precision<'a> {
    pub(crate) bits: u64,
    pub(crate) budget: &'a Budget,
}

impl<N: Into<Integer>> From<N> for Real {
    fn from(integer: N) -> Self {
        Self::new(integer.into(), Natural::ZERO, 0)
    }
}

impl Real {
    pub(crate) const ZERO: Self =
        Self { middle: Integer::ZERO, radius: Natural::ZERO, exponent: 0 };
    pub(crate) const ONE: Self = Self { middle: Integer::ONE, radius: Natural::ZERO, exponent: 0 };

    pub(crate) fn new(middle: Integer, radius: Natural, exponent: i64) -> Self {
        Self { middle, radius, exponent }
    }

    /// Exactly. It must be finite.
    pub(crate) fn of_float(float: f64) -> Self {
        let (above, below) =
            Rational::try_from(float).unwrap_or_default().into_numerator_and_denominator();
        Self::new(
            Integer::from_sign_and_abs(float >= 0.0, above),
            Natural::ZERO,
            1 - below.significant_bits() as i64,
        )
    }

    /// The middle, for drawing or for a guess.
    pub(crate) fn to_float(&self) -> f64 {
        let short = self.clone().rounded(60);
        let scale = short.exponent.clamp(-2000, 2000) as i32;
        f64::rounding_from(&short.middle, RoundingMode::Nearest).0
            * 2f64.powi(scale / 2)
            * 2f64.powi(scale - scale / 2)
    }

    pub(crate) fn is_exact(&self) -> bool {
        self.radius == 0u32
    }

    /// If it shows.
    pub(crate) fn sign(&self) -> Option<Ordering> {
        (self.is_exact() || *self.middle.unsigned_abs_ref() > self.radius)
            .then(|| self.middle.sign())
    }

    /// Every number in it is smaller than 2 to this power.
    pub(crate) fn magnitude(&self) -> i64 {
        match self.middle.significant_bits().max(self.radius.significant_bits()) {
            0 => -MOST_EXPONENT,
            bits => self.exponent + bits as i64 + i64::from(!self.is_exact()),
        }
    }

    /// How many leading bits are known.
    pub(crate) fn accuracy(&self) -> u64 {
        if self.is_exact() {
            u64::MAX
        } else {
            self.middle.significant_bits().saturating_sub(self.radius.significant_bits())
        }
    }

    pub(crate) fn centre(&self) -> Self {
        Self::new(self.middle.clone(), Natural::ZERO, self.exponent)
    }

    /// The ball round zero with the same radius.
    pub(crate) fn error(&self) -> Self {
        Self::new(Integer::ZERO, self.radius.clone(), self.exponent)
    }

    /// A ball round zero that holds this one.
    pub(crate) fn either_sign(&self) -> Self {
        Self::new(Integer::ZERO, self.middle.unsigned_abs_ref() + &self.radius, self.exponent)
            .rounded(RADIUS_BITS)
    }

    pub(crate) fn ends(&self) -> [Self; 2] {
        let radius = Integer::from(&self.radius);
        [&self.middle - &radius, &self.middle + radius]
            .map(|end| Self::new(end, Natural::ZERO, self.exponent))
    }

    /// The floor of the middle, which must not be huge.
    pub(crate) fn floor(&self) -> Integer {
        &self.middle << self.exponent.max(-(self.middle.significant_bits() as i64) - 1)
    }

    /// The middle, whose exponent must not be huge.
    pub(crate) fn to_rational(&self) -> Rational {
        Rational::from(&self.middle) << self.exponent
    }

    pub(crate) fn neg(&self) -> Self {
        Self::new(-&self.middle, self.radius.clone(), self.exponent)
    }

    pub(crate) fn abs(&self) -> Self {
        if self.sign().is_some() {
            return Self::new(
                self.middle.unsigned_abs_ref().into(),
                self.radius.clone(),
                self.exponent,
            );
        }
        let most = self.middle.unsigned_abs_ref() + &self.radius;
        Self::new((&most).into(), most, self.exponent - 1)
    }

    /// Times a power of two.
    pub(crate) fn shifted(mut self, by: i64) -> Self {
        self.exponent += by;
        self
    }

    fn rounded(self, bits: u64) -> Self {
        let surplus = self.middle.significant_bits().saturating_sub(bits);
        let surplus = surplus.max(self.radius.significant_bits().saturating_sub(RADIUS_BITS));
        let exponent = self.exponent + surplus as i64;
        self.at_exponent(exponent)
    }

    fn at_exponent(mut self, exponent: i64) -> Self {
        let shift = (exponent - self.exponent).unsigned_abs();
        if exponent < self.exponent && self.magnitude() > -MOST_EXPONENT {
            self.middle <<= shift;
            self.radius <<= shift;
        } else if exponent > self.exponent {
            let is_cut = |zeros: Option<u64>| u32::from(zeros.is_some_and(|zeros| zeros < shift));
            let lost = is_cut(self.middle.trailing_zeros()) + is_cut(self.radius.trailing_zeros());
            self.middle >>= shift;
            self.radius = (self.radius >> shift) + Natural::from(lost);
        }
        Self { exponent, ..self }
    }

    fn in_range(self) -> Enclosed {
        match self.exponent {
            _ if self.middle == 0 && self.is_exact() => Ok(Self::ZERO),
            exponent if exponent > MOST_EXPONENT => Err(Unknown::Huge),
            exponent if exponent < -MOST_EXPONENT => Ok(self.at_exponent(-MOST_EXPONENT)),
            _ => Ok(self),
        }
    }
}

impl Precision<'_> {
    pub(crate) fn more(self, bits: u64) -> Self {
        Self { bits: self.bits + bits, ..self }
    }

    pub(crate) fn check_room(self) -> Result<(), Halt> {
        self.budget.check_room(2.0 * WORKSPACE * self.bits as f64 / 8.0)
    }

    pub(crate) fn round(self, x: &Real) -> Real {
        let surplus = x.middle.significant_bits().saturating_sub(self.bits + 64);
        match surplus {
            0 => x.clone().rounded(self.bits),
            _ => Real::new(
                &x.middle >> surplus,
                (&x.radius >> surplus) + Natural::from(2u32),
                x.exponent + surplus as i64,
            )
            .rounded(self.bits),
        }
    }

    pub(crate) fn rational(self, value: &Rational) -> Enclosed {
        let above = Real::from(Integer::from_sign_and_abs_ref(*value >= 0, value.numerator_ref()));
        if *value.denominator_ref() == 1u32 {
            return Ok(above);
        }
        let guarded = self.more(8);
        self.div(&guarded.round(&above), &guarded.round(&value.denominator_ref().into()))
    }

    pub(crate) fn add(self, a: &Real, b: &Real) -> Real {
        let lowest = a.magnitude().max(b.magnitude()) - self.bits as i64 - 4;
        let exponent = a.exponent.min(b.exponent).max(lowest);
        let (a, b) = (a.clone().at_exponent(exponent), b.clone().at_exponent(exponent));
        Real::new(a.middle + b.middle, a.radius + b.radius, exponent).rounded(self.bits)
    }

    pub(crate) fn sub(self, a: &Real, b: &Real) -> Real {
        self.add(a, &b.neg())
    }

    /// A ball that holds both, and all between.
    pub(crate) fn hull(self, a: &Real, b: &Real) -> Real {
        let lowest = a.magnitude().max(b.magnitude()) - self.bits as i64 - 4;
        let exponent = a.exponent.min(b.exponent).max(lowest);
        let ([a, b], [c, d]) =
            (a.clone().at_exponent(exponent).ends(), b.clone().at_exponent(exponent).ends());
        let (low, high) = (a.middle.min(c.middle), b.middle.max(d.middle));
        Real::new(&low + &high, (high - low).unsigned_abs(), exponent - 1)
    }

    pub(crate) fn mul(self, a: &Real, b: &Real) -> Enclosed {
        let spread = a.middle.unsigned_abs_ref() * &b.radius
            + b.middle.unsigned_abs_ref() * &a.radius
            + &a.radius * &b.radius;
        let middle = big::mul_signed(&a.middle, &b.middle, self.budget)?;
        Real::new(middle, spread, a.exponent + b.exponent).rounded(self.bits).in_range()
    }

    pub(crate) fn div(self, a: &Real, b: &Real) -> Enclosed {
        match b.sign() {
            None => return Err(Unknown::Wide),
            Some(Ordering::Equal) => return Err(Unknown::Undefined),
            Some(_) => {}
        }
        let size = a.middle.significant_bits().max(a.radius.significant_bits());
        let shift = (self.bits + 2 + b.middle.significant_bits()).saturating_sub(size);
        let (middle, is_exact) = big::near_quotient(&(&a.middle << shift), &b.middle, self.budget)?;
        // The quotient moves by at most (ra + |a/b|·rb) / (|b| - rb).
        let spread =
            (&a.radius << shift) + (middle.unsigned_abs_ref() + Natural::from(3u32)) * &b.radius;
        let radius = match spread == 0u32 && is_exact {
            true => Natural::ZERO,
            false => spread / (b.middle.unsigned_abs_ref() - &b.radius) + Natural::from(4u32),
        };
        Real::new(middle, radius, a.exponent - b.exponent - shift as i64)
            .rounded(self.bits)
            .in_range()
    }

    pub(crate) fn pow(self, x: &Real, exponent: u64) -> Enclosed {
        if exponent > 1 && x.accuracy() < 4 {
            // Products of wide balls grow far wider than the power does.
            let [low, high] = if exponent.is_multiple_of(2) { x.abs().ends() } else { x.ends() };
            return Ok(self.hull(&self.pow(&low, exponent)?, &self.pow(&high, exponent)?));
        }
        let (mut power, guarded) = (
            if exponent == 0 { Real::ONE } else { x.clone() },
            self.more(exponent.significant_bits()),
        );
        for bit in (0..exponent.significant_bits().saturating_sub(1)).rev() {
            power = guarded.mul(&power, &power)?;
            if exponent >> bit & 1 == 1 {
                power = guarded.mul(&power, x)?;
            }
        }
        Ok(power)
    }

    /// Of a function that rises or falls throughout the ball.
    pub(crate) fn at_ends(self, x: &Real, f: impl Fn(&Real) -> Enclosed) -> Enclosed {
        match x.ends().each_ref().map(f) {
            [Ok(low), Ok(high)] => Ok(self.hull(&low, &high)),
            [Err(Unknown::Undefined), Ok(_)] | [Ok(_), Err(Unknown::Undefined)] => {
                Err(Unknown::Wide)
            }
            [Err(error), _] | [_, Err(error)] => Err(error),
        }
    }

    /// An odd root of a negative number is negative.
    pub(crate) fn root(self, x: &Real, index: u64) -> Enclosed {
        match x.sign() {
            _ if x.accuracy() < 8 => return self.at_ends(x, |end| self.root(end, index)),
            Some(Ordering::Less) if index % 2 == 1 => return Ok(self.root(&x.neg(), index)?.neg()),
            Some(Ordering::Equal) => return Ok(Real::ZERO),
            Some(Ordering::Greater) => {}
            _ => return Err(Unknown::Undefined),
        }
        if index > 8 {
            let guarded = self.more(64);
            return self.exp(&guarded.div(&guarded.ln(x)?, &index.into())?);
        }
        let exponent = x.magnitude().div_euclid(index as i64) - self.bits as i64 - 2;
        let scaled = x.centre().at_exponent(exponent * index as i64);
        let radicand = scaled.middle.unsigned_abs_ref();
        let (root, is_exact) = match index {
            2 => big::near_square_root(radicand, self.budget)?,
            _ => (radicand.floor_root(index), false),
        };
        let root = Real::new(
            root.into(),
            Natural::from(if is_exact && scaled.is_exact() { 0u32 } else { 4 }),
            exponent,
        );
        self.with_relative_error(root, x)
    }

    /// Widened by twice the share that the radius of `like` has of its middle.
    fn with_relative_error(self, x: Real, like: &Real) -> Enclosed {
        if like.is_exact() {
            return Ok(x);
        }
        let rough = Self { bits: RADIUS_BITS, ..self };
        let share = rough.div(&like.error(), &rough.round(like))?;
        Ok(self.add(&x, &rough.mul(&share, &x.either_sign())?.shifted(1)))
    }
}
