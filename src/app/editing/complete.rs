//! What Tab offers.

use crate::language::builtins::builtin_names;
use crate::language::calculator::{
    Calculator, Completes, builtins_about, commands, help_topics, topic_titles,
};
use crate::language::render::{Format, visible};
use crate::language::syntax::{Kind, lex};
use itertools::Itertools;
use std::path::{MAIN_SEPARATOR, Path, is_separator};

const KEYWORDS: [&str; 7] =
    ["change", "changeApprox", "changeBest", "false", "help", "quit", "true"];
const CHANGE_WORDS: [&str; 7] = ["all", "approx", "best", "count", "items", "reuse", "within"];

/// A word of so many letters that starts no name, but starts a topic, offers that topic's
/// built-ins.
const LEAST_TOPIC_STEM: usize = 4;

pub(crate) struct Candidate {
    pub(crate) word: String,
    pub(crate) replacement: String,
}

/// Where the text to replace starts, and what could replace it. A function gets its bracket, unless
/// that comes `after` the cursor.
pub(crate) fn complete(
    text: &str,
    after: &str,
    calculator: &Calculator,
) -> (usize, Vec<Candidate>) {
    let tokens = lex(text);
    let start = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_').len();
    let start = text.len() - text[start..].trim_start_matches(|c: char| c.is_ascii_digit()).len();
    let mut is_code = false;
    let words: Vec<&str> = match tokens[..] {
        [.., command, argument] if argument.kind == Kind::Argument => {
            let name = command.span.of(text).trim_start_matches(':');
            let completes =
                commands().iter().find(|known| known.name == name).map(|known| known.completes);
            match completes {
                _ if command.span.range().end == text.len() => {
                    commands().iter().map(|known| known.name).collect()
                }
                Some(Completes::Paths) => return paths(text, argument.span.range().start),
                Some(Completes::Names) => calculator.names().collect(),
                Some(Completes::Formats) => Format::NAMES.map(|entry| entry.0).into(),
                Some(Completes::Topics) if start == text.len() => topic_titles().collect(),
                Some(Completes::Topics) => help_topics().collect(),
                _ => Vec::new(),
            }
        }
        [.., last] if last.kind == Kind::UnclosedText => {
            return paths(text, last.span.range().start);
        }
        _ => {
            is_code = true;
            let in_change = tokens.iter().any(|token| token.kind == Kind::Change);
            let options = CHANGE_WORDS.into_iter().filter(|_| in_change);
            calculator.names().chain(builtin_names()).chain(KEYWORDS).chain(options).collect()
        }
    };
    let stem = &text[start..];
    let mut matching =
        words.into_iter().filter(|word| word.starts_with(stem)).sorted().dedup().collect_vec();
    if matching.is_empty() && is_code && stem.len() >= LEAST_TOPIC_STEM {
        matching = builtins_about(stem).collect_vec();
    }
    let candidate = |word: &str| {
        let is_function =
            is_code && !after.starts_with('(') && calculator.signature(word).is_some();
        Candidate {
            word: word.into(),
            replacement: [word, if is_function { "(" } else { "" }].concat(),
        }
    };
    (start, matching.into_iter().map(candidate).collect())
}

/// Completes the last part of the path that starts at `start`. Spaces need no escaping.
fn paths(text: &str, start: usize) -> (usize, Vec<Candidate>) {
    let path = text[start..].trim_start_matches(['"', '\'']);
    let (folder, stem) = path.split_at(path.rfind(is_separator).map_or(0, |at| at + 1));
    let folder = match (folder.strip_prefix("~/"), std::env::home_dir()) {
        (Some(rest), Some(home)) => home.join(rest),
        _ => Path::new(".").join(folder),
    };
    let candidate = |entry: std::fs::DirEntry| {
        let mut name = entry.file_name().into_string().ok()?;
        name.extend(entry.path().is_dir().then_some(MAIN_SEPARATOR));
        let wanted = name.starts_with(stem) && (stem.starts_with('.') || !name.starts_with('.'));
        (wanted && visible(&name) == name)
            .then(|| Candidate { word: name.clone(), replacement: name })
    };
    let entries = std::fs::read_dir(folder).into_iter().flatten().flatten();
    (
        text.len() - stem.len(),
        entries.filter_map(candidate).sorted_by(|a, b| a.word.cmp(&b.word)).collect(),
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    fn completed(text: &str) -> Vec<String> {
        let mut calculator = Calculator::new();
        calculator.run("distance = 3").unwrap();
        let (start, candidates) = complete(text, "", &calculator);
        candidates.into_iter().map(|own| format!("{}{}", &text[..start], own.replacement)).collect()
    }

    #[test]
    fn words_complete_by_their_place() {
        assert_eq!(completed("2der"), ["2deriv(", "2derivative("]);
        assert_eq!(
            completed(":help integ"),
            [":help integers", ":help integrals", ":help integrate"]
        );
        assert_eq!(completed("help ").len(), topic_titles().count());
        assert!(completed("2 + matri").contains(&"2 + det(".into()));
        assert_eq!(completed("1 + dist"), ["1 + distance"]);
        assert_eq!(completed(":l"), [":list", ":load"]);
        assert_eq!(completed(":format l"), [":format latex"]);
        assert_eq!(completed(":unset d"), [":unset distance"]);
        assert_eq!(completed("change l 5, reu"), ["change l 5, reuse"]);
    }

    #[test]
    fn paths_complete_with_their_spaces() {
        let folder = tempfile::tempdir().unwrap();
        std::fs::write(folder.path().join("my file.horner"), "").unwrap();
        let line = format!(":load {}", folder.path().join("my f").display());
        assert_eq!(completed(&line), [line + "ile.horner"]);
    }
}
