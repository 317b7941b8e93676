//! The rules of differentiation. The slope of each function is the differentiator's own.

use crate::base::error::Result;
use crate::math::formula::Operation;
use crate::math::working::rules::{Goal, NONE, Place, Rewritten, Rule, one};
use crate::math::working::{Page, no_method};
use crate::math::{Formula, Function, Math, Symbol, TermSign};

const RULES: &[Rule] = &[
    Rule::new(&["differentiate term by term"], of_sum).early(),
    Rule::new(&["the power rule"], of_power_of_variable).early().sharing_line(),
    Rule::new(&["a constant has the derivative 0"], of_constant).early().sharing_line(),
    Rule::new(&["a standard derivative"], of_function_of_variable).early().sharing_line(),
    Rule::new(&["a constant factor stays"], of_multiple).early(),
    Rule::new(&["the product rule: (uv)' = u'v + uv'"], of_product).early(),
    Rule::new(&["the quotient rule: (u/v)' = (u'v - uv')/v²"], of_quotient).early(),
    Rule::new(&["the power rule, and the chain rule"], of_power).early(),
    Rule::new(&["the chain rule"], of_function).early(),
    Rule::new(&["write the power with the base e"], of_any_power).early(),
];

/// A line that is this much longer than the result is no step towards it.
const MOST_UNTIDY: usize = 8;

/// A derivative that is to be taken.
struct Slope<'f> {
    of: &'f Formula,
    x: &'f Symbol,
}

fn derivative(of: Formula, x: &Symbol) -> Formula {
    Formula::Pending(Operation::Derivative, vec![of, x.clone().into()])
}

fn is_pending(formula: &Formula) -> bool {
    matches!(formula, Formula::Pending(..))
}

/// The innermost comes first.
fn slope(formula: &Formula) -> Option<Slope<'_>> {
    let Formula::Pending(Operation::Derivative, parts) = formula else { return None };
    Some(Slope { of: &parts[0], x: parts[1].as_letter()? }).filter(|own| !own.of.any(&is_pending))
}

impl Slope<'_> {
    /// The factors that are constant, and the others.
    fn apart(&self) -> (Vec<Formula>, Vec<Formula>) {
        match self.of {
            Formula::Fraction(pair) if !pair[1].has(self.x) => {
                let (constants, others) = Slope { of: &pair[0], x: self.x }.apart();
                (vec![Formula::product(constants).over(pair[1].clone())], others)
            }
            _ => self.of.factors().iter().cloned().partition(|factor| !factor.has(self.x)),
        }
    }

    /// The one factor that is not constant.
    fn only(&self) -> Option<Formula> {
        <[Formula; 1]>::try_from(self.apart().1).ok().map(|[only]| only)
    }
}

fn of_sum(_: Place, formula: &Formula) -> Rewritten {
    let Some(Slope { of: Formula::Sum(terms), x }) = slope(formula) else { return NONE };
    Ok(vec![Formula::Sum(
        terms.iter().map(|(sign, term)| (*sign, derivative(term.clone(), x))).collect(),
    )])
}

fn is_power_of(formula: &Formula, x: &Symbol) -> bool {
    match formula {
        Formula::Power(pair) => pair[0].as_letter() == Some(x) && !pair[1].has(x),
        Formula::Call(Function::Root(_), inside) => inside[0].as_letter() == Some(x),
        Formula::Fraction(pair) => {
            !pair[0].has(x)
                && Slope { of: &pair[1], x }.only().is_some_and(|own| is_power_of(&own, x))
        }
        _ => formula.as_letter() == Some(x),
    }
}

fn at_once(
    Place { pen, .. }: Place,
    formula: &Formula,
    is_wanted: impl Fn(&Slope) -> bool,
) -> Rewritten {
    if slope(formula).is_some_and(|own| is_wanted(&own)) {
        one(pen.shaped(&pen.value(formula)?))
    } else {
        NONE
    }
}

fn of_power_of_variable(place: Place, formula: &Formula) -> Rewritten {
    at_once(place, formula, |own| own.only().is_some_and(|only| is_power_of(&only, own.x)))
}

fn of_constant(place: Place, formula: &Formula) -> Rewritten {
    at_once(place, formula, |own| !own.of.has(own.x))
}

/// What a function is taken of, if only one of its arguments moves.
fn inner<'f>(formula: &'f Formula, x: &Symbol) -> Option<&'f Formula> {
    let moving: Vec<_> = formula.parts().into_iter().filter(|part| part.has(x)).collect();
    (matches!(formula, Formula::Call(..) | Formula::Power(_)) && moving.len() == 1)
        .then(|| moving[0])
}

