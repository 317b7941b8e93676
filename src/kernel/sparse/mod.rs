//! Zippel's sparse interpolation (1979), which finds polynomials in many variables from images in
//! two.
//!
//! The unknowns start as polynomials in the first variable, with the others at a random anchor,
//! and gain one variable at a time. Terms that are missing at the anchor are taken to be missing
//! everywhere, so the work follows the number of terms and the caller must verify the result.
//!
//! The *anchor* is one value for each variable. Each new variable takes as many images in two
//! variables as the most terms that go with one power of the first.

mod progressions;
mod vandermonde;

use super::multimodular::PRIME_BITS;
use crate::base::budget::Budget;
use crate::kernel::poly::dense::{self, Dense};
use crate::kernel::poly::ring::{Residues, Ring};
use crate::kernel::poly::size::log2;
use crate::kernel::poly::{Domain, Modulus, Number, Result, Terms, is_prime};
use itertools::{Itertools, izip};
use malachite::Natural;
use malachite::base::num::basic::traits::One;
use progressions::Progressions;
use std::borrow::Cow;

/// For each power of the second variable, a polynomial in the first. Rows may end in zeros.
pub(super) type Bivariate<R> = Vec<Dense<R>>;

/// Terms with the exponents of the variables found so far, grouped by the first of them.
type Unknown<R> = Vec<Vec<(Vec<u64>, <R as Ring>::Element)>>;

pub(super) fn at_second<R: Ring>(ring: &R, rows: &[Dense<R>], point: &R::Element) -> Dense<R> {
    let mut value = vec![R::Element::default(); rows.iter().map(Vec::len).max().unwrap_or(0)];
    let mut factor = ring.neg(&ring.one());
    for row in rows {
        ring.sub_scaled(&mut value, row, &factor);
        factor = ring.mul(&factor, point);
    }
    dense::trimmed(value)
}

/// A prime to work modulo, for inputs over Z. The first fits a word, and later ones grow until
/// they exceed any coefficient of any factor.
pub(super) fn prime_for(attempt: u32, inputs: &[&Terms], budget: &Budget) -> Result<Modulus> {
    let height = inputs.iter().map(|input| input.max_bits()).max().unwrap_or(0);
    let degrees: f64 = inputs[0].degrees().iter().map(|&degree| degree as f64).sum();
    // By Mignotte's bound, a factor has at most the bits of the input and one more for each degree.
    // Scaling it by the leading coefficient adds the input's bits again, and 128 allow for the
    // numbers of terms.
    let enough = (2.0 * height as f64 + degrees + 128.0) as u64;
    let bits = match attempt {
        0 if height < 80 => PRIME_BITS.into(),
        0 => 62,
        _ => ((height / 2).max(62) << attempt.min(20)).min(enough),
    };
    let mut candidate = (Natural::ONE << bits) + Natural::from(2 * (u64::from(attempt) << 20) + 1);
    while !is_prime(&candidate, budget)? {
        candidate += Natural::from(2u32);
    }
    Modulus::new(candidate)
}

/// The degree of an extension of a finite field in which a random point is seldom unlucky. Each is
/// tried twice, and is coprime to the last, since an irreducible polynomial splits in a few.
pub(super) fn extension_degree(modulus: &Modulus, attempt: u32) -> usize {
    const FIRST_BITS: f64 = 13.9;
    (FIRST_BITS / log2(&modulus.size())).ceil() as usize + attempt as usize / 2
}

/// Evaluates `$body` with `$field` bound to the field of a modulus, or to a large enough extension
/// of it.
macro_rules! with_large_field {
    ($modulus:expr, $attempt:expr, $budget:expr, |$field:ident| $body:expr) => {
        match ($crate::kernel::sparse::extension_degree($modulus, $attempt), $modulus.word()) {
            (1, _) => $crate::kernel::poly::ring::with_residues!($modulus, |$field| $body),
            (degree, _)
                if let Some(tables) =
                    $crate::kernel::poly::Zech::of_degree($modulus, degree, $budget)? =>
            {
                let $field = &*tables;
                $body
            }
            (degree, Some(base)) => {
                let $field = &$crate::kernel::poly::Extension::of_degree(*base, degree, $budget)?;
                $body
            }
            (degree, None) => {
                let $field =
                    &$crate::kernel::poly::Extension::of_degree($modulus.clone(), degree, $budget)?;
                $body
            }
        }
    };
}
pub(super) use with_large_field;

