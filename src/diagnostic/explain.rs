//! The explanations that `pasc explain` prints, taken from each phase's `codes.md`.
//!
//! ````text
//! ## E0201: a title
//!
//! A paragraph or two.
//!
//! ```pascal wrong --dialect iso
//! a program that draws this code
//! ```
//!
//! ```pascal right --dialect iso
//! the same program, mended
//! ```
//! ````
//!
//! A block that opens with `pascal file NAME` is a file that stands beside both examples.

use std::fmt;

use super::{Catalogue, Code};

pub(crate) struct Explanation {
    pub code: Code,
    pub title: &'static str,
    pub prose: &'static str,
    /// The name and text of each file that the examples need.
    pub files: Vec<(&'static str, &'static str)>,
    pub wrong: Option<Example>,
    pub right: Option<Example>,
}

pub(crate) struct Example {
    /// Options for `pasc`, between blanks.
    pub flags: &'static str,
    pub text: &'static str,
}

impl Catalogue {
    /// The explanation of a code, which may be written in either case.
    pub fn explain(&self, code: &str) -> Option<Explanation> {
        let &code = self.codes.iter().find(|known| known.0.eq_ignore_ascii_case(code))?;
        let section = self
            .explanations
            .split("## ")
            .find_map(|section| section.strip_prefix(code.0)?.strip_prefix(": "))?;
        let (title, body) = section.split_once('\n')?;
        let mut parts = body.split("```");
        let prose = parts.next()?.trim();
        let mut explanation =
            Explanation { code, title, prose, files: Vec::new(), wrong: None, right: None };
        for block in parts.step_by(2) {
            let (heading, text) = block.split_once('\n')?;
            let (_language, heading) = heading.split_once(' ')?;
            match heading.split_once(' ').unwrap_or((heading, "")) {
                ("wrong", flags) => explanation.wrong = Some(Example { flags, text }),
                ("right", flags) => explanation.right = Some(Example { flags, text }),
                ("file", name) => explanation.files.push((name, text)),
                _ => return None,
            }
        }
        Some(explanation)
    }
}

impl fmt::Display for Explanation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {}\n\n{}", self.code, self.title, self.prose)?;
        for (name, text) in &self.files {
            write_block(f, &format!("Given {name}"), text)?;
        }
        for (verdict, example) in [("Wrong", &self.wrong), ("Right", &self.right)] {
            match example {
                Some(Example { flags: "", text }) => write_block(f, verdict, text)?,
                Some(Example { flags, text }) => {
                    write_block(f, &format!("{verdict}, with `{flags}`"), text)?;
                }
                None => {}
            }
        }
        Ok(())
    }
}

fn write_block(f: &mut fmt::Formatter<'_>, heading: &str, text: &str) -> fmt::Result {
    writeln!(f, "\n{heading}:\n")?;
    text.lines().try_for_each(|line| writeln!(f, "{}", format!("    {line}").trim_end()))
}
