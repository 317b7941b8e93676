//! Curves, sampled exactly and scaled to a unit square, with the ticks of their axes.

use crate::algebra::{self, Decimal};
use crate::budget::Budget;
use crate::error::Result;
use crate::math::Math;
use crate::poly::{Terms, Variable};
use itertools::Itertools;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Ceiling, Floor, Pow};
use malachite::base::num::basic::traits::{One, Zero};
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

/// The gaps between samples. A power of two keeps their denominators short.
const INTERVALS: u32 = 512;
/// An axis has at most about this many gaps between ticks.
const TICK_GAPS: u32 = 6;
/// Landmarks are located to this many digits, or to more if they are not told apart.
const LANDMARK_DIGITS: [u64; 2] = [12, 200];

#[derive(Debug)]
pub(crate) struct Plot {
    pub(crate) variable: Variable,
    /// Each polynomial, and its heights from left to right. Heights outside 0 to 1 are cut off.
    pub(crate) curves: Vec<(Math, Vec<f64>)>,
    /// Whether the user gave the range.
    pub(crate) ranged: bool,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
}

#[derive(Debug)]
pub(crate) struct Axis {
    pub(crate) low: Rational,
    pub(crate) high: Rational,
}

impl Axis {
    /// The values with a margin of `1/parts` of their spread, or of `alone` round a single one.
    fn around<'a>(values: impl Iterator<Item = &'a Rational>, parts: u32, alone: u32) -> Self {
        let zero = Rational::ZERO;
        let (low, high) = values.minmax().into_option().unwrap_or((&zero, &zero));
        let margin = if low == high { alone.into() } else { (high - low) / Rational::from(parts) };
        Self { low: low - &margin, high: high + margin }
    }

    /// Moves the ends outwards to round numbers.
    fn rounded(self) -> Self {
        let unit = self.tick_gap() / Rational::from(10);
        Self {
            low: Rational::from((self.low / &unit).floor()) * &unit,
            high: Rational::from((self.high / &unit).ceiling()) * unit,
        }
    }

    /// 1, 2 or 5 times a power of ten.
    fn tick_gap(&self) -> Rational {
        let Decimal { digits, exponent } =
            Decimal::round(&((&self.high - &self.low) / Rational::from(TICK_GAPS)), 2);
        let leading = [10, 20, 50].into_iter().find(|&leading| digits <= leading).unwrap_or(100);
        Rational::from(leading) * Rational::from(10).pow(exponent)
    }

    /// Round values, and their places.
    pub(crate) fn ticks(&self) -> Vec<(Rational, f64)> {
        let gap = self.tick_gap();
        let values = std::iter::successors(
            Some(Rational::from((&self.low / &gap).ceiling()) * &gap),
            |value| Some(value + &gap),
        );
        values
            .take_while(|value| *value <= self.high)
            .map(|value| (value.clone(), self.place(&value)))
            .collect()
    }

    /// 0 at the low end and 1 at the high end. It is cut off well beyond them.
    pub(crate) fn place(&self, value: &Rational) -> f64 {
        let float = |value: Rational| f64::rounding_from(value, RoundingMode::Nearest).0;
        float((value - &self.low) / (&self.high - &self.low)).clamp(-1e3, 1e3)
    }
}

impl Plot {
    /// The polynomials are over Q, and have no variable but this one. Without a range, it frames
    /// their real roots and turning points.
    pub(crate) fn new(
        variable: Variable,
        polynomials: Vec<Math>,
        range: Option<Axis>,
        budget: &Budget,
    ) -> Result<Self> {
        let horners =
            polynomials.iter().filter_map(|math| math.as_polynomial()?.to_horner()).collect_vec();
        let ranged = range.is_some();
        let mut marks = Vec::new();
        for digits in LANDMARK_DIGITS.into_iter().filter(|_| !ranged) {
            marks = horners
                .iter()
                .map(|horner| landmarks(horner.storage(), digits, budget))
                .flatten_ok()
                .try_collect()?;
            let size = marks.iter().map(|mark: &Rational| mark * mark).max().unwrap_or_default();
            let spread = marks
                .iter()
                .minmax()
                .into_option()
                .map_or(Rational::ONE, |(low, high)| (high - low).pow(2u64));
            if marks.len() <= 1 || spread << 50u32 > size {
                break;
            }
        }
        let x = range.unwrap_or_else(|| Axis::around(marks.iter(), 6, 3).rounded());
        let step = (&x.high - &x.low) / Rational::from(INTERVALS);
        let points =
            (0..=INTERVALS).map(|index| &x.low + &step * Rational::from(index)).collect_vec();
        let mut bytes = 0.0;
        let mut values_at = |points: &[Rational]| -> Result<Vec<Vec<Rational>>> {
            let mut value = |horner: &crate::poly::Horner, point: &Rational| -> Result<_> {
                let value = horner.storage().evaluate(&point.clone().into(), budget)?;
                bytes += value.bits() as f64 / 8.0;
                budget.check_size(bytes)?;
                Ok(value.into_value())
            };
            horners
                .iter()
                .map(|horner| points.iter().map(|point| value(horner, point)).collect())
                .collect()
        };
        let (values, at_marks) = (values_at(&points)?, values_at(&marks)?);
        let mut y = Axis::around(values.iter().flatten(), 32, 1);
        // The steep ends of a high degree must not flatten the turning points.
        if !at_marks.iter().flatten().all_equal() {
            let near = Axis::around(at_marks.iter().flatten().chain([&Rational::ZERO]), 2, 1);
            y = Axis { low: y.low.max(near.low), high: y.high.min(near.high) };
        }
        let y = y.rounded();
        let heights =
            values.iter().map(|values| values.iter().map(|value| y.place(value)).collect());
        Ok(Self { variable, curves: polynomials.into_iter().zip(heights).collect(), ranged, x, y })
    }
}

/// The real roots of a polynomial and of its derivative.
fn landmarks(f: &Terms, digits: u64, budget: &Budget) -> Result<Vec<Rational>> {
    let mut marks = Vec::new();
    for p in [f, &f.derivative(0, 1, budget)?].into_iter().filter(|p| !p.is_constant()) {
        marks.extend(algebra::roots(p, digits, budget)?.into_iter().filter_map(|root| {
            match (root.rounded, root.exact) {
                (Some([real, imaginary]), _) => (imaginary.digits == 0).then(|| real.value()),
                (None, exact) => {
                    exact.filter(|surd| surd.coefficient == 0).map(|surd| surd.rational)
                }
            }
        }));
    }
    Ok(marks)
}
