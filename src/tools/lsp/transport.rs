//! The editor's messages, read ahead so that the server can tell when more are waiting.

use std::io::{self, BufRead, Read, Write};
use std::sync::mpsc::{self, Receiver};

use lsp_server::{ErrorCode, Message};
use serde_json::json;

/// What came in one frame: a message, or why it is none.
pub(super) type Frame = Result<Message, serde_json::Error>;

/// The frames on standard input, up to its end or a fault in their framing.
pub(super) fn incoming() -> io::Result<Receiver<io::Result<Frame>>> {
    let (sender, receiver) = mpsc::channel();
    std::thread::Builder::new().spawn(move || {
        let mut input = io::stdin().lock();
        while let Some(body) = read_body(&mut input).transpose() {
            let is_last = body.is_err();
            if sender.send(body.map(|body| decode(&body))).is_err() || is_last {
                break;
            }
        }
    })?;
    Ok(receiver)
}

/// The answer to a frame that is no message has no identifier, which `Message` cannot express.
pub(super) fn send_parse_error(fault: &serde_json::Error) -> io::Result<()> {
    let error = json!({ "code": ErrorCode::ParseError as i32, "message": fault.to_string() });
    let body = json!({ "jsonrpc": "2.0", "id": null, "error": error }).to_string();
    let mut output = io::stdout().lock();
    write!(output, "Content-Length: {}\r\n\r\n{body}", body.len())?;
    output.flush()
}

fn read_body(input: &mut impl BufRead) -> io::Result<Option<Vec<u8>>> {
    let mut length = None;
    loop {
        let mut line = String::new();
        if input.read_line(&mut line)? == 0 {
            return Ok(None);
        }
        match line.split_once(':') {
            Some((name, value)) if name.eq_ignore_ascii_case("content-length") => {
                length = value.trim().parse().ok();
            }
            Some(_) => {}
            None => break,
        }
    }
    let length = length.ok_or_else(|| io::Error::other("a message has no `Content-Length`"))?;
    let mut body = Vec::new();
    let is_whole = input.take(length).read_to_end(&mut body)? as u64 == length;
    Ok(is_whole.then_some(body))
}

fn decode(body: &[u8]) -> Frame {
    let text = String::from_utf8_lossy(body);
    serde_json::from_str(&text).or_else(|_| serde_json::from_str(&without_lone_surrogates(&text)))
}

/// An editor's text is UTF-16, and may hold half of a pair. U+FFFD takes the same room.
fn without_lone_surrogates(json: &str) -> String {
    let unit = |text: &str| u16::from_str_radix(text.strip_prefix("\\u")?.get(..4)?, 16).ok();
    let (mut mended, mut rest) = (String::with_capacity(json.len()), json);
    while let Some(start) = rest.find('\\') {
        let (before, escape) = rest.split_at(start);
        let (length, replacement) = match (unit(escape), escape.get(6..).and_then(unit)) {
            (Some(0xd800..=0xdbff), Some(0xdc00..=0xdfff)) => (12, None),
            (Some(0xd800..=0xdfff), _) => (6, Some("\u{fffd}")),
            _ => (if escape.starts_with("\\\\") { 2 } else { 1 }, None),
        };
        mended.extend([before, replacement.unwrap_or(&escape[..length])]);
        rest = &escape[length..];
    }
    mended + rest
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_lone_surrogates_are_replaced() {
        let json = r"\ud83d \ud83d\ude00 \ude00\ud83d\ud83d\ude00 \\ud83d \n\";
        let mended = r"? \ud83d\ude00 ??\ud83d\ude00 \\ud83d \n\".replace('?', "\u{fffd}");
        assert_eq!(without_lone_surrogates(json), mended);
    }
}
