//! How the time of each job grows with each way in which a file can be large.

use std::ffi::OsStr;
use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::Result;

use super::tools::{Measure, Tools};

const RUNS: usize = 3;
const HEAD: &str = "MTD\tmzTab-version\t2.1.0-M\n";

struct Axis {
    name: &'static str,
    /// The smaller of the two sizes.
    size: usize,
    make: fn(usize) -> String,
    to_version: &'static str,
}

const AXES: [Axis; 6] = [
    Axis { name: "rows of alternating tables", size: 10_000, make: alternating, to_version: "2.0" },
    Axis { name: "`opt_` columns", size: 20_000, make: opt_columns, to_version: "2.0" },
    Axis { name: "metadata lines", size: 20_000, make: metadata_lines, to_version: "2.0" },
    Axis { name: "`colunit` lines", size: 10_000, make: column_units, to_version: "2.0" },
    Axis { name: "diagnostics", size: 10_000, make: unreadable_columns, to_version: "2.0" },
    Axis { name: "units of a draft", size: 4000, make: draft_units, to_version: "1.0" },
];

/// Prints each job's time on a file of ten times the size as a multiple, and its peak memory.
pub fn run(tools: &Tools, scratch: &Path) -> Result<()> {
    println!(
        "| Ten times the | `validate` | to JSON | `--to-version` | `fix` | `export` | `diff` |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|");
    let small = scratch.join("axis-small.mztab");
    let large = scratch.join("axis-large.mztab");
    for axis in AXES {
        fs::write(&small, (axis.make)(axis.size))?;
        fs::write(&large, (axis.make)(10 * axis.size))?;
        let mut row = format!("| {}, to {} |", axis.name, 10 * axis.size);
        let before = measure_jobs(tools, &small, axis.to_version)?;
        let after = measure_jobs(tools, &large, axis.to_version)?;
        for (before, after) in before.iter().zip(after) {
            write!(row, " {} |", after.growth_from(*before))?;
        }
        println!("{row}");
    }
    Ok(())
}

fn measure_jobs(tools: &Tools, file: &Path, version: &str) -> Result<Vec<Measure>> {
    let out = file.with_extension("out");
    let folder = file.with_extension("tables");
    let jobs: [&[&dyn AsRef<OsStr>]; 6] = [
        &[&"validate", &file],
        &[&"convert", &file, &"-o", &out, &"--to", &"json"],
        &[&"convert", &file, &"-o", &out, &"--to-version", &version, &"--lossy"],
        &[&"fix", &file, &"-o", &out],
        &[&"export", &file, &"-o", &folder],
        &[&"diff", &file, &file],
    ];
    jobs.into_iter().map(|job| tools.mztab_on_invalid_file(RUNS, job)).collect()
}

fn numbered(count: usize, piece: impl Fn(usize) -> String) -> String {
    (1..=count).map(piece).collect()
}

fn alternating(count: usize) -> String {
    let rows = numbered(count, |id| format!("SML\t{id}\nSMF\t{id}\n"));
    format!("{HEAD}SMH\tSML_ID\nSFH\tSMF_ID\n{rows}")
}

fn opt_table(count: usize) -> String {
    let names = numbered(count, |number| format!("\topt_global_{number}"));
    format!("SMH\tSML_ID{names}\nSML\t1{}\n", "\t1".repeat(count))
}

fn opt_columns(count: usize) -> String {
    format!("{HEAD}{}", opt_table(count))
}

fn metadata_lines(count: usize) -> String {
    let lines = numbered(count, |id| format!("MTD\tsample[{id}]\tleaf\n"));
    format!("{HEAD}{lines}{}", opt_table(1))
}

fn column_units(count: usize) -> String {
    let line = |number| format!("MTD\tcolunit-small_molecule\topt_global_{number}=[,, s, ]\n");
    format!("{HEAD}{}{}", numbered(count, line), opt_table(count))
}

fn unreadable_columns(count: usize) -> String {
    let assays = numbered(count, |id| format!("MTD\tassay[{id}]\ta\n"));
    let names = numbered(count, |id| format!("\tabundance_assay[{id}]"));
    format!("{HEAD}{assays}SMH\tSML_ID{names}\nSML\t1{}\n", "\tn.d.".repeat(count))
}

fn draft_units(count: usize) -> String {
    let lines = numbered(count, |unit| format!("MTD\tU{unit}-species[1]\t[NEWT, 9606, human, ]\n"));
    format!("{lines}PRH\taccession\tunit_id\nPRT\tP1\tU1\n")
}
