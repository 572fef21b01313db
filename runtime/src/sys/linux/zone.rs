//! The local time zone, found as the C library finds it.

use alloc::vec::Vec;
use core::ffi::CStr;

use rustix::fs::OFlags;
use tz::TimeZone;

use super::path::open_with;
use super::process::variable;
use crate::global::Global;
use crate::sys::{Reason, c_string};

/// The seconds that local time is ahead of UTC. A zone that cannot be read is UTC.
pub fn zone_offset(time: i64) -> i64 {
    static ZONE: Global<Option<TimeZone>> = Global::new(None);
    // SAFETY: finding the zone does not come back here.
    let zone = unsafe { ZONE.borrow() };
    offset_in(zone.get_or_insert_with(|| local().unwrap_or_else(TimeZone::utc)), time)
}

fn offset_in(zone: &TimeZone, time: i64) -> i64 {
    let zone = zone.as_ref();
    // With no rule for later times, the last change stays in force.
    let last = || zone.local_time_types().get(zone.transitions().last()?.local_time_type_index());
    zone.find_local_time_type(time).ok().or_else(last).map_or(0, |kind| kind.ut_offset().into())
}

/// `TZ` names a file, or else is a POSIX rule.
fn local() -> Option<TimeZone> {
    let Some(setting) = variable(b"TZ") else { return from_file(c"/etc/localtime") };
    let name = setting.to_bytes().strip_prefix(b":").unwrap_or(setting.to_bytes());
    let folder = variable(b"TZDIR").filter(|folder| !folder.is_empty());
    let path = match name {
        [b'/', ..] => name.into(),
        _ => [folder.unwrap_or(c"/usr/share/zoneinfo").to_bytes(), b"/", name].concat(),
    };
    from_file(&c_string(&path)).or_else(|| from_rule(name))
}

fn from_file(path: &CStr) -> Option<TimeZone> {
    const LARGEST: usize = 1 << 20;
    let mut bytes = Vec::new();
    let file = open_with(path, OFlags::RDONLY | OFlags::NONBLOCK, 0).ok()?;
    file.use_once(|file| {
        let size = file.size().ok_or(Reason::NotSeekable)?;
        file.read_more(&mut bytes, LARGEST.min(size as usize), None)
    })
    .ok()?;
    // Some versions of `zic` write a footer that is at odds with the last change, which `tz` refuses.
    let footer = || bytes.strip_prefix(b"TZif")?.rsplit(|&byte| byte == b'\n').nth(1);
    TimeZone::from_tz_data(&bytes).ok().or_else(|| from_rule(footer()?))
}

/// Reads the rule as the footer of a file with no changes, where `tz` allows all of RFC 8536's forms.
fn from_rule(rule: &[u8]) -> Option<TimeZone> {
    /// When summer time starts and ends, if the rule does not say.
    const USUAL_DATES: &[u8] = b",M3.2.0,M11.1.0";
    let counts = [0, 0, 0, 0, 1, 4].map(u32::to_be_bytes);
    let block = [&b"TZif3"[..], &[0; 15], counts.as_flattened(), &[0; 6], b"UTC\0"].concat();
    [&b""[..], USUAL_DATES].into_iter().find_map(|dates| {
        TimeZone::from_tz_data(&[&block[..], &block, b"\n", rule, dates, b"\n"].concat()).ok()
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rules_give_the_hours_of_winter_and_summer() {
        const JANUARY_AND_JULY: [i64; 2] = [1_705_000_000, 1_721_000_000];
        for (rule, minutes) in [
            ("JST-9", [540, 540]),
            ("<+0545>-5:45", [345, 345]),
            ("AAA5BBB", [-300, -240]),
            ("AEST-10AEDT,M10.1.0,M4.1.0/3", [660, 600]),
            ("<-02>2<-01>,M3.5.0/-1,M10.5.0/0", [-120, -60]),
        ] {
            let zone = from_rule(rule.as_bytes()).unwrap();
            assert_eq!(JANUARY_AND_JULY.map(|time| offset_in(&zone, time) / 60), minutes, "{rule}");
        }
        assert!(from_rule(b"Nowhere/Land").is_none());
    }
}
