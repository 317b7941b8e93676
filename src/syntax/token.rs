use super::Comparison;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    /// Whether white space comes before it.
    pub(crate) spaced: bool,
    pub(crate) span: Span,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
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
    Caret,
    Prime,
    Bang,
    Range,
    Compare(Comparison),
    Equals,
    Comma,
    /// The white space between two items of a list without commas.
    Gap,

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

    Not,
    And,
    Or,
    Mod,
    For,
    In,
    If,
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
        )
    }

    pub(crate) fn closes(self) -> bool {
        matches!(self, Self::Close | Self::CloseList | Self::CloseBrace)
    }

    pub(crate) fn is_keyword(self) -> bool {
        use Kind::*;
        matches!(self, True | False | Not | And | Or | Mod | For | In | If | Change | Mode)
    }

    pub(super) fn starts_value(self) -> bool {
        use Kind::*;
        matches!(self, Number | Name | Text | True | False | Open | OpenList | Not)
    }

    pub(super) fn ends_value(self) -> bool {
        use Kind::*;
        self.closes()
            || matches!(self, Number | Name | Text | True | False | Superscript | Prime | Bang)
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
                | Caret
                | Range
                | Compare(_)
                | Equals
                | And
                | Or
                | Mod
        )
    }
}
