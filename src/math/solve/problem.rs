//! A problem as it was written, with all that simplifying its sides would forget.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::poly::Modulus;
use crate::math::{Comparison, Function, Math, Origin, Polynomial, Symbol, generator_of};
use itertools::Itertools;

#[derive(Clone, Debug)]
pub(crate) struct Problem {
    pub(crate) relation: Relation,
    pub(crate) unknowns: Vec<Symbol>,
}

#[derive(Clone, Debug)]
pub(crate) enum Relation {
    Atom(Box<Atom>),
    All(Vec<Relation>),
    Any(Vec<Relation>),
    Not(Box<Relation>),
}

/// Two sides that are compared. It holds only where they are defined.
#[derive(Clone, Debug)]
pub(crate) struct Atom {
    pub(crate) sides: [Math; 2],
    pub(crate) comparison: Comparison,
    pub(crate) domain: Domain,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Domain {
    /// What was divided by.
    pub(crate) nonzero: Vec<Polynomial>,
    /// Each comes after those in its argument.
    pub(crate) radicals: Vec<Radical>,
    /// The functions of variables, each of which must be real and defined.
    pub(crate) functions: Vec<Math>,
}

/// A variable that stands for a real root or an absolute value.
#[derive(Clone, Debug)]
pub(crate) struct Radical {
    pub(crate) variable: Symbol,
    pub(crate) argument: Math,
    /// `None` for an absolute value.
    pub(crate) index: Option<u64>,
}

impl Problem {
    pub(crate) fn spare_integer(&self) -> Symbol {
        let taken = [self.relation.variables(), self.unknowns.clone()].concat();
        ["n", "k", "m", "j"]
            .map(String::from)
            .into_iter()
            .chain((1..).map(|at| format!("n{at}")))
            .map(Symbol::named)
            .find(|own| !taken.contains(own))
            .unwrap_or(Symbol::named("n"))
    }
}

impl Radical {
    pub(crate) fn new(argument: Math, index: Option<u64>) -> Self {
        let function = index.map_or(Function::Abs, Function::Root);
        Self { variable: Symbol::applied(function, vec![argument.clone()]), argument, index }
    }

    /// `None` for a variable.
    pub(crate) fn of(symbol: Symbol) -> Option<Self> {
        let applied = symbol.as_applied()?;
        let index = match applied.function {
            Function::Root(index) => Some(index),
            Function::Abs => None,
            _ => return None,
        };
        Some(Self { argument: applied.arguments[0].clone(), index, variable: symbol })
    }

    /// A polynomial that is zero at its value, and at the other roots.
    pub(super) fn relation(&self, budget: &Budget) -> Result<Polynomial> {
        let (index, times) = self.index.map_or((2, 2), |index| (index, 1));
        let power = Math::from(self.variable.clone()).pow_freely(&index.into(), budget)?;
        let other = self.argument.pow_freely(&times.into(), budget)?.neg(budget)?;
        Ok(Math::sum_freely(&[power, other], budget)?.parts()[0].clone())
    }

    pub(super) fn is_never_negative(&self) -> bool {
        self.index.is_none_or(|index| index % 2 == 0)
    }
}

impl Domain {
    /// Adds the roots and absolute values that arithmetic has made, or that came in through a name.
    pub(crate) fn covering(mut self, sides: &[Math]) -> Self {
        let known = self.radicals.iter().map(|radical| Math::from(radical.variable.clone()));
        let values =
            known.chain(self.nonzero.iter().cloned().map(Math::from)).chain(sides.iter().cloned());
        let symbols = values
            .flat_map(|value| value.all_functions())
            .unique()
            .filter(|symbol| !symbol.free_variables().is_empty());
        self.radicals = symbols.filter_map(Radical::of).collect();
        self
    }
}

impl Atom {
    pub(crate) fn is_equation(&self) -> bool {
        matches!(self.comparison, Comparison::Equal | Comparison::Equation)
    }

    pub(crate) fn difference(&self, budget: &Budget) -> Result<Math> {
        self.sides[0].sub(&self.sides[1], budget)
    }

    /// The same in the domain's own radicals, where subtracting would merge two of them, as it
    /// brings a cube root and a square root to powers of a sixth root.
    pub(super) fn difference_in_radicals(&self, budget: &Budget) -> Result<Math> {
        let merged = self.difference(budget)?;
        let covering = self.domain.clone().covering(std::slice::from_ref(&merged));
        if covering.radicals.len() == self.domain.radicals.len() {
            return Ok(merged);
        }
        Math::sum_freely(&[self.sides[0].clone(), self.sides[1].neg(budget)?], budget)
    }

