//! Finitely many points over Q, in terms of the roots of one polynomial.
//!
//! Some linear form t takes a different value at each point. If f is its minimal polynomial, each
//! coordinate is g(t)/f'(t) for some g, whose coefficients are about as short as those of f
//! (Rouillier's rational univariate representation, 1999).

use super::rational::polynomials_from_images;
use crate::base::budget::Budget;
use crate::kernel::poly::dense::{self, Dense, Reducer};
use crate::kernel::poly::ring::{Ring, WordResidues};
use crate::kernel::poly::{Number, Result, Terms};
use crate::kernel::{self, Span};
use itertools::Itertools;
use malachite::Natural;
use malachite::base::num::arithmetic::traits::Lcm;
use rustc_hash::FxHashMap;

/// Up to this exponent, a power is cheaper to keep whole than to reduce.
const MOST_UNREDUCED_EXPONENT: u64 = 16;

/// Polynomials over Z in one variable. There is one point for each root of the first.
#[derive(Debug)]
pub(crate) struct Parametrisation {
    /// It is primitive, and has no repeated root.
    pub(crate) polynomial: Terms,
    pub(crate) denominator: Terms,
    /// For each coordinate.
    pub(crate) numerators: Vec<Terms>,
}

impl Parametrisation {
    /// From f and the numerators over its derivative, which may have fractions.
    pub(super) fn new(f: &Terms, numerators: &[Terms], budget: &Budget) -> Result<Self> {
        let slope = f.derivative(0, 1, budget)?;
        let denominators = numerators.iter().chain([&slope]).map(|g| g.domain().denominator());
        let shared = denominators.fold(Natural::from(1u32), |all, own| all.lcm(own));
        let whole = |g: &Terms| {
            g.numerator().scale(&Number::from(&shared / g.domain().denominator()), budget)
        };
        Ok(Self {
            polynomial: f.primitive(budget)?.1,
            denominator: whole(&slope)?,
            numerators: numerators.iter().map(whole).try_collect()?,
        })
    }

    /// One for each irreducible factor of the polynomial.
    pub(super) fn parts(&self, budget: &Budget) -> Result<Vec<Self>> {
        let part = |(factor, _): (Terms, u64)| {
            // Numerators of its own would be hardly any shorter.
            if 2 * factor.degree(0) > self.polynomial.degree(0) {
                let (denominator, numerators) = (self.denominator.clone(), self.numerators.clone());
                return Ok(Self { polynomial: factor, denominator, numerators });
            }
            let numerators = polynomials_from_images([&factor], budget, |field| {
                let f = factor.to_dense(field, budget)?;
                let Some((reducer, unit)) = self.reciprocal(field, &factor, budget)? else {
                    return Ok(None);
                };
                let unit = reducer.mul(&unit, &dense::derivative(field, &f), budget)?;
                let image = |g: &Terms| {
                    reducer.mul(
                        &reducer.reduce(&g.to_dense(field, budget)?, budget)?,
                        &unit,
                        budget,
                    )
                };
                self.numerators.iter().map(image).try_collect().map(Some)
            })?;
            Self::new(&factor, &numerators, budget)
        };
        kernel::factor(&self.polynomial, budget)?.1.into_iter().map(part).collect()
    }

    /// Arithmetic modulo a prime and a factor, and the inverse of the denominator if there is one.
    fn reciprocal<'a>(
        &self,
        field: &'a WordResidues,
        factor: &Terms,
        budget: &Budget,
    ) -> Result<Option<(Reducer<'a, WordResidues>, Dense<WordResidues>)>> {
        let f = factor.to_dense(field, budget)?;
        if f.last() == Some(&0) {
            return Ok(None);
        }
        let reducer = Reducer::new(field, &f, budget)?;
        let below = reducer.reduce(&self.denominator.to_dense(field, budget)?, budget)?;
        let [shared, _, inverse] = dense::extended_gcd(field, f, below, budget)?;
        Ok((shared.len() == 1).then_some((reducer, inverse)))
    }

    /// The primitive polynomial whose roots are the values of one coordinate, each once.
    pub(crate) fn eliminant(&self, coordinate: usize, budget: &Budget) -> Result<Terms> {
        let size = self.polynomial.degree(0) as usize;
        let found = polynomials_from_images([&self.polynomial], budget, |field| {
            let Some((reducer, unit)) = self.reciprocal(field, &self.polynomial, budget)? else {
                return Ok(None);
            };
            let above =
                reducer.reduce(&self.numerators[coordinate].to_dense(field, budget)?, budget)?;
            let (value, mut power) = (reducer.mul(&above, &unit, budget)?, vec![field.one()]);
            let mut span = Span::new(field);
            loop {
                power.resize(size, 0);
                if let Some(lower) = span.add(&power, budget)? {
                    return Ok(Some(vec![[lower, vec![field.one()]].concat()]));
                }
                power = reducer.mul(&power, &value, budget)?;
            }
        })?;
        Ok(found[0].primitive(budget)?.1)
    }

    /// Whether each of the polynomials is zero at every point, in exact arithmetic.
    pub(super) fn satisfies(&self, system: &[Terms], budget: &Budget) -> Result<bool> {
        let mut known = FxHashMap::default();
        for f in system {
            let (degree, mut sum) = (f.total_degree() as u64, self.polynomial.zero());
            for term in 0..f.len() {
                // The denominator is one more variable, which makes f homogeneous.
                let rest = (self.numerators.len(), degree - f.exponents(term).sum::<u64>());
                let powers = f.powers(term).chain([rest]).filter(|power| power.1 > 0).collect_vec();
                let monomial = self.monomial(&powers, &mut known, budget)?;
                let coefficient = Number::from(f.numerator_at(term).into_owned());
                sum = sum.add(&monomial.scale(&coefficient, budget)?, budget)?;
            }
            if sum.numerator().div_exact(&self.polynomial, budget)?.is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// A product of powers of the numerators and the denominator. Equations share many of them.
    fn monomial(
        &self,
        powers: &[(usize, u64)],
        known: &mut FxHashMap<Vec<(usize, u64)>, Terms>,
        budget: &Budget,
    ) -> Result<Terms> {
        let start =
            (1..=powers.len()).rev().find_map(|end| Some((end, known.get(&powers[..end])?)));
        let (start, mut product) =
            start.map_or_else(|| (0, self.polynomial.one()), |(end, own)| (end, own.clone()));
        for (end, &(at, exponent)) in powers.iter().enumerate().skip(start) {
            let base = self.numerators.get(at).unwrap_or(&self.denominator);
            let power = match exponent {
                ..=MOST_UNREDUCED_EXPONENT => base.pow(exponent, budget)?,
                _ => base.pow_mod(&exponent.into(), &self.polynomial, budget)?,
            };
            product = product.mul(&power, budget)?;
            if budget.fits(16.0 * product.bytes()) {
                known.insert(powers[..=end].to_vec(), product.clone());
            }
        }
        Ok(product)
    }
}
