//! `cargo xtask bench`: our jobs beside polars on the same files, as Markdown tables.

mod axes;
mod tools;
mod workloads;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::Result;
use tools::{Measure, Tools};
use workloads::{PSM, TALL, WIDE, Workload, write_bare_tables};

const RUNS: usize = 5;
/// The name, and the bar for validation.
const WORKLOADS: [(&str, Workload, f64); 3] =
    [("wide", WIDE, 1.0), ("tall", TALL, 1.5), ("psm", PSM, 1.5)];
const JOBS: [&str; 4] = ["`validate`", "tab to tab", "tab to JSON", "JSON to tab"];

#[derive(clap::Args)]
pub struct Arguments {
    /// Leave out the slow parts: the Python package, pyteomics, and files of ten times the size
    #[arg(long)]
    quick: bool,
    /// Only measure how time grows with columns, metadata lines, diagnostics and the like
    #[arg(long)]
    axes: bool,
}

struct Bench {
    tools: Tools,
    scratch: PathBuf,
}

pub fn run(root: &Path, arguments: &Arguments) -> Result<()> {
    let scratch = root.join("target/bench");
    fs::create_dir_all(&scratch)?;
    if arguments.axes {
        return axes::run(&Tools::build(root, &scratch)?, &scratch);
    }
    let bench = Bench { tools: Tools::install(root, &scratch, !arguments.quick)?, scratch };
    println!(
        "| File | Job | Seconds | Yardstick | Ratio | Bar | Peak MiB |\n|---|---|--:|---|--:|--:|--:|"
    );
    let mut measures = Vec::new();
    for (name, workload, bar) in WORKLOADS {
        measures.push(bench.beside_polars(name, workload, bar, arguments.quick)?);
    }
    let small = bench.file("small", Workload::Metabolomics { assays: 6, rows: 8 })?;
    let seconds = bench.tools.mztab(4 * RUNS, &[&"validate", &small])?.seconds;
    println!(
        "\n`validate` on {} kB: {:.0} ms (bar: 50 ms)",
        fs::metadata(small)?.len() / 1000,
        seconds * 1e3
    );
    if arguments.quick {
        return Ok(());
    }
    println!("\n| Ten times the | MB | {} |\n|---|--:|--:|--:|--:|--:|", JOBS.join(" | "));
    for ((name, workload, _), before) in WORKLOADS.into_iter().zip(measures) {
        bench.growth(&format!("rows of {name}"), before, workload.with_rows_times(10))?;
    }
    let [narrow, broad] = [2000, 20_000].map(|assays| Workload::Metabolomics { assays, rows: 500 });
    let before = bench.our_jobs(&bench.file("columns", narrow)?, RUNS)?;
    bench.growth("columns and metadata lines (20,000 assays)", before, broad)
}

impl Bench {
    fn file(&self, name: &str, workload: Workload) -> Result<PathBuf> {
        let path = self.scratch.join(name).with_extension("mztab");
        workload.write(&path).map(|()| path)
    }

    fn our_jobs(&self, path: &Path, runs: usize) -> Result<[Measure; 4]> {
        let [tab, json] = ["out.mztab", "out.json"].map(|name| self.scratch.join(name));
        let convert =
            |from: &Path, to: &Path| self.tools.mztab(runs, &[&"convert", &from, &"-o", &to]);
        let validate = self.tools.mztab(runs, &[&"validate", &path])?;
        let measures =
            [validate, convert(path, &tab)?, convert(path, &json)?, convert(&json, &tab)?];
        [tab, json].iter().try_for_each(fs::remove_file)?;
        Ok(measures)
    }

    fn beside_polars(
        &self,
        name: &str,
        workload: Workload,
        bar: f64,
        quick: bool,
    ) -> Result<[Measure; 4]> {
        let path = self.file(name, workload)?;
        let (bare, name) = (
            write_bare_tables(&path)?,
            format!("{name}, {} MB", fs::metadata(&path)?.len() / 1_000_000),
        );
        let (read, write) = (
            self.tools.python("polars-read", RUNS, &bare)?,
            self.tools.python("polars-write", RUNS, &bare)?,
        );
        let ours = self.our_jobs(&path, RUNS)?;
        let row = |job: &str,
                   seconds: f64,
                   (what, theirs, bar): (&str, f64, f64),
                   memory: String| {
            let (ratio, missed) =
                (seconds / theirs, if seconds > bar * theirs { ", missed" } else { "" });
            println!(
                "| {name} | {job} | {seconds:.2} | {what}, {theirs:.2} s | {ratio:.2} | {bar:.1}{missed} | {memory} |"
            );
        };
        let both = "polars reads and writes";
        let yardsticks = [
            ("polars reads", read, bar),
            (both, read + write, 1.5),
            (both, read + write, 2.0),
            ("our tab to JSON", ours[2].seconds, 2.0),
        ];
        for ((job, measure), yardstick) in JOBS.iter().zip(ours).zip(yardsticks) {
            row(job, measure.seconds, yardstick, format!("{:.0}", measure.mebibytes));
        }
        if !quick {
            let frames = self.tools.python("mztab", RUNS, std::slice::from_ref(&path))?;
            row("Python, to polars frames", frames, ("polars reads", read, 2.0), String::new());
            let theirs = self.tools.python("pyteomics", 1, &[path])?;
            println!(
                "| {name} | pyteomics reads | {theirs:.0} | our Python, {frames:.2} s | {:.0} | | |",
                theirs / frames
            );
        }
        Ok(ours)
    }

    /// Prints each job's time as a multiple of that on the smaller file, and its memory.
    fn growth(&self, what: &str, before: [Measure; 4], larger: Workload) -> Result<()> {
        let path = self.file("larger", larger)?;
        let cells = self.our_jobs(&path, 2)?.into_iter().zip(before).map(|(after, before)| {
            format!(" {:.1} ×, {:.0} MiB |", after.seconds / before.seconds, after.mebibytes)
        });
        println!(
            "| {what} | {} |{}",
            fs::metadata(&path)?.len() / 1_000_000,
            cells.collect::<String>()
        );
        Ok(fs::remove_file(path)?)
    }
}
