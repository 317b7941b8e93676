//! Rules that rewrite a formula, and the order in which they are used.
//!
//! A rule waits until the parts of its formula are settled, unless it is *early*. Of those that
//! apply, the one in the most brackets goes first, and then the earliest in the table. It is used
//! wherever it applies, in one step.

mod fractions;
mod powers;
mod products;
mod sums;

use super::{Line, MOST_LINES, MOST_SIZE, Pen, no_method};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::math::{Formula, TermSign};
use itertools::Itertools;

/// What a formula becomes, a line for each reason. It is empty if the rule does not apply.
pub(super) type Rewritten = Result<Vec<Formula>>;

pub(super) struct Rule {
    reasons: &'static [&'static str],
    apply: fn(Place, &Formula) -> Rewritten,
    is_early: bool,
    /// Whether a minus before its formula goes into the terms that it makes.
    takes_sign: bool,
    /// Whether it is so simple that it is used in one step with others that are.
    shares_line: bool,
}

impl Rule {
    pub(super) const fn new(
        reasons: &'static [&'static str],
        apply: fn(Place, &Formula) -> Rewritten,
    ) -> Self {
        Self { reasons, apply, is_early: false, takes_sign: false, shares_line: false }
    }

    pub(super) const fn early(self) -> Self {
        Self { is_early: true, ..self }
    }

    pub(super) const fn sharing_line(self) -> Self {
        Self { shares_line: true, ..self }
    }

    const fn taking_sign(self) -> Self {
        Self { takes_sign: true, ..self }
    }
}

const ALGEBRA: &[Rule] = &[
    Rule::new(&["a power of a root"], powers::of_root),
    Rule::new(&["work out the power"], powers::of_number),
    Rule::new(&["a negative power is a reciprocal"], powers::negative),
    Rule::new(&["a fractional power is a root"], powers::fractional),
    Rule::new(&["raise each factor to the power"], powers::of_product),
    Rule::new(&["for a power of a power, multiply the exponents"], powers::of_power),
    Rule::new(&["take the root"], powers::exact_root),
    Rule::new(
        &["find the largest perfect power in it", "take that out of the root"],
        powers::partial_root,
    ),
    Rule::new(&["take the root above and below"], powers::root_of_fraction),
    Rule::new(&["put in the known value"], powers::known_value),
    Rule::new(
        &["the square of a sum is a² + 2ab + b²", "work out each term"],
        products::square_of_sum,
    ),
    Rule::new(
        &["the square of a difference is a² - 2ab + b²", "work out each term"],
        products::square_of_difference,
    ),
    Rule::new(&["the binomial theorem", "work out each term"], products::binomial),
    Rule::new(&["write the power as a product"], products::repeated),
    Rule::new(&["to divide by a fraction, multiply by its reciprocal"], fractions::by_reciprocal),
    Rule::new(&["move the sign to the front"], fractions::signed_below),
    Rule::new(&["divide"], fractions::divide).taking_sign(),
    Rule::new(&["factor above and below", "cancel the common factor"], fractions::factor),
    Rule::new(&["divide powers of one base by subtracting the exponents"], fractions::of_powers)
        .taking_sign(),
    Rule::new(&["cancel the common factor"], fractions::cancel).taking_sign(),
    Rule::new(
        &["multiply above and below, to clear the root from the denominator", "multiply out"],
        fractions::rationalise,
    ),
    Rule::new(&["multiply the numerators, and the denominators"], fractions::multiply),
    Rule::new(&["multiply under one root"], products::of_roots).early(),
    Rule::new(&["multiply powers of one base by adding the exponents"], products::of_powers)
        .taking_sign(),
    Rule::new(&["multiply"], products::of_numbers).taking_sign(),
    Rule::new(&["a sum times a difference is a² - b²"], products::sum_and_difference),
    Rule::new(&["multiply each term of one bracket by each of the other"], products::of_brackets),
    Rule::new(&["multiply out the brackets"], products::distribute).taking_sign(),
    Rule::new(&["a minus before a bracket changes each sign in it"], sums::minus_bracket),
    Rule::new(&["remove the brackets"], sums::plus_bracket),
    Rule::new(
        &["write them over a common denominator", "combine the numerators"],
        sums::unlike_fractions,
    ),
    Rule::new(&["the denominators are the same, so combine the numerators"], sums::like_fractions)
        .early(),
    Rule::new(&["add"], sums::add),
    Rule::new(&["subtract"], sums::subtract),
    Rule::new(&["add and subtract, from left to right"], sums::of_numbers),
    Rule::new(&["collect like terms"], sums::like_terms),
];

