//! What a running balance shows of the rows beside it.

use crate::money::cells::amount::{DecimalMark, shown_mark};
use crate::money::cells::vocabulary::Side;
use crate::money::table::Row;
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::comparison::traits::EqAbs;

/// A column's amounts, as far as they can be read.
pub(super) fn values<'a>(
    rows: impl Iterator<Item = &'a Row>,
    column: usize,
) -> Vec<Option<Rational>> {
    let cells = rows.map(|row| row.money(column)).collect_vec();
    let mark = shown_mark(cells.iter().flatten()).or(Some(DecimalMark::Point));
    cells.into_iter().map(|money| Some(money?.amount(mark).ok()?.value)).collect()
}

/// The side of each row that the balance shows, if it does move by these amounts. The newest row
/// may come first or last, and a few may not fit, as where a statement starts afresh.
pub(super) fn sides(
    amounts: &[Option<Rational>],
    balances: &[Option<Rational>],
) -> Option<Vec<Option<Side>>> {
    let side = |row: usize, before: usize| {
        let change = balances[row].as_ref()? - balances.get(before)?.as_ref()?;
        let fits = change != 0 && change.eq_abs(amounts[row].as_ref()?);
        fits.then_some(if change < 0 { Side::Debit } else { Side::Credit })
    };
    let steps = amounts.iter().flatten().count().saturating_sub(1);
    let shown = |sides: &Vec<Option<Side>>| sides.iter().flatten().count();
    let in_order =
        |step| (0..amounts.len()).map(|row| side(row, row.wrapping_add_signed(step))).collect_vec();
    let best = [1, -1].map(in_order).into_iter().max_by_key(shown);
    best.filter(|sides| shown(sides) >= 2 && 4 * shown(sides) >= 3 * steps)
}

/// Which side the rows of one kind are on, if the others are all on the other.
pub(super) fn side_of_kind(
    sides: &[Option<Side>],
    is_of_kind: impl Fn(usize) -> bool,
) -> Option<Side> {
    let mut implied = sides
        .iter()
        .enumerate()
        .filter_map(|(row, side)| Some(((*side)? == Side::Debit) == is_of_kind(row)));
    let is_debit = implied.all_equal_value().ok()?;
    Some(if is_debit { Side::Debit } else { Side::Credit })
}
