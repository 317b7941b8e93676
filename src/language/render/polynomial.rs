//! Polynomials as sums of terms.

use super::field::is_long_element;
use super::notation::Operator;
use super::printer::Printed;
use super::{Printer, Used, quoted};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::poly::{Number, Terms, Variable};
use crate::language::syntax::{is_product_of_letters, is_variable_name};
use crate::math::functions::Shaper;
use crate::math::{
    Aligned, Applied, Coefficients, Formula, Function, Math, Origin, Polynomial, Symbol,
};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::NegAssign;

impl Printer<'_> {
    pub(super) fn math(&mut self, math: &Math) -> Printed {
        let coefficients = math.coefficients();
        // A saved `3.0` must go on making its quotients print as decimals.
        let marked = self.saving.is_some()
            && math.origin() == Origin::Decimal
            && coefficients.modulus().is_none();
        self.push(if marked { "1.0*(" } else { "" })?;
        self.without_modulus(math)?;
        self.push(if marked { ")" } else { "" })?;
        self.modulus(coefficients.modulus())
    }

    pub(super) fn without_modulus(&mut self, math: &Math) -> Printed {
        if math.has_functions() && self.collecting.is_none() {
            return self.shaped(math, |shaper| shaper.shape(math));
        }
        self.as_quotient(math)
    }

    /// Prints a form of a value that has functions.
    pub(super) fn shaped(
        &mut self,
        math: &Math,
        form: impl FnOnce(Shaper) -> Result<Formula>,
    ) -> Printed {
        let formula = form(self.shaper(math.origin()))?;
        let has_e = self.letters.has_e;
        self.letters.has_e &= !math.depends_on(&Symbol::named("e"));
        let outcome = self.unmixed(math, |printer| printer.formula(&formula, Origin::Exact));
        self.letters.has_e = has_e;
        outcome
    }

    /// In its canonical form.
    pub(super) fn as_quotient(&mut self, math: &Math) -> Printed {
        self.unmixed(math, |printer| match math.as_polynomial() {
            Some(polynomial) => printer.polynomial(polynomial, math.origin()),
            None => printer.quotient(math),
        })
    }

    /// Prints a form of this value, in which `i` has one meaning.
    pub(super) fn unmixed(
        &mut self,
        math: &Math,
        print: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        let has_i = self.letters.has_i
            && math.free_variables().iter().all(|variable| variable.name() != "i");
        self.writing_i(has_i, print)
    }

    /// The terms, without the modulus.
    pub(super) fn polynomial(&mut self, polynomial: &Polynomial, origin: Origin) -> Printed {
        match (polynomial.as_number(), self.collecting.clone()) {
            (Some(number), _) => self.number(number, origin),
            (None, Some(variable)) => self.collected(polynomial, &variable, origin),
            (None, None) => self.expanded(polynomial, origin, true),
        }
    }

    /// Whether it prints with a `+` or a `-` outside all brackets, other than at its start.
    pub(super) fn is_sum(&self, polynomial: &Polynomial) -> Result<bool> {
        Ok(match &self.collecting {
            Some(variable) if polynomial.degree_in(variable) > 0 => {
                polynomial.lowest_in(variable) < polynomial.degree_in(variable)
            }
            _ if let Some(number) = polynomial.as_number() => is_long_element(number),
            _ if polynomial.is_scalar() => self.summands_of(polynomial)?.len() > 1,
            _ => polynomial.term_count() > 1,
        })
    }

    /// `first` tells whether the terms start a sum, or go on with one.
    fn expanded(&mut self, polynomial: &Polynomial, origin: Origin, first: bool) -> Printed {
        let aligned = Aligned::new([polynomial], self.order, self.budget)?;
        let (variables, terms) = (&aligned.variables, &aligned.terms[0]);
        if let Coefficients::Rationals | Coefficients::Residues(_) = aligned.coefficients {
            return self.signed_terms(variables, terms, origin, first);
        }
        for (at, term) in aligned.each_term(self.budget).enumerate() {
            let (coefficient, exponents) = term?;
            let (first, mut summands) = (first && at == 0, self.summands_of(&coefficient)?);
            let powers =
                exponents.into_iter().enumerate().filter(|power| power.1 > 0).collect_vec();
            let rational = coefficient.as_number().cloned().unwrap_or(Number::ONE);
            let rest = Terms::monomial(variables.len(), &rational, &powers);
            if powers.is_empty() {
                self.summands(&summands, origin, first)?;
                continue;
            }
            let is_negative = summands.iter().all(|summand| summand.coefficient < 0);
            self.term_sign(first, is_negative)?;
            if coefficient.as_number().is_none() {
                summands
                    .iter_mut()
                    .filter(|_| is_negative)
                    .for_each(|summand| summand.coefficient.neg_assign());
                self.bracketed(summands.len() > 1, |printer| {
                    printer.summands(&summands, origin, true)
                })?;
                self.operator(Operator::Times)?;
            }
            self.unsigned_term(variables, &rest, 0, origin)?;
        }
        Ok(())
    }

    /// `x^2 + (a + b)*x + a*b`.
    fn collected(&mut self, polynomial: &Polynomial, variable: &Symbol, origin: Origin) -> Printed {
        if polynomial.generators() == std::slice::from_ref(variable) {
            return self.expanded(polynomial, origin, true);
        }
        for (at, (exponent, coefficient)) in
            polynomial.powers_of(variable, self.budget)?.into_iter().enumerate()
        {
            if exponent == 0 {
                return self.expanded(&coefficient, origin, at == 0);
            } else if coefficient.is_scalar() {
                let power =
                    Polynomial::from(variable.clone()).pow(&exponent.into(), self.budget)?;
                self.expanded(&coefficient.mul(&power, self.budget)?, origin, at == 0)?;
                continue;
            }
            let (is_negative, coefficient) = self.without_sign(&coefficient)?;
            self.term_sign(at == 0, is_negative)?;
            self.bracketed(coefficient.term_count() > 1, |printer| {
                printer.expanded(&coefficient, origin, true)
            })?;
            self.operator(Operator::Times)?;
            self.symbol_to(variable, exponent)?;
        }
        Ok(())
    }

    /// Whether it prints with a minus first, and it without that sign.
    pub(super) fn without_sign(&self, polynomial: &Polynomial) -> Result<(bool, Polynomial)> {
        let leading = match &self.collecting {
            Some(variable) => &polynomial.leading_in(variable, self.budget)?,
            None => polynomial,
        };
        let summands = self.summands_of(&leading.leading_coefficient(self.order, self.budget)?)?;
        let is_negative = summands.iter().all(|summand| summand.coefficient < 0);
        Ok((
            is_negative,
            if is_negative { polynomial.neg(self.budget)? } else { polynomial.clone() },
        ))
    }

    pub(super) fn terms(&mut self, variables: &[Symbol], terms: &Terms, origin: Origin) -> Printed {
        if terms.is_zero() {
            return self.push("0");
        }
        self.signed_terms(variables, terms, origin, true)
    }

    fn signed_terms(
        &mut self,
        variables: &[Symbol],
        terms: &Terms,
        origin: Origin,
        first: bool,
    ) -> Printed {
        for term in 0..terms.len() {
            self.term_sign(first && term == 0, *terms.numerator_at(term) < 0)?;
            self.unsigned_term(variables, terms, term, origin)?;
        }
        Ok(())
    }

    pub(super) fn term_sign(&mut self, first: bool, negative: bool) -> Printed {
        self.push(match (first, negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })
    }

    pub(super) fn unsigned_term(
        &mut self,
        variables: &[Symbol],
        terms: &Terms,
        term: usize,
        origin: Origin,
    ) -> Printed {
        let signed = terms.numerator_at(term);
        let (numerator, denominator) = (signed.unsigned_abs_ref(), terms.domain().denominator());
        let mut powers = terms
            .powers(term)
            .map(|(position, exponent)| (&variables[position], exponent))
            .peekable();
        let first = powers.peek().map(|power| power.0);
        if terms.domain().indexed().is_some_and(|field| numerator >= field.value()) {
            let element = terms.coefficient(term);
            self.bracketed(first.is_some() && is_long_element(&element), |printer| {
                printer.number(&element, origin)
            })?;
            first.into_iter().try_for_each(|_| self.operator(Operator::Times))?;
        } else if first.is_none() || numerator != denominator {
            if *denominator == 1u32 {
                self.natural(numerator)?;
            } else {
                self.magnitude(&terms.coefficient(term).value(), origin)?;
            }
            let whole = *denominator == 1u32 || *terms.coefficient(term).denominator() == 1u32;
            match first {
                Some(variable)
                    if is_variable_name(variable.name())
                        && (whole || origin == Origin::Decimal) =>
                {
                    self.operator(Operator::Coefficient)?
                }
                Some(_) => self.operator(Operator::Times)?,
                None => {}
            }
        }
        // Where letters would run together, they must read back as their product.
        let joins = || {
            self.notation.operator(Operator::Coefficient).is_empty()
                && reads_back_joined(variables, terms, term)
        };
        let separator = if joins() { "" } else { self.notation.operator(Operator::Times) };
        self.join(powers, separator, |printer, (variable, exponent)| {
            printer.symbol_to(variable, exponent)
        })
    }

    pub(super) fn symbol(&mut self, symbol: &Symbol) -> Printed {
        self.symbol_to(symbol, 1)
    }

    /// A power of a symbol.
    fn symbol_to(&mut self, symbol: &Symbol, exponent: u64) -> Printed {
        match symbol {
            Symbol::Name(variable) => self.variable(variable)?,
            Symbol::Temporary(called, _) => self.push(&format!("{called}′"))?,
            Symbol::Applied(_) => {
                let (value, outer) = (Math::from(symbol.clone()), self.collecting.take());
                let power =
                    self.shaper(Origin::Exact).shape(&value)?.raised(Number::from(exponent));
                let outcome = match symbol.as_applied() {
                    // The roots in the solutions of a quadratic keep their canonical radicands.
                    Some(Applied { function: Function::Root(2), arguments, .. })
                        if exponent == 1 && !arguments[0].has_functions() =>
                    {
                        self.radical(2, 1, arguments[0].as_variable().is_some(), |printer| {
                            printer.math(&arguments[0])
                        })
                    }
                    _ => self.bracketed(
                        value.involves(&|own| matches!(own, Function::If(_))),
                        |printer| deep(|| printer.formula(&power, Origin::Exact)),
                    ),
                };
                self.collecting = outer;
                return outcome;
            }
        }
        self.exponent(exponent)
    }

    fn variable(&mut self, variable: &Variable) -> Printed {
        if self.saving.is_some_and(|is_free| !is_free(variable.name(), Used::AsVariable)) {
            self.call("poly")?;
            return self.push(&format!("[0, 1], {})", quoted(variable.name())));
        }
        self.push(&self.notation.variable(variable))
    }
}

/// Whether the variables of a term can be written with nothing between them: the letters that run
/// together must make a word that reads as their product.
fn reads_back_joined(variables: &[Symbol], terms: &Terms, term: usize) -> bool {
    let mut word = String::new();
    terms.powers(term).with_position().all(|(place, (position, exponent))| {
        let Symbol::Name(variable) = &variables[position] else { return false };
        word.push_str(variable.name());
        let last = matches!(place, itertools::Position::Last | itertools::Position::Only);
        if exponent == 1 && !last && variable.stem_and_index().1.is_empty() {
            return is_variable_name(variable.name());
        }
        let word = std::mem::take(&mut word);
        is_variable_name(variable.name())
            && (is_variable_name(&word) || is_product_of_letters(&word))
    })
}
