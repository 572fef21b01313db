//! Programs of extreme shapes, on which passes run out of budget: results stay right, and what is
//! made stays in proportion.

use crate::support::Scratch;

fn each(count: usize, item: impl Fn(usize) -> String) -> String {
    (0..count).map(item).collect()
}

/// Gives what the program prints.
fn is_alike_and_in_proportion(text: &str) -> String {
    let scratch = Scratch::with(&[("p.pas", text)]);
    let size = |level| scratch.pasc(&["build", "p.pas", "--emit", "ir", level]).succeeds().len();
    let (plain, optimised) = (size("-O0"), size("-O2"));
    assert!(optimised < 15 * plain, "{optimised} bytes of IR from {plain}");
    let [plain, optimised] =
        ["-O0", "-O2"].map(|level| scratch.pasc(&["run", "p.pas", level]).succeeds());
    assert_eq!(plain, optimised);
    plain
}

#[test]
fn many_variables_live_across_many_branches() {
    const COUNT: usize = 400;
    let names = each(COUNT, |i| format!("v{i}, "));
    let tests =
        each(COUNT, |i| format!("v{i} := random(1) + {i}; if x = {} then writeln;\n", i + 1));
    let sums = each(COUNT, |i| format!("x := x + v{i};\n"));
    let text = format!("var {names}x: integer; begin x := paramcount;\n{tests}{sums}write(x) end.");
    assert_eq!(is_alike_and_in_proportion(&text), (COUNT * (COUNT - 1) / 2).to_string());
}

#[test]
fn many_values_live_across_checks_whose_bounds_vary() {
    let lines = each(1500, |i| format!("a[k + {}] := a[k + {}] + 1;\n", i * 7 % 900, i * 13 % 900));
    let text = format!(
        "var a: array of integer; k: integer; begin k := paramcount; setlength(a, 900 + k);\n{lines}write(a[0]) end."
    );
    let scratch = Scratch::with(&[("p.pas", &text)]);
    // Only lines 0 and 900 set `a[0]`, each to one more than it was.
    assert_eq!(scratch.shell("ulimit -d 400000; pasc run p.pas").succeeds(), "2");
}

#[test]
fn jumps_that_make_deep_nests_and_tangles() {
    const COUNT: usize = 300;
    let nested = |i: usize| i.min(COUNT - 1 - i);
    let tangled = |i: usize| i * 113 % COUNT;
    for target in [nested, tangled] {
        let labels = each(COUNT, |i| format!("l{i}, "));
        let lines = each(COUNT, |i| {
            let jump = format!("if (x mod 3 = 0) and (hops < 9000) then goto l{}", target(i));
            format!("l{i}: x := (x * 5 + {i}) mod 1009; inc(hops); {jump};\n")
        });
        is_alike_and_in_proportion(&format!(
            "label {labels}last; var x, hops: integer; begin x := paramcount;\n{lines}last: write(x, hops) end."
        ));
    }
}

#[test]
fn a_large_value_of_zeros_takes_no_room_in_the_executable() {
    let scratch = Scratch::with(&[(
        "p.pas",
        "type large = array [1..5000000] of record n: longint; s: ansistring end;
        var a: large;
        function last(const b: large): longint; begin last := b[5000000 - paramcount].n end;
        begin a[1].n := 1; a[1].s := 'x'; a := default(large); write(a[1].n, a[1].s, last(default(large))) end.",
    )]);
    assert_eq!(scratch.shell("pasc build p.pas; ./p").succeeds(), "00");
    assert!(scratch.read("p").len() < 1 << 20);
}

#[test]
fn a_long_constant_is_joined_up_to_a_limit_that_is_named() {
    let program = |doublings: usize| {
        let chain = each(doublings, |i| format!("c{} = c{i} + c{i}; ", i + 1));
        format!("{{$H+}} const c0 = 'ab'; {chain} begin write(length(c{doublings})) end.")
    };
    let scratch = Scratch::with(&[("long.pas", &program(19)), ("longer.pas", &program(20))]);
    assert_eq!(scratch.pasc(&["run", "long.pas"]).succeeds(), "1048576");
    scratch.pasc(&["run", "longer.pas"]).exits_saying(1, &["at most 1048576 characters"]);
}

#[test]
fn the_listing_of_machine_code_is_what_the_object_holds() {
    let scratch = Scratch::copy_of("examples");
    let listing = scratch.pasc(&["build", "-c", "calculator.pas", "--emit", "asm"]).succeeds();
    let object: String =
        scratch.read("calculator.o").iter().map(|byte| format!("{byte:02x}")).collect();
    let instructions = listing.lines().filter(|line| line.starts_with(' '));
    let words: Vec<Vec<&str>> =
        instructions.map(|line| line.split_whitespace().collect()).collect();
    // Distances to other functions of the object are filled in later.
    let runs = words.split(|line| line[1].ends_with("00000000") || line[0] == "0");
    for run in runs.map(|run| run.iter().map(|line| line[1]).collect::<String>()) {
        assert!(object.contains(&run), "{run} is not in the object");
    }
    assert!(words.len() > 100 && listing.contains("call pasc_"));
}
