//! One term of a value, as factors above and below a line, with the powers of each base merged.

use super::{Shaper, Signed, sum_of};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::decimal_places;
use crate::kernel::poly::Number;
use crate::math::functions::Function::*;
use crate::math::{Factorisation, Formula, Math, Origin, Polynomial, calc};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs as _, Pow};

/// The factors above and below a line, each with its rank among the kinds of factor.
#[derive(Default)]
struct Product {
    sides: [Vec<(u8, Formula)>; 2],
    is_negative: bool,
}

const NUMBER: u8 = 0;
const CONSTANT: u8 = 1;
const LETTER: u8 = 2;
const BRACKET: u8 = 3;
const FUNCTION: u8 = 4;

impl Product {
    fn put(&mut self, rank: u8, base: Formula, exponent: Rational) {
        let size = (&exponent).abs();
        let factor = match (u64::try_from(size.denominator_ref()), *size.numerator_ref() == 1u32) {
            (Ok(index @ (2 | 3)), true) => Formula::Call(Root(index), vec![base]),
            _ => base.raised(Number::from(size)),
        };
        if exponent != 0 {
            self.sides[usize::from(exponent < 0)].push((rank, factor));
        }
    }

    fn finish(self) -> Signed {
        let [above, below] = self.sides.map(|side| {
            Formula::product(side.into_iter().sorted_by_key(|own| own.0).map(|own| own.1))
        });
        (self.is_negative, above.over(below))
    }
}

