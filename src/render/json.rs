//! One JSON object for each result. `docs/command-line.md` lists the fields.
//!
//! Objects are written as they go, because a lazy list may be too long to build first.

use super::Printer;
use super::printer::Printed;
use crate::algebra::Root;
use crate::poly::{Aligned, Polynomial};
use crate::stack::deep;
use crate::value::{Origin, Report, Style, Value};
use malachite::Rational;

impl Printer<'_> {
    pub(super) fn json(&mut self, value: &Value) -> Printed {
        self.push(&format!(r#"{{"kind":"{}""#, kind(value)))?;
        self.field("text")?;
        self.string(|printer| printer.value(value))?;
        match value.unstyled() {
            Value::Math(math) => self.polynomial_fields(&math.polynomial)?,
            Value::Boolean(truth) => self.push(&format!(r#","value":{truth}"#))?,
            Value::Text(text) => {
                self.field("value")?;
                self.string(|printer| printer.push(text))?;
            }
            Value::List(list) => {
                self.field("items")?;
                self.array(list.iter(self.budget), |printer, item| deep(|| printer.json(&item?)))?;
            }
            Value::Report(report) => {
                if let Report::Roots(report) = &**report {
                    self.field("roots")?;
                    self.array(&report.roots, Self::root_object)?;
                }
            }
            _ => {}
        }
        if let Value::Styled(styled) = value {
            self.style_fields(&styled.style)?;
        }
        self.push("}")
    }

    fn polynomial_fields(&mut self, polynomial: &Polynomial) -> Printed {
        if let Some(number) = polynomial.as_number() {
            self.exact_field("value", &number.value())?;
        } else {
            let aligned = Aligned::new([polynomial], self.order, self.budget)?;
            let terms = &aligned.terms[0];
            self.field("variables")?;
            self.array(&*aligned.variables, |printer, name| {
                printer.string(|printer| printer.variable(name))
            })?;
            self.field("terms")?;
            self.array(0..terms.len(), |printer, term| {
                printer.push(r#"{"coefficient":"#)?;
                printer.exact(&terms.coefficient(term).value())?;
                printer.field("exponents")?;
                printer.array(terms.exponents(term), |printer, exponent| {
                    printer.exact(&exponent.into())
                })?;
                printer.push("}")
            })?;
        }
        polynomial
            .modulus()
            .map_or(Ok(()), |modulus| self.exact_field("modulus", &modulus.value().into()))
    }

    fn style_fields(&mut self, style: &Style) -> Printed {
        match style {
            Style::Factored(constant, factors) => {
                self.exact_field("constant", &constant.value())?;
                self.field("factors")?;
                self.array(factors, |printer, (factor, multiplicity)| {
                    printer.push(r#"{"factor":"#)?;
                    printer.json(&Value::math(factor.clone(), Origin::Exact))?;
                    printer.exact_field("multiplicity", &(*multiplicity).into())?;
                    printer.push("}")
                })
            }
            Style::Payment(payment) => {
                self.exact_field("sum", &payment.sum)?;
                self.exact_field("target", &payment.target)
            }
            _ => Ok(()),
        }
    }

    fn root_object(&mut self, root: &Root) -> Printed {
        self.push(&format!(r#"{{"multiplicity":"{}""#, root.multiplicity))?;
        if let Some(exact) = &root.exact {
            self.field("exact")?;
            self.string(|printer| printer.surd(exact, Origin::Exact))?;
        }
        for (name, part) in ["real", "imaginary"].into_iter().zip(root.rounded.iter().flatten()) {
            self.field(name)?;
            self.string(|printer| {
                printer.term_sign(true, part.digits < 0).and_then(|()| printer.rounded(part))
            })?;
        }
        self.push("}")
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
        print: impl FnMut(&mut Self, T) -> Printed,
    ) -> Printed {
        self.push("[")?;
        self.join(items, ",", print)?;
        self.push("]")
    }
}

fn kind(value: &Value) -> &'static str {
    match value {
        Value::Math(math) if math.polynomial.as_number().is_some() => "number",
        Value::Math(_) => "polynomial",
        Value::Boolean(_) => "boolean",
        Value::Text(_) => "string",
        Value::List(_) => "list",
        Value::Styled(styled) => match styled.style {
            Style::Factored(..) => "factorization",
            Style::Payment(_) => "solution",
            _ => kind(&styled.value),
        },
        Value::Report(report) => match **report {
            Report::NoSolution => "no_solution",
            Report::Roots(_) => "roots",
            Report::Plot(_) => "plot",
            Report::Steps(_) => "steps",
        },
        Value::Nothing => "nothing",
    }
}
