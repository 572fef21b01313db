//! `--emit listing`: the numbered source with its messages in place, and a survey of its routines.

use std::fmt::Write;

use unicode_width::UnicodeWidthChar;

use crate::diagnostic::Diagnostic;
use crate::dialect::notation::Switch;
use crate::driver::Analysis;
use crate::source::{SourceFile, Sources, Span};
use crate::syntax::ast::{Declaration, DeclarationKind, ModuleKind, Routine, RoutineBody};
use crate::syntax::{Switches, is_blank};
use crate::typed::Origin;

const TAB_WIDTH: usize = 8;

pub(crate) fn render(analysis: &Analysis) -> String {
    let Analysis { sources, diagnostics, .. } = analysis;
    let mut text = String::new();
    for module in analysis.modules.iter().filter(|module| module.origin == Origin::Source) {
        for file in sources.files() {
            if analysis.module_of(file.id).is_some_and(|owner| owner.file == module.file) {
                _ = writeln!(text, "{} ({})\n", file.name, module.dialect.name());
                source(&mut text, file, &module.syntax.switches, diagnostics);
            }
        }
        survey(&mut text, &module.syntax.kind, sources);
    }
    for unplaced in diagnostics.iter().filter(|diagnostic| diagnostic.span.is_none()) {
        _ = writeln!(text, "*****  {}", message(unplaced));
    }
    let errors = diagnostics.iter().filter(|diagnostic| diagnostic.is_error()).count();
    let count = |number, noun| format!("{number} {noun}{}", if number == 1 { "" } else { "s" });
    _ = writeln!(
        text,
        "{}, {}",
        count(errors, "error"),
        count(diagnostics.len() - errors, "warning")
    );
    text
}

/// Lists the lines that the toggles ask for, and every line that has a message.
fn source(text: &mut String, file: &SourceFile, switches: &Switches, diagnostics: &[Diagnostic]) {
    let is_partial = switches.ever_turn_on(Switch::PartialListing);
    let is_listed = |offset: usize| {
        let position = file.base + offset as u32;
        let settings = switches.at(Span::new(position, position));
        settings.get(Switch::Listing) != Some(false)
            && (!is_partial || settings.get(Switch::PartialListing) == Some(true))
    };
    let here = diagnostics.iter().filter(|diagnostic| file.contains(diagnostic.span.start));
    let mut pending =
        here.map(|diagnostic| (file.locate(diagnostic.span.start), diagnostic)).peekable();
    for (number, line) in file.lines_of_text() {
        let range = file.line_range(number);
        let has_message = pending.peek().is_some_and(|(at, _)| at.line == number);
        if has_message || is_listed(range.start) || is_listed(range.end) {
            _ = writeln!(text, "{}", format!("{number:5}  {}", expanded(line).0).trim_end());
        }
        while let Some((at, diagnostic)) = pending.next_if(|(at, _)| at.line == number) {
            let before: String = line.chars().take(at.column as usize - 1).collect();
            _ = writeln!(
                text,
                "*****  {}^ {}",
                " ".repeat(expanded(&before).1),
                message(diagnostic)
            );
        }
    }
    for (_, diagnostic) in pending {
        _ = writeln!(text, "*****  {}", message(diagnostic));
    }
    text.push('\n');
}

/// A line with blanks for its tabs and control characters, and its width.
fn expanded(line: &str) -> (String, usize) {
    let (mut text, mut width) = (String::new(), 0usize);
    for character in line.chars() {
        if character.is_control() || is_blank(character) {
            let next =
                if character == '\t' { (width + 1).next_multiple_of(TAB_WIDTH) } else { width + 1 };
            text.push_str(&" ".repeat(next - width));
            width = next;
        } else {
            text.push(character);
            width += character.width().unwrap_or(0);
        }
    }
    (text, width)
}

fn message(diagnostic: &Diagnostic) -> String {
    format!("{}: {}", diagnostic.severity.name(), diagnostic.summary())
}

fn survey(text: &mut String, module: &ModuleKind, sources: &Sources) {
    let mut routines = Vec::new();
    match module {
        ModuleKind::Program(program) => collect(&program.block.declarations, 1, &mut routines),
        ModuleKind::Unit(unit) => {
            for part in [&unit.interface].into_iter().chain(&unit.implementation) {
                collect(&part.declarations, 1, &mut routines);
            }
        }
    }
    if routines.is_empty() {
        return;
    }
    text.push_str(" line  begin    end  level  routine\n");
    let line = |span| sources.locate(span).map_or_else(String::new, |at| at.line.to_string());
    for (level, routine) in routines {
        let (begin, end, remark) = match &routine.body {
            RoutineBody::Block(block) => (line(block.body.span), line(block.body.end), ""),
            RoutineBody::Forward(_) => (String::new(), String::new(), " (forward)"),
            RoutineBody::External(_) => (String::new(), String::new(), " (external)"),
            RoutineBody::Elsewhere => (String::new(), String::new(), " (interface)"),
        };
        let kind = if routine.signature.is_function { "function" } else { "procedure" };
        let (first, indentation, name) =
            (line(routine.span), "  ".repeat(level), routine.name.spelling);
        _ = writeln!(
            text,
            "{first:>5}  {begin:>5}  {end:>5}  {level:5}{indentation}{kind} {name}{remark}"
        );
    }
    text.push('\n');
}

fn collect<'a>(parts: &'a [Declaration], level: usize, found: &mut Vec<(usize, &'a Routine)>) {
    for part in parts {
        if let DeclarationKind::Routine(routine) = &part.kind {
            found.push((level, routine));
            if let RoutineBody::Block(block) = &routine.body {
                collect(&block.declarations, level + 1, found);
            }
        }
    }
}