/// How far a formula is to be taken.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// Brackets stay.
    Tidy,
    /// Brackets are multiplied out.
    Terms,
    /// The same, and fractions with letters below the line are added.
    OneFraction,
}

/// Where in a formula a rule is tried.
#[derive(Clone, Copy)]
pub(super) struct Place<'a> {
    pub(super) pen: Pen<'a>,
    goal: Goal,
    /// Whether this is a side of a fraction, or a factor of one, whose brackets may yet cancel.
    keeps_factors: bool,
    brackets: usize,
}

impl Place<'_> {
    fn expands(self) -> bool {
        self.goal != Goal::Tidy && !self.keeps_factors
    }

    fn inside(self, outer: &Formula, part: &Formula) -> Self {
        let keeps_factors = match outer {
            Formula::Fraction(pair) => !pair[1].is_constant(),
            Formula::Product(factors) => {
                self.keeps_factors
                    || factors
                        .iter()
                        .any(|own| matches!(own, Formula::Fraction(pair) if !pair[1].is_constant()))
            }
            Formula::Power(_) => self.keeps_factors,
            _ => outer.is_signed() && self.keeps_factors,
        };
        let is_side = matches!(outer, Formula::Compare(..) | Formula::Joined(..));
        Self {
            keeps_factors,
            brackets: self.brackets + usize::from(part.is_sum() && !is_side),
            ..self
        }
    }
}

/// A rule that applies, and the way from the top to where it does.
struct Chance {
    rule: usize,
    brackets: usize,
    path: Vec<usize>,
    lines: Vec<Formula>,
}

/// The first rule of a kind that applies, and is proven to keep the value.
fn chance(
    table: &[Rule],
    is_early: bool,
    place: Place,
    formula: &Formula,
) -> Result<Option<Chance>> {
    let pen = place.pen;
    for (rule, own) in table.iter().enumerate().filter(|(_, own)| own.is_early == is_early) {
        let lines = (own.apply)(place, formula)?.into_iter().map(Formula::flattened).collect_vec();
        if lines.last().is_none_or(|last| last.is_like(formula)) {
            continue;
        }
        let value = pen.value(formula)?;
        let keeps_value = |line| pen.are_equal(&value, &pen.value(line)?);
        if lines.iter().map(keeps_value).process_results(|mut all| all.all(|keeps| keeps))? {
            return Ok(Some(Chance { rule, brackets: place.brackets, path: Vec::new(), lines }));
        }
    }
    Ok(None)
}

fn chances(table: &[Rule], place: Place, formula: &Formula) -> Result<Vec<Chance>> {
    if let Some(early) = chance(table, true, place, formula)? {
        return Ok(vec![early]);
    }
    let mut all = Vec::new();
    for (at, part) in formula.parts().into_iter().enumerate() {
        let found = deep(|| chances(table, place.inside(formula, part), part))?;
        all.extend(found.into_iter().update(|own| own.path.insert(0, at)));
    }
    if all.is_empty() && !matches!(formula, Formula::Value(_)) {
        all.extend(chance(table, false, place, formula)?);
    }
    Ok(all)
}

