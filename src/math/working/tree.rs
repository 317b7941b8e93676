//! The parts of a formula that is spelled out, and ways to put it together again.

use crate::base::stack::deep;
use crate::math::{Formula, Function, Math, Symbol, TermSign};
use malachite::{Integer, Rational};
use std::convert::Infallible;

impl TermSign {
    pub(super) fn times(self, other: Self) -> Self {
        match (self, other) {
            (Self::Either, _) | (_, Self::Either) => Self::Either,
            _ if self == other => Self::Plus,
            _ => Self::Minus,
        }
    }
}

impl Formula {
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match self {
            Self::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Self::Product(parts)
            | Self::Call(_, parts)
            | Self::Joined(_, parts)
            | Self::Pending(_, parts)
            | Self::List(parts) => parts.iter().collect(),
            Self::Fraction(pair) | Self::Power(pair) => pair.iter().collect(),
            Self::Degrees(angle) => vec![angle],
            Self::Compare(first, links) => {
                [&**first].into_iter().chain(links.iter().map(|link| &link.1)).collect()
            }
            Self::Value(_) | Self::Words(_) | Self::Sign(_) | Self::Infinity => Vec::new(),
        }
    }

    pub(super) fn parts_mut(&mut self) -> Vec<&mut Self> {
        match self {
            Self::Sum(terms) => terms.iter_mut().map(|(_, term)| term).collect(),
            Self::Product(parts)
            | Self::Call(_, parts)
            | Self::Joined(_, parts)
            | Self::Pending(_, parts)
            | Self::List(parts) => parts.iter_mut().collect(),
            Self::Fraction(pair) | Self::Power(pair) => pair.iter_mut().collect(),
            Self::Degrees(angle) => vec![angle],
            Self::Compare(first, links) => {
                [&mut **first].into_iter().chain(links.iter_mut().map(|link| &mut link.1)).collect()
            }
            Self::Value(_) | Self::Words(_) | Self::Sign(_) | Self::Infinity => Vec::new(),
        }
    }

    pub(super) fn try_map<E>(
        mut self,
        mut change: impl FnMut(Self) -> Result<Self, E>,
    ) -> Result<Self, E> {
        for part in self.parts_mut() {
            *part = change(std::mem::replace(part, Self::ZERO))?;
        }
        Ok(self)
    }

    fn map(self, mut change: impl FnMut(Self) -> Self) -> Self {
        let Ok(changed) = self.try_map(|part| Ok::<_, Infallible>(deep(|| change(part))));
        changed
    }

    /// Whether both are written alike.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        let has_same_top = match (self, other) {
            (Self::Value(a), Self::Value(b)) => a.is_written_like(b),
            (Self::Sum(a), Self::Sum(b)) => a.iter().map(|own| own.0).eq(b.iter().map(|own| own.0)),
            (Self::Call(a, _), Self::Call(b, _)) => a == b,
            (Self::Pending(a, _), Self::Pending(b, _)) => a == b,
            (Self::Compare(_, a), Self::Compare(_, b)) => {
                a.iter().map(|own| own.0).eq(b.iter().map(|own| own.0))
            }
            (Self::Joined(a, _), Self::Joined(b, _)) => a == b,
            (Self::Words(a), Self::Words(b)) => a == b,
            (Self::Sign(a), Self::Sign(b)) => a == b,
            _ => std::mem::discriminant(self) == std::mem::discriminant(other),
        };
        has_same_top && {
            let (own, others) = (self.parts(), other.parts());
            own.len() == others.len() && deep(|| own.iter().zip(others).all(|(a, b)| a.is_like(b)))
        }
    }

    /// Whether this holds of it, or of a part at any depth.
    pub(crate) fn any(&self, holds: &impl Fn(&Self) -> bool) -> bool {
        self.find(holds).is_some()
    }

    pub(super) fn has(&self, letter: &Symbol) -> bool {
        self.any(&|part| matches!(part, Self::Value(value) if value.depends_on(letter)))
    }

    pub(super) fn is_constant(&self) -> bool {
        !self.any(&|part| matches!(part, Self::Value(value) if !value.is_constant()))
    }

    /// The outermost part of which this holds.
    pub(super) fn find(&self, holds: &impl Fn(&Self) -> bool) -> Option<&Self> {
        if holds(self) {
            Some(self)
        } else {
            deep(|| self.parts().into_iter().find_map(|part| part.find(holds)))
        }
    }

    pub(crate) fn replaced(self, old: &Self, new: &Self) -> Self {
        self.replaced_all(&[(old, new)])
    }

    pub(crate) fn replaced_all(self, pairs: &[(&Self, &Self)]) -> Self {
        match pairs.iter().find(|(old, _)| self.is_like(old)) {
            Some((_, new)) => (*new).clone(),
            None => self.map(|part| part.replaced_all(pairs)),
        }
    }

    pub(crate) fn as_letter(&self) -> Option<&Symbol> {
        if let Self::Value(value) = self { value.as_variable() } else { None }
    }

    /// A number as it is written, perhaps with a sign or as a fraction.
    pub(super) fn as_rational(&self) -> Option<Rational> {
        match self {
            Self::Value(value) => Math::to_rational(value),
            Self::Sum(terms) if let [(TermSign::Minus, size)] = &terms[..] => {
                size.as_rational().map(|own| -own)
            }
            Self::Fraction(pair) if pair.iter().all(Self::is_numeral) => {
                Some(pair[0].as_rational()? / pair[1].as_rational().filter(|below| *below != 0)?)
            }
            _ => None,
        }
    }

    pub(super) fn as_integer(&self) -> Option<Integer> {
        self.as_rational()?.try_into().ok()
    }

    /// Whether it is digits alone.
    pub(super) fn is_numeral(&self) -> bool {
        matches!(self, Self::Value(value) if value.as_rational().is_some())
    }

    pub(super) fn is_zero(&self) -> bool {
        matches!(self, Self::Value(value) if value.is_zero())
    }

    pub(super) fn is_sum(&self) -> bool {
        matches!(self, Self::Sum(terms) if terms.len() > 1)
    }

    pub(super) fn is_signed(&self) -> bool {
        matches!(self, Self::Sum(terms) if terms.len() == 1)
    }

    /// Whether multiplying it out could meet a sum.
    pub(super) fn has_bracket(&self) -> bool {
        match self {
            Self::Power(pair) => pair[0].has_bracket(),
            Self::Sum(_) | Self::Product(_) | Self::Fraction(_) => {
                self.is_sum() || deep(|| self.parts().into_iter().any(Self::has_bracket))
            }
            Self::Pending(..) => true,
            _ => false,
        }
    }

    pub(super) fn terms(&self) -> Vec<(TermSign, &Self)> {
        match self {
            Self::Sum(terms) => terms.iter().map(|(sign, term)| (*sign, term)).collect(),
            _ => vec![(TermSign::Plus, self)],
        }
    }

    pub(super) fn factors(&self) -> &[Self] {
        if let Self::Product(factors) = self { factors } else { std::slice::from_ref(self) }
    }

    /// What a power or a root is taken of.
    pub(super) fn base(&self) -> &Self {
        match self {
            Self::Power(pair) => pair[0].base(),
            Self::Call(Function::Root(_), radicand) => radicand[0].base(),
            _ => self,
        }
    }

    pub(super) fn into_signed(self) -> (TermSign, Self) {
        match self {
            Self::Sum(mut terms) if terms.len() == 1 => terms.remove(0),
            other => (TermSign::Plus, other),
        }
    }

    pub(super) fn into_fraction(self) -> [Self; 2] {
        match self {
            Self::Fraction(pair) => *pair,
            whole => [whole, Self::integer(1)],
        }
    }

    pub(super) fn signed(self, sign: TermSign) -> Self {
        if sign == TermSign::Plus { self } else { Self::Sum(vec![(sign, self)]) }
    }

    pub(super) fn of_terms(mut terms: Vec<(TermSign, Self)>) -> Self {
        match terms[..] {
            [] => Self::ZERO,
            [(TermSign::Plus, _)] => terms.remove(0).1,
            _ => Self::Sum(terms),
        }
    }

    /// The sum, with no brackets round the parts.
    pub(super) fn spliced(parts: impl IntoIterator<Item = Self>) -> Self {
        let terms = |part: Self| {
            if let Self::Sum(terms) = part { terms } else { vec![(TermSign::Plus, part)] }
        };
        Self::of_terms(parts.into_iter().flat_map(terms).collect())
    }

    pub(super) fn times(self, other: Self) -> Self {
        Self::Product(vec![self, other])
    }

    pub(super) fn apply(self, function: Function) -> Self {
        Self::Call(function, vec![self])
    }

    /// Without the nesting that does not show in print: products in products, a sum at the start of
    /// a sum, and a sign at the start of a product or a fraction.
    pub(crate) fn flattened(self) -> Self {
        match self.map(Self::flattened) {
            Self::Product(factors) => {
                let own =
                    |factor| if let Self::Product(inner) = factor { inner } else { vec![factor] };
                let mut factors = factors.into_iter();
                let Some((sign, first)) = factors.next().map(Self::into_signed) else {
                    return Self::integer(1);
                };
                let mut all: Vec<_> = [first].into_iter().chain(factors).flat_map(own).collect();
                if all.len() == 1 { all.remove(0) } else { Self::Product(all) }.signed(sign)
            }
            Self::Fraction(pair) => {
                let [above, below] = *pair;
                let (sign, above) = above.into_signed();
                Self::Fraction([above, below].into()).signed(sign)
            }
            Self::Sum(mut terms) if matches!(terms.first(), Some((TermSign::Plus, _))) => {
                let first = terms.remove(0).1;
                Self::spliced([first, Self::Sum(terms)])
            }
            other => other,
        }
    }
}
