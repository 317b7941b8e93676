//! Antidifferences: an S with `S(k + 1) - S(k)` equal to the term.
//!
//! Gosper's algorithm (1978) decides that for a term whose ratio to the one before is a quotient in
//! k. It costs a factorisation and one linear system. Other terms are summed only if they
//! telescope.

use crate::base::error::Result;
use crate::math::Function::*;
use crate::math::calculus::combination::Combination;
use crate::math::functions::Facts;
use crate::math::{Calc, Math, Symbol, Univariate};
use itertools::Itertools;

const MOST_SHIFT: i64 = 100;
const MOST_DEGREE: i64 = 200;

impl Univariate<'_> {
    pub(super) fn shifted(self, f: &Math, by: i64) -> Result<Math> {
        self.put(f, self.x() + by)
    }

    /// That of the next term to this one, if it is a quotient.
    pub(super) fn ratio_of(self, term: &Math) -> Result<Option<Math>> {
        let ratio = self.shifted(term, 1)?.div(term, self.budget)?;
        Ok(self.is_rational(&ratio).then_some(ratio))
    }

    pub(super) fn antidifference(self, term: &Math) -> Result<Option<Math>> {
        let (mut sum, mut others) = (self.of(0), Vec::new());
        for part in self.terms_by_function(term)? {
            match self.ratio_of(&part)?.map(|ratio| self.gosper(&ratio)).transpose()?.flatten() {
                Some(multiple) => sum = sum + self.of(multiple) * part,
                None => others.push(part),
            }
        }
        let rest = Math::sum(&others, self.budget)?;
        let forms = [
            rest.clone(),
            rest.with_products_apart(&Facts::NONE.with_positive([self.variable]), self.budget)?,
            rest.rationalised(Root(2), self.budget)?.tidied(self.budget)?,
        ];
        let found = forms.iter().find_map(|form| self.telescoped(form).transpose()).transpose()?;
        found.map(|found| (sum + found).done()).transpose()
    }

    /// The quotient that times the term is the antidifference.
    fn gosper(self, ratio: &Math) -> Result<Option<Math>> {
        let ([mut a, mut b], mut c) =
            (ratio.parts().map(|part| Math::from(part.clone())), self.of(1));
        let pairs = self.factors_of(&a)?.into_iter().cartesian_product(self.factors_of(&b)?);
        for (p, q) in pairs.filter(|(p, q)| self.degree(p) == self.degree(q)) {
            let second = |f: &Math| {
                self.of(self.coefficient(f, self.degree(f) - 1))
                    / self.leading(f)
                    / self.degree(f) as i64
            };
            let Some(shift) = (second(&p) - second(&q))
                .done()?
                .to_integer()
                .and_then(|n| i64::try_from(&n).ok())
                .filter(|n| (1..=MOST_SHIFT).contains(n))
            else {
                continue;
            };
            let lower = self.shifted(&p, -shift)?;
            while let Some((above, below)) = a.parts()[0]
                .try_div(p.parts()[0], self.budget)?
                .zip(b.parts()[0].try_div(lower.parts()[0], self.budget)?)
            {
                (a, b) = (above.into(), below.into());
                c = (1..=shift).fold(c, |c, back| c * self.shifted(&p, -back));
            }
        }
        let (b, c) = (self.shifted(&b, -1)?, c.done()?);
        let (minus, plus) = (a.sub(&b, self.budget)?, a.add(&b, self.budget)?);
        let mut degree = self.degree(&c) as i64 + 1;
        if self.degree(&plus) > 0 && (minus.is_zero() || self.degree(&minus) < self.degree(&plus)) {
            let special = (self.of(self.coefficient(&minus, self.degree(&plus) - 1)) * -2
                / self.leading(&plus))
            .done()?;
            degree =
                degree.max(special.to_integer().and_then(|n| i64::try_from(&n).ok()).unwrap_or(0));
        }
        let moves = |symbol: &Symbol| symbol == self.variable;
        let mut combination = Combination::new(self, &moves);
        for power in 0..=degree.min(MOST_DEGREE) {
            combination.offer(
                self.x().pow(power).done()?,
                &((self.x() + 1).pow(power) * &a - self.x().pow(power) * &b).done()?,
            )?;
        }
        combination.reaching(&c)?.map(|y| (self.of(y) * b / c).done()).transpose()
    }

    /// Each part that is a shift of another is moved onto that, and nothing must be left.
    fn telescoped(self, term: &Math) -> Result<Option<Math>> {
        let (mut sum, mut left) = (self.of(0), Vec::<(Math, Calc)>::new());
        'parts: for part in self.terms_by_function(term)? {
            for ((base, at), shift) in (0..left.len())
                .cartesian_product((1..=6).flat_map(|n| [n, -n]))
                .map(|(at, shift)| ((left[at].0.clone(), at), shift))
                .collect_vec()
            {
                let ratio = part.div(&self.shifted(&base, shift)?, self.budget)?;
                if !self.occurs_in(&ratio) {
                    let between = (shift.min(0)..shift.max(0))
                        .fold(self.of(0), |sum, step| sum + self.shifted(&base, step));
                    sum = sum + between * &ratio * shift.signum();
                    left[at].1 = &left[at].1 + ratio;
                    continue 'parts;
                }
            }
            left.push((part, self.of(1)));
        }
        let is_gone = left
            .into_iter()
            .try_fold(true, |all, own| own.1.done().map(|multiple| all && multiple.is_zero()))?;
        is_gone.then(|| sum.done()).transpose()
    }
}
