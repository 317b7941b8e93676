//! Plain text with raised exponents, root signs and fewer multiplication signs.

use super::grid::Rules;
use super::{Notation, Operator, Text};
use crate::kernel::poly::Variable;
use crate::language::syntax::is_variable_name;
use crate::language::syntax::unicode::{subscript, superscript};
use crate::math::Comparison;
use std::borrow::Cow;

pub(super) struct Unicode;

impl Notation for Unicode {
    fn operator(&self, operator: Operator) -> &'static str {
        use Operator::*;
        match operator {
            Times | Dot | TimesImaginary => "·",
            SpacedTimes | SpacedDot => " · ",
            Coefficient => "",
            Compare(Comparison::NotEqual) => " ≠ ",
            Compare(Comparison::LessOrEqual) => " ≤ ",
            Compare(Comparison::GreaterOrEqual) => " ≥ ",
            other => Text::plain_operator(other),
        }
    }

    fn exponent(&self, is_negative: bool, magnitude: u64) -> Cow<'static, str> {
        [if is_negative { "⁻" } else { "" }, &superscript(&magnitude.to_string())].concat().into()
    }

    fn root(&self, index: u64, exponent: u64, bare: bool) -> [String; 2] {
        let [open, close] = if bare { ["", ""] } else { ["(", ")"] };
        match (index, exponent) {
            (2, 1) => [format!("√{open}"), close.into()],
            (3, 1) => [format!("∛{open}"), close.into()],
            _ => Text.root(index, exponent, bare),
        }
    }

    fn infinity(&self) -> &'static str {
        "∞"
    }

    fn pi(&self) -> &'static str {
        "π"
    }

    fn calls_roots(&self) -> bool {
        false
    }

    fn variable<'v>(&self, variable: &'v Variable) -> Cow<'v, str> {
        match variable.stem_and_index() {
            (stem, index) if is_variable_name(variable.name()) => {
                [stem, &subscript(index)].concat().into()
            }
            _ => variable.name().into(),
        }
    }

    fn rules(&self) -> Rules {
        Rules { upright: "│", level: "─", cross: "┼", top_left: "┌", bottom_left: "└" }
    }
}
