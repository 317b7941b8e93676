//! A number field, as a tower of generators over Q, and products in it.
//!
//! A polynomial over the field is a [`Terms`] over Q whose last variables are the generators, the
//! highest first. So each coefficient is a run of neighbouring terms, and the integer kernels do
//! the work. It is kept reduced: each generator's exponent is below the degree of its step. Every
//! step is irreducible over those below, so equal numbers then have equal terms.

use super::generator::{AdjoinedRoot, Generator, Radical};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::powering::try_power;
use crate::kernel::poly::{Number, Terms};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::{Integer, Natural};
use std::cmp::Ordering;
use std::sync::Arc;

/// The default has no generators, and is Q. Clones are cheap.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tower(Option<Arc<Levels>>);

#[derive(Clone, Debug, Default)]
pub(super) struct Levels {
    /// Lowest first: radicals by their bases, then i, then the other roots.
    pub(super) steps: Vec<Step>,
    /// Roots that turned out to need no step, each as an element of the steps before it.
    pub(super) inside: Vec<(Arc<AdjoinedRoot>, Terms)>,
}

#[derive(Clone, Debug)]
pub(super) struct Step {
    pub(super) generator: Generator,
    /// Its minimal polynomial over the steps below, in itself and them. A radical needs none.
    relation: Option<Terms>,
}

/// The lowest steps of a tower. Any variables before theirs are ordinary ones to it, the higher
/// generators included.
#[derive(Clone, Copy)]
pub(crate) struct Field<'a> {
    pub(super) steps: &'a [Step],
    pub(super) budget: &'a Budget,
}

impl Step {
    pub(super) fn root(root: Arc<AdjoinedRoot>, relation: Terms) -> Self {
        Self { generator: Generator::Root(root), relation: Some(relation) }
    }

    pub(super) fn degree(&self) -> u64 {
        self.relation.as_ref().map_or_else(|| self.power().0, |relation| relation.degree(0))
    }

    /// For a radical or i, the least power of it that is an integer, and that integer.
    fn power(&self) -> (u64, Integer) {
        match &self.generator {
            Generator::Radical(Radical { base, index }) => (*index, base.into()),
            Generator::ImaginaryUnit | Generator::Root(_) => (2, (-1).into()),
        }
    }
}

impl PartialEq for Tower {
    fn eq(&self, other: &Self) -> bool {
        self.generators().eq(other.generators()) && self.roots().eq(other.roots())
    }
}

impl From<Levels> for Tower {
    fn from(levels: Levels) -> Self {
        Self((!levels.steps.is_empty() || !levels.inside.is_empty()).then(|| levels.into()))
    }
}

impl Tower {
    pub(super) fn steps(&self) -> &[Step] {
        self.0.as_ref().map_or(&[], |levels| &levels.steps)
    }

    pub(super) fn inside(&self) -> &[(Arc<AdjoinedRoot>, Terms)] {
        self.0.as_ref().map_or(&[], |levels| &levels.inside)
    }

    /// The number of generators.
    pub(crate) fn len(&self) -> usize {
        self.steps().len()
    }

    pub(crate) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    pub(super) fn generators(&self) -> impl DoubleEndedIterator<Item = &Generator> {
        self.steps().iter().map(|step| &step.generator)
    }

    /// Every root that it knows, whether or not that has a step.
    pub(super) fn roots(&self) -> impl Iterator<Item = &Arc<AdjoinedRoot>> {
        let stepped = self.generators().filter_map(|generator| match generator {
            Generator::Root(root) => Some(root),
            Generator::Radical(_) | Generator::ImaginaryUnit => None,
        });
        stepped.chain(self.inside().iter().map(|(root, _)| root))
    }

    pub(crate) fn field<'a>(&'a self, budget: &'a Budget) -> Field<'a> {
        Field { steps: self.steps(), budget }
    }

