//! The `pasc` command.

#[global_allocator]
static ALLOCATOR: pasc::Allocator = pasc::Allocator;

fn main() -> std::process::ExitCode {
    pasc::main()
}
