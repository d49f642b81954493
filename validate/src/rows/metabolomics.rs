//! The rules that relate the cells of an mzTab-M row to one another and to the metadata.

use mztab_io::support::{Collector, fingerprint, listed, quoted};
use mztab_io::{Code, Header, MetadataLines, Record};
use mztab_model::Parameter;
use mztab_model::support::is_null;
use mztab_model::v2_1::fields::{
    database, metadata as key, ms_run, small_molecule_evidence as sme,
    small_molecule_feature as smf, small_molecule_summary as sml,
};

use super::{At, count_items, items, plausibility};
use crate::metadata::{is_no_database, parameter};
use crate::site::ValueReporter;
use crate::tables::TableFacts;

const POSITIVE_SCAN: &str = "MS:1000130";
const NEGATIVE_SCAN: &str = "MS:1000129";
/// The scales that the specification spells out.
const SCALES: [(&str, &[&str]); 2] = [
    ("MS:1002896", &["0", "1", "2", "3", "4"]),
    ("MS:1002955", &["1", "2", "2a", "2b", "3", "4", "5"]),
];
const DEFAULT_LEVELS: &[&str] = &["1", "2", "3", "4"];

/// What the rules on rows need from the metadata.
pub(crate) struct Study {
    prefixes: Vec<String>,
    has_no_database: bool,
    /// `None` for a scale whose levels are not known.
    levels: Option<&'static [&'static str]>,
    measures: Vec<Parameter>,
    /// The sign of the ions, if all runs have the same one.
    pub(super) polarity: Option<i32>,
    pub(super) derivatized: bool,
}

impl Study {
    pub(crate) fn new(lines: &MetadataLines) -> Self {
        let levels = match lines.entries().iter().find(|entry| {
            entry.is(&[key::SMALL_MOLECULE_IDENTIFICATION_RELIABILITY]) && !is_null(entry.value())
        }) {
            Some(scale) => SCALES
                .iter()
                .find(|known| known.0 == parameter(scale).cv_accession)
                .map(|known| known.1),
            None => Some(DEFAULT_LEVELS),
        };
        let polarities: Vec<_> = lines
            .of(&[key::MS_RUN, ms_run::SCAN_POLARITY])
            .map(|entry| parameter(entry).cv_accession)
            .collect();
        let all = |accession| {
            !polarities.is_empty()
                && polarities.len() >= lines.ids(key::MS_RUN).len()
                && polarities.iter().all(|found| found == accession)
        };
        Self {
            prefixes: lines
                .of(&[key::DATABASE, database::PREFIX])
                .map(|entry| entry.value().to_owned())
                .collect(),
            has_no_database: lines.of(&[key::DATABASE, database::PARAMETER]).any(is_no_database),
            levels,
            measures: lines.of(&[key::ID_CONFIDENCE_MEASURE]).map(parameter).collect(),
            polarity: [(POSITIVE_SCAN, 1), (NEGATIVE_SCAN, -1)]
                .into_iter()
                .find(|scan| all(scan.0))
                .map(|scan| scan.1),
            derivatized: !lines.ids(key::DERIVATIZATION_AGENT).is_empty(),
        }
    }
}

pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    facts: &mut TableFacts,
    findings: &mut Collector,
) {
    match header.table().prefix {
        sml::ROW_PREFIX => check_molecules(header, rows, study, facts, findings),
        smf::ROW_PREFIX => check_features(header, rows, study, facts, findings),
        sme::ROW_PREFIX => check_evidence(header, rows, study, findings),
        _ => {}
    }
}

fn check_molecules(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    facts: &mut TableFacts,
    findings: &mut Collector,
) {
    let [features, identifier, reliability, measure, value] = [
        sml::SMF_ID_REFS,
        sml::DATABASE_IDENTIFIER,
        sml::RELIABILITY,
        sml::BEST_ID_CONFIDENCE_MEASURE,
        sml::BEST_ID_CONFIDENCE_VALUE,
    ]
    .map(|field| At::of(header, field));
    let mut last_measure = ("", true);
    for row in rows {
        if features.is_null(row) {
            facts.unlinked.add(1, || row.cell_location(features.0));
        }
        check_prefixes(row, identifier, study, findings);
        match (reliability.text(row), study.levels) {
            (None, _) if reliability.is_null(row) => {
                reliability.fault(row, findings, Code::MissingReliability, || {
                    "but every molecule needs a level".to_owned()
                })
            }
            (Some(level), Some(levels)) if !levels.contains(&level) => {
                reliability.fault(row, findings, Code::ReliabilityLevel, || {
                    format!("which is not one of the levels {}", listed(levels))
                });
            }
            _ => {}
        }
        let Some(text) = measure.text(row) else { continue };
        if value.is_null(row) {
            value.fault(row, findings, Code::MissingConfidenceValue, || {
                "although a measure is named".to_owned()
            });
            continue;
        }
        if text != last_measure.0 {
            let same = |a: &Parameter, b: &Parameter| {
                if a.cv_accession.is_empty() {
                    a.name == b.name
                } else {
                    a.cv_accession == b.cv_accession
                }
            };
            last_measure = (
                text,
                study.measures.is_empty()
                    || text.parse().map_or(true, |named| {
                        study.measures.iter().any(|known| same(&named, known))
                    }),
            );
        }
        if !last_measure.1 {
            measure.fault(row, findings, Code::UndeclaredConfidenceMeasure, || {
                "which is not among id_confidence_measure[n]".to_owned()
            });
        }
    }
    plausibility::check_molecules(header, rows, study, findings);
}

