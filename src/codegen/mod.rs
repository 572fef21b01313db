//! Code generation: from flat IR, through Cranelift, to one ELF object.
//!
//! Cranelift selects instructions and allocates registers, but its own optimiser is off: code stays
//! where ours put it, and a check keeps the shape that its report relies on. Functions are compiled
//! in parallel and apart from each other, so the object does not depend on how the work was shared.

mod allocation;
mod assembly;
mod dwarf;
mod elf;
mod function;
mod symbols;
mod tables;
mod target;
mod translate;
mod unwind;

use std::fmt::Write;

use cranelift_codegen::Context;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};
use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, codes};
use crate::ir::{Body, FunctionId, Object};
use crate::source::Sources;
use crate::target::Target;
use symbols::Storage;

codes! {
    explained in "codes.md";
    ROUTINE_TOO_LARGE = "E0750",
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub target: Target,
    pub optimise: bool,
    /// Whether the code may use all of this processor, rather than x86-64-v2.
    pub native: bool,
    /// The folder that source names are relative to, if the object is to carry DWARF.
    pub debug: Option<String>,
    /// Whether the object is a whole library, which may become a shared one.
    pub is_library: bool,
    /// Further sections, by name, which linkers leave out.
    pub sections: Vec<(String, Vec<u8>)>,
}

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// The object as a relocatable object.
pub(crate) fn compile(object: &Object, sources: &Sources, options: &Options) -> Result<Vec<u8>> {
    let unit = Unit::new(object, sources, options);
    let functions =
        unit.map_functions(|context, id, body| function::compile(&unit, context, id, body))?;
    Ok(elf::write(&unit, &functions))
}

/// What Cranelift is given.
pub(crate) fn clif(object: &Object, sources: &Sources, options: &Options) -> Result<String> {
    Unit::new(object, sources, options).list(|unit, context, id, body| {
        translate::translate(unit, &mut context.func, id, body)?;
        let mut listing = context.func.display().to_string();
        for (reference, name) in context.func.params.user_named_funcs() {
            let symbol = symbols::Symbol::from_cranelift(name);
            _ = writeln!(listing, "; {reference} = {name} = {}", symbol.name(object));
        }
        Ok(listing)
    })
}

/// The code that runs.
pub(crate) fn assembly(object: &Object, sources: &Sources, options: &Options) -> Result<String> {
    Unit::new(object, sources, options).list(|unit, context, id, body| {
        Ok(assembly::list(unit, &function::compile(unit, context, id, body)?))
    })
}

/// What the functions of one object share.
struct Unit<'a> {
    object: &'a Object,
    sources: &'a Sources,
    options: &'a Options,
    isa: OwnedTargetIsa,
    /// The same with a quick register allocator.
    quick: OwnedTargetIsa,
    storage: Storage,
}

impl<'a> Unit<'a> {
    fn new(object: &'a Object, sources: &'a Sources, options: &'a Options) -> Self {
        let [isa, quick] =
            [true, false].map(|is_thorough| target::isa(options, object.meets_c, is_thorough));
        Unit {
            object,
            sources,
            options,
            isa,
            quick,
            storage: Storage::new(object, options.is_library),
        }
    }

    fn isa_for(&self, body: &Body) -> &dyn TargetIsa {
        if self.options.optimise && allocation::is_affordable(body) {
            &*self.isa
        } else {
            &*self.quick
        }
    }

    /// The results, or the first error, in the order of the functions.
    fn map_functions<T: Send>(
        &self,
        work: impl Fn(&mut Context, FunctionId, &Body) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        /// Below so many instructions, starting threads takes longer than the work.
        const WORTH_SHARING: usize = 500;

        let functions = self.object.functions.iter();
        let bodies: Vec<_> =
            functions.filter_map(|(id, each)| Some((id, each.body.as_ref()?))).collect();
        let work = |context: &mut Context, &(id, body): &(FunctionId, &Body)| {
            context.clear();
            work(context, id, body)
        };
        if bodies.iter().map(|(_, body)| body.values.len()).sum::<usize>() < WORTH_SHARING {
            let mut context = Context::new();
            return bodies.iter().map(|function| work(&mut context, function)).collect();
        }
        let results: Vec<_> =
            bodies.par_iter().with_max_len(8).map_init(Context::new, work).collect();
        results.into_iter().collect()
    }

    fn list(
        &self,
        text: impl Fn(&Unit, &mut Context, FunctionId, &Body) -> Result<String> + Sync,
    ) -> Result<String> {
        let texts = self.map_functions(|context, id, body| {
            Ok(format!("; {}\n{}", self.object.functions[id].name, text(self, context, id, body)?))
        })?;
        Ok(texts.join("\n"))
    }
}
