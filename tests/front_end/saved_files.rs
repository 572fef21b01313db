//! A source gives the same program however it was saved.

use crate::support::Scratch;

const CLEAN: &str =
    "program saved;\n{ año }\nvar n: integer; // count\nbegin\n  n := 6;\n  write(n * 7)\nend.\n";

fn utf16(text: &str, unit: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit).collect()
}

/// `text` as editors and old systems write it.
pub fn variants(text: &str) -> Vec<(&'static str, Vec<u8>)> {
    let marked = format!("\u{feff}{text}");
    vec![
        ("plain", text.into()),
        ("byte-order mark", marked.clone().into()),
        ("UTF-16LE", utf16(&marked, u16::to_le_bytes)),
        ("UTF-16BE", utf16(&marked, u16::to_be_bytes)),
        ("unmarked UTF-16LE", utf16(text, u16::to_le_bytes)),
        ("Latin-1", text.chars().map(|character| character as u8).collect()),
        ("CRLF", text.replace('\n', "\r\n").into()),
        ("CR", text.replace('\n', "\r").into()),
        ("no-break spaces", text.replace(' ', "\u{a0}").into()),
        ("form feeds", text.replace(";\n", ";\x0c\n").into()),
        ("tabs", text.replace(' ', "\t").into()),
        ("Ctrl-Z", format!("{text}\x1a\x1aleft over '").into()),
        ("NUL padding", format!("{text}{}", "\0".repeat(300)).into()),
        ("no last line end", text.trim_end().into()),
    ]
}

#[test]
fn every_variant_is_the_same_program() {
    let scratch = Scratch::new();
    for (variant, bytes) in variants(CLEAN) {
        scratch.write("MY PROG.PAS", bytes);
        assert_eq!(scratch.pasc(&["run", "-O0", "MY PROG.PAS"]).succeeds(), "42", "{variant}");
    }
}

#[test]
fn the_standard_allows_padding_after_the_program() {
    let scratch = Scratch::new();
    for (_, bytes) in variants("program p;\nbegin\nend.\n{ done }\n") {
        scratch.write("p.pas", bytes);
        scratch.pasc(&["check", "--dialect", "iso", "p.pas"]).succeeds();
    }
}

#[test]
fn every_variant_has_its_caret_in_the_same_column() {
    let scratch = Scratch::new();
    for (variant, bytes) in variants("begin\n  write('año', ?)\nend.\n") {
        scratch.write("p.pas", bytes);
        let report = scratch.pasc(&["check", "p.pas"]).exits(1);
        let column = |sign| {
            let line = report.lines().rfind(|line| line.contains('|') && line.contains(sign));
            line.and_then(|line| line.chars().position(|found| found == sign))
        };
        assert!(report.contains("p.pas:2:16"), "{variant}: {report}");
        assert_eq!(column('^'), column('?'), "{variant}: {report}");
    }
}

#[test]
fn the_bytes_of_an_eight_bit_string_come_out_as_they_went_in() {
    let high: Vec<u8> = (128..=255).collect();
    let scratch = Scratch::new();
    scratch.write(
        "u.pas",
        [b"unit u; interface const s = '", &high[..], b"'; implementation end."].concat(),
    );
    scratch.write("p.pas", [b"uses u; begin write(s, '", &high[..], b"') end."].concat());
    let outcome = scratch.shell("pasc build -c u.pas; rm u.pas; pasc run p.pas");
    assert_eq!(outcome.stdout, high.repeat(2));
}

#[test]
fn typographic_quotes_are_named() {
    for string in ["‘hi’", "“hi”", "'hi’", "´hi´"] {
        let scratch = Scratch::with(&[("p.pas", &format!("begin\n  write({string})\nend."))]);
        let report = scratch.pasc(&["check", "p.pas"]).exits(1);
        assert!(report.contains("typographic quote"), "{report}");
        assert_eq!(report.matches("error[").count(), 1, "{report}");
    }
}

#[test]
fn card_sequence_numbers_are_noticed_and_can_be_ignored() {
    let lines = CLEAN.lines().zip(1..);
    let deck: String =
        lines.map(|(line, card)| format!("{line:72}SAV{:05}\n", 10 * card)).collect();
    let scratch = Scratch::with(&[("p.pas", &deck)]);
    let report = scratch.pasc(&["check", "p.pas"]).exits(1);
    assert!(report.contains("--columns 72") && report.matches("error[").count() == 1, "{report}");
    assert_eq!(scratch.pasc(&["run", "--columns", "72", "p.pas"]).succeeds(), "42");
}
