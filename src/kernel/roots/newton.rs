//! Raises the precision root by root with Newton's method, and proves a disc round each.
//!
//! The disc of radius n·|f/f'| round any point holds a root. So n discs that are apart hold one
//! each, and one whose centre is real holds a real root, since the conjugate lies in it too.

use super::aberth::{PARALLEL_ROOTS, differences};
use super::complex::{Complex, Precise, size_of_integer};
use super::values::Approximation;
use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::kernel::poly::{Result, Terms};
use itertools::Itertools;

/// The bits that a point is taken to have at the start.
const FIRST_BITS: f64 = 44.0;
/// The bits that each step carries beyond those that it is to get right.
const GUARD_BITS: f64 = 12.0;

#[derive(Clone)]
pub(super) struct Disc {
    pub(super) centre: Precise,
    /// The binary logarithm of the radius.
    pub(super) radius: f64,
}

/// Discs that isolate the roots and fix so many of their bits, if the points are near enough to
/// them for that. The points have up to `precision` bits.
pub(super) fn isolate(
    f: &Terms,
    points: &[Precise],
    precision: u64,
    bits: u64,
    budget: &Budget,
) -> Result<Option<Vec<Disc>>> {
    // The real points and those above the axis, each with the bits that it shares with another.
    let mut upper = Vec::new();
    for (z, gap) in points.iter().zip(gaps(points, precision, budget)?) {
        let is_real = z.im == 0 || size_of_integer(&z.im) + (z.exponent as f64) < gap - 3.0;
        if gap == f64::NEG_INFINITY || z.size() == f64::NEG_INFINITY {
            return Ok(None);
        } else if is_real || z.im > 0 {
            let im = if is_real { 0.into() } else { z.im.clone() };
            upper.push((Precise { im, ..z.clone() }, (z.size() - gap).max(0.0)));
        }
    }
    if upper.iter().map(|(z, _)| 1 + usize::from(z.im != 0)).sum::<usize>() != points.len() {
        return Ok(None);
    }
    let [value, slope] = [f, &f.derivative(0, 1, budget)?].map(Approximation::new);
    let spread = (points.len() as f64).log2();
    let newton = Newton {
        value,
        slope,
        spread,
        most_bits: 4.0 * (precision + f.max_bits() + f.degree(0)) as f64,
        budget,
    };
    let polish = |(z, shared): &(Precise, f64)| {
        newton.polish(z.clone(), *shared, (bits as f64).max(shared + 8.0))
    };
    let Some(mut discs) = try_map(upper.len() >= PARALLEL_ROOTS, &upper, polish)?
        .into_iter()
        .collect::<Option<Vec<_>>>()
    else {
        return Ok(None);
    };
    let conjugate = |disc: &Disc| Disc {
        centre: Precise { im: -&disc.centre.im, ..disc.centre.clone() },
        ..*disc
    };
    discs.extend(discs.iter().filter(|disc| disc.centre.im != 0).map(conjugate).collect_vec());
    let centres = discs.iter().map(|disc| disc.centre.clone()).collect_vec();
    let gaps = gaps(&centres, 2 * precision.max(bits), budget)?;
    // A gap is never above the true distance. A radius is later rounded up to a power of two, and
    // the square round a disc reaches √2 times as far. To keep that within half of the gap takes
    // 2.5 bits, and 4 are asked for.
    let are_apart = discs.len() == points.len()
        && discs.iter().zip(gaps).all(|(disc, gap)| gap > disc.radius + 4.0);
    Ok(are_apart.then_some(discs))
}

/// For each point, the size of its distance from the nearest other.
fn gaps(points: &[Precise], precision: u64, budget: &Budget) -> Result<Vec<f64>> {
    let quick = points.iter().map(Complex::to_quick).collect_vec();
    let gap = |index| {
        budget.check()?;
        let nearest = differences(points, &quick, index, precision + 8)
            .map(|pair| pair.1)
            .min_by_key(|gap| gap.scale());
        Ok(nearest.map_or(f64::INFINITY, |gap| {
            gap.scale().map_or(f64::NEG_INFINITY, |scale| scale as f64)
        }))
    };
    (0..points.len()).map(gap).collect()
}

struct Newton<'a> {
    value: Approximation<Precise>,
    slope: Approximation<Precise>,
    /// The size of the degree n, by which a disc is wider than |f/f'|.
    spread: f64,
    /// Beyond the bits that are wanted of it, a slope may take this many before it counts as zero.
    most_bits: f64,
    budget: &'a Budget,
}

impl Newton<'_> {
    /// `shared` bits of the point are those of another root too, and do not double.
    fn polish(&self, mut z: Precise, shared: f64, wanted: f64) -> Result<Option<Disc>> {
        let last = wanted + self.spread + 6.0;
        let (mut known, mut reached, mut slope_size) =
            (FIRST_BITS.max(shared + 8.0), f64::NEG_INFINITY, f64::INFINITY);
        loop {
            self.budget.check()?;
            // Halving from the end leaves no step that gains only a little.
            let mut aim = last;
            while (aim + shared) / 2.0 + 4.0 > known.max(shared + 16.0) {
                aim = (aim + shared) / 2.0 + 4.0;
            }
            let gain = (aim - known).max(0.0) + GUARD_BITS;
            let Some(slope) = self.slope.to_bits(&z, gain, slope_size, self.most_bits + 2.0 * gain)
            else {
                return Ok(None);
            };
            slope_size = slope.size();
            let error = slope_size + z.size() - aim.max(known) - GUARD_BITS;
            let value = self.value.within(&z, error);
            // A bound on the size of f/f'. The value plus its error is at most twice the larger,
            // which is one bit, and 0.1 covers the error in the slope's `GUARD_BITS`.
            let distance = value.size().max(error) + 1.1 - slope_size;
            let has = z.size() - distance;
            if has >= wanted + self.spread {
                return Ok(Some(Disc { centre: z, radius: distance + self.spread }));
            } else if has.is_nan() || has < reached + 1.5 || has < shared {
                return Ok(None);
            }
            let (short, long) =
                ((aim - has).max(0.0) + 2.0 * GUARD_BITS, aim.max(known) + 2.0 * GUARD_BITS);
            let step = value
                .cut(short as u64)
                .mul(&slope.cut(short as u64).reciprocal(short as u64), short as u64);
            z = z.sub(&step, long as u64);
            (reached, known) = (has, aim.max(known).min(2.0 * has - shared).max(has));
        }
    }
}
