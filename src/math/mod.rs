//! Mathematics in named variables: values, and what is done with them.

pub(crate) mod algebra;
pub(crate) mod calc;
pub(crate) mod calculus;
pub(crate) mod formula;
pub(crate) mod functions;
pub(crate) mod matrices;
pub(crate) mod number_fields;
pub(crate) mod plot;
pub(crate) mod solve;
pub(crate) mod statistics;
pub(crate) mod working;
pub(crate) mod zeros;

pub(crate) use algebra::*;
pub(crate) use calc::{Calc, calc};
pub(crate) use formula::{Formula, Joint, TermSign};
pub(crate) use functions::Function;
