//! One validation: the rows on several threads, then what needs the whole file.

use mztab_io::support::{Collector, Foreknown};
use mztab_io::{Code, Form, Input, MetadataLines, Reader, Result};
use mztab_model::Version;

use crate::rows::{self, Study};
use crate::tables::Tables;
use crate::value::ValueRules;
use crate::vocabulary::Vocabularies;
use crate::{columns, metadata, tables};

pub(crate) struct Outcome {
    pub(crate) version: Version,
    pub(crate) findings: Collector,
    pub(crate) vocabularies: Vec<String>,
}

pub(crate) fn run(input: &Input, vocabularies: &Vocabularies) -> Result<Outcome> {
    let mut reader = input.reader()?;
    let mut checked = check_rows(&mut reader, vocabularies)?;
    // Rows that were judged without metadata further down would set off false alarms. If that
    // metadata tells another version, it must first be read as that.
    while reader.has_late_metadata() && reader.form() == Form::Tab {
        let known = match reader.better_version() {
            Some(version) => Foreknown { version: Some(version), metadata: None },
            None => {
                Foreknown { version: Some(reader.version()), metadata: Some(reader.raw_metadata()) }
            }
        };
        // A long stream cannot be read again, and what was found in it must then do.
        let Ok(mut again) = input.reader_with(known) else { break };
        let Ok(better) = check_rows(&mut again, vocabularies) else { break };
        reader = again;
        checked = better;
    }
    let (mut tables, mut used) = checked;
    let lines = reader.shared_metadata();
    let form = reader.form();
    let mut findings = reader.into_findings();
    // Lines that could not be read as rows are why a table, or a row of it, seems absent.
    let rows_lost = [Code::MissingHeader, Code::SpaceForTab, Code::TruncatedFile]
        .iter()
        .any(|code| findings.has(*code));
    let rules = ValueRules::new(&lines, form, vocabularies);
    metadata::check(&lines, &rules, &tables, &mut findings)
        .map_err(|error| error.in_file(input.name()))?;
    for header in tables.headers() {
        columns::check(header, &lines, &tables, &mut findings);
    }
    tables::check(&lines, &tables, rows_lost, &mut findings);
    std::mem::take(&mut tables.links).check(&lines, &tables, rows_lost, &mut findings);
    used.extend(rules.terms.used());
    used.sort();
    used.dedup();
    Ok(Outcome { version: lines.version(), findings, vocabularies: used })
}

/// Also gives the vocabularies that were used.
fn check_rows(
    reader: &mut Reader<impl std::io::Read + Send>,
    vocabularies: &Vocabularies,
) -> Result<(Tables, Vec<String>)> {
    let lines: &MetadataLines = &reader.shared_metadata();
    let (rules, study) = (ValueRules::new(lines, reader.form(), vocabularies), Study::new(lines));
    let mut tables = Tables::new(lines.version());
    let check = |block: &_, findings: &mut _| rows::check(block, &rules, &study, findings);
    reader.process(|_| true, check, |facts| tables.add(facts))?;
    Ok((tables, rules.terms.used()))
}
