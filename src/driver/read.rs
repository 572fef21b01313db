//! From one file to one module: decoding, the choice of dialect, includes and parsing.

use std::ops::Range;
use std::path::{Path, PathBuf};

use super::codes;
use super::compiled::{self, Compiled, Dependency, Fingerprint, Flaw, Manifest};
use super::files::{self, Files};
use super::options::{InputKind, Language};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, LibraryUnit};
use crate::source::{FileId, Sources, Span, Symbol};
use crate::syntax::{self, Extent, ast};
use crate::target::Target;
use crate::typed::Origin;

/// The most text that one compilation reads, in bytes.
const MAX_TOTAL_SIZE: u32 = 256 << 20;

/// What is tried after the name of an include file, in order.
const INCLUDE_EXTENSIONS: &[&str] = &["", ".inc", ".pas", ".pp", ".text"];

/// A program or unit, parsed.
pub(crate) struct Module {
    /// In lower case: what `uses` calls a unit, or an operating system calls a program.
    pub name: Symbol,
    pub syntax: ast::Module,
    pub dialect: &'static Dialect,
    pub origin: Origin,
    pub file: FileId,
    /// Its source or object file. Library text has none.
    pub path: PathBuf,
    pub(super) compiled: Option<Compiled>,
    /// The mistakes found while reading it.
    pub diagnostics: Vec<Diagnostic>,
    /// The units that it names, as far as the build needs them and has found them.
    pub(super) uses: Vec<Used>,
    /// Its own file and its includes, among [`Reader::paths`].
    pub(super) paths: Range<usize>,
    /// That of a unit which is not the library's, once what it uses is loaded.
    pub(super) fingerprint: Option<Fingerprint>,
}

/// A unit that a module uses.
pub(super) struct Used {
    pub name: Symbol,
    /// The file that the source names for it.
    pub file: Option<String>,
    pub span: Span,
    pub in_interface: bool,
    /// What a compiled user was built against.
    pub recorded: Option<Dependency>,
    /// Where it stands among the modules.
    pub unit: usize,
}

impl Module {
    pub fn unit(&self) -> Option<&ast::Unit> {
        match &self.syntax.kind {
            ast::ModuleKind::Unit(unit) => Some(unit),
            ast::ModuleKind::Program(_) => None,
        }
    }

    /// The name in its heading.
    pub(super) fn heading(&self) -> Span {
        match &self.syntax.kind {
            ast::ModuleKind::Unit(unit) => unit.name.span,
            ast::ModuleKind::Program(program) => {
                program.heading.as_ref().map_or(Span::NONE, |heading| heading.name.span)
            }
        }
    }
}

/// What a file turns out to hold.
pub(super) enum Content {
    Module(Box<Module>),
    CompiledProgram(Box<Compiled>),
    /// The work of another compiler.
    Foreign,
}

pub(super) struct Reader<'a> {
    pub files: &'a dyn Files,
    pub language: &'a Language,
    /// How much of a unit's source is read.
    pub extent: Extent,
    pub sources: Sources,
    /// Every file that was read, with its place in `sources` if it is text.
    pub paths: Vec<(PathBuf, Option<FileId>)>,
}

/// Parses one source with its includes, and neither finds its units nor checks it.
pub(crate) fn read_alone(
    path: &Path,
    bytes: Vec<u8>,
    language: &Language,
    files: &dyn Files,
) -> (Sources, Result<Module, Box<Diagnostic>>) {
    let mut reader = Reader::new(files, language, Extent::Whole);
    let file = reader.sources.add(path.to_string_lossy(), bytes);
    reader.paths.push((path.to_owned(), Some(file)));
    let module = reader.source(path, file, language.default_dialect());
    (reader.sources, module)
}

