//! Counts the ways to reach every cell of a table, in one flat array of fixed-width numbers.
//!
//! This is the textbook dynamic programme, on the table of a [`Layout`]. An amount is one pass,
//! which adds each cell to the cell that is that amount further on. The cost is the cells times the
//! passes times the words of a count.

use super::Supplies;
use crate::base::budget::Halt;
use crate::money::change::instance::{Group, Instance};
use crate::money::change::search::Search;
use crate::money::change::table::Layout;
use crate::money::change::weight::Weight;
use itertools::Itertools;
use malachite::Natural;

const WORD_COST: f64 = 1.0;

/// The instance with all of the input's copies of each amount, since positions are what is counted.
fn whole_instance<W: Weight>(search: &Search<W>, supplies: Supplies) -> Instance<W> {
    let group = |(index, group): (usize, &Group<W>)| Group {
        value: group.value.clone(),
        count: supplies.map_or(group.count, |supplies| supplies[index]),
    };
    Instance::new(search.instance.groups.iter().enumerate().map(group).collect())
}

/// Reused amounts have no fixed total, so their table cannot describe what is left out.
fn layout<'a, W: Weight>(
    search: &Search<'a, W>,
    whole: &'a Instance<W>,
    supplies: Supplies,
) -> Option<Layout<'a, W>> {
    let search = Search { instance: whole, ..search.clone() };
    if supplies.is_some() { Layout::new(&search) } else { Layout::oriented(&search, false) }
}

/// The passes over the table that a group takes, and the bits that each adds to the counts.
fn passes(count: u64, supplies: Supplies) -> (u64, f64) {
    if supplies.is_some() { (count, 1.0) } else { (1, (count as f64 + 1.0).log2()) }
}

fn words_for(bits: f64) -> usize {
    (bits / 64.0) as usize + 1
}

/// The passes and the bits of the whole count.
fn totals<W: Weight>(layout: &Layout<W>, supplies: Supplies) -> (f64, f64) {
    let each = layout.groups().map(|(_, count)| passes(count, supplies));
    let (passes, bits) = each.fold((0.0, 0.0), |(passes, bits), more| {
        (passes + more.0 as f64, bits + more.0 as f64 * more.1)
    });
    // No cell holds more items than the lightest that fit in the table.
    let (mut room, mut most) = (layout.columns as u64, 0.0);
    for (weight, count) in
        layout.groups().map(|(group, count)| (layout.weight(group) as u64, count)).sorted()
    {
        let fitting = room.checked_div(weight).map_or(count, |fitting| fitting.min(count));
        (room, most) = (room - fitting * weight, most + fitting as f64);
    }
    let most = if layout.row_step() == 1 { most.min(layout.rows as f64) } else { most };
    (passes, if supplies.is_some() { bits.min(most * (passes + 1.0).log2()) } else { bits })
}

pub(super) fn cost<W: Weight>(search: &Search<W>, supplies: Supplies) -> f64 {
    let whole = whole_instance(search, supplies);
    let Some(layout) = layout(search, &whole, supplies) else { return f64::INFINITY };
    let (passes, bits) = totals(&layout, supplies);
    let words = (layout.rows * layout.columns) as f64 * words_for(bits) as f64;
    if search.budget.fits(8.0 * words) { WORD_COST * words * (passes + 1.0) } else { f64::INFINITY }
}

/// It assumes that the cost is finite, and so that the table fits.
pub(super) fn count<W: Weight>(search: &Search<W>, supplies: Supplies) -> Result<Natural, Halt> {
    let whole = whole_instance(search, supplies);
    let layout = layout(search, &whole, supplies)
        .ok_or(Halt::Memory { needed: u64::MAX, limit: search.budget.max_memory() })?;
    let (all_passes, all_bits) = totals(&layout, supplies);
    let (width, columns, step) = (words_for(all_bits), layout.columns, layout.row_step());
    let mut table = vec![0u64; layout.rows * columns * width];
    table[0] = 1;
    let (mut done, mut bits, mut reach) = (0.0, 0.0, 1usize);
    // Light amounts first keep the part of the table that is in use small for longest.
    for (group, count) in layout.groups().sorted_by_key(|&(group, _)| layout.weight(group)) {
        let (weight, (passes, growth)) = (layout.weight(group), passes(count, supplies));
        for _ in 0..passes {
            search.budget.report("counting", Some(done / all_passes));
            (done, bits) = (done + 1.0, bits + growth);
            reach = if supplies.is_some() {
                reach.saturating_add(weight).min(columns)
            } else {
                columns
            };
            let (words, distance) =
                (words_for(bits).min(width), (step * columns + weight.min(columns)) * width);
            let mut add =
                |cell: usize| add_words(&mut table, cell * width, cell * width - distance, words);
            // Going up lets a cell build on one that already has this amount; going down does not.
            for row in step..layout.rows {
                search.budget.check()?;
                let row = if supplies.is_some() { layout.rows - 1 - (row - step) } else { row };
                let cells = row * columns + weight.min(reach)..row * columns + reach;
                if supplies.is_some() {
                    cells.rev().for_each(&mut add)
                } else {
                    cells.for_each(&mut add)
                }
            }
        }
    }
    let wanted =
        layout.windows().flat_map(|(row, window)| window.map(move |column| row * columns + column));
    Ok(wanted.fold(Natural::default(), |sum, cell| {
        sum + Natural::from_limbs_asc(&table[cell * width..][..width])
    }))
}

fn add_words(table: &mut [u64], target: usize, source: usize, words: usize) {
    let mut carry = false;
    for word in 0..words {
        (table[target + word], carry) =
            table[target + word].carrying_add(table[source + word], carry);
    }
}
