//! The gcd in one variable over a number field, from its images modulo primes (Encarnación, 1995).
//!
//! Euclid's remainders swell far beyond the size of the gcd, but modulo a prime they cannot. There
//! the tower is F_p[θ] for a single θ, a random sum of the generators. An image of the gcd never
//! has too low a degree, so fractions that fit the images and divide both polynomials are proven.

use super::Field;
use crate::base::error::Result;
use crate::kernel::array::Array;
use crate::kernel::linear::echelon;
use crate::kernel::poly::dense::{self, trimmed};
use crate::kernel::poly::ring::{Residues, Ring, WordResidues};
use crate::kernel::poly::{Extension, Number, PolyError, Terms};
use crate::kernel::{Images, primes_for};
use itertools::Itertools;
use malachite::Rational;

/// The change of basis takes the cube of the field's degree, so beyond this it does not pay.
pub(super) const MOST_MODULAR_DEGREE: f64 = 128.0;

/// A number modulo a prime, with a place for each reduced product of the generators.
type Coordinates = Vec<u64>;

/// The field modulo a prime.
struct SimpleExtension {
    residues: WordResidues,
    ring: Extension<WordResidues>,
    /// The powers of θ.
    powers: Vec<Coordinates>,
    /// The inverse of that matrix: a row for each power.
    inverse: Vec<Vec<u64>>,
}

impl SimpleExtension {
    fn element(&self, number: &Coordinates) -> Vec<u64> {
        trimmed(self.inverse.iter().map(|row| self.residues.dot(row, number)).collect())
    }

    fn coordinates(&self, element: &[u64]) -> Coordinates {
        let mut sum = vec![0; self.powers.len()];
        for (power, times) in self.powers.iter().zip(element) {
            self.residues.sub_scaled(&mut sum, power, &self.residues.neg(times));
        }
        sum
    }
}

impl Field<'_> {
    /// Both are monic, and have no variable but `main`.
    pub(super) fn modular_gcd(self, f: &Terms, g: &Terms, main: usize) -> Result<Terms> {
        let (budget, size) = (self.budget, self.degree() as usize);
        budget.check_room(64.0 * size as f64 * (f.degree(main) as f64 + g.degree(main) as f64))?;
        let (mut source, mut powers) = (fastrand::Rng::with_seed(0), Vec::new());
        let mut images = Images::new();
        for residues in primes_for([f, g]) {
            let Some(simple) = self.simple(residues, &powers, main)? else {
                powers = self.powers_of_a_sum(f, &mut source)?;
                continue;
            };
            let image = |p| {
                Some(
                    self.coordinates(p, main, &residues)?
                        .iter()
                        .map(|c| simple.element(c))
                        .collect(),
                )
            };
            let Some((a, b)) = image(f).zip(image(g)) else { continue };
            let shared = match dense::gcd(&simple.ring, a, b, budget) {
                // The ring is a product of fields, and a remainder was zero in only some.
                Err(PolyError::DivisionByZero) => continue,
                outcome => outcome?,
            };
            let image = shared.iter().flat_map(|c| simple.coordinates(c)).collect_vec();
            if let Some(fractions) = images.add(&shared.len(), &residues, &image, budget)? {
                let candidate = self.with_coordinates(fractions, f.variables(), main)?;
                if self.div_exact(f, &candidate)?.is_some()
                    && self.div_exact(g, &candidate)?.is_some()
                {
                    return Ok(candidate);
                }
            }
        }
        unreachable!("all but finitely many primes give an image of the gcd")
    }

    /// From the zeroth to the field's degree, among the variables of f.
    fn powers_of_a_sum(self, f: &Terms, source: &mut fastrand::Rng) -> Result<Vec<Terms>> {
        let mut sum = f.zero();
        for at in self.visible(f)..f.variables() {
            let multiple =
                Terms::monomial(f.variables(), &Number::word(source.i64(1..1000)), &[(at, 1)]);
            sum = sum.add(&multiple, self.budget)?;
        }
        let mut powers = vec![f.one()];
        for last in 0..self.degree() as usize {
            powers.push(self.mul(&powers[last], &sum)?);
        }
        Ok(powers)
    }

    /// `None` if the powers do not span the field modulo this prime.
    fn simple(
        self,
        residues: WordResidues,
        powers: &[Terms],
        main: usize,
    ) -> Result<Option<SimpleExtension>> {
        let columns = powers.iter().map(|power| self.coordinates(power, main, &residues)?.pop());
        let Some(mut powers) = columns.collect::<Option<Vec<_>>>().filter(|all| !all.is_empty())
        else {
            return Ok(None);
        };
        let size = powers.len() - 1;
        let rows = Array::from_fn(size, size + 1, |row, power| powers[power][row]);
        let form = echelon(&residues, rows.beside(&Array::diagonal(size, &1)), self.budget)?;
        let Some(solution) = form.into_solution(size) else { return Ok(None) };
        powers.pop();
        let modulus = solution.rows().map(|row| residues.neg(&row[0])).chain([1]).collect();
        let inverse = solution.rows().map(|row| row[1..].to_vec()).collect();
        Ok(Some(SimpleExtension {
            residues,
            ring: Extension::new(residues, modulus),
            powers,
            inverse,
        }))
    }

    /// Of each coefficient, the constant first. `None` if the prime divides the denominator.
    fn coordinates(
        self,
        f: &Terms,
        main: usize,
        residues: &WordResidues,
    ) -> Option<Vec<Coordinates>> {
        let unit = residues.inverse(&residues.embed(&f.domain().denominator().into())).ok()?;
        let mut all = vec![vec![0; self.degree() as usize]; f.degree(main) as usize + 1];
        for term in 0..f.len() {
            let digits = f.exponents(term).skip(self.visible(f)).zip(self.steps.iter().rev());
            let place = digits.fold(0, |high, (exponent, step)| high * step.degree() + exponent);
            all[f.exponent(term, main) as usize][place as usize] =
                residues.mul(&residues.embed(&f.numerator_at(term)), &unit);
        }
        Some(all)
    }

    fn with_coordinates(
        self,
        values: Vec<Rational>,
        variables: usize,
        main: usize,
    ) -> Result<Terms> {
        let term = |(mut place, value): (u64, Rational)| {
            let mut exponents = vec![0; variables];
            for (exponent, step) in exponents.iter_mut().rev().zip(self.steps) {
                (*exponent, place) = (place % step.degree(), place / step.degree());
            }
            exponents[main] = place;
            (Number::from(value), exponents)
        };
        Ok(Terms::from_terms(variables, &(0..).zip(values).map(term).collect_vec(), self.budget)?)
    }
}
