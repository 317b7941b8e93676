//! Square systems over Q, from one inverse modulo a prime (Dixon, "Exact solution of linear
//! equations using p-adic expansions", 1982).
//!
//! Each step gives one more digit of the solution to the base p, for two products of a matrix and
//! a vector. With many right sides, it is cheaper to solve modulo many primes. Either way fractions
//! are then read from the residues, and are proven by being small.

use super::echelon::echelon;
use super::primes::by_primes;
use super::product::product;
use crate::base::budget::Budget;
use crate::base::vectors::vectorised;
use crate::kernel::array::Array;
use crate::kernel::images::small_fraction;
use crate::kernel::multimodular::{Remainders, balanced};
use crate::kernel::poly::Result;
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use crate::kernel::poly::size::{integer_bytes, log2, max_bits};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::{Abs, DivExactAssign, Mod, Pow};
use malachite::base::num::basic::traits::One;
use malachite::base::num::conversion::traits::WrappingFrom;
use malachite::base::num::logic::traits::SignificantBits;

/// Entries are cut into planes of so many bits, so that a row times a vector of digits fits a word.
const PLANE_BITS: u64 = 22;
/// What a fraction must have to spare before it is tried.
const SPARE_BITS: f64 = 48.0;

/// Fractions over their least common denominator.
pub(crate) struct Quotients {
    pub(crate) numerators: Array<Integer>,
    pub(crate) denominator: Integer,
}

/// The binary logarithm of the length of each row, a little raised to cover the rounding.
pub(super) fn row_bits(rows: &Array<Integer>) -> impl Iterator<Item = f64> {
    rows.rows().map(|row| {
        let logarithm = |n: &Integer| log2(n.unsigned_abs_ref());
        let most = max_bits(row) as f64;
        let squares = match most < 64.0 {
            true => {
                row.iter().map(|n| (i64::wrapping_from(n) as f64).powi(2)).sum::<f64>()
                    / 4f64.powf(most)
            }
            false => row.iter().map(|n| (2.0 * (logarithm(n) - most)).exp2()).sum(),
        };
        (most + squares.log2() / 2.0).max(0.0) + 1e-6
    })
}

pub(super) fn planes(square: &Array<Integer>) -> usize {
    max_bits(square.entries()).div_ceil(PLANE_BITS) as usize
}

/// A square matrix that is invertible modulo a prime.
pub(super) struct Lifter<'a> {
    square: &'a Array<Integer>,
    planes: Vec<Array<i32>>,
    inverse: Array<i32>,
    field: WordResidues,
    budget: &'a Budget,
}

/// Digits of a solution, and what they leave of the right side, over the place of the next.
struct Lifted {
    digits: Vec<Vec<u64>>,
    rest: Vec<Integer>,
    steps: u64,
}

fn times(rows: &Array<i32>, vector: &[i32]) -> Vec<i64> {
    let mut sums = vec![0; rows.height()];
    let pairs = sums.iter_mut().zip(rows.rows());
    vectorised!(for (sum, row) in pairs {
        *sum = row.iter().zip(vector).map(|(a, b)| i64::from(*a) * i64::from(*b)).sum();
    });
    sums
}

impl<'a> Lifter<'a> {
    pub(super) fn new(
        square: &'a Array<Integer>,
        field: WordResidues,
        budget: &'a Budget,
    ) -> Result<Option<Self>> {
        let (size, count) = (square.height(), planes(square));
        budget.check_room((4 * count + 32) as f64 * square.entries().len() as f64)?;
        let both = square.map(|n| field.embed(n)).beside(&Array::diagonal(size, &1));
        let Some(inverse) = echelon(&field, both, budget)?.into_solution(size) else {
            return Ok(None);
        };
        let plane = |at: u64| {
            square.map(|n| {
                let limbs = n.unsigned_abs_ref().as_limbs_asc().iter().skip((at / 64) as usize);
                let window = limbs.take(2).rfold(0, |high, &low| high << 64 | u128::from(low));
                let magnitude = (window >> (at % 64)) as i32 & ((1 << PLANE_BITS) - 1);
                if *n < 0 { -magnitude } else { magnitude }
            })
        };
        let planes = (0..count as u64).map(|at| plane(at * PLANE_BITS)).collect();
        let inverse = inverse.map(|&entry| field.balanced(entry) as i32);
        Ok(Some(Self { square, planes, inverse, field, budget }))
    }

