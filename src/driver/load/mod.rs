//! Finds every module that a build needs, and puts them in order.
//!
//! A unit comes from the command line, else from `NAME.pas` or `NAME.o` beside its user or on
//! the search path, else from the library. A unit that is compiled on its own needs only the
//! interfaces that it uses, and those that they use. A program also needs to know what every
//! implementation uses, since it starts all units.

mod arrange;
mod objects;
mod order;
mod search;
mod staleness;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::codes;
use super::compiled::{Compiled, Dependency};
use super::files::Files;
use super::library;
use super::options::Request;
use super::read::{Content, Module, Reader, Used};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, LibraryUnit, Machine, machine};
use crate::source::{Sources, Span, Symbol};
use crate::syntax::{Extent, ast};
use crate::typed::Origin;

/// Everything that the inputs lead to.
pub(super) struct Loaded {
    pub sources: Sources,
    /// Each stands after those that its interface uses.
    pub modules: Vec<Module>,
    /// Their positions, in the order in which they are initialised.
    pub start_order: Vec<usize>,
    /// The position of the one that the build is of: the first input under `-c`, else the last.
    pub principal: usize,
    pub machine: &'static Machine,
    pub linkables: Linkables,
    /// Mistakes in how the files fit together. With any error, some module may be missing.
    pub diagnostics: Vec<Diagnostic>,
}

/// The files of a build, apart from its modules.
#[derive(Default)]
pub(super) struct Linkables {
    pub compiled_program: Option<Compiled>,
    /// The inputs that only the C compiler can use.
    pub foreign: Vec<PathBuf>,
    /// Every file that was read.
    pub paths: Vec<PathBuf>,
    /// Whether each of those is of an input that turned out not to be needed.
    pub is_unused: Vec<bool>,
}

/// One mention of a unit.
struct Mention {
    name: Symbol,
    spelling: Symbol,
    /// The file that the source names for it.
    file: Option<String>,
    span: Span,
    in_interface: bool,
    /// What a compiled user was built against.
    recorded: Option<Dependency>,
}

/// The module in which a [`Mention`] stands.
struct User {
    path: PathBuf,
    dialect: &'static Dialect,
    origin: Origin,
}

struct Loader<'a> {
    reader: Reader<'a>,
    request: &'a Request,
    machine: &'static Machine,
    /// The modules of the command line, until they are adopted.
    given: Vec<Option<Module>>,
    /// In the order in which they were adopted, until [`Loader::arrange`].
    modules: Vec<Module>,
    /// The mentions that are yet to be resolved, the next last, each with its user's position.
    pending: Vec<(usize, Mention)>,
    /// Where each of the user's units stands in `modules`; none if it could not be had.
    units: FxHashMap<Symbol, Option<usize>>,
    /// The units that a compiled program starts, in that order.
    started: Vec<Used>,
    linkables: Linkables,
    diagnostics: Vec<Diagnostic>,
}

pub(super) fn load(request: &Request, files: &dyn Files) -> Loaded {
    let mut loader = Loader {
        reader: Reader::new(files, &request.language, Extent::Whole),
        request,
        machine: &machine::NATIVE,
        given: Vec::new(),
        modules: Vec::new(),
        pending: Vec::new(),
        units: FxHashMap::default(),
        started: Vec::new(),
        linkables: Linkables::default(),
        diagnostics: Vec::new(),
    };
    loader.read_inputs();
    let roots = loader.gather();
    let (start_order, principal) = loader.arrange(&roots);
    loader.hold_objects_to_their_units();
    if !request.separate {
        loader.add_named_objects();
    }
    let Loader { reader, given, modules, machine, mut linkables, diagnostics, .. } = loader;
    linkables.paths = reader.paths.into_iter().map(|(path, _)| path).collect();
    linkables.is_unused = vec![false; linkables.paths.len()];
    for unused in given.into_iter().flatten() {
        linkables.is_unused[unused.paths].fill(true);
    }
    Loaded {
        sources: reader.sources,
        modules,
        start_order,
        principal,
        machine,
        linkables,
        diagnostics,
    }
}

