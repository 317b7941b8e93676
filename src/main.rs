//! The `horner` program.

#[global_allocator]
static HEAP: horner::CountedHeap = horner::CountedHeap;

fn main() -> std::process::ExitCode {
    horner::main()
}
