//! Characteristic and minimal polynomials, eigenvectors, and Jordan's form.
//!
//! Eigenvectors are the null space of A - λ, for each root λ of the characteristic polynomial.
//! Jordan's chains come from the null spaces of its powers, at one elimination for each.

use super::formulas::cleaned;
use super::storage::Kind;
use super::{Cell, Matrix};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::sort::try_sort;
use crate::kernel::linear::{characteristic, integer_characteristic};
use crate::kernel::poly::Number;
use crate::kernel::poly::ring::{Ring, with_residues};
use crate::math::calculus::Assumed;
use crate::math::functions::undecided;
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::{Math, Polynomial, Symbol, Univariate, VariableOrder, calc};
use itertools::Itertools;
use malachite::Integer;

/// The coefficients ascend.
fn with_coefficients(
    coefficients: impl IntoIterator<Item = Math>,
    variable: &Symbol,
    budget: &Budget,
) -> Result<Math> {
    let ring = Univariate { variable, budget };
    let terms = coefficients
        .into_iter()
        .zip(0..)
        .map(|(c, exponent)| c.mul(&ring.power(exponent)?, budget));
    Math::sum(&terms.collect::<Result<Vec<_>>>()?, budget)
}

impl Matrix {
    /// The variable is in no entry.
    pub(crate) fn characteristic(&self, variable: &Symbol, budget: &Budget) -> Result<Math> {
        self.side()?;
        if let Some(modulus) = self.composite_modulus(budget)? {
            return self.lifted(budget)?.characteristic(variable, budget)?.modulo(&modulus, budget);
        }
        let coefficients: Vec<Math> = match self.kind() {
            Kind::Fractions(all, _) => {
                let (square, denominator) = all.over_one(budget)?;
                let (mut whole, denominator) =
                    (integer_characteristic(&square, budget)?, Number::from(denominator));
                let scaled = |(n, power): (Integer, usize)| {
                    Ok::<_, Error>(
                        Number::from(n).div(&denominator.pow(&power.into(), budget)?)?.into(),
                    )
                };
                whole.drain(..).zip((0..=square.height()).rev()).map(scaled).try_collect()?
            }
            Kind::Residues(modulus) => with_residues!(&modulus, |field| {
                let found = characteristic(
                    field,
                    self.residues(field, &modulus, budget)?.into_owned(),
                    budget,
                )?;
                found.into_iter().map(|c| modulus.number(field.index(c)).into()).collect()
            }),
            Kind::Formulas => {
                let shifted = self.neg(budget)?.shifted(&variable.clone().into(), budget)?;
                let whole = super::formulas::determinant(shifted.formulas(budget)?, budget)?;
                let coefficient = |exponent| {
                    cleaned(Univariate { variable, budget }.coefficient(&whole, exponent)?, budget)
                };
                (0..=self.height() as u64).map(coefficient).try_collect()?
            }
        };
        Ok(with_coefficients(coefficients, variable, budget)?.also_from(self.decimal_origin()))
    }

