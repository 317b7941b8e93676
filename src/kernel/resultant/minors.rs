//! The resultant as the determinant of Bézout's matrix, expanded by minors.
//!
//! Each minor of the first rows is computed once (Gentleman and Johnson, "Analysis of algorithms, a
//! case study: determinants of matrices with polynomial entries", 1976). That takes n·2^(n-1)
//! products, but each has one small factor, and nothing is divided or larger than the result.

use super::meter::{Meter, Stop};
use crate::kernel::poly::{Number, Terms};
use itertools::Itertools;
use std::collections::BTreeMap;

pub(super) const MAX_DEGREE: u64 = 12;

/// The degree of `f` is at least that of `g`.
pub(super) fn resultant(
    f: &Terms,
    g: &Terms,
    variable: usize,
    meter: &mut Meter,
) -> Result<Terms, Stop> {
    // The minors that are not zero, by a bit for each of their columns.
    let mut minors = BTreeMap::from([(0u64, f.one())]);
    for row in rows(f, g, variable, meter)? {
        let entries = row
            .coefficients_in(variable, meter.budget)?
            .into_iter()
            .map(|(column, entry)| (column, [entry.clone(), entry.neg()]))
            .collect_vec();
        let extended = |columns: &u64| {
            entries
                .iter()
                .map(|(column, _)| columns | 1 << column)
                .filter(|more| more != columns)
                .collect_vec()
        };
        let mut larger = BTreeMap::new();
        for columns in minors.keys().flat_map(extended).unique() {
            let mut parts = Vec::new();
            for (column, signed) in entries.iter().filter(|(column, _)| columns >> column & 1 == 1)
            {
                if let Some(minor) = minors.get(&(columns ^ 1 << column)) {
                    parts.push(
                        meter.mul(
                            minor,
                            &signed[(columns >> column >> 1).count_ones() as usize % 2],
                        )?,
                    );
                }
            }
            let sum = Terms::sum(f.variables(), &parts.iter().collect_vec(), meter.budget)?;
            larger.extend((!sum.is_zero()).then_some((columns, sum)));
        }
        minors = larger;
    }
    Ok(minors.into_values().next().unwrap_or_else(|| f.zero()))
}

/// The n combinations of f and g, each of a degree below n, whose coefficients are the matrix:
/// first shifts of g, then those in which the top k terms of both cancel.
fn rows(f: &Terms, g: &Terms, variable: usize, meter: &mut Meter) -> Result<Vec<Terms>, Stop> {
    let (n, m, budget) = (f.degree(variable), g.degree(variable), meter.budget);
    let shift = |p: &Terms, by| {
        p.mul(&Terms::monomial(f.variables(), &Number::ONE, &[(variable, by)]), budget)
    };
    let mut rows: Vec<_> = (0..n - m).map(|by| shift(g, by)).try_collect()?;
    let (raised, mut row) = (shift(g, n - m)?, f.zero());
    for k in 0..m {
        let added = meter.mul(&f.coefficient_in(variable, n - k), &raised)?;
        let taken = meter.mul(&g.coefficient_in(variable, m - k).neg(), f)?;
        row = Terms::sum(f.variables(), &[&shift(&row, 1)?, &added, &taken], budget)?;
        rows.push(row.clone());
    }
    Ok(rows)
}
