//! Names and text for pdfLaTeX with `amsmath` alone, which knows few characters beyond ASCII.

use crate::kernel::poly::Variable;
use crate::language::render::visible;
use crate::language::syntax::GREEK;

/// Signs that math mode has a name for.
const SIGNS: &str = "≤le ≥ge ≠ne ≈approx ≡equiv ±pm ∓mp ×times ÷div ·cdot ⋅cdot ∘circ ∞infty \
                     √surd →to ←leftarrow ⇒Rightarrow ⇔Leftrightarrow ∈in ∉notin ⊂subset \
                     ⊆subseteq ∪cup ∩cap ∅emptyset ∀forall ∃exists ¬neg ∧wedge ∨vee ∑sum ∏prod \
                     ∫int ∂partial ∇nabla ℓell ℵaleph ′prime";
/// Greek letters that are set as Latin ones, each before its twin.
const TWINS: &str = "ΑA ΒB ΕE ΖZ ΗH ΙI ΚK ΜM ΝN ΟO ΡP ΤT ΧX οo −-";
/// What the default fonts can set as text.
const ACCENTED: &str = "¡¢£¥§©®°²³¹¼½¾¿ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿ\
    ĀāĂăĆćĈĉĊċČčĎďĒēĔĕĖėĚěĜĝĞğĠġĤĥĨĩĪīĬĭİıĴĵĹĺĽľŁłŃńŇňŌōŎŏŐőŒœŔŕŘřŚśŜŝŞşŠšŢţŤťŨũŪūŬŭŮůŰűŴŵŶŷŸŹźŻżŽž–—‘’“”…€";

fn look_up(table: &'static str, c: char) -> Option<&'static str> {
    table.split(' ').find_map(|entry| entry.strip_prefix(c))
}

/// A character in math mode, if it has a spelling there.
fn in_math(c: char) -> Option<String> {
    let named = look_up(GREEK, c).or_else(|| look_up(SIGNS, c)).map(|name| format!(r"\{name}"));
    named.or_else(|| look_up(TWINS, c).map(String::from))
}

/// The inside of a `\text{…}`. A character that cannot be set shows as its code point.
pub(super) fn text(text: &str) -> String {
    let escape = |c| match c {
        '\\' => r"\textbackslash{}".into(),
        '^' => r"\textasciicircum{}".into(),
        '~' => r"\textasciitilde{}".into(),
        '<' => r"\textless{}".into(),
        '>' => r"\textgreater{}".into(),
        '|' => r"\textbar{}".into(),
        '{' | '}' | '$' | '&' | '#' | '_' | '%' => format!(r"\{c}"),
        _ if char::is_whitespace(c) => " ".into(),
        _ if c.is_ascii() || ACCENTED.contains(c) => c.to_string(),
        _ => match in_math(c) {
            Some(spelling) => format!(r"\ensuremath{{{spelling}}}"),
            None => format!(r"\texttt{{[U+{:04X}]}}", c as u32),
        },
    };
    visible(text).chars().map(escape).collect()
}

pub(super) fn variable(variable: &Variable) -> String {
    let (stem, index) = variable.stem_and_index();
    let stem = if index.is_empty() { stem } else { stem.trim_end_matches('_') };
    let is_greek_name = GREEK.split(' ').any(|entry| entry['α'.len_utf8()..] == *stem);
    let stem = match stem.parse().ok().and_then(in_math) {
        Some(spelling) => spelling,
        None if is_greek_name => format!(r"\{stem}"),
        None if stem.len() == 1 => stem.into(),
        None => format!(r"\textit{{{}}}", text(stem)),
    };
    if index.is_empty() { stem } else { format!("{stem}_{{{index}}}") }
}
