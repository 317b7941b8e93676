//! Finite fields: making them, and moving between their elements and polynomials in the generator.

use super::{Math, Polynomial, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result, abridged};
use crate::kernel::poly::ring::Residues;
use crate::kernel::poly::{Domain, Galois, Modulus, Number, Terms, Variable};
use crate::kernel::{self, Failure, Unfinished};
use malachite::base::num::logic::traits::SignificantBits;
use malachite::{Integer, Natural};
use std::sync::{Mutex, PoisonError};

const FIELDS_KEPT: usize = 16;
/// Up to this size, a polynomial that is named is compared with the default one.
const COMPARED_BITS: u64 = 64;
/// In a larger field, one inverse would take longer than can be waited out, and cannot be polled.
const MOST_BITS: u64 = 1 << 20;

/// Recent fields. Some take seconds to set up, and `mod GF(q)` may stand in a loop.
static RECENT: Mutex<Vec<Modulus>> = Mutex::new(Vec::new());

fn remembered(
    is_wanted: impl Fn(&Galois) -> bool,
    make: impl FnOnce() -> Result<Galois>,
) -> Result<Modulus> {
    let recent = || RECENT.lock().unwrap_or_else(PoisonError::into_inner);
    let known = recent().iter().find(|field| field.galois().is_some_and(&is_wanted)).cloned();
    known.map_or_else(
        || {
            let (field, mut recent) = (Modulus::of_field(make()?), recent());
            recent.truncate(FIELDS_KEPT - 1);
            recent.insert(0, field.clone());
            Ok(field)
        },
        Ok,
    )
}

/// The field of this size. `polynomial` may also be an integer, whose digits are the coefficients.
pub(crate) fn field(
    size: &Natural,
    polynomial: Option<&Polynomial>,
    budget: &Budget,
) -> Result<Modulus> {
    let (prime, degree) = as_prime_power(size, budget)?;
    let Some(polynomial) = polynomial else { return default_field(prime, degree, size, budget) };
    let (generator, terms) = match (polynomial.to_integer(), polynomial.generators()) {
        (Some(n), _) if n >= 0 => (
            Variable::new("a"),
            Terms::from_dense(prime.digits(n.unsigned_abs_ref()), Domain::Residues(prime.clone())),
        ),
        (_, [Symbol::Name(generator)])
            if polynomial.coefficients().modulus().is_none_or(|own| *own == prime) =>
        {
            (
                generator.clone(),
                polynomial
                    .modulo(&prime, budget)?
                    .to_horner()
                    .map_or(Terms::constant(1, &Number::ZERO), |f| (**f.storage()).clone()),
            )
        }
        _ => {
            return Err(Error::new(format!(
                "a field needs a polynomial modulo {prime} in one variable, or the number that \
                 its coefficients are the digits of"
            )));
        }
    };
    if terms.degree(0) != degree {
        return Err(Error::new(format!(
            "GF({prime}^{degree}) needs a polynomial of degree {degree}, and this has degree {}",
            terms.degree(0)
        )));
    } else if degree == 1 {
        return Ok(prime);
    }
    let terms = terms.monic(budget)?;
    remembered(
        |field| field.generator == generator && field.polynomial == terms,
        || {
            if !kernel::is_irreducible(&terms, budget)? {
                return Err(Error::new(format!(
                    "this polynomial is not irreducible modulo {prime}, so it gives no field"
                ))
                .with_hint("`factor` shows its factors"));
            }
            let is_default = generator.name() == "a"
                && size.significant_bits() <= COMPARED_BITS
                && kernel::default_polynomial(&prime, degree, budget)? == terms;
            Ok(Galois::new(prime.clone(), terms.clone(), generator.clone(), is_default, budget)?)
        },
    )
}

fn as_prime_power(size: &Natural, budget: &Budget) -> Result<(Modulus, u64)> {
    if size.significant_bits() > MOST_BITS {
        return Err(Error::limit("the size of a field has a limit of 2^1048576"));
    }
    let Some((base, degree)) = kernel::prime_power(size, budget)? else {
        return Err(Error::new(format!(
            "the size of a field is a power of a prime, and {} is not",
            abridged(size)
        )));
    };
    Ok((Modulus::new(base)?, degree))
}

