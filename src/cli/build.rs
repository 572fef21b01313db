//! `pasc build`, `pasc run` and `pasc check`: from arguments to jobs, and from artifacts to files.

use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::{Args, ValueEnum, ValueHint};

use super::{fail, memory, misuse};
use crate::diagnostic::Diagnostic;
use crate::dialect::Dialect;
use crate::driver::{self, Analysis, Artifact, Artifacts, Disk, Generation, Input, InputKind};
use crate::driver::{Job, Language, Messages, Output, Reporter, Request};
use crate::host;
use crate::source::Sources;
use crate::target::Target;

#[derive(Args)]
pub(super) struct Build {
    /// Pascal sources, and .c, .o and .a files; the first names the output
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    inputs: Vec<Input>,

    /// Where to write the output; - is standard output
    #[arg(short, value_name = "PATH", value_hint = ValueHint::FilePath)]
    output: Option<PathBuf>,

    /// Stop at an object, STEM.o, for each source
    #[arg(short = 'c')]
    separate: bool,

    /// Make ast, ir, clif, asm, listing, header, interface, staticlib or sharedlib instead, or a depfile as well
    #[arg(long, value_name = "KIND[=PATH]", value_delimiter = ',', value_parser = emission)]
    emit: Vec<(Artifact, Option<PathBuf>)>,

    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    messages: Messages,
}

#[derive(Args)]
pub(super) struct Run {
    /// Pascal sources, and .c, .o and .a files
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    inputs: Vec<Input>,

    /// The program's arguments
    #[arg(value_name = "ARGS", last = true)]
    arguments: Vec<OsString>,

    #[command(flatten)]
    language: Language,
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    messages: Messages,
}

#[derive(Args)]
pub(super) struct Check {
    /// Programs and units
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    inputs: Vec<Input>,

    #[command(flatten)]
    language: Language,
    // One set of flags may then serve both `check` and `build`.
    #[command(flatten)]
    generation: Generation,
    #[command(flatten)]
    messages: Messages,
}

fn emission(word: &str) -> Result<(Artifact, Option<PathBuf>), String> {
    let (kind, path) = word.split_once('=').map_or((word, None), |(kind, path)| (kind, Some(path)));
    let artifact = Artifact::from_str(kind, false).map_err(|_| {
        let kinds = Artifact::value_variants().iter().filter_map(Artifact::to_possible_value);
        let kinds: Vec<String> = kinds.map(|kind| kind.get_name().to_owned()).collect();
        format!("the kinds are {}", kinds.join(", "))
    })?;
    Ok((artifact, path.map(PathBuf::from)))
}

fn request(inputs: Vec<Input>, language: &Language, generation: &Generation) -> Request {
    let (language, checks) = (language.clone(), generation.checks);
    Request { inputs, language, checks, separate: false, index: false }
}

fn status(reporter: &Reporter) -> ExitCode {
    if reporter.failed() { ExitCode::FAILURE } else { ExitCode::SUCCESS }
}

impl Build {
    pub fn run(&self) -> ExitCode {
        let mut reporter = Reporter::new(&self.messages);
        if self.emit.iter().any(|(kind, _)| *kind == Artifact::Interface) {
            self.write_interfaces(&mut reporter);
            return status(&reporter);
        }
        for inputs in self.input_lists() {
            let (outputs, subject) = self.outputs(&inputs[0].path);
            let request = request(inputs, &self.language, &self.generation);
            let job = Job {
                request: Request { separate: self.separate, ..request },
                generation: &self.generation,
                wanted: outputs.iter().map(|output| output.artifact).collect(),
            };
            let (analysis, made) = driver::build(&job, &mut reporter);
            if let Err(error) = deliver(&outputs, &subject, self.separate, &analysis, made) {
                reporter.report(&[*error], &analysis.sources);
            }
            // Freeing it would take a noticeable share of a large build.
            std::mem::forget(analysis);
        }
        status(&reporter)
    }

