//! The normal form of a condition without inequalities: it holds where one of some cases does, and
//! each case says that some polynomials are zero and others are not.

use super::problem::{Atom, Relation};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Modulus;
use crate::math::{Comparison, Polynomial, Symbol};
use itertools::Itertools;

const MOST_CASES: usize = 4096;

/// Polynomials that are to be zero, and others that must not be.
#[derive(Clone, Default)]
pub(crate) struct Equations {
    pub(crate) zero: Vec<Polynomial>,
    pub(crate) nonzero: Vec<Polynomial>,
    /// The roots and absolute values that must be real.
    pub(super) radicals: Vec<Symbol>,
}

impl Equations {
    fn and(mut self, other: &Self) -> Self {
        self.zero.extend_from_slice(&other.zero);
        self.radicals.extend_from_slice(&other.radicals);
        for divisor in &other.nonzero {
            if !self.nonzero.iter().any(|known| known.is_written_like(divisor)) {
                self.nonzero.push(divisor.clone());
            }
        }
        self
    }

    /// In a field, one of two systems holds where each product of an equation from each is zero.
    fn or(&self, other: &Self, budget: &Budget) -> Result<Self> {
        let pairs = self.zero.iter().cartesian_product(&other.zero);
        Ok(Self { zero: pairs.map(|(f, g)| f.mul(g, budget)).try_collect()?, ..Self::default() })
    }

    /// Whether it leaves out some values, and asks nothing else.
    pub(super) fn only_excludes(&self) -> bool {
        self.zero.iter().all(Polynomial::is_zero)
    }
}

struct Splitter<'a> {
    modulus: Option<Modulus>,
    /// Whether a product is zero just where a factor is zero, and so defined.
    can_multiply: bool,
    budget: &'a Budget,
}

impl Splitter<'_> {
    /// The cases in which a relation is defined, and has this truth.
    fn cases(&self, relation: &Relation, truth: bool) -> Result<Vec<Equations>> {
        let (parts, needs_all) = match relation {
            Relation::Atom(atom) => return Ok(vec![self.case(atom, truth)?]),
            Relation::Not(part) => return deep(|| self.cases(part, !truth)),
            Relation::All(parts) => (parts, truth),
            Relation::Any(parts) => (parts, !truth),
        };
        let mut cases = Vec::from_iter(needs_all.then(Equations::default));
        for part in parts {
            self.budget.check()?;
            let more = deep(|| self.cases(part, truth))?;
            if cases.len() * if needs_all { more.len() } else { 1 } > MOST_CASES {
                return Err(Error::limit(format!(
                    "this condition passes the limit of {MOST_CASES} cases"
                )));
            }
            cases = match (needs_all, &more[..]) {
                (true, [only]) => cases.into_iter().map(|case| case.and(only)).collect(),
                (true, _) => {
                    cases.into_iter().cartesian_product(&more).map(|(a, b)| a.and(b)).collect()
                }
                (false, _) => more.into_iter().try_fold(cases, |all, case| self.with(all, case))?,
            };
        }
        Ok(cases)
    }

    fn with(&self, mut cases: Vec<Equations>, case: Equations) -> Result<Vec<Equations>> {
        let merges = |case: &Equations| self.can_multiply && case.nonzero.is_empty();
        match cases.iter_mut().find(|known| merges(known) && merges(&case)) {
            Some(known) => *known = known.or(&case, self.budget)?,
            None => cases.push(case),
        }
        Ok(cases)
    }

    fn case(&self, atom: &Atom, truth: bool) -> Result<Equations> {
        let reduced = |p: &Polynomial| match &self.modulus {
            Some(modulus) => p.modulo(modulus, self.budget),
            None => Ok(p.clone()),
        };
        let numerator = reduced(atom.difference_in_radicals(self.budget)?.parts()[0])?;
        let mut case = Equations {
            zero: Vec::new(),
            radicals: atom.domain.radicals.iter().map(|own| own.variable.clone()).collect(),
            nonzero: atom.domain.nonzero.iter().map(reduced).try_collect()?,
        };
        let is_zero = (atom.comparison != Comparison::NotEqual) == truth;
        if is_zero { &mut case.zero } else { &mut case.nonzero }.push(numerator);
        Ok(case)
    }
}

impl Relation {
    /// `None` if it has an inequality.
    pub(super) fn cases(&self, budget: &Budget) -> Result<Option<Vec<Equations>>> {
        if self.atoms().iter().any(|atom| atom.comparison.is_order()) {
            return Ok(None);
        }
        let modulus = self.modulus();
        let is_field = modulus.as_ref().map_or(Ok(true), |modulus| modulus.is_prime(budget))?;
        let can_multiply = is_field && self.radicals().is_empty();
        Splitter { modulus, can_multiply, budget }.cases(self, true).map(Some)
    }

    /// Its one case, if it has no more.
    pub(crate) fn as_system(&self, budget: &Budget) -> Result<Option<Equations>> {
        Ok(self.cases(budget)?.and_then(|cases| cases.into_iter().exactly_one().ok()))
    }

    /// Whether it has a `not`, or an `or` of which a side leaves values out. Its real solutions are
    /// then told as those of an inequality are.
    pub(super) fn is_logical(&self) -> bool {
        let excludes = |atom: &&Atom| {
            atom.comparison == Comparison::NotEqual || !atom.domain.nonzero.is_empty()
        };
        match self {
            Self::Atom(_) => false,
            Self::Not(_) => true,
            Self::Any(_) if self.atoms().iter().any(excludes) => true,
            Self::All(parts) | Self::Any(parts) => deep(|| parts.iter().any(Self::is_logical)),
        }
    }
}
