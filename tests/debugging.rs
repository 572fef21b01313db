//! Debuggers and other tools that read executables: a real gdb, and the ELF symbol table.

mod support;

use support::Scratch;

const PROGRAM: &str = "\
program shapes;
type
  colour = (red, green, blue);
  point = record x, y: integer; tint: colour end;
  link = ^cell;
  cell = record value: real; next: link end;
var
  corner: point;
  squares: array [-1..2] of integer;
  grid: array [colour, 1..2] of boolean;
  palette: set of colour;
  digits: set of 1..100;
  title: string[20];
  note: ansistring;
  word: packed array [1..3] of char;
  list: link;
  grown: array of integer;

function Outer(var total: integer; step: integer): integer;
var margin: integer;
  procedure Inner(letter: char);
  begin
    total := total + margin;
    writeln(letter, total)
  end;
begin
  margin := step * 10;
  Inner('q');
  Outer := margin + 1
end;

procedure Sum(var row: array [low..high: integer] of integer);
begin
  writeln(row[low] + row[high])
end;

begin
  corner.x := 3; corner.y := -4; corner.tint := blue;
  squares[-1] := 1; squares[0] := 0; squares[1] := 1; squares[2] := 4;
  grid[green, 2] := true;
  palette := [red, blue]; digits := [2, 64..66, 100];
  title := 'short'; note := 'counted'; word := 'abc';
  new(list); list^.value := 2.5; list^.next := nil;
  setlength(grown, 3); grown[2] := 9;
  corner.y := Outer(corner.x, 7);
  Sum(squares);
  squares[corner.x] := 0
end.
";

#[track_caller]
fn session(flags: &[&str], dialogue: &[(&str, &str)]) {
    converse(&Scratch::with(&[("shapes.pas", PROGRAM)]), flags, dialogue);
}

/// Runs `shapes.pas` under gdb. Each command must print its phrase before the next one starts.
#[track_caller]
fn converse(scratch: &Scratch, flags: &[&str], dialogue: &[(&str, &str)]) {
    scratch.pasc(&[&["build", "-g", "shapes.pas"], flags].concat()).succeeds();
    let script: String =
        dialogue.iter().map(|(command, _)| format!("echo @@\n{command}\n")).collect();
    scratch.write("script", script);
    let transcript = scratch.shell("gdb -nx -batch -x script ./shapes 2>&1 || true").succeeds();
    let mut answers = transcript.split("@@").skip(1);
    for (command, phrase) in dialogue {
        let answer = answers.next().unwrap_or_default();
        assert!(answer.contains(phrase), "`{command}` did not print `{phrase}` in:\n{transcript}");
    }
}

const CALLS: &[(&str, &str)] = &[
    ("break Outer", "line 27"),
    ("break shapes.pas:24", "line 24"),
    ("run", "Outer (total=3, step=7) at shapes.pas:27"),
    ("next", "28\t  Inner('q');"),
    ("step", "Inner (letter=113 'q') at shapes.pas:23"),
    ("print margin", "= 70"),
    ("continue", "shapes.pas:24"),
    ("print total", "= 73"),
    ("backtrace", "in Outer (total=73, step=7) at shapes.pas:28"),
    ("backtrace", "in shapes () at shapes.pas:45"),
    ("step", "25\t  end;"),
    ("up", "Outer"),
    ("finish", "Value returned is $3 = 71"),
];

#[test]
fn gdb_breaks_steps_and_shows_the_stack() {
    session(&[], CALLS);
}

#[test]
fn gdb_reads_a_program_that_cc_linked() {
    session(&["--linker", "cc"], CALLS);
}

#[test]
fn gdb_prints_every_kind_of_value() {
    let dialogue = [
        ("break Sum", ""),
        ("run", "shapes.pas:34"),
        ("print corner", "{x = 73, y = 71, tint = blue}"),
        ("print squares", "{1, 0, 1, 4}"),
        ("print squares[2]", "= 4"),
        ("print grid", "{{false, false}, {false, true}, {false, false}}"),
        ("print palette", "[red, blue]"),
        ("print digits", "[2, 64..66, 100]"),
        ("print title", "'short'"),
        ("print note", "'counted'"),
        ("print word", "'abc'"),
        ("print list^", "{value = 2.5, next = 0x0}"),
        ("print grown", "{0, 0, 9}"),
        ("print row", "{1, 0, 1, 4}"),
        ("print row[-1]", "= 1"),
    ];
    session(&[], &dialogue);
    session(&["-O2"], &dialogue);
}

