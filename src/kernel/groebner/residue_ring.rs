//! Polynomials modulo an ideal with finitely many zeros, as a vector space.
//!
//! Its basis is the monomials that no leading monomial divides. A polynomial is in the ideal if its
//! vector is zero, so linear algebra finds those of any wanted form. Doing that for the monomials
//! in ascending order gives the basis for that order (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! Those monomials of the basis are called *standard*. With D of them and n variables, a change of
//! order takes about n·D³ operations.

use super::elimination::Eliminator;
use super::f4::Basis;
use super::matrix::{Matrix, Sources, Sparse};
use super::monomials::{Id, Monomials};
use super::sorted::Sorted;
use crate::base::budget::Budget;
use crate::kernel::Span;
use crate::kernel::poly::Result;
use crate::kernel::poly::dense::Dense;
use crate::kernel::poly::ring::{Residues, Ring};
use itertools::Itertools;
use rustc_hash::FxHashMap;

/// The dimension of the set of zeros: the most variables that no leading monomial lies within.
/// The ideal is not the whole ring.
pub(super) fn dimension<E>(
    basis: &[Sorted<E>],
    table: &Monomials,
    budget: &Budget,
) -> Result<usize> {
    let occurring = |f: &Sorted<E>| {
        table.exponents(f.leading()).iter().positions(|&exponent| exponent > 0).collect_vec()
    };
    // Each entry is the sets that no chosen variable meets yet, and how many have been chosen.
    let (mut pending, mut fewest) =
        (vec![(basis.iter().map(occurring).unique().collect_vec(), 0)], table.variables());
    while let Some((mut sets, chosen)) = pending.pop() {
        budget.check()?;
        match sets.iter().min_by_key(|set| set.len()).cloned() {
            None => fewest = fewest.min(chosen),
            Some(smallest) if chosen + 1 < fewest => {
                for variable in smallest {
                    pending.push((
                        sets.iter().filter(|set| !set.contains(&variable)).cloned().collect(),
                        chosen + 1,
                    ));
                    sets.iter_mut().for_each(|set| set.retain(|&other| other != variable));
                }
            }
            Some(_) => {}
        }
    }
    Ok(table.variables() - fewest)
}

type Vector<R> = Vec<<R as Ring>::Element>;
/// A linear form: variables with their weights.
pub(super) type LinearForm<R> = Vec<(usize, <R as Ring>::Element)>;

/// A vector counts as dense if one entry in so many is not zero.
const DENSE_SPACING: usize = 8;

/// Where the vector of a monomial comes from.
#[derive(Clone, Copy)]
enum Place {
    Standard(u32),
    /// A row of the matrix.
    Row(usize),
}

/// All of a [`ResidueRing`] that depends only on which terms the basis has.
pub(super) struct Staircase {
    terms: Vec<Vec<Id>>,
    /// Its rows are monomials: multiples of a 1 that follows the basis.
    matrix: Matrix,
    /// For each column that is a standard monomial, its place among them.
    standard: Vec<u32>,
    size: usize,
    variables: Vec<Place>,
    /// For each variable, its product with each standard monomial, if those were asked for.
    products: Vec<Vec<Place>>,
}

fn with_one<E: Clone>(basis: &[Sorted<E>], one: Vec<E>) -> Vec<Sorted<E>> {
    [basis, &[Sorted { monomials: vec![Monomials::ONE], coefficients: one }]].concat()
}

