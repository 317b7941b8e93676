//! Lists, stored or lazy.

use super::{Roots, Value};
use crate::base::budget::Budget;
use crate::base::error::{Error, MAX_NESTING, Result};
use crate::base::stack::deep;
use crate::kernel::combinatorics::Family;
use crate::kernel::poly::Number;
use crate::math::matrices::Matrix;
use crate::math::solve::{Coordinate, Solutions};
use malachite::base::num::arithmetic::traits::UnsignedAbs;
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::SaturatingFrom;
use malachite::{Integer, Natural};
use std::borrow::Cow;
use std::sync::Arc;

#[derive(Clone, Debug)]
pub(crate) struct List(Arc<Contents>);

#[derive(Clone, Debug)]
struct Contents {
    items: Items,
    depth: usize,
    bytes: f64,
    holds_reduced: bool,
    /// Whether it prints as a matrix. It has rows then, which are lists of one length.
    is_matrix: bool,
}

#[derive(Clone, Debug)]
enum Items {
    Stored(Vec<Value>),
    Range {
        first: Integer,
        len: Natural,
    },
    Selections {
        family: Family,
        pool: List,
    },
    Roots(Arc<Roots>),
    /// Only solutions that can be listed.
    Solutions(Arc<Solutions>),
    /// The rows of a matrix of plain numbers, and one of them.
    Rows(Arc<Matrix>),
    Row(Arc<Matrix>, usize),
}

const VALUE_BYTES: f64 = size_of::<Value>() as f64;

impl List {
    fn new(items: Items, depth: usize, bytes: f64) -> Result<Self> {
        if depth > MAX_NESTING {
            return Err(Error::too_deep());
        }
        let holds_reduced = match &items {
            Items::Stored(items) => items.iter().any(|item| {
                matches!(item, Value::Reduced(_)) || item.as_list().is_some_and(Self::holds_reduced)
            }),
            Items::Range { .. }
            | Items::Roots(_)
            | Items::Solutions(_)
            | Items::Rows(_)
            | Items::Row(..) => false,
            Items::Selections { pool, .. } => pool.holds_reduced(),
        };
        let bytes = bytes + size_of::<Contents>() as f64;
        Ok(Self(Arc::new(Contents { items, depth, bytes, holds_reduced, is_matrix: false })))
    }

    pub(crate) fn collect(
        items: impl IntoIterator<Item = Result<Value>>,
        budget: &Budget,
    ) -> Result<Self> {
        ListBuilder::of(items, budget)?.finish()
    }

    /// The integers from `first` to `last`, both included.
    pub(crate) fn range(first: Integer, last: &Integer) -> Result<Self> {
        let len = (last - &first + Integer::ONE).max(Integer::ZERO).unsigned_abs();
        let bytes =
            crate::kernel::poly::size::bytes_of(last) + crate::kernel::poly::size::bytes_of(&first);
        Self::new(Items::Range { first, len }, 1, bytes)
    }

    /// The selections from this list that `family`, given its length, describes.
    pub(crate) fn selections(
        &self,
        family: impl FnOnce(usize) -> Family,
        budget: &Budget,
    ) -> Result<Self> {
        let n = usize::try_from(&self.len(budget)?).ok().filter(|&n| isize::try_from(n).is_ok());
        let n =
            n.ok_or_else(|| Error::limit("a list to select from has a limit of 2^63 - 1 items"))?;
        let items = Items::Selections { family: family(n), pool: self.clone() };
        Self::new(items, self.depth() + 1, self.0.bytes)
    }

    pub(crate) fn of_roots(roots: Arc<Roots>) -> Result<Self> {
        let bytes = roots.bytes();
        Self::new(Items::Roots(roots), 1, bytes)
    }

    pub(super) fn of_solutions(solutions: Arc<Solutions>) -> Result<Self> {
        let bytes = solutions.points().iter().map(|point| size_of_val(&point[..])).sum::<usize>();
        Self::new(Items::Solutions(solutions), 2, bytes as f64)
    }

