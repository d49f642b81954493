//! Ids of rows and references to them, at 16 bytes each until the file has ended.

use std::collections::BTreeMap;
use std::ptr;
use std::sync::Arc;

use foldhash::HashSet;
use mztab_io::rules::{Collector, Note, Scope, fingerprint};
use mztab_io::wording::quoted;
use mztab_io::{Code, Header, MetadataLines, Result, ensure_memory};
use mztab_model::spec::{Field, Kind, Role};
use mztab_model::v1_0::fields::protein;
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

use crate::facts::{FileFacts, Tally};
use crate::tables::code_of_unlinked_rows;

/// A row that has an id, or names one.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Mention {
    /// The fingerprint, for an id that is text.
    pub(crate) id: u64,
    /// As [`Record::line_or_index`](mztab_io::Record::line_or_index) gives it.
    pub(crate) row: u64,
}

/// The mentions in one column of one block.
pub(crate) struct ColumnMentions {
    pub(crate) position: usize,
    pub(crate) list: Vec<Mention>,
}

/// What one block has.
#[derive(Default)]
pub(crate) struct BlockLinks {
    /// Ids of the rows, and references to other rows.
    pub(crate) columns: Vec<ColumnMentions>,
    /// Whether some row's id is unknown, so that a reference to it cannot be called dangling.
    pub(crate) lacks_ids: bool,
    /// The ids that are text.
    pub(crate) names: Vec<String>,
    /// Whether some rows could not be read well enough to tell their proteins.
    pub(crate) lacks_proteins: bool,
    /// Fingerprints of the proteins that PRT rows list.
    pub(crate) proteins: Vec<u64>,
    /// The proteins that other rows name.
    pub(crate) named_proteins: Option<ColumnMentions>,
}

/// The mentions in one column of the whole file.
struct LinkColumn {
    header: Arc<Header>,
    position: usize,
    field: &'static Field,
    mentions: Vec<Mention>,
}

impl LinkColumn {
    fn is_id(&self) -> bool {
        self.field.role == Some(Role::Id)
    }

    fn report(
        &self,
        code: Code,
        row: u64,
        findings: &mut Collector,
        message: impl FnOnce() -> String,
    ) {
        let scope = self.header.columns()[self.position].scope();
        findings.add(code, scope, || {
            Note::at(self.header.row_location(row, Some(self.position)), message())
        });
    }

    /// The mentions must be sorted.
    fn has(&self, id: u64) -> bool {
        self.is_in_usual_place(id)
            || self.mentions.binary_search_by_key(&id, |mention| mention.id).is_ok()
    }

    /// Ids mostly count up, so that one is as far from the start as from the first.
    fn is_in_usual_place(&self, id: u64) -> bool {
        let Some(first) = self.mentions.first() else { return false };
        let distance = id.wrapping_sub(first.id) as usize;
        self.mentions.get(distance).is_some_and(|mention| mention.id == id)
    }
}

#[derive(Default)]
pub(crate) struct Links {
    columns: Vec<LinkColumn>,
    tables_lacking_ids: HashSet<&'static str>,
    /// The fingerprints of the ids that are text, and the first of those that came again.
    names: HashSet<u64>,
    first_repeated_name: Option<String>,
    proteins: HashSet<u64>,
    lacks_proteins: bool,
    /// By the prefix of the rows that name them.
    unknown_proteins: BTreeMap<&'static str, Tally>,
}

impl Links {
    pub(crate) fn add(&mut self, header: &Arc<Header>, block: BlockLinks) -> Result<()> {
        let prefix = header.table().prefix;
        for mentions in block.columns {
            self.add_column(header, mentions)?;
        }
        if block.lacks_ids {
            self.tables_lacking_ids.insert(prefix);
        }
        make_room(self.names.len() + block.names.len(), self.names.capacity())?;
        for name in block.names {
            if !self.names.insert(fingerprint(&*name)) {
                self.first_repeated_name.get_or_insert(name);
            }
        }
        self.lacks_proteins |= block.lacks_proteins && prefix == protein::ROW_PREFIX;
        make_room(self.proteins.len() + block.proteins.len(), self.proteins.capacity())?;
        self.proteins.extend(block.proteins);

        // Proteins come first, so these need not wait for the end of the file.
        if let Some(named) = block.named_proteins
            && !self.proteins.is_empty()
            && !self.lacks_proteins
        {
            let unknown = self.unknown_proteins.entry(prefix).or_default();
            for mention in named.list.iter().filter(|mention| !self.proteins.contains(&mention.id))
            {
                unknown.add(|| header.row_location(mention.row, Some(named.position)));
            }
        }
        Ok(())
    }

