//! Random formulas in x, with their values in floating point.

use fastrand::Rng;
use std::fmt;

type Function = (&'static str, fn(f64) -> f64);

const FUNCTIONS: [Function; 13] = [
    ("sin", f64::sin),
    ("cos", f64::cos),
    ("tan", f64::tan),
    ("exp", f64::exp),
    ("ln", f64::ln),
    ("sqrt", f64::sqrt),
    ("cbrt", f64::cbrt),
    ("abs", f64::abs),
    ("asin", f64::asin),
    ("acos", f64::acos),
    ("atan", f64::atan),
    ("sinh", f64::sinh),
    ("tanh", f64::tanh),
];

pub enum Formula {
    X,
    Integer(i32),
    Power(Box<Formula>, i32),
    Operation(char, Box<[Formula; 2]>),
    Call(Function, Box<Formula>),
}

impl Formula {
    pub fn random(random: &mut Rng, depth: u8) -> Self {
        let inner = |random: &mut Rng| Self::random(random, depth - 1);
        match if depth == 0 { random.u8(..3) } else { random.u8(2..14) } {
            0 => Self::Integer(random.i32(1..4)),
            1 | 2 => Self::X,
            3 | 4 => Self::Power(inner(random).into(), [2, 2, 3, -1][random.usize(..4)]),
            5..=9 => Self::Operation(
                ['+', '-', '*', '/'][random.usize(..4)],
                [inner(random), inner(random)].into(),
            ),
            _ => Self::Call(FUNCTIONS[random.usize(..FUNCTIONS.len())], inner(random).into()),
        }
    }

    /// `None` where a part is not real, or is so large or small that rounding could mislead.
    pub fn at(&self, x: f64) -> Option<f64> {
        let value = match self {
            Self::X => x,
            Self::Integer(n) => f64::from(*n),
            Self::Power(base, exponent) => base.at(x)?.powi(*exponent),
            Self::Call((_, function), argument) => function(argument.at(x)?),
            Self::Operation(sign, pair) => {
                let (a, b) = (pair[0].at(x)?, pair[1].at(x)?);
                match sign {
                    '+' => a + b,
                    '-' => a - b,
                    '*' => a * b,
                    _ => a / b,
                }
            }
        };
        (1e-4..1e4).contains(&value.abs()).then_some(value)
    }

    pub fn slope_at(&self, x: f64) -> Option<f64> {
        let quotient = |step: f64| Some((self.at(x + step)? - self.at(x - step)?) / (2.0 * step));
        let (coarse, fine) = (quotient(1e-5)?, quotient(1e-6)?);
        ((coarse - fine).abs() < 1e-6 * (1.0 + fine.abs())).then_some(fine)
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::X => write!(f, "x"),
            Self::Integer(n) => write!(f, "{n}"),
            Self::Power(base, exponent) => write!(f, "({base})^({exponent})"),
            Self::Call((name, _), argument) => write!(f, "{name}({argument})"),
            Self::Operation(sign, pair) => write!(f, "({} {sign} {})", pair[0], pair[1]),
        }
    }
}
