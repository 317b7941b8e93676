//! All the roots to double precision, however ill-conditioned the coefficients are.
//!
//! Given different points b(i), f is its leading coefficient times
//! `Π(z - b(i)) · (1 + Σ w(i)/(z - b(i)))`, where each weight w(i) comes from one value f(b(i)).
//! Only those values need high precision. Aberth's iteration on this *secular* form runs in plain
//! floats, and its results are the next points. The closer they are to the roots, the better
//! conditioned the form is (Bini and Robol, "Solving secular and polynomial equations: a
//! multiprecision algorithm", 2014).

use super::aberth::PARALLEL_ROOTS;
use super::complex::{Complex, Precise, Quick};
use super::values::Approximation;
use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::base::vectors::vectorised;
use crate::kernel::poly::{Result, Terms};
use itertools::{Itertools, izip};
use std::array::from_fn;

/// Points must have sizes within this, so that no product of four differences leaves the floats.
const RANGE: f64 = 100.0;
/// A place that is too far from every point to count.
const NOWHERE: f64 = 1e100;
/// A point is settled once its step is below this share of it.
const SETTLED: f64 = 1e-14;
const MAX_ROUNDS: usize = 60;
const LANES: usize = 8;

/// A real and an imaginary part.
type Pair = [f64; 2];

#[inline(always)]
fn mul([a, b]: Pair, [c, d]: Pair) -> Pair {
    [a * c - b * d, a * d + b * c]
}

#[inline(always)]
fn add([a, b]: Pair, [c, d]: Pair) -> Pair {
    [a + c, b + d]
}

#[inline(always)]
fn sub([a, b]: Pair, [c, d]: Pair) -> Pair {
    [a - c, b - d]
}

#[inline(always)]
fn reciprocal([a, b]: Pair) -> Pair {
    let scale = 1.0 / (a * a + b * b);
    [a * scale, -b * scale]
}

#[inline(always)]
fn magnitude([a, b]: Pair) -> f64 {
    a.abs() + b.abs()
}

/// Complex numbers with their parts apart, in whole vectors.
#[derive(Clone)]
struct Column([Vec<f64>; 2]);

impl Column {
    fn new(items: impl Iterator<Item = Pair>, padding: f64) -> Self {
        let parts: (Vec<_>, Vec<_>) = items.map(<(f64, f64)>::from).unzip();
        Self(<[_; 2]>::from(parts).map(|mut part| {
            part.resize(part.len().next_multiple_of(LANES), padding);
            part
        }))
    }

    fn replace(&mut self, at: usize, z: Pair) -> Pair {
        from_fn(|part| std::mem::replace(&mut self.0[part][at], z[part]))
    }

    #[inline(always)]
    fn vectors(&self) -> impl Iterator<Item = (&[f64; LANES], &[f64; LANES])> {
        self.0[0].as_chunks().0.iter().zip(self.0[1].as_chunks().0)
    }
}

/// Improves the points. Returns false, and leaves them, if they are beyond the range of floats.
pub(super) fn approximate(f: &Terms, points: &mut [Quick], budget: &Budget) -> Result<bool> {
    if points.iter().any(|z| z.size().abs() > RANGE) {
        return Ok(false);
    }
    let (quick, precise) = (Approximation::<Quick>::new(f), Approximation::<Precise>::new(f));
    let leading = Quick::from_precise(&Precise::from(&*f.numerator_at(0)));
    let (mut values, mut moved) =
        (vec![Quick::default(); points.len()], (0..points.len()).collect_vec());
    // Each form gains some 40 bits on the condition, which the coefficients' length bounds in
    // practice.
    let most_bits = 2.0 * f.max_bits() as f64 + 4.0 * points.len() as f64 + 256.0;
    for _ in 0..12 + most_bits as usize / 64 {
        budget.report("finding roots", Some(1.0 - moved.len() as f64 / points.len() as f64));
        let value_at = |&at: &usize| -> Result<Quick> {
            budget.check()?;
            let (rough, error) = quick.at(&points[at], Quick::BITS);
            if rough.size() > error + 16.0 {
                return Ok(rough);
            }
            let guess =
                if values[at].is_zero() { error } else { values[at].size().min(error) } - 48.0;
            Ok(precise
                .to_bits(&Precise::from_quick(points[at]), 50.0, guess, most_bits)
                .unwrap_or_default()
                .to_quick())
        };
        for (&at, value) in
            moved.iter().zip(try_map(moved.len() >= PARALLEL_ROOTS, &moved, value_at)?)
        {
            values[at] = value;
        }
        let Some(mut form) = SecularForm::new(points, &values, &leading, budget)? else { break };
        moved = form.solve(points, budget)?;
        if moved.is_empty() {
            break;
        }
    }
    Ok(true)
}

