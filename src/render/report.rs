//! Reports.

use super::Printer;
use super::printer::Printed;
use crate::value::Report;

impl Printer<'_> {
    pub(super) fn report(&mut self, report: &Report) -> Printed {
        match report {
            Report::NoSolution => self.words("no solution"),
        }
    }

    /// An expression that gives the report again.
    pub(super) fn report_recipe(&mut self, report: &Report) -> Printed {
        match report {
            Report::NoSolution => self.push("(change [] 1)"),
        }
    }
}
