//! Lays a function's machine code out again, doing what Cranelift does not.
//!
//! Jumps get their short forms. An inner loop spans no more cache lines than it must. A jump to a
//! short way out becomes a copy of it, and so does a jump back to a `case`: each arm of an
//! interpreter then has its own dispatch, which the processor predicts better.

use std::ops::Range;

use super::PADDING;
use super::pieces::{Form, Input, Piece, TABLE_ENTRY, index_at, split, word};

const CACHE_LINE: usize = 64;
/// Beyond this size a loop gains too little from its alignment.
const LARGEST_ALIGNED_LOOP: usize = 5 * CACHE_LINE;
/// The most instructions that are copied in place of one jump.
const LONGEST_DISPATCH: usize = 28;
const LONGEST_RETURN: usize = 10;
/// After so many rounds in which jumps have had to grow, all of them do.
const MOST_ROUNDS: usize = 12;

pub(super) struct Tightened {
    pub code: Vec<u8>,
    pub alignment: usize,
    pieces: Vec<Piece>,
    /// In the order of the new code.
    placed: Vec<Placed>,
    /// For each piece, the index in `placed` that a jump to it leads to.
    homes: Vec<usize>,
}

/// A piece, or a copy of one, in the new code.
struct Placed {
    piece: usize,
    /// That of the piece, unless a jump was turned round.
    form: Form,
    start: usize,
    size: usize,
    /// If it starts an inner loop, the index after that loop.
    loop_end: Option<usize>,
}

/// `None` if the code is not understood in full; it is then unchanged.
pub(super) fn tighten(mut input: Input) -> Option<Tightened> {
    #[cfg(any(test, debug_assertions))]
    let original = input.code.to_vec();
    let pieces = split(&mut input)?;
    let (placed, homes) = (Vec::with_capacity(pieces.len()), Vec::with_capacity(pieces.len()));
    let mut result =
        Tightened { code: Vec::new(), alignment: input.alignment, pieces, placed, homes };
    result.order();
    result.find_inner_loops();
    result.place(input.alignment);
    result.emit(input.code);
    #[cfg(any(test, debug_assertions))]
    super::equivalence::verify(&original, &input, &result);
    Some(result)
}

impl Tightened {
    /// Where a byte of the input has gone.
    pub fn moved(&self, offset: usize) -> usize {
        let piece = index_at(&self.pieces, offset);
        self.placed[self.homes[piece]].start + offset - self.pieces[piece].bytes.start
    }

    /// For each instruction of the new code, in order: its bytes in the input, and its start.
    pub fn instructions(&self) -> impl Iterator<Item = (Range<usize>, usize)> {
        let present = self.placed.iter().filter(|placed| placed.size > 0);
        present.map(|placed| (self.pieces[placed.piece].bytes.clone(), placed.start))
    }

    /// Where these offsets of the input, which are in order, have gone: the index of one and its
    /// new offset, for each copy, in the order of the new code.
    pub fn copies(&self, offsets: &[usize]) -> impl Iterator<Item = (usize, usize)> {
        self.instructions().flat_map(move |(bytes, start)| {
            let [first, end] =
                [bytes.start, bytes.end].map(|it| offsets.partition_point(|&at| at < it));
            (first..end).map(move |index| (index, start + offsets[index] - bytes.start))
        })
    }

    fn order(&mut self) {
        let mut copy = Vec::new();
        for index in 0..self.pieces.len() {
            self.homes.push(self.placed.len());
            let form = self.pieces[index].form;
            if !self.follow(index, &mut copy) {
                copy.splice(.., [(index, form)]);
            }
            self.placed.extend(copy.drain(..).map(|(piece, form)| {
                let size =
                    if let Form::Jump { .. } = form { 2 } else { self.pieces[piece].bytes.len() };
                Placed { piece, form, start: 0, size, loop_end: None }
            }));
        }
    }

    /// Collects the likely way from a jump, and says whether it is worth copying.
    fn follow(&self, jump: usize, way: &mut Vec<(usize, Form)>) -> bool {
        let Form::Jump { condition: None, target: mut next } = self.pieces[jump].form else {
            return false;
        };
        for _ in 0..LONGEST_DISPATCH {
            let (here, form) = (next, self.pieces[next].form);
            next += 1;
            match form {
                Form::Jump { condition: None, target } => next = target,
                // A loop is likely to go round again.
                Form::Jump { condition: Some(condition), target } if target <= here => {
                    way.push((here, Form::Jump { condition: Some(condition ^ 1), target: next }));
                    next = target;
                }
                Form::Plain | Form::Jump { .. } | Form::Relative { .. } => way.push((here, form)),
                Form::Dispatch | Form::Return => {
                    way.push((here, form));
                    return if form == Form::Return {
                        way.len() <= LONGEST_RETURN
                    } else {
                        here < jump
                    };
                }
                Form::Call | Form::Trap | Form::Table | Form::Constants => break,
            }
        }
        false
    }

