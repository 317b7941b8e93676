//! The cheap rules that all arithmetic applies.
//!
//! Arithmetic takes the generators for independent variables, and these rules then restore what is
//! known of them. Generators of one *family*, such as `e^x` and `e^(x/2)`, become powers of one. A
//! power of a root is lowered by its radicand, and no root is left as a factor below the line.

use super::Function::{self, *};
use crate::base::budget::Budget;
use crate::base::error::{Error, Result};
use crate::kernel::poly::Number;
use crate::math::{Applied, Math, Polynomial, Symbol, calc};
use itertools::Itertools;
use malachite::base::num::arithmetic::traits::{CheckedLcm, Gcd};
use malachite::{Integer, Rational};

/// Members of a family that would be higher powers than this stay apart.
const MOST_MULTIPLE: u32 = 720;

/// With `(f, g, s)`, f² = 1 + s·g².
const PYTHAGOREAN: [(Function, Function, i64); 6] = [
    (Cos, Sin, -1),
    (Sec, Tan, 1),
    (Csc, Cot, 1),
    (Cosh, Sinh, 1),
    (Sech, Tanh, -1),
    (Coth, Csch, 1),
];

type Images = Vec<(Symbol, Math)>;

impl Applied {
    /// The exponent, if this is a power of e or of a positive number.
    pub(in crate::math) fn exponent(&self) -> Option<&Math> {
        match (self.function, &self.arguments[..]) {
            (Exp, [exponent]) => Some(exponent),
            (Power, [base, exponent]) if base.is_constant() => Some(exponent),
            _ => None,
        }
    }

    /// The same function with another last argument, and no rule applied.
    pub(super) fn with_last(&self, last: Math) -> Result<Math> {
        self.function.held([&self.arguments[..self.arguments.len() - 1], &[last]].concat())
    }
}

impl Math {
    pub(in crate::math) fn tidied(mut self, budget: &Budget) -> Result<Self> {
        while self.has_functions() {
            budget.check()?;
            if self.coefficients().modulus().is_some() {
                return Err(no_residue());
            }
            let rules = [
                Self::with_families_united,
                Self::with_powers_lowered,
                Self::deflated,
                Self::with_fewer_squares,
                Self::with_root_cancelled,
            ];
            match rules.iter().find_map(|rule| rule(&self, budget).transpose()) {
                Some(next) => self = next?.also_from(self.origin()),
                None => break,
            }
        }
        Ok(self)
    }

    fn with_families_united(&self, budget: &Budget) -> Result<Option<Self>> {
        let mut images = Images::new();
        let roots = self.functions().filter(|(_, own)| matches!(own.function, Root(_)));
        for family in families(roots.map(|own| Ok((vec![own.1.arguments[0].clone()], own))))? {
            let index_of = |own: &Applied| if let Root(index) = own.function { index } else { 1 };
            let Some(index) =
                family.iter().try_fold(1u64, |all, (_, own)| all.checked_lcm(index_of(own)))
            else {
                continue;
            };
            let root = Root(index).held(family[0].1.arguments.clone())?;
            for (symbol, own) in family {
                images.push((
                    symbol.clone(),
                    root.pow_freely(&(index / index_of(own)).into(), budget)?,
                ));
            }
        }
        let powers = self.functions().filter(|(_, own)| own.exponent().is_some()).collect_vec();
        let key = |own: &Applied| {
            let (base, last) = own.arguments.split_at(own.arguments.len() - 1);
            Ok::<_, Error>([base, &[last[0].split_multiple(budget)?.1]].concat())
        };
        for family in
            families(powers.iter().filter(|_| powers.len() > 1).map(|own| Ok((key(own.1)?, *own))))?
        {
            images.extend(as_powers_of_one(&family, budget)?);
        }
        for (_, members) in &self
            .functions()
            .filter(|(_, own)| {
                matches!(own.function, Power | Factorial) && own.exponent().is_none()
            })
            .chunk_by(|own| own.1.function)
        {
            images.extend(by_recurrence(&members.collect_vec(), budget)?);
        }
        (!images.is_empty()).then(|| self.replaced_freely(&images, budget)).transpose()
    }

    fn with_powers_lowered(&self, budget: &Budget) -> Result<Option<Self>> {
        let [above, below] = self.parts();
        for (symbol, own) in self.functions().rev() {
            let (degree, lowest) =
                (above.degree_in(symbol).max(below.degree_in(symbol)), below.lowest_in(symbol));
            let (index, power) = match (own.function, &own.arguments[..]) {
                _ if degree < 2 && lowest == 0 => continue,
                (Root(index), [radicand]) => (index, radicand.clone()),
                (Abs, [inside]) => (2, inside.pow(&2.into(), budget)?),
                (Power, [base, _]) if base.to_integer().is_some_and(|base| base == -1) => {
                    (2, Self::ONE)
                }
                _ => continue,
            };
            let extra = (index - lowest % index) % index;
            if degree < index && extra == 0 {
                continue;
            }
            let lowered = |part: &Polynomial| {
                let term = |(exponent, coefficient): (u64, Polynomial)| {
                    let (whole, rest) = ((exponent + extra) / index, (exponent + extra) % index);
                    let rest = Polynomial::from(symbol.clone())
                        .pow(&rest.into(), budget)?
                        .mul(&coefficient, budget)?;
                    power.pow_freely(&whole.into(), budget)?.mul_freely(&rest.into(), budget)
                };
                Self::sum_freely(
                    &part
                        .powers_of(symbol, budget)?
                        .into_iter()
                        .map(term)
                        .collect::<Result<Vec<_>>>()?,
                    budget,
                )
            };
            return lowered(above)?.div_freely(&lowered(below)?, budget).map(Some);
        }
        Ok(None)
    }

