//! `pasc lsp`, driven over its standard streams as an editor drives it.

use std::io::{BufReader, Write};
use std::process::{Child, ChildStdout, Stdio};

use lsp_server::{Message, Notification, Request, Response};
use serde_json::{Value, json};

use crate::support::{Scratch, pasc};

const SHAPES: &str = "\
unit shapes;
interface
type point = record x, y: real end;
function norm(p: point): real;
implementation
function norm(p: point): real;
begin norm := sqrt(sqr(p.x) + sqr(p.y)) end;
end.
";

/// The text before `norm` has characters of two bytes, and one of two UTF-16 units.
const MAIN: &str = "\
uses shapes;
var corners: array[1..4] of point; count: integer;
begin
  count := 1; corners[count].x := 3;
  writeln('año 𝔸', norm(corners[1]))
end.
";

struct Editor {
    scratch: Scratch,
    server: Child,
    replies: BufReader<ChildStdout>,
    requests: i32,
}

impl Editor {
    fn start() -> Editor {
        Editor::able_to(json!({}))
    }

    fn able_to(capabilities: Value) -> Editor {
        let scratch = Scratch::with(&[("año 1/shapes.pas", SHAPES), ("año 1/main.pas", MAIN)]);
        let mut command = scratch.command(pasc());
        let mut server =
            command.arg("lsp").stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
        let replies = BufReader::new(server.stdout.take().unwrap());
        let mut editor = Editor { scratch, server, replies, requests: 0 };
        let offer =
            editor.request("initialize", json!({ "capabilities": capabilities })).result.unwrap();
        assert_eq!(offer["capabilities"]["renameProvider"], true);
        editor.notify("initialized", json!({}));
        editor
    }

    fn uri(&self, name: &str) -> String {
        let folder = self.scratch.path("").canonicalize().unwrap();
        format!("file://{}/a%C3%B1o%201/{name}", folder.display())
    }

    fn notify(&mut self, method: &str, parameters: Value) {
        let message = Message::from(Notification::new(method.to_owned(), parameters));
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
    }

    /// Sends these bodies in one write, whatever they hold.
    fn send_raw(&mut self, bodies: impl IntoIterator<Item = String>) {
        let frame = |body: String| format!("Content-Length: {}\r\n\r\n{body}", body.len());
        let frames: String = bodies.into_iter().map(frame).collect();
        self.server.stdin.as_mut().unwrap().write_all(frames.as_bytes()).unwrap();
    }

    /// The body of a notification that gives `main.pas` this text.
    fn change_body(&self, version: u32, text: &str) -> String {
        let document = json!({ "uri": self.uri("main.pas"), "version": version });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        json!({ "jsonrpc": "2.0", "method": "textDocument/didChange", "params": change })
            .to_string()
    }

    fn receive(&mut self) -> Message {
        Message::read(&mut self.replies).unwrap().expect("the server is still there")
    }

    fn request(&mut self, method: &str, parameters: Value) -> Response {
        self.requests += 1;
        let message =
            Message::from(Request::new(self.requests.into(), method.to_owned(), parameters));
        message.write(self.server.stdin.as_mut().unwrap()).unwrap();
        loop {
            if let Message::Response(response) = self.receive() {
                return response;
            }
        }
    }

    /// The next diagnostics that are published for a file.
    fn diagnostics(&mut self, name: &str) -> Value {
        loop {
            if let Message::Notification(mut notice) = self.receive()
                && notice.params["uri"] == self.uri(name)
            {
                return notice.params["diagnostics"].take();
            }
        }
    }

    fn open(&mut self, name: &str, text: &str) -> Value {
        let document = json!({ "uri": self.uri(name), "version": 1, "text": text });
        self.notify("textDocument/didOpen", json!({ "textDocument": document }));
        self.diagnostics(name)
    }

    fn change(&mut self, name: &str, text: &str) -> Value {
        let document = json!({ "uri": self.uri(name), "version": 2 });
        let change = json!({ "textDocument": document, "contentChanges": [{ "text": text }] });
        self.notify("textDocument/didChange", change);
        self.diagnostics(name)
    }

