//! Splits tokens into statements, which are parsed one at a time so that a script runs up to its
//! first mistake.

use super::{Kind, Roles, Statement, Token, bars, brackets, explain, lex, lists, parser, revision};
use crate::base::error::Result;
use crate::base::source::Span;
use chumsky::Parser;
use std::cell::OnceCell;
use std::ops::Range;

/// A text, cut into statements.
pub(crate) struct Script<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    statements: Vec<(Span, Result<Range<usize>>)>,
    /// For each statement, its tokens as the roles of its names have changed them.
    revised: OnceCell<Vec<OnceCell<Vec<Token>>>>,
    /// The first statement that more lines could finish.
    unfinished: Option<usize>,
}

impl<'a> Script<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        let raw = lex(text);
        let (closed, first_open) = closed_brackets(&raw);
        let tokens = Vec::with_capacity(raw.len());
        let mut script = Self {
            text,
            tokens,
            statements: Vec::new(),
            revised: OnceCell::new(),
            unfinished: None,
        };
        let (mut start, mut depth) = (0, 0usize);
        for (index, token) in raw.iter().enumerate() {
            if Some(index) == first_open {
                script.unfinished = Some(script.statements.len());
            }
            let continued =
                || script.tokens[start..].last().is_some_and(|last| last.kind.continues());
            let before_command = || raw.get(index + 1).is_some_and(|next| is_command(next.kind));
            match token.kind {
                Kind::Newline if depth > 0 || continued() && !before_command() => {}
                Kind::RowEnd if depth == 0 => start = script.end_statement(start),
                Kind::Newline | Kind::Semicolon => start = script.end_statement(start),
                kind => {
                    depth += usize::from(kind.opens() && closed[index]);
                    depth = depth.saturating_sub(usize::from(kind.closes()));
                    script.tokens.push(*token);
                }
            }
        }
        if script.tokens[start..].last().is_some_and(|last| last.kind.continues()) {
            script.unfinished.get_or_insert(script.statements.len());
        }
        script.end_statement(start);
        script
    }

    /// Checks the tokens from `start` on as one statement, and returns where the next starts.
    fn end_statement(&mut self, start: usize) -> usize {
        if let (Some(first), Some(last)) = (self.tokens.get(start), self.tokens.last()) {
            let span = first.span.to(last.span);
            let checked = bars::pair(&mut self.tokens[start..])
                .and_then(|()| brackets::check(&self.tokens[start..], self.text))
                .and_then(|()| lists::separate_items(&mut self.tokens, start, self.text));
            self.statements.push((span, checked.map(|()| start..self.tokens.len())));
        }
        self.tokens.len()
    }

    /// Whether the text ends inside brackets or after an operator.
    pub(crate) fn is_unfinished(&self) -> bool {
        self.unfinished.is_some()
    }

    /// Drops the statements that more lines could finish, and returns where their text starts.
    pub(crate) fn drop_unfinished(&mut self) -> Option<usize> {
        let first = self.unfinished.take()?;
        self.statements.drain(first..).next().map(|(span, _)| span.range().start)
    }

    /// The whole text, cut at each line end that is not inside a statement.
    pub(crate) fn lines(&self) -> impl Iterator<Item = Range<usize>> {
        let inside = |at: usize| {
            let next = self.statements.partition_point(|(span, _)| span.range().end <= at);
            self.statements.get(next).is_some_and(|(span, _)| span.range().contains(&at))
        };
        let ends = self.text.match_indices('\n').map(|(at, _)| at).filter(move |&at| !inside(at));
        ends.chain([self.text.len()])
            .scan(0, |start, end| Some(std::mem::replace(start, end + 1)..end))
    }

    /// The statement in which a place starts.
    pub(crate) fn statement_at(&self, place: Span) -> Option<Span> {
        let later =
            self.statements.partition_point(|(span, _)| span.range().start <= place.range().start);
        self.statements[..later].last().map(|(span, _)| *span)
    }

    /// The number of tokens in the longest statement.
    pub(crate) fn longest_statement(&self) -> usize {
        self.statements.iter().flat_map(|(_, tokens)| tokens).map(Range::len).max().unwrap_or(0)
    }

    /// The first fault that shows without parsing, such as a bracket that is never closed.
    pub(crate) fn check(&self) -> Result<()> {
        self.statements.iter().try_for_each(|(_, tokens)| tokens.clone().map(drop))
    }

    /// A function that parses the next statement, given what names mean by then.
    pub(crate) fn reader(&self) -> impl FnMut(Roles) -> Option<Result<Statement>> {
        let parser = parser::statement(self.text);
        let revised = self.revised.get_or_init(|| vec![OnceCell::new(); self.statements.len()]);
        let mut statements = self.statements.iter().zip(revised);
        move |roles| {
            let ((span, range), revised) = statements.next()?;
            Some(range.clone().and_then(|range| {
                let tokens = match revision::revise(&self.tokens[range.clone()], self.text, roles) {
                    Some(tokens) => {
                        brackets::check(&tokens, self.text)?;
                        revised.get_or_init(|| tokens)
                    }
                    None => &self.tokens[range],
                };
                match parser.parse(tokens).into_result() {
                    Ok(kind) => Ok(Statement { kind, span: *span }),
                    Err(errors) => {
                        Err(explain::unexpected(tokens, errors[0].span().start, self.text))
                    }
                }
            }))
        }
    }
}

fn is_command(kind: Kind) -> bool {
    matches!(kind, Kind::Command | Kind::Time | Kind::Steps)
}

/// Which tokens are brackets that get closed, and the first one that is still open at the end.
/// A bracket that is never closed must not swallow the lines after it.
fn closed_brackets(tokens: &[Token]) -> (Vec<bool>, Option<usize>) {
    let (mut closed, mut open) = (vec![false; tokens.len()], Vec::new());
    for (index, token) in tokens.iter().enumerate() {
        match token.kind {
            kind if kind.opens() => open.push(index),
            kind if kind.closes() => {
                open.pop().into_iter().for_each(|opener| closed[opener] = true)
            }
            Kind::Semicolon | Kind::UnclosedText => open.clear(),
            kind if is_command(kind) => open.clear(),
            _ => {}
        }
    }
    (closed, open.first().copied())
}
