//! The paths that scripts name, and writing to them without losing anything.

use crate::base::error::{Error, Result, describe_io};
use crate::base::source::Source;
use std::collections::BTreeSet;
use std::fs::{File, OpenOptions};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::Mutex;
use std::sync::PoisonError;

/// More links in a row than this are a loop.
const MOST_LINKS: usize = 40;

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
    let output = io::stdout().as_fd().try_clone_to_owned().and_then(|fd| File::from(fd).metadata());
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
    write_with(path, |file| file.write_all(contents)).map_err(|error| {
        Error::new(format!("cannot write {}: {}", path.display(), describe_io(&error)))
    })
}

fn write_with(path: &Path, fill: impl FnOnce(&mut File) -> io::Result<()>) -> io::Result<()> {
    let old = path.metadata().ok();
    let target = follow_links(path)?.filter(|_| old.as_ref().is_none_or(|old| old.is_file()));
    let Some(target) = target else {
        return fill(&mut OpenOptions::new().append(true).open(path)?);
    };
    if old.as_ref().is_some_and(|old| old.permissions().readonly()) {
        return Err(io::ErrorKind::PermissionDenied.into());
    }
    let mut file =
        tempfile::Builder::new().make_in(folder_of(&target), |path| File::create_new(path))?;
    if let Some(old) = old {
        file.as_file().set_permissions(old.permissions())?;
    }
    fill(file.as_file_mut())?;
    file.as_file().sync_all()?;
    file.persist(&target)?;
    Ok(())
}

/// Where a path leads, even if nothing is there yet. `None` if it names an open stream.
fn follow_links(path: &Path) -> io::Result<Option<PathBuf>> {
    let mut path = path.to_owned();
    for _ in 0..MOST_LINKS {
        let folder = folder_of(&path).canonicalize()?;
        if folder.ends_with("fd") && (folder.starts_with("/proc") || folder.starts_with("/dev")) {
            return Ok(None);
        }
        match path.read_link() {
            Ok(next) => path = folder.join(next),
            Err(_) => return Ok(Some(path)),
        }
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_write_that_fails_halfway_leaves_the_old_file_whole() {
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("work");
        std::fs::write(&path, "old").unwrap();
        let halfway = |file: &mut File| {
            file.write_all(b"half of the new")?;
            Err(io::ErrorKind::StorageFull.into())
        };
        assert!(write_with(&path, halfway).is_err());
        assert_eq!(std::fs::read_to_string(&path).unwrap(), "old");
        assert_eq!(folder.path().read_dir().unwrap().count(), 1);
    }

    #[cfg(unix)]
    #[test]
    fn a_link_stays_a_link_even_if_it_dangles() {
        let folder = tempfile::tempdir().unwrap();
        let [link, target, circle] =
            ["link", "target", "circle"].map(|name| folder.path().join(name));
        std::os::unix::fs::symlink("target", &link).unwrap();
        std::os::unix::fs::symlink("circle", &circle).unwrap();
        for text in ["first", "second"] {
            write(&link, text.as_bytes()).unwrap();
            assert!(link.is_symlink() && std::fs::read_to_string(&target).unwrap() == text);
        }
        assert!(write(&circle, b"").is_err() && circle.is_symlink());
    }
}
