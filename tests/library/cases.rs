//! Reading a file of cases. `cases/common.txt` describes the notation.

use crate::pools::{Pools, Random};

#[derive(PartialEq)]
pub enum Piece {
    Source(String),
    /// An argument from one of these groups.
    Hole(Vec<usize>),
    /// The argument of an earlier hole, counted from 0.
    Repeat(usize),
}

#[derive(PartialEq)]
pub struct Case {
    pub text: String,
    /// Statements that write the results.
    pub pieces: Vec<Piece>,
    /// Whether reals may differ in their last digits.
    pub is_approximate: bool,
}

impl Case {
    fn parse(text: &str, pools: &Pools) -> Self {
        let body = text.trim_start_matches("~ ");
        let (statements, results) = body.rsplit_once("=> ").unwrap_or(("", body));
        let source = format!("{statements}; write(log, {})", results.replace(" | ", ", ' ', "));
        let mut pieces = Vec::new();
        let mut rest = source.as_str();
        while let Some((before, name, after)) = next_hole(rest) {
            pieces.push(Piece::Source(before.to_owned()));
            pieces.push(match name.parse::<usize>() {
                Ok(number) => Piece::Repeat(number - 1),
                Err(_) => Piece::Hole(pools.groups_of(name).to_vec()),
            });
            rest = after;
        }
        pieces.push(Piece::Source(rest.to_owned()));
        Self { text: text.to_owned(), pieces, is_approximate: body != text }
    }

    pub fn holes(&self) -> impl Iterator<Item = &[usize]> {
        self.pieces.iter().filter_map(|piece| match piece {
            Piece::Hole(groups) => Some(&groups[..]),
            _ => None,
        })
    }
}

fn is_pool(line: &str) -> bool {
    matches!(next_hole(line), Some(("", _, rest)) if rest.starts_with(": ") || rest.starts_with(" = "))
}

/// The first `<name>`, with the text on either side.
fn next_hole(text: &str) -> Option<(&str, &str, &str)> {
    text.match_indices('<').find_map(|(start, _)| {
        let (name, after) = text[start + 1..].split_once('>')?;
        let is_name = !name.is_empty() && name.chars().all(|it| it.is_ascii_alphanumeric());
        is_name.then_some((&text[..start], name, after))
    })
}

#[derive(Default)]
pub struct CaseFile {
    pub uses: String,
    pub declarations: String,
    pub pools: Pools,
    pub cases: Vec<Case>,
}

impl CaseFile {
    pub fn read(name: &str, random: &mut Random) -> Self {
        let mut file = Self::default();
        for name in ["common", name] {
            let text = std::fs::read_to_string(format!("tests/library/cases/{name}.txt")).unwrap();
            let (declarations, lines) = text.split_once("=== cases\n").expect("a line `=== cases`");
            for line in declarations.lines() {
                let part =
                    if line.starts_with("uses ") { &mut file.uses } else { &mut file.declarations };
                part.extend([line, "\n"]);
            }
            for line in lines.replace("\n  ", " ").lines() {
                if is_pool(line) {
                    file.pools.define(line, random);
                } else if !line.is_empty() && !line.starts_with("//") {
                    file.cases.push(Case::parse(line, &file.pools));
                }
            }
        }
        file
    }
}