    /// The smallest part of the tower that a polynomial needs, and the polynomial over that.
    pub(crate) fn trim(&self, f: Terms, budget: &Budget) -> Result<(Self, Terms)> {
        // For each step, the gcd of its exponents in whatever is kept. Zero is unused.
        let mut strides = vec![0u64; self.len()];
        let mark = |strides: &mut [u64], f: &Terms| {
            for (variable, exponent) in (0..f.len()).flat_map(|term| f.powers(term)) {
                if let Some(stride) = strides.get_mut(f.variables() - 1 - variable) {
                    *stride = stride.gcd(exponent);
                }
            }
        };
        mark(&mut strides, &f);
        for (level, step) in self.steps().iter().enumerate().rev() {
            match &step.relation {
                _ if strides[level] == 0 => {}
                Some(relation) => {
                    mark(&mut strides, relation);
                    strides[level] = 1;
                }
                None => strides[level] = strides[level].gcd(step.degree()),
            }
        }
        if strides.iter().all(|&stride| stride == 1) && self.inside().is_empty() {
            return Ok((self.clone(), f));
        }
        let shrink = |f: &Terms, levels: usize| {
            let (visible, kept) =
                (f.variables() - levels, strides[..levels].iter().filter(|&&s| s > 0).count());
            f.map_monomials(visible + kept, budget, |from, to| {
                let hidden = from[visible..].iter().zip(strides[..levels].iter().rev());
                to.extend(&from[..visible]);
                to.extend(hidden.filter_map(|(exponent, &stride)| exponent.checked_div(stride)));
            })
        };
        let mut steps = Vec::new();
        for (level, step) in
            self.steps().iter().enumerate().filter(|&(level, _)| strides[level] > 0)
        {
            let mut generator = step.generator.clone();
            if let Generator::Radical(radical) = &mut generator {
                radical.index /= strides[level];
            }
            let relation =
                step.relation.as_ref().map(|relation| shrink(relation, level + 1)).transpose()?;
            steps.push(Step { generator, relation });
        }
        Ok((Levels { steps, inside: Vec::new() }.into(), shrink(&f, self.len())?))
    }

    /// The tower of some radicals, by ascending base, and perhaps i after them.
    pub(super) fn of_binomials(generators: impl IntoIterator<Item = Generator>) -> Self {
        let steps = generators.into_iter().map(|generator| Step { generator, relation: None });
        Levels { steps: steps.collect(), inside: Vec::new() }.into()
    }

    /// Whether it has no generator but i.
    pub(crate) fn is_gaussian(&self) -> bool {
        self.generators().all(|generator| *generator == Generator::ImaginaryUnit)
    }

    /// A total order, in which only equal towers tie.
    pub(crate) fn cmp_written(&self, other: &Self) -> Ordering {
        self.len().cmp(&other.len()).then_with(|| {
            let orders = self.generators().zip(other.generators()).map(|(a, b)| a.cmp_written(b));
            orders.fold(Ordering::Equal, Ordering::then)
        })
    }
}

impl<'a> Field<'a> {
    /// The degree over Q, which can pass any integer.
    pub(super) fn degree(self) -> f64 {
        self.steps.iter().map(|step| step.degree() as f64).product()
    }

    /// How many of a polynomial's variables are not generators.
    pub(super) fn visible(self, f: &Terms) -> usize {
        f.variables() - self.steps.len()
    }

    /// The highest step, and the field below it.
    pub(super) fn split(self) -> Option<(&'a Step, Self)> {
        self.steps.split_last().map(|(top, steps)| (top, Self { steps, ..self }))
    }

    /// The minimal polynomial of the highest generator, among so many variables.
    pub(super) fn relation(self, variables: usize) -> Result<Terms> {
        let Some((top, _)) = self.split() else {
            return Ok(Terms::constant(variables, &Number::ZERO));
        };
        if let Some(relation) = &top.relation {
            return self.widen(relation, variables);
        }
        let (index, base) = top.power();
        let power =
            Terms::monomial(variables, &Number::ONE, &[(variables - self.steps.len(), index)]);
        Ok(power.sub(&Terms::constant(variables, &base.into()), self.budget)?)
    }

