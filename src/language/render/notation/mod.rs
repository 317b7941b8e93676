//! How mathematics is spelled and laid out. The printer says what stands where, and asks a
//! [`Notation`] for the characters. The trait's own methods give plain text.

mod grid;
mod latex;
mod unicode;

use super::printer::{Printed, Printer};
use super::steps::Line;
use super::{Format, quoted, visible};
use crate::kernel::poly::Variable;
use crate::math::formula::Operation;
use crate::math::plot::Plot;
use crate::math::{Comparison, Function};
pub(super) use grid::DivisionRow;
use std::borrow::Cow;

/// What stands between two things.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Operator {
    /// Between factors that could be written side by side on paper.
    Times,
    /// The same, with room round it.
    SpacedTimes,
    /// Before a factor that starts with a digit.
    Dot,
    /// The same, with room round it.
    SpacedDot,
    /// Between a number and a letter or a root sign.
    Coefficient,
    /// Between a number and the imaginary unit.
    TimesImaginary,
    /// Between rounded digits and the imaginary unit.
    ThinSpace,
    PlusOrMinus,
    Approximately,
    /// Between two equations.
    Comma,
    Compare(Comparison),
}

/// What stands round something.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fence {
    /// Round brackets that fit a fraction.
    Tall,
    List,
    Modulus,
    Remark,
    /// An exponent that is no plain integer, and the same where it needs no brackets.
    Exponent,
    BareExponent,
}

/// What comes before, between and after some parts.
pub(super) type Joints = [&'static str; 3];

pub(super) trait Notation: Sync {
    fn operator(&self, operator: Operator) -> &'static str {
        Text::plain_operator(operator)
    }

    fn fence(&self, fence: Fence) -> [&'static str; 2] {
        match fence {
            Fence::Tall => ["(", ")"],
            Fence::List => ["[", "]"],
            Fence::Modulus => [" mod ", ""],
            Fence::Remark => [" (", ")"],
            Fence::Exponent => ["^(", ")"],
            Fence::BareExponent => ["^", ""],
        }
    }

    /// For a fraction that is set on two lines, whose parts so need no brackets.
    fn stacked_fraction(&self) -> Option<Joints> {
        None
    }

    fn exponent(&self, is_negative: bool, magnitude: u64) -> Cow<'static, str> {
        format!("^{}{magnitude}", if is_negative { "-" } else { "" }).into()
    }

    /// What stands before and after the radicand in a power of a root. A `bare` radicand needs no
    /// brackets.
    fn root(&self, index: u64, exponent: u64, bare: bool) -> [String; 2] {
        let [open, close] = if bare { ["", ""] } else { ["(", ")"] };
        [open.into(), format!("{close}^({exponent}/{index})")]
    }

    /// Whether the root is written as a call of `sqrt` or `cbrt`, where it can be.
    fn calls_roots(&self) -> bool {
        true
    }

    fn pi(&self) -> &'static str {
        "pi"
    }

    fn infinity(&self) -> &'static str {
        "inf"
    }

    /// What stands round the ends of an integral, where that is no call.
    fn integral(&self) -> Option<Joints> {
        None
    }

    fn ellipsis(&self) -> &'static str {
        "…"
    }

    fn degrees(&self) -> &'static str {
        "°"
    }

    /// What stands round the base, where that is no second argument.
    fn base_of_logarithm(&self) -> Option<[&'static str; 2]> {
        None
    }

    /// For a function that is written with brackets of its own.
    fn fence_for(&self, _: Function) -> Option<[&'static str; 2]> {
        None
    }

    fn power_of_ten(&self, exponent: i64) -> String {
        format!("e{exponent}")
    }

    fn variable<'v>(&self, variable: &'v Variable) -> Cow<'v, str> {
        variable.name().into()
    }

    fn function<'n>(&self, name: &'n str) -> Cow<'n, str> {
        name.into()
    }

    /// Ordinary words, which must not be set as mathematics.
    fn words<'w>(&self, words: &'w str) -> Cow<'w, str> {
        visible(words)
    }

    fn string(&self, text: &str) -> String {
        quoted(text)
    }

    /// Whether results are lines of characters, which can be wrapped, cut short and highlighted.
    fn is_linear(&self) -> bool {
        true
    }

    /// For results that have a line each.
    fn rows(&self) -> Joints {
        ["", "\n", ""]
    }

    /// What comes before a matrix, after an entry, after a row, and at the end.
    fn matrix(&self) -> [&'static str; 4] {
        ["[[", ", ", "], [", "]]"]
    }

    /// The characters that tables are ruled with.
    fn rules(&self) -> grid::Rules {
        grid::Rules { upright: "|", level: "-", cross: "+", top_left: "+", bottom_left: "+" }
    }

    /// An operation that is still to be done, from its operand, its variable and its points.
    fn pending(&self, operation: Operation, parts: &[String]) -> String {
        match (operation, parts) {
            (Operation::Integral, [of, x, low, high]) => {
                format!("integrate({of}, {x} = {low}..{high})")
            }
            (Operation::Limit(side), [of, x, point]) => {
                let side = side
                    .map_or("", |side| if side.is_lt() { r#", "left""# } else { r#", "right""# });
                format!("limit({of}, {x} = {point}{side})")
            }
            (Operation::Derivative, _) => format!("deriv({})", parts.join(", ")),
            (Operation::Determinant, _) => format!("det({})", parts.join(", ")),
            _ => format!("integrate({})", parts.join(", ")),
        }
    }

    /// Lines of working, where they are not laid out in columns of characters.
    fn steps(&self, _: &[Line]) -> Option<String> {
        None
    }

    /// A matrix with a rule after so many columns, and a reason for each row.
    fn augmented_matrix(
        &self,
        cells: &[Vec<String>],
        columns: usize,
        reasons: Vec<String>,
    ) -> Vec<Line> {
        grid::augmented_matrix(cells, columns, reasons, self.rules())
    }

    /// The first row and the first column are headings.
    fn table(&self, cells: &[Vec<String>]) -> String {
        grid::table(cells, self.rules())
    }

    fn horner_table(&self, point: &str, rows: &[Vec<String>]) -> String {
        grid::horner_table(point, rows, self.rules())
    }

    fn long_division(&self, quotient: &str, divisor: &str, rows: &[DivisionRow]) -> String {
        grid::long_division(quotient, divisor, rows, self.rules())
    }

    fn picture(&self, printer: &mut Printer, plot: &Plot) -> Printed {
        printer.braille(plot)
    }
}

struct Text;

impl Notation for Text {}

impl Text {
    fn plain_operator(operator: Operator) -> &'static str {
        use Operator::*;
        match operator {
            Times | Dot | Coefficient | TimesImaginary => "*",
            SpacedTimes | SpacedDot => " * ",
            ThinSpace => "",

            PlusOrMinus => "±",
            Approximately => " ≈ ",
            Comma => ", ",
            Compare(Comparison::Equal | Comparison::Equation) => " = ",
            Compare(Comparison::NotEqual) => " != ",
            Compare(Comparison::Less) => " < ",
            Compare(Comparison::LessOrEqual) => " <= ",
            Compare(Comparison::Greater) => " > ",
            Compare(Comparison::GreaterOrEqual) => " >= ",
        }
    }
}

impl Format {
    /// JSON holds plain text.
    pub(super) fn notation(self) -> &'static dyn Notation {
        match self {
            Self::Text | Self::Json => &Text,
            Self::Unicode => &unicode::Unicode,
            Self::Latex => &latex::Latex,
        }
    }
}
