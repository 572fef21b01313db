//! The editor's documents, what the compiler makes of them, and the files around them.

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use lsp_types::{self as lsp, Location, PublishDiagnosticsParams, Uri};
use rustc_hash::FxHashMap;
use serde_json::Value;

use super::evidence::{Evidence, Witnessed};
use super::uri::{self, Spellings};
use super::{Failure, places};
use crate::diagnostic::Diagnostic;
use crate::driver::{self, Analysis, Files, Input, Language, Request};
use crate::sema::index::{DefinitionId, Index};
use crate::source::{Encoding, FileId, SourceFile, Span};
use crate::tools::{Buffers, identity, is_users};

pub(super) const SOURCE_EXTENSIONS: [&str; 4] = ["pas", "pp", "p", "text"];

/// How many entries of folders are looked at for the users of a unit.
const MAX_SEARCHED: usize = 20_000;

pub(super) struct Workspace {
    pub language: Language,
    pub buffers: Buffers,
    pub roots: Vec<PathBuf>,
    pub spellings: Spellings,
    /// The URI and version of each open document.
    open: BTreeMap<PathBuf, (Uri, Option<i32>)>,
    /// By the file that was analysed; emptied by any change.
    analyses: FxHashMap<PathBuf, (Rc<Analysis>, Evidence)>,
    /// The URIs whose diagnostics are due, the most urgent first.
    unreported: VecDeque<Uri>,
}

/// A file, and an analysis that read it.
#[derive(Clone)]
pub(super) struct Document {
    pub analysis: Rc<Analysis>,
    /// The program or unit that was analysed, which is another file if this one is included.
    pub root: PathBuf,
    file: FileId,
}

pub(super) struct Cursor {
    pub document: Document,
    pub position: u32,
}

impl Document {
    pub fn file(&self) -> &SourceFile {
        self.analysis.sources.file(self.file)
    }

    pub fn index(&self) -> &Index {
        &self.analysis.checked.index
    }

    /// The name that touches `position`, and what it means.
    pub fn name_at(&self, position: u32) -> Option<(Span, DefinitionId)> {
        let uses = self.index().references.iter().map(|used| (used.span, used.definition));
        let declarations = self.index().definitions.iter().map(|(id, defined)| (defined.span, id));
        uses.chain(declarations).find(|(span, _)| span.touches(position) && span.start < span.end)
    }
}

impl Workspace {
    pub fn new(language: Language) -> Workspace {
        Workspace {
            language,
            roots: Vec::new(),
            spellings: Spellings::default(),
            buffers: Buffers::default(),
            open: BTreeMap::new(),
            analyses: FxHashMap::default(),
            unreported: VecDeque::new(),
        }
    }

    pub fn edit(&mut self, uri: Uri, text: &str, version: Option<i32>) {
        let path = identity(&uri::path(&uri));
        // Decoding takes this mark off, and leaves the text's own, which counts as a column.
        self.buffers.insert(&path, Encoding::Utf8 { byte_order_mark: true }.encode(text));
        self.open.insert(path, (uri.clone(), version));
        self.forget_first(uri);
    }

    pub fn close(&mut self, uri: Uri) {
        let path = identity(&uri::path(&uri));
        self.buffers.0.remove(&path);
        self.open.remove(&path);
        self.forget_first(uri);
    }

    /// Drops all that is known, since any document may depend on what has changed.
    pub fn forget(&mut self) {
        self.analyses.clear();
        for (uri, _) in self.open.values() {
            if !self.unreported.contains(uri) {
                self.unreported.push_back(uri.clone());
            }
        }
    }

    /// Drops all that is known, if any of it rests on a file that has changed.
    pub fn notice_disk(&mut self) {
        if !self.analyses.values().all(|(_, evidence)| evidence.holds_in(&self.buffers)) {
            self.forget();
        }
    }

    fn forget_first(&mut self, uri: Uri) {
        self.unreported.retain(|other| *other != uri);
        self.unreported.push_front(uri);
        self.forget();
    }

    pub fn analyse(&self, root: &Path, files: &dyn Files) -> Analysis {
        let (inputs, language) = (vec![Input::new(root)], self.language.clone());
        driver::analyse(&Request { inputs, language, index: true, ..Request::default() }, files)
    }

    fn analysis(&mut self, root: &Path) -> Rc<Analysis> {
        if !self.analyses.contains_key(root) {
            let evidence = Evidence::default();
            let analysis = self.analyse(root, &Witnessed(&self.buffers, &evidence));
            self.analyses.insert(root.to_owned(), (Rc::new(analysis), evidence));
        }
        self.analyses[root].0.clone()
    }

    /// The file at `path` as the analysis of `root` reads it, if it does.
    pub fn seen_from(&mut self, root: &Path, path: &Path) -> Option<Document> {
        let analysis = self.analysis(root);
        let is_it = |file: &&SourceFile| {
            is_users(&analysis, Span::new(file.base, file.base))
                && identity(file.name.as_ref()) == path
        };
        let only = analysis.sources.files().first().filter(|_| root == path);
        let file = analysis.sources.files().iter().find(is_it).or(only)?.id;
        Some(Document { analysis, root: root.to_owned(), file })
    }

