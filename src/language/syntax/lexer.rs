//! Text to tokens. Nothing fails here: what cannot be read becomes a token that says so.

use super::unicode::{from_subscript, from_superscript, is_letter, plain};
use super::{Direction, Kind, Token, latex};
use crate::base::source::Span;
use crate::math::Comparison;

pub(crate) fn lex(text: &str) -> Vec<Token> {
    let mut lexer = Lexer { text, ..Lexer::default() };
    while lexer.token().is_some() {}
    lexer.tokens
}

/// Whether `text` is one name, and not a keyword.
pub(crate) fn is_name(text: &str) -> bool {
    matches!(
        lex(text)[..],
        [Token { kind: Kind::Name, spaced: false, span }] if span.of(text) == text
    ) && text.starts_with(is_letter)
}

pub(crate) fn is_keyword(word: &str) -> bool {
    keyword(word).is_some() || is_bare_command(word)
}

fn is_bare_command(word: &str) -> bool {
    matches!(word, "help" | "quit" | "exit")
}

fn keyword(word: &str) -> Option<Kind> {
    Some(match word {
        "true" => Kind::True,
        "false" => Kind::False,
        "not" => Kind::Not,
        "and" => Kind::And,
        "or" => Kind::Or,
        "mod" => Kind::Mod,
        "for" => Kind::For,
        "in" => Kind::In,
        "if" => Kind::If,
        "change" | "changeBest" | "changeApprox" => Kind::Change,
        _ => return None,
    })
}

#[derive(Default)]
struct Lexer<'a> {
    text: &'a str,
    position: usize,
    tokens: Vec<Token>,
    /// The places of the tokens that open the brackets round this place.
    open: Vec<usize>,
    /// How many of the statement's conditionals still lack their `else`.
    conditionals: usize,
    /// Where the `$` is that ends some pasted LaTeX.
    closing_dollar: Option<usize>,
}

