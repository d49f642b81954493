//! The first pass over a file, which keeps three words of each row.

use std::mem;
use std::sync::Arc;

use super::likeness::Likeness;
use crate::diagnostic::collector::Collector;
use crate::error::{Error, ErrorKind, Result};
use crate::limits::ensure_memory;
use crate::metadata::section::MetadataLines;
use crate::stream::input::Input;
use crate::table::block::RecordBlock;
use crate::table::kept::has_content;

/// What a row of either file takes here and while it is paired, as the lists grow.
const BYTES_PER_ROW: usize = 4 * size_of::<Likeness>();
/// What comparing an unknown line takes besides its text, roughly.
const BYTES_PER_LINE: usize = 512;

pub(super) struct Survey {
    pub(super) metadata: Arc<MetadataLines>,
    /// By row prefix, in the order of the file.
    pub(super) tables: Vec<(&'static str, Vec<Likeness>)>,
    lines_after_rows: Vec<String>,
    /// What all of it may come to take.
    bytes: usize,
}

struct BlockSurvey {
    prefix: &'static str,
    rows: Vec<Likeness>,
    unknown_lines: Vec<String>,
}

impl Survey {
    pub(super) fn of(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let mut survey = Self {
            metadata: reader.shared_metadata(),
            tables: Vec::new(),
            lines_after_rows: Vec::new(),
            bytes: 0,
        };
        let look_at = |block: &RecordBlock, _: &mut Collector| {
            Ok(BlockSurvey {
                prefix: block.header().table().prefix,
                rows: Likeness::of_block(block),
                unknown_lines: block.attachments.unknown_lines().cloned().collect(),
            })
        };
        reader.for_each_block(look_at, |block| survey.add(block))?;
        survey.metadata = reader.shared_metadata();
        Ok(survey)
    }

    fn add(&mut self, block: BlockSurvey) -> Result<()> {
        let of_lines = block.unknown_lines.iter().map(|line| BYTES_PER_LINE + line.len());
        self.bytes += block.rows.len() * BYTES_PER_ROW + of_lines.sum::<usize>();
        ensure_memory(self.bytes)?;
        self.lines_after_rows.extend(block.unknown_lines);

        let prefix = block.prefix;
        let Some((_, rows)) = self.tables.iter_mut().find(|(known, _)| *known == prefix) else {
            self.tables.push((prefix, block.rows));
            return Ok(());
        };
        rows.extend(block.rows);
        if u32::try_from(rows.len()).is_err() {
            let message =
                format!("the {prefix} table has more rows than the limit of {}", u32::MAX);
            return Err(Error::new(ErrorKind::Limit, message));
        }
        Ok(())
    }

    /// The rows of the table with this prefix. A second call gives none.
    pub(super) fn take_rows(&mut self, prefix: &str) -> Vec<Likeness> {
        let table = self.tables.iter_mut().find(|(known, _)| *known == prefix);
        table.map(|(_, rows)| mem::take(rows)).unwrap_or_default()
    }

    pub(super) fn unknown_lines(&self) -> impl Iterator<Item = &String> {
        let lines = self.metadata.unknown_lines().iter().chain(&self.lines_after_rows);
        lines.filter(|line| has_content(line))
    }
}
