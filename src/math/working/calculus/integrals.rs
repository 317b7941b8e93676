//! An integral, from the integrator's record of what it did. Each step of the record is checked by
//! differentiating.

use crate::base::error::Result;
use crate::math::calculus::Assumed;
use crate::math::calculus::integrals::{Antiderivative, Method};
use crate::math::formula::Operation;
use crate::math::functions::Facts;
use crate::math::working::rules::Goal;
use crate::math::working::{Page, Pen, no_method, spare_letters};
use crate::math::{Formula, Function, Math, Point, Symbol, TermSign, Univariate};
use itertools::Itertools;

const CONSTANT_FACTOR: &str = "take out the constant factor";

/// What an integral has become, and why. A new variable is defined on a line before it.
#[derive(Clone)]
struct Stage {
    definition: Option<(Formula, Formula)>,
    formula: Formula,
    reason: Formula,
}

impl Stage {
    fn new(formula: Formula, reason: impl Into<Formula>) -> Self {
        Self { definition: None, formula, reason: reason.into() }
    }

    fn map(self, change: impl Fn(Formula) -> Formula) -> Self {
        let definition = self.definition.map(|(line, reason)| (change(line), change(reason)));
        Self { definition, formula: change(self.formula), reason: change(self.reason) }
    }
}

fn integral(of: Formula, x: &Symbol, ends: impl IntoIterator<Item = Formula>) -> Formula {
    Formula::Pending(Operation::Integral, [of, x.clone().into()].into_iter().chain(ends).collect())
}