impl Staircase {
    /// The basis has dimension 0, in at least one variable. Only the `factors` can be multiplied
    /// by.
    pub(super) fn new<E>(
        basis: &[Sorted<E>],
        factors: impl IntoIterator<Item = usize>,
        table: &mut Monomials,
        budget: &Budget,
    ) -> Result<Self> {
        let variables: Vec<Id> =
            (0..table.variables()).map(|at| table.variable(at, budget)).try_collect()?;
        let minimal = basis.iter().map(Sorted::leading).zip(0..).collect_vec();
        let (mut standard, mut next) = (vec![Monomials::ONE], 0);
        let mut places = FxHashMap::from_iter([(Monomials::ONE, Place::Standard(0))]);
        while let Some(&monomial) = standard.get(next) {
            budget.check_room(16.0 * (standard.len() as f64).powi(2))?;
            for &variable in &variables {
                let product = table.product(monomial, variable, budget)?;
                if !places.contains_key(&product)
                    && !minimal.iter().any(|&(leading, _)| table.divides(leading, product))
                {
                    places.insert(product, Place::Standard(standard.len() as u32));
                    standard.push(product);
                }
            }
            next += 1;
        }
        let mut others = Vec::new();
        let mut place = |monomial: Id| {
            *places.entry(monomial).or_insert_with(|| {
                others.push((monomial, basis.len()));
                Place::Row(others.len() - 1)
            })
        };
        let mut products = vec![Vec::new(); variables.len()];
        for at in factors {
            for &monomial in &standard {
                products[at].push(place(table.product(monomial, variables[at], budget)?));
            }
        }
        let variables = variables.into_iter().map(place).collect();
        let terms = basis.iter().map(|f| f.monomials.clone()).collect_vec();
        let bare =
            |own: &Vec<Id>| Sorted::<()> { monomials: own.clone(), coefficients: Vec::new() };
        let polynomials = &with_one(&terms.iter().map(bare).collect_vec(), Vec::new());
        let sources = Sources { polynomials, minimal: &minimal, halves: &[], others: &others };
        let matrix = Matrix::new(sources, table, budget)?;
        let number = |monomial| match places.get(monomial) {
            Some(&Place::Standard(at)) => at,
            _ => u32::MAX,
        };
        let (size, standard) = (standard.len(), matrix.monomials.iter().map(number).collect());
        Ok(Self { terms, matrix, standard, size, variables, products })
    }

    pub(super) fn fits<E>(&self, basis: &[Sorted<E>]) -> bool {
        basis.iter().map(|f| &f.monomials).eq(&self.terms)
    }

    pub(super) fn multiplies_by(&self, variable: usize) -> bool {
        !self.products[variable].is_empty()
    }
}

pub(super) struct ResidueRing<'a, R: Residues> {
    field: &'a R,
    staircase: &'a Staircase,
    /// The vector of each row of the staircase.
    rows: Vec<Sparse<R::Element>>,
    budget: &'a Budget,
}

/// The product of a form with one standard monomial.
enum Product<E> {
    Sparse(Vec<(usize, E)>),
    Dense(Vec<E>),
}

impl<'a, R: Residues> ResidueRing<'a, R> {
    pub(super) fn new(
        field: &'a R,
        basis: &Basis<R>,
        staircase: &'a Staircase,
        budget: &'a Budget,
    ) -> Result<Self> {
        budget.check_room(3.0 * (staircase.size as f64).powi(2) * field.bytes(&field.one()))?;
        let (matrix, polynomials) = (&staircase.matrix, &with_one(basis, vec![field.one()]));
        let mut rows = Eliminator { field, matrix, polynomials, budget }.remainders(0)?;
        for column in rows.iter_mut().flat_map(|row| &mut row.0) {
            *column = staircase.standard[*column as usize];
        }
        Ok(Self { field, staircase, rows, budget })
    }

    /// The number of zeros, counted with their multiplicities.
    pub(super) fn size(&self) -> usize {
        self.staircase.size
    }

    /// The vector of a sum of multiples of monomials.
    fn sum(&self, terms: impl IntoIterator<Item = (Place, R::Element)>) -> Vector<R> {
        let (field, mut vector) = (self.field, vec![R::Element::default(); self.size()]);
        for (place, weight) in terms {
            match place {
                Place::Standard(at) => field.add_assign(&mut vector[at as usize], &weight),
                Place::Row(row) => {
                    for (&at, entry) in self.rows[row].0.iter().zip(&self.rows[row].1) {
                        field.add_assign(&mut vector[at as usize], &field.mul(entry, &weight));
                    }
                }
            }
        }
        vector
    }

