//! `pasc lsp`: a language server on standard input and output.
//!
//! Each change has the whole document checked again, which is quick enough that
//! nothing is kept from the last time. Requests are answered in order on one thread.
//!
//! What is sent has the types of `lsp-types`. What comes in is read a member at a time, since those
//! types would refuse a message for a missing or faulty member that pasc has no use for.

mod completion;
mod evidence;
mod navigation;
mod places;
mod rename;
mod transport;
mod uri;
mod workspace;

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
use lsp_types::notification::{self as notices, Notification as _};
use lsp_types::request::{self as requests, Request as _};
use lsp_types::{self as lsp, OneOf, TextEdit};
use serde_json::{Value, json};

use super::fmt::{self, Style};
use crate::driver::{Files, Language};
use crate::source::Span;
use workspace::Workspace;

/// A change that another follows within this time is not checked.
const PAUSE: Duration = Duration::from_millis(2);

#[derive(Args)]
pub(crate) struct Arguments {
    /// Some editors pass this; there is no other channel
    #[arg(long, hide = true)]
    stdio: bool,

    #[command(flatten)]
    language: Language,
}

/// Why a request gets no result.
struct Failure(ErrorCode, String);

impl Failure {
    fn malformed() -> Failure {
        Failure(ErrorCode::InvalidParams, "the request's parameters are malformed".to_owned())
    }

    fn refused(reason: impl Into<String>) -> Failure {
        Failure(ErrorCode::RequestFailed, reason.into())
    }
}

type Answer<T = Value> = Result<T, Failure>;

pub(crate) fn run(arguments: &Arguments) -> ExitCode {
    let workspace = Workspace::new(arguments.language.clone());
    let mut server = Server { workspace, stage: Stage::Starting, can_watch: false };
    match server.serve() {
        Ok(()) => ExitCode::from(u8::from(server.stage != Stage::ShutDown)),
        Err(error) => {
            anstream::eprintln!("error: cannot talk to the editor: {error}");
            ExitCode::FAILURE
        }
    }
}

struct Server {
    workspace: Workspace,
    stage: Stage,
    /// Whether the editor can be asked to tell of files that change on disk.
    can_watch: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Stage {
    Starting,
    Serving,
    ShutDown,
}

fn send(message: impl Into<Message>) -> io::Result<()> {
    message.into().write(&mut io::stdout().lock())
}

impl Server {
    /// Serves until the editor leaves.
    fn serve(&mut self) -> io::Result<()> {
        let incoming = transport::incoming()?;
        loop {
            let mut waiting = incoming.recv_timeout(PAUSE).ok();
            while waiting.is_none() && self.report()? {
                waiting = incoming.try_recv().ok();
            }
            let Some(frame) = waiting.or_else(|| incoming.recv().ok()) else { return Ok(()) };
            match frame? {
                Ok(Message::Request(request)) => self.respond(request)?,
                Ok(Message::Notification(notice)) => match (notice.method.as_str(), self.stage) {
                    (notices::Exit::METHOD, _) => return Ok(()),
                    (notices::Initialized::METHOD, Stage::Serving) if self.can_watch => {
                        send(watch_request())?
                    }
                    (_, Stage::Serving) => take_notice(&mut self.workspace, &notice),
                    _ => {}
                },
                Ok(Message::Response(_)) => {}
                Err(fault) => transport::send_parse_error(&fault)?,
            }
        }
    }

    /// Publishes the diagnostics of one document, and says whether any were due.
    fn report(&mut self) -> io::Result<bool> {
        let Some(report) = self.workspace.next_report() else { return Ok(false) };
        let mut report = json!(report);
        self.workspace.spellings.restore(&mut report);
        send(Notification::new(notices::PublishDiagnostics::METHOD.into(), report)).map(|()| true)
    }

    fn respond(&mut self, request: Request) -> io::Result<()> {
        // Not every editor watches files, and an edit made from a stale text would corrupt one.
        self.workspace.notice_disk();
        while self.report()? {}
        let refused = |code, reason: &str| Err(Failure(code, reason.to_owned()));
        let result = match (self.stage, request.method.as_str()) {
            (Stage::Starting, requests::Initialize::METHOD) => {
                Ok(json!(self.initialize(&request.params)))
            }
            (Stage::Starting, _) => {
                refused(ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Stage::ShutDown, _) => refused(ErrorCode::InvalidRequest, "the server is shut down"),
            (Stage::Serving, requests::Shutdown::METHOD) => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Serving, _) => answer(&mut self.workspace, &request),
        };
        send(match result {
            Ok(mut result) => {
                self.workspace.spellings.restore(&mut result);
                Response::new_ok(request.id, result)
            }
            Err(Failure(code, reason)) => Response::new_err(request.id, code as i32, reason),
        })
    }

