//! Both examples of every code are what they claim, and each diagnostic has a snapshot.

use std::fs;

use crate::support::Scratch;

/// The codes that no source file alone can draw. Tests of units, linking and `fmt` do.
const WITHOUT_EXAMPLES: [&str; 7] = ["E0701", "E0705", "E0707", "E0711", "E0712", "E0750", "E0790"];

/// Compares `actual` with a file in `snapshots/`, which `PASC_BLESS=1` rewrites.
pub fn matches_snapshot(name: &str, actual: &str) -> bool {
    let path = format!("tests/front_end/snapshots/{name}");
    if std::env::var_os("PASC_BLESS").is_some() {
        fs::write(&path, actual).unwrap();
    }
    let matches = fs::read_to_string(&path).is_ok_and(|expected| expected == actual);
    if !matches {
        println!("{path} differs from:\n{actual}");
    }
    matches
}

/// The indented blocks of an explanation, each with the line that announces it.
fn blocks(explanation: &str) -> Vec<(&str, String)> {
    let mut blocks: Vec<(&str, String)> = Vec::new();
    for line in explanation.lines() {
        let announces = ["Given ", "Wrong", "Right"].iter().any(|word| line.starts_with(word));
        match (line.strip_suffix(':'), blocks.last_mut()) {
            (Some(heading), _) if announces => blocks.push((heading, String::new())),
            (_, Some((_, text))) if !(text.is_empty() && line.is_empty()) => {
                text.extend([line.get(4..).unwrap_or(""), "\n"]);
            }
            _ => {}
        }
    }
    blocks
}

/// What the wrong example draws, if the code has examples.
fn try_examples(code: &str) -> Option<String> {
    let scratch = Scratch::new();
    let explanation = scratch.pasc(&["explain", code]).succeeds();
    let (mut drawn, mut mended) = (None, false);
    for (heading, text) in blocks(&explanation) {
        let text = format!("{}\n", text.trim_end());
        if let Some(name) = heading.strip_prefix("Given ") {
            scratch.write(name, text);
            continue;
        }
        scratch.write("example.pas", text);
        let mut arguments =
            vec![if &code[1..3] == "07" { "build" } else { "check" }, "example.pas"];
        arguments.extend(heading.split('`').nth(1).unwrap_or("").split_whitespace());
        let outcome = scratch.pasc(&arguments);
        let report = String::from_utf8_lossy(&outcome.stderr).into_owned();
        if heading.starts_with("Wrong") {
            let fails = outcome.status == i32::from(code.starts_with('E'));
            drawn = Some(report).filter(|report| fails && report.contains(&format!("[{code}]")));
        } else {
            print!("{report}");
            mended = outcome.status == 0 && report.is_empty();
        }
    }
    drawn.filter(|_| mended)
}

#[test]
fn every_code_has_a_wrong_and_a_right_example() {
    let list = Scratch::new().pasc(&["explain"]).succeeds();
    let mut faulty = Vec::new();
    for code in list.lines().map(|line| &line[..5]).filter(|code| !WITHOUT_EXAMPLES.contains(code))
    {
        if !try_examples(code).is_some_and(|drawn| matches_snapshot(&format!("{code}.txt"), &drawn))
        {
            faulty.push(code);
        }
    }
    assert_eq!(faulty, [""; 0]);
}

#[test]
fn every_code_is_explained() {
    let list = Scratch::new().pasc(&["explain"]).succeeds();
    for path in crate::support::files_below("src".as_ref(), "rs") {
        let text = fs::read_to_string(&path).unwrap();
        let declared =
            text.lines().filter_map(|line| line.strip_suffix("\",")?.split_once(" = \""));
        for (_, code) in
            declared.filter(|(_, code)| code.starts_with("E0") || code.starts_with("W0"))
        {
            assert!(list.contains(code), "{code} of {path:?} has no explanation");
        }
    }
}
