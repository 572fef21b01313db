//! Profiles and step counts.

/// Prints what was counted, if anything was.
pub fn finish() {}
