//! Static libraries.

use std::io::{self, Cursor};

use ar_archive_writer::{ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember};

/// An archive of these objects, with an index of their symbols and no dates or owners.
pub(super) fn archive(kind: ArchiveKind, members: &[(&str, &[u8])]) -> io::Result<Vec<u8>> {
    let members: Vec<_> = (members.iter())
        .map(|&(name, bytes)| NewArchiveMember::new(bytes, &DEFAULT_OBJECT_READER, name.into()))
        .collect();
    let mut archive = Cursor::new(Vec::new());
    ar_archive_writer::write_archive_to_stream(&mut archive, &members, kind, false, None)?;
    Ok(archive.into_inner())
}
