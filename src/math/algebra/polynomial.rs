//! A polynomial in named variables, and its ring operations.

use super::fields::{at_generator, refuse_generator};
use super::symbol::Generators;
use super::{Aligned, Coefficients, Symbol, VariableOrder};
use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::kernel::big::WORKSPACE;
use crate::kernel::poly::{Horner, Modulus, Number, PolyError, Terms};
use crate::math::number_fields::{Algebraic, Tower};
use itertools::Itertools;
use malachite::Integer;
use std::borrow::Cow;
use std::cmp::Ordering;
use std::sync::Arc;

const ALPHABETICAL: &VariableOrder = &VariableOrder::ALPHABETICAL;

/// Always in its simplest form: every listed variable occurs, the list is alphabetical, and the
/// tower has nothing to spare.
#[derive(Clone, Debug)]
pub(crate) struct Polynomial(Storage);

#[derive(Clone, Debug)]
enum Storage {
    Number(Number),
    /// With one variable and no generator, the terms are the storage of a [`Horner`].
    Terms(Arc<Frame>, Arc<Terms>),
}

/// What the positions in the terms stand for: the symbols, and then the tower's generators.
#[derive(Debug, PartialEq)]
struct Frame {
    generators: Generators,
    tower: Tower,
}

impl From<Algebraic> for Polynomial {
    fn from(number: Algebraic) -> Self {
        let (tower, terms) = number.into_parts();
        Self::framed(Vec::new(), tower, terms)
    }
}

impl From<Number> for Polynomial {
    fn from(number: Number) -> Self {
        Self(Storage::Number(number))
    }
}

impl From<Symbol> for Polynomial {
    fn from(symbol: Symbol) -> Self {
        thread_local!(static X: Horner = Horner::variable());
        let frame = Frame { generators: Generators::new(vec![symbol]), tower: Tower::default() };
        Self(Storage::Terms(frame.into(), X.with(|x| x.storage().clone())))
    }
}

impl Polynomial {
    pub(crate) const ZERO: Self = Self(Storage::Number(Number::ZERO));
    pub(crate) const ONE: Self = Self(Storage::Number(Number::ONE));

    /// From terms over Q or modulo m, with a position for each of the variables.
    pub(crate) fn new(variables: &[Symbol], terms: Terms, budget: &Budget) -> Result<Self> {
        Self::over(variables, &Tower::default(), terms, budget)
    }

    /// Drops the variables and the generators that are not needed, and sorts the variables.
    pub(super) fn over(
        variables: &[Symbol],
        tower: &Tower,
        terms: Terms,
        budget: &Budget,
    ) -> Result<Self> {
        if let Some(modulus) = terms.modulus().filter(|modulus| modulus.galois().is_some()) {
            let mut occurring = terms.occurring().into_iter();
            occurring.try_for_each(|position| refuse_generator(modulus, &variables[position]))?;
        }
        if terms.is_constant() || terms.variables() == 1 && tower.is_empty() {
            return Ok(Self::framed(variables.to_vec(), Tower::default(), terms));
        }
        let (tower, mut terms) =
            if tower.is_empty() { (Tower::default(), terms) } else { tower.trim(terms, budget)? };
        let mut kept = terms.occurring();
        kept.retain(|&position| position < variables.len());
        kept.sort_by_key(|&position| &variables[position]);
        if !kept.iter().copied().eq(0..variables.len()) {
            let mut places = vec![0; variables.len()];
            kept.iter().enumerate().for_each(|(new, &old)| places[old] = new);
            places.extend(kept.len()..kept.len() + tower.len());
            terms = terms.rearranged(kept.len() + tower.len(), |old| places[old], budget)?;
        }
        Ok(Self::framed(
            kept.iter().map(|&position| variables[position].clone()).collect(),
            tower,
            terms,
        ))
    }

    fn framed(variables: Vec<Symbol>, tower: Tower, terms: Terms) -> Self {
        match terms.is_constant() {
            true => terms.leading_coefficient().into(),
            false => {
                let frame = Frame { generators: Generators::new(variables), tower };
                Self(Storage::Terms(frame.into(), terms.into()))
            }
        }
    }

    pub(super) fn tower(&self) -> Tower {
        match &self.0 {
            Storage::Number(_) => Tower::default(),
            Storage::Terms(frame, _) => frame.tower.clone(),
        }
    }

    /// Equality of form. Equal numbers that were made from different roots can differ in that.
    pub(crate) fn is_written_like(&self, other: &Self) -> bool {
        match (&self.0, &other.0) {
            (Storage::Number(a), Storage::Number(b)) => a == b,
            (Storage::Terms(f, a), Storage::Terms(g, b)) => f == g && a == b,
            _ => false,
        }
    }

