//! The working of a problem, by the methods taught at school. It is a page of formulas and their
//! reasons, which says nothing of how they are laid out.

mod division;
mod equation;
mod fractions;
mod rows;
mod signs;

pub(crate) use division::LongDivision;

use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Modulus;
use crate::math::Formula;
use crate::math::solve::Equations;
use crate::math::solve::Problem;
use crate::math::solve::Relation;
use crate::math::{Math, Origin, Symbol, Univariate, VariableOrder};

/// The highest degree, and the most unknowns or rows, that are worth showing.
const MOST_DEGREE: u128 = 20;
const MOST_ROWS: usize = 10;

#[derive(Debug)]
pub(crate) struct Working {
    pub(crate) blocks: Vec<Block>,
    /// Polynomials print by its powers.
    pub(crate) variable: Option<Symbol>,
    pub(crate) modulus: Option<Modulus>,
    pub(crate) origin: Origin,
}

#[derive(Debug)]
pub(crate) enum Block {
    /// A formula, and how it came about.
    Step(Formula, Formula),
    /// An augmented matrix, and for each row how it came about.
    Matrix {
        rows: Vec<Vec<Formula>>,
        reasons: Vec<Formula>,
    },
    /// The first row and the first column are headings.
    Table(Vec<Vec<Formula>>),
    /// The coefficients, what is carried, and their sums, with the highest power first.
    Horner {
        point: Formula,
        rows: [Vec<Formula>; 3],
    },
    LongDivision(Box<LongDivision>),
    /// f, q, g and r with `f = q·g + r`.
    Division(Box<[Math; 4]>),
}

/// Letters for the working's own use, in order of preference, without those that are taken.
fn spare_letters<'a>(preferred: &'a str, taken: &'a [Symbol]) -> impl Iterator<Item = Symbol> + 'a {
    let name =
        |letter, round| if round == 0 { format!("{letter}") } else { format!("{letter}{round}") };
    let names =
        (0..).flat_map(move |round| preferred.chars().map(move |letter| name(letter, round)));
    names.map(Symbol::named).filter(|letter| !taken.contains(letter))
}

/// A page that is being written.
struct Page<'a> {
    blocks: Vec<Block>,
    variable: &'a Symbol,
    order: &'a VariableOrder,
    budget: &'a Budget,
}

impl<'a> Page<'a> {
    fn ring(&self) -> Univariate<'a> {
        Univariate { variable: self.variable, budget: self.budget }
    }

    fn step(&mut self, formula: impl Into<Formula>, reason: impl Into<Formula>) {
        self.blocks.push(Block::Step(formula.into(), reason.into()));
    }

    fn finish(self, modulus: Option<Modulus>, origin: Origin) -> Working {
        Working { blocks: self.blocks, variable: Some(self.variable.clone()), modulus, origin }
    }
}

fn check_size(values: impl IntoIterator<Item = Math>, rows: usize) -> Result<()> {
    let is_long = |value: Math| {
        value.has_functions() || value.parts().iter().any(|part| part.total_degree() > MOST_DEGREE)
    };
    if rows > MOST_ROWS || values.into_iter().any(is_long) {
        return Err(Error::limit("this is too big to show step by step").with_hint(format!(
            "the limit is degree {MOST_DEGREE}, and {MOST_ROWS} equations or unknowns; leave \
             out `:steps`"
        )));
    }
    Ok(())
}

impl Problem {
    /// For a problem that has been solved.
    pub(crate) fn explain(&self, order: &VariableOrder, budget: &Budget) -> Result<Working> {
        let (relation, atoms) = (&self.relation, self.relation.atoms());
        check_size(
            atoms.iter().flat_map(|atom| atom.values()),
            atoms.len().max(self.unknowns.len()),
        )?;
        let mut page = Page { blocks: Vec::new(), variable: &self.unknowns[0], order, budget };
        let equations = relation.as_system(budget)?.filter(|equations| !equations.zero.is_empty());
        let is_plain = |relation: &Relation| relation.radicals().is_empty();
        match (equations, &atoms[..], &self.unknowns[..]) {
            (Some(_), [atom], [_]) if is_plain(relation) => page.equation(atom)?,
            (None, _, [_]) if is_plain(relation) && relation.modulus().is_none() => {
                page.table_of_signs(relation)?
            }
            (Some(Equations { zero, nonzero, .. }), _, unknowns)
                if is_plain(relation)
                    && nonzero.is_empty()
                    && zero.iter().all(|f| f.degree_among(unknowns) <= 1) =>
            {
                page.row_reduction(&zero, unknowns, relation.modulus().as_ref())?
            }
            _ => {
                return Err(Error::new(
                    "`:steps` shows how to solve one equation, a linear system or an \
                     inequality, without roots or absolute values of the unknown",
                )
                .with_hint("leave out `:steps`"));
            }
        }
        Ok(page.finish(relation.modulus(), relation.origin()))
    }
}