    /// A jump back from cold code passes over the function's end, and closes no loop.
    fn find_inner_loops(&mut self) {
        let mut earliest = 0;
        for index in 0..self.placed.len() {
            match self.placed[index].form {
                Form::Return | Form::Trap => earliest = index + 1,
                Form::Jump { target, .. } if (earliest..=index).contains(&self.homes[target]) => {
                    // Of two loops that overlap, the one that starts later is taken for the inner.
                    let head = self.homes[target];
                    self.placed[earliest].loop_end.take_if(|end| *end > head);
                    self.placed[head].loop_end = Some(index + 1);
                    earliest = head;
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
            for index in 0..self.placed.len() {
                let Placed { form: Form::Jump { condition, target }, size: 2, start, .. } =
                    self.placed[index]
                else {
                    continue;
                };
                let distance =
                    self.placed[self.homes[target]].start as isize - (start + 2) as isize;
                if round >= MOST_ROUNDS || i8::try_from(distance).is_err() {
                    self.placed[index].size = 5 + usize::from(condition.is_some());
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
        for index in 0..self.placed.len() {
            let placed = &self.placed[index];
            if let Some(end) = placed.loop_end {
                let size: usize = self.placed[index..end].iter().map(|each| each.size).sum();
                if size <= LARGEST_ALIGNED_LOOP {
                    self.alignment = CACHE_LINE;
                    if (offset % CACHE_LINE + size).div_ceil(CACHE_LINE) > size.div_ceil(CACHE_LINE)
                    {
                        offset = offset.next_multiple_of(CACHE_LINE);
                    }
                }
            } else if placed.form == Form::Constants && placed.size > 0 {
                offset += self.pieces[placed.piece].bytes.start.wrapping_sub(offset) % alignment;
            }
            self.placed[index].start = offset;
            offset += self.placed[index].size;
        }
    }

    fn emit(&mut self, input: &[u8]) {
        let mut code = Vec::with_capacity(input.len());
        let distance = |from: usize, to: usize| (to as i32 - from as i32).to_le_bytes();
        for &Placed { piece, form, start, size, loop_end } in &self.placed {
            match loop_end {
                Some(_) => pad_with_no_operations(&mut code, start),
                None => code.resize(start, PADDING),
            }
            let bytes = self.pieces[piece].bytes.clone();
            match form {
                Form::Jump { condition, target } => {
                    match (condition, size) {
                        (None, 2) => code.push(0xeb),
                        (None, _) => code.push(0xe9),
                        (Some(condition), 2) => code.push(0x70 | condition),
                        (Some(condition), _) => code.extend([0x0f, 0x80 | condition]),
                    }
                    let distance = distance(start + size, self.placed[self.homes[target]].start);
                    code.extend(&distance[..if size == 2 { 1 } else { 4 }]);
                }
                Form::Relative { field, target } => {
                    code.extend(&input[bytes]);
                    code[start + field..][..4]
                        .copy_from_slice(&distance(start + size, self.moved(target)));
                }
                Form::Table => {
                    for entry in bytes.clone().step_by(TABLE_ENTRY) {
                        let target = bytes.start.wrapping_add_signed(word(input, entry) as isize);
                        code.extend(distance(start, self.moved(target)));
                    }
                }
                _ => code.extend(&input[bytes]),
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
        let (end, code) = (code.len(), &mut code.to_vec());
        tighten(Input { code, end, alignment: 16, relocations: &[], tables: &[], flag_tests })
            .unwrap()
            .code
    }

    #[test]
    fn a_jump_to_a_return_becomes_one() {
        // jmp out; push rax; out: pop rbp; ret
        assert_eq!(
            tightened(&[0xe9, 1, 0, 0, 0, 0x50, 0x5d, 0xc3], &[]),
            [0x5d, 0xc3, 0x50, 0x5d, 0xc3]
        );
    }

    #[test]
    fn an_overflow_check_becomes_one_short_jump() {
        // seto al; test al, al; jne trap; ret; trap: ud2
        let code = [0x0f, 0x90, 0xc0, 0x84, 0xc0, 0x0f, 0x85, 1, 0, 0, 0, 0xc3, 0x0f, 0x0b];
        assert_eq!(tightened(&code, &[3]), [0x70, 1, 0xc3, 0x0f, 0x0b]);
    }

    #[test]
    fn a_flag_stays_if_another_register_is_tested_or_it_is_read_again() {
        // seto al; test cl, cl or test al, al; jne trap; nop or add cl, al; ret; trap: ud2
        for (tested, after) in [(0xc9, [0x66, 0x90]), (0xc0, [0x00, 0xc1])] {
            let start = [0x0f, 0x90, 0xc0, 0x84, tested];
            let code =
                [&start[..], &[0x0f, 0x85, 3, 0, 0, 0], &after, &[0xc3, 0x0f, 0x0b]].concat();
            assert_eq!(tightened(&code, &[3])[..7], [&start[..], &[0x75, 3]].concat());
        }
    }

    #[test]
    fn a_copied_instruction_is_listed_at_each_of_its_places() {
        // jmp out; ud2; out: idiv rcx; ret
        let code = &mut [0xe9, 2, 0, 0, 0, 0x0f, 0x0b, 0x48, 0xf7, 0xf9, 0xc3];
        let input =
            Input { code, end: 11, alignment: 16, relocations: &[], tables: &[], flag_tests: &[] };
        assert_eq!(tighten(input).unwrap().copies(&[7]).collect::<Vec<_>>(), [(0, 0), (0, 6)]);
    }

    #[test]
    fn a_small_loop_is_moved_into_one_cache_line() {
        // 62 times push rax; again: pop rax; jne again; ret
        let code = [&[0x50; 62][..], &[0x58, 0x0f, 0x85, 0xf9, 0xff, 0xff, 0xff, 0xc3]].concat();
        assert_eq!(tightened(&code, &[])[62..], [0x66, 0x90, 0x58, 0x75, 0xfd, 0xc3]);
    }
}
