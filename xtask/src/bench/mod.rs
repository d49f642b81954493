//! `cargo xtask bench`: our jobs beside polars on the same files, as Markdown tables.

mod axes;
mod feature_table;
mod jobs;
mod lines;
mod metabolomics;
mod packages;
mod psms;
mod scaling;
mod tools;
mod workloads;

use std::path::{Path, PathBuf};
use std::time::Instant;
use std::{fs, iter};

use anyhow::Result;
use jobs::Jobs;
use scaling::{write_bare_tables, write_scaled};
use tools::{Measure, Tools};
use workloads::{PSM, TALL, WIDE, Workload};

const SCALED_BYTES: usize = 200_000_000;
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
    /// Only measure these tab files, each with its rows repeated to 200 MB
    #[arg(long, value_name = "FILE", num_args = 1.., conflicts_with_all = ["packages", "axes"])]
    file: Vec<PathBuf>,
    /// Only measure how time grows with columns, metadata lines, diagnostics and the like
    #[arg(long)]
    axes: bool,
}

struct Bench {
    tools: Tools,
    scratch: PathBuf,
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
    let is_whole = !arguments.quick && arguments.file.is_empty();
    let bench = Bench { tools: Tools::install(root, &scratch, is_whole)?, scratch };
    if arguments.packages {
        return bench.packages();
    }

    println!("| File | Job | Seconds | Yardstick | Ratio | Peak MiB |");
    println!("|---|---|--:|---|--:|--:|");
    if !arguments.file.is_empty() {
        return arguments.file.iter().try_for_each(|file| bench.scaled(file));
    }
    let mut measured = Vec::new();
    for (name, workload) in WORKLOADS {
        let path = bench.file(name, workload)?;
        // A workload must be valid, or the rules would have less to do.
        bench.tools.mztab(1, &[&"validate", &path])?;
        measured.push(bench.beside_polars(name, &path)?);
    }
    bench.import()?;
    bench.small_file()?;
    if is_whole {
        bench.packages()?;
        bench.growth(&measured)?;
    }
    Ok(())
}

impl Bench {
    fn file(&self, name: &str, workload: Workload) -> Result<PathBuf> {
        let path = self.scratch.join(name).with_extension("mztab");
        workload.write(&path)?;
        Ok(path)
    }

    fn jobs(&self, path: &Path, runs: usize) -> Result<Jobs> {
        Jobs::measure(&self.tools, path, &self.scratch, runs)
    }

    fn scaled(&self, file: &Path) -> Result<()> {
        let path = self.scratch.join("scaled.mztab");
        write_scaled(file, &path, SCALED_BYTES)?;
        self.beside_polars(&file.file_stem().unwrap_or_default().to_string_lossy(), &path)?;
        Ok(())
    }

    fn beside_polars(&self, name: &str, path: &Path) -> Result<Jobs> {
        let bare = write_bare_tables(path)?;
        let read = self.tools.python("polars-read", RUNS, &bare)?;
        let write = self.tools.python("polars-write", RUNS, &bare)?;
        let ours = self.jobs(path, RUNS)?;

        let reading = Yardstick { name: "polars reads", seconds: read };
        let copying = Yardstick { name: "polars reads and writes", seconds: read + write };
        let to_json = Yardstick { name: "our tab to JSON", seconds: ours.tab_to_json.seconds };
        let to_tab = Yardstick { name: "our tab to tab", seconds: ours.tab_to_tab.seconds };
        let yardsticks =
            [reading, copying, copying, to_json].into_iter().chain(iter::repeat(to_tab));
        let file = format!("{name}, {} MB", megabytes(path)?);
        for ((job, measure), yardstick) in ours.named().into_iter().zip(yardsticks) {
            yardstick.print_row(&file, job, measure);
        }

        let out = self.scratch.join("out.mztab");
        let edit =
            self.tools.mztab(RUNS, &[&"edit", &path, &"-o", &out, &"--set", &"title=New"])?;
        let copy = Yardstick { name: "a copy", seconds: time_of_a_copy(path, &out)? };
        fs::remove_file(out)?;
        copy.print_row(&file, "`edit --set`", edit);
        Ok(ours)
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
        let file = format!("features, {} MB", megabytes(&table)?);
        Yardstick { name: "polars reads", seconds }.print_row(&file, "`import`", ours);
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
    fn growth(&self, measured: &[Jobs]) -> Result<()> {
        let mut pairs = Vec::new();
        for ((_, workload), before) in WORKLOADS.into_iter().zip(measured) {
            pairs.push((*before, workload.with_rows_times(10)));
        }
        let narrow = self.file("columns", Workload::Metabolomics { assays: 2000, rows: 500 })?;
        pairs.push((
            self.jobs(&narrow, RUNS)?,
            Workload::Metabolomics { assays: 20_000, rows: 500 },
        ));

        let mut rows = measured[0].named().map(|(job, _)| format!("| {job} |"));
        for (before, larger) in pairs {
            let path = self.file("larger", larger)?;
            let after = self.jobs(&path, 1)?.named();
            fs::remove_file(path)?;
            for (place, (_, before)) in before.named().into_iter().enumerate() {
                let (_, after) = after[place];
                rows[place] += &format!(" {} |", after.growth_from(before));
            }
        }
        println!(
            "\n| Ten times the | rows of wide | rows of tall | rows of psm | assays (20,000) |"
        );
        println!("|---|--:|--:|--:|--:|\n{}", rows.join("\n"));
        Ok(())
    }
}

impl Yardstick {
    fn print_row(self, file: &str, job: &str, Measure { seconds, mebibytes }: Measure) {
        let Self { name, seconds: own } = self;
        let ratio = seconds / own;
        println!(
            "| {file} | {job} | {seconds:.2} | {name}, {own:.2} s | {ratio:.2} | {mebibytes:.0} |"
        );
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
