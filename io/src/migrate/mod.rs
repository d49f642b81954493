//! Conversion between versions.
//!
//! It works on text. A key or column that the target's field tables know is carried over by its
//! name and typed by the target's derived code, so a field that both schemas gain needs no line here.

pub(crate) mod draft;
pub(crate) mod metabolomics;
pub(crate) mod small_molecules;

use std::sync::Arc;

use foldhash::HashMap;
use mztab_model::spec::{Need, Role, Table};
use mztab_model::{ColumnUnit, Parameter, Version};

use crate::convert::{Converted, convert};
use crate::diagnostic::Location;
use crate::error::{Error, ErrorKind, Result};
use crate::metadata::raw::{RawEntry, RawMetadata, is_spread};
use crate::names::UniqueNames;
use crate::options::WriteOptions;
use crate::read::summary::FileSummary;
use crate::stream::input::Input;
use crate::stream::output::Output;
use crate::table::block::{Record, RecordBlock};
use crate::table::header::{Class, Column, Header, OPT, classify, legal_name};
use crate::wording::counted;
use crate::write::table::Rewrite;
use crate::write::transcribe::{TableJob, write_tables};

/// What to do where the target version cannot hold all of the input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Loss {
    /// Write nothing, and fail with [`ErrorKind::Lossy`] and a list.
    Refuse,
    /// Write the rest, and list what was left out in [`Converted::dropped`].
    Allow,
}

/// Like [`convert`](crate::convert), into another version.
///
/// It goes between 2.0 and 2.1, from the small molecules of 1.0 to either, and from the draft to 1.0.
///
/// # Errors
/// As for `convert`; also if there is no such conversion, or it would lose content.
pub fn migrate(
    input: &Input,
    mut output: Output<'_>,
    target: Version,
    loss: Loss,
    options: impl Into<WriteOptions>,
) -> Result<Converted> {
    let summary = FileSummary::of(input)?;
    if summary.version() == target {
        drop(summary);
        return convert(input, output, options);
    }
    let converted = write_as(input, &summary, &mut output, target, loss, &options.into())
        .map_err(|error| error.in_file(input.name()))?;
    output.finish().map(|()| converted)
}

fn write_as(
    input: &Input,
    summary: &FileSummary,
    output: &mut Output<'_>,
    target: Version,
    loss: Loss,
    options: &WriteOptions,
) -> Result<Converted> {
    let source = Source { input, summary };
    let mut plan = match summary.version() {
        from if from.is_family_of(target) => metabolomics::plan(&source, target)?,
        Version::V1_0 if target.is_mztab_m() => small_molecules::plan(&source, target)?,
        Version::V1_0Draft if target == Version::V1_0 => draft::plan(&source)?,
        Version::V1_0Draft => {
            return Err(Error::usage(format!(
                "the draft converts only to 1.0, not to {target}; go there first"
            )));
        }
        from => {
            return Err(Error::usage(format!("there is no conversion from {from} to {target}")));
        }
    };
    if loss == Loss::Refuse && !plan.lost.is_empty() {
        let message = format!(
            "mzTab {target} cannot hold all of it; --lossy converts it anyway:\n  {}",
            plan.lost.join("\n  ")
        );
        return Err(Error::new(ErrorKind::Lossy, message));
    }
    plan.metadata.set_version(target);
    let metadata = plan.metadata.into_bound(target)?;
    let mut written = write_tables(input, summary, &metadata, &plan.jobs, output, options)?;
    written.findings.merge(summary.findings());
    let has_table = |prefix: &str, _: Option<&str>| {
        plan.jobs.iter().any(|job| job.header.table().prefix == prefix)
    };
    plan.lost.append(&mut written.dropped);
    let mut converted = Converted { dropped: plan.lost, ..Converted::of(written) };
    for key in metadata.missing_keys(&has_table) {
        let is_mandatory = key.need == Need::Required
            || (key.need == Need::Expected && !summary.version().is_mztab_m());
        if is_mandatory {
            converted.missing.push(key.key());
        } else {
            converted.recommended.push(key.key());
        }
    }
    Ok(converted)
}

struct Source<'a> {
    input: &'a Input,
    summary: &'a FileSummary,
}

impl Source<'_> {
    /// A look at every row before anything is written.
    fn scan(&self, mut each: impl FnMut(&Record<'_>)) -> Result<()> {
        let mut reader = self.summary.reader(self.input)?;
        while let Some(block) = reader.next_block()? {
            block.records().for_each(|record| each(&record));
        }
        Ok(())
    }
}

struct Plan {
    metadata: RawMetadata,
    jobs: Vec<TableJob<'static>>,
    lost: Vec<String>,
}

fn lost_table(header: &Header, rows: u64) -> String {
    format!("the {} table ({})", header.table().prefix, counted(rows, "row"))
}

/// The cell of the field with this name.
fn cell<'a>(record: &Record<'a>, field: &str) -> Option<&'a str> {
    record.cell(*record.header().positions_of(field).first()?)
}

/// A metadata line that the target has no key for, as a user parameter.
fn as_custom(key: &str, value: &str) -> RawEntry {
    let name = if key.is_empty() { "unnamed" } else { key };
    let custom = mztab_model::v1_0::fields::metadata::CUSTOM;
    let parameter = |value: &str| Parameter::user(name).with_value(value).to_string();
    match value.split_once('\t') {
        // A value in several cells is no one value, and its line must not pass for sound.
        Some((first, others)) if is_spread(value) => {
            let cells = format!("{}\t{others}", parameter(first));
            RawEntry::of_cells(custom.to_owned(), cells, Location::default())
        }
        _ => RawEntry::new(custom, parameter(value)),
    }
}

