//! `cargo xtask bench`: our jobs beside polars on the same files, as Markdown tables.

mod axes;
mod feature_table;
mod lines;
mod metabolomics;
mod packages;
mod psms;
mod tools;
mod workloads;

use std::fs;
use std::path::{Path, PathBuf};
use std::time::Instant;

use anyhow::Result;
use tools::{Measure, Tools};
use workloads::{PSM, TALL, WIDE, Workload, write_bare_tables};

const RUNS: usize = 5;
const WORKLOADS: [(&str, Workload); 3] = [("wide", WIDE), ("tall", TALL), ("psm", PSM)];

#[derive(clap::Args)]
pub struct Arguments {
    /// Leave out the slow parts: the packages for Python and R, and files of ten times the size
    #[arg(long)]
    quick: bool,
    /// Only measure the packages for Python and R
    #[arg(long, conflicts_with = "quick")]
    packages: bool,
    /// Only measure how time grows with columns, metadata lines, diagnostics and the like
    #[arg(long)]
    axes: bool,
}

struct Bench {
    tools: Tools,
    scratch: PathBuf,
}

/// What our jobs took on one file.
#[derive(Clone, Copy)]
struct Jobs {
    validate: Measure,
    tab_to_tab: Measure,
    tab_to_json: Measure,
    json_to_tab: Measure,
}

/// What a job is compared with.
#[derive(Clone, Copy)]
struct Yardstick {
    name: &'static str,
    seconds: f64,
}

pub fn run(root: &Path, arguments: &Arguments) -> Result<()> {
    let scratch = root.join("target/bench");
    fs::create_dir_all(&scratch)?;
    if arguments.axes {
        return axes::run(&Tools::build(root, &scratch)?, &scratch);
    }
    let tools = Tools::install(root, &scratch, !arguments.quick)?;
    let bench = Bench { tools, scratch };
    if arguments.packages {
        return bench.packages();
    }

    println!("| File | Job | Seconds | Yardstick | Ratio | Peak MiB |");
    println!("|---|---|--:|---|--:|--:|");
    let mut measured = Vec::new();
    for (name, workload) in WORKLOADS {
        measured.push(bench.beside_polars(name, workload)?);
    }
    bench.import()?;
    bench.small_file()?;
    if arguments.quick {
        return Ok(());
    }
    bench.packages()?;

    println!("\n| Ten times the | MB | `validate` | tab to tab | tab to JSON | JSON to tab |");
    println!("|---|--:|--:|--:|--:|--:|");
    for ((name, workload), before) in WORKLOADS.into_iter().zip(measured) {
        bench.growth(&format!("rows of {name}"), before, workload.with_rows_times(10))?;
    }
    let narrow = bench.file("columns", Workload::Metabolomics { assays: 2000, rows: 500 })?;
    let broad = Workload::Metabolomics { assays: 20_000, rows: 500 };
    bench.growth(
        "columns and metadata lines (20,000 assays)",
        bench.our_jobs(&narrow, RUNS)?,
        broad,
    )
}

impl Bench {
    fn file(&self, name: &str, workload: Workload) -> Result<PathBuf> {
        let path = self.scratch.join(name).with_extension("mztab");
        workload.write(&path)?;
        Ok(path)
    }

    fn our_jobs(&self, path: &Path, runs: usize) -> Result<Jobs> {
        let tab = self.scratch.join("out.mztab");
        let json = self.scratch.join("out.json");
        let convert =
            |from: &Path, to: &Path| self.tools.mztab(runs, &[&"convert", &from, &"-o", &to]);
        let jobs = Jobs {
            validate: self.tools.mztab(runs, &[&"validate", &path])?,
            tab_to_tab: convert(path, &tab)?,
            tab_to_json: convert(path, &json)?,
            json_to_tab: convert(&json, &tab)?,
        };
        fs::remove_file(tab)?;
        fs::remove_file(json)?;
        Ok(jobs)
    }

