//! What code generation knows of x86-64: the instructions that are written or rearranged by hand,
//! and how a frame unwinds.

mod decode;
#[cfg(any(test, debug_assertions))]
mod equivalence;
mod finish;
mod flags;
mod listing;
mod patch;
mod pieces;
mod stubs;
mod tighten;
mod unwind;

use super::processor::Processor;

/// `int3`.
const PADDING: u8 = 0xcc;

pub(super) static PROCESSOR: Processor = Processor {
    baseline: "x86-64-v2",
    function_alignment: 16,
    padding: PADDING,
    immediates: i32::MIN as i64..=i32::MAX as i64,
    largest_shift: 3,
    frame_pointer: gimli::X86_64::RBP,
    instruction_pointer: gimli::X86_64::RA,
    unwind_section_type: object::elf::SHT_X86_64_UNWIND,
    finish: finish::finish,
    registration_stub: stubs::registration,
    main_stub: stubs::main,
    variadic_call: stubs::variadic_call,
    variadic_stub: stubs::variadic,
    disassemble: listing::disassemble,
};
