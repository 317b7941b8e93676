//! One JSON object for each result. `docs/command-line.md` lists the fields.
//!
//! Objects are written as they go, because a lazy list may be too long to build first.

use super::Printer;
use super::printer::Printed;
use crate::algebra::Root;
use crate::math::{Aligned, Factorisation, Origin, Polynomial};
use crate::stack::deep;
use crate::value::{Report, Style, Value};
use malachite::Rational;

impl Printer<'_> {
    pub(super) fn json(&mut self, value: &Value) -> Printed {
        self.open('{', '}')?;
        self.push(&format!(r#""kind":"{}""#, kind(value)))?;
        self.field("text")?;
        self.string(|printer| printer.value(value))?;
        match value.unstyled() {
            Value::Math(math) => self.polynomial_fields(&math.clone().into_polynomial()?)?,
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
        self.close()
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
                printer.open('{', '}')?;
                printer.push(r#""coefficient":"#)?;
                printer.exact(&terms.coefficient(term).value())?;
                printer.field("exponents")?;
                printer.array(terms.exponents(term), |printer, exponent| {
                    printer.exact(&exponent.into())
                })?;
                printer.close()
            })?;
        }
        polynomial
            .coefficients()
            .modulus()
            .map_or(Ok(()), |modulus| self.exact_field("modulus", &modulus.value().into()))
    }

    fn style_fields(&mut self, style: &Style) -> Printed {
        match style {
            Style::Factored(Factorisation { constant, factors }) => {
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
        self.close()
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
        Value::Math(_) | Value::Reduced(_) => "polynomial",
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