    /// A factor below the line can divide the numerator by way of a square root's relation. Its
    /// conjugate shows that, and is kept only if it leaves no new divisor.
    fn with_root_cancelled(&self, budget: &Budget) -> Result<Option<Self>> {
        let [above, below] = self.parts();
        for (symbol, own) in self
            .functions()
            .filter(|(symbol, own)| own.function == Root(2) && below.degree_in(symbol) == 1)
        {
            let Some(radicand) = own.arguments[0]
                .as_polynomial()
                .filter(|_| above.term_count() > 1 && self.term_count() <= 200)
            else {
                continue;
            };
            let conjugate = below.coefficient(symbol, 0, budget)?;
            let conjugate = conjugate.add(&conjugate, budget)?.sub(below, budget)?;
            let [top, bottom] = [above, below]
                .map(|part| part.mul(&conjugate, budget)?.with_square_as(symbol, radicand, budget));
            let Some(bottom) = Some(bottom?).filter(|bottom| !bottom.is_zero()) else { continue };
            let value = Self::from(top?).div_freely(&bottom.into(), budget)?;
            if below.try_div(value.parts()[1], budget)?.is_some()
                && value.term_count() <= self.term_count()
            {
                return Ok(Some(value));
            }
        }
        Ok(None)
    }

    /// `(e^x)^2` is the generator `e^(2x)`, unless an odd power is there too.
    fn deflated(&self, budget: &Budget) -> Result<Option<Self>> {
        for (symbol, own) in self
            .functions()
            .filter(|(_, own)| matches!(own.function, Root(_)) || own.exponent().is_some())
        {
            let step_in = |part: &Polynomial| {
                part.generators().binary_search(symbol).map_or(0, |at| part.terms().step_of(at, 0))
            };
            let step = step_in(self.parts()[0]).gcd(step_in(self.parts()[1]));
            let (step, image) = match (own.function, own.exponent()) {
                (Root(index), _) if step.gcd(index) > 1 => {
                    (step.gcd(index), Root(index / step.gcd(index)).held(own.arguments.clone())?)
                }
                (_, Some(exponent)) if step > 1 && !own.is_sign_pattern() => {
                    (step, own.with_last(exponent.mul(&Number::from(step).into(), budget)?)?)
                }
                _ => continue,
            };
            let [above, below] = self
                .parts()
                .map(|part| part.map_exponents_in(symbol, |exponent| exponent / step, budget));
            return Self::from_coprime(above?, below?, budget)?
                .replaced_freely(&[(symbol.clone(), image)], budget)
                .map(Some);
        }
        Ok(None)
    }

    /// `sin(x)^2 + cos(x)^2` and its kin, where using that leaves fewer terms.
    fn with_fewer_squares(&self, budget: &Budget) -> Result<Option<Self>> {
        for (symbol, own) in self.functions() {
            let Some(&(_, partner, sign)) = PYTHAGOREAN.iter().find(|rule| rule.0 == own.function)
            else {
                continue;
            };
            let degree =
                |symbol: &Symbol| self.parts().map(|part| part.degree_in(symbol)).into_iter().max();
            let other = || Symbol::applied(partner, own.arguments.clone());
            let is_low =
                |symbol: &Symbol| degree(symbol).is_some_and(|degree| (2..=64).contains(&degree));
            if !is_low(symbol) || !is_low(&other()) {
                continue;
            }
            let square = |symbol: &Symbol| {
                calc(Self::from(symbol.clone()).pow_freely(&2.into(), budget), budget)
            };
            for (symbol, image) in
                [(symbol, square(&other()) * sign + 1), (&other(), (square(symbol) - 1) * sign)]
            {
                let image = image.done()?;
                let [above, below] = self.parts().map(|part| {
                    let reduced = part.with_square_as(symbol, image.parts()[0], budget)?;
                    Ok::<_, Error>(if reduced.term_count() < part.term_count() {
                        reduced
                    } else {
                        part.clone()
                    })
                });
                let (above, below) = (above?, below?);
                if above.term_count() + below.term_count()
                    < self.parts().map(Polynomial::term_count).iter().sum::<usize>()
                {
                    return Self::from(above).div_freely(&below.into(), budget).map(Some);
                }
            }
        }
        Ok(None)
    }
}

