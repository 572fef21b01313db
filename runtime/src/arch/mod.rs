//! The processor, as the rest of the library sees it. A port is a file here that has these items.
//!
//! What is peculiar to one operating system on one processor is in that system's folder of
//! [`sys`](crate::sys).

#[cfg(target_arch = "x86_64")]
mod x86_64;

pub use self::port::{
    Context, FRAME_LINK, RETURN_ADDRESS, call_resumably, frame, resume, switch_stack, ticks,
};
#[cfg(target_arch = "x86_64")]
use self::x86_64 as port;
