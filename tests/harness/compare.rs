//! Holds what happened against what a test expects, and words the difference.

use crate::case::Section;
use crate::support::Outcome;

fn text(bytes: &[u8]) -> String {
    String::from_utf8_lossy(&bytes[..bytes.len().min(4000)]).into_owned()
}

fn lines(bytes: &[u8]) -> Vec<&[u8]> {
    bytes.split_inclusive(|&byte| byte == b'\n').collect()
}

pub fn status(expected: i32, outcome: &Outcome) -> Result<(), String> {
    if outcome.status == expected {
        return Ok(());
    }
    let (actual, stdout, stderr) = (outcome.status, text(&outcome.stdout), text(&outcome.stderr));
    Err(format!("exit status {actual}, not {expected}\n{stdout}{stderr}"))
}

pub fn section(section: &Section, actual: &[u8]) -> Result<(), String> {
    if !section.contains {
        return exactly(&section.name, &section.body, actual);
    }
    let whole = String::from_utf8_lossy(actual);
    let mut rest = &*whole;
    for phrase in String::from_utf8_lossy(&section.body).lines() {
        let missing = || format!("{} lacks `{phrase}`:\n{}", section.name, text(actual));
        rest = rest.split_once(phrase).ok_or_else(missing)?.1;
    }
    Ok(())
}

pub fn exactly(name: &str, expected: &[u8], actual: &[u8]) -> Result<(), String> {
    if expected == actual {
        return Ok(());
    }
    let (expected, actual) = (lines(expected), lines(actual));
    let show = |line: Option<&&[u8]>| match line {
        Some(line) => format!("`{}`", line.escape_ascii()),
        None => "nothing".to_owned(),
    };
    let mut report = format!("{name} differs");
    let numbers = 0..expected.len().max(actual.len());
    for index in numbers.filter(|&index| expected.get(index) != actual.get(index)).take(8) {
        let (expected, actual) = (show(expected.get(index)), show(actual.get(index)));
        report += &format!("\nline {}:\n  expected {expected}\n  found    {actual}", index + 1);
    }
    Err(report)
}

/// Matches lines `LINE: phrase` one to one with the errors of a report in the short format.
pub fn errors(expected: &[u8], report: &[u8]) -> Result<(), String> {
    let (expected, report) = (String::from_utf8_lossy(expected), String::from_utf8_lossy(report));
    let wanted: Vec<&str> = expected.lines().filter(|line| !line.is_empty()).collect();
    let is_error = |line: &&str| line.starts_with("error") || line.contains(": error");
    let found: Vec<&str> = report.lines().filter(is_error).collect();
    let fits = |(wanted, found): (&&str, &&str)| {
        let (line, phrase) = wanted.split_once(':').unwrap_or((wanted, ""));
        found.split(':').nth(1) == Some(line) && found.contains(phrase.trim())
    };
    if wanted.len() == found.len() && wanted.iter().zip(&found).all(fits) {
        return Ok(());
    }
    Err(format!("expected these errors:\n{expected}found:\n{report}"))
}
