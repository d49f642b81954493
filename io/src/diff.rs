//! Compares the content of two files, whatever their form, order and spelling.

use std::collections::{BTreeMap, VecDeque};
use std::fmt;
use std::sync::Arc;

use foldhash::HashMap;
use mztab_model::spec::{Field, Kind, Role, Shape};
use mztab_model::support::Value;
use serde::Serialize;

use crate::diagnostic::collector::fingerprint;
use crate::error::Result;
use crate::limits::{MIB, ensure_memory};
use crate::metadata::MetadataLines;
use crate::stream::input::Input;
use crate::table::block::{Record, RecordBlock};
use crate::table::kept::has_content;
use crate::value::{for_each_item, write_canonical};
use crate::wording::{printable, quoted};

/// What pairing takes for each row of either file, roughly.
const PAIRING_BYTES_PER_ROW: usize = 256;
/// Room for reading the next block, or for comparing two of the widest rows.
const WORKING_BYTES: usize = 192 * MIB;

/// One thing that two files do not agree on.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// `MTD`, or a row prefix.
    pub section: String,
    /// The row's id, as `SML_ID 7`, or its number, as `row 7`.
    pub row: Option<String>,
    /// The key or column; `None` where one file lacks the whole row.
    pub field: Option<String>,
    /// What the first file has; `None` for nothing or `null`.
    pub left: Option<String>,
    /// What the second file has.
    pub right: Option<String>,
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let place =
            [Some(&self.section), self.row.as_ref(), self.field.as_ref()].into_iter().flatten();
        write!(f, "{}: ", printable(&place.map(String::as_str).collect::<Vec<_>>().join(" ")))?;
        let absent = if self.row.is_some() { "null" } else { "absent" };
        let [left, right] =
            [&self.left, &self.right].map(|side| side.as_deref().map_or(absent.to_owned(), quoted));
        match (&self.field, &self.left) {
            (None, Some(_)) => f.write_str("only in the first file"),
            (None, None) => f.write_str("only in the second file"),
            _ => write!(f, "{left} became {right}"),
        }
    }
}

/// Calls `each` with every difference: metadata by key, and rows by id where a table has one.
///
/// Numbers `a` and `b` are the same if `|a - b| <= tolerance * max(1, |a|, |b|)`. Comments are
/// not compared, and an absent column is the same as one of `null`. Both files are held in memory.
///
/// # Errors
/// If an input cannot be read, is not mzTab, or is past a limit.
pub fn diff(
    left: &Input,
    right: &Input,
    tolerance: f64,
    mut each: impl FnMut(Difference),
) -> Result<()> {
    let files = [Content::read(left)?, Content::read(right)?];
    let mut report = |section: &str,
                      row: Option<String>,
                      field: Option<&str>,
                      [left, right]: [Option<&str>; 2]| {
        let [field, left, right] = [field, left, right].map(|text| text.map(str::to_owned));
        each(Difference { section: section.to_owned(), row, field, left, right });
    };
    let sections = [
        ("MTD", files.each_ref().map(|file| metadata_cells(&file.metadata))),
        ("unknown", files.each_ref().map(Content::unknown_lines)),
    ];
    for (section, [a, b]) in sections {
        compare(&a, &b, tolerance, |name, sides| report(section, None, Some(name), sides));
    }
    let mut prefixes = Vec::new();
    for prefix in
        files.iter().flat_map(|file| &file.blocks).map(|block| block.header().table().prefix)
    {
        prefixes.extend(Some(prefix).filter(|prefix| !prefixes.contains(prefix)));
    }
    for prefix in prefixes {
        let [a, b] = files.each_ref().map(|file| file.records(prefix));
        for pair in pair_rows(&a, &b) {
            let label = pair.iter().flatten().next().map(label);
            match pair {
                [Some(a), Some(b)] => {
                    compare(&row_cells(&a), &row_cells(&b), tolerance, |name, sides| {
                        report(prefix, label.clone(), Some(name), sides)
                    })
                }
                _ => report(prefix, label, None, pair.map(|side| side.map(|_| "present"))),
            }
        }
    }
    Ok(())
}

