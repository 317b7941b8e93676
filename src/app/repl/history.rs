//! The file of past lines, in rustyline's format: a header, then an entry on each line with its
//! line ends and backslashes escaped.
//!
//! Rustyline's own reader gives up at one bad byte, and its writer rewrites a full file for every
//! entry. Here entries are only ever appended, and the file is cut down when a prompt opens.

use crate::app::terminal::Terminal;
use crate::base::error::describe_io;
use crate::base::text::decode_line;
use etcetera::BaseStrategy;
use std::fs::{File, OpenOptions};
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};

pub(super) const ENTRIES: usize = 10_000;
/// The file may grow by this many entries before it is cut down.
const SLACK: usize = 2_000;
const HEADER: &str = "#V2\n";

/// It has no path if history is off, or could not be kept.
pub(super) struct History(Option<PathBuf>);

impl History {
    /// Also returns the entries so far, oldest first.
    pub(super) fn open(terminal: &Terminal) -> (Self, Vec<String>) {
        let path = match std::env::var_os("HORNER_HISTORY") {
            Some(path) => (!path.is_empty()).then(|| path.into()),
            None => etcetera::base_strategy::choose_native_strategy()
                .map(|folders| folders.data_dir().join("horner").join("history"))
                .ok(),
        };
        let mut history = Self(path);
        let entries = history
            .attempt(terminal, |path| if path.is_file() { load(path) } else { Ok(Vec::new()) });
        (history, entries)
    }

    /// Appends at once, so that two windows keep each other's lines.
    pub(super) fn record(&mut self, entries: &[String], terminal: &Terminal) {
        if !entries.is_empty() {
            self.attempt(terminal, |path| append(path, entries));
        }
    }

    /// The first failure is a warning, after which the file is left alone.
    fn attempt<T: Default>(
        &mut self,
        terminal: &Terminal,
        action: impl FnOnce(&Path) -> io::Result<T>,
    ) -> T {
        let Some(path) = self.0.take() else { return T::default() };
        let outcome = action(&path).inspect_err(|error| {
            let (path, cause) = (path.display(), describe_io(error));
            terminal.note(&format!("warning: history will not be kept in {path}: {cause}"));
        });
        self.0 = outcome.is_ok().then_some(path);
        outcome.unwrap_or_default()
    }
}

fn load(path: &Path) -> io::Result<Vec<String>> {
    let (mut file, mut bytes) = (File::open(path)?, Vec::new());
    file.lock()?;
    file.read_to_end(&mut bytes)?;
    let body = bytes.strip_prefix(HEADER.as_bytes());
    let read =
        |line| if body.is_some() { unescape(&decode_line(line)) } else { decode_line(line).into() };
    let lines = body.unwrap_or(&bytes).split(|&byte| byte == b'\n');
    let mut entries: Vec<String> = lines.filter(|line| !line.is_empty()).map(read).collect();
    let is_tidy = body.is_some() && bytes.ends_with(b"\n") && entries.len() <= ENTRIES + SLACK;
    entries.drain(..entries.len().saturating_sub(ENTRIES));
    if !is_tidy {
        // A file that cannot be written shows when the first line is added.
        _ = crate::base::files::write(path, (HEADER.to_owned() + &escaped(&entries)).as_bytes());
    }
    Ok(entries)
}

fn append(path: &Path, entries: &[String]) -> io::Result<()> {
    path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
    let mut options = OpenOptions::new();
    #[cfg(unix)]
    std::os::unix::fs::OpenOptionsExt::mode(&mut options, 0o600);
    // Windows locks only a handle that can read or write, and appending is neither.
    let mut file = options.create(true).read(true).append(true).open(path)?;
    file.lock()?;
    let header = if file.metadata()?.len() == 0 { HEADER } else { "" };
    file.write_all((header.to_owned() + &escaped(entries)).as_bytes())
}

fn escaped(entries: &[String]) -> String {
    entries.iter().map(|entry| entry.replace('\\', r"\\").replace('\n', r"\n") + "\n").collect()
}

fn unescape(line: &str) -> String {
    let pieces = line.trim_end_matches('\r').split(r"\\").map(|piece| piece.replace(r"\n", "\n"));
    itertools::join(pieces, r"\")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn entries_survive_a_bad_byte_and_the_cutting_down() {
        let folder = tempfile::tempdir().unwrap();
        let path = &folder.path().join("history");
        std::fs::write(path, b"#V2\nfirst\ncaf\xe9\n").unwrap();
        let awkward = ["(1 +\n2)", r#""a\\n\n""#].map(String::from);
        append(path, &awkward).unwrap();
        assert_eq!(load(path).unwrap(), ["first", "café", &awkward[0], &awkward[1]]);

        let many: Vec<String> = (0..ENTRIES + SLACK).map(|n| n.to_string()).collect();
        append(path, &many).unwrap();
        assert_eq!(load(path).unwrap(), many[SLACK..]);
        assert_eq!(std::fs::read_to_string(path).unwrap().lines().count(), ENTRIES + 1);
    }
}
