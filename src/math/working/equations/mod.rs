//! Equations, inequalities and systems, from the problem as it was typed.
//!
//! A line holds every *case* that is still open, so that it is true of all the solutions. Each case
//! makes one move a round. The lines are tested at the solutions, and those of an inequality at
//! points outside them too.

mod balance;
mod functions;
mod polynomials;
mod systems;
mod undo;
mod witnesses;

use super::{Block, MOST_LINES, Page, Pen, no_method};
use crate::base::error::Result;
use crate::math::solve::Solutions;
use crate::math::{Comparison, Formula, Joint, Math, Symbol};
use itertools::Itertools;

/// An equation, an inequality, or a chain of two inequalities.
#[derive(Clone)]
struct Case {
    sides: Vec<Formula>,
    links: Vec<Comparison>,
    /// Whether no method takes it further.
    is_final: bool,
}

impl Case {
    fn new(left: Formula, link: Comparison, right: Formula) -> Self {
        Self {
            sides: vec![left.flattened(), right.flattened()],
            links: vec![link],
            is_final: false,
        }
    }

    fn equation(left: Formula, right: Formula) -> Self {
        Self::new(left, Comparison::Equation, right)
    }

    fn of(formula: &Formula) -> Option<Self> {
        let Formula::Compare(_, links) = formula else { return None };
        let plain = |link: &(Comparison, _)| {
            if link.0 == Comparison::Equal { Comparison::Equation } else { link.0 }
        };
        let case = Self {
            sides: formula.parts().into_iter().cloned().collect(),
            links: links.iter().map(plain).collect(),
            is_final: false,
        };
        (case.is_equation()
            || case.links.len() <= 2 && case.links.iter().all(|link| link.is_order()))
        .then_some(case)
    }

    fn formula(&self) -> Formula {
        Formula::Compare(
            self.sides[0].clone().into(),
            self.links.iter().copied().zip(self.sides[1..].to_vec()).collect(),
        )
    }

    fn is_equation(&self) -> bool {
        self.links == [Comparison::Equation]
    }

    /// The place of the side that the unknown is brought to.
    fn main(&self) -> usize {
        self.sides.len() - 2
    }

    fn try_map(&self, change: impl FnMut(&Formula) -> Result<Formula>) -> Result<Self> {
        Ok(Self {
            sides: self.sides.iter().map(change).map_ok(Formula::flattened).try_collect()?,
            ..self.clone()
        })
    }

    fn replaced(&self, old: &Formula, new: &Formula) -> Self {
        Self {
            sides: self
                .sides
                .iter()
                .map(|side| side.clone().replaced(old, new).flattened())
                .collect(),
            ..self.clone()
        }
    }
}

/// What a case becomes on one line, after some lines aside.
#[derive(Clone)]
struct Move {
    asides: Vec<(Formula, Formula)>,
    cases: Vec<Case>,
    reason: Formula,
}

type Moves = Result<Vec<Move>>;

impl Move {
    fn to(cases: impl IntoIterator<Item = Case>, reason: impl Into<Formula>) -> Self {
        Self { asides: Vec::new(), cases: cases.into_iter().collect(), reason: reason.into() }
    }

    /// A fact rules a case out.
    fn never(fact: Formula, case: &Case) -> Self {
        let reason = Formula::sentence("so {} has no solution", [case.formula()]);
        Self { asides: vec![(fact, reason)], ..Self::to([], "what is left") }
    }

    fn replaced(self, old: &Formula, new: &Formula) -> Self {
        let put = |own: Formula| own.replaced(old, new).flattened();
        Self {
            asides: self
                .asides
                .into_iter()
                .map(|(line, reason)| (put(line), put(reason)))
                .collect(),
            cases: self.cases.iter().map(|case| case.replaced(old, new)).collect(),
            reason: put(self.reason),
        }
    }
}

/// What chooses the moves towards one unknown.
#[derive(Clone, Copy)]
struct Mover<'a> {
    pen: Pen<'a>,
    x: &'a Symbol,
    /// The letter for any integer.
    n: &'a Symbol,
    /// Whether only real solutions count.
    is_real: bool,
}

fn joined(joint: Joint, cases: &[Case]) -> Formula {
    match cases {
        [only] => only.formula(),
        _ => Formula::Joined(joint, cases.iter().map(Case::formula).collect()),
    }
}

