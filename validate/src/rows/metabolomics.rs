//! The rules that relate the cells of an mzTab-M row to one another and to the metadata.

use mztab_io::rules::Collector;
use mztab_io::wording::{listed, quoted};
use mztab_io::{Certainty, Code, Header, Record, Repair};
use mztab_model::v2_1::fields::{
    small_molecule_evidence as sme, small_molecule_feature as smf, small_molecule_summary as sml,
};

use super::column::FieldColumn;
use super::plausibility;
use super::study::Study;
use crate::chemistry::Adduct;
use crate::facts::TableFacts;
use crate::reporter::{Problem, ValueReporter};

pub(super) fn check(
    header: &Header,
    rows: &[Record<'_>],
    study: &Study,
    facts: &mut TableFacts,
    findings: &mut Collector,
) {
    match header.table().prefix {
        sml::ROW_PREFIX => {
            check_molecules(header, rows, study, facts, findings);
            check_confidence(header, rows, study, findings);
            plausibility::check_molecules(header, rows, study, findings);
        }
        smf::ROW_PREFIX => {
            check_features(header, rows, findings);
            attach_charges(header, rows, findings);
            plausibility::check_features(header, rows, study, facts, findings);
        }
        sme::ROW_PREFIX => {
            check_evidence(header, rows, study, findings);
            attach_charges(header, rows, findings);
            plausibility::check_evidence(header, rows, study, findings);
        }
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
    let features = FieldColumn::of(header, sml::SMF_ID_REFS);
    let identifier = FieldColumn::of(header, sml::DATABASE_IDENTIFIER);
    let name = FieldColumn::of(header, sml::CHEMICAL_NAME);
    let reliability = FieldColumn::of(header, sml::RELIABILITY);
    for row in rows {
        if features.is_null(row) {
            facts.unlinked.add(|| features.location(row));
        }
        check_prefixes(row, identifier, study, findings);
        if reliability.is_null(row) {
            reliability.fault(row, findings, Code::MissingReliability, || {
                // The last level of each scale is that of an unknown compound.
                let is_unknown = identifier.is_null(row) && name.is_null(row);
                let lowest = study.levels.and_then(<[_]>::last).filter(|_| is_unknown);
                let repair =
                    lowest.map(|(level, _)| reliability.repair(row, Certainty::Guess, level));
                Problem::new("but every molecule needs a level").repaired(repair)
            });
        } else if let (Some(level), Some(levels)) = (reliability.text(row), study.levels)
            && !levels.iter().any(|(known, _)| *known == level)
        {
            reliability.fault(row, findings, Code::ReliabilityLevel, || {
                format!(
                    "which is not one of the levels {}",
                    listed(levels.iter().map(|(known, _)| known))
                )
            });
        }
    }
}

fn check_confidence(header: &Header, rows: &[Record<'_>], study: &Study, findings: &mut Collector) {
    let measure = FieldColumn::of(header, sml::BEST_ID_CONFIDENCE_MEASURE);
    let value = FieldColumn::of(header, sml::BEST_ID_CONFIDENCE_VALUE);
    // Most rows have the measure of the row before.
    let mut last_measure = "";
    let mut is_undeclared = false;
    for row in rows {
        let Some(text) = measure.text(row) else { continue };
        if value.is_null(row) {
            value.fault(
                row,
                findings,
                Code::MissingConfidenceValue,
                || "although a measure is named",
            );
            continue;
        }
        if text != last_measure {
            last_measure = text;
            is_undeclared = study.is_undeclared_measure(text);
        }
        if is_undeclared {
            measure.fault(
                row,
                findings,
                Code::UndeclaredConfidenceMeasure,
                || "which is not among id_confidence_measure[n]",
            );
        }
    }
}

fn check_features(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let evidence = FieldColumn::of(header, smf::SME_ID_REFS);
    let code = FieldColumn::of(header, smf::SME_ID_REF_AMBIGUITY_CODE);
    let charge = FieldColumn::of(header, smf::CHARGE);
    let time = FieldColumn::of(header, smf::RETENTION_TIME_IN_SECONDS);
    for row in rows {
        let count = evidence.count_items(row);
        if count > 1 && code.is_null(row) {
            code.fault(row, findings, Code::MissingAmbiguityCode, || {
                Problem::new(format!("but the feature names {count} pieces of evidence"))
                    .repaired(Repair::guess("write the code that the evidence shows", []))
            });
        } else if count <= 1 && evidence.position.is_some() && code.text(row).is_some() {
            code.fault(row, findings, Code::NeedlessAmbiguityCode, || {
                Problem::new("but the feature names at most one piece of evidence")
                    .repaired(code.repair(row, Certainty::Guess, "null"))
            });
        }
        check_charge(row, charge, findings);
        if time.is_null(row) {
            time.fault(
                row,
                findings,
                Code::MissingRetentionTime,
                || "as only direct infusion should",
            );
        }
    }
}

fn check_evidence(header: &Header, rows: &[Record<'_>], study: &Study, findings: &mut Collector) {
    let identifier = FieldColumn::of(header, sme::DATABASE_IDENTIFIER);
    let charge = FieldColumn::of(header, sme::CHARGE);
    let form = FieldColumn::of(header, sme::DERIVATIZED_FORM);
    let needs_identifier = !study.allows_no_database && !study.prefixes.is_empty();
    for row in rows {
        check_prefixes(row, identifier, study, findings);
        if needs_identifier && identifier.is_null(row) {
            identifier.fault(
                row,
                findings,
                Code::DatabasePrefix,
                || "without a prefix, although the file does not declare `no database`",
            );
        }
        check_charge(row, charge, findings);
        if identifier.has_byte(b'|', row) {
            identifier.fault(
                row,
                findings,
                Code::SeveralIdentifications,
                || "but a row of evidence is one identification",
            );
        }
        if !study.is_derivatized && form.text(row).is_some() {
            form.fault(
                row,
                findings,
                Code::UndeclaredDerivatization,
                || "but the metadata has no derivatization_agent[n]",
            );
        }
    }
}

/// An adduct tells the charge that its row lacks.
fn attach_charges(header: &Header, rows: &[Record<'_>], findings: &mut Collector) {
    let charge = FieldColumn::of(header, smf::CHARGE);
    let adduct = FieldColumn::of(header, smf::ADDUCT_ION);
    for code in [Code::NullNotAllowed, Code::EmptyCell] {
        findings.attach(code, |at| {
            let row = &rows[rows.binary_search_by_key(&at.line?, Record::line_or_index).ok()?];
            let size = Adduct::parse(adduct.text(row)?)?.charge.unsigned_abs();
            (charge.location(row) == *at)
                .then(|| charge.repair(row, Certainty::Guess, &size.to_string()))
        });
    }
}

#[inline]
fn check_charge(row: &Record<'_>, charge: FieldColumn, findings: &mut Collector) {
    let may_be_wrong = charge.text(row).is_some_and(|text| text.starts_with(['-', '0']));
    if may_be_wrong && charge.integer(row).is_some_and(|charge| charge <= 0) {
        charge.fault(
            row,
            findings,
            Code::ChargeSign,
            || "but charges are positive in both polarities",
        );
    }
}

#[inline]
fn check_prefixes(
    row: &Record<'_>,
    identifier: FieldColumn,
    study: &Study,
    findings: &mut Collector,
) {
    // A file that declares no prefix at all is told so once, as a missing key.
    if study.prefixes.is_empty() {
        return;
    }
    let Some(position) = identifier.position else { return };
    for item in identifier.items(row).flatten() {
        if let Some(prefix) = study.prefixes.iter().find(|prefix| has_prefix(item, prefix)) {
            if item.len() == prefix.len() + 1 {
                identifier.fault_in(item, row, findings, Code::DatabasePrefix, || {
                    Problem::with_help(
                        "which is only a prefix",
                        format!(
                            "write {} if there is no identifier",
                            quoted(&format!("{item}null"))
                        ),
                    )
                    .mended(Certainty::Guess, |_, item| {
                        item.ends_with(':').then(|| format!("{item}null"))
                    })
                });
            }
            continue;
        }
        let mut reporter = ValueReporter::cell(row, position, findings);
        let mark = reporter.mark(Code::DatabasePrefix).distinct("undeclared");
        reporter.report(mark, item, || {
            let declared = listed(study.prefixes.iter().map(|prefix| quoted(prefix)));
            format!("which starts with none of the declared prefixes {declared}")
        });
    }
}

fn has_prefix(identifier: &str, prefix: &str) -> bool {
    let Some((start, rest)) = identifier.split_at_checked(prefix.len()) else { return false };
    rest.starts_with(':') && start.eq_ignore_ascii_case(prefix)
}
