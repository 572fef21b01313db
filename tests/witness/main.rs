//! The optimiser's witness: random programs must behave alike however they are built, failures
//! included, and as Free Pascal has them behave where it can take them.
//!
//! `PASC_SEEDS=FIRST..END` chooses the programs. One that shows a difference is kept, with its path
//! in the message.

mod counted;
mod dialect;
mod expression;
mod program;
mod puns;
mod setting;
mod statement;
#[path = "../support/mod.rs"]
mod support;
mod types;

use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;

use program::generate;
use setting::Setting;
use support::{Outcome, Scratch, finish};

const QUICK_RUN: Range<u64> = 0..160;

/// What a user sees of a run: its status, its output and its report.
type Seen = (i32, String, String);

fn seen(outcome: Outcome) -> Seen {
    let text = |bytes: Vec<u8>| String::from_utf8_lossy(&bytes).into_owned();
    (outcome.status, text(outcome.stdout), text(outcome.stderr))
}

/// Builds `p` with a script, and runs it.
fn run(scratch: &Scratch, script: &str) -> Result<Seen, String> {
    match scratch.shell(script) {
        Outcome { status: 0, .. } => {
            Ok(seen(finish(&mut scratch.command(scratch.path("p")), b"7 300 -41\n")))
        }
        failed => Err(format!("`{script}` fails: {:?}", seen(failed))),
    }
}

/// Gives the program's exit status and whether Free Pascal confirmed it, or what is wrong.
fn compare(scratch: &Scratch, setting: Setting) -> Result<(i32, bool), String> {
    let build = format!("pasc build --warnings off {}", setting.flags().join(" "));
    let optimise = format!("{build} -O2 {}", if setting.is_native { "--cpu native" } else { "" });
    let plain = run(scratch, &format!("{build} -O0 p.pas"))?;
    let apart = format!("{optimise} -c u.pas p.pas; {optimise} p.o u.o");
    for script in [format!("{optimise} p.pas")].into_iter().chain(setting.has_unit.then_some(apart))
    {
        let other = run(scratch, &script)?;
        if other != plain {
            return Err(format!("-O0 gives {plain:?}\n`{script}` gives {other:?}"));
        }
    }
    if plain.0 != 0 && !(setting.may_fail() && plain.0 == 70) {
        return Err(format!("it fails: {plain:?}"));
    }
    if plain.0 == 0 && setting.counts_leaks && !plain.1.ends_with(&format!("{}0\n", counted::LEAKS))
    {
        return Err(format!("it leaks: {:?}", plain.1.lines().last()));
    }
    // A program that Free Pascal cannot build tells nothing of pasc.
    match setting
        .is_portable
        .then(|| run(scratch, "fpc -Mobjfpc -Sg -O- -B p.pas"))
        .and_then(Result::ok)
    {
        Some(peer) if peer != plain => {
            Err(format!("pasc gives {plain:?}\nFree Pascal gives {peer:?}"))
        }
        peer => Ok((plain.0, peer.is_some())),
    }
}

fn try_seed(seed: u64, can_count_leaks: bool) -> Option<(i32, bool)> {
    let mut setting = Setting::of(seed);
    setting.counts_leaks &= can_count_leaks;
    let (scratch, sources) = (Scratch::new(), generate(seed, setting));
    let files = [("p.pas", Some(sources.program)), ("u.pas", sources.unit)];
    let files = || files.iter().filter_map(|(name, text)| Some((name, text.as_ref()?)));
    files().for_each(|(name, text)| scratch.write(name, text));
    let keep = |fault: &String| {
        let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("witness{seed}"));
        std::fs::create_dir_all(&kept).unwrap();
        files().for_each(|(name, text)| std::fs::write(kept.join(name), text).unwrap());
        eprintln!("{} {}: {fault}\n", kept.display(), setting.flags().join(" "));
    };
    compare(&scratch, setting).inspect_err(keep).ok()
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("PASC_SEEDS") else { return QUICK_RUN };
    let (first, end) = text.split_once("..").expect("PASC_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

/// Another compiler than cargo's may be a release whose library does not count.
fn can_count_leaks() -> bool {
    let probe =
        Scratch::with(&[("p.pas", &format!("{}begin writeln(alive) end.", counted::ALIVE))]);
    std::env::var_os("PASC").is_none() || probe.pasc(&["build", "p.pas"]).status == 0
}

#[test]
fn random_programs_behave_alike_at_every_level() {
    assert_eq!(Scratch::new().shell("command -v fpc").status, 0, "Free Pascal is not installed");
    let (pending, results) = (Mutex::new(seeds()), Mutex::new(Vec::new()));
    let can_count_leaks = can_count_leaks();
    let work = || {
        for seed in std::iter::from_fn(|| pending.lock().unwrap().next()) {
            let result = try_seed(seed, can_count_leaks);
            results.lock().unwrap().push(result);
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let results = results.into_inner().unwrap();
    let count = |status| results.iter().filter(|result| result.map(|it| it.0) == status).count();
    let compared = results.iter().flatten().filter(|result| result.1).count();
    println!(
        "{} programs: {} ran to their end, {} failed a check alike, {} differ; \
         {compared} also went through Free Pascal",
        results.len(),
        count(Some(0)),
        count(Some(70)),
        count(None),
    );
    assert_eq!(count(None), 0, "programs that differ");
    let portable = seeds().filter(|&seed| Setting::of(seed).is_portable).count();
    assert!(10 * compared >= 9 * portable, "Free Pascal builds too few of them");
}
