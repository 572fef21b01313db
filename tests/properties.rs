//! No input makes pasc panic: seeded mutations of the test programs and of a compiled unit.

mod support;

use std::fs;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::{Config, RngSeed};

/// The phases recurse as deep as a source nests, which a test thread's stack cannot bear.
const STACK_SIZE: usize = 256 << 20;

fn on_large_stack(work: impl FnOnce() + Send + 'static) {
    std::thread::Builder::new().stack_size(STACK_SIZE).spawn(work).unwrap().join().unwrap();
}

/// Each test program's dialect, and its text cut after every word and symbol.
fn programs() -> Vec<(u8, Vec<String>)> {
    let program = |path| {
        let text = String::from_utf8_lossy(&fs::read(path).unwrap()).into_owned();
        let dialect =
            pasc::probe::dialects().position(|name| text.contains(&format!("dialect {name}")));
        let source = text.split("\n=== ").next().unwrap();
        let pieces = source.split_inclusive(|character: char| !character.is_alphanumeric());
        (dialect.unwrap_or(0) as u8, pieces.map(String::from).collect::<Vec<_>>())
    };
    let all = support::files_below("tests/programs".as_ref(), "pas").into_iter().map(program);
    all.filter(|(_, pieces)| !pieces.is_empty()).collect()
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(7185),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn any_bytes(choice: u8, text: Vec<u8>) {
        on_large_stack(move || pasc::probe::source(choice, &text));
    }

    #[test]
    fn a_program_with_words_out_of_place(
        (dialect, mut pieces) in select(programs()),
        options in 0..16_u8,
        moves in prop::collection::vec(any::<(Index, Index)>(), 1..4),
    ) {
        for (from, to) in moves {
            *to.get_mut(&mut pieces) = from.get(&pieces).clone();
        }
        on_large_stack(move || pasc::probe::source(options << 4 | dialect, pieces.concat().as_bytes()));
    }

    #[test]
    fn a_damaged_unit(changes in prop::collection::vec(any::<(Index, u8)>(), 1..8)) {
        let mut object = fs::read("tests/driver/format-1/ledger.o").unwrap();
        for (place, byte) in changes {
            *place.get_mut(&mut object) = byte;
        }
        on_large_stack(move || pasc::probe::object(&object));
    }
}
