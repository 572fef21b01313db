//! Where the file of a unit may be, and what to say if it is nowhere.

use std::path::{Path, PathBuf};

use super::{Mention, User};
use crate::diagnostic::Diagnostic;
use crate::dialect::Machine;
use crate::driver::files::{self, Files};
use crate::driver::options::{InputKind, Request};
use crate::driver::{codes, library};

/// What is tried after the name of a unit, in order.
const UNIT_EXTENSIONS: &[&str] = &["pas", "pp", "text", "o"];

/// The files that may hold a unit, best first.
pub(super) fn candidates<'a>(
    used: &Mention,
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

pub(super) fn missing(
    used: &Mention,
    user: &User,
    machine: &Machine,
    passed_over: &[PathBuf],
) -> Diagnostic {
    let (name, spelling) = (used.name, used.spelling);
    let error = |message: String| Diagnostic::new(codes::MISSING_UNIT, used.span, message);
    if passed_over.is_empty() && library::shipped().any(|unit| name == unit.name) {
        return error(format!("pasc's `{spelling}` unit is not for the {} machine", machine.title))
            .help("build with `--machine host`, or supply a unit of that name");
    }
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