    pub(super) fn solve(&self, sides: &Array<Integer>) -> Result<Quotients> {
        let (size, count, budget) = (sides.height(), sides.width(), self.budget);
        if count <= 1 {
            return self.solve_one(sides);
        }
        // A random combination of the sides shows the denominator, or nearly, and the sizes.
        let mut source = fastrand::Rng::with_seed(self.field.word());
        let weights = Array::from_fn(count, 1, |_, _| Integer::from(source.u16(1..)));
        let probe = self.solve_one(&product([sides, &weights], budget)?)?;
        let (scale, spread) = (&probe.denominator, max_bits(self.square.entries()) as f64);
        let scaled = || sides.entries().iter().map(|n| n * scale).collect_vec();
        let job = |field: &WordResidues, images: &[&Array<u64>]| {
            let found = echelon(field, images[0].clone(), budget)?.into_solution(size);
            Ok(found.map(Array::into_entries).map(|mut entries| {
                field.mul_each(&mut entries, &vec![field.embed(scale); size * count]);
                entries
            }))
        };
        let mut bits = max_bits(probe.numerators.entries()) as f64 + spread + 2.0 * SPARE_BITS;
        loop {
            let residues = if 12 * count * self.planes.len() < size {
                let columns = Array::new(size, count, scaled()).transposed();
                let mut lifted = columns.rows().map(|side| self.start(side)).collect_vec();
                self.advanced(&mut lifted, bits)?
            } else {
                by_primes(&[&self.square.beside(sides)], size * count, bits, &job, budget)?
            };
            if let Some(found) = self.recognised(residues, scale, sides)? {
                return Ok(found);
            }
            bits *= 2.0;
        }
    }

    /// For at most one side. Hadamard's bound says how many digits are enough, but a half or a
    /// quarter of them may be.
    fn solve_one(&self, side: &Array<Integer>) -> Result<Quotients> {
        let bound = 2.0 * row_bits(self.square).sum::<f64>() + max_bits(side.entries()) as f64;
        let mut bits = bound + 2.0 * SPARE_BITS;
        while bits > 8.0 * SPARE_BITS {
            bits /= 4.0;
        }
        let mut lifted = side.transposed().rows().map(|side| self.start(side)).collect_vec();
        loop {
            if let Some(found) =
                self.recognised(self.advanced(&mut lifted, bits)?, &Integer::ONE, side)?
            {
                return Ok(found);
            }
            bits *= if bits < bound { 4.0 } else { 1.25 };
        }
    }

    fn start(&self, side: &[Integer]) -> Lifted {
        Lifted { digits: vec![Vec::new(); side.len()], rest: side.to_vec(), steps: 0 }
    }

    /// The solutions, side by side, modulo a power of the prime that has so many bits.
    fn advanced(&self, sides: &mut [Lifted], bits: f64) -> Result<Remainders> {
        let (field, size) = (&self.field, self.square.height());
        let steps = (bits / (field.word() as f64).log2()).ceil() as u64;
        self.budget.check_room(4.0 * (size * sides.len()) as f64 * integer_bytes(bits))?;
        for side in sides.iter_mut() {
            while side.steps < steps {
                self.budget.check()?;
                self.budget.report("lifting", Some(side.steps as f64 / steps as f64));
                self.step(side);
            }
        }
        let values = Array::try_from_fn(size, sides.len(), |row, side| {
            self.budget.check().map(|()| field.with_digits(sides[side].digits[row].clone()))
        });
        Ok(Remainders {
            values: values?.into_entries(),
            modulus: Integer::from(field.word()).pow(steps),
        })
    }

    fn step(&self, side: &mut Lifted) {
        let (field, prime) = (&self.field, Integer::from(self.field.word()));
        let residues =
            side.rest.iter().map(|n| field.balanced(field.embed(n)) as i32).collect_vec();
        let digit = |sum: i64| field.reduce_wide(sum.into()) as i32;
        let digits = times(&self.inverse, &residues).into_iter().map(digit).collect_vec();
        let sums = self.planes.iter().map(|plane| times(plane, &digits)).collect_vec();
        for (at, rest) in side.rest.iter_mut().enumerate() {
            let parts = sums.iter().rev().map(|plane| Integer::from(plane[at]));
            *rest -= parts.reduce(|high, low| (high << PLANE_BITS) + low).unwrap_or_default();
            rest.div_exact_assign(&prime);
            side.digits[at].push(digits[at] as u64);
        }
        side.steps += 1;
    }

    /// The solution, from the residues of `scale` times it. With numerators Y and denominator d,
    /// A·Y and d·B agree modulo the modulus, and so they are equal if both are below half of it.
    fn recognised(
        &self,
        Remainders { values, modulus }: Remainders,
        scale: &Integer,
        sides: &Array<Integer>,
    ) -> Result<Option<Quotients>> {
        let spread = max_bits(self.square.entries()) + self.square.height().significant_bits();
        let room = modulus.significant_bits().saturating_sub(3);
        let is_small = |n: &Integer| n.significant_bits() + spread.max(SPARE_BITS as u64) <= room;
        let (mut extra, mut numerators) = (Integer::ONE, Vec::with_capacity(values.len()));
        for value in values {
            self.budget.check()?;
            let mut numerator = balanced(if extra == 1 { value } else { value * &extra }, &modulus);
            if !is_small(&numerator) {
                let found = small_fraction(numerator.mod_op(&modulus), &modulus, self.budget)?;
                let Some([above, below]) = found else { return Ok(None) };
                numerator = if below < 0 { -above } else { above };
                let below = below.abs();
                numerators.iter_mut().for_each(|earlier| *earlier *= &below);
                extra *= below;
            }
            numerators.push(numerator);
        }
        let denominator = extra * scale;
        let is_proven = max_bits(&numerators) + spread <= room
            && denominator.significant_bits() + max_bits(sides.entries()) <= room;
        let numerators = Array::new(sides.height(), sides.width(), numerators);
        Ok(is_proven.then_some(Quotients { numerators, denominator }))
    }
}
