//! Exponent vectors packed into words, so that comparing the words compares the vectors
//! lexicographically and adding them multiplies the monomials.

/// How the exponents of one monomial lie in its key. With one variable, the key is the exponent.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Layout {
    variables: u32,
    words: u32,
    per_word: u8,
    bits: u8,
}

impl Layout {
    /// The layout with the fewest words, and in those the widest fields.
    pub(crate) fn new(variables: usize, max_exponent: u64) -> Self {
        let variables = variables as u32;
        if variables <= 1 {
            return Self { variables, words: 1, per_word: 1, bits: 64 };
        }
        let words = variables.div_ceil(64 / ((max_exponent | 1).ilog2() + 1));
        let per_word = variables.div_ceil(words) as u8;
        Self { variables, words, per_word, bits: 64 / per_word }
    }

    pub(crate) fn variables(self) -> usize {
        self.variables as usize
    }

    pub(crate) fn words(self) -> usize {
        self.words as usize
    }

    /// The largest exponent that a field holds.
    pub(crate) fn capacity(self) -> u64 {
        u64::MAX >> (64 - self.bits)
    }

    pub(crate) fn wider(self, other: Self) -> Self {
        if self.bits >= other.bits { self } else { other }
    }

    /// The word and the shift of a variable's field.
    fn place(self, variable: usize) -> (usize, u32) {
        let per_word = usize::from(self.per_word);
        let (word, field) = if variable < per_word {
            (0, variable)
        } else {
            (variable / per_word, variable % per_word)
        };
        (word, (per_word - 1 - field) as u32 * u32::from(self.bits))
    }

    pub(crate) fn get(self, key: &[u64], variable: usize) -> u64 {
        let (word, shift) = self.place(variable);
        key[word] >> shift & self.capacity()
    }

    /// [`get`](Self::get) for each of some keys.
    pub(crate) fn column(self, keys: &[u64], variable: usize) -> impl Iterator<Item = u64> {
        let ((word, shift), mask) = (self.place(variable), self.capacity());
        keys.chunks_exact(self.words()).map(move |key| key[word] >> shift & mask)
    }

    pub(crate) fn set(self, key: &mut [u64], variable: usize, exponent: u64) {
        let (word, shift) = self.place(variable);
        key[word] = key[word] & !(self.capacity() << shift) | exponent << shift;
    }

    pub(crate) fn unpack(self, key: &[u64]) -> impl ExactSizeIterator<Item = u64> {
        (0..self.variables()).map(move |variable| self.get(key, variable))
    }

    /// The variables that occur in `key`, with their exponents. Empty words cost nothing.
    pub(crate) fn powers(self, key: &[u64]) -> impl Iterator<Item = (usize, u64)> {
        let (per_word, bits) = (usize::from(self.per_word), u32::from(self.bits));
        key.iter().enumerate().flat_map(move |(word, &fields)| {
            let mut rest = fields;
            std::iter::from_fn(move || {
                let field = rest.checked_ilog2()? / bits;
                let exponent = rest >> (field * bits);
                rest ^= exponent << (field * bits);
                Some(((word + 1) * per_word - 1 - field as usize, exponent))
            })
        })
    }

    /// Appends the key that has these exponents for these variables, and zero for the others.
    pub(crate) fn push(self, keys: &mut Vec<u64>, powers: impl IntoIterator<Item = (usize, u64)>) {
        let start = keys.len();
        keys.resize(start + self.words(), 0);
        for (variable, exponent) in powers {
            self.set(&mut keys[start..], variable, exponent);
        }
    }
}

/// The power of each variable in the quotient of two vectors of exponents, if it is a monomial.
pub(crate) fn monomial_quotient(dividend: &[u64], divisor: &[u64]) -> Option<Vec<(usize, u64)>> {
    let pairs = dividend.iter().zip(divisor).enumerate();
    pairs.map(|(variable, (own, less))| Some((variable, own.checked_sub(*less)?))).collect()
}
