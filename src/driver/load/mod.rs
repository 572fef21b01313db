//! Finds every module of a program, and puts each after those that it uses.
//!
//! A unit comes from the command line, else from `NAME.pas` or `NAME.o` beside its user or on
//! the search path, else from the library. Compiled modules are held to what they were built with.

mod objects;

use std::path::{Path, PathBuf};

use rustc_hash::FxHashMap;

use super::codes;
use super::compiled::{Compiled, Dependency, Fingerprint};
use super::files::{self, Files};
use super::library;
use super::options::{InputKind, Request};
use super::read::{Content, Module, Reader};
use crate::diagnostic::Diagnostic;
use crate::dialect::{Dialect, LibraryUnit, Machine, machine};
use crate::source::{Sources, Span, Symbol};
use crate::syntax::ast;
use crate::typed::Origin;

/// What is tried after the name of a unit, in order.
const UNIT_EXTENSIONS: &[&str] = &["pas", "pp", "text", "o"];

/// The longest chain of units that use one another.
const MAX_UNIT_DEPTH: usize = 1000;

/// Everything that the inputs lead to.
pub(super) struct Loaded {
    pub sources: Sources,
    /// Each stands after those that it uses.
    pub modules: Vec<Module>,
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
}

/// One mention of a unit.
struct Use {
    name: Symbol,
    spelling: Symbol,
    /// The file that the source names for it.
    file: Option<String>,
    span: Span,
    in_interface: bool,
    /// What a compiled user was built against.
    recorded: Option<Dependency>,
}

/// The module in which a [`Use`] stands.
struct User<'a> {
    path: &'a Path,
    dialect: &'static Dialect,
    origin: Origin,
}

struct Loader<'a> {
    reader: Reader<'a>,
    request: &'a Request,
    machine: &'static Machine,
    /// The modules of the command line, until they are placed.
    given: Vec<Option<Module>>,
    /// The units whose own units are being loaded, outermost first.
    active: Vec<(Symbol, PathBuf)>,
    modules: Vec<Module>,
    /// Where each of the user's units stands in `modules`; none if it could not be had.
    units: FxHashMap<Symbol, Option<usize>>,
    linkables: Linkables,
    diagnostics: Vec<Diagnostic>,
}

