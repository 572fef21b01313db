//! Units whose implementations use one another.

use proptest::prelude::{Rng, RngExt};
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::support::Scratch;

/// `walk(n)` goes round all three units. `two` also rests on the interface of `one`.
fn ring() -> Scratch {
    Scratch::with(&[
        (
            "one.pas",
            "unit one; interface type trail = record steps: string end; var turns: integer;
             procedure walk(var t: trail; n: integer);
             implementation uses two;
             procedure walk(var t: trail; n: integer);
             begin inc(turns); t.steps := t.steps + '1'; if n > 0 then second(t, n) end;
             initialization write('+1') finalization write('-1') end.",
        ),
        (
            "two.pas",
            "unit two; interface uses one; procedure second(var t: trail; n: integer);
             implementation uses three;
             procedure second(var t: trail; n: integer);
             begin t.steps := t.steps + '2' + third(n - 1) end;
             initialization write('+2') finalization write('-2') end.",
        ),
        (
            "three.pas",
            "unit three; interface function third(n: integer): string;
             implementation uses one;
             function third(n: integer): string; var t: trail;
             begin t.steps := '3'; walk(t, n); third := t.steps end;
             initialization write('+3'); turns := 10 finalization write('-3') end.",
        ),
        (
            "main.pas",
            "uses one; var t: trail;
             begin t.steps := ' '; walk(t, 2); write(t.steps, ' ', turns, ' ') end.",
        ),
    ])
}

const ROUND: &str = "+3+2+1 1231231 13 -1-2-3";

#[test]
fn a_cycle_builds_from_sources_and_one_unit_at_a_time() {
    let scratch = ring();
    for command in [
        "pasc run main.pas",
        "pasc run main.pas -O0 --checks full",
        "for unit in two main three one; do pasc build -c $unit.pas; done; pasc run main.pas two.o",
        "mkdir old; mv three.pas old; pasc build -c one.pas two.pas; pasc run main.pas",
        "mv *.pas old; pasc run main.o",
        "pasc run one.o three.o main.o two.o --linker cc",
        "pasc build -c old/one.pas -o one.o; pasc run old/main.pas one.o two.o three.o",
    ] {
        assert_eq!(scratch.shell(command).succeeds(), ROUND, "{command}");
    }
}

#[test]
fn a_changed_interface_is_noticed_round_a_cycle() {
    let scratch = ring();
    let script = "pasc build -c *.pas; sed -i 's/turns: integer/turns: int64/' one.pas
                  pasc build -c one.pas two.pas main.pas; pasc run main.o one.o two.o three.o";
    scratch.shell(script).exits_saying(1, &["`three.o` is out of date", "unit `one`"]);
}

#[test]
fn a_compiled_program_notices_another_order_of_starting() {
    for (uses, change) in [
        ("uses b, c;", "its units now start in another order"),
        ("", "nothing uses unit `c` any more"),
    ] {
        let scratch = Scratch::with(&[
            ("a.pas", "unit a; interface implementation uses c; end."),
            ("b.pas", "unit b; interface implementation uses a; end."),
            ("c.pas", "unit c; interface implementation end."),
            ("main.pas", "uses a, b; begin end."),
        ]);
        let script =
            format!("pasc build -c *.pas; sed -i 's/uses c;/{uses}/' a.pas; pasc build -c a.pas");
        scratch.shell(&script).succeeds();
        scratch
            .shell("pasc build main.o a.o b.o c.o")
            .exits_saying(1, &["`main.o` is out of date", change]);
    }
}

#[test]
fn a_header_is_named_for_the_unit_that_was_asked_for() {
    let script =
        "pasc build -c one.pas two.pas --emit header; grep -h '^#ifndef PASC_.*_H' one.h two.h";
    assert_eq!(ring().shell(script).succeeds(), "#ifndef PASC_ONE_H\n#ifndef PASC_TWO_H\n");
}

#[test]
fn a_cycle_of_interfaces_is_refused_wherever_it_is_entered() {
    let scratch = Scratch::with(&[
        ("a.pas", "unit a; interface implementation uses b; end."),
        ("b.pas", "unit b; interface uses c; implementation end."),
        ("c.pas", "unit c; interface uses a, b; implementation end."),
        ("vain.pas", "unit vain; interface implementation uses vain; end."),
        ("main.pas", "uses a; begin end."),
    ]);
    for command in ["main.pas", "-c main.pas", "-c a.pas", "-c b.pas"] {
        let outcome = scratch.shell(&format!("pasc build {command}"));
        outcome.exits_saying(1, &["E0704", "b uses c uses b"]);
    }
    scratch.shell("pasc build -c vain.pas").exits_saying(1, &["unit `vain` uses itself"]);
}

/// Units that use others at random. Each says its name as it starts and as it finishes.
fn tangle(random: &mut TestRng) -> Scratch {
    const NAMES: [&str; 6] = ["a", "b", "c", "d", "e", "f"];
    let mut uses = |names: &[&'static str], share: f64| {
        let mut chosen: Vec<_> =
            names.iter().copied().filter(|_| random.random_bool(share)).collect();
        chosen.sort_by_cached_key(|_| random.next_u32());
        chosen
    };
    let clause = |names: &[&str]| match names {
        [] => String::new(),
        _ => format!("uses {};", names.join(", ")),
    };
    let scratch = Scratch::new();
    for (position, name) in NAMES.into_iter().enumerate() {
        let public = uses(&NAMES[..position], 0.35);
        let others: Vec<_> =
            NAMES.into_iter().filter(|it| *it != name && !public.contains(it)).collect();
        let (public, private) = (clause(&public), clause(&uses(&others, 0.3)));
        let text = format!(
            "unit {name}; interface {public} implementation {private}
             initialization write('+{name}') finalization write('-{name}'); flush(output) end."
        );
        scratch.write(&format!("{name}.pas"), text);
    }
    scratch.write("main.pas", format!("{} begin end.", clause(&uses(&NAMES[2..], 0.6))));
    scratch
}

#[test]
fn units_start_in_the_order_of_free_pascal() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    for _ in 0..20 {
        let scratch = tangle(&mut random);
        let expected =
            scratch.shell("mkdir fpc; fpc -FEfpc main.pas >fpc/log; fpc/main").succeeds();
        for command in ["pasc run main.pas", "pasc build -c *.pas; rm *.pas; pasc run main.o"] {
            assert_eq!(scratch.shell(command).succeeds(), expected, "{command}");
        }
    }
}
