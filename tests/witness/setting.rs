//! What a seed decides before anything is written: the dialect, the features and the ways to build.

use crate::dialect::{Dialect, HISTORICAL, ISO, MODERN};

#[derive(Clone, Copy)]
pub struct Setting {
    pub dialect: &'static Dialect,
    pub checks: &'static str,
    /// Whether Free Pascal takes the program too. It then never fails.
    pub is_portable: bool,
    /// Whether the same bytes are seen as several types.
    pub puns: bool,
    /// Whether there are long strings and dynamic arrays, and a count of those that leak.
    pub counts: bool,
    pub counts_leaks: bool,
    /// Whether the routines are a unit, which is also compiled apart.
    pub has_unit: bool,
    pub is_native: bool,
}

impl Setting {
    /// The periods have no common factor, so that every combination comes up.
    pub fn of(seed: u64) -> Setting {
        let dialect = match seed % 20 {
            0..10 => &MODERN,
            10..14 => &ISO,
            other => &HISTORICAL[other as usize - 14],
        };
        let counts = dialect.is_modern && seed % 11 < 6;
        Setting {
            dialect,
            checks: ["default", "none", "default", "full", "default", "none", "default"]
                [(seed % 7) as usize],
            is_portable: seed % 20 < 4,
            puns: dialect.overlays && !seed.is_multiple_of(3),
            counts,
            counts_leaks: counts && seed % 11 < 4,
            has_unit: dialect.is_modern && seed % 13 < 4,
            is_native: seed % 17 < 4,
        }
    }

    pub fn flags(self) -> [&'static str; 4] {
        ["--dialect", self.dialect.name, "--checks", self.checks]
    }

    pub fn may_fail(self) -> bool {
        !self.is_portable && self.checks != "none"
    }

    /// Whether an assignment may wrap round.
    pub fn wraps(self) -> bool {
        self.dialect.is_modern && self.checks == "none"
    }
}