impl Page<'_> {
    /// The relations are those that were typed, and all of them hold.
    pub(super) fn relations(&mut self, typed: &[Formula], solutions: &Solutions) -> Result<()> {
        let (pen, problem) = (self.pen, &solutions.problem);
        let mut all = typed
            .iter()
            .flat_map(|own| {
                if let Formula::Joined(Joint::And, parts) = own {
                    parts.clone()
                } else {
                    vec![own.clone()]
                }
            })
            .collect_vec();
        let equations = all.iter().filter_map(Case::of).filter(Case::is_equation).collect_vec();
        let is_real = problem.relation.values().any(|value| value.has_functions())
            || !problem.relation.radicals().is_empty();
        let (n, witnesses) =
            (problem.spare_integer(), pen.witnesses(solutions, equations.is_empty())?);
        let mover = Mover { pen, x: &problem.unknowns[0], n: &n, is_real };
        let (joint, cases) = match (&equations[..], &problem.unknowns[..]) {
            ([_, ..], [_, _, ..]) => return self.system(equations, mover, solutions, &witnesses),
            ([_], [_]) => (Joint::Or, equations.clone()),
            ([], [_]) => {
                let joint = match all.as_slice() {
                    [Formula::Joined(Joint::Or, parts)] => {
                        all = parts.clone();
                        Joint::Or
                    }
                    [_] => Joint::Or,
                    _ => Joint::And,
                };
                (joint, all.iter().map(Case::of).collect::<Option<_>>().ok_or_else(no_method)?)
            }
            _ => return Err(no_method()),
        };
        self.step(joined(joint, &cases), Formula::NOTHING);
        let (joint, cases) = match &cases[..] {
            [Case { sides, links, .. }]
                if sides.len() == 3 && (sides[0].has(mover.x) || sides[2].has(mover.x)) =>
            {
                let both =
                    [0, 1].map(|at| Case::new(sides[at].clone(), links[at], sides[at + 1].clone()));
                self.step(joined(Joint::And, &both), "both must hold");
                (Joint::And, both.into())
            }
            _ => (joint, cases),
        };
        let values: Vec<_> =
            cases.iter().flat_map(|case| &case.sides).map(|side| pen.value(side)).try_collect()?;
        let is_curved = |side: &Math| !side.has_functions() && side.is_nonlinear_in(mover.x);
        if cases.iter().all(|case| !case.is_equation()) && !is_real && values.iter().any(is_curved)
        {
            let is_factored = cases.iter().all(|case| {
                case.sides.len() == 2 && case.sides[1].is_zero() && !case.sides[0].is_sum()
            });
            return self.table_of_signs(&problem.relation, is_factored);
        }
        let mut excluded = Vec::<Formula>::new();
        for divisor in problem.relation.atoms().into_iter().flat_map(|atom| &atom.domain.nonzero) {
            for (factor, _) in pen
                .factors(&divisor.clone().into())?
                .factors
                .into_iter()
                .filter(|own| own.0.free_variables().contains(mover.x))
            {
                let condition =
                    Formula::of_condition(&factor.into(), Comparison::NotEqual, pen.budget)?;
                excluded.extend(
                    excluded.iter().all(|known| !known.is_like(&condition)).then_some(condition),
                );
            }
        }
        if !excluded.is_empty() {
            self.step(Formula::Joined(Joint::Comma, excluded), "no denominator may be zero");
        }
        let solved = self.solve_cases(joint, cases, mover, &witnesses)?;
        match &equations[..] {
            [equation] => self.check_roots(equation, all.len() > 1, &solved, mover, solutions),
            _ => Ok(()),
        }
    }

    /// Returns the cases that are left.
    fn solve_cases(
        &mut self,
        joint: Joint,
        mut cases: Vec<Case>,
        mover: Mover,
        witnesses: &[witnesses::Witness],
    ) -> Result<Vec<Case>> {
        let mut lines = Vec::new();
        loop {
            let moves: Vec<_> = cases.iter().map(|case| mover.moves(case)).try_collect()?;
            let rounds = moves.iter().map(Vec::len).max().unwrap_or(0);
            if rounds == 0 {
                break;
            } else if lines.len() > MOST_LINES
                || joint == Joint::And && moves.iter().flatten().any(|own| own.cases.len() != 1)
            {
                return Err(no_method());
            }
            let before = cases.clone();
            for round in 0..rounds {
                let made = moves.iter().filter_map(|own| own.get(round)).collect_vec();
                made.iter()
                    .flat_map(|own| own.asides.clone())
                    .for_each(|(line, reason)| self.step(line, reason));
                let after = |(case, own): (&Case, &Vec<Move>)| {
                    own.get(round)
                        .or(own.last())
                        .map_or_else(|| vec![case.clone()], |own| own.cases.clone())
                };
                cases = Vec::new();
                for case in before.iter().zip(&moves).flat_map(after) {
                    cases.extend(
                        cases
                            .iter()
                            .all(|known| !known.formula().is_like(&case.formula()))
                            .then_some(case),
                    );
                }
                let reasons = made
                    .iter()
                    .filter(|own| !own.cases.is_empty() || made.len() == 1)
                    .map(|own| own.reason.clone())
                    .dedup_by(Formula::is_like);
                let reason = Formula::Joined(
                    Joint::Phrase,
                    Itertools::intersperse(reasons, "; ".into()).collect(),
                );
                lines.push(cases.clone());
                if !cases.is_empty() {
                    self.step(joined(joint, &cases), reason);
                }
            }
        }
        lines.iter().try_for_each(|line| mover.test(joint, line, witnesses))?;
        if let ([case], Some(Block::Step(_, reason))) = (&cases[..], self.blocks.last_mut())
            && !case.formula().has(mover.x)
        {
            let verdict =
                if mover.holds(case, &[])? { "this is always true" } else { "this is never true" };
            let before = Some(reason.clone()).filter(|own| !own.is_like(&Formula::NOTHING));
            *reason = Formula::Joined(
                Joint::Phrase,
                before
                    .into_iter()
                    .flat_map(|own| [own, "; ".into()])
                    .chain([verdict.into()])
                    .collect(),
            );
        }
        Ok(cases)
    }
}
