//! Runs the binary in a folder of its own.

#![allow(dead_code, reason = "each test file uses some of this")]

use std::io::Read;
use std::path::Path;
use std::process::Command;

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
