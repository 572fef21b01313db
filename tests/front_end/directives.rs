//! Accepted means obeyed: a directive has its effect, or a message, or is listed as having none.

use std::fs;

use crate::support::{Scratch, files_below};

/// The smallest program of each dialect, with `@` where a directive may stand.
const PROGRAMS: [(&str, &str); 7] = [
    ("modern", "@ begin end."),
    ("iso", "@ program p; begin end."),
    ("pascal72", "@ begin end."),
    ("pascal74", "@ program p(output); begin end."),
    ("pascal-s", "@ program p(output); begin end."),
    ("rc8000", "@ program p(output); begin end."),
    ("svs", "@ program p; begin end."),
];

#[test]
fn every_dialect_with_directives_has_a_program() {
    // Its options stand in a list before the program, and it has no comment that `(*` opens.
    let dialects = pasc::probe::dialects().filter(|&name| name != "sequential");
    assert_eq!(dialects.collect::<Vec<_>>(), PROGRAMS.map(|(name, _)| name));
}

fn report(dialect: &str, text: &str) -> String {
    let scratch = Scratch::with(&[("p.pas", text)]);
    let flags = ["check", "p.pas", "--dialect", dialect, "--allow", "W0201"];
    String::from_utf8(scratch.pasc(&flags).stderr).unwrap()
}

/// For each `Switch`: a script in which `$1` is a sign, and its output under `+` and under `-`.
const SWITCHES: [(&str, &str, [&str; 2]); 14] = [
    (
        "RangeChecks",
        "run modern '{$R'$1'} var b: byte; n: integer; begin n := 257; b := n; write(b) end.'",
        ["stopped", "1"],
    ),
    (
        "OverflowChecks",
        "run modern '{$Q'$1'} var n: int64; begin n := high(n); write(n + 1 < 0) end.'",
        ["stopped", "TRUE"],
    ),
    (
        "IoChecks",
        "run modern '{$I'$1'} var f: text; begin assign(f, #63); reset(f); write(ioresult) end.'",
        ["stopped", "2"],
    ),
    (
        "CompleteBooleans",
        "run modern '{$B'$1'} function f: boolean; begin write(1); f := true end; \
         begin if eof or f then write(2) end.'",
        ["12", "2"],
    ),
    (
        "LongStrings",
        "run modern '{$H'$1'} var s: string; begin write(sizeof(s)) end.'",
        ["8", "256"],
    ),
    (
        "StrictVarStrings",
        "run modern '{$V'$1'} var s: string[9]; procedure p(var t: string); begin end; \
         begin p(s); write(1) end.'",
        ["stopped", "1"],
    ),
    (
        "Assertions",
        "run modern '{$C'$1'} function f: boolean; begin write(1); f := false end; \
         begin assert(f); write(2) end.'",
        ["1stopped", "2"],
    ),
    (
        "WritableConstants",
        "run modern '{$J'$1'} const n: byte = 1; begin n := 2; write(n) end.'",
        ["2", "stopped"],
    ),
    (
        "RealChecks",
        "run svs '{$N'$1'} program p; var x: real; begin x := 0; x := 1 / x; write(1:1) end.'",
        ["stopped", "1"],
    ),
    (
        "ThoroughChecks",
        "run rc8000 '(*$t'$1'*) program p(output); var d: 0..9; n: integer; \
         begin n := 10; d := n end.'",
        ["stopped", ""],
    ),
    (
        "ReferenceChecks",
        "run sequential \"$([ $1 = + ] || echo '(check)') program p; var n: integer; \
         r: record case t: boolean of false: (a: integer); true: (b: integer) end; \
         begin n := r.b end.\"",
        ["stopped", ""],
    ),
    ("Listing", "list svs '{$L'$1'}' 'program listed; begin end.'", ["1\n", "0\nstopped"]),
    (
        "PartialListing",
        "list rc8000 '(*$l+*) (*$l'$1'*)' 'program listed(output); begin end.'",
        ["1\n", "0\nstopped"],
    ),
    (
        "PercentInNames",
        "run svs '{$%'$1'} program p; const a%b = 1; begin write(a%b:1) end.'",
        ["1", "stopped"],
    ),
];

