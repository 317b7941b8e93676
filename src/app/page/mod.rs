//! The calculator behind the web page. Requests and replies are JSON, and a file's bytes go beside.

mod entry;
mod matching;
mod message;
mod protocol;
#[cfg(test)]
mod tests;
mod transcript;

use super::editing::{
    LIVE_BYTES, complete, is_half_typed, logical_lines, open_call, preview_budget,
};
use crate::base::budget::{Budget, heap};
use crate::base::error::{Error, Result};
use crate::base::files;
use crate::base::source::Source;
use crate::base::text::{check_script, decode};
use crate::language::calculator::{Calculator, articles};
use crate::language::render::Typeset;
use entry::{Entry, Trial};
use message::Message;
use protocol::{Outlet, Reply, Request, Suggestion};
use std::time::Duration;

/// A quarter of what WebAssembly can address, as its heap never shrinks or closes up.
const MAX_MEMORY: u64 = 1 << 30;
/// `ans` is a convenience, which must not hold up the opening of the page.
const ANSWER_TIME: Duration = Duration::from_secs(2);
/// Typing does not wait for a preview, and a browser compiles code when it first runs.
const PREVIEW_TIME: Duration = Duration::from_millis(80);

fn budget() -> Budget {
    Budget::default().with_max_memory(MAX_MEMORY)
}

/// A session in a browser. It is public only so that the page's own crate can reach it.
#[derive(Default)]
pub struct Page {
    calculator: Calculator,
}

impl Page {
    /// Holds the whole process to the page's limit.
    pub fn limit_memory() {
        heap::set_limit(MAX_MEMORY);
    }

    /// Sends each reply as soon as it is known, since the work may be cut off at any moment.
    pub fn answer(&mut self, request: &str, bytes: &[u8], send: &mut dyn FnMut(&str, &[u8])) {
        let outlet = &mut Outlet(send);
        let request = serde_json::from_str(request).map_err(|error| Error::new(error.to_string()));
        if let Err(error) = request.and_then(|request| self.serve(request, bytes, outlet)) {
            outlet.send(&Reply::Error(Message::of_error(&error, &self.calculator)));
        }
    }

    fn serve(&mut self, request: Request, bytes: &[u8], outlet: &mut Outlet) -> Result<()> {
        match request {
            Request::Run { line } => Entry::run(&mut self.calculator, &line, outlet)?,
            Request::Restore { script } => self.restore(&script, budget())?,
            Request::RestoreAnswer { script } => {
                _ = self.restore(&script, budget().with_timeout(ANSWER_TIME))
            }
            Request::Suggest { before, after } => {
                outlet.send(&Reply::Suggestion(self.suggest(&before, &after)))
            }
            Request::Split { name } => {
                check_script(bytes, &budget())?;
                outlet.send(&Reply::Lines { lines: logical_lines(&decode(bytes, &name)?) });
            }
            Request::Transcribe { line } => {
                let text = transcript::of(&mut self.calculator, &line)?;
                outlet.send(&Reply::Result(Typeset::Text { text }));
            }
            Request::Help => {
                outlet.send(&Reply::Help { articles: articles(), options: matching::options() })
            }
            Request::File { name } => {
                files::write(name.as_ref(), bytes)?;
                written_files();
            }
            Request::Match(request) => matching::run(request, outlet)?,
        }
        Ok(())
    }

    /// One definition that cannot be made again does not keep the others back.
    fn restore(&mut self, script: &str, budget: Budget) -> Result<()> {
        let mut host = Trial::restoring(budget);
        self.calculator.run_source(Source::new("<stored>", script), &mut host)?;
        host.failure.map_or(Ok(()), Err)
    }

    fn suggest(&self, before: &str, after: &str) -> Suggestion {
        let (line, calculator) = ([before, after].concat(), &self.calculator);
        if line.len() > LIVE_BYTES {
            return Suggestion::default();
        }
        let (start, candidates) = complete(before, after, calculator);
        let preview = || {
            let result = Trial::previewing(preview_budget(PREVIEW_TIME))
                .results(calculator, &line)?
                .pop()?;
            matches!(result, Typeset::Math { .. }).then_some(result)
        };
        Suggestion {
            stem: before[start..].into(),
            completions: candidates.into_iter().map(|own| own.replacement).collect(),
            signature: open_call(before).and_then(|name| calculator.signature(name)),
            preview: (!is_half_typed(before, calculator)).then(preview).flatten(),
        }
    }
}

/// What statements have written since the last call, for the browser to save.
fn written_files() -> Vec<(std::path::PathBuf, Vec<u8>)> {
    #[cfg(target_family = "wasm")]
    return files::take_written();
    #[cfg(not(target_family = "wasm"))]
    Vec::new()
}
