//! Balls round a real value, with its variables in given balls.

use super::Function;
use super::Function::*;
use crate::base::error::{Error, ErrorKind};
use crate::base::stack::deep;
use crate::kernel::combinatorics;
use crate::kernel::real::{Enclosed, Precision, Real, Unknown};
use crate::math::calculus::enclose_integral;
use crate::math::zeros::enclose_zero;
use crate::math::{Applied, Math, Polynomial, Symbol};
use itertools::Itertools;
use malachite::Integer;
use rustc_hash::FxHashMap;
use std::cmp::Ordering;

pub(crate) struct Encloser<'a> {
    precision: Precision<'a>,
    known: FxHashMap<Symbol, Real>,
    /// Whether a function may jump within the balls.
    pub(crate) may_jump: bool,
    /// Whether only the points at which the value is defined count.
    keeps_to_domain: bool,
}

impl<'a> Encloser<'a> {
    pub(crate) fn new(
        precision: Precision<'a>,
        point: impl IntoIterator<Item = (Symbol, Real)>,
    ) -> Self {
        Self {
            precision,
            known: point.into_iter().collect(),
            may_jump: false,
            keeps_to_domain: false,
        }
    }

    /// For a ball that reaches the edge of the domain, where a root or an arcsine ends.
    pub(crate) fn within_domain(self) -> Self {
        Self { keeps_to_domain: true, ..self }
    }

    /// For a monotone function, at the ends of the part of a ball that lies in its domain.
    fn at_edge(&self, function: Function, x: &Real) -> Option<[Real; 2]> {
        let (least, most) = match function {
            _ if !self.keeps_to_domain => return None,
            Root(index) if index % 2 == 0 => (Real::ZERO, None),
            Asin | Acos => (Real::ONE.neg(), Some(Real::ONE)),
            Acosh => (Real::ONE, None),
            _ => return None,
        };
        let is_below = |a: &Real, b: &Real| a.to_rational() < b.to_rational();
        Some(x.ends().map(|end| match &most {
            Some(most) if is_below(most, &end) => most.clone(),
            _ if is_below(&end, &least) => least.clone(),
            _ => end,
        }))
    }

    /// Of a value whose coefficients are real.
    pub(crate) fn value(&mut self, value: &Math) -> Enclosed {
        let [above, below] = value.parts();
        let top = self.polynomial(above)?;
        if below.is_scalar() { Ok(top) } else { self.precision.div(&top, &self.polynomial(below)?) }
    }

    fn polynomial(&mut self, polynomial: &Polynomial) -> Enclosed {
        let (p, mut sum) = (self.precision, Real::ZERO);
        if polynomial.is_scalar() {
            return self.scalar(polynomial);
        }
        for term in polynomial.monomials(p.budget).map_err(|error| self.halted(&error))? {
            let mut product = self.scalar(&term.coefficient)?;
            for (symbol, exponent) in &term.powers {
                product = p.mul(&product, &p.pow(&self.symbol(symbol)?, *exponent)?)?;
            }
            sum = p.add(&sum, &product);
        }
        Ok(sum)
    }

    /// An algebraic number fails to be enclosed only for want of time or memory.
    fn halted(&self, error: &Error) -> Unknown {
        match (error.kind(), self.precision.budget.check()) {
            (ErrorKind::Limit | ErrorKind::Interrupted, Err(halt)) => halt.into(),
            _ => Unknown::Huge,
        }
    }

    fn scalar(&self, scalar: &Polynomial) -> Enclosed {
        let p = self.precision;
        match scalar.as_number() {
            Some(number) => p.rational(&number.value()),
            None => Math::from(scalar.clone())
                .algebraic("this", p.budget)
                .and_then(|own| own.enclosed_part(0, p.bits, p.budget))
                .map_err(|error| self.halted(&error)),
        }
    }