#[test]
fn every_switch_changes_a_result() {
    const COMMANDS: &str = r#"
        run() { echo "$2" > p.pas; pasc run -O0 --dialect $1 p.pas; }
        list() { printf '%s\n%s\n' "$2" "$3" > p.pas
                 pasc build --emit listing --dialect $1 p.pas | grep -c 'program listed'; }"#;
    let source = fs::read_to_string("src/dialect/notation.rs").unwrap();
    let body = source.split_once("enum Switch {").unwrap().1.split_once('}').unwrap().0;
    let lines = body.lines().map(str::trim).filter(|line| !line.starts_with("//"));
    let declared: Vec<&str> = lines.filter_map(|line| line.strip_suffix(',')).collect();
    assert_eq!(
        declared,
        SWITCHES.map(|row| row.0),
        "each switch needs a row that shows its effect"
    );
    for (switch, script, outputs) in SWITCHES {
        for (sign, output) in ["+", "-"].into_iter().zip(outputs) {
            let script = format!("{COMMANDS}\nset -- {sign}\n{script} || printf stopped");
            assert_eq!(Scratch::new().shell(&script).succeeds(), output, "{switch}{sign}");
        }
    }
}

/// The words in the rows of a table of the compiler that end in `Idle`.
fn idle_names(path: &str, table: &str) -> Vec<String> {
    let source = fs::read_to_string(path).unwrap();
    let rows =
        source.split_once(&format!("const {table}:")).unwrap().1.split_once("];\n").unwrap().0;
    let idle = rows.split("(\"").skip(1).filter_map(|row| row.split_once("\", "));
    let idle = idle.filter(|(_, rest)| rest.trim_start_matches("Modifier::").starts_with("Idle"));
    idle.flat_map(|(names, _)| names.split(' ')).map(|name| name.replace('+', "")).collect()
}

#[test]
fn whatever_is_silently_without_effect_is_in_the_manual() {
    let tables = [
        ("src/dialect/dialects/modern.rs", "DIRECTIVES", "modern", "| Without effect", "`$"),
        ("src/dialect/dialects/pascal74.rs", "DIRECTIVES", "pascal74", "| Options", "`$"),
        ("src/dialect/dialects/rc8000.rs", "DIRECTIVES", "rc8000", "Accepted", "`"),
        ("src/dialect/dialects/svs.rs", "DIRECTIVES", "svs", "ccepted", "`$"),
        ("src/syntax/parser/modifiers.rs", "AFTER_HEADINGS", "modern", "| Without effect", "`"),
    ];
    for file in files_below("src/dialect/dialects".as_ref(), "rs") {
        let is_idle = fs::read_to_string(&file).unwrap().contains("Idle");
        assert!(!is_idle || tables.iter().any(|row| file.ends_with(row.0)), "{}", file.display());
    }
    for (path, table, page, row, before) in tables {
        let page = fs::read_to_string(format!("docs/dialects/{page}.md")).unwrap();
        let listed =
            page.lines().filter(|line| line.contains(row)).collect::<String>().to_lowercase();
        let names = idle_names(path, table);
        assert!(!names.is_empty(), "{table}");
        for name in names {
            let is_listed = |after| listed.contains(&format!("{before}{name}{after}"));
            assert!(
                ['`', ' ', '+'].into_iter().any(is_listed),
                "`{name}` of {table} is not listed"
            );
        }
    }
}

