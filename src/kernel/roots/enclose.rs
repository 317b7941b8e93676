//! Raises the precision until the roots of an irreducible polynomial are isolated and rounded.
//!
//! No precision can round a part that is exactly zero or exactly halfway between two roundings.
//! So a part whose interval holds such a number is tested for being it, in exact arithmetic.

use super::aberth::{refine, starting_points};
use super::complex::{Complex, Precise, Quick};
use super::newton::{Disc, isolate};
use super::{Decimal, root_of_linear, secular};
use crate::base::budget::Budget;
use crate::kernel::gcd::primitive_gcd;
use crate::kernel::poly::ring::Integers;
use crate::kernel::poly::size::integer_bytes;
use crate::kernel::poly::{Number, Result, Terms};
use malachite::base::num::arithmetic::traits::PowerOf2;
use malachite::base::num::basic::traits::Zero;
use malachite::{Integer, Rational};
use std::collections::BTreeMap;

const FIRST_BITS: u64 = 128;

#[derive(Clone, Debug)]
pub(crate) struct Interval {
    pub(crate) low: Rational,
    pub(crate) high: Rational,
}

impl Interval {
    pub(super) fn point(value: Rational) -> Self {
        Self { low: value.clone(), high: value }
    }

    /// What all of it rounds to, if that is one number.
    pub(super) fn rounded(&self, digits: u64) -> Option<Decimal> {
        Some(Decimal::round(&self.low, digits))
            .filter(|low| *low == Decimal::round(&self.high, digits))
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.low == 0 && self.high == 0
    }
}

impl Disc {
    /// The square round it, or its side on the real axis.
    pub(super) fn square(&self, is_real: bool) -> [Interval; 2] {
        let (z, radius) = (&self.centre, self.radius.ceil() as i64);
        let unit = radius.min(z.exponent);
        let interval = |part: &Integer| {
            let (centre, radius) =
                (part << (z.exponent - unit), Integer::power_of_2((radius - unit) as u64));
            Interval {
                low: Rational::from(&centre - &radius) << unit,
                high: Rational::from(centre + radius) << unit,
            }
        };
        [interval(&z.re), if is_real { Interval::point(Rational::ZERO) } else { interval(&z.im) }]
    }
}

/// The real and the imaginary part of a root.
pub(super) struct Enclosure {
    pub(super) parts: [Interval; 2],
    pub(super) rounded: [Decimal; 2],
}

pub(super) struct Isolator<'a> {
    f: &'a Terms,
    budget: &'a Budget,
    points: Vec<Precise>,
    /// The bits that the points are computed with.
    precision: u64,
    /// The bits that the last enclosures had right.
    bits: u64,
    /// For a part and a value of it, the polynomial whose real roots are the other part of the
    /// roots that lie on that line.
    lines: BTreeMap<(usize, Rational), Terms>,
}

impl<'a> Isolator<'a> {
    pub(super) fn new(f: &'a Terms, budget: &'a Budget) -> Result<Self> {
        let mut points = Vec::new();
        if f.degree(0) > 1 {
            budget.check_room(16.0 * f.degree(0) as f64 * integer_bytes(FIRST_BITS as f64))?;
            points = starting_points(f);
            if !secular::approximate(f, &mut points, budget)? {
                refine(f, &mut points, Quick::BITS, budget)?;
            }
        }
        let points = points.into_iter().map(Precise::from_quick).collect();
        Ok(Self { f, budget, points, precision: FIRST_BITS / 2, bits: 0, lines: BTreeMap::new() })
    }

    pub(super) fn bits(&self) -> u64 {
        self.bits
    }