    fn ask(
        &mut self,
        method: &str,
        name: &str,
        (line, character): (u32, u32),
        more: Value,
    ) -> Response {
        let mut parameters = if more.is_null() { json!({}) } else { more };
        parameters["textDocument"] = json!({ "uri": self.uri(name) });
        parameters["position"] = json!({ "line": line, "character": character });
        self.request(&format!("textDocument/{method}"), parameters)
    }

    fn at(&mut self, method: &str, name: &str, position: (u32, u32)) -> Value {
        self.ask(method, name, position, Value::Null).result.unwrap_or_default()
    }

    fn completions(&mut self, text: &str, position: (u32, u32)) -> Vec<Value> {
        self.open("main.pas", text);
        each(&self.at("completion", "main.pas", position), "label")
    }
}

impl Drop for Editor {
    fn drop(&mut self) {
        _ = self.server.kill();
        _ = self.server.wait();
    }
}

fn range(line: u32, start: u32, end: u32) -> Value {
    json!({ "start": { "line": line, "character": start }, "end": { "line": line, "character": end } })
}

fn each(list: &Value, key: &str) -> Vec<Value> {
    list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
}

#[test]
fn diagnostics_follow_the_typing() {
    let mut editor = Editor::start();
    assert_eq!(editor.open("main.pas", MAIN), json!([]));
    let found = editor.change("main.pas", &MAIN.replace("norm", "nrom"));
    assert_eq!(each(&found, "range"), [range(4, 20, 24)]);
    assert_eq!(each(&found, "code"), ["E0201"]);
    assert_eq!(editor.change("main.pas", MAIN), json!([]));
}

#[test]
fn an_unsaved_unit_counts_for_its_users() {
    let mut editor = Editor::start();
    editor.open("main.pas", MAIN);
    editor.open("shapes.pas", &SHAPES.replace("norm", "length"));
    assert_eq!(each(&editor.diagnostics("main.pas"), "code"), ["E0201"]);
    editor.notify(
        "textDocument/didClose",
        json!({ "textDocument": { "uri": editor.uri("shapes.pas") } }),
    );
    assert_eq!(editor.diagnostics("main.pas"), json!([]));
}

#[test]
fn an_include_file_is_checked_within_its_program() {
    let mut editor = Editor::start();
    editor.scratch.write("año 1/whole.pas", "var n: byte; begin {$I part.inc} end.");
    assert_eq!(each(&editor.open("part.inc", "n := m"), "range"), [range(0, 5, 6)]);
}

#[test]
fn hover_and_definition_work_after_wide_characters_and_beside_an_error() {
    let mut editor = Editor::start();
    editor.open("main.pas", &MAIN.replace(":= 3;", ":= ;"));
    let hover = editor.at("hover", "main.pas", (4, 20));
    assert_eq!(hover["contents"]["value"], "```pascal\nfunction norm(p: point): real\n```");
    assert_eq!(hover["range"], range(4, 20, 24));
    let declared = json!({ "uri": editor.uri("shapes.pas"), "range": range(3, 9, 13) });
    assert_eq!(editor.at("definition", "main.pas", (4, 22)), declared);
    assert_eq!(editor.at("hover", "main.pas", (4, 12)), Value::Null);
}

#[test]
fn references_and_rename_reach_files_that_are_not_open() {
    let mut editor = Editor::start();
    editor.open("shapes.pas", SHAPES);
    let context = json!({ "context": { "includeDeclaration": false } });
    let found = editor.ask("references", "shapes.pas", (2, 20), context).result.unwrap();
    assert_eq!(each(&found, "uri"), [editor.uri("main.pas"), editor.uri("shapes.pas")]);
    assert_eq!(each(&found, "range"), [range(3, 29, 30), range(6, 25, 26)]);
    let edit =
        editor.ask("rename", "shapes.pas", (3, 10), json!({ "newName": "size" })).result.unwrap();
    let edited = |name| each(&edit["changes"][editor.uri(name)], "range");
    assert_eq!(edited("main.pas"), [range(4, 20, 24)]);
    assert_eq!(edited("shapes.pas"), [range(3, 9, 13), range(5, 9, 13), range(6, 6, 10)]);
}

