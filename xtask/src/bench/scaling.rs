//! Makes other files of a given tab file: a larger one, one in another order, and its bare tables.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, BufWriter, Read, Seek, SeekFrom, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

/// The prefix of a header, or else that of a row. `None` for any other line.
fn table_prefix(line: &str) -> Option<&str> {
    let (prefix, _) = line.split_once('\t')?;
    let is_of_table = prefix.len() == 3 && !["MTD", "COM"].contains(&prefix);
    is_of_table.then_some(prefix)
}

fn is_header(line: &str) -> bool {
    table_prefix(line).is_some_and(|prefix| prefix.ends_with('H'))
}

fn is_row(line: &str) -> bool {
    table_prefix(line).is_some() && !is_header(line)
}

/// Repeats the rows of each table, with fresh ids, until the file has about so many bytes.
pub fn write_scaled(from: &Path, to: &Path, bytes: usize) -> Result<()> {
    let stored = fs::read(from).with_context(|| from.display().to_string())?;
    let text = String::from_utf8_lossy(&stored);
    let lines: Vec<_> = text.lines().map(|line| line.trim_end_matches('\t')).collect();
    let bytes_of_rows: usize = lines.iter().filter(|line| is_row(line)).map(|row| row.len()).sum();
    ensure!(bytes_of_rows > 0, "{} has no rows in the tab form", from.display());
    let copies = bytes.div_ceil(bytes_of_rows) as u64;

    let mut out = BufWriter::new(File::create(to)?);
    let mut tables = Vec::<(&str, Vec<&str>)>::new();
    for line in lines {
        match tables.last_mut() {
            _ if is_header(line) => tables.push((line, Vec::new())),
            Some((_, rows)) if is_row(line) => rows.push(line),
            Some(_) => {}
            None => writeln!(out, "{line}")?,
        }
    }
    let step = 1 + tables.iter().map(|(header, rows)| largest_id(header, rows)).max().unwrap_or(0);
    for (header, rows) in tables {
        writeln!(out, "\n{header}")?;
        for copy in 0..copies {
            for row in &rows {
                writeln!(out, "{}", with_fresh_ids(header, row, copy.wrapping_mul(step)))?;
            }
        }
    }
    Ok(out.flush()?)
}

/// By the way that the standard names ids, and references to them.
fn has_ids(column: &str) -> bool {
    let endings = ["_ID", "_ID_REFS", "_id", "accession"];
    !column.starts_with("opt_") && endings.iter().any(|ending| column.ends_with(ending))
}

fn largest_id(header: &str, rows: &[&str]) -> u64 {
    let cells = rows.iter().flat_map(|row| header.split('\t').zip(row.split('\t')));
    let ids = cells.filter(|(column, _)| has_ids(column));
    ids.filter_map(|(_, id)| id.parse::<u32>().ok()).max().unwrap_or(0).into()
}

fn with_fresh_ids(header: &str, row: &str, offset: u64) -> String {
    let fresh = |id: &str| match id.trim().parse::<u64>() {
        Ok(number) => number.wrapping_add(offset).to_string(),
        Err(_) if id == "null" || offset == 0 => id.to_owned(),
        Err(_) => format!("{offset}_{id}"),
    };
    let mut columns = header.split('\t');
    let mut cells = Vec::new();
    for cell in row.split('\t') {
        cells.push(match columns.next() {
            Some(column) if has_ids(column) => {
                cell.split('|').map(fresh).collect::<Vec<_>>().join("|")
            }
            _ => cell.to_owned(),
        });
    }
    cells.join("\t")
}

/// Turns round each run of rows.
pub fn write_with_rows_reversed(from: &Path, to: &Path) -> Result<()> {
    // Rows are read again, not held, since a child process starts with our own peak of memory.
    const PIECE_BYTES: usize = 1 << 20;
    let mut out = BufWriter::new(File::create(to)?);
    let mut pieces = Vec::<(u64, usize)>::new();
    let mut position = 0;
    for line in BufReader::new(File::open(from)?).lines() {
        let line = line?;
        let length = line.len() + 1;
        match pieces.last_mut() {
            _ if !is_row(&line) => {
                write_reversed(from, &mut pieces, &mut out)?;
                writeln!(out, "{line}")?;
            }
            Some((_, bytes)) if *bytes < PIECE_BYTES => *bytes += length,
            _ => pieces.push((position, length)),
        }
        position += length as u64;
    }
    write_reversed(from, &mut pieces, &mut out)?;
    Ok(out.flush()?)
}

/// Empties the list of pieces, each of which is an offset and a length.
fn write_reversed(from: &Path, pieces: &mut Vec<(u64, usize)>, out: &mut impl Write) -> Result<()> {
    while let Some((start, length)) = pieces.pop() {
        let mut file = File::open(from)?;
        file.seek(SeekFrom::Start(start))?;
        let mut rows = String::new();
        file.take(length as u64).read_to_string(&mut rows)?;
        for row in rows.lines().rev() {
            writeln!(out, "{row}")?;
        }
    }
    Ok(())
}

/// Writes each table as a file of its own, for a CSV reader.
pub fn write_bare_tables(path: &Path) -> Result<Vec<PathBuf>> {
    let mut paths = Vec::new();
    let mut table = None;
    for line in BufReader::new(File::open(path)?).lines() {
        let line = line?;
        if is_header(&line) {
            let table_path = path.with_extension(format!("{}.tsv", paths.len()));
            table = Some(BufWriter::new(File::create(&table_path)?));
            paths.push(table_path);
        }
        if let (Some(table), Some(prefix)) = (&mut table, table_prefix(&line)) {
            writeln!(table, "{}", &line[prefix.len() + 1..])?;
        }
    }
    Ok(paths)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ids_and_their_references_move_together() {
        let header = "SMH\tSML_ID\tSMF_ID_REFS\trank\topt_global_id";
        assert_eq!(with_fresh_ids(header, "SML\t1\t2|null\t3\t4", 10), "SML\t11\t12|null\t3\t4");
        assert_eq!(with_fresh_ids("PRH\taccession", "PRT\tP1", 10), "PRT\t10_P1");
    }
}
