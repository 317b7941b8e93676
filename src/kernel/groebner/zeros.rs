//! The complex zeros of a system over Q.
//!
//! Their [`Parametrisation`] is found modulo primes, and then checked exactly. The basis over Q,
//! whose numbers are far longer, is needed only if the zeros are none, infinitely many or multiple.

use super::f4::Basis;
use super::monomials::Monomials;
use super::parametrisation::Parametrisation;
use super::rational::{polynomials_from_images, primes};
use super::residue_ring::{LinearForm, ResidueRing, Staircase, dimension};
use super::sorted::Sorted;
use super::trace::Tracer;
use super::{graded_basis, graded_table, is_whole_ring};
use crate::base::budget::Budget;
use crate::kernel;
use crate::kernel::poly::dense::{self, Dense};
use crate::kernel::poly::ring::{Ring, WordResidues};
use crate::kernel::poly::{Result, Terms};
use itertools::Itertools;
use malachite::Integer;

/// If more primes than this do not suit, the first one is taken to have been the unlucky one.
const SPARE_PRIMES: usize = 2;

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

    fn of<E>(basis: &[Sorted<E>], table: &Monomials, budget: &Budget) -> Result<Option<Self>> {
        Ok(match is_whole_ring(basis) {
            true => Some(Self::None),
            false => {
                Some(dimension(basis, table, budget)?).filter(|&own| own > 0).map(Self::Infinite)
            }
        })
    }
}

/// The zeros in sets of conjugates, each with an irreducible polynomial. The input is not empty,
/// and has at least one variable.
pub(crate) fn zeros(input: &[Terms], budget: &Budget) -> Result<Zeros<Vec<Parametrisation>>> {
    let (table, mut system) = (&mut graded_table(&input[0]), input.to_vec());
    for (round, field) in primes(input).enumerate() {
        let mut search = Search {
            tracer: Tracer::new(Sorted::all(&system, table, budget)?),
            staircase: None,
            table,
            budget,
        };
        let Some(basis) = search.tracer.image(&field, search.table, budget)? else { continue };
        let is_finite = Zeros::<()>::of(&basis, search.table, budget)?.is_none();
        if is_finite && let Some(form) = search.separating_form(&field, &basis, round as u64)? {
            let parts = search.parametrisation(&form, input, &field)?;
            let checks = parts.iter().map(|part| part.satisfies(input, budget));
            if checks.process_results(|mut all| all.all(|holds| holds))? && !parts.is_empty() {
                return Ok(Zeros::Finite(parts));
            }
            continue;
        }
        let basis = graded_basis(&system, table, budget)?;
        match Zeros::of(&basis, table, budget)? {
            Some(zeros) => return Ok(zeros),
            None => system.extend(single_eliminants(input, &basis, table, budget)?),
        }
    }
    unreachable!("all but finitely many primes give the true images")
}

/// The eliminants that have repeated factors, with those made single. With them in the system no
/// zero is multiple (Seidenberg's lemma).
fn single_eliminants(
    input: &[Terms],
    basis: &[Sorted<Integer>],
    table: &mut Monomials,
    budget: &Budget,
) -> Result<Vec<Terms>> {
    let count = table.variables();
    let staircase = Staircase::new(basis, 0..count, table, budget)?;
    let eliminants = polynomials_from_images(input, budget, |field| {
        let Some(basis) = Sorted::images(basis, field) else { return Ok(None) };
        let ring = ResidueRing::new(field, &basis, &staircase, budget)?;
        let eliminant = |at| Ok(ring.minimal_polynomial(&ring.variable(at))?.0);
        (0..count).map(eliminant).try_collect().map(Some)
    })?;
    let mut single = Vec::new();
    for (at, eliminant) in eliminants.iter().enumerate() {
        let repeated = kernel::gcd(eliminant, &eliminant.derivative(0, 1, budget)?, budget)?;
        if !repeated.is_constant() {
            single.push(eliminant.div_rem(&repeated, budget)?.0.rearranged(
                count,
                |_| at,
                budget,
            )?);
        }
    }
    Ok(single)
}

