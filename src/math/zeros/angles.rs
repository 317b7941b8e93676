//! Zeros of sines and their kin, which come in periodic families.

use super::exact::all;
use super::{Family, Finder, MOST_POINTS};
use crate::base::error::Result;
use crate::kernel::real::{Precision, Real};
use crate::math::Function::{self, *};
use crate::math::functions::Encloser;
use crate::math::{Applied, Calc, Comparison, Math, Point, Symbol, Univariate};
use itertools::Itertools;

impl Finder<'_> {
    pub(super) fn undo_angle(&mut self, own: &Applied, value: &Math) -> Result<bool> {
        let (ring, angle) = (self.ring, &own.arguments[0]);
        let (v, pi) = (ring.of(value), ring.of(Math::pi()));
        if value.is_zero() && matches!(own.function, Sec | Csc) {
            return Ok(true);
        }
        let ratio = if matches!(own.function, Sec | Csc) { v.pow(-1) } else { v.clone() };
        match own.function {
            Tan => self.angle_is(angle, v.apply(Atan), 1),
            Cot => self.angle_is(
                angle,
                if value.is_zero() { pi / 2 } else { v.pow(-1).apply(Atan) },
                1,
            ),
            _ if !self.allows(&ratio + 1, Comparison::GreaterOrEqual)?
                || !self.allows(&ratio - 1, Comparison::LessOrEqual)? =>
            {
                Ok(true)
            }
            Sin | Csc => all(&[ratio.apply(Asin), pi - ratio.apply(Asin)], |start| {
                self.angle_is(angle, start.clone(), 2)
            }),
            _ => all(&[ratio.apply(Acos), -ratio.apply(Acos)], |start| {
                self.angle_is(angle, start.clone(), 2)
            }),
        }
    }

    /// Where an angle is `start` plus a multiple of `turns`·π.
    fn angle_is(&mut self, angle: &Math, start: Calc, turns: i64) -> Result<bool> {
        let (ring, period) = (self.ring, self.ring.of(Math::pi()) * turns);
        if !ring.occurs_in(angle) {
            return Ok(true);
        } else if let Some([slope, intercept]) = ring.line(angle)? {
            let sign = if slope.is_constant() { slope.sign(ring.budget)? as i64 } else { 1 };
            self.found.families.push(Family {
                start: ((start - intercept) / &slope).done()?,
                period: (period * sign / &slope).done()?,
            });
            self.found.nonzero.push(slope);
            return Ok(true);
        }
        let Some([first, last]) = self.bounds_of(&((ring.of(angle) - &start) / &period).done()?)
        else {
            return Ok(false);
        };
        all(&(first..=last).collect_vec(), |&n| {
            self.exact(&(ring.of(angle) - &start - &period * n).done()?)
        })
    }

    /// Integers round the values that f takes in the range, if they are not too many.
    fn bounds_of(&self, f: &Math) -> Option<[i64; 2]> {
        let (p, x) = (Precision { bits: 64, budget: self.ring.budget }, self.ring.variable);
        let is_wave =
            |own: &Symbol| own.as_applied().is_some_and(|own| matches!(own.function, Sin | Cos));
        let known = match self.range {
            [Point::Finite(low), Point::Finite(high)] => vec![(
                x.clone(),
                p.hull(&low.ball(p.bits, p.budget).ok()?, &high.ball(p.bits, p.budget).ok()?),
            )],
            _ => self
                .ring
                .moving(f)
                .into_iter()
                .filter(is_wave)
                .map(|own| (own, Real::ONE.either_sign()))
                .collect(),
        };
        let ball = Encloser::new(p, known).value(f).ok().filter(|ball| ball.magnitude() < 40)?;
        let [first, last] = ball.ends().map(|end| i64::try_from(&end.floor()).unwrap_or(0));
        (last - first < MOST_POINTS as i64).then_some([first, last + 1])
    }

    /// For a polynomial in several sines and their kin.
    pub(super) fn of_angles(&mut self, f: &Math, moving: &[Symbol]) -> Result<Option<bool>> {
        let (ring, budget) = (self.ring, self.ring.budget);
        let Some(waves) = moving
            .iter()
            .map(|own| own.as_applied().filter(|own| own.function.is_circular()))
            .collect::<Option<Vec<_>>>()
        else {
            return Ok(None);
        };
        let groups = ring.grouped(f.parts()[0], |own| ring.moves(own))?;
        let is_linear = f.parts()[0].degree_among(moving) == 1;
        if let (Some([a, b]), [u, v], true) =
            (groups.values().collect_array(), &waves[..], is_linear)
            && let Some(sign) = a
                .div(b, budget)?
                .to_integer()
                .and_then(|own| i64::try_from(&own).ok())
                .filter(|own| own.abs() == 1)
            && let Some(is_done) = self.of_equal_waves([u, v], -sign)?
        {
            return Ok(Some(is_done));
        }
        let apart = f.in_sines_and_cosines(budget)?.with_angles_apart(budget)?;
        if !apart.is_written_like(f) {
            return self.exact(&apart).map(Some);
        }
        let [sine, cosine] = match moving {
            [sine, cosine]
                if waves[0].function == Sin
                    && waves[1].function == Cos
                    && waves[0].arguments[0].is_written_like(&waves[1].arguments[0]) =>
            {
                [sine, cosine]
            }
            _ => return Ok(None),
        };
        let angle = &waves[0].arguments[0];
        for function in [Cos, Sin] {
            let reduced = f.without_squares_of(function, budget)?;
            if ring.factors_of(&reduced)?.iter().all(|factor| {
                ring.moving(factor).len() == 1
                    || factor.parts()[0].total_degree() < f.parts()[0].total_degree()
            }) {
                return self.exact(&reduced).map(Some);
            }
        }
        let degree = f.parts()[0].degree_among(moving) as u64;
        let gaps = groups
            .keys()
            .map(|powers| degree - powers.iter().map(|own| own.1).sum::<u64>())
            .collect_vec();
        let t = Symbol::temporary("t");
        // With terms of one parity it is a polynomial in the tangent, and otherwise in that of half
        // the angle.
        let halves = if gaps.iter().all(|gap| gap % 2 == 0) { 1 } else { 2 };
        let in_t = match halves {
            1 => groups
                .iter()
                .zip(gaps)
                .fold(ring.of(0), |sum, ((powers, coefficient), gap)| {
                    sum + ring
                        .of(&t)
                        .pow(powers.iter().find(|own| own.0 == *sine).map_or(0, |own| own.1))
                        * (ring.of(&t).pow(2) + 1).pow(gap / 2)
                        * coefficient
                })
                .done()?,
            _ => {
                let below = ring.of(&t).pow(2) + 1;
                f.replaced(
                    &[
                        (sine.clone(), (ring.of(&t) * 2 / &below).done()?),
                        (cosine.clone(), ((-ring.of(&t).pow(2) + 1) / below).done()?),
                    ],
                    budget,
                )?
            }
        };
        let (angle, mut starts) =
            ((ring.of(angle) / halves).done()?, vec![ring.of(Math::pi()) / 2]);
        for factor in (Univariate { variable: &t, budget }).factors_of(&in_t)? {
            let Some(roots) = self.roots_in(&factor, &t)? else { return Ok(Some(false)) };
            starts.extend(roots.iter().map(|root| ring.of(root).apply(Atan)));
        }
        all(&starts, |start| self.angle_is(&angle, start.clone(), 1)).map(Some)
    }

    /// Where the first is `sign` times the second. `None` unless they are both tangents, or both
    /// sines or cosines.
    fn of_equal_waves(&mut self, waves: [&Applied; 2], sign: i64) -> Result<Option<bool>> {
        let (ring, pi) = (self.ring, self.ring.of(Math::pi()));
        // Each as a cosine, or as a tangent.
        let [u, v] = waves.map(|own| {
            if matches!(own.function, Sin | Cot) {
                &pi / 2 - &own.arguments[0]
            } else {
                ring.of(&own.arguments[0])
            }
        });
        let are = |kinds: [Function; 2]| waves.iter().all(|own| kinds.contains(&own.function));
        if are([Tan, Cot]) {
            return self.angle_is(&(u - v * sign).done()?, ring.of(0), 1).map(Some);
        }
        are([Sin, Cos])
            .then(|| {
                all(&[&u - &v, &u + &v], |angle| {
                    self.angle_is(&angle.clone().done()?, &pi * i64::from(sign < 0), 2)
                })
            })
            .transpose()
    }
}
