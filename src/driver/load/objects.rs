//! Finds the objects that `{$L}` names, which are then linked as if the command line had.

use std::path::{Path, PathBuf};

use super::Loader;
use crate::diagnostic::Diagnostic;
use crate::driver::files;
use crate::driver::options::InputKind;
use crate::link;
use crate::source::Span;
use crate::syntax::codes::not_obeyed;

/// One `{$L}`, and the source or compiled module that holds it.
struct Mention {
    name: String,
    span: Span,
    user: PathBuf,
}

impl Loader<'_> {
    pub(super) fn add_named_objects(&mut self) {
        for mention in self.mentions() {
            // The command line has the last word, as when it gives `glue.c` for `{$L glue.o}`.
            let stem = Path::new(&mention.name).file_stem();
            let mut inputs = self.request.inputs.iter();
            if inputs.any(|it| it.kind() != InputKind::Pascal && it.path.file_stem() == stem) {
                continue;
            }
            match self.find_object(&mention) {
                Ok(path) if self.has_read(&path) => {}
                Ok(path) => {
                    self.reader.paths.push((path.clone(), None));
                    self.linkables.foreign.push(path);
                }
                Err(reason) => self.diagnostics.push(unlinked(&mention, &reason)),
            }
        }
    }

    fn mentions(&self) -> Vec<Mention> {
        let written = self.modules.iter().flat_map(|module| {
            module.syntax.objects.iter().map(|name| (&name.value, name.span, &module.path))
        });
        let units = self.modules.iter().filter_map(|module| module.compiled.as_ref());
        let recorded = self.linkables.compiled_program.iter().chain(units).flat_map(|compiled| {
            compiled.manifest.foreign.objects.iter().map(|name| (name, Span::NONE, &compiled.path))
        });
        (written.chain(recorded))
            .map(|(name, span, user)| Mention { name: name.clone(), span, user: user.clone() })
            .collect()
    }

    fn find_object(&self, Mention { name, span, user }: &Mention) -> Result<PathBuf, String> {
        let (disk, search_path) = (self.reader.files, &self.request.language.search_path);
        let holder = self.reader.sources.file_of(*span).and_then(|it| Path::new(&it.name).parent());
        let names = [format!("{name}.o"), name.clone()];
        let path = (holder.into_iter().chain(files::folders(user, search_path)))
            .find_map(|folder| names.iter().find_map(|name| disk.find(folder, name)))
            .ok_or("there is no such file")?;
        if InputKind::of(&path) == InputKind::Foreign {
            return Ok(path);
        }
        let bytes = disk.read(&path).map_err(|_| "the file cannot be read")?;
        let target = &self.request.language.target;
        if !link::is_object(target, &bytes) {
            let (format, architecture) = (target.format, target.architecture);
            return Err(format!("the file is not an {format} object for {architecture}"));
        }
        Ok(path)
    }

    fn has_read(&self, path: &Path) -> bool {
        let real = path.canonicalize().ok();
        let read = self.reader.paths.iter().filter(|(_, source)| source.is_none());
        read.into_iter().any(|(other, _)| other.canonicalize().ok() == real)
    }
}

/// Only a warning, since the program may need nothing from the object, or get it another way.
fn unlinked(Mention { name, span, user }: &Mention, reason: &str) -> Diagnostic {
    let warning = not_obeyed(&format!("{{$L {name}}}"), *span).note(reason);
    match span.is_none() {
        true => warning.note(format!("it stands in the source of `{}`", user.display())),
        false => warning,
    }
}
