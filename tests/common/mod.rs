//! Runs the binary in a folder of its own.

use std::path::Path;
use std::process::Command;

/// The program, with `home` as its home and working folder.
pub fn horner_in(home: &Path) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_horner"));
    command.current_dir(home).env("HOME", home).env("TERM", "xterm");
    for name in ["XDG_CONFIG_HOME", "XDG_DATA_HOME", "HORNER_HISTORY", "NO_COLOR"] {
        command.env_remove(name);
    }
    command
}