    /// The symbols that it is a polynomial in, ascending.
    pub(crate) fn generators(&self) -> &[Symbol] {
        match &self.0 {
            Storage::Number(_) => &[],
            Storage::Terms(frame, _) => frame.generators.all(),
        }
    }

    /// The variables that its value depends on, alphabetically.
    pub(crate) fn free_variables(&self) -> &[Symbol] {
        match &self.0 {
            Storage::Number(_) => &[],
            Storage::Terms(frame, _) => frame.generators.free_variables(),
        }
    }

    /// A total order of the ways in which polynomials are written.
    pub(super) fn cmp_written(&self, other: &Self) -> Ordering {
        let by_terms = || self.terms().cmp_written(&other.terms());
        let by_towers = || self.tower().cmp_written(&other.tower());
        self.generators().cmp(other.generators()).then_with(by_terms).then_with(by_towers)
    }

    /// The first variable, or x for a constant.
    pub(crate) fn first_variable(&self) -> Symbol {
        self.generators().first().cloned().unwrap_or_else(|| Symbol::named("x"))
    }

    pub(crate) fn coefficients(&self) -> Coefficients {
        match &self.0 {
            Storage::Number(number) => {
                number.modulus().cloned().map_or(Coefficients::Rationals, Coefficients::Residues)
            }
            Storage::Terms(frame, terms) if frame.tower.is_empty() => Coefficients::of(terms),
            Storage::Terms(frame, _) => Coefficients::Algebraic(frame.tower.clone()),
        }
    }

