//! Arithmetic modulo an odd number, for the inner loops of rho and the curves.
//!
//! Residues of up to 12 words are arrays, since malachite's `Natural` would allocate for each
//! product.

use malachite::Natural;
use malachite::base::num::arithmetic::traits::{Gcd, ModAdd, ModPowerOf2Inverse, ModSub};

pub(super) trait OddRing: Sync {
    type Residue: Clone + Send + Sync;

    fn modulus(&self) -> &Natural;
    fn residue(&self, n: &Natural) -> Self::Residue;
    fn add(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn sub(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn mul(&self, a: &Self::Residue, b: &Self::Residue) -> Self::Residue;
    fn gcd_with_modulus(&self, a: &Self::Residue) -> Natural;
}

/// Montgomery's form (1985) in N words: a residue is stored times 2^(64 N), so that reducing a
/// product takes no division.
pub(super) struct Montgomery<'a, const N: usize> {
    modulus: &'a Natural,
    words: [u64; N],
    /// The negated inverse of the modulus, modulo 2^64.
    inverse: u64,
}

fn words<const N: usize>(n: &Natural) -> [u64; N] {
    std::array::from_fn(|at| n.as_limbs_asc().get(at).copied().unwrap_or(0))
}

/// With the borrow.
#[inline(always)]
fn difference<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut words, mut borrow) = ([0; N], false);
    (0..N).for_each(|at| (words[at], borrow) = a[at].borrowing_sub(b[at], borrow));
    (words, borrow)
}

/// With the carry.
#[inline(always)]
fn sum<const N: usize>(a: &[u64; N], b: &[u64; N]) -> ([u64; N], bool) {
    let (mut words, mut carry) = ([0; N], false);
    (0..N).for_each(|at| (words[at], carry) = a[at].carrying_add(b[at], carry));
    (words, carry)
}

impl<'a, const N: usize> Montgomery<'a, N> {
    pub(super) fn new(modulus: &'a Natural) -> Self {
        let words = words(modulus);
        Self {
            modulus,
            words,
            inverse: words[0].mod_power_of_2_inverse(64).unwrap_or(0).wrapping_neg(),
        }
    }

    /// Of a number below twice the modulus.
    #[inline(always)]
    fn reduced(&self, (low, carry): ([u64; N], bool)) -> [u64; N] {
        let (less, borrow) = difference(&low, &self.words);
        std::hint::select_unpredictable(borrow && !carry, low, less)
    }
}

impl<const N: usize> OddRing for Montgomery<'_, N> {
    type Residue = [u64; N];

    fn modulus(&self) -> &Natural {
        self.modulus
    }

    fn residue(&self, n: &Natural) -> [u64; N] {
        words(&((n << (64 * N)) % self.modulus))
    }

    #[inline]
    fn add(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        self.reduced(sum(a, b))
    }

    #[inline]
    fn sub(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (words, borrow) = difference(a, b);
        sum(&words, &self.words.map(|word| word & u64::from(borrow).wrapping_neg())).0
    }

    #[inline]
    fn mul(&self, a: &[u64; N], b: &[u64; N]) -> [u64; N] {
        let (mut total, mut top) = ([0; N], 0u128);
        for word in a {
            let (low, mut carry) = word.carrying_mul_add(b[0], total[0], 0);
            let multiple = low.wrapping_mul(self.inverse);
            let mut other_carry = multiple.carrying_mul_add(self.words[0], low, 0).1;
            for at in 1..N {
                let low;
                (low, carry) = word.carrying_mul_add(b[at], total[at], carry);
                (total[at - 1], other_carry) =
                    multiple.carrying_mul_add(self.words[at], low, other_carry);
            }
            top += u128::from(carry) + u128::from(other_carry);
            (total[N - 1], top) = (top as u64, top >> 64);
        }
        self.reduced((total, top > 0))
    }

    fn gcd_with_modulus(&self, a: &[u64; N]) -> Natural {
        Natural::from_limbs_asc(a).gcd(self.modulus)
    }
}

/// For a modulus so long that allocating costs little beside multiplying.
pub(super) struct Plain<'a>(pub(super) &'a Natural);

impl OddRing for Plain<'_> {
    type Residue = Natural;

    fn modulus(&self) -> &Natural {
        self.0
    }

    fn residue(&self, n: &Natural) -> Natural {
        n % self.0
    }

    fn add(&self, a: &Natural, b: &Natural) -> Natural {
        a.mod_add(b, self.0)
    }

    fn sub(&self, a: &Natural, b: &Natural) -> Natural {
        a.mod_sub(b, self.0)
    }

    fn mul(&self, a: &Natural, b: &Natural) -> Natural {
        a * b % self.0
    }

    fn gcd_with_modulus(&self, a: &Natural) -> Natural {
        a.gcd(self.0)
    }
}

/// Evaluates `$body` with `$ring` bound to the fastest [`OddRing`] for a modulus.
macro_rules! with_ring {
    ($n:expr, |$ring:ident| $body:expr) => {
        with_ring!($n, |$ring| $body, 2 3 4 6 8 12)
    };
    ($n:expr, |$ring:ident| $body:expr, $($words:literal)*) => {
        match $n.limb_count() {
            $(count if count <= $words => {
                let $ring = &montgomery::Montgomery::<$words>::new($n);
                $body
            })*
            _ => {
                let $ring = &montgomery::Plain($n);
                $body
            }
        }
    };
}
pub(super) use with_ring;
