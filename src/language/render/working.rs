//! Working: formulas with their reasons, and what is laid out as on paper.

use itertools::Itertools;

use super::notation::Line;
use super::notation::Operator;
use super::printer::{Printed, Printer};
use crate::base::error::Result;
use crate::math::Math;
use crate::math::working::{Block, Working};
use crate::math::{Formula, Origin};

impl Printer<'_> {
    pub(super) fn working(&mut self, working: &Working) -> Printed {
        let print = |printer: &mut Self| {
            let mut lines = Vec::new();
            if let Some(modulus) = &working.modulus {
                let heading = printer.capture(|printer| {
                    printer.words("all").and_then(|()| printer.modulus(Some(modulus)))
                })?;
                lines.push([heading, String::new()]);
            }
            for block in &working.blocks {
                lines.extend(printer.block(block, working.origin)?);
            }
            match &working.blocks[0] {
                Block::Division(_) => {
                    printer.lines(&lines, |printer, [line, _]| printer.push(line))
                }
                Block::Horner { .. } | Block::LongDivision(_) => {
                    printer.join(&lines, "\n", |printer, [line, _]| printer.push(line))
                }
                _ => printer.push(&printer.notation.steps(&lines)),
            }
        };
        self.writing_i(true, |printer| match &working.variable {
            Some(variable) => printer.collected_by(variable, print),
            None => print(printer),
        })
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

    fn block(&self, block: &Block, origin: Origin) -> Result<Vec<Line>> {
        let text = |formula: &Formula| self.capture(|printer| printer.formula(formula, origin));
        let cells = |rows: &[Vec<Formula>]| -> Result<Vec<Vec<String>>> {
            rows.iter().map(|row| row.iter().map(text).collect()).collect()
        };
        let laid_out = match block {
            Block::Step(formula, reason) => return Ok(vec![[text(formula)?, text(reason)?]]),
            Block::Matrix { rows, reasons } => {
                let reasons = reasons.iter().map(text).try_collect()?;
                return Ok(self.notation.augmented_matrix(&cells(rows)?, reasons));
            }
            Block::Table(rows) => self.notation.table(&cells(rows)?),
            Block::Horner { point, rows } => {
                self.notation.horner_table(&text(point)?, &cells(rows)?)
            }
            Block::Division(parts) => self.capture(|printer| printer.division(parts, origin))?,
            Block::LongDivision(work) => self.long_division(work, origin)?,
        };
        Ok(vec![[laid_out, String::new()]])
    }
}
