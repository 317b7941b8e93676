//! Curves, sampled exactly and scaled to a unit square, with the ticks of their axes.

mod functions;
mod implicit;

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::Decimal;
use crate::kernel::poly::Number;
use crate::math::{Math, Polynomial, Root, Symbol};
use itertools::Itertools;
use itertools::MinMaxResult::MinMax;
use malachite::Rational;
use malachite::base::num::arithmetic::traits::{Abs, Pow, RoundToMultiple};
use malachite::base::num::basic::traits::Zero;
use malachite::base::num::conversion::traits::RoundingFrom;
use malachite::base::rounding_modes::RoundingMode;

/// The gaps between samples. A power of two keeps their denominators short.
const INTERVALS: u32 = 512;
/// An axis has at most about this many gaps between ticks.
const TICK_GAPS: u32 = 6;
/// Landmarks are located to this many digits, or to more if they are not told apart.
const LANDMARK_DIGITS: [u64; 2] = [12, 200];

/// Irrational numbers are drawn as decimals with this many digits.
const DRAWN_DIGITS: u64 = 40;
/// Beside poles, the highest and the lowest sample in so many may run out of the picture.
const OUTLIERS: usize = 10;

pub(crate) type Branch = Vec<(f64, f64)>;

#[derive(Debug)]
pub(crate) struct Plot {
    pub(crate) variable: Symbol,
    /// Set if the curves are where their values are zero, and are no graphs.
    pub(crate) vertical: Option<Symbol>,
    /// Each value, and the unbroken runs of its points in the unit square. Heights outside it are
    /// cut off.
    pub(crate) curves: Vec<(Math, Vec<Branch>)>,
    /// The places of the poles that are in the picture.
    pub(crate) poles: Vec<f64>,
    /// Whether the user gave the range.
    pub(crate) ranged: bool,
    pub(crate) x: Axis,
    pub(crate) y: Axis,
}

