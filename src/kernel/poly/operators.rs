//! Rust's operators for the public polynomial types, on values and references alike.

use super::{Horner, Multivariate, Result, Terms};
use crate::base::budget::Budget;
use malachite::Integer;
use std::borrow::Borrow;
use std::ops::{Add, Mul, Neg, Sub};

/// What differs between the operators of the two types.
trait Operand: Sized {
    type Output;

    fn constant_like(&self, n: Integer) -> Self;
    fn output(result: Result<Self>) -> Self::Output;
}

impl Operand for Horner {
    type Output = Self;

    fn constant_like(&self, n: Integer) -> Self {
        Self::c(n)
    }

    fn output(result: Result<Self>) -> Self {
        result.unwrap_or_else(|error| panic!("{error}"))
    }
}

impl Operand for Multivariate {
    type Output = Result<Self>;

    fn constant_like(&self, n: Integer) -> Self {
        self.with_storage(Terms::constant(self.variables.len(), &n.into()))
    }

    fn output(result: Result<Self>) -> Result<Self> {
        result
    }
}

// The left side takes one primitive type, so that the type of a literal there can be inferred.
macro_rules! operators {
    ($poly:ty => $output:ty) => {
        operators!($poly => $output, Add, add, checked_add);
        operators!($poly => $output, Sub, sub, checked_sub);
        operators!($poly => $output, Mul, mul, checked_mul);
    };
    ($poly:ty => $output:ty, $trait:ident, $method:ident, $checked:ident) => {
        operators!($poly => $output, $trait, $method, $checked, $poly, [i64, Integer]);
        operators!($poly => $output, $trait, $method, $checked, &$poly, [i64, Integer]);
    };
    (
        $poly:ty => $output:ty, $trait:ident, $method:ident, $checked:ident,
        $side:ty, [$($integer:ty),*]
    ) => {
        impl $trait<&$poly> for $side {
            type Output = $output;

            fn $method(self, other: &$poly) -> $output {
                <$poly>::output(<$poly>::$checked(self.borrow(), other, &Budget::default()))
            }
        }

        impl $trait<$poly> for $side {
            type Output = $output;

            fn $method(self, other: $poly) -> $output {
                $trait::$method(self, &other)
            }
        }

        impl<N: Into<Integer>> $trait<N> for $side {
            type Output = $output;

            fn $method(self, other: N) -> $output {
                let other = self.constant_like(other.into());
                $trait::$method(self, other)
            }
        }

        $(impl $trait<$side> for $integer {
            type Output = $output;

            fn $method(self, other: $side) -> $output {
                $trait::$method(other.constant_like(self.into()), other)
            }
        })*
    };
}

operators!(Horner => Horner);
operators!(Multivariate => Result<Multivariate>);

impl Neg for &Horner {
    type Output = Horner;

    fn neg(self) -> Horner {
        Horner::new(self.storage().neg())
    }
}

impl Neg for Horner {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}

impl Neg for &Multivariate {
    type Output = Multivariate;

    fn neg(self) -> Multivariate {
        self.with_storage(self.terms.neg())
    }
}

impl Neg for Multivariate {
    type Output = Self;

    fn neg(self) -> Self {
        -&self
    }
}
