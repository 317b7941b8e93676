//! Reports.

use super::Printer;
use super::printer::Printed;
use crate::language::value::Report;

impl Printer<'_> {
    pub(super) fn report(&mut self, report: &Report) -> Printed {
        match report {
            Report::NoSolution => self.words("no solution"),
            Report::Endless => self.words("infinitely many"),
            Report::Plot(plot) => self.plot(plot),
            Report::Working(working) => self.working(working),
        }
    }

    /// An expression that gives the report again.
    pub(super) fn report_recipe(&mut self, report: &Report) -> Printed {
        match report {
            Report::NoSolution => self.push("(change [] 1)"),
            Report::Plot(plot) => self.plot_recipe(plot),
            // These are only ever printed, or lie inside a style, so no name can hold them.
            Report::Working(_) | Report::Endless => Ok(()),
        }
    }
}
