//! Formulas, with the brackets that their structure asks for.

use super::notation::{Fence, Operator};
use super::printer::{Printed, Printer};
use crate::base::error::Result;
use crate::base::stack::deep;
use crate::math::{Formula, Function, Joint, Math, Origin, TermSign};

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
        match least > Precedence::Sum && self.precedence(formula, origin)? < least {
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
                };
                self.join(parts, &separator, |printer, part| printer.formula(part, origin))
            }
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
                self.operator(if is_clear { Operator::Times } else { Operator::Dot })?;
            }
            self.operand(factor, least, origin)?;
        }
        Ok(())
    }

    fn raised(&mut self, base: &Formula, exponent: &Formula, origin: Origin) -> Printed {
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
        match function {
            Function::Root(index) => {
                let is_bare = self.precedence(&arguments[0], origin)? == Precedence::Atom;
                self.radical(index, 1, is_bare, inside)
            }
            Function::Abs => {
                self.call("abs")?;
                self.between(["", ")"], inside)
            }
        }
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
            Formula::Power(_) | Formula::Call(Function::Root(4..), _) => Precedence::Power,
            Formula::Call(..) | Formula::Words(_) | Formula::Sign(_) => Precedence::Atom,
            Formula::Compare(..) | Formula::Joined(..) => Precedence::Sentence,
        })
    }

    fn precedence_of_value(&self, value: &Math, origin: Origin) -> Result<Precedence> {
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
            || is_decimal && super::decimal_places(&first.coefficient).is_some();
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
        Formula::Call(..) => false,
        _ => true,
    }
}
