//! The files of one compilation, and the way from a span to a name, line and column.

use std::ops::Range;
use std::sync::{Arc, OnceLock};

use super::{Encoding, Span};

/// Names a file in [`Sources`]. Files are numbered from 0 in the order they were added.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(crate) struct FileId(u32);

impl FileId {
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A place as people name it. Lines and columns count from 1; a column is one character.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Location {
    pub file: FileId,
    pub line: u32,
    pub column: u32,
}

pub(crate) struct SourceFile {
    pub id: FileId,
    /// The path as the user wrote it, which is how messages name the file.
    pub name: String,
    pub text: Arc<str>,
    pub encoding: Encoding,
    /// The position of the first byte.
    pub base: u32,
    /// Found on first use, because most preludes are never pointed into.
    lines: OnceLock<Lines>,
}

struct Lines {
    starts: Vec<u32>,
    /// Offsets of the bytes that continue a character, so that a column needs no scan.
    continuations: Vec<u32>,
}

impl SourceFile {
    fn lines(&self) -> &Lines {
        self.lines.get_or_init(|| {
            let bytes = self.text.as_bytes();
            let mut lines = Lines { starts: vec![0], continuations: Vec::new() };
            for (offset, &byte) in bytes.iter().enumerate() {
                match byte {
                    b'\r' if bytes.get(offset + 1) == Some(&b'\n') => {}
                    b'\r' | b'\n' => lines.starts.push(offset as u32 + 1),
                    0x80..=0xbf => lines.continuations.push(offset as u32),
                    _ => {}
                }
            }
            lines
        })
    }

    /// How many lines there are; the text after the last line end is one, even if empty.
    pub fn line_count(&self) -> u32 {
        self.lines().starts.len() as u32
    }

    /// The offsets in `text` of a line, without its line end.
    pub fn line_range(&self, line: u32) -> Range<usize> {
        let offset = |index: u32| {
            self.lines().starts.get(index as usize).map_or(self.text.len(), |&at| at as usize)
        };
        let start = offset(line.saturating_sub(1));
        start..start + self.text[start..offset(line)].trim_end_matches(['\r', '\n']).len()
    }

    pub fn line_text(&self, line: u32) -> &str {
        &self.text[self.line_range(line)]
    }

    /// Each line with its number, leaving out the empty one after the last line end.
    pub fn lines_of_text(&self) -> impl Iterator<Item = (u32, &str)> {
        let count = self.line_count() - u32::from(self.line_text(self.line_count()).is_empty());
        (1..=count).map(|line| (line, self.line_text(line)))
    }

    /// The way in which the first line ends.
    pub fn line_end(&self) -> &'static str {
        let after = &self.text[self.line_range(1).end..];
        ["\r\n", "\r"].into_iter().find(|end| after.starts_with(end)).unwrap_or("\n")
    }

    /// The offsets in `text` of a span that starts in this file.
    pub fn range(&self, span: Span) -> Range<usize> {
        let offset = |position: u32| {
            self.text.floor_char_boundary(position.saturating_sub(self.base) as usize)
        };
        offset(span.start)..offset(span.end.max(span.start))
    }

    pub fn contains(&self, position: u32) -> bool {
        Span::new(self.base, self.base + self.text.len() as u32).touches(position)
    }

    pub fn locate(&self, position: u32) -> Location {
        let Lines { starts, continuations } = self.lines();
        let offset = position.saturating_sub(self.base).min(self.text.len() as u32);
        let line = starts.partition_point(|&start| start <= offset);
        let characters = |end: u32| end - continuations.partition_point(|&at| at < end) as u32;
        let column = characters(offset) - characters(starts[line - 1]) + 1;
        Location { file: self.id, line: line as u32, column }
    }
}

/// Every file that a compilation has read.
#[derive(Default)]
pub(crate) struct Sources {
    files: Vec<SourceFile>,
}

impl Sources {
    /// The largest source file, in bytes. Whoever reads files need not read past it:
    /// the lexer refuses anything longer.
    pub const MAX_FILE_SIZE: usize = 32 << 20;

    /// Adds a file as it was read from disk, in whatever encoding.
    pub fn add(&mut self, name: impl Into<String>, bytes: Vec<u8>) -> FileId {
        let (text, encoding) = Encoding::decode(bytes);
        self.push(name.into(), text.into(), encoding)
    }

    /// Adds text that is already decoded, such as a prelude.
    pub fn add_text(&mut self, name: impl Into<String>, text: &str) -> FileId {
        self.push(name.into(), text.into(), Encoding::PLAIN)
    }

    fn push(&mut self, name: String, text: Arc<str>, encoding: Encoding) -> FileId {
        let id = FileId(self.files.len() as u32);
        // Position 0 stays free for `Span::NONE`, and each file owns the position of its end.
        let base = self.size().saturating_add(1);
        self.files.push(SourceFile { id, name, text, encoding, base, lines: OnceLock::new() });
        id
    }

    /// About how many bytes all the files hold together.
    pub fn size(&self) -> u32 {
        self.files.last().map_or(0, |file| file.base.saturating_add(file.text.len() as u32))
    }

    pub fn file(&self, id: FileId) -> &SourceFile {
        &self.files[id.index()]
    }

    pub fn files(&self) -> &[SourceFile] {
        &self.files
    }

    /// The file in which `span` starts; none for [`Span::NONE`].
    pub fn file_of(&self, span: Span) -> Option<&SourceFile> {
        self.files[..self.files.partition_point(|file| file.base <= span.start)].last()
    }

    /// Where `span` starts; none for [`Span::NONE`].
    pub fn locate(&self, span: Span) -> Option<Location> {
        self.file_of(span).map(|file| file.locate(span.start))
    }

    /// The text under `span`.
    pub fn text(&self, span: Span) -> &str {
        self.file_of(span).map_or("", |file| &file.text[file.range(span)])
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_three_line_ends_count_and_columns_are_characters() {
        let mut sources = Sources::default();
        sources.add_text("first.pas", "begin end.");
        let id = sources.add_text("second.pas", "a\nb\r\nc\rñé x");
        let file = sources.file(id);
        let position = file.base + file.text.find('x').unwrap() as u32;
        let span = Span::new(position, position + 1);
        assert_eq!(sources.locate(span), Some(Location { file: id, line: 4, column: 4 }));
        assert_eq!(sources.text(span), "x");
        assert_eq!(file.line_text(2), "b");
        assert_eq!(sources.locate(Span::NONE), None);
    }
}
