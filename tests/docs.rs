//! Runs every example in the README and in `docs/`. With `UPDATE_DOCS=1` it writes their output.

mod common;

use std::path::Path;

/// A `horner` block is one session at the prompt.
fn session(block: &str, root: &Path) -> String {
    let lines: Vec<&str> = block.lines().filter_map(|line| line.strip_prefix("> ")).collect();
    let outputs = common::session(root, &lines);
    lines.iter().zip(outputs).map(|(line, output)| format!("> {line}\n{output}")).collect()
}

/// A `console` block has calls of the program, which must succeed, and both their streams.
fn console(block: &str, root: &Path) -> String {
    let run = |line: &str| {
        let pieces = line.split('"').enumerate();
        let words = pieces.flat_map(|(index, piece)| {
            if index % 2 == 1 { vec![piece] } else { piece.split_whitespace().collect() }
        });
        let mut command = common::horner_in(root);
        command.args(words);
        let (succeeded, output) = common::merged_output(command);
        assert!(succeeded, "{line}\n{output}");
        format!("$ horner {line}\n{output}")
    };
    block.lines().filter_map(|line| line.strip_prefix("$ horner ")).map(run).collect()
}

#[test]
fn the_examples_print_what_the_docs_say() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR"));
    let pages = root.join("docs").read_dir().unwrap().map(|entry| entry.unwrap().path());
    let pages = pages.filter(|path| path.extension().is_some_and(|kind| kind == "md"));
    for path in pages.chain([root.join("README.md")]) {
        let page = std::fs::read_to_string(&path).unwrap().replace('\r', "");
        let rerun = |part: &str| match part.split_once('\n') {
            Some(("horner", block)) => format!("horner\n{}", session(block, root)),
            Some(("console", block)) => format!("console\n{}", console(block, root)),
            _ => part.to_owned(),
        };
        let fresh = page.split("```").map(rerun).collect::<Vec<_>>().join("```");
        if std::env::var_os("UPDATE_DOCS").is_some() {
            std::fs::write(&path, &fresh).unwrap();
        } else {
            let difference =
                page.lines().zip(fresh.lines()).find(|(written, printed)| written != printed);
            assert_eq!(difference, None, "in {}", path.display());
        }
    }
}

#[test]
fn the_lines_for_people_from_other_systems_run() {
    let rows = include_str!("../docs/coming-from.md").lines();
    let lines: Vec<&str> =
        rows.filter_map(|row| Some(row.strip_suffix("` |")?.rsplit_once('`')?.1)).collect();
    assert!(lines.len() > 30);
    for line in lines {
        let outcome = horner::Calculator::new().run(&format!("1; {line}"));
        assert!(outcome.is_ok(), "{line}: {outcome:?}");
    }
}
