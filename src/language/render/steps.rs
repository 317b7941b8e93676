//! Working, laid out as on paper.

use super::explanation::{column_widths, right_aligned};
use super::field::is_long_element;
use super::printer::Printed;
use super::{Format, Printer};
use crate::base::error::Result;
use crate::kernel::poly::{Number, Terms};
use crate::math::{Division, Steps, Working};
use itertools::Itertools;
use std::collections::BTreeSet;
use unicode_width::UnicodeWidthStr;

/// The terms of a line under their monomials: whether each is negative, and the rest of it.
type Cells = Vec<Option<(bool, String)>>;

impl Printer<'_> {
    pub(super) fn steps(&mut self, page: &Steps) -> Printed {
        match &page.working {
            Working::Euclid(divisions) if divisions.is_empty() => {
                self.words("the second is zero, so there is nothing to divide")
            }
            Working::Euclid(divisions) => {
                self.lines(divisions, |printer, division| printer.identity(page, division))
            }
            Working::Horner { division, point, rows } => {
                self.horner_table(page, point, rows)?;
                self.push("\n")?;
                self.identity(page, division)
            }
            Working::LongDivision(division, steps) => {
                self.long_division(page, division, steps)?;
                self.push("\n")?;
                self.identity(page, division)
            }
        }
    }

    /// `f = (q) * (g) + r`.
    fn identity(&mut self, page: &Steps, division: &Division) -> Printed {
        let operand = |printer: &mut Self, p: &Terms| {
            let bracketed = p.len() > 1
                || p.is_constant() && is_long_element(&p.leading_coefficient())
                || *p.leading_coefficient().value() < 0;
            printer.bracketed(bracketed, |printer| printer.terms(&page.variables, p, page.origin))
        };
        self.terms(&page.variables, &division.dividend, page.origin)?;
        self.push(" = ")?;
        operand(self, &division.quotient)?;
        self.choose(" * ", " · ", r" \cdot ")?;
        operand(self, &division.divisor)?;
        self.push(" + ")?;
        operand(self, &division.remainder)?;
        self.modulus(division.dividend.domain().modulus())
    }

    fn horner_table(&mut self, page: &Steps, point: &Number, rows: &[Vec<Number>; 3]) -> Printed {
        let text = |number: &Number| self.capture(|printer| printer.number(number, page.origin));
        let (point, mut cells) = (text(point)?, Vec::new());
        for row in rows {
            cells.push(row.iter().map(text).collect::<Result<Vec<_>>>()?);
        }
        cells[1][0].clear();
        if self.format == Format::Latex {
            let ([top, middle, bottom], columns) =
                ([0, 1, 2].map(|row| cells[row].join(" & ")), "r".repeat(cells[0].len()));
            let body = format!(r"{point} & {top} \\ & {middle} \\ \hline & {bottom}");
            return self.push(&format!(r"\begin{{array}}{{r|{columns}}} {body} \end{{array}}"));
        }
        let widths = column_widths(&cells);
        let [top, middle, bottom] = [0, 1, 2].map(|row| {
            cells[row]
                .iter()
                .zip(&widths)
                .map(|(cell, width)| right_aligned(cell, width + 2))
                .join("")
        });
        let (bar, corner, rule) =
            if self.format == Format::Unicode { ("│", "└", "─") } else { ("|", "+", "-") };
        let (margin, rule) = (" ".repeat(point.width()), rule.repeat(top.width()));
        self.push(&format!(
            "{point} {bar}{top}\n{margin} {bar}{}\n{margin} {corner}{rule}\n{margin}  {bottom}",
            middle.trim_end()
        ))
    }

    fn long_division(
        &mut self,
        page: &Steps,
        division: &Division,
        steps: &[[Terms; 2]],
    ) -> Printed {
        let lines = std::iter::once(&division.dividend).chain(steps.iter().flatten()).collect_vec();
        let mut monomials: BTreeSet<Vec<u64>> = lines
            .iter()
            .flat_map(|p| (0..p.len()).map(|term| p.exponents(term).collect()))
            .collect();
        // In one variable every power gets a column, as a placeholder does on paper.
        monomials.extend(
            (0..=division.dividend.degree(0))
                .filter(|_| page.variables.len() == 1)
                .map(|exponent| vec![exponent]),
        );
        if monomials.is_empty() {
            monomials.insert(vec![0; page.variables.len()]);
        }
        let columns = monomials.into_iter().rev().collect_vec();
        let mut rows: Vec<Cells> =
            lines.iter().map(|line| self.cells(page, line, &columns)).try_collect()?;
        for row in rows
            .iter_mut()
            .step_by(2)
            .take(steps.len().max(1))
            .filter(|_| page.variables.len() == 1)
        {
            let after_first = row.iter_mut().zip(&columns).skip_while(|(cell, _)| cell.is_none());
            for (cell, monomial) in after_first.filter(|(cell, _)| cell.is_none()) {
                let placeholder = |printer: &mut Printer| {
                    printer.push("0")?;
                    if monomial[0] > 0 {
                        printer.choose("*", "", " ")?;
                        printer.symbol(&page.variables[0])?;
                        printer.exponent(monomial[0])?;
                    }
                    Ok(())
                };
                *cell = Some((false, self.capture(placeholder)?));
            }
        }
        // Terms are brought down only when a subtraction reaches them.
        let end =
            |cells: &Cells| cells.iter().rposition(Option::is_some).map_or(0, |last| last + 1);
        let mut reached = 0;
        for difference in (0..rows.len().saturating_sub(1)).step_by(2) {
            reached = reached.max(end(&rows[difference + 1]));
            if difference > 0 {
                rows[difference][reached..].fill(None);
            }
        }
        if let Some(last) = rows.last_mut().filter(|last| end(last) == 0) {
            last[reached.saturating_sub(1)] = Some((false, "0".into()));
        }
        let text =
            |p: &Terms| self.capture(|printer| printer.terms(&page.variables, p, page.origin));
        let (quotient, divisor) = (text(&division.quotient)?, text(&division.divisor)?);
        self.push(&match self.format {
            Format::Latex => latex_division(&quotient, &divisor, &rows),
            format => text_division(&quotient, &divisor, &rows, format == Format::Unicode),
        })
    }

    fn cells(&self, page: &Steps, p: &Terms, columns: &[Vec<u64>]) -> Result<Cells> {
        let cell = |monomial: &Vec<u64>| {
            let term = (0..p.len()).find(|&term| p.exponents(term).eq(monomial.iter().copied()))?;
            let text = self.capture(|printer| {
                let is_sum =
                    p.powers(term).next().is_none() && is_long_element(&p.coefficient(term));
                printer.bracketed(is_sum, |printer| {
                    printer.unsigned_term(&page.variables, p, term, page.origin)
                })
            });
            Some(text.map(|text| (*p.numerator_at(term) < 0, text)))
        };
        columns.iter().map(|monomial| cell(monomial).transpose()).collect()
    }
}

