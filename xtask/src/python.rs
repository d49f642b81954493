//! Runs Python from an environment of its own.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

const VENV: &str = "venv";

pub fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

/// The interpreter of the environment in a folder.
pub fn interpreter(scratch: &Path) -> PathBuf {
    let python = if cfg!(windows) { "Scripts/python" } else { "bin/python" };
    scratch.join(VENV).join(python)
}

/// Makes an environment with these packages in a folder, and gives its interpreter.
pub fn install(
    scratch: &Path,
    packages: impl IntoIterator<Item = impl AsRef<OsStr>>,
) -> Result<PathBuf> {
    let system = if cfg!(windows) { "python" } else { "python3" };
    succeed(Command::new(system).args(["-m", "venv"]).arg(scratch.join(VENV)))?;
    let python = interpreter(scratch);
    succeed(Command::new(&python).args(["-m", "pip", "install", "--quiet"]).args(packages))?;
    Ok(python)
}
