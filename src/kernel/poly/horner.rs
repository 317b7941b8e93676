//! Polynomials in one variable, in Horner form.

use super::{Modulus, Number, Result, Terms};
use crate::base::budget::Budget;
use malachite::{Integer, Natural, Rational};
use std::sync::Arc;

/// A polynomial in one variable, over the rationals or the integers modulo m.
///
/// Every polynomial has exactly one Horner form, made of `C(n)` = n, `X(p)` = x·p and
/// `S(n, p)` = n + x·p. The chain is stored flat with its runs of `X` collapsed, so memory follows
/// the number of terms and not the degree. Values are immutable, and clones share their storage.
///
/// `+`, `-` and `*` take polynomials, any integer on the right, and an `i64` or an `Integer` on the
/// left. They panic where the `checked_` methods return an error: on different moduli, or past the
/// default [`Budget`].
///
/// ```
/// use horner::{Budget, Form, Horner};
///
/// let x = Horner::variable();
/// let p = 5 * &x * &x - 3 * &x + 7;
/// assert_eq!(p, Horner::s(7, &Horner::s(-3, &Horner::c(5))?)?);
/// assert!(matches!(p.form(), Form::S(n, _) if n == 7));
/// assert_eq!(p.eval(2, &Budget::default())?, 21);
/// assert_eq!(p.to_string(), "5*x^2 - 3*x + 7");
/// # Ok::<(), horner::PolyError>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Horner(Arc<Terms>);

/// The outermost link of a Horner form.
#[derive(Clone, Debug)]
pub enum Form<'a> {
    /// `n + x·p`, where neither `n` nor `p` is zero.
    S(Rational, Tail<'a>),
    /// `x·p`, where `p` is not zero.
    X(Tail<'a>),
    /// The constant `n`.
    C(Rational),
}

/// The rest of a Horner form, borrowed from its polynomial.
#[derive(Clone, Copy, Debug)]
pub struct Tail<'a> {
    terms: &'a Terms,
    /// How many of the highest terms are left.
    remaining: usize,
    /// The links passed so far.
    depth: u64,
}

impl<'a> Tail<'a> {
    /// The next link, in constant time.
    pub fn form(self) -> Form<'a> {
        let Some(term) = self.remaining.checked_sub(1) else { return Form::C(0.into()) };
        let next = Self { depth: self.depth + 1, ..self };
        if self.terms.exponent(term, 0) > self.depth {
            return Form::X(next);
        }
        let n = self.terms.coefficient(term).into_value();
        if term == 0 { Form::C(n) } else { Form::S(n, Self { remaining: term, ..next }) }
    }

    /// Passes a whole run of `X` in constant time, giving its length and what follows it.
    pub fn skip_xs(self) -> (u64, Self) {
        let depth = self.remaining.checked_sub(1).map_or(0, |term| self.terms.exponent(term, 0));
        (depth - self.depth, Self { depth, ..self })
    }
}

impl Horner {
    /// The polynomial x.
    pub fn variable() -> Self {
        Self::new(Terms::monomial(1, &Number::ONE, &[(0, 1)]))
    }

    /// `C(n)`: the constant n.
    pub fn c(n: impl Into<Rational>) -> Self {
        Self::new(Terms::constant(1, &n.into().into()))
    }

    /// `X(p)`: x·p. Zero stays `C(0)`.
    pub fn x(p: &Self) -> Result<Self> {
        p.checked_mul(&Self::variable(), &Budget::default())
    }

    /// `S(n, p)`: n + x·p, which is `X(p)` if n is zero and `C(n)` if p is.
    pub fn s(n: impl Into<Rational>, p: &Self) -> Result<Self> {
        Self::x(p)?.checked_add(&Self::c(n), &Budget::default())
    }

    /// The sum of `coefficient · x^exponent` over pairs in any order.
    pub fn from_terms<C: Into<Rational>>(
        terms: impl IntoIterator<Item = (C, u64)>,
        budget: &Budget,
    ) -> Result<Self> {
        let terms: Vec<_> = terms.into_iter().map(|(c, e)| (c.into().into(), [e])).collect();
        Terms::from_terms(1, &terms, budget).map(Self::new)
    }

    /// The outermost link of the Horner form.
    pub fn form(&self) -> Form<'_> {
        self.chain().form()
    }

    pub(crate) fn chain(&self) -> Tail<'_> {
        Tail { terms: &self.0, remaining: self.0.len(), depth: 0 }
    }

    /// The non-zero coefficients with their exponents, highest first.
    pub fn terms(&self) -> impl DoubleEndedIterator<Item = (Rational, u64)> + ExactSizeIterator {
        (0..self.0.len())
            .map(|term| (self.0.coefficient(term).into_value(), self.0.exponent(term, 0)))
    }

    /// The highest exponent. Every constant has degree 0, zero too.
    pub fn degree(&self) -> u64 {
        self.0.degree(0)
    }

    /// Whether this is `C(0)`.
    pub fn is_zero(&self) -> bool {
        self.0.is_zero()
    }

    /// The modulus of the coefficients, if they have one.
    pub fn modulus(&self) -> Option<&Natural> {
        self.0.modulus().map(Modulus::value)
    }

    /// The polynomial with its coefficients taken modulo `modulus`.
    pub fn modulo(&self, modulus: impl Into<Integer>) -> Result<Self> {
        Ok(Self::new(self.0.reduced(Some(&Modulus::new(modulus)?))?.into_owned()))
    }

    /// The sum, in time linear in the terms.
    pub fn checked_add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.0.add(&other.0, budget).map(Self::new)
    }

    /// The difference, in time linear in the terms.
    pub fn checked_sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.0.sub(&other.0, budget).map(Self::new)
    }

    /// The product: quasi-linear in the degree if dense, and quadratic in the terms if sparse.
    pub fn checked_mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.0.mul(&other.0, budget).map(Self::new)
    }

    /// The power. Anything to the power 0 is 1.
    pub fn pow(&self, exponent: u64, budget: &Budget) -> Result<Self> {
        self.0.pow(exponent, budget).map(Self::new)
    }

    /// The quotient and the remainder, over the rationals or modulo m.
    pub fn div_rem(&self, divisor: &Self, budget: &Budget) -> Result<(Self, Self)> {
        self.0.div_rem(&divisor.0, budget).map(|(q, r)| (Self::new(q), Self::new(r)))
    }

    /// The first derivative.
    pub fn derivative(&self, budget: &Budget) -> Result<Self> {
        self.0.derivative(0, 1, budget).map(Self::new)
    }

    /// The integral whose constant term is zero.
    pub fn integral(&self, budget: &Budget) -> Result<Self> {
        self.0.integral(0, budget).map(Self::new)
    }

    /// The value at a point. Modulo m it is a residue from 0 to m - 1.
    pub fn eval(&self, point: impl Into<Rational>, budget: &Budget) -> Result<Rational> {
        self.0.evaluate(&point.into().into(), budget).map(Number::into_value)
    }

    /// This polynomial with `inner` in the place of x.
    pub fn compose(&self, inner: &Self, budget: &Budget) -> Result<Self> {
        self.0.compose(0, &inner.0, budget).map(Self::new)
    }

    pub(crate) fn storage(&self) -> &Arc<Terms> {
        &self.0
    }

    pub(crate) fn new(terms: impl Into<Arc<Terms>>) -> Self {
        let terms = terms.into();
        debug_assert_eq!(terms.variables(), 1);
        Self(terms)
    }
}
