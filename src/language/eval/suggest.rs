//! What to say of a name that means nothing.

use super::definitions::Definitions;
use super::session::ANS;
use crate::base::error::{Error, abridged};
use crate::language::builtins::builtin_names;
use crate::language::foreign;
use crate::language::syntax::{Name, takes_one_term};
use itertools::Itertools;

/// A word of so many letters may well be their product.
const LONGEST_PRODUCT: usize = 4;

pub(super) fn unknown_name(name: &Name, called: bool, definitions: &Definitions) -> Error {
    let word = abridged(&name.text);
    if word == ANS {
        return Error::new("unknown name `ans`: there is no result yet").at(name.span);
    }
    let known = definitions
        .keys()
        .map(|name| &**name)
        .chain(builtin_names())
        .chain(["change", "true", "false"]);
    let is_short =
        word.len() <= LONGEST_PRODUCT && word.bytes().all(|byte| byte.is_ascii_alphabetic());
    let declaring = format!("`:vars {word}` makes it a variable");
    let hint = match (foreign::advice(&word), nearest(&word, known)) {
        (Some(advice), _) => advice,
        _ if let Some((function, rest)) = run_together(&word) => format!(
            "write `{function}{}`",
            if function == "pi" { format!("*{rest}") } else { format!("({rest})") }
        ),
        (_, Some(near)) if called || definitions.contains_key(near) => {
            format!("did you mean `{near}`?")
        }
        _ if called && word.chars().count() == 1 => {
            format!(
                "a product needs its sign, as in `{word}*x`; a function is defined as `{word}(x) = x^2`"
            )
        }
        _ if called => {
            format!("define it first, as in `{word}(x) = x^2`, or write `*` to multiply")
        }
        _ if is_short => format!("write `{}` for a product; {declaring}", word.chars().join("*")),
        (_, Some(near)) => format!("did you mean `{near}`? If not, {declaring}"),
        (_, None) => format!("{declaring}, and `{word} = 5` gives it a value"),
    };
    let kind = if called { "function" } else { "name" };
    Error::new(format!("unknown {kind} `{word}`")).with_hint(hint).at(name.span)
}

/// The candidate that `word` is most likely a slip for: a letter in four may be wrong, or the end
/// of a long word missing.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let (word, length) = (word.to_lowercase(), word.chars().count());
    let allowed = (length + 1) / 4;
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let shares_start = length.min(candidate.len()) >= 4
            && (candidate.starts_with(&word) || word.starts_with(&candidate));
        let edits = strsim::osa_distance(&word, &candidate);
        (if shares_start { edits.min(allowed) } else { edits }, edits)
    };
    let scored = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    scored
        .min()
        .filter(|&((distance, _), _)| length > 1 && distance <= allowed)
        .map(|(_, candidate)| candidate)
}

/// The two parts of a word such as `sinx`, `cos2x` or `pir`.
fn run_together(word: &str) -> Option<(&str, &str)> {
    let cuts = (2..word.len()).rev().filter_map(|at| word.split_at_checked(at));
    cuts.filter(|(start, _)| takes_one_term(start) || *start == "pi").find(|(_, rest)| {
        rest.trim_start_matches(|c: char| c.is_ascii_digit()).chars().count() <= 1
    })
}