#[test]
fn a_letter_that_is_neither_obeyed_nor_idle_is_warned_of() {
    // The letters that pass in silence with `+`, and those that do with `-`.
    let silent = |dialect| match dialect {
        "modern" => ["abcdefghijklmnoqrsuvwxyz", "abcdefghijklmnopqrstuvwyz"],
        "pascal74" => ["lpt"; 2],
        "rc8000" => ["clrt"; 2],
        "svs" => ["cfgilmnpqrs", "fgilmnpqrs"],
        _ => [""; 2],
    };
    for (dialect, program) in PROGRAMS {
        for (sign, silent) in ['+', '-'].into_iter().zip(silent(dialect)) {
            let lines: String =
                ('a'..='z').map(|letter| format!("(*${letter}{sign}*)\n")).collect();
            let report = report(dialect, &program.replace('@', &lines));
            let is_silent = |letter: &char| !report.contains(&format!("`${letter}{sign}`"));
            let is_obeyed = |letter: &char| !report.contains(&format!("`{letter}{sign}`"));
            let found: String = ('a'..='z').filter(is_silent).filter(is_obeyed).collect();
            assert_eq!(found, silent, "{dialect} {sign}");
        }
    }
}

/// Declarations, and a phrase of the one message that they draw; none for silence.
const MESSAGES: &[(&str, &str)] = &[
    ("{$ifdfe unix}", "did you mean `$ifdef`?"),
    ("{$ R-}", "did you mean `$R-`?"),
    ("{$R -}", "did you mean `$R-`?"),
    ("{$ifdef dos} {$elsif true} {$endif}", "did you mean `$elseif`?"),
    ("{$ifdef dos} {$elif true} {$endif}", "did you mean `$elseif`?"),
    ("{$ifdef dos} {$anything} {$endif} {$$$$}", ""),
    ("{$rangechecks of}", "followed by `+` or `-`"),
    ("{$R-, Q-}", "obey `Q-`"),
    ("{$R- Q-}", "obey `Q-`"),
    ("{$A8,B+}", "obey `B+`"),
    ("{$R-,I more.inc}", "obey `I more.inc`"),
    ("{$R-,Q- for speed} {$A+,B-,D+,E+,F-,G+,L+,N+,O-,P-,S+,T-,X+} {$M 16384,0,655360}", ""),
    ("{$define}", "names no symbol"),
    ("{$ifopt R} {$endif}", "a switch's letter"),
    ("{$define a := text} {$if a = 1} {$endif}", "`a` is no integer"),
    ("{$define a := $10} {$if (a <> 16) or defined(b) and (b > -1)} {$error} {$endif}", ""),
    ("{$ifopt C-}{$error}{$endif} {$ifopt V+}{$error}{$endif} {$ifopt X-}{$error}{$endif}", ""),
    ("{$ifopt D+}{$error}{$endif} {$D+} {$ifopt D-}{$error}{$endif}", ""),
    ("{$if sizeof(pointer) = 8} {$endif}", "cannot evaluate"),
    ("{$dialect modern} {$dialect iso}", "read as modern Pascal"),
    ("{$mode macpas}", "the modes are"),
    ("{$modeswitch result+} {$macro off} {$goto on} {$calling register}", ""),
    ("{$modeswitch result-}", "obey `{$modeswitch result-}`"),
    ("{$macro on}", "replaces no text"),
    ("{$calling cdecl}", "obey `{$calling cdecl}`"),
    ("{$codepage cp1251}", "bytes that stand in the source"),
    ("{$linklib m, static}", "obey `static`"),
    ("{$L absent}", "no such file"),
    ("{$L p.pas}", "not an ELF object"),
    ("{$message 'mind the gap'}", "warning[W0103]: mind the gap"),
    ("{$message error 'too old'}", "error[E0116]: too old"),
    ("{$stop too old}", "error[E0116]: too old"),
    ("const day = {$I %DATE%};", "the insertion of `%DATE%`"),
    ("{$A+} type r = record b: byte; n: longint end; {$A-} q = packed record n: int64 end;", ""),
    ("{$A+} type r = record b: byte; x: double end; q = record n: int64 end;", "obey `{$A+}`"),
    ("{$push} {$Z1} {$pop} {$packrecords c} type e = (a); r = record n: int64 end;", ""),
    ("{$Z1} var e: (a, b);", "takes 4 bytes"),
    ("{$packenum 3}", "power of 2"),
    ("{$packset 1} type s = set of 0..7;", "obey `{$packset 1}`"),
    ("{$bitpacking on} type a = packed array [1..8] of boolean;", "whole bytes"),
    ("type a = bitpacked array [1..8] of boolean;", "obey `bitpacked`"),
    ("type metres = type real;", "obey `type`"),
    ("program p(n); var n: integer;", "binds it to nothing"),
    ("threadvar n: integer;", "obey `threadvar`"),
    ("procedure p(constref n: integer); begin end;", "obey `constref`"),
    ("procedure p(out a: array of ansistring); begin end;", "obey `out`"),
    ("procedure p; safecall; external;", "obey `safecall`"),
    ("type t = procedure; pascal;", "obey `pascal`"),
    ("procedure p; inline; far; deprecated 'use q'; begin end;", ""),
    ("procedure p; public; begin end;", "the directive `public`"),
    ("procedure p; alias: 'q'; begin end;", "the directive `alias`"),
    ("procedure p; [public]; begin end;", "directives in brackets"),
    ("procedure p; interrupt; begin end;", "the directive `interrupt`"),
    ("var n: integer; cvar;", "the directive `cvar`"),
    ("var n: integer; external name 'n';", "the directive `external`"),
    ("var a: comp; b: comp;", "`comp` is a `double`"),
    ("const size = sizeof(system.real48);", "`real48` is a `double`"),
    ("type currency = int64; var price: currency;", ""),
];

