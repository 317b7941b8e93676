//! The points at which lines are tested, and the check that drops a false root.

use super::{Case, Mover, joined};
use crate::base::error::Result;
use crate::math::Function::{Ln, Log, Root};
use crate::math::solve::{Coordinate, Set, Solutions};
use crate::math::working::{Page, Pen, no_method};
use crate::math::{Comparison, Formula, Joint, Math, Symbol, Univariate};
use itertools::Itertools;

type Point = Vec<(Symbol, Math)>;

pub(super) struct Witness {
    point: Point,
    is_solution: bool,
}

impl Pen<'_> {
    /// `None` where a part is not defined, or is not real and inside a function.
    pub(in crate::math::working) fn value_at(
        self,
        formula: &Formula,
        point: &[(Symbol, Math)],
    ) -> Result<Option<Math>> {
        let at = |value: Math| value.real_value(point, self.budget);
        if let Formula::Value(value) = formula {
            return at(value.clone());
        }
        let mut put = formula.clone();
        for part in put.parts_mut() {
            let Some(value) = self.value_at(part, point)? else { return Ok(None) };
            *part = value.into();
        }
        let is_zero = |part: &Formula| self.are_equal(&self.value(part)?, &Math::ZERO);
        match &put {
            Formula::Fraction(pair) if is_zero(&pair[1])? => Ok(None),
            Formula::Power(pair) if pair[1].as_integer().is_some() => {
                if pair[1].as_integer() < Some(0.into()) && is_zero(&pair[0])? {
                    Ok(None)
                } else {
                    self.value(&put).map(Some)
                }
            }
            Formula::Call(..) | Formula::Power(_) if !formula.is_constant() || point.is_empty() => {
                // With letters in their place, the function is held, and its domain is then asked.
                let is_fixed = |part: &Formula| {
                    part.is_numeral()
                        || matches!(
                            formula,
                            Formula::Power(pair)
                                if std::ptr::eq(part, &pair[1]) && part.as_rational().is_some()
                        )
                };
                let mut values = Vec::new();
                for part in put
                    .parts_mut()
                    .into_iter()
                    .zip(formula.parts())
                    .filter(|pair| !is_fixed(pair.1))
                    .map(|pair| pair.0)
                {
                    let letter = Symbol::temporary("a");
                    values.push((
                        letter.clone(),
                        self.value(&std::mem::replace(part, letter.into()))?,
                    ));
                }
                self.value(&put)?.real_value(&values, self.budget)
            }
            _ => self.value(&put).map(Some),
        }
    }

    /// What is true of the innermost part that is not defined at a point, and why that is a fault.
    fn fault(
        self,
        formula: &Formula,
        point: &[(Symbol, Math)],
    ) -> Result<Option<(Formula, &'static str)>> {
        for part in formula.parts() {
            if self.value_at(part, point)?.is_none() {
                return self.fault(part, point);
            }
        }
        let (part, link, fault) = match formula {
            Formula::Fraction(pair) => (&pair[1], Comparison::Equation, "a denominator is zero"),
            Formula::Call(Ln | Log, inside) if inside[1..].iter().all(Formula::is_constant) => {
                (&inside[0], Comparison::LessOrEqual, "a logarithm needs a positive number")
            }
            Formula::Call(Root(_), inside) => {
                (&inside[0], Comparison::Less, "a negative number has no real root")
            }
            _ => return Ok(None),
        };
        Ok(Some((part.clone().compared(link, Formula::ZERO), fault)))
    }

    /// The solutions, and for an inequality the places between and beyond their ends too.
    pub(super) fn witnesses(
        self,
        solutions: &Solutions,
        is_inequality: bool,
    ) -> Result<Vec<Witness>> {
        let unknowns = &solutions.problem.unknowns;
        let witness = |values: Vec<Math>, is_solution| Witness {
            point: unknowns.iter().cloned().zip(values).collect(),
            is_solution,
        };
        let intervals = match &solutions.set {
            Set::Intervals(_) if solutions.period.is_some() && is_inequality => {
                return Err(no_method());
            }
            Set::Intervals(intervals) => intervals,
            Set::Points(points) => {
                let member = |point: &Vec<Coordinate>, n: i64| {
                    let integer = [(solutions.problem.spare_integer(), self.of(n).done()?)];
                    let values: Vec<_> = solutions
                        .values(point, self.budget)?
                        .iter()
                        .map(|own| own.substitute(&integer, self.budget))
                        .try_collect()?;
                    Ok(witness(values, true))
                };
                let turns = if solutions.integer().is_some() { 0..2 } else { 0..1 };
                return points
                    .iter()
                    .cartesian_product(turns)
                    .map(|(point, n)| member(point, n))
                    .collect();
            }
        };
        let ends = intervals.iter().flatten().flatten().map(|end| end.value.clone()).collect_vec();
        let between = ends.iter().tuple_windows().map(|(a, b)| (self.of(a) + b) / 2);
        let beyond = [
            self.of(ends.first().unwrap_or(&Math::ZERO)) - 1,
            self.of(ends.last().unwrap_or(&Math::ZERO)) + 1,
        ];
        let mut all = Vec::new();
        for place in ends.iter().map(|end| self.of(end)).chain(between).chain(beyond) {
            let place = place.done()?;
            let is_solution = self.is_solution(&place, solutions)?;
            all.extend((is_solution || is_inequality).then(|| witness(vec![place], is_solution)));
        }
        Ok(all)
    }

    fn is_solution(self, place: &Math, solutions: &Solutions) -> Result<bool> {
        match &solutions.set {
            Set::Points(points) => {
                let is_it = |point: &Vec<Coordinate>| {
                    self.are_equal(&solutions.values(point, self.budget)?[0], place)
                };
                points.iter().map(is_it).process_results(|mut all| all.any(|is_it| is_it))
            }
            Set::Intervals(intervals) => {
                let is_within =
                    |(end, side): (&Option<crate::math::solve::End>, std::cmp::Ordering)| match end
                    {
                        Some(end) => place
                            .compare(&end.value, self.budget)
                            .map(|order| order == side || order.is_eq() && end.is_included),
                        None => Ok(true),
                    };
                let holds = |[low, high]: &[_; 2]| {
                    Ok(place.is_real(self.budget)?
                        && is_within((low, std::cmp::Ordering::Greater))?
                        && is_within((high, std::cmp::Ordering::Less))?)
                };
                intervals.iter().map(holds).process_results(|mut all| all.any(|holds| holds))
            }
        }
    }
}