fn check_features(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    facts: &mut TableFacts,
    findings: &mut Collector,
) {
    let [evidence, code, charge, time] = [
        smf::SME_ID_REFS,
        smf::SME_ID_REF_AMBIGUITY_CODE,
        smf::CHARGE,
        smf::RETENTION_TIME_IN_SECONDS,
    ]
    .map(|field| At::of(header, field));
    for row in rows {
        let count = evidence.text(row).map_or(0, count_items);
        if count > 1 && code.is_null(row) {
            code.fault(row, findings, Code::MissingAmbiguityCode, || {
                format!("but the feature names {count} pieces of evidence")
            });
        } else if count <= 1 && evidence.exists() && code.text(row).is_some() {
            code.fault(row, findings, Code::NeedlessAmbiguityCode, || {
                "but the feature names at most one piece of evidence".to_owned()
            });
        }
        check_charge(row, charge, findings);
        if time.is_null(row) {
            time.fault(row, findings, Code::MissingRetentionTime, || {
                "as only direct infusion should".to_owned()
            });
        }
    }
    plausibility::check_features(header, rows, study, facts, findings);
}

fn check_evidence(header: &Header, rows: &[Record<'_>], study: &Study, findings: &mut Collector) {
    let [identifier, charge, form] = [sme::DATABASE_IDENTIFIER, sme::CHARGE, sme::DERIVATIZED_FORM]
        .map(|field| At::of(header, field));
    for row in rows {
        check_prefixes(row, identifier, study, findings);
        if identifier.is_null(row)
            && !study.has_no_database
            && !study.prefixes.is_empty()
            && !study.prefixes.iter().any(|prefix| is_null(prefix))
        {
            identifier.fault(row, findings, Code::DatabasePrefix, || {
                "without a prefix, although the file does not declare `no database`".to_owned()
            });
        }
        check_charge(row, charge, findings);
        if identifier.text(row).is_some_and(|text| text.contains('|')) {
            identifier.fault(row, findings, Code::SeveralIdentifications, || {
                "but a row of evidence is one identification".to_owned()
            });
        }
        if !study.derivatized && form.text(row).is_some() {
            form.fault(row, findings, Code::UndeclaredDerivatization, || {
                "but the metadata has no derivatization_agent[n]".to_owned()
            });
        }
    }
    plausibility::check_evidence(header, rows, study, findings);
}

#[inline]
fn check_charge(row: &Record<'_>, charge: At, findings: &mut Collector) {
    if charge.text(row).is_some_and(|text| text.starts_with(['-', '0']))
        && charge.value::<i64>(row).is_some_and(|charge| charge <= 0)
    {
        charge.fault(row, findings, Code::ChargeSign, || {
            "but charges are positive in both polarities".to_owned()
        });
    }
}

#[inline]
fn check_prefixes(row: &Record<'_>, identifier: At, study: &Study, findings: &mut Collector) {
    // A file that declares no prefix at all is told so once, as a missing key.
    let Some(text) = identifier.text(row).filter(|_| !study.prefixes.is_empty()) else { return };
    let has = |item: &str, prefix: &String| {
        item.as_bytes().get(prefix.len()) == Some(&b':')
            && item.as_bytes()[..prefix.len()].eq_ignore_ascii_case(prefix.as_bytes())
    };
    for item in
        items(text).flatten().filter(|item| !study.prefixes.iter().any(|prefix| has(item, prefix)))
    {
        let mut site = ValueReporter::cell(row, identifier.0, findings);
        let mark = (Code::DatabasePrefix, site.place.scope(), fingerprint("undeclared"));
        site.report(mark, item, || {
            (
                format!(
                    "which starts with none of the declared prefixes {}",
                    listed(study.prefixes.iter().map(|prefix| quoted(prefix)))
                ),
                None,
            )
        });
    }
}
