//! A quick pass over a file that finds its tables, without typing a row.

use std::collections::BTreeMap;

use mztab_model::Version;

use crate::diagnostic::Findings;
use crate::input::Bytes;
use crate::metadata::{MetadataLines, RawMetadata};
use crate::{Form, Header, Input, Reader, Result};

/// What a file holds.
#[derive(Clone, Debug)]
pub struct Survey {
    metadata: MetadataLines,
    raw: RawMetadata,
    form: Form,
    encoding: &'static str,
    tables: Vec<(Header, u64)>,
    unknown_prefixes: BTreeMap<String, u64>,
    in_order: bool,
    findings: Findings,
}

impl Survey {
    /// Reads the input to its end.
    ///
    /// # Errors
    /// If it cannot be read, is not mzTab, or is past a limit.
    pub fn of(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let (mut tables, mut in_order) = (Tables::default(), true);
        if reader.form() == Form::Tab {
            while let Some(batch) = reader.next_batch()? {
                in_order &=
                    tables.add(&batch.header, batch.rows.len(), batch.trailers.unknown_lines());
            }
        } else {
            // Any JSON row may bring a column, so all must be looked into.
            reader.process(
                |_| true,
                |chunk, _| {
                    Ok((
                        chunk.header.clone(),
                        chunk.positions.len(),
                        chunk.trailers.unknown_lines().cloned().collect::<Vec<_>>(),
                    ))
                },
                |(header, rows, lines)| {
                    in_order &= tables.add(&header, rows, lines.iter());
                    Ok(())
                },
            )?;
        }
        let metadata = reader.metadata_lines().clone();
        tables.count_unknown(metadata.unknown_lines().iter());
        tables.known.sort_by_key(|table| table.0.table().ordinal);
        let (raw, form, encoding) =
            (reader.raw_metadata().clone(), reader.form(), reader.encoding());
        Ok(Self {
            metadata,
            raw,
            form,
            encoding,
            tables: tables.known,
            unknown_prefixes: tables.unknown,
            in_order,
            findings: reader.findings_outside_rows(),
        })
    }

    /// The version that the file is read as.
    pub fn version(&self) -> Version {
        self.metadata.version()
    }

    /// The form of the file.
    pub fn form(&self) -> Form {
        self.form
    }

    /// The name of its encoding.
    pub fn encoding(&self) -> &'static str {
        self.encoding
    }

    /// All its metadata, wherever in the file that stands.
    pub fn metadata(&self) -> &MetadataLines {
        &self.metadata
    }

    /// The columns and the number of rows of each table, in the order of the specification.
    pub fn tables(&self) -> impl Iterator<Item = (&Header, u64)> {
        self.tables.iter().map(|(header, rows)| (header, *rows))
    }

    /// The columns of the table with this row prefix.
    pub fn header(&self, prefix: &str) -> Option<&Header> {
        self.tables().map(|table| table.0).find(|header| header.table().prefix == prefix)
    }

    /// The number of lines with each three-letter prefix that the version lacks, such as the
    /// rows of a table that extends the standard.
    pub fn unknown_prefixes(&self) -> impl Iterator<Item = (&str, u64)> {
        self.unknown_prefixes.iter().map(|(prefix, lines)| (prefix.as_str(), *lines))
    }

    /// Starts another pass, which knows all the metadata from the start.
    #[doc(hidden)]
    pub fn reader(&self, input: &Input) -> Result<Reader<Bytes>> {
        input.reader_with(Some(&self.raw))
    }

    #[doc(hidden)]
    pub fn raw_metadata(&self) -> &RawMetadata {
        &self.raw
    }

    /// What was found outside the cells of rows.
    #[doc(hidden)]
    pub fn findings(&self) -> Findings {
        self.findings.clone()
    }

    /// Whether its tables can be written as they come.
    pub(crate) fn in_order(&self) -> bool {
        self.in_order
    }
}

#[derive(Default)]
struct Tables {
    known: Vec<(Header, u64)>,
    unknown: BTreeMap<String, u64>,
    last: Option<std::sync::Arc<Header>>,
}

impl Tables {
    /// Returns whether the rows follow on from those before.
    fn add<'a>(
        &mut self,
        header: &std::sync::Arc<Header>,
        rows: usize,
        unknown_lines: impl Iterator<Item = &'a String>,
    ) -> bool {
        self.count_unknown(unknown_lines);
        let ordinal = header.table().ordinal;
        let last = self.last.replace(header.clone());
        let Some(known) = self.known.iter_mut().find(|known| known.0.table().ordinal == ordinal)
        else {
            self.known.push((Header::clone(header), rows as u64));
            return last.is_none_or(|last| last.table().ordinal < ordinal);
        };
        known.1 += rows as u64;
        let same = last.is_some_and(|last| std::sync::Arc::ptr_eq(&last, header));
        if !same && !known.0.covers(header) {
            known.0 = known.0.union(header);
        }
        same
    }

    fn count_unknown<'a>(&mut self, lines: impl Iterator<Item = &'a String>) {
        let prefixes = lines.filter_map(|line| line.split_once('\t')).map(|cells| cells.0);
        for prefix in prefixes.filter(|p| {
            p.len() == 3
                && p.bytes().all(|b| b.is_ascii_uppercase())
                && *p != crate::tab::line::COMMENT
        }) {
            *self.unknown.entry(prefix.to_owned()).or_default() += 1;
        }
    }
}
