//! The choice of the next move, and the moves that do the same to both sides.
//!
//! The *subject* is the unknown, or the one function or power that it is in. It is hidden behind a
//! letter, and brought to one side alone as an unknown would be.

use super::{Case, Move, Mover, Moves};
use crate::base::error::Result;
use crate::math::working::no_method;
use crate::math::working::rules::Goal;
use crate::math::{Comparison, Formula, Function, Math, Symbol, TermSign, Univariate};
use itertools::Itertools;

/// What a term is divided by, and the factors that are left.
fn apart(term: &Formula) -> (Vec<Formula>, Vec<Formula>) {
    term.factors()
        .iter()
        .map(|factor| factor.clone().into_fraction())
        .map(|[above, below]| (below, above))
        .unzip()
}

impl Mover<'_> {
    /// The different parts that hold the unknown and are no sum, product or quotient. A whole power
    /// counts as one only `with_powers`.
    pub(super) fn kernels(self, formula: &Formula, with_powers: bool) -> Vec<Formula> {
        let mut all = Vec::<Formula>::new();
        let is_kernel = match formula {
            _ if !formula.has(self.x) => return all,
            Formula::Power(pair) => {
                pair[1].as_integer().is_none_or(|exponent| with_powers && exponent > 1)
            }
            other => matches!(other, Formula::Value(_) | Formula::Call(..)),
        };
        let found = if is_kernel {
            vec![formula.clone()]
        } else {
            formula.parts().into_iter().flat_map(|part| self.kernels(part, with_powers)).collect()
        };
        found.into_iter().for_each(|own| {
            all.extend(all.iter().all(|known| !known.is_like(&own)).then_some(own))
        });
        all
    }

    /// None if the case is solved.
    pub(super) fn moves(self, case: &Case) -> Moves {
        let whole = case.formula();
        if case.is_final {
            return Ok(Vec::new());
        } else if let Some(split) = self.zero_product(case) {
            return Ok(vec![split]);
        }
        let with_powers = self.kernels(&whole, true);
        let is_undone = |power: &Formula| match power {
            Formula::Power(pair) if let Some(exponent) = pair[1].as_integer() => {
                case.is_equation() && (exponent == 2 || self.is_real)
            }
            _ => true,
        };
        let kernels = if matches!(&with_powers[..], [only] if is_undone(only)) {
            with_powers
        } else {
            self.kernels(&whole, false)
        };
        match &kernels[..] {
            [] => self.simplified(case),
            [subject] => self.towards(subject, case, true),
            _ => {
                let moves = self.simplified(case)?;
                let is_radical = |own: &&Formula| {
                    matches!(own, Formula::Call(Function::Root(_) | Function::Abs, _))
                };
                match kernels.iter().find(is_radical) {
                    _ if !moves.is_empty() => Ok(moves),
                    Some(radical) => self.towards(radical, case, false),
                    None => self.of_several(case, &kernels),
                }
            }
        }
    }

    pub(super) fn simplified(self, case: &Case) -> Moves {
        let lines = self.pen.brief_simplification(Goal::Terms, &case.formula())?;
        Ok(lines.into_iter().map(|(line, reason)| Move::to(Case::of(&line), reason)).collect())
    }

    fn zero_product(self, case: &Case) -> Option<Move> {
        let at = (0..2).find(|&at| case.is_equation() && case.sides[1 - at].is_zero())?;
        let is_zero = |own: &Formula| Case::equation(own.clone(), Formula::ZERO);
        let size = case.sides[at].clone().into_signed().1;
        let bare = |own: &'_ Formula| match own {
            Formula::Power(pair) if pair[1].as_rational().is_some_and(|exponent| exponent > 0) => {
                pair[0].clone()
            }
            _ => own.clone(),
        };
        let factors = size.factors().iter().filter(|own| own.has(self.x)).collect_vec();
        match (&size, &factors[..]) {
            (Formula::Fraction(pair), _) if pair[1].has(self.x) => {
                Some(Move::to([is_zero(&pair[0])], "a fraction is zero only if its numerator is"))
            }
            (_, [only]) if !bare(only).is_like(only) => {
                Some(Move::to([is_zero(&bare(only))], "a power is zero only if its base is"))
            }
            (_, [_, _, ..]) => Some(Move::to(
                factors.iter().map(|own| is_zero(&bare(own))),
                "a product is zero only if a factor is",
            )),
            _ => None,
        }
    }

    /// A subject that is not `alone` has the unknown beside it, which is treated as a number.
    fn towards(self, subject: &Formula, case: &Case, is_alone: bool) -> Moves {
        let is_unknown = subject.as_letter().is_some();
        let letter = if is_unknown { self.x.clone() } else { Symbol::temporary("t") };
        let (hidden, ring) = (
            case.replaced(subject, &letter.clone().into()),
            Univariate { variable: &letter, budget: self.pen.budget },
        );
        let shown = |moves: Vec<Move>| {
            Ok(moves.into_iter().map(|own| own.replaced(&letter.clone().into(), subject)).collect())
        };
        if let Some(cleared) = self.without_fractions(&hidden, &letter)? {
            return shown(vec![cleared]);
        }
        let simplified = if is_alone { self.simplified(&hidden)? } else { Vec::new() };
        if !simplified.is_empty() {
            return shown(simplified);
        }
        let values: Vec<_> = hidden.sides.iter().map(|side| self.pen.value(side)).try_collect()?;
        if !values.iter().all(|side| ring.is_polynomial(side)) {
            return Err(no_method());
        } else if values.iter().any(|side| ring.degree(side) > 1) {
            return if case.is_equation() && is_alone {
                shown(self.of_polynomial(&hidden, ring)?)
            } else {
                Err(no_method())
            };
        }
        match self.isolating(&hidden, &values, ring, is_alone)? {
            Some(next) => shown(vec![next]),
            None if is_unknown => Ok(Vec::new()),
            None if is_alone => match self.pen.simplification(Goal::Tidy, subject)?.pop() {
                Some((plain, _)) if plain.size() < subject.size() => {
                    Ok(vec![Move::to([case.replaced(subject, &plain)], "simplify")])
                }
                _ => self.undone(subject, case),
            },
            None => self.undone(subject, case),
        }
    }

    fn without_fractions(self, case: &Case, letter: &Symbol) -> Result<Option<Move>> {
        let pen = self.pen;
        let terms = case.sides.iter().flat_map(Formula::terms).map(|own| own.1).collect_vec();
        let below = |term: &Formula| pen.value(&Formula::product(apart(term).0));
        let denominators: Vec<_> = terms.iter().map(|term| below(term)).try_collect()?;
        let is_wanted = terms
            .iter()
            .zip(&denominators)
            .any(|(term, own)| term.has(letter) && !own.is_written_like(&Math::ONE));
        let common = pen
            .common_multiple(&denominators)?
            .filter(|own| is_wanted && (case.is_equation() || own.is_scalar()));
        let Some(common) = common else { return Ok(None) };
        let cleared = case.try_map(|side| {
            let term = |(sign, term): (TermSign, &Formula)| {
                let multiplier = pen.factored(&common.div(&below(term)?, pen.budget)?)?;
                let (inner, size) =
                    pen.gathered([multiplier].into_iter().chain(apart(term).1))?.into_signed();
                Ok((sign.times(inner), size))
            };
            side.terms().into_iter().map(term).collect::<Result<_>>().map(Formula::of_terms)
        })?;
        Ok(Some(Move::to(
            [cleared],
            Formula::sentence("multiply every term by {}", [pen.factored(&common)?]),
        )))
    }

    /// The sides with one term taken from each.
    pub(super) fn without(self, case: &Case, term: &Math) -> Result<Move> {
        let pen = self.pen;
        let less = case.try_map(|side| pen.spelled(pen.of(pen.value(side)) - term))?;
        let spelled = pen.spelled(term)?;
        let sides = if case.sides.len() > 2 { "each part" } else { "both sides" };
        let reason = match spelled.terms()[0].0 {
            TermSign::Minus => {
                Formula::sentence("add {} to {}", [pen.spelled(-pen.of(term))?, sides.into()])
            }
            _ => Formula::sentence("subtract {} from {}", [spelled, sides.into()]),
        };
        Ok(Move::to([less], reason))
    }

    pub(super) fn swapped(case: &Case) -> Move {
        let links = case.links.iter().rev().map(|link| link.reversed()).collect();
        Move::to(
            [Case { sides: case.sides.iter().rev().cloned().collect(), links, is_final: false }],
            "swap the sides",
        )
    }

    /// For sides of degree at most 1. `None` if the subject stands alone, or as nearly as it
    /// should.
    fn isolating(
        self,
        case: &Case,
        values: &[Math],
        ring: Univariate,
        is_alone: bool,
    ) -> Result<Option<Move>> {
        let (pen, main) = (self.pen, case.main());
        let (slope, rest) =
            (ring.coefficient(&values[main], 1)?, ring.coefficient(&values[main], 0)?);
        let other = ring.coefficient(&values[main + 1], 1)?;
        if main > 0 && (ring.occurs_in(&values[0]) || !other.is_zero()) {
            return Err(no_method());
        } else if slope.is_zero() {
            return Ok((!other.is_zero()).then(|| Self::swapped(case)));
        } else if !other.is_zero() {
            return self.without(case, &(ring.x() * other).done()?).map(Some);
        } else if !rest.is_zero() {
            return self.without(case, &rest).map(Some);
        }
        let keeps_coefficient = !is_alone
            && (slope.depends_on(self.x) || slope.to_rational().is_some_and(|own| own > 0));
        if slope.is_written_like(&Math::ONE) || keeps_coefficient {
            return Ok(None);
        }
        let mut divided = case.try_map(|side| pen.spelled(pen.of(pen.value(side)) / &slope))?;
        let turns = !case.is_equation()
            && if slope.is_constant() {
                slope.sign(pen.budget)?.is_lt()
            } else {
                return Err(no_method());
            };
        if turns && main > 0 {
            divided.sides.reverse();
            divided.links.reverse();
        } else if turns {
            divided.links = divided.links.into_iter().map(Comparison::reversed).collect();
        }
        let words = if turns {
            "divide by {}, which is negative, and so turn the inequality round"
        } else if main > 0 {
            "divide each part by {}"
        } else {
            "divide both sides by {}"
        };
        Ok(Some(Move::to([divided], Formula::sentence(words, [pen.spelled(&slope)?]))))
    }
}