    pub(crate) fn of_rows(matrix: Arc<Matrix>, budget: &Budget) -> Result<Self> {
        if matrix.is_packed() && matrix.height() > 0 {
            let bytes = matrix.bytes();
            return Self::new(Items::Rows(matrix), 2, bytes);
        }
        let row = |at| Self::of_row(matrix.clone(), at, budget).map(Value::List);
        Self::collect((0..matrix.height()).map(row), budget)
    }

    pub(super) fn of_row(matrix: Arc<Matrix>, at: usize, budget: &Budget) -> Result<Self> {
        match matrix.is_packed() {
            true => {
                let bytes = if Arc::strong_count(&matrix) == 1 { matrix.bytes() } else { 0.0 };
                Self::new(Items::Row(matrix, at), 1, bytes)
            }
            false => {
                Self::collect(matrix.row(at).into_iter().map(|entry| Ok(entry.into())), budget)
            }
        }
    }

    /// The same rows, which have one length, to be printed as a matrix.
    pub(crate) fn into_matrix(mut self) -> Self {
        let is_matrix = self.depth() >= 2;
        Arc::make_mut(&mut self.0).is_matrix = is_matrix;
        self
    }

    pub(crate) fn is_matrix(&self) -> bool {
        self.0.is_matrix
    }

    pub(crate) fn as_packed(&self) -> Option<&Arc<Matrix>> {
        if let Items::Rows(matrix) = &self.0.items { Some(matrix) } else { None }
    }

    /// The items, or none if it is lazy.
    pub(crate) fn stored(&self) -> &[Value] {
        if let Items::Stored(items) = &self.0.items { items } else { &[] }
    }

    pub(crate) fn as_roots(&self) -> Option<&Roots> {
        let Items::Roots(roots) = &self.0.items else { return None };
        Some(roots)
    }

    /// The bounds, if this is a range.
    pub(crate) fn as_range(&self) -> Option<(Integer, Integer)> {
        let Items::Range { first, len } = &self.0.items else { return None };
        Some((first.clone(), first + Integer::from(len) - Integer::ONE))
    }

    pub(crate) fn as_selections(&self) -> Option<(Family, &Self)> {
        let Items::Selections { family, pool } = &self.0.items else { return None };
        Some((*family, pool))
    }

    pub(super) fn holds_reduced(&self) -> bool {
        self.0.holds_reduced
    }

    pub(super) fn depth(&self) -> usize {
        self.0.depth
    }

    pub(super) fn unshared_bytes(&self) -> f64 {
        if Arc::strong_count(&self.0) == 1 { self.0.bytes } else { 0.0 }
    }

    pub(crate) fn len(&self, budget: &Budget) -> Result<Natural> {
        Ok(match &self.0.items {
            Items::Stored(items) => items.len().into(),
            Items::Range { len, .. } => len.clone(),
            Items::Rows(matrix) => matrix.height().into(),
            Items::Row(matrix, _) => matrix.width().into(),
            Items::Roots(all) => all.roots.len().into(),
            Items::Solutions(all) => all.points().len().into(),
            Items::Selections { family, .. } => family.len(budget)?,
        })
    }

    /// The item at `index`, counting from 0.
    pub(crate) fn get(&self, index: &Natural, budget: &Budget) -> Result<Option<Value>> {
        Ok(match &self.0.items {
            Items::Stored(items) => items.get(usize::saturating_from(index)).cloned(),
            Items::Roots(all) => all
                .roots
                .get(usize::saturating_from(index))
                .map(|root| all.value(root, budget))
                .transpose()?,
            Items::Solutions(all) => all
                .points()
                .get(usize::saturating_from(index))
                .map(|point| solution(all, point, budget))
                .transpose()?,
            Items::Rows(matrix) => Some(usize::saturating_from(index))
                .filter(|&at| at < matrix.height())
                .map(|at| Self::of_row(matrix.clone(), at, budget).map(Value::List))
                .transpose()?,
            Items::Row(matrix, row) => Some(usize::saturating_from(index))
                .filter(|&at| at < matrix.width())
                .map(|at| matrix.entry(*row, at).into()),
            Items::Range { first, len } => {
                (index < len).then(|| Value::number(first + Integer::from(index)))
            }
            Items::Selections { family, pool } => {
                check_room_for_selection(*family, budget)?;
                let positions = family.unrank(index.clone(), budget)?;
                positions.map(|positions| pool.pick(positions, budget)).transpose()?
            }
        })
    }

