//! Variables that can vanish under a reference: dynamic variables and file buffers.

use pasc_abi::fault::Cause;
use pasc_abi::{file, shadow};

use crate::ir::Value;
use crate::lower::emit::Emit;
use crate::lower::frame::{Context, Frame};
use crate::lower::places::Purpose;
use crate::lower::survey::Survey;
use crate::typed::{Conduct, Expression, File, TypeId};

impl Frame<'_, '_> {
    fn require_live(&mut self, address: Value, pointer: &Expression) {
        if self.context.is_watched() && self.shared.survey.frees {
            let is_live = self.runtime(&shadow::IS_LIVE, &[address]);
            let subject = self.context.subject("pointer", pointer);
            self.insist(
                is_live,
                Cause::Pointer,
                format!("{subject} dangles: its variable no longer exists"),
            );
        }
    }

    /// Comes after any variable is loaded.
    pub fn watch_loaded(&mut self, value: Value, variable: &Expression) {
        if self.types.pointee(variable.ty).is_some()
            && forbids_dangling_values(self.context.conduct)
        {
            self.require_live(value, variable);
        }
    }

    /// Comes when a pointer is followed.
    pub fn watch_followed(&mut self, address: Value, pointer: &Expression, purpose: Purpose) {
        if !forbids_dangling_values(self.context.conduct) {
            self.require_live(address, pointer);
        }
        if purpose == Purpose::Reference && self.context.is_watched() && self.shared.survey.frees {
            self.pin(address);
        }
    }

    /// Comes when a buffer variable is selected.
    pub fn watch_buffer(&mut self, block: Value, file: TypeId, purpose: Purpose) {
        let Some(component) = watched_buffer(&self.context, &self.shared.survey, file) else {
            return;
        };
        let size = self.size(self.types[component].size);
        self.runtime(&shadow::USE_BUFFER, &[block, size]);
        if purpose == Purpose::Reference {
            self.pin(block);
        }
    }

    /// Comes before `put`.
    pub fn require_buffer(&mut self, block: Value, file: &Expression) {
        let Some(component) = watched_buffer(&self.context, &self.shared.survey, file.ty) else {
            return;
        };
        // Where the file is being read, `put` has a better complaint of its own.
        self.watch_buffer(block, file.ty, Purpose::Read);
        let address = self.runtime(&file::BUFFER_TO_WRITE, &[block]);
        let subject = self.context.subject("file", file);
        self.require_as(&self.context.place_at(address, component), || {
            format!("the buffer variable of {subject} is undefined")
        });
    }

    /// Comes before an operation that changes a file or its position.
    pub fn watch_alteration(&mut self, block: Value, file: TypeId) {
        if let Some(component) = watched_buffer(&self.context, &self.shared.survey, file) {
            let size = self.size(self.types[component].size);
            self.runtime(&shadow::ALTER_FILE, &[block, size]);
        }
    }
}

/// Whether a dangling pointer may not even be copied or compared. A dialect with marks or
/// addresses has pointers that were never meant to identify a variable.
fn forbids_dangling_values(conduct: &Conduct) -> bool {
    !conduct.has_raw_memory && !conduct.overlays_variants
}

/// The type of a file's buffer variable, where that is to be watched.
fn watched_buffer(context: &Context, survey: &Survey, file: TypeId) -> Option<TypeId> {
    match context
        .program
        .types
        .file(file)
        .filter(|_| context.is_watched() && survey.uses_buffers)?
    {
        File::Text { character: component, .. } | File::Typed(component) => Some(component),
        File::Untyped | File::Any => None,
    }
}
