//! The resultant from its values on a grid, a parameter at a time and over Q a prime at a time
//! (Collins, "The calculation of multivariate polynomial resultants", 1971).
//!
//! A *parameter* is any variable but the one that is eliminated. A polynomial is held as a *box*, a
//! dense array with an axis for each parameter, and a *slab* is the part of it for one power of the
//! first. The cost is one resultant in one variable for each point of the grid and each prime.

use super::axis::{Axis, MATRIX_POINTS};
use crate::base::budget::Budget;
use crate::base::parallel::try_map;
use crate::kernel::multimodular::{PRIME_BITS, reconstruct, sylvester_bits};
use crate::kernel::poly::dense::{self, Dense, trimmed};
use crate::kernel::poly::ring::{Residues, with_residues};
use crate::kernel::poly::{Modulus, Number, Result, Terms};
use itertools::Itertools;
use malachite::Integer;
use malachite::base::num::arithmetic::traits::Gcd;

/// From this many points, those of the first axis are worked on in parallel.
const PARALLEL_POINTS: f64 = 500.0;

struct Parameter {
    variable: usize,
    /// The gcd of its exponents.
    step: u64,
    /// How many of its powers the inputs can have, and how many the resultant.
    inputs: f64,
    points: f64,
}

pub(super) struct Samples<'a> {
    pair: [&'a Terms; 2],
    variable: usize,
    degrees: [u64; 2],
    parameters: Vec<Parameter>,
    budget: &'a Budget,
}

impl<'a> Samples<'a> {
    pub(super) fn new(f: &'a Terms, g: &'a Terms, variable: usize, budget: &'a Budget) -> Self {
        let (pair, [n, m]) = ([f, g], [f, g].map(|p| p.degree(variable) as f64));
        let parameter = |other: usize| {
            let step = f.step_of(other, 0).gcd(g.step_of(other, 0));
            let degree = |p: &Terms, weight: f64| {
                let weighted = |term| {
                    (p.exponent(term, other) / step) as f64
                        + weight * p.exponent(term, variable) as f64
                };
                (0..p.len()).map(weighted).fold(0.0, f64::max)
            };
            // Any weight for the main variable gives a bound. With 1, it is Bézout's.
            let bound =
                |weight: f64| m * degree(f, weight) + n * degree(g, weight) - weight * n * m;
            let points =
                [-1.0, 0.0, 1.0, 2.0].map(bound).into_iter().fold(f64::INFINITY, f64::min).max(0.0)
                    + 1.0;
            Parameter {
                variable: other,
                step,
                inputs: degree(f, 0.0).max(degree(g, 0.0)) + 1.0,
                points,
            }
        };
        let others = f
            .occurring()
            .into_iter()
            .merge(g.occurring())
            .dedup()
            .filter(|&other| other != variable);
        Self {
            pair,
            variable,
            degrees: pair.map(|p| p.degree(variable)),
            parameters: others.map(parameter).collect(),
            budget,
        }
    }

    pub(super) fn points(&self) -> f64 {
        self.parameters.iter().map(|parameter| parameter.points).product()
    }

    /// The coefficients of f and then of g make the innermost row of a box.
    fn row_length(&self) -> f64 {
        self.degrees[0] as f64 + self.degrees[1] as f64 + 2.0
    }

    fn input_cells(&self) -> f64 {
        self.parameters.iter().map(|parameter| parameter.inputs).product::<f64>()
            * self.row_length()
    }