impl Shaper<'_> {
    /// One term. What is left above the line stays whole unless it `factors`.
    pub(super) fn product(&self, value: &Math, factors: bool) -> Result<Signed> {
        let (budget, mut product) = (self.budget, Product::default());
        if value.is_zero() {
            return Ok((false, Formula::ZERO));
        }
        let mut parts = value.parts().map(Clone::clone);
        let mut exponentials: Vec<(Option<Math>, Math)> = Vec::new();
        for (symbol, own) in value.functions().rev() {
            let times =
                i128::from(parts[0].lowest_in(symbol)) - i128::from(parts[1].lowest_in(symbol));
            for part in &mut parts {
                let lowest = part.lowest_in(symbol);
                *part = part.map_exponents_in(symbol, |exponent| exponent - lowest, budget)?;
            }
            let times = Rational::from(times);
            match (own.function, &own.arguments[..]) {
                _ if times == 0 => {}
                (Exp | Power, [.., exponent]) => {
                    let base = (own.function == Power).then(|| own.arguments[0].clone());
                    let exponent = (calc(exponent, budget) * times).done()?;
                    match exponentials.iter_mut().find(|known| {
                        known
                            .0
                            .as_ref()
                            .zip(base.as_ref())
                            .map_or(known.0.is_none() && base.is_none(), |(a, b)| {
                                a.is_written_like(b)
                            })
                    }) {
                        Some(known) => known.1 = known.1.add(&exponent, budget)?,
                        None => exponentials.push((base, exponent)),
                    }
                }
                (Root(index), [radicand]) => {
                    let exponent = times / Rational::from(index)
                        + Rational::from(self.take_out(radicand, &mut parts)?);
                    product.put(
                        if radicand.as_variable().is_some() && exponent > 1 {
                            LETTER
                        } else {
                            FUNCTION
                        },
                        self.inside(radicand)?,
                        exponent,
                    );
                }
                (Abs, [inside])
                    if let Some(rest) =
                        parts[1].try_div(&inside.parts()[0].pow(&2.into(), budget)?, budget)?
                        && inside.as_polynomial().is_some() =>
                {
                    parts[1] = rest;
                    product.put(FUNCTION, self.call(own)?, times - Rational::from(2));
                }
                _ => product.put(
                    if own.arguments.is_empty() { CONSTANT } else { FUNCTION },
                    self.call(own)?,
                    times,
                ),
            }
        }
        product.sides.iter_mut().for_each(|side| side.reverse());
        let functions = std::mem::take(&mut product.sides);
        for (base, exponent) in exponentials.into_iter().rev() {
            self.put_power(&mut product, base, exponent, &mut parts)?;
        }
        for (side, own) in product.sides.iter_mut().zip(functions) {
            let is_function = |factor: &Formula| {
                let base = if let Formula::Power(pair) = factor { &pair[0] } else { factor };
                matches!(base, Formula::Call(function, _) if *function > Power)
            };
            let (roots, others): (Vec<_>, Vec<_>) =
                own.into_iter().partition(|own| !is_function(&own.1));
            *side = [roots, std::mem::take(side), others].concat();
        }
        self.put_polynomials(&mut product, &parts, factors)?;
        Ok(product.finish())
    }

    /// How often a base divides the numerator, less how often it divides the denominator.
    fn take_out(&self, base: &Math, parts: &mut [Polynomial; 2]) -> Result<i64> {
        let ([top, bottom], budget, mut times) = (base.parts(), self.budget, 0);
        // `x·sqrt(2x)` is plainer than `(2x)^(3/2)/2`.
        let is_plain = top.term_count() > 1 && bottom.is_scalar()
            || top.is_power_of_symbol() && top.total_degree() == 1 && bottom.is_scalar();
        if let (Some(symbol), true) = (base.as_variable(), is_plain) {
            for (part, sign) in parts.iter_mut().zip([1, -1]) {
                let lowest = part.lowest_in(symbol);
                (*part, times) = (
                    part.map_exponents_in(symbol, |exponent| exponent - lowest, budget)?,
                    times + sign * lowest as i64,
                );
            }
            return Ok(times);
        }
        for (side, sign) in [(1, -1), (0, 1)]
            .into_iter()
            .filter(|&(side, _)| !base.is_scalar() && (side == 1 || is_plain))
        {
            while let Some((own, other)) =
                parts[side].try_div(top, budget)?.zip(parts[1 - side].try_div(bottom, budget)?)
            {
                (parts[side], parts[1 - side], times) = (own, other, times + sign);
            }
        }
        Ok(times)
    }

    fn put_power(
        &self,
        product: &mut Product,
        base: Option<Math>,
        mut exponent: Math,
        parts: &mut [Polynomial; 2],
    ) -> Result<()> {
        let budget = self.budget;
        let rank = if exponent.is_constant() && base.is_none() { CONSTANT } else { FUNCTION };
        let Some(base) = base else {
            match exponent
                .to_rational()
                .filter(|own| *own.denominator_ref() <= 2u32 && self.origin != Origin::Decimal)
            {
                Some(own) => product.put(rank, Formula::EULER, own),
                None => product.put(rank, Formula::EULER.raised(self.inside(&exponent)?), 1.into()),
            }
            return Ok(());
        };
        let scalar = Math::from(parts[0].leading_coefficient(self.order, budget)?)
            .div(&parts[1].leading_coefficient(self.order, budget)?.into(), budget)?;
        let mut whole = self.take_out(&base, parts)?;
        if let (Some(base), Some(scalar)) =
            (base.to_integer().filter(|base| *base > 1), scalar.to_rational().map(|own| own.abs()))
        {
            let own = (-4i64..=4)
                .find(|&own| {
                    Rational::from(&base).pow(own) == scalar
                        && parts.iter().all(|part| part.term_count() == 1)
                })
                .unwrap_or(0);
            (whole, parts[0]) = (
                own,
                parts[0].mul(&Number::from(base).pow(&(-own).into(), budget)?.into(), budget)?,
            );
        }
        exponent = (calc(exponent, budget) + whole).done()?;
        let is_below = exponent.split_multiple(budget)?.0 < 0
            && (exponent.term_count() == 1 || base.is_constant());
        let exponent = if is_below { exponent.neg(budget)? } else { exponent };
        product.put(
            rank,
            self.inside(&base)?.raised(self.inside(&exponent)?),
            if is_below { -1 } else { 1 }.into(),
        );
        Ok(())
    }

    fn put_polynomials(
        &self,
        product: &mut Product,
        parts: &[Polynomial; 2],
        factors: bool,
    ) -> Result<()> {
        let budget = self.budget;
        let (mut scalar, mut brackets) = (calc(1, budget), Vec::new());
        for (part, sign) in parts.iter().zip([1, -1]) {
            let Factorisation { constant, factors: found } = match factors || sign < 0 {
                true => part.rough_factors(self.order, budget)?,
                false => part.plain_factors(self.order, budget)?,
            };
            scalar = scalar * calc(&constant, budget).pow(sign);
            let (letters, sums): (Vec<_>, Vec<_>) =
                found.into_iter().partition(|own| own.0.as_variable().is_some());
            let place = |own: &(Polynomial, i64)| {
                self.order
                    .declared()
                    .iter()
                    .position(|known| known == &own.0.generators()[0])
                    .unwrap_or(usize::MAX)
            };
            letters.into_iter().sorted_by_key(place).for_each(|(letter, times)| {
                product.put(LETTER, letter.into(), (sign * times).into())
            });
            brackets.extend(sums.into_iter().map(|(sum, times)| (Math::from(sum), sign * times)));
        }
        let (mut multiple, surd) = scalar.done()?.split_multiple(budget)?;
        for (sum, times) in brackets {
            let mut terms = deep(|| self.grouped(&sum))?;
            // A sign outside goes into a bracket that has one to spare.
            let is_all_negative = terms.iter().all(|term| term.0);
            if is_all_negative
                || multiple < 0
                    && times % 2 != 0
                    && terms.iter().any(|term| term.0)
                    && terms.len() <= 3
                    && (terms[0].0 || terms[terms.len() - 1].0)
            {
                terms.iter_mut().for_each(|term| term.0 ^= true);
                multiple = if times % 2 == 0 { multiple } else { -multiple };
            }
            product.put(
                if sum.has_functions() && !sum.is_constant() { FUNCTION + 1 } else { BRACKET },
                sum_of(terms),
                times.into(),
            );
        }
        product.is_negative = multiple < 0;
        let multiple = multiple.abs();
        if self.origin == Origin::Decimal && decimal_places(&multiple).is_some() {
            product.put(
                NUMBER,
                Math::new(Number::from(multiple), Origin::Decimal).into(),
                1.into(),
            );
        } else {
            let (above, below) = multiple.into_numerator_and_denominator();
            product.put(NUMBER, Number::from(above).into(), 1.into());
            product.put(NUMBER, Number::from(below).into(), (-1).into());
        }
        product.put(NUMBER, surd.into(), 1.into());
        Ok(())
    }
}
