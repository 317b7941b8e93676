//! Undetermined coefficients: the combination of some trial values whose images add up to a target.

use crate::base::error::Result;
use crate::math::functions::Powers;
use crate::math::{Math, Symbol, Univariate};
use std::collections::BTreeMap;

/// An image, by the products of the generators that move, and the value whose image it is.
type Row = (BTreeMap<Powers, Math>, Math);

/// The images are polynomials in the generators that move. Rows are kept in echelon form.
pub(super) struct Combination<'a> {
    ring: Univariate<'a>,
    moves: &'a dyn Fn(&Symbol) -> bool,
    rows: BTreeMap<Powers, Row>,
}

impl<'a> Combination<'a> {
    pub(super) fn new(ring: Univariate<'a>, moves: &'a dyn Fn(&Symbol) -> bool) -> Self {
        Self { ring, moves, rows: BTreeMap::new() }
    }

    /// Less the multiples of the rows that cancel its last terms.
    fn reduced(&self, image: &Math, mut value: Math) -> Result<Row> {
        let (ring, mut terms) = (self.ring, self.ring.grouped(image.parts()[0], self.moves)?);
        for coefficient in terms.values_mut().filter(|_| image.as_polynomial().is_none()) {
            *coefficient = (ring.of(&*coefficient) / image.parts()[1]).done()?;
        }
        while let Some((powers, leading)) = terms.pop_last() {
            ring.budget.check()?;
            if leading.is_zero()
                || leading.has_functions() && leading.is_zero_divisor(ring.budget)?
            {
                continue;
            }
            let Some((row, own)) = self.rows.get(&powers) else {
                terms.insert(powers, leading);
                break;
            };
            let times = ring.of(leading) / &row[&powers];
            for (other, coefficient) in row.range(..powers) {
                let entry = terms.entry(other.clone()).or_insert(Math::ZERO);
                *entry = (-(&times * coefficient) + &*entry).done()?;
            }
            value = (-(times * own) + value).done()?;
        }
        Ok((terms, value))
    }

    pub(super) fn offer(&mut self, value: Math, image: &Math) -> Result<()> {
        let row = self.reduced(image, value)?;
        self.rows
            .extend(row.0.last_key_value().map(|last| last.0.clone()).map(|powers| (powers, row)));
        Ok(())
    }

    pub(super) fn reaching(&self, target: &Math) -> Result<Option<Math>> {
        let (left, value) = self.reduced(target, Math::ZERO)?;
        left.is_empty().then(|| value.neg(self.ring.budget)).transpose()
    }
}
