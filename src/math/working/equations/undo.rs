//! Undoing the function or the power that stands alone on one side.

use super::{Case, Move, Mover, Moves};
use crate::base::error::Result;
use crate::math::Comparison::{self, Greater, GreaterOrEqual, Less, LessOrEqual};
use crate::math::Function::*;
use crate::math::working::no_method;
use crate::math::{Formula, Function, Math, TermSign};
use std::cmp::Ordering;

fn either_sign(left: &Formula, right: Formula) -> Vec<Case> {
    let turned = Formula::of_terms(
        right
            .terms()
            .into_iter()
            .map(|(sign, term)| (sign.times(TermSign::Minus), term.clone()))
            .collect(),
    );
    let both = if right.is_zero() { vec![right] } else { vec![right, turned] };
    both.into_iter().map(|side| Case::equation(left.clone(), side)).collect()
}

impl Function {
    /// What an inverse function is the inverse of.
    pub(in crate::math::working) fn undone(self) -> Option<Self> {
        [(Asin, Sin), (Acos, Cos), (Atan, Tan), (Asinh, Sinh), (Acosh, Cosh), (Atanh, Tanh)]
            .into_iter()
            .find_map(|(inverse, function)| (inverse == self).then_some(function))
    }
}

/// The base of a logarithm.
pub(super) fn base_of(logarithm: &Formula) -> Option<Formula> {
    match logarithm {
        Formula::Call(Ln, _) => Some(Formula::EULER),
        Formula::Call(Log, arguments) => {
            Some(arguments.get(1).cloned().unwrap_or(Formula::integer(10)))
        }
        _ => None,
    }
}