    /// The terms over [`generators`](Self::generators) and the tower.
    pub(crate) fn terms(&self) -> Cow<'_, Terms> {
        match &self.0 {
            Storage::Number(number) => Cow::Owned(Terms::constant(0, number)),
            Storage::Terms(_, terms) => Cow::Borrowed(terms),
        }
    }

    /// The Horner form, unless there are several variables or an irrational coefficient.
    pub(crate) fn to_horner(&self) -> Option<Horner> {
        match &self.0 {
            Storage::Number(number) => Some(Horner::new(Terms::constant(1, number))),
            Storage::Terms(frame, terms) => (terms.variables() == 1 && frame.tower.is_empty())
                .then(|| Horner::new(terms.clone())),
        }
    }

    pub(crate) fn as_number(&self) -> Option<&Number> {
        match &self.0 {
            Storage::Number(number) => Some(number),
            Storage::Terms(..) => None,
        }
    }

    /// The variable, if that is all there is.
    pub(crate) fn as_variable(&self) -> Option<&Symbol> {
        let [variable @ (Symbol::Name(_) | Symbol::Temporary(..))] = self.generators() else {
            return None;
        };
        self.to_horner()?.terms().eq([(1.into(), 1)]).then_some(variable)
    }

    pub(crate) fn is_power_of_symbol(&self) -> bool {
        let is_monic_term = |horner: Horner| horner.terms().map(|term| term.0).eq([1]);
        !self.is_scalar() && self.to_horner().is_some_and(is_monic_term)
    }

    /// The value, if it is an ordinary integer.
    pub(crate) fn to_integer(&self) -> Option<Integer> {
        self.as_number()?.to_integer()
    }

    pub(crate) fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Number::is_zero)
    }

    /// Whether it is a coefficient and no more.
    pub(crate) fn is_scalar(&self) -> bool {
        self.generators().is_empty()
    }

    /// The memory that dropping this polynomial would free.
    pub(super) fn unshared_bytes(&self) -> f64 {
        match &self.0 {
            Storage::Number(number) => number.unshared_bytes(),
            Storage::Terms(_, terms) if Arc::strong_count(terms) == 1 => terms.bytes(),
            Storage::Terms(..) => 0.0,
        }
    }

    /// Applies an operation that keeps the list of variables, and raises no generator.
    pub(super) fn map(
        &self,
        budget: &Budget,
        operation: impl FnOnce(&Terms) -> Result<Terms, PolyError>,
    ) -> Result<Self> {
        Self::over(self.generators(), &self.tower(), operation(&self.terms())?, budget)
    }

    pub(crate) fn modulo(&self, modulus: &Modulus, budget: &Budget) -> Result<Self> {
        match (&self.0, self.coefficients()) {
            (_, Coefficients::Residues(own)) if own == *modulus => Ok(self.clone()),
            (Storage::Number(number), _) => {
                if modulus.word().is_none() {
                    budget.check_room(WORKSPACE * number.bits() as f64 / 8.0)?;
                }
                Ok(number.reduced(Some(modulus))?.into())
            }
            (_, own) => {
                own.join(Coefficients::Residues(modulus.clone()), budget)?;
                let terms = self.terms().modulo(modulus, budget)?;
                Self::new(
                    self.generators(),
                    at_generator(terms, self.generators(), budget)?,
                    budget,
                )
            }
        }
    }

    /// With each residue as the integer from 0 to m - 1.
    pub(crate) fn lifted(&self, budget: &Budget) -> Result<Self> {
        match self.coefficients() {
            Coefficients::Rationals | Coefficients::Algebraic(_) => Ok(self.clone()),
            Coefficients::Residues(ref modulus) if let Some(field) = modulus.galois() => {
                self.in_generator(field, budget)
            }
            Coefficients::Residues(_) => self.map(budget, |terms| {
                budget.check_room(terms.bytes())?;
                Ok(terms.numerator())
            }),
        }
    }

    /// Equality in the ring that both lie in.
    pub(crate) fn equals(&self, other: &Self, budget: &Budget) -> Result<bool> {
        if self.is_written_like(other) {
            return Ok(true);
        } else if let (Some(a), Some(b)) =
            (self.to_irrational(budget)?, other.to_irrational(budget)?)
            && a.is_plainly_not(&b, budget)?
        {
            return Ok(false);
        }
        match self.coefficients().join(other.coefficients(), budget)? {
            Coefficients::Rationals => Ok(false),
            Coefficients::Residues(_) | Coefficients::Algebraic(_) => {
                let aligned = Aligned::new([self, other], ALPHABETICAL, budget)?;
                Ok(aligned.terms[0] == aligned.terms[1])
            }
        }
    }

    fn to_irrational(&self, budget: &Budget) -> Result<Option<Algebraic>> {
        if self.tower().is_empty() { Ok(None) } else { self.to_algebraic(budget) }
    }

    pub(crate) fn neg(&self, budget: &Budget) -> Result<Self> {
        self.mul(&Number::word(-1).into(), budget)
    }

    pub(crate) fn add(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Self::sum(&[self.clone(), other.clone()], budget)
    }

    pub(crate) fn sub(&self, other: &Self, budget: &Budget) -> Result<Self> {
        self.add(&other.neg(budget)?, budget)
    }

    pub(crate) fn sum(parts: &[Self], budget: &Budget) -> Result<Self> {
        if let [only] = parts {
            return Ok(only.clone());
        } else if parts.iter().all(|part| part.as_number().is_some()) {
            return Ok(Number::sum(
                &parts.iter().filter_map(Self::as_number).collect_vec(),
                budget,
            )?
            .into());
        }
        let aligned = Aligned::new(parts, ALPHABETICAL, budget)?;
        let parts = aligned.terms.iter().map(|terms| &**terms).collect_vec();
        aligned.polynomial(Terms::sum(parts[0].variables(), &parts, budget)?, budget)
    }

    pub(crate) fn mul(&self, other: &Self, budget: &Budget) -> Result<Self> {
        match (self.as_number(), other.as_number()) {
            (Some(a), Some(b)) => Ok(a.mul_within(b, budget)?.into()),
            (Some(factor), None) => other.scale(factor, budget),
            (None, Some(factor)) => self.scale(factor, budget),
            (None, None) => {
                let aligned = Aligned::new([self, other], ALPHABETICAL, budget)?;
                aligned.reduced(aligned.terms[0].mul(&aligned.terms[1], budget)?, budget)
            }
        }
    }

    pub(super) fn scale(&self, factor: &Number, budget: &Budget) -> Result<Self> {
        match factor.modulus() {
            Some(modulus) => self.modulo(modulus, budget)?,
            None if factor.is_one() => return Ok(self.clone()),
            None => self.clone(),
        }
        .map(budget, |terms| terms.scale(factor, budget))
    }

    pub(crate) fn pow(&self, exponent: &Integer, budget: &Budget) -> Result<Self> {
        match &self.0 {
            Storage::Number(number) => Ok(number.pow(exponent, budget)?.into()),
            Storage::Terms(frame, terms) if !frame.tower.is_empty() && *exponent >= 0 => {
                let power = frame.tower.field(budget).pow(terms, exponent.unsigned_abs_ref())?;
                Self::over(frame.generators.all(), &frame.tower, power, budget)
            }
            Storage::Terms(..) if *exponent < 0 => Err(PolyError::NegativeExponent.into()),
            Storage::Terms(..) => {
                let exponent = u64::try_from(exponent).map_err(|_| PolyError::ExponentLimit)?;
                self.map(budget, |terms| terms.pow(exponent, budget))
            }
        }
    }
}
