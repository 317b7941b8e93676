//! The order in which methods are tried.

use super::{Antiderivative, Method};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::math::Function::{self, *};
use crate::math::calculus::Assumed;
use crate::math::functions::{Facts, KnownSign};
use crate::math::{Applied, Calc, Math, Polynomial, Symbol, Univariate, VariableOrder};
use std::cell::{Cell, RefCell};
use std::cmp::Ordering;

const MOST_DEPTH: usize = 40;
/// The most integrals that one search tries.
const FUEL: usize = 400;
const MOST_TERMS: usize = 400;

pub(super) type Found = Result<Option<Antiderivative>>;

#[derive(Default)]
pub(super) struct Shared {
    pub(super) assumed: RefCell<Assumed>,
    tried: Cell<usize>,
    /// The integrals that are being worked on, which must not be tried again inside themselves.
    open: RefCell<Vec<Math>>,
}

#[derive(Clone)]
pub(super) struct Search<'a> {
    pub(super) ring: Univariate<'a>,
    /// What is known of the variable.
    pub(super) facts: Facts,
    pub(super) shared: &'a Shared,
    /// How many substitutions have led here.
    pub(super) substitutions: usize,
}

impl Search<'_> {
    pub(super) fn done(
        &self,
        f: &Math,
        value: Calc,
        method: Method,
        parts: Vec<(Math, Antiderivative)>,
    ) -> Found {
        Ok(Some(Antiderivative {
            integrand: f.clone(),
            variable: self.ring.variable.clone(),
            value: value.done()?,
            method,
            parts,
        }))
    }

    pub(super) fn by_rule(&self, f: &Math, value: Calc, name: &'static str) -> Found {
        self.done(f, value, Method::Rule(name), Vec::new())
    }

    /// `first` plus the integrals of some terms.
    pub(super) fn with_terms(
        &self,
        f: &Math,
        first: Calc,
        method: Method,
        terms: &[Math],
    ) -> Found {
        let (mut value, mut parts) = (first, Vec::new());
        for term in terms.iter().filter(|term| !term.is_zero()) {
            let (constant, rest) = self.ring.split_constant(term)?;
            let Some(part) = self.attempt(&rest)? else { return Ok(None) };
            value = value + self.ring.of(&constant) * &part.value;
            parts.push((constant, part));
        }
        self.done(f, value, method, parts)
    }

    pub(super) fn rewritten(&self, f: &Math, form: &Math, reason: &'static str) -> Found {
        if form.is_written_like(f) {
            return Ok(None);
        }
        let terms = if form.parts()[1].term_count() == 1 {
            self.ring.terms_by_function(form)?
        } else {
            vec![form.clone()]
        };
        self.with_terms(f, self.ring.of(0), Method::Rewritten(reason), &terms)
    }

    /// Whether this is the whole integrand, or one step from it.
    pub(super) fn is_outermost(&self) -> bool {
        self.shared.open.borrow().len() <= 2
    }

    pub(super) fn sign_of(&self, value: &Math) -> Result<Ordering> {
        self.shared.assumed.borrow_mut().sign_of(value, self.ring.budget)
    }

    /// A square root of a constant, of either sign.
    pub(super) fn root_of(&self, value: Calc) -> Result<Math> {
        let root = value.sqrt().done()?;
        root.map_generators(self.ring.budget, |symbol| {
            Ok(symbol
                .as_applied()
                .filter(|own| own.function == Abs)
                .map(|own| own.arguments[0].clone()))
        })
    }

    /// Of any integrand, with its constant factor taken out.
    pub(super) fn integral(&self, f: &Math) -> Found {
        if f.is_zero() {
            return self.by_rule(f, self.ring.of(0), "the integral of a constant");
        }
        let (constant, rest) = self.ring.split_constant(f)?;
        if constant.is_written_like(&Math::ONE) {
            self.attempt(&rest)
        } else {
            self.with_terms(f, self.ring.of(0), Method::Terms, std::slice::from_ref(f))
        }
    }

    fn attempt(&self, f: &Math) -> Found {
        self.ring.budget.check()?;
        if self.ring.is_rational(f) {
            return self.of_quotient(f);
        }
        let open = &self.shared.open;
        let is_open = open.borrow().iter().any(|known| known.is_written_like(f));
        if is_open
            || open.borrow().len() > MOST_DEPTH
            || f.term_count() > MOST_TERMS
            || self.shared.tried.replace(self.shared.tried.get() + 1) > FUEL
        {
            return Ok(None);
        }
        open.borrow_mut().push(f.clone());
        let methods = [
            Self::by_table,
            Self::with_signs,
            Self::of_simple_sum,
            Self::by_substitution,
            Self::of_waves,
            Self::of_quadratic_root,
            Self::of_sum,
            Self::by_parts,
            Self::by_rationalising,
            Self::in_other_forms,
            Self::by_norman,
        ];
        let outcome =
            deep(|| methods.iter().find_map(|method| method(self, f).transpose()).transpose());
        open.borrow_mut().pop();
        outcome
    }

    /// One whose terms are in plain sight, and are no power of a bracket multiplied out.
    fn of_simple_sum(&self, f: &Math) -> Found {
        let has_bracket = |factors: Vec<(Polynomial, i64)>| {
            factors.iter().any(|(factor, times)| factor.term_count() > 1 && *times > 2)
        };
        if f.parts()[1].term_count() > 1
            || f.parts()[0].term_count() < 2
            || has_bracket(
                f.parts()[0].rough_factors(&VariableOrder::ALPHABETICAL, self.ring.budget)?.factors,
            )
        {
            return Ok(None);
        }
        let is_power = |own: &Symbol| {
            own.as_applied().is_none_or(|own| {
                matches!(own.function, Root(_)) && own.arguments[0].as_variable().is_some()
            })
        };
        let terms = if self.ring.moving(f).iter().all(is_power) {
            f.summands(self.ring.budget)?
        } else {
            self.ring.terms_by_function(f)?
        };
        if terms.len() < 2 {
            Ok(None)
        } else {
            self.with_terms(f, self.ring.of(0), Method::Terms, &terms)
        }
    }

    fn of_sum(&self, f: &Math) -> Found {
        let terms = self.ring.terms_by_function(f)?;
        if terms.len() < 2 {
            Ok(None)
        } else {
            self.with_terms(f, self.ring.of(0), Method::Terms, &terms)
        }
    }

    /// The sign of what stands between bars is a constant on each stretch. Where the stretches meet
    /// at known places, the jumps there are taken out.
    fn with_signs(&self, f: &Math) -> Found {
        let (ring, budget, sign) = (self.ring, self.ring.budget, Symbol::temporary("s"));
        let Some(inside) = ring
            .functions_in(f)
            .iter()
            .filter_map(Symbol::as_applied)
            .find(|own| matches!(own.function, Abs | Sign) && !only_in_logarithms(f, own))
            .map(|own| own.arguments[0].clone())
        else {
            return Ok(None);
        };
        let mut values = Vec::new();
        for unit in [1, -1] {
            let branch = ring.remade(f, &mut |function, arguments| match function {
                Abs if arguments[0].is_written_like(&inside) => (ring.of(&inside) * unit).done(),
                Sign if arguments[0].is_written_like(&inside) => ring.of(unit).done(),
                _ => function.held(arguments),
            })?;
            let facts = self
                .facts
                .clone()
                .with(inside.clone(), KnownSign { is_negative: unit < 0, is_strict: true });
            let Some(found) = (Search { facts, ..self.clone() }).integral(&branch)? else {
                return Ok(None);
            };
            values.push(found.value);
        }
        let (mean, mut half) = (
            (ring.of(&values[0]) + &values[1]) / 2,
            ((ring.of(&values[0]) - &values[1]) / 2).done()?,
        );
        let mut steps = ring.of(0);
        if ring.is_polynomial(&inside)
            && (inside.generators().len() == 1 || ring.degree(&inside) == 1)
        {
            let roots = ring.line(&inside)?.map_or_else(
                || inside.parts()[0].real_roots(budget),
                |[a, b]| Ok(vec![(-ring.of(b) / a).done()?]),
            )?;
            for root in &roots {
                let Some(jump) = ring.at(&half, root)? else { continue };
                match roots.len() {
                    1 => half = half.sub(&jump, budget)?,
                    _ => {
                        steps = steps
                            + (ring.x() - root).apply(Sign)
                                * jump
                                * ring.of(ring.put(&ring.slope(&inside)?, root)).apply(Sign)
                    }
                }
            }
        }
        let value = (mean + ring.of(&sign) * &half - steps).done()?;
        let vanishes_there = half.parts()[0].try_div(inside.parts()[0], budget)?.is_some()
            || !ring.is_polynomial(&inside)
            || half.parts()[1].try_div(inside.parts()[0], budget)?.is_some();
        let image = if vanishes_there {
            ring.of(&inside).abs() / &inside
        } else {
            ring.of(&inside).apply(Sign)
        };
        self.by_rule(
            f,
            ring.of(value.substitute(&[(sign, image.done()?)], budget)),
            "each side of the absolute value",
        )
    }

    /// `sqrt(1 - cos x)` and its kin are absolute values, by half the angle.
    pub(super) fn root_of_square(&self, function: Function, arguments: &[Math]) -> Result<Math> {
        let (ring, budget, radicand) = (self.ring, self.ring.budget, &arguments[0]);
        let wave = radicand
            .functions()
            .find(|own| own.1.function.as_sine_and_cosine().is_some())
            .filter(|_| function == Root(2));
        let Some((_, wave)) = wave else { return function.held(arguments) };
        let plain = radicand.in_sines_and_cosines(budget)?;
        let mut forms =
            vec![plain.without_squares_of(Cos, budget)?, plain.without_squares_of(Sin, budget)?];
        if wave.function.is_circular()
            && plain.as_polynomial().is_some()
            && plain.parts()[0].degree_among(&ring.moving(&plain)) == 1
        {
            let [sine, cosine, s, c] =
                [(Sin, 1), (Cos, 1), (Sin, 2), (Cos, 2)].map(|(own, parts)| {
                    (ring.of(&wave.arguments[0]) / parts)
                        .done()
                        .map(|angle| Symbol::applied(own, vec![angle]))
                });
            let ([u, v], whole) =
                (["s", "c"].map(Symbol::temporary), [(sine?, Math::ZERO), (cosine?, Math::ZERO)]);
            let (a, b) = (ring.of(&u), ring.of(&v));
            let doubled = plain.replaced(
                &[
                    (whole[0].0.clone(), (&a * &b * 2).done()?),
                    (whole[1].0.clone(), (b.pow(2) - a.pow(2)).done()?),
                ],
                budget,
            );
            let even = (ring.of(doubled)
                + (a.pow(2) + b.pow(2) - 1) * plain.replaced(&whole, budget))
            .done()?;
            forms.push(even.replaced_freely(&[(u, s?.into()), (v, c?.into())], budget)?);
        }
        for form in forms {
            let root = form.root(2, budget)?;
            if !ring.has(&root, |own| own == Root(2)) {
                return Ok(root);
            }
        }
        function.held(arguments)
    }

    fn in_other_forms(&self, f: &Math) -> Found {
        let (ring, budget) = (self.ring, self.ring.budget);
        let exp = |exponent| ring.of(exponent).apply(Exp).done();
        let by_exponentials = ring.remade(f, &mut |function, arguments| match function
            .is_hyperbolic()
            || function == Log
        {
            true => Ok(function.by_basic_functions(arguments, &exp, budget)?.unwrap_or(Math::ZERO)),
            false => function.of(arguments, budget),
        })?;
        let forms = [
            (by_exponentials, "write it with exponentials and natural logarithms"),
            (
                f.with_products_apart(&self.facts.clone().where_defined(f), budget)?,
                "use the laws of logarithms and powers",
            ),
            (
                f.rationalised(Root(2), budget)?.tidied(budget)?,
                "multiply above and below by the conjugate",
            ),
            (f.with_angles_apart(budget)?, "write it in one angle"),
        ];
        forms
            .iter()
            .find_map(|(form, reason)| self.rewritten(f, form, reason).transpose())
            .transpose()
    }
}

/// Whether an absolute value occurs only as the argument of `ln`, where it needs no cases.
fn only_in_logarithms(f: &Math, wanted: &Applied) -> bool {
    f.functions().all(|(_, own)| {
        own != wanted
            && (own.function == Ln && own.arguments[0].as_applied() == Some(wanted)
                || own.operands().iter().all(|inner| only_in_logarithms(inner, wanted)))
    })
}