    /// It is the characteristic one if that has no repeated factor, and otherwise the first
    /// dependence among the powers.
    pub(crate) fn minimal(
        &self,
        variable: &Symbol,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Math> {
        let size = self.side()?;
        self.require_field(budget)?;
        if self.is_packed() {
            let whole = self.characteristic(variable, budget)?;
            if whole.parts()[0].repeated_part(variable, budget)?.is_scalar() {
                return Ok(whole);
            }
        }
        let flat = |power: &Self| {
            power.arranged([size * size, 1], budget, |at, _| Cell::At(at / size, at % size))
        };
        let mut power = self.unit(budget)?;
        let mut columns = flat(&power)?;
        loop {
            for _ in 0..columns.width().min(size + 1 - columns.width()) {
                power = power.mul(self, budget)?;
                columns = columns.beside(&flat(&power)?, budget)?;
            }
            let mut own = assumed.clone();
            let relations = columns.nullspace(&mut own, budget)?;
            if relations.height() > 0 {
                *assumed = own;
                return with_coefficients(relations.row(0), variable, budget);
            }
        }
    }

    /// The different ones, each with its multiplicity. Modulo a prime, those in the field.
    pub(crate) fn eigenvalues(&self, budget: &Budget) -> Result<Vec<(Math, usize)>> {
        self.require_field(budget)?;
        let variable = &Symbol::temporary("x");
        let (whole, mut found) =
            (self.characteristic(variable, budget)?, Vec::<(Math, usize)>::new());
        let f = whole.parts()[0];
        if f.generators().len() <= 1 {
            return numbers(f, whole.origin(), budget);
        }
        for (factor, times) in
            Math::from(f.clone()).factor(&[], &VariableOrder::ALPHABETICAL, budget)?.factors
        {
            for value in roots_of_irreducible(&factor, variable, budget)? {
                let is_same = |known: &(Math, usize)| known.0.equals(&value, budget);
                match found
                    .iter()
                    .map(is_same)
                    .process_results(|mut all| all.position(|is_same| is_same))?
                {
                    Some(at) => found[at].1 += times as usize,
                    None => found.push((value.also_from(whole.origin()), times as usize)),
                }
            }
        }
        if found
            .iter()
            .map(|(value, _)| Ok::<_, Error>(value.is_constant() && value.is_real(budget)?))
            .process_results(|mut all| all.all(|is| is))?
        {
            found = try_sort(found, &|a: &(Math, usize), b| a.0.compare(&b.0, budget))?;
        }
        Ok(found)
    }

    /// As rows.
    pub(crate) fn eigenvectors(
        &self,
        value: &Math,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Self> {
        self.shifted(&value.neg(budget)?, budget)?.nullspace(assumed, budget)
    }

    /// P and J. The blocks follow the eigenvalues, and the largest of each comes first.
    pub(crate) fn jordan(&self, assumed: &mut Assumed, budget: &Budget) -> Result<[Self; 2]> {
        let (size, values) = (self.side()?, self.eigenvalues(budget)?);
        if values.iter().map(|(_, times)| times).sum::<usize>() < size {
            return Err(Error::new(
                "this matrix has no Jordan form in its field, since some eigenvalues lie outside \
                 it",
            )
            .with_hint("`factor(charpoly(A))` shows the degrees that a larger field needs"));
        }
        // Each column of P, with its eigenvalue and whether a block starts at it.
        let mut columns = Vec::new();
        for (value, times) in &values {
            for chain in
                self.shifted(&value.neg(budget)?, budget)?.chains(*times, assumed, budget)?
            {
                columns.extend(
                    chain
                        .into_iter()
                        .rev()
                        .enumerate()
                        .map(|(at, vector)| (vector, value, at == 0)),
                );
            }
        }
        let block = |i: usize, j: usize| {
            Ok(match &columns[j] {
                (_, value, _) if i == j => (*value).clone(),
                (_, _, false) if i + 1 == j => Math::ONE,
                _ => Math::ZERO,
            })
        };
        let basis =
            Self::from_fn([size; 2], budget, |i, j| cleaned(columns[j].0.entry(i, 0), budget))?;
        Ok([basis, Self::from_fn([size; 2], budget, block)?])
    }

    /// Columns v, N·v, N²·v and so on, until one is sent to zero. Together the chains are a basis
    /// of all that powers of this N send to zero, which has the given dimension.
    fn chains(
        &self,
        dimension: usize,
        assumed: &mut Assumed,
        budget: &Budget,
    ) -> Result<Vec<Vec<Self>>> {
        let (mut kernels, mut power) = (vec![self.columns(&[], budget)?], self.clone());
        loop {
            let kernel = power.nullspace(assumed, budget)?.transposed(budget)?;
            if kernel.width() <= kernels[kernels.len() - 1].width() || kernel.width() > dimension {
                return Err(undecided("which of the eigenvalues are equal"));
            }
            kernels.push(kernel);
            if kernels[kernels.len() - 1].width() == dimension {
                break;
            }
            power = power.mul(self, budget)?;
        }
        let mut chains = Vec::<Vec<Self>>::new();
        for (kernel, below) in kernels.iter().rev().tuple_windows() {
            let mut known = below.clone();
            for chain in &mut chains {
                let next = self.mul(&chain[chain.len() - 1], budget)?;
                known = known.beside(&next, budget)?;
                chain.push(next);
            }
            let pivots = match known.width() {
                0 => (0..kernel.width()).collect(),
                _ => known.beside(kernel, budget)?.row_reduced(assumed, budget)?.pivots,
            };
            for new in pivots.into_iter().filter_map(|pivot| pivot.checked_sub(known.width())) {
                chains.push(vec![kernel.columns(&[new], budget)?]);
            }
        }
        Ok(chains)
    }
}

fn numbers(
    f: &Polynomial,
    origin: crate::math::Origin,
    budget: &Budget,
) -> Result<Vec<(Math, usize)>> {
    let roots = if f.is_scalar() { Vec::new() } else { f.roots(DEFAULT_DIGITS, budget)? };
    roots
        .iter()
        .map(|root| Ok((Math::new(root.value(budget)?, origin), root.multiplicity as usize)))
        .collect()
}

/// It may have parameters and functions in its coefficients.
fn roots_of_irreducible(f: &Polynomial, variable: &Symbol, budget: &Budget) -> Result<Vec<Math>> {
    let coefficient =
        |exponent| calc(f.coefficient(variable, exponent, budget).map(Math::from), budget);
    match f.degree_in(variable) {
        0 => Ok(Vec::new()),
        _ if f.generators().len() == 1 => {
            Ok(numbers(f, Default::default(), budget)?.into_iter().map(|root| root.0).collect())
        }
        1 => Ok(vec![(-coefficient(0) / coefficient(1)).done()?]),
        2 if f.coefficients().modulus().is_none() => {
            let reach =
                either_root(&cleaned(f.discriminant(variable, budget)?.into(), budget)?, budget)?;
            [-1, 1]
                .into_iter()
                .map(|sign| {
                    ((calc(&reach, budget) * sign - coefficient(1)) / (coefficient(2) * 2)).done()
                })
                .collect()
        }
        degree => Err(Error::new(format!(
            "these eigenvalues are out of reach: they are the roots of a polynomial of degree \
             {degree} whose coefficients are not plain numbers"
        ))
        .with_hint("`charpoly(A)` gives it")),
    }
}

/// A square root up to its sign, so that squares come out with no `abs`.
fn either_root(square: &Math, budget: &Budget) -> Result<Math> {
    if square.is_constant() {
        return calc(square, budget).sqrt().done();
    }
    let mut outside = calc(1, budget);
    for (factor, times) in square.factor(&[], &VariableOrder::ALPHABETICAL, budget)?.factors {
        outside = outside * calc(Math::from(factor), budget).pow(times / 2);
    }
    ((calc(square, budget) / outside.pow(2)).sqrt() * outside).done()
}
