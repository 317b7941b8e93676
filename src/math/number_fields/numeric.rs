//! Signs, digits and conjugates.
//!
//! Whether a number is zero or rational shows in its terms. Enclosures are asked only what they are
//! sure to show in the end, such as the sign of a number that is known not to be zero.

use super::generator::{AdjoinedRoot, Definition, Generator};
use super::{Algebraic, Ball, Field};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::Interval;
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::Terms;
use crate::kernel::real::Real;
use itertools::Itertools;
use malachite::{Integer, Rational};
use std::cmp::Ordering;

pub(super) const FIRST_BITS: u64 = 64;
/// How often the bits are doubled before a part is worked out exactly, which may need a larger
/// tower.
const DOUBLINGS_BEFORE_EXACT: usize = 3;

/// Rules out candidates until at most `count` are left, doubling the bits after each round. Each
/// round asks `may_match` of every candidate, with what `enclose` gives at those bits.
pub(super) fn narrow_down<T, E>(
    mut candidates: Vec<T>,
    count: usize,
    mut bits: u64,
    enclose: impl Fn(u64) -> Result<E>,
    may_match: impl Fn(&T, &E, u64) -> Result<bool>,
) -> Result<Vec<T>> {
    while candidates.len() > count {
        let (enclosure, mut kept) = (enclose(bits)?, Vec::new());
        for candidate in candidates {
            if may_match(&candidate, &enclosure, bits)? {
                kept.push(candidate);
            }
        }
        (candidates, bits) = (kept, 2 * bits);
    }
    Ok(candidates)
}

impl Field<'_> {
    /// For a polynomial in one variable, its exponents and coefficients, descending.
    pub(super) fn enclose_coefficients(self, f: &Terms, bits: u64) -> Result<Vec<(u64, Ball)>> {
        self.budget.check_room(WORKSPACE * (bits + f.max_bits()) as f64 / 2.0)?;
        let ball = |step: &super::tower::Step| step.generator.ball(bits, self.budget);
        let generators: Vec<Ball> = self.steps.iter().rev().map(ball).try_collect()?;
        let enclose = |(exponents, c): (Vec<u64>, Terms)| {
            let mut sum = Ball::integer(&0.into(), bits);
            for term in 0..c.len() {
                self.budget.check()?;
                let powers = c.powers(term).map(|(at, exponent)| generators[at].pow(exponent));
                let monomial = powers
                    .reduce(|a, b| a.mul(&b))
                    .unwrap_or_else(|| Ball::integer(&1.into(), bits));
                sum = sum.add(&monomial.times(&c.numerator_at(term)));
            }
            Ok((exponents.iter().sum(), sum.over(c.domain().denominator())))
        };
        f.runs(self.visible(f)).map(enclose).collect()
    }
}

impl Algebraic {
    /// An enclosure in units of `2^-bits`, which narrows as they grow.
    pub(super) fn ball(&self, bits: u64, budget: &Budget) -> Result<Ball> {
        let field = self.tower.field(budget);
        let mut balls = crate::base::stack::deep(|| field.enclose_coefficients(&self.terms, bits))?;
        Ok(balls.pop().map_or_else(|| Ball::integer(&0.into(), bits), |(_, ball)| ball))
    }

    /// A ball round the real (0) or the imaginary (1) part, with about so many bits.
    pub(crate) fn enclosed_part(&self, part: usize, bits: u64, budget: &Budget) -> Result<Real> {
        Ok(self.ball(bits.saturating_add(FIRST_BITS + self.terms.max_bits()), budget)?.part(part))
    }

    /// Narrower and narrower enclosures.
    fn balls<'a>(&'a self, budget: &'a Budget) -> impl Iterator<Item = Result<Ball>> + 'a {
        let first = FIRST_BITS + self.terms.max_bits();
        std::iter::successors(Some(first), |bits| bits.checked_mul(2))
            .map(|bits| self.ball(bits, budget))
    }

    /// What `read` first makes of an enclosure. It must be sure to make something in the end.
    pub(super) fn refine<T>(
        &self,
        budget: &Budget,
        mut read: impl FnMut(Ball) -> Option<T>,
    ) -> Result<T> {
        let found = self.balls(budget).filter_map_ok(&mut read).next();
        found.unwrap_or(Err(crate::kernel::poly::PolyError::ExponentLimit.into()))
    }

    pub(crate) fn is_real(&self, budget: &Budget) -> Result<bool> {
        let complex =
            self.tower.generators().filter(|generator| !generator.is_real()).collect_vec();
        match complex[..] {
            [] => return Ok(true),
            [Generator::ImaginaryUnit] if self.tower.roots().next().is_none() => return Ok(false),
            _ => {}
        }
        for ball in self.balls(budget).take(DOUBLINGS_BEFORE_EXACT) {
            if ball?.sign(1).is_some() {
                return Ok(false);
            }
        }
        Ok(self.sub(&self.conjugate(budget)?, budget)?.is_zero())
    }