struct Search<'a> {
    tracer: Tracer,
    staircase: Option<Staircase>,
    table: &'a mut Monomials,
    budget: &'a Budget,
}

impl Search<'_> {
    /// A form with a different value at each zero, or `None` if a zero is multiple. The last
    /// variable is by far the cheapest, and small weights keep the numbers short.
    fn separating_form(
        &mut self,
        field: &WordResidues,
        basis: &Basis<WordResidues>,
        seed: u64,
    ) -> Result<Option<LinearForm<WordResidues>>> {
        let count = self.table.variables();
        let (mut form, mut source) = (vec![(count - 1, 1)], fastrand::Rng::with_seed(seed));
        let mut reach = 2u64;
        loop {
            let ring = self.ring(field, basis, &form)?;
            let (f, size) = (ring.minimal_polynomial(&form)?.0, ring.size());
            let is_whole = f.len() > size;
            if dense::gcd(field, dense::derivative(field, &f), f, self.budget)?.len() > 1 {
                return Ok(None);
            } else if is_whole {
                return Ok(Some(form));
            }
            reach = (reach + reach / 2).min(1 << 40);
            form = (0..count).map(|at| (at, source.u64(0..=reach))).collect();
        }
    }

    /// The parts, or none if the prime that the form was chosen with turns out to be unlucky.
    fn parametrisation(
        &mut self,
        form: &LinearForm<WordResidues>,
        input: &[Terms],
        first: &WordResidues,
    ) -> Result<Vec<Parametrisation>> {
        let (budget, mut failures) = (self.budget, 0);
        let all = polynomials_from_images(input, budget, |field| {
            budget.report("finding the solutions", None);
            // The form was chosen to suit the first prime, so that one is no witness.
            if field.word() == first.word() {
                return Ok(None);
            }
            let image = self.image(field, form)?;
            failures += usize::from(image.is_none());
            // No polynomials at all is a result that primes soon agree on.
            Ok(if failures > SPARE_PRIMES { Some(Vec::new()) } else { image })
        })?;
        let Some((f, numerators)) = all.split_first() else { return Ok(Vec::new()) };
        Parametrisation::new(f, numerators, budget)?.parts(budget)
    }

    /// The form's minimal polynomial and the numerators. `None` if the prime or the form does not
    /// suit.
    fn image(
        &mut self,
        field: &WordResidues,
        form: &LinearForm<WordResidues>,
    ) -> Result<Option<Vec<Dense<WordResidues>>>> {
        let (budget, count) = (self.budget, self.table.variables());
        let Some(basis) = self.tracer.image(field, self.table, budget)? else {
            return Ok(None);
        };
        let is_known = self.staircase.as_ref().is_some_and(|own| own.fits(&basis));
        if !is_known && Zeros::<()>::of(&basis, self.table, budget)?.is_some() {
            return Ok(None);
        }
        let ring = self.ring(field, &basis, form)?;
        let (f, mut powers) = ring.minimal_polynomial(form)?;
        if f.len() <= ring.size() {
            return Ok(None);
        }
        let (slope, reducer) =
            (dense::derivative(field, &f), dense::Reducer::new(field, &f, budget)?);
        let mut all = vec![f];
        for at in 0..count {
            let negated = powers.add(&ring.coordinate(at), budget)?.unwrap_or_default();
            let coordinate = dense::trimmed(negated.iter().map(|c| field.neg(c)).collect());
            all.push(reducer.mul(&coordinate, &slope, budget)?);
        }
        Ok(Some(all))
    }

    fn ring<'r>(
        &'r mut self,
        field: &'r WordResidues,
        basis: &Basis<WordResidues>,
        form: &LinearForm<WordResidues>,
    ) -> Result<ResidueRing<'r, WordResidues>> {
        let variables = || form.iter().map(|term| term.0);
        let staircase = match self.staircase.take() {
            Some(own) if own.fits(basis) && variables().all(|at| own.multiplies_by(at)) => own,
            _ => Staircase::new(basis, variables(), self.table, self.budget)?,
        };
        ResidueRing::new(field, basis, self.staircase.insert(staircase), self.budget)
    }
}
