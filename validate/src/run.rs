//! One validation: the rows on several threads, then what needs the whole file.

use std::collections::BTreeSet;
use std::io::Read;

use mztab_io::{Code, Input, Reader, Result};

use crate::facts::FileFacts;
use crate::links::Links;
use crate::report::Report;
use crate::rows::study::Study;
use crate::value::ValueRules;
use crate::vocabulary::loaded::Vocabularies;
use crate::{columns, metadata, rows, tables};

pub(crate) fn check_file(input: &Input, vocabularies: &Vocabularies) -> Result<Report> {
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
    let SeenInRows { tables, mut links, mut vocabularies_used } = seen;
    let lines = reader.metadata_lines();
    let mut findings = reader.collector();

    // Lines that could not be read as rows are why a table, or a row of it, seems absent.
    let of_lost_rows = [Code::MissingHeader, Code::SpaceForTab, Code::TruncatedFile];
    let are_rows_lost = of_lost_rows.into_iter().any(|code| findings.has(code));

    let rules = ValueRules::new(lines, reader.form(), vocabularies);
    let checked = metadata::check(lines, &rules, &tables, &mut findings);
    checked.map_err(|error| error.in_file(input.name()))?;
    for header in tables.headers() {
        columns::check(header, lines, &tables, &mut findings);
    }
    if !are_rows_lost {
        tables::check_presence(lines, &tables, &mut findings);
    }
    tables::check_content(lines, &tables, &mut findings);
    links.check_ids(&mut findings);
    if !are_rows_lost {
        links.check_references(lines, &tables, &mut findings);
    }

    vocabularies_used.append(&mut rules.terms.used());
    Ok(Report {
        version: lines.version(),
        diagnostics: findings.into_sorted(),
        vocabularies: Vec::from_iter(vocabularies_used),
    })
}

struct SeenInRows {
    tables: FileFacts,
    links: Links,
    vocabularies_used: BTreeSet<String>,
}

fn check_rows(
    reader: &mut Reader<impl Read + Send>,
    vocabularies: &Vocabularies,
) -> Result<SeenInRows> {
    let lines = reader.shared_metadata();
    let rules = ValueRules::new(&lines, reader.form(), vocabularies);
    let study = Study::new(&lines);
    let mut tables = FileFacts::default();
    let mut links = Links::default();
    reader.for_each_block(
        |block, findings| rows::check(block, &rules, &study, findings),
        |block| {
            links.add(&block.header, block.links)?;
            tables.add(block.header, block.table);
            Ok(())
        },
    )?;
    Ok(SeenInRows { tables, links, vocabularies_used: rules.terms.used() })
}
