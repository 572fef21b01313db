//! Building and running the program with each compiler, and comparing what a call gave.

use std::fmt;

use crate::program::{END_OF_CALL, Program};
use crate::support::{Scratch, finish};

/// The status with which a report ends a program of pasc's.
const REPORTED: i32 = 70;

pub enum CallResult {
    Text(String),
    Stop { status: i32, report: String },
}

impl CallResult {
    pub fn is_stop(&self) -> bool {
        matches!(self, Self::Stop { .. })
    }

    /// Whether pasc's result is as good as Free Pascal's.
    pub fn agrees_with(&self, expected: &Self, is_approximate: bool) -> bool {
        match (self, expected) {
            (Self::Text(actual), Self::Text(expected)) if is_approximate => {
                let [actual, expected] =
                    [actual, expected].map(|text| text.split_whitespace().collect::<Vec<_>>());
                actual.len() == expected.len()
                    && std::iter::zip(actual, expected).all(|(it, other)| is_near(it, other))
            }
            (Self::Text(actual), Self::Text(expected)) => actual == expected,
            (Self::Stop { status: REPORTED, report }, Self::Stop { .. }) => !report.is_empty(),
            (Self::Stop { status, .. }, Self::Stop { status: expected, .. }) => status == expected,
            _ => false,
        }
    }
}

/// Whether two words are the same, or are reals of one type that differ only as a double may from an
/// extended: in the last digits, or by being beyond a double's range.
fn is_near(actual: &str, expected: &str) -> bool {
    let (Ok(first), Ok(second)) = (actual.parse::<f64>(), expected.parse::<f64>()) else {
        return actual == expected;
    };
    let tolerance = match expected.split_once('E') {
        _ if first.is_infinite() => return first == second,
        Some((_, exponent)) if exponent.len() == "+00".len() => 3e-7,
        Some(_) => 4e-15,
        None => return actual == expected,
    };
    let digits = |word: &str| word.trim_start_matches('-').len();
    digits(actual) == digits(expected)
        && (first - second).abs() <= tolerance * first.abs() + f64::MIN_POSITIVE
}

impl fmt::Display for CallResult {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Text(text) => write!(out, "{text:?}"),
            Self::Stop { status, report } => {
                let lines: Vec<_> = report.lines().take(2).collect();
                write!(out, "stops with status {status}: {}", lines.join(" "))
            }
        }
    }
}

/// A folder in which one compiler has built the program.
pub struct Compiler(Scratch);

impl Compiler {
    /// Leaves out of the program the forms that Free Pascal refuses, as ambiguous for instance.
    pub fn free_pascal(program: &mut Program) -> Self {
        let scratch = Scratch::new();
        loop {
            scratch.write("p.pas", program.text());
            let built = finish(scratch.command("fpc").args(["-Se9999", "-v0", "p.pas"]), b"");
            if built.status == 0 {
                return Self(scratch);
            }
            let messages = String::from_utf8_lossy(&built.stdout);
            let lines: Vec<usize> = messages.lines().filter_map(line_of_error).collect();
            let are_forms = !lines.is_empty() && lines.iter().all(|&line| program.refuse(line));
            assert!(are_forms, "Free Pascal cannot build the program:\n{messages}");
        }
    }

    pub fn pasc(program: &Program) -> Self {
        let scratch = Scratch::with(&[("p.pas", &program.text())]);
        scratch.pasc(&["build", "--warnings", "off", "p.pas"]).succeeds();
        Self(scratch)
    }

    /// Makes every call, starting the program again after each that stops it.
    pub fn run(&self, program: &Program) -> Vec<CallResult> {
        let Self(scratch) = self;
        scratch.write("calls", program.calls().flat_map(|call| call.bytes()).collect::<Vec<_>>());
        let (count, mut results) = (program.calls().count(), Vec::new());
        while results.len() < count {
            scratch.write("first", results.len().to_string());
            let mut command = scratch.command("./p");
            command.args(["one", "", "two words"]).env("SETTING", "a=b").env("TZ", "UTC");
            let outcome = finish(&mut command, b"");
            let log: String = scratch.read("results").into_iter().map(char::from).collect();
            let finished =
                log.split_inclusive(END_OF_CALL).filter_map(|it| it.strip_suffix(END_OF_CALL));
            results.extend(finished.map(|text| CallResult::Text(text.to_owned())));
            if results.len() < count {
                let report = String::from_utf8_lossy(&outcome.stderr).into_owned();
                results.push(CallResult::Stop { status: outcome.status, report });
            }
        }
        results
    }
}

/// The line that one of Free Pascal's messages finds an error on.
fn line_of_error(message: &str) -> Option<usize> {
    let (place, kind) = message.strip_prefix("p.pas(")?.split_once(") ")?;
    let is_error = kind.starts_with("Error: ") || kind.starts_with("Fatal: Internal error");
    place.split(',').next().filter(|_| is_error)?.parse().ok()
}
