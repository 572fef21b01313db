//! The time of day, the processor's time, and waiting.

use alloc::vec::Vec;

use rustix::fs::{self, Mode, OFlags};
use rustix::thread::{NanosleepRelativeResult, nanosleep};
use rustix::time::{ClockId, Timespec, clock_gettime};

use super::{c_string, variable};
use crate::file::descriptor::Descriptor;

const DAY: i64 = 86_400;

pub(super) fn nanoseconds(clock: ClockId) -> i64 {
    let Timespec { tv_sec, tv_nsec } = clock_gettime(clock);
    tv_sec * 1_000_000_000 + tv_nsec
}

pub fn span(milliseconds: i64) -> Timespec {
    Timespec { tv_sec: milliseconds / 1000, tv_nsec: milliseconds % 1000 * 1_000_000 }
}

pub fn unix_time() -> i64 {
    nanoseconds(ClockId::Realtime) / 1_000_000
}

pub fn elapsed_time() -> i64 {
    nanoseconds(ClockId::Monotonic) / 1_000_000
}

pub fn processor_time() -> i64 {
    nanoseconds(ClockId::ProcessCPUTime) / 1_000_000
}

pub fn sleep(milliseconds: i64) {
    crate::file::flush_output();
    let mut left = span(milliseconds.max(0));
    while let NanosleepRelativeResult::Interrupted(remainder) = nanosleep(&left) {
        left = remainder;
    }
}

pub fn zone_offset(time: i64) -> i64 {
    zone_file().and_then(|zone| offset_in(&zone, time)).unwrap_or(0)
}

/// The file that `TZ` names, or else the system's.
fn zone_file() -> Option<Vec<u8>> {
    let name = variable(b"TZ").map_or(&b"/etc/localtime"[..], |name| name.to_bytes());
    let name = name.strip_prefix(b":").unwrap_or(name);
    let folder: &[u8] = if name.starts_with(b"/") { b"" } else { b"/usr/share/zoneinfo/" };
    let path = c_string(&[folder, name].concat());
    let file = fs::open(&*path, OFlags::RDONLY | OFlags::CLOEXEC, Mode::empty()).ok()?;
    let mut zone = Vec::new();
    Descriptor(rustix::fd::AsRawFd::as_raw_fd(&file)).read(&mut zone, 1 << 16, None).ok()?;
    Some(zone)
}

/// Looks the time up in the 64-bit tables of a file in the format of tzfile(5).
fn offset_in(zone: &[u8], time: i64) -> Option<i64> {
    const HEADER: usize = 44;
    const TYPE: usize = 6;
    let counts = |block: &[u8]| {
        let counts: [[u8; 4]; 6] =
            block.strip_prefix(b"TZif")?.get(16..HEADER - 4)?.as_chunks().0.try_into().ok()?;
        Some(counts.map(|count| u32::from_be_bytes(count) as usize))
    };
    let [universal, standard, leaps, changes, types, characters] = counts(zone)?;
    let block = zone.get(
        HEADER + changes * 5 + types * TYPE + characters + leaps * 8 + standard + universal..,
    )?;
    let [_, _, _, changes, _, _] = counts(block)?;
    let (times, rest) = block[HEADER..].split_at_checked(changes * 8)?;
    let (kinds, types) = rest.split_at_checked(changes)?;
    let passed = times.as_chunks().0.partition_point(|&change| i64::from_be_bytes(change) <= time);
    let kind = passed.checked_sub(1).map_or(0, |last| usize::from(kinds[last]));
    Some(i32::from_be_bytes(*types.get(kind * TYPE..)?.first_chunk()?).into())
}

/// The date of a time in seconds since 1970, as the number YYYYMMDD.
pub fn calendar_date(time: i64) -> i64 {
    // Years here start in March, so that a leap day comes last, and eras of 400 years repeat.
    const ERA: i64 = 146_097;
    let days = time.div_euclid(DAY) + 719_468;
    let (era, day_of_era) = (days.div_euclid(ERA), days.rem_euclid(ERA));
    let year =
        (day_of_era - day_of_era / 1460 + day_of_era / 36_524 - day_of_era / (ERA - 1)) / 365;
    let day_of_year = day_of_era - (year * 365 + year / 4 - year / 100);
    let month = (day_of_year * 5 + 2) / 153;
    let day = day_of_year - (month * 153 + 2) / 5 + 1;
    (era * 400 + year + (month + 2) / 12) * 10_000 + ((month + 2) % 12 + 1) * 100 + day
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_cross_leap_days_and_the_epoch() {
        let days = [0, -1, 11_016, 11_017, -25_508].map(|days| calendar_date(days * DAY));
        assert_eq!(days, [19_700_101, 19_691_231, 20_000_229, 20_000_301, 19_000_301]);
    }

    #[test]
    fn a_zone_changes_its_offset_at_the_time_listed() {
        let header = |changes: u32, types: u32| {
            let counts = [0, 0, 0, changes, types, 0].map(u32::to_be_bytes);
            [&b"TZif2"[..], &[0; 15], counts.as_flattened()].concat()
        };
        let kind = |offset: i32| [&offset.to_be_bytes()[..], &[0, 0]].concat();
        let change = [&500_i64.to_be_bytes()[..], &[1]].concat();
        let zone = [header(0, 0), header(1, 2), change, kind(3600), kind(-7200)].concat();
        assert_eq!([499, 500].map(|time| offset_in(&zone, time)), [Some(3600), Some(-7200)]);
        assert_eq!(offset_in(&zone[..90], 0), None);
    }
}
