//! Files in a browser, which has no disk: those that the user gave, and those that were written.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::io;
use std::path::{Path, PathBuf};

thread_local! {
    static FILES: RefCell<BTreeMap<PathBuf, Vec<u8>>> = RefCell::default();
    static WRITTEN: RefCell<BTreeSet<PathBuf>> = RefCell::default();
}

pub(super) fn read(path: &Path, most: u64) -> io::Result<Vec<u8>> {
    let start = |bytes: &Vec<u8>| bytes[..most.min(bytes.len() as u64) as usize].to_vec();
    FILES
        .with_borrow(|files| files.get(path).map(start))
        .ok_or_else(|| io::Error::other("drop that file on the page first"))
}

pub(super) fn write(path: &Path, contents: &[u8]) -> io::Result<()> {
    FILES.with_borrow_mut(|files| files.insert(path.into(), contents.into()));
    WRITTEN.with_borrow_mut(|written| written.insert(path.into()));
    Ok(())
}

/// The files that were written since the last call.
pub(crate) fn take_written() -> Vec<(PathBuf, Vec<u8>)> {
    let contents = |path: PathBuf| read(&path, u64::MAX).ok().map(|bytes| (path, bytes));
    WRITTEN.take().into_iter().filter_map(contents).collect()
}
