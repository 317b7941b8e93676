//! Values in a style: Horner forms and solutions of `change`, and the way to the others.

use super::field::is_long_element;
use super::notation::{Fence, Operator};
use super::printer::Printed;
use super::{Format, Printer};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::poly::{Form, Horner, Number};
use crate::language::value::{List, Payment, Radix, Style, Styled, Value};
use crate::math::{Formula, Math, PartialFractions, Symbol, Univariate, VariableOrder};
use crate::money::change::Problem;
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::Abs;

/// A longer run of `X` prints with its count.
const LONGEST_RUN: u64 = 8;

impl Printer<'_> {
    pub(super) fn styled(&mut self, Styled { value, style }: &Styled) -> Printed {
        match (style, value) {
            (Style::Horner | Style::Nested, Value::Math(math)) => {
                self.chain(math, matches!(style, Style::Nested))
            }
            (Style::Factored(..), Value::Math(math))
                if math.has_functions() && !math.is_irrational() =>
            {
                self.shaped(math, |shaper| shaper.factored(math))
            }
            (Style::Expanded, Value::Math(math)) => {
                self.shaped(math, |shaper| shaper.expanded(math))
            }
            (Style::Rounded { parts, has_exponent }, _) => self
                .signed_parts(parts, if *has_exponent { Self::scientific } else { Self::rounded }),
            (Style::Factored(factored, _), Value::Math(math)) => {
                self.unmixed(math, |printer| printer.factored(factored, math))
            }
            (Style::PartialFractions(parts), Value::Math(math)) => self
                .collected_by(&parts.variable, |printer| {
                    printer.unmixed(math, |printer| printer.partial_fractions(parts, math))
                }),
            (Style::Collected(variable), Value::Math(math)) => {
                self.collected_by(variable, |printer| printer.math(math))
            }
            (Style::Powers { variable, centre, is_ascending }, Value::Math(math)) => {
                let formula = Formula::of_powers(
                    math,
                    Univariate { variable, budget: self.budget },
                    centre,
                    *is_ascending,
                )?;
                self.shaped(math, |_| Ok(formula))
            }
            (Style::Squares(first), Value::Math(math)) => {
                let order = VariableOrder::new(
                    first.iter().chain(self.order.declared()).unique().cloned().collect(),
                );
                let formula = Formula::of_squares(math, &order, self.budget)?;
                self.formula(&formula, math.origin())
            }
            (Style::Features(features), _) => self.features(features),
            (Style::Roots(roots), _) => self.roots(roots),
            (Style::Solved(solutions), _) => {
                self.writing_i(true, |printer| printer.solutions(solutions))
            }
            (Style::Literal(radix), Value::Math(math)) => self.literals(math, *radix),
            (Style::Verbatim | Style::Latex(_), Value::Text(text)) => {
                self.push(&super::visible(text))
            }
            (Style::Payment(payment), _) => self.payment(payment, value),
            (Style::Payments(..), Value::List(list)) => {
                self.lines(list.iter(self.budget), |printer, item| printer.value(&item?))
            }
            _ => self.value(value),
        }
    }

    /// An expression that gives the value in its style again.
    pub(super) fn styled_recipe(&mut self, Styled { value, style }: &Styled) -> Printed {
        let (calls, value): (&[&str], _) = match style {
            Style::Horner => (&["horner"], value),
            Style::Nested => (&["nested"], value),
            Style::Factored(_, numbers) if numbers.is_empty() => (&["factor"], value),
            Style::Factored(_, numbers) => {
                let numbers = List::collect(
                    numbers.iter().map(|number| Ok(number.clone().into())),
                    self.budget,
                )?;
                return self.call_recipe("factor", [value, &numbers.into()]);
            }
            Style::PartialFractions(PartialFractions { variable, .. }) => {
                return self.call_recipe("apart", [value, &variable.clone().into()]);
            }
            Style::Collected(variable) => {
                return self.call_recipe("collect", [value, &variable.clone().into()]);
            }
            Style::Roots(roots) => {
                return self.call_recipe(
                    "roots",
                    [&roots.of.clone().into(), &Value::number(roots.digits)],
                );
            }
            Style::Solved(solutions) => return self.solutions_recipe(&solutions.problem),
            Style::Basis(order) => {
                return self.call_recipe("groebner", [value, &Value::Text(order.name().into())]);
            }
            Style::Literal(Radix::Hexadecimal) => (&["hex"], value),
            Style::Literal(Radix::Octal) => (&["oct"], value),
            Style::Literal(Radix::Binary) => (&["bin"], value),
            Style::Expanded => (&["expand"], value),
            Style::Squares(None) => (&["complete_square"], value),
            Style::Squares(Some(first)) => {
                return self.call_recipe("complete_square", [value, &first.clone().into()]);
            }
            Style::Features(features) => {
                return self.study_recipe(features.builtin, &features.study);
            }
            Style::Powers { variable, centre, is_ascending } => {
                let ring = Univariate { variable, budget: self.budget };
                if !is_ascending {
                    return self
                        .call_recipe("collect", [value, &(ring.x() - centre).done()?.into()]);
                }
                self.call("taylor")?;
                self.value(value)?;
                self.push(&format!(", {}, {variable} = ", ring.degree(value.to_math()?)))?;
                self.math(centre)?;
                return self.push(")");
            }
            Style::Rounded { parts, has_exponent } => {
                let digits = parts
                    .iter()
                    .map(|part| part.digits.unsigned_abs_ref().to_string().len())
                    .max()
                    .unwrap_or(1);
                return self.call_recipe(
                    if *has_exponent { "scientific" } else { "approx" },
                    [value, &Value::number(digits)],
                );
            }
            Style::Verbatim => (&[], value),
            // Under another order of the variables, only the string itself is the same value.
            Style::Latex(original) => {
                match Printer::new(Format::Latex, self.order, self.budget).text(original)? {
                    again if *again == **value.to_text()? => (&["latex"], original),
                    _ => (&[], value),
                }
            }
            Style::Payments(problem, places) => {
                return self.problem_recipe("all ", problem, *places);
            }
            Style::Payment(payment) => return self.payment_recipe(payment, value),
        };
        calls.iter().try_for_each(|builtin| self.call(builtin))?;
        deep(|| self.value(value))?;
        self.push(&")".repeat(calls.len()))
    }

    fn call_recipe(&mut self, builtin: &str, arguments: [&Value; 2]) -> Printed {
        self.call(builtin)?;
        self.join(arguments, ", ", Self::value)?;
        self.push(")")
    }

    fn chain(&mut self, math: &Math, nested: bool) -> Printed {
        let polynomial = math.clone().into_polynomial()?;
        let Some(horner) = polynomial.to_horner() else { return self.math(math) };
        let variable = &polynomial.first_variable();
        if nested {
            self.nested(&horner, variable, math)?;
        } else if variable.name() == "x" {
            self.constructors(&horner, math)?;
        } else {
            // The constructors are in x, and what is printed must read back as an equal value.
            self.words("eval")?;
            self.push("(")?;
            self.constructors(&horner, math)?;
            self.push(", ")?;
            self.symbol(variable)?;
            self.push(")")?;
        }
        self.modulus(math.coefficients().modulus())
    }

    fn constructors(&mut self, horner: &Horner, whole: &Math) -> Printed {
        let mut closings = Vec::new();
        let mut tail = horner.chain();
        loop {
            match tail.form() {
                Form::C(n) => {
                    self.push("C(")?;
                    self.number(&coefficient_of(whole, n), whole.origin())?;
                    self.push(")")?;
                    break;
                }
                Form::S(n, rest) => {
                    self.push("S(")?;
                    self.number(&coefficient_of(whole, n), whole.origin())?;
                    self.push(", ")?;
                    closings.push(1);
                    tail = rest;
                }
                Form::X(_) => {
                    let run;
                    (run, tail) = tail.skip_xs();
                    self.push(&"X(".repeat(if run > LONGEST_RUN { 1 } else { run as usize }))?;
                    closings.push(run);
                }
            }
        }
        closings.into_iter().rev().try_for_each(|run| match run {
            ..=LONGEST_RUN => self.push(&")".repeat(run as usize)),
            _ => self.push(&format!(", {run})")),
        })
    }

    /// `7 + x*(-3 + x*5)`, with a power of x for each run of `X`.
    fn nested(&mut self, horner: &Horner, variable: &Symbol, whole: &Math) -> Printed {
        if horner.is_zero() {
            return self.push("0");
        }
        let (mut reached, mut open) = (0, 0);
        for (coefficient, exponent) in horner.terms().rev() {
            let (last, is_negative) = (exponent == horner.degree(), coefficient < 0);
            let coefficient = coefficient_of(whole, coefficient);
            if exponent > 0 {
                self.symbol(variable)?;
                self.exponent(exponent - reached)?;
                let bracket = !last || is_negative || is_long_element(&coefficient);
                self.operator(if bracket { Operator::Times } else { Operator::Dot })?;
                self.push(if bracket { "(" } else { "" })?;
                open += usize::from(bracket);
            }
            self.number(&coefficient, whole.origin())?;
            self.push(if last { "" } else { " + " })?;
            reached = exponent;
        }
        self.push(&")".repeat(open))
    }

    fn payment(&mut self, payment: &Payment, items: &Value) -> Printed {
        let Payment { sum, target, places, ways } = payment;
        let items = items.to_list()?;
        self.amount(sum, *places)?;
        self.push(" = ")?;
        if items.len(self.budget)? == 0u32 {
            self.words("(no items)")?;
        }
        self.join(items.iter(self.budget), " + ", |printer, item| {
            printer.amount(&item?.to_rational()?, *places)
        })?;
        if sum != target {
            self.fenced(Fence::Remark, |printer| {
                printer.amount(&(sum - target).abs(), *places)?;
                printer.words(if sum < target { " short of " } else { " over " })?;
                printer.amount(target, *places)
            })?;
        }
        if *ways > 1u32 {
            self.fenced(Fence::Remark, |printer| {
                printer.natural(ways)?;
                printer.words(" ways")
            })?;
        }
        Ok(())
    }

    /// The problem whose only solution is all of the items.
    fn payment_recipe(&mut self, payment: &Payment, items: &Value) -> Printed {
        let items = items.to_list()?.to_vec(self.budget)?;
        let amounts: Result<Vec<_>> = items.iter().map(|item| item.to_rational()).collect();
        let problem = Problem::new(amounts?, payment.target.clone())
            .items(items.len() as u64..=items.len() as u64)
            .within((&payment.sum - &payment.target).abs());
        self.problem_recipe("", &problem, payment.places)
    }

    fn problem_recipe(&mut self, mode: &str, problem: &Problem, places: Option<u64>) -> Printed {
        let (reuse, items, within) = problem.options();
        self.push(&format!("(change {mode}["))?;
        self.join(problem.amounts(), ", ", |printer, amount| printer.amount(amount, places))?;
        self.push("] ")?;
        self.amount(problem.target(), places)?;
        self.push(if reuse { ", reuse" } else { "" })?;
        self.push(&format!(", items {}..{}, within {within})", items.start(), items.end()))
    }
}

/// The Horner form holds a residue as its index.
fn coefficient_of(whole: &Math, held: Rational) -> Number {
    match whole.coefficients().modulus() {
        Some(modulus) => modulus.number(held.into_numerator().into()),
        None => held.into(),
    }
}
