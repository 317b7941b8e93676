//! Polynomials modulo an ideal with finitely many zeros, as a vector space.
//!
//! Its basis is the monomials that no leading monomial divides. A polynomial is in the ideal if its
//! vector is zero, so linear algebra finds those of any wanted form. Doing that for the monomials
//! in ascending order gives the basis for that order (Faugère, Gianni, Lazard and Mora, 1993).
//!
//! Those monomials of the basis are called *standard*. With D of them and n variables, a change of
//! order takes about n·D³ operations.

use super::f4::Basis;
use super::matrix::{Eliminator, Matrix, Sources, Sparse};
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
pub(super) type Form<R> = Vec<(usize, <R as Ring>::Element)>;

pub(super) struct ResidueRing<'a, R: Residues> {
    field: &'a R,
    /// For each variable, its product with each monomial of the basis. The first of those is 1.
    products: Vec<Vec<Sparse<R::Element>>>,
    budget: &'a Budget,
}

impl<'a, R: Residues> ResidueRing<'a, R> {
    /// The basis has dimension 0, in at least one variable.
    pub(super) fn new(
        field: &'a R,
        basis: &Basis<R>,
        table: &mut Monomials,
        budget: &'a Budget,
    ) -> Result<Self> {
        let variables: Vec<Id> =
            (0..table.variables()).map(|at| table.variable(at, budget)).try_collect()?;
        let minimal = basis.iter().map(Sorted::leading).zip(0..).collect_vec();
        let (mut standard, mut places) =
            (vec![Monomials::ONE], FxHashMap::from_iter([(Monomials::ONE, 0)]));
        let (mut others, one) = (Vec::new(), basis.len());
        while let Some(&monomial) = standard.get(others.len() / variables.len()) {
            budget.check_room(2.0 * (standard.len() as f64).powi(2) * field.bytes(&field.one()))?;
            for &variable in &variables {
                let product = table.product(monomial, variable, budget)?;
                others.push((product, one));
                if !minimal.iter().any(|&(leading, _)| table.divides(leading, product))
                    && !places.contains_key(&product)
                {
                    places.insert(product, standard.len() as u32);
                    standard.push(product);
                }
            }
        }
        let polynomials = &[
            basis,
            &[Sorted { monomials: vec![Monomials::ONE], coefficients: vec![field.one()] }][..],
        ]
        .concat();
        let matrix = Matrix::new(
            Sources { polynomials, minimal: &minimal, halves: &[], others: &others },
            table,
            budget,
        )?;
        let (mut eliminator, mut products) =
            (Eliminator::new(field, &matrix, budget), vec![Vec::new(); variables.len()]);
        for (at, row) in matrix.rows.iter().enumerate() {
            let (columns, entries) = eliminator.reduce(&row.columns, row.coefficients, 0)?;
            let columns =
                columns.iter().map(|&column| places[&matrix.monomials[column as usize]]).collect();
            products[at % variables.len()].push((columns, entries));
        }
        Ok(Self { field, products, budget })
    }

    /// The number of zeros, counted with their multiplicities.
    pub(super) fn size(&self) -> usize {
        self.products[0].len()
    }

    pub(super) fn one(&self) -> Vector<R> {
        let mut one = vec![R::Element::default(); self.size()];
        one[0] = self.field.one();
        one
    }

    pub(super) fn variable(&self, index: usize) -> Form<R> {
        vec![(index, self.field.one())]
    }

    pub(super) fn times(&self, form: &Form<R>, vector: &Vector<R>) -> Vector<R> {
        let (field, mut sums) = (self.field, vec![R::Sum::default(); self.size()]);
        for (variable, weight) in form {
            for ((places, entries), c) in
                self.products[*variable].iter().zip(vector).filter(|(_, c)| !field.is_zero(c))
            {
                let factor = field.mul(c, weight);
                places.iter().zip(entries).for_each(|(&at, entry)| {
                    field.accumulate(&mut sums[at as usize], entry, &factor)
                });
            }
        }
        sums.iter_mut().map(|sum| field.drain(sum)).collect()
    }

    /// The monic polynomial of least degree that a form is a root of, and the span of its powers.
    pub(super) fn minimal_polynomial(&self, form: &Form<R>) -> Result<(Dense<R>, Span<'a, R>)> {
        let (mut span, mut power) = (Span::new(self.field), self.one());
        loop {
            if let Some(mut lower) = span.add(&power, self.budget)? {
                lower.push(self.field.one());
                return Ok((lower, span));
            }
            power = self.times(form, &power);
        }
    }

    /// The reduced basis in the order of another table, descending.
    pub(super) fn basis_in(&self, table: &mut Monomials) -> Result<Basis<R>> {
        let (field, budget, mut span) = (self.field, self.budget, Span::new(self.field));
        let (mut standard, mut basis) = (Vec::<(Id, Vector<R>)>::new(), Basis::<R>::new());
        // Each monomial to try, with the standard one and the variable that it is the product of.
        let mut pending = vec![(Monomials::ONE, None::<(usize, usize)>)];
        while let Some((monomial, factors)) = pending.pop() {
            if basis.iter().any(|f| table.divides(f.leading(), monomial)) {
                continue;
            }
            let vector = factors.map_or_else(
                || self.one(),
                |(at, variable)| self.times(&self.variable(variable), &standard[at].1),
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
