//! Developer chores, run as `cargo xtask`.

mod bench;
mod codegen;
mod dist;
mod folders;
mod python;
mod schema;
mod upstream;
mod vocabularies;
mod web;

use std::path::{Path, PathBuf};
use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask")]
enum Task {
    /// Writes the model, the field tables, the rule registry and their docs from schema/
    Codegen {
        /// Write nothing; fail and show the difference if a file is out of date
        #[arg(long)]
        check: bool,
    },
    /// Measures speed and memory beside polars, and prints the ratios
    Bench(bench::Arguments),
    /// Builds the static site of the validator into target/web
    Web,
    /// Makes the packages for this machine in target/dist: the command, the wheel and the site
    Dist {
        /// Leave the command and the wheel unoptimised, to try the packaging quickly
        #[arg(long)]
        debug: bool,
    },
    /// Lists the fields that an official schema has added, removed or retyped
    Upstream {
        /// The official JSON Schema of mzTab-M 2.1
        path: PathBuf,
    },
    /// Writes the built-in vocabularies from pinned packages, which it downloads with pip
    Vocabularies {
        /// Write nothing; fail if a table is out of date
        #[arg(long)]
        check: bool,
    },
}

/// The workspace that Cargo runs the task in, which need not be the one it was built in.
fn workspace_root() -> PathBuf {
    let package =
        std::env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    Path::new(&package).join("..")
}

fn main() -> ExitCode {
    let root = workspace_root();
    let result = match Task::parse() {
        Task::Codegen { check } => codegen::run(&root, check),
        Task::Bench(arguments) => bench::run(&root, &arguments),
        Task::Web => web::run(&root),
        Task::Dist { debug } => dist::run(&root, debug),
        Task::Upstream { path } => upstream::run(&root, &path),
        Task::Vocabularies { check } => vocabularies::run(&root, check),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}
