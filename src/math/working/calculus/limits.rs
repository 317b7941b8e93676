//! Limits: by substituting, factoring, conjugates, the highest power, and l'Hôpital's rule.

use crate::base::error::Result;
use crate::math::Function::{Abs, Cos, Exp, Ln, Root, Sign, Sin};
use crate::math::formula::Operation;
use crate::math::working::rules::Goal;
use crate::math::working::{Line, Page, Pen, no_method};
use crate::math::{Formula, Math, Point, TermSign, Univariate};
use std::cmp::Ordering;

/// The most times that a limit is changed into another.
const MOST_ROUNDS: usize = 8;

#[derive(Clone, Copy)]
pub(crate) struct Destination<'a> {
    pub(crate) ring: Univariate<'a>,
    pub(crate) point: &'a Point,
    pub(crate) side: Option<Ordering>,
}

/// What a part comes to.
#[derive(Clone, Copy, PartialEq)]
enum Size {
    Zero,
    Finite,
    Infinite,
}

struct Limiter<'a> {
    pen: Pen<'a>,
    to: Destination<'a>,
}

fn line(formula: Formula, reason: &'static str) -> Vec<Line> {
    vec![(formula.flattened(), reason.into())]
}

impl Limiter<'_> {
    fn of(&self, formula: &Formula) -> Result<Point> {
        self.to.ring.limit(&self.pen.value(formula)?, self.to.point, self.to.side)
    }

    /// From one side, since an infinite part may have another sign on the other.
    fn size(&self, formula: &Formula) -> Result<Size> {
        let side = self.to.side.or(self.to.point.finite().map(|_| Ordering::Greater));
        Ok(match self.to.ring.limit(&self.pen.value(formula)?, self.to.point, side)? {
            Point::Finite(value) if self.pen.are_equal(&value, &Math::ZERO)? => Size::Zero,
            Point::Finite(_) => Size::Finite,
            Point::Infinite(_) => Size::Infinite,
        })
    }

    fn pending(&self, of: Formula) -> Result<Formula> {
        Ok(Formula::Pending(
            Operation::Limit(self.to.side),
            vec![of, self.to.ring.variable.clone().into(), self.pen.point(self.to.point)?],
        ))
    }

    fn is_continuous_there(&self, f: &Formula) -> Result<bool> {
        let jumps =
            |part: &Formula| matches!(part, Formula::Call(function, _) if function.can_jump());
        let Some(at) = self.to.point.finite().filter(|_| !f.any(&jumps)) else { return Ok(false) };
        Ok(self.pen.value_at(f, &[(self.to.ring.variable.clone(), at.clone())])?.is_some())
    }

    /// The other sign between two terms, of which one has a square root.
    fn conjugate(&self, sum: &Formula) -> Option<Formula> {
        let is_root = |term: &Formula| {
            term.factors().iter().any(|own| {
                matches!(own, Formula::Call(Root(2), _)) && own.has(self.to.ring.variable)
            })
        };
        let terms = sum.terms();
        let at = terms.iter().position(|own| is_root(own.1)).filter(|_| sum.is_sum())?;
        let turned = |(own, (sign, term)): (usize, (TermSign, &Formula))| {
            (
                if (own == at) == (at == 0) { sign } else { sign.times(TermSign::Minus) },
                term.clone(),
            )
        };
        Some(Formula::Sum(terms.into_iter().enumerate().map(turned).collect()))
    }

    fn by_conjugate(&self, sides: &[Formula; 2]) -> Result<Option<Vec<Line>>> {
        let Some((at, conjugate)) = (0..2).find_map(|at| Some((at, self.conjugate(&sides[at])?)))
        else {
            return Ok(None);
        };
        let mut widened = sides.clone().map(|side| Formula::product([side, conjugate.clone()]));
        let (first, product) =
            (Formula::Fraction(widened.clone().into()), self.pen.value(&widened[at])?);
        if !self.to.ring.is_polynomial(&product) {
            return Ok(None);
        }
        widened[at] = self.pen.spelled(&product)?;
        let mut lines = [
            line(first, "multiply above and below by the conjugate"),
            line(Formula::Fraction(widened.clone().into()), "(a - b)(a + b) = a² - b²"),
        ]
        .concat();
        let other = self.pen.value(&sides[1 - at])?;
        if self.to.ring.is_polynomial(&other) && self.to.point.finite().is_some() {
            let ratio = if at == 0 {
                product.div(&other, self.pen.budget)?
            } else {
                other.div(&product, self.pen.budget)?
            };
            let (sign, size) = self.pen.factored(&ratio)?.into_signed();
            let mut parts = size.into_fraction();
            parts[1 - at] = Formula::product([parts[1 - at].clone(), conjugate]);
            let [above, below] = parts;
            lines.extend(line(above.over(below).signed(sign), "cancel the common factor"));
        }
        Ok(Some(lines))
    }

    /// For a quotient of polynomials at infinity.
    fn by_highest_power(&self, [above, below]: &[Math; 2]) -> Result<Vec<Line>> {
        let power = self.to.ring.power(self.to.ring.degree(below))?;
        let divided = |side: &Math| {
            self.pen.listed(
                self.pen
                    .terms(&self.pen.spelled(side)?)?
                    .iter()
                    .map(|term| term.div(&power, self.pen.budget)),
            )
        };
        let reason = Formula::phrase("divide above and below by ", self.pen.spelled(&power)?);
        Ok(vec![(divided(above)?.over(divided(below)?).flattened(), reason)])
    }

    /// Of what grows like a power at infinity.
    fn leading_term(&self, f: &Math) -> Result<Formula> {
        let (pen, Destination { ring, point, side }) = (self.pen, self.to);
        let limit = |value: crate::math::Calc| {
            ring.limit(&value.done()?, point, side)?.finite().cloned().ok_or_else(no_method)
        };
        let size =
            if matches!(point, Point::Infinite(Ordering::Less)) { -ring.x() } else { ring.x() };
        let power = size.raised(limit(pen.of(f).ln_abs() / size.apply(Ln))?);
        pen.shaped(&(pen.of(limit(pen.of(f) / &power)) * power).done()?)
    }

    fn of_quotient(&self, f: &Formula, sides: &[Formula; 2]) -> Result<Option<Vec<Line>>> {
        let (pen, ring, size) = (self.pen, self.to.ring, self.size(&sides[1])?);
        if size == Size::Finite || self.size(&sides[0])? != size {
            return Ok(None);
        }
        let values = [pen.value(&sides[0])?, pen.value(&sides[1])?];
        if values.iter().all(|side| ring.is_polynomial(side)) && self.to.point.finite().is_none() {
            return self.by_highest_power(&values).map(Some);
        } else if values.iter().all(|side| ring.is_rational(side))
            || !f.any(&|own| matches!(own, Formula::Call(..)))
        {
            let lines = pen.simplification(Goal::OneFraction, f)?;
            if !lines.is_empty() {
                return Ok(Some(lines));
            }
        }
        if size == Size::Zero
            && let Some(lines) = self.by_conjugate(sides)?
        {
            return Ok(Some(lines));
        } else if size == Size::Infinite && !ring.has(&pen.value(f)?, |own| !matches!(own, Root(_)))
        {
            let leading = |side: &Math| self.leading_term(side);
            return Ok(Some(line(
                leading(&values[0])?.over(leading(&values[1])?),
                "only the fastest-growing terms count",
            )));
        }
        let [above, below] = values.map(|side| pen.shaped(&ring.slope(&side)?));
        let reason = if size == Size::Zero {
            "l'Hôpital's rule, for 0/0: differentiate above and below"
        } else {
            "l'Hôpital's rule, for ∞/∞: differentiate above and below"
        };
        let mut lines = line(Formula::Fraction([above?, below?].into()), reason);
        let plain = pen.shaped(&pen.value(&lines[0].0)?)?;
        lines.extend((plain.size() + 2 < lines[0].0.size()).then(|| (plain, "simplify".into())));
        Ok(Some(lines))
    }

    /// The lines to another formula with the same limit, if this one's parts do not tell it.
    fn reshaped(&self, f: &Formula) -> Result<Option<Vec<Line>>> {
        let (pen, x) = (self.pen, self.to.ring.variable);
        let sizes =
            || f.parts().into_iter().map(|part| self.size(part)).collect::<Result<Vec<_>>>();
        if let Some(bars) = f
            .find(&|own| matches!(own, Formula::Call(Abs, _)) && own.has(x))
            .filter(|_| self.to.side.is_some() || self.to.point.finite().is_none())
        {
            let inside = bars.parts()[0].clone();
            let is_negative = self
                .of(&inside.clone().apply(Sign))?
                .finite()
                .and_then(Math::to_integer)
                .is_some_and(|sign| sign < 0);
            let plain =
                f.clone().replaced(bars, &if is_negative { inside.negated() } else { inside });
            return Ok(Some(line(plain, "on this side, what is between the bars has one sign")));
        }
        match f {
            Formula::Fraction(sides) => self.of_quotient(f, sides),
            Formula::Sum(terms) if let [(sign, only)] = &terms[..] => {
                Ok(self.reshaped(only)?.map(|lines| {
                    lines.into_iter().map(|(own, reason)| (own.signed(*sign), reason)).collect()
                }))
            }
            Formula::Sum(_)
                if sizes()?.iter().filter(|own| **own == Size::Infinite).count() > 1 =>
            {
                let value = pen.value(f)?;
                if self.to.ring.is_polynomial(&value) {
                    let leading = pen.spelled(
                        pen.of(self.to.ring.leading(&value))
                            * self.to.ring.power(self.to.ring.degree(&value)),
                    )?;
                    return Ok(Some(line(leading, "only the highest power counts")));
                } else if let Some(lines) = self.by_conjugate(&[f.clone(), Formula::integer(1)])? {
                    return Ok(Some(lines));
                }
                let value = value.in_sines_and_cosines(pen.budget)?;
                let [above, below] = value.parts().map(|part| pen.shaped(&part.clone().into()));
                Ok(Some(line(above?.over(below?), "write it as one fraction")))
            }
            Formula::Product(factors)
                if let sizes = sizes()?
                    && sizes.contains(&Size::Zero)
                    && sizes.contains(&Size::Infinite) =>
            {
                let rank = |own: &Formula| {
                    (
                        own.any(&|part| matches!(part, Formula::Call(Ln, _))),
                        !own.any(&|part| matches!(part, Formula::Call(Exp, _))),
                        own.size(),
                    )
                };
                let moving = (0..factors.len()).filter(|&at| sizes[at] != Size::Finite);
                let mut above = factors.clone();
                let below = above.remove(moving.min_by_key(|&at| rank(&factors[at])).unwrap_or(0));
                Ok(Some(line(
                    Formula::product(above)
                        .over(pen.shaped(&pen.of(pen.value(&below)).pow(-1).done()?)?),
                    "write the product as a quotient",
                )))
            }
            Formula::Power(pair) if pair.iter().all(|part| part.has(x)) => Ok(Some(line(
                Formula::EULER.raised(pair[1].clone().times(pair[0].clone().apply(Ln))),
                "write the power with the base e",
            ))),
            _ => Ok(None),
        }
    }

    /// With each part that has a finite limit replaced by that, if the outermost operation allows
    /// it.
    fn by_parts(&self, f: &Formula) -> Result<Option<Formula>> {
        let mut all = f.clone();
        for part in all.parts_mut() {
            let Point::Finite(limit) = self.of(part)? else { return Ok(None) };
            *part = if part.is_sum() { self.by_parts(part)? } else { None }
                .map_or_else(|| self.pen.shaped(&limit), Ok)?;
        }
        Ok(self
            .pen
            .value_at(&all, &[])?
            .map(|_| all.flattened())
            .filter(|all| !all.has(self.to.ring.variable)))
    }
}

