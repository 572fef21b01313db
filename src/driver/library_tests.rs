//! Holds the Pascal text of `library/` to the ABI: its headings of entry points, and its numbers.

use std::collections::BTreeSet;
use std::io;
use std::path::Path;

use pasc_abi::Scalar;
use pasc_abi::fault::Cause;
use pasc_abi::services::PathStatus;
use pasc_abi::system::NO_KEY;

use super::{Analysis, Files, Input, Request, analyse, library};
use crate::dialect::Dialect;
use crate::typed::{
    Expression, ExpressionKind, Linkage, ParameterMode, Program, RoutineId, Statement,
    StatementKind, TypeId, TypeKind,
};
use crate::{ir, lower};

/// The headings that hold an address in an `int64`, because their machine's pointers are too short.
const ADDRESSES_AS_INTEGERS: [&str; 3] = ["svs.Argument", "svs.CLength", "svs.SetString"];

/// A disk on which every file has this text.
struct Everywhere(String);

impl Files for Everywhere {
    fn read(&self, _: &Path) -> io::Result<Vec<u8>> {
        Ok(self.0.clone().into())
    }
}

/// An empty program that has all of the library that a dialect can have.
fn program_in(dialect: &'static Dialect) -> Analysis {
    let units: Vec<_> = library::shipped().map(|unit| unit.name).collect();
    let texts = [
        format!("program p; uses {}; begin end.", units.join(", ")),
        "program p(output); begin end.".to_owned(),
        "program p; begin end.".to_owned(),
        "begin end.".to_owned(),
    ];
    let mut request = Request { inputs: vec![Input::new("p.pas")], ..Request::default() };
    request.language.dialect = Some(dialect);
    let mut analyses = texts.into_iter().map(|text| analyse(&request, &Everywhere(text)));
    analyses.find(|it| !it.has_errors()).expect("the dialect accepts one of the texts")
}

/// A routine of the library that is declared `external name 'pasc_…'`.
struct Heading {
    /// With its unit's in front.
    name: String,
    symbol: String,
    id: RoutineId,
    /// What lowering passes to it and takes back.
    lowered: ir::Signature,
}

fn headings(analysis: &mut Analysis) -> Vec<Heading> {
    // Lowering takes a known entry's signature from the ABI, and any other's from its heading. It
    // declares only what is mentioned.
    let program = &mut analysis.checked.program;
    let (mut found, mut mentions) = (Vec::new(), Vec::new());
    for (id, routine) in &mut program.routines {
        let Linkage::Runtime(symbol) = &mut routine.linkage else { continue };
        let name = format!("{}.{}", program.modules[routine.module].name, routine.name);
        found.push((id, name, std::mem::replace(symbol, id.to_string())));
        let (span, checks) = (routine.span, Default::default());
        let value = Expression { kind: ExpressionKind::Routine(id), ty: routine.ty, span, checks };
        let kind = StatementKind::Evaluate(value);
        mentions.push(Statement { kind, span, checks, counts: false });
    }
    let main = program.main.unwrap();
    program.routines[main].body.as_mut().unwrap().statements.extend(mentions);

    let object = lower::lower(program, &analysis.sources, &lower::Options::default());
    let heading = |(id, name, symbol): (RoutineId, _, _)| {
        let linkage = ir::Linkage::Imported(id.to_string());
        let function = object.functions.values().find(|it| it.linkage == linkage).unwrap();
        Heading { name, symbol, id, lowered: function.signature.clone() }
    };
    found.into_iter().map(heading).collect()
}

/// The parameters and the result of a heading. The IR does not tell addresses from integers.
fn scalars(program: &Program, id: RoutineId) -> (Vec<Scalar>, Option<Scalar>) {
    let of_value = |ty: TypeId| match program.types[ty].kind {
        TypeKind::Void => None,
        TypeKind::Ordinal(_) => Some(Scalar::Integer),
        TypeKind::Real(_) => Some(Scalar::Real),
        _ => Some(Scalar::Address),
    };
    let signature = program.types.signature(program.routines[id].ty).unwrap();
    let mut parameters = Vec::new();
    for parameter in &signature.parameters {
        match (&program.types[parameter.ty].kind, parameter.mode) {
            (TypeKind::OpenString, _) => parameters.extend([Scalar::Address, Scalar::Integer]),
            (_, ParameterMode::Variable) => parameters.push(Scalar::Address),
            _ => parameters.extend(of_value(parameter.ty)),
        }
    }
    (parameters, of_value(signature.result))
}

