use super::{Builtin, Group, Slot};
use crate::poly::is_prime;
use crate::value::{Style, Value};
use malachite::Natural;

pub(super) const GROUP: Group = Group {
    title: "factoring",
    builtins: &[
        Builtin::new(
            "factor(p)",
            "Prints a polynomial or a number as a product of irreducibles. It still computes as p.",
            &["factor(6x^2 - 6)", "factor(x^4 + 1) mod 3", "factor(360)"],
            |call| {
                let p = call.polynomial(0)?;
                let factored = p.factor(call.order, call.budget)?;
                Ok(call.result(p).styled(Style::Factored(factored)))
            },
        ),
        Builtin::new(
            "factors(p)",
            "The [factor, multiplicity] pairs, without the constant.",
            &["factors(2x^3 + 2x^2)"],
            |call| {
                let p = call.polynomial(0)?;
                let pairs = p.factor(call.order, call.budget)?.factors.into_iter();
                call.try_list_of(
                    pairs.map(|(factor, times)| {
                        call.list_of([call.result(factor), call.count(times)])
                    }),
                )
            },
        ),
        Builtin::new(
            "irreducible(p)",
            "Whether p is neither constant nor a product of two polynomials of lower degree.",
            &["irreducible(x^233 + x^74 + 1) mod 2"],
            |call| call.polynomial(0)?.is_irreducible(call.budget).map(Value::Boolean),
),
        Builtin::new(
            "isprime(n)",
            "Whether n is prime: proven below 2^64, and above by the Baillie-PSW test, which no known \
             composite passes.",
            &["isprime(2^127 - 1)"],
            |call| {
                let n = Natural::try_from(call.integer(0)?).unwrap_or_default();
                Ok(Value::Boolean(is_prime(&n, call.budget)?))
            },
        ).taking(&[Slot::Count]),
    ],
};
