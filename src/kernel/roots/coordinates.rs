//! The coordinates of a system's zeros, isolated and in order.
//!
//! Each is a quotient of two polynomials at a root of a third, which gives a disc round it. If
//! those discs are apart and round to the wanted digits, nothing more is needed. Otherwise its
//! minimal polynomial is found, and the disc says which root of that it is.

use super::complex::{Complex, Precise};
use super::enclose::Isolator;
use super::newton::Disc;
use super::values::Approximation;
use super::{Decimal, Interval, IsolatedRoot, in_order, roots_of_irreducibles};
use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::kernel::groebner::Parametrisation;
use crate::kernel::poly::{Result, Terms};
use itertools::Itertools;
use malachite::Rational;
use std::sync::Arc;

const FIRST_BITS: u64 = 112;
/// Up to this degree a minimal polynomial is cheap, and may give a short exact form.
const MOST_EAGER_DEGREE: u64 = 12;
const PARALLEL_ZEROS: usize = 16;

type Rectangle = [Interval; 2];

pub(crate) enum Coordinate {
    Root(IsolatedRoot),
    /// Its minimal polynomial is the eliminant of this part, and has the same degree.
    Deferred {
        part: usize,
        sides: Rectangle,
        rounded: [Decimal; 2],
    },
}

impl Coordinate {
    pub(crate) fn sides(&self) -> &Rectangle {
        match self {
            Self::Root(root) => &root.sides,
            Self::Deferred { sides, .. } => sides,
        }
    }
}

/// The values that one coordinate takes.
pub(crate) struct Axis {
    /// Each once, in the order of [`roots`](super::roots).
    pub(crate) values: Vec<Coordinate>,
    /// For each zero, the place of its value.
    pub(crate) places: Vec<usize>,
}

/// The parts have irreducible polynomials. The zeros are in the same order on each axis.
pub(crate) fn axes(
    parts: &[Arc<Parametrisation>],
    digits: u64,
    budget: &Budget,
) -> Result<Vec<Axis>> {
    let mut isolators: Vec<_> =
        parts.iter().map(|part| Isolator::new(&part.polynomial, budget)).try_collect()?;
    let mut eliminants = vec![vec![None; parts.len()]; parts[0].numerators.len()];
    for bits in (0..).map(|doublings| FIRST_BITS << doublings) {
        let pairs = parts.iter().zip(&mut isolators);
        let enclosed: Vec<_> =
            pairs.map(|(part, isolator)| enclose(part, isolator, bits, budget)).try_collect()?;
        let axis = |(index, eliminants): (usize, &mut Vec<_>)| {
            let rectangles =
                enclosed.iter().map(|zeros| zeros.iter().map(|own| &own[index]).collect());
            Sorter { parts, index, eliminants, rectangles: rectangles.collect(), digits, budget }
                .axis()
        };
        if let Some(axes) = eliminants.iter_mut().enumerate().map(axis).collect::<Result<_>>()? {
            return Ok(axes);
        }
    }
    unreachable!("enough bits tell different numbers apart")
}

/// For each zero of a part, a rectangle round each coordinate. Their errors are about 2^-bits,
/// times the value if that is above 1.
fn enclose(
    part: &Parametrisation,
    isolator: &mut Isolator,
    bits: u64,
    budget: &Budget,
) -> Result<Vec<Vec<Rectangle>>> {
    if part.polynomial.degree(0) == 1 {
        let root = super::root_of_linear(&part.polynomial)?;
        let below = part.denominator.evaluate(&root, budget)?;
        let exact = |g: &Terms| {
            let value = g.evaluate(&root, budget)?.div(&below)?.into_value();
            Ok([value, Rational::default()].map(Interval::point))
        };
        return Ok(vec![part.numerators.iter().map(exact).collect::<Result<_>>()?]);
    }
    let below = Approximation::<Precise>::new(&part.denominator);
    let above = part.numerators.iter().map(|g| (!g.is_zero()).then(|| Approximation::new(g)));
    let (above, wanted, mut root_bits) = (above.collect_vec(), bits as f64, bits);
    // A root must be known so well that its own error moves no value by more than is allowed.
    let points = loop {
        let (mut points, mut shortfall) = (Vec::new(), 0f64);
        for disc in isolator.discs(root_bits)?.into_iter().filter(|disc| disc.centre.im >= 0) {
            budget.check()?;
            let drift =
                above.iter().flatten().chain([&below]).map(|g| g.drift(&disc.centre, disc.radius));
            let (drift, most) = (drift.fold(f64::MIN, f64::max), (root_bits + 4 * bits) as f64);
            match below.to_bits(&disc.centre, wanted + 2.0, drift + wanted, most) {
                Some(value) => {
                    shortfall = shortfall.max(drift + wanted + 2.0 - value.size());
                    points.push((disc.centre, value));
                }
                None => shortfall = shortfall.max(root_bits as f64),
            }
        }
        if shortfall <= 0.0 {
            break points;
        }
        root_bits = isolator.bits() + shortfall as u64 + 16;
    };
    let rectangles = |(z, below): &(Precise, Precise)| -> Result<Vec<Rectangle>> {
        budget.check()?;
        let (error, unit) = (below.size() - wanted - 2.0, below.reciprocal(bits + 16));
        // Each part of the quotient is off by under 2^-bits of the divisor.
        let rectangle = |g: &Option<Approximation<Precise>>| {
            let value = g.as_ref().map(|g| g.within(z, error)).unwrap_or_default();
            let centre = value.mul(&unit, bits + 16);
            Disc { radius: centre.size().max(0.0) - wanted + 2.0, centre }.square(z.im == 0)
        };
        Ok(above.iter().map(rectangle).collect())
    };
    let mut zeros = try_map(points.len() >= PARALLEL_ZEROS, &points, rectangles)?;
    let mirrored = |[re, im]: &Rectangle| [re.clone(), Interval { low: -&im.high, high: -&im.low }];
    let upper = zeros.iter().zip(&points).filter(|(_, point)| point.0.im != 0);
    zeros.extend(upper.map(|(zero, _)| zero.iter().map(mirrored).collect()).collect_vec());
    Ok(zeros)
}

