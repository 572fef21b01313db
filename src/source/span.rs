//! A stretch of source text.

use std::fmt;

/// The bytes `start..end` of the address space that [`Sources`](super::Sources) shares out.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct Span {
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of something that stands in no file, such as a built-in name.
    pub const NONE: Span = Span { start: 0, end: 0 };

    pub fn new(start: u32, end: u32) -> Span {
        Span { start, end }
    }

    pub fn is_none(self) -> bool {
        self == Span::NONE
    }

    /// From the start of this span to the end of `last`.
    ///
    /// Where an include file lies between the two, the result may cross files;
    /// [`Sources`](super::Sources) then cuts it at the end of the first.
    pub fn to(self, last: Span) -> Span {
        Span::new(self.start, self.end.max(last.end))
    }

    /// The empty span just after this one.
    pub fn after(self) -> Span {
        Span::new(self.end, self.end)
    }

    /// Whether a cursor at `position` touches this span; both ends count.
    pub fn touches(self, position: u32) -> bool {
        (self.start..=self.end).contains(&position)
    }
}

impl fmt::Debug for Span {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}..{}", self.start, self.end)
    }
}
