//! `Display` for the public types, in the same words as the calculator's.

use super::printer::Printed;
use super::{Format, Printer, describe_error};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::kernel::poly::{Horner, Multivariate, Terms};
use crate::math::{Formula, Math, Origin, Symbol, VariableOrder};
use std::fmt;

fn write_text(
    f: &mut fmt::Formatter<'_>,
    print: impl FnOnce(&mut Printer) -> Printed,
) -> fmt::Result {
    let (order, budget) =
        (VariableOrder::ALPHABETICAL, Budget::default().with_max_memory(u64::MAX));
    // `format!` panics at an error, and a message is of use without the value that it quotes.
    f.pad(Printer::new(Format::Text, &order, &budget).capture(print).as_deref().unwrap_or("…"))
}

fn write_terms(f: &mut fmt::Formatter<'_>, variables: &[Symbol], terms: &Terms) -> fmt::Result {
    write_text(f, |printer| {
        printer.terms(variables, terms, Origin::Exact)?;
        printer.modulus(terms.domain().modulus())
    })
}

/// The variable is called `x`.
impl fmt::Display for Horner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, &[Symbol::named("x")], self.storage())
    }
}

impl fmt::Display for Multivariate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, &Vec::from_iter(self.variables().map(Symbol::named)), self.storage())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&describe_error(self, usize::MAX, |_, text| text.into()))
    }
}

/// For messages.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_text(f, |printer| printer.symbol(self))
    }
}

/// For messages, and without its modulus.
impl fmt::Display for Math {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_text(f, |printer| printer.without_modulus(self))
    }
}

impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_text(f, |printer| printer.formula(self, Origin::Exact))
    }
}
