//! Changes to single instructions, which leave all others where they are.

use cranelift_codegen::binemit::Reloc;
use pasc_abi::fault::Comparison;

use super::decode::{Kind, decode};
use super::flags;
use crate::codegen::function::Reference;
use crate::codegen::symbols::Symbol;
use crate::ir::Object;

/// A 4-byte distance is taken from the end of its field.
pub(super) const FROM_FIELD_END: i64 = -4;

/// That of a distance to the symbol. For a function the linker may put a stub in its place.
pub(super) fn relocation(symbol: Symbol) -> Reloc {
    if symbol.is_data() { Reloc::X86PCRel4 } else { Reloc::X86CallPCRel4 }
}

/// Makes a reference a distance: to its symbol, or to where the loader puts the address of a far
/// one. `None` if the instruction is not the one expected.
pub(super) fn make_position_independent(
    object: &Object,
    code: &mut [u8],
    reference: &mut Reference,
) -> Option<()> {
    // Cranelift calls a function of its own choosing by an absolute address.
    if reference.kind == Reloc::Abs8 {
        reference.offset = make_relative(code, reference.offset as usize)? as u32;
        reference.addend += FROM_FIELD_END;
    }
    let field = reference.offset as usize;
    reference.kind = if reference.symbol.is_far(object) && !is_call(code, field) {
        make_load(code, field)?;
        Reloc::X86GOTPCRel4
    } else {
        relocation(reference.symbol)
    };
    Some(())
}

/// Turns the `movabs` whose address lies at `field` into a `lea`, and gives the field of that.
/// `None` if it is no `movabs`.
fn make_relative(code: &mut [u8], field: usize) -> Option<usize> {
    let instruction = code.get_mut(field.checked_sub(2)?..field + 8)?;
    let &mut [prefix @ (0x48 | 0x49), opcode @ 0xb8..=0xbf, ..] = instruction else { return None };
    let (high, low) = (prefix & 1, opcode & 7);
    instruction.copy_from_slice(&[0x48 | high << 2, 0x8d, 5 | low << 3, 0, 0, 0, 0, 0x0f, 0x1f, 0]);
    Some(field + 1)
}

fn is_call(code: &[u8], field: usize) -> bool {
    code[..field].ends_with(&[0xe8])
}

/// Turns the `lea` whose distance lies at `field` into a load. `None` if it is no `lea`.
fn make_load(code: &mut [u8], field: usize) -> Option<()> {
    let [.., 0x48 | 0x4c, opcode @ 0x8d, operands] = &mut code[..field] else { return None };
    (*operands & 0xc7 == 5).then(|| *opcode = 0x8b)
}

/// Makes the jump to `trap` follow the comparison at `start` directly. `None` if it cannot.
///
/// The register allocator may put moves between the two, which could overwrite the offending value.
/// They neither touch the flags nor depend on their own address, so they can go after the jump.
pub(super) fn join_comparison_and_jump(code: &mut [u8], start: usize, trap: usize) -> Option<()> {
    const JUMP_SIZE: usize = 6;
    let wanted = start + Comparison::decode(&code[start..])?.length;
    let distance_from = |jump: usize| trap as i32 - (jump + JUMP_SIZE) as i32;
    let mut jump = wanted;
    loop {
        let next = decode(&code[jump..])?;
        match next.kind {
            Kind::Plain if flags::is_move(&code[jump..]) => jump += next.length,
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
        assert!(join_comparison_and_jump(&mut code, 0, 20).is_some());
        assert_eq!(code, [&compare[..], &jump(10), &reload].concat());

        let add = [0x48, 0x83, 0xc1, 1];
        let mut code = [&compare[..], &add, &jump(6)].concat();
        assert!(join_comparison_and_jump(&mut code, 0, 20).is_none());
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
