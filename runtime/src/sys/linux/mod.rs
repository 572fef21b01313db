//! Linux, through its system calls. The C library is used only where the program has one.

pub mod clock;
mod errno;
pub mod handle;
pub mod handlers;
pub mod memory;
pub mod path;
pub mod process;
mod signal;
pub mod stack;
pub mod terminal;
pub mod thread;
#[cfg(target_arch = "x86_64")]
mod x86_64;
pub mod zone;

#[cfg(target_arch = "x86_64")]
use self::x86_64 as processor;
