//! How parameters and results travel.
//!
//! Every routine takes scalars as they are and other values by address; the callee copies those
//! that it may change. A routine that unknown code can call differs in one way: it takes and
//! gives records as C does on the target.

use std::rc::Rc;

use smallvec::{SmallVec, smallvec};

use super::aggregate::{c_aggregate, c_scalar, piece_type};
use crate::ir::{self, Type};
use crate::lower::Lowering;
use crate::lower::types::{conformant_dimensions, scalar_type, signature_of};
use crate::target::Target;
use crate::target::abi::{self, Pieces};
use crate::typed::{
    Extent, Linkage, Parameter, ParameterMode, RoutineId, Signature, TypeId, TypeKind, Types,
};

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Style {
    /// Called only by name, from this object.
    Internal,
    /// Called by other objects or through its address, and so perhaps by C.
    Public,
    /// As `Public`, without what C has no use for: open arrays' bounds and environments.
    Foreign { reversed: bool },
    /// Takes and gives every real as a double.
    Runtime,
}

pub(super) enum Passing {
    Scalar(Type),
    Closure {
        has_environment: bool,
    },
    /// The address, then so many numbers: both bounds of each conformant dimension, the last
    /// index of an open array, or the capacity of an open string.
    Address {
        bounds: usize,
    },
    /// A record, taken apart.
    Registers(Pieces),
    /// A copy of a record, padded to this size.
    Stack(u32),
}

pub(super) enum Returning {
    Nothing,
    Scalar(Type),
    Registers(Pieces),
    /// Through an address that comes before the parameters.
    Memory {
        gives_address_back: bool,
    },
}

pub(super) struct Convention {
    pub style: Style,
    /// In order of declaration.
    pub parameters: Vec<Passing>,
    pub result: Returning,
    pub is_variadic: bool,
    announces_reals: bool,
}

impl Passing {
    /// How a parameter travels, unless it is a record that the target has to decide on.
    fn whole(types: &Types, parameter: &Parameter, style: Style) -> Option<Passing> {
        let is_foreign = matches!(style, Style::Foreign { .. });
        Some(match (&types[parameter.ty].kind, scalar(types, parameter.ty, style)) {
            (TypeKind::File(_), _) => Passing::Scalar(Type::Int),
            (TypeKind::Routine(signature), _) if signature.closure => {
                Passing::Closure { has_environment: !is_foreign }
            }
            (_, Some(ty)) if parameter.mode != ParameterMode::Variable => Passing::Scalar(ty),
            (TypeKind::OpenString, _) => Passing::Address { bounds: 1 },
            (TypeKind::Array(array), _) if array.extent == Extent::Open => {
                Passing::Address { bounds: usize::from(!is_foreign) }
            }
            (TypeKind::Record(_), _)
                if parameter.mode == ParameterMode::Value && style != Style::Internal =>
            {
                return None;
            }
            _ => {
                Passing::Address { bounds: 2 * conformant_dimensions(types, parameter.ty).count() }
            }
        })
    }

    pub fn slots(&self) -> SmallVec<[ir::Parameter; 3]> {
        let integers = |count| smallvec![ir::Parameter::Value(Type::Int); count];
        match self {
            Passing::Scalar(ty) => smallvec![ir::Parameter::Value(*ty)],
            Passing::Closure { has_environment } => integers(1 + usize::from(*has_environment)),
            Passing::Address { bounds } => integers(1 + bounds),
            Passing::Registers(pieces) => {
                pieces.iter().map(piece_type).map(ir::Parameter::Value).collect()
            }
            Passing::Stack(size) => smallvec![ir::Parameter::Stack(*size)],
        }
    }
}

