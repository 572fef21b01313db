//! The functions that are written by hand, by the System V convention.

use super::patch::{FROM_FIELD_END, relocation};
use crate::codegen::function::Reference;
use crate::codegen::processor::{Program, Stub, VariadicCall};
use crate::codegen::symbols::{Area, Helper, Symbol};
use crate::ir::{Parameter, Signature, Type};

const INTEGER_REGISTERS: u8 = 6;
const REAL_REGISTERS: u8 = 8;

const JUMP: &[u8] = &[0xe9];

pub(super) fn registration() -> Stub {
    // lea rcx, tables; lea r8, registration; jmp register
    Stub::EMPTY
        .with_distance(&[0x48, 0x8d, 0x0d], Symbol::Area(Area::Tables))
        .with_distance(&[0x4c, 0x8d, 0x05], Symbol::Area(Area::Zeros))
        .with_distance(JUMP, Symbol::Helper(Helper::Register))
}

pub(super) fn main(program: Program) -> Stub {
    // lea rdi, body; mov esi, needs_low_memory; mov edx, largest_frame; jmp run
    Stub::EMPTY
        .with_distance(&[0x48, 0x8d, 0x3d], Symbol::Function(program.body))
        .with_number(&[0xbe], program.needs_low_memory.into())
        .with_number(&[0xba], program.largest_frame)
        .with_distance(JUMP, Symbol::Helper(Helper::Run))
}

pub(super) fn variadic_call(signature: &Signature) -> VariadicCall {
    let (mut integers, mut reals, mut stack) = (INTEGER_REGISTERS, REAL_REGISTERS, 0);
    for parameter in &signature.parameters {
        match *parameter {
            Parameter::Stack(size) => stack += size,
            Parameter::Value(ty) => {
                match if ty == Type::Int { &mut integers } else { &mut reals } {
                    0 => stack += 8,
                    free => *free -= 1,
                }
            }
        }
    }
    VariadicCall { stack, copies: usize::from(integers) + 1 }
}

/// Cranelift cannot set `al`, which tells a variadic function how many registers may hold reals.
pub(super) fn variadic(stack: u32) -> Stub {
    // mov eax, 8; jmp [rsp + 8 + stack]
    Stub::EMPTY
        .with_number(&[0xb8], REAL_REGISTERS.into())
        .with_number(&[0xff, 0xa4, 0x24], 8 + stack)
}

impl Stub {
    const EMPTY: Stub = Stub { code: Vec::new(), references: Vec::new() };

    /// Adds an instruction that ends with a number.
    fn with_number(mut self, opening: &[u8], number: u32) -> Stub {
        self.code.extend(opening.iter().chain(&number.to_le_bytes()));
        self
    }

    /// Adds an instruction that ends with the distance to a symbol.
    fn with_distance(mut self, opening: &[u8], symbol: Symbol) -> Stub {
        let (offset, kind) = ((self.code.len() + opening.len()) as u32, relocation(symbol));
        self.references.push(Reference { offset, kind, symbol, addend: FROM_FIELD_END });
        self.with_number(opening, 0)
    }
}
