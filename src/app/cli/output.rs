//! The lines that the subcommands print.

use crate::base::error::{Error, Result};
use crate::language::calculator::Host;
use crate::language::render::{Format, json_string, visible};

/// Prints text, or for JSON an object. `fields` are those that it has beyond `kind` and `text`.
pub(super) fn say(
    host: &mut dyn Host,
    format: Format,
    kind: &str,
    text: &str,
    fields: &str,
) -> Result<()> {
    let line = match format {
        Format::Json => format!("{{\"kind\":\"{kind}\",\"text\":{}{fields}}}\n", json_string(text)),
        _ => format!("{}\n", visible(text)),
    };
    host.write(&line).map_err(|error| Error::output(&error))
}
