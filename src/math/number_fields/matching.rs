//! Which root of its own polynomial each coordinate of a zero is.
//!
//! A coordinate is known to be one of some roots, so enclosures need only rule out the others.

use super::generator::{Definition, Root, evaluate};
use super::numeric::narrow_down;
use super::{Algebraic, Ball, Conjugates, Tower};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::parallel::try_map;
use crate::kernel;
use crate::kernel::groebner::Parametrisation;
use itertools::Itertools;
use std::sync::Arc;

const FIRST_BITS: u64 = 256;
const PARALLEL_ZEROS: usize = 32;

/// A root that can be enclosed as closely as is asked.
enum Enclosed {
    Rational(Algebraic),
    Irrational(Arc<Root>),
}

impl Enclosed {
    fn all(roots: &[kernel::Root]) -> Vec<Self> {
        let enclosed = |root: &kernel::Root| match root.factor.degree(0) {
            1 => Self::Rational(root.sides[0].low.clone().into()),
            // It never becomes a generator, so its place in the list does not matter.
            _ => {
                let definition = Definition::Listed(Conjugates::new(root.factor.clone()), 0);
                Self::Irrational(Root::new(
                    definition,
                    root.sides[1].is_zero(),
                    Ball::around(&root.sides).doubled(),
                ))
            }
        };
        roots.iter().map(enclosed).collect()
    }

    fn ball(&self, bits: u64, budget: &Budget) -> Result<Ball> {
        match self {
            Self::Rational(number) => number.ball(bits, budget),
            Self::Irrational(root) => root.ball(bits, budget),
        }
    }
}

/// The place of the candidate that is the quotient of the two numbers that `enclose` gives.
fn place_of(
    candidates: &[Enclosed],
    enclose: impl Fn(u64) -> Result<[Ball; 2]>,
    budget: &Budget,
) -> Result<usize> {
    let may_match = |&at: &usize, [above, below]: &[Ball; 2], bits: u64| {
        // Far fewer bits part the candidates than are lost in evaluating a polynomial.
        let candidate = candidates[at].ball(bits / 4, budget)?.with_bits(bits);
        Ok(candidate.mul(below).may_equal(above))
    };
    narrow_down((0..candidates.len()).collect(), 1, FIRST_BITS, enclose, may_match)?
        .pop()
        .ok_or_else(|| Error::new("internal error: a coordinate is lost"))
}

impl Tower {
    /// For each zero, the places of its coordinates among the `roots` of the eliminants. The last
    /// coordinates stand for the generators, and only zeros with their true values are kept.
    pub(crate) fn match_zeros(
        &self,
        zeros: &Parametrisation,
        roots: &[Vec<kernel::Root>],
        budget: &Budget,
    ) -> Result<Vec<Vec<usize>>> {
        let (candidates, rationals) =
            (roots.iter().map(|roots| Enclosed::all(roots)).collect_vec(), Self::default());
        let visible = roots.len() - self.len();
        let own_place = |(generator, candidates): (&super::Generator, &Vec<Enclosed>)| {
            place_of(
                candidates,
                |bits| Ok([generator.ball(bits, budget)?, Ball::integer(&1.into(), bits)]),
                budget,
            )
        };
        let wanted: Vec<usize> =
            self.generators().rev().zip(&candidates[visible..]).map(own_place).try_collect()?;
        let parameters = Enclosed::all(&kernel::roots(&zeros.polynomial, 1, budget)?);
        let places = |parameter: &Enclosed| -> Result<Vec<usize>> {
            let place = |(numerator, candidates): (_, &Vec<Enclosed>)| {
                let enclose = |bits| {
                    let point = parameter.ball(bits, budget)?;
                    let at = |f| {
                        Ok::<_, Error>(evaluate(
                            &rationals.field(budget).enclose_coefficients(f, bits)?,
                            &point,
                        ))
                    };
                    Ok([at(numerator)?, at(&zeros.denominator)?])
                };
                place_of(candidates, enclose, budget)
            };
            zeros.numerators.iter().zip(&candidates).map(place).collect()
        };
        let mut all = try_map(parameters.len() >= PARALLEL_ZEROS, &parameters, places)?;
        all.retain_mut(|places| places.split_off(visible) == wanted);
        Ok(all)
    }
}
