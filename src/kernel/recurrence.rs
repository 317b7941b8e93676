//! The shortest linear recurrence of a sequence, by Berlekamp and Massey's algorithm (1969).
//!
//! The current recurrence predicts each item in turn. Where it is wrong, a shifted multiple of an
//! earlier one, which was wrong by a known amount, cancels the error and spoils no item before. It
//! takes about n² operations for n items, and 2k items fix a recurrence of order k.

use crate::base::budget::Budget;
use crate::kernel::poly::PolyError;
use crate::kernel::poly::ring::Residues;

/// What the algorithm needs of a field.
pub(crate) trait RecurrenceField {
    type Item: Clone;
    type Error;

    fn constant(&self, is_one: bool) -> Self::Item;
    /// `None` for zero.
    fn dot(&self, a: &[Self::Item], b: &[Self::Item]) -> Result<Option<Self::Item>, Self::Error>;
    /// Takes `row` times the quotient of two items from `target`.
    fn subtract(
        &self,
        target: &mut [Self::Item],
        row: &[Self::Item],
        ratio: [&Self::Item; 2],
    ) -> Result<(), Self::Error>;
}

impl<R: Residues> RecurrenceField for (&R, &Budget) {
    type Item = R::Element;
    type Error = PolyError;

    fn constant(&self, is_one: bool) -> R::Element {
        self.0.embed(&u8::from(is_one).into())
    }

    fn dot(&self, a: &[R::Element], b: &[R::Element]) -> Result<Option<R::Element>, PolyError> {
        self.1.check()?;
        Ok(Some(self.0.dot(a, b)).filter(|sum| !self.0.is_zero(sum)))
    }

    fn subtract(
        &self,
        target: &mut [R::Element],
        row: &[R::Element],
        [above, below]: [&R::Element; 2],
    ) -> Result<(), PolyError> {
        self.0.sub_scaled(target, row, &self.0.mul(above, &self.0.inverse(below)?));
        Ok(())
    }
}

/// The coefficients of its monic characteristic polynomial, the leading one first.
pub(crate) fn shortest_recurrence<S: RecurrenceField>(
    field: &S,
    mut items: Vec<S::Item>,
) -> Result<Vec<S::Item>, S::Error> {
    items.reverse();
    // The recurrence before the last change of length, where it failed, and by how much.
    let (mut earlier, mut failed_at, mut failed_by) =
        (vec![field.constant(true)], 0, field.constant(true));
    let mut current = earlier.clone();
    for seen in 1..=items.len() {
        let Some(error) = field.dot(&current, &items[items.len() - seen..])? else { continue };
        let (shift, before) = (seen - failed_at, current.clone());
        current.resize(current.len().max(shift + earlier.len()), field.constant(false));
        field.subtract(&mut current[shift..], &earlier, [&error, &failed_by])?;
        if current.len() > before.len() {
            (earlier, failed_at, failed_by) = (before, seen, error);
        }
    }
    Ok(current)
}