impl Pen<'_> {
    fn open(self, record: &Antiderivative) -> Result<Formula> {
        Ok(integral(self.shaped(&record.integrand)?, &record.variable, []))
    }

    fn require_equal(self, a: &Math, b: Result<Math>) -> Result<()> {
        if self.are_equal(a, &b?)? { Ok(()) } else { Err(no_method()) }
    }

    /// `taken` has the letters that cannot name a new variable.
    fn stages(self, record: &Antiderivative, taken: &[Symbol]) -> Result<Vec<Stage>> {
        let Antiderivative { integrand, variable, value, method, parts } = record;
        let ring = Univariate { variable, budget: self.budget };
        let differential = |f: &Math| {
            Ok::<_, crate::base::error::Error>(Formula::differential(self.shaped(f)?, variable))
        };
        let (first, reason) = match method {
            Method::Search => return Err(no_method()),
            Method::Terms if ring.is_polynomial(integrand) && integrand.term_count() > 1 => {
                return self.stages(
                    &Antiderivative { method: Method::Rule("the power rule"), ..record.clone() },
                    taken,
                );
            }
            Method::Rule(name) => {
                self.require_equal(integrand, ring.slope(value))?;
                let raised = self.by_power_rule(integrand, ring)?.map(|line| {
                    Stage::new(line, "the power rule: raise the exponent by 1, and divide by that")
                });
                let reason = if raised.is_some() { "simplify" } else { name };
                return Ok(raised
                    .into_iter()
                    .chain([Stage::new(self.shaped(value)?, reason)])
                    .collect());
            }
            Method::Substitution(u) => return self.by_substitution(record, u, taken),
            Method::Terms if parts.len() == 1 => (Math::ZERO, CONSTANT_FACTOR.into()),
            Method::Terms => (Math::ZERO, "integrate term by term".into()),
            Method::Rewritten(_)
                if ring.is_rational(integrand) && integrand.parts()[1].term_count() == 1 =>
            {
                (Math::ZERO, "integrate term by term".into())
            }
            Method::Rewritten(reason) => (Math::ZERO, (*reason).into()),
            Method::Reduction(first) => (first.clone(), "a reduction formula".into()),
            Method::Parts { u, v } => {
                let own = [
                    self.shaped(u)?,
                    differential(&ring.slope(v)?)?,
                    differential(&ring.slope(u)?)?,
                    self.shaped(v)?,
                ];
                (
                    u.mul(v, self.budget)?,
                    Formula::sentence(
                        "by parts, with u = {} and dv = {}, so du = {} and v = {}",
                        own,
                    ),
                )
            }
        };
        let total = parts.iter().fold(self.of(ring.slope(&first)), |sum, (multiple, part)| {
            sum + self.of(multiple) * &part.integrand
        });
        self.require_equal(integrand, total.done())?;
        let assembled = |states: &[Formula]| -> Result<Formula> {
            let mut terms =
                Vec::from_iter((!first.is_zero()).then(|| self.shaped(&first)).transpose()?);
            for ((multiple, _), state) in parts.iter().zip(states) {
                terms.push(self.multiple_of(multiple, state.clone())?);
            }
            Ok(Formula::spliced(terms).flattened())
        };
        let mut states: Vec<_> = parts.iter().map(|(_, part)| self.open(part)).try_collect()?;
        let is_sign = matches!(
            (method, &parts[..]),
            (Method::Terms, [(only, _)]) if only.to_integer().is_some_and(|own| own == -1)
        );
        let mut stages =
            if is_sign { Vec::new() } else { vec![Stage::new(assembled(&states)?, reason)] };
        let inner: Vec<_> = parts.iter().map(|(_, part)| self.stages(part, taken)).try_collect()?;
        // Those that a rule gives at once share a line.
        let (direct, longer): (Vec<_>, Vec<_>) =
            (0..parts.len()).partition(|&at| matches!(parts[at].1.method, Method::Rule(_)));
        let names = direct
            .iter()
            .filter_map(
                |&at| if let Method::Rule(name) = parts[at].1.method { Some(name) } else { None },
            )
            .unique()
            .join("; ");
        direct.iter().for_each(|&at| states[at] = inner[at][inner[at].len() - 1].formula.clone());
        stages.extend(
            (!direct.is_empty())
                .then(|| assembled(&states))
                .transpose()?
                .map(|line| Stage::new(line, Formula::words(names))),
        );
        for (at, stage) in
            longer.into_iter().flat_map(|at| inner[at].iter().map(move |stage| (at, stage)))
        {
            states[at] = stage.formula.clone();
            stages.push(Stage { formula: assembled(&states)?, ..stage.clone() });
        }
        Ok(stages)
    }

    /// Numbers in front are multiplied, and a sum gets brackets only if it needs them.
    fn multiple_of(self, multiple: &Math, state: Formula) -> Result<Formula> {
        let (sign, state) = state.into_signed();
        let (number, rest) = match state.factors() {
            [first, rest @ ..] if !rest.is_empty() && first.as_rational().is_some() => {
                (first.clone(), Formula::product(rest.to_vec()))
            }
            _ => (Formula::integer(1), state),
        };
        let (sign, size) =
            self.spelled(self.of(multiple) * self.value(&number.signed(sign)))?.into_signed();
        Ok(Formula::product([size, rest]).signed(sign))
    }

    /// The record of the substitution that is plain to see: the largest part whose derivative is
    /// all that stands beside a function of it.
    fn seen_substitution(
        self,
        typed: &Formula,
        f: &Math,
        ring: Univariate,
    ) -> Result<Option<Antiderivative>> {
        let (u, mut parts, mut pending) = (Symbol::temporary("u"), Vec::new(), typed.parts());
        while let Some(part) = pending.pop() {
            pending.extend(part.parts());
            parts.extend((part.has(ring.variable) && part.as_letter().is_none()).then_some(part));
        }
        for part in parts.into_iter().sorted_by_key(|part| std::cmp::Reverse(part.size())) {
            let (meaning, hidden) =
                (self.value(part)?, typed.clone().replaced(part, &u.clone().into()));
            let slope = ring.slope(&meaning)?;
            if self.are_equal(&slope, &Math::ZERO)? {
                continue;
            }
            let g = self.value(&hidden)?.div(&slope, self.budget)?;
            if !ring.occurs_in(&g)
                && let Some(inner) = (Univariate { variable: &u, ..ring }).antiderivative(
                    &g,
                    &Facts::NONE,
                    &mut Assumed::default(),
                )?
            {
                let value = inner.value.substitute(&[(u, meaning.clone())], self.budget)?;
                let (integrand, variable) = (f.clone(), ring.variable.clone());
                return Ok(Some(Antiderivative {
                    integrand,
                    variable,
                    value,
                    method: Method::Substitution(meaning),
                    parts: vec![(Math::ONE, inner)],
                }));
            }
        }
        Ok(None)
    }

    /// For a polynomial that is not constant, with nothing cancelled.
    fn by_power_rule(self, f: &Math, ring: Univariate) -> Result<Option<Formula>> {
        if !ring.is_polynomial(f) || !ring.occurs_in(f) || f.as_polynomial().is_none() {
            return Ok(None);
        }
        let term = |(exponent, coefficient): (u64, crate::math::Polynomial)| {
            let ((sign, size), next) =
                (self.spelled(&coefficient)?.into_signed(), Formula::integer(exponent as i64 + 1));
            Ok((
                sign,
                Formula::product([
                    size,
                    Formula::from(ring.variable.clone()).raised(next.clone()).over(next),
                ]),
            ))
        };
        let terms = f.parts()[0]
            .powers_of(ring.variable, self.budget)?
            .into_iter()
            .sorted_by_key(|own| own.0)
            .rev()
            .map(term);
        Ok(Some(Formula::of_terms(terms.collect::<Result<_>>()?).flattened()))
    }

    fn by_substitution(
        self,
        record: &Antiderivative,
        u: &Math,
        taken: &[Symbol],
    ) -> Result<Vec<Stage>> {
        let (part, ring) =
            (&record.parts[0].1, Univariate { variable: &record.variable, budget: self.budget });
        let (slope, inner) = (ring.slope(u)?, Univariate { variable: &part.variable, ..ring });
        self.require_equal(
            &record.integrand,
            (self.of(inner.put(&part.integrand, u)) * &slope).done(),
        )?;
        let letter = spare_letters("uwsz", taken).next().ok_or_else(no_method)?;
        let (name, meaning) = (Formula::from(letter.clone()), self.shaped(u)?);
        let (left, right) = (
            Formula::differential(Formula::integer(1), &letter),
            Formula::differential(self.shaped(&slope)?, ring.variable),
        );
        let reason = match &meaning {
            Formula::Call(inverse, inside)
                if let Some(function) = inverse.undone()
                    && function.is_circular() =>
            {
                Formula::sentence(
                    "substitute, so that {}",
                    [inside[0].clone().equals(name.clone().apply(function))],
                )
            }
            _ => Formula::sentence("substitute, so that {}", [left.equals(right)]),
        };
        let mut first = Stage {
            definition: Some((name.clone().equals(meaning.clone()), reason)),
            ..Stage::new(self.open(part)?, Formula::phrase("in terms of ", name.clone()))
        };
        let mut later = self.stages(part, &[taken, &[letter]].concat())?;
        if later[0].reason.is_like(&CONSTANT_FACTOR.into()) {
            first.formula = later.remove(0).formula;
        }
        let old = Formula::from(part.variable.clone());
        let mut stages = [first]
            .into_iter()
            .chain(later)
            .map(|stage| stage.map(|own| own.replaced(&old, &name)))
            .collect_vec();
        let back = stages[stages.len() - 1].formula.clone().replaced(&name, &meaning).flattened();
        stages.push(Stage::new(back, Formula::phrase("put back ", name.equals(meaning))));
        Ok(stages)
    }
}

