//! The optimiser's witness: random programs must behave alike at `-O0` and `-O2`, failures included,
//! and as Free Pascal has them behave where it can take them.
//!
//! `PASC_SEEDS=FIRST..END` chooses the programs. One that shows a difference is kept, with its path
//! in the message.

mod expression;
mod program;
mod statement;
#[path = "../support/mod.rs"]
mod support;
mod types;

use std::ops::Range;
use std::path::Path;
use std::sync::Mutex;

use program::{Flavour, generate};
use support::{Outcome, Scratch, finish};

const QUICK_RUN: Range<u64> = 0..60;

/// What a user sees of a run.
fn seen(outcome: Outcome) -> (i32, String, String) {
    let text = |bytes| String::from_utf8(bytes).unwrap();
    (outcome.status, text(outcome.stdout), text(outcome.stderr))
}

/// Gives the program's exit status and whether Free Pascal confirmed it, or what is wrong.
fn compare(
    scratch: &Scratch,
    flavour: Flavour,
    with_free_pascal: bool,
) -> Result<(i32, bool), String> {
    let run = |built: Outcome| match built.status {
        0 => Ok(seen(finish(&mut scratch.command(scratch.path("p")), b"7 300 -41\n"))),
        _ => Err(format!("it does not build: {:?}", seen(built))),
    };
    let build = |level| scratch.pasc(&[&["build", "p.pas", level], flavour.flags()].concat());
    let (plain, optimised) = (run(build("-O0"))?, run(build("-O2"))?);
    if plain != optimised {
        return Err(format!("-O0 gives {plain:?}\n-O2 gives {optimised:?}"));
    }
    if plain.0 != 0 && !(flavour.may_fail() && plain.0 == 70) {
        return Err(format!("it fails: {plain:?}"));
    }
    // A program that Free Pascal cannot build tells nothing of pasc.
    let build = || finish(scratch.command("fpc").args(["-Mobjfpc", "-Sg", "-O-", "p.pas"]), b"");
    match with_free_pascal.then(build).and_then(|built| run(built).ok()) {
        Some(peer) if peer != plain => {
            Err(format!("pasc gives {plain:?}\nFree Pascal gives {peer:?}"))
        }
        peer => Ok((plain.0, peer.is_some())),
    }
}

fn seeds() -> Range<u64> {
    let Ok(text) = std::env::var("PASC_SEEDS") else { return QUICK_RUN };
    let (first, end) = text.split_once("..").expect("PASC_SEEDS is FIRST..END");
    first.parse().unwrap()..end.parse().unwrap()
}

#[test]
fn random_programs_behave_alike_at_every_level() {
    let has_free_pascal = Scratch::new().shell("command -v fpc").status == 0;
    let (pending, results) = (Mutex::new(seeds()), Mutex::new(Vec::new()));
    let work = || {
        let scratch = Scratch::new();
        for seed in std::iter::from_fn(|| pending.lock().unwrap().next()) {
            let flavour = Flavour::of(seed);
            let text = generate(seed, flavour);
            scratch.write("p.pas", &text);
            let with_free_pascal = has_free_pascal && flavour == Flavour::Portable;
            let result = compare(&scratch, flavour, with_free_pascal).inspect_err(|fault| {
                let kept =
                    Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("witness{seed}.pas"));
                std::fs::write(&kept, &text).unwrap();
                eprintln!("{} {}: {fault}\n", kept.display(), flavour.flags().join(" "));
            });
            results.lock().unwrap().push(result.map_or((None, false), |it| (Some(it.0), it.1)));
        }
    };
    std::thread::scope(|scope| {
        for _ in 0..std::thread::available_parallelism().map_or(1, usize::from) {
            scope.spawn(work);
        }
    });
    let results = results.into_inner().unwrap();
    let count = |status| results.iter().filter(|result| result.0 == status).count();
    let compared = results.iter().filter(|result| result.1).count();
    println!(
        "{} programs: {} ran to their end, {} failed a check alike, {} differ; \
         {compared} also went through Free Pascal",
        results.len(),
        count(Some(0)),
        count(Some(70)),
        count(None),
    );
    assert_eq!(count(None), 0, "programs that differ");
    let portable = seeds().filter(|&seed| Flavour::of(seed) == Flavour::Portable).count();
    assert!(!has_free_pascal || 2 * compared >= portable, "Free Pascal builds too few of them");
}