impl Loader<'_> {
    /// Reads the files of the command line. The first in Pascal decides the machine.
    fn read_inputs(&mut self) {
        let language = &self.request.language;
        let mut dialect = language.dialect;
        let mut machine = language.machine.map(|_| &machine::NATIVE);
        for input in &self.request.inputs {
            match self.reader.read(&input.path, dialect.unwrap_or(Dialect::DEFAULT), Span::NONE) {
                Ok(Content::Module(mut module)) => {
                    dialect.get_or_insert(module.dialect);
                    machine.get_or_insert(self.machine_of(&module));
                    if let (Some(name), None) = (&input.name, module.unit()) {
                        module.name = Symbol::folded(name);
                    }
                    if self.request.separate && self.given.is_empty() {
                        self.reader.extent =
                            module.unit().map_or(Extent::Uses, |_| Extent::Interface);
                    }
                    self.accept(*module);
                }
                Ok(Content::CompiledProgram(program)) => {
                    machine.get_or_insert(program.manifest.machine);
                    if let Some(first) = self.linkables.compiled_program.replace(*program) {
                        self.diagnostics.push(two_programs(&first.path, &input.path));
                    }
                }
                Ok(Content::Foreign) => self.linkables.foreign.push(input.path.clone()),
                Err(diagnostic) => self.diagnostics.push(*diagnostic),
            }
        }
        self.machine = machine.unwrap_or(&machine::NATIVE);
    }

    fn accept(&mut self, module: Module) {
        let is_unit = module.unit().is_some();
        let mut given = self.given.iter().flatten();
        match given.find(|other| other.name == module.name && other.unit().is_some() == is_unit) {
            Some(other) if other.path == module.path => {}
            Some(other) => {
                let kind = if is_unit { "unit" } else { "program" };
                let (name, first, second) =
                    (other.name, other.path.display(), module.path.display());
                let message = format!("both `{first}` and `{second}` hold a {kind} `{name}`");
                let error = Diagnostic::new(codes::GIVEN_TWICE, Span::NONE, message);
                self.diagnostics.push(error.help("give only one of them"));
            }
            None => self.given.push(Some(module)),
        }
    }

    /// Adopts the inputs with all that they use, and gives the modules that lead to all others.
    fn gather(&mut self) -> Vec<usize> {
        // Compiled separately, a module takes from the other inputs only the units that it uses.
        let slots = self.given.iter_mut();
        let principals: Vec<Module> = match self.request.separate {
            true => slots.take(1).filter_map(Option::take).collect(),
            false => {
                slots.filter_map(|slot| slot.take_if(|given| given.unit().is_none())).collect()
            }
        };
        let is_run_by_name = |module: &Module| module.dialect.operating_system.is_some();
        let compiled = self.linkables.compiled_program.take().filter(|_| !self.request.separate);
        let clash = match (&compiled, &principals[..]) {
            (Some(first), [second, ..]) => Some(two_programs(&first.path, &second.path)),
            (None, [first, second, ..]) if !principals.iter().all(is_run_by_name) => {
                Some(two_programs(&first.path, &second.path))
            }
            _ => None,
        };
        if let Some(clash) = clash {
            self.diagnostics.push(clash);
            return Vec::new();
        }
        if let Some(program) = compiled {
            self.follow_compiled_program(&program);
            self.linkables.compiled_program = Some(program);
        }
        let principals: Vec<usize> = principals.into_iter().map(|it| self.follow(it)).collect();
        if self.request.separate {
            return principals;
        }
        // A program's own units start first, then the others of the command line.
        let mut roots: Vec<usize> = self.started.iter().map(|used| used.unit).collect();
        for &program in &principals {
            roots.extend(self.uses_of(program).all());
        }
        for index in 0..self.given.len() {
            if let Some(unit) = self.given[index].take() {
                roots.push(self.follow(unit));
            }
        }
        [roots, principals].concat()
    }

    /// Adopts a module and all that it leads to.
    fn follow(&mut self, module: Module) -> usize {
        let position = self.adopt(module);
        self.resolve_pending();
        position
    }

    fn follow_compiled_program(&mut self, program: &Compiled) {
        let Compiled { path, manifest, .. } = program;
        self.hold_to_machine(path, manifest.machine, Span::NONE);
        let user =
            User { path: path.clone(), dialect: manifest.dialect, origin: Origin::Interface };
        for recorded in &manifest.uses {
            let used = self.resolve(Mention::recorded(recorded, false), &user);
            self.started.extend(used);
            self.resolve_pending();
        }
    }

    /// Makes a module part of the build. The units that it mentions are left pending.
    fn adopt(&mut self, module: Module) -> usize {
        if let Some(prelude) = prelude_of(&module) {
            self.library(prelude);
        }
        let position = self.modules.len();
        if module.origin != Origin::Library {
            self.hold_to_machine(&module.path, self.machine_of(&module), module.heading());
            self.units.extend(module.unit().map(|_| (module.name, Some(position))));
        }
        let needs_all =
            module.origin != Origin::Interface || self.reader.extent != Extent::Interface;
        let needed = mentions(&module).into_iter().filter(|it| needs_all || it.in_interface);
        self.pending.extend(needed.rev().map(|mention| (position, mention)));
        self.modules.push(module);
        position
    }

    fn resolve_pending(&mut self) {
        while let Some((position, mention)) = self.pending.pop() {
            let Module { path, dialect, origin, .. } = &self.modules[position];
            let user = User { path: path.clone(), dialect, origin: *origin };
            match self.resolve(mention, &user) {
                Some(used) if used.unit == position => {
                    self.diagnostics.push(arrange::cycle(&[used.name.as_str()], used.span));
                }
                used => self.modules[position].uses.extend(used),
            }
        }
    }

    /// The unit that a mention means, or none once the reason is reported.
    fn resolve(&mut self, mention: Mention, user: &User) -> Option<Used> {
        let is_shipped = user.origin == Origin::Library
            || mention.recorded.as_ref().is_some_and(|it| it.fingerprint.is_none());
        let shipped = library::find(mention.name.as_str()).filter(|_| is_shipped);
        let unit = match (shipped, self.units.get(&mention.name)) {
            (Some(unit), _) => self.library(unit),
            (None, Some(&known)) => known?,
            (None, None) => {
                let found = self.fetch(&mention, user);
                let unit = found.map_err(|diagnostic| self.diagnostics.push(*diagnostic)).ok();
                self.units.insert(mention.name, unit);
                unit?
            }
        };
        let Mention { name, file, span, in_interface, recorded, .. } = mention;
        Some(Used { name, file, span, in_interface, recorded, unit })
    }

    /// Finds and adopts a unit that has not been met before.
    fn fetch(&mut self, used: &Mention, user: &User) -> Result<usize, Box<Diagnostic>> {
        let is_wanted = |module: &Module| module.name == used.name && module.unit().is_some();
        let mut found = self.given.iter_mut().find_map(|slot| slot.take_if(|m| is_wanted(m)));
        let mut passed_over = Vec::new();
        let mut candidates = search::candidates(used, &user.path, self.request, self.reader.files);
        while found.is_none()
            && let Some(path) = candidates.next()
        {
            match self.reader.read(&path, user.dialect, used.span)? {
                Content::Module(module) if is_wanted(&module) => found = Some(*module),
                _ => passed_over.push(path),
            }
        }
        match (found, library::offered(used.name.as_str(), self.machine)) {
            (Some(unit), _) => Ok(self.adopt(unit)),
            (None, Some(unit)) => Ok(self.library(unit)),
            (None, None) => Err(Box::new(search::missing(used, user, self.machine, &passed_over))),
        }
    }

    fn library(&mut self, unit: &LibraryUnit) -> usize {
        self.position_of(unit).unwrap_or_else(|| {
            let module = self.reader.library(unit);
            self.adopt(module)
        })
    }

    fn position_of(&self, unit: &LibraryUnit) -> Option<usize> {
        let is_it = |module: &Module| module.origin == Origin::Library && module.name == unit.name;
        self.modules.iter().position(is_it)
    }

    fn machine_of(&self, module: &Module) -> &'static Machine {
        match (&module.compiled, self.request.language.machine) {
            (Some(compiled), _) => compiled.manifest.machine,
            (None, Some(_)) => &machine::NATIVE,
            (None, None) => module.dialect.machine,
        }
    }

    fn hold_to_machine(&mut self, path: &Path, machine: &Machine, heading: Span) {
        if machine == self.machine {
            return;
        }
        let (path, theirs, ours) = (path.display(), machine.title, self.machine.title);
        let message =
            format!("`{path}` is for the {theirs} machine, and this build for the {ours}");
        self.diagnostics.push(
            Diagnostic::new(codes::OTHER_MACHINE, heading, message)
                .note("the machines lay out their variables differently")
                .help("build every part in one dialect, or every part with `--machine host`"),
        );
    }
}