impl Page<'_> {
    /// Returns the antiderivative, which is `result` if that is given.
    fn antiderivative(
        &mut self,
        typed: &Formula,
        x: &Symbol,
        result: Option<&Math>,
    ) -> Result<Math> {
        let (pen, f) = (self.pen, self.pen.value(typed)?);
        let ring = Univariate { variable: x, budget: pen.budget };
        let record = ring
            .antiderivative(&f, &Facts::NONE, &mut Assumed::default())?
            .ok_or_else(no_method)?;
        let plain = if let (Method::Terms, [(_, only)]) = (&record.method, &record.parts[..]) {
            only
        } else {
            &record
        };
        let is_direct = matches!(plain.method, Method::Rule(_))
            && !(ring.is_polynomial(&f) && ring.degree(&f) > 4);
        let record = if is_direct { None } else { pen.seen_substitution(typed, &f, ring)? }
            .unwrap_or(record);
        let (stages, value) = (
            pen.stages(&record, &[f.free_variables(), std::slice::from_ref(x)].concat())?,
            result.unwrap_or(&record.value),
        );
        pen.require_equal(&f, Ok(record.integrand.clone()))?;
        pen.require_equal(&f, ring.slope(value))?;
        self.start(integral(typed.clone(), x, []));
        if matches!(record.method, Method::Rule(_))
            && ring.is_polynomial(&f)
            && !pen.simplification(Goal::Terms, typed)?.is_empty()
        {
            self.equal(pen.open(&record)?, "multiply out");
        }
        for Stage { definition, formula, reason } in stages {
            definition.into_iter().for_each(|(line, reason)| self.step(line, reason));
            self.equal(formula, reason);
        }
        let is_shifted = !pen.are_equal(value, &record.value)?;
        self.equal(
            pen.shaped(value)?,
            if is_shifted { "simplify, up to a constant" } else { "simplify" },
        );
        Ok(value.clone())
    }

    pub(in crate::math::working) fn integral(
        &mut self,
        typed: &Formula,
        x: &Symbol,
        ends: Option<&[Point; 2]>,
        result: &Math,
    ) -> Result<()> {
        let Some(ends) = ends else { return self.antiderivative(typed, x, Some(result)).map(drop) };
        let (pen, ring) = (self.pen, Univariate { variable: x, budget: self.pen.budget });
        let (mut pieces, mut primitives) = (Vec::new(), Vec::new());
        for (own, ends) in self.stretches(typed, ring, ends)? {
            pieces.push(integral(own.clone(), x, [pen.point(&ends[0])?, pen.point(&ends[1])?]));
            primitives.push((own, ends));
        }
        let whole = integral(typed.clone(), x, [pen.point(&ends[0])?, pen.point(&ends[1])?]);
        if !whole.is_like(&pieces[0]) {
            self.start(whole.clone());
            self.equal(
                Formula::sum(pieces),
                "split it where what is between the bars changes sign",
            );
        }
        let (mut terms, mut values) = (Vec::new(), Vec::new());
        for (own, [low, high]) in primitives {
            let primitive = self.antiderivative(&own, x, None)?;
            for (sign, end, side) in [
                (TermSign::Plus, high, std::cmp::Ordering::Less),
                (TermSign::Minus, low, std::cmp::Ordering::Greater),
            ] {
                let (shape, side) = (pen.shaped(&primitive)?, end.finite().map(|_| side));
                let (line, value) =
                    match end.finite().map(|at| ring.at(&primitive, at)).transpose()?.flatten() {
                        Some(value) => {
                            (shape.replaced(&x.clone().into(), &pen.point(&end)?), value)
                        }
                        None => {
                            let limit = ring
                                .limit(&primitive, &end, side)?
                                .finite()
                                .cloned()
                                .ok_or_else(no_method)?;
                            (
                                Formula::Pending(
                                    Operation::Limit(side),
                                    vec![shape, x.clone().into(), pen.point(&end)?],
                                ),
                                limit,
                            )
                        }
                    };
                terms.push((sign, line));
                values.push((sign, pen.shaped(&value)?));
            }
        }
        self.chain = Some(whole);
        self.is_in_chain = false;
        let values = Formula::Sum(values).flattened();
        self.check(&values, result)?;
        self.equal(
            Formula::Sum(terms).flattened(),
            "its value at the upper end, less that at the lower",
        );
        self.equal(values, "work out each");
        self.equal(pen.shaped(result)?, "simplify");
        Ok(())
    }

    /// The integrand without its bars, between the places where what is in them changes sign.
    fn stretches(
        &self,
        typed: &Formula,
        ring: Univariate,
        ends: &[Point; 2],
    ) -> Result<Vec<(Formula, [Point; 2])>> {
        let (pen, budget) = (self.pen, self.pen.budget);
        let bars = typed.find(&|part| {
            matches!(part, Formula::Call(Function::Abs, _)) && part.has(ring.variable)
        });
        let (Some(bars), [Point::Finite(low), Point::Finite(high)]) = (bars, ends) else {
            return Ok(vec![(typed.clone(), ends.clone())]);
        };
        let (inside, mut cuts) = (pen.value(bars.parts()[0])?, vec![low.clone()]);
        if !ring.is_polynomial(&inside) || inside.generators().len() > 1 {
            return Err(no_method());
        }
        for root in inside.parts()[0].real_roots(budget)? {
            cuts.extend(
                (low.compare(&root, budget)?.is_lt() && root.compare(high, budget)?.is_lt())
                    .then_some(root),
            );
        }
        let stretch = |(low, high): (&Math, &Math)| {
            let is_negative = ring.put(&inside, (pen.of(low) + high) / 2)?.sign(budget)?.is_lt();
            let plain = pen.spelled(pen.of(&inside) * if is_negative { -1 } else { 1 })?;
            Ok((
                typed.clone().replaced(bars, &plain).flattened(),
                [low, high].map(|end| Point::Finite(end.clone())),
            ))
        };
        cuts.iter().chain([high]).tuple_windows().map(stretch).collect()
    }
}

impl Pen<'_> {
    pub(super) fn point(self, point: &Point) -> Result<Formula> {
        match point {
            Point::Finite(value) => self.shaped(value),
            Point::Infinite(sign) => Ok(Formula::Infinity.signed(if sign.is_lt() {
                TermSign::Minus
            } else {
                TermSign::Plus
            })),
        }
    }
}
