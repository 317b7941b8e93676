//! Taking roots of numbers, and taking nested roots apart.
//!
//! An odd root of a real number is real, and any other is the principal one. Roots are taken a
//! prime at a time, which gives the same.

use super::generator::{AdjoinedRoot, Definition, Generator};
use super::join::check_degree;
use super::numeric::{FIRST_BITS, narrow_down};
use super::{Algebraic, Ball, Tower, radicals};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::{Number, Terms};
use malachite::base::num::arithmetic::traits::{Abs, Pow};
use malachite::base::num::factorization::traits::Factor;
use malachite::{Natural, Rational};
use std::sync::Arc;

impl AdjoinedRoot {
    /// The principal root of a number that is neither rational nor negative.
    pub(super) fn nested(
        radicand: Algebraic,
        index: u64,
        is_real: bool,
        budget: &Budget,
    ) -> Result<Arc<Self>> {
        let isolating = radicand.refine(budget, |ball| {
            let is_off_the_cut =
                ball.sign(0).is_some_and(|sign| sign.is_gt()) || ball.sign(1).is_some();
            (is_off_the_cut && ball.relative_accuracy() >= 48).then(|| ball.principal_root(index))
        })?;
        Ok(Self::new(Definition::Nested(radicand, index), is_real, isolating))
    }
}

impl Algebraic {
    /// For an index of at least 1.
    pub(crate) fn root(&self, index: u64, budget: &Budget) -> Result<Self> {
        if self.is_zero() || index == 1 {
            return Ok(self.clone());
        }
        let is_real = self.is_real(budget)?;
        let prime = index.factor().into_iter().next().map_or(index, |(prime, _)| prime);
        if is_real && self.sign(budget)?.is_lt() {
            return match prime {
                2 => self
                    .neg()
                    .root(2, budget)?
                    .mul(&Self::imaginary_unit(), budget)?
                    .root(index / 2, budget),
                _ => Ok(self.neg().root(index, budget)?.neg()),
            };
        } else if let Some(mut powers) =
            self.to_powers().or_else(|| self.as_root_of_binomial(is_real))
        {
            powers.iter_mut().for_each(|(_, exponent)| *exponent /= Rational::from(index));
            return Self::from_powers(&powers, budget);
        } else if !is_real
            && (self.terms.len() == 1 || !self.has_only_square_roots())
            && let Some(size) = self.shared_radicals(budget)?
        {
            // Apart, the two have their roots in far smaller fields. An odd root of what is left
            // can be plain only if that has a modulus of 1.
            let norm = self.mul(&self.conjugate(budget)?, budget)?;
            let is_turned = prime > 2
                && self.terms.len() > 1
                && norm.to_powers().is_some()
                && norm.to_rational() != Some(1.into());
            let size = if is_turned { norm.root(2, budget)? } else { size };
            return size
                .root(index, budget)?
                .mul(&self.div(&size, budget)?.root(index, budget)?, budget);
        }
        check_degree(self.tower.field(budget).degree() * prime as f64)?;
        let outside = self.largest_power_within(prime, budget)?;
        let radicand = self.scale((&outside).pow(-(prime as i64)), budget)?;
        let root = radicand.prime_root(prime, is_real, budget)?.scale(outside, budget)?;
        root.root(index / prime, budget)
    }

    /// As powers of integers, if this is the positive root of `a·x^n - b`.
    fn as_root_of_binomial(&self, is_real: bool) -> Option<Vec<(Natural, Rational)>> {
        let root = self.tower.roots().next().filter(|_| is_real && self.tower.len() == 1)?;
        let Definition::Listed(conjugates, _) = &root.definition else { return None };
        let f = conjugates.polynomial();
        let power = |term, sign: i64| {
            (
                f.numerator_at(term).unsigned_abs_ref().clone(),
                Rational::from_signeds(sign, f.degree(0) as i64),
            )
        };
        (f.len() == 2 && self.terms == Terms::monomial(1, &Number::ONE, &[(0, 1)]))
            .then(|| vec![power(0, -1), power(1, 1)])
    }

    /// The product of the roots of integers that every term has, and the size of a lone term's
    /// coefficient, unless that is 1.
    fn shared_radicals(&self, budget: &Budget) -> Result<Option<Self>> {
        let lowest = self
            .terms
            .lowest_exponents()
            .into_iter()
            .enumerate()
            .zip(self.tower.generators().rev());
        let shared = lowest.filter(|((_, exponent), generator)| {
            *exponent > 0 && matches!(generator, Generator::Radical(_))
        });
        let powers: Vec<_> = shared.map(|(power, _)| power).collect();
        let multiple = if self.terms.len() == 1 {
            self.terms.coefficient(0).into_value().abs().into()
        } else {
            Number::ONE
        };
        let product = Terms::monomial(self.tower.len(), &multiple, &powers);
        (product != product.one()).then(|| Self::new(&self.tower, product, budget)).transpose()
    }

