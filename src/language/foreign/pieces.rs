//! Cuts up text that Horner's own lexer may refuse.

/// A word, a number, a string or one other character.
#[derive(Clone, Copy)]
pub(super) struct Piece<'a> {
    pub(super) text: &'a str,
    pub(super) start: usize,
    pub(super) is_spaced: bool,
    /// Whether it touches a word before it.
    follows_word: bool,
}

impl Piece<'_> {
    pub(super) fn end(&self) -> usize {
        self.start + self.text.len()
    }

    pub(super) fn is_word(&self) -> bool {
        self.text.starts_with(char::is_alphabetic)
    }

    pub(super) fn is_number(&self) -> bool {
        self.text.starts_with(|c: char| c.is_ascii_digit())
    }

    pub(super) fn opens(&self) -> bool {
        matches!(self.text, "(" | "[" | "{")
    }

    pub(super) fn closes(&self) -> bool {
        matches!(self.text, ")" | "]" | "}")
    }

    pub(super) fn is_call_bracket(&self) -> bool {
        self.opens() && self.follows_word
    }
}

pub(super) fn split(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut end, mut depth) = (Vec::<Piece>::new(), 0, 0);
    while let Some(gap) = text[end..].find(|c: char| !c.is_whitespace()) {
        let (start, is_spaced) = (end + gap, gap > 0);
        end = start + length(&text[start..], depth == 0);
        if text[..start].ends_with('\\') {
            // A control word of LaTeX ends before its subscript.
            end = text[start..end].find('_').filter(|&at| at > 0).map_or(end, |at| start + at);
        }
        let follows_word = !is_spaced && pieces.last().is_some_and(Piece::is_word);
        let piece = Piece { text: &text[start..end], start, is_spaced, follows_word };
        depth += i32::from(piece.opens()) - i32::from(piece.closes());
        pieces.push(piece);
    }
    pieces
}

/// Of the first piece. Outside brackets, a number may have commas.
fn length(text: &str, is_outermost: bool) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let first = text.chars().next().unwrap_or_default();
    let goes_on = |at: usize, c: char| match first {
        '0' if text.starts_with("0x") => at == 1 || c.is_ascii_hexdigit(),
        '0'..='9' => {
            is_digit(c)
                || (c == '.' || c == ',' && is_outermost) && text[at + 1..].starts_with(is_digit)
        }
        '"' => !text[1..at].ends_with('"'),
        _ if first.is_alphabetic() => c.is_alphanumeric() || c == '_',
        _ => false,
    };
    text.char_indices().skip(1).find(|&(at, c)| !goes_on(at, c)).map_or(text.len(), |(at, _)| at)
}

/// The length of each run from the start whose brackets match, up to a comma if none is allowed.
pub(super) fn balanced_runs(pieces: &[Piece], allows_commas: bool) -> Vec<usize> {
    let (mut lengths, mut depth) = (Vec::new(), 0);
    for (at, piece) in pieces.iter().enumerate() {
        depth += i32::from(piece.opens()) - i32::from(piece.closes());
        if depth < 0 || depth == 0 && piece.text == "," && !allows_commas {
            break;
        }
        lengths.extend((depth == 0).then_some(at + 1));
    }
    lengths
}

/// The length of the number, word, call or bracket at the start.
pub(super) fn operand_length(pieces: &[Piece]) -> Option<usize> {
    let bracket = |pieces| balanced_runs(pieces, true).first().copied();
    match pieces {
        [_, next, ..] if next.is_call_bracket() => Some(1 + bracket(&pieces[1..])?),
        [first, ..] if first.opens() => bracket(pieces),
        [first, ..] if first.is_word() || first.is_number() => Some(1),
        _ => None,
    }
}
