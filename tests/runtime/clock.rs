//! The local time, in zones that `TZ` gives in each of its ways.

use crate::built;
use crate::support::finish;

/// A zone file of RFC 8536 whose only change, to UTC + 1, is long past. Its footer has the rest.
fn zone_file(footer: &str) -> Vec<u8> {
    let header = |changes: u32| {
        let counts = [0, 0, 0, changes, 1, 4].map(u32::to_be_bytes);
        [&b"TZif2"[..], &[0; 15], counts.as_flattened()].concat()
    };
    let kind = [&3600_i32.to_be_bytes()[..], &[0, 0], b"ONE\0"].concat();
    let change = [0; 9];
    [&header(0)[..], &kind, &header(1), &change, &kind, format!("\n{footer}\n").as_bytes()].concat()
}

#[test]
fn now_follows_zone_files_and_posix_rules() {
    let folder =
        built("uses sysutils; begin write(round((now - encodedate(1970, 1, 1)) * 1440)) end.");
    // It is winter for one second a year, which is when the file's change falls.
    folder.write("zones/Summer", zone_file("ONE-1TWO,J1/1:00:01,J1/2"));
    folder.write("zones/Fixed", zone_file(""));
    let whole_path = folder.path("zones/Fixed");
    for (zone, minutes) in [
        ("Summer", 120),
        (":Summer", 120),
        (whole_path.to_str().unwrap(), 60),
        ("<+0545>-5:45", 345),
        ("", 0),
        ("No/Such", 0),
    ] {
        let mut command = folder.command("./program");
        let local = finish(command.env("TZ", zone).env("TZDIR", "zones"), b"").succeeds();
        let universal = std::time::UNIX_EPOCH.elapsed().unwrap().as_secs() as i64 / 60;
        let ahead = local.parse::<i64>().unwrap() - universal;
        assert!((ahead - minutes).abs() < 10, "TZ={zone} is {ahead} minutes ahead");
    }
}