    /// Two sides that are defined wherever their values are.
    pub(crate) fn plain(sides: [Math; 2], comparison: Comparison) -> Relation {
        Relation::Atom(
            Self { domain: Domain::default().covering(&sides), sides, comparison }.into(),
        )
    }

    /// The sides, and all that the domain depends on.
    pub(crate) fn values(&self) -> impl Iterator<Item = Math> {
        let arguments = self.domain.radicals.iter().map(|radical| radical.argument.clone());
        arguments
            .chain(self.domain.nonzero.iter().cloned().map(Math::from))
            .chain(self.domain.functions.clone())
            .chain(self.sides.clone())
    }
}

impl Relation {
    pub(crate) fn atoms(&self) -> Vec<&Atom> {
        deep(|| match self {
            Self::Atom(atom) => vec![&**atom],
            Self::All(parts) | Self::Any(parts) => parts.iter().flat_map(Self::atoms).collect(),
            Self::Not(part) => part.atoms(),
        })
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = Math> {
        self.atoms().into_iter().flat_map(Atom::values)
    }

    /// With every value in it changed.
    pub(crate) fn map(&self, change: &impl Fn(&Math) -> Result<Math>) -> Result<Self> {
        let all = |parts: &[Self]| {
            parts.iter().map(|part| deep(|| part.map(change))).collect::<Result<_>>()
        };
        Ok(match self {
            Self::Atom(atom) => {
                let sides = [change(&atom.sides[0])?, change(&atom.sides[1])?];
                let nonzero = atom
                    .domain
                    .nonzero
                    .iter()
                    .map(|own| Ok(change(&own.clone().into())?.parts()[0].clone()))
                    .collect::<Result<_>>()?;
                let radical = |own: &Radical| Ok(Radical::new(change(&own.argument)?, own.index));
                let radicals = atom.domain.radicals.iter().map(radical).collect::<Result<_>>()?;
                let functions = atom.domain.functions.iter().map(change).collect::<Result<_>>()?;
                let domain = Domain { nonzero, radicals, functions }.covering(&sides);
                Self::Atom(Atom { sides, comparison: atom.comparison, domain }.into())
            }
            Self::All(parts) => Self::All(all(parts)?),
            Self::Any(parts) => Self::Any(all(parts)?),
            Self::Not(part) => Self::Not(deep(|| part.map(change))?.into()),
        })
    }

    /// The comparisons that must all hold, as far as `and` shows.
    pub(crate) fn required(&self) -> Vec<&Atom> {
        match self {
            Self::Atom(atom) => vec![&**atom],
            Self::All(parts) => deep(|| parts.iter().flat_map(Self::required).collect()),
            Self::Any(_) | Self::Not(_) => Vec::new(),
        }
    }

    pub(crate) fn radicals(&self) -> Vec<&Radical> {
        let all = self.atoms().into_iter().flat_map(|atom| &atom.domain.radicals);
        all.unique_by(|radical| &radical.variable).collect()
    }

    /// Alphabetically, without the generator of a field.
    pub(crate) fn variables(&self) -> Vec<Symbol> {
        let values = self.values();
        let all = values.flat_map(|value| value.free_variables().to_vec()).unique();
        let generator = self.modulus().as_ref().and_then(generator_of);
        all.filter(|variable| Some(variable) != generator.as_ref()).sorted().collect()
    }

    pub(crate) fn modulus(&self) -> Option<Modulus> {
        let all = self
            .atoms()
            .into_iter()
            .flat_map(|atom| &atom.sides)
            .filter_map(|side| side.coefficients().modulus().cloned());
        all.min_by_key(|modulus| modulus.galois().is_none())
    }

    pub(crate) fn origin(&self) -> Origin {
        self.atoms()
            .into_iter()
            .flat_map(Atom::values)
            .fold(Origin::Exact, |all, value| all.and(value.origin()))
    }

    /// `None` where that is not defined.
    pub(crate) fn truth(
        &self,
        of_atom: &impl Fn(&Atom) -> Result<Option<bool>>,
    ) -> Result<Option<bool>> {
        let (parts, settling) = match self {
            Self::Atom(atom) => return of_atom(atom),
            Self::Not(part) => return Ok(deep(|| part.truth(of_atom))?.map(|truth| !truth)),
            Self::All(parts) => (parts, false),
            Self::Any(parts) => (parts, true),
        };
        let mut truth = Some(!settling);
        for part in parts {
            match deep(|| part.truth(of_atom))? {
                Some(own) if own == settling => return Ok(Some(settling)),
                own => truth = truth.and(own),
            }
        }
        Ok(truth)
    }
}
