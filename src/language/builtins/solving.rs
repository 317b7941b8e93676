//! Built-ins for equations and Gröbner bases.

use super::{Builtin, Call, CallForm, Group, MANY};
use crate::base::error::{At, Result};
use crate::language::value::{Style, Value};
use crate::math::{self, Math, Polynomial, TermOrder};

pub(super) const GROUP: Group = Group {
    title: "solving",
    builtins: &[
        Builtin::special(
            "solve(relation, …[, unknowns])",
            1..=MANY,
            "All the solutions of equations, or of inequalities in one unknown. An expression \
             alone equals zero. If unknowns are named, other letters are parameters.",
            &[
                "solve(x^2 = 2x + 1)",
                "solve(x + y = 3, x y = 2)",
                "solve(a x = b, x)",
                "solve(|x - 1| < 3)",
            ],
            CallForm::Solve,
        )
        .of_unknowns(),
        Builtin::new(
            "groebner(list[, order])",
            1..=2,
            "The reduced Gröbner basis, by descending leading term. The order is \"lex\", or \
             \"grevlex\", and the basis remembers it for `rem`.",
            &["groebner([x^2 + y^2 - 1, x - y])"],
            |call| {
                let order = term_order(call, 1)?.unwrap_or_default();
                let basis = math::basis(&polynomials(call, 0)?, order, call.order, call.budget)?;
                Ok(call.list_of(basis.into_iter().map(Value::from))?.styled(Style::Basis(order)))
            },
        )
        .of_unknowns(),
    ],
};

/// `rem(f, list[, order])`.
pub(super) fn rem_by_list(call: &Call) -> Result<Value> {
    let order = term_order(call, 2)?.or(call.value(1).term_order()).unwrap_or_default();
    Ok(call.result(call.polynomial(0)?.rem_by_list(
        &polynomials(call, 1)?,
        order,
        call.order,
        call.budget,
    )?))
}

fn polynomials(call: &Call, index: usize) -> Result<Vec<Polynomial>> {
    let items = call.list(index)?.items(call.budget)?;
    items
        .iter()
        .map(|item| call.bring_in(item).and_then(Math::into_polynomial).at(call.span(index)))
        .collect()
}

fn term_order(call: &Call, index: usize) -> Result<Option<TermOrder>> {
    let named = || call.value(index).to_text().ok().and_then(|name| TermOrder::named(name));
    call.has(index)
        .then(|| {
            named().ok_or_else(|| call.error(index, r#"the order must be "lex" or "grevlex""#))
        })
        .transpose()
}
