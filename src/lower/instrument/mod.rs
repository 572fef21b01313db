//! Instruments: the code and data that watch a program, and play no part in its results.
//!
//! They are what failed checks say, the full checks, the profile's and step counters, and the
//! descriptions for debuggers.

mod debug_info;
mod full;
mod meter;
mod site;

pub(super) use self::full::{PartLayout, Shadow, define_byte, wipe, wiping};
