use super::{Builtin, Call, Group};
use crate::error::Result;
use crate::poly::{Aligned, Number, PolyError, Polynomial};
use crate::value::Value;
use malachite::base::num::arithmetic::traits::DivModEuclidean;

pub(super) const GROUP: Group = Group {
    title: "division",
    builtins: &[
        Builtin::new(
            "divmod(f, g)",
            "[q, r] with f = q·g + r. Two integers divide as integers, with 0 ≤ r < abs(g). With \
             several variables, division is by leading terms in printing order.",
            &["divmod(x^3 + 1, x - 2)", "divmod(-7, 2)"],
            |call| {
                let division = divide(call)?;
                call.list_of(division.map(|part| call.result(part)))
            },
        ),
        Builtin::new("quo(f, g)", "The quotient of `divmod`.", &["quo(x^2, 3x + 1)"], |call| {
            let [quotient, _] = divide(call)?;
            Ok(call.result(quotient))
        }),
        Builtin::new(
            "rem(f, g)",
            "The remainder of `divmod`, quick even for a huge degree. `f % g` is the same.",
            &["rem(x^1000000000000 + x, x^2 + 1)"],
            rem,
        ),
    ],
};

fn divide(call: &mut Call) -> Result<[Polynomial; 2]> {
    let (f, g) = call.divisible_pair(0, 1)?;
    match (f.to_integer(), g.to_integer()) {
        (_, Some(b)) if b == 0 => Err(PolyError::DivisionByZero.into()),
        (Some(a), Some(b)) => {
            let (quotient, remainder) = a.div_mod_euclidean(b);
            Ok([Number::from(quotient).into(), Number::from(remainder).into()])
        }
        _ => {
            let f = call.evaluator.reduce(f)?;
            let aligned = Aligned::new([&f, &g], call.order, call.budget)?;
            let (quotient, remainder) = aligned.terms[0].div_rem(&aligned.terms[1], call.budget)?;
            Ok([
                aligned.polynomial(quotient, call.budget)?,
                aligned.polynomial(remainder, call.budget)?,
            ])
        }
    }
}

fn rem(call: &mut Call) -> Result<Value> {
    let (f, g) = (&call.arguments[0].value, &call.arguments[1].value);
    call.evaluator.remainder_by(f, &[], |evaluator| evaluator.math(g)).map(Value::Math)
}