impl Mention {
    fn written(used: &ast::UsedUnit, in_interface: bool) -> Mention {
        let ast::Name { symbol: name, spelling, span } = used.name;
        let file = used.file.as_ref().map(|file| file.value.clone());
        Mention { name, spelling, file, span, in_interface, recorded: None }
    }

    fn recorded(used: &Dependency, in_interface: bool) -> Mention {
        let (name, file) = (Symbol::intern(&used.name), used.file.clone());
        let recorded = Some(used.clone());
        Mention { name, spelling: name, file, span: Span::NONE, in_interface, recorded }
    }
}

/// The unit that a module uses without naming it.
fn prelude_of(module: &Module) -> Option<&'static LibraryUnit> {
    let is_prelude = module.origin == Origin::Library && library::is_prelude(module.name.as_str());
    module.dialect.preludes.first().filter(|_| !is_prelude)
}

fn mentions(module: &Module) -> Vec<Mention> {
    let (public, private): (&[_], &[_]) = match &module.syntax.kind {
        ast::ModuleKind::Program(program) => (&[], &program.uses),
        ast::ModuleKind::Unit(unit) => {
            (&unit.interface.uses, unit.implementation.as_ref().map_or(&[], |part| &part.uses))
        }
    };
    if let Some(compiled) = &module.compiled {
        let is_public = |name: &str| public.iter().any(|used| used.name.symbol == name);
        let recorded = compiled.manifest.uses.iter();
        return recorded.map(|used| Mention::recorded(used, is_public(&used.name))).collect();
    }
    let public = public.iter().map(|used| Mention::written(used, true));
    public.chain(private.iter().map(|used| Mention::written(used, false))).collect()
}

fn two_programs(first: &Path, second: &Path) -> Diagnostic {
    let message = format!("both `{}` and `{}` are programs", first.display(), second.display());
    Diagnostic::new(codes::GIVEN_TWICE, Span::NONE, message).help("build each on its own")
}
