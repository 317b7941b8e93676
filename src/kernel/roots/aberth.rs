//! Aberth's iteration, which moves approximations to all the roots at once: each takes Newton's
//! step, and is repelled by the others (Bini, "Numerical computation of polynomial zeros by means
//! of Aberth's method", 1996).
//!
//! A round costs about n² operations for degree n. Near simple roots it triples the correct digits.

use super::complex::{Complex, Quick, size_of_integer};
use super::values::Approximation;
use crate::base::budget::Budget;
use crate::base::parallel;
use crate::kernel::poly::{Result, Terms};
use itertools::Itertools;

/// From this many roots, they are worked on in parallel.
pub(super) const PARALLEL_ROOTS: usize = 16;

/// Points on circles whose radii the upper hull of the coefficients' sizes gives. The constant
/// term is not zero.
pub(super) fn starting_points(f: &Terms) -> Vec<Quick> {
    let mut hull: Vec<(f64, f64)> = Vec::new();
    for point in (0..f.len())
        .rev()
        .map(|term| (f.exponent(term, 0) as f64, size_of_integer(&f.numerator_at(term))))
    {
        while let [.., a, b] = hull[..]
            && (b.1 - a.1) * (point.0 - a.0) <= (point.1 - a.1) * (b.0 - a.0)
        {
            hull.pop();
        }
        hull.push(point);
    }
    // The turn keeps points off the real axis, which they could never leave.
    let circle = |(a, b): ((f64, f64), (f64, f64))| {
        let count = b.0 - a.0;
        (0..count as usize).map(move |k| {
            Quick::polar((a.1 - b.1) / count, std::f64::consts::TAU * k as f64 / count + 0.7 + a.0)
        })
    };
    hull.into_iter().tuple_windows().flat_map(circle).collect()
}

/// Iterates until each value is lost in its rounding error, or for a bounded number of rounds.
pub(super) fn refine<C: Complex>(
    f: &Terms,
    points: &mut [C],
    bits: u64,
    budget: &Budget,
) -> Result<()> {
    let [value_at, slope_at] = [f, &f.derivative(0, 1, budget)?].map(Approximation::<C>::new);
    let count = points.len();
    let mut moving = (0..count).collect_vec();
    // Points close in on a cluster of roots at only about a bit a round.
    for round in 0..bits + 100 {
        budget.report("finding roots", Some(1.0 - moving.len() as f64 / count as f64));
        let quick = points.iter().map(C::to_quick).collect_vec();
        let advance = |&index: &usize| -> Result<_> {
            budget.check()?;
            let z = &points[index];
            let ((value, error), (slope, _)) = (value_at.at(z, bits), slope_at.at(z, bits));
            let Some(repulsion) = repulsion(points, &quick, index, bits) else {
                let nudge = Quick::polar(z.size() - bits as f64 / 2.0, index as f64 + round as f64);
                return Ok(Some(z.add(&C::from_quick(nudge), bits)));
            };
            if value.size() <= error {
                return Ok(None);
            }
            // The step is N / (1 - N·S). As N + N·(N·S / (1 - N·S)), only N needs full precision.
            let newton = value.mul(&slope.reciprocal(bits), bits);
            let pull = newton.to_quick().mul(&repulsion, 0);
            let damping = Quick::polar(0.0, 0.0).sub(&pull, 0).reciprocal(0);
            let step = match pull.size() < 0.0 {
                true => newton.add(&newton.mul(&C::from_quick(pull.mul(&damping, 0)), bits), bits),
                false => newton.mul(&C::from_quick(damping), bits),
            };
            Ok(Some(z.sub(&step, bits)))
        };
        if moving.is_empty() {
            break;
        }
        let mut steps =
            parallel::try_map(moving.len() >= PARALLEL_ROOTS, &moving, advance)?.into_iter();
        moving.retain(|&index| steps.next().flatten().map(|z| points[index] = z).is_some());
    }
    Ok(())
}

/// The differences between one point and each of the others.
pub(super) fn differences<C: Complex>(
    points: &[C],
    quick: &[Quick],
    index: usize,
    bits: u64,
) -> impl Iterator<Item = (usize, Quick)> {
    (0..points.len()).filter(move |&other| other != index).map(move |other| {
        match quick[index].sub(&quick[other], 0) {
            rough if rough.is_lost_beside(&quick[index]) => {
                (other, points[index].sub(&points[other], bits).to_quick())
            }
            rough => (other, rough),
        }
    })
}

/// The sum of the reciprocals of the differences, or `None` if two points coincide.
fn repulsion<C: Complex>(points: &[C], quick: &[Quick], index: usize, bits: u64) -> Option<Quick> {
    differences(points, quick, index, bits).try_fold(Quick::default(), |sum, (_, difference)| {
        (!difference.is_zero()).then(|| sum.add(&difference.reciprocal(0), 0))
    })
}
