//! Calls, all by the System V convention.

use cranelift_codegen::ir::{self as clif, AbiParam, ArgumentPurpose, InstBuilder, types::I64};
use cranelift_codegen::isa::CallConv;
use smallvec::SmallVec;

use super::{Translator, machine_type};
use crate::codegen::symbols::{Helper, Symbol};
use crate::ir::{Call, Callee, FunctionId, Parameter, Signature, Value};

pub(super) fn signature(signature: &Signature) -> clif::Signature {
    let parameter = |parameter: &Parameter| match *parameter {
        Parameter::Value(ty) => AbiParam::new(machine_type(ty)),
        Parameter::Stack(size) => AbiParam::special(I64, ArgumentPurpose::StructArgument(size)),
    };
    clif::Signature {
        params: signature.parameters.iter().map(parameter).collect(),
        returns: signature.results.iter().map(|&ty| AbiParam::new(machine_type(ty))).collect(),
        call_conv: CallConv::SystemV,
    }
}

impl Translator<'_> {
    fn import(
        &mut self,
        symbol: Symbol,
        signature: impl FnOnce() -> clif::Signature,
    ) -> clif::FuncRef {
        let function = &mut *self.cursor.func;
        *self.functions.entry(symbol).or_insert_with(|| {
            let name = clif::ExternalName::User(
                function.declare_imported_user_function(symbol.to_cranelift()),
            );
            let signature = function.import_signature(signature());
            // The linker adds a stub for a function that turns out to be far away.
            function.import_function(clif::ExtFuncData {
                name,
                signature,
                colocated: true,
                patchable: false,
            })
        })
    }

    pub(super) fn function_reference(&mut self, function: FunctionId) -> clif::FuncRef {
        let declared = &self.unit.module.functions[function].signature;
        self.import(Symbol::Function(function), || signature(declared))
    }

    /// Gives the first result, if there is one.
    pub(super) fn call(&mut self, call: &Call) -> Option<clif::Value> {
        let arguments: SmallVec<[_; 8]> =
            call.arguments.iter().map(|&each| self.value(each)).collect();
        let instruction = match &call.callee {
            &Callee::Direct(function) => {
                let function = self.function_reference(function);
                self.ins().call(function, &arguments)
            }
            Callee::Indirect { code, signature: declared, .. } => {
                let (code, signature) =
                    (self.value(*code), self.cursor.func.import_signature(signature(declared)));
                self.ins().call_indirect(signature, code, &arguments)
            }
        };
        self.constants.forget_nearby();
        self.cursor.func.dfg.inst_results(instruction).first().copied()
    }

    pub(super) fn second_result(&mut self, call: Value) -> clif::Value {
        let first = self.value(call);
        let dfg = &self.cursor.func.dfg;
        dfg.inst_results(dfg.value_def(first).unwrap_inst())[1]
    }

    /// Every helper takes whole registers, and may be said to return one.
    pub(super) fn call_helper(&mut self, helper: Helper, arguments: &[clif::Value]) -> clif::Inst {
        let function = self.import(Symbol::Helper(helper), || clif::Signature {
            params: vec![AbiParam::new(I64); arguments.len()],
            returns: vec![AbiParam::new(I64)],
            call_conv: CallConv::SystemV,
        });
        self.constants.forget_nearby();
        self.ins().call(function, arguments)
    }
}
