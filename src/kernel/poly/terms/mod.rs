//! The flat storage behind every polynomial, and its arithmetic.

mod accumulator;
mod binary;
mod block_division;
mod calculus;
mod compose;
mod convert;
mod divide;
mod domain;
mod evaluate;
mod grid;
mod layout;
mod long_division;
mod merge;
mod multiply;
mod numerators;
mod power;
mod remainder;
mod sum;
mod summation;
#[cfg(test)]
mod tests;

use super::size::{integer_bytes, log2};
use super::{MAX_EXPONENT, Modulus, Number, PolyError, Result};
use crate::base::budget::Budget;
pub(crate) use domain::Domain;
use layout::Layout;
pub(crate) use layout::monomial_quotient;
use malachite::base::num::arithmetic::traits::Gcd;
use malachite::base::num::basic::traits::One;
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use numerators::Numerators;
pub(crate) use remainder::Doubling;
use std::borrow::Cow;
use std::cmp::Ordering;

/// With more variables than this, degrees are found term by term, since few occur in each.
const MANY_VARIABLES: usize = 64;

/// A polynomial in variables known by position: its non-zero terms, in descending lexicographic
/// order of their exponent vectors.
///
/// Equal polynomials have equal fields. Operands must have the same number of variables.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Terms {
    layout: Layout,
    keys: Vec<u64>,
    numerators: Numerators,
    domain: Domain,
}

impl Terms {
    /// Makes strictly descending terms canonical.
    fn from_sorted(
        layout: Layout,
        mut keys: Vec<u64>,
        numerators: impl Into<Numerators>,
        mut domain: Domain,
    ) -> Self {
        let mut numerators = domain.normalise(numerators.into());
        numerators.drop_zeros(&mut keys, layout.words());
        let mut terms = Self { layout, keys, numerators, domain };
        if layout.variables() > 1 {
            let tight = Layout::new(layout.variables(), terms.exponent_union());
            if let Cow::Owned(keys) = terms.keys_in(tight) {
                (terms.layout, terms.keys) = (tight, keys);
            }
        }
        terms
    }

    /// Zero, with the variables and the coefficients of this polynomial.
    pub(crate) fn zero(&self) -> Self {
        Self::constant(self.variables(), &self.domain.integer(0))
    }

    /// One, with the variables and the coefficients of this polynomial.
    pub(crate) fn one(&self) -> Self {
        Self::constant(self.variables(), &self.domain.integer(1))
    }

    pub(crate) fn constant(variables: usize, value: &Number) -> Self {
        Self::monomial(variables, value, &[])
    }

    /// A single term, given the variables that occur in it with their exponents.
    pub(crate) fn monomial(
        variables: usize,
        coefficient: &Number,
        powers: &[(usize, u64)],
    ) -> Self {
        let layout = Layout::new(variables, powers.iter().fold(0, |all, power| all | power.1));
        let mut keys = Vec::with_capacity(layout.words());
        layout.push(&mut keys, powers.iter().copied());
        let domain = coefficient.domain();
        Self::from_sorted(layout, keys, Numerators::from_iter([coefficient.numerator()]), domain)
    }

    pub(crate) fn len(&self) -> usize {
        self.numerators.len()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.len() == 0
    }

    pub(crate) fn is_constant(&self) -> bool {
        self.is_zero() || self.key(0).iter().all(|&word| word == 0)
    }

    pub(crate) fn variables(&self) -> usize {
        self.layout.variables()
    }

    pub(crate) fn domain(&self) -> &Domain {
        &self.domain
    }

    pub(crate) fn modulus(&self) -> Option<&Modulus> {
        self.domain.modulus()
    }

