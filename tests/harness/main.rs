//! Runs every `.pas` file under `tests/programs` as a test. `docs/testing.md` gives the format.

mod case;
mod compare;
#[path = "../support/mod.rs"]
mod support;

use std::fs;
use std::path::Path;
use std::process::ExitCode;

use libtest_mimic::{Arguments, Trial};

use case::{Case, Kind, Section};
use support::{Outcome, Scratch, finish};

/// Cargo starts a test in the root of its package.
const PROGRAMS: &str = "tests/programs";
const EXECUTABLE: &str = "test.exe";

fn main() -> ExitCode {
    let trials = support::files_below(PROGRAMS.as_ref(), "pas").into_iter().map(|path| {
        let name = path.strip_prefix(PROGRAMS).unwrap().with_extension("").display().to_string();
        Trial::test(name.clone(), move || test(&name, &path).map_err(Into::into))
    });
    libtest_mimic::run(&Arguments::from_args(), trials.collect()).exit_code()
}

fn test(name: &str, path: &Path) -> Result<(), String> {
    let case = Case::read(path)?;
    if let Some(errors) = case.section(Kind::Errors) {
        let built = build(&case, &["--message-format", "short"]).1;
        compare::status(1, &built)?;
        compare::errors(&errors.body, &built.stderr)?;
    }
    if let Some(diagnostics) = case.section(Kind::Diagnostics) {
        let built = build(&case, &[]).1;
        if built.status > 1 {
            compare::status(1, &built)?;
        }
        snapshot(&case, diagnostics, &built.stderr)?;
    }
    if case.runs() {
        let also = case.section(Kind::Also).map(|also| String::from_utf8_lossy(&also.body));
        let also = also.iter().flat_map(|text| text.lines());
        let standard = ways(name, &case).into_iter().map(<[_]>::to_vec);
        for way in standard.chain(also.map(|line| line.split_whitespace().collect())) {
            run(&case, &way).map_err(|problem| format!("with `{}`: {problem}", way.join(" ")))?;
        }
    }
    Ok(())
}

/// The flags of each build. The slower ways go to a share of the tests, chosen by name.
fn ways(name: &str, case: &Case) -> Vec<&'static [&'static str]> {
    let hash = name.bytes().fold(0_u32, |hash, byte| (hash * 31 + u32::from(byte)) % 65_521);
    let one_in = |share| hash.is_multiple_of(share) || std::env::var_os("PASC_EVERY_WAY").is_some();
    let flags = case.words(Kind::Flags);
    let sets = |option: &str| flags.iter().any(|flag| flag.starts_with(option));
    if sets("-O") {
        return vec![&[]];
    }
    let mut ways: Vec<&[&str]> = vec![&["-O0"], &["-O2"]];
    if one_in(7) && !sets("--linker") {
        ways.push(&["-O2", "--linker", "cc"]);
    }
    let standard = flags.iter().any(|flag| flag == "iso");
    if (standard || one_in(4)) && !sets("--checks") && case.section(Kind::Status).is_none() {
        ways.push(&["-O2", "--checks", "full"]);
    }
    ways
}

fn build(case: &Case, way: &[&str]) -> (Scratch, Outcome) {
    let scratch = Scratch::new();
    scratch.write(case.file_name(), case.program());
    for file in case.sections(Kind::File) {
        scratch.write(&file.name, &file.body);
    }
    let mut command = scratch.command(support::pasc());
    command.args(["build", case.file_name(), "-o", EXECUTABLE]).args(case.words(Kind::Flags));
    let built = finish(command.args(way), b"");
    (scratch, built)
}

fn run(case: &Case, way: &[&str]) -> Result<(), String> {
    let (scratch, built) = build(case, way);
    compare::status(0, &built).map_err(|problem| format!("the build failed: {problem}"))?;
    let input = case.section(Kind::Stdin).map_or(&[][..], |section| &section.body);
    let ran = finish(scratch.command(scratch.path(EXECUTABLE)).args(case.words(Kind::Args)), input);

    compare::status(case.status()?, &ran)?;
    for (kind, actual) in [(Kind::Stdout, &ran.stdout), (Kind::Stderr, &ran.stderr)] {
        match case.section(kind) {
            Some(section) if kind == Kind::Stderr => snapshot(case, section, actual)?,
            Some(section) => compare::section(section, actual)?,
            None => compare::exactly(&format!("{kind:?}").to_lowercase(), b"", actual)?,
        }
    }
    for file in case.sections(Kind::Result) {
        let actual = fs::read(scratch.path(&file.name));
        compare::section(file, &actual.map_err(|error| format!("{}: {error}", file.name))?)?;
    }
    Ok(())
}

/// Compares a message with its section, or under `PASC_BLESS` records it there.
fn snapshot(case: &Case, section: &Section, actual: &[u8]) -> Result<(), String> {
    let compared = compare::section(section, actual);
    if compared.is_err() && section.is_verbatim() && std::env::var_os("PASC_BLESS").is_some() {
        return case.rewrite(section.kind, actual);
    }
    compared
}
