//! Equations, systems and inequalities: every solution of the problem as it was written, or an
//! error that says why not.

mod conditions;
mod formulas;
mod line;
mod linear;
mod parameters;
mod problem;
mod real_line;
mod solutions;
pub(crate) mod study;
mod substitution;
mod systems;
mod union;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Modulus;
use crate::math::{
    Formula, Polynomial, Symbol, Univariate, VariableOrder, generator_of, list_variables,
};
pub(super) use conditions::Equations;
use itertools::Itertools;
pub(super) use linear::row;
pub(crate) use problem::{Atom, Domain, Problem, Radical, Relation};
pub(super) use real_line::RealLine;
use solutions::Assumed;
pub(crate) use solutions::{Coordinate, End, Set, Solutions};

/// What the methods share while they work on one problem.
struct Solver<'a> {
    unknowns: &'a [Symbol],
    parameters: &'a [Symbol],
    is_transcendental: bool,
    modulus: Option<Modulus>,
    assumed: Assumed,
    order: &'a VariableOrder,
    budget: &'a Budget,
}

type Points = Vec<Vec<Coordinate>>;

impl Problem {
    /// There is at least one unknown.
    pub(crate) fn solve(self, order: &VariableOrder, budget: &Budget) -> Result<Solutions> {
        let (relation, unknowns) = (&self.relation, &self.unknowns[..]);
        let modulus = relation.modulus();
        if let Some(generator) =
            modulus.as_ref().and_then(generator_of).filter(|own| unknowns.contains(own))
        {
            return Err(Error::new(format!(
                "{generator} is the generator of this field, so it cannot be an unknown"
            ))
            .with_hint("use another letter for the unknown"));
        }
        let mut parameters = relation.variables();
        parameters.retain(|variable| !unknowns.contains(variable));
        let is_transcendental = relation.values().any(|value| value.is_transcendental());
        if self.needs_real_methods(&parameters, budget)? {
            return self.solve_among_reals(&parameters, budget);
        }
        let cases = relation.cases(budget)?;
        let has_several = |case: &Equations| case.zero.len() > 1;
        let is_system =
            unknowns.len() > 1 || !relation.is_logical() && cases.iter().flatten().any(has_several);
        let mut solver = Solver {
            unknowns,
            parameters: &parameters,
            is_transcendental,
            modulus,
            assumed: Assumed::default(),
            order,
            budget,
        };
        let set = solver.solution_set(relation, cases)?;
        let assumed = solver.assumed.0;
        Ok(Solutions {
            origin: relation.origin(),
            problem: self,
            set,
            assumed,
            is_system,
            conditions: Vec::new(),
            period: None,
        })
    }
}

impl Problem {
    /// Whether it is beyond what algebra over the complex numbers solves.
    fn needs_real_methods(&self, parameters: &[Symbol], budget: &Budget) -> Result<bool> {
        let (relation, atoms) = (&self.relation, self.relation.atoms());
        let moves =
            |symbol: &Symbol| symbol.free_variables().iter().any(|own| self.unknowns.contains(own));
        let is_in_function = relation.values().any(|value| value.all_functions().iter().any(moves));
        let (is_ordered, has_equation) = (
            atoms.iter().any(|atom| atom.comparison.is_order()),
            relation.required().iter().any(|atom| atom.is_equation()),
        );
        let has_other_numbers = relation.values().any(|value| {
            value.is_transcendental() || value.all_functions().iter().any(|own| !moves(own))
        });
        if relation.modulus().is_some() {
            return Ok(false);
        }
        if has_other_numbers && parameters.is_empty() && !is_in_function && !is_ordered {
            let is_curved = |atom: &Atom| {
                Ok::<_, Error>(
                    atom.difference(budget)?.parts()[0].degree_among(&self.unknowns)
                        > if self.unknowns.len() > 1 { 1 } else { 2 }
                        && (self.unknowns.len() > 1
                            || atom.difference(budget)?.parts()[0]
                                .powers_of(&self.unknowns[0], budget)?
                                .len()
                                > 2),
                )
            };
            return Ok(!has_equation
                || atoms
                    .iter()
                    .try_fold(false, |any, atom| is_curved(atom).map(|own| any || own))?);
        }
        let is_formula = !parameters.is_empty() && has_equation && self.unknowns.len() == 1;
        Ok((is_in_function || is_ordered) && (has_other_numbers || is_formula)
            || is_ordered
                && self.unknowns.len() > 1
                && relation.required().iter().filter(|atom| atom.is_equation()).count()
                    >= self.unknowns.len())
    }

