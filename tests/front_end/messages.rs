//! The three formats of a diagnostic, and colour.

use serde_json::{Value, json};

use crate::support::Scratch;

const TWICE: &str = "var a: integer;\n    a: real;\nbegin end.\n";

fn report(flags: &[&str]) -> String {
    let scratch = Scratch::with(&[("p.pas", TWICE)]);
    scratch.pasc(&[&["check", "p.pas", "-W", "off"], flags].concat()).exits(1)
}

#[test]
fn short_is_one_line_that_editors_know() {
    let report = report(&["--message-format", "short"]);
    assert!(report.starts_with("p.pas:2:5: error: ") && report.ends_with(" [E0202]\n"), "{report}");
    assert_eq!(report.lines().count(), 1);
}

#[test]
fn json_holds_both_places() {
    let error: Value = serde_json::from_str(&report(&["--message-format", "json"])).unwrap();
    assert_eq!((&error["severity"], &error["code"]), (&json!("error"), &json!("E0202")));
    let place = |at: &Value| json!([at["file"], at["line"], at["column"], at["end_column"]]);
    assert_eq!(place(&error["place"]), json!(["p.pas", 2, 5, 6]));
    assert_eq!(place(&error["related"][0]), json!(["p.pas", 1, 5, 6]));
}

#[test]
fn colour_comes_only_when_asked_for() {
    assert!(report(&["--color", "always"]).contains('\x1b'));
    assert!(!report(&[]).contains('\x1b'));
}

#[test]
fn a_very_long_line_is_cut_around_the_mistake() {
    let text = format!("begin write({}1 +* {}1) end.", "1 + ".repeat(5000), "1 + ".repeat(5000));
    let report = Scratch::with(&[("p.pas", &text)]).pasc(&["check", "p.pas"]).exits(1);
    assert!(report.contains("p.pas:1:20016") && report.contains("1 +* 1"), "{report}");
    assert!(report.len() < 600, "{report}");
}

#[test]
fn control_characters_of_a_source_do_not_reach_the_terminal() {
    let scratch = Scratch::with(&[("p.pas", "begin {$error \x1b[2J} end.")]);
    for format in ["human", "short", "json"] {
        let report = scratch.pasc(&["check", "p.pas", "--message-format", format]).exits(1);
        assert!(!report.contains('\x1b'), "{format}");
    }
}

#[test]
fn a_list_that_nests_counts_as_nesting() {
    let programs = |count: usize| {
        let each = |item: fn(usize) -> String| (0..count).map(item).collect::<String>();
        [
            format!(
                "var r: record a: byte end; begin with {}r do a := 1 end.",
                "r, ".repeat(count)
            ),
            format!(
                "procedure p(var a: array [{}l..h: byte] of byte); begin end; begin end.",
                each(|n| format!("l{n}..h{n}: byte; "))
            ),
            format!(
                "var a0: byte; {} begin end.",
                each(|n| format!("a{}: byte absolute a{n}; ", n + 1))
            ),
            format!("uses {}math; begin end.", "math, ".repeat(count)),
        ]
    };
    let check = |text: &str| Scratch::with(&[("p.pas", text)]).pasc(&["check", "p.pas", "-Woff"]);
    for (short, long) in programs(300).iter().zip(programs(20_000)) {
        check(short).succeeds();
        let report = check(&long).exits(1);
        assert!(report.contains("1000 levels") && report.matches("error").count() == 1, "{report}");
    }
}

#[test]
fn a_cause_is_not_cut_off_by_what_follows_from_it() {
    let uses: String = (0..60).map(|n| format!("v{n}: t{n};\n")).collect();
    let unit = |text| format!("unit u; interface {text} implementation end.");
    // What precedes the sixty faulty variables, the other file, the cause, and the count of errors.
    for (opening, other, cause, count) in [
        ("uses u;", unit("{$I nothere}"), "cannot include", 1),
        ("uses u;", unit("type t = class end;"), "objects and classes", 1),
        ("uses u;", unit("typ t0 = byte;"), "found `typ`", 1),
        ("uses u;", unit("{$ifdef x}"), "no `$endif`", 1),
        ("uses u;", unit("var n: bite;"), "`bite`", 50),
        ("{$I u.pas}", "{$error the types are missing}".to_owned(), "the types are missing", 50),
    ] {
        let program = format!("{opening}\nvar {uses} begin end.");
        let scratch = Scratch::with(&[("p.pas", &program), ("u.pas", &other)]);
        let report = scratch.pasc(&["check", "p.pas", "--message-format", "short"]).exits(1);
        let first = report.lines().next().unwrap();
        assert!(first.starts_with("u.pas:") && first.contains(cause), "{report}");
        assert_eq!(report.matches(": error: ").count(), count, "{report}");
    }
}
