//! How parameters and results travel.
//!
//! Every routine takes scalars in registers and other values by address; the callee copies those
//! that it may change. A routine that unknown code can call differs in one way: it takes and
//! gives records as the System V convention has it.

use smallvec::{SmallVec, smallvec};

use crate::ir::{self, Type};
use crate::lower::Lowering;
use crate::lower::places::scalar_type;
use crate::typed::{
    Array, Extent, Linkage, Mode, Parameter, RoutineId, Signature, TypeId, TypeKind, Types,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Style {
    /// Called only by name, from this object.
    Internal,
    System,
    /// As `System`, without what C has no use for: open arrays' bounds and environments.
    Foreign {
        reversed: bool,
    },
    /// Takes and gives every real as a double.
    Runtime,
}

/// The types of the registers that hold a small record, eight bytes to each.
pub(super) type Eightbytes = SmallVec<[Type; 2]>;

#[derive(Clone)]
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
    Registers(Eightbytes),
    Stack(u32),
}

#[derive(Clone)]
pub(super) enum Returning {
    Nothing,
    Scalar(Type),
    Registers(Eightbytes),
    /// Through an address that comes before the parameters, and is also given back.
    Memory,
}

pub(super) struct Convention {
    pub style: Style,
    /// In order of declaration.
    pub parameters: Vec<Passing>,
    pub result: Returning,
    pub is_variadic: bool,
}

impl Passing {
    pub fn slots(&self) -> SmallVec<[ir::Parameter; 3]> {
        let integers = |count| smallvec![ir::Parameter::Value(Type::Int); count];
        match self {
            Passing::Scalar(ty) => smallvec![ir::Parameter::Value(*ty)],
            Passing::Closure { has_environment } => integers(1 + usize::from(*has_environment)),
            Passing::Address { bounds } => integers(1 + bounds),
            Passing::Registers(types) => types.iter().copied().map(ir::Parameter::Value).collect(),
            Passing::Stack(size) => smallvec![ir::Parameter::Stack(*size)],
        }
    }
}

impl Convention {
    pub fn of(types: &Types, signature: &Signature, style: Style) -> Convention {
        let result = match scalar(types, signature.result, style) {
            _ if matches!(types[signature.result].kind, TypeKind::Void) => Returning::Nothing,
            Some(ty) => Returning::Scalar(ty),
            None if style == Style::Internal => Returning::Memory,
            None => {
                eightbytes(types, signature.result).map_or(Returning::Memory, Returning::Registers)
            }
        };
        let parameters = signature.parameters.iter().map(|it| passing(types, it, style)).collect();
        let mut convention =
            Convention { style, parameters, result, is_variadic: signature.variadic.is_some() };
        convention.spill_records();
        convention
    }

    /// Puts these items, one for each parameter, in the order in which they are passed.
    pub fn arrange<T>(style: Style, items: &mut [T]) {
        if style == (Style::Foreign { reversed: true }) {
            items.reverse();
        }
    }

    /// A record goes on the stack unless registers are left for all of it.
    fn spill_records(&mut self) {
        const REGISTERS: [usize; 2] = [6, 8];
        let mut used = [usize::from(matches!(self.result, Returning::Memory)), 0];
        Self::arrange(self.style, &mut self.parameters);
        for parameter in &mut self.parameters {
            let mut needed = [0, 0];
            for slot in parameter.slots() {
                if let ir::Parameter::Value(ty) = slot {
                    needed[usize::from(ty != Type::Int)] += 1;
                }
            }
            let fits = (0..2)
                .all(|bank| needed[bank] == 0 || used[bank] + needed[bank] <= REGISTERS[bank]);
            match parameter {
                Passing::Registers(types) if !fits => {
                    *parameter = Passing::Stack(8 * types.len() as u32)
                }
                _ => used = [used[0] + needed[0], used[1] + needed[1]],
            }
        }
        Self::arrange(self.style, &mut self.parameters);
    }

    pub fn signature(&self) -> ir::Signature {
        let mut passings: Vec<_> = self.parameters.iter().collect();
        Self::arrange(self.style, &mut passings);
        let hidden =
            matches!(self.result, Returning::Memory).then_some(ir::Parameter::Value(Type::Int));
        let parameters = hidden.into_iter().chain(passings.into_iter().flat_map(Passing::slots));
        let results = match &self.result {
            Returning::Nothing => Vec::new(),
            Returning::Scalar(ty) => vec![*ty],
            Returning::Registers(types) => types.to_vec(),
            Returning::Memory => vec![Type::Int],
        };
        let parameters: Vec<_> = parameters.collect();
        // A heading may list just the arguments that one call of `printf` has.
        let may_be_variadic = (self.is_variadic || matches!(self.style, Style::Foreign { .. }))
            && parameters.iter().any(|it| it.ty() != Type::Int);
        ir::Signature { parameters, results, may_be_variadic }
    }
}

