//! An inequality, by a table of the signs of its factors.

use super::{Block, Page};
use crate::base::error::Result;
use crate::math::solve::{RealLine, Relation};
use crate::math::{Comparison, Formula, Math, TermSign};
use std::cmp::Ordering;

fn sign(sign: Option<Ordering>) -> Formula {
    match sign {
        Some(Ordering::Less) => Formula::Sign(TermSign::Minus),
        Some(Ordering::Equal) => Formula::ZERO,
        Some(Ordering::Greater) => Formula::Sign(TermSign::Plus),
        None => Formula::words("undefined"),
    }
}

impl Page<'_> {
    /// What `is_factored` as it was typed is not multiplied out.
    pub(super) fn table_of_signs(&mut self, relation: &Relation, is_factored: bool) -> Result<()> {
        let (line, budget) =
            (RealLine::new(relation, self.variable, self.pen.budget)?, self.pen.budget);
        let headings = (0..line.places.len()).map(|at| self.heading(&line.places, at));
        let mut table = vec![[Formula::NOTHING].into_iter().chain(headings).collect::<Vec<_>>()];
        for atom in relation.atoms() {
            let difference = atom.difference(budget)?;
            let with_zero = |left: Formula| left.compared(atom.comparison, Formula::ZERO);
            let [left, right] = atom.sides.clone().map(Formula::from);
            if !is_factored {
                self.step(left.compared(atom.comparison, right), "simplify");
            }
            let mut whole = Formula::from(difference.clone());
            if !atom.sides[1].is_zero() {
                self.step(
                    with_zero(difference.clone().into()),
                    Formula::words("move everything to the left"),
                );
            }
            let factored =
                (!difference.is_scalar()).then(|| difference.factor(&[], self.pen.order, budget));
            if let Some(factored) =
                factored.transpose()?.filter(|own| !matches!(own.factors[..], [(_, 1)]))
            {
                for (factor, _) in &factored.factors {
                    let (factor, mut row) =
                        (Math::from(factor.clone()), vec![factor.clone().into()]);
                    for place in &line.places {
                        let value =
                            factor.substitute(&[(self.variable.clone(), place.clone())], budget)?;
                        row.push(sign(Some(value.sign(budget)?)));
                    }
                    table.push(row);
                }
                if difference.parts().iter().any(|part| part.total_degree() > 1) {
                    whole = Formula::of_factors(&factored);
                    self.step(with_zero(whole.clone()), "factor");
                }
            }
            let signs = line.places.iter().map(|place| line.sign_of(atom, place).map(sign));
            table.push(std::iter::once(Ok(whole)).chain(signs).collect::<Result<_>>()?);
        }
        let verdicts = line.holds.iter().map(|&holds| if holds { "yes" } else { "no" });
        table.push(["holds"].into_iter().chain(verdicts).map(Formula::words).collect());
        self.blocks.push(Block::Table(table));
        Ok(())
    }

    fn heading(&self, places: &[Math], at: usize) -> Formula {
        let x = Formula::from(self.variable.clone());
        let cut = |at: Option<usize>| places.get(at?).cloned().map(Formula::from);
        match (cut(at.checked_sub(1)), cut(Some(at + 1))) {
            _ if at % 2 == 1 => places[at].clone().into(),
            (None, None) => Formula::phrase("any ", x),
            (None, Some(high)) => x.compared(Comparison::Less, high),
            (Some(low), None) => x.compared(Comparison::Greater, low),
            (Some(low), Some(high)) => {
                low.compared(Comparison::Less, x).compared(Comparison::Less, high)
            }
        }
    }
}
