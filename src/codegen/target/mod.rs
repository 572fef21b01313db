//! What code generation knows of x86-64: Cranelift's settings, and the few instructions that are
//! written or rearranged by hand.

mod decode;
#[cfg(any(test, debug_assertions))]
mod equivalence;
mod flags;
mod listing;
mod pieces;
mod tighten;

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use pasc_abi::fault::{Comparison, PROBE_INTERVAL_LOG2};

pub(super) use listing::{Line, disassemble};
pub(super) use pieces::{Input, TABLE_ENTRY};
pub(super) use tighten::{Tightened, tighten};

use self::decode::{Kind, decode};
use super::Options;

/// `int3`.
pub(super) const PADDING: u8 = 0xcc;
pub(super) const FRAME_POINTER: gimli::Register = gimli::X86_64::RBP;
pub(super) const INSTRUCTION_POINTER: gimli::Register = gimli::X86_64::RA;
pub(super) const STACK_POINTER: gimli::Register = gimli::X86_64::RSP;
pub(super) const FUNCTION_ALIGNMENT: usize = 16;
/// For integers, and for reals.
pub(super) const ARGUMENT_REGISTERS: [usize; 2] = [6, 8];

pub(super) fn isa(options: &Options, meets_c: bool, is_thorough: bool) -> OwnedTargetIsa {
    /// The guard below the stack of a thread that C starts is one page.
    const PAGE_LOG2: u8 = 12;
    let probe_interval = if meets_c { PAGE_LOG2 } else { PROBE_INTERVAL_LOG2 };
    const KNOWN: &str = "Cranelift has this setting";
    let mut shared = settings::builder();
    for (name, value) in [
        ("opt_level", "none"),
        ("regalloc_algorithm", if is_thorough { "backtracking" } else { "single_pass" }),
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
    let mut target = isa::lookup_by_name("x86_64-unknown-linux-gnu").expect("Cranelift has x86-64");
    target.enable("x86-64-v2").expect(KNOWN);
    if options.native {
        native_features().for_each(|feature| target.enable(feature).expect(KNOWN));
    }
    target.finish(settings::Flags::new(shared)).expect("the settings agree")
}

fn native_features() -> impl Iterator<Item = &'static str> {
    use std::arch::is_x86_feature_detected as has;
    let features = [
        ("has_avx", has!("avx")),
        ("has_avx2", has!("avx2")),
        ("has_bmi1", has!("bmi1")),
        ("has_bmi2", has!("bmi2")),
        ("has_lzcnt", has!("lzcnt")),
        ("has_avx512f", has!("avx512f")),
        ("has_avx512vl", has!("avx512vl")),
        ("has_avx512dq", has!("avx512dq")),
    ];
    features.into_iter().filter_map(|(name, present)| present.then_some(name))
}

/// A few instructions, and the offsets of their fields that hold a distance from the field's end.
pub(super) struct Stub<const FIELDS: usize> {
    pub code: Vec<u8>,
    pub fields: [u64; FIELDS],
}

/// Adds two addresses to three arguments, and jumps to a function.
pub(super) fn constructor_stub() -> Stub<3> {
    // lea rcx, first; lea r8, second; jmp function
    let code = vec![0x48, 0x8d, 0x0d, 0, 0, 0, 0, 0x4c, 0x8d, 0x05, 0, 0, 0, 0, 0xe9, 0, 0, 0, 0];
    Stub { code, fields: [3, 10, 15] }
}

/// Jumps to a function with an address and two numbers for its arguments.
pub(super) fn main_stub(first: u32, second: u32) -> Stub<2> {
    // lea rdi, address; mov esi, first; mov edx, second; jmp function
    let (lea, jump) = ([0x48, 0x8d, 0x3d, 0, 0, 0, 0], [0xe9, 0, 0, 0, 0]);
    let code = [&lea[..], &[0xbe], &first.to_le_bytes(), &[0xba], &second.to_le_bytes(), &jump];
    Stub { code: code.concat(), fields: [3, 18] }
}

/// Says that any register may hold a real, and jumps to the address above the arguments on the stack.
pub(super) fn variadic_stub(stack: u32) -> Vec<u8> {
    // mov eax, 8; jmp [rsp + 8 + stack]
    let count = ARGUMENT_REGISTERS[1] as u8;
    [&[0xb8, count, 0, 0, 0, 0xff, 0xa4, 0x24][..], &(8 + stack).to_le_bytes()].concat()
}

