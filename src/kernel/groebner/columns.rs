//! Rows that know only their columns, and the same entries stored by columns.

use crate::base::budget::Budget;
use crate::kernel::poly::Result;
use rustc_hash::FxHashMap;
use std::collections::hash_map;
use std::ops::Range;

/// A panel has the reducers that start in so many columns, unless that makes too many panels.
const PANEL_COLUMNS: usize = if cfg!(test) { 40 } else { 1536 };
const MOST_PANELS: usize = 48;

pub(super) struct Row {
    pub(super) columns: Vec<u32>,
    /// The place of the polynomial whose coefficients it has.
    pub(super) source: usize,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Entry {
    /// The column in which its reducer starts.
    pub(super) start: u32,
    /// Its place among the coefficients of all the sources.
    pub(super) coefficient: u32,
}

/// The entries of the reducers, but for their leading ones.
pub(super) struct Columns {
    pub(super) panels: Vec<Panel>,
    /// The polynomials that reducers are multiples of.
    pub(super) sources: Vec<usize>,
}

pub(super) struct Panel {
    /// The columns in which its reducers start.
    pub(super) starts: Range<usize>,
    /// Column after column from the first of those, each by ascending start.
    pub(super) entries: Vec<Entry>,
    /// Where each column's entries begin, and where the last ones end.
    pub(super) bounds: Vec<u32>,
}

impl Columns {
    /// `None` if the entries are too many to hold, or to number in 32 bits.
    pub(super) fn new(reducers: &[Option<Row>], budget: &Budget) -> Result<Option<Self>> {
        let width = reducers.len();
        let count: usize = reducers.iter().flatten().map(|row| row.columns.len()).sum();
        let bytes = (count as f64 + (MOST_PANELS * width) as f64) * size_of::<Entry>() as f64;
        if u32::try_from(count).is_err() || !budget.fits(2.0 * bytes) {
            return Ok(None);
        }
        let (mut offsets, mut sources, mut total) = (FxHashMap::default(), Vec::new(), 0);
        for row in reducers.iter().flatten() {
            if let hash_map::Entry::Vacant(place) = offsets.entry(row.source) {
                place.insert(total);
                sources.push(row.source);
                total += row.columns.len() as u32;
            }
        }
        let size = PANEL_COLUMNS.max(width / MOST_PANELS);
        let panel = |first: usize| {
            budget.check()?;
            Ok(Panel::new(reducers, first..width.min(first + size), &offsets))
        };
        Ok(Some(Self {
            panels: (0..width).step_by(size).map(panel).collect::<Result<_>>()?,
            sources,
        }))
    }
}

impl Panel {
    fn new(
        reducers: &[Option<Row>],
        starts: Range<usize>,
        offsets: &FxHashMap<usize, u32>,
    ) -> Self {
        let (rows, first) = (|| reducers[starts.clone()].iter().flatten(), starts.start);
        // A counting sort, in which each count is two places ahead and each cursor one.
        let mut bounds = vec![0; reducers.len() - first + 2];
        rows()
            .flat_map(|row| &row.columns[1..])
            .for_each(|&at| bounds[at as usize - first + 2] += 1);
        (1..bounds.len()).for_each(|at| bounds[at] += bounds[at - 1]);
        let mut entries = vec![Entry::default(); bounds.pop().unwrap_or(0) as usize];
        for row in rows() {
            for (&column, coefficient) in row.columns.iter().zip(offsets[&row.source]..).skip(1) {
                let cursor = &mut bounds[column as usize - first + 1];
                entries[*cursor as usize] = Entry { start: row.columns[0], coefficient };
                *cursor += 1;
            }
        }
        Self { starts, entries, bounds }
    }
}
