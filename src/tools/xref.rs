//! `pasc xref`: each name with the lines that it stands on, scope by scope.
//!
//! The marks are those of the RC8000's Cross: `*` declared, `=` assigned, `:` a label placed.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use clap::{Args, ValueHint};
use serde_json::{Value, json};

use super::fmt::is_key_word;
use super::{is_users, print};
use crate::driver::{self, Analysis, Disk, Input, Language, Messages, Reporter, Request};
use crate::sema::index::{Definition, DefinitionId, DefinitionKind, Index, Role};
use crate::source::{FileId, Location, Sources, Span};
use crate::syntax::token::Kind;
use crate::typed::Origin;

const WIDTH: usize = 100;

/// Longer names push their line to the right, and leave the others alone.
const NAME_WIDTH: usize = 24;

#[derive(Args)]
pub(crate) struct Arguments {
    /// A program or a unit; the units that it uses are listed with it
    #[arg(value_name = "FILE", required = true, value_hint = ValueHint::FilePath)]
    files: Vec<PathBuf>,

    /// Print one JSON object instead of a table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    language: Language,

    #[command(flatten)]
    messages: Messages,
}

pub(crate) fn run(arguments: &Arguments) -> ExitCode {
    let request = Request {
        inputs: arguments.files.iter().map(Input::new).collect(),
        language: arguments.language.clone(),
        index: true,
        ..Request::default()
    };
    let mut analysis = driver::analyse(&request, &Disk);
    analysis.diagnostics.retain(|diagnostic| diagnostic.is_error());
    let mut reporter = Reporter::new(&arguments.messages);
    reporter.review(&request, &analysis);
    let table = CrossReference::of(&analysis);
    let text = if arguments.json { format!("{}\n", table.json()) } else { table.text() };
    if let Err(error) = print(&text) {
        reporter.report(&[*error], &analysis.sources);
    }
    ExitCode::from(u8::from(reporter.failed()))
}

#[derive(Clone, Copy, PartialEq)]
struct Occurrence {
    at: Location,
    /// None for the declaration.
    role: Option<Role>,
}

impl Occurrence {
    fn mark_and_word(self) -> (&'static str, &'static str) {
        match self.role {
            None | Some(Role::Repeated) => ("*", "declared"),
            Some(Role::Assigned) => ("=", "assigned"),
            Some(Role::Placed) => (":", "placed"),
            Some(Role::Used) => ("", "used"),
        }
    }
}

struct Entry {
    name: String,
    kind: &'static str,
    declaration: String,
    occurrences: Vec<Occurrence>,
}

struct Scope {
    title: String,
    /// The file that a bare line number lies in.
    file: Option<FileId>,
    entries: Vec<Entry>,
}

struct CrossReference<'a> {
    sources: &'a Sources,
    scopes: Vec<Scope>,
    key_words: BTreeMap<&'static str, usize>,
}