#[derive(Clone, Debug)]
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

    fn of_heights(values: &Samples, at_marks: &Samples, has_poles: bool) -> Self {
        let (all, marked) =
            (values.iter().flatten().flatten(), at_marks.iter().flatten().flatten());
        if has_poles {
            let sorted = all.sorted().collect_vec();
            let usual = &sorted[sorted.len() / OUTLIERS..sorted.len() - sorted.len() / OUTLIERS];
            return Self::around(
                usual.iter().copied().chain(marked).chain([&Rational::ZERO]),
                2,
                1,
            )
            .rounded();
        }
        let mut y = Self::around(all, 32, 1);
        // The steep ends of a high degree must not flatten the turning points.
        if !marked.clone().all_equal() {
            let near = Self::around(marked.chain([&Rational::ZERO]), 2, 1);
            y = Self { low: y.low.max(near.low), high: y.high.min(near.high) };
        }
        y.rounded()
    }

    fn points(&self, gaps: u32, budget: &Budget) -> Result<Vec<Rational>> {
        let bits =
            [&self.low, &self.high].map(|end| Number::from(end.clone()).bits()).iter().sum::<u64>();
        budget.check_room(f64::from(3 * gaps) * bits as f64 / 8.0)?;
        let step = (&self.high - &self.low) / Rational::from(gaps);
        Ok((0..=gaps).map(|index| &self.low + &step * Rational::from(index)).collect())
    }

    fn within(reach: impl Into<Rational>) -> Self {
        let high = reach.into();
        Self { low: -&high, high }
    }

    /// The runs of some evenly spaced heights on this axis.
    fn branches(&self, heights: &[Option<Rational>]) -> Vec<Branch> {
        let last = (heights.len() - 1) as f64;
        let points = heights
            .iter()
            .enumerate()
            .map(|(at, height)| Some((at as f64 / last, self.place(height.as_ref()?))))
            .collect_vec();
        points
            .split(Option::is_none)
            .filter(|run| !run.is_empty())
            .map(|run| run.iter().flatten().copied().collect())
            .collect()
    }

    /// Moves the ends outwards to round numbers.
    fn rounded(self) -> Self {
        let unit = self.tick_gap() / Rational::from(10);
        Self {
            low: self.low.round_to_multiple(&unit, RoundingMode::Floor).0,
            high: self.high.round_to_multiple(unit, RoundingMode::Ceiling).0,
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
            Some((&self.low).round_to_multiple(&gap, RoundingMode::Ceiling).0),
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
    /// The functions have real coefficients, and no variable but this one. Without a range, it
    /// frames their real roots, poles and turning points.
    pub(crate) fn new(
        variable: Symbol,
        functions: Vec<Math>,
        range: Option<Axis>,
        budget: &Budget,
    ) -> Result<Self> {
        if functions.iter().any(Math::has_functions) {
            return Self::of_functions(variable, functions, range, budget);
        }
        let drawn: Vec<Math> =
            functions.iter().map(|f| f.approximated(DRAWN_DIGITS, budget)).try_collect()?;
        let ranged = range.is_some();
        let (mut marks, mut poles) = (Vec::new(), Vec::new());
        for digits in LANDMARK_DIGITS {
            let find = |p: &Polynomial| real_roots(p, digits, budget);
            poles = functions.iter().map(|f| find(f.parts()[1])).try_collect()?;
            marks.clear();
            for f in functions.iter().filter(|_| !ranged) {
                marks.extend(find(f.parts()[0])?);
                marks.extend(find(f.derivative(&variable, 1, budget)?.parts()[0])?);
            }
            if are_told_apart(marks.iter().chain(poles.iter().flatten())) {
                break;
            }
        }
        let x = range.unwrap_or_else(|| match poles.iter().all(Vec::is_empty) {
            true => Axis::around(marks.iter(), 6, 3).rounded(),
            false => Axis::around(marks.iter().chain(poles.iter().flatten()), 1, 3).rounded(),
        });
        let points = x.points(INTERVALS, budget)?;
        let (mut values, at_marks) =
            (sample(&drawn, &points, budget)?, sample(&drawn, &marks, budget)?);
        let mut places = Vec::new();
        for (values, poles) in values.iter_mut().zip(&poles) {
            for place in
                poles.iter().map(|pole| x.place(pole)).filter(|place| (0.0..=1.0).contains(place))
            {
                values[(place * f64::from(INTERVALS)).round() as usize] = None;
                places.push(place);
            }
        }
        let y = Axis::of_heights(&values, &at_marks, !places.is_empty());
        let curves =
            functions.into_iter().zip(values.iter().map(|values| y.branches(values))).collect();
        Ok(Self { variable, vertical: None, curves, poles: places, ranged, x, y })
    }
}

/// For each function, its value at each point that is no pole.
type Samples = Vec<Vec<Option<Rational>>>;

fn sample(functions: &[Math], points: &[Rational], budget: &Budget) -> Result<Samples> {
    let mut bytes = 0.0;
    let mut value = |f: &Math, point: &Rational| -> Result<_> {
        let [above, below] = f.parts().map(|part| part.value_at(&point.clone().into(), budget));
        let (above, below) = (above?, below?);
        bytes += (above.bits() + below.bits()) as f64 / 8.0;
        budget.check_size(bytes)?;
        Ok((!below.is_zero()).then(|| above.into_value() / below.into_value()))
    };
    functions.iter().map(|f| points.iter().map(|point| value(f, point)).collect()).collect()
}

/// Whether the spread of some rounded numbers is well above their errors.
fn are_told_apart<'a>(marks: impl Iterator<Item = &'a Rational>) -> bool {
    match marks.minmax() {
        // An error in the twelfth digit is then less than the gap between two samples.
        MinMax(low, high) => (high - low) << 25u32 > low.abs().max(high.abs()),
        _ => true,
    }
}

fn real_roots(p: &Polynomial, digits: u64, budget: &Budget) -> Result<Vec<Rational>> {
    let roots = if p.is_scalar() { Vec::new() } else { p.roots(digits, budget)? };
    let place = |root: Root| match &root.rounded {
        Some([real, _]) => Some(real.value()),
        None => Some(root.exact()?.as_number()?.value().into_owned()),
    };
    Ok(roots.into_iter().filter(|root| root.is_real).filter_map(place).collect())
}