    fn pick(&self, positions: Vec<usize>, budget: &Budget) -> Result<Value> {
        let item =
            |position: usize| Ok(self.get(&position.into(), budget)?.unwrap_or(Value::Nothing));
        Ok(deep(|| Self::collect(positions.into_iter().map(item), budget))?.into())
    }

    /// The items in order, until the budget runs out.
    pub(crate) fn iter<'a>(
        &'a self,
        budget: &'a Budget,
    ) -> impl Iterator<Item = Result<Value>> + 'a {
        let items: Box<dyn Iterator<Item = Result<Value>>> = match &self.0.items {
            Items::Stored(items) => Box::new(items.iter().cloned().map(Ok)),
            Items::Roots(all) => Box::new(all.roots.iter().map(|root| all.value(root, budget))),
            Items::Solutions(all) => {
                Box::new(all.points().iter().map(|point| solution(all, point, budget)))
            }
            Items::Rows(matrix) => Box::new(
                (0..matrix.height())
                    .map(|at| Self::of_row(matrix.clone(), at, budget).map(Value::List)),
            ),
            Items::Row(matrix, row) => {
                Box::new((0..matrix.width()).map(|at| Ok(matrix.entry(*row, at).into())))
            }
            Items::Range { first, len } => {
                let mut next = Number::from(first);
                Box::new((0..usize::saturating_from(len)).map(move |_| {
                    let after = next.add(&Number::ONE)?;
                    Ok(std::mem::replace(&mut next, after).into())
                }))
            }
            Items::Selections { family, pool } => match check_room_for_selection(*family, budget) {
                Ok(()) => {
                    Box::new(family.positions().map(|positions| pool.pick(positions, budget)))
                }
                Err(error) => Box::new(std::iter::once(Err(error))),
            },
        };
        items.enumerate().map(|(step, item)| budget.check_at(step).map_err(Error::from).and(item))
    }

    /// The first `count` items, or all if there are fewer, stored.
    pub(crate) fn take(&self, count: usize, budget: &Budget) -> Result<Self> {
        self.first_items(count, budget)?.finish()
    }

    fn first_items(&self, count: usize, budget: &Budget) -> Result<ListBuilder> {
        let count = count.min(usize::saturating_from(&self.len(budget)?));
        let width = self.as_selections().and_then(|(family, _)| family.width()).unwrap_or(0);
        budget.check_room(count as f64 * VALUE_BYTES * (1.0 + width as f64 / 2.0))?;
        ListBuilder::of(self.iter(budget).take(count), budget)
    }

    /// All the items, which a lazy list must make first.
    pub(crate) fn items(&self, budget: &Budget) -> Result<Cow<'_, [Value]>> {
        match &self.0.items {
            Items::Stored(items) => Ok(items.into()),
            _ => Ok(self.first_items(usize::MAX, budget)?.items.into()),
        }
    }

    pub(crate) fn to_vec(&self, budget: &Budget) -> Result<Vec<Value>> {
        let items = self.items(budget)?;
        if let Cow::Borrowed(stored) = items {
            budget.check_room(size_of_val(stored) as f64)?;
        }
        Ok(items.into_owned())
    }

    pub(super) fn equals(
        &self,
        other: &Self,
        budget: &Budget,
        equal: &dyn Fn(&Value, &Value) -> Result<bool>,
    ) -> Result<bool> {
        if self.len(budget)? != other.len(budget)? {
            return Ok(false);
        }
        // Lazy lists that are made alike need not be walked.
        let alike = match (&self.0.items, &other.0.items) {
            (Items::Range { first: a, .. }, Items::Range { first: b, .. }) => a == b,
            (
                Items::Selections { family: f, pool: a },
                Items::Selections { family: g, pool: b },
            ) => f == g && deep(|| a.equals(b, budget, equal))?,
            _ => Arc::ptr_eq(&self.0, &other.0),
        };
        for (a, b) in self.iter(budget).zip(other.iter(budget)).take_while(|_| !alike) {
            if !equal(&a?, &b?)? {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// With each item changed, and a row to a row. Selections stay lazy, by changing what they
    /// select from.
    pub(crate) fn map(
        &self,
        budget: &Budget,
        change: &dyn Fn(&Value) -> Result<Value>,
    ) -> Result<Self> {
        match self.as_selections() {
            Some((family, pool)) => {
                deep(|| pool.map(budget, change))?.selections(|_| family, budget)
            }
            None => {
                let changed = Self::collect(self.iter(budget).map(|item| change(&item?)), budget)?;
                Ok(if self.is_matrix() { changed.into_matrix() } else { changed })
            }
        }
    }
}

/// The value of the one unknown, or the list of those of a system.
fn solution(all: &Solutions, point: &[Coordinate], budget: &Budget) -> Result<Value> {
    let mut values = all.values(point, budget)?.into_iter().map(Value::Math);
    if all.is_system {
        List::collect(values.map(Ok), budget).map(Value::List)
    } else {
        Ok(values.next().unwrap_or(Value::Nothing))
    }
}

fn check_room_for_selection(family: Family, budget: &Budget) -> Result<()> {
    Ok(budget.check_room(family.width().unwrap_or(0) as f64 * VALUE_BYTES)?)
}

/// Gathers items, and counts their memory against the budget.
#[derive(Default)]
pub(crate) struct ListBuilder {
    items: Vec<Value>,
    bytes: f64,
    depth: usize,
}

impl ListBuilder {
    pub(crate) fn with_capacity(count: usize, budget: &Budget) -> Result<Self> {
        budget.check_room(count as f64 * VALUE_BYTES)?;
        Ok(Self { items: Vec::with_capacity(count), ..Self::default() })
    }

    fn of(items: impl IntoIterator<Item = Result<Value>>, budget: &Budget) -> Result<Self> {
        let mut items = items.into_iter();
        let mut list = Self::with_capacity(items.size_hint().0, budget)?;
        items.try_for_each(|item| list.push(item?, budget))?;
        Ok(list)
    }

    pub(crate) fn push(&mut self, item: Value, budget: &Budget) -> Result<()> {
        if matches!(item, Value::Nothing) {
            return Err(item.mismatch("an item for the list"));
        }
        self.count_last();
        if matches!(&item, Value::Math(math) if math.as_exact_word().is_some()) {
            budget.check_at(self.items.len())?;
        } else {
            budget.check_size(self.bytes)?;
        }
        self.depth = self.depth.max(item.depth());
        if self.items.len() == self.items.capacity() {
            // Doubling would ask for far more than the list may come to need.
            let more = self.items.len() / 4 + 4;
            budget.check_room(more as f64 * VALUE_BYTES)?;
            self.items.reserve_exact(more);
        }
        self.items.push(item);
        Ok(())
    }

    /// An item is counted late, once a loop variable that made it look shared is gone.
    fn count_last(&mut self) {
        self.bytes += self.items.last().map_or(0.0, Value::unshared_bytes);
    }

    pub(crate) fn finish(mut self) -> Result<List> {
        self.count_last();
        self.items.shrink_to_fit();
        List::new(Items::Stored(self.items), self.depth + 1, self.bytes)
    }

    pub(crate) fn len(&self) -> usize {
        self.items.len()
    }

    pub(crate) fn reversed(mut self) -> Self {
        self.items.reverse();
        self
    }
}
