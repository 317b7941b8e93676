//! The working of a problem, by the methods taught at school. It is a page of formulas and their
//! reasons, which says nothing of how they are laid out.

mod calculus;
mod division;
mod equations;
mod expressions;
mod factoring;
mod fractions;
mod matrices;
mod pen;
mod residues;
mod rows;
mod rules;
mod signs;
mod task;
mod tree;

use crate::base::error::{Error, Result};
use crate::kernel::poly::Modulus;
use crate::math::solve::{Equations, Problem};
use crate::math::{Formula, Math, Origin, Symbol, Univariate};
pub(crate) use division::LongDivision;
pub(crate) use matrices::MatrixTask;
pub(crate) use pen::{Pen, no_method};
pub(crate) use task::Task;

/// The highest degree, and the most unknowns or rows, that are worth showing.
const MOST_DEGREE: u128 = 20;
const MOST_ROWS: usize = 10;
/// The most lines, and about the most characters in one.
const MOST_LINES: usize = 60;
const MOST_SIZE: usize = 600;

/// A formula, and how it came about.
type Line = (Formula, Formula);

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
    /// The same, for one that is equal to the line before.
    Equal(Formula, Formula),
    /// A matrix with a rule after so many columns, and for each row how it came about.
    Matrix {
        columns: usize,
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
    pen: Pen<'a>,
    /// What the lines that start with `=` are equal to, and whether the last line is one of them.
    chain: Option<Formula>,
    is_in_chain: bool,
}

impl<'a> Page<'a> {
    fn new(variable: &'a Symbol, pen: Pen<'a>) -> Self {
        Self { blocks: Vec::new(), variable, pen, chain: None, is_in_chain: false }
    }

    fn ring(&self) -> Univariate<'a> {
        Univariate { variable: self.variable, budget: self.pen.budget }
    }

    fn ends_with(&self, formula: &Formula) -> bool {
        matches!(
            self.blocks.last(),
            Some(Block::Step(last, _) | Block::Equal(last, _)) if last.is_like(formula)
        )
    }

    fn step(&mut self, formula: impl Into<Formula>, reason: impl Into<Formula>) {
        let formula = formula.into();
        if !self.ends_with(&formula) {
            self.blocks.push(Block::Step(formula, reason.into()));
            self.is_in_chain = false;
        }
    }

    fn start(&mut self, formula: Formula) {
        self.step(formula.clone(), Formula::NOTHING);
        (self.chain, self.is_in_chain) = (Some(formula), true);
    }

    /// After a line aside, it says again what it is equal to.
    fn equal(&mut self, formula: Formula, reason: impl Into<Formula>) {
        match self.chain.clone().filter(|_| !self.is_in_chain) {
            Some(start) => self.step(start.equals(formula), reason),
            None if self.ends_with(&formula) => {}
            None => self.blocks.push(Block::Equal(formula, reason.into())),
        }
        self.is_in_chain = true;
    }

    fn check(&self, formula: &Formula, value: &Math) -> Result<()> {
        if self.pen.are_equal(&self.pen.value(formula)?, value)? {
            Ok(())
        } else {
            Err(no_method())
        }
    }

    /// Each line is shown once it is proven to have the value.
    fn all_equal(&mut self, lines: Vec<Line>, value: &Math) -> Result<()> {
        lines.into_iter().try_for_each(|(line, reason)| {
            self.check(&line, value).map(|()| self.equal(line, reason))
        })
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
            "the limit is degree {MOST_DEGREE}, and {MOST_ROWS} equations or unknowns; leave out \
             `:steps`"
        )));
    }
    Ok(())
}

impl Problem {
    /// For a problem modulo m that has been solved.
    pub(crate) fn explain(&self, pen: Pen) -> Result<Working> {
        let (relation, atoms) = (&self.relation, self.relation.atoms());
        check_size(
            atoms.iter().flat_map(|atom| atom.values()),
            atoms.len().max(self.unknowns.len()),
        )?;
        let mut page = Page::new(&self.unknowns[0], pen);
        let equations =
            relation.as_system(pen.budget)?.filter(|equations| !equations.zero.is_empty());
        match (equations, &atoms[..], &self.unknowns[..]) {
            (Some(_), [atom], [_]) => page.congruence(atom)?,
            (Some(Equations { zero, nonzero, .. }), _, unknowns)
                if nonzero.is_empty() && zero.iter().all(|f| f.degree_among(unknowns) <= 1) =>
            {
                page.row_reduction(&zero, unknowns, relation.modulus().as_ref())?
            }
            _ => return Err(no_method()),
        }
        Ok(page.finish(relation.modulus(), relation.origin()))
    }
}