impl<'a> Reader<'a> {
    pub fn new(files: &'a dyn Files, language: &'a Language, extent: Extent) -> Reader<'a> {
        Reader { files, language, extent, sources: Sources::default(), paths: Vec::new() }
    }

    /// Reads a file that is asked for at `span`. A source is in `dialect` unless it names another.
    pub fn read(
        &mut self,
        path: &Path,
        dialect: &'static Dialect,
        span: Span,
    ) -> Result<Content, Box<Diagnostic>> {
        let unreadable = |reason: &str| {
            let message = format!("cannot read `{}`: {reason}", path.display());
            Box::new(Diagnostic::new(codes::UNREADABLE, span, message))
        };
        let kind = InputKind::of(path);
        if kind == InputKind::Foreign {
            path.metadata().map_err(|error| unreadable(&files::reason(&error)))?;
            self.paths.push((path.to_owned(), None));
            return Ok(Content::Foreign);
        }
        let bytes = self.files.read(path).map_err(|error| unreadable(&files::reason(&error)))?;
        if kind == InputKind::Object {
            self.paths.push((path.to_owned(), None));
            return self
                .object(path, bytes)
                .map_err(|flaw| Box::new(bad_object(path, span, flaw, &self.language.target)));
        }
        if crate::link::is_machine_code(&self.language.target, &bytes) {
            return Err(unreadable("it holds machine code, not Pascal"));
        }
        let file = add_source(&mut self.sources, &mut self.paths, path, bytes);
        let file = file.map_err(|reason| unreadable(&reason))?;
        Ok(Content::Module(Box::new(self.source(path, file, dialect)?)))
    }

    fn source(
        &mut self,
        path: &Path,
        file: FileId,
        default: &'static Dialect,
    ) -> Result<Module, Box<Diagnostic>> {
        let dialect = match syntax::declared_dialect(self.sources.file(file)) {
            Some(name) => Dialect::named(&name.value).ok_or_else(|| unknown_dialect(&name))?,
            None => default,
        };
        let Reader { files, language, extent, sources, paths } = self;
        let first = paths.len() - 1;
        let options = syntax::Options {
            extent: *extent,
            columns: language.columns,
            defines: &language.defines,
            predefined: language.target.predefined,
            ..syntax::Options::new(dialect.notation)
        };
        let mut include = |name: &str, including: FileId, sources: &mut Sources| {
            let including = paths.iter().rfind(|(_, file)| *file == Some(including));
            let including = including.map_or(path, |(path, _)| path);
            let found = files::folders(including, &language.search_path)
                .chain(path.parent())
                .flat_map(|folder| INCLUDE_EXTENSIONS.iter().map(move |ending| (folder, ending)))
                .find_map(|(folder, ending)| files.find(folder, &format!("{name}{ending}")))
                .ok_or("there is no such file")?;
            let bytes = files.read(&found).map_err(|error| files::reason(&error))?;
            add_source(sources, paths, &found, bytes)
        };
        let module = parse(file, dialect, Origin::Source, &options, sources, &mut include);
        // The source then stands for the object that will be compiled from it.
        let is_part = *extent != Extent::Whole && module.unit().is_some();
        let origin = if is_part { Origin::Interface } else { Origin::Source };
        Ok(Module { path: path.to_owned(), origin, paths: first..paths.len(), ..module })
    }

    fn object(&mut self, path: &Path, bytes: Vec<u8>) -> Result<Content, Flaw> {
        let Some(manifest) = Manifest::of_object(&bytes, &self.language.target)? else {
            return Ok(Content::Foreign);
        };
        let compiled = Compiled { path: path.to_owned(), bytes, manifest };
        let Manifest { interface: Some(interface), dialect, name, .. } = &compiled.manifest else {
            return Ok(Content::CompiledProgram(Box::new(compiled)));
        };
        let file = self.sources.add_text(path.to_string_lossy(), &interface.text);
        let options =
            syntax::Options { extent: Extent::Interface, ..syntax::Options::new(dialect.notation) };
        let sources = &mut self.sources;
        let module =
            parse(file, dialect, Origin::Interface, &options, sources, &mut syntax::no_includes);
        if module.name != name.as_str() || module.diagnostics.iter().any(Diagnostic::is_error) {
            return Err(Flaw::Damaged);
        }
        let paths = self.paths.len() - 1..self.paths.len();
        let module = Module { path: path.to_owned(), compiled: Some(compiled), paths, ..module };
        Ok(Content::Module(Box::new(module)))
    }

    pub fn library(&mut self, unit: &LibraryUnit) -> Module {
        let file = self.sources.add_text(format!("<library>/{}.pas", unit.name), unit.text);
        let options = syntax::Options::new(Dialect::OF_LIBRARY.notation);
        let (sources, loader) = (&mut self.sources, &mut syntax::no_includes);
        let module = parse(file, Dialect::OF_LIBRARY, Origin::Library, &options, sources, loader);
        Module { name: Symbol::intern(unit.name), ..module }
    }
}