/// The cells of a row with their signs, and what the odd rows subtract in brackets. Each is the
/// sign that stands before it, its term, and what follows it.
fn signed(index: usize, cells: &Cells) -> Vec<[String; 3]> {
    let (first, last) =
        (cells.iter().position(Option::is_some), cells.iter().rposition(Option::is_some));
    let (open, close) = if index % 2 == 1 { ("-(", ")") } else { ("", "") };
    let parts = |(column, cell): (usize, &Option<(bool, String)>)| {
        let Some((negative, term)) = cell else { return Default::default() };
        let after = if Some(column) == last { close } else { "" }.into();
        match Some(column) == first {
            true => {
                [String::new(), format!("{open}{}{term}", if *negative { "-" } else { "" }), after]
            }
            false => [if *negative { " - " } else { " + " }.into(), term.clone(), after],
        }
    };
    cells.iter().enumerate().map(parts).collect()
}

fn text_division(quotient: &str, divisor: &str, rows: &[Cells], unicode: bool) -> String {
    const SIGN_WIDTH: usize = 3;
    let width = |column: usize| {
        SIGN_WIDTH
            + rows.iter().flat_map(|row| &row[column]).map(|cell| cell.1.width()).max().unwrap_or(0)
    };
    let line = |(index, cells)| {
        let cell = |(column, [sign, term, after]): (usize, [String; 3])| {
            format!("{sign}{}{after}", right_aligned(&term, width(column) - sign.len()))
        };
        signed(index, cells).into_iter().enumerate().map(cell).join("").trim_end().to_owned()
    };
    let lines = rows.iter().enumerate().map(line).collect_vec();
    let (bracket, corner, rule) = if unicode { ("│", "┌", "─") } else { ("|", "+", "-") };
    let margin = " ".repeat(divisor.width() + 1);
    let mut text = vec![
        format!("{margin} {}", right_aligned(quotient, lines[0].width())),
        format!("{margin}{corner}{}", rule.repeat(lines[0].width().max(quotient.width()))),
        format!("{divisor} {bracket}{}", lines[0]),
    ];
    for [subtracted, left] in lines[1..].as_chunks().0 {
        let indent = subtracted.len() - subtracted.trim_start().len();
        let underline = " ".repeat(indent) + &rule.repeat(subtracted.width() - indent);
        text.extend([subtracted, &underline, left].map(|line| format!("{margin} {line}")));
    }
    text.join("\n")
}

fn latex_division(quotient: &str, divisor: &str, rows: &[Cells]) -> String {
    let count = rows[0].len();
    let line = |(index, cells): (usize, &Cells)| {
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
        "\\begin{{array}}{{r{}}}\n\\text{{quotient}} & \\rlap{{${quotient}$}} \\\\ \\hline\n\
         {body}\n\\end{{array}}",
        "r".repeat(count)
    )
}
