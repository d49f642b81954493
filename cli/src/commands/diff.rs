//! `mztab diff`.

use std::path::PathBuf;

use clap::Args;
use mztab_io::Result;
use mztab_io::support::counted;
use serde_json::json;

use super::{print, print_json};
use crate::Status;
use crate::arguments::{Format, Reading};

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
    text.parse()
        .ok()
        .filter(|tolerance: &f64| *tolerance >= 0.0)
        .ok_or("expected a number from 0 up, such as 1e-6")
}

pub fn run(arguments: &Arguments) -> Result<Status> {
    let [left, right] = [&arguments.left, &arguments.right]
        .map(|path| arguments.reading.open(path).map(mztab_io::Input::for_one_pass));
    let (mut shown, mut count) = (Vec::new(), 0);
    mztab_io::diff(&left?, &right?, arguments.tolerance, |difference| {
        count += 1;
        shown.extend(
            Some(difference).filter(|_| {
                arguments.max_differences == 0 || shown.len() < arguments.max_differences
            }),
        );
    })?;
    match arguments.format {
        Format::Json => print_json(&json!({"count": count, "differences": shown}))?,
        Format::Text if count == 0 => {}
        Format::Text => print(|out| {
            shown.iter().try_for_each(|difference| writeln!(out, "{difference}"))?;
            let hidden =
                if count > shown.len() as u64 { "; --max-differences 0 shows all" } else { "" };
            writeln!(out, "{}{hidden}", counted(count, "difference"))
        })?,
    }
    Ok(if count == 0 { Status::Done } else { Status::Found })
}
