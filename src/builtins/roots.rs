use super::{Builtin, Call, Group, Slot};
use crate::error::Result;
use crate::value::{Report, Roots, Value};
use malachite::base::num::conversion::traits::SaturatingFrom;

const DEFAULT_DIGITS: u64 = 10;

pub(super) const GROUP: Group = Group {
    title: "roots",
    builtins: &[
        Builtin::new(
            "roots(p[, digits])",
            "Reports every root, the real ones first. Rational and quadratic roots are exact; the \
             others are correctly rounded, to 10 significant digits by default.",
            &["roots((2x - 1)^2 (x^2 - 2))", "roots(x^3 - x - 1, 5)", "roots(x^2 + 1 mod 5)"],
            roots,
        )
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "rational_roots(p)",
            "The different rational roots as a list, ascending. Modulo a prime they are residues.",
            &["rational_roots(2x^3 - x^2 - 2x + 1)"],
            |call| {
                let p = call.univariate(0)?;
                if p.is_zero() {
                    return Err(call.error(0, "every number is a root of the zero polynomial"));
                }
                let roots = p.rational_roots(call.budget)?;
                call.list_of(roots.into_iter().map(|root| call.result(root)))
            },
        ),
    ],
};

fn roots(call: &mut Call) -> Result<Value> {
    let polynomial = call.univariate(0)?;
    let variable = polynomial.first_variable();
    let digits = if call.has(1) { u64::saturating_from(&call.integer(1)?) } else { DEFAULT_DIGITS };
    if digits == 0 {
        return Err(call.error(1, "the number of digits must be at least 1"));
    }
    let roots =
        if polynomial.is_zero() { Vec::new() } else { polynomial.roots(digits, call.budget)? };
    Ok(Report::Roots(Roots { polynomial, variable, digits, origin: call.origin(), roots }).into())
}
