//! The `horner` program.

fn main() -> std::process::ExitCode {
    horner::main()
}
