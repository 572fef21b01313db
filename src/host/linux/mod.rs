//! The host's services on Linux.

pub(super) mod c_library;
pub(super) mod files;
pub(super) mod interrupt;
pub(super) mod launch;
pub(super) mod memory;