#[test]
fn a_rename_that_would_change_the_meaning_is_refused() {
    let mut editor = Editor::start();
    editor.open("main.pas", MAIN);
    for (position, name) in
        [((3, 3), "corners"), ((3, 3), "norm"), ((3, 3), "begin"), ((3, 3), "a b"), ((4, 3), "say")]
    {
        let response = editor.ask("rename", "main.pas", position, json!({ "newName": name }));
        assert!(response.error.is_some(), "{name}");
    }
}

#[test]
fn a_routine_is_not_renamed_if_its_name_is_its_symbol_in_c() {
    let mut editor = Editor::start();
    for (clause, is_renamed) in [("", false), (" name 'getpid'", true)] {
        let text = format!("function getpid: longint; cdecl; external{clause}; begin getpid end.");
        editor.open("main.pas", &text);
        let response = editor.ask("rename", "main.pas", (0, 10), json!({ "newName": "process" }));
        assert_eq!(response.error.is_none(), is_renamed, "{text}");
    }
}

#[test]
fn symbols_are_nested_as_their_scopes_are() {
    let mut editor = Editor::start();
    editor.open("shapes.pas", SHAPES);
    let symbols = editor.at("documentSymbol", "shapes.pas", (0, 0));
    assert_eq!(each(&symbols, "name"), ["point", "norm"]);
    assert_eq!(each(&symbols[0]["children"], "name"), ["x", "y"]);
    let found = editor.request("workspace/symbol", json!({ "query": "POI" })).result.unwrap();
    assert_eq!(each(&found, "name"), ["point"]);
}

#[test]
fn fields_are_completed_in_a_statement_that_is_half_written() {
    let mut editor = Editor::start();
    let unfinished = MAIN.replace(".x := 3;", ".");
    assert_eq!(editor.completions(&unfinished, (3, 29)), ["x", "y"]);
    let cut_short = &unfinished[..unfinished.find("\n  writeln").unwrap()];
    assert_eq!(editor.completions(cut_short, (3, 29)), ["x", "y"]);
    assert_eq!(editor.completions("uses shapes; begin shapes.n end.", (0, 27)), ["point", "norm"]);
}

#[test]
fn names_are_completed_from_the_scopes_around_the_cursor() {
    let text = "uses shapes; var p: point;\nprocedure a; var hidden: byte; begin end;\n\
                procedure b(own: byte); begin with p do o end;\nvar later: byte; begin end.";
    let offered = Editor::start().completions(text, (2, 41));
    for name in ["own", "x", "p", "a", "norm", "writeln", "while"] {
        assert!(offered.contains(&name.into()), "{name}");
    }
    assert!(!offered.contains(&"hidden".into()) && !offered.contains(&"later".into()));
}

#[test]
fn formatting_replaces_the_document() {
    let mut editor = Editor::start();
    editor.open("main.pas", "begin write('𝔸') end.");
    let expected = json!([{ "range": range(0, 0, 22), "newText": "begin\n  write('𝔸')\nend.\n" }]);
    assert_eq!(editor.at("formatting", "main.pas", (0, 0)), expected);
}

#[test]
fn faulty_requests_get_errors_and_the_server_leaves_when_told() {
    let mut editor = Editor::start();
    assert_eq!(editor.request("pasc/unheardOf", json!({})).error.unwrap().code, -32601);
    assert_eq!(editor.request("textDocument/hover", json!([])).error.unwrap().code, -32602);
    assert!(editor.request("shutdown", Value::Null).error.is_none());
    editor.notify("exit", Value::Null);
    assert!(editor.server.wait().unwrap().success());
}

