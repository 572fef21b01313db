//! What code generation must be told of a processor, beyond what Cranelift knows.
//!
//! Each architecture has a folder that fills in one [`Processor`], and is reached only through that.

use std::ops::{Range, RangeInclusive};

use super::Backend;
use super::function::{Compiled, Output, Reference};
use crate::ir::{FunctionId, Signature};

pub(super) struct Processor {
    /// Cranelift's name for the features that every such processor is taken to have.
    pub baseline: &'static str,
    pub function_alignment: usize,
    /// What lies between functions. It traps.
    pub padding: u8,
    /// The constants that fit in an instruction.
    pub immediates: RangeInclusive<i64>,
    /// How far an address or an addition can shift an operand at no cost.
    pub largest_shift: u32,

    pub frame_pointer: gimli::Register,
    pub instruction_pointer: gimli::Register,
    /// The type that its supplement to ELF gives `.eh_frame`.
    pub unwind_section_type: u32,

    /// Makes a function fit to link and to report from, says how its frame unwinds, and may
    /// improve its code.
    pub finish: fn(&Backend, &Output, &mut Compiled),

    /// A constructor that adds the object's tables and its registration to the loader's arguments,
    /// and goes on to [`Helper::Register`](super::symbols::Helper).
    pub registration_stub: fn() -> Stub,
    /// A `main` that goes on to [`Helper::Run`](super::symbols::Helper).
    pub main_stub: fn(Program) -> Stub,
    /// How to call a variadic function with these arguments, which Cranelift cannot do alone.
    pub variadic_call: fn(&Signature) -> VariadicCall,
    /// The code of a [`Symbol::Variadic`](super::symbols::Symbol).
    pub variadic_stub: fn(stack: u32) -> Stub,

    /// A function's code as text, with the names of the symbols that it refers to.
    pub disassemble: fn(&Backend, &Compiled) -> Vec<Line>,
}

/// A function of a few instructions, written by hand. It has no frame.
pub(super) struct Stub {
    pub code: Vec<u8>,
    pub references: Vec<Reference>,
}

/// What the run-time library needs in order to run a program.
pub(super) struct Program {
    pub body: FunctionId,
    pub needs_low_memory: bool,
    pub largest_frame: u32,
}

/// A call of a stub, which finds the callee's address on the stack after the other arguments.
pub(super) struct VariadicCall {
    /// The bytes that the other arguments take there.
    pub stack: u32,
    /// How many times the address is passed, so that the last copy finds no register free.
    pub copies: usize,
}

/// An instruction, or some data among the instructions.
pub(super) struct Line {
    pub bytes: Range<usize>,
    pub text: String,
}
