//! `exp`, `sin`, `cos`, `ln` and `atan` of a ball.
//!
//! The first three halve the argument, sum Taylor's series and double again. With many bits the
//! argument is cut into pieces of doubling length, each summed by binary splitting (Brent's
//! "bit-burst", 1976), at a cost of about log² n products. `ln` and `atan` correct a shorter answer
//! by the inverse function, and the first of those is a float's guess.

use super::splitting::Ratio;
use super::{Enclosed, MOST_EXPONENT, Precision, RADIUS_BITS, Real, Unknown};
use malachite::base::num::arithmetic::traits::{FloorSqrt, ModPowerOf2};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use std::cmp::Ordering;

const SPLITTING_BITS: u64 = if cfg!(test) { 400 } else { 4000 };
/// An angle with more bits than this before its point would need π for too long.
const MOST_ANGLE_BITS: i64 = 1 << 24;
const GUARD: u64 = 24;

/// How many terms of `Σ x^k/k!` leave less than `2^-bits`, for x below `2^magnitude`, and at most
/// 1.
fn terms_needed(magnitude: i64, bits: u64) -> u64 {
    let (mut count, mut gained) = (1u64, 0.0);
    while gained < bits as f64 * 1.0001 + 4.0 {
        gained += (count as f64).log2() - magnitude as f64;
        count += 1;
    }
    count
}

/// Exact numbers that add up to one that is below 1, each with twice the bits of the one before.
fn pieces(x: &Real) -> Vec<Real> {
    let (mut rest, mut end, mut pieces) = (x.centre(), 32, Vec::new());
    while rest.middle != 0 {
        let low = (-rest.exponent - end).max(0) as u64;
        let head = rest.middle.unsigned_abs_ref() >> low;
        if let Some(zeros) = head.trailing_zeros() {
            let middle = Integer::from_sign_and_abs(rest.middle >= 0, head >> zeros);
            pieces.push(Real::new(
                middle,
                Natural::default(),
                rest.exponent + (low + zeros) as i64,
            ));
        }
        rest.middle = Integer::from_sign_and_abs(
            rest.middle >= 0,
            rest.middle.unsigned_abs_ref().mod_power_of_2(low),
        );
        end *= 2;
    }
    pieces
}

