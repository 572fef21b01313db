//! Commands, options and exit statuses.

use crate::HELLO;
use crate::support::{Scratch, finish, pasc};

const UNUSED: &str = "program p; var idle: integer; begin end.";

fn hello() -> Scratch {
    Scratch::with(&[("hello.pas", HELLO)])
}

#[test]
fn build_writes_the_stem_here_and_needs_no_other_tool() {
    let scratch = Scratch::with(&[("deep/My Hello.PAS", HELLO)]);
    let mut build = scratch.command(pasc());
    build.env("PATH", "").env("CC", "false").args(["build", "deep/My Hello.PAS"]);
    assert_eq!(finish(&mut build, b"").exits(0), "");
    assert_eq!(scratch.shell("'./My Hello'").succeeds(), "hello\n");
}

#[test]
fn run_passes_on_arguments_streams_and_status() {
    let program = "var n: integer; begin read(n); write(paramstr(1), paramstr(2)); halt(n) end.";
    let scratch = Scratch::with(&[("p.pas", program)]);
    let ran = scratch.shell("echo 9 | pasc run p.pas -- -o 'a b'");
    assert_eq!((ran.status, &ran.stdout[..]), (9, &b"-oa b"[..]));
    assert_eq!(scratch.names(), ["p.pas"]);
}

#[test]
fn wrong_usage_exits_2_and_faulty_input_1() {
    let scratch = hello();
    for usage in [
        "",
        "build",
        "build -O7 hello.pas",
        "build --dialect turbo hello.pas",
        "build --emit movie hello.pas",
        "build -c hello.pas glue.c",
        "build -c hello.pas other.pas -o both.o",
        "build hello.pas --emit ir=same,asm=same",
        "check hello.pas --allow E0201",
        "explain E9999",
    ] {
        scratch.pasc(&usage.split_whitespace().collect::<Vec<_>>()).exits(2);
    }
    scratch.pasc(&["build", "absent.pas"]).exits_saying(1, &["`absent.pas`: no such file"]);
    scratch.pasc(&["check", "."]).exits_saying(1, &["is a directory"]);
    scratch.shell("pasc build hello.pas; pasc check hello").exits_saying(1, &["machine code"]);
}

#[test]
fn each_stage_can_be_seen() {
    let scratch =
        Scratch::with(&[("p.pas", "procedure greet; begin write(1) end; begin greet end.")]);
    for stage in ["ast", "ir", "clif", "asm", "listing"] {
        let text = scratch.pasc(&["build", "-O0", "p.pas", "--emit", stage]).succeeds();
        assert!(text.contains("greet"), "{stage}:\n{text}");
    }
    assert_eq!(scratch.names(), ["p.pas"]);
    scratch.pasc(&["build", "p.pas", "--emit", "ir,asm=p.s", "-o", "p.ir"]).succeeds();
    assert_eq!(scratch.names(), ["p.ir", "p.pas", "p.s"]);
}

#[test]
fn check_takes_many_programs_and_makes_nothing() {
    let scratch =
        Scratch::with(&[("a.pas", HELLO), ("b.pas", "begin x end."), ("c.pas", "begin y end.")]);
    let report =
        scratch.pasc(&["check", "a.pas", "b.pas", "c.pas", "--message-format", "short"]).exits(1);
    let places: Vec<_> =
        report.lines().map(|line| line.split(": error: ").next().unwrap()).collect();
    assert_eq!(places, ["b.pas:1:7", "c.pas:1:7"]);
    assert_eq!(scratch.names().len(), 3);
}

#[test]
fn warnings_can_be_hidden_or_made_errors() {
    let scratch = Scratch::with(&[("p.pas", UNUSED)]);
    let check = |flags: &[&str]| scratch.pasc(&[&["check", "p.pas"], flags].concat());
    let shown = check(&[]).exits(0);
    let code = shown.strip_prefix("warning[").and_then(|rest| rest.get(..5)).unwrap();
    assert_eq!(check(&["--warnings", "off"]).exits(0), "");
    assert_eq!(check(&["-Werror", "--allow", code]).exits(0), "");
    scratch.pasc(&["build", "p.pas", "-Werror"]).exits_saying(1, &["error[W", "idle"]);
    assert_eq!(scratch.names(), ["p.pas"]);
}

#[test]
fn colour_is_only_for_those_who_want_it() {
    let scratch = Scratch::with(&[("p.pas", UNUSED)]);
    assert!(!scratch.pasc(&["check", "p.pas"]).exits(0).contains('\x1b'));
    assert!(scratch.pasc(&["check", "p.pas", "--color", "always"]).exits(0).contains('\x1b'));
}

#[test]
fn a_failure_ends_by_naming_the_dialect_that_passes() {
    let program = "program p(output); var a: integer; value a = 3; begin writeln(a) end.";
    let scratch = Scratch::with(&[("p.pas", program)]);
    let report = scratch.pasc(&["build", "p.pas"]).exits(1);
    assert!(report.ends_with("note: this compiles with `--dialect rc8000`\n"), "{report}");
    let report = scratch.pasc(&["check", "p.pas", "--message-format", "json"]).exits(1);
    let objects: Vec<serde_json::Value> =
        report.lines().map(|line| line.parse().unwrap()).collect();
    assert_eq!(objects[0]["place"]["file"], "p.pas");
    assert_eq!(objects.last().unwrap()["severity"], "note");
}

#[test]
fn a_directive_chooses_the_dialect() {
    let program = "{$dialect iso} program p(output); begin writeln((-7) mod 3, true) end.";
    let scratch = Scratch::with(&[("p.pas", program)]);
    assert_eq!(scratch.pasc(&["run", "p.pas"]).succeeds(), "          2 true\n");
}

