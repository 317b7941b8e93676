//! What a word means when it is not bound.

use super::is_keyword;

const ELEMENTARY: &str = "ln log log2 log10 exp sin cos tan sec csc cot asin acos atan acot asec \
                          acsc arcsin arccos arctan arccot arcsec arccsc sinh cosh tanh sech csch \
                          coth asinh acosh atanh arcsinh arccosh arctanh sign arg";

/// `sin`, `ln` and their kin, which need no brackets.
pub(crate) fn takes_one_term(word: &str) -> bool {
    ELEMENTARY.split(' ').any(|known| known == word.trim_start_matches('\\'))
}

/// Two letters that name a function or a number, here or elsewhere.
pub(crate) fn is_short_name(word: &str) -> bool {
    ["pi", "ln", "lg", "tg"].iter().any(|known| known.eq_ignore_ascii_case(word))
}

pub(crate) fn is_infinity(word: &str) -> bool {
    ["inf", "infinity", "oo"].iter().any(|known| known.eq_ignore_ascii_case(word))
}

/// A letter, with or without digits.
pub(crate) fn is_variable_name(word: &str) -> bool {
    let mut characters = word.chars();
    characters.next().is_some_and(|first| first.is_alphabetic() && first != 'π')
        && characters.all(|c| c.is_ascii_digit())
}

/// Two letters, or more from `abcd` and `wxyz`.
pub(crate) fn is_product_of_letters(word: &str) -> bool {
    match word.chars().count() {
        0 | 1 => false,
        2 => {
            word.chars().all(char::is_alphabetic)
                && !is_keyword(word)
                && !is_short_name(word)
                && !is_infinity(word)
        }
        _ => word.chars().all(|c| matches!(c, 'a'..='d' | 'w'..='z')),
    }
}

/// The letters that nobody uses for a count or an order.
pub(crate) fn is_usual_variable(word: &str) -> bool {
    matches!(word, "x" | "y" | "z" | "t")
}

/// The letters of a word that is their product, and none for any other.
pub(crate) fn letters_of(word: &str) -> Vec<&str> {
    if is_product_of_letters(word) { word.split_inclusive(|_| true).collect() } else { Vec::new() }
}

/// A letter from s to z, with or without digits.
pub(crate) fn looks_like_unknown(word: &str) -> bool {
    is_variable_name(word) && word.starts_with(|first| ('s'..='z').contains(&first))
}

pub(crate) fn looks_like_function(word: &str) -> bool {
    !is_variable_name(word) || word.starts_with(['f', 'g', 'h', 'p', 'q', 'F', 'G', 'H', 'P', 'Q'])
}

/// The built-ins in whose calls `k = …` makes k local.
pub(super) fn has_local_letters(word: &str) -> bool {
    matches!(word.trim_start_matches('\\'), "sum" | "product" | "integrate" | "limit")
}
