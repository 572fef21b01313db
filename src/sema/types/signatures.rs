//! Parameter lists and result types (ISO 7185, 6.6.2 and 6.6.3.1).

use crate::diagnostic::Diagnostic;
use crate::dialect::Construct;
use crate::dialect::Feature;
use crate::sema::Checker;
use crate::sema::codes::*;
use crate::sema::names::table::{Meaning, ScopeId, ScopeKind};
use crate::source::Span;
use crate::syntax::ast;
use crate::typed::*;

/// What a signature is that of.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Usage {
    Pascal,
    /// A routine parameter.
    Parameter,
    /// An external routine, or a procedural type that says `cdecl`.
    C,
}

impl<'a> Checker<'a> {
    /// Gives the routine's type, and the scope of the names in its parameter list.
    pub fn signature(&mut self, signature: &'a ast::Signature, usage: Usage) -> (TypeId, ScopeId) {
        let (closure, mut groups) =
            (usage == Usage::Parameter, signature.parameters.as_deref().unwrap_or_default());
        let mut variadic = signature.directives.varargs.then_some(Extras::Listed);
        if let (Usage::C, [fixed @ .., last]) = (usage, groups)
            && let ast::ParameterKind::Data { ty: Some(ty), .. } = &last.kind
            && matches!((&ty.kind, &last.names[..]), (ast::TypeKind::OpenArray(None), [_]))
        {
            (groups, variadic) = (fixed, Some(Extras::Bracketed));
        }
        let (parameters, formals) = self.parameter_list(groups);
        let result = self.result_type(signature);
        if signature.is_function
            && let Some(variable) =
                parameters.iter().find(|parameter| parameter.mode == ParameterMode::Variable)
        {
            self.require(Feature::VariableParametersInFunctions, variable.span);
        }
        let unspecified = closure && !self.here.input.module.has(Construct::RoutineParameterLists);
        let kind =
            TypeKind::Routine(Signature { parameters, result, closure, unspecified, variadic });
        (self.types.new_type(kind, signature.span), formals)
    }

    pub fn parameter_list(
        &mut self,
        groups: &'a [ast::ParameterGroup],
    ) -> (Vec<Parameter>, ScopeId) {
        let formals = self.names.open_scope(self.here.scope, ScopeKind::Formals);
        let mut parameters = Vec::new();
        self.within(
            |here| (here.scope, here.in_interface) = (formals, false),
            |this| groups.iter().for_each(|group| this.parameter_group(group, &mut parameters)),
        );
        (parameters, formals)
    }

    fn parameter_group(&mut self, group: &'a ast::ParameterGroup, parameters: &mut Vec<Parameter>) {
        let (mode, ty, universal, default) = match &group.kind {
            ast::ParameterKind::Routine(signature) => {
                (ParameterMode::Value, self.signature(signature, Usage::Parameter).0, false, None)
            }
            ast::ParameterKind::Data { mode, universal, ty, default } => {
                let mode = match mode {
                    ast::ParameterMode::Var | ast::ParameterMode::Out => ParameterMode::Variable,
                    ast::ParameterMode::Value if !self.has(Feature::ConstantValueParameters) => {
                        ParameterMode::Value
                    }
                    ast::ParameterMode::Value | ast::ParameterMode::Const => {
                        ParameterMode::Constant
                    }
                };
                let ty = match ty {
                    Some(denoter) => {
                        self.parameter_type(denoter, mode, *universal, parameters.len())
                    }
                    None => self.standard.untyped,
                };
                (mode, ty, *universal, default.as_ref())
            }
        };
        if let Some(default) = default.filter(|_| mode == ParameterMode::Variable) {
            self.error(
                BAD_INITIALIZER,
                default.span,
                "a `var` parameter cannot have a default value",
            );
        }
        let default = default.and_then(|default| self.constant_of_type(default, ty));
        for (number, &name) in group.names.iter().enumerate() {
            let entity = self.declare(name, Meaning::Formal(parameters.len(), ty));
            self.names[entity].used = true;
            let (continues_section, default) = (number > 0, default.clone());
            parameters.push(Parameter {
                name: name.spelling,
                span: name.span,
                ty,
                mode,
                universal,
                continues_section,
                default,
            });
        }
    }

    fn parameter_type(
        &mut self,
        denoter: &'a ast::Type,
        mode: ParameterMode,
        universal: bool,
        position: usize,
    ) -> TypeId {
        let ty = self.schema(denoter, position, 0);
        if mode == ParameterMode::Value && self.types[ty].holds_file {
            let message = "a file cannot be passed by value";
            return self
                .refuse(
                    Diagnostic::new(MISPLACED_FILE, denoter.span, message)
                        .help("make it a `var` parameter"),
                )
                .ty;
        }
        if universal && self.types[ty].holds_pointer {
            return self
                .error(BAD_CAST, denoter.span, "a `univ` parameter cannot hold a pointer")
                .ty;
        }
        ty
    }

    /// A parameter's type, or what remains of a conformant array's after `depth` dimensions.
    fn schema(&mut self, denoter: &'a ast::Type, position: usize, depth: usize) -> TypeId {
        let ast::TypeKind::ConformantArray { packed, bounds, element } = &denoter.kind else {
            return self.parameter_denoter(denoter);
        };
        let mut indices = Vec::with_capacity(bounds.len());
        for (depth, bounds) in (depth..).zip(bounds) {
            let mut ty = self.ordinal_denoter(&bounds.ty, "an index type");
            if !self.count_operation(bounds.low.span) {
                ty = self.standard.error;
            }
            for (name, upper) in [(bounds.low, false), (bounds.high, true)] {
                let entity =
                    self.declare(name, Meaning::FormalBound { position, depth, upper, ty });
                self.names[entity].used = true;
            }
            indices.push(ty);
        }
        let element = self.schema(element, position, depth + bounds.len());
        indices.into_iter().rev().fold(element, |element, index| {
            let array = Array {
                index,
                element,
                packed: *packed,
                extent: Extent::Conformant,
                packing: None,
            };
            let part = if self.types.is_error(index) { index } else { element };
            self.types.composed_of(part, TypeKind::Array(array), denoter.span)
        })
    }

    fn result_type(&mut self, signature: &'a ast::Signature) -> TypeId {
        if !signature.is_function {
            return self.standard.void;
        }
        let Some(denoter) = &signature.result else {
            let end = Span::new(signature.span.end, signature.span.end);
            let diagnostic = Diagnostic::new(BAD_RESULT, end, "this function has no result type");
            return self.refuse(diagnostic.help("add one, as in `: integer`").detail("missing")).ty;
        };
        let ty = self.denoter(denoter);
        match self.types[ty].kind {
            TypeKind::Error | TypeKind::Ordinal(_) | TypeKind::Real(_) | TypeKind::Pointer(_) => ty,
            _ if self.types[ty].holds_file => {
                self.error(BAD_RESULT, denoter.span, "a function cannot give a file").ty
            }
            _ => {
                self.require(Feature::StructuredResults, denoter.span);
                ty
            }
        }
    }
}
