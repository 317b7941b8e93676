//! Pairs the bars of `|a|`. One that follows a value closes, if there is one to close.

use super::{Kind, Token};
use crate::base::error::{Error, Result};

/// The bars inside one pair of brackets.
#[derive(Default)]
struct Level {
    open: Vec<Token>,
    /// Whether the last one closed, and was followed by a value that it could have opened for.
    is_doubtful: bool,
}

pub(super) fn pair(tokens: &mut [Token]) -> Result<()> {
    if tokens.iter().all(|token| token.kind != Kind::Bar) {
        return Ok(());
    }
    let (mut level, mut outer) = (Level::default(), Vec::new());
    for at in 0..tokens.len() {
        let token = tokens[at];
        match token.kind {
            Kind::Bar if at > 0 && tokens[at - 1].kind.ends_value() && !level.open.is_empty() => {
                level.open.pop();
                level.is_doubtful = tokens
                    .get(at + 1)
                    .is_some_and(|next| next.kind.starts_factor() && !next.spaced);
                tokens[at].kind = Kind::CloseBar;
            }
            Kind::Bar if level.is_doubtful && tokens[at - 1].kind.ends_value() => {
                return Err(Error::new("these bars can be paired in two ways")
                    .with_hint("write `abs(…)` for an inner pair, or `*` between the factors")
                    .at(token.span));
            }
            Kind::Bar => {
                level.open.push(token);
                level.is_doubtful = false;
                tokens[at].kind = Kind::OpenBar;
            }
            kind if kind.opens() => outer.push(std::mem::take(&mut level)),
            kind if kind.closes() => {
                level.check_closed()?;
                level = outer.pop().unwrap_or_default();
            }
            _ => {}
        }
    }
    level.check_closed()
}

impl Level {
    fn check_closed(&self) -> Result<()> {
        self.open.first().map_or(Ok(()), |bar| {
            Err(Error::new("this `|` is never closed")
                .with_hint("`|a|` is an absolute value, and `or` is for logic")
                .at(bar.span))
        })
    }
}
