//! Calls, all by the target's convention for C.

use cranelift_codegen::ir::{self as clif, AbiParam, ArgumentPurpose, InstBuilder, types::I64};
use smallvec::SmallVec;

use super::{Translator, clif_type};
use crate::codegen::Backend;
use crate::codegen::processor::VariadicCall;
use crate::codegen::symbols::{Helper, Symbol};
use crate::ir::{Call, Callee, FunctionId, Parameter, Signature, Value};

type Arguments = SmallVec<[clif::Value; 8]>;

pub(super) fn signature(backend: &Backend, signature: &Signature) -> clif::Signature {
    let parameter = |parameter: &Parameter| match *parameter {
        Parameter::Value(ty) => AbiParam::new(clif_type(ty)),
        Parameter::Stack(size) => AbiParam::special(I64, ArgumentPurpose::StructArgument(size)),
    };
    clif::Signature {
        params: signature.parameters.iter().map(parameter).collect(),
        returns: signature.results.iter().map(|&ty| AbiParam::new(clif_type(ty))).collect(),
        call_conv: backend.isa.default_call_conv(),
    }
}

impl Translator<'_> {
    fn import(
        &mut self,
        symbol: Symbol,
        signature: impl FnOnce() -> clif::Signature,
    ) -> clif::FuncRef {
        let known = self.functions.get(&symbol).copied();
        let function = known.unwrap_or_else(|| self.declare(symbol, signature()));
        self.functions.insert(symbol, function);
        function
    }

    fn declare(&mut self, symbol: Symbol, signature: clif::Signature) -> clif::FuncRef {
        let function = &mut *self.builder.func;
        let name = function.declare_imported_user_function(symbol.to_cranelift());
        let (name, signature) =
            (clif::ExternalName::User(name), function.import_signature(signature));
        // The linker adds a stub for a function that turns out to be far away.
        function.import_function(clif::ExtFuncData {
            name,
            signature,
            colocated: true,
            patchable: false,
        })
    }

    pub(super) fn function_reference(&mut self, function: FunctionId) -> clif::FuncRef {
        let backend = self.backend;
        let declared = &backend.object.functions[function].signature;
        self.import(Symbol::Function(function), || signature(backend, declared))
    }

    /// Gives the first result, if there is one.
    pub(super) fn call(&mut self, call: &Call) -> Option<clif::Value> {
        let mut arguments: Arguments =
            call.arguments.iter().map(|&each| self.value(each)).collect();
        let declared = match &call.callee {
            Callee::Direct(function) => &self.backend.object.functions[*function].signature,
            Callee::Indirect { signature, .. } => signature,
        };
        let instruction = match call.callee {
            Callee::Direct(function) if declared.may_be_variadic => {
                let function = self.function_reference(function);
                let code = self.ins().func_addr(I64, function);
                self.call_variadic(code, declared, &mut arguments)
            }
            Callee::Direct(function) => {
                let function = self.function_reference(function);
                self.ins().call(function, &arguments)
            }
            Callee::Indirect { code, .. } if declared.may_be_variadic => {
                let code = self.value(code);
                self.call_variadic(code, declared, &mut arguments)
            }
            Callee::Indirect { code, .. } => {
                let code = self.value(code);
                let signature = self.builder.import_signature(signature(self.backend, declared));
                self.ins().call_indirect(signature, code, &arguments)
            }
        };
        self.constants.forget_nearby();
        self.builder.inst_results(instruction).first().copied()
    }

    /// Cranelift knows no variadic functions, so the call goes through a stub.
    fn call_variadic(
        &mut self,
        code: clif::Value,
        declared: &Signature,
        arguments: &mut Arguments,
    ) -> clif::Inst {
        let VariadicCall { stack, copies } = (self.backend.processor.variadic_call)(declared);
        arguments.extend(std::iter::repeat_n(code, copies));
        let mut extended = signature(self.backend, declared);
        extended.params.resize(arguments.len(), AbiParam::new(I64));
        let stub = self.declare(Symbol::Variadic(stack), extended);
        self.ins().call(stub, arguments)
    }

    pub(super) fn second_result(&mut self, call: Value) -> clif::Value {
        let first = self.value(call);
        let dfg = &self.builder.func.dfg;
        dfg.inst_results(dfg.value_def(first).unwrap_inst())[1]
    }

    /// Every helper takes whole registers, and may be said to return one.
    pub(super) fn call_helper(&mut self, helper: Helper, arguments: &[clif::Value]) -> clif::Inst {
        let isa = &self.backend.isa;
        let function = self.import(Symbol::Helper(helper), || clif::Signature {
            params: vec![AbiParam::new(I64); arguments.len()],
            returns: vec![AbiParam::new(I64)],
            call_conv: isa.default_call_conv(),
        });
        self.constants.forget_nearby();
        self.ins().call(function, arguments)
    }
}
