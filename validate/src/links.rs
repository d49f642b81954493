//! Ids of rows and references to them, at 16 bytes each until the file has ended.

use std::sync::Arc;

use foldhash::HashSet;
use mztab_io::support::{Collector, Note, ensure_memory, fingerprint};
use mztab_io::{Code, Header, MetadataLines, Result};
use mztab_model::spec::{Field, Kind, Role};
use mztab_model::v1_0::fields::protein;
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

use crate::tables::{Tables, Tally, declared_profile};

/// An id, or the fingerprint of one that is text, and the position of the row that has it.
pub(crate) type Use = (u64, u64);

/// What one block has.
#[derive(Default)]
pub(crate) struct ChunkLinks {
    /// By the position of their column: ids of the rows, or references to other rows.
    pub(crate) columns: Vec<(usize, Vec<Use>)>,
    /// Whether some row's id is unknown, so that a reference to it cannot be called dangling.
    pub(crate) lacks_ids: bool,
    /// Fingerprints of the proteins that PRT rows list, and that other rows name in a column.
    pub(crate) proteins: Vec<u64>,
    pub(crate) named_proteins: Option<(usize, Vec<Use>)>,
}

struct Column {
    header: Arc<Header>,
    position: usize,
    field: &'static Field,
    uses: Vec<Use>,
}

impl Column {
    fn is_id(&self) -> bool {
        self.field.role == Some(Role::Id)
    }

    fn note(&self, row: u64, message: String) -> Note {
        Note::at(self.header.row_location(row, Some(self.position)), message)
    }

    fn scope(&self) -> u64 {
        self.header.columns()[self.position].scope()
    }

    /// `uses` must be sorted. Ids mostly count up, so the distance from the first is tried first.
    fn has(&self, id: u64) -> bool {
        let guess = self
            .uses
            .first()
            .and_then(|first| self.uses.get(usize::try_from(id.checked_sub(first.0)?).ok()?));
        guess.is_some_and(|found| found.0 == id)
            || self.uses.binary_search_by_key(&id, |found| found.0).is_ok()
    }
}

#[derive(Default)]
pub(crate) struct Links {
    columns: Vec<Column>,
    tables_lacking_ids: Vec<&'static str>,
    proteins: HashSet<u64>,
    unknown_proteins: std::collections::BTreeMap<&'static str, Tally>,
}

impl Links {
    pub(crate) fn add(&mut self, header: &Arc<Header>, block: ChunkLinks) -> Result<()> {
        let prefix = header.table().prefix;
        for (position, uses) in block.columns {
            let Some(field) = header.columns()[position].field() else { continue };
            match self.columns.iter_mut().find(|known| std::ptr::eq(known.field, field)) {
                Some(known) => {
                    make_room(known.uses.len() + uses.len(), known.uses.capacity())?;
                    known.uses.extend(uses);
                }
                None => {
                    self.columns.push(Column { header: Arc::clone(header), position, field, uses })
                }
            }
        }
        self.tables_lacking_ids.extend(
            Some(prefix)
                .filter(|prefix| block.lacks_ids && !self.tables_lacking_ids.contains(prefix)),
        );
        make_room(self.proteins.len() + block.proteins.len(), self.proteins.capacity())?;
        self.proteins.extend(block.proteins);
        // Proteins come first, so these need not wait for the end of the file.
        if let Some((position, named)) = block.named_proteins.filter(|_| !self.proteins.is_empty())
        {
            let unknown = self.unknown_proteins.entry(prefix).or_default();
            for (_, row) in named.iter().filter(|named| !self.proteins.contains(&named.0)) {
                unknown.add(1, || header.row_location(*row, Some(position)));
            }
        }
        Ok(())
    }

    pub(crate) fn check(
        mut self,
        lines: &MetadataLines,
        tables: &Tables,
        rows_lost: bool,
        findings: &mut Collector,
    ) {
        for ids in self.columns.iter_mut().filter(|column| column.is_id()) {
            ids.uses.sort_unstable();
            check_unique(ids, findings);
        }
        if rows_lost {
            return;
        }
        for references in self.columns.iter().filter(|column| !column.is_id()) {
            let target = references.field.syntax().target;
            if !self.tables_lacking_ids.contains(&target) {
                check_references(references, self.ids_of(target), findings);
            }
        }
        if !tables.has_rows(sml::ROW_PREFIX) && tables.has_rows(smf::ROW_PREFIX) {
            self.check_evidence_is_named(declared_profile(lines).is_some(), findings);
        }
        for (prefix, tally) in &self.unknown_proteins {
            let message = format!(
                "this {prefix} row names a protein that no {} row has",
                protein::ROW_PREFIX
            );
            tally.report(Code::UnknownProtein, fingerprint(prefix), &message, findings);
        }
    }

    fn ids_of(&self, prefix: &str) -> Option<&Column> {
        self.columns.iter().find(|column| column.is_id() && column.header.table().prefix == prefix)
    }

    fn check_evidence_is_named(&mut self, declared: bool, findings: &mut Collector) {
        let Some(references) =
            self.columns.iter().position(|column| column.field.target == Some(sme::ROW_PREFIX))
        else {
            return;
        };
        self.columns[references].uses.sort_unstable();
        let Some(ids) = self.ids_of(sme::ROW_PREFIX) else { return };
        let unnamed = || ids.uses.iter().filter(|id| !self.columns[references].has(id.0));
        let Some((id, row)) = unnamed().min_by_key(|id| id.1) else { return };
        let code = if declared { Code::ProfileMismatch } else { Code::UnlinkedRow };
        unnamed().for_each(|_| {
            findings.add(code, ids.scope(), || {
                ids.note(*row, format!("no feature names the evidence {id}"))
            })
        });
    }
}

/// Fails if a collection of ids is about to double, and the system has no memory for that.
fn make_room(needed: usize, capacity: usize) -> Result<()> {
    if needed <= capacity {
        return Ok(());
    }
    ensure_memory(2 * needed * size_of::<Use>())
}

fn check_unique(ids: &Column, findings: &mut Collector) {
    let repeats = || ids.uses.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    let Some(&[(id, first), (_, second)]) = repeats().min_by_key(|pair| pair[1].1) else { return };
    let value = if ids.field.kind == Kind::Text { String::new() } else { format!(" {id}") };
    let message = || {
        format!(
            "the {}{value} is that of the row at {} too",
            ids.field.key,
            ids.header.row_location(first, None)
        )
    };
    repeats()
        .for_each(|_| findings.add(Code::DuplicateId, ids.scope(), || ids.note(second, message())));
}

fn check_references(references: &Column, ids: Option<&Column>, findings: &mut Collector) {
    let (key, target) = (references.field.key, references.field.syntax().target);
    for (id, row) in references.uses.iter().filter(|(id, _)| !ids.is_some_and(|ids| ids.has(*id))) {
        findings.add(Code::UnknownReference, references.scope(), || match ids {
            Some(ids) => references.note(
                *row,
                format!("{key} names {id}, but no {target} row has that {}", ids.field.key),
            ),
            None => references
                .note(*row, format!("{key} names {id}, but the file has no {target} table")),
        });
    }
}
