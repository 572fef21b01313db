//! What runs before the main program: the standard files, program parameters and units.

use pasc_abi::{fault, file, threads};

use crate::ir::{self, Format, FunctionId, GlobalId};
use crate::lower::emit::Emit;
use crate::lower::frame::Frame;
use crate::lower::places::class;
use crate::lower::{Entry, Lowering};
use crate::source::Span;
use crate::typed::{Permission, ProgramParameter, StandardFile, VariableKind};

const STANDARD_FILES: [StandardFile; 3] =
    [StandardFile::Input, StandardFile::Output, StandardFile::Error];

fn stream(standard: StandardFile) -> (file::Stream, &'static str) {
    match standard {
        StandardFile::Input => (file::Stream::Input, "pasc.input"),
        StandardFile::Output => (file::Stream::Output, "pasc.output"),
        StandardFile::Error => (file::Stream::Error, "pasc.error"),
    }
}

impl Lowering<'_> {
    /// The one variable that holds a standard file, in whatever module it is named.
    pub fn standard_file(&mut self, standard: StandardFile) -> GlobalId {
        self.common_data(stream(standard).1, 8)
    }

    pub fn define_start(&mut self) -> FunctionId {
        let program = self.program;
        let function = ir::Function::new("start", Span::NONE, ir::Signature::default());
        let function = self.object.functions.push(ir::Function { library: true, ..function });
        let main = program.main.map(|main| program.routines[main].module);
        let Some(module) = main.or(program.modules.keys().next_back()) else {
            let mut build = ir::Builder::new(&self.object, function);
            build.ret(&[]);
            build.finish(&mut self.object);
            return function;
        };
        let mut frame = Frame::new(self, function, module, None);
        let is_library = frame.context.options.entry == Entry::Constructor;
        let is_outermost = is_library.then(|| frame.runtime(&fault::START_LIBRARY, &[]));
        frame.start_shadow();
        frame.undefine_statics();
        frame.order_reports();
        frame.open_standard_files();
        frame.bind_parameters(&program.parameters);
        frame.initialise_units();
        if let Some(is_outermost) = is_outermost {
            frame.runtime(&threads::RETURN_TO_C, &[is_outermost]);
        }
        frame.build.ret(&[]);
        frame.finish();
        function
    }
}

impl Frame<'_, '_> {
    fn open_standard_files(&mut self) {
        for standard in STANDARD_FILES {
            let arguments = [self.int(stream(standard).0 as i64), self.conventions()];
            let block = self.runtime(&file::FILE_STANDARD, &arguments);
            let variable = self.shared.standard_file(standard);
            let address = self.global(variable);
            self.build.store(Format::I64, address, class::DATA, block);
        }
    }

    fn bind_parameters(&mut self, parameters: &[ProgramParameter]) {
        let mut position = 0;
        for parameter in parameters {
            let variable = &self.program.variables[parameter.variable];
            let is_standard = matches!(variable.kind, VariableKind::StandardFile(_));
            let place = self.variable(parameter.variable);
            let block = self.control_block(&place, parameter.name.as_str());
            if !is_standard {
                let next = self.int(position + 1);
                self.runtime(&file::FILE_BIND, &[block, next]);
            }
            if let Some(name) = &parameter.external_name {
                let name = self.constant_view(name);
                self.runtime(&file::FILE_CONNECT, &[block, name.address, name.length]);
            } else if !is_standard {
                position += 1;
            }
            if parameter.permission != Permission::Rewrite {
                let may_extend = self.int((parameter.permission == Permission::Extend).into());
                self.runtime(&file::FILE_RESTRICT, &[block, may_extend]);
            }
            if parameter.segmented {
                self.runtime(&file::FILE_SEGMENTED, &[block]);
            }
        }
    }

    fn initialise_units(&mut self) {
        for &module in &self.program.start_order {
            let module = &self.program.modules[module];
            if let Some(initialization) = module.initialization {
                let function = self.shared.function(initialization);
                self.build.call(&self.shared.object, function, Vec::new());
            }
            if let Some(finalization) = module.finalization {
                let function = self.shared.function(finalization);
                let code = self.build.code(function);
                self.runtime(&fault::AT_EXIT, &[code]);
            }
        }
    }
}
