//! The rules on rows. A block is checked by itself, so threads need not wait for one another.

mod cells;
mod metabolomics;
pub(crate) mod modifications;
mod plausibility;
mod proteomics;

use std::sync::Arc;

pub(crate) use metabolomics::Study;
use mztab_io::support::{Collector, RecordBlock};
use mztab_io::{Code, Header, Record, Result};
use mztab_model::support::{Syntax, Value};

use crate::links::ChunkLinks;
use crate::site::ValueReporter;
use crate::tables::TableFacts;
use crate::value::ValueRules;

/// What the rules on the whole file need to know of a block.
pub(crate) struct ChunkFacts {
    pub(crate) header: Arc<Header>,
    pub(crate) table: TableFacts,
    pub(crate) links: ChunkLinks,
}

pub(crate) fn check(
    block: &RecordBlock,
    rules: &ValueRules<'_>,
    study: &Study,
    findings: &mut Collector,
) -> Result<ChunkFacts> {
    let header = block.header();
    let table = TableFacts { rows: block.records().len() as u64, ..TableFacts::default() };
    let mut facts = ChunkFacts { header: Arc::clone(header), table, links: ChunkLinks::default() };
    // A row of the wrong width has its diagnostic; its cells would only add false ones.
    let rows: Vec<_> = block.records().filter(|record| !record.is_misaligned()).collect();
    cells::collect_links(block, &rows, &mut facts.links, findings);
    facts.table.filled = cells::check(header, &rows, rules, findings)?;
    if header.version().is_mztab_m() {
        metabolomics::check(header, &rows, study, &mut facts.table, findings);
    } else {
        proteomics::check(header, &rows, &mut facts.links, findings);
    }
    Ok(facts)
}

/// The column of a field, which a table may lack.
#[derive(Clone, Copy)]
struct At(usize);

impl At {
    fn of(header: &Header, field: &str) -> Self {
        Self(header.positions_of(field).first().copied().unwrap_or(usize::MAX))
    }

    fn exists(self) -> bool {
        self.0 != usize::MAX
    }

    #[inline]
    fn text<'a>(self, row: &Record<'a>) -> Option<&'a str> {
        row.cell(self.0)
    }

    /// Whether the cell says `null`, as opposed to being absent or empty, which is reported already.
    #[inline]
    fn is_null(self, row: &Record<'_>) -> bool {
        self.exists() && self.text(row).is_none() && !row.was_empty(self.0)
    }

    #[inline]
    fn value<T: Value>(self, row: &Record<'_>) -> Option<T> {
        T::parse(self.text(row)?, Syntax::PLAIN).ok()
    }

    /// Reports a fault of the whole cell. The column must exist.
    #[cold]
    fn fault(
        self,
        row: &Record<'_>,
        findings: &mut Collector,
        code: Code,
        problem: impl FnOnce() -> String,
    ) {
        ValueReporter::cell(row, self.0, findings).fault(
            code,
            self.text(row).unwrap_or("null"),
            problem,
        );
    }
}

/// The items of a bar list; `None` for those that are `null`.
#[inline]
fn items(text: &str) -> impl Iterator<Item = Option<&str>> {
    String::split(text, Syntax::PLAIN).map(|item| {
        Some(item).filter(|item| !item.is_empty() && !mztab_model::support::is_null(item))
    })
}

#[inline]
fn count_items(text: &str) -> usize {
    1 + text.bytes().filter(|byte| *byte == b'|').count()
}
