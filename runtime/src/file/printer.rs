//! A line printer's ways with `output`: limits on its size, and carriage control.

use alloc::vec::Vec;

use pasc_abi::conventions::Conventions;

use super::error::{Error, Result};

pub struct Printer {
    line_limit: u32,
    line_length_limit: u32,
    carriage_control: bool,
    lines: u64,
    /// The characters on this line, the control character among them.
    column: u64,
    /// Under carriage control a line end waits, since the next line may print over this one.
    owes_line_end: bool,
}

impl Printer {
    /// `None` if the conventions leave text as it is.
    pub fn new(conventions: &Conventions) -> Option<Self> {
        let &Conventions { line_limit, line_length_limit, carriage_control, .. } = conventions;
        (line_limit != 0 || line_length_limit != 0 || carriage_control).then_some(Self {
            line_limit,
            line_length_limit,
            carriage_control,
            lines: 0,
            column: 0,
            owes_line_end: false,
        })
    }

    pub fn line_is_open(&self) -> bool {
        self.column > 0
    }

    pub fn print(&mut self, text: &[u8], page: &mut Vec<u8>) -> Result<()> {
        text.iter().try_for_each(|&byte| self.print_byte(byte, page))
    }

    fn print_byte(&mut self, byte: u8, page: &mut Vec<u8>) -> Result<()> {
        let reaches = |count: u64, limit: u32| limit != 0 && count >= limit.into();
        let continues_character = byte & 0xC0 == 0x80;
        if reaches(self.lines, self.line_limit) {
            return Err(Error::TooManyLines(self.line_limit));
        }
        if byte != b'\n' && !continues_character {
            if reaches(self.column, self.line_length_limit) {
                return Err(Error::LineTooLong(self.line_length_limit));
            }
            self.column += 1;
        }
        match byte {
            b'\n' if self.carriage_control => {
                self.finish(page);
                self.owes_line_end = true;
            }
            _ if self.carriage_control && self.column == 1 => self.steer(byte, page),
            _ => page.push(byte),
        }
        if byte == b'\n' {
            (self.lines, self.column) = (self.lines + 1, 0);
        }
        Ok(())
    }

    fn steer(&mut self, control: u8, page: &mut Vec<u8>) {
        if core::mem::take(&mut self.owes_line_end) {
            page.push(if control == b'+' { b'\r' } else { b'\n' });
        }
        match control {
            b'0' => page.push(b'\n'),
            b'1' | b'\x0C' => page.push(b'\x0C'),
            _ => {}
        }
    }

    pub fn finish(&mut self, page: &mut Vec<u8>) {
        if core::mem::take(&mut self.owes_line_end) {
            page.push(b'\n');
        }
    }
}
