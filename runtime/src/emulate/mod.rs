//! What only the old machines need: their reals and their alarms.

pub mod alarm;
pub mod reals;
