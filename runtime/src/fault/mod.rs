//! How a program starts and how it ends, well or badly.

use core::fmt;

pub use crate::abi::fault::Cause;

/// Stops the program: flushes its files, reports `message` with the place and the call chain, and
/// exits 70. The message is a lower-case phrase with no final stop.
pub fn fail(_cause: Cause, _message: fmt::Arguments) -> ! {
    exit(70)
}

/// Ends the program with `status` after flushing its files.
pub fn exit(_status: i64) -> ! {
    unimplemented!()
}

/// The command line as C strings, the program's name first.
pub fn arguments() -> &'static [*const u8] {
    &[]
}

/// The environment as C strings of the form `NAME=value`.
pub fn environment() -> &'static [*const u8] {
    &[]
}

/// Whether everything that Pascal code can point to must lie in the low 2 GiB.
pub fn low_memory() -> bool {
    false
}

/// Has the terminal restored before a signal such as Ctrl-C ends the program.
pub fn on_termination() {}
