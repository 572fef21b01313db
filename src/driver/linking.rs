//! Takes the objects of a build to the linker that suits them, and words what goes wrong.

use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::plan::{self, Plan};
use super::{Analysis, Failure, Job, Reporter, archive, codes, files, interrupt};
use crate::diagnostic::Diagnostic;
use crate::link;
use crate::source::Span;

pub(super) struct Link<'a> {
    job: &'a Job<'a>,
    analysis: &'a Analysis,
    plan: &'a Plan,
    /// The object that this build made.
    fresh: Option<&'a [u8]>,
}

impl<'a> Link<'a> {
    pub fn new(
        job: &'a Job,
        analysis: &'a Analysis,
        plan: &'a Plan,
        fresh: Option<&'a [u8]>,
    ) -> Self {
        Link { job, analysis, plan, fresh }
    }

    fn objects(&self) -> Vec<&'a [u8]> {
        let compiled = self.analysis.compiled().map(|object| object.bytes.as_slice());
        self.fresh.into_iter().chain(compiled).collect()
    }

    pub fn executable(&self, reporter: &mut Reporter) -> Result<Vec<u8>, Failure> {
        let linked = match self.plan.uses_cc {
            true => self.through_cc(link::with_cc, reporter),
            false => link::in_process(&self.objects()),
        };
        linked.map_err(|error| self.explain(error))
    }

    /// A static library of the units and the run-time library.
    ///
    /// The units go in as one object: a linker takes only the members that C refers to, and
    /// would leave behind one that held just their initialisation.
    pub fn library(&self, reporter: &mut Reporter) -> Result<Vec<u8>, Failure> {
        let units = match self.objects()[..] {
            [only] if self.analysis.linkables.foreign.is_empty() => Ok(only.to_vec()),
            _ => self.through_cc(link::merge_with_cc, reporter),
        };
        let members = |units: Vec<u8>| {
            archive::archive(&[("units.o", &units), ("pasc-runtime.o", link::RUNTIME_OBJECT)])
                .map_err(|error| link::Error::Failed(error.to_string()))
        };
        units.and_then(members).map_err(|error| self.explain(error))
    }

    fn through_cc(
        &self,
        run: fn(&link::Command) -> Result<String, link::Error>,
        reporter: &mut Reporter,
    ) -> Result<Vec<u8>, link::Error> {
        let failed = |error: io::Error| {
            link::Error::Failed(format!("cannot use a temporary folder: {}", files::reason(&error)))
        };
        interrupt::postponed(|| {
            let scratch = tempfile::Builder::new().prefix("pasc").tempdir().map_err(failed)?;
            let output = scratch.path().join("linked");
            let printed = run(&link::Command {
                inputs: &self.inputs(scratch.path()).map_err(failed)?,
                library_paths: &self.job.generation.library_path,
                libraries: &self.libraries(),
                debug: self.job.generation.debug,
                scratch: scratch.path(),
                output: &output,
            })?;
            reporter.relay(&printed);
            fs::read(output).map_err(failed)
        })
    }

    fn inputs(&self, scratch: &Path) -> io::Result<Vec<PathBuf>> {
        let mut inputs = Vec::new();
        if let Some(object) = self.fresh {
            inputs.push(scratch.join("pascal.o"));
            fs::write(&inputs[0], object)?;
        }
        inputs.extend(self.analysis.compiled().map(|object| object.path.clone()));
        inputs.extend_from_slice(&self.analysis.linkables.foreign);
        Ok(inputs)
    }

    /// The libraries as `-l` names them. A source may also write `libz` or `libz.so.1`.
    fn libraries(&self) -> Vec<String> {
        let given = &self.job.generation.libraries;
        let mut names: Vec<String> = Vec::new();
        for name in self.plan.foreign.libraries.iter().filter(|name| !given.contains(name)) {
            let name = match name.strip_prefix("lib") {
                Some(rest) if rest.contains(".so.") => format!(":{name}"),
                Some(rest) => rest.trim_end_matches(".so").trim_end_matches(".a").to_owned(),
                None => name.clone(),
            };
            if !names.contains(&name) {
                names.push(name);
            }
        }
        [&names[..], given].concat()
    }

    fn explain(&self, error: link::Error) -> Failure {
        Failure(match error {
            link::Error::Unresolved(symbols) => {
                symbols.iter().map(|symbol| self.unresolved(symbol)).collect()
            }
            link::Error::Failed(message) => {
                let (first, rest) = message.split_once('\n').unwrap_or((&message, ""));
                let error = Diagnostic::new(codes::LINK_FAILED, Span::NONE, first);
                vec![if rest.is_empty() { error } else { error.note(rest.trim_end()) }]
            }
        })
    }

    fn unresolved(&self, symbol: &str) -> Diagnostic {
        let error =
            |span| Diagnostic::new(codes::UNRESOLVED, span, format!("nothing defines `{symbol}`"));
        let mut declared = plan::externals(&self.analysis.checked.program);
        let recorded = self.plan.foreign.symbols.iter().find(|(name, _)| name == symbol);
        let mend = "add the `.c`, `.o` or `.a` file that defines it, or its library with `-l`";
        match (declared.find(|&(name, ..)| name == symbol), recorded) {
            (Some((.., span)), _) => error(span).label("declared as external here").help(mend),
            (None, Some((_, place))) => {
                error(Span::NONE).note(format!("it is declared as external at {place}")).help(mend)
            }
            (None, None) if symbol == "main" => error(Span::NONE)
                .help("an executable needs a Pascal program, or a C file with a `main` function"),
            (None, None) => error(Span::NONE).help(mend),
        }
    }
}
