//! `read` and `write` on text files, under each dialect's conventions.

pub mod character;
pub mod line;
pub mod numeral;
pub mod write;

use self::character::Recent;
use crate::file::error::Result;
use crate::file::source::Source;
use crate::file::{File, State};

impl File {
    #[inline]
    fn source(&mut self) -> Result<&mut Source> {
        match self.state {
            State::Reading(ref mut source) => Ok(source),
            _ => Err(self.wrong_state(true)),
        }
    }

    /// The source, for an operation that stops just short of a character it has looked at.
    #[inline]
    fn source_to_scan(&mut self) -> Result<&mut Source> {
        (self.loaded, self.recent) = (false, Recent::Lookahead);
        self.source()
    }
}

/// The names of an enumeration's values, in order.
fn names(list: &[u8]) -> impl Iterator<Item = &[u8]> {
    list.split(|&byte| byte == b' ')
}
