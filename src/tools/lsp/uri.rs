//! Files as the protocol names them.

use std::path::{Path, PathBuf};

use lsp_types::Uri;
use rustc_hash::FxHashMap;
use serde_json::Value;

use crate::host;

/// What RFC 3986 allows in a path besides letters and digits, apart from `:` and `@`.
const IN_PATH: &[u8] = b"/-._~!$&'()*+,;=";

/// Reads a URI as editors write them, who leave spaces, brackets or accents unescaped.
pub(super) fn read(text: &str) -> Uri {
    let bytes = text.as_bytes();
    let is_escape = |at| matches!(bytes[at..], [b'%', high, low, ..] if high.is_ascii_hexdigit() && low.is_ascii_hexdigit());
    let escaped = |also: &[u8]| {
        escape(bytes, |at| {
            IN_PATH.contains(&bytes[at]) || also.contains(&bytes[at]) || is_escape(at)
        })
    };
    escaped(b":@").parse().or_else(|_| escaped(b"").parse()).expect("that is a relative path")
}

pub(super) fn of_path(path: &Path) -> Uri {
    let bytes = path.as_os_str().as_encoded_bytes();
    read(&format!("file://{}", escape(bytes, |at| b"/-._~".contains(&bytes[at]))))
}

/// Letters and digits stay as they are, and so do the bytes at the offsets that `stays` picks.
fn escape(bytes: &[u8], stays: impl Fn(usize) -> bool) -> String {
    let mut text = String::with_capacity(bytes.len());
    for (at, &byte) in bytes.iter().enumerate() {
        if byte.is_ascii_alphanumeric() || stays(at) {
            text.push(byte.into());
        } else {
            text.push_str(&format!("%{byte:02X}"));
        }
    }
    text
}

/// The file of `file:/path`, `file:///path` or `file://localhost/path` (RFC 8089). Any other URI,
/// such as that of an unsaved buffer, is its own path.
pub(super) fn path(uri: &Uri) -> PathBuf {
    let computer = uri.authority().map_or("", |authority| authority.as_str());
    let is_local = uri.scheme().is_some_and(|scheme| scheme.eq_lowercase("file"))
        && (computer.is_empty() || computer.eq_ignore_ascii_case("localhost"));
    match is_local {
        true => host::path_from_bytes(uri.path().as_estr().decode().into_bytes().into_owned()),
        false => uri.as_str().into(),
    }
}

/// How the editor wrote the URIs that [`read`] had to mend. It may know them by no other text.
#[derive(Default)]
pub(super) struct Spellings(FxHashMap<String, String>);

impl Spellings {
    pub fn read(&mut self, text: &str) -> Uri {
        let uri = read(text);
        if uri.as_str() == text {
            self.0.remove(text);
        } else {
            self.0.insert(uri.as_str().to_owned(), text.to_owned());
        }
        uri
    }

    /// Puts them back in a message, where a URI is the value of `uri` or the key to a file's edits.
    pub fn restore(&self, message: &mut Value) {
        let spelt = |uri: String| self.0.get(&uri).cloned().unwrap_or(uri);
        match message {
            _ if self.0.is_empty() => {}
            Value::Array(items) => items.iter_mut().for_each(|item| self.restore(item)),
            Value::Object(members) => {
                for (key, mut value) in std::mem::take(members) {
                    match value {
                        Value::String(uri) if key == "uri" => value = spelt(uri).into(),
                        _ => self.restore(&mut value),
                    }
                    members.insert(spelt(key), value);
                }
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    #[test]
    fn a_path_survives_as_a_uri() {
        let original = Path::new("/año 1/100%.pas");
        assert_eq!(of_path(original).as_str(), "file:///a%C3%B1o%201/100%25.pas");
        assert_eq!(path(&of_path(original)), original);
    }

    #[test]
    fn a_local_file_has_several_uris() {
        for uri in ["file:/a%20b", "file:///a b", "FILE://LocalHost/a%20b", "file:////%61%20b"] {
            assert_eq!(path(&read(uri)), Path::new("/a b"));
        }
        assert_eq!(path(&read("file:///[ñ]/5%?#")), Path::new("/[ñ]/5%?#"));
        assert_eq!(path(&read("untitled:1")), Path::new("untitled:1"));
    }

    proptest! {
        #[test]
        fn any_text_is_read_and_given_back(text in "(file:)?[/:@%#?. ñ1aF\\[\\]]{0,12}") {
            let mut spellings = Spellings::default();
            let mut message = serde_json::json!([{ "uri": spellings.read(&text) }]);
            spellings.restore(&mut message);
            prop_assert_eq!(message[0]["uri"].as_str(), Some(&*text));
        }
    }
}
