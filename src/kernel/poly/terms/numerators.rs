//! The integers of a polynomial's terms, which take a word each whenever they all can.

use crate::kernel::poly::size::{bytes_of, max_bits};
use itertools::Either;
use malachite::Integer;
use std::borrow::Cow;

/// Equal lists are equal once [`tightened`](Self::tightened).
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Numerators {
    /// None is `i64::MIN`, so all can be negated.
    Words(Vec<i64>),
    Big(Vec<Integer>),
}

fn word(n: impl TryInto<i64>) -> Option<i64> {
    n.try_into().ok().filter(|&word| word != i64::MIN)
}

impl Default for Numerators {
    fn default() -> Self {
        Self::Words(Vec::new())
    }
}

impl From<Vec<Integer>> for Numerators {
    fn from(integers: Vec<Integer>) -> Self {
        Self::Big(integers)
    }
}

impl FromIterator<Integer> for Numerators {
    fn from_iter<I: IntoIterator<Item = Integer>>(integers: I) -> Self {
        let integers = integers.into_iter();
        let mut all = Self::Words(Vec::with_capacity(integers.size_hint().0));
        integers.for_each(|integer| all.push(integer));
        all
    }
}

impl Numerators {
    pub(super) fn len(&self) -> usize {
        match self {
            Self::Words(words) => words.len(),
            Self::Big(integers) => integers.len(),
        }
    }

    #[inline]
    pub(super) fn at(&self, term: usize) -> Cow<'_, Integer> {
        match self {
            Self::Words(words) => Cow::Owned(words[term].into()),
            Self::Big(integers) => Cow::Borrowed(&integers[term]),
        }
    }

    pub(super) fn iter(
        &self,
    ) -> impl DoubleEndedIterator<Item = Cow<'_, Integer>> + ExactSizeIterator {
        match self {
            Self::Words(words) => Either::Left(words.iter().map(|&word| Cow::Owned(word.into()))),
            Self::Big(integers) => Either::Right(integers.iter().map(Cow::Borrowed)),
        }
    }

    pub(super) fn words(&self) -> Option<&[i64]> {
        match self {
            Self::Words(words) => Some(words),
            Self::Big(_) => None,
        }
    }

    pub(super) fn integers(&self) -> Cow<'_, [Integer]> {
        match self {
            Self::Words(words) => words.iter().map(|&word| word.into()).collect(),
            Self::Big(integers) => Cow::Borrowed(integers),
        }
    }

    /// To change them in place.
    pub(super) fn widened(&mut self) -> &mut Vec<Integer> {
        if let Self::Words(words) = self {
            let mut integers = Vec::with_capacity(words.capacity());
            integers.extend(words.iter().map(|&word| Integer::from(word)));
            *self = Self::Big(integers);
        }
        let Self::Big(integers) = self else { unreachable!("words have just been widened") };
        integers
    }

    pub(super) fn tightened(self) -> Self {
        match self {
            Self::Big(integers) if integers.iter().all(|n| word(n).is_some()) => {
                Self::Words(integers.iter().map(|n| word(n).unwrap_or(0)).collect())
            }
            tight => tight,
        }
    }

    #[inline]
    pub(super) fn push(&mut self, n: Integer) {
        match self {
            Self::Words(words) if let Some(word) = word(&n) => words.push(word),
            _ => self.widened().push(n),
        }
    }

    #[inline]
    pub(super) fn push_wide(&mut self, n: i128) {
        match self {
            Self::Words(words) if let Some(word) = word(n) => words.push(word),
            _ => self.widened().push(n.into()),
        }
    }

    pub(super) fn append(&mut self, more: Self) {
        match (self, more) {
            (Self::Words(words), Self::Words(more)) => words.extend(more),
            (all, mut more) => all.widened().append(more.widened()),
        }
    }

    pub(super) fn extend(&mut self, more: &Self) {
        match (self, more) {
            (Self::Words(words), Self::Words(more)) => words.extend(more),
            (all, more) => all.widened().extend(more.iter().map(Cow::into_owned)),
        }
    }

    /// Drops each zero, and its key.
    pub(super) fn drop_zeros(&mut self, keys: &mut Vec<u64>, words: usize) {
        match self {
            Self::Words(numerators) if words == 1 => drop_zeros(numerators, keys, 1),
            Self::Words(numerators) => drop_zeros(numerators, keys, words),
            Self::Big(numerators) => drop_zeros(numerators, keys, words),
        }
    }

    pub(super) fn max_bits(&self) -> u64 {
        match self {
            Self::Words(words) => {
                (64 - words.iter().fold(0, |all, word| all | word.abs()).leading_zeros()).into()
            }
            Self::Big(integers) => max_bits(integers),
        }
    }

    /// The memory of those from this term on.
    pub(super) fn bytes_from(&self, term: usize) -> f64 {
        match self {
            Self::Words(words) => size_of_val(&words[term..]) as f64,
            Self::Big(integers) => integers[term..].iter().map(bytes_of).sum(),
        }
    }
}

#[inline(always)]
fn drop_zeros<T: PartialEq<i64>>(numerators: &mut Vec<T>, keys: &mut Vec<u64>, words: usize) {
    let Some(mut kept) = numerators.iter().position(|n| *n == 0) else { return };
    // Zeros come at random, so no branch depends on them.
    for index in kept + 1..numerators.len() {
        let is_kept = numerators[index] != 0;
        numerators.swap(kept, index);
        (0..words).for_each(|word| keys[kept * words + word] = keys[index * words + word]);
        kept += usize::from(is_kept);
    }
    numerators.truncate(kept);
    keys.truncate(kept * words);
    if kept < numerators.capacity() / 4 * 3 {
        numerators.shrink_to_fit();
        keys.shrink_to_fit();
    }
}
