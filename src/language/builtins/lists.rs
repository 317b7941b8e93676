//! Built-ins that measure, fold, order and join lists.

use super::{Builtin, Call, CallForm, Group, MANY, Slot};
use crate::base::error::{At, Error, Result};
use crate::base::sort::try_sort;
use crate::kernel::poly::Number;
use crate::kernel::poly::size::log2;
use crate::language::value::{List, Running, Value};
use crate::math::{Fold, Function, Math};
use itertools::Itertools;
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural};
use std::cmp::Ordering;

/// A power of two, which keeps the tree of a long product balanced.
const BATCH: usize = 256;

pub(super) const GROUP: Group = Group {
    title: "lists",
    builtins: &[
        Builtin::new("len(l)", 1..=1, "The number of items.", &["len([5 6 7])"], |call| {
            let len = match call.value(0) {
                Value::Text(text) => text.chars().count().into(),
                value => value.to_list().at(call.span(0))?.len(call.budget)?,
            };
            Ok(call.count(len))
        })
        .of_unknowns(),
        Builtin::new(
            "sum(l, …)",
            1..=MANY,
            "The sum of a list's items, or of the arguments. `sum(E, k = a..b)` adds E for each \
             k, and for a formula E the ends may hold variables, or b may be `inf`.",
            &["sum(1..100)", "sum(1/k, k = 1..4)", "sum(k^2, k = 1..n)", "sum(1/k^2, k = 1..inf)"],
            sum,
        )
        .of_unknowns()
        .in_form(CallForm::Sum),
        Builtin::new(
            "product(l, …)",
            1..=MANY,
            "The product of a list's items, or of the arguments. `product(E, k = a..b)` \
             multiplies E for each k.",
            &["product([2 3 7])", "product(x - k, k = 1..3)"],
            product,
        )
        .of_unknowns()
        .in_form(CallForm::Product),
        Builtin::new(
            "min(l, …)",
            1..=MANY,
            "The least of a list's numbers, or of the arguments.",
            &["min([3 1 2])"],
            |call| extreme(call, Ordering::Less),
        )
        .of_unknowns()
        .in_form(CallForm::Function)
        .taking(&[Slot::Number, Slot::Number, Slot::Number]),
        Builtin::new(
            "max(l, …)",
            1..=MANY,
            "The greatest of a list's numbers, or of the arguments.",
            &["max(3, 1/2)"],
            |call| extreme(call, Ordering::Greater),
        )
        .of_unknowns()
        .in_form(CallForm::Function)
        .taking(&[Slot::Number, Slot::Number, Slot::Number]),
        Builtin::new("sort(l)", 1..=1, "Numbers or strings, ascending.", &["sort([3 1 2])"], sort)
            .on_numbers(),
        Builtin::new(
            "reverse(l[, n])",
            1..=2,
            "The items, last first. Of a polynomial p, it is x^n·p(1/x), with the degree for n by \
             default.",
            &["reverse(1..5)", "reverse(x + 2, 3)"],
            reverse,
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "take(l, n)",
            2..=2,
            "The first n items, or all if there are fewer.",
            &["take(1..10^30, 3)"],
            |call| {
                let (list, count) = (call.list(0)?, call.natural(1)?);
                Ok(list.take(usize::saturating_from(&count), call.budget)?.into())
            },
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
        Builtin::new(
            "concat(l, …)",
            1..=MANY,
            "The lists, joined.",
            &["concat([1 2], [3], 7..9)"],
            concat,
        )
        .of_unknowns(),
        Builtin::new(
            "repeat(a, n)",
            2..=2,
            "A list of n copies of a.",
            &["repeat(0.25, 3)"],
            |call| {
                let (item, count) = (call.value(0).clone(), call.natural(1)?);
                call.list_of(std::iter::repeat_n(item, usize::saturating_from(&count)))
            },
        )
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Count]),
    ],
};

/// `batch` combines a run of numbers, so that under a `mod` they can share one inversion.
fn fold(
    call: &Call,
    list: &List,
    mut fold: Fold,
    mut of_lists: Running,
    batch: impl Fn(&[Value]) -> Result<Value>,
) -> Result<Value> {
    let mut items = list.iter(call.budget).peekable();
    if items.peek().is_some_and(|first| first.as_ref().is_ok_and(Value::is_list)) {
        items.try_for_each(|item| of_lists.push(item?, call.context))?;
        return of_lists.finish(call.context);
    }
    for run in &items.chunks(BATCH) {
        let run: Vec<Value> = run.try_collect()?;
        fold.push(call.context.bring_in(&batch(&run)?)?, call.budget)?;
    }
    Ok(Value::Math(fold.finish(call.budget)?))
}

