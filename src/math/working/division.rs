//! The working of a division, an evaluation or a gcd, done by the methods taught at school.

use super::{Block, Working};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::ring::Integers;
use crate::kernel::poly::{Domain, Number, PolyError, Terms, monomial_quotient};
use crate::math::{
    Aligned, Coefficients, Formula, Math, Origin, Polynomial, Symbol, VariableOrder,
    divide_integers,
};
use malachite::base::num::logic::traits::SignificantBits;

/// The most terms in a line, steps, and bits in a number that are worth showing.
const MOST_TERMS: u64 = 40;
const MOST_STEPS: usize = 100;
const MOST_BITS: u64 = 330;

#[derive(Debug)]
pub(crate) struct LongDivision {
    pub(crate) variables: Vec<Symbol>,
    pub(crate) division: Division,
    /// What each step subtracts, and what that leaves.
    pub(crate) steps: Vec<[Terms; 2]>,
}

/// A layout, if there is one, and the divisions that it comes to.
type Worked = (Option<Block>, Vec<Division>);

#[derive(Clone, Debug)]
pub(crate) struct Division {
    pub(crate) dividend: Terms,
    pub(crate) divisor: Terms,
    pub(crate) quotient: Terms,
    pub(crate) remainder: Terms,
}

fn too_big() -> Error {
    Error::limit("this is too big to show step by step").with_hint(format!(
        "the limit is {MOST_TERMS} terms, {MOST_STEPS} steps and numbers of 100 digits; leave out \
         `:steps`"
    ))
}

fn check_size(p: &Terms) -> Result<()> {
    let columns = if p.variables() == 1 { p.degree(0) + 1 } else { p.len() as u64 };
    let bits = p.max_bits().max(p.domain().denominator().significant_bits());
    if columns > MOST_TERMS || bits > MOST_BITS { Err(too_big()) } else { Ok(()) }
}

impl Division {
    /// Two integers divide as integers if `whole` is set.
    fn new(dividend: Terms, divisor: Terms, whole: bool, budget: &Budget) -> Result<Self> {
        [&dividend, &divisor].into_iter().try_for_each(check_size)?;
        let (quotient, remainder) =
            match [&dividend, &divisor].map(|p| p.leading_coefficient().to_integer()) {
                [Some(a), Some(b)] if whole => {
                    divide_integers(a, b, budget)?.map(|part| Terms::constant(0, &part)).into()
                }
                _ => dividend.div_rem(&divisor, budget)?,
            };
        Ok(Self { dividend, divisor, quotient, remainder })
    }
}

fn long_division([f, g]: [&Terms; 2], variables: &[Symbol], budget: &Budget) -> Result<Worked> {
    let (f, g) = f.unify(g)?;
    let (mut rest, divisor) = (f.into_owned(), g.into_owned());
    if rest.variables() == 0 {
        return Ok((None, vec![Division::new(rest, divisor, true, budget)?]));
    } else if divisor.is_zero() {
        return Err(PolyError::DivisionByZero.into());
    }
    [&rest, &divisor].into_iter().try_for_each(check_size)?;
    let (dividend, mut quotient, mut steps) = (rest.clone(), rest.zero(), Vec::new());
    let leading: Vec<u64> = divisor.exponents(0).collect();
    let lowered =
        |rest: &Terms, term| monomial_quotient(&rest.exponents(term).collect::<Vec<_>>(), &leading);
    while let Some((term, powers)) =
        (0..rest.len()).find_map(|term| Some((term, lowered(&rest, term)?)))
    {
        let digit = Terms::monomial(
            rest.variables(),
            &rest.coefficient(term).div(&divisor.leading_coefficient())?,
            &powers,
        );
        let product = digit.mul(&divisor, budget)?;
        (rest, quotient) = (rest.sub(&product, budget)?, quotient.add(&digit, budget)?);
        check_size(&rest)?;
        steps.push([product, rest.clone()]);
        if steps.len() > MOST_STEPS {
            return Err(too_big());
        }
    }
    let division = Division { dividend, divisor, quotient, remainder: rest };
    let layout = LongDivision { variables: variables.to_vec(), division: division.clone(), steps };
    Ok((Some(Block::LongDivision(layout.into())), vec![division]))
}

