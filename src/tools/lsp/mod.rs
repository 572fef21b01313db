//! `pasc lsp`: a language server on standard input and output.
//!
//! Each change has the whole document checked again, which is quick enough that
//! nothing is kept from the last time. Requests are answered in order on one thread.

mod completion;
mod navigation;
mod protocol;
mod rename;
mod workspace;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Args;
use lsp_server::{Connection, ErrorCode, Message, Notification, Request, Response};
use serde_json::{Value, json};

use super::fmt::{self, Style};
use crate::driver::{Files, Language};
use crate::source::Span;
use workspace::Workspace;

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
    let (connection, threads) = Connection::stdio();
    let served = serve(&connection, &arguments.language);
    drop(connection);
    match served.and_then(|was_shut_down| Ok(threads.join().map(|()| was_shut_down)?)) {
        Ok(was_shut_down) => ExitCode::from(u8::from(!was_shut_down)),
        Err(error) => {
            anstream::eprintln!("error: cannot talk to the editor: {error}");
            ExitCode::FAILURE
        }
    }
}

/// Serves until the editor leaves, and says whether it gave notice.
fn serve(connection: &Connection, language: &Language) -> Result<bool, Box<dyn std::error::Error>> {
    let (id, parameters) = connection.initialize_start()?;
    let about = json!({ "name": "pasc", "version": env!("CARGO_PKG_VERSION") });
    connection
        .initialize_finish(id, json!({ "capabilities": capabilities(), "serverInfo": about }))?;
    let mut workspace = Workspace::new(language.clone(), roots(&parameters));
    let mut is_shut_down = false;
    for message in &connection.receiver {
        match message {
            Message::Request(request) => {
                let response = match answer(&mut workspace, &request, &mut is_shut_down) {
                    Ok(result) => Response::new_ok(request.id, result),
                    Err(Failure(code, reason)) => {
                        Response::new_err(request.id, code as i32, reason)
                    }
                };
                connection.sender.send(response.into())?;
            }
            Message::Notification(notification) if notification.method == "exit" => break,
            Message::Notification(notification) => take_notice(&mut workspace, &notification),
            Message::Response(_) => {}
        }
        // Checking waits while more keystrokes have already come.
        while connection.receiver.is_empty()
            && let Some(report) = workspace.next_report()
        {
            let method = "textDocument/publishDiagnostics".to_owned();
            connection.sender.send(Notification::new(method, report).into())?;
        }
    }
    Ok(is_shut_down)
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
        ("textDocument/didSave" | "workspace/didChangeWatchedFiles", ..) => workspace.forget(),
        _ => {}
    }
}

fn answer(workspace: &mut Workspace, request: &Request, is_shut_down: &mut bool) -> Answer {
    let parameters = &request.params;
    let path = || {
        parameters["textDocument"]["uri"]
            .as_str()
            .map(protocol::path)
            .ok_or_else(Failure::malformed)
    };
    let mut cursor = || workspace.cursor(&path()?, &parameters["position"]);
    match request.method.as_str() {
        _ if *is_shut_down => {
            Err(Failure(ErrorCode::InvalidRequest, "the server is shut down".to_owned()))
        }
        "shutdown" => {
            *is_shut_down = true;
            Ok(Value::Null)
        }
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
    Ok(match fmt::format(path, &bytes, language, &Style::USUAL, buffers) {
        Ok(new) if new.file().text != file.text => {
            let whole = Span::new(file.base, file.base + file.text.len() as u32);
            json!([{ "range": protocol::range(file, whole), "newText": &*new.file().text }])
        }
        _ => json!([]),
    })
}
