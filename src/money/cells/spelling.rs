//! Brings the many spellings of a digit or a word to one.

use itertools::Itertools;
use std::borrow::Cow;
use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};

/// With the digits of any script and full-width signs as ASCII, and without direction marks.
pub(crate) fn narrow(text: &str) -> Cow<'_, str> {
    if text.is_ascii() { text.into() } else { text.chars().filter_map(narrow_character).collect() }
}

fn narrow_character(c: char) -> Option<char> {
    const FULL_WIDTH_OFFSET: u32 = 0xfee0;
    let is_digit = |c: &char| c.general_category() == GeneralCategory::DecimalNumber;
    match c {
        '！'..='～' => char::from_u32(u32::from(c) - FULL_WIDTH_OFFSET),
        '٫' => Some('.'),
        '٬' => Some(','),
        _ if c.general_category() == GeneralCategory::Format => None,
        // Unicode keeps each set of digits in one run from zero.
        _ if is_digit(&c) => {
            char::from_digit(('\0'..c).rev().take_while(is_digit).count() as u32 % 10, 10)
        }
        _ => Some(c),
    }
}

/// In lower case, and without accents.
pub(crate) fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let is_accent = |c: &char| matches!(c, '\u{300}'..='\u{36f}');
    narrow(text).to_lowercase().nfkd().filter(|c| !is_accent(c)).nfc().collect()
}

pub(crate) fn words(text: &str) -> impl Iterator<Item = &str> {
    let is_mark = |c: char| !c.is_ascii() && unicode_normalization::char::is_combining_mark(c);
    text.split(move |c: char| !c.is_alphanumeric() && !is_mark(c)).filter(|word| !word.is_empty())
}

/// The form in which two cells agree if they differ only in case, width or spacing.
pub(crate) fn comparable(text: &str) -> String {
    narrow(text).split_whitespace().join(" ").to_lowercase().nfc().collect()
}