fn check_heading(program: &Program, Heading { name, symbol, id, lowered }: &Heading) {
    let entry = pasc_abi::find(symbol).unwrap_or_else(|| panic!("{name}: there is no {symbol}"));
    let in_ir = |scalar| if scalar == Scalar::Real { ir::Type::F64 } else { ir::Type::Int };
    let parameters: Vec<_> =
        entry.parameters.iter().map(|&it| ir::Parameter::Value(in_ir(it))).collect();
    assert_eq!(lowered.parameters, parameters, "what {name} passes to {symbol}");
    assert_eq!(lowered.results, entry.result.map(in_ir).as_slice(), "what {name} takes back");

    let agrees = scalars(program, *id) == (entry.parameters.to_vec(), entry.result);
    let is_excused = ADDRESSES_AS_INTEGERS.contains(&name.as_str());
    assert_eq!(agrees, !is_excused, "whether {name} has its addresses where {entry:?} does");
}

#[test]
fn every_heading_of_an_entry_point_is_as_the_abi_declares_it() {
    let mut checked = BTreeSet::new();
    for dialect in Dialect::all() {
        let mut analysis = program_in(dialect);
        for heading in headings(&mut analysis) {
            let program = &analysis.checked.program;
            check_heading(program, &heading);
            let span = program.routines[heading.id].span;
            let start = span.start - analysis.sources.file_of(span).unwrap().base;
            checked.insert((heading.name, start));
        }
    }
    let written: usize = units().map(|(_, text)| text.matches("'pasc_").count()).sum();
    assert_eq!(checked.len(), written, "a unit was not loaded: does it compile?");
}

/// The name and the text of each unit, once.
fn units() -> impl Iterator<Item = (&'static str, &'static str)> {
    library::all().map(|unit| (unit.name, unit.text)).collect::<BTreeSet<_>>().into_iter()
}

/// The constants that are declared as a plain number, with their names in lower case.
fn constants(text: &str) -> impl Iterator<Item = (String, i64)> {
    text.split(';').filter_map(|declaration| {
        let (before, number) = declaration.rsplit_once(" = ")?;
        Some((before.split_whitespace().last()?.to_lowercase(), number.parse().ok()?))
    })
}

/// The names of an enumeration's values.
fn members(unit: &str, enumeration: &str) -> Vec<&'static str> {
    let text = library::find(unit).unwrap().text;
    let (_, rest) = text.split_once(&format!(" {enumeration} = (")).unwrap();
    rest[..rest.find(')').unwrap()].split(',').map(str::trim).collect()
}

/// The library gives a cause only by a constant with its name, such as `RangeCause`.
#[test]
fn causes_of_failure_have_the_abis_numbers() {
    for (unit, text) in units() {
        let causes: Vec<_> = constants(text).filter(|(name, _)| name.ends_with("cause")).collect();
        for (name, number) in &causes {
            let cause = Cause::from_number(*number as u32);
            let expected = (format!("{cause:?}cause").to_lowercase(), cause as i64);
            assert_eq!((name.clone(), *number), expected, "in {unit}");
        }
        for call in text.to_lowercase().split(" fail(").skip(1) {
            let cause = &call[..call.find([',', ':']).unwrap()];
            let is_named = cause == "cause" || causes.iter().any(|(name, _)| name == cause);
            assert!(is_named, "{unit} fails with `{cause}`, which is not a cause's constant");
        }
    }
}

#[test]
fn the_endings_of_solo_begin_with_the_causes() {
    let endings = members("solo", "Ending");
    for (ending, cause) in [
        ("Overflow", Cause::Overflow),
        ("PointerError", Cause::Pointer),
        ("RangeError", Cause::Range),
        ("VariantError", Cause::Variant),
        ("HeapLimit", Cause::Heap),
        ("StackLimit", Cause::Stack),
    ] {
        assert_eq!(endings[cause as usize], ending);
    }
}

#[test]
fn the_statuses_of_a_path_have_the_abis_numbers() {
    use PathStatus::*;
    let statuses = members("solodisk", "Status");
    for status in [Absent, Writable, ReadOnly, NotAFile] {
        assert_eq!(statuses[status as usize], format!("{status:?}"));
    }
    for unit in ["rc8000", "sysutils"] {
        assert_eq!(constant(unit, "absent"), Absent as i64, "in {unit}");
    }
}

#[test]
fn no_key_has_the_abis_number() {
    assert_eq!(constant("crt", "nokey"), NO_KEY);
}

fn constant(unit: &str, name: &str) -> i64 {
    constants(library::find(unit).unwrap().text).find(|(found, _)| found == name).unwrap().1
}
