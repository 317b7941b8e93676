use super::{Builtin, Call, Group};
use crate::budget::Budget;
use crate::combinatorics::{self, Family};
use crate::error::{Error, Result};
use crate::eval::evaluator::Evaluator;
use crate::eval::fold::Fold;
use crate::poly::{Modulus, Number, Polynomial};
use crate::value::{Math, Value};
use malachite::base::num::arithmetic::traits::{DivAssignMod, Parity};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural};

/// Inside `E mod m`, factorials and binomials beyond this are worked out as residues.
const EXACT_UP_TO: u64 = 400;

pub(super) const GROUP: Group = Group {
    title: "combinatorics",
    builtins: &[
        Builtin::new(
            "combinations(l, k)",
            "The ways to choose k items, in lexicographic order of positions, as a lazy list.",
            &["combinations([a b c], 2)", "len(combinations(1..52, 5))"],
            |call| select_some(call, |n, k| Family::Combinations { n, k }),
        ),
        Builtin::new(
            "variations(l, k)",
            "The ways to arrange k of the items, in lexicographic order of positions, as a lazy list.",
            &["variations([a b c], 2)"],
            |call| select_some(call, |n, k| Family::Variations { n, k }),
        ),
        Builtin::new(
            "permutations(l)",
            "The ways to arrange all the items, in lexicographic order of positions, as a lazy list.",
            &["permutations(1..12)[10^8]"],
            |call| {
                Ok(call
                    .list(0)?
                    .selections(|n| Family::Variations { n, k: n }, call.budget)?
                    .into())
            },
        ),
        Builtin::new(
            "subsets(l)",
            "The non-empty subsets, largest first, as a lazy list.",
            &["subsets([a b c])"],
            |call| Ok(call.list(0)?.selections(|n| Family::Subsets { n }, call.budget)?.into()),
        ),
        Builtin::new(
            "binomial(n, k)",
            "n choose k. n may be negative, a fraction or a polynomial.",
            &["binomial(52, 5)", "binomial(x, 2)"],
            binomial,
        ),
        Builtin::new(
            "factorial(n)",
            "1·2·…·n. `n!` is the same.",
            &["factorial(20)"],
            |call| Ok(Value::number(factorial(&call.integer(0)?, call.evaluator)?)),
        ),
    ],
};

fn select_some(call: &mut Call, family: fn(usize, usize) -> Family) -> Result<Value> {
    let (list, k) = (call.list(0)?, usize::saturating_from(&call.natural(1)?));
    Ok(list.selections(|n| family(n, k), call.budget)?.into())
}

pub(in crate::eval) fn factorial(n: &Integer, evaluator: &Evaluator) -> Result<Number> {
    if *n < 0 {
        return Err(Error::new("a negative number has no factorial"));
    }
    match &evaluator.modulus {
        Some(modulus) if *n >= *modulus.value() && *n > EXACT_UP_TO => Ok(modulus.integer(0)),
        Some(modulus) if *n > EXACT_UP_TO => {
            falling_residue(n, u64::saturating_from(n), modulus, evaluator.budget)
        }
        _ => Ok(combinatorics::factorial(u64::saturating_from(n), evaluator.budget)?.into()),
    }
}

/// `n (n - 1) … (n - k + 1)` modulo m.
fn falling_residue(n: &Integer, k: u64, modulus: &Modulus, budget: &Budget) -> Result<Number> {
    let mut product = Integer::ONE;
    for step in 0..k {
        budget.check_at(step as usize)?;
        product = modulus.reduce(&(product * (n - Integer::from(step))));
        if product == 0 {
            break;
        }
    }
    Ok(modulus.integer(product))
}

fn binomial(call: &mut Call) -> Result<Value> {
    let (top, k) = (call.unreduced(0)?, call.integer(1)?);
    let Ok(k) = Natural::try_from(k) else { return Ok(Value::number(0)) };
    let Some(n) = top.to_integer() else {
        return binomial_of_polynomial(call, top, u64::saturating_from(&k));
    };
    // C(-n, k) = (-1)^k C(n + k - 1, k).
    let negated = n < 0 && k.odd();
    let n =
        if n < 0 { n.unsigned_abs_ref() + &k - Natural::ONE } else { n.unsigned_abs_ref().clone() };
    let magnitude = match &call.evaluator.modulus {
        Some(modulus) if k > EXACT_UP_TO && modulus.is_prime(call.budget)? => {
            lucas(n, k, modulus, call.budget)?
        }
        _ => combinatorics::binomial(&n, &k, call.budget)?.into(),
    };
    Ok(Value::number(if negated { magnitude.neg() } else { magnitude }))
}

/// Modulo a prime, a binomial is the product of those of the digits in that base.
fn lucas(mut n: Natural, mut k: Natural, prime: &Modulus, budget: &Budget) -> Result<Number> {
    let mut product = Number::ONE;
    while k > 0u32 {
        let (top, bottom) = (n.div_assign_mod(prime.value()), k.div_assign_mod(prime.value()));
        if bottom > top {
            return Ok(Number::ZERO);
        }
        let count = u64::saturating_from(&(&top - &bottom).min(bottom));
        let falling = |from: Integer| falling_residue(&from, count, prime, budget);
        product = product.mul(&falling(top.into())?.div(&falling(count.into())?)?)?;
    }
    Ok(product)
}

fn binomial_of_polynomial(call: &Call, top: Polynomial, k: u64) -> Result<Value> {
    let divisor = Number::from(combinatorics::factorial(k, call.budget)?);
    let mut product = Fold::product();
    for step in 0..k {
        let polynomial =
            Polynomial::sum(&[top.clone(), Number::from(step).neg().into()], call.budget)?;
        call.evaluator.fold_in(&mut product, Math { polynomial, origin: call.origin })?;
    }
    Ok(call
        .result(product.finish(call.budget)?.polynomial.div_exact(&divisor.into(), call.budget)?))
}
