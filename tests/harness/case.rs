//! One test file: a Pascal program, then sections that each open with a line `=== KIND`.

use std::fs;
use std::ops::Range;
use std::path::{Path, PathBuf};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    Flags,
    Also,
    Args,
    Stdin,
    File,
    Errors,
    Diagnostics,
    Stdout,
    Stderr,
    Status,
    Result,
}

pub struct Section {
    pub kind: Kind,
    /// The file of a `file` or `result` section; otherwise the section's own word.
    pub name: String,
    /// The contents, with escapes decoded.
    pub body: Vec<u8>,
    /// Whether the body lists phrases to find rather than the whole text.
    pub contains: bool,
    escaped: bool,
    /// Where the body stands in the test file.
    place: Range<usize>,
}

impl Section {
    /// Reads the words after `===`; the body starts at `start`. Other text is no heading.
    fn from_heading(line: &[u8], start: usize) -> Option<Result<Self, String>> {
        let heading = str::from_utf8(line.strip_prefix(b"=== ")?).ok()?.trim_end();
        // Programs often print banners such as `=== menu ===`.
        if heading.ends_with('=') {
            return None;
        }
        let mut words: Vec<&str> = heading.split_whitespace().collect();
        let mut modifier = |word| words.pop_if(|last| *last == word).is_some();
        let (contains, escaped) = (modifier("contains"), modifier("escaped"));
        let kind = match words[..] {
            ["flags"] => Kind::Flags,
            ["also"] => Kind::Also,
            ["args"] => Kind::Args,
            ["stdin"] => Kind::Stdin,
            ["file", _] => Kind::File,
            ["errors"] => Kind::Errors,
            ["diagnostics"] => Kind::Diagnostics,
            ["stdout"] => Kind::Stdout,
            ["stderr"] => Kind::Stderr,
            ["status"] => Kind::Status,
            ["result", _] => Kind::Result,
            _ => return Some(Err(format!("`=== {heading}` is not a section"))),
        };
        let name = words.last()?.to_string();
        Some(Ok(Self { kind, name, body: Vec::new(), contains, escaped, place: start..start }))
    }

    pub fn is_verbatim(&self) -> bool {
        !self.contains && !self.escaped
    }
}

pub struct Case {
    path: PathBuf,
    text: Vec<u8>,
    program_end: usize,
    sections: Vec<Section>,
}

impl Case {
    pub fn read(path: &Path) -> Result<Self, String> {
        let text = fs::read(path).map_err(|error| error.to_string())?;
        let mut sections: Vec<Section> = Vec::new();
        let (mut end, mut program_end) = (0, 0);
        for line in text.split_inclusive(|&byte| byte == b'\n') {
            end += line.len();
            match (Section::from_heading(line, end), sections.last_mut()) {
                (Some(section), _) => sections.push(section?),
                (None, Some(section)) => section.place.end = end,
                (None, None) => program_end = end,
            }
        }
        for section in &mut sections {
            let body = &text[section.place.clone()];
            section.body = if section.escaped { unescape(body)? } else { body.to_vec() };
        }
        let case = Self { path: path.to_owned(), text, program_end, sections };
        if !case.runs() && case.section(Kind::Errors).or(case.section(Kind::Diagnostics)).is_none()
        {
            return Err("the test expects nothing: give it `=== stdout` or `=== errors`".into());
        }
        Ok(case)
    }

    pub fn file_name(&self) -> &str {
        self.path.file_name().and_then(|name| name.to_str()).unwrap()
    }

    pub fn program(&self) -> &[u8] {
        &self.text[..self.program_end]
    }

    pub fn sections(&self, kind: Kind) -> impl Iterator<Item = &Section> {
        self.sections.iter().filter(move |section| section.kind == kind)
    }

    pub fn section(&self, kind: Kind) -> Option<&Section> {
        self.sections(kind).next()
    }

    /// The blank-separated words of a section.
    pub fn words(&self, kind: Kind) -> Vec<String> {
        let text = self.section(kind).map(|section| String::from_utf8_lossy(&section.body));
        text.unwrap_or_default().split_whitespace().map(String::from).collect()
    }

    /// Whether the test expects anything of the running program.
    pub fn runs(&self) -> bool {
        let kinds = [Kind::Stdout, Kind::Stderr, Kind::Status, Kind::Result];
        kinds.into_iter().any(|kind| self.section(kind).is_some())
    }

    pub fn status(&self) -> Result<i32, String> {
        let words = self.words(Kind::Status);
        words.first().map_or(Ok(0), |word| word.parse().map_err(|_| format!("bad status `{word}`")))
    }

    /// Replaces a section's body in the file as it now stands.
    pub fn rewrite(&self, kind: Kind, body: &[u8]) -> Result<(), String> {
        let mut current = Self::read(&self.path)?;
        let place = current.section(kind).unwrap().place.clone();
        current.text.splice(place, body.iter().copied());
        fs::write(&self.path, current.text).map_err(|error| error.to_string())
    }
}

/// Decodes `\xNN`, `\n`, `\r`, `\t`, `\f` and `\\`; a backslash before a line end removes it.
fn unescape(mut text: &[u8]) -> Result<Vec<u8>, String> {
    let mut bytes = Vec::new();
    loop {
        let (byte, length) = match *text {
            [] => return Ok(bytes),
            [b'\\', b'\n', ..] => (None, 2),
            [b'\\', b'n', ..] => (Some(b'\n'), 2),
            [b'\\', b'r', ..] => (Some(b'\r'), 2),
            [b'\\', b't', ..] => (Some(b'\t'), 2),
            [b'\\', b'f', ..] => (Some(0x0c), 2),
            [b'\\', b'\\', ..] => (Some(b'\\'), 2),
            [b'\\', b'x', high, low, ..] => {
                let code = u8::from_str_radix(&String::from_utf8_lossy(&[high, low]), 16);
                (Some(code.map_err(|_| "`\\x` needs two hexadecimal digits")?), 4)
            }
            [b'\\', ..] => return Err("unknown escape".into()),
            [byte, ..] => (Some(byte), 1),
        };
        bytes.extend(byte);
        text = &text[length..];
    }
}
