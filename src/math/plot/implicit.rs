//! The curve on which a value in two variables is zero, by marching squares: it crosses each edge
//! of a grid whose ends differ in sign.

use super::functions::BITS;
use super::{Axis, Branch, Plot};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::real::{Precision, Unknown};
use crate::math::functions::Encloser;
use crate::math::{Math, Symbol};
use itertools::Itertools;
use malachite::Rational;

const CELLS: u32 = 80;
const SEARCH_CELLS: u32 = 40;
/// The half widths of the squares that are searched in turn.
const REACHES: [u32; 4] = [8, 1, 60, 1000];

struct Contour<'a> {
    value: &'a Math,
    variables: [&'a Symbol; 2],
    budget: &'a Budget,
}

impl Contour<'_> {
    /// Not a number where it is not defined.
    fn at(&self, x: &Rational, y: &Rational) -> Result<f64> {
        let p = Precision { bits: BITS, budget: self.budget };
        let point = || {
            Ok::<_, Unknown>([
                (self.variables[0].clone(), p.rational(x)?),
                (self.variables[1].clone(), p.rational(y)?),
            ])
        };
        self.budget.check()?;
        Ok(point()
            .and_then(|point| Encloser::new(p, point).value(self.value))
            .map_or(f64::NAN, |ball| ball.to_float()))
    }

    /// A short line for each cell that it crosses, in the unit square.
    fn pieces(&self, [x, y]: [&Axis; 2], cells: u32) -> Result<Vec<Branch>> {
        let (xs, ys, mut pieces) =
            (x.points(cells, self.budget)?, y.points(cells, self.budget)?, Vec::new());
        let grid: Vec<Vec<f64>> =
            xs.iter().map(|x| ys.iter().map(|y| self.at(x, y)).collect()).try_collect()?;
        for (i, j) in (0..cells as usize).cartesian_product(0..cells as usize) {
            let mut crossings = Vec::new();
            for (from, to) in [(i, j), (i + 1, j), (i + 1, j + 1), (i, j + 1)]
                .into_iter()
                .circular_tuple_windows()
            {
                let (a, b) = (grid[from.0][from.1], grid[to.0][to.1]);
                if !(a * b <= 0.0 && (a < 0.0) != (b < 0.0)) {
                    continue;
                }
                // Across a pole, the value in the middle lies outside those at the ends.
                let middle = self.at(
                    &((&xs[from.0] + &xs[to.0]) >> 1u32),
                    &((&ys[from.1] + &ys[to.1]) >> 1u32),
                )?;
                let along = |from: usize, to: usize| {
                    (from as f64 + a / (a - b) * (to as f64 - from as f64)) / f64::from(cells)
                };
                crossings.extend(
                    (middle.abs() <= a.abs().max(b.abs())
                        && (a.min(b)..=a.max(b)).contains(&middle)
                        || !self.value.has_functions())
                    .then(|| (along(from.0, to.0), along(from.1, to.1))),
                );
            }
            pieces.extend(crossings.chunks_exact(2).map(Vec::from));
        }
        Ok(pieces)
    }

    /// Round all of the curve if a square holds it, and else the first square that it meets.
    fn frame(&self) -> Result<Option<[Axis; 2]>> {
        let mut first = None;
        for reach in REACHES {
            let square = Axis::within(reach);
            let points = self.pieces([&square; 2], SEARCH_CELLS)?.concat();
            let ends = [0, 1]
                .map(|at| points.iter().map(|point| [point.0, point.1][at]).minmax().into_option());
            let [Some(across), Some(up)] = ends else { continue };
            if [across, up].iter().all(|(low, high)| *low > 0.0 && *high < 1.0) {
                let half = (across.1 - across.0).max(1.6 * (up.1 - up.0)) * 0.6 + 0.02;
                let place = |share: f64| {
                    Rational::try_from((2.0 * share - 1.0) * f64::from(reach)).unwrap_or_default()
                };
                let axis = |(low, high): (f64, f64), half: f64| {
                    Axis {
                        low: place((low + high) / 2.0 - half),
                        high: place((low + high) / 2.0 + half),
                    }
                    .rounded()
                };
                return Ok(Some([axis(across, half), axis(up, half / 1.6)]));
            }
            first = first.or(Some([square, Axis::within(reach)]));
        }
        Ok(first)
    }
}

impl Plot {
    /// A range is taken for both variables.
    pub(crate) fn of_curve(
        value: Math,
        [variable, vertical]: [Symbol; 2],
        range: Option<Axis>,
        budget: &Budget,
    ) -> Result<Self> {
        if !value.is_real(budget)? {
            return Err(Error::new("this has a coefficient that is not real"));
        }
        let (above, ranged) = (Math::from(value.parts()[0].clone()), range.is_some());
        let contour = Contour { value: &above, variables: [&variable, &vertical], budget };
        let none = || {
            Error::new("found no curve on which the sides cross")
                .with_hint("give a range, as in `plot(x y = 1, -5, 5)`")
        };
        let [x, y] = match range {
            Some(range) => [range.clone(), range],
            None => contour.frame()?.ok_or_else(none)?,
        };
        let pieces = Some(contour.pieces([&x, &y], CELLS)?)
            .filter(|pieces| !pieces.is_empty())
            .ok_or_else(none)?;
        Ok(Self {
            variable,
            vertical: Some(vertical),
            curves: vec![(value, pieces)],
            poles: Vec::new(),
            ranged,
            x,
            y,
        })
    }
}