/// `constant + Σ weights(i) / (z - nodes(i))`, and the approximations to its roots.
struct SecularForm {
    constant: f64,
    nodes: Column,
    weights: Column,
    points: Column,
}

impl SecularForm {
    /// `None` if two nodes coincide.
    fn new(
        nodes: &[Quick],
        values: &[Quick],
        leading: &Quick,
        budget: &Budget,
    ) -> Result<Option<Self>> {
        let (pairs, mut weights) = (nodes.iter().map(|z| z.to_floats(0)).collect_vec(), Vec::new());
        for (at, (&node, value)) in pairs.iter().zip(values).enumerate() {
            budget.check()?;
            let others = pairs[..at].chunks(4).chain(pairs[at + 1..].chunks(4));
            let partial = others.map(|four| {
                Quick::from_floats(
                    four.iter().fold([1.0, 0.0], |all, &other| mul(all, sub(node, other))),
                )
            });
            let product = partial.fold(*leading, |all, next| all.mul(&next, 0));
            if product.is_zero() {
                return Ok(None);
            }
            weights.push(value.mul(&product.reciprocal(0), 0));
        }
        let scale = (weights.iter().map(Quick::size).fold(RANGE, f64::max) - RANGE) as i64;
        let nodes = Column::new(pairs.into_iter(), NOWHERE);
        let weights = Column::new(weights.iter().map(|weight| weight.to_floats(scale)), 0.0);
        Ok(Some(Self { constant: (-scale as f64).exp2(), points: nodes.clone(), nodes, weights }))
    }

    /// Moves the points to the roots, as far as rounding errors allow. Returns which have moved.
    fn solve(&mut self, points: &mut [Quick], budget: &Budget) -> Result<Vec<usize>> {
        let (mut moving, mut moved) = ((0..points.len()).collect_vec(), None);
        for _ in 0..MAX_ROUNDS {
            let mut still = Vec::new();
            for at in moving {
                budget.check_at(at * 64)?;
                if let Some(z) = self.advance(at) {
                    points[at] = Quick::from_floats(z);
                    still.push(at);
                }
            }
            moved.get_or_insert_with(|| still.clone());
            moving = still;
        }
        Ok(moved.unwrap_or_default())
    }

    /// One step of one point, unless it has settled.
    fn advance(&mut self, at: usize) -> Option<Pair> {
        // Its own node is a pole of the form but not of f, and so is kept out of the sums.
        let (node, weight) =
            (self.nodes.replace(at, [NOWHERE; 2]), self.weights.replace(at, [0.0; 2]));
        let z = self.points.replace(at, [NOWHERE; 2]);
        let [rest, slope, pull, [noise, _]] = self.sums(z);
        let (offset, rest) = (sub(z, node), add(rest, [self.constant, 0.0]));
        let value = add(mul(offset, rest), weight);
        let step = mul(value, reciprocal(add(sub(rest, mul(offset, slope)), mul(pull, value))));
        let error =
            8.0 * f64::EPSILON * (magnitude(offset) * (noise + self.constant) + magnitude(weight));
        let is_step = magnitude(value) > error && magnitude(step) > SETTLED * magnitude(z);
        let next = Some(sub(z, step))
            .filter(|&next| is_step && magnitude(next).log2().abs() < 2.0 * RANGE);
        self.nodes.replace(at, node);
        self.weights.replace(at, weight);
        self.points.replace(at, next.unwrap_or(z));
        next
    }

    /// The sums of w/(z - b), of w/(z - b)², of 1/(z - b) - 1/(z - point), and of |w/(z - b)|.
    fn sums(&self, z: Pair) -> [Pair; 4] {
        let lanes = vectorised!({
            let mut sums = [[[0.0; LANES]; 2]; 4];
            for (node, weight, point) in
                izip!(self.nodes.vectors(), self.weights.vectors(), self.points.vectors())
            {
                for lane in 0..LANES {
                    let inverse = reciprocal(sub(z, [node.0[lane], node.1[lane]]));
                    let term = mul([weight.0[lane], weight.1[lane]], inverse);
                    let pull = sub(inverse, reciprocal(sub(z, [point.0[lane], point.1[lane]])));
                    for (sum, [re, im]) in sums.iter_mut().zip([
                        term,
                        mul(term, inverse),
                        pull,
                        [magnitude(term), 0.0],
                    ]) {
                        sum[0][lane] += re;
                        sum[1][lane] += im;
                    }
                }
            }
            sums
        });
        lanes.map(|sum| sum.map(|part| part.iter().sum()))
    }
}
