//! The coefficient domains that dense algorithms are written over.

mod arrays;
mod big;
mod integers;
mod spectral;
mod word;

use super::Result;
use super::powering::power;
use crate::base::budget::Budget;
use crate::kernel::array::Array;
pub(crate) use integers::Integers;
use malachite::base::num::conversion::traits::Digits;
use malachite::base::num::logic::traits::BitIterable;
use malachite::{Integer, Natural};
pub(crate) use spectral::Spectral;
use std::fmt::Debug;
pub(crate) use word::WordResidues;

/// A commutative ring. The default element is zero.
pub(crate) trait Ring: Sync {
    type Element: Clone + Debug + Default + Ord + Send + Sync;

    /// The image of the integer n, which is the sum of n ones.
    fn embed(&self, n: &Integer) -> Self::Element;

    /// The element that [`Terms`](super::Terms) stores as this integer. In Z and its residues,
    /// that is the integer itself.
    fn element(&self, index: &Integer) -> Self::Element {
        self.embed(index)
    }

    /// The inverse of [`element`](Self::element).
    fn index(&self, a: Self::Element) -> Integer;

    fn add_assign(&self, a: &mut Self::Element, b: &Self::Element);
    fn sub_assign(&self, a: &mut Self::Element, b: &Self::Element);
    fn mul(&self, a: &Self::Element, b: &Self::Element) -> Self::Element;

    /// The memory that an element like `a` takes.
    fn bytes(&self, a: &Self::Element) -> f64;

    /// A function that divides by `divisor` where that is exact.
    fn divider(
        &self,
        divisor: &Self::Element,
    ) -> Result<impl Fn(&Self::Element) -> Option<Self::Element>>;

    /// `target[i] -= factor * row[i]`, as far as both reach.
    fn sub_scaled(
        &self,
        target: &mut [Self::Element],
        row: &[Self::Element],
        factor: &Self::Element,
    ) {
        for (entry, a) in target.iter_mut().zip(row) {
            self.sub_assign(entry, &self.mul(a, factor));
        }
    }

    /// The lowest `length` coefficients of the product of two non-empty polynomials. Zeros at
    /// the top may be missing.
    fn convolve(
        &self,
        a: &[Self::Element],
        b: &[Self::Element],
        length: usize,
        budget: &Budget,
    ) -> Result<Vec<Self::Element>>;

    fn one(&self) -> Self::Element {
        self.embed(&1.into())
    }

    fn pow(&self, base: &Self::Element, exponent: impl BitIterable) -> Self::Element {
        power(base, exponent, |a, b| self.mul(a, b)).unwrap_or_else(|| self.one())
    }

    fn is_zero(&self, a: &Self::Element) -> bool {
        *a == Self::Element::default()
    }

    fn neg(&self, a: &Self::Element) -> Self::Element {
        let mut negative = Self::Element::default();
        self.sub_assign(&mut negative, a);
        negative
    }
}

/// A finite ring, such as the integers modulo m.
pub(crate) trait Residues: Ring {
    /// A sum of products that need not be reduced yet. The default is zero.
    type Sum: Clone + Default;

    fn accumulate(&self, sum: &mut Self::Sum, a: &Self::Element, b: &Self::Element);

    /// The value of a sum, which is left as zero.
    fn drain(&self, sum: &mut Self::Sum) -> Self::Element;

    /// The number of elements.
    fn size(&self) -> Natural;

    /// The least number of ones that add up to zero.
    fn characteristic(&self) -> Natural;

    fn inverse(&self, a: &Self::Element) -> Result<Self::Element>;

    /// [`sub_scaled`](Ring::sub_scaled), which may leave entries unreduced. Those may only be
    /// passed to this again, to `mul` or to [`settle`](Self::settle).
    fn sub_scaled_lazily(
        &self,
        target: &mut [Self::Element],
        row: &[Self::Element],
        factor: &Self::Element,
    ) {
        self.sub_scaled(target, row, factor);
    }

    /// `scale·f - (high·x + low)·g` in place of `f`, as far as `g` reaches, where this ring can do
    /// that faster than it inverts an element. `factors` gives `[scale, high, low]`. Returns
    /// whether it was done.
    fn combine_rows(
        &self,
        _f: &mut [Self::Element],
        _g: &[Self::Element],
        _factors: impl FnOnce() -> [Self::Element; 3],
    ) -> bool {
        false
    }

    /// How transforms serve this ring, if they pay for factors of this length.
    fn spectral(&self, _length: usize) -> Option<&dyn Spectral<Self::Element>> {
        None
    }

    /// The same ring, if its elements are words.
    fn as_words(&self) -> Option<AsWords<'_, Self::Element>> {
        None
    }

    /// Reduces what [`sub_scaled_lazily`](Self::sub_scaled_lazily) has left.
    fn settle(&self, _entries: &mut [Self::Element]) {}

    /// `target[i] *= factors[i]`, as far as both reach.
    fn mul_each(&self, target: &mut [Self::Element], factors: &[Self::Element]) {
        target.iter_mut().zip(factors).for_each(|(a, b)| *a = self.mul(a, b));
    }

    /// The sum of `a[i] * b[i]`, as far as both reach.
    fn dot(&self, a: &[Self::Element], b: &[Self::Element]) -> Self::Element {
        let mut sum = Self::Element::default();
        a.iter().zip(b).for_each(|(a, b)| self.add_assign(&mut sum, &self.mul(a, b)));
        sum
    }

    /// `target -= a·b`.
    fn sub_product(
        &self,
        target: &mut Array<Self::Element>,
        factors: [&Array<Self::Element>; 2],
        budget: &Budget,
    ) -> Result<()> {
        arrays::by_dots(self, target, factors, budget)
    }

    /// The elements whose indexes are the digits of n to the base of the size, lowest first.
    fn digits(&self, n: &Natural) -> Vec<Self::Element> {
        n.to_digits_asc(&self.size())
            .into_iter()
            .map(|digit: Natural| self.element(&digit.into()))
            .collect()
    }

    /// The inverse of [`digits`](Self::digits).
    fn with_digits(&self, digits: Vec<Self::Element>) -> Integer {
        let size = Integer::from(self.size());
        digits
            .into_iter()
            .rev()
            .fold(Integer::default(), |high, digit| high * &size + self.index(digit))
    }

    fn random(&self, source: &mut fastrand::Rng) -> Self::Element {
        let size = self.size();
        let words = (0..=size.limb_count()).map(|_| source.u64(..)).collect();
        self.element(&(Natural::from_owned_limbs_asc(words) % size).into())
    }
}

/// For a method that is written on words, within one that is written on any ring.
pub(crate) struct AsWords<'a, E> {
    pub(crate) ring: &'a WordResidues,
    pub(crate) word: fn(&E) -> u64,
    pub(crate) element: fn(u64) -> E,
}

/// Evaluates `$body` with `$ring` bound to the fastest [`Residues`] for a `Modulus`.
macro_rules! with_residues {
    ($modulus:expr, |$ring:ident| $body:expr) => {
        match $modulus.word() {
            Some($ring) => $body,
            None => {
                let $ring: &$crate::kernel::poly::Modulus = $modulus;
                $body
            }
        }
    };
}
pub(crate) use with_residues;
