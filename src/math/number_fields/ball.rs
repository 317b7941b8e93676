//! Complex numbers known to lie in a disc, in fixed point.
//!
//! Every operation rounds the radius up, so whatever a ball shows is proven. A ball that is too
//! wide to show something only asks for more bits.
//!
//! Rounding both parts moves a centre by less than √2 units, and rounding a radius down loses less
//! than 1. That is the 2 or the 3 that an operation adds to its radius.

use crate::kernel::Interval;
use crate::kernel::poly::powering::power;
use crate::kernel::poly::size::log2;
use crate::kernel::real::Real;
use malachite::base::num::arithmetic::traits::{Ceiling, DivRound, Floor, UnsignedAbs};
use malachite::base::num::basic::traits::{One, Two, Zero};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::base::rounding_modes::RoundingMode;
use malachite::{Integer, Natural, Rational};
use std::cmp::Ordering;

/// The disc of `radius` round `parts[0] + i·parts[1]`, all in units of `2^-bits`. Operands of
/// arithmetic must have the same `bits`.
#[derive(Clone, Debug)]
pub(crate) struct Ball {
    parts: [Integer; 2],
    radius: Natural,
    bits: u64,
}

impl Ball {
    pub(super) fn integer(n: &Integer, bits: u64) -> Self {
        Self { parts: [n << bits, Integer::ZERO], radius: Natural::ZERO, bits }
    }

    pub(super) fn imaginary_unit(bits: u64) -> Self {
        Self { parts: [Integer::ZERO, Integer::ONE << bits], radius: Natural::ZERO, bits }
    }

    pub(super) fn of_real(real: &Real, bits: u64) -> Self {
        let [low, high] = real.clone().shifted(bits as i64).ends().map(|end| end.floor());
        Self {
            radius: (high - &low).unsigned_abs() + Natural::ONE,
            parts: [low, Integer::ZERO],
            bits,
        }
    }

    /// A real number from `units` to one unit more.
    pub(super) fn above(units: Natural, bits: u64) -> Self {
        Self { parts: [units.into(), Integer::ZERO], radius: Natural::ONE, bits }
    }

    /// A disc round a rectangle, and not much larger.
    pub(crate) fn around(sides: &[Interval; 2]) -> Self {
        let reach: Rational = sides.iter().map(|side| (&side.high - &side.low) >> 1u32).sum();
        let depth = log2(reach.denominator_ref()) - log2(reach.numerator_ref());
        let bits = depth.max(0.0) as u64 + 64;
        let parts =
            [0, 1].map(|part| (((&sides[part].low + &sides[part].high) >> 1u32) << bits).floor());
        Self { parts, radius: (reach << bits).ceiling().unsigned_abs() + Natural::TWO, bits }
    }

    /// A disc that holds the principal n-th root of this number, and none of its other roots. The
    /// number must be known to 48 bits, and not lie across the negative real axis.
    pub(super) fn principal_root(&self, n: u64) -> Self {
        let surplus = self.centre_bits().saturating_sub(60);
        let [re, im] = [0, 1].map(|part| {
            f64::rounding_from(&(&self.parts[part] >> surplus), RoundingMode::Nearest).0
        });
        // The root's magnitude is 2^(whole + fraction), kept apart so that neither loses digits.
        let scale = surplus as i64 - self.bits as i64;
        let whole = scale.div_euclid(n as i64);
        let fraction = (scale.rem_euclid(n as i64) as f64 + re.hypot(im).log2()) / n as f64;
        let (magnitude, angle) = ((fraction + 64.0).exp2(), im.atan2(re) / n as f64);
        let (bits, shift) = (64 + (-whole).max(0) as u64, whole.max(0));
        let units = |x: f64| Integer::rounding_from(x, RoundingMode::Nearest).0 << shift;
        // Neighbouring roots are 2·sin(π/n) of the magnitude apart, which is at least 4/n.
        let radius = units(magnitude / n as f64).unsigned_abs();
        Self {
            parts: [units(magnitude * angle.cos()), units(magnitude * angle.sin())],
            radius,
            bits,
        }
    }

    pub(super) fn bits(&self) -> u64 {
        self.bits
    }

    fn centre_bits(&self) -> u64 {
        self.parts[0].significant_bits().max(self.parts[1].significant_bits())
    }

    /// How many zeros follow the point in the centre.
    pub(super) fn leading_zeros(&self) -> u64 {
        self.bits.saturating_sub(self.centre_bits())
    }

    /// How many bits after the point are known.
    pub(super) fn accuracy(&self) -> i64 {
        self.bits as i64 - self.radius.significant_bits() as i64
    }

    /// How many leading bits are known.
    pub(super) fn relative_accuracy(&self) -> u64 {
        self.centre_bits().saturating_sub(self.radius.significant_bits())
    }

    pub(super) fn with_bits(&self, bits: u64) -> Self {
        let shift = bits as i64 - self.bits as i64;
        let rounding = Natural::from(if shift < 0 { 3u32 } else { 0 });
        Self {
            parts: [0, 1].map(|part| &self.parts[part] << shift),
            radius: (&self.radius << shift) + rounding,
            bits,
        }
    }

