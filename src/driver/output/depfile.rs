//! The rule that tells `make` or `ninja` what an output is made from.
//!
//! `ninja` knows only some of `make`'s escapes, so the others are avoided where there is a way.
//! Where there is none it finds no such file, and builds the output each time.

use std::path::{Path, PathBuf};

/// A rule that says what `target` is made from. Each of those files but the first also gets an
/// empty rule, so that `make` goes on when one has been removed.
pub(crate) fn depfile(target: &Path, inputs: &[PathBuf]) -> Vec<u8> {
    let mut names: Vec<Vec<u8>> = Vec::new();
    for name in inputs.iter().map(|input| escaped(input)) {
        if !names.contains(&name) {
            names.push(name);
        }
    }
    let mut text = [&escaped_target(target)[..], b": ", &names.join(&b' '), b"\n"].concat();
    for name in names.iter().skip(1) {
        // `%` makes a pattern, which fits the name itself but counts only if it has a recipe.
        let recipe: &[u8] = if name.contains(&b'%') { b" ;" } else { b"" };
        text.extend([b"\n", &name[..], b":", recipe, b"\n"].concat());
    }
    text
}

/// The output may not exist, so no wildcard can stand for it, and a pattern would not be its rule.
fn escaped_target(path: &Path) -> Vec<u8> {
    let spell = |byte: u8| match byte {
        b'%' => br"\%".to_vec(),
        b'=' => b"$(strip =)".to_vec(),
        b';' => br"$(strip \;)".to_vec(),
        _ => vec![byte],
    };
    quoted(path.as_os_str().as_encoded_bytes()).into_iter().flat_map(spell).collect()
}

/// Where `make` would take a character for its own syntax, the wildcard `?` stands for it.
fn escaped(path: &Path) -> Vec<u8> {
    let name = path.as_os_str().as_encoded_bytes();
    let spell = |(position, &byte): (usize, &u8)| match (byte, name.get(position + 1)) {
        (b';' | b'=' | b'|' | b'\t' | b'\n' | b'\r', _) | (b'\\', Some(b'%')) => b'?',
        (b'&' | b'\\' | b' ' | b':', None) => b'?',
        (b'~', _) if position == 0 => b'?',
        _ => byte,
    };
    let name: Vec<u8> = name.iter().enumerate().map(spell).collect();
    quoted(&name)
}

fn quoted(name: &[u8]) -> Vec<u8> {
    let mut text = Vec::new();
    for (position, &byte) in name.iter().enumerate() {
        match byte {
            b' ' | b'\t' | b'#' | b':' => {
                let before = name[..position].iter().rev().take_while(|&&it| it == b'\\');
                text.extend(std::iter::repeat_n(b'\\', before.count() + 1));
            }
            b'$' => text.push(b'$'),
            _ => {}
        }
        text.push(byte);
    }
    text
}