impl Precision<'_> {
    /// `Σ x^k/divisor(1)…divisor(k)`, for x below 1/2 in size and divisors of at least 1.
    fn taylor(self, x: &Real, divisor: impl Fn(u64) -> u64) -> Enclosed {
        let (mut sum, mut term) = (Real::ONE, Real::ONE);
        for k in 1.. {
            let left = self.bits as i64 + term.magnitude();
            if left < 0 {
                break;
            }
            let own = Self { bits: left as u64 + GUARD, ..self };
            term = own.div(&own.mul(&term, x)?, &divisor(k).into())?;
            sum = self.add(&sum, &term);
        }
        Ok(self.add(&sum, &term.either_sign()))
    }

    /// How often to halve, so that an argument is below 1 or smaller still.
    fn halvings(self, x: &Real) -> u64 {
        let below = if self.bits < SPLITTING_BITS { self.bits.floor_sqrt() / 2 + 1 } else { 0 };
        (x.magnitude() + below as i64).max(0) as u64
    }

    pub(crate) fn exp(self, x: &Real) -> Enclosed {
        if !x.is_exact() && x.error().magnitude() > -8 {
            return self.at_ends(x, |end| self.exp(end));
        } else if x.magnitude() > 56 {
            let nearly_zero = Real::new(0.into(), 1u32.into(), -MOST_EXPONENT / 8);
            return if x.middle < 0 { Ok(nearly_zero) } else { Err(Unknown::Huge) };
        }
        self.check_room()?;
        let halvings = self.halvings(x);
        let p = self.more(halvings + GUARD);
        let small = p.round(x).shifted(-(halvings as i64));
        let mut power = match self.bits < SPLITTING_BITS || small.magnitude() < -(self.bits as i64)
        {
            true => p.taylor(&small, |k| k)?,
            false => pieces(&small).iter().try_fold(
                p.add(&Real::ONE, &small.error().shifted(1)),
                |all, piece| {
                    let ratio = |k: u64| Ratio {
                        weight: 1.into(),
                        above: piece.middle.clone(),
                        below: k.into(),
                        shift: piece.exponent.unsigned_abs(),
                    };
                    p.mul(&all, &p.series(terms_needed(piece.magnitude(), p.bits), ratio)?)
                },
            )?,
        };
        for _ in 0..halvings {
            power = p.mul(&power, &power)?;
        }
        Ok(power)
    }

    /// The sine and the cosine.
    pub(crate) fn sin_cos(self, x: &Real) -> Enclosed<[Real; 2]> {
        let unit = Real::ONE.either_sign();
        if !x.is_exact() && x.error().magnitude() > 1 {
            return Ok([unit.clone(), unit]);
        } else if x.magnitude() > MOST_ANGLE_BITS {
            return Err(Unknown::Huge);
        } else if !x.is_exact() && x.error().magnitude() > -8 {
            // By the formulas for a sum, with |sin h| ≤ |h| and 1 - h²/2 ≤ cos h ≤ 1.
            let ([s, c], h) = (self.sin_cos(&x.centre())?, x.error());
            let near_one = self.sub(&Real::ONE, &self.pow(&h, 2)?.shifted(-1));
            let moved = |own, other| {
                Ok::<_, Unknown>(self.add(&self.mul(own, &near_one)?, &self.mul(other, &h)?))
            };
            return Ok([moved(&s, &c)?, moved(&c, &s)?]);
        } else if x.magnitude() <= 2 {
            return self.sin_cos_of_small(x);
        }
        let p = self.more(x.magnitude() as u64 + GUARD);
        let quarter = p.pi()?.shifted(-1);
        let rough = Self { bits: x.magnitude() as u64 + GUARD, ..self };
        let turns = rough
            .add(&rough.div(&rough.round(x), &rough.round(&quarter))?, &Real::ONE.shifted(-1))
            .floor();
        let [s, c] = self.sin_cos_of_small(&p.sub(x, &p.mul(&quarter, &turns.clone().into())?))?;
        Ok(match u8::try_from(&turns.mod_power_of_2(2)) {
            Ok(0) => [s, c],
            Ok(1) => [c, s.neg()],
            Ok(2) => [s.neg(), c.neg()],
            _ => [c.neg(), s],
        })
    }

    fn sin_cos_of_small(self, x: &Real) -> Enclosed<[Real; 2]> {
        self.check_room()?;
        let halvings = self.halvings(x);
        let p = self.more(2 * halvings + GUARD);
        let small = p.round(x).shifted(-(halvings as i64));
        let with_cosine = |sine: Real| {
            Ok::<_, Unknown>([sine.clone(), p.root(&p.sub(&Real::ONE, &p.mul(&sine, &sine)?), 2)?])
        };
        let [mut s, mut c] =
            match self.bits < SPLITTING_BITS || small.magnitude() < -(self.bits as i64) {
                true => with_cosine(p.mul(
                    &small,
                    &p.taylor(&p.mul(&small, &small)?.neg(), |k| 2 * k * (2 * k + 1))?,
                )?)?,
                false => pieces(&small).iter().try_fold(
                    [small.error(), p.add(&Real::ONE, &small.error())],
                    |[s, c], piece| {
                        let square = -(&piece.middle * &piece.middle);
                        let ratio = |k: u64| Ratio {
                            weight: 1.into(),
                            above: square.clone(),
                            below: Integer::from(k) * Integer::from(2 * k + 1),
                            shift: 2 * piece.exponent.unsigned_abs() + 1,
                        };
                        let [sine, cosine] = with_cosine(p.mul(
                            piece,
                            &p.series(terms_needed(piece.magnitude(), p.bits) / 2 + 1, ratio)?,
                        )?)?;
                        Ok::<_, Unknown>([
                            p.add(&p.mul(&s, &cosine)?, &p.mul(&c, &sine)?),
                            p.sub(&p.mul(&c, &cosine)?, &p.mul(&s, &sine)?),
                        ])
                    },
                )?,
            };
        for _ in 0..halvings {
            (s, c) = (p.mul(&s, &c)?.shifted(1), p.sub(&Real::ONE, &p.mul(&s, &s)?.shifted(1)));
        }
        Ok([s, c])
    }

    /// `Σ t·square^k/(2k + 1)`, for t below 1/2 in size. That is atanh t, or atan t if the square
    /// is negated.
    fn odd_series(self, t: &Real, square: &Real) -> Enclosed {
        let (mut sum, mut power) = (t.clone(), t.clone());
        for k in 1u64.. {
            self.budget.check()?;
            let left = self.bits as i64 + power.magnitude() + square.magnitude() - t.magnitude();
            let own = Self { bits: left.max(0) as u64 + GUARD, ..self };
            power = own.mul(&own.round(&power), &own.round(square))?;
            if left < 0 || power.sign().is_none() {
                break;
            }
            sum = self.add(&sum, &own.div(&power, &(2 * k + 1).into())?);
        }
        Ok(self.add(&sum, &power.either_sign()))
    }

    /// An exact number near a function's value.
    fn guess(self, float: f64, shorter: impl Fn(Self) -> Enclosed) -> Enclosed {
        match self.bits / 16 {
            ..64 => Ok(Real::of_float(float)),
            bits => Ok(Self { bits, ..self }.round(&shorter(Self { bits, ..self })?).centre()),
        }
    }

    pub(crate) fn ln(self, x: &Real) -> Enclosed {
        if x.accuracy() < 8 {
            return self.at_ends(x, |end| self.ln(end));
        } else if x.sign() != Some(Ordering::Greater) {
            return Err(Unknown::Undefined);
        }
        let p = self.more(GUARD);
        let top = x.exponent + x.middle.significant_bits() as i64;
        let twos = top - i64::from(x.clone().shifted(-top).to_float() < 0.707);
        let near_one = x.clone().shifted(-twos);
        let zeros = x.middle.trailing_zeros().unwrap_or(0);
        let rest = match i32::try_from(&(&x.middle >> zeros)) {
            Ok(1) if x.is_exact() => Real::ZERO,
            Ok(short) if x.is_exact() && self.bits >= SPLITTING_BITS && short < 1 << 10 => {
                let (short, one) = (i64::from(short), 1 << (twos - x.exponent - zeros as i64));
                p.atanh_of_fraction(short - one, short + one)?.shifted(1)
            }
            _ => {
                let guess = self.guess(near_one.to_float().ln(), |shorter| {
                    shorter.ln(&shorter.round(&near_one))
                })?;
                let reached = p.exp(&guess)?;
                let t = p.div(&p.sub(&near_one, &reached), &p.add(&near_one, &reached))?;
                p.add(&guess, &p.odd_series(&t, &p.mul(&t, &t)?)?.shifted(1))
            }
        };
        if twos == 0 { Ok(rest) } else { Ok(p.add(&rest, &p.mul(&p.ln_2()?, &twos.into())?)) }
    }

    pub(crate) fn atan(self, x: &Real) -> Enclosed {
        let p = self.more(GUARD);
        if !x.is_exact() && x.error().magnitude() > -8 && x.accuracy() < 8 {
            return self.at_ends(x, |end| self.atan(end));
        } else if x.magnitude() > 3 {
            let quarter = p.pi()?.shifted(-1);
            return Ok(p.sub(
                &if x.middle < 0 { quarter.neg() } else { quarter },
                &self.atan(&p.div(&Real::ONE, x)?)?,
            ));
        }
        let guess = match x.magnitude() < -(RADIUS_BITS as i64) - self.bits as i64 / 64 {
            true => Real::ZERO,
            false => self.guess(x.to_float().atan(), |shorter| shorter.atan(&shorter.round(x)))?,
        };
        let [s, c] = p.sin_cos(&guess)?;
        let t = p.div(&p.sub(&p.mul(x, &c)?, &s), &p.add(&c, &p.mul(x, &s)?))?;
        Ok(p.add(&guess, &p.odd_series(&t, &p.mul(&t, &t)?.neg())?))
    }
}
