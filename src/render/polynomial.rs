//! Polynomials as sums of terms.

use super::printer::Printed;
use super::{Format, Printer, quoted};
use crate::math::{Aligned, Coefficients, Math, Origin, Polynomial};
use crate::poly::{Terms, Variable};
use crate::syntax::unicode::subscript;
use crate::syntax::{is_product_of_letters, is_variable_name};
use itertools::Itertools;

impl Printer<'_> {
    pub(super) fn math(&mut self, math: &Math) -> Printed {
        let coefficients = math.coefficients();
        // A saved `3.0` must go on making its quotients print as decimals.
        let marked = self.saving.is_some()
            && math.origin() == Origin::Decimal
            && coefficients.modulus().is_none();
        self.push(if marked { "1.0*(" } else { "" })?;
        self.polynomial(&math.clone().into_polynomial()?, math.origin())?;
        self.push(if marked { ")" } else { "" })?;
        self.modulus(coefficients.modulus())
    }

    /// The terms, without the modulus.
    pub(super) fn polynomial(&mut self, polynomial: &Polynomial, origin: Origin) -> Printed {
        if let Some(number) = polynomial.as_number() {
            return self.rational(&number.value(), origin);
        }
        let aligned = Aligned::new([polynomial], self.order, self.budget)?;
        match aligned.coefficients {
            Coefficients::Rationals | Coefficients::Residues(_) => {
                self.terms(&aligned.variables, &aligned.terms[0], origin)
            }
        }
    }

    pub(super) fn terms(
        &mut self,
        variables: &[Variable],
        terms: &Terms,
        origin: Origin,
    ) -> Printed {
        if terms.is_zero() {
            return self.push("0");
        }
        for term in 0..terms.len() {
            self.term_sign(term == 0, terms.numerators()[term] < 0)?;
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
        variables: &[Variable],
        terms: &Terms,
        term: usize,
        origin: Origin,
    ) -> Printed {
        let (numerator, denominator) =
            (terms.numerators()[term].unsigned_abs_ref(), terms.domain().denominator());
        let mut powers = terms
            .powers(term)
            .map(|(position, exponent)| (&variables[position], exponent))
            .peekable();
        let first = powers.peek().map(|power| power.0);
        if first.is_none() || numerator != denominator {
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
                    self.choose("*", "", " ")?
                }
                Some(_) => self.choose("*", "·", " ")?,
                None => {}
            }
        }
        let separator = match self.format {
            Format::Text | Format::Json => "*",
            Format::Latex => " ",
            Format::Unicode if reads_back_joined(variables, terms, term) => "",
            Format::Unicode => "·",
        };
        self.join(powers, separator, |printer, (variable, exponent)| {
            printer.variable(variable)?;
            printer.exponent(exponent)
        })
    }

    pub(super) fn variable(&mut self, variable: &Variable) -> Printed {
        let name = variable.name();
        match self.format {
            _ if self.saving.is_some_and(|is_free| !is_free(name)) => {
                self.call("poly")?;
                self.push(&format!("[0, 1], {})", quoted(name)))
            }
            Format::Unicode if is_variable_name(name) => {
                let (stem, index) = variable.stem_and_index();
                self.push(&[stem, &subscript(index)].concat())
            }
            Format::Latex => self.push(&super::latex::variable(variable)),
            _ => self.push(name),
        }
    }
}

/// Whether the variables of a term can be written with nothing between them: the letters that run
/// together must make a word that reads as their product.
fn reads_back_joined(variables: &[Variable], terms: &Terms, term: usize) -> bool {
    let mut word = String::new();
    terms.powers(term).with_position().all(|(place, (position, exponent))| {
        let variable = &variables[position];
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
