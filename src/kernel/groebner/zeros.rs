//! The complex zeros of a system over Q, in terms of the roots of one polynomial.
//!
//! Some linear form t takes a different value at each zero. If f is its minimal polynomial, each
//! coordinate is g(t)/f'(t) for some g, whose coefficients are about as short as those of f
//! (Rouillier's rational univariate representation, 1999).

use super::monomials::Monomials;
use super::residue_ring::{ResidueRing, dimension};
use super::sorted::Sorted;
use super::{graded_basis, graded_table, is_whole_ring};
use crate::base::budget::Budget;
use crate::kernel::poly::dense::{self, Dense};
use crate::kernel::poly::ring::{Ring, WordResidues};
use crate::kernel::poly::{Number, Result, Terms};
use crate::kernel::{self, Images, primes_for};
use itertools::Itertools;
use malachite::Integer;

/// Up to this exponent, a power is cheaper to keep whole than to reduce.
const MOST_UNREDUCED_EXPONENT: u64 = 16;

pub(crate) enum Zeros<T> {
    None,
    Finite(T),
    /// With their dimension.
    Infinite(usize),
}

impl<T> Zeros<T> {
    pub(crate) fn try_map<U, E>(self, map: impl FnOnce(T) -> Result<U, E>) -> Result<Zeros<U>, E> {
        Ok(match self {
            Self::None => Zeros::None,
            Self::Finite(zeros) => Zeros::Finite(map(zeros)?),
            Self::Infinite(dimension) => Zeros::Infinite(dimension),
        })
    }
}

/// All in one variable. There is one zero for each root of `polynomial`, which has no repeated one.
pub(crate) struct Parametrisation {
    pub(crate) polynomial: Terms,
    pub(crate) denominator: Terms,
    /// For each coordinate.
    pub(crate) numerators: Vec<Terms>,
    /// For each coordinate, the polynomial whose roots are its values, each once.
    pub(crate) eliminants: Vec<Terms>,
}

/// The input is not empty, and has at least one variable.
pub(crate) fn zeros(input: &[Terms], budget: &Budget) -> Result<Zeros<Parametrisation>> {
    let table = &mut graded_table(&input[0]);
    let mut basis = graded_basis(input, table, budget)?;
    if is_whole_ring(&basis) {
        return Ok(Zeros::None);
    } else if let dimension @ 1.. = dimension(&basis, table, budget)? {
        return Ok(Zeros::Infinite(dimension));
    }
    let count = table.variables();
    let eliminants = from_images(input, &basis, table, budget, |_, ring| {
        (0..count).map(|at| Ok(Some(ring.minimal_polynomial(&ring.variable(at))?.0))).collect()
    });
    let mut eliminants = eliminants?.unwrap_or_default();
    // With the eliminants' repeated factors made single, no zero is multiple (Seidenberg's lemma).
    let mut single = input.to_vec();
    for (at, eliminant) in eliminants.iter_mut().enumerate() {
        let repeated = kernel::gcd(eliminant, &eliminant.derivative(0, 1, budget)?, budget)?;
        if !repeated.is_constant() {
            *eliminant = eliminant.div_rem(&repeated, budget)?.0;
            single.push(eliminant.rearranged(count, |_| at, budget)?);
        }
    }
    if single.len() > input.len() {
        basis = graded_basis(&single, table, budget)?;
    }
    let widest = eliminants.iter().position_max_by_key(|f| f.degree(0)).unwrap_or(0);
    let (mut form, mut source, mut reach) = (vec![(widest, 1)], fastrand::Rng::with_seed(0), 2u64);
    loop {
        let image = |field: &_, ring: &ResidueRing<_>| represent(field, ring, &form, count, budget);
        if let Some(mut numerators) = from_images(input, &basis, table, budget, image)? {
            let polynomial = numerators.remove(0);
            let denominator = polynomial.derivative(0, 1, budget)?;
            let found = Parametrisation {
                polynomial,
                denominator,
                numerators,
                eliminants: eliminants.clone(),
            };
            if input
                .iter()
                .map(|f| found.satisfies(f, budget))
                .process_results(|mut all| all.all(|holds| holds))?
            {
                return Ok(Zeros::Finite(found));
            }
        }
        reach = (reach + reach / 2).min(1 << 60);
        form = (0..count).map(|at| (at, source.u64(0..=reach))).collect();
    }
}

/// The minimal polynomial of a form and the numerators, if the form tells all the zeros apart.
fn represent(
    field: &WordResidues,
    ring: &ResidueRing<WordResidues>,
    form: &Vec<(usize, u64)>,
    variables: usize,
    budget: &Budget,
) -> Result<Option<Vec<Dense<WordResidues>>>> {
    let (f, mut powers) = ring.minimal_polynomial(form)?;
    if f.len() <= ring.size() {
        return Ok(None);
    }
    let (slope, mut all) = (dense::derivative(field, &f), vec![f]);
    for at in 0..variables {
        let negated =
            powers.add(&ring.times(&ring.variable(at), &ring.one()), budget)?.unwrap_or_default();
        let coordinate = dense::trimmed(negated.iter().map(|c| field.neg(c)).collect());
        all.push(dense::remainder(
            field,
            &dense::mul(field, &coordinate, &slope, budget)?,
            &all[0],
            budget,
        )?);
    }
    Ok(Some(all))
}

/// Polynomials over Q in one variable, from their images. `None` if `image` gives up.
fn from_images(
    seed: &[Terms],
    basis: &[Sorted<Integer>],
    table: &mut Monomials,
    budget: &Budget,
    mut image: impl FnMut(
        &WordResidues,
        &ResidueRing<WordResidues>,
    ) -> Result<Option<Vec<Dense<WordResidues>>>>,
) -> Result<Option<Vec<Terms>>> {
    let mut images = Images::new();
    for field in primes_for(seed) {
        let Some(basis) = Sorted::images(basis, &field) else { continue };
        let Some(all) = image(&field, &ResidueRing::new(&field, &basis, table, budget)?)? else {
            return Ok(None);
        };
        let lengths = all.iter().map(Vec::len).collect_vec();
        if let Some(fractions) = images.add(&lengths, &field, &all.concat(), budget)? {
            let mut numbers = fractions.into_iter().map(Number::from);
            let polynomial = |length| {
                Terms::from_terms(
                    1,
                    &numbers.by_ref().take(length).zip((0..).map(|e| [e])).collect_vec(),
                    budget,
                )
            };
            return lengths.into_iter().map(polynomial).try_collect().map(Some);
        }
    }
    unreachable!("all but finitely many primes give the true images")
}

impl Parametrisation {
    /// Whether f is zero at every one of the points, in exact arithmetic.
    fn satisfies(&self, f: &Terms, budget: &Budget) -> Result<bool> {
        let (degree, mut sum) = (f.total_degree() as u64, self.polynomial.zero());
        let whole = self.polynomial.primitive(budget)?.1;
        let power = |base: &Terms, exponent: u64| match exponent {
            ..=MOST_UNREDUCED_EXPONENT => base.pow(exponent, budget),
            _ => base.pow_mod(&exponent.into(), &whole, budget),
        };
        for term in 0..f.len() {
            let mut product = power(&self.denominator, degree - f.exponents(term).sum::<u64>())?;
            for (at, exponent) in f.powers(term) {
                product = product.mul(&power(&self.numerators[at], exponent)?, budget)?;
            }
            sum = sum.add(&product.scale(&f.coefficient(term), budget)?, budget)?;
        }
        Ok(sum.div_exact(&whole, budget)?.is_some())
    }
}
