//! The results of `solve`.

use super::Printer;
use super::notation::Fence;
use super::notation::Operator;
use super::printer::Printed;
use crate::base::stack::deep;
use crate::math::Function;
use crate::math::solve::Atom;
use crate::math::solve::{Coordinate, End, Problem, Relation, Set, Solutions};
use crate::math::{Comparison, Math, Origin, Polynomial, Symbol};

impl Printer<'_> {
    pub(super) fn solutions(&mut self, solutions: &Solutions) -> Printed {
        let Solutions { problem, set, assumed, origin, .. } = solutions;
        let count = solutions.points().len().max(1);
        self.lines(0..count + usize::from(!assumed.is_empty()), |printer, line| match set {
            _ if line == count => {
                printer.words("if ")?;
                printer.joined_by_word(assumed, " and ", Self::assumption)
            }
            Set::Intervals(intervals) if !intervals.is_empty() => {
                printer.joined_by_word(intervals, " or ", |printer, ends| {
                    printer.interval(&problem.unknowns[0], ends, *origin)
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
        })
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
            Coordinate::Value(value) => {
                self.push(" = ")?;
                self.exact_coordinate(coordinate, origin)?;
                self.modulus(value.coefficients().modulus())?;
                self.digits_after(&value.clone().also_from(origin))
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
            Coordinate::Root(_) | Coordinate::Free => Ok(()),
        }
    }

    fn interval(&mut self, unknown: &Symbol, ends: &[Option<End>; 2], origin: Origin) -> Printed {
        use Comparison::*;
        let value = |end: &End| end.value.clone().also_from(origin);
        let below = |end: &End| if end.is_included { LessOrEqual } else { Less };
        let (comparison, last) = match ends {
            [None, None] => return self.coordinate(unknown, &Coordinate::Free, origin),
            [Some(low), None] => (if low.is_included { GreaterOrEqual } else { Greater }, low),
            [None, Some(high)] => (below(high), high),
            [Some(low), Some(high)] if low.value.equals(&high.value, self.budget)? => {
                (Equation, high)
            }
            [Some(low), Some(high)] => {
                self.math(&value(low))?;
                self.comparison(below(low))?;
                (below(high), high)
            }
        };
        self.symbol(unknown)?;
        self.comparison(comparison)?;
        self.math(&value(last))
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

    /// Terms such as `0/x` keep the divisors and radicals that were simplified out of the sides.
    fn atom(&mut self, Atom { sides, comparison, domain }: &Atom) -> Printed {
        let side = |printer: &mut Self, value: &Math| {
            let marker = if value.origin() == Origin::Decimal { ["1.0*(", ")"] } else { ["", ""] };
            printer.between(marker, |printer| printer.without_modulus(value))
        };
        side(self, &sides[0])?;
        for radical in &domain.radicals {
            if !sides.iter().any(|side| side.generators().contains(&radical.variable)) {
                self.push(" + 0*")?;
                self.symbol(&radical.variable)?;
            }
        }
        for divisor in &domain.nonzero {
            if !sides.iter().any(|side| side.parts()[1].is_written_like(divisor)) {
                self.between([" + 0/(", ")"], |printer| {
                    printer.without_modulus(&divisor.clone().into())
                })?;
            }
        }
        self.comparison(*comparison)?;
        side(self, &sides[1])
    }
}