impl Page<'_> {
    pub(in crate::math::working) fn limit(
        &mut self,
        typed: &Formula,
        to: Destination,
        result: &Point,
    ) -> Result<()> {
        let (pen, limiter, mut f) = (self.pen, Limiter { pen: self.pen, to }, typed.clone());
        let (mut is_exponent, x) = (false, Formula::from(to.ring.variable.clone()));
        let outside = |own: Formula, is_exponent: bool| {
            if is_exponent { Formula::EULER.raised(own) } else { own }
        };
        self.start(limiter.pending(f.clone())?);
        for _ in 0..MOST_ROUNDS {
            if limiter.is_continuous_there(&f)?
                && let (Some(at), Some(value)) = (to.point.finite(), result.finite())
            {
                let put =
                    outside(f.clone().replaced(&x, &pen.shaped(at)?), is_exponent).flattened();
                let mut lines = vec![(
                    put.clone(),
                    Formula::phrase(
                        "it is continuous there, so put in ",
                        x.equals(pen.shaped(at)?),
                    ),
                )];
                lines.extend(
                    pen.simplification(Goal::OneFraction, &put)?
                        .pop()
                        .map(|(last, _)| (last, "work it out".into())),
                );
                return self.all_equal(lines, value);
            }
            if limiter.is_squeezed(&f)? {
                self.equal(
                    pen.point(result)?,
                    "the squeeze theorem: one factor stays between -1 and 1, and the rest goes to \
                     0",
                );
                return Ok(());
            }
            let Some(lines) = limiter.reshaped(&f)? else {
                let parts = if result.finite().is_some() && limiter.size(&f)? != Size::Infinite {
                    limiter.by_parts(&f)?
                } else {
                    None
                };
                if let Some((parts, value)) = parts.zip(result.finite()) {
                    self.all_equal(
                        vec![(outside(parts, is_exponent), "take the limit of each part".into())],
                        value,
                    )?;
                    self.equal(pen.point(result)?, "work it out");
                } else {
                    self.equal(pen.point(result)?, limiter.verdict(&f)?);
                }
                return Ok(());
            };
            for (own, reason) in lines {
                let whole = outside(own.clone(), is_exponent);
                if !match (limiter.of(&whole)?, result) {
                    (Point::Finite(a), Point::Finite(b)) => pen.are_equal(&a, b)?,
                    (Point::Infinite(a), Point::Infinite(b)) => a == *b,
                    _ => false,
                } {
                    return Err(no_method());
                }
                self.equal(limiter.pending(whole)?, reason);
                f = own;
            }
            if let Formula::Power(pair) = &f
                && pair[0].is_like(&Formula::EULER)
                && !is_exponent
            {
                (f, is_exponent) = (pair[1].clone(), true);
            }
        }
        Err(no_method())
    }
}

