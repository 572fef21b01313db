//! What the CDC and RC8000 dialects promise in tables: Pascal-S's error numbers, the RC8000's
//! alarms, and its view of the command.

use crate::support::Scratch;

/// A whole program, declarations or statements, with the mistake that has its position as a number.
const PASCAL_S_MISTAKES: [&str; 59] = [
    "missing := 1",
    "var twice, twice: char;",
    "var 1: char;",
    "begin end.",
    "i := (1",
    "var j integer;",
    "i := 1; else",
    "procedure q(1: integer); begin end;",
    "case i 1: end",
    "program p; begin end.",
    "var j: ;",
    "var j: array 1..2] of char;",
    "i := a[1",
    "var j: array [1 2] of char;",
    "i := 1 i := 2",
    "type t = record end; function f: t; begin end;",
    "const k := 1;",
    "if i then",
    "for x := 1 to 2 do",
    "for i := 1 to 'z' do",
    "program p(input); begin end.",
    "i := 999999999999999",
    "program p(output); begin end",
    "case x of 1: end",
    "i := 1 ? 2",
    "var j: char; procedure q; const k = j; begin end;",
    "i := a['c']",
    "var j: array [2..1] of char;",
    "i[1] := 1",
    "const k = 1; var j: k;",
    "type t = array [1..2] of t;",
    "i.field := 1",
    "b := not x",
    "i := a + 1",
    "i := x div 2",
    "b := i = c",
    "take(c)",
    "read(1)",
    "write('')",
    "take(1, 2)",
    "read(b)",
    "write(a)",
    "write(i:1:2)",
    "write(i:x)",
    "i := integer",
    "integer := 1",
    "i := c",
    "case i of 'c': end",
    "b := odd(x)",
    "var j: array [1..100000, 1..100000, 1..100000, 1..100000] of real;",
    "const k = ;",
    "i = 1",
    "if b i := 1",
    "repeat i := 1",
    "while b i := 1",
    "for i := 1 2 do",
    "program p(output); var i: integer; if true then end.",
    "program p(output); begin begin end.",
    "i := * 2",
];

fn pascal_s_program(mistake: &str) -> String {
    const HEADING: &str = "program p(input, output);";
    match mistake.split(' ').next() {
        Some("program" | "begin") => mistake.to_owned(),
        Some("const" | "type" | "var" | "procedure") => format!("{HEADING}\n{mistake}\nbegin end."),
        _ => format!(
            "{HEADING}\nvar i: integer; x: real; b: boolean; c: char; a: array [1..2] of integer;\n\
             procedure take(n: integer); begin end;\nbegin\n  {mistake}\nend."
        ),
    }
}

#[test]
fn pascal_s_gives_each_number_of_appendix_c() {
    let faults = PASCAL_S_MISTAKES.iter().enumerate().filter_map(|(number, mistake)| {
        let scratch = Scratch::with(&[("p.pas", &pascal_s_program(mistake))]);
        let flags = ["check", "p.pas", "--dialect", "pascal-s", "--message-format", "short"];
        let report = String::from_utf8(scratch.pasc(&flags).stderr).unwrap();
        let first = report.lines().find(|line| line.contains("error:")).unwrap_or_default();
        (!first.contains(&format!("(Pascal-S error {number})")))
            .then(|| format!("{number} `{mistake}`: {report}"))
    });
    assert_eq!(faults.collect::<String>(), "");
}

#[test]
fn the_rc8000s_alarms_are_quoted() {
    for (statement, input, alarm) in [
        ("read(n)", "#x1", "b, o or h expected"),
        ("read(x)", "1.z", "digit expected"),
        ("read(n)", "8388608", "integer overflow"),
        ("read(c, c, c)", "a", "try to read past eof"),
        ("open(f, 'absent'); reset(f)", "", "file does not exist: absent"),
        ("open(f, 'no/such'); rewrite(f)", "", "file cannot be connected for I/O: no/such"),
        ("open(f, 'new'); write(f, 1)", "", "illegal zonestate"),
        ("x := arcsin(1)", "", "illegal argument to arcsin"),
        ("x := sinh(1e4)", "", "illegal argument to exp or sinh"),
        ("x := exp(1e4)", "", "illegal argument to exp or sinh"),
        ("read(x); x := ln(x)", "-1", "negative argument to ln or sqrt"),
        ("read(x); x := sqrt(x)", "-1", "negative argument to ln or sqrt"),
        ("read(n); write(1:n)", "-1", "negative field width"),
        ("p := nil; p^ := 1", "", "illegal pointer value"),
        ("deeper", "", "process too small"),
    ] {
        let program = format!(
            "program p(input, output, f); var f: text; n: integer; x: real; c: char; p: ^integer;\n\
             procedure deeper; begin deeper; write(n) end;\nbegin {statement} end."
        );
        Scratch::with(&[("p.pas", &program), ("in", input)])
            .shell("pasc run --dialect rc8000 p.pas < in")
            .exits_saying(70, &[&format!("RC8000: {alarm}\n")]);
    }
}

/// Section 5.2.7's table, after the program has been reached through `replace`.
#[test]
fn the_rc8000_sees_its_command_as_the_file_processor_split_it() {
    let first = "program first(output); begin writeln('first'); replace('pl'); write('never') end.";
    let second = "program second(output); var position, kind, number: integer; name: alfa;
        begin for position := -1 to 5 do begin
          kind := system(position, number, name); write(kind div 4096:1, kind mod 4096:3);
          case kind mod 4096 of 4: write(number:5); 10: write(' ', name:7) end; write(';')
        end end.";
    let scratch = Scratch::with(&[("first.pas", first), ("pl.pas", second)]);
    scratch
        .shell("pasc build --dialect rc8000 first.pas; ./first")
        .exits_saying(70, &["cannot run `pl`"]);
    let output = scratch.shell("pasc build --dialect rc8000 pl.pas; ./first = pascal p heap.1000");
    assert_eq!(
        output.succeeds(),
        "first\n0  0;2 10 pl     ;6 10 pascal ;4 10 p      ;4 10 heap   ;8  4 1000;0  0;"
    );
}

#[test]
fn the_comparison_has_each_machines_figures() {
    let table = Scratch::new().pasc(&["dialects"]).succeeds();
    for fact in ["CDC 6000", "0..58", "0..143", "display code"] {
        assert!(table.contains(fact), "{fact} is missing from:\n{table}");
    }
}
