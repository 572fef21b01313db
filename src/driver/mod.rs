//! Runs the phases in order: reads the sources and objects of a build, and writes its outputs.
//!
//! [`build`] is the whole pipeline. Its first step, [`analyse`], also serves the tools.

mod analysis;
mod c_names;
pub(crate) mod codes;
mod compiled;
mod files;
mod header;
mod interface_file;
mod library;
#[cfg(test)]
mod library_tests;
mod linking;
mod load;
mod options;
mod output;
mod plan;
mod read;
mod report;
mod upgrade;

pub(crate) use analysis::{Analysis, analyse};
pub(crate) use files::{Disk, Files, reason};
pub(crate) use interface_file::{INTERFACE_EXTENSION, dependencies, interface};
pub(crate) use options::{
    Artifact, Generation, Input, InputKind, Language, MachineChoice, Request,
};
pub(crate) use output::{Output, depfile, print, write_atomically};
pub(crate) use plan::externals;
pub(crate) use read::{Module, read_alone};
pub(crate) use report::{Messages, Reporter};

use crate::diagnostic::Diagnostic;
use crate::{codegen, ir, lower, opt, typed};
use plan::Plan;

/// One run of the pipeline.
pub(crate) struct Job<'a> {
    pub request: Request,
    pub generation: &'a Generation,
    pub wanted: Vec<Artifact>,
}

impl Job<'_> {
    fn wants(&self, artifact: Artifact) -> bool {
        self.wanted.contains(&artifact)
    }

    fn product(&self) -> Option<Artifact> {
        self.wanted.iter().copied().find(|artifact| artifact.is_product())
    }
}

pub(crate) type Artifacts = Vec<(Artifact, Vec<u8>)>;

/// The errors that ended a build after its analysis.
struct Failure(Vec<Diagnostic>);

impl From<Box<Diagnostic>> for Failure {
    fn from(diagnostic: Box<Diagnostic>) -> Failure {
        Failure(vec![*diagnostic])
    }
}

/// Makes in memory what `job` wants, or else reports why not.
pub(crate) fn build(job: &Job, reporter: &mut Reporter) -> (Analysis, Option<Artifacts>) {
    let analysis = analyse(&job.request, &Disk);
    if !reporter.review(&job.request, &analysis) {
        return (analysis, None);
    }
    let made = generate(job, &analysis, reporter);
    let made = made.map_err(|Failure(errors)| reporter.report(&errors, &analysis.sources));
    (analysis, made.ok())
}

/// Takes a checked program as far as the job needs.
fn generate(job: &Job, analysis: &Analysis, reporter: &mut Reporter) -> Result<Artifacts, Failure> {
    let (program, sources) = (&analysis.checked.program, &analysis.sources);
    let plan = Plan::new(job, analysis)?;
    if reporter.report(&plan.warnings, sources) > 0 {
        return Err(Failure(Vec::new()));
    }
    let mut made = Artifacts::new();
    if job.wants(Artifact::Ast) {
        made.push((Artifact::Ast, typed::print(program).into()));
    }
    if job.wants(Artifact::Header) {
        made.push((Artifact::Header, header::header(program, &plan.lowering.withheld)?.into()));
    }
    let mut object = None;
    if plan.makes_code {
        let mut code = lower::lower(program, sources, &plan.lowering);
        opt::optimise(&mut code, plan.level);
        if job.wants(Artifact::Ir) {
            made.push((Artifact::Ir, ir::print(&code).into()));
        }
        if job.wants(Artifact::Clif) {
            made.push((Artifact::Clif, codegen::clif(&code, sources, &plan.codegen)?.into()));
        }
        if job.wants(Artifact::Asm) {
            made.push((Artifact::Asm, codegen::assembly(&code, sources, &plan.codegen)?.into()));
        }
        if job.product().is_some() {
            object = Some(codegen::compile(&code, sources, &plan.codegen)?);
        }
        // Freeing it would take a noticeable share of a large build.
        std::mem::forget(code);
    }
    let link = linking::Link::new(job, analysis, &plan, object.as_deref());
    made.extend(match job.product() {
        Some(Artifact::Executable) => Some((Artifact::Executable, link.executable(reporter)?)),
        Some(Artifact::Staticlib) => Some((Artifact::Staticlib, link.static_library(reporter)?)),
        Some(Artifact::Sharedlib) => Some((Artifact::Sharedlib, link.shared_library(reporter)?)),
        _ => object.map(|object| (Artifact::Object, object)),
    });
    Ok(made)
}