    fn one(&self) -> Vector<R> {
        self.sum([(Place::Standard(0), self.field.one())])
    }

    pub(super) fn coordinate(&self, index: usize) -> Vector<R> {
        self.sum([(self.staircase.variables[index], self.field.one())])
    }

    pub(super) fn variable(&self, index: usize) -> LinearForm<R> {
        vec![(index, self.field.one())]
    }

    fn products(&self, form: &LinearForm<R>) -> Result<Vec<Product<R::Element>>> {
        let product = |monomial: usize| {
            self.budget.check_room(self.size() as f64 * self.field.bytes(&self.field.one()))?;
            let places = &self.staircase.products;
            let vector = self.sum(form.iter().map(|(at, c)| (places[*at][monomial], c.clone())));
            let is_term = |entry: &R::Element| !self.field.is_zero(entry);
            Ok(
                match DENSE_SPACING * vector.iter().filter(|own| is_term(own)).count()
                    > vector.len()
                {
                    true => Product::Dense(vector),
                    false => Product::Sparse(
                        vector.into_iter().enumerate().filter(|own| is_term(&own.1)).collect(),
                    ),
                },
            )
        };
        (0..self.size()).map(product).collect()
    }

    fn times(&self, products: &[Product<R::Element>], vector: &Vector<R>) -> Vector<R> {
        let (field, mut sum) = (self.field, vec![R::Element::default(); self.size()]);
        for (product, c) in products.iter().zip(vector).filter(|(_, c)| !field.is_zero(c)) {
            match product {
                Product::Dense(row) => field.sub_scaled(&mut sum, row, &field.neg(c)),
                Product::Sparse(terms) => terms
                    .iter()
                    .for_each(|(at, entry)| field.add_assign(&mut sum[*at], &field.mul(entry, c))),
            }
        }
        sum
    }

    /// The monic polynomial of least degree that a form is a root of, and the span of its powers.
    pub(super) fn minimal_polynomial(
        &self,
        form: &LinearForm<R>,
    ) -> Result<(Dense<R>, Span<'a, R>)> {
        let (products, mut span, mut power) =
            (self.products(form)?, Span::new(self.field), self.one());
        loop {
            if let Some(mut lower) = span.add(&power, self.budget)? {
                lower.push(self.field.one());
                return Ok((lower, span));
            }
            power = self.times(&products, &power);
        }
    }

    /// The reduced basis in the order of another table, descending.
    pub(super) fn basis_in(&self, table: &mut Monomials) -> Result<Basis<R>> {
        let (field, budget, mut span) = (self.field, self.budget, Span::new(self.field));
        let (mut standard, mut basis) = (Vec::<(Id, Vector<R>)>::new(), Basis::<R>::new());
        let products = (0..table.variables()).map(|at| self.products(&self.variable(at)));
        let products: Vec<_> = products.try_collect()?;
        // Each monomial to try, with the standard one and the variable that it is the product of.
        let mut pending = vec![(Monomials::ONE, None::<(usize, usize)>)];
        while let Some((monomial, factors)) = pending.pop() {
            if basis.iter().any(|f| table.divides(f.leading(), monomial)) {
                continue;
            }
            let vector = factors.map_or_else(
                || self.one(),
                |(at, variable)| self.times(&products[variable], &standard[at].1),
            );
            if let Some(multiples) = span.add(&vector, budget)? {
                let terms = standard
                    .iter()
                    .map(|entry| entry.0)
                    .zip(multiples)
                    .filter(|term| !field.is_zero(&term.1));
                basis.push(Sorted::new(terms.chain([(monomial, field.one())]).collect(), table));
                continue;
            }
            for index in 0..table.variables() {
                let variable = table.variable(index, budget)?;
                let next = table.product(monomial, variable, budget)?;
                if let Err(gap) = pending.binary_search_by(|entry| table.compare(next, entry.0)) {
                    pending.insert(gap, (next, Some((standard.len(), index))));
                }
            }
            standard.push((monomial, vector));
        }
        basis.reverse();
        Ok(basis)
    }
}
