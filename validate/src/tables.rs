//! The rules on which tables a file has: required tables and profiles.

use mztab_io::rules::{Collector, Note, Scope};
use mztab_io::{Code, Entry, MetadataLines};
use mztab_model::spec::{Field, Need, Role};
use mztab_model::v1_0::ResultType;
use mztab_model::v1_0::fields::{metadata as key_of_1_0, peptide};
use mztab_model::v2_1::Profile;
use mztab_model::v2_1::fields::{
    metadata as key, small_molecule_evidence as sme, small_molecule_feature as smf,
    small_molecule_summary as sml,
};

use crate::facts::{FileFacts, TableFacts, Tally};
use crate::reporter::ValueReporter;

/// The row prefixes that the letters of a profile stand for.
const LETTERS: [(char, &str); 3] =
    [('S', sml::ROW_PREFIX), ('F', smf::ROW_PREFIX), ('E', sme::ROW_PREFIX)];

/// Fewer features than this may well all elute early.
const FEATURES_TO_JUDGE_BY: u64 = 20;
/// Few gradients are over sooner in seconds, and few last longer in minutes.
const SHORTEST_RUN_IN_SECONDS: f64 = 40.0;

fn declared_profile(lines: &MetadataLines) -> Option<(&Entry, Profile)> {
    let entry = lines.of(&[key::PROFILE]).next()?;
    Some((entry, entry.value().parse().ok()?))
}

/// The rule that a row breaks if the next table does not link to it. A profile promises links.
pub(crate) fn code_of_unlinked_rows(lines: &MetadataLines) -> Code {
    if declared_profile(lines).is_some() { Code::ProfileMismatch } else { Code::UnlinkedRow }
}

/// The rules that need every row to have been read.
pub(crate) fn check_presence(lines: &MetadataLines, tables: &FileFacts, findings: &mut Collector) {
    for table in lines.version().spec().tables {
        let prefix = table.prefix;
        let scope = Scope::Table(prefix);
        let absent = || Note::new(format!("the file has no {prefix} table"));
        match (tables.header(prefix), table.need) {
            (None, Need::Required) => findings.add(Code::MissingTable, scope, absent),
            (None, Need::Expected) if declared_profile(lines).is_none() => {
                findings.add(Code::MissingExpectedTable, scope, absent);
            }
            (Some(header), _) if !tables.has_rows(prefix) => {
                let message = format!("the {prefix} table has no rows");
                findings.add(Code::EmptyTable, scope, || Note::at(header.location(None), message));
            }
            _ => {}
        }
    }
    if lines.version().is_mztab_m() {
        check_metabolomics(lines, tables, findings);
    }
}

fn check_metabolomics(lines: &MetadataLines, tables: &FileFacts, findings: &mut Collector) {
    let has_features = tables.has_rows(smf::ROW_PREFIX);
    let declared = declared_profile(lines);
    let has_profiles =
        lines.version().spec().metadata.iter().any(|field| field.name == key::PROFILE);
    if let Some(header) = tables.header(sme::ROW_PREFIX)
        && tables.has_rows(sme::ROW_PREFIX)
        && !has_features
    {
        let note =
            Note::at(header.location(None), "there are SME rows, but no SMF rows to name them");
        findings.add(Code::EvidenceWithoutFeatures, Scope::File, || note);
    } else if has_profiles && !lines.entries().iter().any(|entry| entry.is(&[key::PROFILE])) {
        report_undeclared_profile(&actual_profile(tables), findings);
    }
    if let Some((entry, profile)) = declared
        && let Some(problem) = mismatch(&profile.to_string(), tables)
    {
        let message = format!("{} is {profile}, but {problem}", entry.key());
        findings
            .add(Code::ProfileMismatch, Scope::File, || Note::at(entry.value_location(), message));
    }
    if has_features && let Some(molecules) = tables.of(sml::ROW_PREFIX) {
        let message = "this molecule names no feature, although the file has features";
        molecules.unlinked.report(
            code_of_unlinked_rows(lines),
            Scope::Table(sml::ROW_PREFIX),
            message,
            findings,
        );
    }
}

/// The letters of the tables that have rows, such as `M+S+F`.
fn actual_profile(tables: &FileFacts) -> String {
    let mut profile = String::from("M");
    for (letter, prefix) in LETTERS {
        if tables.has_rows(prefix) {
            profile.extend(['+', letter]);
        }
    }
    profile
}

fn report_undeclared_profile(actual: &str, findings: &mut Collector) {
    let (code, verdict) = match actual.parse::<Profile>() {
        Ok(_) => (Code::InferredProfile, "is taken as the profile"),
        Err(_) => (Code::IrregularProfile, "is none of the standard's profiles"),
    };
    let message = format!("there is no mzTab-profile; the tables make {actual}, which {verdict}");
    findings.add(code, Scope::File, || Note::new(message));
}

fn mismatch(declared: &str, tables: &FileFacts) -> Option<String> {
    let actual = actual_profile(tables);
    if declared != actual {
        return Some(format!("the tables with rows make it {actual}"));
    }
    let is_unwanted = |(letter, prefix): &(char, &str)| {
        tables.header(prefix).is_some() && !declared.contains(*letter)
    };
    let (_, prefix) = LETTERS.into_iter().find(is_unwanted)?;
    Some(format!("there is a header of the {prefix} table"))
}

/// The rules that hold for whatever rows were read.
pub(crate) fn check_content(lines: &MetadataLines, tables: &FileFacts, findings: &mut Collector) {
    if let Some(entry) = lines.of(&[key_of_1_0::RESULT_TYPE]).next() {
        check_result_type(entry, tables, findings);
    }
    if let Some(features) = tables.of(smf::ROW_PREFIX) {
        check_retention_unit(features, findings);
    }
}

fn check_result_type(entry: &Entry, tables: &FileFacts, findings: &mut Collector) {
    let is_identification = entry.value().parse() == Ok(ResultType::Identification);
    if is_identification && let Some(header) = tables.header(peptide::ROW_PREFIX) {
        let note =
            Note::at(header.location(None), "a file of the type Identification has a PEP table");
        findings.add(Code::PeptidesInIdentification, Scope::File, || note);
    }

    let is_of_abundances = |field: &Field| field.role == Some(Role::Abundance);
    let may_have_abundances =
        tables.headers().any(|header| header.table().columns.iter().any(is_of_abundances));
    let problem = if is_identification && tables.has_abundances() {
        "but the file has abundances, as one of the type Quantification does"
    } else if !is_identification && !may_have_abundances {
        "but the file has no table with abundances"
    } else {
        return;
    };
    ValueReporter::entry(entry, findings).fault(Code::ResultType, entry.value(), || problem);
}

fn check_retention_unit(features: &TableFacts, findings: &mut Collector) {
    let Tally { first, count } = &features.retention_times;
    let latest = features.latest_retention_time;
    if *count >= FEATURES_TO_JUDGE_BY && (1.0..=SHORTEST_RUN_IN_SECONDS).contains(&latest) {
        let message = format!(
            "all {count} retention times are at most {latest} seconds; they may be minutes"
        );
        findings.add(Code::RetentionMinutes, Scope::File, || Note::at(first.clone(), message));
    }
}
