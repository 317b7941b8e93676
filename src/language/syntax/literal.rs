//! The values of number and string tokens.

use super::unicode::plain;
use malachite::base::num::conversion::traits::FromStringBase;
use malachite::{Integer, Natural};

/// `digits · 10^exponent`, left unmultiplied because the product may be too large to hold.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Literal {
    pub(crate) digits: Natural,
    pub(crate) exponent: Option<Box<Integer>>,
    pub(crate) has_point: bool,
}

impl Literal {
    /// Reads the text of a number token.
    pub(crate) fn new(token: &str) -> Self {
        let whole = |digits| Self { digits, exponent: None, has_point: false };
        if let Ok(word) = token.parse::<u64>() {
            return whole(word.into());
        }
        let text: String = token.chars().map(plain).filter(|&c| c != '_').collect();
        let natural = |radix, digits| Natural::from_string_base(radix, digits).unwrap_or_default();
        match text.split_at_checked(2) {
            Some(("0x" | "0X", digits)) => return whole(natural(16, digits)),
            Some(("0b" | "0B", digits)) => return whole(natural(2, digits)),
            Some(("0o" | "0O", digits)) => return whole(natural(8, digits)),
            _ => {}
        }
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((&text, "0"));
        let exponent: Integer = exponent.trim_start_matches('+').parse().unwrap_or_default();
        let (integer, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        Self {
            digits: natural(10, &[integer, fraction].concat()),
            exponent: Some(Box::new(exponent - Integer::from(fraction.len()))),
            has_point: !fraction.is_empty(),
        }
    }
}

/// Reads a string token. A backslash that starts no escape stays, as in a Windows path.
pub(super) fn unquote(token: &str) -> String {
    let mut inner = token.chars();
    inner.next();
    inner.next_back();
    let mut rest = inner.as_str();
    let mut text = String::new();
    while let Some((before, after)) = rest.split_once('\\') {
        let (escaped, length) = escape(after).unwrap_or(('\\', 0));
        text.push_str(before);
        text.push(escaped);
        rest = &after[length..];
    }
    text + rest
}

/// The character that follows a backslash, and the length of its spelling.
fn escape(text: &str) -> Option<(char, usize)> {
    match text.chars().next()? {
        c @ ('"' | '\\') => Some((c, 1)),
        'n' => Some(('\n', 1)),
        't' => Some(('\t', 1)),
        _ => {
            let code = text.strip_prefix("u{")?;
            let digits = code.bytes().take(7).position(|byte| byte == b'}')?;
            Some((char::from_u32(u32::from_str_radix(&code[..digits], 16).ok()?)?, digits + 3))
        }
    }
}
