//! The packages for Python and R, each beside the fastest reader of its language.

use std::path::Path;

use anyhow::Result;

use super::RUNS;
use super::scaling::write_bare_tables;
use super::tools::Tools;

pub fn print_header() {
    println!(
        "\n| File | Python | polars reads | Ratio | pyteomics reads | R | `fread` reads | Ratio |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
}

pub fn print_row(tools: &Tools, name: &str, path: &Path) -> Result<()> {
    let bare = write_bare_tables(path)?;
    let file = [path.to_owned()];
    let python = tools.python("mztab", RUNS, &file)?;
    let polars = tools.python("polars-read", RUNS, &bare)?;
    let pyteomics = tools.python("pyteomics", 1, &file)?;
    let r = tools.r("mztab", RUNS, &file)?;
    let fread = tools.r("fread", RUNS, &bare)?;
    println!(
        "| {name} | {python:.2} s | {polars:.2} s | {:.2} | {pyteomics:.0} s | {r:.2} s | {fread:.2} s | {:.2} |",
        python / polars,
        r / fread
    );
    Ok(())
}
