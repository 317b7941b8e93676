//! Long division, with each term in the column of its monomial.

use super::Printer;
use super::field::is_long_element;
use super::notation::{DivisionRow, Operator};
use crate::base::error::Result;
use crate::kernel::poly::Terms;
use crate::math::working::LongDivision;
use crate::math::{Origin, Symbol};
use itertools::Itertools;
use std::collections::BTreeSet;

impl Printer<'_> {
    pub(super) fn long_division(&self, work: &LongDivision, origin: Origin) -> Result<String> {
        let LongDivision { variables, division, steps } = work;
        let lines = std::iter::once(&division.dividend).chain(steps.iter().flatten()).collect_vec();
        let mut monomials: BTreeSet<Vec<u64>> = lines
            .iter()
            .flat_map(|p| (0..p.len()).map(|term| p.exponents(term).collect()))
            .collect();
        // In one variable every power gets a column, as a placeholder does on paper.
        monomials.extend(
            (0..=division.dividend.degree(0))
                .filter(|_| variables.len() == 1)
                .map(|exponent| vec![exponent]),
        );
        if monomials.is_empty() {
            monomials.insert(vec![0; variables.len()]);
        }
        let columns = monomials.into_iter().rev().collect_vec();
        let mut rows: Vec<DivisionRow> =
            lines.iter().map(|line| self.cells(variables, origin, line, &columns)).try_collect()?;
        for row in
            rows.iter_mut().step_by(2).take(steps.len().max(1)).filter(|_| variables.len() == 1)
        {
            let after_first = row.iter_mut().zip(&columns).skip_while(|(cell, _)| cell.is_none());
            for (cell, monomial) in after_first.filter(|(cell, _)| cell.is_none()) {
                let placeholder = |printer: &mut Printer| {
                    printer.push("0")?;
                    if monomial[0] > 0 {
                        printer.operator(Operator::Coefficient)?;
                        printer.symbol(&variables[0])?;
                        printer.exponent(monomial[0])?;
                    }
                    Ok(())
                };
                *cell = Some((false, self.capture(placeholder)?));
            }
        }
        // Terms are brought down only when a subtraction reaches them.
        let end = |cells: &DivisionRow| {
            cells.iter().rposition(Option::is_some).map_or(0, |last| last + 1)
        };
        let mut reached = 0;
        for difference in (0..rows.len().saturating_sub(1)).step_by(2) {
            reached = reached.max(end(&rows[difference + 1]));
            if difference > 0 {
                rows[difference][reached..].fill(None);
            }
        }
        if let Some(last) = rows.last_mut().filter(|last| end(last) == 0) {
            last[reached.saturating_sub(1)] = Some((false, "0".into()));
        }
        let text = |p: &Terms| self.capture(|printer| printer.terms(variables, p, origin));
        let (quotient, divisor) = (text(&division.quotient)?, text(&division.divisor)?);
        Ok(self.notation.long_division(&quotient, &divisor, &rows))
    }

    fn cells(
        &self,
        variables: &[Symbol],
        origin: Origin,
        p: &Terms,
        columns: &[Vec<u64>],
    ) -> Result<DivisionRow> {
        let cell = |monomial: &Vec<u64>| {
            let term = (0..p.len()).find(|&term| p.exponents(term).eq(monomial.iter().copied()))?;
            let text = self.capture(|printer| {
                let is_sum =
                    p.powers(term).next().is_none() && is_long_element(&p.coefficient(term));
                printer
                    .bracketed(is_sum, |printer| printer.unsigned_term(variables, p, term, origin))
            });
            Some(text.map(|text| (*p.numerator_at(term) < 0, text)))
        };
        columns.iter().map(|monomial| cell(monomial).transpose()).collect()
    }
}
