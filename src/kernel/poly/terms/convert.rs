//! Between [`Terms`] and other ways to write a polynomial.

use super::sum::{collect, common_denominator};
use super::{Domain, Layout, Numerators, Terms, checked_exponent};
use crate::base::budget::Budget;
use crate::kernel::poly::ring::Ring;
use crate::kernel::poly::{Modulus, Number, PolyError, Result};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;
use std::borrow::Cow;
use std::collections::BTreeMap;

impl Terms {
    /// Adds up terms given in any order, each with one exponent for each variable.
    pub(crate) fn from_terms<E: AsRef<[u64]>>(
        variables: usize,
        terms: &[(Number, E)],
        budget: &Budget,
    ) -> Result<Self> {
        let mut highest = 0;
        for exponents in terms.iter().map(|term| term.1.as_ref()) {
            if exponents.len() != variables {
                return Err(PolyError::ExponentCount {
                    expected: variables,
                    found: exponents.len(),
                });
            }
            highest = exponents.iter().copied().fold(highest, u64::max);
        }
        let layout = Layout::new(variables, checked_exponent(highest.into())?);
        let modulus = Modulus::common(terms.iter().map(|term| term.0.modulus()))?;
        let coefficients: Vec<Number> =
            terms.iter().map(|term| term.0.reduced(modulus)).try_collect()?;
        let denominator =
            common_denominator(coefficients.iter().map(Number::denominator), terms.len(), budget)?;
        let numerators = coefficients
            .iter()
            .map(|c| c.numerator() * Integer::from((&denominator).div_exact(c.denominator())));
        let mut keys = Vec::new();
        for (_, exponents) in terms {
            layout.push(&mut keys, exponents.as_ref().iter().copied().enumerate());
        }
        let numerators: Numerators = numerators.collect();
        Ok(collect(layout, keys, numerators, Domain::new(modulus, denominator)))
    }

    /// A polynomial in one variable from its numerators, constant first.
    pub(crate) fn from_dense(mut numerators: Vec<Integer>, domain: Domain) -> Self {
        numerators.reverse();
        Self::from_descending(numerators.into(), domain)
    }

    /// From a numerator for every exponent, constant last.
    fn from_descending(numerators: Numerators, domain: Domain) -> Self {
        let keys = (0..numerators.len() as u64).rev().collect();
        Self::from_sorted(Layout::new(1, 0), keys, numerators, domain)
    }

    /// From descending terms over Z. The bytes of each key, from the top, are its exponents.
    pub(crate) fn from_bytes(variables: usize, terms: &[(u64, i64)]) -> Self {
        let (layout, mut keys) =
            (Layout::new(variables, u8::MAX.into()), Vec::with_capacity(terms.len()));
        for (key, _) in terms {
            layout.push(
                &mut keys,
                key.to_be_bytes().map(u64::from).into_iter().enumerate().take(variables),
            );
        }
        Self::from_sorted(
            layout,
            keys,
            terms.iter().map(|term| Integer::from(term.1)).collect::<Numerators>(),
            Domain::INTEGERS,
        )
    }

    /// [`from_dense`](Self::from_dense) for words, of which none is `i64::MIN`.
    pub(crate) fn from_words(mut words: Vec<i64>, domain: Domain) -> Self {
        words.reverse();
        Self::from_descending(Numerators::Words(words), domain)
    }

    pub(crate) fn from_elements<R: Ring>(
        ring: &R,
        elements: Vec<R::Element>,
        domain: Domain,
    ) -> Self {
        let numerators = elements.into_iter().rev().map(|element| ring.index(element));
        Self::from_descending(numerators.collect(), domain)
    }

    /// The numerators of a polynomial in one variable, constant first.
    pub(crate) fn to_dense<R: Ring>(&self, ring: &R, budget: &Budget) -> Result<Vec<R::Element>> {
        let length = self.keys.first().map_or(0, |degree| degree + 1);
        budget.check_room(2.0 * length as f64 * size_of::<R::Element>() as f64)?;
        let mut dense = vec![R::Element::default(); length as usize];
        for (&exponent, numerator) in self.keys.iter().zip(self.numerators()) {
            dense[exponent as usize] = ring.element(&numerator);
        }
        Ok(dense)
    }

    /// Moves the variable at position `i` to `place(i)`, among `variables` in all. The variables
    /// that occur must get different places.
    pub(crate) fn rearranged(
        &self,
        variables: usize,
        place: impl Fn(usize) -> usize,
        budget: &Budget,
    ) -> Result<Self> {
        if variables == self.variables()
            && self.occurring().into_iter().all(|old| place(old) == old)
        {
            budget.check_room(self.bytes())?;
            return Ok(self.clone());
        }
        let layout = Layout::new(variables, self.exponent_union());
        budget
            .check_room(self.bytes() + self.len() as f64 * (56.0 + 16.0 * layout.words() as f64))?;
        let mut keys = Vec::with_capacity(self.len() * layout.words());
        for term in 0..self.len() {
            layout.push(&mut keys, self.powers(term).map(|(old, exponent)| (place(old), exponent)));
        }
        Ok(collect(layout, keys, self.numerators.clone(), self.domain.clone()))
    }

