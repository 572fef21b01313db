//! Lays a function's machine code out again, doing what Cranelift does not.
//!
//! Jumps get their short forms, an inner loop spans no more cache lines than it must, and a check
//! for overflow jumps on the flag itself. Code that is not understood in full is left as it was.

use std::ops::Range;

use super::PADDING;
use super::decode::{Instruction, Kind, decode};

const CACHE_LINE: usize = 64;
/// Beyond this size a loop gains too little from its alignment.
const LARGEST_ALIGNED_LOOP: usize = 5 * CACHE_LINE;
/// After so many rounds in which jumps have had to grow, all of them do.
const MOST_ROUNDS: usize = 12;
const TABLE_ENTRY: usize = 4;

/// A function as Cranelift made it.
pub(in crate::codegen) struct Input<'a> {
    pub code: &'a [u8],
    /// Where the instructions end and the constants begin.
    pub end: usize,
    /// That of the function, and so the most that a constant needs.
    pub alignment: usize,
    /// The fields that the linker fills in, in order.
    pub relocations: &'a [usize],
    /// For each jump table in order, its number of entries.
    pub tables: &'a [usize],
    /// The offsets of jumps that test a flag which `setcc` has just put in a register, in order.
    pub flag_tests: &'a [usize],
}

pub(in crate::codegen) struct Tightened {
    pub code: Vec<u8>,
    pub alignment: usize,
    pieces: Vec<Piece>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Form {
    Bytes,
    Leave,
    /// `target` is the index of a piece.
    Jump {
        condition: Option<u8>,
        target: usize,
        short: bool,
    },
    /// `target` is an old offset.
    Relative {
        field: usize,
        target: usize,
    },
    Table,
    Dropped,
}

/// An instruction, a jump table, or the constants.
struct Piece {
    old: Range<usize>,
    form: Form,
    /// If it starts an inner loop, the piece after that loop.
    loop_end: Option<usize>,
    start: usize,
}

impl Piece {
    fn size(&self) -> usize {
        match self.form {
            Form::Jump { short: true, .. } => 2,
            Form::Jump { condition, .. } => 5 + usize::from(condition.is_some()),
            Form::Dropped => 0,
            _ => self.old.len(),
        }
    }
}

pub(in crate::codegen) fn tighten(input: &Input) -> Option<Tightened> {
    let mut result =
        Tightened { code: Vec::new(), alignment: input.alignment, pieces: split(input)? };
    for &test in input.flag_tests {
        result.jump_on_flag(input.code, test);
    }
    result.find_inner_loops();
    result.place(input.alignment);
    result.emit(input.code);
    Some(result)
}

fn split(input: &Input) -> Option<Vec<Piece>> {
    let mut pieces = Vec::with_capacity(input.end / 3);
    let mut add =
        |old: Range<usize>, form| pieces.push(Piece { old, form, loop_end: None, start: 0 });
    let (mut tables, mut relocations) = (input.tables.iter(), input.relocations.iter().peekable());
    let mut offset = 0;
    while offset < input.end {
        let Instruction { length, kind } = decode(&input.code[offset..input.end])?;
        let old = offset..offset + length;
        let reach = |distance: i32| old.end.checked_add_signed(distance as isize);
        let form = match kind {
            _ if relocations.next_if(|field| old.contains(field)).is_some() => Form::Bytes,
            Kind::Plain | Kind::JumpToRegister => Form::Bytes,
            Kind::Leave => Form::Leave,
            Kind::Jump { condition, distance } => {
                Form::Jump { condition, target: reach(distance)?, short: true }
            }
            Kind::Relative { field } => {
                Form::Relative { field, target: reach(word(input.code, offset + field))? }
            }
        };
        offset = old.end;
        add(old, form);
        if kind == Kind::JumpToRegister {
            let end = offset + TABLE_ENTRY * tables.next()?;
            add(std::mem::replace(&mut offset, end)..end, Form::Table);
        }
    }
    (offset == input.end && tables.next().is_none()).then_some(())?;
    add(offset..input.code.len(), Form::Bytes);

    // Until now, a jump's target was an offset.
    for index in 0..pieces.len() {
        if let Form::Jump { condition, target, short } = pieces[index].form {
            let target = pieces.binary_search_by_key(&target, |piece| piece.old.start).ok()?;
            pieces[index].form = Form::Jump { condition, target, short };
        }
    }
    Some(pieces)
}

fn word(code: &[u8], offset: usize) -> i32 {
    i32::from_le_bytes(std::array::from_fn(|index| code[offset + index]))
}

impl Tightened {
    fn piece_at(&self, old: usize) -> usize {
        self.pieces.partition_point(|piece| piece.old.start <= old) - 1
    }

    /// Where a byte of the old code has gone.
    pub fn moved(&self, old: usize) -> usize {
        let piece = &self.pieces[self.piece_at(old)];
        piece.start + (old - piece.old.start).min(piece.size())
    }

    /// Turns `setcc r; test r, r; jne trap` into `jcc trap`. Nothing else reads the register.
    fn jump_on_flag(&mut self, code: &[u8], test: usize) {
        let index = self.piece_at(test);
        let Some([set, test, jump]) = self.pieces.get_mut(index.wrapping_sub(1)..index + 2) else {
            return;
        };
        if let ([.., 0x0f, set_if @ 0x90..=0x9f, 0xc0..=0xff], [.., 0x84, 0xc0..=0xff]) =
            (&code[set.old.clone()], &code[test.old.clone()])
            && set.old.len() <= 4
            && let Form::Jump { condition: Some(condition @ 5), .. } = &mut jump.form
        {
            *condition = set_if & 15;
            (set.form, test.form) = (Form::Dropped, Form::Dropped);
        }
    }

