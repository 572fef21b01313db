//! A routine cannot ship without a case.

use std::collections::HashSet;
use std::fs::read_to_string;
use std::path::Path;

use crate::CASE_FILES;
use crate::cases::CaseFile;
use crate::pools::Random;
use crate::support::files_below;

/// The routines and operators in the interfaces of the units that Free Pascal has too.
fn library_routines() -> Vec<String> {
    let mut names = Vec::new();
    let units = files_below(Path::new("library/units"), "pas");
    for path in units.into_iter().chain(["library/preludes/modern.pas".into()]) {
        let text = read_to_string(path).unwrap();
        let (interface, _) = text.split_once("\nimplementation\n").expect("it is a unit");
        for line in interface.lines() {
            if let Some(("function" | "procedure" | "operator", heading)) = line.split_once(' ') {
                names.extend(heading.split(['(', ':', ';', ' ']).next().map(str::to_lowercase));
            }
        }
    }
    names
}

/// The built-in routines in the tables that the default dialect lists.
fn built_in_routines() -> Vec<String> {
    let dialect = read_to_string("src/dialect/dialects/modern.rs").unwrap();
    let tables = read_to_string("src/dialect/predeclared.rs").unwrap() + &dialect;
    let listed = tables.split("const ").filter(|table| {
        table.split_once(": Table").is_some_and(|(name, _)| dialect.contains(&format!("{name},")))
    });
    let entries = listed.flat_map(|table| table.split("(\""));
    entries.filter_map(|entry| Some(entry.split_once("\", Routine(")?.0.to_owned())).collect()
}

#[test]
fn every_shipped_routine_has_a_case() {
    let mut text = String::new();
    for name in CASE_FILES {
        let file = CaseFile::read(name, &mut Random::new(0));
        text.extend(file.cases.iter().flat_map(|case| [&case.text, "\n"]));
        text += &file.declarations;
    }
    // Neither a pool's name nor a comment is a call.
    let text = text.to_lowercase();
    let code = text.split("{ ").map(|part| part.split_once(" }").map_or(part, |(_, code)| code));
    let words: HashSet<_> = code
        .flat_map(|code| code.split(|it: char| !it.is_ascii_alphanumeric() && !"<>*".contains(it)))
        .collect();

    let built_in = built_in_routines();
    assert!(["abs", "writestr"].iter().all(|name| built_in.iter().any(|it| it == name)));
    let routines: HashSet<_> = library_routines().into_iter().chain(built_in).collect();
    let missing: Vec<_> = routines.iter().filter(|name| !words.contains(name.as_str())).collect();
    println!("{} routines", routines.len());
    assert!(missing.is_empty(), "no case in tests/library/cases calls {missing:?}");
}
