//! The syntax that depends on what names mean when a statement is reached, as passes over its
//! tokens.

use super::roles::{Role, Roles, local_names};
use super::unicode::plain_name;
use super::{
    Kind, Token, derivatives, equations, functions, integrals, inverses, is_usual_variable,
    letters_of, takes_one_term,
};
use itertools::Itertools;

/// The statement as these rules change it, if they do.
pub(super) fn revise(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let passes = [
        as_command,
        derivatives::mark,
        integrals::as_calls,
        with_brackets,
        integrals::name_variables,
        functions::mark,
        inverses::mark,
        mark_calls,
        equations::mark,
    ];
    passes.iter().fold(None, |revised: Option<Vec<Token>>, pass| {
        pass(revised.as_deref().unwrap_or(tokens), text, roles).or(revised)
    })
}

/// `clear` is a command while it means nothing else.
fn as_command(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let &[word @ Token { kind: Kind::Name, span, .. }] = tokens else { return None };
    (span.of(text) == "clear" && roles("clear") == Role::Unknown).then(|| {
        vec![
            Token { kind: Kind::Command, ..word },
            Token::implied(Kind::Argument, span.range().end),
        ]
    })
}

/// `factor x^2 - 1`: at the start, a built-in and a space take the rest, up to a `mod`.
fn with_brackets(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let start =
        tokens.iter().take_while(|token| matches!(token.kind, Kind::Time | Kind::Steps)).count();
    let [name @ Token { kind: Kind::Name, .. }, first, ..] = &tokens[start..] else { return None };
    let word = name.span.of(text);
    let starts_argument =
        first.kind.starts_value() || matches!(first.kind, Kind::Minus | Kind::If | Kind::Change);
    if !(first.spaced
        && starts_argument
        && letters_of(word).is_empty()
        && !takes_one_term(word)
        && roles(word) == Role::Builtin)
    {
        return None;
    }
    let (head, rest) = tokens.split_at(start + 1);
    let depths = rest.iter().scan(0, |depth, token| {
        let outside = *depth - usize::from(token.kind.closes());
        *depth = outside + usize::from(token.kind.opens());
        Some(outside)
    });
    let outermost = depths.positions(|depth| depth == 0).collect_vec();
    let end = outermost
        .iter()
        .copied()
        .find(|&at| matches!(rest[at].kind, Kind::Mod | Kind::OpenMod))
        .unwrap_or(rest.len());
    let (mut inside, after) = rest.split_at(end);
    let close = Token::implied(Kind::Close, inside[end - 1].span.range().end);
    if first.kind == Kind::Open && outermost[1] + 1 == end {
        inside = &inside[1..end - 1];
    }
    Some(
        [
            head,
            &[Token::implied(Kind::OpenCall, first.span.range().start)],
            inside,
            &[close],
            after,
        ]
        .concat(),
    )
}

/// What a bracket names.
#[derive(Clone, Copy, Default)]
struct Named {
    /// One that is not called inside the bracket.
    function: bool,
    variable: bool,
    /// Whether it is a composition, and so a function whatever it names.
    composed: bool,
}

impl Named {
    fn add(&mut self, other: Self) {
        self.function |= other.function;
        self.variable |= other.variable;
    }
}

/// The statement with the second bracket of each `(f + g)(2)` marked, if it has any: the first
/// names functions and no variable, and the second touches it and names no function.
fn mark_calls(tokens: &[Token], text: &str, roles: Roles) -> Option<Vec<Token>> {
    let touches =
        |at: usize| tokens.get(at).is_some_and(|next| next.kind == Kind::Open && !next.spaced);
    if !(0..tokens.len()).any(|at| tokens[at].kind == Kind::Close && touches(at + 1)) {
        return None;
    }
    let (locals, mut marked) = (local_names(tokens, text), tokens.to_vec());
    let role = |word: &str| match locals.contains(word) {
        true if is_usual_variable(word) => Role::Variable,
        true => Role::Value,
        false => roles(word),
    };
    // For each open bracket: where it is, what it names, and what the one that it touches names.
    let (mut open, mut touched) = (vec![(0, Named::default(), None)], None);
    for (at, token) in tokens.iter().enumerate() {
        let named = match token.kind {
            kind if kind.opens() => {
                open.push((at, Named::default(), touched.take()));
                continue;
            }
            kind if kind.closes() => {
                let (start, mut own, before): (usize, Named, Option<Named>) = open.pop()?;
                match before {
                    Some(
                        Named { function: true, variable: false, .. }
                        | Named { composed: true, .. },
                    ) if !own.function => marked[start].kind = Kind::OpenApply,
                    Some(before) => open.last_mut()?.1.add(before),
                    None => {}
                }
                if marked[start].kind == Kind::Open && touches(at + 1) {
                    touched = Some(std::mem::take(&mut own));
                }
                own
            }
            Kind::Compose => {
                open.last_mut()?.1.composed = true;
                continue;
            }
            Kind::Name => {
                let next = tokens[at + 1..].iter().find(|next| next.kind != Kind::Prime);
                let called = next.is_some_and(|next| next.kind == Kind::OpenCall);
                named_by(&plain_name(token.span.of(text)), called, &role)
            }
            _ => continue,
        };
        open.last_mut()?.1.add(named);
    }
    Some(marked)
}

fn named_by(word: &str, called: bool, roles: Roles) -> Named {
    let words = if roles(word) == Role::Unknown { letters_of(word) } else { vec![word] };
    let uncalled = &words[..words.len().saturating_sub(usize::from(called))];
    Named {
        function: uncalled.iter().any(|word| roles(word) == Role::Function),
        variable: words.iter().any(|word| roles(word) == Role::Variable),
        composed: false,
    }
}
