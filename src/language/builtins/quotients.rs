//! Built-ins for quotients: their parts and partial fractions.

use super::{Builtin, Call, Group, Slot};
use crate::base::error::Result;
use crate::language::value::{Style, Value};

pub(super) const GROUP: Group = Group {
    title: "quotients",
    builtins: &[
        Builtin::new(
            "numer(r)",
            1..=1,
            "The numerator, with integer coefficients.",
            &["numer(1/x + 1/2)", "numer(6/8)"],
            |call| part(call, 0),
        )
        .of_unknowns(),
        Builtin::new(
            "denom(r)",
            1..=1,
            "The denominator that goes with `numer`.",
            &["denom(1/x + 1/2)"],
            |call| part(call, 1),
        )
        .of_unknowns(),
        Builtin::new(
            "apart(r[, v])",
            1..=2,
            "Prints the partial fractions, over irreducible denominators. It still computes as r.",
            &["apart((x^3 + 2)/(x^2 (x^2 + 1)))", "apart(1/(x^2 - a^2), x)"],
            |call| {
                let r = call.math(0)?;
                let parts = r.apart(&call.variable(1, r.free_variables())?, call.budget)?;
                Ok(call.result(r).styled(Style::PartialFractions(parts)))
            },
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
    ],
};

fn part(call: &Call, which: usize) -> Result<Value> {
    // A fraction has parts, and its residue has none.
    let r = if call.value(0).free_variables().is_empty() { call.plain(0)? } else { call.math(0)? };
    Ok(r.integer_parts(call.order, call.budget)?[which].clone().into())
}