impl Convention {
    fn of(types: &Types, target: &Target, signature: &Signature, style: Style) -> Convention {
        let mut declared: SmallVec<[_; 8]> = signature.parameters.iter().collect();
        Self::arrange(style, &mut declared);
        // The target has to see every parameter, since scalars use up registers too.
        let mut for_c = SmallVec::<[_; 8]>::new();
        let mut whole = Vec::with_capacity(declared.len());
        for parameter in declared {
            let passing = Passing::whole(types, parameter, style);
            match &passing {
                Some(passing) => for_c.extend(passing.slots().iter().map(|it| c_scalar(it.ty()))),
                None => for_c.push(c_aggregate(types, target, parameter.ty, true)),
            }
            whole.push(passing);
        }
        let scalar_result = scalar(types, signature.result, style);
        let result = match (scalar_result, &types[signature.result].kind) {
            (_, TypeKind::Void) => None,
            (Some(ty), _) => Some(c_scalar(ty)),
            (None, kind) => {
                let is_structure = matches!(kind, TypeKind::Record(_)) && style != Style::Internal;
                Some(c_aggregate(types, target, signature.result, is_structure))
            }
        };
        let is_variadic = signature.variadic.is_some();
        // A heading may list just the arguments that one call of `printf` has.
        let may_be_variadic = is_variadic || matches!(style, Style::Foreign { .. });
        let plan =
            target.plan_call(&abi::Signature { parameters: &for_c, result, may_be_variadic });

        let mut records = plan.aggregates.into_iter().map(|record| match record {
            abi::Passing::Registers(pieces) => Passing::Registers(pieces),
            abi::Passing::Stack { size } => Passing::Stack(size as u32),
        });
        let mut parameters: Vec<_> =
            whole.into_iter().filter_map(|passing| passing.or_else(|| records.next())).collect();
        Self::arrange(style, &mut parameters);
        let result = match plan.result {
            None => scalar_result.map_or(Returning::Nothing, Returning::Scalar),
            Some(abi::Returning::Registers(pieces)) => Returning::Registers(pieces),
            Some(abi::Returning::Memory { gives_address_back }) => {
                Returning::Memory { gives_address_back }
            }
        };
        Convention { style, parameters, result, is_variadic, announces_reals: plan.announces_reals }
    }

    /// Whether the address for the result comes before the parameters.
    pub fn has_result_address(&self) -> bool {
        matches!(self.result, Returning::Memory { .. })
    }

    /// Puts these items, one for each parameter, in the order in which they are passed.
    pub fn arrange<T>(style: Style, items: &mut [T]) {
        if style == (Style::Foreign { reversed: true }) {
            items.reverse();
        }
    }

    pub fn signature(&self) -> ir::Signature {
        let mut passings: Vec<_> = self.parameters.iter().collect();
        Self::arrange(self.style, &mut passings);
        let hidden = self.has_result_address().then_some(ir::Parameter::Value(Type::Int));
        let parameters = hidden.into_iter().chain(passings.into_iter().flat_map(Passing::slots));
        let results = match &self.result {
            Returning::Scalar(ty) => vec![*ty],
            Returning::Registers(pieces) => pieces.iter().map(piece_type).collect(),
            Returning::Memory { gives_address_back: true } => vec![Type::Int],
            Returning::Memory { gives_address_back: false } | Returning::Nothing => Vec::new(),
        };
        ir::Signature {
            parameters: parameters.collect(),
            results,
            may_be_variadic: self.announces_reals,
        }
    }
}

fn scalar(types: &Types, ty: TypeId, style: Style) -> Option<Type> {
    scalar_type(types, ty)
        .map(|ty| if ty == Type::F32 && style == Style::Runtime { Type::F64 } else { ty })
}

impl Lowering<'_> {
    pub(super) fn style(&self, id: RoutineId) -> Style {
        match self.program.routines[id].linkage {
            Linkage::Foreign { reversed, .. } => Style::Foreign { reversed },
            Linkage::Runtime(_) => Style::Runtime,
            Linkage::Imported(_) => Style::Public,
            Linkage::Exported(_) if self.options.export => Style::Public,
            _ if self.survey.taken.contains(id) => Style::Public,
            _ => Style::Internal,
        }
    }

    pub(super) fn convention(&mut self, id: RoutineId) -> Rc<Convention> {
        self.convention_for(self.program.routines[id].ty, self.style(id))
    }

    /// The convention for a routine type, which all its calls in one style share.
    pub(super) fn convention_for(&mut self, ty: TypeId, style: Style) -> Rc<Convention> {
        let (types, target) = (self.types, &self.options.target);
        let known = self.functions.conventions.entry((ty, style));
        let work_out = || Rc::new(Convention::of(types, target, signature_of(types, ty), style));
        Rc::clone(known.or_insert_with(work_out))
    }
}
