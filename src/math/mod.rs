//! Mathematics in named variables: values, and what is done with them.

pub(crate) mod algebra;
pub(crate) mod number_fields;
pub(crate) mod plot;
pub(crate) mod solve;

pub(crate) use algebra::*;
