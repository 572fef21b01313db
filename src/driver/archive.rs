//! Writes static libraries in the System V `ar` format, with no dates or owners in them.

use object::{Object as _, ObjectSymbol as _};

const MAGIC: &[u8] = b"!<arch>\n";
const HEADER_SIZE: usize = 60;

/// An archive of these objects, with an index of their symbols. Names have at most 15 bytes.
pub(super) fn archive(members: &[(&str, &[u8])]) -> object::Result<Vec<u8>> {
    let mut body = Vec::new();
    let mut offsets = Vec::new();
    let mut names = Vec::new();
    for &(name, bytes) in members {
        for symbol in object::File::parse(bytes)?.symbols() {
            if symbol.is_global() && !symbol.is_undefined() {
                offsets.push(body.len());
                names.extend_from_slice(symbol.name_bytes()?);
                names.push(0);
            }
        }
        append(&mut body, name, bytes);
    }

    let index_size = 4 * (1 + offsets.len()) + names.len();
    let start = MAGIC.len() + HEADER_SIZE + index_size.next_multiple_of(2);
    let numbers = [offsets.len()].into_iter().chain(offsets.iter().map(|offset| start + offset));
    let index: Vec<u8> = numbers.flat_map(|n| (n as u32).to_be_bytes()).chain(names).collect();

    let mut archive = MAGIC.to_vec();
    append(&mut archive, "", &index);
    archive.extend(body);
    Ok(archive)
}

fn append(archive: &mut Vec<u8>, name: &str, bytes: &[u8]) {
    let (name, size) = (format!("{name}/"), bytes.len());
    archive.extend(format!("{name:<16}{0:<12}{0:<6}{0:<6}{1:<8}{size:<10}`\n", 0, 644).bytes());
    archive.extend_from_slice(bytes);
    archive.resize(archive.len().next_multiple_of(2), b'\n');
}
