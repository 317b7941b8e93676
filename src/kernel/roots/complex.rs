//! Complex floating point with an unbounded exponent, in a quick and a precise form.

use crate::kernel::poly::powering::power;
use crate::kernel::poly::size::log2;
use malachite::Integer;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;

/// The default is zero. Each operation errs by at most `2^(3 - bits)` times its largest value.
pub(super) trait Complex: Clone + Default + Send + Sync {
    fn from_precise(z: &Precise) -> Self;
    fn from_quick(z: Quick) -> Self;
    fn to_quick(&self) -> Quick;
    fn add(&self, other: &Self, bits: u64) -> Self;
    fn mul(&self, other: &Self, bits: u64) -> Self;
    /// The reciprocal of zero is zero.
    fn reciprocal(&self, bits: u64) -> Self;
    fn neg(&self) -> Self;

    fn sub(&self, other: &Self, bits: u64) -> Self {
        self.add(&other.neg(), bits)
    }

    /// The binary logarithm of the magnitude.
    fn size(&self) -> f64 {
        let Quick { re, im, exponent } = self.to_quick();
        (re * re + im * im).log2() / 2.0 + exponent as f64
    }

    /// For an exponent of at least 1.
    fn pow(&self, exponent: u64, bits: u64) -> Self {
        power(self, exponent, |a, b| a.mul(b, bits)).unwrap_or_default()
    }
}

/// `(re + i·im) · 2^exponent` in double precision, with the larger part near 1.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Quick {
    re: f64,
    im: f64,
    exponent: i64,
}

fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent.clamp(-1023, 1023) + 1023) as u64) << 52)
}

impl Quick {
    pub(super) const BITS: u64 = 52;

    fn new(re: f64, im: f64, exponent: i64) -> Self {
        let shift = (re.abs().max(im.abs()).to_bits() >> 52) as i64 - 1023;
        let scale = power_of_two(-shift);
        if shift == -1023 {
            Self::default()
        } else {
            Self { re: re * scale, im: im * scale, exponent: exponent + shift }
        }
    }

    /// The magnitude is `2^size`.
    pub(super) fn polar(size: f64, angle: f64) -> Self {
        let magnitude = (size - size.floor()).exp2();
        Self::new(magnitude * angle.cos(), magnitude * angle.sin(), size.floor() as i64)
    }

    pub(super) fn from_floats([re, im]: [f64; 2]) -> Self {
        Self::new(re, im, 0)
    }

    /// Divided by 2^scale.
    pub(super) fn to_floats(self, scale: i64) -> [f64; 2] {
        [self.re, self.im].map(|part| part * power_of_two(self.exponent - scale))
    }

    /// A power of two that is at most the magnitude, and over a third of it. `None` for zero.
    pub(super) fn scale(&self) -> Option<i64> {
        (!self.is_zero()).then_some(self.exponent)
    }

    pub(super) fn is_zero(&self) -> bool {
        self.re == 0.0 && self.im == 0.0
    }

    /// Whether it is so much smaller than `other` that few of its bits survived a subtraction.
    pub(super) fn is_lost_beside(&self, other: &Self) -> bool {
        self.is_zero() || self.exponent < other.exponent - 24
    }
}

impl Complex for Quick {
    fn from_precise(z: &Precise) -> Self {
        z.to_quick()
    }

    fn from_quick(z: Self) -> Self {
        z
    }

    fn to_quick(&self) -> Self {
        *self
    }

    fn add(&self, other: &Self, _: u64) -> Self {
        let self_leads = other.is_zero() || !self.is_zero() && self.exponent >= other.exponent;
        let (large, small) = if self_leads { (self, other) } else { (other, self) };
        let scale = power_of_two((small.exponent - large.exponent).min(0));
        Self::new(large.re + small.re * scale, large.im + small.im * scale, large.exponent)
    }

    fn mul(&self, other: &Self, _: u64) -> Self {
        let (re, im) =
            (self.re * other.re - self.im * other.im, self.re * other.im + self.im * other.re);
        Self::new(re, im, self.exponent + other.exponent)
    }

    fn reciprocal(&self, _: u64) -> Self {
        let scale = 1.0 / (self.re * self.re + self.im * self.im).max(1.0);
        Self::new(self.re * scale, -self.im * scale, -self.exponent)
    }

    fn neg(&self) -> Self {
        Self { re: -self.re, im: -self.im, ..*self }
    }
}

/// `(re + i·im) · 2^exponent`, exactly.
#[derive(Clone, Debug, Default)]
pub(super) struct Precise {
    pub(super) re: Integer,
    pub(super) im: Integer,
    pub(super) exponent: i64,
}

impl Precise {
    fn length(&self) -> u64 {
        self.re.significant_bits().max(self.im.significant_bits())
    }

    pub(super) fn cut(self, bits: u64) -> Self {
        let surplus = self.length().saturating_sub(bits);
        Self {
            re: self.re >> surplus,
            im: self.im >> surplus,
            exponent: self.exponent + surplus as i64,
        }
    }
}

impl From<&Integer> for Precise {
    fn from(n: &Integer) -> Self {
        Self { re: n.clone(), ..Self::default() }
    }
}

impl Complex for Precise {
    fn from_precise(z: &Self) -> Self {
        z.clone()
    }

    fn from_quick(z: Quick) -> Self {
        let whole = |part: f64| Integer::from((part * power_of_two(60)) as i64);
        Self { re: whole(z.re), im: whole(z.im), exponent: z.exponent - 60 }
    }

    fn to_quick(&self) -> Quick {
        let surplus = self.length().saturating_sub(62);
        let top = |part: &Integer| i64::wrapping_from(&(part >> surplus)) as f64;
        Quick::new(top(&self.re), top(&self.im), self.exponent + surplus as i64)
    }

    fn add(&self, other: &Self, bits: u64) -> Self {
        let top = |z: &Self| (z.length() > 0).then(|| z.exponent + z.length() as i64);
        let exponent = top(self).max(top(other)).unwrap_or(0) - bits as i64;
        let aligned = |part: &Integer, z: &Self| part << (z.exponent - exponent);
        Self {
            re: aligned(&self.re, self) + aligned(&other.re, other),
            im: aligned(&self.im, self) + aligned(&other.im, other),
            exponent,
        }
    }

    fn mul(&self, other: &Self, bits: u64) -> Self {
        let (re, im) = (
            &self.re * &other.re - &self.im * &other.im,
            &self.re * &other.im + &self.im * &other.re,
        );
        Self { re, im, exponent: self.exponent + other.exponent }.cut(bits)
    }

    fn reciprocal(&self, bits: u64) -> Self {
        let (norm, shift) =
            ((&self.re * &self.re + &self.im * &self.im).max(1.into()), bits + self.length());
        Self {
            re: (&self.re << shift) / &norm,
            im: -(&self.im << shift) / norm,
            exponent: -self.exponent - shift as i64,
        }
    }

    fn neg(&self) -> Self {
        Self { re: -&self.re, im: -&self.im, exponent: self.exponent }
    }
}

pub(super) fn size_of_integer(n: &Integer) -> f64 {
    log2(n.unsigned_abs_ref())
}