    fn add_column(
        &mut self,
        header: &Arc<Header>,
        ColumnMentions { position, list }: ColumnMentions,
    ) -> Result<()> {
        let Some(field) = header.columns()[position].field() else { return Ok(()) };
        match self.columns.iter_mut().find(|known| ptr::eq(known.field, field)) {
            Some(known) => {
                make_room(known.mentions.len() + list.len(), known.mentions.capacity())?;
                known.mentions.extend(list);
            }
            None => self.columns.push(LinkColumn {
                header: Arc::clone(header),
                position,
                field,
                mentions: list,
            }),
        }
        Ok(())
    }

    /// Sorts the ids, and reports those that several rows have.
    pub(crate) fn check_ids(&mut self, findings: &mut Collector) {
        for ids in self.columns.iter_mut().filter(|column| column.is_id()) {
            ids.mentions.sort_unstable();
            check_unique(ids, self.first_repeated_name.as_deref(), findings);
        }
    }

    /// Comes after [`check_ids`](Self::check_ids).
    pub(crate) fn check_references(
        &mut self,
        lines: &MetadataLines,
        tables: &FileFacts,
        findings: &mut Collector,
    ) {
        for references in &self.columns {
            if let Some(target) = references.field.target
                && !self.tables_lacking_ids.contains(target)
            {
                check_targets_exist(references, target, self.ids_of(target), findings);
            }
        }
        if !tables.has_rows(sml::ROW_PREFIX) && tables.has_rows(smf::ROW_PREFIX) {
            self.check_evidence_is_named(code_of_unlinked_rows(lines), findings);
        }
        for (prefix, tally) in &self.unknown_proteins {
            let message = format!(
                "this {prefix} row names a protein that no {} row has",
                protein::ROW_PREFIX
            );
            tally.report(Code::UnknownProtein, Scope::Table(prefix), &message, findings);
        }
    }

    fn ids_of(&self, prefix: &str) -> Option<&LinkColumn> {
        self.columns.iter().find(|column| column.is_id() && column.header.table().prefix == prefix)
    }

    fn check_evidence_is_named(&mut self, code: Code, findings: &mut Collector) {
        let names_evidence = |column: &LinkColumn| column.field.target == Some(sme::ROW_PREFIX);
        let Some(place) = self.columns.iter().position(names_evidence) else { return };
        self.columns[place].mentions.sort_unstable();
        let references = &self.columns[place];
        let Some(ids) = self.ids_of(sme::ROW_PREFIX) else { return };
        let unnamed = ids.mentions.iter().filter(|mention| !references.has(mention.id));
        let Some(earliest) = unnamed.clone().min_by_key(|mention| mention.row) else { return };
        // Each one adds to the count of the one diagnostic.
        for _ in unnamed {
            ids.report(code, earliest.row, findings, || {
                format!("no feature names the evidence {}", earliest.id)
            });
        }
    }
}

/// Fails if a collection of ids is about to double, and the system has no memory for that.
fn make_room(needed: usize, capacity: usize) -> Result<()> {
    if needed <= capacity {
        return Ok(());
    }
    ensure_memory(2 * needed * size_of::<Mention>())
}

/// `name` is the first id that came again, where ids are text.
fn check_unique(ids: &LinkColumn, name: Option<&str>, findings: &mut Collector) {
    let repeats = ids.mentions.array_windows().filter(|[first, second]| first.id == second.id);
    let Some([first, second]) = repeats.clone().min_by_key(|[_, second]| second.row) else {
        return;
    };
    let name = match (ids.field.kind, name) {
        (Kind::Text, Some(name)) => format!("{} {}", ids.field.key, quoted(name)),
        _ => format!("{} {}", ids.field.key, first.id),
    };
    let first_place = ids.header.row_location(first.row, None);
    // Each repeat adds to the count of the one diagnostic.
    for _ in repeats {
        ids.report(Code::DuplicateId, second.row, findings, || {
            format!("the {name} is that of the row at {first_place} too")
        });
    }
}

fn check_targets_exist(
    references: &LinkColumn,
    target: &str,
    ids: Option<&LinkColumn>,
    findings: &mut Collector,
) {
    let key = references.field.key;
    for &Mention { id, row } in &references.mentions {
        if ids.is_some_and(|ids| ids.has(id)) {
            continue;
        }
        references.report(Code::UnknownReference, row, findings, || match ids {
            Some(ids) => {
                format!("{key} names {id}, but no {target} row has that {}", ids.field.key)
            }
            None => format!("{key} names {id}, but the file has no {target} table"),
        });
    }
}
