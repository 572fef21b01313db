//! Builds the run-time library for pasc to embed, as two relocatable objects in `OUT_DIR`.
//!
//! `runtime.o` is the library alone, for linking with a C library. `standalone.o` is the same with
//! all that it would take from one.

use std::env;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

fn main() {
    let source = Path::new(pasc_runtime::SOURCE_DIR);
    let abi = Path::new(pasc_runtime::ABI_SOURCE_DIR);
    let out = PathBuf::from(variable("OUT_DIR"));
    // A change to the ABI rebuilds this script, which then runs again.
    for part in ["Cargo.toml", "src", "shim"] {
        println!("cargo::rerun-if-changed={}", source.join(part).display());
    }
    build_runtime(source, abi, &out);
    build_standalone(source, &out);
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}

/// What the library is built for: the system that pasc's programs run on, whatever pasc runs on.
fn target() -> String {
    let host = variable("TARGET");
    let is_ported = host.starts_with("x86_64-") && host.contains("-linux-");
    if is_ported { host } else { "x86_64-unknown-linux-gnu".into() }
}

/// Link-time optimisation makes one object of the library, its dependencies and `core`.
fn build_runtime(source: &Path, abi: &Path, out: &Path) {
    let package = out.join("runtime");
    let level = if variable("PROFILE") == "release" { 3 } else { 1 };
    let shim = source.join("shim/object.rs");
    // A packaged library asks the registry for its ABI: the patch gives it the compiler's.
    let manifest = format!(
        r#"package = {{ name = "runtime", edition = "2024" }}
lib = {{ path = {shim:?}, crate-type = ["staticlib"] }}
dependencies.pasc-runtime = {{ path = {source:?}, features = ["embedded"] }}
patch.crates-io.pasc-abi = {{ path = {abi:?} }}
profile.release = {{ opt-level = {level}, lto = true, codegen-units = 1, panic = "abort" }}
[workspace]
"#
    );
    fs::create_dir_all(&package).expect("OUT_DIR is writable");
    fs::write(package.join("Cargo.toml"), manifest).expect("OUT_DIR is writable");

    // Reports follow frame pointers through the library, and name no folder of the building machine.
    let home = env::var_os("CARGO_HOME").unwrap_or_else(|| ".cargo".into());
    let mut flags = String::from("-Cforce-frame-pointers=yes");
    // The last match counts, and packaged crates lie inside cargo's home.
    for (folder, name) in [(Path::new(&home), "cargo"), (source, "runtime"), (abi, "abi")] {
        flags += &format!("\x1f--remap-path-prefix={}={name}", folder.display());
    }
    let mut cargo = Command::new(variable("CARGO"));
    cargo.current_dir(&package).args(["rustc", "--release", "--offline", "--quiet"]);
    cargo.args(["--target", &target(), "--", "--emit=obj=runtime.o"]);
    for (name, _) in env::vars_os() {
        if name.to_str().is_some_and(|name| name.starts_with("CARGO_PROFILE_")) {
            cargo.env_remove(name);
        }
    }
    cargo.env_remove("RUSTC_WORKSPACE_WRAPPER").env("CARGO_ENCODED_RUSTFLAGS", flags);
    cargo.env("CARGO_INCREMENTAL", "0");
    cargo.env("CARGO_TARGET_DIR", "target").env("CARGO_BUILD_BUILD_DIR", "target");

    // `cargo install` ignores the lock file, and so may not have fetched the versions that it names.
    let lock = package.join("Cargo.lock");
    let locked =
        fs::copy("Cargo.lock", &lock).is_ok() && cargo.status().is_ok_and(|end| end.success());
    if !locked {
        fs::remove_file(lock).ok();
        run(&mut cargo);
    }
    fs::copy(package.join("runtime.o"), out.join("runtime.o")).expect("rustc wrote the object");
}

/// A partial link adds the shim, and whatever helpers of the Rust compiler the library calls.
fn build_standalone(source: &Path, out: &Path) {
    let mut rustc = Command::new(variable("RUSTC"));
    rustc.current_dir(out).arg(source.join("shim/standalone.rs"));
    rustc.args(["--edition=2024", "--target", &target(), "-o", "standalone.o"]);
    rustc.args(["-Copt-level=3", "-Cpanic=abort", "-Crelocation-model=static"]);
    rustc.args([
        "-Ccodegen-units=1",
        "-Cstrip=debuginfo",
        "-Clink-args=-r -nostdlib -Wl,--no-gc-sections runtime.o",
    ]);
    if let Ok(linker) = env::var("RUSTC_LINKER")
        && target() == variable("TARGET")
    {
        rustc.arg(format!("-Clinker={linker}"));
    }
    run(&mut rustc);
}

fn run(command: &mut Command) {
    let status = command.status().unwrap_or_else(|error| panic!("{command:?}: {error}"));
    assert!(status.success(), "{command:?}: {status}");
}
