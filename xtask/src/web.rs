//! `cargo xtask web`: the static site of the validator.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

use anyhow::{Context, Result, ensure};
use flate2::Compression;
use flate2::write::GzEncoder;
use wasm_bindgen_cli_support::Bindgen;

use crate::folders::{self, add_licences, copy, copy_files, files_in, make_empty};
use crate::python::succeed;

const WASM: &str = "wasm32-unknown-unknown";
/// Names a compiler that has the source of its standard library, where rustup cannot add the target.
const OTHER_COMPILER: &str = "MZTAB_WASM_RUSTC";
const MAX_COMPRESSED_BYTES: usize = 3_000_000;

pub fn run(root: &Path) -> Result<()> {
    let site = build(root)?;
    println!("The site is in {}", site.canonicalize()?.display());
    Ok(())
}

/// Gives the folder of the site.
pub fn build(root: &Path) -> Result<PathBuf> {
    let module = compile(root)?;
    let site = root.join("target/web");
    make_empty(&site)?;
    let mut bindings = Bindgen::new();
    bindings.input_path(module).out_name("mztab").web(true)?.typescript(false);
    bindings.remove_name_section(true).generate(&site)?;

    for folder in ["web/page", "web/engines/browser"] {
        copy_files(&root.join(folder), &site, &["ts"])?;
    }
    copy(&root.join("report/assets/style.css"), &site.join("style.css"))?;
    add_licences(root, &site)?;

    let size = compressed_size(&site)?;
    println!("A visit loads {:.2} MB, gzipped", size as f64 / 1e6);
    ensure!(size <= MAX_COMPRESSED_BYTES, "that is more than {MAX_COMPRESSED_BYTES} bytes");
    Ok(site)
}

/// Gives the module.
fn compile(root: &Path) -> Result<PathBuf> {
    // A folder of its own, so that other builds need not wait for its lock.
    let target = folders::target(root).join("wasm");
    let mut cargo = Command::new(env!("CARGO"));
    cargo.current_dir(root).args(["build", "--locked", "--package", "mztab-wasm"]);
    cargo.args(["--profile", "web", "--target", WASM, "--target-dir"]).arg(&target);
    if let Some(compiler) = env::var_os(OTHER_COMPILER) {
        cargo.env("RUSTC", compiler).env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=std,panic_abort");
        cargo.env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", bundled_linker()?);
    }
    succeed(&mut cargo).with_context(|| format!("the site needs `rustup target add {WASM}`"))?;
    Ok(target.join(WASM).join("web/mztab_wasm.wasm"))
}

/// That of the main toolchain.
fn bundled_linker() -> Result<PathBuf> {
    let printed = Command::new("rustc").args(["--print", "target-libdir"]).output()?;
    let libraries = PathBuf::from(String::from_utf8(printed.stdout)?.trim());
    Ok(libraries.with_file_name("bin").join("rust-lld"))
}

fn compressed_size(site: &Path) -> Result<usize> {
    let mut size = 0;
    for file in files_in(site)? {
        let mut gzip = GzEncoder::new(Vec::new(), Compression::default());
        gzip.write_all(&fs::read(file)?)?;
        size += gzip.finish()?.len();
    }
    Ok(size)
}
