//! The part of a line that a diagnostic is about, fetched by reading the input again.

use std::collections::BTreeMap;
use std::ops::Range;

use super::input::Input;
use super::lines::Lines;
use super::text::Text;
use crate::diagnostic::Location;
use crate::error::Result;
use crate::wording::printable;

const CONTEXT_CHARACTERS: usize = 28;
const MARKED_CHARACTERS: usize = 72;
/// Stands for a tab, so that cells can be told apart.
const CELL_BORDER: &str = " │ ";

/// A short, printable piece of a line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Excerpt {
    /// The piece, with `…` where the line goes on.
    pub text: String,
    /// The bytes of it that are at fault.
    pub marked: Range<usize>,
}

/// An excerpt for each location that has a line and can be read again.
pub fn excerpts(input: &Input, locations: &[&Location]) -> Vec<Option<Excerpt>> {
    let mut wanted = BTreeMap::<u64, Vec<usize>>::new();
    for (position, location) in locations.iter().enumerate() {
        location.line.into_iter().for_each(|line| wanted.entry(line).or_default().push(position));
    }
    let mut found = vec![None; locations.len()];
    let mut read = || -> Result<()> {
        let Some(&last) = wanted.keys().next_back() else { return Ok(()) };
        let mut lines = Lines::new(Text::open(input.open()?, input.options())?);
        while let Some(line) = lines.peek()?.filter(|line| line.number <= last) {
            for &position in wanted.get(&line.number).into_iter().flatten() {
                found[position] = Some(cut(line.text, locations[position].column));
            }
            lines.advance();
        }
        Ok(())
    };
    // A diagnostic stands without its excerpt, so a long stream that cannot be read again is no fault.
    read().unwrap_or_default();
    found
}

fn cut(line: &str, column: Option<u32>) -> Excerpt {
    let skipped = column.map_or(0, |column| column.saturating_sub(1) as usize);
    let start =
        line.split('\t').take(skipped).map(|cell| cell.len() + 1).sum::<usize>().min(line.len());
    let (before, rest) = line.split_at(start);
    let (cell, after) = rest.split_at(column.and(rest.find('\t')).unwrap_or(rest.len()));
    let shown = |text: &str| text.split('\t').map(printable).collect::<Vec<_>>().join(CELL_BORDER);
    let head = |text: &str, count| match text.char_indices().nth(count) {
        Some((end, _)) => (shown(&text[..end]) + "…", true),
        None => (shown(text), false),
    };
    let lead = match before.char_indices().nth_back(CONTEXT_CHARACTERS) {
        Some((from, _)) if from > 0 => format!("…{}", shown(&before[from..])),
        _ => shown(before),
    };
    let (cell, cut_short) = head(cell.trim_end_matches('\t'), MARKED_CHARACTERS);
    let tail = if cut_short { String::new() } else { head(after.trim_end(), CONTEXT_CHARACTERS).0 };
    Excerpt { marked: lead.len()..lead.len() + cell.len(), text: lead + &cell + &tail }
}