    /// Those of all the generators.
    pub(crate) fn relations(self, variables: usize) -> Result<Vec<Terms>> {
        (1..=self.steps.len())
            .map(|count| Self { steps: &self.steps[..count], ..self }.relation(variables))
            .collect()
    }

    /// With new variables in front, up to so many in all.
    pub(crate) fn widen(self, f: &Terms, variables: usize) -> Result<Terms> {
        Ok(f.rearranged(variables, |old| old + variables - f.variables(), self.budget)?)
    }

    /// The constant that a polynomial without its other variables is.
    pub(super) fn narrow(self, f: &Terms) -> Result<Terms> {
        Ok(f.rearranged(self.steps.len(), |old| old - self.visible(f), self.budget)?)
    }

    pub(crate) fn reduce(self, mut f: Terms) -> Result<Terms> {
        let last = f.variables().wrapping_sub(1);
        for (level, step) in self.steps.iter().enumerate().rev() {
            if let Some(relation) = &step.relation
                && f.degree(last - level) >= step.degree()
            {
                f = self.reduce_binomials(f)?;
                f = f.div_rem(&self.widen(relation, f.variables())?, self.budget)?.1;
            }
        }
        self.reduce_binomials(f)
    }

    fn reduce_binomials(self, f: Terms) -> Result<Terms> {
        let degrees = f.degrees();
        let steps = (0..f.variables()).rev().zip(self.steps);
        let high =
            steps.filter(|(at, step)| step.relation.is_none() && degrees[*at] >= step.degree());
        let rules = high.map(|(at, step)| (at, step.power())).collect_vec();
        Ok(if rules.is_empty() { f } else { f.with_powers_replaced(&rules, self.budget)? })
    }

    pub(crate) fn mul(self, f: &Terms, g: &Terms) -> Result<Terms> {
        self.reduce(f.mul(g, self.budget)?)
    }

    pub(crate) fn pow(self, f: &Terms, exponent: &Natural) -> Result<Terms> {
        let mut growth = crate::kernel::poly::Doubling::new(exponent);
        let power = try_power(f, exponent, |a, b| {
            if std::ptr::eq(a, b) {
                growth.watch(a, self.budget)?;
            }
            self.mul(a, b)
        });
        Ok(power?.unwrap_or_else(|| f.one()))
    }

    /// Puts `value` in the place of a variable, by Horner's rule.
    pub(crate) fn compose(self, f: &Terms, variable: usize, value: &Terms) -> Result<Terms> {
        let (mut coefficients, mut result) = (f.coefficients_in(variable, self.budget)?, f.zero());
        while let Some((exponent, coefficient)) = coefficients.pop() {
            let gap = exponent - coefficients.last().map_or(0, |next| next.0);
            result =
                self.mul(&result.add(&coefficient, self.budget)?, &self.pow(value, &gap.into())?)?;
        }
        Ok(result)
    }

    /// The terms with their coefficients, as polynomials in the generators alone.
    pub(super) fn terms(self, f: &'a Terms) -> impl Iterator<Item = (Vec<u64>, Terms)> + 'a {
        f.runs(self.visible(f))
    }

    /// The coefficient of the first term, or zero, among all the variables.
    pub(super) fn leading(self, f: &Terms) -> Result<Terms> {
        let first = f.runs(self.visible(f)).next();
        first.map_or_else(|| Ok(f.zero()), |(_, c)| self.widen(&c, f.variables()))
    }

    /// Whether no variable but generators occurs.
    pub(super) fn is_constant(self, f: &Terms) -> bool {
        f.is_zero() || f.powers(0).all(|(variable, _)| variable >= self.visible(f))
    }
}