#[test]
fn answers_follow_a_file_that_changes_on_disk() {
    let mut editor = Editor::start();
    editor.open("main.pas", MAIN);
    editor.scratch.write("año 1/shapes.pas", format!("\n{SHAPES}"));
    let edit =
        editor.ask("rename", "main.pas", (4, 20), json!({ "newName": "size" })).result.unwrap();
    let edited = each(&edit["changes"][editor.uri("shapes.pas")], "range");
    assert_eq!(edited, [range(4, 9, 13), range(6, 9, 13), range(7, 6, 10)]);
    editor.scratch.remove("año 1/shapes.pas");
    assert_eq!(editor.at("definition", "main.pas", (4, 20)), Value::Null);
    editor.scratch.write("año 1/shapes.pas", SHAPES);
    assert_eq!(editor.at("definition", "main.pas", (4, 20))["range"], range(3, 9, 13));
}

#[test]
fn an_editor_that_can_watch_files_is_asked_to() {
    let watching = json!({ "didChangeWatchedFiles": { "dynamicRegistration": true } });
    let mut editor = Editor::able_to(json!({ "workspace": watching }));
    assert!(
        matches!(editor.receive(), Message::Request(it) if it.method == "client/registerCapability")
    );
    editor.open("main.pas", MAIN);
    editor.scratch.write("año 1/shapes.pas", SHAPES.replace("norm", "size"));
    editor.notify("workspace/didChangeWatchedFiles", json!({ "changes": [] }));
    assert_eq!(each(&editor.diagnostics("main.pas"), "code"), ["E0201"]);
}

#[test]
fn changes_that_arrive_together_are_checked_together() {
    let mut editor = Editor::start();
    editor.open("main.pas", MAIN);
    let changes: Vec<String> = (2..=31).map(|version| editor.change_body(version, MAIN)).collect();
    editor.send_raw(changes);
    let mut checks = 1;
    while !matches!(editor.receive(), Message::Notification(it) if it.params["version"] == 31) {
        checks += 1;
    }
    assert!(checks < 10, "{checks}");
}

#[test]
fn the_server_outlives_a_lone_surrogate_and_a_message_that_is_not_json() {
    let mut editor = Editor::start();
    let halved = editor.change_body(1, "begin write('?', x) end.").replace('?', "\\ud83d");
    editor.send_raw(["{ not json".to_owned(), halved]);
    // The refusal has no identifier, and so is no message to this client.
    assert!(Message::read(&mut editor.replies).is_err());
    assert_eq!(each(&editor.diagnostics("main.pas"), "range"), [range(0, 17, 18)]);
}

#[test]
fn a_uri_that_is_not_escaped_comes_back_as_it_was_written() {
    let mut editor = Editor::start();
    let uri = editor.uri("main.pas").replace("a%C3%B1o%201", "año 1");
    let document = json!({ "uri": uri, "text": MAIN });
    editor.notify("textDocument/didOpen", json!({ "textDocument": document }));
    let published = json!({ "uri": uri, "diagnostics": [] });
    assert!(matches!(editor.receive(), Message::Notification(it) if it.params == published));
    assert_eq!(editor.at("definition", "main.pas", (3, 3))["uri"], uri);
    let edit = editor.ask("rename", "main.pas", (3, 3), json!({ "newName": "n" })).result.unwrap();
    assert_eq!(each(&edit["changes"][&uri], "newText"), ["n"; 3]);
}

#[test]
fn a_byte_order_mark_is_a_column_only_in_the_editors_text() {
    let mut editor = Editor::start();
    editor
        .scratch
        .write("año 1/u.pas", "\u{feff}unit u; interface var n: byte; implementation end.");
    editor.open("main.pas", "\u{feff}uses u; begin n := 1 end.");
    let edit = editor.ask("rename", "main.pas", (0, 15), json!({ "newName": "m" })).result.unwrap();
    let edited = |name| each(&edit["changes"][editor.uri(name)], "range");
    assert_eq!([edited("main.pas"), edited("u.pas")], [[range(0, 15, 16)], [range(0, 22, 23)]]);
    let formatted =
        json!([{ "range": range(0, 1, 26), "newText": "uses u;\n\nbegin\n  n := 1\nend.\n" }]);
    assert_eq!(editor.at("formatting", "main.pas", (0, 0)), formatted);
}