/// `f` is in one variable.
fn horner_table(f: &Terms, point: &Number, budget: &Budget) -> Result<Worked> {
    let f = f.reduced(point.modulus())?.into_owned();
    let point = point.reduced(f.domain().modulus())?;
    let divisor = Terms::from_dense(vec![0.into(), 1.into()], Domain::INTEGERS)
        .sub(&Terms::constant(1, &point), budget)?;
    let division = Division::new(f, divisor, false, budget)?;
    let mut numerators = division.dividend.to_dense(&Integers, budget)?;
    numerators.resize_with(numerators.len().max(1), Default::default);
    let mut rows: [Vec<Number>; 3] = Default::default();
    for coefficient in numerators.into_iter().rev().map(|n| division.dividend.domain().number(n)) {
        let carried = rows[2].last().unwrap_or(&Number::ZERO).mul(&point)?;
        let sum = coefficient.add(&carried)?;
        check_size(&Terms::constant(0, &sum))?;
        rows.iter_mut().zip([coefficient, carried, sum]).for_each(|(row, entry)| row.push(entry));
    }
    let mut rows = rows.map(|row| row.into_iter().map(Formula::from).collect::<Vec<_>>());
    rows[1][0] = Formula::NOTHING;
    Ok((Some(Block::Horner { point: point.into(), rows }), vec![division]))
}

/// Both are in at most one variable.
fn euclid(f: &Terms, g: &Terms, budget: &Budget) -> Result<Worked> {
    let (f, g) = f.unify(g)?;
    let (mut f, mut g, mut divisions) = (f.into_owned(), g.into_owned(), Vec::new());
    let whole = f.variables() == 0;
    while !g.is_zero() {
        let division = Division::new(f, g, whole, budget)?;
        (f, g) = (division.divisor.clone(), division.remainder.clone());
        divisions.push(division);
        if divisions.len() > MOST_STEPS {
            return Err(too_big());
        }
    }
    Ok((None, divisions))
}

impl Working {
    /// The long division of `f` by `g`.
    pub(crate) fn division(
        f: &Math,
        g: &Math,
        order: &VariableOrder,
        budget: &Budget,
    ) -> Result<Self> {
        Self::of_pair(f, g, order, budget, long_division)
    }

    /// Euclid's remainders.
    pub(crate) fn gcd(f: &Math, g: &Math, order: &VariableOrder, budget: &Budget) -> Result<Self> {
        Self::of_pair(f, g, order, budget, |[f, g], _, budget| match f.variables() {
            0 | 1 => euclid(f, g, budget),
            _ => Err(Error::new("Euclid's remainders need one variable, and this has several")),
        })
    }

    /// Horner's table.
    pub(crate) fn evaluation(f: &Math, point: &Math, budget: &Budget) -> Result<Self> {
        let p = f.clone().into_polynomial()?;
        let (Some(horner), Some(number)) = (p.to_horner(), point.as_number()) else {
            return Err(Error::new(
                "Horner's table needs a polynomial in one variable with rational coefficients, \
                 and a rational to evaluate it at",
            ));
        };
        let worked = horner_table(horner.storage(), number, budget)?;
        Self::of_divisions(worked, &[p.first_variable()], f.origin().and(point.origin()), budget)
    }

    fn of_divisions(
        (layout, divisions): Worked,
        variables: &[Symbol],
        origin: Origin,
        budget: &Budget,
    ) -> Result<Self> {
        let mut blocks = Vec::from_iter(layout);
        for Division { dividend, divisor, quotient, remainder } in divisions {
            let named = |terms| Polynomial::new(variables, terms, budget).map(Math::from);
            blocks.push(Block::Division(
                [named(dividend)?, named(quotient)?, named(divisor)?, named(remainder)?].into(),
            ));
        }
        if blocks.is_empty() {
            blocks.push(Block::Step(
                Formula::words("the second is zero, so there is nothing to divide"),
                Formula::NOTHING,
            ));
        }
        Ok(Self {
            blocks,
            variable: variables.first().filter(|_| !variables.is_sorted()).cloned(),
            modulus: None,
            origin,
        })
    }

    fn of_pair(
        f: &Math,
        g: &Math,
        order: &VariableOrder,
        budget: &Budget,
        work: fn([&Terms; 2], &[Symbol], &Budget) -> Result<Worked>,
    ) -> Result<Self> {
        let pair = [f.clone().into_polynomial()?, g.clone().into_polynomial()?];
        let aligned = Aligned::new(&pair, order, budget)?;
        let working = match aligned.coefficients {
            Coefficients::Algebraic(_) => {
                return Err(Error::new(
                    "`:steps` shows this working only for rational coefficients and residues",
                ));
            }
            Coefficients::Rationals | Coefficients::Residues(_) => {
                work([&aligned.terms[0], &aligned.terms[1]], &aligned.variables, budget)?
            }
        };
        Self::of_divisions(working, &aligned.variables, f.origin().and(g.origin()), budget)
    }
}
