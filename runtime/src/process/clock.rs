//! The time of day, the processor's time, and waiting.

use core::time::Duration;

use crate::sys::{Clock, clock};
use crate::{file, threads};

const DAY: i64 = 86_400;

fn milliseconds(which: Clock) -> i64 {
    clock::now(which).as_millis() as i64
}

pub fn unix_time() -> i64 {
    milliseconds(Clock::Calendar)
}

pub fn elapsed_time() -> i64 {
    milliseconds(Clock::Steady)
}

pub fn processor_time() -> i64 {
    milliseconds(Clock::Processor)
}

pub fn sleep(milliseconds: i64) {
    file::flush_output();
    threads::meanwhile(|| clock::sleep(Duration::from_millis(milliseconds.max(0) as u64)));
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
}
