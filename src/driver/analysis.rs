//! The front end as a whole: from a request to a checked program and its diagnostics.

use std::path::PathBuf;

use rustc_hash::{FxHashMap, FxHashSet};

use super::compiled::Compiled;
use super::files::Files;
use super::library;
use super::load::{self, Linkables, Loaded};
use super::options::{Language, Prefix, Request};
use super::read::{Module, Used};
use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::dialect::{Dialect, Machine};
use crate::sema;
use crate::source::{FileId, Sources, Span, Symbol};
use crate::typed::Origin;

/// Above so many bytes of source, a failed build does not try the other dialects.
const MAX_SIZE_FOR_HINT: u32 = 4 << 20;

pub(crate) struct Analysis {
    pub sources: Sources,
    /// Each stands after those that its interface uses. Library units are among them.
    pub modules: Vec<Module>,
    principal: usize,
    pub checked: sema::Checked,
    /// In the order of reading, so that a cause stands before what follows from it.
    pub diagnostics: Vec<Diagnostic>,
    pub(super) linkables: Linkables,
}

impl Analysis {
    pub fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }

    /// The module that the build is of: the first input under `-c`, else the program or the last unit.
    pub fn principal(&self) -> Option<&Module> {
        self.modules.get(self.principal)
    }

    /// The Pascal objects that were read, the program's first.
    pub(super) fn compiled(&self) -> impl Iterator<Item = &Compiled> {
        let units = self.modules.iter().filter_map(|module| module.compiled.as_ref());
        self.linkables.compiled_program.iter().chain(units)
    }

    /// The module whose text a file is part of.
    pub fn module_of(&self, file: FileId) -> Option<&Module> {
        owner(&self.modules, file)
    }

    /// Every file that was read.
    pub fn paths(&self) -> &[PathBuf] {
        &self.linkables.paths
    }
}

/// Reads and checks the inputs and all that they use. There is a result whatever they hold.
pub(crate) fn analyse(request: &Request, files: &dyn Files) -> Analysis {
    check(load::load(request, files), request)
}

fn check(loaded: Loaded, request: &Request) -> Analysis {
    let Loaded {
        sources,
        mut modules,
        start_order,
        principal,
        machine,
        linkables,
        mut diagnostics,
    } = loaded;
    // Without one of its units, a program has nothing but unknown names to report.
    let is_complete = !diagnostics.iter().any(Diagnostic::is_error);
    diagnostics.extend(modules.iter_mut().flat_map(|module| module.diagnostics.drain(..)));

    let units = |module: &Module| module.uses.iter().map(|used| (used.name, used.unit)).collect();
    let units: Vec<Vec<_>> = modules.iter().map(units).collect();
    let inputs: Vec<_> = modules.iter().zip(&units).map(|(it, units)| input(it, units)).collect();
    let options = sema::Options {
        start_order: &start_order,
        principal,
        machine,
        checks: request.checks,
        external_prefix: request.language.prefix == Prefix::External,
        index: request.index,
    };
    let mut found = Vec::new();
    let checked = sema::check(&inputs, &options, &sources, &mut found);
    let misled = misled_modules(&modules);
    let is_echo = |found: &Diagnostic| {
        let holder = sources.file_of(found.span).and_then(|file| owner(&modules, file.id));
        holder.is_some_and(|module| misled.contains(&module.file))
            || modules.iter().any(|module| module.syntax.damage.explains(found))
    };
    diagnostics.extend(found.into_iter().filter(|found| is_complete && !is_echo(found)));

    diagnostics.retain_mut(|diagnostic| {
        let file = sources.file_of(diagnostic.span);
        let Some(module) = file.and_then(|file| owner(&modules, file.id)) else { return true };
        diagnostic.manual_number = module.dialect.manual_number(diagnostic);
        if diagnostic.code == sema::codes::UNKNOWN_NAME && module.syntax.has(Construct::Units) {
            suggest_unit(diagnostic, module.dialect.machine, &sources);
        }
        diagnostic.is_error() || module.origin == Origin::Source
    });
    sort_as_read(&mut diagnostics, &modules, &sources);
    Analysis { sources, modules, principal, checked, diagnostics, linkables }
}

/// The first files of the modules that use a unit whose interface a syntax error has spoiled.
fn misled_modules(modules: &[Module]) -> FxHashSet<FileId> {
    let is_spoiled =
        |used: &Used| modules[used.unit].unit().is_some_and(|unit| unit.is_interface_spoiled);
    modules
        .iter()
        .filter(|module| module.uses.iter().any(is_spoiled))
        .map(|module| module.file)
        .collect()
}

/// Puts a unit's diagnostics before its users', and an included file's where its directive is.
fn sort_as_read(diagnostics: &mut [Diagnostic], modules: &[Module], sources: &Sources) {
    let ranks: FxHashMap<FileId, usize> = modules.iter().map(|it| it.file).zip(0..).collect();
    let includes: FxHashMap<FileId, Span> =
        modules.iter().flat_map(|module| module.syntax.tokens.includes.iter().copied()).collect();
    let file = |span: Span| sources.file_of(span).map(|file| file.id);
    diagnostics.sort_by_cached_key(|diagnostic| {
        let including = |&span: &Span| includes.get(&file(span)?).copied();
        let mut chain: Vec<Span> =
            std::iter::successors(Some(diagnostic.span), including).collect();
        chain.reverse();
        let rank = file(chain[0]).and_then(|file| ranks.get(&file));
        (rank, chain.iter().map(|span| span.start).collect::<Vec<_>>())
    });
}

/// Names the library unit that has an unknown name, which is likelier than any slip of spelling.
fn suggest_unit(unknown: &mut Diagnostic, machine: &Machine, sources: &Sources) {
    if let Some(unit) = library::declaring(Symbol::folded(sources.text(unknown.span)))
        && library::offered(unit, machine).is_some()
    {
        unknown.help = vec![format!("it is in the unit `{unit}`: add `uses {unit};` at the top")];
    }
}

fn input<'a>(module: &'a Module, units: &'a [(Symbol, usize)]) -> sema::Input<'a> {
    let Module { syntax, dialect, origin, name, .. } = module;
    sema::Input { module: syntax, dialect, origin: *origin, name: *name, units }
}

/// The module whose text a file is part of. A module's includes are read right after it.
fn owner(modules: &[Module], file: FileId) -> Option<&Module> {
    modules.iter().filter(|module| module.file <= file).max_by_key(|module| module.file)
}

/// The other dialects in which the inputs of a failed analysis have no error.
pub(super) fn dialects_that_pass(
    request: &Request,
    failed: &Analysis,
    files: &dyn Files,
) -> Vec<&'static Dialect> {
    // A pipe cannot be read a second time.
    let can_reread = failed.linkables.paths.iter().all(|path| path.is_file());
    if !can_reread || failed.sources.size() > MAX_SIZE_FOR_HINT {
        return Vec::new();
    }
    let tried = request.language.default_dialect().name();
    let passes = |dialect: &&'static Dialect| {
        let language = Language { dialect: Some(dialect), ..request.language.clone() };
        let request = Request { language, ..request.clone() };
        let loaded = load::load(&request, files);
        let read = loaded.modules.iter().flat_map(|module| &module.diagnostics);
        let parses = !read.chain(&loaded.diagnostics).any(Diagnostic::is_error);
        parses && !check(loaded, &request).has_errors()
    };
    Dialect::all().filter(|dialect| dialect.name() != tried).filter(passes).collect()
}
