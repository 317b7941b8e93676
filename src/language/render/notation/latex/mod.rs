//! LaTeX that needs `amsmath` alone.

mod characters;

use super::grid::signed;
use super::{DivisionRow, Fence, Joints, Line, Notation, Operator, Text};
use crate::kernel::poly::Variable;
use crate::language::render::printer::{Printed, Printer};
use crate::math::formula::Operation;
use crate::math::plot::Plot;
use crate::math::{Comparison, Function};
use itertools::Itertools;
use std::borrow::Cow;

pub(super) struct Latex;

fn array(columns: &str, body: &str) -> String {
    format!(r"\begin{{array}}{{{columns}}} {body} \end{{array}}")
}

fn body(rows: &[Vec<String>]) -> String {
    rows.iter().map(|row| row.join(" & ")).join(r" \\ ")
}

impl Notation for Latex {
    fn operator(&self, operator: Operator) -> &'static str {
        use Operator::*;
        match operator {
            Times | SpacedTimes | Coefficient => " ",
            Dot | SpacedDot => r" \cdot ",
            TimesImaginary | ThinSpace => r"\,",

            PlusOrMinus => r"\pm",
            Approximately => r" \approx ",
            Comma => r",\; ",
            Compare(Comparison::NotEqual) => r" \ne ",
            Compare(Comparison::LessOrEqual) => r" \le ",
            Compare(Comparison::GreaterOrEqual) => r" \ge ",
            Compare(_) => Text::plain_operator(operator),
        }
    }

    fn fence(&self, fence: Fence) -> [&'static str; 2] {
        match fence {
            Fence::Tall => [r"\left(", r"\right)"],
            Fence::List => [r"\left[", r"\right]"],
            Fence::Modulus => [r" \pmod{", "}"],
            Fence::Remark => [r" \quad (", ")"],
            Fence::Exponent | Fence::BareExponent => ["^{", "}"],
        }
    }

    fn stacked_fraction(&self) -> Option<Joints> {
        Some([r"\frac{", "}{", "}"])
    }

    fn exponent(&self, is_negative: bool, magnitude: u64) -> Cow<'static, str> {
        format!("^{{{}{magnitude}}}", if is_negative { "-" } else { "" }).into()
    }

    fn root(&self, index: u64, exponent: u64, _: bool) -> [String; 2] {
        let open = if index == 2 { r"\sqrt{".into() } else { format!(r"\sqrt[{index}]{{") };
        let power = if exponent == 1 { "".into() } else { self.exponent(false, exponent) };
        [open, format!("}}{power}")]
    }

    fn infinity(&self) -> &'static str {
        r"\infty"
    }

    fn integral(&self) -> Option<Joints> {
        Some([r"\int_{", "}^{", "} "])
    }

    fn ellipsis(&self) -> &'static str {
        r"\ldots"
    }

    fn pi(&self) -> &'static str {
        r"\pi"
    }

    fn degrees(&self) -> &'static str {
        r"^{\circ}"
    }

    fn base_of_logarithm(&self) -> Option<[&'static str; 2]> {
        Some([r"\log_{", "}"])
    }

    fn fence_for(&self, function: Function) -> Option<[&'static str; 2]> {
        (function == Function::Abs).then_some([r"\left|", r"\right|"])
    }

    fn calls_roots(&self) -> bool {
        false
    }

    fn power_of_ten(&self, exponent: i64) -> String {
        format!(r" \times 10^{{{exponent}}}")
    }

    fn variable<'v>(&self, variable: &'v Variable) -> Cow<'v, str> {
        characters::variable(variable).into()
    }

    fn function<'n>(&self, name: &'n str) -> Cow<'n, str> {
        match name {
            "sin" | "cos" | "tan" | "sec" | "csc" | "cot" | "sinh" | "cosh" | "tanh" | "coth"
            | "exp" | "ln" | "log" | "min" | "max" => format!(r"\{name}").into(),
            "asin" | "acos" | "atan" => format!(r"\arc{}", &name[1..]).into(),
            "GF" => format!(r"\mathrm{{{name}}}").into(),
            _ => format!(r"\operatorname{{{}}}", characters::text(name)).into(),
        }
    }

    fn words<'w>(&self, words: &'w str) -> Cow<'w, str> {
        format!(r"\text{{{}}}", characters::text(words)).into()
    }

    fn string(&self, text: &str) -> String {
        self.words(text).into()
    }

    fn is_linear(&self) -> bool {
        false
    }

    fn rows(&self) -> Joints {
        [r"\begin{array}{l} ", r" \\ ", r" \end{array}"]
    }

    fn matrix(&self) -> [&'static str; 4] {
        [r"\begin{pmatrix} ", " & ", r" \\ ", r" \end{pmatrix}"]
    }

    fn pending(&self, operation: Operation, parts: &[String]) -> String {
        match (operation, parts) {
            (Operation::Derivative, [of, x]) => format!(r"\frac{{d}}{{d{x}}}\left({of}\right)"),
            (Operation::Integral, [of, x]) => format!(r"\int {of} \, d{x}"),
            (Operation::Integral, [of, x, low, high]) => {
                format!(r"\int_{{{low}}}^{{{high}}} {of} \, d{x}")
            }
            (Operation::Limit(side), [of, x, point]) => {
                let side = side.map_or("", |side| if side.is_lt() { "^-" } else { "^+" });
                format!(r"\lim_{{{x} \to {point}{side}}} {of}")
            }
            _ => format!(r"\det {}", parts.concat()),
        }
    }

    fn steps(&self, lines: &[Line]) -> Option<String> {
        let row = |Line { left, right, reason, .. }: &Line| {
            let formula =
                if right.is_empty() { format!("& {left}") } else { format!("{left} &{right}") };
            if reason.is_empty() { formula } else { format!("{formula} && {reason}") }
                .trim_start()
                .to_owned()
        };
        Some(format!(
            "\\begin{{align*}}\n{}\n\\end{{align*}}",
            lines.iter().map(row).join(" \\\\\n")
        ))
    }

    fn augmented_matrix(
        &self,
        cells: &[Vec<String>],
        columns: usize,
        reasons: Vec<String>,
    ) -> Vec<Line> {
        let layout = format!("{}|{}", "r".repeat(columns), "r".repeat(cells[0].len() - columns));
        let matrix = array(layout.trim_end_matches('|'), &body(cells));
        vec![Line::drawn(
            format!(r"\left[{matrix}\right]"),
            array("l", &(reasons.join(r" \\ ") + r" \strut")),
        )]
    }

    fn table(&self, cells: &[Vec<String>]) -> String {
        let columns = format!("l|{}", "c".repeat(cells[0].len() - 1));
        array(&columns, &format!(r"{} \\ \hline {}", body(&cells[..1]), body(&cells[1..])))
    }

    fn horner_table(&self, point: &str, rows: &[Vec<String>]) -> String {
        let [top, middle, bottom] = [0, 1, 2].map(|row| rows[row].join(" & "));
        let columns = format!("r|{}", "r".repeat(rows[0].len()));
        array(&columns, &format!(r"{point} & {top} \\ & {middle} \\ \hline & {bottom}"))
    }

    fn long_division(&self, quotient: &str, divisor: &str, rows: &[DivisionRow]) -> String {
        let count = rows[0].len();
        let line = |(index, cells): (usize, &DivisionRow)| {
            let text = signed(index, cells)
                .into_iter()
                .map(|parts| parts.concat())
                .map(|cell| if cell.starts_with(' ') { format!("{{}}{cell}") } else { cell });
            let before = if index == 0 { format!(r"{divisor} \;\big)") } else { String::new() };
            format!(
                r"{before} & {} \\{}",
                text.format(" & "),
                if index % 2 == 1 { r" \hline" } else { "" }
            )
        };
        let body = rows.iter().enumerate().map(line).join("\n");
        format!(
            "\\begin{{array}}{{r{}}}\n\\text{{quotient}} & \\rlap{{${quotient}$}} \\\\ \
             \\hline\n{body}\n\\end{{array}}",
            "r".repeat(count)
        )
    }

    fn picture(&self, printer: &mut Printer, plot: &Plot) -> Printed {
        printer.tikz(plot)
    }
}
