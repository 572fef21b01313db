//! What passes find out about a program. Nothing here changes one.

pub(super) mod bounds;
pub(super) mod calls;
pub(super) mod effects;
pub(super) mod frequency;
pub(super) mod induction;
pub(super) mod interval;
pub(super) mod linear;
pub(super) mod memory;
pub(super) mod ranges;