    pub(super) fn enclose(&mut self, digits: u64, least_bits: u64) -> Result<Vec<Enclosure>> {
        if self.points.is_empty() {
            let parts = [root_of_linear(self.f)?.into_value(), Rational::ZERO].map(Interval::point);
            return Ok(vec![Enclosure { parts, rounded: Default::default() }]);
        }
        let for_digits =
            ((digits as f64 * std::f64::consts::LOG2_10) as u64).saturating_add(FIRST_BITS / 2);
        let mut bits = least_bits.max(for_digits);
        loop {
            let discs = self.discs(bits)?;
            if let Some(enclosures) =
                discs.iter().map(|disc| self.round(disc, digits)).collect::<Result<_>>()?
            {
                return Ok(enclosures);
            }
            bits = 2 * self.bits;
        }
    }

    /// Discs that isolate the roots, and fix at least so many of their bits. The degree is above 1.
    pub(super) fn discs(&mut self, bits: u64) -> Result<Vec<Disc>> {
        self.bits = bits.max(self.bits).max(FIRST_BITS);
        loop {
            let each = integer_bytes(self.precision.max(self.bits) as f64);
            self.budget.check_room(32.0 * self.points.len() as f64 * each)?;
            match isolate(self.f, &self.points, self.precision, self.bits, self.budget)? {
                Some(discs) => return Ok(discs),
                None => self.precision *= 2,
            }
            refine(self.f, &mut self.points, self.precision, self.budget)?;
        }
    }

    fn round(&mut self, disc: &Disc, digits: u64) -> Result<Option<Enclosure>> {
        let square = disc.square(disc.centre.im == 0);
        let mut enclosure = Enclosure { parts: square.clone(), rounded: Default::default() };
        for (part, Interval { low, high }) in square.iter().enumerate() {
            self.budget.check()?;
            let (below, above) = (Decimal::round(low, digits), Decimal::round(high, digits));
            if below == above {
                enclosure.rounded[part] = below;
                continue;
            }
            let suspect = if *low <= 0 && *high >= 0 {
                Rational::ZERO
            } else {
                (below.value() + above.value()) >> 1u32
            };
            if !(*low <= suspect
                && suspect <= *high
                && self.has_root_on(part, &suspect, &square[1 - part])?)
            {
                return Ok(None);
            }
            enclosure.rounded[part] = Decimal::round(&suspect, digits);
            enclosure.parts[part] = Interval::point(suspect);
        }
        Ok(Some(enclosure))
    }

    /// Whether a root has `value` for one part, and the other within `along`.
    fn has_root_on(&mut self, part: usize, value: &Rational, along: &Interval) -> Result<bool> {
        let key = (part, value.clone());
        if !self.lines.contains_key(&key) {
            self.lines.insert(key.clone(), self.roots_on_line(part, value)?);
        }
        let sign = |at: &Rational| {
            self.lines[&key]
                .evaluate(&at.clone().into(), self.budget)
                .map(|n| n.into_value().cmp(&Rational::ZERO))
        };
        Ok(sign(&along.low)? != sign(&along.high)?)
    }

    /// The gcd of the real and imaginary parts of f along the line, as polynomials in the other
    /// part.
    fn roots_on_line(&self, part: usize, value: &Rational) -> Result<Terms> {
        let budget = self.budget;
        let (fixed, free) = (
            Terms::constant(1, &value.clone().into()),
            Terms::monomial(1, &Number::ONE, &[(0, 1)]),
        );
        let (x, y) = if part == 0 { (fixed, free) } else { (free, fixed) };
        let (mut re, mut im) =
            (Terms::constant(1, &Number::ZERO), Terms::constant(1, &Number::ZERO));
        for coefficient in self.f.to_dense(&Integers, budget)?.into_iter().rev() {
            let parts = [
                &re.mul(&x, budget)?,
                &im.mul(&y, budget)?.neg(),
                &Terms::constant(1, &coefficient.into()),
            ];
            (re, im) = (
                Terms::sum(1, &parts, budget)?,
                re.mul(&y, budget)?.add(&im.mul(&x, budget)?, budget)?,
            );
        }
        primitive_gcd(&re, &im, budget)
    }
}