struct Content {
    metadata: Arc<MetadataLines>,
    blocks: Vec<RecordBlock>,
}

/// Canonical text by name and repeat, and whether it is a number or may be one.
type Cells = BTreeMap<(String, usize), (String, bool)>;

impl Content {
    fn read(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let mut blocks = Vec::new();
        let mut rows = 0;
        let mut held = 0;
        while let Some(mut block) = reader.next_block()? {
            block.text.shrink_to_fit();
            rows += block.records().len();
            // The rows of both files are paired once all are read.
            held += block.memory();
            let needed = held.min(WORKING_BYTES) + 2 * rows * PAIRING_BYTES_PER_ROW;
            ensure_memory(needed).map_err(|error| reader.named(error))?;
            blocks.push(block);
        }
        Ok(Self { metadata: reader.shared_metadata(), blocks })
    }

    fn records(&self, prefix: &str) -> Vec<Record<'_>> {
        self.blocks
            .iter()
            .filter(|block| block.header().table().prefix == prefix)
            .flat_map(RecordBlock::records)
            .collect()
    }

    fn unknown_lines(&self) -> Cells {
        let lines = self
            .metadata
            .unknown_lines()
            .iter()
            .chain(self.blocks.iter().flat_map(|block| block.attachments.unknown_lines()));
        let mut lines: Vec<_> = lines.filter(|line| has_content(line)).collect();
        lines.sort();
        let repeats = lines.chunk_by(|a, b| a == b).flat_map(|same| same.iter().enumerate());
        repeats
            .map(|(repeat, line)| {
                (
                    (format!("line {}", quoted(line)), repeat ^ fingerprint(line) as usize),
                    ("present".to_owned(), false),
                )
            })
            .collect()
    }
}

fn canonical(field: Option<&Field>, text: &str) -> String {
    let Some(field) = field else { return text.to_owned() };
    let mut items = Vec::new();
    let mut add = |item: &str| {
        let mut written = String::new();
        items
            .push(write_canonical(field, item, &mut written).map_or(item.to_owned(), |()| written));
    };
    if field.nullable_items {
        String::split(text, field.syntax()).for_each(|item| {
            add(if item.is_empty() || item.eq_ignore_ascii_case("null") { "null" } else { item })
        });
    } else {
        for_each_item(field, text, add);
    }
    // References are a set.
    if matches!(field.kind, Kind::Reference | Kind::RowId) {
        items.sort();
    }
    items.join("|")
}

fn metadata_cells(metadata: &MetadataLines) -> Cells {
    let fields: HashMap<_, _> =
        metadata.entries().iter().filter_map(|entry| Some((entry.key(), entry.field()?))).collect();
    let mut values = BTreeMap::<_, Vec<_>>::new();
    for (key, value) in metadata.lines() {
        let field = fields.get(key.as_str()).copied();
        let spelt_otherwise = field.is_some_and(|f| f.role == Some(Role::Version))
            && !metadata.version().is_mztab_m()
            && value.starts_with("1.0");
        let value =
            if spelt_otherwise { metadata.version().to_string() } else { canonical(field, &value) };
        values.entry(key).or_default().push(value);
    }
    let numbered = values.into_iter().flat_map(|(key, mut values)| {
        if fields.get(key.as_str()).is_some_and(|field| field.shape == Shape::Repeated) {
            values.sort();
        }
        values
            .into_iter()
            .enumerate()
            .map(move |(repeat, value)| ((key.clone(), repeat), (value, false)))
    });
    numbered.collect()
}

