//! Writes a unit's interface again from its tokens, as a compiled unit carries it.

use std::fmt::Write;

use super::token::{Kind, Literal, Tokens};
use super::{Settings, Switches};
use crate::dialect::Construct;
use crate::dialect::notation::{Notation, Switch};
use crate::source::Sources;

/// Text that gives the first `count` tokens, under the same switches, wherever it is read.
pub(super) fn text(
    tokens: &Tokens,
    count: usize,
    notation: &Notation,
    sources: &Sources,
) -> String {
    let switches = Switches::new(tokens.settings.clone());
    let mut text = tokens.mode.map_or_else(String::new, |mode| format!("{{$mode {}}}", mode.name));
    let mut written = Settings::default();
    for (index, &token) in tokens.list[..count].iter().enumerate() {
        let settings = switches.at(token.span);
        if settings != written {
            write_switches(&mut text, settings, &mut written, notation);
        }
        for (_, file) in tokens.unit_files.iter().filter(|&&(before, _)| before == index) {
            let _ = write!(text, "{{$u {}}}", file.value);
        }
        let spelling = sources.text(token.span);
        match (token.kind == Kind::Quoted).then(|| tokens.literal(token)) {
            Some(Literal::String(bytes)) if !spelling.is_ascii() => {
                write_string(&mut text, bytes, notation);
            }
            _ => text.push_str(spelling),
        }
        match token.kind {
            Kind::Semicolon => text.push('\n'),
            // `^M` is a character, and `^ M` is not.
            Kind::Arrow => {}
            _ => text.push(' '),
        }
    }
    text
}

fn write_switches(
    text: &mut String,
    wanted: Settings,
    written: &mut Settings,
    notation: &Notation,
) {
    for &(name, switch) in notation.switches {
        // `{$pop}` may have unset a switch, which matters if declarations depend on it.
        let declares = matches!(switch, Switch::LongStrings | Switch::WritableConstants);
        let usual = written.get(switch).filter(|_| declares).map(|_| switch.is_usually_on());
        if let Some(on) = wanted.get(switch).or(usual).filter(|&on| written.get(switch) != Some(on))
        {
            let _ = write!(text, "{{${name}{}}}", if on { '+' } else { '-' });
            written.set(switch, on);
        }
    }
}

/// Writes each byte by its code, so that the source's encoding no longer matters.
fn write_string(text: &mut String, bytes: &[u8], notation: &Notation) {
    if notation.has(Construct::BackslashEscapes) {
        text.push('\'');
        text.extend(bytes.iter().map(|byte| format!("\\{byte:02x}")));
        text.push('\'');
    } else {
        text.extend(bytes.iter().map(|byte| format!("#{byte}")));
    }
}