impl Lexer<'_> {
    fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    fn peek(&self, ahead: usize) -> Option<char> {
        self.rest().chars().nth(ahead).map(plain)
    }

    fn take_if(&mut self, wanted: impl Fn(char) -> bool) -> Option<char> {
        let c = self.rest().chars().next().filter(|&c| wanted(plain(c)))?;
        self.position += c.len_utf8();
        Some(plain(c))
    }

    fn eat(&mut self, wanted: char) -> bool {
        self.take_if(|c| c == wanted).is_some()
    }

    fn eat_any(&mut self, spellings: &[&str]) -> bool {
        let found = spellings.iter().find(|own| self.rest().starts_with(**own));
        found.inspect(|own| self.position += own.len()).is_some()
    }

    /// Whether what follows a `%` can be no divisor.
    fn ends_percentage(&self) -> bool {
        let rest = self.rest().trim_start_matches(|c: char| c.is_whitespace() && c != '\n');
        let after_operator = rest.trim_start_matches(|c| "+-*/^=<>!≤≥≠".contains(plain(c)));
        let word = rest.split(|c: char| !c.is_alphanumeric() && c != '_').next();
        rest.is_empty()
            || rest.starts_with([';', '\n', '#', ')', ']', '}', ','])
            || rest.starts_with(['*', '/', '×', '÷'])
            || word == Some("of")
            || after_operator.len() < rest.len() && after_operator.starts_with(char::is_whitespace)
    }

    fn take_while(&mut self, wanted: impl Fn(char) -> bool) {
        while self.take_if(&wanted).is_some() {}
    }

    fn previous(&self) -> Option<Kind> {
        self.tokens.last().map(|token| token.kind)
    }

    fn at_statement_start(&self) -> bool {
        matches!(self.previous(), None | Some(Kind::Semicolon | Kind::Newline | Kind::Time))
    }

    fn push(&mut self, kind: Kind, spaced: bool, start: usize) {
        match kind {
            Kind::Semicolon => (self.open, self.conditionals) = (Vec::new(), 0),
            Kind::Newline if !self.is_inside_statement() => self.conditionals = 0,
            Kind::If if !self.follows_value() => self.conditionals += 1,
            Kind::Else => self.conditionals -= 1,
            _ if kind.opens() => self.open.push(self.tokens.len()),
            _ if kind.closes() => _ = self.open.pop(),
            _ => {}
        }
        self.tokens.push(Token { kind, spaced, span: Span::new(start..self.position) });
    }

    /// The last token that is no line end. Only one of those is kept in a row.
    fn last_written(&self) -> Option<Kind> {
        self.tokens.iter().rev().map(|token| token.kind).find(|&kind| kind != Kind::Newline)
    }

    /// Whether a line end here would not end the statement.
    fn is_inside_statement(&self) -> bool {
        !self.open.is_empty() || self.last_written().is_some_and(Kind::continues)
    }

    fn follows_value(&self) -> bool {
        let last = if !self.open.is_empty() { self.last_written() } else { self.previous() };
        last.is_some_and(|kind| kind.ends_value() || kind == Kind::Bar)
    }

    /// Skips what means nothing, and returns whether any of it was white space.
    fn skip_layout(&mut self) -> bool {
        let mut spaced = false;
        loop {
            let start = self.position;
            self.take_while(|c| c.is_whitespace() && c != '\n');
            if self.eat('#') {
                self.take_while(|c| c != '\n');
            }
            spaced |= self.position > start;
            let length = match self.rest().as_bytes().first() {
                Some(b'\\') => latex::layout_length(self.rest()),
                Some(b'$') => self.dollars(),
                // A prompt that was pasted with its line.
                Some(b'>')
                    if matches!(self.previous(), None | Some(Kind::Newline))
                        && !self.is_inside_statement() =>
                {
                    self.rest().starts_with("> ").then_some(2)
                }
                _ => None,
            };
            let Some(length) = length else { return spaced };
            self.position += length;
        }
    }

    /// The length of a `$` or a `$$` that opens or closes some LaTeX.
    fn dollars(&mut self) -> Option<usize> {
        let length = 1 + usize::from(self.rest().starts_with("$$"));
        if self.closing_dollar.take() != Some(self.position) {
            let inside =
                latex::closing_dollar(&self.rest()[length..]).filter(|_| !self.follows_value())?;
            self.closing_dollar = Some(self.position + length + inside);
        }
        Some(length)
    }

    /// Whether LaTeX takes one character here, as in `\frac12`.
    fn wants_one_character(&self) -> bool {
        let mut last = self.tokens.iter().rev().map(|token| token.kind);
        matches!(
            (last.next(), last.next()),
            (Some(Kind::Fraction | Kind::LatexRoot), _)
                | (Some(Kind::Number | Kind::Name), Some(Kind::Fraction))
        )
    }

    /// What starts with a backslash.
    fn control_word(&mut self, start: usize) -> Kind {
        let length = self.rest().bytes().take_while(u8::is_ascii_alphabetic).count();
        let (word, after) = self.rest().split_at(length);
        // With a round bracket, `\sqrt` is the built-in.
        if let Some(kind) = latex::control_word(word)
            .filter(|&kind| kind != Kind::LatexRoot || !after.starts_with('('))
        {
            self.position += length;
            return kind;
        } else if let Some(length) = latex::font_name_length(&self.text[start..]) {
            self.position = start + length;
            if !self.rest().starts_with('_') {
                return Kind::Name;
            }
        }
        self.word(start)
    }

    /// Directly inside square brackets it ends a row. They are no index then, but a factor.
    fn semicolon(&mut self) -> Kind {
        match self.open.last_mut() {
            Some(at) if self.tokens[*at].kind == Kind::OpenIndex => {
                self.tokens[*at].kind = Kind::OpenList;
                let times = Token::implied(Kind::Times, self.tokens[*at].span.range().start);
                self.tokens.insert(*at, times);
                *at += 1;
                Kind::RowEnd
            }
            Some(at) if self.tokens[*at].kind == Kind::OpenList => Kind::RowEnd,
            _ => Kind::Semicolon,
        }
    }

    fn is_in_latex_matrix(&self) -> bool {
        self.open
            .last()
            .is_some_and(|&at| self.tokens[at].span.of(self.text).starts_with(r"\begin"))
    }

    /// What follows a backslash to open a matrix, to end a row of it, or to close it.
    fn latex_matrix(&mut self, start: usize) -> Option<Kind> {
        if let Some(length) = latex::matrix_edge(self.rest(), "begin") {
            let times = self.follows_value().then(|| Token::implied(Kind::Times, start));
            self.tokens.extend(times);
            self.position += length;
            return Some(Kind::OpenList);
        }
        let end = latex::matrix_edge(self.rest(), "end");
        self.position += end
            .or(self.rest().starts_with('\\').then_some(1))
            .filter(|_| self.is_in_latex_matrix())?;
        if self.last_written() != Some(Kind::RowEnd) {
            // With a comma in the row, its spaces separate nothing.
            self.tokens.push(Token::implied(Kind::Comma, start));
            self.tokens.extend(end.map(|_| Token::implied(Kind::RowEnd, start)));
        }
        Some(if end.is_some() { Kind::CloseList } else { Kind::RowEnd })
    }

    fn token(&mut self) -> Option<()> {
        let spaced = self.skip_layout() || self.previous() == Some(Kind::Newline);
        let start = self.position;
        let touching = self.previous().filter(|_| !spaced);
        let kind = match self.take_if(|_| true)? {
            '\n' if self.previous() == Some(Kind::Newline) => return Some(()),
            '\n' => Kind::Newline,
            ';' => self.semicolon(),
            '&' if self.is_in_latex_matrix() => Kind::Comma,
            '\\' if let Some(kind) = self.latex_matrix(start) => kind,
            ',' => Kind::Comma,
            '+' => Kind::Plus,
            '-' => Kind::Minus,
            '*' if self.eat('*') => Kind::Caret,
            '@' if self.eat('@') => Kind::Caret,
            '^' if self.eat_any(&[r"\circ", r"{\circ}"]) => Kind::Degrees,
            '°' | 'º' => Kind::Degrees,
            '<' if self.eat('<') => Kind::Shift(Direction::Left),
            '>' if self.eat('>') => Kind::Shift(Direction::Right),
            '%' if touching == Some(Kind::Number) && self.ends_percentage() => Kind::Hundredths,
            '\\' if touching == Some(Kind::Number) && self.eat('%') => Kind::Hundredths,
            '_' if touching == Some(Kind::Name) && self.rest().starts_with('{') => Kind::Underscore,
            '^' => Kind::Caret,
            '*' => Kind::Times,
            '/' => Kind::Divide,
            '%' => Kind::Percent,
            '∘' => Kind::Compose,
            '∫' => Kind::Integral,
            '_' if self.previous() == Some(Kind::Integral) => Kind::Underscore,
            '√' | '∛' => Kind::Radical,
            '|' => Kind::Bar,
            '∞' => Kind::Name,
            '?' if self.at_statement_start() => Kind::Command,
            '\'' | '″' | '‴' => Kind::Prime,
            // `5!==120` has a factorial in it.
            '!' if self.peek(1) != Some('=') && self.eat('=') => {
                Kind::Compare(Comparison::NotEqual)
            }
            '!' => Kind::Bang,
            '=' if self.eat('=') => Kind::Compare(Comparison::Equal),
            '=' => Kind::Equals,
            '≡' => Kind::Compare(Comparison::Equal),
            '≠' => Kind::Compare(Comparison::NotEqual),
            '<' if self.eat('=') => Kind::Compare(Comparison::LessOrEqual),
            '≤' | '⩽' => Kind::Compare(Comparison::LessOrEqual),
            '<' => Kind::Compare(Comparison::Less),
            '>' if self.eat('=') => Kind::Compare(Comparison::GreaterOrEqual),
            '≥' | '⩾' => Kind::Compare(Comparison::GreaterOrEqual),
            '>' => Kind::Compare(Comparison::Greater),
            '(' if self.rest().trim_start().starts_with("mod ") => Kind::OpenMod,
            '(' if matches!(touching, Some(Kind::Name | Kind::Prime)) => Kind::OpenCall,
            '(' => Kind::Open,
            ')' => Kind::Close,
            '[' if touching.is_some_and(|kind| kind.ends_value() || kind == Kind::LatexRoot) => {
                Kind::OpenIndex
            }
            '[' => Kind::OpenList,
            ']' => Kind::CloseList,
            '{' => Kind::OpenBrace,
            '}' => Kind::CloseBrace,
            '"' => self.text(),
            ':' if self.at_statement_start() => self.command(start),
            '.' if self.eat('.') => Kind::Range,
            first @ '.' if self.peek(0).is_some_and(|c| c.is_ascii_digit()) => self.number(first),
            '0'..='9' if self.wants_one_character() => Kind::Number,
            c if is_letter(c) && self.wants_one_character() => Kind::Name,
            first @ '0'..='9' => self.number(first),
            c if is_letter(c) => self.word(start),
            '\\' if self.peek(0).is_some_and(is_letter) => self.control_word(start),
            c if from_superscript(c).is_some() => {
                self.take_while(|c| from_superscript(c).is_some());
                Kind::Superscript
            }
            _ => Kind::Unknown,
        };
        self.push(kind, spaced, start);
        if kind == Kind::Command {
            self.argument();
        }
        Some(())
    }

    /// Digits, with single underscores between them.
    fn digits(&mut self, radix: u32) {
        loop {
            self.take_while(|c| c.is_digit(radix));
            if !(self.rest().starts_with('_') && self.is_digit_at(1, radix) && self.eat('_')) {
                return;
            }
        }
    }

    fn is_digit_at(&self, ahead: usize, radix: u32) -> bool {
        self.peek(ahead).is_some_and(|c| c.is_digit(radix))
    }

    fn number(&mut self, first: char) -> Kind {
        for (marker, radix) in [('x', 16), ('X', 16), ('b', 2), ('B', 2), ('o', 8), ('O', 8)] {
            if first == '0' && self.is_digit_at(1, radix) && self.eat(marker) {
                self.digits(radix);
                return Kind::Number;
            }
        }
        self.digits(10);
        if first != '.' && self.peek(0) == Some('.') && self.is_digit_at(1, 10) {
            self.eat('.');
            self.digits(10);
        }
        if self.rest().starts_with(['e', 'E']) {
            let signed = matches!(self.peek(1), Some('+' | '-'));
            if self.is_digit_at(1 + usize::from(signed), 10) {
                self.position += 1;
                self.take_if(|_| signed);
                self.digits(10);
            }
        }
        Kind::Number
    }

    fn word(&mut self, start: usize) -> Kind {
        self.take_while(|c| is_letter(c) || c.is_ascii_digit() || c == '_');
        if self.text[..self.position].ends_with('_') && self.rest().starts_with('{') {
            let digits = self.rest()[1..].bytes().take_while(u8::is_ascii_digit).count();
            if digits > 0 && self.rest()[1 + digits..].starts_with('}') {
                self.position += digits + 2;
            } else if self.text[start..self.position].ends_with("log_") {
                self.position -= 1;
            }
        }
        self.take_while(|c| !c.is_ascii() && from_subscript(c).is_some());
        let word = &self.text[start..self.position];
        let next = || self.rest().chars().map(plain).find(|&c| c != ' ' && c != '\t');
        let after_change = || {
            self.tokens
                .last()
                .is_some_and(|t| t.kind == Kind::Change && t.span.of(self.text) == "change")
        };
        match word {
            "best" | "approx" | "count" | "all"
                if after_change()
                    && next().is_some_and(|c| is_letter(c) || c == '[' || c == '(') =>
            {
                Kind::Mode
            }
            "of" if self.previous() == Some(Kind::Hundredths) => Kind::Times,
            "then" if self.conditionals > 0 && self.follows_value() => Kind::Then,
            "else" if self.conditionals > 0 && self.follows_value() => Kind::Else,
            _ if is_bare_command(word) && self.at_statement_start() && next() != Some('=') => {
                Kind::Command
            }
            _ => keyword(word).unwrap_or(Kind::Name),
        }
    }

    /// A string. One that opens with a straight quote may hold curly ones.
    fn text(&mut self) -> Kind {
        let straight = self.text[..self.position].ends_with('"');
        while let Some(c) = self.take_if(|c| c != '\n') {
            if self.text[..self.position].ends_with('\\') {
                self.take_if(|c| c != '\n');
            } else if c == '"' && (!straight || self.text[..self.position].ends_with('"')) {
                return Kind::Text;
            }
        }
        Kind::UnclosedText
    }

    fn command(&mut self, start: usize) -> Kind {
        self.take_while(is_letter);
        match &self.text[start..self.position] {
            ":time" => Kind::Time,
            ":steps" => Kind::Steps,
            _ => Kind::Command,
        }
    }

    /// The text up to a `;`, a comment or the line's end, outside quotes.
    fn argument(&mut self) {
        self.take_while(|c| c.is_whitespace() && c != '\n');
        let (start, mut end) = (self.position, self.position);
        let mut quote = self.peek(0).filter(|&c| c == '\'' || c == '"');
        let mut after_space = true;
        while let Some(c) = self
            .take_if(|c| c != '\n' && (quote.is_some() || !(c == ';' || c == '#' && after_space)))
        {
            if Some(c) == quote && end > start {
                quote = None;
            }
            after_space = c.is_whitespace();
            if !after_space {
                end = self.position;
            }
        }
        self.tokens.push(Token { kind: Kind::Argument, spaced: true, span: Span::new(start..end) });
    }
}