    /// The rational whose power, taken out, leaves integer coefficients that are as small as can
    /// be.
    pub(crate) fn largest_power_within(&self, index: u64, budget: &Budget) -> Result<Rational> {
        let content = self.terms.primitive(budget)?.0.into_value().abs();
        let part = |n: &Natural, share: fn(u64, u64) -> u64| -> Result<Natural> {
            Ok(radicals::bases(n, budget)?
                .into_iter()
                .map(|(base, times)| base.pow(share(times, index)))
                .product())
        };
        let above = part(content.numerator_ref(), |times, index| times / index)?;
        Ok(Rational::from_naturals(above, part(content.denominator_ref(), u64::div_ceil)?))
    }

    fn prime_root(&self, prime: u64, is_real: bool, budget: &Budget) -> Result<Self> {
        let root = AdjoinedRoot::nested(self.clone(), prime, is_real, budget)?;
        let candidates = match prime {
            2 => self.unnested_square_root(budget)?.map(|root| vec![root.neg(), root]),
            _ => {
                let tower = Tower::holding(&[&self.tower], None, budget)?;
                let relation = tower.minimal_polynomial_of(&root, budget)?;
                (relation.degree(0) <= 2)
                    .then(|| Self::solve(&tower, &relation, budget))
                    .transpose()?
            }
        };
        match candidates {
            Some(candidates) => Self::matching(candidates, &|bits| root.ball(bits, budget), budget),
            None => Self::from_root(&root, budget),
        }
    }

    /// The one of some different numbers that this one equals.
    pub(super) fn among(&self, candidates: Vec<Self>, budget: &Budget) -> Result<Self> {
        Self::matching(candidates, &|bits| self.ball(bits, budget), budget)
    }

    /// The one of some different numbers that `enclose` gives enclosures of.
    pub(super) fn matching(
        candidates: Vec<Self>,
        enclose: &dyn Fn(u64) -> Result<Ball>,
        budget: &Budget,
    ) -> Result<Self> {
        let may_match = |candidate: &Self, target: &Ball, bits| {
            Ok(candidate.ball(bits, budget)?.may_equal(target))
        };
        narrow_down(candidates, 1, FIRST_BITS, enclose, may_match)?
            .pop()
            .ok_or_else(|| Error::new("internal error: no candidate is the root"))
    }

    fn has_only_square_roots(&self) -> bool {
        self.tower
            .steps()
            .iter()
            .all(|step| step.degree() == 2 && !matches!(step.generator, Generator::Root(_)))
    }

    /// One of the two square roots, if that is a sum of square roots of rationals, or such a sum
    /// times a fourth root.
    fn unnested_square_root(&self, budget: &Budget) -> Result<Option<Self>> {
        if !self.has_only_square_roots() {
            return Ok(None);
        } else if let Some(root) = self.flat_square_root(budget)? {
            return Ok(Some(root));
        }
        for term in 0..self.terms.len() {
            let surd = self.monomial(term, budget)?;
            if surd.to_powers().is_some()
                && !surd.tower.is_empty()
                && let Some(root) = self.div(&surd, budget)?.flat_square_root(budget)?
            {
                return root.mul(&surd.root(2, budget)?, budget).map(Some);
            }
        }
        Ok(None)
    }

    /// Write a = u + v·√p, with u and v in the field below. If a has such a root, then its norm
    /// u² - p·v² has a root n in that field, and (a + n)² = 2(u + n)·a. That leaves a root in the
    /// field below to find.
    fn flat_square_root(&self, budget: &Budget) -> Result<Option<Self>> {
        if self.tower.is_empty() {
            return self.root(2, budget).map(Some);
        }
        let u = Self::new(&self.tower, self.terms.coefficient_in(0, 0), budget)?;
        let twice_u = u.add(&u, budget)?;
        let norm = self.mul(&twice_u.sub(self, budget)?, budget)?;
        let Some(n) = deep(|| norm.flat_square_root(budget))? else { return Ok(None) };
        let below =
            Tower::of_binomials(self.tower.generators().take(self.tower.len() - 1).cloned());
        if below.join(&n.tower, budget)?.field(budget).degree() > below.field(budget).degree() {
            return Ok(None);
        }
        let square = twice_u.add(&n.add(&n, budget)?, budget)?;
        let root = deep(|| square.flat_square_root(budget))?;
        root.map(|root| self.add(&n, budget)?.div(&root, budget)).transpose()
    }
}