    /// A jump back from cold code passes over the function's end, and closes no loop.
    fn find_inner_loops(&mut self) {
        let mut earliest = 0;
        for index in 0..self.pieces.len() {
            match self.pieces[index].form {
                Form::Leave => earliest = index + 1,
                Form::Jump { target, .. } if (earliest..=index).contains(&target) => {
                    // Of two loops that overlap, the one that starts later is taken for the inner.
                    self.pieces[earliest].loop_end.take_if(|end| *end > target);
                    self.pieces[target].loop_end = Some(index + 1);
                    earliest = target;
                }
                _ => {}
            }
        }
    }

    /// Every jump starts short, and grows if it must.
    fn place(&mut self, alignment: usize) {
        for round in 0.. {
            self.assign_starts(alignment);
            let mut grown = false;
            for index in 0..self.pieces.len() {
                let Form::Jump { condition, target, short: true } = self.pieces[index].form else {
                    continue;
                };
                let distance =
                    self.pieces[target].start as isize - (self.pieces[index].start + 2) as isize;
                if round >= MOST_ROUNDS || i8::try_from(distance).is_err() {
                    self.pieces[index].form = Form::Jump { condition, target, short: false };
                    grown = true;
                }
            }
            if !grown {
                break;
            }
        }
    }

    fn assign_starts(&mut self, alignment: usize) {
        let mut offset = 0;
        for index in 0..self.pieces.len() {
            let piece = &self.pieces[index];
            if let Some(end) = piece.loop_end {
                let size: usize = self.pieces[index..end].iter().map(Piece::size).sum();
                if size <= LARGEST_ALIGNED_LOOP {
                    self.alignment = CACHE_LINE;
                    if (offset % CACHE_LINE + size).div_ceil(CACHE_LINE) > size.div_ceil(CACHE_LINE)
                    {
                        offset = offset.next_multiple_of(CACHE_LINE);
                    }
                }
            } else if index + 1 == self.pieces.len() && !piece.old.is_empty() {
                offset += piece.old.start.wrapping_sub(offset) % alignment;
            }
            self.pieces[index].start = offset;
            offset += self.pieces[index].size();
        }
    }

    fn emit(&mut self, old: &[u8]) {
        let mut code = Vec::with_capacity(old.len());
        let distance = |from: usize, to: usize| (to as i32 - from as i32).to_le_bytes();
        for piece in &self.pieces {
            match piece.loop_end {
                Some(_) => pad_with_no_operations(&mut code, piece.start),
                None => code.resize(piece.start, PADDING),
            }
            let (bytes, end) = (&old[piece.old.clone()], piece.start + piece.size());
            match piece.form {
                Form::Bytes | Form::Leave => code.extend(bytes),
                Form::Dropped => {}
                Form::Jump { condition, target, short } => {
                    match (condition, short) {
                        (None, true) => code.push(0xeb),
                        (None, false) => code.push(0xe9),
                        (Some(condition), true) => code.push(0x70 | condition),
                        (Some(condition), false) => code.extend([0x0f, 0x80 | condition]),
                    }
                    code.extend(
                        &distance(end, self.pieces[target].start)[..if short { 1 } else { 4 }],
                    );
                }
                Form::Relative { field, target } => {
                    code.extend(bytes);
                    code[piece.start + field..][..4]
                        .copy_from_slice(&distance(end, self.moved(target)));
                }
                Form::Table => {
                    for entry in piece.old.clone().step_by(TABLE_ENTRY) {
                        let target = piece.old.start.wrapping_add_signed(word(old, entry) as isize);
                        code.extend(distance(piece.start, self.moved(target)));
                    }
                }
            }
        }
        self.code = code;
    }
}

/// With the forms of `nop` that the processors' manuals recommend.
fn pad_with_no_operations(code: &mut Vec<u8>, end: usize) {
    const FORMS: [&[u8]; 9] = [
        &[0x90],
        &[0x66, 0x90],
        &[0x0f, 0x1f, 0],
        &[0x0f, 0x1f, 0x40, 0],
        &[0x0f, 0x1f, 0x44, 0, 0],
        &[0x66, 0x0f, 0x1f, 0x44, 0, 0],
        &[0x0f, 0x1f, 0x80, 0, 0, 0, 0],
        &[0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
        &[0x66, 0x0f, 0x1f, 0x84, 0, 0, 0, 0, 0],
    ];
    while code.len() < end {
        code.extend(FORMS[(end - code.len()).min(FORMS.len()) - 1]);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tightened(code: &[u8], flag_tests: &[usize]) -> Vec<u8> {
        let input = Input {
            code,
            end: code.len(),
            alignment: 16,
            relocations: &[],
            tables: &[],
            flag_tests,
        };
        tighten(&input).unwrap().code
    }

    #[test]
    fn an_overflow_check_becomes_one_short_jump() {
        // seto al; test al, al; jne trap; ret; trap: ud2
        let code = [0x0f, 0x90, 0xc0, 0x84, 0xc0, 0x0f, 0x85, 1, 0, 0, 0, 0xc3, 0x0f, 0x0b];
        assert_eq!(tightened(&code, &[3]), [0x70, 1, 0xc3, 0x0f, 0x0b]);
    }

    #[test]
    fn a_small_loop_is_moved_into_one_cache_line() {
        // 62 times push rax; again: pop rax; jne again
        let code = [&[0x50; 62][..], &[0x58, 0x0f, 0x85, 0xf9, 0xff, 0xff, 0xff]].concat();
        assert_eq!(tightened(&code, &[])[62..], [0x66, 0x90, 0x58, 0x75, 0xfd]);
    }
}