    pub(crate) fn symbol(&mut self, symbol: &Symbol) -> Enclosed {
        if let Some(known) = self.known.get(symbol) {
            return Ok(known.clone());
        }
        self.precision.budget.check()?;
        let value = deep(|| self.applied(symbol.as_applied().ok_or(Unknown::Undefined)?))?;
        self.known.insert(symbol.clone(), value.clone());
        Ok(value)
    }

    fn opaque(&self, function: Function, arguments: &[Math]) -> Enclosed {
        let p = self.precision;
        let outcome = match function {
            Part(part) => arguments[0]
                .algebraic("this", p.budget)
                .and_then(|own| own.enclosed_part(part, p.bits, p.budget))
                .map(Ok),
            Integral(infinite) => enclose_integral(arguments, infinite, p),
            _ => enclose_zero(arguments, p),
        };
        outcome.map_err(|error| self.halted(&error))?
    }

    fn applied(&mut self, Applied { function, arguments, .. }: &Applied) -> Enclosed {
        let p = self.precision;
        let Some(first) = arguments.first() else { return p.pi() };
        if function.is_opaque() {
            return self.opaque(*function, arguments);
        }
        let x = &self.value(first)?;
        let Some([low, high]) = self.at_edge(*function, x) else {
            return self.at(function, x, arguments);
        };
        Ok(p.hull(&self.at(function, &low, arguments)?, &self.at(function, &high, arguments)?))
    }

    /// With its first argument in a ball.
    fn at(&mut self, function: &Function, x: &Real, arguments: &[Math]) -> Enclosed {
        let (p, one) = (self.precision, &Real::ONE);
        let less_square = |x: &Real| p.mul(&p.sub(one, x), &p.add(one, x));
        let asin = |x: &Real| {
            Ok::<_, Unknown>(
                p.atan(&p.div(x, &p.add(one, &p.root(&less_square(x)?, 2)?))?)?.shifted(1),
            )
        };
        let monotone =
            |f: &dyn Fn(&Real) -> Enclosed| if x.accuracy() < 16 { p.at_ends(x, f) } else { f(x) };
        match function {
            Pi | Part(_) | Zero | Integral(_) => Err(Unknown::Undefined),
            Root(index) => p.root(x, *index),
            Abs => Ok(x.abs()),
            Exp => p.exp(x),
            Ln => p.ln(x),
            Log => p.div(&p.ln(x)?, &p.ln(&self.value(&arguments[1])?)?),
            Power => power(x, &self.value(&arguments[1])?, p),
            Sin | Cos | Sec | Csc | Tan | Cot | Sinh | Cosh | Sech | Csch => {
                let pair = if function.is_circular() { p.sin_cos(x)? } else { sinh_cosh(x, p)? };
                let part = |wanted| {
                    pair.iter()
                        .zip(function.as_sine_and_cosine().unwrap_or_default())
                        .find(|own| own.1 == wanted)
                        .map(|own| own.0)
                };
                let above = part(1).unwrap_or(one);
                part(-1).map_or_else(|| Ok(above.clone()), |below| p.div(above, below))
            }
            Tanh => monotone(&|x| tanh(x, p)),
            Coth => p.div(one, &monotone(&|x| tanh(x, p))?),
            Asin => monotone(&asin),
            Acos => Ok(p.sub(&p.pi()?.shifted(-1), &monotone(&asin)?)),
            Atan => p.atan(x),
            Asinh => monotone(&|x| {
                let size = p.ln(&p.add(&x.abs(), &p.root(&p.add(&p.pow(x, 2)?, one), 2)?))?;
                Ok(if x.sign() == Some(Ordering::Less) { size.neg() } else { size })
            }),
            Acosh => monotone(&|x| p.ln(&p.add(x, &p.root(&less_square(x)?.neg(), 2)?))),
            Atanh => monotone(&|x| Ok(p.ln(&p.div(&p.add(one, x), &p.sub(one, x))?)?.shifted(-1))),
            Sign | Floor | Ceil => {
                let step = |end: &Real| match function {
                    Sign => Ok(Real::from(end.sign().map_or(0, |sign| sign as i8))),
                    _ if end.magnitude() > p.bits as i64 => Err(Unknown::Wide),
                    Floor => Ok(end.floor().into()),
                    _ => Ok(Real::from(-end.neg().floor())),
                };
                let value = p.at_ends(x, step)?;
                self.may_jump |= !value.is_exact();
                Ok(value)
            }
            Min | Max => arguments[1..].iter().try_fold(x.clone(), |best, other| {
                let other = self.value(other)?;
                let gap = p.sub(&best, &other).abs();
                Ok(p.add(&p.add(&best, &other), &if *function == Min { gap.neg() } else { gap })
                    .shifted(-1))
            }),
            Total => arguments[1..]
                .iter()
                .try_fold(x.clone(), |sum, term| Ok(p.add(&sum, &self.value(term)?))),
            Factorial => {
                let n = whole(x)?.and_then(|n| u64::try_from(&n).ok()).ok_or(Unknown::Undefined)?;
                let exact = combinatorics::factorial(
                    Some(n).filter(|&n| n < 100_000).ok_or(Unknown::Huge)?,
                    p.budget,
                )
                .map_err(|_| Unknown::Huge)?;
                Ok(p.round(&exact.into()))
            }
            If(comparison) => {
                let truths =
                    x.ends().map(|end| end.sign().is_some_and(|sign| comparison.holds_for(sign)));
                let branches: Vec<Real> = truths
                    .into_iter()
                    .dedup()
                    .map(|holds| self.value(&arguments[if holds { 1 } else { 2 }]))
                    .try_collect()
                    .map_err(|error| {
                        if error == Unknown::Undefined && truths[0] != truths[1] {
                            Unknown::Wide
                        } else {
                            error
                        }
                    })?;
                self.may_jump |= branches.len() > 1;
                Ok(if let [a, b] = &branches[..] { p.hull(a, b) } else { branches[0].clone() })
            }
        }
    }
}

