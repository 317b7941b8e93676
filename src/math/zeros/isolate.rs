//! Zeros with no closed form, each shown to be alone in a short interval.
//!
//! The range is cut at the function's breaks, and each piece is shrunk to where zeros can lie. It
//! is then halved until a ball excludes zero, or one round the derivative does. A multiple zero can
//! be settled only if it is a simple number.

use super::{Range, beyond, needs_range, pieces};
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::kernel::real::{Enclosed, Precision, Real, Unknown};
use crate::math::Function::*;
use crate::math::functions::{Encloser, Facts};
use crate::math::{Math, Point, Univariate};
use malachite::Rational;
use malachite::rational::rational::arithmetic::traits::SimplestRationalInInterval;
use std::cmp::Ordering;

const BITS: u64 = 192;
const MOST_BOXES: usize = 20_000;
/// A box that is so short and not yet settled is searched for a multiple zero.
const SHORT_BITS: i64 = 10;
const SHORTEST_BITS: i64 = 120;
const MOST_MULTIPLICITY: usize = 8;

struct Isolator<'a> {
    ring: Univariate<'a>,
    f: Math,
    slope: Math,
    p: Precision<'a>,
}

pub(super) fn add_zeros(
    ring: Univariate,
    f: &Math,
    range: &Range,
    found: &mut super::Candidates,
) -> Result<()> {
    for (piece, inside) in pieces(ring, &ring.breaks(f)?, range)? {
        found.points.extend(piece[1].finite().cloned());
        if ring.sign_at(f, &inside)?.is_none() {
            continue;
        }
        let f = Math::from(
            ring.smooth_near(f, &inside)?.in_sines_and_cosines(ring.budget)?.parts()[0].clone(),
        );
        if !ring.occurs_in(&f) || f.vanishes(ring.budget)? == Some(true) {
            found.may_vanish |= f.is_zero() || ring.occurs_in(&f);
            continue;
        }
        let isolator = Isolator {
            ring,
            slope: ring.slope(&f)?,
            f,
            p: Precision { bits: BITS, budget: ring.budget },
        };
        let ends = [
            isolator.last_place(&piece[0], &inside, -1)?,
            isolator.last_place(&piece[1], &inside, 1)?,
        ];
        found.points.extend(isolator.between(ends)?);
    }
    Ok(())
}

fn ball_of(ring: Univariate, f: &Math, x: &Real, p: Precision) -> Enclosed {
    Encloser::new(p, [(ring.variable.clone(), x.clone())]).value(f)
}

/// A ball round f, narrowed by the mean value theorem.
fn narrow_sign(
    ring: Univariate,
    f: &Math,
    x: &Real,
    slope: &Enclosed,
    p: Precision,
) -> Option<Ordering> {
    let centred = || {
        Ok::<_, Unknown>(p.add(
            &ball_of(ring, f, &x.centre(), p)?,
            &p.mul(&slope.clone()?, &p.sub(x, &x.centre()))?,
        ))
    };
    ball_of(ring, f, x, p)
        .ok()
        .and_then(|ball| ball.sign())
        .or_else(|| centred().ok()?.sign())
        .filter(|sign| sign.is_ne())
}

