//! The tower that holds the numbers of two others.
//!
//! Radicals come first, and are merged without factoring. Each other root is then adjoined in
//! turn: its polynomial is factored over the tower so far, and enclosures tell which factor it is a
//! root of. If that is linear, the root was there already.

use super::generator::{AdjoinedRoot, Definition, Generator, Radical, evaluate};
use super::numeric::{FIRST_BITS, narrow_down};
use super::tower::{Levels, Step};
use super::{Ball, Tower, radicals};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::{Number, Terms};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::CoprimeWith;
use std::cell::RefCell;
use std::collections::VecDeque;
use std::sync::Arc;

/// A root is adjoined only while the degree stays within this, which is that of all the roots of
/// a polynomial of degree 7.
pub(super) const MOST_DEGREE: f64 = 5040.0;
/// A norm of up to this degree is factored without first trying smaller towers.
const EASY_NORM_DEGREE: f64 = 32.0;
const TOWERS_KEPT: usize = 64;

thread_local! {
    /// Recent towers, each with the one below and the root that was adjoined to that. A formula
    /// joins the same few again and again.
    static RECENT: RefCell<VecDeque<(Tower, Arc<AdjoinedRoot>, Tower)>> = RefCell::default();
}

pub(super) fn too_large(what: &str, limit: f64) -> Error {
    Error::limit(format!("these roots together need {what} above the limit of {limit}"))
        .with_hint("`round(a, 30)` gives a decimal to compute with instead")
}

pub(super) fn check_degree(degree: f64) -> Result<()> {
    if degree > MOST_DEGREE {
        return Err(too_large("a number field of a degree", MOST_DEGREE));
    }
    Ok(())
}

impl Tower {
    pub(crate) fn join(&self, other: &Self, budget: &Budget) -> Result<Self> {
        if other.is_empty() || self == other {
            return Ok(self.clone());
        } else if self.is_empty() {
            return Ok(other.clone());
        }
        Self::holding(&[self, other], None, budget)
    }

    /// The tower of everything in some others, and of some more roots.
    pub(super) fn holding<'a>(
        towers: &[&'a Self],
        more: impl IntoIterator<Item = &'a Arc<AdjoinedRoot>>,
        budget: &Budget,
    ) -> Result<Self> {
        let (mut towers, mut roots) = (towers.to_vec(), Vec::new());
        let mut pending = towers.iter().flat_map(|tower| tower.roots()).chain(more).collect_vec();
        while let Some(root) = pending.pop() {
            if !roots.contains(&root) {
                roots.push(root);
                if let Definition::Nested(radicand, _) = &root.definition {
                    towers.push(&radicand.tower);
                    pending.extend(radicand.tower.roots());
                }
            }
        }
        roots.sort_by_cached_key(|root| root.rank());
        let merged = radicals::merge(
            &towers.iter().flat_map(|tower| tower.radicals()).collect_vec(),
            budget,
        )?;
        let is_complex =
            towers.iter().any(|tower| tower.generators().contains(&Generator::ImaginaryUnit));
        let generators = merged
            .into_iter()
            .map(Generator::Radical)
            .chain(is_complex.then_some(Generator::ImaginaryUnit));
        roots
            .into_iter()
            .try_fold(Self::of_binomials(generators), |tower, root| tower.with_root(root, budget))
    }

    fn radicals(&self) -> impl Iterator<Item = &Radical> {
        self.generators().map_while(|generator| match generator {
            Generator::Radical(radical) => Some(radical),
            Generator::ImaginaryUnit | Generator::Root(_) => None,
        })
    }

    fn with_root(&self, root: &Arc<AdjoinedRoot>, budget: &Budget) -> Result<Self> {
        let known = RECENT.with_borrow(|recent| {
            recent
                .iter()
                .find(|(below, own, _)| own == root && below == self)
                .map(|entry| entry.2.clone())
        });
        if let Some(tower) = known {
            return Ok(tower);
        }
        let relation = self.minimal_polynomial_of(root, budget)?;
        let mut levels = Levels { steps: self.steps().to_vec(), inside: self.inside().to_vec() };
        match relation.degree(0) {
            1 => levels.inside.push((
                root.clone(),
                self.field(budget).narrow(&relation.coefficient_in(0, 0).neg())?,
            )),
            _ => levels.steps.push(Step::root(root.clone(), relation)),
        }
        let tower = Self::from(levels);
        RECENT.with_borrow_mut(|recent| {
            recent.truncate(TOWERS_KEPT - 1);
            recent.push_front((self.clone(), root.clone(), tower.clone()));
        });
        Ok(tower)
    }

