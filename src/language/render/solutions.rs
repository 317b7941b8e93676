//! The results of `solve`.

use super::Printer;
use super::notation::{Fence, Operator};
use super::printer::Printed;
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::language::value::{Feature, Features};
use crate::math::number_fields::DEFAULT_DIGITS;
use crate::math::solve::study::Study;
use crate::math::solve::{Atom, Coordinate, Domain, End, Problem, Relation, Set, Solutions};
use crate::math::{
    Comparison, Formula, Function, Math, Origin, Polynomial, Symbol, TermSign, calc,
};
use itertools::Itertools;

impl Printer<'_> {
    pub(super) fn solutions(&mut self, solutions: &Solutions) -> Printed {
        let Solutions { problem, set, assumed, origin, .. } = solutions;
        let (count, integer) = (solutions.points().len().max(1), solutions.integer());
        let conditions = solutions
            .conditions
            .iter()
            .map(Some)
            .chain(assumed.iter().map(|_| None))
            .enumerate()
            .collect_vec();
        let repeat = solutions.period.as_ref().zip(integer.as_ref());
        self.lines(
            0..count + usize::from(integer.is_some()) + usize::from(!conditions.is_empty()),
            |printer, line| match set {
                _ if line == count
                    && let Some(integer) = &integer =>
                {
                    printer.for_any(integer)
                }
                _ if line >= count => {
                    printer.words("if ")?;
                    printer.joined_by_word(&conditions, " and ", |printer, (at, condition)| {
                        match condition {
                            Some(condition) => printer.formula(condition, *origin),
                            None => printer.assumption(&assumed[at - solutions.conditions.len()]),
                        }
                    })
                }
                Set::Intervals(intervals) if !intervals.is_empty() => {
                    printer.joined_by_word(intervals, " or ", |printer, ends| {
                        printer.interval(&problem.unknowns[0], ends, repeat, *origin)
                    })
                }
                Set::Points(points) if !points.is_empty() => {
                    let comma = printer.notation.operator(Operator::Comma);
                    printer.join(
                        problem.unknowns.iter().zip(&points[line]),
                        comma,
                        |printer, (unknown, coordinate)| {
                            printer.coordinate(unknown, coordinate, *origin)
                        },
                    )
                }
                _ => printer.words("no solution"),
            },
        )
    }

    fn for_any(&mut self, integer: &Symbol) -> Printed {
        self.words("for any integer ")?;
        self.symbol(integer)
    }

    /// `start + period·n`.
    fn member(&mut self, start: &Math, period: &Math, integer: &Symbol) -> Printed {
        let steps = Formula::from((calc(period, self.budget) * integer).done()?);
        if !start.is_zero() && self.is_nameless(start)? {
            self.end(start)?;
            self.push(" + ")?;
            return self.formula(&steps, Origin::Exact);
        }
        self.formula(
            &if start.is_zero() {
                steps
            } else {
                Formula::from(start.clone()).then(TermSign::Plus, steps)
            },
            Origin::Exact,
        )
    }

    /// Whether it is a number that has only a description, which tells less than its digits do.
    pub(super) fn is_nameless(&self, value: &Math) -> Result<bool> {
        if !value.is_constant() || value.involves(&|own| own == Function::Zero) {
            return Ok(value.is_constant());
        }
        let inner = value
            .all_functions()
            .iter()
            .filter_map(Symbol::as_applied)
            .flat_map(|own| own.operands().to_vec())
            .collect_vec();
        for part in inner.iter().chain([value]).flat_map(Math::parts) {
            for term in part.monomials(self.budget)? {
                if self
                    .summands_of(&term.coefficient)?
                    .iter()
                    .flat_map(|own| &own.surds)
                    .any(|own| own.0.index().is_none())
                {
                    return Ok(true);
                }
            }
        }
        Ok(false)
    }

    /// An end of an interval. A script keeps the description of an algebraic one.
    fn end(&mut self, value: &Math) -> Printed {
        if (self.approximates || value.has_functions()) && self.is_nameless(value)? {
            self.signed_parts(&value.digits(DEFAULT_DIGITS, self.budget)?, Self::rounded)?;
            return self.push(self.notation.ellipsis());
        }
        self.math(value)
    }

    /// ` = value`, its digits, or both.
    fn equal_to(&mut self, value: &Math, may_be_nameless: bool) -> Printed {
        if !(may_be_nameless && self.is_nameless(value)?) {
            self.push(" = ")?;
            self.exact_coordinate(&Coordinate::Value(value.clone()), Origin::Exact)?;
            self.modulus(value.coefficients().modulus())?;
        }
        self.digits_after(value)
    }

    pub(super) fn features(&mut self, Features { builtin, study, all }: &Features) -> Printed {
        if all.is_empty() {
            return self.words(&format!("no {builtin}"));
        }
        let (integer, repeats) =
            (study.domain.spare_integer(), all.iter().any(|own| own.period.is_some()));
        self.lines(all.iter().map(Some).chain(repeats.then_some(None)), |printer, feature| {
            let Some(Feature { kind, coordinates, period }) = feature else {
                return printer.for_any(&integer);
            };
            kind.iter().try_for_each(|kind| printer.words(kind))?;
            printer.join(
                coordinates.iter().enumerate(),
                printer.notation.operator(Operator::Comma),
                |printer, (at, (letter, value))| {
                    printer.symbol(letter)?;
                    match period.as_ref().filter(|_| at == 0) {
                        Some(period) => printer
                            .push(" = ")
                            .and_then(|()| printer.member(value, period, &integer)),
                        None => printer
                            .equal_to(&value.clone().also_from(study.function.origin()), true),
                    }
                },
            )
        })
    }

    pub(super) fn study_recipe(
        &mut self,
        builtin: &str,
        Study { function, domain }: &Study,
    ) -> Printed {
        self.call(builtin)?;
        self.side_as_written(function, &[], &domain.relation.atoms()[0].domain)?;
        if let Relation::All(parts) = &domain.relation {
            parts[1..]
                .iter()
                .try_for_each(|part| self.push(", ").and_then(|()| self.relation(part, false)))?;
        }
        self.between([", ", ")"], |printer| printer.symbol(&domain.unknowns[0]))
    }

    fn joined_by_word<T>(
        &mut self,
        items: &[T],
        word: &str,
        print: impl Fn(&mut Self, &T) -> Printed,
    ) -> Printed {
        let separator = self.capture(|printer| printer.words(word))?;
        self.join(items, &separator, print)
    }

    pub(super) fn assumption(&mut self, polynomial: &Polynomial) -> Printed {
        self.without_modulus(&polynomial.clone().into())?;
        self.comparison(Comparison::NotEqual)?;
        self.push("0")
    }

    fn coordinate(&mut self, unknown: &Symbol, coordinate: &Coordinate, origin: Origin) -> Printed {
        if let Coordinate::Free = coordinate {
            self.words("any ")?;
        }
        self.symbol(unknown)?;
        match coordinate {
            Coordinate::Free => Ok(()),
            Coordinate::Root(root) => self.root_value(root, origin),
            Coordinate::Value(value) => self.equal_to(
                &value.clone().also_from(origin),
                self.approximates || value.has_functions(),
            ),
            Coordinate::Family(family, integer) => {
                self.push(" = ").and_then(|()| self.member(&family.start, &family.period, integer))
            }
        }
    }

    /// For a value or a formula.
    pub(super) fn exact_coordinate(&mut self, coordinate: &Coordinate, origin: Origin) -> Printed {
        match coordinate {
            Coordinate::Value(value)
                if value.is_constant() || value.involves(&|own| own != Function::Root(2)) =>
            {
                self.without_modulus(&value.clone().also_from(origin))
            }
            Coordinate::Value(value) => self.as_quotient(&value.clone().also_from(origin)),
            Coordinate::Root(_) | Coordinate::Family(..) | Coordinate::Free => Ok(()),
        }
    }

    fn interval(
        &mut self,
        unknown: &Symbol,
        ends: &[Option<End>; 2],
        repeat: Option<(&Math, &Symbol)>,
        origin: Origin,
    ) -> Printed {
        use Comparison::*;
        let value = |end: &End| end.value.clone().also_from(origin);
        let print = |printer: &mut Self, end: &End| match repeat {
            Some((period, integer)) => printer.member(&value(end), period, integer),
            None => printer.end(&value(end)),
        };
        let below = |end: &End| if end.is_included { LessOrEqual } else { Less };
        let (comparison, last) = match ends {
            [None, None] => return self.coordinate(unknown, &Coordinate::Free, origin),
            [Some(low), None] => (if low.is_included { GreaterOrEqual } else { Greater }, low),
            [None, Some(high)] => (below(high), high),
            [Some(low), Some(high)]
                if low.value.is_written_like(&high.value)
                    && repeat.is_none()
                    && (self.approximates || high.value.has_functions()) =>
            {
                return self.symbol(unknown).and_then(|()| self.equal_to(&value(high), true));
            }
            [Some(low), Some(high)] if low.value.is_written_like(&high.value) => (Equation, high),
            [Some(low), Some(high)] => {
                print(self, low)?;
                self.comparison(below(low))?;
                (below(high), high)
            }
        };
        self.symbol(unknown)?;
        self.comparison(comparison)?;
        print(self, last)
    }

    pub(super) fn comparison(&mut self, comparison: Comparison) -> Printed {
        self.operator(Operator::Compare(comparison))
    }

    /// The call of `solve` that gives these solutions again.
    pub(super) fn solutions_recipe(&mut self, problem: &Problem) -> Printed {
        self.call("solve")?;
        self.relation(&problem.relation, false)?;
        self.push(", ")?;
        let unknowns = |printer: &mut Self| printer.join(&problem.unknowns, ", ", Self::symbol);
        if problem.unknowns.len() == 1 {
            unknowns(self)?
        } else {
            self.fenced(Fence::List, unknowns)?
        }
        self.push(")")?;
        self.modulus(problem.relation.modulus().as_ref())
    }

    fn relation(&mut self, relation: &Relation, is_operand: bool) -> Printed {
        let (parts, word) = match relation {
            Relation::Atom(atom) => return self.atom(atom),
            Relation::Not(part) => {
                return self.between(["not ", ""], |printer| deep(|| printer.relation(part, true)));
            }
            Relation::All(parts) => (parts, " and "),
            Relation::Any(parts) => (parts, " or "),
        };
        let are_several = parts.len() > 1;
        self.bracketed(is_operand && are_several, |printer| {
            printer.join(parts, word, |printer, part| {
                deep(|| printer.relation(part, is_operand || are_several))
            })
        })
    }

    fn atom(&mut self, Atom { sides, comparison, domain }: &Atom) -> Printed {
        self.side_as_written(&sides[0], &sides[1..], domain)?;
        self.comparison(*comparison)?;
        self.side_as_written(&sides[1], &[], &Domain::default())
    }

    /// Terms such as `0/x` keep the divisors and functions that were simplified out of it and the
    /// others.
    fn side_as_written(&mut self, side: &Math, others: &[Math], domain: &Domain) -> Printed {
        let marker = if side.origin() == Origin::Decimal {
            ["1.0*(", ")"]
        } else if side.involves(&|own| matches!(own, Function::If(_))) {
            ["(", ")"]
        } else {
            ["", ""]
        };
        self.between(marker, |printer| printer.without_modulus(side))?;
        let sides = || others.iter().chain([side]);
        for symbol in domain.functions.iter().flat_map(Math::generators) {
            if !sides().any(|side| side.generators().contains(symbol)) {
                self.push(" + 0*")?;
                self.symbol(symbol)?;
            }
        }
        for divisor in &domain.nonzero {
            if !sides().any(|side| side.parts()[1].is_written_like(divisor)) {
                self.between([" + 0/(", ")"], |printer| {
                    printer.without_modulus(&divisor.clone().into())
                })?;
            }
        }
        Ok(())
    }
}