/// A `colunit` line that follows its column to its new name. Where that column is not written,
/// or takes its unit from another key, the line becomes a user parameter.
fn follow_column(
    entry: &RawEntry,
    destinations: &HashMap<&str, &str>,
    to: &'static Table,
) -> RawEntry {
    let value = entry.value.as_deref().unwrap_or_default();
    let Ok(mut unit) = value.parse::<ColumnUnit>() else { return entry.clone() };
    let takes_a_unit = |name: &&&str| match classify(to, name) {
        (_, Class::Standard(field, _)) => field.role != Some(Role::Abundance),
        _ => true,
    };
    match destinations.get(unit.column_name.as_str()).filter(takes_a_unit) {
        Some(name) => {
            unit.column_name = (*name).to_owned();
            RawEntry::new(&entry.key, unit.to_string())
        }
        None => as_custom(&entry.key, value),
    }
}

/// Names the `opt_` columns of a table that is converted, without making two the same.
struct OptionalNames {
    taken: UniqueNames,
    target: Version,
}

impl OptionalNames {
    /// The producer's own columns keep their names.
    fn new(source: &Header, target: Version) -> Self {
        let own = source.columns().iter().filter(|column| column.is_optional());
        Self { taken: UniqueNames::of_columns(own.map(Column::name)), target }
    }

    /// The name for a column that has no counterpart among the standard ones.
    fn of(&mut self, column: &Column) -> String {
        let name = column.name();
        if let Some(rest) = name.strip_prefix(OPT) {
            // The draft had no scopes, and 1.0 lets a term go without one.
            let has_scope = rest.starts_with("global_") || rest.contains("]_");
            let is_term_of_1_0 = self.target == Version::V1_0 && rest.starts_with("cv_");
            if has_scope || is_term_of_1_0 {
                return name.to_owned();
            }
            return self.take(&format!("{OPT}global_{rest}"));
        }
        let element = column.field().and_then(|field| field.over.last());
        match element.and_then(|key| name.rsplit_once(&format!("_{key}["))) {
            Some((measure, _)) => {
                let scope = &name[measure.len() + 1..];
                self.take(&format!("{OPT}{scope}_{measure}"))
            }
            None if name.is_empty() => self.take(&format!("{OPT}global_unnamed")),
            None => self.take(&format!("{OPT}global_{name}")),
        }
    }

    fn take(&mut self, wanted: &str) -> String {
        self.taken.take(&legal_name(wanted))
    }
}

/// Gives the text of one cell of the output from a row of the input, and the cell of the source
/// column that the target was made for.
type Make = Box<dyn Fn(&Record<'_>, Option<&str>) -> Option<String> + Send + Sync>;

/// The columns of a table to write, and where their cells come from.
#[derive(Default)]
struct Mapping {
    names: Vec<String>,
    cells: Vec<(Option<Column>, Make)>,
}

impl Mapping {
    fn make(
        &mut self,
        name: impl Into<String>,
        make: impl Fn(&Record<'_>) -> Option<String> + Send + Sync + 'static,
    ) {
        self.names.push(name.into());
        self.cells.push((None, Box::new(move |record, _| make(record))));
    }

    fn change(
        &mut self,
        name: impl Into<String>,
        from: &Column,
        change: impl Fn(&Record<'_>, &str) -> Option<String> + Send + Sync + 'static,
    ) {
        self.names.push(name.into());
        self.cells.push((Some(from.clone()), Box::new(move |record, text| change(record, text?))));
    }

    fn copy(&mut self, name: impl Into<String>, from: &Column) {
        self.change(name, from, |_, text| Some(text.to_owned()));
    }

    /// The first column that each column of the source goes to.
    fn destinations(&self) -> HashMap<&str, &str> {
        let mut destinations = HashMap::default();
        for (name, (from, _)) in self.names.iter().zip(&self.cells) {
            if let Some(from) = from {
                destinations.entry(from.name()).or_insert(name.as_str());
            }
        }
        destinations
    }

    /// With a `filter`, the table is a further one, which does not take the rows' comments.
    fn into_job(
        self,
        version: Version,
        table: &'static Table,
        source: &'static Table,
        filter: Option<Filter>,
    ) -> TableJob<'static> {
        let header = Header::new(version, table, &self.names);
        let (shared, only_with_rows) = (Arc::new(header.clone()), filter.is_some());
        let rewrite: Rewrite<'static> = Box::new(move |block| {
            let positions: Vec<_> = self
                .cells
                .iter()
                .map(|(from, _)| block.header().position_like(from.as_ref()?))
                .collect();
            let mut rewritten = RecordBlock::new(Arc::clone(&shared));
            for record in
                block.records().filter(|record| filter.as_ref().is_none_or(|wanted| wanted(record)))
            {
                for ((_, make), position) in self.cells.iter().zip(&positions) {
                    rewritten.push_cell(
                        make(&record, position.and_then(|position| record.cell(position)))
                            .as_deref(),
                    );
                }
                rewritten.end_row(Some(&record).filter(|_| filter.is_none()));
            }
            rewritten
        });
        TableJob { source, header, rewrite: Some(rewrite), only_with_rows }
    }
}

type Filter = Box<dyn Fn(&Record<'_>) -> bool + Send + Sync>;
