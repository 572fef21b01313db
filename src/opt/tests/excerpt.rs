//! Cuts printed IR down to what one run of a pass changed, and numbers it afresh, so that a
//! snapshot does not depend on what else lowering and other passes have made.

use super::EXAMPLE;
use super::watch::Run;

/// The globals and functions that differ, as they were and as they are.
pub(super) struct Excerpt {
    pub(super) before: String,
    pub(super) after: String,
}

impl Excerpt {
    /// Looks only at the globals and functions that `source` names. `None` if those are unchanged.
    pub(super) fn of(run: &Run, source: &str) -> Option<Excerpt> {
        let is_named = |item: &&str| {
            let name = item.split([' ', '.']).nth(1);
            source.split(|letter: char| !letter.is_alphanumeric()).any(|word| Some(word) == name)
        };
        let (before, after) = (items(&run.before), items(&run.after));
        let mut numbers = Numbers::default();
        let mut only_in = |these: &[&str], others: &[&str]| -> String {
            let changed = these.iter().copied().filter(is_named).filter(|it| !others.contains(it));
            changed.map(|item| numbers.renumber(&without_texts(item)) + "\n").collect()
        };
        let (before, after) = (only_in(&before, &after), only_in(&after, &before));
        (before != after).then_some(Excerpt { before, after })
    }
}

/// A global takes a line, and a function a paragraph.
fn items(text: &str) -> Vec<&str> {
    let paragraphs = text.split("\n\n").map(str::trim);
    let split = |it: &str| if it.starts_with("function") { 1 } else { usize::MAX };
    paragraphs.flat_map(|it| it.splitn(split(it), '\n')).collect()
}

/// Leaves out the wording of failures, and the export that every case has.
fn without_texts(item: &str) -> String {
    let shorten = |line| str::split(line, " else \"").next().unwrap();
    let lines: Vec<_> = item.lines().map(shorten).collect();
    lines.join("\n").replace(&format!(" exported as {EXAMPLE}"), "")
}

/// The names in order of appearance, so that each has one number before and after.
#[derive(Default)]
struct Numbers {
    /// Each with the heading of its function.
    values: Vec<(String, String)>,
    /// Of functions and globals, each with its number in the object.
    symbols: Vec<(String, String)>,
}

impl Numbers {
    /// Values count from `v0` in each function. Symbols lose their numbers, but the copies of a
    /// function gain a prime each. Accesses lose their alias classes.
    fn renumber(&mut self, item: &str) -> String {
        let owner = item.split_whitespace().nth(1).unwrap();
        let (mut text, mut last_word) = (String::new(), "");
        for piece in item.split_inclusive(|letter: char| !letter.is_alphanumeric() && letter != '_')
        {
            let word = piece.trim_end_matches(|letter: char| !letter.is_alphanumeric());
            let is_numbered = |kinds: &[char]| {
                word.strip_prefix(kinds).is_some_and(|number| number.parse::<u32>().is_ok())
            };
            if is_numbered(&['v']) {
                text += &format!("v{}", position(&mut self.values, owner, word));
            } else if is_numbered(&['f', 'g']) && text.ends_with('.') {
                text.pop();
                text += &"'".repeat(position(&mut self.symbols, last_word, word));
            } else if text.ends_with('#') {
                text.pop();
            } else {
                text += word;
            }
            text += &piece[word.len()..];
            last_word = word;
        }
        text
    }
}

/// The position of `name` among those of its group, to which it is added if it is new.
fn position(seen: &mut Vec<(String, String)>, group: &str, name: &str) -> usize {
    let entry = (group.to_owned(), name.to_owned());
    if !seen.contains(&entry) {
        seen.push(entry.clone());
    }
    seen.iter().filter(|it| it.0 == group).position(|it| *it == entry).unwrap()
}
