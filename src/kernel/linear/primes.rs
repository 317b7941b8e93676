//! Many integers at once to their residues modulo many small primes, and back.
//!
//! Both ways are products of arrays, between 16-bit digits and a table (Doliskani, Giorgi, Lebreton
//! and Schost, "Simultaneous conversions with the residue number system using linear algebra",
//! 2018).

use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::base::vectors::vectorised;
use crate::kernel::array::{Array, Panels};
use crate::kernel::multimodular::{Remainders, prime_fields};
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use crate::kernel::poly::size::{integer_bytes, max_bits};
use crate::kernel::poly::{PolyError, Result};
use crate::kernel::transform::floats::{Modulo, to_integer};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::DivExact;
use malachite::{Integer, Natural};

/// The product of two residues modulo a prime of this size needs no cutting into pieces.
pub(super) const PRIME_BITS: u32 = 24;
const DIGIT_BITS: usize = 16;
/// So many primes are combined by one table.
const BLOCK: usize = 512;
/// The residues of the input are held for so many primes at a time.
const BATCH: usize = 24;
/// An input with at most so many bits is reduced by itself.
const SHORT_BITS: u64 = 64;
/// A sum of so many products of a digit and a residue fits a float.
const MAX_DIGITS: usize = 1 << 13;

fn digit(n: &Integer, at: usize) -> f64 {
    let limb = n.unsigned_abs_ref().as_limbs_asc().get(at / 4).unwrap_or(&0);
    let magnitude = f64::from((limb >> (at % 4 * DIGIT_BITS)) as u16);
    if *n < 0 { -magnitude } else { magnitude }
}

/// Signed digits of any size below 2^51. The number must fit as many digits, with its sign.
fn from_digits(digits: &[f64]) -> Integer {
    let (mut limbs, mut carry) = (Vec::with_capacity(digits.len() / 4), 0i128);
    for four in digits.as_chunks::<4>().0 {
        let place =
            |(at, digit): (usize, &f64)| i128::from(to_integer(*digit)) << (at * DIGIT_BITS);
        carry += four.iter().enumerate().map(place).sum::<i128>();
        limbs.push(carry as u64);
        carry >>= 64;
    }
    Integer::from_owned_twos_complement_limbs_asc(limbs)
}

fn floats(field: &WordResidues) -> Modulo {
    field.floats().expect("the primes are small")
}

/// An array of integers, ready to be reduced.
struct Input<'a> {
    integers: &'a Array<Integer>,
    /// A column for each integer, if they are worth that.
    digits: Option<Panels>,
}

impl<'a> Input<'a> {
    fn new(integers: &'a Array<Integer>, budget: &Budget) -> Result<Self> {
        let (all, bits) = (integers.entries(), max_bits(integers.entries()));
        let count = (bits as usize).div_ceil(DIGIT_BITS);
        let fill =
            |at, row: &mut [f64]| row.iter_mut().zip(all).for_each(|(a, n)| *a = digit(n, at));
        let digits = (bits > SHORT_BITS && count <= MAX_DIGITS)
            .then(|| Panels::new([count, all.len()], None, &fill, budget));
        Ok(Self { integers, digits: digits.transpose()? })
    }

    fn reduced(&self, fields: &[WordResidues], budget: &Budget) -> Result<Vec<Array<u64>>> {
        let mut images = vec![Array::filled(0, 0, 0); fields.len()];
        let Some(digits) = &self.digits else {
            for (image, field) in images.iter_mut().zip(fields) {
                budget.check()?;
                *image = self.integers.map(|n| field.embed(n));
            }
            return Ok(images);
        };
        let powers = |at: usize, row: &mut [f64]| {
            let (modulo, base) = (floats(&fields[at]), f64::from(1 << DIGIT_BITS));
            vectorised!(row.iter_mut().fold(1.0, |power, entry| {
                *entry = power;
                modulo.reduce(power * base)
            }));
        };
        let take = |at: usize, sums: &[f64], image: &mut [Array<u64>]| {
            let (modulo, mut words) = (floats(&fields[at]), vec![0; sums.len()]);
            let pairs = words.iter_mut().zip(sums);
            vectorised!(pairs.for_each(|(word, sum)| *word = modulo.to_word(*sum)));
            image[0] = Array::new(self.integers.height(), self.integers.width(), words);
        };
        digits.times(fields.len(), &powers, &mut images, &take, budget)?;
        Ok(images)
    }
}

