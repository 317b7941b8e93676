//! Proven digits of an integral with no closed form.
//!
//! On each short stretch the integrand's Taylor polynomial is integrated, and a ball round the next
//! coefficient bounds the error (Moore, 1966). Stretches are halved until that is small enough. At
//! an end that is infinite or singular, the integrand is shown to lie below a power, which bounds
//! the tail.

use super::definite::{diverges, near};
use super::integrals::found_no;
use super::jets::Jets;
use super::{Approach, Asymptotics};
use crate::base::error::Result;
use crate::kernel::real::{Enclosed, Precision, Real, Unknown};
use crate::math::Function::*;
use crate::math::functions::{Encloser, Facts};
use crate::math::zeros::{Range, beyond};
use crate::math::{Math, Point, Univariate};
use itertools::Itertools;
use malachite::{Integer, Rational};
use std::cmp::Ordering;

const MOST_STRETCHES: usize = 20_000;
/// A tail must fall faster than the reciprocal by one of these powers, given as fractions.
const DECAYS: [(i64, i64); 6] = [(16, 1), (4, 1), (2, 1), (1, 1), (1, 2), (1, 8)];

/// From `start` on, an integrand lies within `size·x^(-1 - decay)`.
struct Tail {
    start: Integer,
    size: Integer,
    decay: Rational,
}

/// A smooth integrand between two numbers, or from one to infinity.
struct Span {
    f: Math,
    low: Math,
    high: Result<Math, Tail>,
    /// For each end, the order to which both parts of the quotient vanish there.
    zeros: [usize; 2],
}

/// For an integrand that is smooth inside the range.
pub(super) fn as_number(ring: Univariate, f: &Math, range: &Range) -> Result<Math> {
    spans(ring, f, range)?;
    let [low, high] = range.each_ref().map(|end| end.finite().cloned().unwrap_or(Math::ZERO));
    let infinite = range
        .each_ref()
        .map(|end| if let Point::Infinite(sign) = end { Some(*sign) } else { None });
    Integral(infinite).held([f.clone(), ring.variable.clone().into(), low, high])
}

fn spans(ring: Univariate, f: &Math, range: &Range) -> Result<Vec<Span>> {
    let budget = ring.budget;
    let exp = |exponent| ring.of(exponent).apply(Exp).done();
    let f = ring.remade(f, &mut |function, arguments| {
        function
            .by_basic_functions(arguments, &exp, budget)?
            .map_or_else(|| function.held(arguments), Ok)
    })?;
    let (inside, mut ends, mut spans) =
        (Point::between([&range[0], &range[1]], budget)?, Vec::new(), Vec::new());
    let mut zeros = [0; 2];
    for (end, side) in range.iter().zip([Ordering::Greater, Ordering::Less]) {
        if let Some(end) = end.finite()
            && let Some(order) = removable_order(ring, &f, end)?
        {
            zeros[ends.len()] = order;
            ends.push(end.clone());
            continue;
        }
        let (image, start) = match end {
            Point::Finite(end) => (
                ring.of(end) + ring.x().pow(-1) * side as i64,
                (ring.of(end) - &inside).abs().pow(-1),
            ),
            Point::Infinite(sign) => (ring.x() * *sign as i64, ring.of(&inside).abs()),
        };
        let (image, start) = (image.done()?, (start + 1).apply(Floor).done()?);
        let slope = ring.of(ring.slope(&image)) * -(side as i64);
        let far = (slope * ring.put(&f, &image))
            .done()?
            .under(&Facts::NONE.with_positive([ring.variable]), budget)?;
        let tail = tail_of(ring, &far, &start.to_integer().unwrap_or_default(), end)?;
        ends.push(ring.put(&image, &start)?);
        spans.push(Span { f: far, low: start, high: Err(tail), zeros: [0; 2] });
    }
    spans.push(Span { f, low: ends[0].clone(), high: Ok(ends[1].clone()), zeros });
    Ok(spans)
}

