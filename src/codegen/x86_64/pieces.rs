//! A function's machine code as a list of pieces that can be moved, and small savings within them.

use std::ops::Range;

use super::decode::{Instruction, Kind, decode};
use super::flags::is_needless_flag;

pub(super) const TABLE_ENTRY: usize = 4;

/// A function as Cranelift made it.
pub(super) struct Input<'a> {
    pub code: &'a mut [u8],
    /// Where the instructions end and the constants begin.
    pub end: usize,
    /// That of the function, and so the most that a constant needs.
    pub alignment: usize,
    /// The fields that the linker fills in, in order.
    pub relocations: &'a [usize],
    /// For each jump table in order, its number of entries.
    pub tables: &'a [usize],
    /// The offsets of tests of a flag that `setcc` has just put in a register.
    pub flag_tests: &'a [usize],
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Form {
    Plain,
    Call,
    Return,
    Trap,
    /// `target` is the index of a piece.
    Jump {
        condition: Option<u8>,
        target: usize,
    },
    /// The jump through the table that follows.
    Dispatch,
    Table,
    /// The four bytes at `field` hold the distance to the offset `target` in the input.
    Relative {
        field: usize,
        target: usize,
    },
    Constants,
}

pub(super) struct Piece {
    /// In the input. It is empty if the piece is dropped.
    pub bytes: Range<usize>,
    pub form: Form,
}

/// The pieces in order, the constants last; `None` unless all of the code is understood.
pub(super) fn split(input: &mut Input) -> Option<Vec<Piece>> {
    let mut pieces = Vec::with_capacity(input.end / 3);
    let (mut tables, mut relocations) = (input.tables.iter(), input.relocations.iter().peekable());
    let mut offset = 0;
    while offset < input.end {
        let Instruction { length, kind } = decode(&input.code[offset..input.end])?;
        let bytes = offset..offset + length;
        let is_linked = relocations.next_if(|field| bytes.contains(field)).is_some();
        let reach = |distance: i32| bytes.end.checked_add_signed(distance as isize);
        let form = match kind {
            Kind::Relative { field } if !is_linked => {
                Form::Relative { field, target: reach(word(input.code, offset + field))? }
            }
            Kind::Plain | Kind::Relative { .. } => Form::Plain,
            Kind::Call => Form::Call,
            Kind::Return => Form::Return,
            Kind::Trap => Form::Trap,
            Kind::Jump { condition, distance } => {
                Form::Jump { condition, target: reach(distance)? }
            }
            Kind::JumpToRegister => Form::Dispatch,
        };
        offset = bytes.end;
        pieces.push(Piece { bytes, form });
        if form == Form::Dispatch {
            let bytes = offset..offset + TABLE_ENTRY * tables.next()?;
            offset = bytes.end;
            pieces.push(Piece { bytes, form: Form::Table });
        }
    }
    (offset == input.end && tables.next().is_none()).then_some(())?;
    pieces.push(Piece { bytes: offset..input.code.len(), form: Form::Constants });

    // Until now, a jump's target was an offset.
    let mut is_target = vec![false; pieces.len()];
    for index in 0..pieces.len() {
        if let Form::Jump { condition, target } = pieces[index].form {
            let target = pieces.binary_search_by_key(&target, |piece| piece.bytes.start).ok()?;
            pieces[index].form = Form::Jump { condition, target };
            is_target[target] = true;
        }
    }
    for &test in input.flag_tests {
        let index = index_at(&pieces, test);
        if let Some([set, test, jump]) = pieces.get_mut(index.wrapping_sub(1)..index + 2)
            && !is_target[index..index + 2].contains(&true)
            && is_needless_flag(input.code, set.bytes.start)
        {
            jump_on_flag(input.code, set, test, jump);
        }
    }
    pieces
        .iter_mut()
        .filter(|piece| piece.form == Form::Plain)
        .for_each(|piece| shorten(input.code, piece));
    Some(pieces)
}

/// The piece that holds an offset of the input.
pub(super) fn index_at(pieces: &[Piece], offset: usize) -> usize {
    pieces.partition_point(|piece| piece.bytes.start <= offset) - 1
}

pub(super) fn word(code: &[u8], offset: usize) -> i32 {
    i32::from_le_bytes(std::array::from_fn(|index| code[offset + index]))
}

/// Turns `setcc r; test r, r; jne trap` into `jcc trap`.
fn jump_on_flag(code: &[u8], set: &mut Piece, test: &mut Piece, jump: &mut Piece) {
    const NOT_EQUAL: u8 = 5;
    if let &[0x0f, set_if @ 0x90..=0x9f, _] | &[0x40..=0x4f, 0x0f, set_if @ 0x90..=0x9f, _] =
        &code[set.bytes.clone()]
        && let [0x84, _] | [0x40..=0x4f, 0x84, _] = code[test.bytes.clone()]
        && let Form::Jump { condition: Some(condition @ NOT_EQUAL), .. } = &mut jump.form
    {
        *condition = set_if & 15;
        set.bytes.end = set.bytes.start;
        test.bytes.end = test.bytes.start;
    }
}

fn shorten(code: &mut [u8], piece: &mut Piece) {
    const ADD_TO_STACK_POINTER: u8 = 0xc4;
    const MOVE_FRAME_TO_STACK_POINTER: [u8; 3] = [0x48, 0x89, 0xec];
    let leaves_frame = code[piece.bytes.end..].starts_with(&MOVE_FRAME_TO_STACK_POINTER);
    match &mut code[piece.bytes.clone()] {
        [0x48, 0x81 | 0x83, ADD_TO_STACK_POINTER, ..] if leaves_frame => {
            piece.bytes.end = piece.bytes.start
        }
        // An immediate of four bytes that one can hold.
        [0x40..=0x4f, opcode @ 0x81, 0xc0..=0xff, 0..0x80, 0, 0, 0]
        | [0x40..=0x4f, opcode @ 0x81, 0xc0..=0xff, 0x80..=0xff, 0xff, 0xff, 0xff] => {
            *opcode = 0x83;
            piece.bytes.end -= 3;
        }
        _ => {}
    }
}
