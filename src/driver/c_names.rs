//! Which names C is given for the members of units.
//!
//! C knows a member as `unit_name`. Where two members would have one such name, or a library has it
//! already, it is withheld. Pascal objects use other symbols among themselves, and lose nothing.

use std::fs;
use std::path::{Path, PathBuf};

use object::read::archive::ArchiveFile;
use object::{Object as _, ObjectSymbol as _};
use rustc_hash::{FxHashMap, FxHashSet};

use super::codes;
use crate::diagnostic::Diagnostic;
use crate::host::is_in_c_library;
use crate::source::Span;
use crate::typed::{Linkage, Program, VariableKind, symbol};

pub(super) struct Member<'p> {
    pub symbol: &'p str,
    pub c_name: String,
    pub is_routine: bool,
    span: Span,
}

/// The variables and routines of all interfaces.
pub(super) fn members(program: &Program) -> impl Iterator<Item = Member<'_>> {
    let variables = program.variables.values().filter_map(|variable| match &variable.kind {
        VariableKind::Static { linkage, .. } => Some((linkage, false, variable.span)),
        _ => None,
    });
    let routines = program.routines.values().map(|routine| (&routine.linkage, true, routine.span));
    variables.chain(routines).filter_map(|(linkage, is_routine, span)| {
        let (Linkage::Exported(symbol) | Linkage::Imported(symbol)) = linkage else { return None };
        Some(Member { symbol, c_name: symbol::for_c(symbol)?, is_routine, span })
    })
}

#[derive(Default)]
pub(super) struct Withheld {
    pub names: FxHashSet<String>,
    pub warnings: Vec<Diagnostic>,
}

impl Withheld {
    /// `libraries` are those that the units will be linked with besides C's own, if they meet C.
    pub fn find(program: &Program, libraries: Option<&[PathBuf]>) -> Withheld {
        let members: Vec<_> = members(program).collect();
        let mut owners = FxHashMap::default();
        for path in libraries.into_iter().flatten().filter(|_| !members.is_empty()) {
            owners.extend(defined_in(path).into_iter().map(|name| (name, path)));
        }
        let (mut withheld, mut first) = (Withheld::default(), FxHashMap::default());
        for Member { c_name, span, .. } in &members {
            let warn = |reason: &str| {
                let message = format!("C is not given the name `{c_name}`, {reason}");
                Diagnostic::new(codes::NAME_WITHHELD, *span, message)
                    .help("rename it or its unit if C is to use it")
            };
            let warning = match (first.insert(c_name, *span), owners.get(c_name)) {
                (Some(other), _) => warn("which two things would have").related(other, "the other"),
                (_, Some(path)) => warn(&format!("which `{}` has", path.display())),
                _ if libraries.is_some() && is_in_c_library(c_name) => {
                    warn("which the C library has")
                }
                _ => continue,
            };
            withheld.names.insert(c_name.clone());
            withheld.warnings.push(warning);
        }
        withheld
    }
}

/// The symbols of an archive or a shared library. Of anything else the linker is the judge.
fn defined_in(path: &Path) -> Vec<String> {
    let bytes = fs::read(path).unwrap_or_default();
    let text = |name: &[u8]| String::from_utf8_lossy(name).into_owned();
    if let Ok(archive) = ArchiveFile::parse(&bytes[..]) {
        let symbols = archive.symbols().ok().flatten().into_iter().flatten();
        return symbols.map_while(Result::ok).map(|symbol| text(symbol.name())).collect();
    }
    let Ok(library) = object::File::parse(&bytes[..]) else { return Vec::new() };
    let defined = library.dynamic_symbols().filter(|symbol| !symbol.is_undefined());
    defined.filter_map(|symbol| symbol.name_bytes().ok().map(text)).collect()
}
