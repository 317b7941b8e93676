//! `:load`.

use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::stack::deep;
use crate::base::text::read_script;
use crate::language::calculator::{Calculator, Flow, Host, Turn};
use std::path::Path;

/// How many scripts may be loading one another.
const MAX_LOAD_DEPTH: usize = 100;

/// A command's argument without the quotes round it.
pub(super) fn unquoted(argument: &str) -> &str {
    let inside = |(open, close)| argument.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
    [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')]
        .into_iter()
        .find_map(inside)
        .unwrap_or(argument)
}

pub(super) fn load(calculator: &mut Calculator, argument: &str, turn: &mut Turn) -> Result<Flow> {
    let path = files::resolve(unquoted(argument), turn.source);
    let source = read_script(&path, turn.budget)?;
    let before = calculator.session.clone();
    let outcome =
        calculator.while_loading(&path, |calculator| deep(|| calculator.run_nested(source, turn)));
    outcome.inspect_err(|_| calculator.session = before)
}

impl Calculator {
    /// Runs a file whose statements each stand alone, as those of standard input do.
    pub(crate) fn run_file(&mut self, path: &Path, host: &mut dyn Host) -> Result<Flow> {
        let source = read_script(path, &host.budget())?;
        self.while_loading(path, |calculator| calculator.run_source(source, host))
    }

    /// Ready for another statement, even if this is a snapshot from the middle of a file.
    pub(crate) fn at_rest(&self) -> Self {
        Self { loading: Vec::new(), ..self.clone() }
    }

    fn while_loading(
        &mut self,
        path: &Path,
        run: impl FnOnce(&mut Self) -> Result<Flow>,
    ) -> Result<Flow> {
        let identity = path.canonicalize().unwrap_or_else(|_| path.into());
        if self.loading.contains(&identity) {
            return Err(Error::new(format!(
                "{} is already being loaded, so this is a cycle",
                path.display()
            )));
        } else if self.loading.len() >= MAX_LOAD_DEPTH {
            return Err(Error::limit(format!(
                "scripts load one another past the limit of {MAX_LOAD_DEPTH} levels"
            )));
        }
        self.loading.push(identity);
        let outcome = run(self);
        self.loading.pop();
        outcome
    }
}