impl Isolator<'_> {
    fn ball(&self, f: &Math, x: &Real) -> Enclosed {
        ball_of(self.ring, f, x, self.p)
    }

    /// A number such that no zero of the piece lies beyond it, on one side of `inside`.
    fn last_place(&self, end: &Point, inside: &Math, side: i64) -> Result<Real> {
        let (ring, p) = (self.ring, self.p);
        let (image, start) = match end {
            Point::Infinite(_) => (ring.x() * side, ring.of(inside).abs() + 1),
            Point::Finite(end) => {
                if let Ok(near) = end
                    .ball(BITS, ring.budget)
                    .map(|end| p.add(&end, &Real::new(0.into(), 1u32.into(), -30)))
                    && self.ball(&self.f, &near).and(self.ball(&self.slope, &near)).is_ok()
                {
                    return Ok(near.ends()[usize::from(side > 0)].clone());
                }
                (ring.of(end) - ring.x().pow(-1) * side, (ring.of(end) - inside).abs().pow(-1) + 1)
            }
        };
        let start = start.apply(Ceil).done()?.to_integer().unwrap_or_default();
        let far = ring
            .put(&self.f, &image)?
            .under(&Facts::NONE.with_positive([ring.variable]), ring.budget)?;
        let unbounded = || match end {
            Point::Infinite(_) => needs_range(ring.variable),
            Point::Finite(end) => self.undecided(end),
        };
        let place = beyond(ring, &far, &start)?.ok_or_else(unbounded)?;
        let place =
            ring.put(&image.done()?, Rational::from(place) + Rational::from_signeds(3, 7))?;
        place.ball(BITS, ring.budget).map(|ball| ball.centre()).map_err(|_| unbounded())
    }

    fn undecided(&self, near: &Math) -> Error {
        let place =
            near.digits(6, self.ring.budget).map(|parts| parts[0].short_text()).unwrap_or_default();
        Error::new(format!(
            "it is undecided whether there are solutions near {} = {place}: they could not be \
             told apart",
            self.ring.variable
        ))
    }

    fn between(&self, ends: [Real; 2]) -> Result<Vec<Math>> {
        let (p, ring, mut pending, mut found) = (self.p, self.ring, vec![ends], Vec::new());
        for count in 0.. {
            let Some([low, high]) = pending.pop() else { break };
            ring.budget.check()?;
            let (x, width) = (p.hull(&low, &high), p.sub(&high, &low));
            let slope = self.ball(&self.slope, &x);
            if narrow_sign(ring, &self.f, &x, &slope, p).is_some() {
                continue;
            }
            let signs = [&low, &high].map(|end| {
                self.ball(&self.f, end)
                    .ok()
                    .and_then(|ball| ball.sign())
                    .filter(|sign| sign.is_ne())
            });
            if let ([Some(a), Some(b)], Ok(Some(Ordering::Less | Ordering::Greater))) =
                (signs, slope.map(|ball| ball.sign()))
            {
                found.extend((a != b).then(|| self.simple_zero([low, high], a)).transpose()?);
                continue;
            } else if width.magnitude() < -SHORT_BITS
                && let Some((zero, alone)) = self.multiple_zero(&x)?
            {
                // Nothing else lies in the ball round it, so boxes are cut back to that.
                let [left, right] = alone.ends();
                let is_below = |a: &Real, b: &Real| p.sub(a, b).sign() == Some(Ordering::Less);
                pending.push([low, high]);
                let parts = |[low, high]: [Real; 2]| {
                    [
                        [
                            low.clone(),
                            if is_below(&high, &left) { high.clone() } else { left.clone() },
                        ],
                        [if is_below(&low, &right) { right.clone() } else { low }, high],
                    ]
                };
                pending = pending
                    .into_iter()
                    .flat_map(parts)
                    .filter(|[low, high]| is_below(low, high))
                    .collect();
                found.push(zero);
                continue;
            } else if count > MOST_BOXES || width.magnitude() < -SHORTEST_BITS {
                return Err(self.undecided(&Number::from(x.to_rational()).into()));
            }
            // An uneven cut keeps simple numbers off the ends.
            let middle = p
                .add(&low, &p.mul(&width, &Real::from(33).shifted(-6)).unwrap_or(Real::ZERO))
                .centre();
            pending.extend([[middle.clone(), high], [low, middle]]);
        }
        Ok(found)
    }

    /// A short fraction in a ball, or such a multiple of π or power of e, at which f is proven
    /// zero.
    fn recognised(&self, x: &Real, most_denominator: u32) -> Result<Option<Math>> {
        let (ring, p) = (self.ring, self.p);
        let simplest = |ball: Enclosed| {
            let [low, high] = ball.ok()?.ends().map(|end| end.to_rational());
            Some(Rational::simplest_rational_in_closed_interval(&low, &high))
                .filter(|own| *own.denominator_ref() <= most_denominator)
                .map(|own| ring.of(own))
        };
        let guesses = [
            simplest(Ok(x.clone())),
            simplest(p.pi().and_then(|pi| p.div(x, &pi))).map(|own| own * Math::pi()),
            simplest(p.ln(x)).map(|own| own.apply(Exp)),
            simplest(p.exp(x).and_then(|power| {
                if power.magnitude().abs() < 30 { Ok(power) } else { Err(Unknown::Huge) }
            }))
            .map(|own| own.apply(Ln)),
            simplest(p.pow(x, 2)).map(|own| own.sqrt() * x.sign().map_or(0, |sign| sign as i64)),
        ];
        for guess in guesses.into_iter().flatten().filter_map(|own| own.done().ok()) {
            if let Some(value) = ring.at(&self.f, &guess)?
                && value.vanishes(ring.budget)? == Some(true)
            {
                return Ok(Some(guess));
            }
        }
        Ok(None)
    }

    /// f is monotone between the ends, and has the sign `first` at the lower.
    fn simple_zero(&self, ends: [Real; 2], first: Ordering) -> Result<Math> {
        let [low, high] = ends.each_ref().map(Real::to_rational);
        let close =
            refine(self.ring, &self.f, &self.slope, ends, first, Precision { bits: 100, ..self.p })
                .map_err(|_| self.undecided(&Number::from(low.clone()).into()))?;
        if let Some(exact) = self.recognised(&close, 100_000)? {
            return Ok(exact);
        }
        let [left, right] = close.ends().map(|end| end.to_rational());
        let short = |a: &Rational, b: &Rational| {
            Number::from(if a < b {
                Rational::simplest_rational_in_open_interval(a, b)
            } else {
                a.clone()
            })
            .into()
        };
        Zero.held([
            self.f.clone(),
            self.ring.variable.clone().into(),
            short(&low, &left),
            short(&right.min(high.clone()), &high),
        ])
    }

    /// A zero near a box, and a ball round it that holds no other: the first derivative that is not
    /// zero there has no zero in that ball.
    fn multiple_zero(&self, x: &Real) -> Result<Option<(Math, Real)>> {
        let (ring, p) = (self.ring, self.p);
        let Some(zero) = self.recognised(&p.add(x, &x.error().either_sign().shifted(3)), 24)?
        else {
            return Ok(None);
        };
        let (mut derivative, Ok(centre)) = (self.slope.clone(), zero.ball(BITS, ring.budget))
        else {
            return Ok(None);
        };
        for _ in 0..MOST_MULTIPLICITY {
            if ring.at(&derivative, &zero)?.map(|value| value.vanishes(ring.budget)).transpose()?
                != Some(Some(true))
            {
                let mut balls = (2..SHORTEST_BITS)
                    .step_by(2)
                    .map(|bits| p.add(&centre, &Real::ONE.shifted(-bits).either_sign()));
                let is_clear = |ball: &Real| {
                    self.ball(&derivative, ball)
                        .is_ok_and(|own| own.sign().is_some_and(Ordering::is_ne))
                };
                return Ok(balls
                    .find(is_clear)
                    .filter(|ball| p.sub(ball, x).sign().is_none())
                    .map(|ball| (zero, ball)));
            }
            derivative = ring.slope(&derivative)?;
        }
        Ok(None)
    }
}

