//! Chooses how a value with functions is written.
//!
//! Its canonical form is one quotient, which is seldom what a person would write. So a few forms are
//! made: a sum with a term for each product of functions, a product of factors, and a sum over a
//! factored denominator. The shortest is taken. In each, powers of one base are merged.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs as _, Pow};

use rustc_hash::FxHashMap;

use super::Function::*;
use super::pieces::Monomial;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::decimal_places;
use crate::kernel::poly::Number;
use crate::math::{
    Applied, Factorisation, Formula, Math, Origin, Polynomial, Symbol, TermSign, VariableOrder,
    calc,
};

/// A longer value is written as a sum, with no search.
const MOST_TERMS: usize = 200;

#[derive(Clone)]
pub(crate) struct Shaper<'a> {
    order: &'a VariableOrder,
    origin: Origin,
    budget: &'a Budget,
    /// The arguments that have been shaped, since each form of a value has them all.
    known: Rc<RefCell<FxHashMap<(Symbol, u8), Formula>>>,
}

/// Whether a term is negative, and the rest of it.
type Signed = (bool, Formula);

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

fn sum_of(mut terms: Vec<Signed>) -> Formula {
    // `1 - x^2` is shorter than `-x^2 + 1`.
    if terms.len() <= 3
        && terms.first().is_some_and(|first| first.0)
        && terms.last().is_some_and(|last| !last.0)
    {
        terms.reverse();
    }
    match terms.len() {
        0 => Formula::ZERO,
        1 if !terms[0].0 => terms.remove(0).1,
        _ => Formula::Sum(
            terms
                .into_iter()
                .map(|(is_negative, term)| {
                    (if is_negative { TermSign::Minus } else { TermSign::Plus }, term)
                })
                .collect(),
        ),
    }
}

fn shortest(forms: Vec<Vec<Signed>>) -> Vec<Signed> {
    forms.into_iter().min_by_key(|terms| sum_of(terms.clone()).size()).unwrap_or_default()
}

impl<'a> Shaper<'a> {
    pub(crate) fn new(order: &'a VariableOrder, origin: Origin, budget: &'a Budget) -> Self {
        Self { order, origin, budget, known: Rc::default() }
    }

    pub(crate) fn shape(&self, value: &Math) -> Result<Formula> {
        self.budget.check()?;
        if value.is_scalar() {
            return Ok(value.clone().also_from(self.origin).into());
        }

        if value.parts().iter().all(|part| part.term_count() == 1) {
            return Ok(sum_of(vec![self.product(value, false)?]));
        }
        let mut forms = vec![self.grouped(value)?];
        if value.term_count() <= MOST_TERMS && value.parts()[1].term_count() > 1 {
            forms.extend(self.by_logarithms(value)?);
        }
        if value.term_count() <= MOST_TERMS
            && (value.has_functions() || value.as_polynomial().is_none() || value.is_irrational())
        {
            forms
                .splice(..0, [vec![self.product(value, true)?], vec![self.product(value, false)?]]);
        }
        Ok(sum_of(shortest(forms)))
    }

    /// With every product of sums multiplied out, as far as the denominator allows.
    pub(crate) fn expanded(&self, value: &Math) -> Result<Formula> {
        Ok(sum_of(self.termwise(value)?))
    }

    pub(crate) fn factored(&self, value: &Math) -> Result<Formula> {
        // `e^(2x) - 1` has factors as a polynomial in `e^x`.
        let mut images = Vec::new();
        for (symbol, own) in value.functions() {
            let Some(exponent) = own.exponent() else { continue };
            let times = exponent.split_multiple(self.budget)?.0.into_numerator();
            if times <= 12u32 {
                images.push((
                    symbol.clone(),
                    own.with_last((calc(exponent, self.budget) / Rational::from(&times)).done()?)?
                        .pow_freely(&times.into(), self.budget)?,
                ));
            }
        }
        Ok(sum_of(vec![self.product(&value.replaced_freely(&images, self.budget)?, true)?]))
    }