/// Turns the `movabs` whose address lies at `field` into a `lea`, and gives the field of that.
/// `None` if it is no `movabs`.
pub(super) fn make_relative(code: &mut [u8], field: usize) -> Option<usize> {
    let instruction = code.get_mut(field.checked_sub(2)?..field + 8)?;
    let &mut [prefix @ (0x48 | 0x49), opcode @ 0xb8..=0xbf, ..] = instruction else { return None };
    let (high, low) = (prefix & 1, opcode & 7);
    instruction.copy_from_slice(&[0x48 | high << 2, 0x8d, 5 | low << 3, 0, 0, 0, 0, 0x0f, 0x1f, 0]);
    Some(field + 1)
}

pub(super) fn returns_at(code: &[u8], offset: usize) -> bool {
    // pop rbp; ret
    code[..=offset].ends_with(&[0x5d, 0xc3])
}

pub(super) fn is_call(code: &[u8], field: usize) -> bool {
    code[..field].ends_with(&[0xe8])
}

/// Turns the `lea` whose distance lies at `field` into a load. `None` if it is no `lea`.
pub(super) fn make_load(code: &mut [u8], field: usize) -> Option<()> {
    let [.., 0x48 | 0x4c, opcode @ 0x8d, operands] = &mut code[..field] else { return None };
    (*operands & 0xc7 == 5).then(|| *opcode = 0x8b)
}

/// Makes the jump to `trap` follow the comparison at `start` directly. `None` if it cannot.
///
/// The register allocator may put moves between the two, which could overwrite the offending value.
/// They neither touch the flags nor depend on their own address, so they can go after the jump.
pub(super) fn join_comparison_and_jump(
    code: &mut [u8],
    start: usize,
    end: usize,
    trap: usize,
) -> Option<()> {
    const JUMP_SIZE: usize = 6;
    let wanted = start + Comparison::decode(&code[start..end])?.length;
    let distance_from = |jump: usize| trap as i32 - (jump + JUMP_SIZE) as i32;
    let mut jump = wanted;
    loop {
        let next = decode(&code[jump..end])?;
        match next.kind {
            Kind::Plain if flags::is_move(&code[jump..end]) => jump += next.length,
            Kind::Jump { condition: Some(_), distance }
                if next.length == JUMP_SIZE && distance == distance_from(jump) =>
            {
                break;
            }
            _ => return None,
        }
    }
    code[wanted..jump + JUMP_SIZE].rotate_right(JUMP_SIZE);
    code[wanted + 2..wanted + JUMP_SIZE].copy_from_slice(&distance_from(wanted).to_le_bytes());
    Some(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_between_a_comparison_and_its_jump_goes_after_the_jump() {
        let (compare, reload) = ([0x48, 0x83, 0xf9, 9], [0x48, 0x8b, 0x0c, 0x24]);
        let jump = |distance| [0x0f, 0x87, distance, 0, 0, 0];
        let mut code = [&compare[..], &reload, &jump(6)].concat();
        assert!(join_comparison_and_jump(&mut code, 0, 14, 20).is_some());
        assert_eq!(code, [&compare[..], &jump(10), &reload].concat());

        let add = [0x48, 0x83, 0xc1, 1];
        let mut code = [&compare[..], &add, &jump(6)].concat();
        assert!(join_comparison_and_jump(&mut code, 0, 14, 20).is_none());
    }

    #[test]
    fn only_the_expected_instruction_is_patched() {
        // movabs r9, 0; then mov eax, 0 and padding in its place
        let mut code = [0x49, 0xb9, 0, 0, 0, 0, 0, 0, 0, 0];
        assert_eq!(make_relative(&mut code, 2), Some(3));
        assert_eq!(code[..3], [0x4c, 0x8d, 0x0d]);
        assert_eq!(make_load(&mut code, 3), Some(()));
        assert_eq!(code[..3], [0x4c, 0x8b, 0x0d]);
        let mut other = [0x90, 0xb8, 0, 0, 0, 0, 0x90, 0x90, 0x90, 0x90];
        assert_eq!((make_relative(&mut other, 2), make_load(&mut other, 3)), (None, None));
    }
}
