//! What code generation knows of x86-64: Cranelift's settings, and the few instructions that are
//! written or rearranged by hand.

mod decode;
mod pieces;
mod tighten;

use cranelift_codegen::isa::{self, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};
use pasc_runtime::abi::fault::{Comparison, PROBE_INTERVAL_LOG2};

pub(super) use pieces::Input;
pub(super) use tighten::tighten;

use super::Options;

/// `int3`.
pub(super) const PADDING: u8 = 0xcc;
pub(super) const FRAME_POINTER: gimli::Register = gimli::X86_64::RBP;
pub(super) const INSTRUCTION_POINTER: gimli::Register = gimli::X86_64::RA;
pub(super) const FUNCTION_ALIGNMENT: usize = 16;

pub(super) fn isa(options: &Options, is_thorough: bool) -> OwnedTargetIsa {
    const KNOWN: &str = "Cranelift has this setting";
    let mut shared = settings::builder();
    for (name, value) in [
        ("opt_level", "none"),
        ("regalloc_algorithm", if is_thorough { "backtracking" } else { "single_pass" }),
        ("enable_verifier", if cfg!(debug_assertions) { "true" } else { "false" }),
        ("unwind_info", if options.debug.is_some() { "true" } else { "false" }),
        ("preserve_frame_pointers", "true"),
        ("use_colocated_libcalls", "true"),
        ("enable_probestack", "true"),
        ("probestack_strategy", "inline"),
        ("probestack_size_log2", &PROBE_INTERVAL_LOG2.to_string()),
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

/// Turns the `movabs` whose address lies at `field` into a `lea`, and gives the field of that.
pub(super) fn make_relative(code: &mut [u8], field: usize) -> usize {
    let (high, low) = (code[field - 2] & 1, code[field - 1] & 7);
    let lea_and_padding = [0x48 | high << 2, 0x8d, 5 | low << 3, 0, 0, 0, 0, 0x0f, 0x1f, 0];
    code[field - 2..field + 8].copy_from_slice(&lea_and_padding);
    field + 1
}

/// Makes the jump to `trap` follow the comparison at `start` directly, and says whether it now does.
///
/// The register allocator may put moves between the two, which could overwrite the offending value.
/// They neither touch the flags nor depend on their own address, so they can go after the jump.
pub(super) fn join_comparison_and_jump(
    code: &mut [u8],
    start: usize,
    end: usize,
    trap: usize,
) -> bool {
    const JUMP_SIZE: usize = 6;
    let Some(comparison) = Comparison::decode(&code[start..end]) else { return false };
    let wanted = start + comparison.length;
    let distance_from = |jump: usize| (trap as i32 - (jump + JUMP_SIZE) as i32).to_le_bytes();
    let found = (wanted..end).find(|&jump| {
        matches!(&code[jump..end], [0x0f, 0x80..=0x8f, rest @ ..] if rest.starts_with(&distance_from(jump)))
    });
    let Some(jump) = found else { return false };
    code[wanted..jump + JUMP_SIZE].rotate_right(JUMP_SIZE);
    code[wanted + 2..wanted + JUMP_SIZE].copy_from_slice(&distance_from(wanted));
    true
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_move_between_a_comparison_and_its_jump_goes_after_the_jump() {
        let (compare, reload) = ([0x48, 0x83, 0xf9, 9], [0x48, 0x8b, 0x0c, 0x24]);
        let jump = |distance| [0x0f, 0x87, distance, 0, 0, 0];
        let mut code = [&compare[..], &reload, &jump(6)].concat();
        assert!(join_comparison_and_jump(&mut code, 0, 14, 20));
        assert_eq!(code, [&compare[..], &jump(10), &reload].concat());
    }
}