pub(super) fn load(request: &Request, files: &dyn Files) -> Loaded {
    let (language, sources) = (&request.language, Sources::default());
    let mut loader = Loader {
        reader: Reader { files, language, sources, paths: Vec::new() },
        request,
        machine: &machine::NATIVE,
        given: Vec::new(),
        active: Vec::new(),
        modules: Vec::new(),
        units: FxHashMap::default(),
        linkables: Linkables::default(),
        diagnostics: Vec::new(),
    };
    loader.read_inputs();
    loader.place_inputs();
    if !request.separate {
        loader.add_named_objects();
    }
    let Loader { reader, modules, machine, mut linkables, diagnostics, .. } = loader;
    linkables.paths = reader.paths.into_iter().map(|(path, _)| path).collect();
    Loaded { sources: reader.sources, modules, machine, linkables, diagnostics }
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

    /// Places the inputs, units before programs, with all that they use.
    fn place_inputs(&mut self) {
        // Compiled separately, a module takes from the other inputs only the units that it uses.
        let slots = self.given.iter_mut();
        let roots: Vec<Module> = match self.request.separate {
            true => slots.take(1).filter_map(Option::take).collect(),
            false => {
                slots.filter_map(|slot| slot.take_if(|given| given.unit().is_none())).collect()
            }
        };
        let hosted = |module: &Module| module.dialect.operating_system.is_some();
        let compiled = self.linkables.compiled_program.take().filter(|_| !self.request.separate);
        let clash = match (&compiled, &roots[..]) {
            (Some(first), [second, ..]) => Some(two_programs(&first.path, &second.path)),
            (None, [first, second, ..]) if !roots.iter().all(hosted) => {
                Some(two_programs(&first.path, &second.path))
            }
            _ => None,
        };
        if let Some(clash) = clash {
            return self.diagnostics.push(clash);
        }
        if let Some(program) = compiled {
            self.follow_compiled_program(&program);
            self.linkables.compiled_program = Some(program);
        }
        let roots: Vec<Module> = roots.into_iter().map(|root| self.follow(root)).collect();
        if !self.request.separate {
            for index in 0..self.given.len() {
                if let Some(unit) = self.given[index].take() {
                    let unit = self.follow(unit);
                    self.place(unit);
                }
            }
        }
        for root in roots {
            self.place(root);
        }
    }

    fn place(&mut self, module: Module) -> usize {
        if module.unit().is_some() && module.origin != Origin::Library {
            self.units.insert(module.name, Some(self.modules.len()));
        }
        self.modules.push(module);
        self.modules.len() - 1
    }

    /// Places the prelude of `module` and the units that it uses.
    fn follow(&mut self, mut module: Module) -> Module {
        let is_library = module.origin == Origin::Library;
        let is_prelude = library::is_prelude(module.name.as_str());
        if !(is_library && is_prelude)
            && let Some(prelude) = module.dialect.preludes.first()
        {
            self.library(prelude);
        }
        if !is_library {
            self.hold_to_machine(&module.path, self.machine_of(&module), module.heading());
        }
        let tracked = module.unit().is_some() && !is_library;
        if tracked {
            self.active.push((module.name, module.path.clone()));
        }
        let user = User { path: &module.path, dialect: module.dialect, origin: module.origin };
        let mut rests_on = Vec::new();
        for used in uses_of(&module) {
            let Some(index) = self.resolve(&used, &user) else { continue };
            let fingerprint = self.modules[index].fingerprint;
            rests_on.extend(fingerprint.filter(|_| used.in_interface));
            module.uses.push(Dependency {
                name: used.name.to_string(),
                file: used.file,
                fingerprint,
            });
        }
        if tracked {
            self.active.pop();
            let stored = module.compiled.as_ref().and_then(|unit| unit.manifest.interface.as_ref());
            let text = module.unit().map_or("", |unit| &unit.interface_text);
            let computed = || Fingerprint::new(text, rests_on.into_iter());
            module.fingerprint = Some(stored.map_or_else(computed, |stored| stored.fingerprint));
        }
        module
    }

    fn follow_compiled_program(&mut self, program: &Compiled) {
        let Compiled { path, manifest, .. } = program;
        self.hold_to_machine(path, manifest.machine, Span::NONE);
        let user = User { path, dialect: manifest.dialect, origin: Origin::Interface };
        for (position, recorded) in manifest.uses.iter().enumerate() {
            let Some(index) = self.resolve(&Use::recorded(recorded), &user) else { continue };
            // The program initialises the units that it knew of, in the order that it knew.
            let is_known = |used: &&Dependency| {
                manifest.uses[..position].iter().any(|known| known.name == used.name)
            };
            let unit = &self.modules[index];
            if let Some(new) = unit.uses.iter().find(|used| !is_known(used))
                && unit.origin != Origin::Library
            {
                let change = format!("unit `{}` now uses `{}`", unit.name, new.name);
                self.diagnostics.push(stale(path, &change));
            }
        }
    }

    /// The position of the unit that `used` means, or none once the reason is reported.
    fn resolve(&mut self, used: &Use, user: &User) -> Option<usize> {
        let expected = used.recorded.as_ref().map(|recorded| recorded.fingerprint);
        if (user.origin == Origin::Library || expected == Some(None))
            && let Some(unit) = library::find(used.name.as_str())
        {
            return Some(self.library(unit));
        }
        if let Some(start) = self.active.iter().position(|(name, _)| *name == used.name) {
            self.diagnostics.push(cycle(&self.active[start..], used));
            return None;
        }
        let index = match self.units.get(&used.name) {
            Some(&known) => known,
            None => {
                let found = self.fetch(used, user);
                let index = found.map_err(|diagnostic| self.diagnostics.push(*diagnostic)).ok();
                self.units.insert(used.name, index);
                index
            }
        }?;
        if expected.is_some_and(|expected| expected != self.modules[index].fingerprint) {
            let change = format!("the interface of unit `{}` has changed", used.name);
            self.diagnostics.push(stale(user.path, &change));
        }
        Some(index)
    }

    /// Finds and places a unit that has not been met before.
    fn fetch(&mut self, used: &Use, user: &User) -> Result<usize, Box<Diagnostic>> {
        if self.active.len() >= MAX_UNIT_DEPTH {
            let message = format!("more than {MAX_UNIT_DEPTH} units use one another in a chain");
            return Err(Box::new(Diagnostic::new(codes::UNIT_CYCLE, used.span, message)));
        }
        let is_wanted = |module: &Module| module.name == used.name && module.unit().is_some();
        let mut found = self.given.iter_mut().find_map(|slot| slot.take_if(|m| is_wanted(m)));
        let mut passed_over = Vec::new();
        let mut candidates = candidates(used, user.path, self.request, self.reader.files);
        while found.is_none()
            && let Some(path) = candidates.next()
        {
            match self.reader.read(&path, user.dialect, used.span)? {
                Content::Module(module) if is_wanted(&module) => found = Some(*module),
                _ => passed_over.push(path),
            }
        }
        let shipped = library::offered(used.name.as_str(), self.machine);
        match (found, shipped) {
            (Some(unit), _) => {
                let mut unit = self.follow(unit);
                if self.request.separate {
                    keep_only_interface(&mut unit);
                }
                Ok(self.place(unit))
            }
            (None, Some(unit)) => Ok(self.library(unit)),
            (None, _) => Err(Box::new(missing(used, user, &passed_over))),
        }
    }

    fn library(&mut self, unit: &LibraryUnit) -> usize {
        let is_it = |module: &Module| module.origin == Origin::Library && module.name == unit.name;
        self.modules.iter().position(is_it).unwrap_or_else(|| {
            let module = self.reader.library(unit);
            let module = self.follow(module);
            self.place(module)
        })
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

impl Use {
    fn written(used: &ast::UsedUnit, in_interface: bool) -> Use {
        let ast::Name { symbol: name, spelling, span } = used.name;
        let file = used.file.as_ref().map(|file| file.value.clone());
        Use { name, spelling, file, span, in_interface, recorded: None }
    }

    fn recorded(used: &Dependency) -> Use {
        let (name, file) = (Symbol::intern(&used.name), used.file.clone());
        let recorded = Some(used.clone());
        Use { name, spelling: name, file, span: Span::NONE, in_interface: false, recorded }
    }
}

fn uses_of(module: &Module) -> Vec<Use> {
    if let Some(compiled) = &module.compiled {
        return compiled.manifest.uses.iter().map(Use::recorded).collect();
    }
    let (public, private): (&[_], &[_]) = match &module.syntax.kind {
        ast::ModuleKind::Program(program) => (&[], &program.uses),
        ast::ModuleKind::Unit(unit) => {
            (&unit.interface.uses, unit.implementation.as_ref().map_or(&[], |part| &part.uses))
        }
    };
    let public = public.iter().map(|used| Use::written(used, true));
    public.chain(private.iter().map(|used| Use::written(used, false))).collect()
}

/// The files that may hold a unit, best first.
fn candidates<'a>(
    used: &Use,
    user: &'a Path,
    request: &'a Request,
    files: &'a dyn Files,
) -> impl Iterator<Item = PathBuf> + use<'a> {
    // `{$U stack.obj}` names what the old compiler wrote, where pasc has `stack.pas` or `stack.o`.
    let named = used.file.iter().flat_map(|file| {
        let exact = (InputKind::of(file.as_ref()) == InputKind::Pascal).then(|| file.clone());
        let stem = Path::new(file).with_extension("");
        exact.into_iter().chain(with_unit_extensions(stem.display())).chain([file.clone()])
    });
    let names: Vec<String> = named.chain(with_unit_extensions(used.spelling)).collect();
    files::folders(user, &request.language.search_path).flat_map(move |folder| {
        names.clone().into_iter().filter_map(move |name| files.find(folder, &name))
    })
}

