//! Files and places as the protocol writes them: URIs, and columns in UTF-16 units.

use std::path::{Path, PathBuf};

use serde_json::{Value, json};

use crate::host;
use crate::source::{SourceFile, Span};

/// The file that a URI names. Any other URI, such as that of an unsaved buffer, is its own path.
pub(super) fn path(uri: &str) -> PathBuf {
    let Some(encoded) = local_path(uri) else { return uri.into() };
    let mut parts = encoded.split('%');
    let mut bytes = parts.next().unwrap_or_default().as_bytes().to_vec();
    for part in parts {
        let digits = part.get(..2).filter(|digits| !digits.starts_with('+'));
        match digits.and_then(|digits| u8::from_str_radix(digits, 16).ok()) {
            Some(byte) => bytes.extend([byte].into_iter().chain(part.bytes().skip(2))),
            None => bytes.extend([b'%'].into_iter().chain(part.bytes())),
        }
    }
    host::path_from_bytes(bytes)
}

/// The path of `file:/path`, `file:///path` or `file://localhost/path`  (RFC 8089).
fn local_path(uri: &str) -> Option<&str> {
    let (_, rest) =
        uri.split_once(':').filter(|(scheme, _)| scheme.eq_ignore_ascii_case("file"))?;
    let Some(rest) = rest.strip_prefix("//") else { return Some(rest) };
    let (host, path) = rest.split_at(rest.find('/')?);
    (host.is_empty() || host.eq_ignore_ascii_case("localhost")).then_some(path)
}

pub(super) fn uri(path: &Path) -> String {
    let mut uri = "file://".to_owned();
    for &byte in path.as_os_str().as_encoded_bytes() {
        if byte.is_ascii_alphanumeric() || b"/-._~".contains(&byte) {
            uri.push(byte.into());
        } else {
            uri.push_str(&format!("%{byte:02X}"));
        }
    }
    uri
}

pub(super) fn range(file: &SourceFile, span: Span) -> Value {
    let place = |offset: usize| {
        let line = file.locate(file.base + offset as u32).line;
        let before = &file.text[file.line_range(line).start..offset];
        json!({ "line": line - 1, "character": before.encode_utf16().count() })
    };
    let offsets = file.range(span);
    json!({ "start": place(offsets.start), "end": place(offsets.end) })
}

/// The position in `file` of one of the protocol's. Past the end of a line means at its end.
pub(super) fn position(file: &SourceFile, place: &Value) -> Option<u32> {
    let line = u32::try_from(place["line"].as_u64()?).ok()?.saturating_add(1);
    let mut units = place["character"].as_u64()?;
    let offsets = file.line_range(line);
    let passed = file.text[offsets.clone()].chars().map_while(|character| {
        units = units.checked_sub(character.len_utf16() as u64)?;
        Some(character.len_utf8())
    });
    Some(file.base + (offsets.start + passed.sum::<usize>()) as u32)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_path_survives_as_a_uri() {
        let original = Path::new("/año 1/100%.pas");
        assert_eq!(uri(original), "file:///a%C3%B1o%201/100%25.pas");
        assert_eq!(path(&uri(original)), original);
    }

    #[test]
    fn a_local_file_has_several_uris() {
        for uri in ["file:/a%20b", "file:///a b", "FILE://LocalHost/a%20b", "file:////%61%20b"] {
            assert_eq!(path(uri), Path::new("/a b"));
        }
        assert_eq!(path("untitled:1"), Path::new("untitled:1"));
    }
}