/// If both parts of f are smooth at a point, and it has no pole there: the order of the
/// denominator's zero.
fn removable_order(ring: Univariate, f: &Math, point: &Math) -> Result<Option<usize>> {
    let (p, mut parts) = (
        Precision { bits: 96, budget: ring.budget },
        f.parts().map(|part| Math::from(part.clone())),
    );
    let is_smooth = |part: &Math| {
        point
            .ball(p.bits, p.budget)
            .and_then(|end| {
                Jets::new(
                    ring,
                    [p.add(&end, &Real::ONE.shifted(-40).either_sign()), Real::ONE],
                    2,
                    p,
                )
                .value(part)
            })
            .is_ok()
    };
    for order in (0..8).filter(|_| parts.iter().all(is_smooth)).collect_vec() {
        let [above, below] =
            parts.each_ref().map(|part| ring.put(part, point)?.vanishes(ring.budget));
        match (above?, below?) {
            (_, Some(false)) => return Ok(Some(order)),
            (Some(true), Some(true)) => parts = [ring.slope(&parts[0])?, ring.slope(&parts[1])?],
            _ => break,
        }
    }
    Ok(None)
}

fn tail_of(ring: Univariate, f: &Math, start: &Integer, end: &Point) -> Result<Tail> {
    for decay in DECAYS.map(|(above, below)| Rational::from_signeds(above, below)) {
        let (far, weight) =
            (Asymptotics::new(ring, Facts::NONE), ring.x().raised(&decay + Rational::from(1)));
        let scaled = (&weight * f).done()?;
        if far.grows(&scaled)? {
            continue;
        }
        for size in [2, 1000, 1_000_000] {
            let margins = [1, -1].map(|sign| (ring.of(&scaled) * sign + size).done());
            let mut furthest = Some(start.clone());
            for margin in margins {
                let margin = margin?;
                let place = if far.eventual_sign(&margin)? == Some(Ordering::Greater) {
                    beyond(ring, &margin, start)?
                } else {
                    None
                };
                furthest = furthest.zip(place).map(|(a, b)| a.max(b));
            }
            if let Some(start) = furthest {
                return Ok(Tail { start, size: size.into(), decay });
            }
        }
    }
    let is_steady = Asymptotics::new(ring, Facts::NONE).eventual_sign(f)?.is_some();
    match is_steady
        .then(|| {
            ring.approach(
                &(ring.x() * ring.x().apply(Ln) * f).done()?,
                &Point::LINE[1],
                Ordering::Less,
                None,
            )
        })
        .transpose()?
    {
        Some(Approach::Tends(limit)) if !limit.finite().is_some_and(Math::is_zero) => {
            Err(diverges(near(ring, end)))
        }
        _ => Err(found_no(&format!(
            "closed form for this integral, and no bound on it{}",
            near(ring, end)
        ))),
    }
}

/// For the arguments of [`Function::Integral`].
pub(crate) fn enclose_integral(
    arguments: &[Math],
    infinite: [Option<Ordering>; 2],
    wanted: Precision,
) -> Result<Enclosed> {
    let ring = Univariate { variable: &arguments[1].generators()[0], budget: wanted.budget };
    let range = [0, 1].map(|at| {
        infinite[at].map_or_else(|| Point::Finite(arguments[2 + at].clone()), Point::Infinite)
    });
    let p = wanted.more(40);
    Ok(spans(ring, &arguments[0], &range)?.iter().try_fold(Real::ZERO, |sum, span| {
        Ok(p.add(&sum, &span.enclosed(ring, wanted.bits as i64, p)?))
    }))
}

impl Span {
    /// Within about `2^-bits`, or that share of a large integral.
    fn enclosed(&self, ring: Univariate, bits: i64, p: Precision) -> Enclosed {
        let low = self.low.ball(p.bits, p.budget)?;
        let Tail { start, size, decay } = match &self.high {
            Ok(high) => return self.between(ring, [low, high.ball(p.bits, p.budget)?], bits, p),
            Err(tail) => tail,
        };
        let (mut sum, mut low, decay) = (Real::ZERO, low, p.rational(decay)?);
        loop {
            let bound = p.div(
                &p.mul(&Real::from(size.clone()), &p.exp(&p.mul(&decay, &p.ln(&low)?)?.neg())?)?,
                &decay,
            )?;
            if low.floor() >= *start && bound.magnitude() < -bits {
                return Ok(p.add(&sum, &bound.either_sign()));
            }
            let high = low.clone().shifted(1);
            // Cancellation near a singular end grows with the distance.
            sum = p.add(
                &sum,
                &self.between(
                    ring,
                    [low.clone(), high.clone()],
                    bits + 6,
                    p.more(4 * low.magnitude().unsigned_abs()),
                )?,
            );
            low = high;
        }
    }

