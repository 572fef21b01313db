//! Names, types and layout: from syntax trees to one typed [`Program`](typed::Program).

pub(crate) mod index;
pub(crate) mod typed;
