//! Writes the lines of a workload.

use std::io::{self, Write};

/// Each line of `text` is a key, a space and a value.
pub fn write_metadata(out: &mut impl Write, text: &str) -> io::Result<()> {
    for line in text.lines() {
        writeln!(out, "MTD\t{}", line.trim_start().replacen(' ', "\t", 1))?;
    }
    Ok(())
}

/// A blank line, and a header of the words in `names`.
pub fn write_header(out: &mut impl Write, names: &str) -> io::Result<()> {
    let names: Vec<_> = names.split_whitespace().collect();
    writeln!(out, "\n{}", names.join("\t"))
}
