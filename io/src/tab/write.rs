//! Writes rows and metadata as lines.

use foldhash::{HashMap, HashSet};
use mztab_model::support::{
    FieldVisitor, Syntax, Value, parse_reference, split_references, write_list,
};
use mztab_model::{ByIndex, IndexKey, Row};

use super::line::{COMMENT, METADATA, spaced_inside_quotes, unwrap_quotes};
use crate::diagnostic::quoted;
use crate::header::Class;
use crate::metadata::MetadataLines;
use crate::metadata::key::key_text;
use crate::write::{Repeats, aligned};
use crate::{Column, Error, ErrorKind, Header, Result};

fn unwritable(what: &str, text: &str, fault: &str) -> Error {
    Error::new(
        ErrorKind::Unwritable,
        format!("{what} is {}: the tab form cannot hold {fault}", quoted(text)),
    )
}

fn check_cell(what: &str, text: &str) -> Result<()> {
    if text.contains(['\t', '\n', '\r']) {
        Err(unwritable(what, text, "a tab or line end in a value"))
    } else {
        Ok(())
    }
}

fn check_line(what: &str, text: &str) -> Result<()> {
    if text.contains(['\n', '\r']) {
        Err(unwritable(what, text, "a line end in it"))
    } else {
        Ok(())
    }
}

/// Makes the text from `start` on read back as it is: trimmed, and safe from unwrapping.
#[inline(always)]
fn tidy(out: &mut String, start: usize) {
    #[cold]
    fn rewrite(out: &mut String, start: usize) {
        let cell = out.split_off(start);
        match cell.trim() {
            cell if unwrap_quotes(cell).is_some() => {
                out.extend(["\"", &cell.replace('"', "\"\""), "\""])
            }
            cell => out.push_str(cell),
        }
    }
    if !matches!(out.as_bytes()[start..], [] | [b'#'..=b'~'] | [b'#'..=b'~', .., b'!'..=b'~']) {
        rewrite(out, start);
    }
}

fn push_cell(text: &str, out: &mut String) {
    out.push('\t');
    let start = out.len();
    out.push_str(text);
    tidy(out, start);
}

pub(crate) fn push_comment(text: &str, out: &mut String) {
    out.push_str(COMMENT);
    text.trim_end()
        .split('\t')
        .filter(|_| !text.trim().is_empty())
        .for_each(|cell| push_cell(cell, out));
}

pub(crate) fn comment_line(text: &str) -> Result<String> {
    let mut line = String::new();
    check_line("a comment", text).map(|()| push_comment(text, &mut line)).map(|()| line)
}

pub(crate) fn header_line(plan: &Header) -> Result<String> {
    let mut line = plan.table().header_prefix.to_owned();
    for name in plan.names() {
        check_cell("the name of a column", name)?;
        push_cell(name, &mut line);
    }
    Ok(line)
}

/// The lines of the metadata section, then the unknown lines kept with it.
pub(crate) fn metadata_lines(metadata: &MetadataLines, inverse_links: bool) -> Result<Vec<String>> {
    let pairs =
        if inverse_links { with_inverse_links(metadata) } else { metadata.lines().collect() };
    let lines = pairs.into_iter().map(|(key, value)| {
        let mut line = METADATA.to_owned();
        check_cell("a metadata key", &key).and_then(|()| check_cell(&quoted(&key), &value))?;
        let protected = format!("\"{key}\"");
        match spaced_inside_quotes(&protected) {
            Some(_) => line.extend(["\t", &protected]),
            None => push_cell(&key, &mut line),
        }
        push_cell(&value, &mut line);
        Ok(line)
    });
    let unknown = metadata
        .unknown_lines()
        .iter()
        .map(|line| check_line("a kept line", line).map(|()| line.clone()));
    lines.chain(unknown).collect()
}

/// The lines with each link that has an inverse stated after the last line of its target.
fn with_inverse_links(metadata: &MetadataLines) -> Vec<(String, String)> {
    let (mut inverse, mut replaced) =
        (HashMap::<String, (&str, Vec<String>)>::default(), HashSet::default());
    for entry in metadata.entries() {
        let Some((link, key)) = entry.field().and_then(|link| Some((link, *link.inverse.first()?)))
        else {
            continue;
        };
        let target = link.syntax().target;
        let ids: Vec<_> = split_references(entry.value())
            .filter_map(|item| parse_reference(item, target))
            .collect();
        // A link to something undeclared has no line to move to.
        if ids.iter().all(|id| metadata.ids(target).binary_search(id).is_ok()) {
            replaced.insert(entry.key());
            for id in ids {
                inverse
                    .entry(format!("{target}[{id}]"))
                    .or_insert((key, Vec::new()))
                    .1
                    .push(key_text(&entry.path()[..1]));
            }
        }
    }
    let mut reversed = Vec::new();
    for (key, value) in metadata
        .lines()
        .collect::<Vec<_>>()
        .into_iter()
        .rev()
        .filter(|line| !replaced.contains(line.0.as_str()))
    {
        let element = key.split_inclusive(']').next().unwrap_or_default();
        reversed.extend(
            inverse
                .remove(element)
                .map(|(link, owners)| (format!("{element}-{link}"), owners.join("|"))),
        );
        reversed.push((key, value));
    }
    reversed.into_iter().rev().collect()
}

