//! Keeps what knows an operating system in `sys/`, and what knows a processor there or in `arch/`.

use std::fs;
use std::path::{Path, PathBuf};

/// Words of code or comments that give such knowledge away, in lower case.
const OF_A_SYSTEM: &[&str] = &[
    "elf",
    "errno",
    "futex",
    "kernel",
    "libc",
    "link_section",
    "linux",
    "linux_raw_sys",
    "mmap",
    "pthread",
    "rustix",
    "signal",
    "signals",
    "syscall",
];
const OF_A_PROCESSOR: &[&str] =
    &["asm", "global_asm", "naked_asm", "rbp", "registers", "rsp", "x86", "x86_64"];

fn files_under(folder: &Path) -> Vec<PathBuf> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.flat_map(|path| if path.is_dir() { files_under(&path) } else { vec![path] }).collect()
}

/// The words that may not stand in a file, by its path within `src/` or `shim/`.
fn forbidden(path: &Path) -> Vec<&'static str> {
    match path {
        _ if path.starts_with("sys/linux") => Vec::new(),
        _ if path.starts_with("arch") => OF_A_SYSTEM.to_vec(),
        _ => [OF_A_SYSTEM, OF_A_PROCESSOR].concat(),
    }
}

/// Whether a line only picks the port.
fn selects_port(line: &str) -> bool {
    line.starts_with("#[cfg(target_")
        || line.starts_with("#[path = ")
        || line.starts_with("mod ")
        || line.starts_with("use self::") && line.ends_with(" as port;")
}

#[test]
fn portable_code_names_no_system_and_no_processor() {
    let mut found = Vec::new();
    for root in ["src", "shim"].map(|root| Path::new(pasc_runtime::SOURCE_DIR).join(root)) {
        for file in files_under(&root) {
            let forbidden = forbidden(file.strip_prefix(&root).unwrap());
            let text = fs::read_to_string(&file).unwrap().to_lowercase();
            for (line, number) in text.lines().zip(1..).filter(|(line, _)| !selects_port(line)) {
                let words = line.split(|letter: char| !letter.is_alphanumeric() && letter != '_');
                let words = words.filter(|word| forbidden.contains(word));
                found.extend(words.map(|word| format!("{}:{number}: {word}", file.display())));
            }
        }
    }
    assert!(found.is_empty(), "this belongs in `sys` or `arch`:\n{}", found.join("\n"));
}