    fn initialize(&mut self, parameters: &Value) -> lsp::InitializeResult {
        let watching = &parameters["capabilities"]["workspace"]["didChangeWatchedFiles"];
        self.can_watch = watching["dynamicRegistration"] == true;
        self.workspace.roots = roots(parameters);
        self.stage = Stage::Serving;
        let version = Some(env!("CARGO_PKG_VERSION").into());
        let server_info = Some(lsp::ServerInfo { name: "pasc".into(), version });
        lsp::InitializeResult { capabilities: capabilities(), server_info }
    }
}

fn watch_request() -> Request {
    let endings = workspace::SOURCE_EXTENSIONS.into_iter().chain(["inc", "o"]);
    let endings: Vec<_> = endings.flat_map(|it| [it.to_owned(), it.to_uppercase()]).collect();
    let pattern = format!("**/*.{{{}}}", endings.join(","));
    let watcher = lsp::FileSystemWatcher { glob_pattern: pattern.into(), kind: None };
    let options = lsp::DidChangeWatchedFilesRegistrationOptions { watchers: vec![watcher] };
    let registrations = vec![lsp::Registration {
        id: "sources".into(),
        method: notices::DidChangeWatchedFiles::METHOD.into(),
        register_options: Some(json!(options)),
    }];
    let (id, method) = ("watch".to_owned().into(), requests::RegisterCapability::METHOD.into());
    Request::new(id, method, lsp::RegistrationParams { registrations })
}

fn capabilities() -> lsp::ServerCapabilities {
    let whole_texts = lsp::TextDocumentSyncOptions {
        open_close: Some(true),
        change: Some(lsp::TextDocumentSyncKind::FULL),
        save: Some(true.into()),
        ..Default::default()
    };
    let trigger_characters = Some(vec![".".into()]);
    lsp::ServerCapabilities {
        text_document_sync: Some(whole_texts.into()),
        hover_provider: Some(true.into()),
        definition_provider: Some(OneOf::Left(true)),
        references_provider: Some(OneOf::Left(true)),
        document_highlight_provider: Some(OneOf::Left(true)),
        rename_provider: Some(OneOf::Left(true)),
        document_symbol_provider: Some(OneOf::Left(true)),
        workspace_symbol_provider: Some(OneOf::Left(true)),
        completion_provider: Some(lsp::CompletionOptions {
            trigger_characters,
            ..Default::default()
        }),
        document_formatting_provider: Some(OneOf::Left(true)),
        ..Default::default()
    }
}

fn path_of(uri: &Value) -> Option<PathBuf> {
    Some(uri::path(&uri::read(uri.as_str()?)))
}

fn roots(parameters: &Value) -> Vec<PathBuf> {
    let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
    let uris = folders.map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
    uris.filter_map(path_of).collect()
}

fn take_notice(workspace: &mut Workspace, Notification { method, params }: &Notification) {
    let document = &params["textDocument"];
    let last_change = params["contentChanges"].as_array().and_then(|changes| changes.last());
    let text = last_change.unwrap_or(document)["text"].as_str();
    let uri = document["uri"].as_str().map(|text| workspace.spellings.read(text));
    match (method.as_str(), uri, text) {
        (
            notices::DidOpenTextDocument::METHOD | notices::DidChangeTextDocument::METHOD,
            Some(uri),
            Some(text),
        ) => {
            let version = document["version"].as_i64().and_then(|number| number.try_into().ok());
            workspace.edit(uri, text, version);
        }
        (notices::DidCloseTextDocument::METHOD, Some(uri), _) => workspace.close(uri),
        (notices::DidSaveTextDocument::METHOD, ..) => workspace.forget(),
        (notices::DidChangeWatchedFiles::METHOD, ..) => workspace.notice_disk(),
        _ => {}
    }
}

fn answer(workspace: &mut Workspace, request: &Request) -> Answer {
    use requests::*;
    let parameters = &request.params;
    let path = || path_of(&parameters["textDocument"]["uri"]).ok_or_else(Failure::malformed);
    let mut cursor = || workspace.cursor(&path()?, &parameters["position"]);
    match request.method.as_str() {
        HoverRequest::METHOD => Ok(json!(navigation::hover(&cursor()?))),
        Completion::METHOD => Ok(json!(completion::complete(&cursor()?))),
        DocumentHighlightRequest::METHOD => Ok(json!(navigation::highlights(&cursor()?))),
        GotoDefinition::METHOD => Ok(json!(navigation::definition(&cursor()?, workspace))),
        References::METHOD => {
            let with_declaration = parameters["context"]["includeDeclaration"] == true;
            Ok(json!(navigation::references(&cursor()?, workspace, with_declaration)))
        }
        Rename::METHOD => {
            let name = parameters["newName"].as_str().ok_or_else(Failure::malformed)?;
            Ok(json!(rename::rename(&cursor()?, workspace, name)?))
        }
        DocumentSymbolRequest::METHOD => {
            Ok(json!(navigation::document_symbols(&workspace.document(&path()?)?)))
        }
        WorkspaceSymbolRequest::METHOD => {
            let query = parameters["query"].as_str().unwrap_or("");
            Ok(json!(navigation::workspace_symbols(workspace, query)))
        }
        Formatting::METHOD => Ok(json!(format(workspace, &path()?)?)),
        unknown => {
            Err(Failure(ErrorCode::MethodNotFound, format!("pasc does not serve `{unknown}`")))
        }
    }
}

/// One edit that replaces the whole document, or none if it is in order or does not parse.
fn format(workspace: &mut Workspace, path: &Path) -> Answer<Vec<TextEdit>> {
    let document = workspace.document(path)?;
    let (file, Workspace { buffers, language, .. }) = (document.file(), &*workspace);
    let bytes = buffers.read(path).map_err(|error| Failure::refused(error.to_string()))?;
    let Ok(new) = fmt::format(path, &bytes, language, &Style::USUAL, buffers) else {
        return Ok(Vec::new());
    };
    // A byte-order mark that is part of the editor's text stays.
    let [old_text, new_text] = [file, new.file()].map(|it| it.text.trim_start_matches('\u{feff}'));
    let end = file.base + file.text.len() as u32;
    let range = places::range(file, Span::new(end - old_text.len() as u32, end));
    Ok(Vec::from_iter((new_text != old_text).then(|| TextEdit::new(range, new_text.into()))))
}
