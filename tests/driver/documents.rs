//! Runs the examples in the README and the manual. `docs/testing.md` says how they are marked.

use std::fs;
use std::path::Path;

use crate::support::{Scratch, files_below};

#[test]
fn every_example_does_what_its_page_says() {
    let pages = files_below("docs".as_ref(), "md").into_iter().chain(["README.md".into()]);
    let faults: Vec<String> = pages.flat_map(|page| faults_in(&page)).collect();
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

fn faults_in(page: &Path) -> Vec<String> {
    let text = fs::read_to_string(page).unwrap();
    let scratch = Scratch::new();
    let examples = Scratch::copy_of("examples");
    std::os::unix::fs::symlink(examples.path(""), scratch.path("examples")).unwrap();
    let mut faults = Vec::new();
    for block in text.split("\n```").skip(1).step_by(2) {
        let (heading, body) = block.split_once('\n').unwrap_or((block, ""));
        match heading.split_whitespace().collect::<Vec<_>>()[..] {
            [_, "file", name] => scratch.write(name, format!("{body}\n")),
            ["console"] => {
                let actual = transcript(&scratch, body);
                if !matches(&lines(body), &lines(&actual)) {
                    faults
                        .push(format!("{} says:\n{body}\nbut it goes:\n{actual}", page.display()));
                }
            }
            _ => {}
        }
    }
    faults
}

/// Runs the commands of a session, and shows each with its output as a terminal would.
fn transcript(scratch: &Scratch, session: &str) -> String {
    let mut script = "set +e; exec 2>&1\n".to_owned();
    for command in session.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let quoted = command.replace('\'', r"'\''");
        script += &format!("last=$?; printf '$ %s\\n' '{quoted}'; (exit $last)\n{command}\n");
    }
    String::from_utf8_lossy(&scratch.shell(&script).stdout).into_owned()
}

fn lines(text: &str) -> Vec<&str> {
    text.lines().map(str::trim_end).filter(|line| !line.is_empty()).collect()
}

/// A line of three dots stands for any lines.
fn matches(expected: &[&str], actual: &[&str]) -> bool {
    match expected {
        [] => actual.is_empty(),
        ["...", rest @ ..] => (0..=actual.len()).any(|skipped| matches(rest, &actual[skipped..])),
        [line, rest @ ..] => actual.first() == Some(line) && matches(rest, &actual[1..]),
    }
}

fn run_example(arguments: &str, input: &str) -> String {
    Scratch::copy_of("examples")
        .shell(&format!("printf '{input}' | pasc run {arguments}"))
        .succeeds()
}

#[test]
fn primes() {
    let output = run_example("--dialect iso primes.pas", "");
    assert!(output.starts_with("2 3 5 7 11 "));
    assert!(output.ends_with(" 89 97 ...\n664579 primes below 10000000\n"));
}

#[test]
fn calculator() {
    let input = r"1 + 2 * (3 - -4.5)\n(1\n1 / 0\n2 2\n\n10 / 4 - 1";
    assert_eq!(
        run_example("--dialect iso --checks full calculator.pas", input),
        "16.0000\na parenthesis is not closed\ndivision by zero\nan operator is missing\n\
         a number is missing\n1.5000\n"
    );
}

#[test]
fn wordcount() {
    let output = run_example("wordcount.pas", r"To be, or not\nto BE");
    assert_eq!(output, "    2 be\n    1 not\n    1 or\n    2 to\n");
}