impl Applied {
    /// `(-1)^n`.
    pub(in crate::math) fn is_sign_pattern(&self) -> bool {
        self.function == Power && self.arguments[0].to_integer().is_some_and(|base| base == -1)
    }

    /// Whether it is real only where its argument is an integer.
    pub(in crate::math) fn is_discrete(&self) -> bool {
        self.function == Factorial || self.is_sign_pattern()
    }
}

impl Polynomial {
    /// With no square of a symbol left. The image of that square does not hold the symbol.
    pub(in crate::math) fn with_square_as(
        &self,
        symbol: &Symbol,
        image: &Self,
        budget: &Budget,
    ) -> Result<Self> {
        let term = |(exponent, coefficient): (u64, Self)| {
            let odd = Self::from(symbol.clone()).pow(&(exponent % 2).into(), budget)?;
            image.pow(&(exponent / 2).into(), budget)?.mul(&coefficient.mul(&odd, budget)?, budget)
        };
        Self::sum(
            &self.powers_of(symbol, budget)?.into_iter().map(term).collect::<Result<Vec<_>>>()?,
            budget,
        )
    }
}

pub(crate) fn no_residue() -> Error {
    Error::new("the value of a function such as `sin` or `sqrt` has no residue")
}

type Member<'a> = (&'a Symbol, &'a Applied);

/// The groups of two or more that have keys which are written alike.
fn families<'a>(
    keyed: impl Iterator<Item = Result<(Vec<Math>, Member<'a>)>>,
) -> Result<Vec<Vec<Member<'a>>>> {
    let order = |a: &[Math], b: &[Math]| {
        a.iter()
            .zip(b)
            .fold(a.len().cmp(&b.len()), |order, (a, b)| order.then_with(|| a.cmp_written(b)))
    };
    let mut keyed: Vec<_> = keyed.try_collect()?;
    keyed.sort_by(|a, b| order(&a.0, &b.0));
    let groups = keyed.chunk_by(|a, b| order(&a.0, &b.0).is_eq()).filter(|group| group.len() > 1);
    Ok(groups.map(|group| group.iter().map(|own| own.1).collect()).collect())
}

fn as_powers_of_one(family: &[Member], budget: &Budget) -> Result<Images> {
    let (mut unit, mut multiples, mut direction) = (Rational::from(0), Vec::new(), Math::ONE);
    for (_, own) in family {
        let multiple;
        (multiple, direction) = own.exponent().unwrap_or(&Math::ONE).split_multiple(budget)?;
        unit = unit.gcd(&multiple);
        multiples.push(multiple);
        if multiples[0] > &unit * Rational::from(MOST_MULTIPLE) {
            return Ok(Images::new());
        }
    }
    if multiples.iter().any(|multiple| *multiple > &unit * Rational::from(MOST_MULTIPLE)) {
        return Ok(Images::new());
    }
    let base = family[0].1.with_last((calc(direction, budget) * &unit).done()?)?;
    let image = |((symbol, _), multiple): (&Member, Rational)| {
        Ok((
            (*symbol).clone(),
            base.pow_freely(&(multiple / &unit).into_numerator().into(), budget)?,
        ))
    };
    family.iter().zip(multiples).map(image).collect()
}

/// `(n + 1)!` by `n!`, and `x^(n + 1)` or `x^(2n)` by `x^n`. That is lawful only since both are
/// there.
fn by_recurrence(members: &[Member], budget: &Budget) -> Result<Option<(Symbol, Math)>> {
    let small = |value: Math| value.to_integer().filter(|n| *n > 0 && *n <= MOST_MULTIPLE);
    for ((symbol, high), (lower, low)) in
        members.iter().cartesian_product(members).filter(|(a, b)| a.0 != b.0)
    {
        budget.check()?;
        let lower = Math::from((*lower).clone());
        let image = match (&high.arguments[..], &low.arguments[..]) {
            ([top], [bottom]) if let Some(gap) = small(top.sub(bottom, budget)?) => {
                let factors =
                    (0..).take_while(|&k: &i64| gap > k).map(|k| (calc(top, budget) - k).done());
                lower.mul_freely(&Math::product(factors, budget)?, budget)?
            }
            ([base, top], [other, bottom]) if base.is_written_like(other) => {
                match small(top.sub(bottom, budget)?) {
                    Some(gap) => lower.mul_freely(&base.pow(&gap, budget)?, budget)?,
                    None if let Some(times) = small(top.div_freely(bottom, budget)?) => {
                        lower.pow_freely(&times, budget)?
                    }
                    None if top.add(bottom, budget)?.is_zero()
                        && **symbol > lower.generators()[0] =>
                    {
                        lower.pow_freely(&Integer::from(-1), budget)?
                    }
                    None => continue,
                }
            }
            _ => continue,
        };
        return Ok(Some(((*symbol).clone(), image)));
    }
    Ok(None)
}
