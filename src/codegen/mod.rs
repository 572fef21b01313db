//! Code generation: from flat IR, through Cranelift, to one relocatable object.
//!
//! `translate` makes Cranelift's IR of a function and `function` compiles that, `object` puts the
//! results together, and `debug` describes them. What differs between processors is a [`Processor`].
//!
//! Cranelift selects instructions and allocates registers, but its own optimiser is off: code stays
//! where ours put it, and a check keeps the shape that its report relies on. Functions are compiled
//! in parallel and apart from each other, so the object does not depend on how the work was shared.

mod allocation;
mod assembly;
mod debug;
mod function;
mod object;
mod processor;
mod symbols;
mod translate;
mod x86_64;

use std::fmt::Write;

use cranelift_codegen::Context;
use cranelift_codegen::isa::{OwnedTargetIsa, TargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use cranelift_frontend::FunctionBuilderContext;
use pasc_abi::fault::PROBE_INTERVAL_LOG2;
use rayon::prelude::*;

use crate::diagnostic::{Diagnostic, codes};
use crate::host;
use crate::ir::{Body, FunctionId, Object};
use crate::source::Sources;
use crate::target::{Architecture, Target};
use processor::Processor;
use symbols::Storage;

codes! {
    explained in "codes.md";
    ROUTINE_TOO_LARGE = "E0750",
}

#[derive(Clone, Debug, Default)]
pub(crate) struct Options {
    pub target: Target,
    pub optimise: bool,
    /// Whether the code may use all of the host's processor, rather than the target's baseline.
    pub native: bool,
    /// The folder that source names are relative to, if the object is to carry DWARF.
    pub debug: Option<String>,
    /// Whether the object is a whole library, which may become a shared one.
    pub is_library: bool,
    /// Further sections, by name, which linkers leave out.
    pub sections: Vec<(String, Vec<u8>)>,
}

type Result<T> = std::result::Result<T, Box<Diagnostic>>;

/// The bytes of the object file.
pub(crate) fn compile(object: &Object, sources: &Sources, options: &Options) -> Result<Vec<u8>> {
    let backend = Backend::new(object, sources, options);
    let functions = backend
        .map_functions(|scratch, id, body| function::compile(&backend, scratch, id, body))?;
    Ok(object::write(&backend, &functions))
}

/// What Cranelift is given.
pub(crate) fn clif(object: &Object, sources: &Sources, options: &Options) -> Result<String> {
    Backend::new(object, sources, options).list(|backend, scratch, id, body| {
        translate::translate(backend, scratch, id, body)?;
        let function = &scratch.context.func;
        let mut listing = function.display().to_string();
        for (reference, name) in function.params.user_named_funcs() {
            let symbol = symbols::Symbol::from_cranelift(name);
            _ = writeln!(listing, "; {reference} = {name} = {}", symbol.name(object));
        }
        Ok(listing)
    })
}

/// The code that runs.
pub(crate) fn assembly(object: &Object, sources: &Sources, options: &Options) -> Result<String> {
    Backend::new(object, sources, options).list(|backend, scratch, id, body| {
        Ok(assembly::list(backend, &function::compile(backend, scratch, id, body)?))
    })
}

/// The memory in which a thread compiles one function after another.
struct Scratch {
    context: Context,
    builder: FunctionBuilderContext,
}

impl Scratch {
    fn new() -> Self {
        Scratch { context: Context::new(), builder: FunctionBuilderContext::new() }
    }
}

/// What the functions of one object share.
struct Backend<'a> {
    object: &'a Object,
    sources: &'a Sources,
    options: &'a Options,
    processor: &'static Processor,
    isa: OwnedTargetIsa,
    /// The same with a quick register allocator.
    quick: OwnedTargetIsa,
    storage: Storage,
}

impl<'a> Backend<'a> {
    fn new(object: &'a Object, sources: &'a Sources, options: &'a Options) -> Self {
        let processor = match options.target.architecture {
            Architecture::X86_64 => &x86_64::PROCESSOR,
        };
        let [isa, quick] = ["backtracking", "single_pass"]
            .map(|allocator| isa(options, processor, allocator, object.meets_c));
        Backend {
            object,
            sources,
            options,
            processor,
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
        work: impl Fn(&mut Scratch, FunctionId, &Body) -> Result<T> + Sync,
    ) -> Result<Vec<T>> {
        /// Below so many instructions, starting threads takes longer than the work.
        const WORTH_SHARING: usize = 500;

        let functions = self.object.functions.iter();
        let bodies: Vec<_> =
            functions.filter_map(|(id, each)| Some((id, each.body.as_ref()?))).collect();
        let work = |scratch: &mut Scratch, &(id, body): &(FunctionId, &Body)| {
            scratch.context.clear();
            work(scratch, id, body)
        };
        if bodies.iter().map(|(_, body)| body.values.len()).sum::<usize>() < WORTH_SHARING {
            let mut scratch = Scratch::new();
            return bodies.iter().map(|function| work(&mut scratch, function)).collect();
        }
        let results: Vec<_> =
            bodies.par_iter().with_max_len(8).map_init(Scratch::new, work).collect();
        results.into_iter().collect()
    }

    fn list(
        &self,
        text: impl Fn(&Backend, &mut Scratch, FunctionId, &Body) -> Result<String> + Sync,
    ) -> Result<String> {
        let texts = self.map_functions(|scratch, id, body| {
            Ok(format!("; {}\n{}", self.object.functions[id].name, text(self, scratch, id, body)?))
        })?;
        Ok(texts.join("\n"))
    }
}

fn isa(options: &Options, processor: &Processor, allocator: &str, meets_c: bool) -> OwnedTargetIsa {
    /// The guard below the stack of a thread that C starts is one page.
    const PAGE_LOG2: u8 = 12;
    const KNOWN: &str = "Cranelift has this setting";

    let probe_interval = if meets_c { PAGE_LOG2 } else { PROBE_INTERVAL_LOG2 };
    let mut shared = settings::builder();
    for (name, value) in [
        ("opt_level", "none"),
        ("regalloc_algorithm", allocator),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("unwind_info", "true"),
        ("preserve_frame_pointers", "true"),
        ("use_colocated_libcalls", "true"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("probestack_size_log2", &probe_interval.to_string()),
    ] {
        shared.set(name, value).expect(KNOWN);
    }
    let mut isa = options.target.isa();
    isa.enable(processor.baseline).expect(KNOWN);
    if options.native {
        host::processor_features().for_each(|feature| isa.enable(feature).expect(KNOWN));
    }
    isa.finish(settings::Flags::new(shared)).expect("the settings agree")
}
