//! Finds the length of an x86-64 instruction, and whether it depends on its own address.
//!
//! Only what Cranelift writes is known. Anything else gives `None`.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Instruction {
    pub length: usize,
    pub kind: Kind,
}

/// Distances count from the end of the instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Plain,
    Call,
    Return,
    Trap,
    Jump {
        condition: Option<u8>,
        distance: i32,
    },
    JumpToRegister,
    /// It has a distance in the four bytes at this offset.
    Relative {
        field: usize,
    },
}

pub(super) fn decode(code: &[u8]) -> Option<Instruction> {
    let legacy = code.iter().take_while(|byte| matches!(byte, 0x66 | 0xf2 | 0xf3)).count();
    let rex = code.get(legacy).copied().filter(|byte| byte & 0xf0 == 0x40);
    let start = legacy + usize::from(rex.is_some());
    let (map, escape) = match code[start..] {
        [0x0f, 0x38, ..] => (2, 2),
        [0x0f, 0x3a, ..] => (3, 2),
        [0x0f, ..] => (1, 1),
        [0xc5, ..] => (1, 2),
        [0xc4, map, ..] => (map & 0x1f, 3),
        [0x62, map, ..] => (map & 7, 4),
        _ => (0, 0),
    };
    let opcode = *code.get(start + escape)?;
    let after = start + escape + 1;
    let (rest, wide) = (&code[after..], rex.is_some_and(|rex| rex & 8 != 0));
    let extension = rest.first().map(|byte| byte >> 3 & 7);
    let word = if code[..legacy].contains(&0x66) && !wide { 2 } else { 4 };

    let simple = |operands, kind| Some(Instruction { length: after + operands, kind });
    let short =
        |condition| simple(1, Kind::Jump { condition, distance: (*rest.first()? as i8).into() });
    let near = |condition| {
        simple(4, Kind::Jump { condition, distance: i32::from_le_bytes(*rest.first_chunk()?) })
    };
    let immediate = match (map, opcode) {
        (0, 0x70..=0x7f) => return short(Some(opcode & 15)),
        (0, 0xeb) => return short(None),
        (1, 0x80..=0x8f) => return near(Some(opcode & 15)),
        (0, 0xe9) => return near(None),
        (0, 0xe8) => return simple(4, Kind::Call),
        (0, 0xc3) => return simple(0, Kind::Return),
        (1, 0x0b) => return simple(0, Kind::Trap),
        (0, 0xff) if extension == Some(4) && rest[0] >> 6 == 3 => {
            return simple(1, Kind::JumpToRegister);
        }
        (0, 0x50..=0x5f | 0x90 | 0x98 | 0x99) | (1, 0xc8..=0xcf) => return simple(0, Kind::Plain),
        (0, 0xa8 | 0xb0..=0xb7) => return simple(1, Kind::Plain),
        (0, 0xa9) => return simple(word, Kind::Plain),
        (0, 0xb8..=0xbf) => return simple(if wide { 8 } else { word }, Kind::Plain),
        (0, 0x00..=0x3f) => match opcode & 7 {
            0..=3 => 0,
            4 => return simple(1, Kind::Plain),
            5 => return simple(word, Kind::Plain),
            _ => return None,
        },
        (0, 0x6b | 0x80 | 0x83 | 0xc0 | 0xc1 | 0xc6) => 1,
        (0, 0x69 | 0x81 | 0xc7) => word,
        (0, 0xf6) if extension == Some(0) => 1,
        (0, 0xf7) if extension == Some(0) => word,
        (0, 0x63 | 0x84..=0x8b | 0x8d | 0xd0..=0xd3 | 0xf6 | 0xf7 | 0xfe | 0xff) => 0,
        (1, 0x70..=0x73 | 0xa4 | 0xac | 0xba | 0xc2 | 0xc4..=0xc6) | (3, _) => 1,
        (1, 0x10..=0x2f | 0x40..=0x76 | 0x7c..=0x7f | 0x90..=0x9f | 0xa3 | 0xaf..) | (2, _) => 0,
        _ => return None,
    };
    let (operand, is_relative) = operand(rest)?;
    simple(
        operand + immediate,
        if is_relative { Kind::Relative { field: after + 1 } } else { Kind::Plain },
    )
}

/// The length of a ModR/M byte with what follows it, and whether the operand is relative to `rip`.
fn operand(code: &[u8]) -> Option<(usize, bool)> {
    let (mode, register) = (code.first()? >> 6, code[0] & 7);
    let scaled = usize::from(register == 4);
    Some(match (mode, register) {
        (3, _) => (1, false),
        (0, 5) => (5, true),
        (0, 4) if code.get(1)? & 7 == 5 => (6, false),
        (0, _) => (1 + scaled, false),
        (1, _) => (2 + scaled, false),
        _ => (5 + scaled, false),
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lengths_and_kinds() {
        let cases: [(&[u8], Kind); 9] = [
            // movabs rax, 1; mov word [rsp + 8], 1; test dword [rax], 1; pshufd xmm0, xmm1, 0
            (&[0x48, 0xb8, 1, 0, 0, 0, 0, 0, 0, 0], Kind::Plain),
            (&[0x66, 0xc7, 0x44, 0x24, 8, 1, 0], Kind::Plain),
            (&[0xf7, 0x00, 1, 0, 0, 0], Kind::Plain),
            (&[0x66, 0x0f, 0x70, 0xc1, 0], Kind::Plain),
            // vroundsd xmm0, xmm0, xmm1, 9; lea r8, [rip + 9]; jne -2; jmp r9; ud2
            (&[0xc4, 0xe3, 0x79, 0x0b, 0xc1, 9], Kind::Plain),
            (&[0x4c, 0x8d, 0x05, 9, 0, 0, 0], Kind::Relative { field: 3 }),
            (&[0x75, 0xfe], Kind::Jump { condition: Some(5), distance: -2 }),
            (&[0x41, 0xff, 0xe1], Kind::JumpToRegister),
            (&[0x0f, 0x0b], Kind::Trap),
        ];
        for (code, kind) in cases {
            assert_eq!(decode(code), Some(Instruction { length: code.len(), kind }), "{code:02x?}");
        }
    }
}
