//! What a number format adds to an amount: a currency, as in `[$€-407]0.00`, or a side, as in
//! `0.00" Dr"`.

use crate::money::cells::currency::is_currency;

/// For a number that is not negative, and for one that is.
pub(super) type Units = [Option<Box<str>>; 2];

pub(super) fn units(code: &str) -> Units {
    let mut sections = code.split(';');
    let first = sections.next().unwrap_or_default();
    [first, sections.next().unwrap_or(first)].map(unit)
}

fn unit(section: &str) -> Option<Box<str>> {
    let (mut literal, mut characters) = (String::new(), section.chars());
    while let Some(c) = characters.next() {
        match c {
            '[' => {
                let inside: String = characters.by_ref().take_while(|&c| c != ']').collect();
                literal
                    .extend(inside.strip_prefix('$').and_then(|symbol| symbol.split('-').next()));
            }
            // These only take up the width of the next character.
            '_' | '*' => _ = characters.next(),
            '"' | '\\' => {}
            '0' | '#' | '?' | ',' | '.' | '(' | ')' | '-' | '+' => literal.push(' '),
            _ => literal.push(c),
        }
    }
    let words = || literal.split_whitespace();
    let side =
        words().find(|word| ["dr", "cr"].iter().any(|known| word.eq_ignore_ascii_case(known)));
    let found = Vec::from_iter(words().find(|word| is_currency(word)).into_iter().chain(side));
    (!found.is_empty()).then(|| found.join(" ").into())
}
