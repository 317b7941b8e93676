//! How a value behaves as its variable goes to infinity, by Gruntz's algorithm (1996).
//!
//! The exponentials that vary most rapidly are written as powers of one small quantity w. The
//! leading term of the series in w decides, and its coefficient varies more slowly, so the same is
//! done to that. The cost is that of one series for each such level.
//!
//! A sine whose angle grows without bound has a *phase* in its place: a parameter that may take any
//! value. A sign is then accepted only if balls show that it is the same for all phases.

use super::Assumed;
use super::expansion::{Expander, Scale};
use super::near::{Phase, undecided, whole_exp};
use super::series::Stop;
use crate::base::error::{Error, Result};
use crate::base::stack::deep;
use crate::kernel::poly::Number;
use crate::kernel::real::{Precision, Real};
use crate::math::Function::*;
use crate::math::functions::{Encloser, Facts};
use crate::math::{Math, Symbol, Univariate};
use itertools::Itertools;
use rustc_hash::FxHashMap;
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

const MOST_DEPTH: usize = 60;
const MOST_REACH: i64 = 64;

pub(crate) struct Asymptotics<'a> {
    pub(super) ring: Univariate<'a>,
    pub(super) facts: Facts,
    pub(super) phases: RefCell<Vec<Phase>>,
    /// Set if signs of parameters may be assumed.
    pub(super) assumed: Option<RefCell<Assumed>>,
    known: RefCell<FxHashMap<Symbol, Option<Dominant>>>,
    depth: Cell<usize>,
}

/// A value is a constant times something positive that goes to 0, 1 or infinity.
#[derive(Clone)]
pub(super) struct Dominant {
    pub(super) constant: Math,
    pub(super) growth: Ordering,
}

impl<'a> Asymptotics<'a> {
    pub(crate) fn new(ring: Univariate<'a>, facts: Facts) -> Self {
        Self {
            ring,
            facts: facts.with_positive([ring.variable]),
            phases: RefCell::default(),
            assumed: None,
            known: RefCell::default(),
            depth: Cell::new(0),
        }
    }

    /// Of any value. `None` if it is not defined far out, or keeps changing.
    pub(crate) fn eventual_sign(&self, f: &Math) -> Result<Option<Ordering>> {
        self.prepared(f, &self.ring.variable.clone().into())?
            .map_or(Ok(None), |f| self.steady_sign(&f))
    }

    /// Whether any value is unbounded.
    pub(crate) fn grows(&self, f: &Math) -> Result<bool> {
        self.prepared(f, &self.ring.variable.clone().into())?
            .map_or(Ok(false), |f| self.is_unbounded(&f))
    }

    pub(super) fn is_unbounded(&self, f: &Math) -> Result<bool> {
        Ok(self.dominant(f)?.is_some_and(|own| own.growth.is_gt()))
    }

    pub(super) fn is_zero(&self, f: &Math) -> Result<bool> {
        match self.ring.is_rational(f) {
            true if !self.ring.occurs_in(f) => {
                f.vanishes_given(&self.facts, self.ring.budget)?.ok_or_else(undecided)
            }
            _ => Ok(self.dominant(f)?.is_none()),
        }
    }

    pub(super) fn sign(&self, f: &Math) -> Result<Ordering> {
        self.steady_sign(f)?.ok_or_else(undecided)
    }

    pub(super) fn has_phase(&self, f: &Math) -> bool {
        self.phases.borrow().iter().any(|phase| f.depends_on(&phase.angle))
    }

    /// An error unless no phase can make it zero.
    pub(super) fn require_steady(&self, f: &Math) -> Result<()> {
        if self.has_phase(f) { self.sign(f).map(drop) } else { Ok(()) }
    }

    /// `None` if it depends on a phase.
    pub(super) fn steady_sign(&self, f: &Math) -> Result<Option<Ordering>> {
        let (Some(Dominant { constant, .. }), budget) = (self.dominant(f)?, self.ring.budget)
        else {
            return Ok(Some(Ordering::Equal));
        };
        if constant.is_constant() {
            return constant.sign(budget).map(Some);
        } else if let Some(sign) = self
            .facts
            .sign_of(&constant, budget)?
            .filter(|sign| sign.is_strict || !self.has_phase(&constant))
        {
            return Ok(Some(sign.unit().cmp(&0)));
        } else if self.has_phase(&constant) {
            return Ok(self.sign_for_all_phases(&constant));
        }
        match &self.assumed {
            Some(assumed) => assumed.borrow_mut().sign_of(&constant, budget).map(Some),
            None => Err(Error::new(format!("this depends on the sign of {constant}"))
                .with_hint("give the other letters values")),
        }
    }

    fn sign_for_all_phases(&self, value: &Math) -> Option<Ordering> {
        let phases = self.phases.borrow();
        let present = phases.iter().filter(|phase| value.depends_on(&phase.angle)).collect_vec();
        let bits = [5, 2, 0].get(present.len() - 1).copied().unwrap_or(-3);
        // Together the balls reach from 0 to 8, which is over a whole turn.
        let balls = |phase: &&Phase| {
            (0..1i64 << (bits + 3))
                .map(|k| {
                    (phase.angle.clone(), Real::new((2 * k + 1).into(), 1u32.into(), -bits - 1))
                })
                .collect_vec()
        };
        let sign_at = |point| {
            Encloser::new(Precision { bits: 48, budget: self.ring.budget }, point)
                .value(value)
                .ok()?
                .sign()
        };
        present.iter().map(balls).multi_cartesian_product().map(sign_at).all_equal_value().ok()?
    }

