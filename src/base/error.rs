//! The error that a statement fails with.

use crate::base::budget::Halt;
use crate::base::source::{Source, Span};
use std::sync::Arc;
use std::{fmt, io};

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a statement failed. It displays as at the prompt, with the place and a suggested fix.
#[derive(Clone, Debug)]
pub struct Error(Box<Details>);

/// The class of an [`Error`], which decides the exit status.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A mistake in the input, or a failed check.
    Input,
    /// A limit was hit, or a search gave up.
    Limit,
    /// The work was cancelled.
    Interrupted,
    /// The results could not be written.
    Output(io::ErrorKind),
}

/// What went wrong, for the few mistakes that code above tells apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Cause {
    /// A divisor has no inverse modulo m.
    NotInvertible,
    /// A value is not of the kind that its place needs.
    WrongKind,
}

#[derive(Clone, Debug)]
struct Details {
    kind: ErrorKind,
    message: String,
    hint: Option<String>,
    span: Option<Span>,
    source: Option<Arc<Source>>,
    cause: Option<Cause>,
}

impl Error {
    pub(crate) fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self(Box::new(Details {
            kind,
            message: message.into(),
            hint: None,
            span: None,
            source: None,
            cause: None,
        }))
    }

    pub(crate) fn new(message: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Input, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::of_kind(ErrorKind::Limit, message)
    }

    pub(crate) fn wrong_kind(wanted: impl fmt::Display, found: impl fmt::Display) -> Self {
        Self::new(format!("expected {wanted}, found {found}")).caused_by(Cause::WrongKind)
    }

    pub(crate) fn too_deep() -> Self {
        Self::limit(format!("nesting passes the limit of {MAX_NESTING} levels"))
    }

    /// A search that stopped, and what the user is to make of that.
    pub(crate) fn gave_up(reason: Halt, outcome: &str) -> Self {
        let message = match reason {
            Halt::Interrupted => format!("interrupted: the search gave up; {outcome}"),
            _ => format!("the search gave up because {reason}; {outcome}"),
        };
        Self::from(reason).reworded(message)
    }

    pub(crate) fn reworded(mut self, message: String) -> Self {
        self.0.message = message;
        self
    }

    pub(crate) fn output(error: &io::Error) -> Self {
        let message = format!("cannot write the output: {}", describe_io(error));
        Self::of_kind(ErrorKind::Output(error.kind()), message)
    }

    /// The class of the error.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in one sentence, without the place or the fix.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    pub(crate) fn hint(&self) -> Option<&str> {
        self.0.hint.as_deref()
    }

    pub(crate) fn place(&self) -> Option<(&Source, Span)> {
        self.0.source.as_deref().zip(self.0.span)
    }

    pub(crate) fn with_hint(mut self, hint: impl Into<String>) -> Self {
        self.0.hint = Some(hint.into());
        self
    }

    /// Points at `span`, unless the error already points at something.
    pub(crate) fn at(mut self, span: Span) -> Self {
        self.0.span.get_or_insert(span);
        self
    }

    /// Points at `span` in place of wherever the error arose, unless that is in another file.
    pub(crate) fn moved_to(mut self, span: Span) -> Self {
        self.0.span.take_if(|_| self.0.source.is_none());
        self.at(span)
    }

    /// Without a span, for an error that is shown far from where it arose.
    pub(crate) fn unplaced(mut self) -> Self {
        self.0.span = None;
        self
    }

    pub(crate) fn caused_by(mut self, cause: Cause) -> Self {
        self.0.cause = Some(cause);
        self
    }

    pub(crate) fn cause(&self) -> Option<Cause> {
        self.0.cause
    }

    /// Names the text that the span is in, if there is a span and that is not already known.
    pub(crate) fn in_source(mut self, source: &Arc<Source>) -> Self {
        if self.0.span.is_some() {
            self.0.source.get_or_insert_with(|| source.clone());
        }
        self
    }
}

impl std::error::Error for Error {}

/// How deep brackets, operators, lists and function calls may nest. A browser's stack is small, and
/// cannot grow.
pub(crate) const MAX_NESTING: usize = if cfg!(target_family = "wasm") { 100 } else { 1000 };

/// The system's words for an error, without its number.
pub(crate) fn describe_io(error: &io::Error) -> String {
    let text = error.to_string().to_lowercase();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}

/// Text short enough to quote in a message.
pub(crate) fn abridged(text: impl fmt::Display) -> String {
    const LONGEST: usize = 60;
    let text = text.to_string();
    match text.char_indices().nth(LONGEST) {
        Some((cut, _)) => format!("{}…", &text[..cut]),
        None => text,
    }
}

impl From<Halt> for Error {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Interrupted => Self::of_kind(ErrorKind::Interrupted, halt.to_string()),
            Halt::Timeout => Self::limit(halt.to_string()).with_hint("--timeout sets it"),
            Halt::Memory { .. } => Self::limit(halt.to_string()).with_hint("--max-memory sets it"),
        }
    }
}

/// Adds a place to any result whose error converts.
pub(crate) trait At<T> {
    fn at(self, span: Span) -> Result<T>;
}

impl<T, E: Into<Error>> At<T> for Result<T, E> {
    fn at(self, span: Span) -> Result<T> {
        self.map_err(|error| error.into().at(span))
    }
}
