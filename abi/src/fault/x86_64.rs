//! Decodes the x86-64 comparison of a range check.
//!
//! When a check fails its operands are still where the comparison found them, so a report can
//! show the offending value although the code did nothing to keep it.

/// A 64-bit `cmp`, or a `test` of a value with itself or with a copy.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Comparison {
    /// In bytes.
    pub length: usize,
    pub operands: [Operand; 2],
}

/// Registers go by their numbers in the instruction set.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operand {
    /// An immediate, or an entry of the constant pool.
    Constant,
    Register(u8),
    Memory {
        base: u8,
        index: Option<u8>,
        scale: u8,
        displacement: i32,
    },
}

const STACK_POINTER: u8 = 4;

impl Comparison {
    /// The comparison that `code` starts with, if it starts with one.
    pub fn decode(code: &[u8]) -> Option<Comparison> {
        let &[prefix @ 0x48..=0x4f, opcode, ref rest @ ..] = code else { return None };
        if opcode == 0x3d {
            let operands = [Operand::Register(0), Operand::Constant];
            return Some(Comparison { length: 6, operands });
        }
        let register = extend(rest.first()? >> 3, prefix >> 2);
        let (first, used) = register_or_memory(prefix, rest)?;
        let (second, immediate) = match (opcode, register & 7) {
            (0x39 | 0x3b | 0x85, _) => (Operand::Register(register), 0),
            (0x83, 7) => (Operand::Constant, 1),
            (0x81, 7) => (Operand::Constant, 4),
            _ => return None,
        };
        Some(Comparison { length: 2 + used + immediate, operands: [first, second] })
    }
}

/// A register number from three bits of an instruction and one of its REX prefix.
fn extend(low: u8, high: u8) -> u8 {
    low & 7 | (high & 1) << 3
}

/// The operand that a ModR/M byte and what follows it describe, and how many bytes they take.
fn register_or_memory(prefix: u8, code: &[u8]) -> Option<(Operand, usize)> {
    let mode = code[0] >> 6;
    let (base, index, scale, used) = match (mode, code[0] & 7) {
        (3, register) => return Some((Operand::Register(extend(register, prefix)), 1)),
        (0, 5) => return Some((Operand::Constant, 5)),
        (_, STACK_POINTER) => {
            let scaled = *code.get(1)?;
            let index = extend(scaled >> 3, prefix >> 1);
            (scaled, (index != STACK_POINTER).then_some(index), 1 << (scaled >> 6), 2)
        }
        (_, base) => (base, None, 1, 1),
    };
    let (displacement, size) = match mode {
        0 => (0, 0),
        1 => (i32::from(*code.get(used)? as i8), 1),
        _ => (i32::from_le_bytes(*code.get(used..)?.first_chunk()?), 4),
    };
    Some((Operand::Memory { base: extend(base, prefix), index, scale, displacement }, used + size))
}

#[cfg(test)]
mod tests {
    use super::Operand::*;
    use super::*;

    #[track_caller]
    fn decodes(code: &[u8], operands: [Operand; 2]) {
        assert_eq!(Comparison::decode(code), Some(Comparison { length: code.len(), operands }));
    }

    #[test]
    fn every_form_of_operand() {
        // cmp rax, 1000; cmp r9, 9; cmp r8, rcx; test r12, r12; cmp rdx, [rip + 16]
        decodes(&[0x48, 0x3d, 0xe8, 3, 0, 0], [Register(0), Constant]);
        decodes(&[0x49, 0x83, 0xf9, 9], [Register(9), Constant]);
        decodes(&[0x4c, 0x3b, 0xc1], [Register(1), Register(8)]);
        decodes(&[0x4d, 0x85, 0xe4], [Register(12), Register(12)]);
        decodes(&[0x48, 0x3b, 0x15, 16, 0, 0, 0], [Constant, Register(2)]);
        // cmp qword [rsp + 8], 256; cmp rsi, [r13 + r12 * 8 - 256]
        let spilled = Memory { base: 4, index: None, scale: 1, displacement: 8 };
        decodes(&[0x48, 0x81, 0x7c, 0x24, 8, 0, 1, 0, 0], [spilled, Constant]);
        let element = Memory { base: 13, index: Some(12), scale: 8, displacement: -256 };
        decodes(&[0x4b, 0x3b, 0xb4, 0xe5, 0, 0xff, 0xff, 0xff], [element, Register(6)]);
    }

    #[test]
    fn other_instructions_are_refused() {
        // add rcx, 9; and rax, rcx; cmp ecx, 9
        for code in [&[0x48, 0x83, 0xc1, 9][..], &[0x48, 0x21, 0xc8], &[0x83, 0xf9, 9]] {
            assert_eq!(Comparison::decode(code), None);
        }
    }
}
