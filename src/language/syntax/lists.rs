//! Decides what separates the items of each list, or of each row of a matrix: its commas, or else
//! white space.

use super::{Kind, Token};
use crate::base::error::{Error, Result};

/// The separators seen directly inside one pair of brackets, as indexes of tokens.
#[derive(Default)]
struct Separators {
    commas: Vec<usize>,
    /// Tokens that would start an item if white space separated.
    gaps: Vec<usize>,
    /// `for` and `change` have white space of their own.
    has_keyword: bool,
}

/// Puts a [`Kind::Gap`] between the items of lists without commas, in the statement that starts
/// at `start`. Its brackets must match.
pub(super) fn separate_items(tokens: &mut Vec<Token>, start: usize, text: &str) -> Result<()> {
    if tokens[start..].iter().all(|token| token.kind != Kind::OpenList) {
        return Ok(());
    }
    let statement = tokens.split_off(start);
    let mut starts_item = vec![false; statement.len()];
    let mut open = vec![(Kind::Open, Separators::default())];
    for (index, token) in statement.iter().enumerate() {
        let Some((opener, inside)) = open.last_mut() else { break };
        match token.kind {
            Kind::Comma => inside.commas.push(index),
            Kind::For | Kind::Change => inside.has_keyword = true,
            Kind::CloseList | Kind::RowEnd if *opener == Kind::OpenList => {
                let row = std::mem::take(inside);
                match (row.has_keyword, row.commas.is_empty()) {
                    (true, _) => {}
                    (_, true) => row.gaps.iter().for_each(|&gap| starts_item[gap] = true),
                    (_, false) => refuse_commas_in_numbers(&statement, &row, text)?,
                }
            }
            _ if index > 0 && follows_gap(&statement, index) => inside.gaps.push(index),
            _ => {}
        }
        if token.kind.opens() {
            open.push((token.kind, Separators::default()));
        } else if token.kind.closes() {
            open.pop();
        }
    }
    for (token, starts_item) in statement.into_iter().zip(starts_item) {
        let at = token.span.range().start;
        tokens.extend(starts_item.then(|| Token::implied(Kind::Gap, at)));
        tokens.push(token);
    }
    Ok(())
}

fn follows_gap(tokens: &[Token], index: usize) -> bool {
    let token = tokens[index];
    let touching_sign = matches!(token.kind, Kind::Plus | Kind::Minus)
        && tokens.get(index + 1).is_some_and(|next| !next.spaced);
    token.spaced
        && tokens[index - 1].kind.ends_value()
        && (token.kind.starts_value() || touching_sign)
}

/// `[1,250, 3,400]` must not quietly become four items. A comma between digits is suspect if a
/// zero pads what follows it, or if the list has looser separators as well.
fn refuse_commas_in_numbers(tokens: &[Token], list: &Separators, text: &str) -> Result<()> {
    let digits_after =
        |comma: usize| tokens[comma + 1].span.of(text).split('.').next().unwrap_or_default();
    let (tight, loose): (Vec<usize>, Vec<usize>) = list.commas.iter().partition(|&&comma| {
        let [before, own, after] = [tokens[comma - 1], tokens[comma], tokens[comma + 1]];
        before.kind == Kind::Number
            && after.kind == Kind::Number
            && !own.spaced
            && !after.spaced
            && own.span.of(text) != "&"
    });
    let on_one_line =
        |comma: usize| !tokens[comma].span.to(tokens[comma + 1].span).of(text).contains('\n');
    let mixed = loose.iter().any(|&comma| tokens[comma + 1].spaced && on_one_line(comma))
        || list
            .gaps
            .iter()
            .any(|&gap| tokens[gap - 1].kind == Kind::Number && tokens[gap].kind != Kind::Name);
    // A run of tight commas can be one number if it is a single decimal comma or groups of three.
    let like_a_number =
        |run: &[usize]| run.len() == 1 || run.iter().all(|&comma| digits_after(comma).len() == 3);
    let mut runs = tight.chunk_by(|a, b| a + 2 == *b);
    let padded = tight.iter().find(|&&comma| {
        let digits = digits_after(comma);
        digits.len() > 1
            && digits.starts_with('0')
            && digits.bytes().all(|byte| byte.is_ascii_digit())
    });
    match padded.or(tight.first().filter(|_| mixed && runs.all(like_a_number))) {
        Some(&comma) => {
            Err(Error::new("this comma could be part of a number or separate two items")
                .with_hint(
                    "write numbers as 1250 or 2.50, and put a space after each comma between items",
                )
                .at(tokens[comma].span))
        }
        None => Ok(()),
    }
}