impl Limiter<'_> {
    /// Whether it is a sine or a cosine that oscillates, times something that goes to 0.
    fn is_squeezed(&self, f: &Formula) -> Result<bool> {
        let [above, below] = f.clone().into_signed().1.into_fraction();
        let (waves, others): (Vec<_>, Vec<_>) = above
            .factors()
            .iter()
            .cloned()
            .partition(|own| matches!(own, Formula::Call(Sin | Cos, _)));
        let [wave] = &waves[..] else { return Ok(false) };
        Ok(self.size(wave.parts()[0])? == Size::Infinite
            && self.size(&Formula::product(others).over(below))? == Size::Zero)
    }

    /// Why a formula with a part that is zero or infinite has its limit.
    fn verdict(&self, f: &Formula) -> Result<&'static str> {
        let size = f.clone().into_signed().1;
        Ok(match (&size, self.size(&size)?) {
            (Formula::Fraction(sides), Size::Infinite) if self.size(&sides[1])? == Size::Zero => {
                "the denominator goes to 0, the numerator does not, and the quotient keeps one sign"
            }
            (Formula::Fraction(_), Size::Zero) => {
                "the denominator grows without bound, and the numerator does not"
            }
            (Formula::Fraction(_), Size::Infinite) => {
                "the numerator grows without bound, and the denominator does not"
            }
            (_, Size::Infinite) => "it grows without bound",
            _ => "a standard limit",
        })
    }
}
