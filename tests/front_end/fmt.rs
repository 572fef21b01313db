//! `pasc fmt`.

use std::fs;

use crate::explain::matches_snapshot;
use crate::samples::correct_programs;
use crate::saved_files::variants;
use crate::support::{Scratch, files_below, finish, pasc};

const MESSY: &str = "program p;var n:integer;begin n:=1;if n>0 then begin write(n:2)end end.";
const TIDY: &str = "program p;\n\nvar\n  n: integer;\n\nbegin\n  n := 1;\n  if n > 0 then\n  begin\n    \
                    write(n:2)\n  end\nend.\n";

fn piped(flags: &[&str], text: &str) -> String {
    finish(Scratch::new().command(pasc()).arg("fmt").args(flags), text.as_bytes()).succeeds()
}

#[test]
fn layouts_match_their_snapshots() {
    for path in files_below("tests/front_end/messy".as_ref(), "pas") {
        let formatted = piped(&[], &fs::read_to_string(&path).unwrap());
        assert!(matches_snapshot(path.file_name().unwrap().to_str().unwrap(), &formatted));
        assert_eq!(piped(&[], &formatted), formatted);
    }
}

#[test]
fn every_test_program_keeps_its_text_and_then_stays_as_it_is() {
    for sample in correct_programs() {
        let scratch = sample.folder(&sample.text);
        scratch.pasc(&["fmt", "sample.pas", "--dialect", &sample.dialect]).succeeds();
        let formatted = String::from_utf8(scratch.read("sample.pas")).unwrap();
        let visible = |text: &str| text.replace(char::is_whitespace, "");
        assert_eq!(visible(&formatted), visible(&sample.text), "{}", sample.name);
        scratch.pasc(&["fmt", "sample.pas", "--dialect", &sample.dialect, "--check"]).succeeds();
    }
}

#[test]
fn check_shows_the_change_and_writes_nothing() {
    let scratch = Scratch::with(&[("messy.pas", MESSY), ("tidy.pas", TIDY)]);
    let outcome = scratch.pasc(&["fmt", "--check", "tidy.pas", "messy.pas"]);
    outcome.exits(1);
    let shown = String::from_utf8(outcome.stdout).unwrap();
    assert!(shown.starts_with("--- messy.pas\n") && shown.contains("\n+  n := 1;\n"), "{shown}");
    assert_eq!(scratch.read("messy.pas"), MESSY.as_bytes());
}

#[test]
fn a_file_that_does_not_parse_is_left_and_the_others_are_done() {
    let scratch = Scratch::with(&[("bad.pas", "begin x:= end."), ("messy.pas", MESSY)]);
    let outcome = scratch.pasc(&["fmt", "bad.pas", "absent.pas", "messy.pas"]);
    outcome.exits_saying(1, &["bad.pas:1:11", "cannot read `absent.pas`"]);
    assert_eq!(scratch.read("bad.pas"), b"begin x:= end.");
    assert_eq!(scratch.read("messy.pas"), TIDY.as_bytes());
}

#[test]
fn encoding_and_line_ends_are_kept() {
    let scratch = Scratch::new();
    let [messy, tidy] = [MESSY, TIDY].map(|text| variants(&format!("{{ año }}\n{text}")));
    for ((variant, messy), (_, tidy)) in messy.into_iter().zip(tidy).take(8) {
        scratch.write("p.pas", messy);
        scratch.pasc(&["fmt", "p.pas"]).succeeds();
        assert_eq!(scratch.read("p.pas"), tidy, "{variant}");
    }
}

#[test]
fn a_file_that_cannot_be_written_back_exactly_is_left() {
    let scratch = Scratch::new();
    let mut bytes = variants(MESSY).swap_remove(2).1;
    bytes.push(b' ');
    scratch.write("p.pas", &bytes);
    assert!(matches_snapshot("E0790.txt", &scratch.pasc(&["fmt", "p.pas"]).exits(1)));
    assert_eq!(scratch.read("p.pas"), bytes);
}

#[test]
fn includes_are_read_and_not_changed() {
    let program = "{$I d.inc} begin\nif n>0 then {$I s.inc} else n:=2 end.";
    let scratch = Scratch::with(&[("p.pas", program), ("d.inc", "var n:byte;"), ("s.inc", "n:=1")]);
    scratch.pasc(&["fmt", "p.pas"]).succeeds();
    let expected = "{$I d.inc} begin\n  if n > 0 then {$I s.inc}\n  else n := 2\nend.\n";
    assert_eq!(String::from_utf8(scratch.read("p.pas")).unwrap(), expected);
    assert_eq!(scratch.read("d.inc"), b"var n:byte;");
}

#[test]
fn letter_case_spares_strings_comments_and_link_names() {
    let text = "Procedure XOpen; External; Begin {Go} XOpen; Write('Hi') End.";
    assert_eq!(
        piped(&["--keywords", "upper", "--identifiers", "lower", "--keep-layout"], text),
        "PROCEDURE XOpen; EXTERNAL; BEGIN {Go} XOpen; write('Hi') END."
    );
}

#[test]
fn indentation_and_width_can_be_chosen() {
    assert_eq!(piped(&["--indent", "4"], MESSY), TIDY.replace("  ", "    "));
    assert_eq!(piped(&["--indent", "0"], MESSY), TIDY.replace("  ", ""));
    assert_eq!(
        piped(&["--width", "30"], "begin write(1000000, 2000000, 3000000, 4000000) end."),
        "begin\n  write(1000000, 2000000,\n        3000000, 4000000)\nend.\n"
    );
}

#[test]
fn a_listing_has_numbers_and_marks() {
    let listing = piped(&["--lines", "--marks"], MESSY);
    let body = "    6  begin\n    7  ! n := 1;\n    8  ! if n > 0 then\n    9  ! begin\n   \
                10  ! ! write(n:2)\n   11  ! end\n   12  end.\n";
    assert!(listing.ends_with(body), "{listing}");
}
