//! Formulas, with the brackets that their structure asks for.

use super::Used;
use super::notation::{Fence, Operator};
use super::printer::{Printed, Printer};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::kernel::decimal_places;
use crate::language::syntax::is_variable_name;
use crate::math::formula::Operation;
use crate::math::functions::Shaper;
use crate::math::{Comparison, Formula, Function, Joint, Math, Origin, TermSign};
use std::cmp::Ordering;

/// How tightly something holds together, loosest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Precedence {
    Sentence,
    Sum,
    /// One term after a sign.
    Signed,
    Quotient,
    Product,
    Power,
    Atom,
}

impl Printer<'_> {
    pub(super) fn formula(&mut self, formula: &Formula, origin: Origin) -> Printed {
        self.operand(formula, Precedence::Sentence, origin)
    }

    /// Whether it is a sum, or has a sign.
    pub(super) fn is_loose(&self, formula: &Formula, origin: Origin) -> Result<bool> {
        Ok(self.precedence(formula, origin)? < Precedence::Quotient)
    }

    /// In brackets, if it holds together less tightly than `least`.
    fn operand(&mut self, formula: &Formula, least: Precedence, origin: Origin) -> Printed {
        let print = |printer: &mut Self| deep(|| printer.unbracketed(formula, origin));
        match least > Precedence::Sentence && self.precedence(formula, origin)? < least {
            true => self.fenced(Fence::Tall, print),
            false => print(self),
        }
    }

    fn unbracketed(&mut self, formula: &Formula, origin: Origin) -> Printed {
        match formula {
            Formula::Value(value) => self.without_modulus(&value.clone().also_from(origin)),
            Formula::Sum(terms) => self.signed_formulas(terms, origin),
            Formula::Product(factors) => self.multiplied(factors, origin),
            Formula::Fraction(parts) => {
                let part = |at: usize, least| {
                    move |printer: &mut Self, is_flat| {
                        printer.operand(
                            &parts[at],
                            if is_flat { least } else { Precedence::Sum },
                            origin,
                        )
                    }
                };
                let is_quotient = self.precedence(&parts[0], origin)? == Precedence::Quotient;
                let above = if is_quotient { Precedence::Product } else { Precedence::Signed };
                self.over(part(0, above), "/", part(1, Precedence::Power))
            }
            Formula::Power(pair) => self.raised(&pair[0], &pair[1], origin),
            Formula::Call(function, arguments) => self.applied(*function, arguments, origin),
            Formula::Compare(first, links) => {
                self.formula(first, origin)?;
                links.iter().try_for_each(|(comparison, side)| {
                    self.comparison(*comparison)?;
                    self.formula(side, origin)
                })
            }
            Formula::Joined(joint, parts) => {
                let separator = match joint {
                    Joint::Phrase => "".into(),
                    Joint::Comma => self.notation.operator(Operator::Comma).into(),
                    Joint::Or => self.notation.words(" or "),
                    Joint::And => self.notation.words(" and "),
                };
                self.join(parts, &separator, |printer, part| printer.formula(part, origin))
            }
            Formula::Degrees(angle) => self
                .operand(angle, Precedence::Atom, origin)
                .and_then(|()| self.push(self.notation.degrees())),
            Formula::Pending(operation, parts) => self.pending(*operation, parts, origin),
            Formula::List(rows) => {
                let [open, entry_end, row_end, close] = self.notation.matrix();
                let row = |printer: &mut Self, row: &Formula| {
                    printer.join(row.parts(), entry_end, |printer, entry| {
                        printer.formula(entry, origin)
                    })
                };
                self.between([open, close], |printer| printer.join(rows, row_end, row))
            }
            Formula::Infinity => self.infinity(Ordering::Greater),
            Formula::Words(words) if words.is_empty() => Ok(()),
            Formula::Words(words) => self.words(words),
            Formula::Sign(sign) => self.push(self.spelling_of(*sign)),
        }
    }

    fn spelling_of(&self, sign: TermSign) -> &'static str {
        match sign {
            TermSign::Plus => "+",
            TermSign::Minus => "-",
            TermSign::Either => self.notation.operator(Operator::PlusOrMinus),
        }
    }

    fn signed_formulas(&mut self, terms: &[(TermSign, Formula)], origin: Origin) -> Printed {
        for (at, (sign, term)) in terms.iter().enumerate() {
            let spelling = self.spelling_of(*sign);
            match (at, sign) {
                (0, TermSign::Plus) => {}
                (0, TermSign::Minus) => self.push(spelling)?,
                (0, TermSign::Either) => self.push(&format!("{spelling} "))?,
                _ => self.push(&format!(" {spelling} "))?,
            }
            let is_first = at == 0 && *sign == TermSign::Plus;
            self.operand(
                term,
                if is_first { Precedence::Sum } else { Precedence::Quotient },
                origin,
            )?;
        }
        Ok(())
    }

    fn multiplied(&mut self, factors: &[Formula], origin: Origin) -> Printed {
        let is_stacked = self.notation.stacked_fraction().is_some();
        for (at, factor) in factors.iter().enumerate() {
            let least = match at {
                0 => Precedence::Signed,
                _ if is_stacked => Precedence::Quotient,
                _ => Precedence::Product,
            };
            if at > 0 {
                let is_bracketed = self.precedence(factor, origin)? < least;
                let is_clear = is_bracketed || !may_start_with_digit(factor);
                let is_letter = |part: &Formula| {
                    matches!(part, Formula::Call(Function::Pi, _))
                        || matches!(
                            part,
                            Formula::Value(value)
                                if value.as_variable().is_some_and(|own| is_variable_name(own.name()))
                        )
                };
                let follows_number = at == 1
                    && matches!(&factors[0], Formula::Value(first) if first.to_integer().is_some());
                self.operator(match is_clear {
                    true if follows_number && is_letter(factor) => Operator::Coefficient,
                    true => Operator::Times,
                    false => Operator::Dot,
                })?;
            }
            self.operand(factor, least, origin)?;
        }
        Ok(())
    }

    fn raised(&mut self, base: &Formula, exponent: &Formula, origin: Origin) -> Printed {
        if matches!(base, Formula::Call(Function::Exp, none) if none.is_empty())
            && self.spells_out_exp()
        {
            return self.applied(Function::Exp, std::slice::from_ref(exponent), origin);
        }
        self.operand(base, Precedence::Atom, origin)?;
        if let Formula::Value(value) = exponent
            && let Some(Ok(exponent @ (0 | 2..))) = value.to_integer().map(|n| u64::try_from(&n))
        {
            return self.exponent(exponent);
        }
        let is_bare = self.precedence(exponent, origin)? == Precedence::Atom;
        let fence = if is_bare { Fence::BareExponent } else { Fence::Exponent };
        self.fenced(fence, |printer| printer.formula(exponent, origin))
    }

    fn applied(&mut self, function: Function, arguments: &[Formula], origin: Origin) -> Printed {
        let inside = |printer: &mut Self| {
            printer.join(arguments, ", ", |printer, argument| printer.formula(argument, origin))
        };
        match (function, arguments) {
            (Function::Pi, _)
                if self.saving.is_some_and(|is_free| !is_free("pi", Used::AsBuiltin)) =>
            {
                self.call("acos")?;
                self.push("-1)")
            }
            (Function::Pi, _) => self.push(self.notation.pi()),
            (Function::Exp, []) if self.spells_out_exp() => {
                self.applied(function, &[Formula::integer(1)], origin)
            }
            (Function::Exp, []) => self.push("e"),
            (Function::Root(index), [radicand]) => {
                let is_bare = matches!(radicand, Formula::Value(_))
                    && self.precedence(radicand, origin)? == Precedence::Atom;
                self.radical(index, 1, is_bare, inside)
            }
            (Function::Zero | Function::Integral(_), _) if let Ok(parts) = arguments.try_into() => {
                self.opaque(function, parts, origin)
            }
            (Function::Factorial, [n]) => {
                self.operand(n, Precedence::Atom, origin).and_then(|()| self.push("!"))
            }
            (Function::If(comparison), [left, right, yes, no]) => {
                let test = left.clone().compared(comparison, right.clone());
                [("if ", &test), (" then ", yes), (" else ", no)].into_iter().try_for_each(
                    |(word, part)| {
                        self.words(word)?;
                        self.operand(
                            part,
                            if word == "if " { Precedence::Sentence } else { Precedence::Sum },
                            origin,
                        )
                    },
                )
            }
            (Function::Log, [value, base])
                if let Some([open, close]) = self.notation.base_of_logarithm() =>
            {
                self.between([open, close], |printer| printer.formula(base, origin))?;
                self.fenced(Fence::Tall, |printer| printer.formula(value, origin))
            }
            _ if let Some(fence) = self.notation.fence_for(function) => self.between(fence, inside),
            _ if !self.notation.is_linear() => {
                self.push(&self.notation.function(function.name()))?;
                self.fenced(Fence::Tall, inside)
            }
            _ => {
                self.call(function.name())?;
                self.between(["", ")"], inside)
            }
        }
    }

    fn pending(&mut self, operation: Operation, parts: &[Formula], origin: Origin) -> Printed {
        let is_bare = !self.notation.is_linear() && operation != Operation::Derivative;
        let least = |at| if at == 0 && is_bare { Precedence::Signed } else { Precedence::Sentence };
        let text = |(at, part)| self.capture(|printer| printer.operand(part, least(at), origin));
        let parts = parts.iter().enumerate().map(text).collect::<Result<Vec<_>>>()?;
        self.push(&self.notation.pending(operation, &parts))
    }

    /// The call that makes such a number again.
    fn opaque(
        &mut self,
        function: Function,
        [of, variable, low, high]: &[Formula; 4],
        origin: Origin,
    ) -> Printed {
        let infinite =
            if let Function::Integral(infinite) = function { infinite } else { [None; 2] };
        let end = |printer: &mut Self, at: usize| match infinite[at] {
            Some(sign) => printer.infinity(sign),
            None => printer.formula([low, high][at], origin),
        };
        if function == Function::Zero {
            self.call("solve")?;
            self.formula(&of.clone().equals(Formula::ZERO), origin)?;
            self.push(", ")?;
            self.formula(
                &low.clone()
                    .compared(Comparison::Less, variable.clone())
                    .compared(Comparison::Less, high.clone()),
                origin,
            )?;
            return self.push(")[1]");
        } else if let Some([open, between, close]) = self.notation.integral() {
            self.between([open, between], |printer| end(printer, 0))?;
            self.between(["", close], |printer| end(printer, 1))?;
            self.operand(of, Precedence::Signed, origin)?;
            self.operator(Operator::ThinSpace)?;
            self.push("d")?;
            return self.formula(variable, origin);
        }
        self.call("integrate")?;
        self.formula(of, origin)?;
        self.between([", ", " = "], |printer| printer.formula(variable, origin))?;
        self.between(["", ".."], |printer| end(printer, 0))?;
        self.between(["", ")"], |printer| end(printer, 1))
    }

    pub(super) fn infinity(&mut self, sign: Ordering) -> Printed {
        self.term_sign(true, sign.is_lt())?;
        self.push(self.notation.infinity())
    }

    /// Whether `e` would not read back as Euler's number.
    fn spells_out_exp(&self) -> bool {
        self.saving.is_some() || self.order.declares("e") || !self.letters.has_e
    }

    pub(super) fn shaper(&self, origin: Origin) -> Shaper<'_> {
        Shaper::new(self.order, origin, self.budget)
    }

    fn precedence(&self, formula: &Formula, origin: Origin) -> Result<Precedence> {
        let starts_signed =
            |first| Ok(deep(|| self.precedence(first, origin))? == Precedence::Signed);
        let or_signed = |first, own| -> Result<_> {
            let is_signed: Result<bool> = starts_signed(first);
            Ok(if is_signed? { Precedence::Signed } else { own })
        };
        Ok(match formula {
            Formula::Value(value) => self.precedence_of_value(value, origin.and(value.origin()))?,
            Formula::Sum(terms) => match &terms[..] {
                [(TermSign::Plus, only)] => deep(|| self.precedence(only, origin))?,
                [_] => Precedence::Signed,
                _ => Precedence::Sum,
            },
            Formula::Product(factors) => or_signed(&factors[0], Precedence::Product)?,
            Formula::Fraction(parts) => or_signed(&parts[0], Precedence::Quotient)?,
            Formula::Call(Function::If(_), _) => Precedence::Sentence,
            Formula::Power(_)
            | Formula::Degrees(_)
            | Formula::Call(Function::Root(4..) | Function::Factorial, _) => Precedence::Power,
            Formula::Pending(..) if !self.notation.is_linear() => Precedence::Product,
            Formula::Call(..)
            | Formula::Pending(..)
            | Formula::List(_)
            | Formula::Infinity
            | Formula::Words(_)
            | Formula::Sign(_) => Precedence::Atom,
            Formula::Compare(..) | Formula::Joined(..) => Precedence::Sentence,
        })
    }

    fn precedence_of_value(&self, value: &Math, origin: Origin) -> Result<Precedence> {
        if value.has_functions() {
            return self.precedence(&self.shaper(origin).shape(value)?, origin);
        }
        let Some(polynomial) = value.as_polynomial() else {
            let [above, _] = value.integer_parts(&self.leading_order(), self.budget)?;
            let is_signed = !self.is_sum(&above)? && self.without_sign(&above)?.0;
            return Ok(if is_signed { Precedence::Signed } else { Precedence::Quotient });
        };
        if polynomial.is_zero() {
            return Ok(Precedence::Atom);
        } else if self.is_sum(polynomial)? {
            return Ok(Precedence::Sum);
        }
        let leading = polynomial.leading_coefficient(self.order, self.budget)?;
        let summands = self.summands_of(&leading)?;
        let (first, is_decimal) =
            (&summands[0], origin == Origin::Decimal && leading.as_number().is_some());
        let is_whole = *first.coefficient.denominator_ref() == 1u32
            || is_decimal && decimal_places(&first.coefficient).is_some();
        let is_element = value.coefficients().modulus().is_some_and(|m| m.galois().is_some());
        let is_lone_root =
            matches!(&first.surds[..], [(surd, 1)] if surd.index().is_some_and(|index| index <= 3));
        let is_one_sign = polynomial.is_scalar()
            && first.coefficient == 1u32
            && if first.is_imaginary { first.surds.is_empty() } else { is_lone_root };
        Ok(if self.without_sign(polynomial)?.0 {
            Precedence::Signed
        } else if !is_whole {
            Precedence::Quotient
        } else if polynomial.as_variable().is_some()
            || polynomial.as_number().is_some() && !is_element
            || is_one_sign
        {
            Precedence::Atom
        } else if polynomial.is_power_of_symbol() {
            Precedence::Power
        } else {
            Precedence::Product
        })
    }
}

/// If so, it needs a sign to part it from a factor before it.
fn may_start_with_digit(formula: &Formula) -> bool {
    match formula {
        Formula::Value(value) => !value.as_polynomial().is_some_and(|p| p.is_power_of_symbol()),
        Formula::Product(parts) => deep(|| may_start_with_digit(&parts[0])),
        Formula::Power(pair) => matches!(&pair[0], Formula::Value(base) if base.is_scalar()),
        Formula::Call(..) | Formula::Pending(..) => false,
        _ => true,
    }
}
