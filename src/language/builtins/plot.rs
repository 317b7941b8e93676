//! The `plot` built-in, which checks its arguments and writes the SVG file.

use super::{Builtin, Call, Slot};
use crate::base::error::{At, Error, Result};
use crate::base::files;
use crate::language::render::svg;
use crate::language::value::{Report, Value};
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::plot::{Axis, Plot};
use crate::math::{Math, Symbol, calc};
use itertools::Itertools;

/// Each curve gets a letter.
const MOST_CURVES: usize = 26;

pub(super) const PLOT: Builtin = Builtin::new(
    "plot(p[, from, to][, file])",
    1..=4,
    "Draws a formula in one variable, a list of them, or an equation in two, here or to the SVG \
     file that is named. With no range it frames the real roots, poles and turning points of a \
     quotient.",
    &["plot(x^3 - x)"],
    plot,
)
.of_unknowns()
.taking(&[Slot::Sides]);

fn plot(call: &mut Call) -> Result<Value> {
    let range = call.has(2).then(|| range(call)).transpose()?;
    let last = call.len() - 1;
    let path = match last % 2 {
        1 => match call.value(last) {
            name if name.to_text().is_ok() => Some(call.path(last)?),
            _ => {
                return Err(
                    call.error(last, "a range needs two ends, and a file's name must be a string")
                );
            }
        },
        _ => None,
    };
    if path.as_ref().is_some_and(|path| {
        path.extension().is_some_and(|extension| !extension.eq_ignore_ascii_case("svg"))
    }) {
        return Err(
            call.error(last, "a plot is written as SVG, so the file's name must end in .svg")
        );
    }
    let plot = if call.arguments.is_equation {
        of_equation(call, range)
    } else {
        curves(call).and_then(|(variable, curves)| Plot::new(variable, curves, range, call.budget))
    }
    .at(call.span(0))?;
    let Some(path) = path else { return Ok(Report::Plot(plot.into()).into()) };
    files::write(&path, svg(&plot, call.budget)?.as_bytes())?;
    call.site.effects.note(&format!("wrote {}", path.display()));
    Ok(Value::Nothing)
}

/// One that gives the second variable by the first is a graph.
fn of_equation(call: &Call, range: Option<Axis>) -> Result<Plot> {
    let (value, budget) = (call.plain(0)?, call.budget);
    let [x, y] = match &call.order.sorted(value.free_variables())[..] {
        _ if value.coefficients().modulus().is_some() => {
            return Err(Error::new("residues have no graph"));
        }
        [x, y] => [x.clone(), y.clone()],
        [] => return Err(Error::new("this equation has no variable")),
        [only] if only.name() == "y" => ["x", "y"].map(Symbol::named),
        [only] => [only.clone(), Symbol::named("y")],
        _ => return Err(Error::new("the equation of a curve has at most two variables")),
    };
    let slope = value.derivative(&y, 1, budget)?;
    if slope.is_constant() && !slope.is_zero() && value.require_rational_in(&y).is_ok() {
        return Plot::new(
            x,
            vec![(calc(&y, budget) - calc(value, budget) / slope).done()?],
            range,
            budget,
        );
    }
    Plot::of_curve(value, [x, y], range, budget)
}

fn curves(call: &mut Call) -> Result<(Symbol, Vec<Math>)> {
    let value = call.context.finish(call.value(0))?;
    let items = match value.as_list() {
        Some(list) => list.take(MOST_CURVES + 1, call.budget)?.to_vec(call.budget)?,
        None => vec![value],
    };
    let curves: Vec<Math> = items.iter().map(|item| item.to_math().cloned()).try_collect()?;
    if curves.is_empty() {
        return Err(Error::new("there is nothing to plot in an empty list"));
    } else if curves.len() > MOST_CURVES {
        return Err(Error::limit(format!("a plot has a limit of {MOST_CURVES} curves")));
    } else if curves.iter().any(|curve| curve.coefficients().modulus().is_some()) {
        return Err(Error::new("a polynomial modulo m has no graph")
            .with_hint("`lift(p)` forgets the modulus"));
    }
    match &curves.iter().flat_map(|curve| curve.free_variables()).unique().cloned().collect_vec()[..]
    {
        [] => Ok((Symbol::named("x"), curves)),
        [only] => Ok((only.clone(), curves)),
        several => Err(call.needs_one_variable(several)),
    }
}

fn range(call: &mut Call) -> Result<Axis> {
    let end = |index| {
        let number = call
            .context
            .ordered(&call.value(index).with_euler(call.budget)?)
            .at(call.span(index))?;
        number
            .to_rational()
            .map_or_else(|| number.rounded_real_part(DEFAULT_DIGITS, call.budget), Ok)
    };
    let (low, high) = (end(1)?, end(2)?);
    if low >= high {
        return Err(Error::new("the range must run from a lower number to a higher one")
            .at(call.span(1).to(call.span(2))));
    }
    Ok(Axis { low, high })
}
