//! Start-up and failure.

entries! {}
