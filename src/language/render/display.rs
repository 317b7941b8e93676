//! `Display` for the public types, in the same words as the calculator's.

use super::{Format, Printer, describe_error};
use crate::base::budget::Budget;
use crate::base::error::Error;
use crate::kernel::poly::{Horner, Multivariate, Terms, Variable, VariableOrder};
use crate::math::Origin;
use std::fmt;

fn write_terms(f: &mut fmt::Formatter<'_>, variables: &[Variable], terms: &Terms) -> fmt::Result {
    let (order, budget) =
        (VariableOrder::ALPHABETICAL, Budget::default().with_max_memory(u64::MAX));
    let text = Printer::new(Format::Text, &order, &budget).capture(|printer| {
        printer.terms(variables, terms, Origin::Exact)?;
        printer.modulus(terms.domain().modulus())
    });
    f.pad(&text.map_err(|_| fmt::Error)?)
}

/// The variable is called `x`.
impl fmt::Display for Horner {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, &[Variable::new("x")], self.storage())
    }
}

impl fmt::Display for Multivariate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_terms(f, self.variable_list(), self.storage())
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&describe_error(self, usize::MAX, |_, text| text.into()))
    }
}
