//! The chain rule, over the generators of a value.

use super::Function::*;
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::math::{Applied, Comparison, Math, Symbol, calc};
use itertools::Itertools;

const MAX_ORDER: u64 = 100_000;

impl Math {
    pub(crate) fn derivative(
        &self,
        variable: &Symbol,
        order: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let mut value = self.clone();
        for done in 0..order {
            let inner = value
                .functions()
                .filter(|(symbol, _)| symbol.free_variables().contains(variable))
                .collect_vec();
            if inner.is_empty() {
                return value.partial_derivative(variable, order - done, budget);
            }
            if order > MAX_ORDER {
                return Err(Error::limit(
                    "a derivative of a function has a limit of order 100,000",
                ));
            }
            let mut terms = vec![value.partial_derivative(variable, 1, budget)?];
            for (symbol, applied) in inner {
                let slope = deep(|| applied.derivative(symbol, variable, budget))?;
                terms.push(
                    value
                        .partial_derivative_freely(symbol, 1, budget)?
                        .mul_freely(&slope, budget)?,
                );
            }
            value = Self::sum(&terms, budget)?;
        }
        Ok(value)
    }
}

impl Applied {
    fn derivative(&self, symbol: &Symbol, variable: &Symbol, budget: &Budget) -> Result<Math> {
        let slope = |at: usize| calc(self.arguments[at].derivative(variable, 1, budget), budget);
        let (own, u) = (calc(symbol, budget), calc(&self.arguments[0], budget));
        let of = |function| u.apply(function);
        let outer = match self.function {
            Pi | Part(_) | Zero | Integral(_) | Total | Sign | Floor | Ceil => {
                return Ok(Math::ZERO);
            }
            Root(index) => own / (&u * index as i64),
            Abs => own / &u,
            Exp => own,
            Sin => of(Cos),
            Cos => -of(Sin),
            Sec => own * of(Tan),
            Csc => -own * of(Cot),
            Tan => of(Sec).pow(2),
            Cot => -of(Csc).pow(2),
            Sinh => of(Cosh),
            Cosh => of(Sinh),
            Sech => -own * of(Tanh),
            Csch => -own * of(Coth),
            Tanh => of(Sech).pow(2),
            Coth => -of(Csch).pow(2),
            Ln => u.pow(-1),
            Asin => (-u.pow(2) + 1).sqrt().pow(-1),
            Acos => -(-u.pow(2) + 1).sqrt().pow(-1),
            Atan => (u.pow(2) + 1).pow(-1),
            Asinh => (u.pow(2) + 1).sqrt().pow(-1),
            Acosh => (u.pow(2) - 1).sqrt().pow(-1),
            Atanh => (-u.pow(2) + 1).pow(-1),
            Log => {
                let base = calc(&self.arguments[1], budget);
                return ((slope(0) / u - own * slope(1) / &base) / base.apply(Ln)).done();
            }
            Power => {
                let exponent = calc(&self.arguments[1], budget);
                let [by_base, by_exponent] =
                    [0, 1].map(|at| self.arguments[at].depends_on(variable));
                let first = if by_base {
                    u.raised(&exponent - 1) * &exponent * slope(0)
                } else {
                    calc(0, budget)
                };
                return if by_exponent { first + own * of(Ln) * slope(1) } else { first }.done();
            }
            If(_) => {
                return self.function.of(&[u.done()?, slope(1).done()?, slope(2).done()?], budget);
            }
            Min | Max => {
                let rest = self.function.of(&self.arguments[1..], budget)?;
                let wins =
                    if self.function == Min { Comparison::Less } else { Comparison::Greater };
                return If(wins).of(
                    &[(u - &rest).done()?, slope(0).done()?, rest.derivative(variable, 1, budget)?],
                    budget,
                );
            }
            Factorial => {
                return Err(Error::new(
                    "a factorial is defined only at integers, so it has no derivative",
                ));
            }
        };
        (outer * slope(0)).done()
    }
}

impl Math {
    /// Of y by x, along the curve on which this is zero.
    pub(crate) fn implicit_derivative(
        &self,
        [y, x]: [&Symbol; 2],
        order: u64,
        budget: &Budget,
    ) -> Result<Self> {
        let by = |value: &Self, variable| calc(value.derivative(variable, 1, budget), budget);
        let slope = (-by(self, x) / by(self, y)).done()?;
        (0..order).try_fold(y.clone().into(), |value: Self, _| {
            (by(&value, x) + by(&value, y) * &slope).done()
        })
    }
}
