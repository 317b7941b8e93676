//! Euclid's algorithm over GF(2), by Lehmer's method (1938).
//!
//! The top 128 bits of two polynomials decide their next quotients. Those steps are gathered in a 2
//! by 2 matrix of words, which is then applied to the whole polynomials. A round lowers the degrees
//! by about a word, so n words cost n² products of words.

use super::carryless::schoolbook;
use super::{Bits, add_shifted, window};
use crate::base::budget::{Budget, Halt};

/// The 128 bits from `start`.
fn top(f: &Bits, start: usize) -> u128 {
    u128::from(window(&f.0, start + 64, 64)) << 64 | u128::from(window(&f.0, start, 64))
}

/// The matrix of Euclid's steps on the top bits of two polynomials. It stops when an entry would
/// outgrow a word, or the lower bits could change a quotient. `is_whole` says that there are none.
fn steps(mut a: u128, mut b: u128, is_whole: bool) -> [[u64; 2]; 2] {
    let mut rows = [[1u64, 0], [0, 1]];
    while b >> if is_whole { 0 } else { 64 } != 0 {
        let Some(shift) = b.leading_zeros().checked_sub(a.leading_zeros()) else {
            (a, b) = (b, a);
            rows.swap(0, 1);
            continue;
        };
        if (rows[1][0] | rows[1][1]).leading_zeros() < shift {
            break;
        }
        a ^= b << shift;
        rows[0] = [0, 1].map(|at| rows[0][at] ^ rows[1][at] << shift);
    }
    rows
}

impl Bits {
    pub(crate) fn gcd(self, other: Self, budget: &Budget) -> Result<Self, Halt> {
        let (mut f, mut g) = (self, other);
        loop {
            if f.len() < g.len() {
                (f, g) = (g, f);
            }
            if g.is_zero() {
                return Ok(f);
            }
            budget.check()?;
            if f.len() - g.len() > 32 {
                f = f.div_rem(&g, budget)?.1;
                continue;
            }
            let start = f.len().saturating_sub(128);
            [f, g] = steps(top(&f, start), top(&g, start), start == 0).map(|[s, t]| {
                let mut sum = vec![0; f.0.len() + 1];
                schoolbook(&mut sum, &f.0, &[s]);
                schoolbook(&mut sum, &g.0, &[t]);
                Self::new(sum)
            });
        }
    }

    /// The inverse modulo a polynomial of higher degree, by Euclid's algorithm a bit at a time.
    pub(crate) fn inverse(&self, modulus: &Self) -> Option<Self> {
        let room = modulus.0.len();
        // Throughout, f = s·self and g = t·self modulo the modulus.
        let (mut f, mut g) = (modulus.clone(), self.clone());
        let (mut s, mut t) = (vec![0; room], vec![0; room]);
        t[0] = 1;
        while g.len() > 1 {
            while let Some(shift) = f.len().checked_sub(g.len()) {
                add_shifted(&mut f.0, &g.0, shift);
                add_shifted(&mut s, &t, shift);
                f = Self::new(f.0);
            }
            (f, g, s, t) = (g, f, t, s);
        }
        (!g.is_zero()).then(|| Self::new(t))
    }
}
