//! The command, run as a user runs it.

mod documented;
mod files;
mod jmztab_m;
#[cfg(target_os = "linux")]
mod memory;
mod output;
mod repairing;
mod report;
#[cfg(feature = "serve")]
mod routes;
#[cfg(feature = "arrow")]
mod submitting;
mod terms;

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use mztab_tests::{BASE_2_0, edited};

const MZTAB: &str = env!("CARGO_BIN_EXE_mztab");

/// A folder with `valid.mztab`, `invalid.mztab` and `other.txt`.
struct Scratch(tempfile::TempDir);

struct Outcome {
    status: i32,
    out: String,
    remarks: String,
}

impl Scratch {
    fn new() -> Self {
        let scratch = Self(tempfile::tempdir().unwrap());
        scratch.write("valid.mztab", BASE_2_0);
        scratch.write(
            "invalid.mztab",
            edited(BASE_2_0, &[("\t1|2", "\t1|9"), ("\t980.5", "\t9.805e2")]),
        );
        scratch.write("other.txt", "hello");
        scratch
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    fn write(&self, name: &str, bytes: impl AsRef<[u8]>) {
        fs::write(self.path(name), bytes).unwrap();
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(MZTAB);
        command.args(shlex::split(arguments).unwrap()).current_dir(&self.0).env("COLUMNS", "100");
        command
    }

    /// Runs a shell script, in which `"$0"` is the command.
    #[cfg(unix)]
    fn shell(&self, script: &str) -> Outcome {
        Outcome::of(Command::new("sh").args(["-c", script, MZTAB]).current_dir(&self.0))
    }

    fn run(&self, arguments: &str) -> Outcome {
        Outcome::of(&mut self.command(arguments))
    }
}

impl Outcome {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, remarks] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self { status: output.status.code().unwrap(), out, remarks }
    }

    fn json(&self) -> serde_json::Value {
        serde_json::from_str(&self.out).unwrap()
    }
}

/// The base study with this many more features.
fn with_features(count: usize) -> String {
    let rows = (4..count + 4).map(|id| {
        format!(
            "SMF\t{id}\tnull\tnull\tnull\tnull\t200.{id}\t1\t{}\tnull\tnull\t7\t{id}\n",
            id % 900
        )
    });
    edited(BASE_2_0, &[("\nSEH", &(rows.collect::<String>() + "\nSEH"))])
}