/// Indexes, held as plain integers, as elements of a field, unless they are from an extension of
/// it.
pub(super) fn in_field(indexes: &Terms, field: &Modulus) -> Option<Terms> {
    let size = field.size();
    let elements = || {
        indexes.with_numerators(
            indexes.numerators().map(Cow::into_owned),
            Domain::Residues(field.clone()),
        )
    };
    indexes.numerators().all(|index| *index < size).then(elements)
}

/// Residues, held as plain integers, moved to their least magnitudes.
pub(super) fn balanced(residues: &Terms, prime: &Modulus) -> Terms {
    residues.with_numerators(
        residues.numerators().map(|n| prime.balance(n.into_owned())),
        Domain::INTEGERS,
    )
}

pub(super) struct Interpolation<'a, R: Residues> {
    pub(super) field: &'a R,
    /// The known polynomials, from whose images those of the unknowns follow.
    pub(super) inputs: &'a [&'a Terms],
    /// A value for each variable. That of the first is not used.
    pub(super) anchor: Vec<R::Element>,
    pub(super) budget: &'a Budget,
}

impl<R: Residues> Interpolation<'_, R> {
    /// An input as a polynomial in the first variable.
    pub(super) fn at_anchor(&self, input: &Terms) -> Result<Dense<R>> {
        let mut terms = self.progressions(input, 1, &[])?;
        Ok(at_second(self.field, &terms.next_image(self.field), &self.anchor[1]))
    }

    /// `lift` gets the inputs' images in the first variable and one other, the unknowns' images
    /// where that other is at the anchor, and its value there. It returns the unknowns' images in
    /// both. The results have plain integers for coefficients. `None` is an unlucky choice.
    pub(super) fn run(
        &self,
        first_images: Vec<Dense<R>>,
        source: &mut fastrand::Rng,
        mut lift: impl FnMut(
            &[Bivariate<R>],
            Vec<Dense<R>>,
            &R::Element,
        ) -> Result<Option<Vec<Bivariate<R>>>>,
    ) -> Result<Option<Vec<Terms>>> {
        let field = self.field;
        let start = |(exponent, c): (u64, R::Element)| {
            Vec::from_iter((!field.is_zero(&c)).then(|| (vec![exponent], c)))
        };
        let mut unknowns: Vec<Unknown<R>> =
            first_images.into_iter().map(|image| (0..).zip(image).map(start).collect()).collect();
        for variable in 1..self.anchor.len() {
            self.budget.report("interpolating", Some(variable as f64 / self.anchor.len() as f64));
            let Some(base) = self.separating_base(&unknowns, variable, source) else {
                return Ok(None);
            };
            let mut inputs: Vec<_> = self
                .inputs
                .iter()
                .map(|input| self.progressions(input, variable, &base))
                .try_collect()?;
            let mut known = unknowns
                .iter()
                .map(|unknown| self.known_progressions(unknown, &base))
                .collect_vec();
            let mut samples: Vec<Vec<Bivariate<R>>> = Vec::new();
            let needed = unknowns.iter().flatten().map(Vec::len).max().unwrap_or(0);
            for _ in 0..needed {
                self.budget.check()?;
                let images = inputs.iter_mut().map(|terms| terms.next_image(field)).collect_vec();
                let flat = |terms: &mut Progressions<R>| terms.next_image(field).concat();
                let Some(lifted) =
                    lift(&images, known.iter_mut().map(flat).collect(), &self.anchor[variable])?
                else {
                    return Ok(None);
                };
                let cells: usize = lifted.iter().flatten().map(Vec::len).sum();
                self.budget.check_room((needed * cells) as f64 * field.bytes(&base[0]))?;
                samples.push(lifted);
            }
            for (index, unknown) in unknowns.iter_mut().enumerate() {
                let samples = samples.iter().map(|sample| &sample[index]).collect_vec();
                let Some(extended) = self.extend(unknown, &samples, &base)? else {
                    return Ok(None);
                };
                *unknown = extended;
            }
        }
        let to_terms = |unknown: Unknown<R>| {
            let terms = unknown
                .into_iter()
                .flatten()
                .map(|(exponents, c)| (Number::from(field.index(c)), exponents));
            Terms::from_terms(self.anchor.len(), &terms.collect_vec(), self.budget)
        };
        unknowns.into_iter().map(to_terms).try_collect().map(Some)
    }

    /// A point at which the known terms with one power of the first variable all differ. If random
    /// ones keep failing, the terms are many for the field, and powers of one element are tried:
    /// those are sure to differ while the box of exponents is smaller than its order.
    fn separating_base(
        &self,
        unknowns: &[Unknown<R>],
        count: usize,
        source: &mut fastrand::Rng,
    ) -> Option<Vec<R::Element>> {
        const TRIES: usize = 3;
        let (field, groups) = (self.field, || unknowns.iter().flatten());
        let side = |at: usize| groups().flatten().map(|term| term.0[at]).max().unwrap_or(0) + 1;
        let candidate = |round: usize| {
            let mut base = (0..count).map(|_| field.random(source)).collect_vec();
            for at in (2..count).filter(|_| round >= TRIES) {
                base[at] = field.pow(&base[at - 1], side(at - 1) + source.u64(..2));
            }
            base
        };
        let separates = |base: &Vec<R::Element>| {
            let node = |term: &(Vec<u64>, _)| self.ratio(term.0.iter().copied().enumerate(), base);
            groups().all(|terms| {
                terms.iter().map(node).sorted_unstable().dedup().count() == terms.len()
            })
        };
        (0..2 * TRIES).map(candidate).find(separates)
    }

    /// The value of a monomial without its first variable.
    fn ratio(
        &self,
        powers: impl IntoIterator<Item = (usize, u64)>,
        point: &[R::Element],
    ) -> R::Element {
        let field = self.field;
        let later = powers.into_iter().filter(|&(variable, exponent)| variable > 0 && exponent > 0);
        later.fold(field.one(), |product, (variable, exponent)| {
            field.mul(&product, &field.pow(&point[variable], exponent))
        })
    }

    /// An input's terms, with the variables before `free` at powers of `base` and those after it
    /// at the anchor.
    fn progressions(
        &self,
        input: &Terms,
        free: usize,
        base: &[R::Element],
    ) -> Result<Progressions<R>> {
        let cells = (input.degree(0) as f64 + 1.0) * (input.degree(free) as f64 + 1.0);
        self.budget
            .check_room(4.0 * (cells + input.len() as f64) * self.field.bytes(&self.anchor[1]))?;
        let field = self.field;
        let mut values: Dense<R> = input.numerators().map(|n| field.element(&n)).collect();
        let mut ratios = vec![field.one(); input.len()];
        for variable in (1..input.variables()).filter(|&variable| variable != free) {
            self.budget.check()?;
            let (products, point) = if variable < free {
                (&mut ratios, &base[variable])
            } else {
                (&mut values, &self.anchor[variable])
            };
            let tabled = input.degree(variable).min(input.len() as u64) as usize + 1;
            let powers =
                std::iter::successors(Some(field.one()), |power| Some(field.mul(power, point)))
                    .take(tabled)
                    .collect_vec();
            for (product, exponent) in products.iter_mut().zip(input.exponents_of(variable)) {
                *product = match powers.get(exponent as usize) {
                    Some(power) => field.mul(product, power),
                    None => field.mul(product, &field.pow(point, exponent)),
                };
            }
        }
        let places = input.exponents_of(free).zip(input.exponents_of(0));
        Ok(Progressions::new(field, izip!(places, values, ratios)))
    }

    fn known_progressions(&self, unknown: &Unknown<R>, base: &[R::Element]) -> Progressions<R> {
        let progression = |(exponents, value): &(Vec<u64>, R::Element)| {
            let ratio = self.ratio(exponents.iter().copied().enumerate(), base);
            ((0, exponents[0]), value.clone(), ratio)
        };
        Progressions::new(self.field, unknown.iter().flatten().map(progression))
    }

    /// Solves for each known term's coefficients of the powers of the new variable.
    fn extend(
        &self,
        unknown: &Unknown<R>,
        samples: &[&Bivariate<R>],
        base: &[R::Element],
    ) -> Result<Option<Unknown<R>>> {
        let rows = samples.iter().map(|sample| sample.len()).max().unwrap_or(0);
        let mut extended = Vec::new();
        for (column, terms) in unknown.iter().enumerate() {
            let nodes = terms
                .iter()
                .map(|term| self.ratio(term.0.iter().copied().enumerate(), base))
                .collect_vec();
            let cell = |sample: &Bivariate<R>, row: usize| {
                sample.get(row).and_then(|row| row.get(column)).cloned().unwrap_or_default()
            };
            let sums = (0..rows)
                .map(|row| samples.iter().map(|sample| cell(sample, row)).collect_vec())
                .collect_vec();
            let Some(solutions) = vandermonde::solve(self.field, &nodes, &sums, self.budget)?
            else {
                return Ok(None);
            };
            let mut group = Vec::new();
            for ((exponents, _), coefficients) in terms.iter().zip(solutions) {
                let present = (0..).zip(coefficients).filter(|(_, c)| !self.field.is_zero(c));
                group.extend(
                    present.map(|(exponent, c)| ([&exponents[..], &[exponent]].concat(), c)),
                );
            }
            extended.push(group);
        }
        Ok(Some(extended))
    }
}