fn scalar(types: &Types, ty: TypeId, style: Style) -> Option<Type> {
    scalar_type(types, ty)
        .map(|ty| if ty == Type::F32 && style == Style::Runtime { Type::F64 } else { ty })
}

fn passing(types: &Types, parameter: &Parameter, style: Style) -> Passing {
    let is_foreign = matches!(style, Style::Foreign { .. });
    match (&types[parameter.ty].kind, scalar(types, parameter.ty, style)) {
        (TypeKind::File(_), _) => Passing::Scalar(Type::Int),
        (TypeKind::Routine(signature), _) if signature.closure => {
            Passing::Closure { has_environment: !is_foreign }
        }
        (_, Some(ty)) if parameter.mode != Mode::Variable => Passing::Scalar(ty),
        (TypeKind::OpenString, _) => Passing::Address { bounds: 1 },
        (TypeKind::Array(array), _) if array.extent == Extent::Open => {
            Passing::Address { bounds: usize::from(!is_foreign) }
        }
        (TypeKind::Record(_), _) if parameter.mode == Mode::Value && style != Style::Internal => {
            let size = types[parameter.ty].size.next_multiple_of(8) as u32;
            eightbytes(types, parameter.ty).map_or(Passing::Stack(size), Passing::Registers)
        }
        _ => Passing::Address { bounds: 2 * conformant_dimensions(types, parameter.ty).count() },
    }
}

pub(super) fn conformant_dimensions(types: &Types, ty: TypeId) -> impl Iterator<Item = Array> {
    let conformant = |ty| types.array(ty).filter(|array| array.extent == Extent::Conformant);
    std::iter::successors(conformant(ty), move |array| conformant(array.element))
}

/// The registers for a record, unless it travels in memory.
fn eightbytes(types: &Types, ty: TypeId) -> Option<Eightbytes> {
    let size = types[ty].size;
    if types.record(ty).is_none() || size > 16 {
        return None;
    }
    let mut classes = smallvec![Type::F64; size.div_ceil(8) as usize];
    classify(types, ty, 0, &mut classes).then_some(classes)
}

/// Marks the eightbytes that hold anything but reals. False if a component is not aligned.
fn classify(types: &Types, ty: TypeId, offset: u64, classes: &mut [Type]) -> bool {
    let size = types[ty].size;
    let mut mark = |offset: u64, size: u64| {
        let covered = classes.iter_mut().take((offset + size).div_ceil(8) as usize);
        covered.skip(offset as usize / 8).for_each(|class| *class = Type::Int);
    };
    match (&types[ty].kind, scalar_type(types, ty)) {
        _ if size == 0 => true,
        (TypeKind::Record(record), _) => {
            let packed = record.fields.iter().filter(|field| field.bits.is_some());
            packed.for_each(|field| mark(offset + field.offset, 1));
            let mut whole = record.fields.iter().filter(|field| field.bits.is_none());
            whole.all(|field| classify(types, field.ty, offset + field.offset, classes))
        }
        (TypeKind::Array(array), _) if array.packing.is_none() => {
            let starts = (offset..offset + size).step_by(types[array.element].size.max(1) as usize);
            starts.into_iter().all(|start| classify(types, array.element, start, classes))
        }
        (_, Some(Type::F32 | Type::F64)) => offset.is_multiple_of(size),
        (_, scalar) => {
            mark(offset, size);
            scalar.is_none() || offset.is_multiple_of(size)
        }
    }
}

impl<'p> Lowering<'p> {
    pub fn signature(&self, ty: TypeId) -> &'p Signature {
        self.types.signature(ty).expect("a routine has a signature")
    }

    pub(super) fn style(&self, id: RoutineId) -> Style {
        match self.program.routines[id].linkage {
            Linkage::Foreign { reversed, .. } => Style::Foreign { reversed },
            Linkage::Runtime(_) => Style::Runtime,
            Linkage::Imported(_) => Style::System,
            Linkage::Exported(_) if self.options.export => Style::System,
            _ if self.survey.taken.contains(id) => Style::System,
            _ => Style::Internal,
        }
    }

    pub(super) fn convention(&self, id: RoutineId) -> Convention {
        Convention::of(self.types, self.signature(self.program.routines[id].ty), self.style(id))
    }
}