#[test]
fn includes_are_found_on_the_search_path_in_any_letter_case() {
    let scratch = Scratch::with(&[
        ("p.pas", "{$I Parts\\first} begin {$ifdef loud} write(a + b) {$endif} end."),
        ("inc/PARTS/FIRST.INC", "const a = 1; {$I second.pas}"),
        ("inc/PARTS/second.pas", "b = 2;"),
    ]);
    assert_eq!(scratch.pasc(&["run", "p.pas", "-I", "inc", "-D", "LOUD"]).succeeds(), "3");
}

#[test]
fn pasc_describes_itself() {
    let scratch = Scratch::new();
    for (command, phrase) in [
        ("--version", env!("CARGO_PKG_VERSION")),
        ("--help", "Examples:"),
        ("explain", "E0703  a unit cannot be found"),
        ("explain e0703", "uses limits;"),
        ("dialects", "rc8000"),
        ("completions zsh", "--dialect"),
        ("man", ".SH \"PASC BUILD\""),
    ] {
        assert!(scratch.shell(&format!("pasc {command}")).succeeds().contains(phrase), "{command}");
    }
    scratch.shell("pasc completions bash | bash -n").succeeds();
}

#[test]
fn make_follows_a_depfile_whatever_the_paths_hold() {
    for folder in ["a;b", "a=b", "a%b", "a|b", "a:b $c#", "a\\#b", "a\\%b", "a\tb\n", "~", "=%;"] {
        let include = format!("{folder}/k.inc");
        let scratch = Scratch::with(&[
            ("m.pas", "{$I k.inc} begin writeln(k) end."),
            (&include, "const k = 1;"),
            ("Makefile", "m:\n\t@echo REBUILD\ninclude m.d\n"),
        ]);
        scratch.pasc(&["build", "-O0", "m.pas", "-I", folder, "--emit", "depfile"]).succeeds();
        assert_eq!(scratch.shell("make -s m").succeeds(), "", "{folder}");
        let aged = "touch -d '-2 min' m.pas; touch -d '-1 min' m; make -s m; touch m";
        assert_eq!(scratch.shell(aged).succeeds(), "REBUILD\n", "{folder}");
        scratch.remove(&include);
        assert_eq!(scratch.shell("make -s m").succeeds(), "REBUILD\n", "{folder}");
    }
}

#[test]
fn make_finds_the_rule_of_an_output_with_an_odd_name() {
    let scratch = Scratch::with(&[("m.pas", "begin end.")]);
    for output in ["a=b", "a%b", "a;b"] {
        scratch.pasc(&["build", "-O0", "m.pas", "-o", output, "--emit", "depfile=m.d"]).succeeds();
        let rules = scratch.shell("make -pq -f m.d || true").succeeds();
        assert!(rules.contains(&format!("\n{output}: m.pas\n")), "{output}");
    }
}

#[test]
fn run_starts_a_program_as_the_shell_does() {
    let scratch = Scratch::with(&[
        ("yes.pas", "begin while true do writeln('y') end."),
        ("echo.pas", "uses sysutils; begin writeln(paramstr(1), getenvironmentvariable('V')) end."),
        ("deep.pas", "procedure p; begin p; write(1) end; begin p end."),
        ("ask.pas", "var n: integer; begin read(n) end."),
    ]);
    for (name, situation) in [
        ("yes", "{ @; echo $? >&3; } 3>&2 | true"),
        ("yes", "trap '' PIPE; { @; echo $? >&3; } 3>&2 | true"),
        ("echo", "@ >&-; echo $?"),
        ("ask", "@ <&- 2>&-; echo $?"),
        ("echo", "(ulimit -f 0; V=value @ word; echo $?) | cat"),
        ("echo", "(ulimit -f 100000; V=value @ word; echo $?) | cat"),
        ("yes", "(ulimit -f 8; @ > out; echo $?) 2>/dev/null | cat; wc -c < out"),
        ("deep", "(ulimit -f 8; @ 2>&1 | head -1) | cat"),
    ] {
        scratch.pasc(&["build", "-O0", &format!("{name}.pas")]).succeeds();
        let [built, run] =
            [format!("./{name}"), format!("pasc run -O0 {name}.pas --")].map(|start| {
                let outcome = scratch.shell(&format!("set +e; {}", situation.replace('@', &start)));
                (outcome.succeeds(), outcome.exits(0))
            });
        assert_eq!(run, built, "{situation}");
    }
    scratch.write("wrong.pas", "begin x end.");
    let report = scratch.shell("(set +e; ulimit -f 0; pasc run wrong.pas; echo $?) 2>&1 | cat");
    assert!(report.succeeds().ends_with("\n1\n"));
}

#[test]
fn a_program_knows_its_full_path_however_it_is_started() {
    let scratch = Scratch::with(&[("me.pas", "begin writeln(paramstr(0)) end.")]);
    let path = scratch.shell("echo $(pwd -P)/me").succeeds();
    for command in
        ["pasc run me.pas", "(ulimit -f 0; pasc run me.pas) | cat", "pasc build me.pas; ./me"]
    {
        assert_eq!(scratch.shell(command).succeeds(), path, "{command}");
    }
}

#[test]
fn many_warnings_of_one_kind_do_not_hide_another() {
    let unused: String = (0..60).map(|number| format!("var idle{number}: integer;\n")).collect();
    let scratch = Scratch::with(&[("p.pas", &format!("{unused}begin {{$rangecheks on}} end."))]);
    scratch.pasc(&["check", "p.pas"]).exits_saying(0, &["idle49", "`$rangecheks`"]);
}
