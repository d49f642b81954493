//! Which tables a file has, and the rules on that: required tables and profiles.

use std::sync::Arc;

use mztab_io::support::{Collector, Note, fingerprint};
use mztab_io::{Code, Entry, Header, Location, MetadataLines, Result};
use mztab_model::spec::Need;
use mztab_model::v1_0::fields::{metadata as key_of_1_0, peptide};
use mztab_model::v2_1::Profile;
use mztab_model::v2_1::fields::{
    metadata as key, small_molecule_evidence as sme, small_molecule_feature as smf,
    small_molecule_summary as sml,
};
use mztab_model::{Version, v1_0};

use crate::links::Links;
use crate::rows::ChunkFacts;

/// Where something first occurs, and how often.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tally {
    pub(crate) first: Option<Location>,
    pub(crate) count: u64,
}

impl Tally {
    #[inline]
    pub(crate) fn add(&mut self, count: u64, location: impl FnOnce() -> Location) {
        self.first.get_or_insert_with(location);
        self.count += count;
    }

    pub(crate) fn merge(&mut self, later: Self) {
        later.first.into_iter().for_each(|first| self.add(later.count, || first));
    }

    pub(crate) fn report(&self, code: Code, scope: u64, message: &str, findings: &mut Collector) {
        (0..self.count).for_each(|_| {
            findings.add(code, scope, || Note::at(self.first.clone().unwrap_or_default(), message))
        });
    }
}

/// What the rows of one table added up to.
#[derive(Clone, Default)]
pub(crate) struct TableFacts {
    pub(crate) rows: u64,
    /// A bit for each field that has a value somewhere.
    pub(crate) filled: u128,
    /// Molecules that name no feature.
    pub(crate) unlinked: Tally,
    /// The number of retention times, and the latest one.
    pub(crate) retention: (Tally, f64),
}

pub(crate) struct Tables {
    version: Version,
    facts: Vec<TableFacts>,
    headers: Vec<Arc<Header>>,
    pub(crate) links: Links,
}

impl Tables {
    pub(crate) fn new(version: Version) -> Self {
        Self {
            version,
            facts: vec![TableFacts::default(); version.spec().tables.len()],
            headers: Vec::new(),
            links: Links::default(),
        }
    }

    pub(crate) fn add(&mut self, block: ChunkFacts) -> Result<()> {
        let (facts, more) = (&mut self.facts[block.header.table().ordinal], block.table);
        (facts.rows, facts.filled, facts.retention.1) = (
            facts.rows + more.rows,
            facts.filled | more.filled,
            facts.retention.1.max(more.retention.1),
        );
        facts.unlinked.merge(more.unlinked);
        facts.retention.0.merge(more.retention.0);
        self.links.add(&block.header, block.links)?;
        // JSON rows may widen their table's header; the widest one has all that is to be said of it.
        match self
            .headers
            .iter_mut()
            .find(|known| known.table().ordinal == block.header.table().ordinal)
        {
            Some(known) if known.columns().len() < block.header.columns().len() => {
                *known = block.header
            }
            Some(_) => {}
            None => self.headers.push(block.header),
        }
        Ok(())
    }

    pub(crate) fn headers(&self) -> impl Iterator<Item = &Header> {
        self.headers.iter().map(|header| &**header)
    }

    pub(crate) fn header(&self, prefix: &str) -> Option<&Header> {
        self.headers().find(|header| header.table().prefix == prefix)
    }

    fn facts(&self, prefix: &str) -> Option<&TableFacts> {
        self.facts.get(self.version.spec().table(prefix)?.ordinal)
    }

    pub(crate) fn has_rows(&self, prefix: &str) -> bool {
        self.facts(prefix).is_some_and(|facts| facts.rows > 0)
    }
}

impl mztab_io::support::Tables for Tables {
    fn has(&self, prefix: &str, filled: Option<&str>) -> bool {
        let field = filled.and_then(|name| self.version.spec().table(prefix)?.column(name));
        self.has_rows(prefix)
            && field
                .zip(self.facts(prefix))
                .is_none_or(|(field, facts)| facts.filled >> (field.ordinal % 128) & 1 == 1)
    }
}

/// The row prefixes that the letters of a profile stand for.
const LETTERS: [(&str, &str); 3] =
    [("S", sml::ROW_PREFIX), ("F", smf::ROW_PREFIX), ("E", sme::ROW_PREFIX)];

pub(crate) fn declared_profile(lines: &MetadataLines) -> Option<(&Entry, Profile)> {
    lines.of(&[key::PROFILE]).next().and_then(|entry| Some((entry, entry.value().parse().ok()?)))
}

