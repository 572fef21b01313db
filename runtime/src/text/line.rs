//! Reading by lines and segments: strings, `readln`, `seekeof` and their kin.

use core::ptr::null_mut;

use pasc_abi::conventions::{Alphabet, LineEnds};
use pasc_abi::file::Kind;

use super::character::Recent;
use crate::file::error::Result;
use crate::file::open::make_segmented;
use crate::file::source::{SEGMENT_MARK, Source};
use crate::file::{File, State};
use crate::shadow;
use crate::string::{self, counted};

#[inline]
fn line_length(text: &[u8]) -> usize {
    const ONES: u64 = u64::from_ne_bytes([1; 8]);
    let (words, rest) = text.as_chunks();
    for (index, &word) in words.iter().enumerate() {
        // The lowest byte that is zero here is the lowest that the subtraction borrows from.
        let differences = u64::from_le_bytes(word) ^ (ONES * u64::from(b'\n'));
        let found = differences.wrapping_sub(ONES) & !differences & (ONES << 7);
        if found != 0 {
            return index * 8 + found.trailing_zeros() as usize / 8;
        }
    }
    words.len() * 8 + rest.iter().take_while(|&&byte| byte != b'\n').count()
}

/// Hands over the rest of the line in pieces, but no more than `most` bytes.
#[inline]
fn scan_line(source: &mut Source, mut most: usize, mut take: impl FnMut(&[u8])) -> Result<()> {
    while most > 0 && source.peek()?.is_some_and(|byte| byte != b'\n') {
        let ready = &source.ready()[..most.min(source.ready().len())];
        let length = line_length(ready);
        take(&ready[..length]);
        source.skip(length);
        most -= length;
    }
    Ok(())
}

impl File {
    /// As [`scan_line`], in this file's codes.
    #[inline]
    fn scan_codes(&mut self, most: usize, mut take: impl FnMut(&[u8])) -> Result<()> {
        if self.conventions.alphabet == Alphabet::Bytes {
            return scan_line(self.source_to_scan()?, most, take);
        }
        for _ in 0..most {
            let Some(upcoming) = self.upcoming()?.filter(|upcoming| !upcoming.ends_line) else {
                break;
            };
            take(&[upcoming.code]);
            self.source_to_scan()?.skip(upcoming.length);
        }
        Ok(())
    }

    /// Reads at most `most` characters of the line, and tells how many.
    unsafe fn read_into(&mut self, target: *mut u8, most: usize) -> usize {
        let mut length = 0;
        self.attempt((), |file| {
            file.scan_codes(most, |piece| {
                // SAFETY: the caller has room for `most` characters.
                unsafe { string::copy(piece.as_ptr(), target.add(length), piece.len()) };
                length += piece.len();
            })
        });
        length
    }

    /// Passes blanks and control characters, and gives the byte after them.
    #[inline]
    pub(super) fn skip_blanks(&mut self, across_lines: bool) -> Result<Option<u8>> {
        let source = self.source_to_scan()?;
        loop {
            match source.peek()? {
                Some(byte) if byte <= b' ' && (across_lines || byte != b'\n') => source.skip(1),
                other => return Ok(other),
            }
        }
    }
}

pub unsafe fn read_short_string(file: &mut File, string: *mut u8, capacity: usize) {
    // SAFETY: the entry's contract.
    unsafe { *string = file.read_into(string.add(1), capacity) as u8 };
    shadow::written(string, 1 + capacity);
}

pub unsafe fn read_array(file: &mut File, array: *mut u8, length: usize) {
    let blank = file.conventions.alphabet.code(' ').filter(|_| file.conventions.pads_with_blanks);
    // SAFETY: the entry's contract.
    unsafe {
        let filled = file.read_into(array, length);
        array.add(filled).write_bytes(blank.unwrap_or(0), length - filled);
    }
    shadow::written(array, length);
}

pub fn read_string(file: &mut File) -> *mut u8 {
    let mut string = null_mut();
    file.attempt((), |file| {
        file.scan_codes(usize::MAX, |piece| {
            // SAFETY: the string is nil, or came from this call.
            string = unsafe { counted::string_append(string, piece.as_ptr(), piece.len()) };
        })
    });
    string
}

pub fn read_line(file: &mut File) {
    file.attempt((), |file| {
        let is_done = file.kind == Kind::Interactive && file.recent == Recent::LineEnd;
        let is_strict = matches!(file.conventions.line_ends, LineEnds::Blank | LineEnds::Character);
        let source = file.source_to_scan()?;
        if is_done {
            file.recent = Recent::Nothing;
            return Ok(());
        }
        scan_line(source, usize::MAX, |_| ())?;
        let found = !source.ready().is_empty();
        source.skip(1);
        file.recent = if found { Recent::Nothing } else { Recent::End };
        if is_strict && !found { Err(file.past_end()) } else { Ok(()) }
    });
}

pub fn seek_eof(file: &mut File) -> bool {
    file.attempt(true, |file| Ok(file.skip_blanks(true)?.is_none()))
}

pub fn seek_eoln(file: &mut File) -> bool {
    file.attempt(true, |file| Ok(matches!(file.skip_blanks(false)?, None | Some(b'\n'))))
}

pub fn eos(file: &mut File) -> bool {
    make_segmented(file);
    let is_written = matches!(file.state, State::Writing(_));
    is_written || file.attempt(true, |file| Ok(file.source()?.peek()?.is_none()))
}

pub fn get_segment(file: &mut File, distance: i64) {
    make_segmented(file);
    file.attempt((), |file| Ok(file.source_to_scan()?.move_by_segments(distance)?));
}

pub fn put_segment(file: &mut File) {
    make_segmented(file);
    file.write(|sink, _| sink.write_mark(SEGMENT_MARK));
}
