//! Runs each file in `tests/transcripts` a line at a time, and compares with its snapshot.

mod common;

use std::path::Path;

fn transcript(script: &str) -> String {
    let (home, lines) = (tempfile::tempdir().unwrap(), Vec::from_iter(script.lines()));
    let shown = |(line, output): (&&str, String)| match line.chars().next() {
        None | Some('#') => format!("{line}\n"),
        _ => format!("> {line}\n{output}"),
    };
    lines.iter().zip(common::session(home.path(), &lines)).map(shown).collect()
}

#[test]
fn transcripts_match_their_snapshots() {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path("../snapshots");
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let _bound = settings.bind_to_scope();
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/transcripts");
    for entry in folder.read_dir().unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap();
        insta::assert_snapshot!(name, transcript(&std::fs::read_to_string(&path).unwrap()));
    }
}
