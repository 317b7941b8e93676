//! For the tests that write pages of the manual.

/// Checks that a file has this text. With `UPDATE_DOCS=1` it writes the file first.
pub(crate) fn assert_current(file: &str, text: &str) {
    let path = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join(file);
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(&path, text).unwrap();
    }
    let written = std::fs::read_to_string(path).unwrap().replace('\r', "");
    assert!(written == text, "{file} is out of date; run `UPDATE_DOCS=1 cargo test`");
}