/// The work on one axis.
struct Sorter<'a> {
    parts: &'a [Arc<Parametrisation>],
    index: usize,
    /// For each part, once it is needed.
    eliminants: &'a mut Vec<Option<Arc<Terms>>>,
    /// For each zero of each part.
    rectangles: Vec<Vec<&'a Rectangle>>,
    digits: u64,
    budget: &'a Budget,
}

impl Sorter<'_> {
    /// `None` if the rectangles are too wide.
    fn axis(mut self) -> Result<Option<Axis>> {
        let (mut deferred, mut unclear) = (Vec::new(), Vec::new());
        for (part, rectangles) in self.rectangles.iter().enumerate() {
            let is_large = self.parts[part].polynomial.degree(0) > MOST_EAGER_DEGREE;
            let value = |(zero, sides): (usize, &&Rectangle)| {
                let rounded = [sides[0].rounded(self.digits)?, sides[1].rounded(self.digits)?];
                let sides = (*sides).clone();
                Some((Some((part, zero)), Coordinate::Deferred { part, sides, rounded }))
            };
            let values = is_large.then(|| rectangles.iter().enumerate().map(value).collect());
            match values.flatten().filter(|_| self.eliminants[part].is_none()) {
                Some::<Vec<_>>(values) => deferred.extend(values),
                None => unclear.push(part),
            }
        }
        let values = loop {
            let roots = self.roots_with(&unclear)?.into_iter();
            let exact = roots.map(|root| (None, Coordinate::Root(root))).collect_vec();
            let all = deferred.iter().chain(&exact).collect_vec();
            let crowded = if deferred.is_empty() { Vec::new() } else { crowded(&all) };
            unclear = crowded.into_iter().filter_map(|at| Some(all[at].0?.0)).unique().collect();
            if unclear.is_empty() {
                deferred.extend(exact);
                break in_order(deferred, |value| value.1.sides());
            }
            deferred.retain(|value| value.0.is_some_and(|(part, _)| !unclear.contains(&part)));
        };
        let mut places = Vec::new();
        for (part, rectangles) in self.rectangles.iter().enumerate() {
            let is_own = |(source, value): &(Option<(usize, usize)>, Coordinate)| match value {
                Coordinate::Root(root) => Some(&root.factor) == self.eliminants[part].as_ref(),
                Coordinate::Deferred { .. } => source.is_some_and(|source| source.0 == part),
            };
            let own = values.iter().positions(is_own).collect_vec();
            for (zero, rectangle) in rectangles.iter().enumerate() {
                self.budget.check()?;
                let fits = |&&at: &&usize| match &values[at] {
                    (Some(source), _) => source.1 == zero,
                    (None, value) => overlap(value.sides(), rectangle),
                };
                let Ok(&place) = own.iter().filter(fits).exactly_one() else { return Ok(None) };
                places.push(place);
            }
        }
        Ok(Some(Axis { values: values.into_iter().map(|value| value.1).collect(), places }))
    }

    /// The roots of the eliminants so far, and of those of some more parts.
    fn roots_with(&mut self, parts: &[usize]) -> Result<Vec<IsolatedRoot>> {
        for &part in parts {
            if self.eliminants[part].is_none() {
                let eliminant = self.parts[part].eliminant(self.index, self.budget)?;
                self.eliminants[part] = Some(eliminant.into());
            }
        }
        let mut different: Vec<(Arc<Terms>, u64)> = Vec::new();
        for eliminant in self.eliminants.iter().flatten() {
            if different.iter().all(|(known, _)| known != eliminant) {
                different.push((eliminant.clone(), 1));
            }
        }
        roots_of_irreducibles(&different, self.digits, self.budget)
    }
}

fn overlap(a: &Rectangle, b: &Rectangle) -> bool {
    a.iter().zip(b).all(|(a, b)| a.low <= b.high && b.low <= a.high)
}

/// The places of the values that are within a few of their widths of another.
fn crowded<T>(values: &[&(T, Coordinate)]) -> Vec<usize> {
    let widened = |sides: &Rectangle| {
        let margin = (&sides[0].high - &sides[0].low) << 2u32;
        sides.each_ref().map(|own| Interval { low: &own.low - &margin, high: &own.high + &margin })
    };
    let mut all = values.iter().map(|value| widened(value.1.sides())).enumerate().collect_vec();
    all.sort_by(|a, b| a.1[0].low.cmp(&b.1[0].low));
    let mut places = Vec::new();
    for (next, (at, own)) in (1..).zip(&all) {
        let beside = all[next..].iter().take_while(|(_, other)| other[0].low <= own[0].high);
        places.extend(beside.filter(|(_, other)| overlap(own, other)).flat_map(|own| [*at, own.0]));
    }
    places
}
