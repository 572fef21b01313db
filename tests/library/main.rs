//! Every shipped routine must give what Free Pascal's gives, and stop where that raises an exception.
//!
//! A file of `cases/` becomes one program, which both compilers build and run on the same calls.
//! `PASC_SEED=N` draws other values. A program that shows a difference is kept, with its path in the
//! message.

mod cases;
mod coverage;
mod pools;
mod program;
mod results;
#[path = "../support/mod.rs"]
mod support;

use std::collections::BTreeMap;
use std::path::Path;

use cases::CaseFile;
use pools::Random;
use program::Program;
use results::Compiler;

/// How many of a case's differences are shown.
const MOST_SHOWN: usize = 3;

fn compare(name: &str) {
    let seed = std::env::var("PASC_SEED").map_or(0, |seed| seed.parse().expect("a number"));
    let mut random = Random::new(seed);
    let file = CaseFile::read(name, &mut random);
    let mut program = Program::new(&file, &mut random);
    let free_pascal = Compiler::free_pascal(&mut program);
    for case in &file.cases {
        let is_called = program.calls().any(|call| call.form.case == case);
        assert!(is_called, "Free Pascal accepts no form of `{}`", case.text);
    }
    let kept = Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("library_{name}.pas"));
    std::fs::write(&kept, program.text()).unwrap();
    let (expected, actual) = (free_pascal.run(&program), Compiler::pasc(&program).run(&program));

    let mut differences = BTreeMap::<_, Vec<_>>::new();
    for ((call, expected), actual) in program.calls().zip(&expected).zip(&actual) {
        if !actual.agrees_with(expected, call.form.case.is_approximate) {
            let difference = format!("  {call}\n    fpc  {expected}\n    pasc {actual}");
            differences.entry(&call.form.case.text).or_default().push(difference);
        }
    }
    for (case, found) in &differences {
        let shown: Vec<_> = found.iter().step_by(found.len().div_ceil(MOST_SHOWN)).collect();
        println!("{case}: {} calls differ", found.len());
        shown.iter().for_each(|difference| println!("{difference}"));
    }
    let stops = expected.iter().filter(|result| result.is_stop()).count();
    println!("{name}: {} cases, {} calls, of which {stops} stop", file.cases.len(), expected.len());
    assert!(differences.is_empty(), "{} differs from Free Pascal", kept.display());
    std::fs::remove_file(kept).unwrap();
}

macro_rules! case_files {
    ($($name:ident),*) => {
        const CASE_FILES: &[&str] = &[$(stringify!($name)),*];
        $(
            #[test]
            fn $name() {
                compare(stringify!($name));
            }
        )*
    };
}

case_files!(numbers, strings, memory, files, math, sysutils, formats, dates, crt);