    pub(super) fn centre(&self) -> Self {
        Self { radius: Natural::ZERO, ..self.clone() }
    }

    pub(super) fn doubled(&self) -> Self {
        Self { radius: &self.radius << 1u32, ..self.clone() }
    }

    pub(super) fn conjugate(&self) -> Self {
        Self { parts: [self.parts[0].clone(), -&self.parts[1]], ..self.clone() }
    }

    pub(super) fn add(&self, other: &Self) -> Self {
        let parts = [0, 1].map(|part| &self.parts[part] + &other.parts[part]);
        Self { parts, radius: &self.radius + &other.radius, bits: self.bits }
    }

    pub(super) fn sub(&self, other: &Self) -> Self {
        self.add(&other.times(&(-1).into()))
    }

    pub(super) fn times(&self, n: &Integer) -> Self {
        let parts = [0, 1].map(|part| &self.parts[part] * n);
        Self { parts, radius: &self.radius * n.unsigned_abs_ref(), bits: self.bits }
    }

    pub(super) fn over(&self, n: &Natural) -> Self {
        let parts = [0, 1].map(|part| &self.parts[part] / Integer::from(n));
        Self { parts, radius: &self.radius / n + Natural::from(3u32), bits: self.bits }
    }

    pub(super) fn mul(&self, other: &Self) -> Self {
        let ([a, b], [c, d], bits) = (&self.parts, &other.parts, self.bits);
        let spread = self.most() * &other.radius + other.most() * &self.radius;
        let parts = [(a * c - b * d) >> bits, (a * d + b * c) >> bits];
        Self { parts, radius: (spread >> bits) + Natural::from(3u32), bits }
    }

    pub(super) fn pow(&self, exponent: u64) -> Self {
        power(self, exponent, Self::mul).unwrap_or_else(|| Self::integer(&Integer::ONE, self.bits))
    }

    /// A bound above the magnitude.
    pub(super) fn most(&self) -> Natural {
        self.parts[0].unsigned_abs_ref() + self.parts[1].unsigned_abs_ref() + &self.radius
    }

    /// A bound below the magnitude, if it is positive.
    fn least(&self) -> Option<Natural> {
        let larger = self.parts[0].unsigned_abs_ref().max(self.parts[1].unsigned_abs_ref());
        (*larger > self.radius).then(|| larger - &self.radius)
    }

    pub(super) fn may_be_zero(&self) -> bool {
        self.least().is_none()
    }

    /// False if the two are proven to hold different numbers. They may differ in their bits.
    pub(crate) fn may_equal(&self, other: &Self) -> bool {
        let bits = self.bits.max(other.bits);
        self.with_bits(bits).sub(&other.with_bits(bits)).may_be_zero()
    }

    /// They may differ in their bits.
    pub(super) fn lies_within(&self, outer: &Self) -> bool {
        let bits = self.bits.max(outer.bits);
        let outer = outer.with_bits(bits);
        self.with_bits(bits).sub(&outer.centre()).most() <= outer.radius
    }

    /// The sign of the real part (0) or the imaginary part (1), if it shows.
    pub(super) fn sign(&self, part: usize) -> Option<Ordering> {
        (*self.parts[part].unsigned_abs_ref() > self.radius)
            .then(|| self.parts[part].cmp(&Integer::ZERO))
    }

    pub(super) fn part(self, part: usize) -> Real {
        Real::new(self.parts[part].clone(), self.radius, -(self.bits as i64))
    }

    pub(super) fn interval(&self, part: usize) -> Interval {
        let (centre, radius) = (&self.parts[part], Integer::from(&self.radius));
        let end = |units: Integer| Rational::from(units) >> self.bits;
        Interval { low: end(centre - &radius), high: end(centre + radius) }
    }

    /// The integer that it may be. The radius must be below a half.
    pub(super) fn nearby_integer(&self) -> Option<Integer> {
        let nearest =
            (&self.parts[0]).div_round(Integer::ONE << self.bits, RoundingMode::Nearest).0;
        self.sub(&Self::integer(&nearest, self.bits)).may_be_zero().then_some(nearest)
    }

    /// One step of Newton's method from this point, given the value and the slope there of a
    /// polynomial of some degree. Returns a disc round this point that holds one of its roots, by
    /// the bound `degree·|value/slope|`, and the next point.
    pub(super) fn newton(&self, value: &Self, slope: &Self, degree: u64) -> Option<(Self, Self)> {
        let reach = (value.most() * Natural::from(degree)) << self.bits;
        let radius = reach.div_round(slope.least()?, RoundingMode::Ceiling).0;
        let ([a, b], [c, d]) = (&value.parts, &slope.parts);
        let norm = c * c + d * d;
        let step = [a * c + b * d, b * c - a * d].map(|part| (part << self.bits) / &norm);
        let next =
            Self { parts: [0, 1].map(|part| &self.parts[part] - &step[part]), ..self.centre() };
        Some((Self { radius, ..self.clone() }, next))
    }
}
