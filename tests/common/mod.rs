//! Runs the binary in a folder of its own.

#![allow(dead_code, reason = "each test file uses some of this")]

pub mod formulas;

use std::io::{Read, Write};
use std::path::Path;
use std::process::{Child, Command, Stdio};
use tempfile::TempDir;

/// The program, with `home` as its home and working folder.
pub fn horner_in(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_horner"));
    command.current_dir(home).env("HOME", home).env("TERM", "xterm");
    for name in [
        "XDG_CONFIG_HOME",
        "XDG_DATA_HOME",
        "HORNER_HISTORY",
        "NO_COLOR",
        "CLICOLOR",
        "CLICOLOR_FORCE",
    ] {
        command.env_remove(name);
    }
    command
}

/// Whether it succeeded, and both its streams in the order written.
pub fn merged_output(mut command: Command) -> (bool, String) {
    let (mut reader, writer) = std::io::pipe().unwrap();
    let mut child = command.stdout(writer.try_clone().unwrap()).stderr(writer).spawn().unwrap();
    drop(command);
    let mut output = String::new();
    reader.read_to_string(&mut output).unwrap();
    (child.wait().unwrap().success(), output)
}

/// What each line of one session prints, notes and errors included. An error stops only its own
/// statement.
pub fn session(home: &Path, lines: &[&str]) -> Vec<String> {
    const SEPARATOR: &str = ":separator";
    let run = |lines: &[&str]| {
        let mut command = horner_in(home);
        command
            .arg("--keep-going")
            .args(lines.iter().flat_map(|line| ["-e", line, "-e", SEPARATOR]));
        merged_output(command).1.replace("<-e>", "<input>")
    };
    let outputs: Vec<String> = run(lines).split_terminator(&run(&[""])).map(String::from).collect();
    assert_eq!(outputs.len(), lines.len(), "{outputs:?}");
    outputs
}

pub struct Folder(pub TempDir);

#[derive(Debug)]
pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        let folder = TempDir::new().unwrap();
        for (name, text) in files {
            let path = folder.path().join(name);
            std::fs::create_dir_all(path.parent().unwrap()).unwrap();
            std::fs::write(path, text).unwrap();
        }
        Self(folder)
    }

    pub fn start(&self, arguments: &[&str]) -> Child {
        let mut command = horner_in(self.0.path());
        command
            .args(arguments)
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap()
    }

    pub fn feed(&self, arguments: &[&str], input: &str) -> Outcome {
        let mut child = self.start(arguments);
        // The program may end before it reads.
        _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome {
            status: output.status.code().unwrap(),
            out: text(output.stdout),
            err: text(output.stderr),
        }
    }

    pub fn run(&self, arguments: &[&str]) -> Outcome {
        self.feed(arguments, "")
    }
}

impl Outcome {
    #[track_caller]
    pub fn expect(&self, status: i32, out: &str, err: &str) {
        assert!(self.status == status && self.out == out && self.err.contains(err), "{self:#?}");
    }
}
