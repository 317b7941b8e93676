//! The roots of a polynomial, as numbers.

use super::generator::{AdjoinedRoot, Definition, evaluate};
use super::numeric::{FIRST_BITS, narrow_down};
use super::{Algebraic, Ball, Tower};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Terms;
use crate::kernel::{self, Interval};
use itertools::Itertools;
use malachite::Rational;
use std::sync::{Arc, OnceLock};

/// Roots are numbered as `roots` orders them at this many digits.
pub(crate) const DEFAULT_DIGITS: u64 = 10;

/// The roots of an irreducible polynomial over Q, which are isolated when first needed.
#[derive(Debug)]
pub(crate) struct Conjugates {
    polynomial: Arc<Terms>,
    /// For each, an enclosure that is far from the others, and whether it is real.
    places: OnceLock<Vec<(Ball, bool)>>,
}

impl Conjugates {
    /// The polynomial has coprime integer coefficients, and leads with a positive one.
    pub(crate) fn new(polynomial: Arc<Terms>) -> Arc<Self> {
        Arc::new(Self { polynomial, places: OnceLock::new() })
    }

    pub(crate) fn polynomial(&self) -> &Arc<Terms> {
        &self.polynomial
    }

    fn places(&self, budget: &Budget) -> Result<&[(Ball, bool)]> {
        if let Some(places) = self.places.get() {
            return Ok(places);
        }
        let roots =
            kernel::roots_of_irreducibles(&[(self.polynomial.clone(), 1)], DEFAULT_DIGITS, budget)?;
        let place =
            |root: kernel::IsolatedRoot| (Ball::around(&root.sides), root.sides[1].is_zero());
        Ok(self.places.get_or_init(|| roots.into_iter().map(place).collect()))
    }

    /// The root that an isolating enclosure holds.
    fn root_in(self: &Arc<Self>, ball: &Ball, budget: &Budget) -> Result<Arc<AdjoinedRoot>> {
        let found = self.places(budget)?.iter().find_position(|(own, _)| own.may_equal(ball));
        let (place, (own, is_real)) =
            found.ok_or_else(|| Error::new("internal error: a root is lost"))?;
        Ok(AdjoinedRoot::new(Definition::Listed(self.clone(), place), *is_real, own.doubled()))
    }

    pub(super) fn mirror_image(
        self: &Arc<Self>,
        place: usize,
        budget: &Budget,
    ) -> Result<Arc<AdjoinedRoot>> {
        self.root_in(&self.places(budget)?[place].0.conjugate(), budget)
    }

    pub(super) fn all(self: &Arc<Self>, budget: &Budget) -> Result<Vec<Arc<AdjoinedRoot>>> {
        self.places(budget)?.iter().map(|(ball, _)| self.root_in(ball, budget)).collect()
    }

    /// The root that is isolated in a rectangle, written with radicals where that is short.
    pub(crate) fn number(
        self: &Arc<Self>,
        sides: &[Interval; 2],
        budget: &Budget,
    ) -> Result<Algebraic> {
        if self.polynomial.degree(0) <= 2 {
            let candidates =
                Algebraic::solve(&Tower::default(), &self.polynomial.monic(budget)?, budget)?;
            return Algebraic::within(candidates, sides, budget);
        }
        let root = self.root_in(&Ball::around(sides), budget)?;
        match self.in_radicals(budget)? {
            Some(candidates) => {
                Algebraic::matching(candidates, &|bits| root.ball(bits, budget), budget)
            }
            None => Algebraic::from_root(&root, budget),
        }
    }

    /// All the roots, if the polynomial is linear or quadratic in a power of x whose roots of unity
    /// are sums of square roots.
    fn in_radicals(&self, budget: &Budget) -> Result<Option<Vec<Algebraic>>> {
        let step = self.polynomial.exponent_step();
        if self.polynomial.degree(0) > 2 * step || ![2, 3, 4, 6, 8, 12].contains(&step) {
            return Ok(None);
        }
        // A primitive root of unity of that order.
        let minus_one = Algebraic::from(Rational::from(-1));
        let turn = match step {
            2 => minus_one,
            _ => minus_one.root(12, budget)?.pow(24 / step, budget)?,
        };
        let deflated = self.polynomial.map_exponents(|_, e| (e / step).into())?.monic(budget)?;
        let mut roots = Vec::new();
        for power in Algebraic::solve(&Tower::default(), &deflated, budget)? {
            roots.push(power.root(step, budget)?);
            for _ in 1..step {
                roots.push(roots[roots.len() - 1].mul(&turn, budget)?);
            }
        }
        Ok(Some(roots))
    }
}

impl Algebraic {
    /// The roots of a monic polynomial of degree 1 or 2 over a tower.
    pub(crate) fn solve(tower: &Tower, f: &Terms, budget: &Budget) -> Result<Vec<Self>> {
        let coefficient = |exponent| {
            Self::new(tower, tower.field(budget).narrow(&f.coefficient_in(0, exponent))?, budget)
        };
        if f.degree(0) == 1 {
            return Ok(vec![coefficient(0)?.neg()]);
        }
        let middle = coefficient(1)?.scale(Rational::from_signeds(-1, 2), budget)?;
        let reach = middle.mul(&middle, budget)?.sub(&coefficient(0)?, budget)?.root(2, budget)?;
        Ok(vec![middle.sub(&reach, budget)?, middle.add(&reach, budget)?])
    }

    /// Whether it is the root of its minimal polynomial that is isolated in a rectangle.
    fn lies_in(&self, sides: &[Interval; 2], budget: &Budget) -> Result<bool> {
        let target = Ball::around(sides);
        self.refine(budget, |ball| {
            (ball.accuracy() > target.accuracy()).then(|| ball.may_equal(&target))
        })
    }

    /// The one of some conjugates that is isolated in a rectangle.
    pub(crate) fn within(
        mut candidates: Vec<Self>,
        sides: &[Interval; 2],
        budget: &Budget,
    ) -> Result<Self> {
        let last = candidates.len() - 1;
        let found = if last > 0 && candidates[0].lies_in(sides, budget)? { 0 } else { last };
        Ok(candidates.swap_remove(found))
    }
}

impl Tower {
    /// Which of some isolated roots of `norm` are roots of f, a factor of it over this tower.
    pub(crate) fn roots_among(
        &self,
        f: &Terms,
        norm: &Arc<Conjugates>,
        places: &[&[Interval; 2]],
        budget: &Budget,
    ) -> Result<Vec<usize>> {
        let enclose = |bits| self.field(budget).enclose_coefficients(f, bits);
        let may_vanish = |&at: &usize, coefficients: &Vec<(u64, Ball)>, bits| {
            let point = match norm.polynomial.degree(0) {
                ..=2 => norm.number(places[at], budget)?.ball(bits, budget)?,
                _ => norm.root_in(&Ball::around(places[at]), budget)?.ball(bits, budget)?,
            };
            Ok(evaluate(coefficients, &point).may_be_zero())
        };
        let all = (0..places.len()).collect();
        narrow_down(all, f.degree(0) as usize, FIRST_BITS, enclose, may_vanish)
    }
}