    fn sorted(&self, polynomial: &Polynomial) -> Result<Vec<Monomial>> {
        let (mut terms, symbols) =
            (polynomial.monomials(self.budget)?, self.order.sorted(polynomial.generators()));
        if !self.order.declared().is_empty() {
            let exponent = |term: &Monomial, symbol: &Symbol| {
                term.powers.iter().find(|own| own.0 == *symbol).map_or(0, |own| own.1)
            };
            terms.sort_by_cached_key(|term| {
                std::cmp::Reverse(symbols.iter().map(|symbol| exponent(term, symbol)).collect_vec())
            });
        }
        terms.sort_by_key(|term| term.powers.iter().all(|own| own.0.free_variables().is_empty()));
        Ok(terms)
    }

    fn termwise(&self, value: &Math) -> Result<Vec<Signed>> {
        let [above, below] = value.parts();
        if below.term_count() > 1 {
            return Ok(vec![self.product(value, false)?]);
        }
        let mut terms = Vec::new();
        for term in self.sorted(above)? {
            let term = Math::from(term.to_polynomial(self.budget)?)
                .div_freely(&below.clone().into(), self.budget)?;
            match term.is_scalar() && term.is_irrational() {
                true => terms.extend(self.summands_of_scalar(&term)?),
                false => terms.push(self.product(&term, false)?),
            }
        }
        Ok(terms)
    }

    fn summands_of_scalar(&self, scalar: &Math) -> Result<Vec<Signed>> {
        let terms = scalar
            .algebraic("this", self.budget)?
            .split_terms(self.budget)?
            .into_iter()
            .map(Math::from);
        terms.map(|term| self.product(&term, false)).collect()
    }

    /// A term for each product of functions, or several where those are shorter.
    fn grouped(&self, value: &Math) -> Result<Vec<Signed>> {
        let ([above, below], budget) = (value.parts(), self.budget);
        if !value.has_functions() || value.term_count() > MOST_TERMS {
            return self.termwise(value);
        }
        let mut groups = BTreeMap::<_, Vec<Polynomial>>::new();
        for term in above.monomials(budget)? {
            let functions = term
                .powers
                .iter()
                .filter(|own| own.0.as_applied().is_some())
                .map(|(symbol, times)| (symbol.clone(), std::cmp::Reverse(*times)));
            groups.entry(functions.collect_vec()).or_default().push(term.to_polynomial(budget)?);
        }
        let (mut terms, mut constants, mut numbers) = (Vec::new(), Vec::new(), Vec::new());
        for (functions, group) in groups {
            let part = Math::from(Polynomial::sum(&group, budget)?)
                .div_freely(&below.clone().into(), budget)?;
            let mut forms = vec![self.termwise(&part)?];
            if !functions.is_empty() || part.parts()[1].term_count() > 1 {
                forms.extend([vec![self.product(&part, false)?], vec![self.product(&part, true)?]]);
            }
            if let ([variable], None) = (part.generators(), part.as_polynomial())
                && part.parts()[0].degree_in(variable) >= part.parts()[1].degree_in(variable)
                && part.parts()[1].term_count() > 1
            {
                let [whole, _] =
                    part.parts()[0].div_rem(part.parts()[1], self.order, budget)?.map(Math::from);
                forms.push(
                    [self.termwise(&whole)?, vec![self.product(&part.sub(&whole, budget)?, true)?]]
                        .concat(),
                );
            }
            let mut own = shortest(forms);
            if functions.is_empty() && own.last().is_some_and(|last| last.1.is_number()) {
                numbers.extend(own.pop());
            }
            if part.is_constant() && functions.is_empty() {
                numbers.splice(..0, own);
            } else if part.is_constant() {
                constants.extend(own);
            } else {
                terms.extend(own);
            }
        }
        Ok([terms, constants, numbers].concat())
    }

