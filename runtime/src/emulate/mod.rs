//! What only the old machines need: their reals, their alarms and their operating systems.

pub mod alarm;
pub mod reals;
pub mod services;
