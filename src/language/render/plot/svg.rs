//! A plot as an SVG document.

use crate::base::budget::Budget;
use crate::base::error::Result;
use crate::language::render::{Format, Printer, visible};
use crate::math::VariableOrder;
use crate::math::plot::Plot;
use itertools::Itertools;

const WIDTH: f64 = 640.0;
const HEIGHT: f64 = 400.0;
const MARGIN: f64 = 24.0;
const LINE_HEIGHT: f64 = 22.0;
const CHARACTER_WIDTH: f64 = 9.0;
const CAPTION_CHARACTERS: usize = 70;
/// Okabe and Ito's colours, which most colour-blind readers can tell apart.
const COLOURS: [&str; 6] = ["#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9"];

fn text(x: f64, y: f64, anchor: &str, content: &str) -> String {
    let content = visible(content).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    format!(r#"<text x="{x:.1}" y="{y:.1}" text-anchor="{anchor}">{content}</text>"#)
}

fn line((x1, y1): (f64, f64), (x2, y2): (f64, f64), colour: &str, width: f64) -> String {
    format!(
        r#"<line x1="{x1:.1}" y1="{y1:.1}" x2="{x2:.1}" y2="{y2:.1}" stroke="{colour}" stroke-width="{width}"/>"#
    )
}

pub(crate) fn svg(plot: &Plot, budget: &Budget) -> Result<String> {
    let order = VariableOrder::ALPHABETICAL;
    let printer = Printer::new(Format::Unicode, &order, budget);
    let grid = |value: &malachite::Rational| if *value == 0 { "#555555" } else { "#e0e0e0" };
    let (mut parts, mut longest) = (Vec::new(), 0);
    for (value, place) in plot.y.ticks() {
        let (y, label) = ((1.0 - place) * HEIGHT, printer.label(&value)?);
        longest = longest.max(label.len());
        parts.extend([
            line((0.0, y), (WIDTH, y), grid(&value), 1.0),
            text(-8.0, y + 5.0, "end", &label),
        ]);
    }
    for (value, place) in plot.x.ticks() {
        let (x, label) = (place * WIDTH, printer.label(&value)?);
        parts.extend([
            line((x, 0.0), (x, HEIGHT), grid(&value), 1.0),
            text(x, HEIGHT + LINE_HEIGHT, "middle", &label),
        ]);
    }
    for x in plot.poles.iter().map(|place| place * WIDTH) {
        parts.push(format!(
            r#"<g stroke-dasharray="6">{}</g>"#,
            line((x, 0.0), (x, HEIGHT), "#555555", 1.0)
        ));
    }
    parts.push(text(WIDTH / 2.0, HEIGHT + 2.0 * LINE_HEIGHT, "middle", plot.variable.name()));
    let mut bottom = HEIGHT + 2.0 * LINE_HEIGHT;
    for (((_, branches), caption), colour) in plot
        .curves
        .iter()
        .zip(printer.captions(plot, CAPTION_CHARACTERS)?)
        .zip(COLOURS.iter().cycle())
    {
        for branch in branches {
            let points = branch
                .iter()
                .map(|(x, y)| {
                    format!("{:.2},{:.2}", x * WIDTH, (1.0 - y.clamp(-10.0, 10.0)) * HEIGHT)
                })
                .join(" ");
            let style = r#"fill="none" stroke-width="2" clip-path="url(#frame)""#;
            parts.push(format!(r#"<polyline points="{points}" stroke="{colour}" {style}/>"#));
        }
        bottom += LINE_HEIGHT;
        parts.extend([
            line((0.0, bottom - 5.0), (24.0, bottom - 5.0), colour, 3.0),
            text(32.0, bottom, "start", &caption),
        ]);
    }
    let left = MARGIN + CHARACTER_WIDTH * longest as f64;
    let (width, height, parts) =
        (left + WIDTH + 2.0 * MARGIN, bottom + 2.0 * MARGIN, parts.join("\n"));
    Ok(format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}"
 viewBox="0 0 {width} {height}" font-family="sans-serif" font-size="14">
<rect width="{width}" height="{height}" fill="white"/>
<clipPath id="frame"><rect width="{WIDTH}" height="{HEIGHT}"/></clipPath>
<g transform="translate({left} {MARGIN})">
{parts}
<rect width="{WIDTH}" height="{HEIGHT}" fill="none" stroke="#555555"/>
</g>
</svg>
"##
    ))
}