/// Appends the row's line, and those that follow it.
pub(crate) fn row<R: Row>(
    plan: &Header,
    row: &R,
    repeats: &mut Repeats,
    out: &mut String,
) -> Result<()> {
    let start = out.len();
    write_cells(plan, row, repeats, out, |_, _| Ok(()))?;
    let (_, comments, extras) = row.parts();
    let line = &out.as_bytes()[start..];
    // One look at the line is cheaper than one at each cell, which is only needed to name a fault.
    if memchr::memchr_iter(b'\t', line).count() != plan.columns().len()
        || memchr::memchr2(b'\n', b'\r', line).is_some()
    {
        write_cells(plan, row, &mut Repeats::default(), &mut String::new(), |column, text| {
            check_cell(&quoted(column.name()), text)
        })?;
    }
    for cell in &extras.surplus {
        check_cell("a cell past the header", cell).map(|()| push_cell(cell, out))?;
    }
    out.push('\n');
    for comment in comments {
        out.extend([&comment_line(&comment.text)?, "\n"]);
    }
    extras
        .lines
        .iter()
        .try_for_each(|line| check_line("a kept line", line).map(|()| out.extend([line, "\n"])))
}

#[inline]
fn write_cells<R: Row>(
    plan: &Header,
    row: &R,
    repeats: &mut Repeats,
    out: &mut String,
    check: impl Fn(&Column, &str) -> Result<()>,
) -> Result<()> {
    let (opt, _, extras) = row.parts();
    let (mut optional, mut unknown) =
        (aligned(opt, plan, plan.optional()), aligned(&extras.unknown, plan, plan.unknown()));
    let unreadable: Option<HashMap<_, _>> =
        (!extras.unreadable.is_empty()).then(|| extras.unreadable.iter().collect());
    let scientific = plan.version().spec().scientific_numbers;
    out.push_str(plan.table().prefix);
    for column in plan.columns() {
        if let Some(earlier) = column.field().and_then(|field| repeats.earlier(field)) {
            out.extend_from_within(earlier);
            continue;
        }
        out.push('\t');
        let start = out.len();
        match column.class {
            Class::Standard(field, _) => {
                let mut cell = CellWriter { out, column, scientific, intact: true };
                row.visit_field(field.ordinal, &mut cell);
                if !cell.intact {
                    return Err(unwritable(
                        &quoted(column.name()),
                        &out[start..],
                        "the separator of a list in one of its items",
                    ));
                }
            }
            Class::Optional => out.push_str(optional.next().flatten().unwrap_or_default()),
            Class::Unknown => out.push_str(unknown.next().flatten().unwrap_or_default()),
        }
        if let Some(unreadable) =
            unreadable.as_ref().filter(|_| out.len() == start && column.field().is_some())
        {
            out.push_str(unreadable.get(column.name()).copied().flatten().unwrap_or_default());
        }
        tidy(out, start);
        if out.len() == start {
            out.push_str("null");
        }
        column.field().into_iter().for_each(|field| repeats.note(field, start - 1..out.len()));
        check(column, &out[start..])?;
    }
    Ok(())
}

struct CellWriter<'a> {
    out: &'a mut String,
    column: &'a Column,
    scientific: bool,
    intact: bool,
}

impl FieldVisitor for CellWriter<'_> {
    #[inline]
    fn single<T: Value>(&mut self, value: &Option<T>, syntax: Syntax) {
        value.iter().for_each(|value| {
            value.write(Syntax { scientific: self.scientific, ..syntax }, self.out)
        });
    }

    #[inline]
    fn list<T: Value>(&mut self, items: &[T], syntax: Syntax) {
        self.intact = write_list(items, Syntax { scientific: self.scientific, ..syntax }, self.out);
    }

    #[inline]
    fn indexed<T: Value, K: IndexKey>(&mut self, cells: &ByIndex<T, K>, syntax: Syntax) {
        if let Some(value) = cells.get_near(K::from_index(self.column.index()), self.column.place) {
            value.write(Syntax { scientific: self.scientific, ..syntax }, self.out);
        }
    }
}
