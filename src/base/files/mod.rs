//! The paths that scripts name, and writing to them without losing anything.

#[cfg_attr(not(target_family = "wasm"), path = "disk.rs")]
#[cfg_attr(target_family = "wasm", path = "memory.rs")]
mod store;

use crate::base::error::{Error, Result, describe_io};
use crate::base::source::Source;
use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
#[cfg(target_family = "wasm")]
pub(crate) use store::take_written;

/// Expands `~`, and takes a relative path from the folder of the script that names it.
pub(crate) fn resolve(written: &str, source: &Source) -> PathBuf {
    if let (Ok(rest), Some(home)) = (Path::new(written).strip_prefix("~"), std::env::home_dir()) {
        return home.join(rest);
    }
    source.path.as_deref().and_then(Path::parent).unwrap_or(Path::new("")).join(written)
}

/// [`resolve`] for a path in a string, where the `\t` of `"C:\temp"` has become a tab.
pub(crate) fn resolve_string(text: &str, source: &Source) -> Result<PathBuf> {
    let path = resolve(text, source);
    if text.contains(['\t', '\n']) && !path.exists() {
        let meant = text.replace('\t', "/t").replace('\n', "/n").replace('\\', "/");
        return Err(Error::new(
            r"this path holds a tab or a line end, because `\t` and `\n` in a string are escapes",
        )
        .with_hint(format!("write \"{meant}\", or double each backslash")));
    }
    Ok(path)
}

/// Whether writing to a path would write to standard output.
#[cfg(unix)]
pub(crate) fn is_standard_output(path: &Path) -> bool {
    use std::os::fd::AsFd;
    let output = std::io::stdout()
        .as_fd()
        .try_clone_to_owned()
        .and_then(|fd| std::fs::File::from(fd).metadata());
    matches!((output.map(identity), path.metadata().map(identity)), (Ok(a), Ok(b)) if a == b)
}

#[cfg(not(unix))]
pub(crate) fn is_standard_output(_: &Path) -> bool {
    false
}

/// The files that this process has read as tables.
static DATA_FILES: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

pub(crate) fn note_data_file(path: &Path) {
    DATA_FILES.lock().unwrap_or_else(PoisonError::into_inner).extend(path.canonicalize());
}

pub(crate) fn was_read_as_data(path: &Path) -> bool {
    path.canonicalize()
        .is_ok_and(|path| DATA_FILES.lock().unwrap_or_else(PoisonError::into_inner).contains(&path))
}

/// Whether two paths lead to one file that exists.
pub(crate) fn are_one(a: &Path, b: &Path) -> bool {
    #[cfg(unix)]
    let identity = |path: &Path| path.metadata().map(identity);
    #[cfg(not(unix))]
    let identity = Path::canonicalize;
    matches!((identity(a), identity(b)), (Ok(a), Ok(b)) if a == b)
}

#[cfg(unix)]
fn identity(file: std::fs::Metadata) -> (u64, u64) {
    use std::os::unix::fs::MetadataExt;
    (file.dev(), file.ino())
}

/// Replaces a file in one step, so that a failure leaves the old one whole. A link stays a link,
/// and a device or an open stream is added to.
pub(crate) fn write(path: &Path, contents: &[u8]) -> Result<()> {
    store::write(path, contents).map_err(|error| {
        Error::new(format!("cannot write {}: {}", path.display(), describe_io(&error)))
    })
}

/// The first bytes of a file, and all of them if it has no more than `most`.
pub(crate) fn read(path: &Path, most: u64) -> Result<Vec<u8>> {
    store::read(path, most).map_err(|error| {
        Error::new(format!("cannot read {}: {}", path.display(), describe_io(&error)))
    })
}
