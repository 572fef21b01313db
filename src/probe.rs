//! Runs the compiler on arbitrary bytes, for the fuzzer and the property tests.
//!
//! A probe touches no file and returns nothing: a fault shows as a panic.

use std::io;
use std::path::{Path, PathBuf};

use crate::diagnostic::{self, Format};
use crate::dialect::{CheckLevel, Dialect};
use crate::driver::{self, Analysis, Files, Input, Language, MachineChoice, Request};
use crate::{lower, opt};

const SOURCE: &str = "probe.pas";
const OBJECT: &str = "probe.o";

/// A disk with one file on it.
struct OneFile<'a>(&'a [u8]);

impl Files for OneFile<'_> {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.to_vec())
    }

    fn find(&self, _: &Path, _: &str) -> Option<PathBuf> {
        None
    }
}

/// The names of the dialects, in the order in which [`source`] numbers them.
pub fn dialects() -> impl Iterator<Item = &'static str> {
    Dialect::all().map(Dialect::name)
}

/// Compiles `text` as far as the optimiser. The bits of `choice` pick the dialect (the lowest
/// four), `--machine host`, `--checks full`, `--columns 72` and the tools' index.
pub fn source(choice: u8, text: &[u8]) {
    let has = |bit: u8| choice >> bit & 1 == 1;
    let language = Language {
        dialect: Some(Dialect::ALL[usize::from(choice & 15) % Dialect::ALL.len()]),
        machine: has(4).then_some(MachineChoice::Native),
        columns: has(6).then_some(72),
        ..Language::default()
    };
    let checks = if has(5) { CheckLevel::Full } else { CheckLevel::Default };
    let inputs = vec![Input::new(SOURCE)];
    let request = Request { inputs, language, checks, separate: true, index: has(7) };
    let analysis = analyse(&request, text);
    if !analysis.has_errors() {
        let program = &analysis.checked.program;
        let entry = program.main.map_or(lower::Entry::None, |_| lower::Entry::Program);
        let options = lower::Options { entry, export: true, checks, ..lower::Options::default() };
        opt::optimise(&mut lower::lower(program, &analysis.sources, &options), opt::Level::Full);
    }
}

/// Reads `bytes` as a compiled unit, and checks its interface.
pub fn object(bytes: &[u8]) {
    analyse(&Request { inputs: vec![Input::new(OBJECT)], ..Request::default() }, bytes);
}

fn analyse(request: &Request, bytes: &[u8]) -> Analysis {
    let analysis = driver::analyse(request, &OneFile(bytes));
    for found in analysis.diagnostics.iter().take(4) {
        for format in [Format::Human { colour: false }, Format::Json] {
            diagnostic::render(found, &analysis.sources, format);
        }
    }
    analysis
}
