//! The values of functions, such as `sin(x)`, `ln(2)` and `pi`.
//!
//! Each is a further generator of the polynomials and quotients in [`Math`], so cancelling and
//! factoring come with it. Arithmetic applies only the cheap rules in `tidy`. The zero test and
//! `simplify` go further, through `rewrite`.
//!
//! Every rule obeys one law: a result agrees with its input wherever every part of the input is
//! real and defined. Variables are real.

mod along;
mod angles;
mod apply;
mod combine;
mod derivative;
mod digits;
mod domain;
mod enclose;
mod exponentials;
mod inverse_angles;
mod long_sum;
mod periods;
mod pieces;
mod radicals;
mod rewrite;
mod shape;
mod signs;
mod simplify;
mod tidy;
mod zero;

use crate::math::Comparison;
pub(crate) use along::Powers;
pub(crate) use digits::undecided;
pub(crate) use enclose::Encloser;
pub(crate) use long_sum::LongSum;
pub(crate) use pieces::Monomial;
pub(crate) use shape::Shaper;
pub(crate) use signs::{Facts, KnownSign};
use std::cmp::Ordering;
pub(crate) use tidy::no_residue;

/// In the order that their values are written in a product.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Function {
    Pi,
    /// The real root of this index.
    Root(u64),
    Abs,
    Sign,
    /// Of a base and an exponent that is no rational.
    Power,
    Exp,
    Sin,
    Cos,
    Sec,
    Csc,
    Tan,
    Cot,
    Sinh,
    Cosh,
    Sech,
    Csch,
    Tanh,
    Coth,
    Ln,
    /// Of a value and a base.
    Log,
    Asin,
    Acos,
    Atan,
    Asinh,
    Acosh,
    Atanh,
    Floor,
    Ceil,
    Min,
    Max,
    Factorial,
    /// The real (0) or the imaginary (1) part of an algebraic number, kept out of its number field.
    Part(usize),
    /// Of a function, its variable, and two numbers between which it is monotone and changes sign.
    Zero,
    /// Of an integrand, its variable and the ends. An end whose sign is given here is infinite.
    Integral([Option<Ordering>; 2]),
    /// Of the terms of a long sum of numbers.
    Total,
    /// The second argument where the first compares so with zero, and elsewhere the third.
    If(Comparison),
}

impl Function {
    /// The built-in that it is, or is nearest to.
    pub(crate) fn name(self) -> &'static str {
        use Function::*;
        match self {
            Pi => "pi",
            Root(3) => "cbrt",
            Root(_) => "sqrt",
            Abs => "abs",
            Sign => "sign",
            Power => "^",
            Exp => "exp",
            Sin => "sin",
            Cos => "cos",
            Sec => "sec",
            Csc => "csc",
            Tan => "tan",
            Cot => "cot",
            Sinh => "sinh",
            Cosh => "cosh",
            Sech => "sech",
            Csch => "csch",
            Tanh => "tanh",
            Coth => "coth",
            Ln => "ln",
            Log => "log",
            Asin => "asin",
            Acos => "acos",
            Atan => "atan",
            Asinh => "asinh",
            Acosh => "acosh",
            Atanh => "atanh",
            Floor => "floor",
            Ceil => "ceil",
            Min => "min",
            Max => "max",
            Factorial => "factorial",
            Part(0) => "real",
            Part(_) => "imag",
            Zero => "solve",
            Integral(_) => "integrate",
            Total => "sum",
            If(_) => "if",
        }
    }

    /// For those that are typed as a call by their name.
    pub(crate) fn named(name: &str) -> Option<Self> {
        use Function::*;
        let all = [
            Root(2),
            Root(3),
            Abs,
            Sign,
            Exp,
            Sin,
            Cos,
            Sec,
            Csc,
            Tan,
            Cot,
            Sinh,
            Cosh,
            Sech,
            Csch,
            Tanh,
            Coth,
            Ln,
            Log,
            Asin,
            Acos,
            Atan,
            Asinh,
            Acosh,
            Atanh,
        ];
        all.into_iter().find(|own| own.name() == name)
    }

    pub(crate) fn is_circular(self) -> bool {
        (Self::Sin..=Self::Cot).contains(&self)
    }

    pub(crate) fn is_hyperbolic(self) -> bool {
        (Self::Sinh..=Self::Coth).contains(&self)
    }

    /// For one of those, its exponents as a product of powers of the sine and the cosine.
    pub(crate) fn as_sine_and_cosine(self) -> Option<[i64; 2]> {
        use Function::*;
        Some(match self {
            Sin | Sinh => [1, 0],
            Cos | Cosh => [0, 1],
            Sec | Sech => [0, -1],
            Csc | Csch => [-1, 0],
            Tan | Tanh => [1, -1],
            Cot | Coth => [-1, 1],
            _ => return None,
        })
    }

    /// The one of its own six that has these exponents.
    pub(crate) fn kin(self, exponents: [i64; 2]) -> Self {
        use Function::*;
        let six = if self.is_circular() {
            [Sin, Cos, Sec, Csc, Tan, Cot]
        } else {
            [Sinh, Cosh, Sech, Csch, Tanh, Coth]
        };
        six.into_iter().find(|own| own.as_sine_and_cosine() == Some(exponents)).unwrap_or(self)
    }

    /// Whether it is a number whose arguments only say which, and are not to be rewritten.
    pub(crate) fn is_opaque(self) -> bool {
        matches!(self, Self::Part(_) | Self::Zero | Self::Integral(_))
    }

    pub(crate) fn can_jump(self) -> bool {
        matches!(self, Self::Sign | Self::Floor | Self::Ceil | Self::If(_))
    }
}
