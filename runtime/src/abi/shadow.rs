//! The state behind `--checks full`.

entries! {}
