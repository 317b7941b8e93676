//! Plots: in braille for a terminal, as SVG, and as TikZ for LaTeX.

mod canvas;
mod svg;

use super::printer::Printed;
use super::{Printer, Room};
use crate::base::error::{Result, abridged};
use crate::kernel::{Decimal, decimal_places};
use crate::language::value::Value;
use crate::math::Origin;
use crate::math::plot::Plot;
use itertools::Itertools;
use malachite::Rational;
pub(crate) use svg::svg;

/// The centimetres of a TikZ picture.
const TIKZ_SIZE: (f64, f64) = (10.0, 6.0);
const TIKZ_COLOURS: [&str; 5] = ["blue", "red", "teal", "orange", "violet"];

impl Printer<'_> {
    pub(super) fn plot(&mut self, plot: &Plot) -> Printed {
        self.notation.picture(self, plot)
    }

    pub(super) fn plot_recipe(&mut self, plot: &Plot) -> Printed {
        self.call("plot")?;
        let fence = if plot.vertical.is_some() { ["", " = 0"] } else { ["[", "]"] };
        self.between(fence, |printer| {
            printer.join(&plot.curves, ", ", |printer, (math, _)| printer.math(math))
        })?;
        self.push(&if plot.ranged {
            format!(", {}, {})", plot.x.low, plot.x.high)
        } else {
            ")".into()
        })
    }

    /// A number on an axis: in decimals if that is short, or else with an exponent.
    fn label(&self, value: &Rational) -> Result<String> {
        let plain = self.capture(|printer| printer.rational(value, Origin::Decimal))?;
        let significant = plain
            .bytes()
            .filter(u8::is_ascii_digit)
            .map(char::from)
            .collect::<String>()
            .trim_matches('0')
            .len();
        if plain.len() <= significant + 6 || decimal_places(value).is_none() {
            return Ok(abridged(plain));
        }
        self.capture(|printer| {
            printer.sign(value)?;
            printer.scientific(&Decimal::round(value, significant.min(30) as u64))
        })
    }

    /// The polynomials, each cut to a length that fits under a picture.
    pub(super) fn captions(&self, plot: &Plot, columns: usize) -> Result<Vec<String>> {
        let room = self.notation.is_linear().then_some(Room { columns, rows: 1 });

        let caption = |(math, _): &(crate::math::Math, _)| {
            Ok(self.fresh().within(room).text(&Value::Math(math.clone()))?
                + if plot.vertical.is_some() { " = 0" } else { "" })
        };
        plot.curves.iter().map(caption).collect()
    }

    pub(super) fn tikz(&mut self, plot: &Plot) -> Printed {
        let (width, height) = TIKZ_SIZE;
        let mut lines = vec![
            r"\begin{tikzpicture}".into(),
            format!(r"\draw (0,0) rectangle ({width},{height});"),
        ];
        let shade = |value: &Rational| if *value == 0 { "gray" } else { "gray!25" };
        for (value, place) in plot.x.ticks() {
            let (x, label) = (place * width, self.label(&value)?);
            lines.push(format!(
                r"\draw[{}] ({x:.3},{height}) -- ({x:.3},0) node[below,black] {{${label}$}};",
                shade(&value)
            ));
        }
        for (value, place) in plot.y.ticks() {
            let (y, label) = (place * height, self.label(&value)?);
            lines.push(format!(
                r"\draw[{}] ({width},{y:.3}) -- (0,{y:.3}) node[left,black] {{${label}$}};",
                shade(&value)
            ));
        }
        for (index, ((_, branches), caption)) in
            plot.curves.iter().zip(self.captions(plot, 0)?).enumerate()
        {
            let colour = TIKZ_COLOURS[index % TIKZ_COLOURS.len()];
            lines.push(format!(
                r"\node[{colour},right] at (0,{:.1}) {{${caption}$}};",
                -1.0 - 0.6 * index as f64
            ));
            lines.push(format!(r"\begin{{scope}} \clip (0,0) rectangle ({width},{height});"));
            let paths = branches.iter().map(|branch| {
                let kept = branch.iter().step_by(4).chain(branch.last()).dedup();
                let points = kept
                    .map(|(x, y)| format!("({:.3},{:.3})", x * width, y.clamp(-1.0, 2.0) * height));
                format!("plot coordinates {{{}}}", points.format(" "))
            });
            lines.push(format!(r"\draw[{colour},thick] {}; \end{{scope}}", paths.format(" ")));
        }
        for x in plot.poles.iter().map(|place| place * width) {
            lines.push(format!(r"\draw[dashed] ({x:.3},0) -- ({x:.3},{height});"));
        }
        self.push(&(lines.join("\n") + "\n\\end{tikzpicture}"))
    }
}
