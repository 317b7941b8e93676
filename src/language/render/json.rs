//! One JSON object for each result. `docs/command-line.md` lists the fields.
//!
//! Objects are written as they go, because a lazy list may be too long to build first.

use super::Printer;
use super::printer::Printed;
use crate::base::stack::deep;
use crate::kernel::Decimal;
use crate::kernel::poly::Modulus;
use crate::kernel::poly::ring::Residues;
use crate::language::value::{Report, Style, Value};
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::solve::{Coordinate, End, Set, Solutions};
use crate::math::{Aligned, Factorisation, Math, Origin, Polynomial, Root, Symbol};
use malachite::Rational;

impl Printer<'_> {
    pub(super) fn json(&mut self, value: &Value) -> Printed {
        self.open('{', '}')?;
        self.push(&format!(r#""kind":"{}""#, kind(value)))?;
        self.field("text")?;
        self.string(|printer| printer.value(value))?;
        match value.unstyled() {
            _ if value.is_solution_set() => {}
            Value::Math(math) => self.unmixed(math, |printer| printer.math_fields(math))?,
            Value::Boolean(truth) => self.push(&format!(r#","value":{truth}"#))?,
            Value::Report(report) if let Report::Working(working) = &**report => {
                let lines = self.lines_of(working)?;
                self.field("lines")?;
                self.array(lines, |printer, [text, reason]| {
                    printer.open('{', '}')?;
                    printer.push(r#""text":"#)?;
                    printer.string(|printer| printer.push(&text))?;
                    printer.field("reason")?;
                    printer.string(|printer| printer.push(&reason))?;
                    printer.close()
                })?;
            }
            Value::Field(field) => {
                self.exact_field("characteristic", &field.value().into())?;
                self.exact_field("size", &field.size().into())?;
            }
            Value::Text(text) => {
                self.field("value")?;
                self.string(|printer| printer.push(text))?;
            }
            Value::List(list) => {
                if list.is_matrix()
                    && let Some(Value::List(row)) = list.get(&0u8.into(), self.budget)?
                {
                    self.exact_field("rows", &list.len(self.budget)?.into())?;
                    self.exact_field("columns", &row.len(self.budget)?.into())?;
                }
                self.field("items")?;
                self.array(list.iter(self.budget), |printer, item| deep(|| printer.json(&item?)))?;
            }
            _ => {}
        }
        if let Value::Styled(styled) = value {
            self.style_fields(&styled.style)?;
        }
        self.close()
    }

    fn math_fields(&mut self, math: &Math) -> Printed {
        if math.has_functions() {
            self.field("variables")?;
            self.array(&self.order.sorted(math.free_variables()), |printer, name| {
                printer.string(|printer| printer.symbol(name))
            })?;
            return self.digit_fields(math);
        }
        match math.as_polynomial() {
            Some(polynomial) => self.polynomial_fields(polynomial)?,
            None => {
                let parts = math.integer_parts(self.order, self.budget)?;
                for (name, part) in ["numerator", "denominator"].into_iter().zip(parts) {
                    self.field(name)?;
                    self.json(&part.into())?;
                }
            }
        }
        math.coefficients().modulus().map_or(Ok(()), |modulus| self.modulus_field(modulus))
    }

    fn modulus_field(&mut self, modulus: &Modulus) -> Printed {
        if modulus.galois().is_none() {
            return self.exact_field("modulus", &modulus.value().into());
        }
        self.field("field")?;
        self.string(|printer| printer.field_name(modulus))
    }

    fn polynomial_fields(&mut self, polynomial: &Polynomial) -> Printed {
        if let Some(number) = polynomial.as_number() {
            return self.exact_field("value", &number.value());
        } else if polynomial.is_scalar() {
            return self.digit_fields(&polynomial.clone().into());
        }
        let aligned = Aligned::new([polynomial], self.order, self.budget)?;
        self.field("variables")?;
        self.array(&*aligned.variables, |printer, name| {
            printer.string(|printer| printer.symbol(name))
        })?;
        self.field("terms")?;
        self.array(aligned.each_term(self.budget), |printer, term| {
            let (coefficient, exponents) = term?;
            printer.open('{', '}')?;
            printer.push(r#""coefficient":"#)?;
            printer.string(|printer| printer.polynomial(&coefficient, Origin::Exact))?;
            printer.field("exponents")?;
            printer.array(exponents, |printer, exponent| printer.exact(&exponent.into()))?;
            printer.close()
        })
    }

    fn style_fields(&mut self, style: &Style) -> Printed {
        match style {
            Style::Factored(Factorisation { constant, factors }, _) => {
                self.field("constant")?;
                self.string(|printer| printer.polynomial(constant, Origin::Exact))?;
                self.field("factors")?;
                self.array(factors, |printer, (factor, multiplicity)| {
                    printer.open('{', '}')?;
                    printer.push(r#""factor":"#)?;
                    printer.json(&factor.clone().into())?;
                    printer.exact_field("multiplicity", &(*multiplicity).into())?;
                    printer.close()
                })
            }
            Style::Roots(report) => {
                self.field("roots")?;
                self.array(&report.roots, Self::root_object)
            }
            Style::Solved(solutions) => {
                self.writing_i(true, |printer| printer.solution_fields(solutions))
            }
            Style::Payment(payment) => {
                self.exact_field("sum", &payment.sum)?;
                self.exact_field("target", &payment.target)
            }
            _ => Ok(()),
        }
    }

    fn root_object(&mut self, root: &Root) -> Printed {
        self.open('{', '}')?;
        self.push(&format!(r#""multiplicity":"{}""#, root.multiplicity))?;
        self.root_fields(root)?;
        self.close()
    }

    fn root_fields(&mut self, root: &Root) -> Printed {
        if let Some(exact) = root.exact() {
            self.field("exact")?;
            self.string(|printer| printer.exact_root(exact, Origin::Exact))?;
        }
        root.rounded.iter().try_for_each(|parts| self.rounded_fields(parts))
    }

    fn solution_fields(&mut self, solutions: &Solutions) -> Printed {
        let unknowns = &solutions.problem.unknowns;
        self.field("unknowns")?;
        self.array(unknowns, |printer, unknown| printer.string(|printer| printer.symbol(unknown)))?;
        match &solutions.set {
            Set::Points(points) => {
                self.field("solutions")?;
                self.array(points, |printer, point| {
                    printer.array(unknowns.iter().zip(point), Self::coordinate_object)
                })?;
            }
            Set::Intervals(intervals) => {
                self.field("intervals")?;
                self.array(intervals, |printer, ends| printer.array(ends, Self::end_object))?;
            }
        }
        if let Some(period) = &solutions.period {
            self.field("period")?;
            self.string(|printer| printer.math(period))?;
        }
        if !solutions.conditions.is_empty() {
            self.field("conditions")?;
            self.array(&solutions.conditions, |printer, own| {
                printer.string(|printer| printer.formula(own, Origin::Exact))
            })?;
        }
        self.field("nonzero")?;
        self.array(&solutions.assumed, |printer, polynomial| {
            printer.string(|printer| printer.without_modulus(&polynomial.clone().into()))
        })?;
        solutions.problem.relation.modulus().map_or(Ok(()), |modulus| self.modulus_field(&modulus))
    }

    fn coordinate_object(&mut self, (unknown, coordinate): (&Symbol, &Coordinate)) -> Printed {
        self.open('{', '}')?;
        self.push(r#""unknown":"#)?;
        self.string(|printer| printer.symbol(unknown))?;
        match coordinate {
            Coordinate::Root(root) => self.root_fields(root)?,
            Coordinate::Free => self.push(r#","any":true"#)?,
            Coordinate::Family(family, _) => {
                self.field("exact")?;
                self.string(|printer| printer.math(&family.start))?;
                self.digit_fields(&family.start)?;
                self.field("period")?;
                self.string(|printer| printer.math(&family.period))?;
            }
            Coordinate::Value(value) => {
                self.field("exact")?;
                self.string(|printer| printer.exact_coordinate(coordinate, Origin::Exact))?;
                self.digit_fields(value)?;
            }
        }
        self.close()
    }

    fn end_object(&mut self, end: &Option<End>) -> Printed {
        let Some(End { value, is_included }) = end else { return self.push("null") };
        self.open('{', '}')?;
        self.push(&format!(r#""included":{is_included},"exact":"#))?;
        self.string(|printer| printer.math(value))?;
        self.digit_fields(value)?;
        self.close()
    }

    /// For an irrational number, and nothing for anything else.
    fn digit_fields(&mut self, math: &Math) -> Printed {
        if math.is_scalar() && math.is_irrational() {
            self.rounded_fields(&math.digits(DEFAULT_DIGITS, self.budget)?)?;
        } else if math.has_functions()
            && let Some(parts) = self.quick_digits(math)?
        {
            self.rounded_fields(&parts)?;
        }
        Ok(())
    }

    fn rounded_fields(&mut self, parts: &[Decimal; 2]) -> Printed {
        ["real", "imaginary"].into_iter().zip(parts).try_for_each(|(name, part)| {
            self.field(name)?;
            self.string(|printer| {
                printer.term_sign(true, part.digits < 0).and_then(|()| printer.rounded(part))
            })
        })
    }

    fn open(&mut self, opener: char, closer: char) -> Printed {
        self.closers.push(closer);
        self.push(opener.encode_utf8(&mut [0; 4]))
    }

    fn close(&mut self) -> Printed {
        let closer = self.closers.split_off(self.closers.len() - 1);
        self.append(&closer)
    }

    fn field(&mut self, name: &str) -> Printed {
        self.push(&format!(r#","{name}":"#))
    }

    fn exact_field(&mut self, name: &str, value: &Rational) -> Printed {
        self.field(name)?;
        self.exact(value)
    }

    fn exact(&mut self, value: &Rational) -> Printed {
        self.string(|printer| printer.rational(value, Origin::Exact))
    }

    fn string(&mut self, contents: impl FnOnce(&mut Self) -> Printed) -> Printed {
        self.push("\"")?;
        self.escaping = true;
        contents(self)?;
        self.escaping = false;
        self.push("\"")
    }

    fn array<T>(
        &mut self,
        items: impl IntoIterator<Item = T>,
        mut print: impl FnMut(&mut Self, T) -> Printed,
    ) -> Printed {
        self.open('[', ']')?;
        self.join(items, ",", |printer, item| {
            print(printer, item).and_then(|()| printer.make_room())
        })?;
        self.close()
    }
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Math(math) if math.as_number().is_some() => "number",
        Value::Math(math) if math.is_scalar() => "algebraic",
        Value::Math(math) if math.has_functions() => "expression",
        Value::Math(math) if math.as_polynomial().is_none() => "quotient",
        Value::Math(_) | Value::Reduced(_) => "polynomial",
        Value::Boolean(_) => "boolean",
        Value::Text(_) => "string",
        Value::List(list) if list.is_matrix() => "matrix",
        Value::List(_) => "list",
        Value::Field(_) => "field",
        Value::Styled(styled) => match styled.style {
            Style::Factored(..) => "factorization",
            Style::Payment(_) => "solution",
            Style::Roots(_) => "roots",
            Style::Features(ref features) => features.builtin,
            Style::Solved(_) => "solutions",
            _ => kind(&styled.value),
        },
        Value::Report(report) => match **report {
            Report::NoSolution => "no_solution",
            Report::Endless => "nothing",
            Report::Plot(_) => "plot",
            Report::Working(_) => "steps",
        },
        Value::Infinite(_) => "infinity",
        Value::Nothing => "nothing",
    }
}
