//! What knows one system, object format or processor stays where its path says so.

mod support;

use std::fs;
use std::path::Path;

/// Signs of such knowledge, and the words of which the path must then have one.
const ROOMS: [(&[&str], &[&str]); 3] = [
    (&["libc::", "std::os::", "std::arch::", "signal_hook::"], &["host"]),
    (
        &["object::elf", "read::elf", "write::elf", " elf}", "Flags::Elf"],
        &["elf", "linux", "x86_64"],
    ),
    (&["iced_x86", "_X86_64", "X86_64::", "Reloc::X86", "CallConv::SystemV"], &["x86_64"]),
];

#[test]
fn knowledge_of_a_system_stays_in_its_folder() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let sources = support::files_below(&root, "rs");
    let mut strays = Vec::new();
    for (signs, rooms) in ROOMS {
        let mut is_known = false;
        for file in &sources {
            let (text, path) =
                (fs::read_to_string(file).unwrap(), file.strip_prefix(&root).unwrap());
            let Some(sign) = signs.iter().find(|&sign| text.contains(sign)) else { continue };
            match path.with_extension("").iter().any(|part| rooms.iter().any(|room| part == *room))
            {
                true => is_known = true,
                false => strays.push(format!("{}: `{sign}` belongs in {rooms:?}", path.display())),
            }
        }
        assert!(is_known, "nothing in {rooms:?} shows any of {signs:?}");
    }
    assert!(strays.is_empty(), "{strays:#?}");
}
