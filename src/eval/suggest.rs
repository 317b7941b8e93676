//! What to say of a name that means nothing.

use super::session::{ANS, Definitions};
use crate::builtins::builtin_names;
use crate::error::{Error, abridged};
use crate::syntax::{Name, is_infinity, is_not_polynomial};

/// What other systems call the built-ins.
const SYNONYMS: &[(&str, &str)] = &[
    ("linsolve", "solve"),
    ("phi", "totient"),
    ("eulerphi", "totient"),
    ("znorder", "order"),
    ("znlog", "dlog"),
    ("chinese", "crt"),
    ("grobner", "groebner"),
    ("zeros", "roots"),
    ("subs", "eval"),
    ("subst", "eval"),
    ("substitute", "eval"),
    ("together", "simplify"),
    ("cancel", "simplify"),
    ("partfrac", "apart"),
    ("taylor", "series"),
    ("lim", "limit"),
    ("num", "numer"),
    ("den", "denom"),
    ("conjugate", "conj"),
    ("rootof", "root"),
    ("div", "divmod"),
    ("choose", "binomial"),
    ("comb", "binomial"),
    ("ncr", "binomial"),
    ("length", "len"),
    ("size", "len"),
    ("prod", "product"),
    ("int", "integrate"),
    ("graph", "plot"),
    ("inverse", "invmod"),
];

pub(super) fn unknown_name(name: &Name, called: bool, definitions: &Definitions) -> Error {
    let word = abridged(&name.text);
    if is_not_polynomial(&word) {
        return Error::new(format!("`{word}` is not polynomial or algebraic"))
            .with_hint(
                "only exact algebra is done here: polynomials, their quotients and their roots",
            )
            .at(name.span);
    } else if is_infinity(&word) {
        return Error::new(format!("`{word}` is not a number or a polynomial"))
            .with_hint("it can only be the point of a limit or a series, or an end of an integral")
            .at(name.span);
    } else if word == ANS {
        return Error::new("unknown name `ans`: there is no result yet").at(name.span);
    }
    let known = definitions
        .keys()
        .map(|name| &**name)
        .chain(builtin_names())
        .chain(["change", "true", "false"]);
    let synonym =
        SYNONYMS.iter().find(|entry| entry.0.eq_ignore_ascii_case(&word)).map(|entry| entry.1);
    let hint = match synonym.or_else(|| nearest(&word, known)) {
        Some(near) => format!("did you mean `{near}`?"),
        None if called => {
            format!("define it first, as in `{word}(x) = x^2`, or write `*` to multiply")
        }
        None => format!(
            "bind it with `{word} = …`, declare it with `:vars {word}`, or put `*` between \
             variables"
        ),
    };
    let kind = if called { "function" } else { "name" };
    Error::new(format!("unknown {kind} `{word}`")).with_hint(hint).at(name.span)
}

/// The candidate that `word` is most likely a slip for.
pub(crate) fn nearest<'a>(
    word: &str,
    candidates: impl IntoIterator<Item = &'a str>,
) -> Option<&'a str> {
    let (word, length) = (word.to_lowercase(), word.chars().count());
    let distance = |candidate: &str| {
        let candidate = candidate.to_lowercase();
        let shares_start = length.min(candidate.len()) >= 4
            && (candidate.starts_with(&word) || word.starts_with(&candidate));
        strsim::osa_distance(&word, &candidate).min(if shares_start {
            length / 3
        } else {
            usize::MAX
        })
    };
    let scored = candidates.into_iter().map(|candidate| (distance(candidate), candidate));
    scored
        .min()
        .filter(|&(distance, _)| length > 1 && distance <= (length + 1) / 3)
        .map(|(_, candidate)| candidate)
}