fn row_cells(record: &Record<'_>) -> Cells {
    let columns = record.header().columns().iter().enumerate().filter_map(|(position, column)| {
        let repeat = column.repeat as usize + usize::from(column.field().is_none());
        let numeric = column.field().is_none_or(|field| field.kind == Kind::Number);
        // In a row of the wrong width, a cell need not be of its column's type.
        let field = column.field().filter(|_| !record.is_misaligned());
        Some((
            (column.name().to_owned(), repeat),
            (canonical(field, record.cell(position)?), numeric),
        ))
    });
    let mut cells: Cells = columns.collect();
    if let Some(attachments) = record.attachments() {
        for (repeat, cell) in attachments.surplus.iter().chain(&attachments.doubts).enumerate() {
            cells.insert(("past the header".to_owned(), repeat), (cell.clone(), false));
        }
        if attachments.lacking > 0 {
            cells.insert(("lacking cells".to_owned(), 0), (attachments.lacking.to_string(), false));
        }
    }
    cells
}

fn compare(
    left: &Cells,
    right: &Cells,
    tolerance: f64,
    mut differs: impl FnMut(&str, [Option<&str>; 2]),
) {
    let near = |(a, b): (&str, &str)| match (a.parse::<f64>(), b.parse::<f64>()) {
        _ if a == b => true,
        (Ok(a), Ok(b)) => {
            a.is_finite()
                && b.is_finite()
                && (a - b).abs() <= tolerance * a.abs().max(b.abs()).max(1.0)
        }
        _ => false,
    };
    for name in left.keys().chain(right.keys().filter(|name| !left.contains_key(*name))) {
        let sides = [left, right].map(|cells| cells.get(name));
        let same = match sides {
            [Some((a, true)), Some((b, true))] if tolerance > 0.0 => {
                a.split('|').count() == b.split('|').count()
                    && a.split('|').zip(b.split('|')).all(near)
            }
            [a, b] => a.map(|cell| &cell.0) == b.map(|cell| &cell.0),
        };
        if !same {
            differs(&name.0, sides.map(|side| side.map(|cell| cell.0.as_str())));
        }
    }
}

fn id<'a>(record: &Record<'a>) -> Option<(&'a str, String)> {
    let header = record.header();
    let field = header
        .table()
        .columns
        .iter()
        .find(|field| matches!(field.role, Some(Role::Id | Role::RepeatedId)))?;
    Some((field.key, canonical(Some(field), record.cell(*header.group(field).first()?)?)))
}

fn label(record: &Record<'_>) -> String {
    id(record)
        .map_or_else(|| format!("row {}", record.number()), |(column, id)| format!("{column} {id}"))
}

/// Pairs rows of the same id: first those that are alike, then those alike but for their
/// numbers, then the rest in order. That also serves tables whose ids repeat or are absent.
fn pair_rows<'a>(left: &[Record<'a>], right: &[Record<'a>]) -> Vec<[Option<Record<'a>>; 2]> {
    let keys = |record: &Record<'_>| {
        let (id, cells) = (id(record).map(|id| id.1), row_cells(record));
        let texts: Vec<_> = cells.iter().filter(|cell| !cell.1.1).collect();
        [fingerprint((&id, &cells)), fingerprint((&id, texts)), fingerprint(&id)]
    };
    let [left_keys, right_keys] =
        [left, right].map(|rows| rows.iter().map(keys).collect::<Vec<_>>());
    let (mut partners, mut taken) = (vec![None; left.len()], vec![false; right.len()]);
    for round in 0..3 {
        let mut free = HashMap::<u64, VecDeque<usize>>::default();
        (0..right.len())
            .filter(|row| !taken[*row])
            .for_each(|row| free.entry(right_keys[row][round]).or_default().push_back(row));
        for (partner, keys) in partners.iter_mut().zip(&left_keys).filter(|row| row.0.is_none()) {
            *partner = free
                .get_mut(&keys[round])
                .and_then(VecDeque::pop_front)
                .inspect(|row| taken[*row] = true);
        }
    }
    let paired = left
        .iter()
        .zip(partners)
        .map(|(row, partner)| [Some(*row), partner.map(|partner| right[partner])]);
    paired
        .chain(right.iter().zip(taken).filter(|row| !row.1).map(|(row, _)| [None, Some(*row)]))
        .collect()
}
