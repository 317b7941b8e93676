//! Equations, systems and inequalities: every solution of the problem as it was written, or an
//! error that says why not.

mod explain;
mod linear;
mod parameters;
mod problem;
mod real_line;
mod solutions;
mod systems;

pub(crate) use explain::{Block, Explanation, Phrase, Piece};
pub(crate) use problem::{Atom, Domain, Problem, Radical, Relation};
pub(crate) use solutions::{Coordinate, End, Set, Solutions};

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::math::{Polynomial, Symbol, VariableOrder, list_variables};
use problem::Equations;
use real_line::RealLine;
use solutions::Assumed;

/// What the methods share while they work on one problem.
struct Solver<'a> {
    unknowns: &'a [Symbol],
    assumed: Assumed,
    order: &'a VariableOrder,
    budget: &'a Budget,
}

type Points = Vec<Vec<Coordinate>>;

impl Problem {
    /// There is at least one unknown.
    pub(crate) fn solve(self, order: &VariableOrder, budget: &Budget) -> Result<Solutions> {
        let (relation, unknowns) = (&self.relation, &self.unknowns[..]);
        let mut parameters = relation.variables();
        parameters.retain(|variable| !unknowns.contains(variable));
        let mut equations =
            Equations::of(relation, budget)?.filter(|equations| !equations.zero.is_empty());
        let (radicals, modulus) = (relation.radicals(), relation.modulus());
        if equations.is_none() || !radicals.is_empty() {
            let what = if equations.is_none() {
                "an inequality"
            } else {
                "a root or an absolute value of a variable"
            };
            self.check_real(what, &parameters, budget)?;
        }
        equations
            .iter_mut()
            .zip(&modulus)
            .try_for_each(|(equations, modulus)| equations.reduce(modulus, budget))?;
        let is_system = unknowns.len() > 1
            || equations.as_ref().is_some_and(|equations| equations.zero.len() > 1);
        let mut solver = Solver { unknowns, assumed: Assumed::default(), order, budget };
        let set = match (equations, unknowns) {
            (None, [unknown]) => {
                Set::Intervals(RealLine::new(relation, unknown, budget)?.intervals())
            }
            (None, several) => {
                return Err(Error::new(format!(
                    "an inequality is solved in one unknown only, and this has several ({})",
                    list_variables(several)
                )));
            }
            (Some(_), [unknown]) if !radicals.is_empty() => {
                RealLine::new(relation, unknown, budget)?.points_or_intervals()
            }
            (Some(equations), _) if !radicals.is_empty() => {
                Set::Points(solver.with_radicals(equations, &radicals)?)
            }
            (Some(equations), _) if equations.nonzero.iter().any(Polynomial::is_zero) => {
                Set::Points(Vec::new())
            }
            (Some(equations), [_]) if parameters.is_empty() => {
                Set::Points(solver.in_one_unknown(&equations)?)
            }
            (Some(equations), _)
                if equations.zero.iter().all(|f| f.degree_among(unknowns) <= 1) =>
            {
                Set::Points(solver.linear(&equations, parameters.is_empty())?)
            }
            (Some(equations), _) if parameters.is_empty() => {
                Set::Points(solver.nonlinear(equations)?)
            }
            (Some(equations), _) => Set::Points(solver.with_parameters(equations)?),
        };
        let assumed = solver.assumed.0;
        Ok(Solutions { origin: relation.origin(), problem: self, set, assumed, is_system })
    }

    /// An error unless everything but the unknowns is a real number.
    fn check_real(&self, what: &str, parameters: &[Symbol], budget: &Budget) -> Result<()> {
        if !parameters.is_empty() {
            let names = list_variables(parameters);
            return Err(Error::new(format!(
                "{what} cannot be solved with parameters ({names}), since the answer depends on \
                 their signs"
            )));
        } else if self.relation.modulus().is_some() {
            return Err(Error::new(format!(
                "{what} needs real numbers, and residues have no order"
            )));
        }
        for value in self.relation.atoms().into_iter().flat_map(Atom::values) {
            if !value.conjugate(budget)?.equals(&value, budget)? {
                return Err(Error::new(format!(
                    "{what} needs real numbers, and this has a coefficient that is not real"
                )));
            }
        }
        Ok(())
    }
}

impl Solver<'_> {
    fn assume_nonzero(&mut self, polynomial: &Polynomial) -> Result<()> {
        self.assumed.nonzero(polynomial, self.order, self.budget)
    }
}
