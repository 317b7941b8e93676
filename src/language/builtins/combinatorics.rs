//! Built-ins that select from lists, and count selections.

use super::{Builtin, Call, CallForm, Group, Slot};
use crate::base::error::Result;
use crate::kernel::combinatorics::Family;
use crate::language::value::Value;
use crate::math::{self, Function, Math, calc};
use malachite::Natural;
use malachite::base::num::conversion::traits::SaturatingFrom;

/// Up to this many factors, a binomial can be worked out from the residue of its top.
const FEW_FACTORS: u64 = 400;

pub(super) const GROUP: Group = Group {
    title: "combinatorics",
    builtins: &[
        Builtin::new(
            "combinations(l, k)",
            2..=2,
            "The ways to choose k items, in lexicographic order of positions, as a lazy list.",
            &["combinations([a b c], 2)", "len(combinations(1..52, 5))"],
            |call| select_some(call, |n, k| Family::Combinations { n, k }),
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "variations(l, k)",
            2..=2,
            "The ways to arrange k of the items, in lexicographic order of positions, as a lazy \
             list.",
            &["variations([a b c], 2)"],
            |call| select_some(call, |n, k| Family::Variations { n, k }),
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "permutations(l)",
            1..=1,
            "The ways to arrange all the items, in lexicographic order of positions, as a lazy \
             list.",
            &["permutations(1..12)[10^8]"],
            |call| {
                Ok(call
                    .list(0)?
                    .selections(|n| Family::Variations { n, k: n }, call.budget)?
                    .into())
            },
        )
        .of_unknowns(),
        Builtin::new(
            "subsets(l)",
            1..=1,
            "The non-empty subsets, largest first, as a lazy list.",
            &["subsets([a b c])"],
            |call| Ok(call.list(0)?.selections(|n| Family::Subsets { n }, call.budget)?.into()),
        )
        .of_unknowns(),
        Builtin::new(
            "binomial(n, k)",
            2..=2,
            "n choose k. n may be negative, a fraction or a polynomial. With a variable in k, it \
             is the formula for 0 ≤ k ≤ n.",
            &["binomial(52, 5)", "binomial(x, 2)"],
            binomial,
        )
        .of_unknowns()
        .in_form(CallForm::Choose)
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "factorial(n)",
            1..=1,
            "1·2·…·n. `n!` is the same.",
            &["factorial(20)"],
            |call| call.context.factorial(call.value(0)),
        )
        .of_unknowns()
        .in_form(CallForm::Function)
        .taking(&[Slot::Count]),
    ],
};

fn select_some(call: &mut Call, family: fn(usize, usize) -> Family) -> Result<Value> {
    let (list, k) = (call.list(0)?, usize::saturating_from(&call.natural(1)?));
    Ok(list.selections(|n| family(n, k), call.budget)?.into())
}

fn binomial(call: &mut Call) -> Result<Value> {
    if !call.value(1).free_variables().is_empty() {
        let [n, k] = [0, 1].map(|index| calc(call.plain(index), call.budget));
        return Ok((n.apply(Function::Factorial)
            / k.apply(Function::Factorial)
            / (n - k).apply(Function::Factorial))
        .done()?
        .into());
    }
    let Ok(k) = Natural::try_from(call.integer(1)?) else { return Ok(Value::number(0)) };
    let (count, modulus) = (u64::saturating_from(&k), call.context.modulus());
    // Where k! is invertible the residue decides, and a huge top need not be formed.
    let by_residue = modulus.is_some_and(|m| {
        count <= FEW_FACTORS && (1..=count).all(|factor| m.is_unit(&factor.into()))
    });
    let is_constant = call.value(0).as_math().is_none_or(Math::is_scalar);
    if is_constant
        && !by_residue
        && let Ok(n) = call.ordinary(0)?.to_integer()
    {
        return Ok(math::binomial(&n, &k, modulus, call.budget)?.into());
    }
    Ok(call.result(call.math(0)?.binomial(count, call.budget)?))
}
