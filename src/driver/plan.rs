//! Decides, from what was asked and what was read, what kind of code a build makes.

use std::path::PathBuf;

use cranelift_entity::EntityRef;

use super::c_names::{self, Withheld};
use super::compiled::{self, Dependency, Foreign, Interface, Manifest};
use super::options::{Artifact, Cpu, Linker};
use super::read::Used;
use super::{Analysis, Job, Module, codes};
use crate::diagnostic::Diagnostic;
use crate::dialect::Pointers;
use crate::source::Span;
use crate::target::Target;
use crate::typed::{self, Linkage, ModuleId, Origin};
use crate::{codegen, link, lower, opt};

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
    /// Its libraries, as `-l` names them.
    pub libraries: Vec<String>,
    pub warnings: Vec<Diagnostic>,
}

impl Plan {
    pub fn new(job: &Job, analysis: &Analysis) -> Result<Plan, Box<Diagnostic>> {
        let generation = job.generation;
        let entry = entry(job, analysis)?;
        let mut foreign = foreign_needs(analysis);
        let mut sections = Vec::new();
        if let Some(root) = analysis.principal().filter(|_| job.request.separate) {
            foreign.libraries.extend_from_slice(&generation.libraries);
            foreign.objects = root.syntax.objects.iter().map(|name| name.value.clone()).collect();
            let manifest = manifest(root, analysis, std::mem::take(&mut foreign));
            sections.push((
                compiled::SECTION.to_owned(),
                manifest.encode(&job.request.language.target),
            ));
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
        let is_library = job.product().is_some_and(Artifact::is_library);
        let is_part = job.request.separate || is_library;
        let libraries =
            library_names(&job.request.language.target, &foreign, &generation.libraries);
        let c_may_call = has_c_inputs || is_library || job.wants(Artifact::Header);
        let is_linked_with_c = c_may_call || uses_cc && !job.request.separate;
        let files = is_linked_with_c.then(|| library_files(job, analysis, &libraries));
        let withheld = Withheld::find(&analysis.checked.program, files.as_deref());
        let has_source = analysis.modules.iter().any(|module| module.origin == Origin::Source);
        let stages = [Artifact::Ir, Artifact::Clif, Artifact::Asm];
        let is_needed = job.product().is_some() && (has_source || entry != lower::Entry::None);
        let folder = || std::env::current_dir().unwrap_or_default().to_string_lossy().into_owned();
        Ok(Plan {
            makes_code: is_needed || stages.into_iter().any(|stage| job.wants(stage)),
            lowering: lower::Options {
                target: job.request.language.target.clone(),
                entry,
                export: is_part
                    || has_c
                    || entry != lower::Entry::Program
                    || analysis.compiled().next().is_some(),
                withheld: withheld.names,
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
                target: job.request.language.target.clone(),
                optimise: generation.optimises(),
                native: generation.cpu == Cpu::Native,
                debug: generation.debug.then(folder),
                is_library: is_library && analysis.compiled().next().is_none(),
                sections,
            },
            uses_cc,
            foreign,
            libraries,
            warnings: if c_may_call { withheld.warnings } else { Vec::new() },
        })
    }
}

fn library_names(target: &Target, foreign: &Foreign, given: &[String]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    for name in foreign.libraries.iter().filter(|name| !given.contains(name)) {
        let name = link::library_name(target, name);
        if !names.contains(&name) {
            names.push(name);
        }
    }
    [&names[..], given].concat()
}

/// The files that may hold a library whose symbols the units must not replace.
fn library_files(job: &Job, analysis: &Analysis, names: &[String]) -> Vec<PathBuf> {
    let has_members = c_names::members(&analysis.checked.program).next().is_some();
    let named = names.iter().filter(|name| has_members && !matches!(name.as_str(), "c" | "m"));
    let found = named.filter_map(|name| {
        link::find_library(&job.request.language.target, name, &job.generation.library_path)
    });
    found.chain(analysis.linkables.foreign.iter().cloned()).collect()
}

/// How the new object is entered, if the inputs suit the product at all.
fn entry(job: &Job, analysis: &Analysis) -> Result<lower::Entry, Box<Diagnostic>> {
    let refuse = |span: Span, message: String, help: &str| {
        Err(Box::new(Diagnostic::new(codes::WRONG_KIND, span, message).help(help)))
    };
    let (last, machine) = (analysis.principal(), analysis.checked.program.machine);
    let program = last.filter(|module| module.unit().is_none());
    let has_compiled_program = analysis.linkables.compiled_program.is_some();
    match (job.product(), program) {
        (Some(product), _)
            if product.is_library() && (program.is_some() || has_compiled_program) =>
        {
            refuse(
                program.map_or(Span::NONE, Module::heading),
                "a library is made of units, and one of the inputs is a program".to_owned(),
                "move the routines that C is to call into a unit",
            )
        }
        (Some(Artifact::Sharedlib), _) if machine.pointers == Pointers::Low => refuse(
            Span::NONE,
            format!("the {}'s pointers cannot reach a shared library", machine.title),
            "build the units with `--machine host`",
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
pub(crate) fn externals(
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
    let mut foreign = Foreign {
        libraries: linked.map(|name| name.value.clone()).collect(),
        ..Foreign::default()
    };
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
    let dependency = |used: &Used| Dependency {
        name: used.name.to_string(),
        file: used.file.clone(),
        fingerprint: analysis.modules[used.unit].fingerprint,
    };
    let mention_of = |unit: &ModuleId| {
        analysis
            .modules
            .iter()
            .flat_map(|module| &module.uses)
            .find(|used| used.unit == unit.index())
    };
    let uses: Vec<&Used> = match interface {
        Some(_) => root.uses.iter().collect(),
        None => analysis.checked.program.start_order.iter().filter_map(mention_of).collect(),
    };
    let position = |named: &Used| uses.iter().position(|used| used.unit == named.unit);
    let named = interface.is_none().then(|| root.uses.iter().filter_map(position).collect());
    let (name, machine) = (root.name.to_string(), analysis.checked.program.machine);
    Manifest {
        format: compiled::FORMAT,
        name,
        interface,
        dialect: root.dialect,
        machine,
        uses: uses.into_iter().map(dependency).collect(),
        named,
        foreign,
    }
}
