//! Takes the objects of a build to the linker that suits them, and words what goes wrong.

use std::borrow::Cow;
use std::cell::LazyCell;
use std::fs;
use std::io;
use std::path::{Path, PathBuf};

use super::plan::{self, Plan};
use super::upgrade::Upgrader;
use super::{Analysis, Failure, Job, Reporter, codes, files};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::target::Target;
use crate::{host, link};

/// A name for the linker's messages, and the bytes.
type Object<'a> = (String, Cow<'a, [u8]>);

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

    fn target(&self) -> &'a Target {
        &self.job.request.language.target
    }

    /// The fresh object and the compiled units.
    fn objects(&self) -> Result<Vec<Object<'a>>, link::Error> {
        let fresh = self.fresh.map(|object| ("pascal.o".to_owned(), Cow::Borrowed(object)));
        let upgrader = LazyCell::new(|| {
            Upgrader::new(&self.analysis.checked.program, &self.plan.lowering.withheld)
        });
        let compiled = self.analysis.compiled().enumerate().map(|(index, object)| {
            let damaged = || link::Error::Failed(format!("`{}` is damaged", object.path.display()));
            let name = format!("{index}-{}", object.path.file_name().unwrap_or_default().display());
            Ok((name, upgrader.upgrade(self.target(), object).ok_or_else(damaged)?.into()))
        });
        fresh.map(Ok).into_iter().chain(compiled).collect()
    }

    pub fn executable(&self, reporter: &mut Reporter) -> Result<Vec<u8>, Failure> {
        let linked = match self.plan.uses_cc {
            true => self.through_cc(link::with_cc, reporter),
            false => self.objects().and_then(|objects| {
                let objects: Vec<_> = objects.iter().map(|(_, bytes)| &**bytes).collect();
                link::in_process(self.target(), &objects)
            }),
        };
        linked.map_err(|error| self.explain(error))
    }

    pub fn shared_library(&self, reporter: &mut Reporter) -> Result<Vec<u8>, Failure> {
        self.through_cc(link::shared_with_cc, reporter).map_err(|error| self.explain(error))
    }

    /// A static library of the units and the run-time library.
    ///
    /// The units go in as one object: a linker takes only the members that C refers to, and
    /// would leave behind one that held just their initialisation.
    pub fn static_library(&self, reporter: &mut Reporter) -> Result<Vec<u8>, Failure> {
        let is_alone =
            self.analysis.compiled().next().is_none() && self.analysis.linkables.foreign.is_empty();
        let units = match self.fresh {
            Some(only) if is_alone => Ok(only.to_vec()),
            _ => self.through_cc(link::merge_with_cc, reporter),
        };
        let library = units.and_then(|units| link::static_library(self.target(), &units));
        library.map_err(|error| self.explain(error))
    }

    fn through_cc(
        &self,
        run: fn(&link::Command) -> Result<String, link::Error>,
        reporter: &mut Reporter,
    ) -> Result<Vec<u8>, link::Error> {
        let failed = |error: io::Error| {
            link::Error::Failed(format!("cannot use a temporary folder: {}", files::reason(&error)))
        };
        let objects = self.objects()?;
        host::uninterrupted(|| {
            let scratch = tempfile::Builder::new().prefix("pasc").tempdir().map_err(failed)?;
            let output = scratch.path().join("linked");
            let printed = run(&link::Command {
                target: self.target(),
                inputs: &self.inputs(&objects, scratch.path()).map_err(failed)?,
                library_paths: &self.job.generation.library_path,
                libraries: &self.plan.libraries,
                debug: self.job.generation.debug,
                scratch: scratch.path(),
                output: &output,
            })?;
            reporter.relay(&printed);
            fs::read(output).map_err(failed)
        })
    }

    fn inputs(&self, objects: &[Object], scratch: &Path) -> io::Result<Vec<PathBuf>> {
        let mut inputs = Vec::new();
        for (name, bytes) in objects {
            inputs.push(scratch.join(name));
            fs::write(scratch.join(name), bytes)?;
        }
        inputs.extend_from_slice(&self.analysis.linkables.foreign);
        Ok(inputs)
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
