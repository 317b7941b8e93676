//! Built-ins that print and construct Horner forms.

use super::{Builtin, Call, Group, Slot};
use crate::base::error::{Error, Result};
use crate::language::value::{Style, Value};
use crate::math::{Polynomial, Symbol, refuse_generator};

pub(super) const GROUP: Group = Group {
    title: "Horner form",
    builtins: &[
        Builtin::new(
            "horner(p)",
            1..=1,
            "Prints p as a chain of `S`, `X` and `C`. It still computes as p.",
            &["horner(2x^5 + 3x^2 - x + 5)"],
            |call| styled(call, Style::Horner),
        )
        .of_unknowns(),
        Builtin::new(
            "nested(p)",
            1..=1,
            "Prints p with the brackets of Horner's rule. It still computes as p.",
            &["nested(5x^2 - 3x + 7)"],
            |call| styled(call, Style::Nested),
        )
        .of_unknowns(),
        Builtin::new("S(n, p)", 2..=2, "n + x·p.", &["S(7, S(-3, C(5)))"], |call| {
            let parts = [constant(call, "S")?, times_x(call, "S", 1, 1)?];
            Ok(call.result(Polynomial::sum(&parts, call.budget)?))
        })
        .of_unknowns(),
        Builtin::new("X(p[, count])", 1..=2, "x·p, or x^count·p.", &["X(C(2), 100)"], |call| {
            let count = if call.has(1) { call.exponent(1)? } else { 1 };
            let product = times_x(call, "X", 0, count)?;
            Ok(call.result(product))
        })
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new("C(n)", 1..=1, "The constant n.", &["C(5)"], |call| {
            let n = constant(call, "C")?;
            Ok(call.result(n))
        })
        .of_unknowns(),
    ],
};

fn styled(call: &mut Call, style: Style) -> Result<Value> {
    let p = call.univariate(0)?;
    if p.to_horner().is_none() {
        return Err(call.error(0, "the Horner form has no irrational coefficients"));
    } else if let (Style::Horner, Some(modulus)) = (&style, p.coefficients().modulus()) {
        refuse_generator(modulus, &Symbol::named("x"))?;
    }
    Ok(call.result(p).styled(style))
}

/// An argument of a constructor, whose name is also a variable's.
fn operand(call: &mut Call, name: &str, index: usize) -> Result<Polynomial> {
    let p = call.polynomial(index)?;
    if p.free_variables().contains(&Symbol::named(name)) {
        let inside = call.quote(index);
        return Err(Error::new(format!(
            "`{name}({inside})` is ambiguous: `{name}` is a variable and a Horner constructor"
        ))
        .with_hint(format!("write `{name}*({inside})` to multiply")));
    }
    Ok(p)
}

fn constant(call: &mut Call, name: &str) -> Result<Polynomial> {
    let n = operand(call, name, 0)?;
    if !n.is_scalar() {
        return Err(call
            .result(n)
            .mismatch("a number")
            .with_hint(format!("write `{name}*(…)` to multiply"))
            .at(call.span(0)));
    }
    Ok(n)
}

fn times_x(call: &mut Call, name: &str, index: usize, count: u64) -> Result<Polynomial> {
    let (p, x) = (operand(call, name, index)?, Symbol::named("x"));
    if p.free_variables().iter().any(|variable| *variable != x) {
        return Err(
            call.error(index, "the Horner constructors take polynomials in the variable x only")
        );
    }
    p.mul(&Polynomial::from(x).pow(&count.into(), call.budget)?, call.budget)
}
