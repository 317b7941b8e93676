//! Colour, added to finished text at the last moment.

use crate::language::builtins::builtin;
use crate::language::render::Tone;
use crate::language::syntax::{Kind, Token, lex};
use owo_colors::{OwoColorize, Style};
use std::borrow::Cow;

/// Paints text for one stream, or leaves it plain.
#[derive(Clone, Copy)]
pub(crate) struct Palette {
    pub(crate) enabled: bool,
}

impl Palette {
    pub(super) fn new(choice: Option<bool>, is_terminal: bool) -> Self {
        let is_dumb = || std::env::var_os("TERM").is_some_and(|term| term == "dumb");
        let by_environment = || match anstyle_query::clicolor() {
            _ if anstyle_query::no_color() => false,
            _ if anstyle_query::clicolor_force() => true,
            Some(wanted) => wanted && is_terminal,
            None => is_terminal && !is_dumb(),
        };
        Self { enabled: choice.unwrap_or_else(by_environment) }
    }

    fn paint(self, style: Style, text: &str) -> String {
        if self.enabled { text.style(style).to_string() } else { text.into() }
    }

    pub(crate) fn dim(self, text: &str) -> String {
        self.paint(Style::new().dimmed(), text)
    }

    pub(super) fn changed(self, text: &str) -> String {
        self.paint(Style::new().cyan().bold(), text)
    }

    pub(super) fn tone(self, tone: Tone, text: &str) -> String {
        let style = match tone {
            Tone::Alarm => Style::new().red().bold(),
            Tone::Frame => Style::new().blue(),
            Tone::Advice => Style::new().green(),
        };
        self.paint(style, text)
    }
}

/// Colours code by its tokens, and marks the pair of brackets at the cursor.
pub(crate) fn highlight(text: &str, cursor: Option<usize>, palette: Palette) -> Cow<'_, str> {
    if !palette.enabled {
        return text.into();
    }
    let tokens = lex(text);
    let pair = cursor.and_then(|cursor| brackets_at(&tokens, cursor));
    let between = |gap: &str| match gap.trim_end() {
        comment if comment.contains('#') => palette.dim(comment) + &gap[comment.len()..],
        _ => gap.into(),
    };
    let (mut painted, mut end) = (String::new(), 0);
    for (index, token) in tokens.iter().enumerate() {
        let (range, word) = (token.span.range(), token.span.of(text));
        let style = match token.kind {
            _ if pair.is_some_and(|pair| pair.contains(&index)) => Style::new().bold().underline(),
            Kind::Number | Kind::Superscript => Style::new().cyan(),
            Kind::Text | Kind::UnclosedText => Style::new().green(),
            Kind::Command | Kind::Time | Kind::Steps => Style::new().magenta(),
            Kind::Name if builtin(word).is_some() => Style::new().yellow(),
            kind if kind.is_keyword() => Style::new().magenta(),
            _ => Style::new(),
        };
        painted += &between(&text[end..range.start]);
        painted += &palette.paint(style, word);
        end = range.end;
    }
    (painted + &between(&text[end..])).into()
}

/// The indexes of the bracket under or just before the cursor, and of its partner.
fn brackets_at(tokens: &[Token], cursor: usize) -> Option<[usize; 2]> {
    let touches = |index: usize| {
        (tokens[index].span.range().start..=tokens[index].span.range().end).contains(&cursor)
    };
    let (mut open, mut found) = (Vec::new(), None);
    for (index, token) in tokens.iter().enumerate() {
        if token.kind.opens() {
            open.push(index);
        } else if token.kind.closes() {
            let pair = open.pop().map(|opener| [opener, index]);
            found = found.or(pair.filter(|pair| pair.iter().any(|&index| touches(index))));
        }
    }
    found
}