fn add_source(
    sources: &mut Sources,
    paths: &mut Vec<(PathBuf, Option<FileId>)>,
    path: &Path,
    bytes: Vec<u8>,
) -> Result<FileId, String> {
    if sources.size() as usize + bytes.len() > MAX_TOTAL_SIZE as usize {
        return Err(format!("the sources together are larger than {} MiB", MAX_TOTAL_SIZE >> 20));
    }
    let file = sources.add(path.to_string_lossy(), bytes);
    paths.push((path.to_owned(), Some(file)));
    Ok(file)
}

fn parse(
    file: FileId,
    dialect: &'static Dialect,
    origin: Origin,
    options: &syntax::Options,
    sources: &mut Sources,
    loader: &mut syntax::Loader,
) -> Module {
    let mut diagnostics = Vec::new();
    let syntax = syntax::parse(file, options, sources, loader, &mut diagnostics);
    let name = match &syntax.kind {
        ast::ModuleKind::Unit(unit) => unit.name.symbol,
        ast::ModuleKind::Program(_) => program_name(&sources.file(file).name, dialect),
    };
    let (path, compiled, uses, paths, fingerprint) = Default::default();
    Module {
        name,
        syntax,
        dialect,
        origin,
        file,
        path,
        compiled,
        diagnostics,
        uses,
        paths,
        fingerprint,
    }
}

/// A program goes by its file's stem.
fn program_name(file: &str, dialect: &Dialect) -> Symbol {
    let stem = Path::new(file).file_stem().unwrap_or_default().to_string_lossy();
    Symbol::folded(dialect.program_in(&stem))
}

fn unknown_dialect(name: &ast::Text) -> Diagnostic {
    let message = format!("there is no dialect `{}`", name.value);
    Diagnostic::new(codes::UNKNOWN_DIALECT, name.span, message).help(format!(
        "the dialects are {}",
        Dialect::all().map(Dialect::name).collect::<Vec<_>>().join(", ")
    ))
}

fn bad_object(path: &Path, span: Span, flaw: Flaw, ours: &Target) -> Diagnostic {
    let error = |problem: &str| {
        Diagnostic::new(codes::BAD_OBJECT, span, format!("`{}` {problem}", path.display()))
    };
    let rebuild = "build it again from its source with `pasc build -c`";
    match flaw {
        Flaw::NotAnObject => error(&format!("is not an {} object", ours.format)).help(rebuild),
        Flaw::Damaged => error("is damaged").help(rebuild),
        Flaw::TooNew(format) => error("comes from a later release of pasc")
            .note(format!("its format is {format}, and this release reads {}", compiled::FORMAT))
            .help(format!("use that release, or {rebuild}")),
        Flaw::NewerLibrary(version) => error("comes from a later release of pasc")
            .note(format!("it needs version {version} of the run-time library"))
            .help(format!("use that release, or {rebuild}")),
        Flaw::NewDialect(name) => error("comes from a later release of pasc")
            .note(format!("its dialect is `{}`", name.escape_debug()))
            .help("use that release"),
        Flaw::OtherTarget(target) => {
            error(&format!("is for {target}, not {}", ours.name)).help(rebuild)
        }
    }
}