    fn beside_polars(&self, name: &str, workload: Workload) -> Result<Jobs> {
        let path = self.file(name, workload)?;
        let bare = write_bare_tables(&path)?;
        let read = self.tools.python("polars-read", RUNS, &bare)?;
        let write = self.tools.python("polars-write", RUNS, &bare)?;
        let ours = self.our_jobs(&path, RUNS)?;

        let file = format!("{name}, {} MB", megabytes(&path)?);
        let reading = Yardstick { name: "polars reads", seconds: read };
        let copying = Yardstick { name: "polars reads and writes", seconds: read + write };
        let to_json = Yardstick { name: "our tab to JSON", seconds: ours.tab_to_json.seconds };
        let rows = [
            ("`validate`", ours.validate, reading),
            ("tab to tab", ours.tab_to_tab, copying),
            ("tab to JSON", ours.tab_to_json, copying),
            ("JSON to tab", ours.json_to_tab, to_json),
        ];
        for (job, measure, yardstick) in rows {
            println!(
                "| {file} | {job} | {} | {:.0} |",
                yardstick.cells(measure.seconds),
                measure.mebibytes
            );
        }
        self.repairs(&file, &path, ours)?;
        Ok(ours)
    }

    /// `fix` finds nothing to do in these files, and `edit` sets one key.
    fn repairs(&self, file: &str, path: &Path, ours: Jobs) -> Result<()> {
        let out = self.scratch.join("out.mztab");
        let fix = self.tools.mztab(RUNS, &[&"fix", &path, &"-o", &out])?;
        let edit =
            self.tools.mztab(RUNS, &[&"edit", &path, &"-o", &out, &"--set", &"title=New"])?;
        let converting = Yardstick { name: "our tab to tab", seconds: ours.tab_to_tab.seconds };
        let copying = Yardstick { name: "a copy", seconds: time_of_a_copy(path, &out)? };
        fs::remove_file(out)?;
        println!("| {file} | `fix` | {} | {:.0} |", converting.cells(fix.seconds), fix.mebibytes);
        println!(
            "| {file} | `edit --set` | {} | {:.0} |",
            copying.cells(edit.seconds),
            edit.mebibytes
        );
        Ok(())
    }

    fn packages(&self) -> Result<()> {
        packages::print_header();
        for (name, workload) in WORKLOADS {
            packages::print_row(&self.tools, name, &self.file(name, workload)?)?;
        }
        Ok(())
    }

    fn import(&self) -> Result<()> {
        let table = self.scratch.join("features.tsv");
        let out = self.scratch.join("out.mztab");
        feature_table::write(&table)?;
        let seconds = self.tools.python("polars-read", RUNS, std::slice::from_ref(&table))?;
        let ours = self.tools.mztab(RUNS, &[&"import", &table, &"-o", &out])?;
        fs::remove_file(out)?;
        let cells = Yardstick { name: "polars reads", seconds }.cells(ours.seconds);
        println!(
            "| features, {} MB | `import` | {cells} | {:.0} |",
            megabytes(&table)?,
            ours.mebibytes
        );
        Ok(())
    }

    fn small_file(&self) -> Result<()> {
        let path = self.file("small", Workload::Metabolomics { assays: 6, rows: 8 })?;
        let measure = self.tools.mztab(4 * RUNS, &[&"validate", &path])?;
        let kilobytes = fs::metadata(path)?.len() / 1000;
        println!("\n`validate` on {kilobytes} kB: {:.0} ms", measure.seconds * 1e3);
        Ok(())
    }

    /// Prints each job's time as a multiple of that on the smaller file, and its memory.
    fn growth(&self, what: &str, before: Jobs, larger: Workload) -> Result<()> {
        let path = self.file("larger", larger)?;
        let after = self.our_jobs(&path, 2)?;
        let cells = [
            after.validate.growth_from(before.validate),
            after.tab_to_tab.growth_from(before.tab_to_tab),
            after.tab_to_json.growth_from(before.tab_to_json),
            after.json_to_tab.growth_from(before.json_to_tab),
        ];
        println!("| {what} | {} | {} |", megabytes(&path)?, cells.join(" | "));
        fs::remove_file(path)?;
        Ok(())
    }
}

impl Yardstick {
    /// A job's time, this, and their ratio.
    fn cells(self, seconds: f64) -> String {
        format!(
            "{seconds:.2} | {}, {:.2} s | {:.2}",
            self.name,
            self.seconds,
            seconds / self.seconds
        )
    }
}

/// Like our jobs, it waits for the disk, since it replaces a file.
fn time_of_a_copy(from: &Path, to: &Path) -> Result<f64> {
    let mut best = f64::INFINITY;
    for _ in 0..RUNS {
        let start = Instant::now();
        fs::copy(from, to)?;
        fs::File::open(to)?.sync_all()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}

fn megabytes(path: &Path) -> Result<u64> {
    Ok(fs::metadata(path)?.len() / 1_000_000)
}
