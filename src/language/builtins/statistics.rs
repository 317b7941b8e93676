//! Built-ins that sum up a list of numbers.

use super::call::Call;
use super::{Builtin, Group, MANY, Slot};
use crate::base::error::{At, Error, Result};
use crate::base::sort::try_sort;
use crate::language::value::{List, Value};
use crate::math::statistics::{fit, mean, spread};
use crate::math::{Math, Symbol, calc};

pub(super) const GROUP: Group = Group {
    title: "statistics",
    builtins: &[
        Builtin::new(
            "mean(l, …)",
            1..=MANY,
            "The mean of a list's items, or of the arguments.",
            &["mean([2, 4, 9])"],
            |call| Ok(mean(&sample(call, &call.operands()?)?, call.budget)?.into()),
        )
        .of_unknowns(),
        Builtin::new(
            "median(l, …)",
            1..=MANY,
            "The middle one of a list's numbers, or of the arguments, or the mean of the middle \
             two.",
            &["median([1, 9, 4, 5])"],
            median,
        )
        .on_numbers(),
        Builtin::new(
            "variance(l[, \"population\"])",
            1..=2,
            "The variance of a sample, which divides by n - 1. That of a population divides by n.",
            &["variance([2, 4, 9])"],
            |call| Ok(variance(call)?.into()),
        )
        .of_unknowns(),
        Builtin::new(
            "stdev(l[, \"population\"])",
            1..=2,
            "The square root of the variance.",
            &["stdev([1, 3], \"population\")"],
            |call| Ok(variance(call)?.root(2, call.budget)?.into()),
        )
        .on_numbers(),
        Builtin::new(
            "fit(xs, ys[, degree])",
            2..=3,
            "The least-squares line in x, or the polynomial of that degree.",
            &["fit([0, 1, 2], [1, 1, 4])"],
            least_squares,
        )
        .on_numbers()
        .taking(&[Slot::Value, Slot::Value, Slot::Count]),
    ],
};

fn sample(call: &Call, list: &List) -> Result<Vec<Math>> {
    let values: Vec<Math> =
        list.items(call.budget)?.iter().map(|item| call.outside(item)).collect::<Result<_>>()?;
    if values.is_empty() {
        Err(Error::new("this needs at least one number, and the list is empty"))
    } else {
        Ok(values)
    }
}

fn median(call: &mut Call) -> Result<Value> {
    let numbers =
        sample(call, &call.operands()?)?.into_iter().map(|item| call.context.ordered(&item.into()));
    let sorted =
        try_sort(numbers.collect::<Result<_>>()?, &|a: &Math, b| a.compare(b, call.budget))?;
    Ok(mean(&sorted[(sorted.len() - 1) / 2..=sorted.len() / 2], call.budget)?.into())
}

fn variance(call: &Call) -> Result<Math> {
    let values = sample(call, call.list(0)?).at(call.span(0))?;
    let count = match call.has(1).then(|| call.value(1).to_text().map(|kind| &**kind)) {
        None | Some(Ok("sample")) => values.len() - 1,
        Some(Ok("population")) => values.len(),
        _ => return Err(call.error(1, r#"expected "population" or "sample""#)),
    };
    if count == 0 {
        return Err(call.error(0, "the variance of a sample needs at least two numbers"));
    }
    (calc(spread(&values, call.budget), call.budget) / count as i64).done()
}

fn least_squares(call: &mut Call) -> Result<Value> {
    let (xs, ys, x) =
        (sample(call, call.list(0)?)?, sample(call, call.list(1)?)?, Symbol::named("x"));
    if xs.len() != ys.len() {
        return Err(Error::new(format!(
            "the lists differ in length: {} points and {} values",
            xs.len(),
            ys.len()
        )));
    }
    for (index, list) in [&xs, &ys].into_iter().enumerate() {
        if list.iter().any(|own| own.depends_on(&x) || own.coefficients().modulus().is_some())
            || index == 0 && !list.iter().all(|own| own.is_real(call.budget).unwrap_or(false))
        {
            return Err(call.error(index, "these must be real numbers"));
        }
    }
    Ok(fit(&xs, &ys, if call.has(2) { call.exponent(2)? } else { 1 }, &x, call.budget)?.into())
}
