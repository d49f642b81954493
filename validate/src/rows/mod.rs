//! The rules on rows. A block is checked by itself, so threads need not wait for one another.

pub(crate) mod across;
mod ambiguity;
mod cells;
pub(crate) mod column;
mod ids;
mod lists;
mod masses;
mod metabolomics;
mod modifications;
mod plausibility;
mod proteomics;
mod psm_ids;
mod ranks;
mod recent;
mod search;
mod several_proteins;
pub(crate) mod study;

use std::sync::Arc;

use mztab_io::rules::{Collector, Repairs};
use mztab_io::{Header, RecordBlock, Result};

use self::across::Digest;
use self::study::Study;
use crate::facts::TableFacts;
use crate::links::BlockLinks;
use crate::value::ValueRules;

/// What the rules on the whole file need to know of a block.
pub(crate) struct BlockFacts {
    pub(crate) header: Arc<Header>,
    pub(crate) table: TableFacts,
    pub(crate) links: BlockLinks,
    pub(crate) digest: Digest,
    pub(crate) repairs: Repairs,
}

pub(crate) fn check(
    block: &RecordBlock,
    rules: &ValueRules<'_>,
    study: &Study,
    findings: &mut Collector,
) -> Result<BlockFacts> {
    let header = block.header();
    // A row of the wrong width has its diagnostic; its cells would only add false ones.
    let rows: Vec<_> = block.records().filter(|record| !record.is_misaligned()).collect();
    let mut links = ids::collect(block, &rows, findings);
    let mut table = cells::facts_of(header, &rows);
    table.rows = block.records().len();
    table.has_misaligned_rows = rows.len() < table.rows;
    cells::check(header, &rows, rules, findings)?;
    if block.may_have(b'|') {
        lists::check(header, &rows, findings);
    }
    if header.version().is_mztab_m() {
        metabolomics::check(header, &rows, study, &mut table, findings);
    } else {
        links.lacks_proteins = links.lacks_ids || table.has_misaligned_rows;
        proteomics::check(header, &rows, study, &rules.terms, &mut links, findings);
    }
    let digest = Digest::of(header, &rows);
    Ok(BlockFacts {
        header: Arc::clone(header),
        table,
        links,
        digest,
        repairs: findings.take_repairs(),
    })
}