impl Mover<'_> {
    /// For some integer, if it has the letter for one.
    pub(super) fn holds(self, case: &Case, point: &[(Symbol, Math)]) -> Result<bool> {
        let (pen, budget) = (self.pen, self.pen.budget);
        let sides = case
            .sides
            .iter()
            .map(|side| pen.value_at(side, point))
            .collect::<Result<Option<Vec<_>>>>()?;
        for ((left, right), link) in sides.iter().flatten().tuple_windows().zip(&case.links) {
            let gap = left.sub(right, budget)?;
            let holds = match (Univariate { variable: self.n, budget }).line(&gap)? {
                Some([slope, rest]) if gap.depends_on(self.n) => {
                    let turns = rest.div(&slope, budget)?;
                    turns.is_constant()
                        && pen.are_equal(&turns, &turns.round(&0.into(), budget)?)?
                }
                _ if link.is_order() => link.holds_for(gap.sign(budget)?),
                _ => {
                    pen.are_equal(&gap, &Math::ZERO)?
                        || !gap.is_constant()
                            && gap.has_functions()
                            && self.holds_somewhere(&gap)?
                }
            };
            if !holds {
                return Ok(false);
            }
        }
        Ok(sides.is_some())
    }

    /// A formula's solution may need its parameters to be positive, as its own conditions say.
    fn holds_somewhere(self, gap: &Math) -> Result<bool> {
        let facts = crate::math::functions::Facts::NONE.with_positive(gap.free_variables());
        Ok(gap.vanishes_given(&facts, self.pen.budget)? == Some(true))
    }

    pub(super) fn test(self, joint: Joint, line: &[Case], witnesses: &[Witness]) -> Result<()> {
        for Witness { point, is_solution } in witnesses {
            let truths = line.iter().map(|case| self.holds(case, point));
            let holds = truths.process_results(|mut all| {
                if joint == Joint::Or { all.any(|own| own) } else { all.all(|own| own) }
            })?;
            if holds != *is_solution {
                return Err(no_method());
            }
        }
        Ok(())
    }
}

impl Page<'_> {
    /// Names each value that is no solution, and then gives those that are.
    pub(super) fn check_roots(
        &mut self,
        typed: &Case,
        has_range: bool,
        found: &[Case],
        mover: Mover,
        solutions: &Solutions,
    ) -> Result<()> {
        let (pen, x) = (self.pen, Formula::from(mover.x.clone()));
        if found.iter().any(|case| case.formula().has(mover.n)) {
            if has_range && !solutions.points().is_empty() {
                let root = |point: &Vec<Coordinate>| {
                    Ok(Case::equation(
                        x.clone(),
                        pen.shaped(&solutions.values(point, pen.budget)?[0])?,
                    ))
                };
                let roots = solutions.points().iter().map(root).collect::<Result<Vec<_>>>()?;
                self.step(joined(Joint::Or, &roots), "those that lie in the range");
            }
            return Ok(());
        }
        let mut kept = Vec::new();
        for case in found {
            let value = pen.value(&case.sides[1])?;
            if !case.sides[0].is_like(&x) || pen.is_solution(&value, solutions)? {
                kept.push(case.clone());
                continue;
            } else if !value.is_constant() {
                return Err(no_method());
            }
            let (root, point) = (case.formula(), [(mover.x.clone(), value)]);
            let is_not = x.clone().compared(Comparison::NotEqual, case.sides[1].clone());
            match (pen.value_at(&typed.sides[0], &point)?, pen.value_at(&typed.sides[1], &point)?) {
                _ if !point[0].1.is_real(pen.budget)? => self.step(is_not, "it is not real"),
                (Some(left), Some(right)) if !pen.are_equal(&left, &right)? => {
                    let put = Case {
                        links: vec![Comparison::NotEqual],
                        ..typed.replaced(&x, &case.sides[1])
                    };
                    self.step(
                        put.formula(),
                        Formula::sentence(
                            "check: the sides are {} and {}, so {} is a false root",
                            [pen.shaped(&left)?, pen.shaped(&right)?, root],
                        ),
                    );
                }
                (Some(_), Some(_)) => self.step(is_not, "it lies outside the range"),
                _ => {
                    let (fact, fault) = pen
                        .fault(&typed.formula(), &point)?
                        .map_or((is_not, "the equation is not defined there"), |(fact, fault)| {
                            (fact.replaced(&x, &case.sides[1]), fault)
                        });
                    self.step(
                        fact.flattened(),
                        Formula::sentence("check: {}, so {} is a false root", [fault.into(), root]),
                    );
                }
            }
        }
        if kept.len() < found.len() && !kept.is_empty() {
            self.step(joined(Joint::Or, &kept), "this passes the check");
        }
        Ok(())
    }
}