pub(crate) fn check(
    lines: &MetadataLines,
    tables: &Tables,
    rows_lost: bool,
    findings: &mut Collector,
) {
    let profile = declared_profile(lines);
    for table in lines.version().spec().tables.iter().filter(|_| !rows_lost) {
        let (prefix, scope) = (table.prefix, fingerprint(table.prefix));
        let absent = || Note::new(format!("the file has no {prefix} table"));
        match (tables.header(prefix), table.need) {
            (None, Need::Required) => findings.add(Code::MissingTable, scope, absent),
            (None, Need::Expected) if profile.is_none() => {
                findings.add(Code::MissingExpectedTable, scope, absent)
            }
            (Some(header), _) if !tables.has_rows(prefix) => {
                findings.add(Code::EmptyTable, scope, || {
                    Note::at(header.location(None), format!("the {prefix} table has no rows"))
                });
            }
            _ => {}
        }
    }
    if lines.version().is_mztab_m() && !rows_lost {
        check_metabolomics(lines, tables, findings);
    }
    let identifies = lines
        .of(&[key_of_1_0::RESULT_TYPE])
        .any(|entry| entry.value().parse() == Ok(v1_0::ResultType::Identification));
    if let Some(header) = tables.header(peptide::ROW_PREFIX).filter(|_| identifies) {
        findings.add(Code::PeptidesInIdentification, 0, || {
            Note::at(header.location(None), "a file of the type Identification has a PEP table")
        });
    }
    check_retention_unit(tables, findings);
}

fn check_metabolomics(lines: &MetadataLines, tables: &Tables, findings: &mut Collector) {
    let profile = declared_profile(lines);
    let letters =
        LETTERS.iter().filter(|(_, prefix)| tables.has_rows(prefix)).map(|(letter, _)| *letter);
    let actual = ["M"].into_iter().chain(letters).collect::<Vec<_>>().join("+");
    if let Some(header) = tables
        .header(sme::ROW_PREFIX)
        .filter(|_| tables.has_rows(sme::ROW_PREFIX) && !tables.has_rows(smf::ROW_PREFIX))
    {
        findings.add(Code::EvidenceWithoutFeatures, 0, || {
            Note::at(header.location(None), "there are SME rows, but no SMF rows to name them")
        });
    } else if profile.is_none()
        && lines.version().spec().metadata.iter().any(|field| field.name == key::PROFILE)
    {
        let (code, what) = if actual.parse::<Profile>().is_ok() {
            (Code::InferredProfile, "make it")
        } else {
            (Code::IrregularProfile, "fit none; they are")
        };
        findings.add(code, 0, || {
            Note::new(format!("there is no mzTab-profile, and the tables {what} {actual}"))
        });
    }
    if let Some((entry, declared)) = profile {
        let unwanted_header = LETTERS.iter().find(|(letter, prefix)| {
            tables.header(prefix).is_some() && !declared.to_string().contains(letter)
        });
        let problem = match unwanted_header {
            _ if declared.to_string() != actual => {
                Some(format!("the tables with rows make it {actual}"))
            }
            header => header.map(|(_, prefix)| format!("there is a header of the {prefix} table")),
        };
        problem.into_iter().for_each(|problem| {
            findings.add(Code::ProfileMismatch, 0, || {
                Note::at(
                    entry.value_location(),
                    format!("{} is {declared}, but {problem}", entry.key()),
                )
            })
        });
    }
    if let Some(molecules) =
        tables.facts(sml::ROW_PREFIX).filter(|_| tables.has_rows(smf::ROW_PREFIX))
    {
        let code = if profile.is_some() { Code::ProfileMismatch } else { Code::UnlinkedRow };
        molecules.unlinked.report(
            code,
            fingerprint(sml::ROW_PREFIX),
            "this molecule names no feature, although the file has features",
            findings,
        );
    }
}

/// Fewer features than this may well all elute early.
const FEATURES_TO_JUDGE_BY: u64 = 20;
/// Few gradients are over sooner in seconds, and few last longer in minutes.
const SHORTEST_RUN_IN_SECONDS: f64 = 40.0;

fn check_retention_unit(tables: &Tables, findings: &mut Collector) {
    let Some((times, latest)) = tables.facts(smf::ROW_PREFIX).map(|facts| &facts.retention) else {
        return;
    };
    if times.count >= FEATURES_TO_JUDGE_BY && (1.0..=SHORTEST_RUN_IN_SECONDS).contains(latest) {
        let message = format!(
            "all {} retention times are at most {latest} seconds; they may be minutes",
            times.count
        );
        findings.add(Code::RetentionMinutes, 0, || {
            Note::at(times.first.clone().unwrap_or_default(), message)
        });
    }
}
