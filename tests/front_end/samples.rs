//! The correct test programs as material for other tests, and a lexer that is not pasc's own.

use std::fs;
use std::ops::Range;

use crate::support::{Scratch, files_below};

pub struct Sample {
    pub name: String,
    pub dialect: String,
    pub text: String,
    /// The units and includes that stand beside it.
    files: Vec<(String, String)>,
}

/// Every test program that is meant to compile, and needs no flag for that but its dialect.
pub fn correct_programs() -> Vec<Sample> {
    let read = |path: std::path::PathBuf| {
        let whole = fs::read_to_string(&path).ok()?;
        let mut parts = whole.split("\n=== ");
        let text = parts.next()?.to_owned() + "\n";
        let name = path.display().to_string();
        let mut sample = Sample { name, dialect: "modern".to_owned(), text, files: Vec::new() };
        for section in parts {
            let (heading, body) = section.split_once('\n').unwrap_or((section, ""));
            match heading.split_whitespace().collect::<Vec<_>>()[..] {
                ["errors" | "diagnostics", ..] | ["file", _, _] => return None,
                ["file", name] => sample.files.push((name.to_owned(), format!("{body}\n"))),
                ["flags"] => match body.split_whitespace().collect::<Vec<_>>()[..] {
                    ["--dialect", dialect] | ["--dialect", dialect, "--checks", _] => {
                        sample.dialect = dialect.to_owned();
                    }
                    ["--checks", _] => {}
                    _ => return None,
                },
                _ => {}
            }
        }
        Some(sample)
    };
    files_below("tests/programs".as_ref(), "pas").into_iter().filter_map(read).collect()
}

impl Sample {
    /// A folder with `text` as `sample.pas`, and the files that it needs.
    pub fn folder(&self, text: &str) -> Scratch {
        let scratch = Scratch::with(&[("sample.pas", text)]);
        self.files.iter().for_each(|(name, text)| scratch.write(name, text));
        scratch
    }

    /// Where each token and each comment of `text` stands, and whether it is a comment.
    pub fn pieces(&self, text: &str) -> Vec<(Range<usize>, bool)> {
        let mut pieces = Vec::new();
        let mut start = 0;
        loop {
            start = text.len() - text[start..].trim_start().len();
            if start == text.len() {
                return pieces;
            }
            let (length, is_comment) = self.first_piece(&text[start..]);
            pieces.push((start..start + length, is_comment));
            start += length;
        }
    }

    fn first_piece(&self, text: &str) -> (usize, bool) {
        let through = |skip: usize, end: &str| {
            text[skip..].find(end).map_or(text.len(), |at| skip + at + end.len())
        };
        let is_word = |letter: char| letter.is_ascii_alphanumeric() || "_$#".contains(letter);
        let word = |skip: usize| text.len() - text[skip..].trim_start_matches(is_word).len();
        let quotes_comment = self.dialect == "sequential" || text.contains("dialect sequential");
        match text.as_bytes() {
            [b'{', ..] => (through(1, "}"), true),
            [b'(', b'*', ..] => (through(2, "*)"), true),
            [b'/', b'/', ..] => (text.find('\n').unwrap_or(text.len()), true),
            [b'"', ..] => (through(1, "\""), quotes_comment),
            [b'\'', ..] => {
                let mut end = through(1, "'");
                while text[end..].starts_with('\'') {
                    end = through(end + 1, "'");
                }
                (end, false)
            }
            [b'0'..=b'9', ..] => match text.as_bytes()[word(0)..] {
                [b'.', b'0'..=b'9', ..] => (word(word(0) + 1), false),
                _ => (word(0), false),
            },
            _ if word(0) > 0 => (word(0), false),
            _ if [":=", "<=", ">=", "<>", "..", "(.", ".)"]
                .iter()
                .any(|it| text.starts_with(it)) =>
            {
                (2, false)
            }
            _ => (text.chars().next().map_or(0, char::len_utf8), false),
        }
    }
}
