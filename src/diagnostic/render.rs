//! Draws a diagnostic for a person, an editor or a program.

use annotate_snippets::{AnnotationKind, Group, Level, Renderer, Snippet};
use serde_json::{Value, json};

use super::{Diagnostic, Severity};
use crate::source::{SourceFile, Sources, Span};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Format {
    /// With the source lines, and a blank line after it.
    Human { colour: bool },
    /// `FILE:LINE:COL: error: message [CODE]`
    Short,
    /// One object on one line.
    Json,
}

/// The text of a diagnostic, with its last line end.
pub(crate) fn render(diagnostic: &Diagnostic, sources: &Sources, format: Format) -> String {
    match format {
        Format::Human { colour } => human(diagnostic, sources, colour) + "\n\n",
        Format::Short => short(diagnostic, sources) + "\n",
        Format::Json => json(diagnostic, sources).to_string() + "\n",
    }
}

impl Severity {
    pub fn name(self) -> &'static str {
        match self {
            Severity::Warning => "warning",
            Severity::Error => "error",
        }
    }
}

impl Diagnostic {
    /// The message with its numbers, on one line.
    pub fn summary(&self) -> String {
        let number = manual_note(self).map_or_else(String::new, |note| format!(" ({note})"));
        // A message may quote the source, which must not steer the terminal.
        format!("{}{number} [{}]", self.message.replace(char::is_control, " "), self.code)
    }
}

fn human(diagnostic: &Diagnostic, sources: &Sources, colour: bool) -> String {
    let level = if diagnostic.is_error() { Level::ERROR } else { Level::WARNING };
    let mut group =
        Group::with_title(level.primary_title(&diagnostic.message).id(diagnostic.code.0));
    let related =
        diagnostic.related.iter().map(|label| (AnnotationKind::Context, label.span, &label.text));
    let marks: Vec<_> = [(AnnotationKind::Primary, diagnostic.span, &diagnostic.label)]
        .into_iter()
        .chain(related)
        .filter_map(|(kind, span, text)| Some((sources.file_of(span)?, kind, span, text)))
        .collect();
    for (index, &(file, ..)) in marks.iter().enumerate() {
        if marks[..index].iter().any(|(earlier, ..)| earlier.id == file.id) {
            continue;
        }
        let here = marks.iter().filter(|(other, ..)| other.id == file.id);
        let excerpt = Excerpt::new(file, here.clone().map(|&(_, _, span, _)| span));
        let annotations: Vec<_> = here
            .map(|&(_, kind, span, text)| {
                kind.span(excerpt.range(span)).label((!text.is_empty()).then_some(text))
            })
            .collect();
        let snippet = Snippet::source(excerpt.text).line_start(excerpt.lines[0].0 as usize);
        group = group.element(snippet.path(&file.name).annotations(annotations));
    }
    group = group
        .elements(diagnostic.notes.iter().map(|note| Level::NOTE.message(note)))
        .elements(manual_note(diagnostic).map(|note| Level::NOTE.message(note)))
        .elements(diagnostic.help.iter().map(|help| Level::HELP.message(help)));
    (if colour { Renderer::styled() } else { Renderer::plain() }).render(&[group])
}

/// The lines of a file that a diagnostic marks, with `\n` for every line end.
///
/// The lines between them are left empty unless they may be drawn, so that the
/// cost of a diagnostic does not grow with the file.
struct Excerpt<'a> {
    file: &'a SourceFile,
    text: String,
    /// The number of each marked line and its offset in `text`.
    lines: Vec<(u32, usize)>,
}

impl<'a> Excerpt<'a> {
    fn new(file: &'a SourceFile, spans: impl Iterator<Item = Span>) -> Excerpt<'a> {
        let mut marked: Vec<u32> = spans.map(|span| file.locate(span.start).line).collect();
        marked.sort_unstable();
        marked.dedup();
        let mut excerpt = Excerpt { file, text: String::new(), lines: Vec::new() };
        for line in marked {
            match excerpt.lines.last() {
                Some(&(last, _)) if line - last == 2 => excerpt.push_line(last + 1),
                Some(&(last, _)) => excerpt.text.extend((last + 1..line).map(|_| '\n')),
                None => {}
            }
            excerpt.lines.push((line, excerpt.text.len()));
            excerpt.push_line(line);
        }
        excerpt
    }

    fn push_line(&mut self, line: u32) {
        self.text.push_str(self.file.line_text(line));
        self.text.push('\n');
    }

    /// The offsets in the excerpt of as much of `span` as lies on its first line.
    fn range(&self, span: Span) -> std::ops::Range<usize> {
        let number = self.file.locate(span.start).line;
        let base = self.lines.iter().find(|&&(line, _)| line == number).map_or(0, |&(_, at)| at);
        let line = self.file.line_range(number);
        let offset = |at: usize| base + at.clamp(line.start, line.end) - line.start;
        let range = self.file.range(span);
        offset(range.start)..offset(range.end)
    }
}

fn manual_note(diagnostic: &Diagnostic) -> Option<String> {
    let number = diagnostic.manual_number?;
    Some(format!("{} error {}", number.manual, number.number))
}

fn short(diagnostic: &Diagnostic, sources: &Sources) -> String {
    let place = match sources.locate(diagnostic.span) {
        Some(at) => format!("{}:{}:{}", sources.file(at.file).name, at.line, at.column),
        None => "pasc".to_owned(),
    };
    format!("{place}: {}: {}", diagnostic.severity.name(), diagnostic.summary())
}

fn json(diagnostic: &Diagnostic, sources: &Sources) -> Value {
    let related: Vec<Value> =
        diagnostic.related.iter().map(|label| place(label.span, &label.text, sources)).collect();
    json!({
        "severity": diagnostic.severity.name(),
        "code": diagnostic.code.0,
        "message": diagnostic.message,
        "place": place(diagnostic.span, &diagnostic.label, sources),
        "related": related,
        "notes": diagnostic.notes,
        "help": diagnostic.help,
        "manual_number": diagnostic.manual_number.map(|manual| manual.number),
    })
}

fn place(span: Span, label: &str, sources: &Sources) -> Value {
    let Some(file) = sources.file_of(span) else { return Value::Null };
    let (start, end) = (file.locate(span.start), file.locate(span.end));
    json!({
        "file": file.name,
        "line": start.line,
        "column": start.column,
        "end_line": end.line,
        "end_column": end.column,
        "label": label,
    })
}