impl<'a> CrossReference<'a> {
    fn of(analysis: &'a Analysis) -> CrossReference<'a> {
        let sources = &analysis.sources;
        let modules = analysis.modules.iter().filter(|module| module.origin == Origin::Source);
        let principal = analysis.principal().filter(|module| module.origin == Origin::Source);
        let main_file = principal.or(modules.clone().next_back()).map(|module| module.file);
        let mut key_words = BTreeMap::new();
        let mut numbers: BTreeMap<(usize, &str), Vec<Occurrence>> = BTreeMap::new();
        for &token in modules.flat_map(|module| &module.syntax.tokens.list) {
            if is_key_word(token) {
                *key_words.entry(token.word.spelling()).or_default() += 1;
            } else if matches!(token.kind, Kind::Integer | Kind::Real) {
                let (text, role) = (sources.text(token.span), Some(Role::Used));
                let occurrence = sources.locate(token.span).map(|at| Occurrence { at, role });
                numbers.entry((text.len(), text)).or_default().extend(occurrence);
            }
        }
        let numbers = numbers.into_iter().map(|((_, text), occurrences)| Entry {
            name: text.to_owned(),
            kind: "number",
            declaration: String::new(),
            occurrences,
        });
        let mut scopes = scopes(analysis, main_file);
        scopes.push(Scope {
            title: "numbers".to_owned(),
            file: main_file,
            entries: numbers.collect(),
        });
        scopes.retain(|scope| !scope.entries.is_empty());
        CrossReference { sources, scopes, key_words }
    }

    fn text(&self) -> String {
        let mut text = String::new();
        for Scope { title, file, entries } in &self.scopes {
            _ = writeln!(text, "{title}");
            let longest = entries.iter().map(|entry| entry.name.len()).max().unwrap_or(0);
            for Entry { name, kind, occurrences, .. } in entries {
                let mut places: Vec<String> =
                    occurrences.iter().map(|&occurrence| self.place(occurrence, *file)).collect();
                places.dedup();
                fill(
                    &mut text,
                    &format!("  {name:0$}  {kind:9} ", longest.min(NAME_WIDTH)),
                    " ",
                    places,
                );
            }
            text.push('\n');
        }
        if !self.key_words.is_empty() {
            text.push_str("key words\n");
            let counts = self.key_words.iter().map(|(word, count)| format!("{word} {count}"));
            fill(&mut text, "", "  ", counts.collect());
        }
        text
    }

    fn place(&self, occurrence: Occurrence, usual: Option<FileId>) -> String {
        let (Location { file, line, .. }, (mark, _)) = (occurrence.at, occurrence.mark_and_word());
        if Some(file) == usual {
            format!("{line}{mark}")
        } else {
            format!("{}:{line}{mark}", self.sources.file(file).name)
        }
    }

    fn json(&self) -> Value {
        let occurrence = |occurrence: &Occurrence| {
            let (Location { file, line, column }, (_, role)) =
                (occurrence.at, occurrence.mark_and_word());
            json!({ "file": self.sources.file(file).name, "line": line, "column": column, "role": role })
        };
        let entry = |Entry { name, kind, declaration, occurrences }: &Entry| {
            let occurrences: Value = occurrences.iter().map(occurrence).collect();
            json!({ "name": name, "kind": kind, "declaration": declaration, "occurrences": occurrences })
        };
        let scope = |Scope { title, entries, .. }: &Scope| json!({ "scope": title, "names": entries.iter().map(entry).collect::<Value>() });
        json!({ "scopes": self.scopes.iter().map(scope).collect::<Value>(), "key_words": self.key_words })
    }
}

/// The user's scopes in the order of the text, and then those of the names that they only use.
fn scopes(analysis: &Analysis, main_file: Option<FileId>) -> Vec<Scope> {
    let (index, sources) = (&analysis.checked.index, &analysis.sources);
    let declarations = index.definitions.iter().map(|(id, defined)| (id, defined.span, None));
    let uses = index.references.iter().map(|used| (used.definition, used.span, Some(used.role)));
    let mut found: BTreeMap<DefinitionId, BTreeMap<(bool, Span), Occurrence>> = BTreeMap::new();
    for (id, span, role) in
        declarations.chain(uses).filter(|&(_, span, _)| is_users(analysis, span))
    {
        let occurrence =
            sources.locate(span).map(|at| ((role.is_some(), span), Occurrence { at, role }));
        found.entry(id).or_default().extend(occurrence);
    }
    let mut scopes: BTreeMap<(bool, Span, String), Scope> = BTreeMap::new();
    for (id, occurrences) in found {
        let Definition { name, kind, declaration, owner, span, .. } = &index.definitions[id];
        let is_own = is_users(analysis, *span);
        let owner = owner.or((*kind == DefinitionKind::Module).then_some(id)).filter(|_| is_own);
        let start = owner.map_or(Span::NONE, |owner| index.definitions[owner].extent);
        let title =
            owner.map_or_else(|| "declared elsewhere".to_owned(), |owner| title(index, owner));
        let file = sources.file_of(start).map(|file| file.id).or(main_file);
        let key = (owner.is_none(), Span::new(start.start, start.start), title.clone());
        let scope = scopes.entry(key).or_insert_with(|| Scope { title, file, entries: Vec::new() });
        scope.entries.push(Entry {
            name: name.to_string(),
            kind: kind_name(*kind),
            declaration: declaration.clone(),
            occurrences: occurrences.into_values().collect(),
        });
    }
    let mut scopes: Vec<Scope> = scopes.into_values().collect();
    for scope in &mut scopes {
        scope.entries.sort_by_cached_key(|entry| entry.name.to_ascii_lowercase());
    }
    scopes
}

/// As in `procedure sort.swap`.
fn title(index: &Index, scope: DefinitionId) -> String {
    let outwards = std::iter::successors(Some(scope), |&id| index.definitions[id].owner);
    let mut path: Vec<&str> = outwards.map(|id| index.definitions[id].name.as_str()).collect();
    path.retain(|name| !name.is_empty());
    path.reverse();
    format!("{} {}", kind_name(index.definitions[scope].kind), path.join("."))
}

fn kind_name(kind: DefinitionKind) -> &'static str {
    match kind {
        DefinitionKind::Module => "module",
        DefinitionKind::Label => "label",
        DefinitionKind::Constant => "constant",
        DefinitionKind::Type => "type",
        DefinitionKind::Variable => "variable",
        DefinitionKind::Parameter => "parameter",
        DefinitionKind::Field => "field",
        DefinitionKind::Procedure => "procedure",
        DefinitionKind::Function => "function",
    }
}

/// Writes `head` and then the words, each after `gap`, on as many lines as they need.
fn fill(text: &mut String, head: &str, gap: &str, words: Vec<String>) {
    let mut line = head.to_owned();
    for word in words {
        if line.len() > head.len() && line.len() + gap.len() + word.len() > WIDTH {
            _ = writeln!(text, "{line}");
            line = " ".repeat(head.len());
        }
        line.extend([gap, &word]);
    }
    _ = writeln!(text, "{line}");
}
