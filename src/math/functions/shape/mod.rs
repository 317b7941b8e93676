//! Chooses how a value with functions is written.
//!
//! Its canonical form is one quotient, which is seldom what a person would write. So a few forms
//! are made: a sum with a term for each product of functions, a product of factors, and a sum over
//! a factored denominator. The shortest is taken. In each, powers of one base are merged.

mod product;

use super::Function::*;
use super::pieces::Monomial;
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::math::{
    Applied, Formula, Math, Origin, Polynomial, Symbol, TermSign, VariableOrder, calc,
};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs as _;
use rustc_hash::FxHashMap;
use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::Rc;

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
