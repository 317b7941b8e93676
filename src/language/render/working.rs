//! Working: formulas with their reasons, and what is laid out as on paper.

use super::Format;
use super::notation::Operator;
use super::printer::{Printed, Printer, Stop};
use super::steps::{Line, laid_out};
use super::typeset::WorkingRow;
use crate::base::error::Result;
use crate::math::working::{Block, Working};
use crate::math::{Formula, Math, Origin};
use itertools::Itertools;

impl Printer<'_> {
    fn in_terms_of(
        &mut self,
        working: &Working,
        print: impl FnOnce(&mut Self) -> Printed,
    ) -> Printed {
        self.writing_i(true, |printer| match &working.variable {
            Some(variable) => printer.collected_by(variable, print),
            None => print(printer),
        })
    }

    /// Without a formula that prints as an earlier one does.
    fn different<'w>(&self, working: &'w Working) -> Result<Vec<&'w Block>> {
        let (mut kept, mut steps, mut chain) = (Vec::new(), Vec::new(), Vec::new());
        for (at, block) in working.blocks.iter().enumerate() {
            let (Block::Step(formula, _) | Block::Equal(formula, _)) = block else {
                kept.push(block);
                continue;
            };
            let text = self.capture(|printer| printer.formula(formula, working.origin))?;
            let is_new = match block {
                Block::Equal(..) => !chain.contains(&text),
                _ => {
                    chain.clear();
                    let starts_chain = matches!(working.blocks.get(at + 1), Some(Block::Equal(..)));
                    steps.push(text.clone());
                    starts_chain || !steps[..steps.len() - 1].contains(&text)
                }
            };
            kept.extend(is_new.then_some(block));
            chain.push(text);
        }
        Ok(kept)
    }

    fn heading(&self, working: &Working) -> Result<Option<String>> {
        let heading = |modulus| {
            self.capture(|printer| {
                printer.words("all").and_then(|()| printer.modulus(Some(modulus)))
            })
        };
        working.modulus.as_ref().map(heading).transpose()
    }

    /// Each block as one formula in this notation, with its reason in Unicode.
    pub(super) fn working_rows(&mut self, working: &Working) -> Result<Vec<WorkingRow>, Stop> {
        let mut rows = Vec::new();
        self.in_terms_of(working, |printer| {
            rows.extend(
                printer
                    .heading(working)?
                    .map(|formula| WorkingRow { formula, reason: String::new() }),
            );
            let mut prose = printer.in_format(Format::Unicode);
            prose.collecting.clone_from(&printer.collecting);
            for block in printer.different(working)? {
                let Line { left, right, .. } =
                    printer.block(block, false, working.origin)?.remove(0);
                let formula = format!("{left} {right}").trim().into();
                rows.push(WorkingRow { formula, reason: prose.reason(block, working.origin)? });
            }
            Ok(())
        })?;
        Ok(rows)
    }

    fn reason(&self, block: &Block, origin: Origin) -> Result<String> {
        let reasons = match block {
            Block::Step(_, reason) | Block::Equal(_, reason) => std::slice::from_ref(reason),
            Block::Matrix { reasons, .. } => reasons,
            _ => &[],
        };
        let texts = reasons.iter().map(|own| self.capture(|printer| printer.formula(own, origin)));
        texts.filter_ok(|own| !own.is_empty()).process_results(|mut texts| texts.join("; "))
    }

    pub(super) fn working(&mut self, working: &Working) -> Printed {
        self.in_terms_of(working, |printer| {
            let mut lines = Vec::new();
            lines.extend(printer.heading(working)?.map(|own| Line::drawn(own, String::new())));
            let blocks = printer.different(working)?;
            for (at, block) in blocks.iter().enumerate() {
                lines.extend(printer.block(
                    block,
                    matches!(blocks.get(at + 1), Some(Block::Equal(..))),
                    working.origin,
                )?);
            }
            match (blocks[0], printer.notation.steps(&lines)) {
                (Block::Division(_), _) => {
                    printer.lines(&lines, |printer, line| printer.push(&line.left))
                }
                (Block::Horner { .. } | Block::LongDivision(_), _) => {
                    printer.join(&lines, "\n", |printer, line| printer.push(&line.left))
                }
                (_, Some(text)) => printer.push(&text),
                (_, None) => {
                    let pieces = laid_out(&lines, printer.screen_width().unwrap_or(usize::MAX / 2));
                    pieces.iter().try_for_each(|(text, is_new)| {
                        if *is_new { printer.changed(text) } else { printer.push(text) }
                    })
                }
            }
        })
    }

    /// The text and the reason of each line. A matrix is one line.
    pub(super) fn lines_of(&mut self, working: &Working) -> Result<Vec<[String; 2]>, Stop> {
        let mut lines = Vec::new();
        self.in_terms_of(working, |printer| {
            let text = |formula: &Formula| {
                printer.capture(|printer| printer.formula(formula, working.origin))
            };
            for block in printer.different(working)? {
                let formula = match block {
                    Block::Step(formula, _) | Block::Equal(formula, _) => text(formula)?,
                    Block::Matrix { rows, .. } => {
                        text(&Formula::List(rows.iter().cloned().map(Formula::List).collect()))?
                    }
                    _ => printer
                        .block(block, false, working.origin)?
                        .remove(0)
                        .left
                        .trim_matches('\n')
                        .into(),
                };
                lines.push([formula, printer.reason(block, working.origin)?]);
            }
            Ok(())
        })?;
        Ok(lines)
    }

    fn division(&mut self, [f, q, g, r]: &[Math; 4], origin: Origin) -> Printed {
        self.formula(&f.clone().into(), origin)?;
        for (sign, operand) in
            [(" = ", q), (self.notation.operator(Operator::SpacedDot), g), (" + ", r)]
        {
            self.push(sign)?;
            let operand = operand.clone().into();
            self.bracketed(self.is_loose(&operand, origin)?, |printer| {
                printer.formula(&operand, origin)
            })?;
        }
        self.modulus(f.coefficients().modulus())
    }

    fn block(&self, block: &Block, starts_chain: bool, origin: Origin) -> Result<Vec<Line>> {
        let text = |formula: &Formula| self.capture(|printer| printer.formula(formula, origin));
        let cells = |rows: &[Vec<Formula>]| -> Result<Vec<Vec<String>>> {
            rows.iter().map(|row| row.iter().map(text).collect()).collect()
        };
        let line = |left, right, reason| {
            Ok(vec![Line { left, right, reason: text(reason)?, is_drawn: false }])
        };
        let laid_out = match block {
            Block::Step(formula @ Formula::Compare(first, _), reason) => {
                let (left, whole) = (text(first)?, text(formula)?);
                return line(left.clone(), whole[left.len()..].trim_start().into(), reason);
            }
            Block::Step(formula, reason) if starts_chain => {
                return line(String::new(), format!("  {}", text(formula)?), reason);
            }
            Block::Step(formula, reason) => return line(text(formula)?, String::new(), reason),
            Block::Equal(formula, reason) => {
                return line(String::new(), format!("= {}", text(formula)?), reason);
            }
            Block::Matrix { rows, columns, reasons } => {
                let reasons = reasons.iter().map(text).try_collect()?;
                return Ok(self.notation.augmented_matrix(&cells(rows)?, *columns, reasons));
            }
            Block::Table(rows) => self.notation.table(&cells(rows)?),
            Block::Horner { point, rows } => {
                self.notation.horner_table(&text(point)?, &cells(rows)?)
            }
            Block::Division(parts) => self.capture(|printer| printer.division(parts, origin))?,
            Block::LongDivision(work) => self.long_division(work, origin)?,
        };
        Ok(vec![Line::drawn(laid_out, String::new())])
    }
}
