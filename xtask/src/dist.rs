//! `cargo xtask dist`: the packages for this machine.

use std::env::consts::{ARCH, EXE_SUFFIX, OS};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;
use flate2::Compression;
use flate2::write::GzEncoder;

use crate::folders::{self, add_licences, copy, copy_files, files_in, make_empty};
use crate::python::{self, succeed};
use crate::web;

const VERSION: &str = env!("CARGO_PKG_VERSION");
/// Each shell, and the name under which it looks for a script.
const COMPLETIONS: [(&str, &str); 4] = [
    ("bash", "mztab.bash"),
    ("fish", "mztab.fish"),
    ("powershell", "_mztab.ps1"),
    ("zsh", "_mztab"),
];

struct Dist<'a> {
    root: &'a Path,
    is_debug: bool,
    scratch: PathBuf,
    packages: PathBuf,
}

pub fn run(root: &Path, is_debug: bool) -> Result<()> {
    let scratch = root.join("target/packaging");
    let dist = Dist { root, is_debug, scratch, packages: root.join("target/dist") };
    make_empty(&dist.packages)?;
    // First, since it is the likeliest to lack a tool.
    dist.archive(&web::build(root)?, &format!("mztab-{VERSION}-site"))?;
    dist.archive(&dist.command()?, &format!("mztab-{VERSION}-{ARCH}-{OS}"))?;
    dist.wheel()?;
    for package in files_in(&dist.packages)? {
        println!("{}", package.canonicalize()?.display());
    }
    Ok(())
}

impl Dist<'_> {
    fn profile(&self) -> &'static str {
        if self.is_debug { "dev" } else { "release" }
    }

    /// Gives a folder with the command and all that goes with it.
    fn command(&self) -> Result<PathBuf> {
        let mut cargo = Command::new(env!("CARGO"));
        cargo.current_dir(self.root).args(["build", "--locked", "--package", "mztab-cli"]);
        succeed(cargo.args(["--profile", self.profile()]))?;
        let built =
            folders::target(self.root).join(if self.is_debug { "debug" } else { "release" });

        let folder = self.scratch.join("command");
        make_empty(&folder)?;
        let name = format!("mztab{EXE_SUFFIX}");
        let mztab = folder.join(&name);
        copy(&built.join(&name), &mztab)?;
        succeed(Command::new(&mztab).args(["man", "--output"]).arg(folder.join("man/man1")))?;

        let completions = folder.join("completions");
        fs::create_dir(&completions)?;
        for (shell, name) in COMPLETIONS {
            let script = File::create(completions.join(name))?;
            succeed(Command::new(&mztab).args(["completions", shell]).stdout(script))?;
        }

        for part in ["docs", "docs/fields", "examples"] {
            copy_files(&self.root.join(part), &folder.join(part), &["rs", "toml"])?;
        }
        copy(&self.root.join("README.md"), &folder.join("README.md"))?;
        add_licences(self.root, &folder)?;
        Ok(folder)
    }

    /// maturin refuses a wheel with a platform tag that the index does not take, and twine one whose
    /// description it cannot show.
    fn wheel(&self) -> Result<()> {
        let python = python::install(&self.scratch, ["maturin>=1.9.4,<2", "twine"])?;
        let mut maturin = Command::new(&python);
        maturin.current_dir(self.root.join("python")).args(["-m", "maturin", "build", "--locked"]);
        maturin.args(["--compatibility", "pypi", "--profile", self.profile()]);
        succeed(maturin.arg("--interpreter").arg(&python).arg("--out").arg(&self.packages))?;

        let mut wheels = files_in(&self.packages)?;
        wheels.retain(|file| file.extension().is_some_and(|ending| ending == "whl"));
        succeed(Command::new(&python).args(["-m", "twine", "check", "--strict"]).args(wheels))
    }

    /// It unpacks into one folder of that name.
    fn archive(&self, folder: &Path, name: &str) -> Result<()> {
        let file = File::create(self.packages.join(format!("{name}.tar.gz")))?;
        let level = if self.is_debug { Compression::none() } else { Compression::default() };
        let mut archive = tar::Builder::new(GzEncoder::new(file, level));
        archive.mode(tar::HeaderMode::Deterministic);
        archive.append_dir_all(name, folder)?;
        archive.into_inner()?.finish()?;
        Ok(())
    }
}