    /// A part for each logarithm or inverse function, which other functions may stand beside.
    fn by_logarithms(&self, value: &Math) -> Result<Option<Vec<Signed>>> {
        let ([above, below], mut groups) = (value.parts(), BTreeMap::<_, Vec<_>>::new());
        let is_outer = |symbol: &Symbol| {
            symbol.as_applied().is_some_and(|own| (Ln..=Atanh).contains(&own.function))
        };
        for term in above.monomials(self.budget)? {
            groups
                .entry(term.powers.iter().filter(|own| is_outer(&own.0)).cloned().collect_vec())
                .or_default()
                .push(term.to_polynomial(self.budget)?);
        }
        if groups.len() < 2 || below.generators().iter().any(is_outer) {
            return Ok(None);
        }
        let part = |group: Vec<Polynomial>| {
            let part = Math::from(Polynomial::sum(&group, self.budget)?)
                .div_freely(&below.clone().into(), self.budget)?;
            Ok(shortest(vec![self.grouped(&part)?, vec![self.product(&part, true)?]]))
        };
        groups.into_values().map(part).flatten_ok().collect::<Result<_>>().map(Some)
    }

    /// One term. What is left above the line stays whole unless it `factors`.
    fn product(&self, value: &Math, factors: bool) -> Result<Signed> {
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
            let (roots, others): (Vec<_>, Vec<_>) = own.into_iter().partition(|own| !matches!(own.1, Formula::Call(function, _) if function > Power) && !matches!(&own.1, Formula::Power(pair) if matches!(pair[0], Formula::Call(function, _) if function > Power)));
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

    /// An argument, which has its own origin.
    fn inside(&self, argument: &Math) -> Result<Formula> {
        let key = (Symbol::applied(Abs, vec![argument.clone()]), argument.origin() as u8);
        if let Some(known) = self.known.borrow().get(&key) {
            return Ok(known.clone());
        }
        let formula = deep(|| Self { origin: argument.origin(), ..self.clone() }.shape(argument))?;
        self.known.borrow_mut().insert(key, formula.clone());
        Ok(formula)
    }

    fn call(&self, Applied { function, arguments, .. }: &Applied) -> Result<Formula> {
        if let ([angle], true) = (&arguments[..], function.is_circular())
            && angle.origin() == Origin::Degrees
        {
            let (turns, rest) = angle.split_turns(self.budget)?;
            let degrees = Formula::Degrees(Box::new(
                Math::new(Number::from((&turns).abs() * Rational::from(180)), Origin::Decimal)
                    .into(),
            ));
            let terms = [
                self.termwise(&rest)?,
                Vec::from_iter((turns != 0).then_some((turns < 0, degrees))),
            ]
            .concat();
            return Ok(Formula::Call(*function, vec![sum_of(terms)]));
        } else if function.is_opaque() {
            return Ok(Formula::Call(
                *function,
                arguments.iter().map(|own| self.inside(own)).try_collect()?,
            ));
        } else if *function == Total {
            return Ok(sum_of(
                arguments.iter().map(|term| self.product(term, false)).try_collect()?,
            ));
        } else if let If(_) = function {
            // The test is written with its number on the right.
            let (numbers, rest): (Vec<_>, Vec<_>) =
                arguments[0].summands(self.budget)?.into_iter().partition(Math::is_constant);
            let sides = [
                Math::sum(&rest, self.budget)?,
                Math::sum(&numbers, self.budget)?.neg(self.budget)?,
            ];
            return Ok(Formula::Call(
                *function,
                sides.iter().chain(&arguments[1..]).map(|own| self.inside(own)).try_collect()?,
            ));
        }
        let is_common =
            *function == Log && arguments[1].to_integer().is_some_and(|base| base == 10);
        let shown = &arguments[..arguments.len() - usize::from(is_common)];
        Ok(Formula::Call(
            *function,
            shown.iter().map(|argument| self.inside(argument)).try_collect()?,
        ))
    }
}