    fn solve_among_reals(self, parameters: &[Symbol], budget: &Budget) -> Result<Solutions> {
        for value in self.relation.values() {
            if !value.is_real(budget)? {
                return Err(Error::new(
                    "an equation with functions needs real numbers, and this has a coefficient \
                     that is not real",
                ));
            }
        }
        let mut solutions = Solutions {
            origin: self.relation.origin(),
            set: Set::Points(Vec::new()),
            assumed: Vec::new(),
            is_system: self.unknowns.len() > 1,
            conditions: Vec::new(),
            period: None,
            problem: self.clone(),
        };
        match (&self.unknowns[..], parameters) {
            ([variable], []) => {
                (solutions.set, solutions.period) =
                    line::Line::new(&self.relation, Univariate { variable, budget })?
                        .solutions(&self.spare_integer())?
            }
            ([variable], _) => {
                formulas::rearrange(&mut solutions, Univariate { variable, budget })?
            }
            (_, []) => solutions.set = substitution::points(&self, budget)?,
            _ => {
                return Err(Error::new(
                    "a system with both functions and parameters is out of reach",
                )
                .with_hint("give the parameters values"));
            }
        }
        let is_implied =
            self.relation.values().any(|value| {
                value.all_functions().iter().any(|own| !own.free_variables().is_empty())
            }) || self.relation.atoms().iter().any(|atom| atom.comparison.is_order());
        if !is_implied && matches!(solutions.set, Set::Points(_)) {
            solutions.conditions.push(Formula::words(format!(
                "{} is real",
                list_variables(&self.unknowns).replace(", ", " is real and ")
            )));
        }
        Ok(solutions)
    }
}

impl Solver<'_> {
    fn solution_set(&mut self, relation: &Relation, cases: Option<Vec<Equations>>) -> Result<Set> {
        let radicals = relation.radicals();
        // All numbers but a few can be told only as parts of the real line, or as a list of
        // residues.
        let is_endless = |cases: &[Equations]| match cases {
            [only] => only.zero.is_empty(),
            _ => cases.iter().any(Equations::only_excludes),
        };
        let Some(cases) = cases.filter(|cases| self.modulus.is_some() || !is_endless(cases)) else {
            return Ok(Set::Intervals(self.real_line(relation, "an inequality")?.intervals()));
        };
        if !radicals.is_empty() {
            let what = "a root or an absolute value of a variable";
            self.check_real(relation, what)?;
            if self.unknowns.len() == 1 {
                let line = self.real_line(relation, what)?;
                return Ok(if relation.is_logical() {
                    Set::Intervals(line.intervals())
                } else {
                    line.points_or_intervals()
                });
            }
        }
        let (is_alone, mut points) = (cases.len() == 1, Vec::new());
        for case in cases {
            points.extend(self.points_of(case, &radicals, is_alone)?);
        }
        let points = if is_alone { points } else { self.union(points)? };
        let is_real = |point: &Vec<Coordinate>| {
            matches!(
                &point[..],
                [Coordinate::Root(root)] if root.is_real
            )
        };
        if relation.is_logical()
            && self.modulus.is_none()
            && self.parameters.is_empty()
            && self.unknowns.len() == 1
            && points.iter().all(is_real)
        {
            let ends = points.iter().map(|point| point[0].value(self.budget)).map_ok(|value| {
                let end = value.map(|value| End { value, is_included: true });
                [end.clone(), end]
            });
            return ends.try_collect().map(Set::Intervals);
        }
        Ok(Set::Points(points))
    }

    fn points_of(
        &mut self,
        case: Equations,
        radicals: &[&Radical],
        is_alone: bool,
    ) -> Result<Points> {
        let is_numeric = self.parameters.is_empty() && !self.is_transcendental;
        let is_linear = case.zero.iter().all(|f| f.degree_among(self.unknowns) <= 1);
        match (self.unknowns, &self.modulus) {
            _ if !radicals.is_empty() => {
                let own =
                    radicals.iter().filter(|radical| case.radicals.contains(&radical.variable));
                self.with_radicals(case.clone(), &own.copied().collect_vec())
            }
            _ if case.nonzero.iter().any(Polynomial::is_zero) => Ok(Vec::new()),
            ([_], Some(modulus))
                if is_numeric && (!case.only_excludes() || case.zero.is_empty() || !is_alone) =>
            {
                self.among_residues(&case, modulus)
            }
            ([_], _) if is_numeric => self.in_one_unknown(&case),
            _ if is_linear && !case.zero.is_empty() => self.linear(&case, is_numeric),
            _ if is_numeric => self.nonlinear(case),
            _ => self.with_parameters(case),
        }
    }

    fn real_line(&self, relation: &Relation, what: &str) -> Result<RealLine<'_>> {
        self.check_real(relation, what)?;
        match self.unknowns {
            [unknown] => RealLine::new(relation, unknown, self.budget),
            several => Err(Error::new(format!(
                "an inequality is solved in one unknown only, and this has several ({})",
                list_variables(several)
            ))),
        }
    }

    /// An error unless everything but the unknowns is a real number.
    fn check_real(&self, relation: &Relation, what: &str) -> Result<()> {
        let (parameters, budget) = (self.parameters, self.budget);
        if !parameters.is_empty() {
            let names = list_variables(parameters);
            return Err(Error::new(format!(
                "{what} cannot be solved with parameters ({names}), since the answer depends on \
                 their signs"
            )));
        } else if relation.modulus().is_some() {
            return Err(Error::new(format!(
                "{what} needs real numbers, and residues have no order"
            )));
        }
        for value in relation.values() {
            if !value.conjugate(budget)?.equals(&value, budget)? {
                return Err(Error::new(format!(
                    "{what} needs real numbers, and this has a coefficient that is not real"
                )));
            }
        }
        Ok(())
    }

    fn assume_nonzero(&mut self, polynomial: &Polynomial) -> Result<()> {
        self.assumed.nonzero(polynomial, self.order, self.budget)
    }
}
