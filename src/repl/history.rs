//! The file of past lines.

use super::Editor;
use crate::terminal::Terminal;
use etcetera::BaseStrategy;
use rustyline::error::ReadlineError;
use std::path::PathBuf;

pub(super) const ENTRIES: usize = 10_000;

/// It has no path if history is off, or could not be kept.
pub(super) struct History(Option<PathBuf>);

impl History {
    pub(super) fn open(editor: &mut Editor, terminal: &Terminal) -> Self {
        let path = match std::env::var_os("HORNER_HISTORY") {
            Some(path) => (!path.is_empty()).then(|| path.into()),
            None => etcetera::base_strategy::choose_native_strategy()
                .map(|folders| folders.data_dir().join("horner").join("history"))
                .ok(),
        };
        let mut history = Self(path);
        history.attempt(
            terminal,
            |path| if path.is_file() { editor.load_history(path) } else { Ok(()) },
        );
        history
    }

    /// Appends at once, so that two windows keep each other's lines.
    pub(super) fn record(&mut self, line: &str, editor: &mut Editor, terminal: &Terminal) {
        _ = editor.add_history_entry(line);
        self.attempt(terminal, |path| {
            path.parent().map_or(Ok(()), std::fs::create_dir_all)?;
            editor.append_history(path)
        });
    }

    /// The first failure is a warning, after which the file is left alone.
    fn attempt(
        &mut self,
        terminal: &Terminal,
        action: impl FnOnce(&PathBuf) -> Result<(), ReadlineError>,
    ) {
        if let Some(path) = &self.0
            && let Err(error) = action(path)
        {
            terminal
                .note(&format!("warning: history will not be kept in {}: {error}", path.display()));
            self.0 = None;
        }
    }
}
