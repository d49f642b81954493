//! Shows how two texts differ, in the form that `patch` reads.

use std::io::{self, Read, Write};
use std::ops::Range;

use imara_diff::{Algorithm, Diff, Hunk, InternedInput};

use crate::error::Result;
use crate::limits::ensure_memory;
use crate::stream::input::Input;
use crate::stream::text::Unpacked;
use crate::wording::printable;

const CONTEXT_LINES: usize = 3;
/// What comparing takes for each line, roughly.
const BYTES_PER_LINE: usize = 96;

/// Writes the unified diff of two files, decompressed; nothing if they are the same.
///
/// Both are held in memory. Control characters other than tabs and line ends are escaped.
///
/// # Errors
/// If reading or writing fails, or the system has no memory for it.
pub fn unified_diff(old: &Input, new: &Input, mut out: impl Write) -> Result<()> {
    let old_bytes = read_whole(old).map_err(|error| old.named(error))?;
    let new_bytes = read_whole(new).map_err(|error| new.named(error))?;
    let old_lines = lines_of(&old_bytes)?;
    let new_lines = lines_of(&new_bytes)?;

    let mut interned = InternedInput::default();
    interned.update_before(old_lines.iter().copied());
    interned.update_after(new_lines.iter().copied());
    let hunks: Vec<Hunk> = Diff::compute(Algorithm::Myers, &interned).hunks().collect();
    if !hunks.is_empty() {
        writeln!(out, "--- {}\n+++ {}", printable(old.name()), printable(new.name()))?;
    }
    let share_context = |one: &Hunk, next: &Hunk| {
        (next.before.start - one.before.end) as usize <= 2 * CONTEXT_LINES
    };
    for group in hunks.chunk_by(share_context) {
        write_group(group, &old_lines, &new_lines, &mut out)?;
    }
    Ok(out.flush()?)
}

fn read_whole(input: &Input) -> Result<Vec<u8>> {
    const STEP: usize = 16 << 20;
    let mut unpacked = Unpacked::open(input.open()?)?;
    let mut bytes = Vec::new();
    while unpacked.by_ref().take(STEP as u64).read_to_end(&mut bytes)? == STEP {
        ensure_memory(2 * bytes.len() + STEP)?;
    }
    Ok(bytes)
}

/// Each with its line feed. As for `patch`, a lone carriage return ends no line.
fn lines_of(bytes: &[u8]) -> Result<Vec<&[u8]>> {
    ensure_memory(2 * BYTES_PER_LINE * memchr::memchr_iter(b'\n', bytes).count())?;
    Ok(bytes.split_inclusive(|byte| *byte == b'\n').collect())
}

fn write_group(
    hunks: &[Hunk],
    old: &[&[u8]],
    new: &[&[u8]],
    out: &mut impl Write,
) -> io::Result<()> {
    let (Some(first), Some(last)) = (hunks.first(), hunks.last()) else { return Ok(()) };
    let old_range = with_context(first.before.start..last.before.end, old.len());
    let new_range = with_context(first.after.start..last.after.end, new.len());
    writeln!(out, "@@ -{} +{} @@", spelt(&old_range), spelt(&new_range))?;
    let mut position = old_range.start;
    for Hunk { before, after } in hunks {
        write_lines(' ', &old[position..before.start as usize], out)?;
        write_lines('-', &old[before.start as usize..before.end as usize], out)?;
        write_lines('+', &new[after.start as usize..after.end as usize], out)?;
        position = before.end as usize;
    }
    write_lines(' ', &old[position..old_range.end], out)
}

fn with_context(lines: Range<u32>, count: usize) -> Range<usize> {
    let start = (lines.start as usize).saturating_sub(CONTEXT_LINES);
    start..count.min(lines.end as usize + CONTEXT_LINES)
}

fn spelt(lines: &Range<usize>) -> String {
    format!("{},{}", lines.start + usize::from(!lines.is_empty()), lines.len())
}

fn write_lines(sign: char, lines: &[&[u8]], out: &mut impl Write) -> io::Result<()> {
    for line in lines {
        let line = String::from_utf8_lossy(line);
        let text = line.strip_suffix("\r\n").or(line.strip_suffix('\n')).unwrap_or(&line);
        let cells: Vec<_> = text.split('\t').map(printable).collect();
        write!(out, "{sign}{}", cells.join("\t"))?;
        match &line[text.len()..] {
            "" => writeln!(out, "\n\\ No newline at end of file")?,
            ending => out.write_all(ending.as_bytes())?,
        }
    }
    Ok(())
}
