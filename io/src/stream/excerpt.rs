//! The part of a line that a diagnostic is about, fetched by reading the input again.

use std::collections::BTreeMap;
use std::ops::Range;

use super::input::Input;
use super::lines::Lines;
use super::text::Text;
use crate::error::Result;
use crate::location::Location;
use crate::wording::printable;

const CONTEXT_CHARACTERS: usize = 28;
const MARKED_CHARACTERS: usize = 72;
/// Stands for a tab, so that cells can be told apart.
const CELL_BORDER: &str = " │ ";

/// A short, printable piece of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Excerpt {
    /// The piece, with `│` between cells and `…` where the line goes on.
    pub text: String,
    /// The bytes of it that are at fault.
    pub marked: Range<usize>,
}

/// An excerpt for each location, in one more pass over the input.
///
/// There is none for a location without a line, or past what a stream can give again.
///
/// ```
/// use mztab_io::{Input, Location, excerpts};
///
/// let input = Input::bytes("study", "MTD\tmzTab-version\t2.0.0-M\nMTD\ttitel\tUrine\n");
/// let found = excerpts(&input, &[&Location::line(2).cell(2)]);
/// let excerpt = found[0].as_ref().unwrap();
/// assert_eq!(excerpt.text, "MTD │ titel │ Urine");
/// assert_eq!(&excerpt.text[excerpt.marked.clone()], "titel");
/// ```
pub fn excerpts(input: &Input, locations: &[&Location]) -> Vec<Option<Excerpt>> {
    let mut found = vec![None; locations.len()];
    // A diagnostic stands without its excerpt, so a failure here is no fault.
    let _ = fill_in(input, locations, &mut found);
    found
}

fn fill_in(input: &Input, locations: &[&Location], found: &mut [Option<Excerpt>]) -> Result<()> {
    let mut wanted = BTreeMap::<u64, Vec<usize>>::new();
    for (position, location) in locations.iter().enumerate() {
        if let Some(line) = location.line {
            wanted.entry(line).or_default().push(position);
        }
    }
    let Some((&last, _)) = wanted.last_key_value() else { return Ok(()) };

    let mut lines = Lines::new(Text::open(input.open()?, input.options())?);
    while let Some(line) = lines.peek()?
        && line.number <= last
    {
        for position in wanted.remove(&line.number).unwrap_or_default() {
            found[position] = Some(cut(line.text, locations[position].column));
        }
        lines.advance();
    }
    Ok(())
}

fn cut(line: &str, column: Option<u32>) -> Excerpt {
    let fault = match column {
        Some(column) => span_of_cell(line, column as usize),
        None => 0..line.len(),
    };
    let cell = line[fault.clone()].trim_end_matches('\t');
    let mut text = end_of(&line[..fault.start], CONTEXT_CHARACTERS);
    let start = text.len();
    text += &start_of(cell, MARKED_CHARACTERS);
    let marked = start..text.len();
    let is_cell_whole = cell.chars().nth(MARKED_CHARACTERS).is_none();
    if is_cell_whole {
        text += &start_of(line[fault.end..].trim_end(), CONTEXT_CHARACTERS);
    }
    Excerpt { text, marked }
}

/// `column` counts from 1. A cell that the line lacks is at its end.
fn span_of_cell(line: &str, column: usize) -> Range<usize> {
    let cells_before = line.split('\t').take(column.saturating_sub(1));
    let length_before: usize = cells_before.map(|cell| cell.len() + 1).sum();
    let start = length_before.min(line.len());
    match line[start..].find('\t') {
        Some(length) => start..start + length,
        None => start..line.len(),
    }
}

fn start_of(text: &str, characters: usize) -> String {
    match text.char_indices().nth(characters) {
        Some((end, _)) => shown(&text[..end]) + "…",
        None => shown(text),
    }
}

fn end_of(text: &str, characters: usize) -> String {
    match text.char_indices().nth_back(characters) {
        Some((start, _)) if start > 0 => format!("…{}", shown(&text[start..])),
        _ => shown(text),
    }
}

fn shown(text: &str) -> String {
    let cells: Vec<_> = text.split('\t').map(printable).collect();
    cells.join(CELL_BORDER)
}
