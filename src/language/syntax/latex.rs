//! The control words of pasted LaTeX.

use super::Kind;
use crate::math::Comparison;

/// Greek letters, each with its name in LaTeX.
pub(crate) const GREEK: &str = "αalpha βbeta γgamma δdelta εepsilon ζzeta ηeta θtheta ιiota κkappa λlambda μmu νnu ξxi πpi \
     ρrho σsigma τtau υupsilon φphi χchi ψpsi ωomega ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma \
     ΥUpsilon ΦPhi ΨPsi ΩOmega ϑvartheta ϕvarphi ϵvarepsilon ϖvarpi ϱvarrho ςvarsigma";

/// Those that set a name in some font.
const FONTS: [&str; 5] = [r"\textit{", r"\operatorname{", r"\mathrm{", r"\mathit{", r"\text{"];

/// What a control word stands for, if it is not a name.
pub(super) fn control_word(word: &str) -> Option<Kind> {
    Some(match word {
        "frac" | "dfrac" | "tfrac" | "cfrac" => Kind::Fraction,
        "sqrt" => Kind::LatexRoot,
        "cdot" | "times" | "ast" => Kind::Times,
        "int" => Kind::Integral,
        "div" => Kind::Divide,
        "circ" => Kind::Compose,
        "le" | "leq" | "leqslant" => Kind::Compare(Comparison::LessOrEqual),
        "ge" | "geq" | "geqslant" => Kind::Compare(Comparison::GreaterOrEqual),
        "lt" => Kind::Compare(Comparison::Less),
        "gt" => Kind::Compare(Comparison::Greater),
        "ne" | "neq" => Kind::Compare(Comparison::NotEqual),
        "equiv" => Kind::Compare(Comparison::Equal),
        "pmod" | "bmod" | "mod" => Kind::Mod,
        "vert" | "lvert" | "rvert" => Kind::Bar,
        _ => return None,
    })
}

/// The length of what only affects the layout, at the start of a text.
pub(super) fn layout_length(text: &str) -> Option<usize> {
    let word = text.strip_prefix('\\')?;
    let length = word.bytes().take_while(u8::is_ascii_alphabetic).count();
    match &word[..length] {
        "" => word.starts_with([',', ';', ':', '!', ' ', '(', ')', '[', ']']).then_some(2),
        "left" | "right" | "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" | "quad" | "qquad"
        | "displaystyle" => Some(1 + length),
        _ => None,
    }
}

/// The length of `begin{pmatrix}`, or of `end{pmatrix}` or their kin, at the start of a text.
pub(super) fn matrix_edge(text: &str, edge: &str) -> Option<usize> {
    let name = text.strip_prefix(edge)?;
    let found =
        ["{pmatrix}", "{bmatrix}", "{matrix}"].into_iter().find(|own| name.starts_with(own));
    found.map(|own| edge.len() + own.len())
}

/// The length of a name in a font, such as `\textit{speed}`, at the start of a text.
pub(super) fn font_name_length(text: &str) -> Option<usize> {
    let inside = FONTS.iter().find_map(|font| text.strip_prefix(font))?;
    let end = inside.find(|c: char| !(c.is_alphanumeric() || c == '_' || c == '\\'))?;
    (inside.starts_with(char::is_alphabetic) && inside[end..].starts_with('}'))
        .then(|| text.len() - inside.len() + end + 1)
}

/// A name without its font, and with a Greek letter for the control word of one.
pub(super) fn plain_spelling(name: &str) -> Option<String> {
    if let Some(inside) = FONTS.iter().find_map(|font| name.strip_prefix(font)) {
        return Some(inside.replace("}_", "").replace('\\', ""));
    }
    let word = name.strip_prefix('\\')?;
    let (stem, index) = word.split_at(word.bytes().take_while(u8::is_ascii_alphabetic).count());
    let letter = GREEK
        .split(' ')
        .find_map(|entry| entry.strip_suffix(stem).filter(|letter| letter.chars().count() == 1));
    letter.or((stem == "infty").then_some("inf")).map(|letter| [letter, index].concat())
}

/// Where the `$` is that closes one which this text follows. No digit may follow it, so that
/// amounts of money are not taken for mathematics.
pub(super) fn closing_dollar(text: &str) -> Option<usize> {
    let end = text.find(['$', '\n']).filter(|&end| text[end..].starts_with('$'))?;
    (end > 0 && !text[end + 1..].starts_with(|c: char| c.is_ascii_digit())).then_some(end)
}
