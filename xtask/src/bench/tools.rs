//! Builds, runs and times the programs that are compared.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use wait4::Wait4;

const YARDSTICK: &str = include_str!("yardstick.py");

/// The best time of several runs, and the highest peak of memory.
#[derive(Clone, Copy)]
pub struct Measure {
    pub seconds: f64,
    pub mebibytes: f64,
}

pub struct Tools {
    mztab: PathBuf,
    python: PathBuf,
}

fn succeed(command: &mut Command) -> Result<()> {
    let status = command.status().with_context(|| format!("cannot start {command:?}"))?;
    ensure!(status.success(), "{command:?} failed");
    Ok(())
}

impl Tools {
    pub fn install(root: &Path, scratch: &Path, with_package: bool) -> Result<Self> {
        let (target, environment) = (root.join("target"), scratch.join("venv"));
        let cargo = std::env::var_os("CARGO").unwrap_or("cargo".into());
        succeed(
            Command::new(cargo)
                .current_dir(root)
                .args(["build", "--release", "-p", "mztab-cli", "--target-dir"])
                .arg(&target),
        )?;
        let python = environment.join(if cfg!(windows) { "Scripts/python" } else { "bin/python" });
        succeed(Command::new("python3").args(["-m", "venv"]).arg(&environment))?;
        let mut pip = Command::new(&python);
        pip.args(["-m", "pip", "install", "--quiet", "polars", "pyteomics", "pandas"]);
        succeed(pip.args(with_package.then(|| root.join("python"))))?;
        Ok(Self { mztab: target.join("release/mztab"), python })
    }

    /// Times the whole process. It must end with status 0, so a workload must be valid.
    pub fn mztab(&self, runs: usize, arguments: &[&dyn AsRef<OsStr>]) -> Result<Measure> {
        let mut best = Measure { seconds: f64::INFINITY, mebibytes: 0.0 };
        for _ in 0..runs {
            let mut command = Command::new(&self.mztab);
            command.args(arguments.iter().map(|argument| argument.as_ref())).stdout(Stdio::null());
            let start = Instant::now();
            let ended = command.spawn()?.wait4()?;
            best.seconds = best.seconds.min(start.elapsed().as_secs_f64());
            best.mebibytes = best.mebibytes.max(ended.rusage.maxrss as f64 / f64::from(1 << 20));
            ensure!(ended.status.success(), "{command:?} failed");
        }
        Ok(best)
    }

    /// Times a job inside Python, without its start and imports.
    pub fn python(&self, job: &str, runs: usize, files: &[PathBuf]) -> Result<f64> {
        let mut command = Command::new(&self.python);
        command.args(["-P", "-c", YARDSTICK, job, &runs.to_string()]).args(files);
        let output = command.stderr(Stdio::inherit()).output()?;
        ensure!(output.status.success(), "the Python job {job} failed");
        Ok(String::from_utf8(output.stdout)?.trim().parse()?)
    }
}
