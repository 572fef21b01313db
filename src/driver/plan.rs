//! Decides, from what was asked and what was read, what kind of code a build makes.

use super::compiled::{self, Dependency, Foreign, Interface, Manifest};
use super::options::{Artifact, Cpu, Linker};
use super::{Analysis, Job, Module, codes};
use crate::diagnostic::Diagnostic;
use crate::sema::typed::{self, Linkage, Origin};
use crate::source::Span;
use crate::{codegen, lower, opt};

pub(super) struct Plan {
    /// Whether there is anything to lower. Objects alone may only need linking.
    pub makes_code: bool,
    pub lowering: lower::Options,
    pub level: opt::Level,
    pub codegen: codegen::Options,
    /// Whether the C compiler does the linking.
    pub uses_cc: bool,
    /// What the sources and the compiled modules together need from C.
    pub foreign: Foreign,
}

impl Plan {
    pub fn new(job: &Job, analysis: &Analysis) -> Result<Plan, Box<Diagnostic>> {
        let generation = job.generation;
        let entry = entry(job, analysis)?;
        let mut foreign = foreign_needs(analysis);
        let mut sections = Vec::new();
        if let Some(root) = analysis.modules.last().filter(|_| job.request.separate) {
            foreign.libraries.extend_from_slice(&generation.libraries);
            let manifest = manifest(root, analysis, std::mem::take(&mut foreign));
            sections.push((compiled::SECTION.to_owned(), manifest.encode()));
        }
        for Manifest { foreign: needs, .. } in analysis.compiled().map(|object| &object.manifest) {
            foreign.libraries.extend_from_slice(&needs.libraries);
            foreign.symbols.extend_from_slice(&needs.symbols);
        }
        foreign.libraries.extend_from_slice(&generation.libraries);

        let has_c_inputs = !analysis.linkables.foreign.is_empty();
        let has_c = has_c_inputs || !foreign.libraries.is_empty() || !foreign.symbols.is_empty();
        let uses_cc = has_c || generation.linker == Linker::Cc;
        // Any other object may come to call this one, or to be linked with C.
        let is_part = job.request.separate || job.wants(Artifact::Staticlib);
        let has_source = analysis.modules.iter().any(|module| module.origin == Origin::Source);
        let stages = [Artifact::Ir, Artifact::Clif, Artifact::Asm];
        let is_needed = job.product().is_some() && (has_source || entry != lower::Entry::None);
        let folder = || std::env::current_dir().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Plan {
            makes_code: is_needed || stages.into_iter().any(|stage| job.wants(stage)),
            lowering: lower::Options {
                entry,
                export: is_part
                    || has_c
                    || entry != lower::Entry::Program
                    || analysis.compiled().next().is_some(),
                checks: generation.checks,
                debug: generation.debug,
                links_c: is_part || uses_cc || entry == lower::Entry::Constructor,
                profile: generation.profile,
                folded_stacks: generation.folded_stacks.clone(),
                steps: generation.steps,
                max_steps: generation.max_steps,
                carriage_control: generation.carriage_control,
                line_limit: generation.max_lines,
                line_length: generation.max_line_length,
            },
            level: if generation.optimises() { opt::Level::Full } else { opt::Level::Minimal },
            codegen: codegen::Options {
                optimise: generation.optimises(),
                native: generation.cpu == Cpu::Native,
                debug: generation.debug.then(folder),
                sections,
            },
            uses_cc,
            foreign,
        })
    }
}

/// How the new object is entered, if the inputs suit the product at all.
fn entry(job: &Job, analysis: &Analysis) -> Result<lower::Entry, Box<Diagnostic>> {
    let refuse = |span: Span, message: String, help: &str| {
        Err(Box::new(Diagnostic::new(codes::WRONG_KIND, span, message).help(help)))
    };
    let last = analysis.modules.last();
    let program = last.filter(|module| module.unit().is_none());
    let has_compiled_program = analysis.linkables.compiled_program.is_some();
    match (job.product(), program) {
        (Some(Artifact::Staticlib), _) if program.is_some() || has_compiled_program => refuse(
            program.map_or(Span::NONE, Module::heading),
            "a static library is made of units, and one of the inputs is a program".to_owned(),
            "move the routines that C is to call into a unit",
        ),
        (_, Some(_)) => Ok(lower::Entry::Program),
        _ if job.request.separate || has_compiled_program => Ok(lower::Entry::None),
        (Some(Artifact::Executable), None) if analysis.linkables.foreign.is_empty() => refuse(
            last.map_or(Span::NONE, Module::heading),
            format!(
                "`{}` is a unit, and there is no program",
                last.map_or("", |unit| unit.name.as_str())
            ),
            "build the program that uses it, or compile the unit alone with `-c`",
        ),
        _ => Ok(lower::Entry::Constructor),
    }
}

/// Each external routine that the sources declare: its symbol, its library and its place.
pub(super) fn externals(
    program: &typed::Program,
) -> impl Iterator<Item = (&str, Option<&str>, Span)> {
    program.routines.values().filter_map(|routine| match &routine.linkage {
        Linkage::Foreign { symbol, library, .. } => {
            Some((symbol.as_str(), library.as_deref(), routine.span))
        }
        _ => None,
    })
}

fn foreign_needs(analysis: &Analysis) -> Foreign {
    let Analysis { sources, modules, checked, .. } = analysis;
    let linked = modules.iter().flat_map(|module| &module.syntax.libraries);
    let mut foreign =
        Foreign { libraries: linked.map(|name| name.value.clone()).collect(), symbols: Vec::new() };
    for (symbol, library, span) in externals(&checked.program) {
        let place = sources.locate(span).map_or_else(String::new, |at| {
            format!("{}:{}:{}", sources.file(at.file).name, at.line, at.column)
        });
        foreign.symbols.push((symbol.to_owned(), place));
        foreign.libraries.extend(library.map(String::from));
    }
    foreign
}

fn manifest(root: &Module, analysis: &Analysis, foreign: Foreign) -> Manifest {
    let interface = root.unit().zip(root.fingerprint);
    let interface = interface
        .map(|(unit, fingerprint)| Interface { text: unit.interface_text.clone(), fingerprint });
    let mentions = || analysis.modules.iter().flat_map(|module| &module.uses);
    let mention_of = |unit: &Module| -> Option<Dependency> {
        mentions().find(|used| unit.name == used.name.as_str() && unit.unit().is_some()).cloned()
    };
    let uses = match interface {
        Some(_) => root.uses.clone(),
        None => analysis.modules.iter().filter_map(mention_of).collect(),
    };
    let (name, machine) = (root.name.to_string(), analysis.checked.program.machine);
    Manifest { name, interface, dialect: root.dialect, machine, uses, foreign }
}