/// What a job finds modulo a prime, from the residues of its inputs. It may decline the prime.
type Job<'a> = &'a (dyn Fn(&WordResidues, &[&Array<u64>]) -> Result<Option<Vec<u64>>> + Sync);

/// The `count` results of a job, modulo primes whose product passes `2^(bits + 1)`.
pub(super) fn by_primes(
    inputs: &[&Array<Integer>],
    count: usize,
    bits: f64,
    job: Job<'_>,
    budget: &Budget,
) -> Result<Remainders> {
    let size: usize = inputs.iter().map(|input| input.entries().len()).sum();
    let batch = (budget.room() / (64.0 * (size + count) as f64)).clamp(1.0, BATCH as f64) as usize;
    budget.check_room(2.5 * count as f64 * integer_bytes(bits))?;
    let inputs: Vec<_> = inputs.iter().map(|input| Input::new(input, budget)).try_collect()?;
    let (mut result, mut block) = (None::<Remainders>, Vec::new());
    let (mut fields, mut missing) = (prime_fields(PRIME_BITS), bits + 2.0);
    while missing > 0.0 {
        budget.report("combining primes", Some(1.0 - missing / (bits + 2.0)));
        let wanted = batch.min((missing / f64::from(PRIME_BITS)).ceil() as usize);
        let fields = fields.by_ref().take(wanted).collect_vec();
        if fields.is_empty() {
            return Err(PolyError::Unsupported("a matrix with numbers of this length"));
        }
        let images: Vec<_> =
            inputs.iter().map(|input| input.reduced(&fields, budget)).try_collect()?;
        let found = try_map(size >= 1 << 8, &(0..fields.len()).collect_vec(), |&at| {
            let found = job(&fields[at], &images.iter().map(|all| &all[at]).collect_vec())?;
            let narrowed = |words: Vec<u64>| words.iter().map(|&word| word as u32).collect_vec();
            Ok::<_, PolyError>(found.map(|words| (fields[at], narrowed(words))))
        })?;
        for (field, residues) in found.into_iter().flatten() {
            missing -= (field.word() as f64).log2();
            block.push((field, residues));
        }
        if block.len() >= BLOCK || missing <= 0.0 {
            let more = combined(&std::mem::take(&mut block), count, budget)?;
            result = Some(match result {
                Some(result) => result.merged(more, budget)?,
                None => more,
            });
        }
    }
    Ok(result.unwrap_or_else(|| Remainders::new(count)))
}

/// Each result is a sum of multiples of the products of all primes but one. The sum of the
/// fractions of a turn that those make tells how many times to take the modulus away. Rounding can
/// mislead that only for a result near half the modulus, which then comes out near minus half.
fn combined(
    block: &[(WordResidues, Vec<u32>)],
    count: usize,
    budget: &Budget,
) -> Result<Remainders> {
    let modulus =
        Integer::from(block.iter().map(|it| Natural::from(it.0.word())).product::<Natural>());
    let mut table =
        block.iter().map(|it| (&modulus).div_exact(Integer::from(it.0.word()))).collect_vec();
    let mut weights = Vec::with_capacity(block.len());
    for ((field, residues), cofactor) in block.iter().zip(&table) {
        let inverse = field.balanced(field.inverse(&field.embed(cofactor))?) as f64;
        weights.push((residues.as_slice(), floats(field), inverse, (field.word() as f64).recip()));
    }
    table.push(-&modulus);
    let digits = 4 * (max_bits(&table) as usize / 64 + 1);
    let right = |at: usize, row: &mut [f64]| {
        row.iter_mut().enumerate().for_each(|(place, entry)| *entry = digit(&table[at], place));
    };
    let left = |at: usize, row: &mut [f64]| {
        let weights = &weights;
        vectorised!({
            let mut turns = 0.0;
            for (entry, (residues, modulo, inverse, reciprocal)) in row.iter_mut().zip(weights) {
                *entry = modulo.reduce(f64::from(residues[at]) * inverse);
                turns += *entry * reciprocal;
            }
            row[weights.len()] = f64::round_ties_even(turns);
        });
    };
    let take = |_, sums: &[f64], value: &mut [Integer]| value[0] = from_digits(sums);
    let mut values = vec![Integer::default(); count];
    let panels = Panels::new([table.len(), digits], None, &right, budget)?;
    panels.times(count, &left, &mut values, &take, budget)?;
    Ok(Remainders { values, modulus })
}
