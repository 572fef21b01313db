//! One mistake, one message: a token of a correct program is deleted, doubled or replaced.
//!
//! `PASC_MUTANTS=N` sets how many failing mutants are counted, and `PASC_SEED` which.

use std::collections::BTreeMap;

use crate::samples::{Sample, correct_programs};

/// SplitMix64, so that a seed means the same on every machine.
struct Random(u64);

impl Random {
    fn pick<'a, T>(&mut self, items: &'a [T]) -> &'a T {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        &items[((mixed ^ (mixed >> 31)) % items.len() as u64) as usize]
    }
}

/// The mutant's text, and what was done to get it.
fn mutate(sample: &Sample, random: &mut Random) -> (String, String) {
    let mut tokens = sample.pieces(&sample.text);
    tokens.retain(|(_, is_comment)| !is_comment);
    let place = random.pick(&tokens).0.clone();
    let old = &sample.text[place.clone()];
    let other = &sample.text[random.pick(&tokens).0.clone()];
    let new = random.pick(&[String::new(), format!("{old} {old}"), other.to_owned()]).clone();
    let (before, after) = (&sample.text[..place.start], &sample.text[place.end..]);
    let gap = if before.ends_with(char::is_whitespace) { "" } else { " " };
    let line = before.matches('\n').count() + 1;
    (format!("{before}{gap}{new} {after}"), format!("{}:{line}: `{old}` to `{new}`", sample.name))
}

fn setting(name: &str, usual: u64) -> u64 {
    std::env::var(name).map_or(usual, |value| value.parse().unwrap())
}

#[test]
fn most_mutants_get_one_error_and_none_more_than_five() {
    let (wanted, mut random) = (setting("PASC_MUTANTS", 400), Random(setting("PASC_SEED", 7185)));
    let samples = correct_programs();
    let mut counts: BTreeMap<usize, u64> = BTreeMap::new();
    while counts.values().sum::<u64>() < wanted {
        let sample = random.pick(&samples);
        let (text, change) = mutate(sample, &mut random);
        let flags = ["--message-format", "short", "-W", "off", "--dialect", &sample.dialect];
        let outcome = sample.folder(&text).pasc(&[&["check", "sample.pas"], &flags[..]].concat());
        let report = String::from_utf8_lossy(&outcome.stderr);
        assert!(outcome.status <= 1, "{change}\n{report}");
        let errors = report.lines().filter(|line| line.contains(": error: ")).count();
        if errors > 1 {
            println!("{change}\n{report}");
        }
        if errors > 0 {
            *counts.entry(errors).or_default() += 1;
        }
    }
    println!("mutants by their number of errors: {counts:?}");
    assert!(counts[&1] * 100 >= wanted * 85);
    assert!(counts.keys().all(|&errors| errors <= 5));
}