fn default_field(prime: Modulus, degree: u64, size: &Natural, budget: &Budget) -> Result<Modulus> {
    if degree == 1 {
        return Ok(prime);
    }
    remembered(
        |field| field.is_default && field.size == *size,
        || {
            let explained = |failure| match failure {
                Failure::Factoring(Unfinished { halt: None, .. }) => Error::limit(format!(
                    "the default polynomial needs the factors of {prime}^{degree} - 1, which are \
                     beyond the limit of the search"
                )),
                other => other.into(),
            };
            let polynomial =
                kernel::default_polynomial(&prime, degree, budget).map_err(|failure| {
                    explained(failure).with_hint(format!(
                        "name an irreducible polynomial, as in `GF({prime}^{degree}, f)`"
                    ))
                })?;
            Ok(Galois::new(prime.clone(), polynomial, Variable::new("a"), true, budget)?)
        },
    )
}

/// The letter that the elements of a field of p^k elements are written in.
pub(crate) fn generator_of(modulus: &Modulus) -> Option<Symbol> {
    Some(modulus.galois()?.generator.clone().into())
}

/// Over a field: with its generator in the place of the variable of that name.
pub(super) fn at_generator(terms: Terms, variables: &[Symbol], budget: &Budget) -> Result<Terms> {
    let generator = terms.modulus().and_then(|modulus| {
        let name = &generator_of(modulus)?;
        let at = variables.iter().position(|variable| variable == name)?;
        Some((at, modulus.number(modulus.value().into())))
    });
    match generator {
        Some(generator) => Ok(terms.specialise(&[generator], budget)?),
        None => Ok(terms),
    }
}

/// For the variable that a result over a field is to be in.
pub(crate) fn refuse_generator(modulus: &Modulus, variable: &Symbol) -> Result<()> {
    match generator_of(modulus) {
        Some(generator) if generator == *variable => Err(Error::new(format!(
            "`{variable}` is the generator of this field, so the result cannot have it as a \
             variable"
        ))
        .with_hint("name another variable, or give the field a polynomial in another")),
        _ => Ok(()),
    }
}

impl Polynomial {
    /// Over a field: with each coefficient as a polynomial over Z in the generator.
    pub(super) fn in_generator(&self, field: &Galois, budget: &Budget) -> Result<Self> {
        let mut terms = Vec::new();
        self.each_term(&VariableOrder::ALPHABETICAL, budget, |(coefficient, exponents)| {
            let digits = field
                .prime
                .digits(coefficient.as_number().unwrap_or(&Number::ZERO).value().numerator_ref());
            budget.check_room(256.0 * (terms.len() + digits.len()) as f64)?;
            terms.extend(digits.into_iter().zip(0..).map(|(digit, power)| {
                (Number::from(digit).into(), [&exponents[..], &[power]].concat())
            }));
            Ok(())
        })?;
        Self::from_terms(
            &[self.generators(), &[field.generator.clone().into()]].concat(),
            terms,
            budget,
        )
    }
}

impl Math {
    /// Of a residue or an element, over the prime field: the product over its conjugates.
    pub(super) fn minimal_polynomial_in(
        element: &Number,
        field: &Modulus,
        variable: &Symbol,
        budget: &Budget,
    ) -> Result<Polynomial> {
        field.require_prime(budget)?;
        let (x, prime) =
            (Terms::monomial(1, &field.integer(1), &[(0, 1)]), Integer::from(field.value()));
        let (mut product, mut conjugate) = (x.one(), element.clone());
        while product.is_constant() || conjugate != *element {
            product = product.mul(&x.sub(&Terms::constant(1, &conjugate), budget)?, budget)?;
            conjugate = conjugate.pow(&prime, budget)?;
        }
        Polynomial::new(
            std::slice::from_ref(variable),
            product.numerator().modulo(&Modulus::new(prime)?, budget)?,
            budget,
        )
    }
}
