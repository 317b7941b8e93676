//! The characters that arrive when mathematics is pasted from a document.

const SUPERSCRIPT_DIGITS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
const SUBSCRIPT_DIGITS: [char; 10] = ['₀', '₁', '₂', '₃', '₄', '₅', '₆', '₇', '₈', '₉'];

/// The plain character that `c` stands for.
pub(super) fn plain(c: char) -> char {
    let shifted = |base: char, offset: u32| char::from_u32(base as u32 + offset).unwrap_or(c);
    match c {
        _ if c.is_ascii() => c,
        '−' | '–' | '—' | '‐' | '‑' | '‒' => '-',
        '×' | '·' | '⋅' | '∗' | '∙' | '•' => '*',
        '÷' | '∕' | '⁄' => '/',
        '′' | '’' | '‘' => '\'',
        '“' | '”' | '„' => '"',
        'ˆ' => '^',
        'ℎ' => 'h',
        'µ' => 'μ',
        '\u{200b}' | '\u{2060}'..='\u{2062}' | '\u{feff}' => ' ',
        _ if c.is_whitespace() => ' ',
        '！'..='～' => shifted('!', c as u32 - '！' as u32),
        // The mathematical alphabets repeat A to Z and a to z, or the 58 Greek signs.
        '𝐀'..='𝚣' => match (c as u32 - '𝐀' as u32) % 52 {
            capital @ 0..26 => shifted('A', capital),
            small => shifted('a', small - 26),
        },
        '𝚨'..='𝟉' => match (c as u32 - '𝚨' as u32) % 58 {
            capital @ (0..=16 | 18..=24) => shifted('Α', capital),
            small @ 26..51 => shifted('α', small - 26),
            _ => c,
        },
        '𝟎'..='𝟿' => shifted('0', (c as u32 - '𝟎' as u32) % 10),
        _ => c,
    }
}

fn digit_in(digits: [char; 10], c: char) -> Option<char> {
    digits.iter().position(|&digit| digit == c).map(|value| char::from(b'0' + value as u8))
}

pub(super) fn from_superscript(c: char) -> Option<char> {
    match c {
        _ if c.is_ascii() => None,
        '⁻' => Some('-'),
        '⁺' => Some('+'),
        'ⁿ' => Some('n'),
        'ᵏ' => Some('k'),
        _ => digit_in(SUPERSCRIPT_DIGITS, c),
    }
}

pub(super) fn from_subscript(c: char) -> Option<char> {
    digit_in(SUBSCRIPT_DIGITS, c)
}

pub(crate) fn superscript(digits: &str) -> String {
    digits.bytes().map(|digit| SUPERSCRIPT_DIGITS[usize::from(digit - b'0')]).collect()
}

pub(crate) fn subscript(digits: &str) -> String {
    digits.bytes().map(|digit| SUBSCRIPT_DIGITS[usize::from(digit - b'0')]).collect()
}

pub(super) fn is_letter(c: char) -> bool {
    // Raised and lowered letters count as alphabetic, but are not parts of names.
    c.is_alphabetic() && !matches!(c, 'ª' | 'º' | 'ʰ'..='˿' | 'ᴬ'..='ᶿ' | '⁰'..='ₜ')
}

/// A name in plain characters. `x₁`, `x_1` and `x_{1}` are all `x1`.
pub(crate) fn plain_name(name: &str) -> String {
    let spelling = match name {
        "∞" => Some("inf".into()),
        "∫" | r"\int" => Some(r"\integrate".into()),
        _ => super::latex::plain_spelling(name),
    };
    let name = spelling.as_deref().unwrap_or(name);
    let letters = name.chars().filter(|c| !matches!(c, '{' | '}'));
    let name: String = letters.map(|c| from_subscript(c).unwrap_or(plain(c))).collect();
    match name.split_once('_') {
        Some((letter, index))
            if letter.chars().count() == 1
                && !index.is_empty()
                && index.bytes().all(|byte| byte.is_ascii_digit()) =>
        {
            [letter, index].concat()
        }
        _ => name,
    }
}