    /// A file that would not change keeps its time, which is what it is for.
    fn write_interfaces(&self, reporter: &mut Reporter) {
        let ([(artifact, named)], false) = (&self.emit[..], self.separate) else {
            misuse(
                "build",
                "`--emit interface` is a step of its own, and takes no other kind and no `-c`",
            )
        };
        let named = self.output.as_ref().or(named.as_ref());
        if named.is_some() && self.inputs.len() > 1 {
            misuse("build", "each unit has its own interface, so one name cannot serve them all");
        }
        for Input { path: source, .. } in &self.inputs {
            let Some(text) = driver::interface(source, &self.language, reporter) else { continue };
            let path =
                named.cloned().or_else(|| default_path(*artifact, source, &self.language.target));
            let output =
                Output { artifact: *artifact, path: path.filter(|path| path != Path::new("-")) };
            if !output.holds(text.as_bytes())
                && let Err(error) = output
                    .vet(std::slice::from_ref(source))
                    .and_then(|()| output.write(text.as_bytes()))
            {
                reporter.report(&[*error], &Sources::default());
            }
        }
    }

    /// The inputs of each job. With `-c`, each source in turn comes first.
    fn input_lists(&self) -> Vec<Vec<Input>> {
        if !self.separate {
            return vec![self.inputs.clone()];
        }
        let is_source = |&index: &usize| self.inputs[index].kind() == InputKind::Pascal;
        let sources: Vec<usize> = (0..self.inputs.len()).filter(is_source).collect();
        let names_outputs =
            self.output.is_some() || self.emit.iter().any(|(_, path)| path.is_some());
        if sources.is_empty() || self.inputs.iter().any(|input| input.kind() == InputKind::Foreign)
        {
            misuse("build", "`-c` compiles Pascal sources, and takes no C files or libraries");
        } else if sources.len() > 1 && names_outputs {
            misuse(
                "build",
                "`-c` makes an object for each source, so one name cannot serve them all",
            );
        }
        let with_first = |index: usize| {
            let mut inputs = self.inputs.clone();
            inputs[..=index].rotate_right(1);
            inputs
        };
        sources.into_iter().map(with_first).collect()
    }

    /// What to write where, and the file that a depfile is about.
    fn outputs(&self, first: &Path) -> (Vec<Output>, PathBuf) {
        let target = &self.language.target;
        let emits = |artifact| self.emit.iter().any(|(kind, _)| *kind == artifact);
        let mut libraries =
            self.emit.iter().map(|&(kind, _)| kind).filter(|kind| kind.is_library());
        let product = match (self.separate, libraries.next()) {
            (true, Some(_)) => misuse("build", "`-c` and a library in `--emit` exclude each other"),
            (false, Some(first)) if libraries.any(|other| other != first) => {
                misuse("build", "one build makes one kind of library")
            }
            (false, Some(library)) => library,
            (true, None) => Artifact::Object,
            (false, None) => Artifact::Executable,
        };
        let only_depfile = self.emit.iter().all(|(kind, _)| *kind == Artifact::Depfile);
        let names_depfile = emits(Artifact::Depfile)
            && self.output.as_ref().is_some_and(|path| path.extension() == Some("d".as_ref()));
        let mut wanted = self.emit.clone();
        if (self.separate || only_depfile) && !names_depfile {
            wanted.push((product, None));
        }
        // `-o` names the machine code if there is any, and else the first thing asked for.
        wanted.sort_by_key(|(kind, path)| {
            let is_meant =
                if names_depfile { *kind == Artifact::Depfile } else { kind.is_product() };
            (path.is_some(), !is_meant)
        });
        if let Some(path) = &self.output {
            wanted[0].1 = Some(path.clone());
        }
        let named =
            wanted.iter().find(|(kind, _)| *kind == product).and_then(|(_, path)| path.clone());
        let subject = named.or_else(|| default_path(product, first, target)).unwrap_or_default();
        let outputs = wanted.into_iter().map(|(artifact, path)| {
            let path = match artifact {
                Artifact::Depfile => path.or_else(|| Some(subject.with_extension("d"))),
                _ => path.or_else(|| default_path(artifact, first, target)),
            };
            Output { artifact, path: path.filter(|path| path != Path::new("-")) }
        });
        let outputs: Vec<Output> = outputs.collect();
        let paths: Vec<&PathBuf> = outputs.iter().flat_map(|output| &output.path).collect();
        if let Some(index) = (0..paths.len()).find(|&index| paths[..index].contains(&paths[index]))
        {
            misuse("build", format!("two outputs would both be `{}`", paths[index].display()));
        }
        (outputs, subject)
    }
}

