//! What the plots show, gathered in one pass and in bounded memory.

use std::collections::BTreeMap;

use mztab_io::design::assay_abundances;
use mztab_io::rules::fingerprint;
use mztab_io::{Column, Header, Input, MetadataLines, Record, RecordBlock, Result};
use mztab_model::FromCell;
use mztab_model::spec::Table;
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
pub(crate) struct Sample<T> {
    pub(crate) items: Vec<T>,
    pub(crate) seen: u64,
}

impl<T> Sample<T> {
    fn add(&mut self, item: T, size: usize) {
        self.add_with(|| item, size);
    }

    /// The item is made only if it is kept.
    fn add_with(&mut self, item: impl FnOnce() -> T, size: usize) {
        self.seen += 1;
        if self.items.len() < size {
            self.items.push(item());
            return;
        }
        let random_place = fingerprint(self.seen) % self.seen;
        if let Some(kept) = self.items.get_mut(random_place as usize) {
            *kept = item();
        }
    }
}

#[derive(Default)]
pub(crate) struct Abundances {
    /// Those that are neither missing nor zero.
    pub(crate) values: Sample<f64>,
    pub(crate) zeros: u64,
}

/// Whole rows of abundances, to compare the assays by.
#[derive(Default)]
pub(crate) struct Profiles {
    /// The index of the assay at each place of a row.
    pub(crate) assays: Vec<u32>,
    /// A zero counts as missing.
    pub(crate) rows: Sample<Vec<Option<f64>>>,
}

/// How often each text occurs; the rest are counted together.
#[derive(Default)]
pub(crate) struct Tally {
    pub(crate) counts: BTreeMap<String, u64>,
}

impl Tally {
    fn add(&mut self, text: &str) {
        if let Some(count) = self.counts.get_mut(text) {
            *count += 1;
        } else {
            let category = if self.counts.len() < CATEGORIES { text } else { "other" };
            *self.counts.entry(category.to_owned()).or_default() += 1;
        }
    }

    pub(crate) fn total(&self) -> u64 {
        self.counts.values().sum()
    }
}

#[derive(Default)]
pub(crate) struct Point {
    pub(crate) time: f64,
    pub(crate) mass_to_charge: f64,
    pub(crate) charge: Option<u64>,
}

pub(crate) struct TableMeasures {
    pub(crate) spec: &'static Table,
    pub(crate) rows: u64,
    /// By the index of the assay.
    pub(crate) assays: BTreeMap<u32, Abundances>,
    pub(crate) profiles: Profiles,
    pub(crate) points: Sample<Point>,
    pub(crate) reliabilities: Tally,
    pub(crate) charges: Tally,
    /// The table's first score, and the metadata key that names it.
    pub(crate) scores: Sample<f64>,
    pub(crate) score_key: Option<String>,
}

pub(crate) struct Measures {
    pub(crate) metadata: MetadataLines,
    pub(crate) tables: Vec<TableMeasures>,
}

/// A number that a plot can show, or the first of a list.
fn number(text: &str) -> Option<f64> {
    let first = || text.split('|').next().unwrap_or_default().trim();
    let number = f64::from_cell(text, None).or_else(|_| f64::from_cell(first(), None)).ok()?;
    (number.abs() < 1e300).then_some(number)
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
    pub(crate) fn of(input: &Input) -> Result<Self> {
        let mut reader = input.reader()?;
        let mut tables = BTreeMap::new();
        while let Some(block) = reader.next_block()? {
            let spec = block.header().table();
            let columns = Columns::of(block.header());
            let table = tables.entry(spec.ordinal).or_insert_with(|| TableMeasures::new(spec));
            for record in block.records() {
                table.add_row(&record, &columns);
            }
            table.add_abundances(&block);
        }
        Ok(Self {
            metadata: reader.metadata_lines().clone(),
            tables: tables.into_values().collect(),
        })
    }

    /// The first table that has some.
    pub(crate) fn with_abundances(&self) -> Option<&TableMeasures> {
        self.tables.iter().find(|table| table.assays.values().any(|assay| assay.values.seen > 0))
    }

    /// The table that has the most of something, if any has some.
    pub(crate) fn richest(&self, amount: impl Fn(&TableMeasures) -> u64) -> Option<&TableMeasures> {
        let richest = self.tables.iter().max_by_key(|table| amount(table))?;
        (amount(richest) > 0).then_some(richest)
    }
}

impl TableMeasures {
    fn new(spec: &'static Table) -> Self {
        Self {
            spec,
            rows: 0,
            assays: BTreeMap::new(),
            profiles: Profiles::default(),
            points: Sample::default(),
            reliabilities: Tally::default(),
            charges: Tally::default(),
            scores: Sample::default(),
            score_key: None,
        }
    }

    fn add_row(&mut self, record: &Record<'_>, columns: &Columns) {
        let value = |position: Option<usize>| number(record.cell(position?)?);
        self.rows += 1;
        let charge = value(columns.charge).map(|charge| charge.abs() as u64);
        if let Some(charge) = charge {
            self.charges.add(&charge.to_string());
        }
        if let (Some(time), Some(mass_to_charge)) =
            (value(columns.time), value(columns.mass_to_charge))
        {
            self.points.add(Point { time, mass_to_charge, charge }, POINTS);
        }
        if let Some(position) = columns.reliability {
            self.reliabilities.add(record.cell(position).unwrap_or("null"));
        }
        if let (Some(position), Some(score)) = (columns.score, value(columns.score)) {
            self.scores.add(score, SCORES);
            if self.score_key.is_none() {
                self.score_key = key_of_score(&record.header().columns()[position]);
            }
        }
    }

    fn add_abundances(&mut self, block: &RecordBlock) {
        let header = block.header();
        let Some(field) = assay_abundances(self.spec) else { return };
        let positions = header.positions_of(field.name);
        let size = (ABUNDANCES_PER_TABLE / positions.len().max(1)).clamp(8, ABUNDANCES_PER_ASSAY);
        let records: Vec<_> = block.records().collect();
        for &position in positions {
            let assay = self.assays.entry(header.columns()[position].indices()[0]).or_default();
            for record in &records {
                match record.cell(position).and_then(number) {
                    Some(0.0) => assay.zeros += 1,
                    Some(value) => assay.values.add(value, size),
                    None => {}
                }
            }
        }

        let Profiles { assays, rows } = &mut self.profiles;
        if rows.items.is_empty() {
            *assays = self.assays.keys().copied().collect();
        }
        let positions = assays.iter().map(|id| header.position_in_group(field, [*id, 0]));
        let positions: Vec<_> = positions.collect();
        for record in &records {
            let value_at = |position: &Option<usize>| {
                number(record.cell((*position)?)?).filter(|value| *value != 0.0)
            };
            rows.add_with(|| positions.iter().map(value_at).collect(), size);
        }
    }
}

fn key_of_score(column: &Column) -> Option<String> {
    let key = column.field()?.over.first()?;
    let index = column.indices().first()?;
    Some(format!("{key}[{index}]"))
}