    /// Of a real number.
    pub(crate) fn sign(&self, budget: &Budget) -> Result<Ordering> {
        match self.to_rational() {
            Some(rational) => Ok(rational.cmp(&0.into())),
            None => self.refine(budget, |ball| ball.sign(0)),
        }
    }

    /// Of a real number that is not rational.
    pub(crate) fn floor(&self, budget: &Budget) -> Result<Integer> {
        self.refine(budget, |ball| {
            let [low, high] = ball.part(0).ends().map(|end| end.floor());
            (low == high).then_some(low)
        })
    }

    /// The order of two real numbers. Only two that enclosures do not part are subtracted.
    pub(crate) fn compare(&self, other: &Self, budget: &Budget) -> Result<Ordering> {
        for bits in (0..DOUBLINGS_BEFORE_EXACT).map(|doublings| FIRST_BITS << doublings) {
            if let Some(order) = self.ball(bits, budget)?.sub(&other.ball(bits, budget)?).sign(0) {
                return Ok(order);
            }
        }
        self.sub(other, budget)?.sign(budget)
    }

    pub(crate) fn conjugate(&self, budget: &Budget) -> Result<Self> {
        let images: Vec<Self> =
            self.tower.generators().rev().map(|g| g.conjugate(budget)).try_collect()?;
        let mut sum = Self::from(Rational::default());
        for term in 0..self.terms.len() {
            let mut product = Self::from(self.terms.coefficient(term).into_value());
            for (at, exponent) in self.terms.powers(term) {
                product = product.mul(&images[at].pow(exponent, budget)?, budget)?;
            }
            sum = sum.add(&product, budget)?;
        }
        Ok(sum)
    }

    /// The real part (0) or the imaginary part (1).
    pub(crate) fn part(&self, part: usize, budget: &Budget) -> Result<Self> {
        let conjugate = self.conjugate(budget)?;
        let twice = match part {
            0 => self.add(&conjugate, budget)?,
            _ => conjugate.sub(self, budget)?.mul(&Self::imaginary_unit(), budget)?,
        };
        twice.scale(Rational::from_unsigneds(1u32, 2), budget)
    }

    /// The real and the imaginary part, each as `round` takes it. That must be monotone, and jump
    /// only at rationals. It keeps at least `bits` bits after the point.
    pub(crate) fn rounded<T: PartialEq>(
        &self,
        bits: u64,
        round: impl Fn(&Rational) -> T,
        budget: &Budget,
    ) -> Result<[T; 2]> {
        let settled =
            |Interval { low, high }: Interval| Some(round(&low)).filter(|low| *low == round(&high));
        let rounded = |part: usize| {
            if part == 1 && self.tower.generators().all(Generator::is_real) {
                return Ok(round(&Rational::default()));
            }
            let first = bits.saturating_add(FIRST_BITS + self.terms.max_bits());
            for doublings in 0..DOUBLINGS_BEFORE_EXACT {
                if let Some(rounded) =
                    settled(self.ball(first.saturating_mul(1 << doublings), budget)?.interval(part))
                {
                    return Ok(rounded);
                }
            }
            let exact = self.part(part, budget)?;
            match exact.to_rational() {
                Some(rational) => Ok(round(&rational)),
                None => exact.refine(budget, |ball| settled(ball.interval(0))),
            }
        };
        Ok([rounded(0)?, rounded(1)?])
    }

    /// Whether enclosures part the two, which spares joining their towers. False proves nothing.
    pub(crate) fn is_plainly_not(&self, other: &Self, budget: &Budget) -> Result<bool> {
        let bits = FIRST_BITS + self.terms.max_bits().max(other.terms.max_bits());
        Ok(!self.ball(bits, budget)?.may_equal(&other.ball(bits, budget)?))
    }
}

impl Generator {
    fn conjugate(&self, budget: &Budget) -> Result<Algebraic> {
        match self {
            Self::Radical(radical) => {
                Ok(Algebraic::binomial_generator(Self::Radical(radical.clone())))
            }
            Self::ImaginaryUnit => Ok(Algebraic::imaginary_unit().neg()),
            Self::Root(root) if root.is_real => Algebraic::from_root(root, budget),
            Self::Root(root) => {
                let mirrored = match &root.definition {
                    Definition::Listed(conjugates, place) => {
                        conjugates.mirror_image(*place, budget)?
                    }
                    Definition::Nested(radicand, index) => {
                        AdjoinedRoot::nested(radicand.conjugate(budget)?, *index, false, budget)?
                    }
                };
                Algebraic::from_root(&mirrored, budget)
            }
        }
    }
}