/// By interval Newton steps where those halve the interval, and otherwise by bisection.
fn refine(
    ring: Univariate,
    f: &Math,
    slope: &Math,
    [mut low, mut high]: [Real; 2],
    first: Ordering,
    wanted: Precision,
) -> Enclosed {
    let mut spare = 48;
    loop {
        wanted.budget.check()?;
        let x = wanted.more(spare).hull(&low, &high);
        if x.accuracy() >= wanted.bits || x.error().magnitude() < -2 * wanted.bits as i64 {
            return Ok(x);
        }
        let p = Precision {
            bits: (2 * x.accuracy()).clamp(BITS, wanted.bits.max(BITS)) + spare,
            ..wanted
        };
        let middle = x.centre();
        let height = ball_of(ring, f, &middle, p)?;
        match (
            ball_of(ring, slope, &x, p)
                .and_then(|slope| p.div(&height, &slope))
                .map(|step| p.sub(&middle, &step)),
            height.sign(),
        ) {
            (Ok(next), _) if next.error().magnitude() + 2 < x.error().magnitude() => {
                [low, high] = next.ends()
            }
            (_, Some(Ordering::Equal)) => return Ok(middle),
            (_, Some(sign)) if sign == first => low = middle,
            (_, Some(_)) => high = middle,
            (_, None) if spare > 8 * wanted.bits + 4096 => return Err(Unknown::Wide),
            (_, None) => spare *= 2,
        }
    }
}

/// For the arguments of [`Function::Zero`].
pub(crate) fn enclose_zero(arguments: &[Math], p: Precision) -> Result<Enclosed> {
    let (f, ring) =
        (&arguments[0], Univariate { variable: &arguments[1].generators()[0], budget: p.budget });
    let (slope, first) =
        (ring.slope(f)?, ring.sign_at(f, &arguments[2])?.unwrap_or(Ordering::Equal));
    let end = |at: usize| arguments[at].ball(BITS, p.budget).map(|ball| ball.centre());
    Ok(end(2).and_then(|low| refine(ring, f, &slope, [low, end(3)?], first, p)))
}
