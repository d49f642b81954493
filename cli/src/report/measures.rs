//! What the plots show, gathered in one pass and in bounded memory.

use std::collections::BTreeMap;

use mztab_io::support::{assay_abundances, fingerprint};
use mztab_io::{Header, Input, MetadataLines, Record, Result};
use mztab_model::spec::Table;
use mztab_model::support::{Syntax, Value};
use mztab_model::v1_0::fields::{peptide, psm};
use mztab_model::v2_1::fields::{
    small_molecule_feature as feature, small_molecule_summary as molecule,
};

/// Quartiles come from a sample of this many abundances per assay, fewer if there are very many assays.
const ABUNDANCES_PER_ASSAY: usize = 5000;
const ABUNDANCES_PER_TABLE: usize = 1 << 20;
const POINTS: usize = 2500;
const SCORES: usize = 50_000;
const CATEGORIES: usize = 12;

/// A uniform sample of a stream, the same from run to run.
#[derive(Default)]
pub(super) struct Sample<T> {
    pub(super) items: Vec<T>,
    pub(super) seen: u64,
}

impl<T> Sample<T> {
    fn add(&mut self, item: T, size: usize) {
        self.seen += 1;
        if self.items.len() < size {
            self.items.push(item);
        } else if let Some(kept) = self.items.get_mut((fingerprint(self.seen) % self.seen) as usize)
        {
            *kept = item;
        }
    }
}

#[derive(Default)]
pub(super) struct Abundances {
    /// Those that are neither missing nor zero.
    pub(super) values: Sample<f64>,
    pub(super) zeros: u64,
}

/// How often each text occurs; the rest are counted together.
#[derive(Default)]
pub(super) struct Tally(pub(super) BTreeMap<String, u64>);

impl Tally {
    fn add(&mut self, text: &str) {
        let text =
            if self.0.len() < CATEGORIES || self.0.contains_key(text) { text } else { "other" };
        match self.0.get_mut(text) {
            Some(count) => *count += 1,
            None => drop(self.0.insert(text.to_owned(), 1)),
        }
    }
}

#[derive(Default)]
pub(super) struct Point {
    pub(super) time: f64,
    pub(super) mass_to_charge: f64,
    pub(super) charge: Option<u64>,
}

pub(super) struct TableMeasures {
    pub(super) spec: &'static Table,
    pub(super) rows: u64,
    /// By the index of the assay.
    pub(super) assays: BTreeMap<u32, Abundances>,
    pub(super) points: Sample<Point>,
    pub(super) reliabilities: Tally,
    pub(super) charges: Tally,
    /// The table's first score, and the metadata key that names it.
    pub(super) scores: Sample<f64>,
    pub(super) score_key: Option<String>,
}

pub(super) struct Measures {
    pub(super) metadata: MetadataLines,
    pub(super) tables: Vec<TableMeasures>,
}

/// A number that a plot can show, or the first of a list.
fn number(text: &str) -> Option<f64> {
    f64::parse(text, Syntax::PLAIN)
        .or_else(|_| f64::parse(text.split('|').next().unwrap_or_default().trim(), Syntax::PLAIN))
        .ok()
        .filter(|number| number.abs() < 1e300)
}

/// Where a header has what is measured.
struct Columns {
    time: Option<usize>,
    mass_to_charge: Option<usize>,
    charge: Option<usize>,
    reliability: Option<usize>,
    score: Option<usize>,
}

impl Columns {
    fn of(header: &Header) -> Self {
        let first = |names: &[&str]| {
            names.iter().find_map(|name| header.positions_of(name).first().copied())
        };
        Self {
            time: first(&[feature::RETENTION_TIME_IN_SECONDS, psm::RETENTION_TIME]),
            mass_to_charge: first(&[feature::EXP_MASS_TO_CHARGE, peptide::MASS_TO_CHARGE]),
            charge: first(&[feature::CHARGE]),
            reliability: first(&[molecule::RELIABILITY]),
            score: first(&[psm::SEARCH_ENGINE_SCORE, peptide::BEST_SEARCH_ENGINE_SCORE]),
        }
    }
}

impl Measures {
    pub(super) fn of(input: &Input) -> Result<Self> {
        let (mut reader, mut tables) = (input.reader()?, BTreeMap::new());
        while let Some(block) = reader.next_block()? {
            let (spec, columns) = (block.header().table(), Columns::of(block.header()));
            let table = tables.entry(spec.ordinal).or_insert_with(|| TableMeasures::new(spec));
            let records: Vec<_> = block.records().collect();
            records.iter().for_each(|record| table.add_row(record, &columns));
            table.add_abundances(block.header(), &records);
        }
        Ok(Self {
            metadata: reader.metadata_lines().clone(),
            tables: tables.into_values().collect(),
        })
    }
}

impl TableMeasures {
    fn new(spec: &'static Table) -> Self {
        let (assays, points, reliabilities, charges, scores) = Default::default();
        Self { spec, rows: 0, assays, points, reliabilities, charges, scores, score_key: None }
    }

    fn add_row(&mut self, record: &Record<'_>, columns: &Columns) {
        let value = |position: Option<usize>| number(record.cell(position?)?);
        self.rows += 1;
        let charge = value(columns.charge).map(|charge| charge.abs() as u64);
        charge.into_iter().for_each(|charge| self.charges.add(&charge.to_string()));
        if let (Some(time), Some(mass_to_charge)) =
            (value(columns.time), value(columns.mass_to_charge))
        {
            self.points.add(Point { time, mass_to_charge, charge }, POINTS);
        }
        if let Some(position) = columns.reliability {
            self.reliabilities.add(record.cell(position).unwrap_or("null"));
        }
        if let (Some(score), Some(column)) =
            (value(columns.score), columns.score.map(|at| &record.header().columns()[at]))
        {
            self.scores.add(score, SCORES);
            self.score_key = self.score_key.take().or_else(|| {
                Some(format!("{}[{}]", column.field()?.over.first()?, column.indices().first()?))
            });
        }
    }

    fn add_abundances(&mut self, header: &Header, records: &[Record<'_>]) {
        let positions =
            assay_abundances(self.spec).map_or(&[][..], |field| header.positions_of(field.name));
        let size = (ABUNDANCES_PER_TABLE / positions.len().max(1)).clamp(8, ABUNDANCES_PER_ASSAY);
        for &position in positions {
            let assay = self.assays.entry(header.columns()[position].indices()[0]).or_default();
            for value in records.iter().filter_map(|record| number(record.cell(position)?)) {
                if value == 0.0 { assay.zeros += 1 } else { assay.values.add(value, size) }
            }
        }
    }
}
