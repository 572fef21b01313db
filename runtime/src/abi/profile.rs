//! Profiles and step counts.

entries! {}
