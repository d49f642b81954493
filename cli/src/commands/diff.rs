//! `mztab diff`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use mztab_io::wording::counted;
use mztab_io::{Difference, Result};
use serde_json::json;

use crate::options::{Format, Reading};
use crate::terminal::{Status, print, print_json};

#[derive(Args)]
pub struct Arguments {
    /// The first file
    #[arg(value_name = "A")]
    left: PathBuf,
    /// The second file
    #[arg(value_name = "B")]
    right: PathBuf,
    /// Numbers are the same if they differ by at most this: relatively, or absolutely below 1
    #[arg(long, value_name = "T", default_value = "0", value_parser = parse_tolerance)]
    tolerance: f64,
    /// The most differences to show; 0 shows all
    #[arg(long, value_name = "N", default_value = "100")]
    max_differences: usize,
    /// How to print them
    #[arg(long, value_enum, default_value = "text")]
    format: Format,
    #[command(flatten)]
    reading: Reading,
}

fn parse_tolerance(text: &str) -> Result<f64, &'static str> {
    match text.parse() {
        Ok(tolerance) if tolerance >= 0.0 => Ok(tolerance),
        _ => Err("expected a number from 0 up, such as 1e-6"),
    }
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let left = arguments.reading.open(&arguments.left)?;
    let right = arguments.reading.open(&arguments.right)?;
    let mut shown = Vec::new();
    let mut count = 0;
    mztab_io::diff(&left, &right, arguments.tolerance, |difference| {
        count += 1;
        if arguments.max_differences == 0 || shown.len() < arguments.max_differences {
            shown.push(difference);
        }
    })?;
    match arguments.format {
        Format::Json => print_json(&json!({"count": count, "differences": shown}))?,
        Format::Text if count == 0 => {}
        Format::Text => print(|out| list(out, &shown, count))?,
    }
    Ok(Status::found_if(count > 0))
}

fn list(out: &mut dyn Write, shown: &[Difference], count: u64) -> io::Result<()> {
    for difference in shown {
        writeln!(out, "{difference}")?;
    }
    let hint = if count > shown.len() as u64 { "; --max-differences 0 shows all" } else { "" };
    writeln!(out, "{}{hint}", counted(count, "difference"))
}
