//! Tokens, and what each kind can start or end.

use super::Direction;
use crate::base::source::Span;
use crate::math::Comparison;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// Whether white space comes before it.
    pub(crate) spaced: bool,
    pub(crate) span: Span,
}

impl Token {
    /// One that is not written, at a place in the text.
    pub(super) fn implied(kind: Kind, at: usize) -> Self {
        Self { kind, spaced: true, span: Span::new(at..at) }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    /// A 1 that is understood, as in `∫ dx`.
    One,
    Name,
    Text,
    Superscript,
    True,
    False,

    Plus,
    Minus,
    Times,
    Divide,
    Percent,
    /// The `%` of `15%`.
    Hundredths,
    Degrees,
    Shift(Direction),
    Caret,
    Compose,
    /// `√` or `∛`.
    Radical,
    /// `\sqrt`.
    LatexRoot,
    /// `\frac`.
    Fraction,
    /// The `dx` of `d/dx E`. The order may follow, and then E in brackets.
    Derivative,
    /// `∫` or `\int`.
    Integral,
    /// The `_` after one of those, or before the base of a logarithm.
    Underscore,
    /// The exponent of `f^-1(a)`.
    Inverse,
    Prime,
    Bang,
    Range,
    Compare(Comparison),
    Equals,
    Comma,
    /// The white space between two items of a list without commas.
    Gap,
    /// The `;` after a row of a matrix.
    RowEnd,

    Open,
    /// A `(` that touches a name or a prime.
    OpenCall,
    /// The second `(` of `(f + g)(2)`.
    OpenApply,
    /// The `(` of `a (mod m)`.
    OpenMod,
    Close,
    OpenList,
    /// A `[` that touches a value.
    OpenIndex,
    CloseList,
    OpenBrace,
    CloseBrace,
    /// A `|`, until it is known to open or to close.
    Bar,
    OpenBar,
    CloseBar,

    Not,
    And,
    Or,
    Mod,
    For,
    In,
    If,
    /// These two are keywords only after an `if` that starts a value.
    Then,
    Else,
    Change,
    /// `best`, `approx`, `count` or `all`, after `change`.
    Mode,

    /// A command that is followed by plain text.
    Command,
    Argument,
    Time,
    Steps,

    Semicolon,
    Newline,
    UnclosedText,
    Unknown,
}

impl Kind {
    pub(crate) fn opens(self) -> bool {
        matches!(
            self,
            Self::Open
                | Self::OpenCall
                | Self::OpenApply
                | Self::OpenMod
                | Self::OpenList
                | Self::OpenIndex
                | Self::OpenBrace
                | Self::OpenBar
        )
    }

    pub(crate) fn closes(self) -> bool {
        matches!(self, Self::Close | Self::CloseList | Self::CloseBrace | Self::CloseBar)
    }

    pub(crate) fn is_keyword(self) -> bool {
        use Kind::*;
        matches!(
            self,
            True | False | Not | And | Or | Mod | For | In | If | Then | Else | Change | Mode
        )
    }

    pub(super) fn starts_value(self) -> bool {
        use Kind::*;
        self.starts_factor() || matches!(self, Number | Text | True | False | OpenList | Not)
    }

    /// Whether it can follow a value, to multiply it.
    pub(super) fn starts_factor(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Name | Open | OpenBar | Radical | LatexRoot | Fraction | Derivative | Integral
        )
    }

    pub(super) fn ends_value(self) -> bool {
        use Kind::*;
        self.closes()
            || matches!(
                self,
                Number
                    | Name
                    | Text
                    | True
                    | False
                    | Superscript
                    | Prime
                    | Bang
                    | Hundredths
                    | Degrees
            )
    }

    /// Whether a line that ends with this goes on in the next.
    pub(super) fn continues(self) -> bool {
        use Kind::*;
        matches!(
            self,
            Plus | Minus
                | Times
                | Divide
                | Percent
                | Shift(_)
                | Caret
                | Range
                | Compare(_)
                | Equals
                | And
                | Or
                | Mod
                | Compose
                | Then
                | Else
        )
    }
}

/// Where the bracket that opens at the first token is closed.
pub(super) fn closer_of(tokens: &[Token]) -> Option<usize> {
    let mut depth = 0;
    tokens.iter().position(|token| {
        depth += i32::from(token.kind.opens()) - i32::from(token.kind.closes());
        depth == 0
    })
}

/// The places of the tokens that lie in no bracket, up to one that closes a bracket from before.
pub(super) fn outermost(tokens: &[Token]) -> impl Iterator<Item = usize> {
    let mut next = 0;
    std::iter::from_fn(move || {
        let at = next;
        tokens.get(at).filter(|token| !token.kind.closes())?;
        next += closer_of(&tokens[at..])? + 1;
        Some(at)
    })
}
