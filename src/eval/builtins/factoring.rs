use super::{Builtin, Call, Group};
use crate::algebra;
use crate::error::Result;
use crate::poly::{Aligned, Number, Polynomial, is_prime};
use crate::value::{Style, Value};
use itertools::Itertools;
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
                let (constant, factors) = factorise(call, &p)?;
                Ok(call.result(p).styled(Style::Factored(constant, factors)))
            },
        ),
        Builtin::new(
            "factors(p)",
            "The [factor, multiplicity] pairs, without the constant.",
            &["factors(2x^3 + 2x^2)"],
            |call| {
                let p = call.polynomial(0)?;
                let pairs = factorise(call, &p)?.1.into_iter();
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
            |call| {
                let p = call.polynomial(0)?;
                Ok(Value::Boolean(matches!(
                    algebra::factor(&p.terms(), call.budget)?.1[..],
                    [(_, 1)]
                )))
            },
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
        ),
    ],
};

/// The primes of a fraction's denominator have negative multiplicities.
fn factorise(call: &Call, p: &Polynomial) -> Result<(Number, Vec<(Polynomial, i64)>)> {
    if let Some(number) = p.as_number().filter(|number| number.modulus().is_none()) {
        let primes = |n, sign: i64| {
            algebra::factor_natural(n, call.budget).map(|primes| {
                primes.into_iter().map(move |(prime, times)| (prime, sign * times as i64))
            })
        };
        let value = number.value();
        let all = primes(value.numerator_ref(), 1)?.merge(primes(number.denominator(), -1)?);
        let sign = i8::from(!number.is_zero()) * if number.is_negative() { -1 } else { 1 };
        return Ok((
            sign.into(),
            all.map(|(prime, times)| (Number::from(prime).into(), times)).collect(),
        ));
    }
    let aligned = Aligned::new([p], call.order, call.budget)?;
    let (constant, factors) = algebra::factor(&aligned.terms[0], call.budget)?;
    let named = factors.into_iter().map(|(factor, times)| {
        aligned.polynomial(factor, call.budget).map(|factor| (factor, times as i64))
    });
    Ok((constant, named.try_collect()?))
}