/// The sum and the product of all the roots of a polynomial, which its coefficients tell.
fn of_roots(call: &Call, list: &List) -> Result<Option<[Math; 2]>> {
    let complete = list.as_roots().filter(|roots| roots.of.coefficients().modulus().is_none());
    complete.map(|roots| roots.of.sum_and_product_of_roots(call.budget)).transpose()
}

fn sum(call: &mut Call) -> Result<Value> {
    let list = call.operands()?;
    if let Some([sum, _]) = of_roots(call, &list)? {
        return Ok(sum.into());
    }
    match list.as_range() {
        Some((first, last)) => {
            Ok(Value::number(((&last - &first + Integer::ONE) * (first + last)) >> 1u32))
        }
        None => fold(call, &list, Fold::sum(), Running::sum(), |run| call.context.add_up(run)),
    }
}

fn product(call: &mut Call) -> Result<Value> {
    let list = call.operands()?;
    if let Some([_, product]) = of_roots(call, &list)? {
        return Ok(product.into());
    } else if let Some((first, last)) =
        list.as_range().filter(|(first, _)| *first > 0 && call.context.modulus().is_none())
    {
        // At least half of the factors are above half of the last.
        let count = usize::saturating_from(&(&last - first)) as f64;
        call.budget.check_room(count / 2.0 * log2(last.unsigned_abs_ref()) / 8.0)?;
    }
    fold(call, &list, Fold::product(), Running::product(), |run| {
        call.context.fold(Fold::product(), run)
    })
}

fn extreme(call: &mut Call, wanted: Ordering) -> Result<Value> {
    let list = call.operands()?;
    if let Some((first, last)) = list.as_range().filter(|(first, last)| first <= last) {
        return Ok(Value::number(if wanted.is_lt() { first } else { last }));
    }
    if list.stored().iter().any(|item| !item.free_variables().is_empty()) {
        let items: Vec<_> = list.stored().iter().map(|item| call.outside(item)).try_collect()?;
        return Ok(if wanted.is_lt() { Function::Min } else { Function::Max }
            .of(&items, call.budget)?
            .into());
    }
    let mut items = list.iter(call.budget);
    let mut best =
        items.next().ok_or_else(|| Error::new("an empty list has no least or greatest item"))??;
    call.context.ordered(&best)?;
    for item in items {
        let item = item?;
        if call.context.ordered(&item)?.compare(&call.context.ordered(&best)?, call.budget)?
            == wanted
        {
            best = item;
        }
    }
    Ok(best)
}

fn sort(call: &mut Call) -> Result<Value> {
    let mut items = call.items(0)?;
    let word =
        |item: &Value| if let Value::Math(math) = item { math.as_exact_word() } else { None };
    if let Some(mut words) = items.iter().map(word).collect::<Option<Vec<_>>>() {
        words.sort_unstable();
        items.iter_mut().zip(words).for_each(|(item, word)| *item = Number::word(word).into());
    } else if items.iter().all(|item| matches!(item.unstyled(), Value::Text(_))) {
        items.sort_by(|a, b| a.to_text().ok().cmp(&b.to_text().ok()));
    } else {
        let keyed = items.into_iter().map(|item| Ok((call.context.ordered(&item)?, item)));
        let keyed = keyed.collect::<Result<Vec<_>>>().at(call.span(0))?;
        let keyed = try_sort(keyed, &|a, b| a.0.compare(&b.0, call.budget))?;
        items = keyed.into_iter().map(|(_, item)| item).collect();
    }
    call.list_of(items)
}

fn reverse(call: &mut Call) -> Result<Value> {
    if !(call.has(1) || call.value(0).is_math()) {
        return call.list_of(call.items(0)?.into_iter().rev());
    }
    let p = call.univariate(0)?;
    let variable = call.default_variable(p.free_variables())?;
    let degree = if call.has(1) { call.exponent(1)? } else { p.degree_in(&variable) };
    if degree < p.degree_in(&variable) {
        return Err(call.error(1, "this is below the degree, so the result would be no polynomial"));
    }
    Ok(call.result(p.reversed(&variable, degree, call.budget)?))
}

fn concat(call: &mut Call) -> Result<Value> {
    let lists: Vec<&List> = (0..call.len()).map(|index| call.list(index)).try_collect()?;
    let length: Natural = lists.iter().map(|list| list.len(call.budget)).sum::<Result<_>>()?;
    call.budget.check_room(usize::saturating_from(&length) as f64 * size_of::<Value>() as f64)?;
    call.try_list_of(lists.iter().flat_map(|list| list.iter(call.budget)))
}
