//! `pasc lsp`: a language server on standard input and output.
//!
//! Each change has the whole document checked again, which is quick enough that
//! nothing is kept from the last time. Requests are answered in order on one thread.

mod completion;
mod evidence;
mod navigation;
mod protocol;
mod rename;
mod transport;
mod workspace;

use std::io;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::time::Duration;

use clap::Args;
use lsp_server::{ErrorCode, Message, Notification, Request, Response};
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

type Answer = Result<Value, Failure>;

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
                    ("exit", _) => return Ok(()),
                    ("initialized", Stage::Serving) if self.can_watch => send(watch_request())?,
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
        send(Notification::new("textDocument/publishDiagnostics".to_owned(), report)).map(|()| true)
    }

    fn respond(&mut self, request: Request) -> io::Result<()> {
        // Not every editor watches files, and an edit made from a stale text would corrupt one.
        self.workspace.notice_disk();
        while self.report()? {}
        let refused = |code, reason: &str| Err(Failure(code, reason.to_owned()));
        let result = match (self.stage, request.method.as_str()) {
            (Stage::Starting, "initialize") => Ok(self.initialize(&request.params)),
            (Stage::Starting, _) => {
                refused(ErrorCode::ServerNotInitialized, "`initialize` comes first")
            }
            (Stage::ShutDown, _) => refused(ErrorCode::InvalidRequest, "the server is shut down"),
            (Stage::Serving, "shutdown") => {
                self.stage = Stage::ShutDown;
                Ok(Value::Null)
            }
            (Stage::Serving, _) => answer(&mut self.workspace, &request),
        };
        send(match result {
            Ok(result) => Response::new_ok(request.id, result),
            Err(Failure(code, reason)) => Response::new_err(request.id, code as i32, reason),
        })
    }

    fn initialize(&mut self, parameters: &Value) -> Value {
        let watching = &parameters["capabilities"]["workspace"]["didChangeWatchedFiles"];
        self.can_watch = watching["dynamicRegistration"] == true;
        self.workspace.roots = roots(parameters);
        self.stage = Stage::Serving;
        let about = json!({ "name": "pasc", "version": env!("CARGO_PKG_VERSION") });
        json!({ "capabilities": capabilities(), "serverInfo": about })
    }
}

fn watch_request() -> Request {
    let endings = workspace::SOURCE_EXTENSIONS.into_iter().chain(["inc", "o"]);
    let endings: Vec<_> = endings.flat_map(|it| [it.to_owned(), it.to_uppercase()]).collect();
    let pattern = format!("**/*.{{{}}}", endings.join(","));
    let registration = json!({
        "id": "sources",
        "method": "workspace/didChangeWatchedFiles",
        "registerOptions": { "watchers": [{ "globPattern": pattern }] },
    });
    let (id, method) = ("watch".to_owned().into(), "client/registerCapability".to_owned());
    Request::new(id, method, json!({ "registrations": [registration] }))
}

fn capabilities() -> Value {
    json!({
        "textDocumentSync": { "openClose": true, "change": 1, "save": true },
        "hoverProvider": true,
        "definitionProvider": true,
        "referencesProvider": true,
        "documentHighlightProvider": true,
        "renameProvider": true,
        "documentSymbolProvider": true,
        "workspaceSymbolProvider": true,
        "completionProvider": { "triggerCharacters": ["."] },
        "documentFormattingProvider": true,
    })
}

fn roots(parameters: &Value) -> Vec<PathBuf> {
    let folders = parameters["workspaceFolders"].as_array().into_iter().flatten();
    let uris = folders.map(|folder| &folder["uri"]).chain([&parameters["rootUri"]]);
    uris.filter_map(|uri| uri.as_str().map(protocol::path)).collect()
}

fn take_notice(workspace: &mut Workspace, Notification { method, params }: &Notification) {
    let document = &params["textDocument"];
    let last_change = params["contentChanges"].as_array().and_then(|changes| changes.last());
    let text = last_change.unwrap_or(document)["text"].as_str();
    match (method.as_str(), document["uri"].as_str(), text) {
        ("textDocument/didOpen" | "textDocument/didChange", Some(uri), Some(text)) => {
            workspace.edit(uri, text, document["version"].as_i64());
        }
        ("textDocument/didClose", Some(uri), _) => workspace.close(uri),
        ("textDocument/didSave", ..) => workspace.forget(),
        ("workspace/didChangeWatchedFiles", ..) => workspace.notice_disk(),
        _ => {}
    }
}

fn answer(workspace: &mut Workspace, request: &Request) -> Answer {
    let parameters = &request.params;
    let path = || {
        parameters["textDocument"]["uri"]
            .as_str()
            .map(protocol::path)
            .ok_or_else(Failure::malformed)
    };
    let mut cursor = || workspace.cursor(&path()?, &parameters["position"]);
    match request.method.as_str() {
        "textDocument/hover" => Ok(navigation::hover(&cursor()?)),
        "textDocument/completion" => Ok(completion::complete(&cursor()?)),
        "textDocument/documentHighlight" => Ok(navigation::highlights(&cursor()?)),
        "textDocument/definition" => Ok(navigation::definition(&cursor()?, workspace)),
        "textDocument/references" => {
            let with_declaration = parameters["context"]["includeDeclaration"] == true;
            Ok(navigation::references(&cursor()?, workspace, with_declaration))
        }
        "textDocument/rename" => {
            let name = parameters["newName"].as_str().ok_or_else(Failure::malformed)?;
            rename::rename(&cursor()?, workspace, name)
        }
        "textDocument/documentSymbol" => {
            Ok(navigation::document_symbols(&workspace.document(&path()?)?))
        }
        "workspace/symbol" => {
            Ok(navigation::workspace_symbols(workspace, parameters["query"].as_str().unwrap_or("")))
        }
        "textDocument/formatting" => format(workspace, &path()?),
        unknown => {
            Err(Failure(ErrorCode::MethodNotFound, format!("pasc does not serve `{unknown}`")))
        }
    }
}

/// One edit that replaces the whole document, or none if it is in order or does not parse.
fn format(workspace: &mut Workspace, path: &Path) -> Answer {
    let document = workspace.document(path)?;
    let (file, Workspace { buffers, language, .. }) = (document.file(), &*workspace);
    let bytes = buffers.read(path).map_err(|error| Failure::refused(error.to_string()))?;
    let Ok(new) = fmt::format(path, &bytes, language, &Style::USUAL, buffers) else {
        return Ok(json!([]));
    };
    // A byte-order mark that is part of the editor's text stays.
    let [old_text, new_text] = [file, new.file()].map(|it| it.text.trim_start_matches('\u{feff}'));
    let end = file.base + file.text.len() as u32;
    let range = protocol::range(file, Span::new(end - old_text.len() as u32, end));
    Ok(if new_text == old_text {
        json!([])
    } else {
        json!([{ "range": range, "newText": new_text }])
    })
}