/// Where an artifact goes unless the user says; none for standard output.
fn default_path(artifact: Artifact, first: &Path, target: &Target) -> Option<PathBuf> {
    let stem = first.file_stem().unwrap_or_default();
    let around = |(before, after): (&str, &str)| {
        Some([before.as_ref(), stem, after.as_ref()].join(OsStr::new("")).into())
    };
    match artifact {
        // Solo's `COPYTEXT`, which has no extension to drop, gives `COPY`.
        Artifact::Executable if first.strip_prefix(".").unwrap_or(first) == stem => {
            let shortened = stem.to_str().and_then(|stem| {
                Dialect::all().map(|it| it.program_in(stem)).min_by_key(|name| name.len())
            });
            Some(shortened.map_or(stem, OsStr::new).into())
        }
        Artifact::Executable => around(target.files.executable),
        Artifact::Object => around(target.files.object),
        Artifact::Staticlib => around(target.files.static_library),
        Artifact::Sharedlib => around(target.files.shared_library),
        Artifact::Interface => around(("", &format!(".{}", driver::INTERFACE_EXTENSION))),
        Artifact::Header => around(("", ".h")),
        _ => None,
    }
}

/// Writes the outputs, once it is sure that none replaces a source. A listing shows errors in
/// place, so it alone is written when the build has failed.
fn deliver(
    outputs: &[Output],
    subject: &Path,
    is_separate: bool,
    analysis: &Analysis,
    made: Option<Artifacts>,
) -> Result<(), Box<Diagnostic>> {
    let is_due = |output: &&Output| made.is_some() || output.artifact == Artifact::Listing;
    outputs.iter().filter(is_due).try_for_each(|output| output.vet(analysis.paths()))?;
    for output in outputs.iter().filter(is_due) {
        match made.iter().flatten().find(|(artifact, _)| *artifact == output.artifact) {
            Some((_, bytes)) => output.write(bytes)?,
            None if output.artifact == Artifact::Listing => {
                output.write(crate::tools::listing::render(analysis).as_bytes())?
            }
            None => {
                let inputs = driver::dependencies(analysis, subject, is_separate);
                output.write(&driver::depfile(subject, &inputs))?
            }
        }
    }
    Ok(())
}

impl Run {
    /// Becomes the program, which so has pasc's streams, signals and exit status as its own.
    pub fn run(&self) -> ExitCode {
        let name = self.inputs[0].path.with_extension("");
        let Err(error) = match host::prepare_to_execute(|| memory::with_room(|| self.build())) {
            Ok(Some(executable)) => host::execute(&executable, name.as_ref(), &self.arguments),
            Ok(None) => return ExitCode::FAILURE,
            Err(error) => Err(error),
        };
        fail("cannot run the program", &error)
    }

    fn build(&self) -> Option<Vec<u8>> {
        let job = Job {
            request: request(self.inputs.clone(), &self.language, &self.generation),
            generation: &self.generation,
            wanted: vec![Artifact::Executable],
        };
        let (analysis, made) = driver::build(&job, &mut Reporter::new(&self.messages));
        std::mem::forget(analysis);
        made?.pop().map(|(_, executable)| executable)
    }
}

impl Check {
    pub fn run(&self) -> ExitCode {
        let mut reporter = Reporter::new(&self.messages);
        let together = request(self.inputs.clone(), &self.language, &self.generation);
        let analysis = driver::analyse(&together, &Disk);
        // Files that cannot be one program, such as a class's exercises, are checked one by one.
        if analysis.diagnostics.iter().any(|found| found.code == driver::codes::GIVEN_TWICE) {
            for input in &self.inputs {
                let alone = Request { inputs: vec![input.clone()], ..together.clone() };
                reporter.review(&alone, &driver::analyse(&alone, &Disk));
            }
        } else {
            reporter.review(&together, &analysis);
        }
        std::mem::forget(analysis);
        status(&reporter)
    }
}