    pub fn document(&mut self, path: &Path) -> Result<Document, Failure> {
        let path = identity(path);
        // An include file means nothing on its own.
        let is_included = path.extension().is_some_and(|ending| ending.eq_ignore_ascii_case("inc"));
        let stem = path.file_stem().filter(|_| is_included).map(|stem| stem.to_string_lossy());
        let users = stem.map_or_else(Vec::new, |stem| self.files_that_mention(&stem, &path));
        let mut roots = users.iter().filter(|&root| *root != path).chain([&path]);
        roots
            .find_map(|root| self.seen_from(root, &path))
            .ok_or_else(|| Failure::refused(format!("cannot read `{}`", path.display())))
    }

    pub fn cursor(&mut self, path: &Path, place: &Value) -> Result<Cursor, Failure> {
        let document = self.document(path)?;
        let position = places::position(document.file(), place).ok_or_else(Failure::malformed)?;
        Ok(Cursor { document, position })
    }

    pub fn open_documents(&mut self) -> Vec<Document> {
        let paths: Vec<PathBuf> = self.open.keys().cloned().collect();
        paths.iter().filter_map(|path| self.document(path).ok()).collect()
    }

    /// The sources that hold `word` in any case: those open, beside `near`, and below the roots.
    pub fn files_that_mention(&self, word: &str, near: &Path) -> Vec<PathBuf> {
        let mut found: BTreeSet<PathBuf> = self.open.keys().cloned().collect();
        let beside = near.parent().map(|folder| (folder.to_owned(), false));
        let below = self.roots.iter().map(|root| (root.clone(), true));
        let mut folders: VecDeque<_> = beside.into_iter().chain(below).collect();
        let mut allowance = MAX_SEARCHED;
        while let Some((folder, descends)) = folders.pop_front() {
            for entry in fs::read_dir(folder).into_iter().flatten().flatten().take(allowance) {
                allowance -= 1;
                let path = entry.path();
                let ending = path.extension().unwrap_or_default();
                if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
                    let is_hidden = entry.file_name().as_encoded_bytes().starts_with(b".");
                    folders.extend((descends && !is_hidden).then_some((path, true)));
                } else if SOURCE_EXTENSIONS.iter().any(|known| ending.eq_ignore_ascii_case(known))
                    && path.is_file()
                {
                    found.insert(identity(&path));
                }
            }
        }
        let word = word.to_ascii_lowercase();
        let mentions = |bytes| Encoding::decode(bytes).0.to_ascii_lowercase().contains(&word);
        found.into_iter().filter(|path| self.buffers.read(path).is_ok_and(mentions)).collect()
    }

    /// The URI of a file, as the editor writes it if the file is open.
    pub fn uri(&self, file: &SourceFile) -> Uri {
        let path = identity(file.name.as_ref());
        self.open.get(&path).map_or_else(|| uri::of_path(&path), |(uri, _)| uri.clone())
    }

    /// `None` if `span` lies in no file that the editor can open.
    pub fn location(&self, analysis: &Analysis, span: Span) -> Option<Location> {
        let file = analysis.sources.file_of(span).filter(|_| is_users(analysis, span))?;
        Some(Location::new(self.uri(file), places::range(file, span)))
    }

    /// The next diagnostics that are due.
    pub fn next_report(&mut self) -> Option<PublishDiagnosticsParams> {
        let uri = self.unreported.pop_front()?;
        let path = identity(&uri::path(&uri));
        let mut report = PublishDiagnosticsParams::new(uri, Vec::new(), None);
        if let Some(&(_, version)) = self.open.get(&path)
            && let Ok(document) = self.document(&path)
        {
            let all = &document.analysis.diagnostics;
            let is_here = |found: &&Diagnostic| document.file().contains(found.span.start);
            // One error elsewhere is shown too, since it keeps this file from compiling.
            let elsewhere = all.iter().find(|found| found.is_error() && !is_here(found));
            let shown = all.iter().filter(is_here).chain(elsewhere);
            report.diagnostics = shown.map(|found| self.diagnostic(&document, found)).collect();
            report.version = version;
        }
        Some(report)
    }

    fn diagnostic(&self, document: &Document, found: &Diagnostic) -> lsp::Diagnostic {
        let (file, analysis) = (document.file(), &*document.analysis);
        let mut related: Vec<_> =
            found.related.iter().map(|label| (label.span, &label.text)).collect();
        let (mut span, mut message) = (found.span, found.message.clone());
        if !file.contains(span.start) {
            if let Some(other) = analysis.sources.file_of(span) {
                message = format!("in `{}`: {message}", other.name);
            }
            related.push((span, &found.message));
            span = Span::new(file.base, file.base);
        }
        for line in [&found.label].into_iter().chain(&found.notes).chain(&found.help) {
            message.extend(["\n", line].into_iter().filter(|_| !line.is_empty()));
        }
        let related = related.into_iter().filter_map(|(span, message)| {
            let location = self.location(analysis, span)?;
            Some(lsp::DiagnosticRelatedInformation { location, message: message.clone() })
        });
        let severity = match found.is_error() {
            true => lsp::DiagnosticSeverity::ERROR,
            false => lsp::DiagnosticSeverity::WARNING,
        };
        lsp::Diagnostic {
            range: places::range(file, span),
            severity: Some(severity),
            code: Some(lsp::NumberOrString::String(found.code.0.into())),
            source: Some("pasc".into()),
            message,
            related_information: Some(related.collect()),
            ..Default::default()
        }
    }
}