fn with_unit_extensions(stem: impl std::fmt::Display) -> Vec<String> {
    UNIT_EXTENSIONS.iter().map(|extension| format!("{stem}.{extension}")).collect()
}

/// Makes a unit's source stand for the object that will be compiled from it.
fn keep_only_interface(module: &mut Module) {
    if let ast::ModuleKind::Unit(unit) = &mut module.syntax.kind {
        (unit.implementation, unit.initialization, unit.finalization) = (None, None, None);
        module.origin = Origin::Interface;
    }
}

fn two_programs(first: &Path, second: &Path) -> Diagnostic {
    let message = format!("both `{}` and `{}` are programs", first.display(), second.display());
    Diagnostic::new(codes::GIVEN_TWICE, Span::NONE, message).help("build each on its own")
}

fn stale(object: &Path, change: &str) -> Diagnostic {
    let source = object.with_extension("pas");
    let message = format!("`{}` is out of date: {change}", object.display());
    Diagnostic::new(codes::STALE_UNIT, Span::NONE, message)
        .help(format!("compile it again, as with `pasc build -c {}`", source.display()))
}

fn cycle(chain: &[(Symbol, PathBuf)], used: &Use) -> Diagnostic {
    let names: Vec<&str> = chain.iter().map(|(name, _)| name.as_str()).collect();
    let message = format!("unit `{}` uses itself", used.name);
    Diagnostic::new(codes::UNIT_CYCLE, used.span, message)
        .label("this closes the cycle")
        .note(format!("{} uses {}", names.join(" uses "), used.name))
        .help("move what the units share into a new unit that each of them uses")
}

fn missing(used: &Use, user: &User, passed_over: &[PathBuf]) -> Diagnostic {
    let (name, spelling) = (used.name, used.spelling);
    let error = |message: String| Diagnostic::new(codes::MISSING_UNIT, used.span, message);
    if passed_over.is_empty() && library::OUTSIDE.contains(&name.as_str()) {
        let shipped = library::shipped().map(|unit| unit.name);
        return error(format!("the `{spelling}` unit is outside the dialect that pasc compiles"))
            .note(format!(
                "the units that come with pasc are {}",
                shipped.collect::<Vec<_>>().join(", ")
            ))
            .help(format!(
                "if the program needs nothing from it, remove `{spelling}` from `uses`"
            ));
    }
    let mut diagnostic = match used.recorded {
        Some(_) => {
            error(format!("cannot find unit `{name}`, which `{}` uses", user.path.display()))
        }
        None => error(format!("cannot find unit `{spelling}`")),
    };
    for path in passed_over {
        diagnostic = diagnostic.note(format!("`{}` does not hold this unit", path.display()));
    }
    diagnostic.help(format!(
        "put `{name}.pas` or `{name}.o` beside `{}`, or name its folder with `-I`",
        user.path.display()
    ))
}
