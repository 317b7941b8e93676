//! Bareiss's elimination (1968), in which every entry is a minor of the matrix, and so no fraction
//! arises. It serves any ring without zero divisors.

use crate::base::budget::Budget;
use crate::kernel::array::Array;
use crate::kernel::big::mul_signed;
use crate::kernel::poly::PolyError;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::DivExact;

pub(crate) trait Minors {
    type Entry: Clone;
    type Error;

    /// A function from the corners a, b, c and d to `(a·d - b·c)/divisor`, which is exact.
    fn minors_over(
        &self,
        divisor: Option<Self::Entry>,
    ) -> Result<impl Fn([&Self::Entry; 4]) -> Result<Self::Entry, Self::Error>, Self::Error>;

    /// The place of one that is proven not to be zero, or `None` if all are zero.
    fn pivot(&self, candidates: &[&Self::Entry]) -> Result<Option<usize>, Self::Error>;
}

/// Which rows a pivot is cleared from.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Clearing {
    Below,
    /// Every pivot then ends up equal to the last.
    All,
}

/// What an elimination found. The rows with pivots come first, and in their columns only the last
/// pivot is kept up to date.
pub(crate) struct Eliminated<T> {
    pub(crate) pivots: Vec<usize>,
    /// The last pivot, which is the minor in those rows and columns.
    pub(crate) minor: Option<T>,
    /// Whether rows were swapped an odd number of times.
    pub(crate) is_odd: bool,
}

/// Pivots are taken from the first so many columns.
pub(crate) fn fraction_free<R: Minors>(
    ring: &R,
    rows: &mut Array<R::Entry>,
    columns: usize,
    clearing: Clearing,
) -> Result<Eliminated<R::Entry>, R::Error> {
    let mut done = Eliminated { pivots: Vec::new(), minor: None, is_odd: false };
    for column in 0..columns {
        let rank = done.pivots.len();
        let candidates: Vec<_> = (rank..rows.height()).map(|row| &rows[(row, column)]).collect();
        let Some(chosen) = ring.pivot(&candidates)? else { continue };
        rows.swap_rows(rank, rank + chosen);
        done.pivots.push(column);
        let minor = ring.minors_over(done.minor.take())?;
        let first = if clearing == Clearing::All { 0 } else { rank };
        for other in (first..rows.height()).filter(|&other| other != rank) {
            let [row, leading] = rows.two_rows(other, rank);
            let start = if other < rank { 0 } else { column };
            for at in (start..row.len()).filter(|at| done.pivots.binary_search(at).is_err()) {
                row[at] = minor([&leading[column], &leading[at], &row[column], &row[at]])?;
            }
        }
        done.minor = Some(rows[(rank, column)].clone());
        done.is_odd ^= chosen > 0;
    }
    Ok(done)
}

pub(super) struct IntegerMinors<'a>(pub(super) &'a Budget);

impl Minors for IntegerMinors<'_> {
    type Entry = Integer;
    type Error = PolyError;

    fn minors_over(
        &self,
        divisor: Option<Integer>,
    ) -> Result<impl Fn([&Integer; 4]) -> Result<Integer, PolyError>, PolyError> {
        Ok(move |[a, b, c, d]: [&Integer; 4]| {
            self.0.check()?;
            let difference = mul_signed(a, d, self.0)? - mul_signed(b, c, self.0)?;
            Ok(divisor.iter().fold(difference, DivExact::div_exact))
        })
    }

    fn pivot(&self, candidates: &[&Integer]) -> Result<Option<usize>, PolyError> {
        Ok(candidates.iter().position(|entry| **entry != 0))
    }
}
