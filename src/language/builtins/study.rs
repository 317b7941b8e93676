//! Built-ins that tell what a function looks like.

use super::analysis::{along, real};
use super::call::Call;
use super::{Builtin, CallForm, Group, MANY, Method, Slot};
use crate::base::error::Result;
use crate::language::value::{Feature, Features, Style, Value};
use crate::math::matrices::Matrix;
use crate::math::solve::study::Study;
use crate::math::working::MatrixTask;
use crate::math::{Math, Symbol, VariableOrder};

pub(super) const GROUP: Group = Group {
    title: "graphs",
    builtins: &[
        Builtin::new(
            "domain(E[, x])",
            1..=MANY,
            "Where E, as it is written, is real and defined.",
            &["domain(ln(x)/(x - 1))"],
            |call| {
                Value::solved(
                    study(call)?.domain(call.budget)?.solve(call.order, call.budget)?,
                    call.budget,
                )
            },
        )
        .in_form(CallForm::Study),
        Builtin::new(
            "range(E[, condition])",
            1..=MANY,
            "The values that E takes, as intervals of y.",
            &["range(x + 1/x, x > 0)"],
            range,
        )
        .in_form(CallForm::Study),
        Builtin::new(
            "inverse(E[, x][, condition])",
            1..=MANY,
            "The inverse function, if E is one-to-one where the condition holds. `f^-1(a)` is its \
             value at a. For a matrix, the inverse matrix.",
            &["inverse(x^2, x >= 0)", "inverse([1 2; 3 4])"],
            inverse,
        )
        .worked_by(Method::Matrix(MatrixTask::Invert))
        .of_unknowns()
        .in_form(CallForm::Study),
        Builtin::new(
            "asymptotes(E[, x])",
            1..=MANY,
            "The lines that the graph comes ever closer to. It computes as a list of [x or y, \
             value].",
            &["asymptotes(x^3/(4 - x^2))"],
            asymptotes,
        )
        .in_form(CallForm::Study),
        Builtin::new(
            "extrema(E[, condition])",
            1..=MANY,
            "Each strict local minimum and maximum. It computes as a list of [kind, place, value].",
            &["extrema(x^3 - 3x)"],
            extrema,
        )
        .in_form(CallForm::Study),
        Builtin::new("period(E[, x])", 1..=2, "The least period.", &["period(sin(x)^2)"], |call| {
            let f = real(&call.plain(0)?, call.budget)?;
            Ok(along(call, &call.variable(1, f.free_variables())?).least_period(&f)?.into())
        })
        .of_unknowns()
        .on_numbers()
        .taking(&[Slot::Value, Slot::Variable]),
        Builtin::new(
            "complete_square(p[, v])",
            1..=2,
            "Prints p as squares and what is left, in each variable or first in v. It still \
             computes as p.",
            &["complete_square(x^2 - 6x + 13)"],
            complete_square,
        )
        .worked_by(Method::Square)
        .of_unknowns()
        .taking(&[Slot::Value, Slot::Variable]),
    ],
};

fn study<'a>(call: &Call<'a>) -> Result<&'a Study> {
    call.arguments
        .study
        .as_ref()
        .ok_or_else(|| call.value(0).mismatch("a formula").at(call.span(0)))
}

/// Other systems count with `range(5)`, which must not pass for the one value of a constant.
fn range(call: &mut Call) -> Result<Value> {
    if call.value(0).as_math().is_some_and(Math::is_constant) {
        return Err(call.value(0).mismatch("a formula with a variable").at(call.span(0)));
    }
    let values = study(call)?.range(Symbol::named("y"), call.budget)?;
    Value::solved(values.solve(call.order, call.budget)?, call.budget)
}

fn inverse(call: &mut Call) -> Result<Value> {
    if call.value(0).is_list() {
        return super::matrices::to_matrix(call, Matrix::inverse);
    }
    let study = study(call)?;
    let inverse = study.inverse_at(&study.domain.unknowns[0].clone().into(), call.budget)?;
    Ok(inverse.also_from(study.function.origin()).into())
}

fn complete_square(call: &mut Call) -> Result<Value> {
    let p = real(&call.plain(0)?, call.budget)?;
    let first = call.has(1).then(|| call.variable(1, &[])).transpose()?.or_else(|| {
        p.free_variables()
            .iter()
            .find(|own| own.name() == "x" && call.order.declared().is_empty())
            .cloned()
    });
    crate::math::Formula::of_squares(
        &p,
        &VariableOrder::new(first.iter().cloned().collect()),
        call.budget,
    )?;
    Ok(Value::from(p).styled(Style::Squares(first)))
}

fn listed(call: &Call, builtin: &'static str, all: Vec<Feature>) -> Result<Value> {
    let study = study(call)?.clone();
    let item = |Feature { kind, coordinates, .. }: &Feature| {
        let named = kind.map_or_else(
            || coordinates[0].0.clone().into(),
            |kind| Value::Text(kind.split(' ').next().unwrap_or(kind).into()),
        );
        call.list_of([named].into_iter().chain(coordinates.iter().map(|own| own.1.clone().into())))
    };
    Ok(call
        .try_list_of(all.iter().map(item))?
        .styled(Style::Features(Features { builtin, study, all }.into())))
}

fn letters(study: &Study) -> [Symbol; 2] {
    let x = study.domain.unknowns[0].clone();
    [x.clone(), Symbol::named(if x.name() == "y" { "x" } else { "y" })]
}

fn asymptotes(call: &mut Call) -> Result<Value> {
    let ([x, y], (places, period, lines)) =
        (letters(study(call)?), study(call)?.asymptotes(call.budget)?);
    let upright = places.into_iter().map(|place| Feature {
        kind: None,
        coordinates: vec![(x.clone(), place)],
        period: period.clone(),
    });
    listed(
        call,
        "asymptotes",
        upright
            .chain(lines.into_iter().map(|line| Feature {
                kind: None,
                coordinates: vec![(y.clone(), line)],
                period: None,
            }))
            .collect(),
    )
}

fn extrema(call: &mut Call) -> Result<Value> {
    let ([x, y], (found, period)) = (letters(study(call)?), study(call)?.extrema(call.budget)?);
    let kinds = [["minimum at ", "minimum at the end "], ["maximum at ", "maximum at the end "]];
    let all = found.into_iter().map(|own| Feature {
        kind: Some(kinds[usize::from(own.is_maximum)][usize::from(own.is_at_end)]),
        coordinates: vec![(x.clone(), own.place), (y.clone(), own.value)],
        period: period.clone(),
    });
    listed(call, "extrema", all.collect())
}
