//! Large programs build under a cap on memory, and those past a limit are refused briefly.

use crate::support::{Outcome, Scratch};

/// `item(n)` for each `n` from 1 to `count`, end to end.
fn each(count: u32, item: impl Fn(u32) -> String) -> String {
    (1..=count).map(item).collect()
}

/// Runs a command on `p.pas` with 2 GB of address space.
fn capped(command: &str, program: &str) -> Outcome {
    Scratch::with(&[("p.pas", program)]).shell(&format!("ulimit -v 2000000; {command}"))
}

fn prints(program: &str, expected: &str) {
    assert_eq!(capped("echo 3 | pasc run -W off p.pas", program).succeeds(), expected);
}

fn is_refused(outcome: Outcome, phrase: &str) {
    let report = outcome.exits(1);
    assert!(report.contains(phrase) && report.len() < 1000, "{report}");
    assert_eq!(report.matches("error").count(), 1, "{report}");
}

/// Programs that nest `depth` deep in one way each, and print 1.
fn nests(depth: usize) -> [String; 6] {
    let around = |open: &str, core: &str, close: &str| {
        format!("{}{core}{}", open.repeat(depth), close.repeat(depth))
    };
    [
        format!("begin write({}) end.", around("(", "1", ")")),
        format!("var n: integer; begin n := 1; write({}) end.", around("abs(", "n", ")")),
        format!("begin {} end.", around("begin ", "write(1)", " end")),
        format!("begin {} end.", around("if eof then ", "write(1)", "")),
        format!("{} begin p end.", around("procedure p; ", "", "begin write(1) end;")),
        format!("var r: {}; begin write(sizeof(r)) end.", around("record f: ", "char", " end")),
    ]
}

#[test]
fn deep_nesting_compiles_and_deeper_is_refused() {
    for program in nests(900) {
        assert_eq!(capped("pasc run -W off p.pas", &program).succeeds(), "1");
    }
    for program in nests(100_000) {
        is_refused(capped("pasc build p.pas", &program), "1000");
    }
}

#[test]
fn a_long_expression() {
    let terms = each(4000, |n| format!(" + n * {}", n % 2));
    prints(&format!("var n: integer; begin read(n); write(0{terms}) end."), "6000");
}

#[test]
fn long_chains_of_choices() {
    let chain = each(1000, |n| format!("if n = {n} then n := {} else\n", 2 * n));
    let arms = each(1000, |n| format!("{}: n := {n};\n", 3 * n));
    prints(
        &format!("var n: integer; begin read(n); {chain}; case n of {arms} end; write(n) end."),
        "2",
    );
}

#[test]
fn many_names() {
    let names = each(100_000, |n| format!("c{n} = {n};\n"));
    prints(&format!("const {names} begin write(c100000 - c1) end."), "99999");
}

#[test]
fn a_gigabyte_array_costs_only_what_is_touched() {
    let array = "var a: array [1..1 shl 30] of byte; n: integer;";
    prints(
        &format!("{array} begin read(n); a[high(a) - n] := 7; write(a[high(a) - 3], a[n]) end."),
        "70",
    );
}

#[test]
fn what_is_past_a_limit_is_refused() {
    let huge = "var a: array [integer, integer] of real; begin a[0, 0] := 1 end.";
    is_refused(capped("pasc build p.pas", huge), "large");
    is_refused(capped("pasc build p.pas", "{$I p.pas} begin end."), "include");
    is_refused(capped("pasc build /dev/zero", ""), "larger than 32 MiB");
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let program = format!("begin {} end.", each(5000, |n| format!("x{n} := 1;\n")));
    let report = capped("pasc check --message-format short p.pas", &program).exits(1);
    assert!(report.lines().count() <= 51, "{report}");
}
