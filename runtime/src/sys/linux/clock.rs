//! Clocks, and waiting.

use core::time::Duration;

use rustix::thread::{NanosleepRelativeResult, nanosleep};
use rustix::time::{ClockId, Timespec, clock_gettime};

use crate::sys::Clock;

pub(super) fn timespec(span: Duration) -> Timespec {
    Timespec { tv_sec: span.as_secs() as i64, tv_nsec: span.subsec_nanos().into() }
}

pub fn now(clock: Clock) -> Duration {
    let time = clock_gettime(match clock {
        Clock::Calendar => ClockId::Realtime,
        Clock::Steady => ClockId::Monotonic,
        Clock::Processor => ClockId::ProcessCPUTime,
    });
    time.try_into().unwrap_or_default()
}

pub fn sleep(span: Duration) {
    let mut left = timespec(span);
    while let NanosleepRelativeResult::Interrupted(remainder) = nanosleep(&left) {
        left = remainder;
    }
}
