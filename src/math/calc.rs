//! Formulas in Rust's own operators. The budget and the first error travel with the value, so
//! `((calc(&x, budget).pow(2) + 1) / 2).done()` needs neither at each step.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::poly::Number;
use crate::math::{Function, Math, Polynomial, Symbol};
use malachite::{Integer, Rational};
use std::ops::{Add, Div, Mul, Neg, Sub};

#[derive(Clone)]
#[must_use]
pub(crate) struct Calc<'a> {
    value: Result<Math>,
    budget: &'a Budget,
}

pub(crate) trait Operand {
    fn into_math(self) -> Result<Math>;
}

macro_rules! operands {
    ($($kind:ty: $convert:expr;)*) => {$(
        impl Operand for $kind {
            fn into_math(self) -> Result<Math> {
                let convert: fn(Self) -> Result<Math> = $convert;
                convert(self)
            }
        }
    )*};
}

operands! {
    Math: Ok;
    &Math: |value| Ok(value.clone());
    Result<Math>: |outcome| outcome;
    Calc<'_>: |calc| calc.value;
    &Calc<'_>: |calc| calc.value.clone();
    &Polynomial: |polynomial| Ok(polynomial.clone().into());
    &Symbol: |symbol| Ok(symbol.clone().into());
    i64: |word| Ok(Number::word(word).into());
    Rational: |rational| Ok(Number::from(rational).into());
    &Rational: |rational| Ok(Number::from(rational.clone()).into());
}

pub(crate) fn calc(value: impl Operand, budget: &Budget) -> Calc<'_> {
    Calc { value: value.into_math(), budget }
}

impl Calc<'_> {
    pub(crate) fn done(self) -> Result<Math> {
        self.value
    }

    fn then(&self, step: impl FnOnce(&Math, &Budget) -> Result<Math>) -> Self {
        let value =
            self.value.as_ref().map_err(Clone::clone).and_then(|value| step(value, self.budget));
        Self { value, budget: self.budget }
    }

    pub(crate) fn pow(&self, exponent: impl Into<Integer>) -> Self {
        self.then(|base, budget| base.pow(&exponent.into(), budget))
    }

    /// To any power.
    pub(crate) fn raised(&self, exponent: impl Operand) -> Self {
        self.then(|base, budget| base.raised(&exponent.into_math()?, budget))
    }

    /// A function of one argument.
    pub(crate) fn apply(&self, function: Function) -> Self {
        self.then(|argument, budget| function.of(std::slice::from_ref(argument), budget))
    }

    pub(crate) fn abs(&self) -> Self {
        self.apply(Function::Abs)
    }

    /// The logarithm of its absolute value.
    pub(crate) fn ln_abs(&self) -> Self {
        self.abs().apply(Function::Ln)
    }

    pub(crate) fn sqrt(&self) -> Self {
        self.apply(Function::Root(2))
    }
}

macro_rules! operators {
    ($($name:ident $method:ident),*) => {$(
        impl<'a, T: Operand> $name<T> for &Calc<'a> {
            type Output = Calc<'a>;

            fn $method(self, other: T) -> Calc<'a> {
                self.then(|value, budget| value.$method(&other.into_math()?, budget))
            }
        }

        impl<T: Operand> $name<T> for Calc<'_> {
            type Output = Self;

            fn $method(self, other: T) -> Self {
                $name::$method(&self, other)
            }
        }
    )*};
}

operators!(Add add, Sub sub, Mul mul, Div div);

impl<'a> Neg for &Calc<'a> {
    type Output = Calc<'a>;

    fn neg(self) -> Calc<'a> {
        self * -1
    }
}

impl Neg for Calc<'_> {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
