//! What the generators of a polynomial stand for.

use super::Math;
use crate::base::stack::deep;
use crate::kernel::poly::Variable;
use crate::math::{Function, Polynomial};
use itertools::Itertools;
use rustc_hash::FxBuildHasher;
use std::cmp::Ordering;
use std::hash::{BuildHasher, Hash, Hasher};
use std::sync::Arc;
use std::sync::atomic::AtomicU64;
use std::sync::atomic::Ordering::Relaxed;

/// Names and temporaries are variables. They order alphabetically, and before all values of
/// functions.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Symbol {
    Name(Variable),
    /// A variable that differs from all others, and the name that messages call it by.
    Temporary(Variable, u64),
    Applied(Arc<Applied>),
}

/// The value of a function. Two are the same symbol if they are written alike.
#[derive(Debug)]
pub(crate) struct Applied {
    pub(crate) function: Function,
    pub(crate) arguments: Vec<Math>,
    free_variables: Vec<Symbol>,
    /// How many functions lie inside one another, and how many terms it has written out.
    pub(crate) depth: usize,
    pub(crate) size: usize,
    hash: u64,
}

impl Applied {
    /// The arguments, unless it is opaque.
    pub(crate) fn operands(&self) -> &[Math] {
        if self.function.is_opaque() { &[] } else { &self.arguments }
    }
}

impl Symbol {
    pub(crate) fn named(name: impl Into<Arc<str>>) -> Self {
        Self::Name(Variable::new(name))
    }

    pub(crate) fn temporary(called: &str) -> Self {
        static MADE: AtomicU64 = AtomicU64::new(0);
        Self::Temporary(Variable::new(called), MADE.fetch_add(1, Relaxed))
    }

    /// The arguments are taken as they are, with no rule of the function applied.
    pub(crate) fn applied(function: Function, arguments: Vec<Math>) -> Self {
        let free_variables = arguments.iter().map(Math::free_variables).kmerge().dedup();
        let free_variables = free_variables.filter(|_| !function.is_opaque()).cloned().collect();
        let inner = || arguments.iter().flat_map(Math::functions).map(|(_, own)| own);
        let depth = 1 + inner().map(|own| own.depth).max().unwrap_or(0);
        let size = arguments
            .iter()
            .map(Math::term_count)
            .chain(inner().map(|own| own.size))
            .fold(1, usize::saturating_add);
        let outline = |part: &Polynomial| {
            (
                part.generators().to_vec(),
                part.term_count(),
                part.as_number().map(|own| own.value().into_owned()),
            )
        };
        let hash = FxBuildHasher.hash_one((
            function,
            arguments.iter().map(|own| own.parts().map(outline)).collect_vec(),
        ));
        Self::Applied(Applied { function, arguments, free_variables, depth, size, hash }.into())
    }

    /// The word that it is typed as. It is empty, and so matches no word, if there is none.
    pub(crate) fn name(&self) -> &str {
        match self {
            Self::Name(variable) => variable.name(),
            Self::Temporary(..) | Self::Applied(_) => "",
        }
    }

    pub(crate) fn as_applied(&self) -> Option<&Applied> {
        match self {
            Self::Applied(applied) => Some(applied),
            Self::Name(_) | Self::Temporary(..) => None,
        }
    }

    /// A variable itself, or those in a function's arguments.
    pub(crate) fn free_variables(&self) -> &[Self] {
        self.as_applied().map_or(std::slice::from_ref(self), |applied| &applied.free_variables)
    }
}

/// Generators in ascending order, with the variables that they depend on.
#[derive(Debug, PartialEq)]
pub(super) struct Generators {
    all: Vec<Symbol>,
    /// `None` if all of them are variables.
    free_variables: Option<Vec<Symbol>>,
}

impl Generators {
    pub(super) fn new(all: Vec<Symbol>) -> Self {
        let free = || all.iter().map(Symbol::free_variables).kmerge().dedup().cloned().collect();
        Self { free_variables: all.last().and_then(Symbol::as_applied).map(|_| free()), all }
    }

    pub(super) fn all(&self) -> &[Symbol] {
        &self.all
    }

    pub(super) fn free_variables(&self) -> &[Symbol] {
        self.free_variables.as_ref().unwrap_or(&self.all)
    }
}

impl From<Variable> for Symbol {
    fn from(variable: Variable) -> Self {
        Self::Name(variable)
    }
}

impl Ord for Symbol {
    fn cmp(&self, other: &Self) -> Ordering {
        use Symbol::*;
        match (self, other) {
            (Name(a), Name(b)) => a.cmp(b),
            (Name(a), Temporary(b, _)) => a.cmp(b).then(Ordering::Less),
            (Temporary(a, _), Name(b)) => a.cmp(b).then(Ordering::Greater),
            (Temporary(a, i), Temporary(b, j)) => (a, i).cmp(&(b, j)),
            (Applied(a), Applied(b)) => a.cmp(b),
            (Applied(_), _) => Ordering::Greater,
            (_, Applied(_)) => Ordering::Less,
        }
    }
}

impl PartialOrd for Symbol {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl Ord for Applied {
    fn cmp(&self, other: &Self) -> Ordering {
        if std::ptr::eq(self, other) {
            return Ordering::Equal;
        }
        let shapes = [self, other].map(|applied| (applied.function, applied.arguments.len()));
        let pairs = self.arguments.iter().zip(&other.arguments);
        pairs.fold(shapes[0].cmp(&shapes[1]), |order, (a, b)| {
            order.then_with(|| deep(|| a.cmp_written(b)))
        })
    }
}

impl PartialOrd for Applied {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Applied {
    fn eq(&self, other: &Self) -> bool {
        self.hash == other.hash && self.cmp(other).is_eq()
    }
}

impl Eq for Applied {}

impl Hash for Applied {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.hash.hash(state);
    }
}