impl Mover<'_> {
    /// `None` for what has a letter.
    fn sign(self, value: &Math) -> Result<Option<Ordering>> {
        value.is_constant().then(|| value.sign(self.pen.budget)).transpose()
    }

    pub(super) fn undone(self, subject: &Formula, case: &Case) -> Moves {
        if !case.is_equation() {
            return Ok(vec![self.bounds_undone(subject, case)?]);
        }
        let (pen, [left, right]) = (self.pen, &case.sides[..]) else { return Err(no_method()) };
        let value = pen.value(right)?;
        let to = |inside: &Formula, side: Formula, reason: &'static str| {
            Move::to([Case::equation(inside.clone(), side)], reason)
        };
        let never =
            |link| Ok(vec![Move::never(subject.clone().compared(link, Formula::ZERO), case)]);
        let is_negative =
            || Ok::<_, crate::base::error::Error>(self.sign(&value)? == Some(Ordering::Less));
        Ok(vec![match subject {
            Formula::Call(Root(2) | Abs, _) if left.is_like(subject) && is_negative()? => {
                return never(GreaterOrEqual);
            }
            Formula::Call(Root(index), inside) => {
                let n = Formula::integer(*index as i64);
                let others = left.clone().replaced(subject, &Formula::integer(1));
                let raised = pen.gathered([
                    pen.spelled(pen.of(pen.value(&others)).pow(*index))?,
                    inside[0].clone(),
                ])?;
                to(
                    &raised,
                    right.clone().raised(n),
                    if *index == 2 {
                        "square both sides"
                    } else {
                        "raise both sides to the power that undoes the root"
                    },
                )
            }
            Formula::Call(Abs, inside) => Move::to(
                either_sign(&left.clone().replaced(subject, &inside[0]), right.clone()),
                "what is between the bars can have either sign",
            ),
            Formula::Power(pair) if !pair[1].has(self.x) => {
                return self.without_exponent(pair, case);
            }
            Formula::Power(pair)
                if !pair[0].has(self.x) && self.sign(&value)?.is_some_and(Ordering::is_le) =>
            {
                return never(Greater);
            }
            Formula::Power(pair) if !pair[0].has(self.x) => return self.of_exponentials(case),
            Formula::Call(Ln | Log, inside) if let Some(base) = base_of(subject) => {
                if base.has(self.x) {
                    to(&base.raised(right.clone()), inside[0].clone(), "write it as a power")
                } else {
                    to(&inside[0], base.raised(right.clone()), "write it as a power")
                }
            }
            Formula::Call(function @ (Sec | Csc | Cot), inside) if !value.is_zero() => {
                let reciprocal = if *function == Sec {
                    Cos
                } else if *function == Csc {
                    Sin
                } else {
                    Tan
                };
                to(
                    &inside[0].clone().apply(reciprocal),
                    pen.spelled(pen.of(&value).pow(-1))?,
                    "take reciprocals",
                )
            }
            Formula::Call(Cot, inside) => {
                to(&inside[0].clone().apply(Cos), Formula::ZERO, "the cotangent is cos/sin")
            }
            Formula::Call(function @ (Sin | Cos | Tan), inside) => {
                self.on_circle(*function, &inside[0], &value, case)?
            }
            Formula::Call(inverse, inside) if let Some(function) = inverse.undone() => {
                to(&inside[0], right.clone().apply(function), "undo the inverse function")
            }
            _ => return Err(no_method()),
        }])
    }

    fn without_exponent(self, [base, exponent]: &[Formula; 2], case: &Case) -> Moves {
        let (subject, right) = (&case.sides[0], &case.sides[1]);
        let (pen, value) = (self.pen, self.pen.value(right)?);
        let Some(exponent) = exponent.as_rational() else {
            let reciprocal = pen.spelled(pen.of(pen.value(exponent)).pow(-1))?;
            return Ok(vec![Move::to(
                [Case::equation(base.clone(), right.clone().raised(reciprocal))],
                "raise both sides to the reciprocal power",
            )]);
        };
        let is_even = exponent.numerator_ref().trailing_zeros() > Some(0);
        let is_real =
            self.is_real && (is_even || exponent.denominator_ref().trailing_zeros() > Some(0));
        if is_real && self.sign(&value)? == Some(Ordering::Less) {
            return Ok(vec![Move::never(
                subject.clone().compared(GreaterOrEqual, Formula::ZERO),
                case,
            )]);
        }
        let (root, reason) = match u64::try_from(&exponent) {
            Ok(2) => {
                (right.clone().apply(Root(2)), "take square roots, which can have either sign")
            }
            Ok(3) => (right.clone().apply(Root(3)), "take cube roots"),
            _ => (
                right.clone().raised(pen.number(&(malachite::Rational::from(1) / exponent))),
                "raise both sides to the reciprocal power",
            ),
        };
        Ok(vec![Move::to(
            if is_even {
                either_sign(base, root)
            } else {
                vec![Case::equation(base.clone(), root)]
            },
            reason,
        )])
    }

    fn on_circle(
        self,
        function: Function,
        angle: &Formula,
        value: &Math,
        case: &Case,
    ) -> Result<Move> {
        let (pen, pi) = (self.pen, self.pen.of(Math::pi()));
        if function != Tan
            && self.sign(&(pen.of(value).pow(2) - 1).done()?)? == Some(Ordering::Greater)
        {
            let range = Formula::integer(1)
                .negated()
                .compared(LessOrEqual, angle.clone().apply(function))
                .compared(LessOrEqual, Formula::integer(1));
            return Ok(Move::never(range, case));
        }
        let first = pen.of(value).apply(if function == Sin {
            Asin
        } else if function == Cos {
            Acos
        } else {
            Atan
        });
        let (starts, period) = match function {
            _ if function == Tan || value.is_zero() => (vec![first], pi.clone()),
            _ if pen.of(value).pow(2).done()?.is_written_like(&Math::ONE) => (vec![first], &pi * 2),
            Sin => (vec![first.clone(), &pi - first], &pi * 2),
            _ => (vec![first.clone(), &pi * 2 - first], &pi * 2),
        };
        let mut cases = Vec::new();
        for start in starts {
            let is_below = (&start / &pi).done()?.to_rational().is_some_and(|turns| turns < 0);
            let start = if is_below { start + &period } else { start }.done()?;
            let terms = [Ok(start), (&period * self.n).done()]
                .into_iter()
                .filter(|own| !own.as_ref().is_ok_and(Math::is_zero));
            cases.push(Case::equation(angle.clone(), pen.listed(terms)?));
        }
        Ok(Move::to(
            cases,
            Formula::sentence("from the unit circle, for any integer {}", [self.n.clone().into()]),
        ))
    }

    /// For an inequality: an absolute value, or a function that rises.
    fn bounds_undone(self, subject: &Formula, case: &Case) -> Result<Move> {
        let (pen, main) = (self.pen, case.main());
        // Each bound, and how the subject compares with it.
        let bounds = (0..case.links.len()).map(|at| {
            if at < main {
                (case.links[at].reversed(), &case.sides[0])
            } else {
                (case.links[at], &case.sides[main + 1])
            }
        });
        let is_upper = |link: Comparison| matches!(link, Less | LessOrEqual);
        let (inside, least, mut reason): (_, _, &'static str) = match subject {
            _ if !case.sides[main].is_like(subject) => return Err(no_method()),
            Formula::Call(Abs, inside) if main == 0 => {
                return self.without_bars(subject, &inside[0], case);
            }
            Formula::Call(Root(2), inside) => (
                &inside[0],
                Some(GreaterOrEqual),
                "square it; what is under the root cannot be negative",
            ),
            Formula::Call(Ln | Log, inside) => (
                &inside[0],
                Some(Greater),
                "write it as a power; a logarithm needs a positive number",
            ),
            Formula::Power(pair) if !pair[0].has(self.x) => {
                (&pair[1], None, "take logarithms, which keeps the order")
            }
            _ => return Err(no_method()),
        };
        let (mut lower, mut upper) = (least.map(|link| (link, Formula::ZERO)), None);
        for (link, bound) in bounds {
            let sign = self.sign(&pen.value(bound)?)?.ok_or_else(no_method)?;
            let undone = match subject {
                Formula::Call(Ln | Log, _) if let Some(base) = base_of(subject) => {
                    Some(base.raised(bound.clone()))
                }
                Formula::Power(pair) if sign.is_gt() => Some(
                    pen.spelled(Log.of(&[pen.value(bound)?, pen.value(&pair[0])?], pen.budget))?,
                ),
                Formula::Call(Root(_), _) if sign.is_ge() => {
                    Some(bound.clone().raised(Formula::integer(2)))
                }
                _ => None,
            };
            match undone {
                Some(undone) => {
                    *(if is_upper(link) { &mut upper } else { &mut lower }) = Some((link, undone))
                }
                None if is_upper(link) => {
                    return Ok(Move::never(
                        subject.clone().compared(least.unwrap_or(Greater), Formula::ZERO),
                        case,
                    ));
                }
                None if case.links.len() == 1 => {
                    reason = "a root is never negative, so it need only be defined"
                }
                None => {}
            }
        }
        let case = match (lower, upper) {
            (Some((first, low)), Some((second, high))) => Case {
                sides: vec![low, inside.clone(), high],
                links: vec![first.reversed(), second],
                is_final: false,
            },
            (Some((link, bound)), None) | (None, Some((link, bound))) => {
                Case::new(inside.clone(), link, bound)
            }
            (None, None) => {
                let case =
                    Case { is_final: true, ..Case::new(subject.clone(), Greater, Formula::ZERO) };
                return Ok(Move::to([case], "such a power is always positive"));
            }
        };
        Ok(Move::to([case], reason))
    }

    fn without_bars(self, subject: &Formula, inside: &Formula, case: &Case) -> Result<Move> {
        let (link, bound) = (case.links[0], &case.sides[1]);
        let value = self.pen.value(bound)?;
        let (opposite, is_negative) =
            (self.pen.spelled(-self.pen.of(&value))?, self.sign(&value)? == Some(Ordering::Less));
        let fact =
            Case { is_final: true, ..Case::new(subject.clone(), GreaterOrEqual, Formula::ZERO) };
        Ok(match link {
            Less | LessOrEqual if is_negative => Move::never(fact.formula(), case),
            _ if is_negative => {
                Move::to([fact], "this holds everywhere, and so the inequality does")
            }
            Less | LessOrEqual => {
                let chain = Case {
                    sides: vec![opposite, inside.clone(), bound.clone()],
                    links: vec![link; 2],
                    is_final: false,
                };
                Move::to([chain], "what is between the bars is that close to 0")
            }
            _ => Move::to(
                [
                    Case::new(inside.clone(), link.reversed(), opposite),
                    Case::new(inside.clone(), link, bound.clone()),
                ],
                "what is between the bars is that far from 0, on either side",
            ),
        })
    }
}