/// The integer that it is exactly, or `None` if it holds none.
fn whole(x: &Real) -> Enclosed<Option<Integer>> {
    if x.magnitude() > 1 << 20 {
        return Err(Unknown::Huge);
    }
    let [low, high] = x.ends();
    match -low.neg().floor() <= high.floor() {
        false => Ok(None),
        true if x.is_exact() => Ok(Some(x.floor())),
        true => Err(Unknown::Wide),
    }
}

/// A negative base is taken only to an integer.
fn power(base: &Real, exponent: &Real, p: Precision) -> Enclosed {
    match (base.sign(), exponent.sign()) {
        (Some(Ordering::Equal), Some(Ordering::Greater)) => Ok(Real::ZERO),
        (Some(Ordering::Equal), Some(Ordering::Equal)) => Ok(Real::ONE),
        (Some(Ordering::Less), _) => {
            let is_odd = whole(exponent)?.ok_or(Unknown::Undefined)?.trailing_zeros() == Some(0);
            power(&base.neg(), exponent, p).map(|size| if is_odd { size.neg() } else { size })
        }
        _ => p.exp(&p.mul(&p.more(16).ln(base)?, exponent)?),
    }
}

fn tanh(x: &Real, p: Precision) -> Enclosed {
    let (bits, one) = (p.bits as i64, Real::ONE);
    if p.sub(&x.abs(), &bits.into()).sign() == Some(Ordering::Greater) {
        let size = p.add(&one, &Real::ONE.shifted(-bits).either_sign());
        return Ok(if x.sign() == Some(Ordering::Less) { size.neg() } else { size });
    }
    let [above, below] = sinh_cosh(x, p)?;
    p.div(&above, &below)
}

fn sinh_cosh(x: &Real, p: Precision) -> Enclosed<[Real; 2]> {
    let (up, down) = (p.exp(x)?, p.exp(&x.neg())?);
    Ok([p.sub(&up, &down).shifted(-1), p.add(&up, &down).shifted(-1)])
}
