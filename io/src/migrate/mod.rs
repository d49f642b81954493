//! Conversion between versions.
//!
//! It works on text. A key or column that the target's field tables know is carried over by its
//! name and typed by the target's derived code, so a field that both schemas gain needs no line here.

mod draft;
mod metabolomics;
mod small_molecules;

use std::sync::Arc;

use mztab_model::spec::{Need, Table};
use mztab_model::{Parameter, Version};

use crate::chunk::Chunk;
use crate::diagnostic::counted;
use crate::header::OPT;
use crate::metadata::{RawEntry, RawMetadata};
use crate::write::{Rewrite, TableJob, write_tables};
use crate::{
    Column, Converted, Error, ErrorKind, Header, Input, Output, Record, Result, Survey,
    WriteOptions,
};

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
    let survey = Survey::of(input)?;
    if survey.version() == target {
        return crate::convert(input, output, options);
    }
    let converted = write_as(input, &survey, &mut output, target, loss, &options.into())
        .map_err(|error| error.in_file(input.name()))?;
    output.finish().map(|()| converted)
}

fn write_as(
    input: &Input,
    survey: &Survey,
    output: &mut Output<'_>,
    target: Version,
    loss: Loss,
    options: &WriteOptions,
) -> Result<Converted> {
    let source = Source { input, survey };
    let mut plan = match survey.version() {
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
    let metadata = plan.metadata.bind(target)?;
    let mut written = write_tables(input, survey, &metadata, &plan.jobs, output, options)?;
    written.findings.merge(survey.findings());
    let has_table = |prefix: &str, _: Option<&str>| {
        plan.jobs.iter().any(|job| job.header.table().prefix == prefix)
    };
    let missing = metadata.missing_keys(&has_table).into_iter().filter(|key| {
        key.need == Need::Required || !survey.version().is_mztab_m() && key.need == Need::Expected
    });
    plan.lost.append(&mut written.dropped);
    Ok(Converted {
        missing: missing.map(|key| key.key()).collect(),
        dropped: plan.lost,
        ..Converted::of(written)
    })
}

struct Source<'a> {
    input: &'a Input,
    survey: &'a Survey,
}

impl Source<'_> {
    /// A look at every row before anything is written.
    fn scan(&self, mut each: impl FnMut(&Record<'_>)) -> Result<()> {
        let mut reader = self.survey.reader(self.input)?;
        while let Some(chunk) = reader.next_chunk()? {
            chunk.records().for_each(|record| each(&record));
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
    RawEntry::new(
        mztab_model::v1_0::fields::metadata::CUSTOM,
        Parameter::user(key).with_value(value).to_string(),
    )
}

/// The name of the `opt_` column for one that has no counterpart.
fn as_optional(column: &Column) -> String {
    let name = column.name();
    match column
        .field()
        .and_then(|field| field.over.last())
        .and_then(|key| name.rsplit_once(&format!("_{key}[")))
    {
        _ if column.is_optional() => name.to_owned(),
        Some((measure, _)) => format!("{OPT}{}_{measure}", &name[measure.len() + 1..]),
        None => format!("{OPT}global_{name}"),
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
        let rewrite: Rewrite<'static> = Box::new(move |chunk| {
            let positions: Vec<_> = self
                .cells
                .iter()
                .map(|(from, _)| chunk.header().position_like(from.as_ref()?))
                .collect();
            let mut rewritten = Chunk::new(Arc::clone(&shared));
            for record in
                chunk.records().filter(|record| filter.as_ref().is_none_or(|wanted| wanted(record)))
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
