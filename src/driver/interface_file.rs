//! `NAME.interface`: a file that changes only when something that a unit's users depend on does.
//!
//! pasc never compiles from one. It is there for `make`, which goes by the times of files: a
//! depfile names it in place of the unit's source, so that an edit of a body leaves the users alone.

use std::fmt::Write;
use std::path::{Path, PathBuf};

use super::files::{Disk, Files};
use super::options::Language;
use super::read::{Content, Module, Reader};
use super::{Analysis, Reporter, codes};
use crate::diagnostic::Diagnostic;
use crate::source::Span;
use crate::syntax::Extent;
use crate::typed::Origin;

pub(crate) const INTERFACE_EXTENSION: &str = "interface";

/// The contents for the unit in `path`, or none once the reason is reported. No other unit is read.
pub(crate) fn interface(
    path: &Path,
    language: &Language,
    reporter: &mut Reporter,
) -> Option<String> {
    let mut reader = Reader::new(&Disk, language, Extent::Uses);
    let errors = match reader.read(path, language.default_dialect(), Span::NONE) {
        Ok(Content::Module(unit)) if unit.unit().is_some() && unit.compiled.is_none() => {
            if !unit.diagnostics.iter().any(Diagnostic::is_error) {
                let paths: Vec<PathBuf> = reader.paths.into_iter().map(|(path, _)| path).collect();
                return text(&unit, &paths);
            }
            unit.diagnostics
        }
        Ok(_) => {
            let message = format!("`{}` is not the source of a unit", path.display());
            vec![
                Diagnostic::new(codes::WRONG_KIND, Span::NONE, message)
                    .note("only a unit has an interface"),
            ]
        }
        Err(error) => vec![*error],
    };
    reporter.report(&errors, &reader.sources);
    None
}

/// As much of the file as was read of the unit. A program depends on what the implementation
/// uses too, since it starts those units. Depfiles list the includes themselves, so the users
/// must be built again when there is another one.
fn text(module: &Module, paths: &[PathBuf]) -> Option<String> {
    let unit = module.unit()?;
    let mut text = format!("{{$dialect {}}}\n{}", module.dialect.name(), unit.interface_text);
    for include in paths[module.paths.clone()].iter().skip(1) {
        _ = writeln!(text, "{{ read with {} }}", include.file_name().unwrap_or_default().display());
    }
    if let Some(part) = &unit.implementation {
        for (position, used) in part.uses.iter().enumerate() {
            text += if position == 0 { "uses " } else { ", " };
            text += used.name.symbol.as_str();
            if let Some(file) = &used.file {
                _ = write!(text, " in '{}'", file.value);
            }
        }
        text += if part.uses.is_empty() { "end.\n" } else { ";\nend.\n" };
    }
    Some(text)
}

/// The files that `product` is made from. Where only a unit's interface went into it, and a file
/// beside the product holds just that interface, that file stands for the unit's own.
pub(crate) fn dependencies(analysis: &Analysis, product: &Path, is_separate: bool) -> Vec<PathBuf> {
    let mut paths = analysis.paths().to_vec();
    let used = analysis.modules.iter().filter(|module| module.origin == Origin::Interface);
    for unit in used.filter(|_| is_separate) {
        let name = unit.path.with_extension(INTERFACE_EXTENSION);
        let file = product.with_file_name(name.file_name().unwrap_or_default());
        let holds = |text: String| {
            file.is_file() && Disk.read(&file).is_ok_and(|it| it.starts_with(text.as_bytes()))
        };
        if text(unit, analysis.paths()).is_some_and(holds) {
            paths[unit.paths.start] = file;
        }
    }
    let marked = paths.into_iter().zip(&analysis.linkables.is_unused);
    marked.filter(|(_, is_unused)| !**is_unused).map(|(path, _)| path).collect()
}