fn of_function_of_variable(place: Place, formula: &Formula) -> Rewritten {
    at_once(place, formula, |own| {
        own.only().is_some_and(|only| inner(&only, own.x).and_then(Formula::as_letter).is_some())
    })
}

fn of_multiple(_: Place, formula: &Formula) -> Rewritten {
    let Some(own) = slope(formula) else { return NONE };
    let (constants, others) = own.apart();
    Ok(Vec::from_iter(
        (!constants.is_empty()).then(|| {
            Formula::product(constants).times(derivative(Formula::product(others), own.x))
        }),
    ))
}

fn of_product(_: Place, formula: &Formula) -> Rewritten {
    let Some(Slope { of: Formula::Product(factors), x }) = slope(formula) else { return NONE };
    let (u, v) = (factors[0].clone(), Formula::product(factors[1..].to_vec()));
    Ok(vec![Formula::sum([derivative(u.clone(), x).times(v.clone()), u.times(derivative(v, x))])])
}

fn of_quotient(_: Place, formula: &Formula) -> Rewritten {
    let Some(Slope { of: Formula::Fraction(pair), x }) = slope(formula) else { return NONE };
    let [u, v] = *pair.clone();
    let above = derivative(u.clone(), x)
        .times(v.clone())
        .then(TermSign::Minus, u.times(derivative(v.clone(), x)));
    Ok(vec![above.over(v.raised(Formula::integer(2)))])
}

fn of_power(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    match slope(formula) {
        Some(Slope { of: Formula::Power(pair), x }) if !pair[1].has(x) => {
            let lower = pair[0].clone().raised(pen.spelled(pen.of(pen.value(&pair[1])) - 1)?);
            Ok(vec![Formula::Product(vec![pair[1].clone(), lower, derivative(pair[0].clone(), x)])])
        }
        _ => NONE,
    }
}

fn of_function(Place { pen, .. }: Place, formula: &Formula) -> Rewritten {
    let Some((of, x, inside)) =
        slope(formula).and_then(|own| Some((own.of, own.x, inner(own.of, own.x)?)))
    else {
        return NONE;
    };
    let u = Symbol::temporary("u");
    let outer = pen
        .value(&of.clone().replaced(inside, &u.clone().into()))?
        .derivative(&u, 1, pen.budget)?;
    Ok(vec![pen.shaped(&outer)?.replaced(&u.into(), inside).times(derivative(inside.clone(), x))])
}

fn of_any_power(_: Place, formula: &Formula) -> Rewritten {
    let Some(Slope { of: Formula::Power(pair), x }) = slope(formula) else { return NONE };
    Ok(vec![derivative(
        Formula::EULER.raised(pair[1].clone().times(pair[0].clone().apply(Function::Ln))),
        x,
    )])
}

impl Page<'_> {
    /// By each variable in turn.
    pub(in crate::math::working) fn derivatives(
        &mut self,
        typed: &Formula,
        variables: &[Symbol],
        result: &Math,
    ) -> Result<()> {
        let (pen, mut inside) = (self.pen, typed.clone());
        let around = |line: Formula, done: usize| variables[done..].iter().fold(line, derivative);
        self.start(around(inside.clone(), 0));
        for (done, x) in variables.iter().enumerate() {
            let mut lines = pen.steps_by(RULES, Goal::Tidy, &derivative(inside, x))?;
            let last = lines
                .last()
                .map(|line| line.0.clone())
                .filter(|last| !last.any(&is_pending))
                .ok_or_else(no_method)?;
            let value =
                if done + 1 == variables.len() { result.clone() } else { pen.value(&last)? };
            inside = pen.shaped(&value)?;
            let goal = if value.has_functions() { Goal::Tidy } else { Goal::Terms };
            let tidied = pen.simplification(goal, &last)?;
            let is_needed = tidied.last().map_or(&last, |line| &line.0).size() > inside.size();
            // The tidying is not what is being taught, so it takes two lines at most.
            match &tidied[..] {
                [.., before, _] if matches!(last, Formula::Fraction(_)) && !is_needed => {
                    lines.push((before.0.clone(), Formula::words("multiply out")))
                }
                [.., own] if is_needed && own.0.size() < inside.size() + MOST_UNTIDY => {
                    lines.push((own.0.clone(), Formula::words("tidy up")))
                }
                _ => {}
            }
            lines.push((inside.clone(), Formula::words("simplify")));
            self.all_equal(
                lines.into_iter().map(|(line, reason)| (around(line, done + 1), reason)).collect(),
                result,
            )?;
        }
        Ok(())
    }
}
