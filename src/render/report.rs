//! Reports.

use super::Printer;
use super::printer::Printed;
use crate::math::Math;
use crate::value::Report;

impl Printer<'_> {
    pub(super) fn report(&mut self, report: &Report) -> Printed {
        match report {
            Report::NoSolution => self.words("no solution"),
            Report::Roots(roots) => self.roots(roots),
            Report::Plot(plot) => self.plot(plot),
            Report::Steps(steps) => self.steps(steps),
        }
    }

    /// An expression that gives the report again.
    pub(super) fn report_recipe(&mut self, report: &Report) -> Printed {
        match report {
            Report::NoSolution => self.push("(change [] 1)"),
            Report::Plot(plot) => self.plot_recipe(plot),
            // Working is only ever printed, so no name can hold it.
            Report::Steps(_) => Ok(()),
            Report::Roots(report) => {
                self.call("roots")?;
                self.math(&Math::new(report.polynomial.clone(), report.origin))?;
                self.push(&format!(", {})", report.digits))
            }
        }
    }
}
