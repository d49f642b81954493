//! Builds, runs and times the programs that are compared.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

use crate::python::{install, interpreter, succeed};

const YARDSTICK: &str = include_str!("yardstick.py");

/// The best time of several runs, and the highest peak of memory.
#[derive(Clone, Copy)]
pub struct Measure {
    pub seconds: f64,
    pub mebibytes: f64,
}

impl Measure {
    /// The time as a multiple of that on a smaller file, and the memory.
    pub fn growth_from(self, before: Self) -> String {
        format!("{:.1} ×, {:.0} MiB", self.seconds / before.seconds, self.mebibytes)
    }
}

pub struct Tools {
    mztab: PathBuf,
    python: PathBuf,
    r_library: PathBuf,
    r_script: PathBuf,
}

impl Tools {
    /// Builds the command.
    pub fn build(root: &Path, scratch: &Path) -> Result<Self> {
        let target = root.join("target");
        let mut cargo = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
        cargo.current_dir(root).args(["build", "--release", "-p", "mztab-cli", "--target-dir"]);
        succeed(cargo.arg(&target))?;
        Ok(Self {
            mztab: target.join("release/mztab"),
            python: interpreter(scratch),
            r_library: scratch.join("r-library"),
            r_script: root.join("xtask/src/bench/yardstick.R"),
        })
    }

    /// Builds the command, and installs what it is compared with.
    pub fn install(root: &Path, scratch: &Path, with_packages: bool) -> Result<Self> {
        let tools = Self::build(root, scratch)?;
        let mut packages = ["polars", "pyteomics", "pandas"].map(PathBuf::from).to_vec();
        if with_packages {
            packages.push(root.join("python"));
            tools.install_for_r(root)?;
        }
        install(scratch, packages)?;
        Ok(tools)
    }

    fn install_for_r(&self, root: &Path) -> Result<()> {
        std::fs::create_dir_all(&self.r_library)?;
        let mut command = Command::new("R");
        command.args(["CMD", "INSTALL", "--clean", "-l"]).arg(&self.r_library).arg(root.join("r"));
        succeed(command.env("CARGO_TARGET_DIR", root.join("target")).stdout(std::io::stderr()))
    }

    /// Times the whole process. It must end with status 0, so a workload must be valid.
    pub fn mztab(&self, runs: usize, arguments: &[&dyn AsRef<OsStr>]) -> Result<Measure> {
        self.best_of(runs, arguments, &[0])
    }

    /// Like [`mztab`](Self::mztab), for a job that may find errors.
    pub fn mztab_on_invalid_file(
        &self,
        runs: usize,
        arguments: &[&dyn AsRef<OsStr>],
    ) -> Result<Measure> {
        self.best_of(runs, arguments, &[0, 1])
    }

    fn best_of(
        &self,
        runs: usize,
        arguments: &[&dyn AsRef<OsStr>],
        statuses: &[i32],
    ) -> Result<Measure> {
        let mut best = Measure { seconds: f64::INFINITY, mebibytes: 0.0 };
        for _ in 0..runs {
            let mut command = Command::new(&self.mztab);
            command.args(arguments.iter().map(|argument| argument.as_ref()));
            command.stdout(Stdio::null()).stderr(Stdio::null());
            let start = Instant::now();
            let ended = command.spawn()?.wait4()?;
            best.seconds = best.seconds.min(start.elapsed().as_secs_f64());
            best.mebibytes = best.mebibytes.max(ended.rusage.maxrss as f64 / f64::from(1 << 20));
            let is_expected = ended.status.code().is_some_and(|code| statuses.contains(&code));
            ensure!(is_expected, "{command:?} failed");
        }
        Ok(best)
    }

    /// Times a job inside Python, without its start and imports.
    pub fn python(&self, job: &str, runs: usize, files: &[PathBuf]) -> Result<f64> {
        let mut command = Command::new(&self.python);
        command.args(["-P", "-c", YARDSTICK, job, &runs.to_string()]).args(files);
        seconds_from(command, job)
    }

    /// Likewise in R.
    pub fn r(&self, job: &str, runs: usize, files: &[PathBuf]) -> Result<f64> {
        let mut command = Command::new("Rscript");
        command.env("R_LIBS", &self.r_library).arg(&self.r_script);
        command.args([job, &runs.to_string()]).args(files);
        seconds_from(command, job)
    }
}

fn seconds_from(mut command: Command, job: &str) -> Result<f64> {
    let output = command.stderr(Stdio::inherit()).output()?;
    ensure!(output.status.success(), "the job {job} failed");
    Ok(String::from_utf8(output.stdout)?.trim().parse()?)
}