    /// Of a prepared value. `None` if it is zero far out.
    pub(super) fn dominant(&self, f: &Math) -> Result<Option<Dominant>> {
        let (ring, key) = (self.ring, Symbol::applied(Abs, vec![f.clone()]));
        ring.budget.check()?;
        if !ring.occurs_in(f) {
            return Ok((!self.is_zero(f)?)
                .then(|| Dominant { constant: f.clone(), growth: Ordering::Equal }));
        } else if let Some(known) = self.known.borrow().get(&key) {
            return Ok(known.clone());
        } else if self.depth.replace(self.depth.get() + 1) > MOST_DEPTH {
            return Err(undecided());
        }
        let outcome = deep(|| self.by_series(f));
        self.depth.set(self.depth.get() - 1);
        self.known.borrow_mut().insert(key, outcome.clone()?);
        outcome
    }

    fn by_series(&self, f: &Math) -> Result<Option<Dominant>> {
        let (ring, mut f) = (self.ring, f.clone());
        let mut fastest = self.fastest(&f)?;
        if fastest.contains(ring.variable) && !ring.is_rational(&f) {
            f = self.moved_up(&f)?;
            fastest = self.fastest(&f)?;
        }
        let scale = self.scale(&fastest)?;
        for reach in std::iter::successors(Some(1), |reach| Some(reach * 2))
            .take_while(|reach| *reach <= MOST_REACH)
        {
            let mut expander = Expander::new(self, &scale, reach);
            match expander.value(&f).and_then(|series| expander.leading(&series)) {
                Ok(None) => return Ok(None),
                Ok(Some(leading)) => {
                    let growth = leading.exponent.sign(ring.budget)?.reverse();
                    return Ok(self
                        .dominant(&leading.coefficient)?
                        .map(|inner| Dominant { growth: growth.then(inner.growth), ..inner }));
                }
                Err(Stop::Short)
                    if reach == 4 && f.vanishes_given(&self.facts, ring.budget)? == Some(true) =>
                {
                    return Ok(None);
                }
                Err(Stop::Short) => {}
                Err(Stop::Failed(error)) => return Err(error),
            }
        }
        Err(undecided())
    }

    fn logarithm_of(&self, member: &Symbol) -> Result<Math> {
        member
            .as_applied()
            .map_or_else(|| self.ring.x().apply(Ln).done(), |own| Ok(own.arguments[0].clone()))
    }

    /// The variable, or exponentials, or both: those that vary most rapidly. The first holds no
    /// other.
    fn fastest(&self, f: &Math) -> Result<Vec<Symbol>> {
        let mut fastest = vec![self.ring.variable.clone()];
        for symbol in self.ring.functions_in(f) {
            let Some(own) = symbol.as_applied().filter(|own| own.function == Exp) else { continue };
            if !self.is_unbounded(&own.arguments[0])? {
                continue;
            }
            if fastest[0] == *self.ring.variable && self.ring.is_rational(&own.arguments[0]) {
                fastest = vec![symbol];
                continue;
            }
            let ratio =
                own.arguments[0].div_freely(&self.logarithm_of(&fastest[0])?, self.ring.budget)?;
            match self.dominant(&ratio)?.map(|own| own.growth) {
                Some(Ordering::Greater) => fastest = vec![symbol],
                Some(Ordering::Equal) => fastest.push(symbol),
                _ => {}
            }
        }
        Ok(fastest)
    }

    /// With e^x in the place of x, which changes no limit.
    fn moved_up(&self, f: &Math) -> Result<Math> {
        f.map_generators(self.ring.budget, |symbol| {
            let Some(own) = symbol.as_applied() else {
                return (symbol == self.ring.variable)
                    .then(|| self.ring.x().apply(Exp).done())
                    .transpose();
            };
            let inner = || self.moved_up(&own.arguments[0]);
            self.ring
                .moves(symbol)
                .then(|| match own.function {
                    Exp => whole_exp(self.ring, inner()?),
                    Ln => Ln.of(&[inner()?], self.ring.budget),
                    function => function.held([inner()?]),
                })
                .transpose()
        })
    }

    fn scale(&self, fastest: &[Symbol]) -> Result<Scale> {
        let ring = self.ring;
        if fastest[0] == *ring.variable {
            return Ok(Scale {
                members: vec![(fastest[0].clone(), Number::word(-1).into(), Math::ZERO)],
                log_w: (-ring.x().apply(Ln)).done()?,
            });
        }
        let first = self.logarithm_of(&fastest[0])?;
        let log_w = (ring.of(&first) * -(self.sign(&first)? as i64)).done()?;
        let member = |symbol: &Symbol| {
            let own = self.logarithm_of(symbol)?;
            let power = self
                .dominant(&own.div_freely(&log_w, ring.budget)?)?
                .ok_or_else(undecided)?
                .constant;
            if !power.is_constant() {
                return Err(Error::new(format!("this depends on the size of {power}"))
                    .with_hint("give the other letters values"));
            }
            Ok((symbol.clone(), power.clone(), (ring.of(own) - ring.of(power) * &log_w).done()?))
        };
        Ok(Scale { members: fastest.iter().map(member).try_collect()?, log_w })
    }
}