#[test]
fn what_is_not_obeyed_is_named_once() {
    for (declarations, phrase) in MESSAGES {
        let report = report("modern", &format!("{declarations} begin end."));
        let count = report.matches("[W0").count() + report.matches("[E0").count();
        let is_right = report.contains(phrase) && count == usize::from(!phrase.is_empty());
        assert!(is_right, "{declarations} drew:\n{report}");
    }
}

#[test]
fn a_device_that_is_not_there_is_named() {
    assert!(report("pascal72", "var f[punch]: text; begin end.").contains("obey `[punch]`"));
}

#[test]
fn a_warning_does_not_stop_the_formatter() {
    Scratch::with(&[("p.pas", "{$macro on} begin end.")]).pasc(&["fmt", "p.pas"]).succeeds();
}

#[test]
fn a_unit_brings_its_objects_and_libraries() {
    let unit = "unit roots; {$L glue} {$linklib m} interface \
                function root(x: double): double; cdecl; external; implementation end.";
    let scratch = Scratch::with(&[
        ("lib/roots.pas", unit),
        ("lib/glue.c", "double cbrt(double); double root(double x) { return cbrt(x); }"),
        ("p.pas", "uses roots; {$L lib/glue.o} begin write(root(8):0:0) end."),
        ("q.pas", "uses roots; begin write(root(27):0:0) end."),
    ]);
    let script = "cc -c lib/glue.c -o lib/glue.o; run() { pasc run -Werror -I lib \"$@\"; }
                  run p.pas; run q.pas; run q.pas lib/glue.c
                  pasc build -c lib/roots.pas -o lib/roots.o; rm lib/roots.pas; run q.pas";
    assert_eq!(scratch.shell(script).succeeds(), "2333");
}

#[test]
fn a_compiled_interface_keeps_what_pop_restored() {
    let unit =
        "unit u; interface {$push}{$H+} var a: string; {$pop} b: string; implementation end.";
    let program = "uses u; begin write(sizeof(a), #32, sizeof(b)) end.";
    let scratch = Scratch::with(&[("u.pas", unit), ("p.pas", program)]);
    assert_eq!(scratch.shell("pasc build -c u.pas; rm u.pas; pasc run p.pas").succeeds(), "8 256");
}