    /// The field of the coefficients, if it has enough points. A small prime is left for the end.
    fn own_field(&self) -> Option<&'a Modulus> {
        self.pair[0].modulus().filter(|field| {
            self.parameters.iter().all(|parameter| field.size() >= parameter.points)
        })
    }

    /// Of a coefficient over Z: Hadamard's bound, with the sum of its magnitudes for each entry.
    fn bits(&self) -> f64 {
        let norms = |p: &Terms| {
            let mut norms = vec![Integer::default(); p.degree(self.variable) as usize + 1];
            for (term, numerator) in p.numerators().enumerate() {
                norms[p.exponent(term, self.variable) as usize] +=
                    Integer::from(numerator.unsigned_abs_ref());
            }
            norms
        };
        sylvester_bits(&norms(self.pair[0]), &norms(self.pair[1]))
    }

    /// In rough nanoseconds, which are infinite if the method does not apply or fit.
    pub(super) fn cost(&self) -> f64 {
        let is_indexed = self.pair[0].domain().indexed().is_some();
        if is_indexed && self.own_field().is_none() || !self.budget.fits(128.0 * self.input_cells())
        {
            return f64::INFINITY;
        }
        let words = match self.own_field() {
            Some(field) if field.word().is_some() => 1.0,
            Some(field) => 20.0 * field.size().limb_count() as f64,
            None => (self.bits() / f64::from(PRIME_BITS)).ceil().max(1.0),
        };
        if !self.budget.fits(self.points() * (200.0 + 16.0 * words)) {
            return f64::INFINITY;
        }
        let [n, m] = self.degrees.map(|degree| degree as f64);
        let axes: f64 = self
            .parameters
            .iter()
            .map(|parameter| parameter.points.min(MATRIX_POINTS as f64))
            .sum();
        let evaluation =
            self.parameters.last().map_or(0.0, |last| last.inputs * (10.0 + 0.3 * (n + m)));
        words
            * (2e4
                + self.points()
                    * (500.0 + 60.0 * n + 0.4 * n * m + 0.6 * axes + evaluation + words))
    }

    /// The [`cost`](Self::cost) must be finite.
    pub(super) fn resultant(&self) -> Result<Terms> {
        let ([f, g], budget) = (self.pair, self.budget);
        let numerators = match self.own_field() {
            Some(modulus) => {
                with_residues!(modulus, |field| dense::indexes(field, self.in_field(field)?))
            }
            None => reconstruct(self.points() as usize, self.bits(), budget, |field| {
                self.in_field(field).map(Some)
            })?,
        };
        let term = |(mut cell, numerator): (u64, Integer)| {
            let mut exponents = vec![0; f.variables()];
            for parameter in self.parameters.iter().rev() {
                exponents[parameter.variable] = cell % parameter.points as u64 * parameter.step;
                cell /= parameter.points as u64;
            }
            (
                f.modulus().map_or_else(
                    || Number::from(&numerator),
                    |modulus| modulus.number(numerator.clone()),
                ),
                exponents,
            )
        };
        let terms =
            (0..).zip(numerators).filter(|(_, numerator)| *numerator != 0).map(term).collect_vec();
        let whole =
            Terms::from_terms(f.variables(), &terms, budget)?.reduced(f.modulus())?.into_owned();
        whole.scale(&super::denominator(f, g, self.variable, budget)?.inverse()?, budget)
    }

    fn in_field<R: Residues>(&self, field: &R) -> Result<Dense<R>> {
        let mut inputs = vec![R::Element::default(); self.input_cells() as usize];
        for (p, start) in self.pair.into_iter().zip([0, self.degrees[0] + 1]) {
            for (term, numerator) in p.numerators().enumerate() {
                let row = self.parameters.iter().fold(0, |row, parameter| {
                    row * parameter.inputs as u64
                        + p.exponent(term, parameter.variable) / parameter.step
                });
                inputs[(row * self.row_length() as u64 + start + p.exponent(term, self.variable))
                    as usize] = field.element(&numerator);
            }
        }
        let axes: Vec<_> = self
            .parameters
            .iter()
            .map(|parameter| {
                Axis::new(
                    field,
                    parameter.points as u64,
                    self.points() / parameter.points,
                    self.budget,
                )
            })
            .try_collect()?;
        self.along(field, &axes, &inputs)
    }

    /// The box of the resultant, from that of the inputs in the remaining parameters.
    fn along<R: Residues>(
        &self,
        field: &R,
        axes: &[Axis<R>],
        inputs: &[R::Element],
    ) -> Result<Dense<R>> {
        let Some((axis, later)) = axes.split_first() else {
            return Ok(vec![self.at_point(field, inputs)?]);
        };
        let powers = self.parameters[self.parameters.len() - axes.len()].inputs as usize;
        let slab_at = |point: &R::Element| {
            let (mut value, mut factor) =
                (vec![R::Element::default(); inputs.len() / powers], field.neg(&field.one()));
            for slab in inputs.chunks(value.len()) {
                field.sub_scaled(&mut value, slab, &factor);
                factor = field.mul(&factor, point);
            }
            self.budget.check()?;
            self.along(field, later, &value)
        };
        let slabs = try_map(
            axes.len() == self.parameters.len() && self.points() >= PARALLEL_POINTS,
            &axis.points,
            slab_at,
        )?;
        let mut cells = vec![R::Element::default(); slabs.len() * slabs[0].len()];
        for place in 0..slabs[0].len() {
            let values = slabs.iter().map(|slab| slab[place].clone()).collect_vec();
            let line = cells[place..].iter_mut().step_by(slabs[0].len());
            line.zip(axis.interpolate(field, &values, self.budget)?)
                .for_each(|(cell, c)| *cell = c);
        }
        Ok(cells)
    }

    /// Sylvester's determinant keeps its size where a leading coefficient vanishes.
    fn at_point<R: Residues>(&self, field: &R, row: &[R::Element]) -> Result<R::Element> {
        let [n, m] = self.degrees;
        let (f, g) = row.split_at(n as usize + 1);
        let (f, g) = (trimmed(f.to_vec()), trimmed(g.to_vec()));
        let factor = match (&f[..], &g[..]) {
            ([], [constant]) if m == 0 => return Ok(field.pow(constant, n)),
            ([], _) | (_, []) => {
                return Ok(if n == 0 { field.one() } else { R::Element::default() });
            }
            ([.., top], _) if f.len() as u64 > n => field.pow(top, m + 1 - g.len() as u64),
            (_, [.., top]) if g.len() as u64 > m => field.pow(
                &if m % 2 == 1 { field.neg(top) } else { top.clone() },
                n + 1 - f.len() as u64,
            ),
            _ => return Ok(R::Element::default()),
        };
        Ok(field.mul(&factor, &dense::resultant(field, f, g, self.budget)?))
    }
}
