//! A place beyond which a function has no zero.
//!
//! By Rolle's theorem it has at most one beyond the last zero of its derivative, and derivatives of
//! exponentials and logarithms come in the end to something that can be solved. A sine is bounded
//! by its values at -1 and 1.

use super::Finder;
use crate::base::error::Result;
use crate::kernel::poly::Number;
use crate::kernel::real::{Precision, Real};
use crate::math::Function::*;
use crate::math::calculus::Asymptotics;
use crate::math::functions::{Encloser, Facts};
use crate::math::{Math, Point, Symbol, Univariate};
use itertools::Itertools;
use malachite::Integer;
use std::cmp::Ordering;

const MOST_DERIVATIVES: usize = 12;
const MOST_TERMS: usize = 60;
const MOST_WAVES: usize = 4;

/// For a function of one variable that is smooth from `start` on, which is at least 1.
pub(crate) fn beyond(ring: Univariate, f: &Math, start: &Integer) -> Result<Option<Integer>> {
    Bounder { ring, start }.of(f, 0)
}

struct Bounder<'a> {
    ring: Univariate<'a>,
    start: &'a Integer,
}

impl Bounder<'_> {
    fn of(&self, f: &Math, depth: usize) -> Result<Option<Integer>> {
        if f.is_zero() || depth > MOST_DERIVATIVES || f.term_count() > MOST_TERMS {
            return Ok(None);
        }
        self.furthest(&self.ring.factors_of(f)?, |factor| self.of_factor(factor, depth))
    }

    fn furthest(
        &self,
        values: &[Math],
        bound: impl Fn(&Math) -> Result<Option<Integer>>,
    ) -> Result<Option<Integer>> {
        let mut furthest = self.start.clone();
        for value in values {
            let Some(own) = bound(value)? else { return Ok(None) };
            furthest = furthest.max(own);
        }
        Ok(Some(furthest))
    }

    fn of_factor(&self, f: &Math, depth: usize) -> Result<Option<Integer>> {
        let (ring, budget) = (self.ring, self.ring.budget);
        let known = Facts::NONE.with_positive([ring.variable]).sign_of(f, budget)?;
        if known.is_some_and(|sign| sign.is_strict) {
            return Ok(Some(self.start.clone()));
        } else if let Some(place) = self.by_ball(f)? {
            return Ok(Some(place));
        }
        let range =
            [Point::Finite(Number::from(self.start).into()), Point::Infinite(Ordering::Greater)];
        let mut finder = Finder::new(ring, &range);
        if finder.add_exactly(f)? {
            let above = |point: &Math| Ok((ring.of(point) + 1).apply(Ceil).done()?.to_integer());
            return if finder.found.families.is_empty() {
                self.furthest(&finder.found.points, above)
            } else {
                Ok(None)
            };
        }
        let far = Asymptotics::new(ring, Facts::NONE);
        let is_wave = |own: &Symbol| {
            own.as_applied().is_some_and(|own| {
                matches!(own.function, Sin | Cos) && far.grows(&own.arguments[0]).unwrap_or(false)
            })
        };
        let waves = ring.grouped(f.parts()[0], is_wave)?;
        if waves.keys().any(|powers| !powers.is_empty()) {
            let choices = waves.iter().take(MOST_WAVES + 1).map(|(powers, size)| {
                if powers.is_empty() {
                    vec![ring.of(size)]
                } else {
                    vec![ring.of(size), -ring.of(size)]
                }
            });
            let corners: Vec<Math> = choices
                .multi_cartesian_product()
                .map(|terms| terms.into_iter().fold(ring.of(0), |sum, term| sum + term).done())
                .try_collect()?;
            let signs: Vec<_> =
                corners.iter().map(|corner| far.eventual_sign(corner)).try_collect()?;
            if waves.len() <= MOST_WAVES
                && signs.iter().all_equal()
                && signs[0].is_some_and(Ordering::is_ne)
            {
                return self.furthest(&corners, |corner| self.of(corner, depth + 1));
            }
        }
        let Some((f, start)) = self.made_monic(f, depth)? else { return Ok(None) };
        let f = &f;
        let (Some(last), slope) =
            (far.eventual_sign(f)?.filter(|sign| sign.is_ne()), ring.slope(f)?)
        else {
            return Ok(None);
        };
        let is_monotone =
            Facts::NONE.with_positive([ring.variable]).sign_of(&slope, budget)?.is_some();
        let Some(mut place) = (if is_monotone {
            Some(start)
        } else {
            self.of(&slope, depth + 1)?.map(|place| place.max(start))
        }) else {
            return Ok(None);
        };
        for _ in 0..400 {
            if ring.sign_at(f, &Number::from(&place).into())? == Some(last) {
                return Ok(Some(place));
            }
            place <<= 1u32;
        }
        Ok(None)
    }

    /// A derivative lowers the degree in a logarithm or an inverse function only if the leading
    /// coefficient is constant, and it removes a root only from a term that is constant. So that
    /// coefficient or term is divided out, beyond its own last zero.
    fn made_monic(&self, f: &Math, depth: usize) -> Result<Option<(Math, Integer)>> {
        let is_inverse = |own: &&Symbol| {
            own.free_variables().contains(self.ring.variable)
                && own.as_applied().is_some_and(|own| {
                    matches!(own.function, Ln | Log | Asin | Acos | Atan | Asinh | Acosh | Atanh)
                })
        };
        let leading = match f.generators().iter().rfind(is_inverse) {
            Some(symbol) => f.parts()[0].leading_in(symbol, self.ring.budget)?.into(),
            None => self.algebraic_term(f)?.unwrap_or(Math::ONE),
        };
        let Some(start) = self.of(&leading, depth + 1)? else { return Ok(None) };
        Ok(Some((f.div(&leading, self.ring.budget)?, start)))
    }

    /// The part with no function but roots, if there are both roots and other functions.
    fn algebraic_term(&self, f: &Math) -> Result<Option<Math>> {
        let is_root = |own: &Symbol| {
            let applied =
                own.as_applied().filter(|_| own.free_variables().contains(self.ring.variable));
            applied.map(|own| matches!(own.function, Root(_)))
        };
        let mut terms = self.ring.grouped(f.parts()[0], |own| is_root(own) == Some(false))?;
        let is_mixed =
            terms.len() > 1 && f.generators().iter().any(|own| is_root(own) == Some(true));
        Ok(terms.remove(&Vec::new()).filter(|_| is_mixed))
    }

    /// As a function of the reciprocal, it may have a ball round zero that shows its sign.
    fn by_ball(&self, f: &Math) -> Result<Option<Integer>> {
        let ring = self.ring;
        let turned = Math::from(ring.put(f, ring.x().pow(-1))?.parts()[0].clone());
        let is_clear = |bits: &i64| {
            let near = Real::new(1.into(), 1u32.into(), -bits - 1);
            Encloser::new(
                Precision { bits: 64, budget: ring.budget },
                [(ring.variable.clone(), near)],
            )
            .within_domain()
            .value(&turned)
            .is_ok_and(|ball| ball.sign().is_some_and(Ordering::is_ne))
        };
        Ok([0, 2, 5, 12, 30]
            .into_iter()
            .find(is_clear)
            .map(|bits| (Integer::from(1) << bits).max(self.start.clone())))
    }
}