    /// Over this tower, which holds whatever defines the root.
    pub(super) fn minimal_polynomial_of(
        &self,
        root: &AdjoinedRoot,
        budget: &Budget,
    ) -> Result<Terms> {
        let (field, variables) = (self.field(budget), self.len() + 1);
        let x_to = |exponent| Terms::monomial(variables, &Number::ONE, &[(0, exponent)]);
        let polynomial = match &root.definition {
            Definition::Nested(radicand, index) => {
                let radicand = self.import(&radicand.tower, &radicand.terms, budget)?;
                x_to(*index).sub(&field.widen(&radicand, variables)?, budget)?
            }
            Definition::Listed(conjugates, _) => {
                let mut rest =
                    conjugates.polynomial().rearranged(variables, |_| 0, budget)?.monic(budget)?;
                if self.steps().iter().all(|step| step.degree().coprime_with(rest.degree(0))) {
                    return Ok(rest);
                }
                for other in self.roots() {
                    if let Definition::Listed(own, _) = &other.definition
                        && own.polynomial() == conjugates.polynomial()
                    {
                        let linear =
                            x_to(1).sub(&self.element(other, variables, budget)?, budget)?;
                        rest = field.div_rem(&rest, &linear)?.0;
                    }
                }
                rest
            }
        };
        check_degree(field.degree() * polynomial.degree(0) as f64)?;
        let polynomial = self.narrowed(polynomial, root, budget)?;
        let factors = field.factor_squarefree(&polynomial, None)?;
        let may_vanish = |factor: &Terms, point: &Ball, bits| {
            Ok(evaluate(&field.enclose_coefficients(factor, bits)?, point).may_be_zero())
        };
        narrow_down(factors, 1, FIRST_BITS, |bits| root.ball(bits, budget), may_vanish)?
            .pop()
            .ok_or_else(|| Error::new("internal error: a root belongs to no factor"))
    }

    /// A root's polynomial, or a factor of it that it is a root of. Most radicals do not help to
    /// split it, and a norm is far easier to factor without them, so they are tried one at a time.
    fn narrowed(
        &self,
        mut polynomial: Terms,
        root: &AdjoinedRoot,
        budget: &Budget,
    ) -> Result<Terms> {
        let field = self.field(budget);
        if field.degree() * polynomial.degree(0) as f64 <= EASY_NORM_DEGREE {
            return Ok(polynomial);
        }
        let own = match &root.definition {
            Definition::Nested(radicand, _) => radicand.tower.clone(),
            Definition::Listed(..) => Self::default(),
        };
        let binomials =
            self.generators().filter(|generator| !matches!(generator, Generator::Root(_)));
        for extra in std::iter::once(None).chain(binomials.map(Some)) {
            if polynomial.degree(0) == 1 || field.is_plainly_irreducible(&polynomial)? {
                break;
            }
            let part =
                Self::holding(&[&own, &Self::of_binomials(extra.cloned())], self.roots(), budget)?;
            if part.field(budget).degree() < field.degree() {
                let factor = deep(|| part.minimal_polynomial_of(root, budget))?;
                if factor.degree(0) < polynomial.degree(0) {
                    polynomial = self.import(&part, &factor, budget)?;
                }
            }
        }
        Ok(polynomial)
    }

    /// A root that this tower knows, among so many variables.
    pub(super) fn element(
        &self,
        root: &Arc<AdjoinedRoot>,
        variables: usize,
        budget: &Budget,
    ) -> Result<Terms> {
        match self.inside().iter().find(|(own, _)| own == root) {
            Some((_, element)) => self.field(budget).widen(element, variables),
            None => {
                let at = variables - 1 - self.level_of(&Generator::Root(root.clone())).unwrap_or(0);
                Ok(Terms::monomial(variables, &Number::ONE, &[(at, 1)]))
            }
        }
    }

    fn level_of(&self, generator: &Generator) -> Option<usize> {
        self.generators().position(|own| own == generator)
    }

    /// A polynomial over another tower, which this one was joined from.
    pub(crate) fn import(&self, from: &Self, f: &Terms, budget: &Budget) -> Result<Terms> {
        if from.generators().eq(self.generators()) {
            return Ok(f.clone());
        }
        // A root without a step here stays a variable for now, between the others and the
        // generators.
        let (visible, merged) = (f.variables() - from.len(), self.radicals().collect_vec());
        let (mut images, mut stepless) = (Vec::new(), Vec::new());
        for generator in from.generators().rev() {
            images.push(match (generator, self.level_of(generator)) {
                (_, Some(level)) => vec![(level, 1)],
                (Generator::Radical(radical), None) => radicals::as_monomial(radical, &merged),
                (Generator::Root(root), None) => {
                    stepless.push(root);
                    vec![(self.len() + stepless.len() - 1, 1)]
                }
                (Generator::ImaginaryUnit, None) => {
                    return Err(Error::new("internal error: a tower lacks i"));
                }
            });
        }
        let (field, variables) = (self.field(budget), visible + stepless.len() + self.len());
        let mut imported = field.reduce(f.map_monomials(variables, budget, |from, to| {
            to.extend(&from[..visible]);
            to.resize(variables, 0);
            for (exponent, image) in from[visible..].iter().zip(&images) {
                image
                    .iter()
                    .for_each(|(level, times)| to[variables - 1 - level] += exponent * times);
            }
        })?)?;
        for (count, root) in stepless.iter().enumerate() {
            let at = variables - 1 - self.len() - count;
            imported = field.compose(&imported, at, &self.element(root, variables, budget)?)?;
        }
        let place = |old| if old < visible { old } else { old - stepless.len() };
        Ok(if stepless.is_empty() {
            imported
        } else {
            imported.rearranged(visible + self.len(), place, budget)?
        })
    }
}
