//! One validation: the rows on several threads, then what needs the whole file.

use std::collections::BTreeSet;
use std::io::Read;
use std::sync::Arc;

use mztab_io::edit::Patch;
use mztab_io::{Code, Diagnostic, Edit, Input, Location, MetadataLines, Reader, Result, Severity};

use crate::facts::FileFacts;
use crate::links::Links;
use crate::recipient::{Recipient, Request};
use crate::remedies::{self, Known};
use crate::report::Report;
use crate::rows::across::AcrossRows;
use crate::rows::study::Study;
use crate::value::ValueRules;
use crate::vocabulary::loaded::Vocabularies;
use crate::{columns, metadata, rows, tables};

/// All that one validation has found.
pub(crate) struct Checked {
    pub(crate) report: Report,
    pub(crate) lines: Arc<MetadataLines>,
    /// The same, with the indices that were meant where some are mistyped.
    pub(crate) meant: Arc<MetadataLines>,
    pub(crate) tables: FileFacts,
    pub(crate) vocabularies_used: BTreeSet<String>,
    /// Those that resaving mends, whether or not their rules are ignored.
    pub(crate) saving_faults: Vec<Diagnostic>,
    /// This and the patch are empty unless the input is read with repairs.
    pub(crate) faults_outside_rows: Vec<(Code, Location)>,
    pub(crate) patch: Patch,
    /// What the recipient asks for.
    pub(crate) requests: Vec<Request>,
    /// The rule of each diagnostic that is an error whoever the recipient is. The validator sets it.
    pub(crate) own_errors: Vec<Code>,
}

pub(crate) fn check_file(
    input: &Input,
    vocabularies: &Vocabularies,
    recipient: Option<Recipient>,
) -> Result<Checked> {
    let mut reader = input.reader()?;
    let mut seen = check_rows(&mut reader, vocabularies)?;
    // Rows that were judged without metadata further down would set off false alarms. A long
    // stream cannot be read again, and what was found in it must then do.
    while let Ok(Some(mut again)) = reader.reread_with_late_metadata(input)
        && let Ok(better) = check_rows(&mut again, vocabularies)
    {
        reader = again;
        seen = better;
    }
    let SeenInRows { tables, mut links, across, mut vocabularies_used, mut patch } = seen;
    let mut findings = reader.collector();
    let written = reader.shared_metadata();
    let corrected = metadata::mistyped::correct(&written, &tables, &mut findings);
    let meant = corrected.map_or_else(|| Arc::clone(&written), Arc::new);
    let lines = &*meant;

    // Lines that could not be read as rows are why a table, or a row of it, seems absent.
    let of_lost_rows = [Code::MissingHeader, Code::SpaceForTab, Code::TruncatedFile];
    let are_rows_lost = of_lost_rows.into_iter().any(|code| findings.has(code));

    let rules = ValueRules::new(lines, reader.form(), vocabularies);
    let checked = metadata::check(lines, &rules, &tables, &mut findings);
    checked.map_err(|error| error.in_file(input.name()))?;
    for header in tables.headers() {
        columns::check(header, lines, &tables, &rules.terms, &mut findings);
    }
    if !are_rows_lost {
        tables::check_presence(lines, &tables, &mut findings);
    }
    tables::check_content(lines, &tables, &mut findings);
    across.finish(&tables, &mut findings);
    links.check_ids(&mut findings);
    if !are_rows_lost {
        links.check_references(lines, &tables, &mut findings);
    }

    vocabularies_used.append(&mut rules.terms.used());
    remedies::attach(
        &Known::new(&written, &tables, vocabularies, &vocabularies_used),
        &mut findings,
    );

    let requests = match recipient {
        Some(recipient) => recipient.check(input, reader.form(), lines, &mut findings)?,
        None => Vec::new(),
    };

    let faults = findings.faults().filter(|fault| fault.strict_severity() == Severity::Error);
    let faults = faults.map(|fault| (fault.code, fault.location.clone()));
    let mut faults_outside_rows: Vec<_> = faults.collect();
    faults_outside_rows.sort_by_key(|(code, at)| (at.line, at.column, code.name()));
    patch.add(findings.take_repairs()).map_err(|error| error.in_file(input.name()))?;
    let report = Report {
        version: lines.version(),
        recipient,
        diagnostics: findings.into_sorted(),
        vocabularies: vocabularies_used.iter().cloned().collect(),
    };
    let saving_faults = saving_faults(&report.diagnostics);
    Ok(Checked {
        report,
        saving_faults,
        lines: written,
        meant,
        tables,
        vocabularies_used,
        faults_outside_rows,
        patch,
        requests,
        own_errors: Vec::new(),
    })
}

/// The faults of how a file is saved: its encoding, its delimiters and the like.
pub(crate) fn saving_faults(diagnostics: &[Diagnostic]) -> Vec<Diagnostic> {
    let is_of_saving = |found: &&Diagnostic| {
        found.repair.as_ref().is_some_and(|repair| repair.edits == [Edit::Resave])
    };
    diagnostics.iter().filter(is_of_saving).cloned().collect()
}

struct SeenInRows {
    tables: FileFacts,
    links: Links,
    across: AcrossRows,
    patch: Patch,
    vocabularies_used: BTreeSet<String>,
}

fn check_rows(
    reader: &mut Reader<impl Read + Send>,
    vocabularies: &Vocabularies,
) -> Result<SeenInRows> {
    let lines = reader.shared_metadata();
    let rules = ValueRules::new(&lines, reader.form(), vocabularies);
    let study = Study::new(&lines, vocabularies);
    let mut tables = FileFacts::default();
    let mut links = Links::default();
    let mut across = AcrossRows::default();
    let mut patch = Patch::default();
    reader.for_each_block(
        |block, findings| rows::check(block, &rules, &study, findings),
        |block| {
            links.add(&block.header, block.links)?;
            across.add(&block.header, block.digest)?;
            tables.add(block.header, block.table);
            patch.add(block.repairs)
        },
    )?;
    Ok(SeenInRows { tables, links, across, patch, vocabularies_used: rules.terms.used() })
}