    /// Divides by a monomial, and then each variable's exponents by its step, unless that is zero.
    pub(crate) fn deflated(&self, lowest: &[u64], steps: &[u64]) -> Result<Cow<'_, Self>> {
        if lowest.iter().all(|&low| low == 0) && steps.iter().all(|&step| step <= 1) {
            return Ok(Cow::Borrowed(self));
        }
        self.map_exponents(|v, e| ((e - lowest[v]) / steps[v].max(1)).into()).map(Cow::Owned)
    }

    /// Replaces each exponent `e` of each variable `v` with `map(v, e)`, unless `e` is zero.
    pub(crate) fn map_exponents(&self, map: impl Fn(usize, u64) -> u128) -> Result<Self> {
        let powers = |term| self.powers(term).map(|(v, exponent)| (v, map(v, exponent)));
        let highest = (0..self.len()).flat_map(powers).map(|power| power.1).max();
        let layout = Layout::new(self.variables(), checked_exponent(highest.unwrap_or(0))?);
        let mut keys = Vec::with_capacity(self.len() * layout.words());
        for term in 0..self.len() {
            layout.push(&mut keys, powers(term).map(|(v, exponent)| (v, exponent as u64)));
        }
        Ok(collect(layout, keys, self.numerators.clone(), self.domain.clone()))
    }

    /// The non-zero coefficients of the powers of one variable, by ascending exponent. They keep
    /// the variable's position, in which it no longer occurs.
    pub(crate) fn coefficients_in(
        &self,
        variable: usize,
        budget: &Budget,
    ) -> Result<Vec<(u64, Self)>> {
        // A polynomial for each term takes many times the memory of the term.
        let mut groups = BTreeMap::<u64, Vec<usize>>::new();
        for (term, exponent) in self.exponents_of(variable).enumerate() {
            budget.check_at(term + 1)?;
            groups.entry(exponent).or_default().push(term);
        }
        budget.check_room((groups.len() * size_of::<(u64, Self)>()) as f64)?;
        let mut coefficients = Vec::with_capacity(groups.len());
        for (exponent, terms) in groups {
            coefficients.push((exponent, self.select(terms, variable)));
            budget.check_at(coefficients.len())?;
        }
        Ok(coefficients)
    }

    /// One of [`coefficients_in`](Self::coefficients_in), or zero.
    pub(crate) fn coefficient_in(&self, variable: usize, exponent: u64) -> Self {
        self.select(self.exponents_of(variable).positions(|own| own == exponent), variable)
    }

    /// Some terms that agree in the exponent of `variable`, without that variable.
    fn select(&self, terms: impl IntoIterator<Item = usize>, variable: usize) -> Self {
        let (mut keys, mut numerators) = (Vec::new(), Numerators::default());
        for term in terms {
            let start = keys.len();
            keys.extend_from_slice(self.key(term));
            self.layout.set(&mut keys[start..], variable, 0);
            numerators.push(self.numerator_at(term).into_owned());
        }
        Self::from_sorted(self.layout, keys, numerators, self.domain.clone())
    }

    /// Gives each term new exponents, for so many variables. `map` gets the old ones and an empty
    /// vector to fill.
    pub(crate) fn map_monomials(
        &self,
        variables: usize,
        budget: &Budget,
        map: impl Fn(&[u64], &mut Vec<u64>),
    ) -> Result<Self> {
        budget.check_room(self.bytes() + self.len() as f64 * (56.0 + 8.0 * variables as f64))?;
        let (mut old, mut new, mut powers) = (Vec::new(), Vec::new(), Vec::new());
        let mut ends = vec![0];
        for term in 0..self.len() {
            old.clear();
            new.clear();
            old.extend(self.exponents(term));
            map(&old, &mut new);
            powers.extend(new.iter().copied().enumerate().filter(|power| power.1 > 0));
            ends.push(powers.len());
        }
        let highest = powers.iter().map(|power| power.1).max().unwrap_or(0);
        let (layout, mut keys) =
            (Layout::new(variables, checked_exponent(highest.into())?), Vec::new());
        ends.windows(2)
            .for_each(|ends| layout.push(&mut keys, powers[ends[0]..ends[1]].iter().copied()));
        Ok(collect(layout, keys, self.numerators.clone(), self.domain.clone()))
    }

    /// Each rule is a variable, an exponent, and the integer that this power of it is to become.
    pub(crate) fn with_powers_replaced(
        &self,
        rules: &[(usize, (u64, Integer))],
        budget: &Budget,
    ) -> Result<Self> {
        budget.check_room(4.0 * self.bytes())?;
        let (mut keys, mut numerators) = (self.keys.clone(), self.numerators.clone());
        for (key, numerator) in keys.chunks_exact_mut(self.layout.words()).zip(numerators.widened())
        {
            for (variable, (index, value)) in rules {
                let exponent = self.layout.get(key, *variable);
                match exponent / index {
                    0 => continue,
                    1 => *numerator *= value,
                    times => {
                        *numerator *= Number::from(value).pow(&times.into(), budget)?.numerator()
                    }
                }
                self.layout.set(key, *variable, exponent % index);
            }
        }
        Ok(collect(self.layout, keys, numerators, self.domain.clone()))
    }

    /// The terms as a polynomial in its first `leading` variables: their exponents, and the
    /// coefficient as a polynomial in the others alone.
    pub(crate) fn runs(&self, leading: usize) -> impl Iterator<Item = (Vec<u64>, Self)> {
        let layout = Layout::new(self.variables() - leading, self.exponent_union());
        let mut terms = (0..self.len()).peekable();
        std::iter::from_fn(move || {
            let exponents = self.exponents(*terms.peek()?).take(leading).collect_vec();
            let (mut keys, mut numerators) = (Vec::new(), Numerators::default());
            while let Some(term) =
                terms.next_if(|&term| self.exponents(term).zip(&exponents).all(|(a, b)| a == *b))
            {
                let powers =
                    self.powers(term).filter_map(|(at, e)| Some((at.checked_sub(leading)?, e)));
                layout.push(&mut keys, powers);
                numerators.push(self.numerator_at(term).into_owned());
            }
            Some((exponents, Self::from_sorted(layout, keys, numerators, self.domain.clone())))
        })
    }
}