    pub(crate) fn numerators(
        &self,
    ) -> impl DoubleEndedIterator<Item = Cow<'_, Integer>> + ExactSizeIterator {
        self.numerators.iter()
    }

    #[inline]
    pub(crate) fn numerator_at(&self, term: usize) -> Cow<'_, Integer> {
        self.numerators.at(term)
    }

    /// The sum of the numerators' magnitudes.
    pub(crate) fn norm(&self) -> Natural {
        self.numerators().fold(Natural::default(), |sum, n| sum + n.unsigned_abs_ref())
    }

    pub(crate) fn coefficient(&self, term: usize) -> Number {
        self.domain.number(self.numerator_at(term).into_owned())
    }

    /// The first coefficient, or zero.
    pub(crate) fn leading_coefficient(&self) -> Number {
        self.domain.number(self.numerators().next().unwrap_or_default().into_owned())
    }

    pub(crate) fn exponent(&self, term: usize, variable: usize) -> u64 {
        self.layout.get(self.key(term), variable)
    }

    pub(crate) fn exponents(&self, term: usize) -> impl ExactSizeIterator<Item = u64> {
        self.layout.unpack(self.key(term))
    }

    /// The exponent of one variable in each term.
    pub(crate) fn exponents_of(&self, variable: usize) -> impl Iterator<Item = u64> {
        self.layout.column(&self.keys, variable)
    }

    /// The gcd of a variable's exponents, less the `lowest`. It is 0 if they all equal that.
    pub(crate) fn step_of(&self, variable: usize, lowest: u64) -> u64 {
        let step =
            |step: u64, exponent: u64| Some(step.gcd(exponent - lowest)).filter(|&step| step != 1);
        self.exponents_of(variable).try_fold(0, step).unwrap_or(1)
    }

    /// The variables that occur in a term, with their exponents.
    pub(crate) fn powers(&self, term: usize) -> impl Iterator<Item = (usize, u64)> {
        self.layout.powers(self.key(term))
    }

    /// The highest exponent of a variable, or 0 for zero.
    pub(crate) fn degree(&self, variable: usize) -> u64 {
        let candidates = if variable == 0 { self.len().min(1) } else { self.len() };
        self.exponents_of(variable).take(candidates).max().unwrap_or(0)
    }

    pub(crate) fn degrees(&self) -> Vec<u64> {
        if self.variables() > MANY_VARIABLES {
            let mut degrees = vec![0; self.variables()];
            for (variable, exponent) in (0..self.len()).flat_map(|term| self.powers(term)) {
                degrees[variable] = exponent.max(degrees[variable]);
            }
            return degrees;
        }
        (0..self.variables()).map(|variable| self.degree(variable)).collect()
    }

    /// The exponents of the largest monomial that divides every term.
    pub(crate) fn lowest_exponents(&self) -> Vec<u64> {
        let Some(last) = self.len().checked_sub(1) else { return vec![0; self.variables()] };
        let mut lowest: Vec<u64> = self.exponents(last).collect();
        for (variable, low) in lowest.iter_mut().enumerate().skip(1).filter(|(_, low)| **low > 0) {
            *low = self.exponents_of(variable).fold(*low, u64::min);
        }
        lowest
    }

    pub(crate) fn total_degree(&self) -> u128 {
        let degree = |term| self.powers(term).map(|(_, exponent)| u128::from(exponent)).sum();
        (0..self.len()).map(degree).max().unwrap_or(0)
    }

    /// A total order, for keeping polynomials sorted. It does not look at moduli.
    pub(crate) fn cmp_written(&self, other: &Self) -> Ordering {
        let shapes = [self, other].map(|f| (f.variables(), f.len(), f.domain().denominator()));
        let by_term = |term| {
            let by_numerator = || self.numerator_at(term).cmp(&other.numerator_at(term));
            self.exponents(term).cmp(other.exponents(term)).then_with(by_numerator)
        };
        let first_difference = || (0..self.len()).map(by_term).find(|order| order.is_ne());
        shapes[0].cmp(&shapes[1]).then_with(|| first_difference().unwrap_or(Ordering::Equal))
    }

    /// The positions of the variables that occur, ascending.
    pub(crate) fn occurring(&self) -> Vec<usize> {
        self.layout.powers(&self.key_union()).map(|(variable, _)| variable).collect()
    }

    pub(crate) fn bytes(&self) -> f64 {
        let numerators = self.numerators.bytes_from(0);
        let denominator = self.domain.denominator().significant_bits() as f64 / 8.0;
        numerators + denominator + (size_of::<Self>() + size_of_val(&self.keys[..])) as f64
    }

    pub(crate) fn neg(&self) -> Self {
        match self.numerators.words().filter(|_| self.domain.indexed().is_none()) {
            Some(words) => {
                let negated = Numerators::Words(words.iter().map(|word| -word).collect());
                Self::from_sorted(self.layout, self.keys.clone(), negated, self.domain.clone())
            }
            None => self.with_numerators(
                self.numerators().map(|n| self.domain.neg(&n)),
                self.domain.clone(),
            ),
        }
    }

    pub(crate) fn scale(&self, factor: &Number, budget: &Budget) -> Result<Self> {
        let (terms, factor) = (self.reduced(factor.modulus())?, factor.reduced(self.modulus())?);
        budget.check_room(terms.scaled_bytes(factor.bits()))?;
        let domain = terms.domain.times(&Domain::Fractions(factor.denominator().clone()));
        Ok(Self::from_sorted(
            terms.layout,
            terms.keys.clone(),
            terms.scaled_numerators(&factor.numerator()),
            domain,
        ))
    }

    /// The memory of this polynomial once each numerator has so many bits more.
    fn scaled_bytes(&self, bits: u64) -> f64 {
        let stays_words =
            self.modulus().is_some_and(|m| m.word().is_some()) || self.max_bits() + bits < 64;
        self.bytes()
            + if stays_words { 0.0 } else { self.len() as f64 * integer_bytes(bits as f64) }
    }

    fn scaled_numerators(&self, factor: &Integer) -> Numerators {
        let plain = self.numerators.words().filter(|_| self.domain.indexed().is_none());
        let Some((words, factor)) = plain.zip(i64::try_from(factor).ok()) else {
            return self.numerators().map(|n| self.domain.mul(&n, factor)).collect();
        };
        let mut scaled = Numerators::Words(Vec::with_capacity(words.len()));
        words
            .iter()
            .for_each(|&word| self.domain.push(&mut scaled, i128::from(word) * i128::from(factor)));
        scaled
    }

    /// This polynomial modulo `modulus`, or as it is if there is none.
    pub(crate) fn reduced(&self, modulus: Option<&Modulus>) -> Result<Cow<'_, Self>> {
        match (Modulus::common([self.modulus(), modulus])?, &self.domain) {
            (Some(modulus), Domain::Fractions(denominator)) => {
                let inverse = modulus.invert_integer(&denominator.into())?;
                let residues = self.numerators().map(|n| match modulus.reduce(&n) {
                    residue if inverse == 1 => residue,
                    residue => modulus.reduce(&(residue * &inverse)),
                });
                let domain = Domain::Residues(modulus.clone());
                Ok(Cow::Owned(self.with_numerators(residues, domain)))
            }
            (Some(field), Domain::Residues(own)) if own != field => {
                Ok(Cow::Owned(Self { domain: Domain::Residues(field.clone()), ..self.clone() }))
            }
            _ => Ok(Cow::Borrowed(self)),
        }
    }

    /// [`reduced`](Self::reduced) within a budget, since small negative numbers and fractions
    /// become large.
    pub(crate) fn modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        let is_whole = *self.domain.denominator() == 1u32;
        let large = self.numerators.iter().filter(|n| !is_whole || **n < 0).count();
        let slot = if modulus.word().is_some() { 8 } else { size_of::<Integer>() };
        let slots = size_of_val(&self.keys[..]) + slot * self.len();
        budget.check_room(slots as f64 + large as f64 * log2(modulus.value()) / 8.0)?;
        Ok(self.reduced(Some(modulus))?.into_owned())
    }

    /// Both operands in one domain.
    pub(crate) fn unify<'a>(&'a self, other: &'a Self) -> Result<(Cow<'a, Self>, Cow<'a, Self>)> {
        Ok((self.reduced(other.modulus())?, other.reduced(self.modulus())?))
    }

    /// The numerators as a polynomial over Z, without the denominator or the modulus.
    pub(crate) fn numerator(&self) -> Self {
        Self { domain: Domain::INTEGERS, ..self.clone() }
    }

    /// The same monomials with other coefficients.
    pub(crate) fn with_numerators(
        &self,
        numerators: impl Iterator<Item = Integer>,
        domain: Domain,
    ) -> Self {
        Self::from_sorted(self.layout, self.keys.clone(), Numerators::from_iter(numerators), domain)
    }

    /// Splits off a constant, leaving coprime integer coefficients with a positive leading one,
    /// or modulo m a monic polynomial. Zero splits into zero and zero.
    pub(crate) fn primitive(&self, budget: &Budget) -> Result<(Number, Self)> {
        let Some(leading) = self.numerators().next() else {
            return Ok((self.leading_coefficient(), self.clone()));
        };
        let content = match self.domain {
            Domain::Residues(_) => self.leading_coefficient(),
            Domain::Fractions(_) => {
                let divisor = domain::common_divisor(Natural::default(), &self.numerators);
                self.domain.number(Integer::from_sign_and_abs(*leading > 0, divisor))
            }
        };
        if content.is_one() {
            budget.check_room(self.bytes())?;
            return Ok((content, self.clone()));
        }
        let primitive = self.scale(&content.inverse()?, budget)?;
        Ok((content, primitive))
    }

    /// Divided by its leading coefficient. Zero stays zero.
    pub(crate) fn monic(&self, budget: &Budget) -> Result<Self> {
        if self.is_zero() {
            return Ok(self.clone());
        }
        self.scale(&self.leading_coefficient().inverse()?, budget)
    }

    fn key(&self, term: usize) -> &[u64] {
        &self.keys[term * self.layout.words()..][..self.layout.words()]
    }

    /// The bitwise or of all keys.
    fn key_union(&self) -> Vec<u64> {
        let words = self.layout.words();
        if words == 1 {
            return vec![self.keys.iter().fold(0, |all, key| all | key)];
        }
        let mut union = vec![0; words];
        for key in self.keys.chunks_exact(words) {
            union.iter_mut().zip(key).for_each(|(all, word)| *all |= word);
        }
        union
    }

    /// The bitwise or of all exponents, which has as many bits as the largest.
    fn exponent_union(&self) -> u64 {
        self.layout.powers(&self.key_union()).fold(0, |all, (_, exponent)| all | exponent)
    }

    fn keys_in(&self, layout: Layout) -> Cow<'_, [u64]> {
        if layout == self.layout {
            return Cow::Borrowed(&self.keys);
        }
        let mut keys = Vec::with_capacity(self.len() * layout.words());
        (0..self.len()).for_each(|term| layout.push(&mut keys, self.powers(term)));
        Cow::Owned(keys)
    }

    /// The domain without its denominator.
    fn whole_domain(&self) -> Domain {
        Domain::new(self.modulus(), Natural::ONE)
    }

    /// The bits of the largest numerator.
    pub(crate) fn max_bits(&self) -> u64 {
        self.numerators.max_bits()
    }
}

fn checked_exponent(exponent: u128) -> Result<u64> {
    u64::try_from(exponent).ok().filter(|&e| e <= MAX_EXPONENT).ok_or(PolyError::ExponentLimit)
}