    fn between(&self, ring: Univariate, ends: [Real; 2], bits: i64, p: Precision) -> Enclosed {
        let (mut sum, mut pending) = (Real::ZERO, vec![(ends, 0, self.zeros)]);
        for _ in 0..MOST_STRETCHES {
            let Some(([low, high], depth, zeros)) = pending.pop() else { return Ok(sum) };
            let (centre, radius) = (p.add(&low, &high).shifted(-1), p.sub(&high, &low).shifted(-1));
            let allowed = sum.magnitude().max(0) - bits - depth.min(8);
            let outcome = match zeros {
                [0, 0] => self.stretch(ring, [&centre, &radius], allowed, p),
                [order, 0] => self.end_stretch(ring, [&low, &high], order, allowed, p),
                [0, order] => {
                    self.end_stretch(ring, [&high, &low], order, allowed, p).map(|own| own.neg())
                }
                _ => Err(Unknown::Wide),
            };
            match outcome {
                Ok(value) => sum = p.add(&sum, &value),
                Err(Unknown::Wide | Unknown::Undefined) if depth < 60 => pending.extend([
                    ([centre.clone(), high], depth + 1, [0, zeros[1]]),
                    ([low, centre], depth + 1, [zeros[0], 0]),
                ]),
                Err(other) => return Err(other),
            }
        }
        Err(Unknown::Huge)
    }

    /// From an end where f is 0/0. Dividing a part by a power of the distance shifts its
    /// coefficients, and those at any place between lie in the balls round its later ones.
    fn end_stretch(
        &self,
        ring: Univariate,
        [end, other]: [&Real; 2],
        order: usize,
        allowed: i64,
        p: Precision,
    ) -> Enclosed {
        let (width, length) = (p.sub(other, end), p.bits as usize / 4);
        let jet = |centre: Real| {
            Jets::new(ring, [centre, width.clone()], length + order + 1, p)
                .without_zeros(&self.f, order)
        };
        let error = p.mul(&jet(p.hull(end, other))?[length], &width)?.either_sign();
        if error.magnitude() > allowed {
            return Err(Unknown::Wide);
        }
        let mean =
            jet(end.clone())?[..length].iter().zip(1..).try_fold(Real::ZERO, |sum, (own, k)| {
                Ok::<_, Unknown>(p.add(&sum, &p.div(own, &Real::from(k as i64))?))
            })?;
        Ok(p.add(&p.mul(&mean, &width)?, &error))
    }

    /// Its error is below `2^allowed`, or small beside the integrand.
    fn stretch(
        &self,
        ring: Univariate,
        [centre, radius]: [&Real; 2],
        allowed: i64,
        p: Precision,
    ) -> Enclosed {
        let whole = p.add(centre, &radius.either_sign());
        let rough = p
            .mul(
                &Encloser::new(p, [(ring.variable.clone(), whole.clone())]).value(&self.f)?,
                radius,
            )?
            .shifted(1);
        if rough.error().magnitude() < allowed {
            return Ok(rough);
        }
        let needed = (rough.magnitude() - allowed).min(p.bits as i64 - 32);
        let length = (needed as usize / 3).max(2) + 4;
        let bounds = Jets::new(ring, [whole, radius.clone()], length + 1, p).value(&self.f)?;
        let error = p.mul(bounds.get(length).unwrap_or(&Real::ZERO), radius)?.either_sign();
        let middle = p.mul(
            &Encloser::new(p, [(ring.variable.clone(), centre.clone())]).value(&self.f)?,
            radius,
        )?;
        if error.magnitude() > allowed.max(middle.magnitude() - (p.bits as i64 - 36)) {
            return Err(Unknown::Wide);
        }
        let jet = Jets::new(ring, [centre.clone(), radius.clone()], length, p).value(&self.f)?;
        let mean = jet.iter().zip(1..).step_by(2).try_fold(Real::ZERO, |sum, (own, k)| {
            Ok::<_, Unknown>(p.add(&sum, &p.div(own, &Real::from(k as i64))?))
        })?;
        Ok(p.add(&p.mul(&mean, radius)?.shifted(1), &error))
    }
}
