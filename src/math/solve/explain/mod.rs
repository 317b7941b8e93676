//! The working of a problem, by the methods taught at school. It is a page of steps, which says
//! nothing of how they are laid out.

mod equation;
mod fractions;
mod rows;
mod signs;

use super::problem::Equations;
use super::{Problem, Relation};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Modulus;
use crate::math::{Comparison, Factorisation, Math, Origin, Symbol, Univariate, VariableOrder};

/// The highest degree, and the most unknowns or rows, that are worth showing.
const MOST_DEGREE: u128 = 20;
const MOST_ROWS: usize = 10;

#[derive(Debug)]
pub(crate) struct Explanation {
    pub(crate) blocks: Vec<Block>,
    /// Polynomials print by its powers.
    pub(crate) variable: Symbol,
    pub(crate) modulus: Option<Modulus>,
    pub(crate) origin: Origin,
}

#[derive(Debug)]
pub(crate) enum Block {
    /// A formula, and how it came about.
    Step(Phrase, Phrase),
    /// An augmented matrix, and for each row how it came about.
    Matrix(Vec<(Vec<Math>, Phrase)>),
    /// The first row and the first column are headings.
    Table(Vec<Vec<Phrase>>),
}

pub(crate) type Phrase = Vec<Piece>;

#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Words(&'static str),
    /// In text, in Unicode and in LaTeX.
    Sign([&'static str; 3]),
    Compare(Comparison),
    Math(Math),
    /// In brackets if it is a sum, or negative.
    Operand(Math),
    Factored(Factorisation, Math),
}

const EQUALS: Piece = Piece::Compare(Comparison::Equation);
const ZERO: Piece = Piece::Math(Math::ZERO);
const PLUS: Piece = plain(" + ");
const MINUS: Piece = plain(" - ");
const TIMES: Piece = Piece::Sign(["*", "·", r" \cdot "]);
const COMMA: Piece = Piece::Sign([", ", ", ", r",\; "]);

const fn plain(sign: &'static str) -> Piece {
    Piece::Sign([sign; 3])
}

fn math(value: impl Into<Math>) -> Piece {
    Piece::Math(value.into())
}

/// `above/below`. In a line of text, the parts must bring the brackets that they need.
fn fraction(above: Phrase, below: Phrase) -> Phrase {
    let [open, line, close] =
        [["", "", r"\frac{"], ["/", "/", "}{"], ["", "", "}"]].map(|sign| vec![Piece::Sign(sign)]);
    [open, above, line, below, close].concat()
}

/// In brackets that a line of text needs and LaTeX does not.
fn bracketed(inside: Phrase) -> Phrase {
    [vec![Piece::Sign(["(", "(", ""])], inside, vec![Piece::Sign([")", ")", ""])]].concat()
}

fn joined(parts: impl IntoIterator<Item = Phrase>, between: Piece) -> Phrase {
    Vec::from_iter(parts).join(&between)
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

    fn step(&mut self, formula: impl Into<Phrase>, reason: impl Into<Phrase>) {
        self.blocks.push(Block::Step(formula.into(), reason.into()));
    }

    fn finish(self, modulus: Option<Modulus>, origin: Origin) -> Explanation {
        Explanation { blocks: self.blocks, variable: self.variable.clone(), modulus, origin }
    }
}

fn check_size(values: impl IntoIterator<Item = Math>, rows: usize) -> Result<()> {
    let is_long = |value: Math| value.parts().iter().any(|part| part.total_degree() > MOST_DEGREE);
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
    pub(crate) fn explain(&self, order: &VariableOrder, budget: &Budget) -> Result<Explanation> {
        let (relation, atoms) = (&self.relation, self.relation.atoms());
        check_size(
            atoms.iter().flat_map(|atom| atom.values()),
            atoms.len().max(self.unknowns.len()),
        )?;
        let mut page = Page { blocks: Vec::new(), variable: &self.unknowns[0], order, budget };
        let equations =
            Equations::of(relation, budget)?.filter(|equations| !equations.zero.is_empty());
        let is_plain = |relation: &Relation| relation.radicals().is_empty();
        match (equations, &atoms[..], &self.unknowns[..]) {
            (Some(_), [atom], [_]) if is_plain(relation) => page.equation(atom)?,
            (None, ..) if is_plain(relation) => page.table_of_signs(relation)?,
            (Some(Equations { zero, nonzero }), _, unknowns)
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