#[test]
fn gdb_indexes_strings_and_nested_arrays_as_pascal_does() {
    let program = "{$H+} var s, none: string; pair: array [1..2] of string; brief: string[9];
          r: record s: string end; rows: array of array of byte; signs: set of -1..1;
        procedure p(var open: openstring);
        begin writeln(open) end;
        begin
          s := 'long'; pair[1] := s; pair[2] := 'two'; r.s := 'field'; brief := 'ab'; signs := [0];
          setlength(rows, 2, 3); rows[1, 2] := 5; p(brief)
        end.";
    let dialogue = [
        ("break p", ""),
        ("run", "shapes.pas:4"),
        ("print s[1]", "'l'"),
        ("print none", "= ''"),
        ("print r", "{s = 'field'}"),
        ("print r.s[5]", "'d'"),
        ("print pair", "'two'}"),
        ("print pair[2][1]", "'t'"),
        ("print rows", "{0, 0, 5}}"),
        ("print rows[1][2]", "= 5"),
        ("print open", "= 'ab'"),
        ("print signs", "0, 1, 0"),
    ];
    converse(&Scratch::with(&[("shapes.pas", program)]), &[], &dialogue);
}

#[test]
fn gdb_names_the_values_of_an_enumeration_with_gaps() {
    let program =
        "type level = (cold = -2, zero = 0, one, hot = 7); var a, b: level; s: set of one..hot;
        t: array [level] of byte; begin a := cold; b := hot; s := [hot]; t[hot] := 4;\n write(a, b, hot in s) end.";
    let dialogue = [
        ("break shapes.pas:3", ""),
        ("run", ""),
        ("print a", "= cold"),
        ("print b", "= hot"),
        ("print s", "= [7]"),
        ("print t[hot]", "= 4"),
    ];
    converse(&Scratch::with(&[("shapes.pas", program)]), &[], &dialogue);
}

#[test]
fn gdb_steps_through_blocks_that_have_no_heading() {
    let unit = "unit u; interface var n: byte; implementation\n\
                initialization\n n := 1;\n n := 2\nfinalization\n n := 3\nend.";
    let program = "uses u; var shapes: byte;\nbegin\n shapes := 7;\n write(shapes)\nend.";
    let scratch = Scratch::with(&[("u.pas", unit), ("shapes.pas", program)]);
    let dialogue = [
        ("break u.pas:3", "line 3"),
        ("break u.pas:6", "line 6"),
        ("break shapes.pas:3", "line 3"),
        ("run", "u.pas:3"),
        ("next", "n := 2"),
        ("continue", "shapes.pas:3"),
        ("next", "write(shapes)"),
        ("print shapes", "= 7"),
        ("continue", "u.pas:6"),
    ];
    converse(&scratch, &[], &dialogue);
    scratch.pasc(&["build", "-g", "-c", "u.pas"]).succeeds();
    converse(&scratch, &["u.o"], &dialogue);
}

#[test]
fn gdb_finds_each_modules_own_variable_of_a_shared_name() {
    let unit = "unit u; interface procedure show; procedure hide(n: char);\nimplementation\n\
        var n: integer;\nprocedure show; begin\nwriteln(n) end;\n\
        procedure hide(n: char); begin\nwriteln(n) end;\nbegin n := 5 end.";
    let program = "uses u; var n: integer;\nbegin n := 999;\nshow; hide('x') end.";
    let scratch = Scratch::with(&[("u.pas", unit), ("shapes.pas", program)]);
    let dialogue = [
        ("break shapes.pas:3", "line 3"),
        ("break u.pas:5", "line 5"),
        ("break u.pas:7", "line 7"),
        ("run", "shapes.pas:3"),
        ("print n", "= 999"),
        ("continue", "u.pas:5"),
        ("print n", "= 5"),
        ("continue", "u.pas:7"),
        ("print n", "'x'"),
    ];
    converse(&scratch, &[], &dialogue);
}

#[test]
fn gdb_stops_where_a_check_fails() {
    session(&[], &[("run", "shapes.pas:47"), ("continue", "index 73 is outside -1..2")]);
}

#[test]
fn routines_have_symbols_without_debugging_information() {
    let scratch = Scratch::with(&[("shapes.pas", PROGRAM)]);
    scratch.pasc(&["build", "-O0", "shapes.pas"]).succeeds();
    let symbols = scratch.shell("nm -S shapes").succeeds();
    for routine in ["shapes", "Outer", "Inner", "Sum"] {
        let has_size_and_name = |line: &str| line.split(' ').skip(2).eq(["t", routine]);
        assert!(symbols.lines().any(has_size_and_name), "{routine} is missing from:\n{symbols}");
    }
}

#[test]
fn binutils_find_nothing_wrong_in_objects_and_executables() {
    let scratch = Scratch::with(&[("shapes.pas", PROGRAM)]);
    scratch.pasc(&["build", "-g", "shapes.pas"]).succeeds();
    scratch.pasc(&["build", "-g", "-c", "shapes.pas"]).succeeds();
    let complaints = scratch.shell("readelf --all --debug-dump shapes shapes.o").exits(0);
    assert_eq!(complaints, "");
}
