//! An inequality, by a table of the signs of its factors.

use super::{Block, Page, Phrase, Piece, ZERO, math, plain};
use crate::base::error::Result;
use crate::math::solve::Relation;
use crate::math::solve::real_line::RealLine;
use crate::math::{Comparison, Math};
use std::cmp::Ordering;

fn sign(sign: Option<Ordering>) -> Phrase {
    vec![match sign {
        Some(Ordering::Less) => plain("-"),
        Some(Ordering::Equal) => plain("0"),
        Some(Ordering::Greater) => plain("+"),
        None => Piece::Words("undefined"),
    }]
}

impl Page<'_> {
    pub(super) fn table_of_signs(&mut self, relation: &Relation) -> Result<()> {
        let (line, budget) = (RealLine::new(relation, self.variable, self.budget)?, self.budget);
        let mut table = vec![
            [
                vec![Vec::new()],
                (0..line.places.len()).map(|at| self.heading(&line.places, at)).collect(),
            ]
            .concat(),
        ];
        for atom in relation.atoms() {
            let (compare, difference) = (Piece::Compare(atom.comparison), atom.difference(budget)?);
            self.step(
                [math(atom.sides[0].clone()), compare.clone(), math(atom.sides[1].clone())],
                [],
            );
            if !atom.sides[1].is_zero() {
                self.step(
                    [math(difference.clone()), compare.clone(), ZERO],
                    [Piece::Words("move everything to the left")],
                );
            }
            let factored = Some(&difference)
                .filter(|f| !f.is_scalar())
                .map(|f| f.factor(&[], self.order, budget))
                .transpose()?;
            if let Some(factored) =
                factored.filter(|factored| !matches!(factored.factors[..], [(_, 1)]))
            {
                for (factor, _) in &factored.factors {
                    let (factor, mut row) =
                        (Math::from(factor.clone()), vec![vec![math(factor.clone())]]);
                    for place in &line.places {
                        row.push(sign(Some(
                            factor
                                .substitute(&[(self.variable.clone(), place.clone())], budget)?
                                .sign(budget)?,
                        )));
                    }
                    table.push(row);
                }
                if difference.parts().iter().any(|part| part.total_degree() > 1) {
                    self.step(
                        [Piece::Factored(factored, difference.clone()), compare, ZERO],
                        [Piece::Words("factor")],
                    );
                }
            }
            let signs = line.places.iter().map(|place| line.sign_of(atom, place).map(sign));
            table.push(
                std::iter::once(Ok(vec![math(difference)])).chain(signs).collect::<Result<_>>()?,
            );
        }
        let verdicts = line.holds.iter().map(|&holds| if holds { "yes" } else { "no" });
        table.push(
            ["holds"].into_iter().chain(verdicts).map(|word| vec![Piece::Words(word)]).collect(),
        );
        self.blocks.push(Block::Table(table));
        Ok(())
    }

    fn heading(&self, places: &[Math], at: usize) -> Phrase {
        let (x, less) = (math(self.variable.clone()), Piece::Compare(Comparison::Less));
        let cut = |at: Option<usize>| places.get(at?).cloned().map(math);
        match (cut(at.checked_sub(1)), cut(Some(at + 1))) {
            _ if at % 2 == 1 => vec![math(places[at].clone())],
            (None, None) => vec![Piece::Words("any "), x],
            (None, Some(high)) => vec![x, less, high],
            (Some(low), None) => vec![x, Piece::Compare(Comparison::Greater), low],
            (Some(low), Some(high)) => vec![low, less.clone(), x, less, high],
        }
    }
}