/// A term that becomes a sum needs no brackets after a plus.
fn put(formula: &mut Formula, path: &[usize], new: Formula, takes_sign: bool) {
    match (formula, path) {
        (whole, []) => *whole = new,
        (Formula::Sum(terms), &[at]) => {
            let (sign, old) = &terms[at];
            let opens = !matches!(old, Formula::Sum(_)) && (*sign == TermSign::Plus || takes_sign);
            let own = if opens { new.terms() } else { vec![(TermSign::Plus, &new)] };
            let own = own
                .into_iter()
                .map(|(inner, term)| (inner.times(*sign), term.clone()))
                .collect_vec();
            terms.splice(at..=at, own);
        }
        (outer, [at, rest @ ..]) => {
            deep(|| put(outer.parts_mut().swap_remove(*at), rest, new, takes_sign))
        }
    }
}

impl Pen<'_> {
    /// The lines of one use of the rule that comes next.
    pub(super) fn step_by(
        self,
        table: &[Rule],
        goal: Goal,
        formula: &Formula,
    ) -> Result<Vec<Line>> {
        if formula.size() > MOST_SIZE {
            return Err(no_method());
        }
        let mut all =
            chances(table, Place { pen: self, goal, keeps_factors: false, brackets: 0 }, formula)?;
        let Some(first) = all
            .iter()
            .min_by_key(|own| (std::cmp::Reverse(own.brackets), own.rule))
            .map(|own| own.rule)
        else {
            return Ok(Vec::new());
        };
        all.retain(|own| {
            own.rule == first || table[own.rule].shares_line && table[first].shares_line
        });
        let rules = all.iter().map(|own| own.rule).unique().collect_vec();
        let line = |at: usize| {
            let mut line = formula.clone();
            all.iter().rev().for_each(|own| {
                put(&mut line, &own.path, own.lines[at].clone(), table[first].takes_sign)
            });
            (
                line.flattened(),
                Formula::words(rules.iter().map(|&rule| table[rule].reasons[at]).join("; ")),
            )
        };
        Ok((0..table[first].reasons.len()).map(line).collect())
    }

    pub(super) fn steps_by(
        self,
        table: &[Rule],
        goal: Goal,
        formula: &Formula,
    ) -> Result<Vec<Line>> {
        let mut lines = Vec::<Line>::new();
        loop {
            let more = self.step_by(table, goal, lines.last().map_or(formula, |last| &last.0))?;
            if more.is_empty() {
                return Ok(lines);
            } else if lines.len() > MOST_LINES {
                return Err(no_method());
            }
            lines.extend(more);
        }
    }

    /// The lines that take a formula to a goal, by arithmetic and algebra.
    pub(super) fn simplification(self, goal: Goal, formula: &Formula) -> Result<Vec<Line>> {
        self.steps_by(ALGEBRA, goal, formula)
    }

    /// The same where arithmetic is not what is being taught, and so takes one line.
    pub(super) fn brief_simplification(self, goal: Goal, formula: &Formula) -> Result<Vec<Line>> {
        let mut lines = self.simplification(goal, formula)?;
        let worked = self.with_numbers_worked(formula.clone())?.flattened();
        if lines.len() > 1 && !worked.is_like(formula) && !worked.is_like(&lines[0].0) {
            lines = self.simplification(goal, &worked)?;
            lines.insert(0, (worked, "work out the numbers".into()));
        }
        Ok(lines)
    }

    fn with_numbers_worked(self, formula: Formula) -> Result<Formula> {
        if formula.is_constant() && !matches!(formula, Formula::Compare(..)) {
            return Ok(self
                .simplification(Goal::Terms, &formula)?
                .pop()
                .map_or(formula, |last| last.0));
        }
        formula.try_map(|part| deep(|| self.with_numbers_worked(part)))
    }
}

/// For a rule that does not apply.
pub(super) const NONE: Rewritten = Ok(Vec::new());

pub(super) fn one(line: Result<Formula>) -> Rewritten {
    line.map(|line| vec![line])
}
