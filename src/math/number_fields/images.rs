//! Images of a number field in prime fields, which settle most questions at once.
//!
//! If each step's relation has a simple root modulo p, the field embeds in the p-adic numbers, and
//! factors over it map to factors modulo p. So polynomials whose images are coprime, or whose
//! images' factors have no degrees in common, are proven coprime or irreducible.

use super::Field;
use super::join::MOST_DEGREE;
use crate::base::error::Result;
use crate::kernel;
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use crate::kernel::poly::{Modulus, Terms, dense};
use malachite::Natural;
use malachite::base::num::basic::traits::One;
use malachite::base::num::factorization::traits::Primes;

/// Primes start here, so that few of them divide anything by chance.
const LEAST_PRIME: u64 = 1000;
/// About one prime in as many as the degree gives an image. This many times that are tried.
const TRIES_PER_DEGREE: f64 = 40.0;
const IMAGES_FOR_IRREDUCIBILITY: usize = 16;

/// A homomorphism onto the integers modulo a prime.
pub(super) struct Image {
    pub(super) residues: WordResidues,
    /// Of the generators, lowest first.
    pub(super) values: Vec<u64>,
}

impl Image {
    /// Of a polynomial in its first variable and the generators so far. `None` if the prime divides
    /// its denominator.
    pub(super) fn of(&self, f: &Terms) -> Option<Vec<u64>> {
        let ring = &self.residues;
        let unit = ring.inverse(&ring.embed(&f.domain().denominator().into())).ok()?;
        let mut image = vec![0; f.degree(0) as usize + 1];
        for term in 0..f.len() {
            let value = |(at, exponent)| ring.pow(&self.values[f.variables() - 1 - at], exponent);
            let powers = f.powers(term).filter(|power| power.0 > 0).map(value);
            let product = powers.fold(ring.embed(&f.numerator_at(term)), |a, b| ring.mul(&a, &b));
            ring.add_assign(&mut image[f.exponent(term, 0) as usize], &product);
        }
        Some(dense::scale(ring, &image, &unit))
    }
}

impl Field<'_> {
    /// Each call gives the next image, until so many primes have been tried that there may be none.
    pub(super) fn images(self) -> Result<impl FnMut() -> Result<Option<Image>>> {
        let is_small = self.degree() <= MOST_DEGREE;
        let levels = 1..=if is_small { self.steps.len() } else { 0 };
        let relation = |count| Self { steps: &self.steps[..count], ..self }.relation(count);
        let relations: Vec<Terms> = levels.map(relation).collect::<Result<_>>()?;
        let tries = if is_small { TRIES_PER_DEGREE * (self.degree() + 4.0) } else { 0.0 };
        let primes = u64::primes().skip_while(|&prime| prime < LEAST_PRIME);
        let mut fields = primes.take(tries as usize).filter_map(WordResidues::new);
        Ok(move || {
            'primes: for residues in fields.by_ref() {
                self.budget.check()?;
                let mut image = Image { residues, values: Vec::new() };
                for relation in &relations {
                    let Some(relation) = image.of(relation) else { continue 'primes };
                    let Some(root) = kernel::a_simple_root(&residues, &relation, self.budget)?
                    else {
                        continue 'primes;
                    };
                    image.values.push(root);
                }
                return Ok(Some(image));
            }
            Ok(None)
        })
    }

    /// False proves nothing. `f` is monic, in the first variable alone.
    pub(super) fn is_plainly_irreducible(self, f: &Terms) -> Result<bool> {
        let (degree, mut next) = (f.degree(0), self.images()?);
        // A bit for each degree that a factor could have.
        let mut possible = (Natural::ONE << (degree + 1)) - Natural::ONE;
        for _ in 0..IMAGES_FOR_IRREDUCIBILITY {
            let Some(image) = next()? else { break };
            let Some(f) = image.of(f) else { continue };
            possible &= kernel::degrees_of_divisors(&image.residues, &f, self.budget)?;
            if possible == (Natural::ONE << degree) + Natural::ONE {
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// False proves nothing. Both are monic.
    pub(super) fn are_plainly_coprime(self, f: &Terms, g: &Terms) -> Result<bool> {
        let Some(image) = self.images()?()? else { return Ok(false) };
        let modulus = Modulus::new(image.residues.word())?;
        if [f, g].iter().any(|p| !modulus.is_unit(&p.domain().denominator().into())) {
            return Ok(false);
        }
        let points: Vec<_> = (0..f.variables())
            .rev()
            .zip(image.values)
            .map(|(at, n)| (at, modulus.integer(n)))
            .collect();
        let (f, g) = (f.specialise(&points, self.budget)?, g.specialise(&points, self.budget)?);
        Ok(kernel::gcd(&f, &g, self.budget)?.is_constant())
    }
}
