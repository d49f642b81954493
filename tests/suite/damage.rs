//! No job hides damage or does any. The inputs are in `data/damage`.

use std::fmt::Write;

use mztab_io::arrow::TableFormat;
use mztab_io::{Code, ErrorKind, Form, Loss, Reader, Survey, WriteOptions};
use mztab_model::{Parameter, Version, v2_0};
use mztab_tests::{codes, convert, damage, edited, input, try_convert, validate, written};
use mztab_validate::{Ontology, Validator};

use crate::diff::diff;
use crate::export::exported;
use crate::fix::fix;
use crate::versions::migrate;

fn text_of(name: &str) -> String {
    String::from_utf8(damage(name)).unwrap()
}

/// The tab form of what `convert` and `fix` write, directly and by way of JSON.
fn by_every_way(text: &str) -> [String; 4] {
    let fix_to_json = written(|output| Validator::default().fix(&input(text), output, Form::Json));
    [
        convert(text, Form::Tab),
        convert(convert(text, Form::Json), Form::Tab),
        fix(text).0,
        convert(fix_to_json.unwrap().0, Form::Tab),
    ]
}

#[track_caller]
fn assert_line_is_kept(text: &str, line: &str) {
    assert!(text.lines().any(|given| given == line), "the input lacks the line");
    for output in by_every_way(text) {
        assert!(output.lines().any(|written| written == line), "{output}");
    }
}

fn migrated(name: &str, version: Version) -> String {
    migrate(damage(name), version, Loss::Refuse).unwrap().0
}

#[test]
fn a_short_row_stays_short_and_invalid() {
    for (name, start) in [("short-row.mztab", "SMF\t1\t"), ("cut-mid-row.mztab", "SMF\t9\t")] {
        let text = text_of(name);
        assert_line_is_kept(&text, text.lines().find(|line| line.starts_with(start)).unwrap());
        for output in by_every_way(&text).into_iter().chain([convert(&text, Form::Json)]) {
            assert!(!validate(output).is_valid(), "{name}");
        }
        assert_eq!(fix(&text).1.repaired, [], "{name}");
    }
}

#[test]
fn a_short_row_stays_short_in_a_document() {
    let text = text_of("short-row.mztab");
    let (document, _): (v2_0::MzTab, _) =
        Reader::new(text.as_bytes()).unwrap().into_document().unwrap();
    assert!(document.features[0].extras.has_wrong_width());
    assert_eq!(mztab_io::write_to(Vec::new(), &document, Form::Tab).unwrap(), text.as_bytes());
}

#[test]
fn plain_json_refuses_a_short_row() {
    let plain = WriteOptions::from(Form::Json).with_plain_json(true);
    let result = written(|out| mztab_io::convert(&input(text_of("short-row.mztab")), out, plain));
    assert_eq!(result.unwrap_err().kind(), ErrorKind::Unwritable);
}

#[test]
fn a_file_that_may_be_cut_in_its_last_cell_is_warned_of_even_after_fixing() {
    let text = damage("cut-in-last-cell.mztab");
    assert!(codes(&validate(&text)).contains(&Code::NoLastLineEnd));
    assert!(codes(&validate(fix(&text).0)).contains(&Code::NoLastLineEnd));
}

#[test]
fn a_comma_in_the_first_line_does_not_make_a_csv() {
    let text = text_of("com-comma.mztab");
    assert_line_is_kept(&text, "MTD\tdescription\tTwo extracts, two conditions.");
    assert!(!codes(&validate(text)).contains(&Code::WrongDelimiter));
}

#[test]
fn a_quoted_cell_goes_on_past_its_line_end() {
    let text = damage("csv-multiline.csv");
    assert!(convert(&text, Form::Tab).contains("\tdescription\tfirst line second, line\n"));
    assert!(codes(&validate(text)).contains(&Code::LineEndInCell));
}

#[test]
fn a_parameter_that_can_be_read_in_two_ways_is_written_as_it_came() {
    let agent = "[CHEBI, CHEBI:85067, N,O-bis(trimethylsilyl)trifluoroacetamide, ]";
    let text = text_of("param-comma.mztab");
    for parameter in [agent, "[, name, value]"] {
        let line = format!("MTD\tderivatization_agent[1]\t{parameter}");
        assert_line_is_kept(&edited(&text, &[(agent, parameter)]), &line);
    }
    assert!(agent.parse::<Parameter>().unwrap().name.starts_with("N,O-bis"));
    let cut_apart = edited(
        &text,
        &[(
            "N,O-bis(trimethylsilyl)trifluoroacetamide, ]",
            "N, O-bis(trimethylsilyl)trifluoroacetamide]",
        )],
    );
    assert_eq!(diff(&text, &cut_apart, 0.0).len(), 1);
}

#[test]
fn needed_quotes_are_kept_and_added() {
    let quoted = r#""[MS, MS:1000584, mzML format, ]"]"#;
    let line = format!("MTD\tcustom[1]\t[,, note, {quoted}");
    assert_line_is_kept(&text_of("quoted-nested.mztab"), &line);
    let from_1_0 = migrated("v10-opt-clash.mztab", Version::V2_0);
    assert!(from_1_0.contains(r#""[MS, MS:1002453, No fixed modifications searched, ]"]"#));
}

#[test]
fn glued_lines_are_left_alone() {
    let text = text_of("glued-metadata-lines.mztab");
    assert_line_is_kept(&text, text.lines().find(|line| line.contains("twoMTD")).unwrap());
    assert_eq!(fix(&text).1.repaired, []);
}

#[test]
fn a_group_link_stays_on_its_side() {
    let text = text_of("group-link.mztab");
    assert_line_is_kept(&text, "MTD\tstudy_variable[1]-group_refs\tstudy_variable_group[1]");
    assert!(by_every_way(&text).iter().all(|output| !output.contains("study_variable_refs")));
}

#[test]
fn json_has_the_word_null_where_jmztab_m_has_it() {
    let tab = text_of("opt-null.mztab");
    let json = convert(&tab, Form::Json);
    for member in [r#""value":"null""#, r#""smiles":"null""#, r#""inchi":"null""#] {
        assert!(json.contains(member), "{member}");
    }
    for json in [json.replace(r#":"null""#, ":null"), json] {
        assert_eq!(convert(json, Form::Tab), convert(&tab, Form::Tab));
    }
}

#[test]
fn an_opt_column_may_begin_in_a_later_json_row() {
    let tab = convert(damage("json-opt-not-in-first-row.json"), Form::Tab);
    assert!(tab.contains("\topt_global_note\n") && tab.contains("\tisomers, not separated\n"));
}

#[test]
fn a_member_that_is_there_twice_is_reported_and_kept() {
    let json = damage("json-member-twice.json");
    assert!(codes(&validate(&json)).contains(&Code::DuplicateColumn));
    let tab = convert(json, Form::Tab);
    assert!(tab.contains("\t111\t222\t") && tab.contains("\t1520.25\t980.5\t"));
    assert!(!validate(tab).is_valid());
}

#[test]
fn a_json_number_has_no_leading_zero_in_any_row() {
    let error = try_convert(damage("json-007-second-row.json"), Form::Tab).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Corrupt);
    assert_eq!(error.location().pointer.as_deref(), Some("/smallMoleculeSummary/1"));
}

#[test]
fn a_tab_in_a_json_value_is_an_error() {
    let report = validate(damage("json-tab-in-value.json"));
    assert!(!report.is_valid() && codes(&report).contains(&Code::TabInValue));
}

#[test]
fn an_id_past_the_signed_integers_is_exported() {
    let table = exported(&text_of("big-id.mztab"), "SML", TableFormat::Csv);
    assert_eq!(table, "SML_ID\n9223372036854775808\n");
}

#[test]
fn minutes_become_round_seconds_and_units_follow_their_columns() {
    assert!(migrated("colunit-1.0.mztab", Version::V2_1).contains("\t246\t"));
    for name in ["colunit-1.0.mztab", "upgrade-dangling-colunit.mztab"] {
        for version in [Version::V2_0, Version::V2_1] {
            let report = validate(migrated(name, version));
            assert!(!codes(&report).contains(&Code::ColunitColumn), "{name}");
        }
    }
}

#[test]
fn times_become_seconds_only_from_a_known_unit() {
    let text = text_of("colunit-1.0.mztab");
    let unit = "[UO, UO:0000031, minute, ]";
    let has_seconds = |other: &str| {
        let (converted, _) =
            migrate(text.replace(unit, other), Version::V2_1, Loss::Refuse).unwrap();
        converted.contains("\t246\t")
    };
    assert!(has_seconds("[,, min, ]") && !has_seconds("[,, hour, ]"));
}

#[test]
fn an_element_stays_declared_when_its_only_key_is_dropped() {
    let text = "MTD\tmzTab-version\t2.1.0-M\nMTD\tassay[1]-parameters\t[,, a, 1]\n\
                SMH\tSML_ID\tabundance_assay[1]\nSML\t1\t5\n";
    let (converted, _) = migrate(text, Version::V2_0, Loss::Allow).unwrap();
    assert!(!codes(&validate(converted)).contains(&Code::UndeclaredIndex));
}

#[test]
fn converted_columns_get_distinct_names() {
    let text = migrated("v10-opt-clash.mztab", Version::V2_1);
    let (columns, row) = text.split_once("\nSML\t").unwrap();
    assert!(
        columns.contains("\topt_global_species_2\t") && columns.ends_with("\topt_global_species")
    );
    assert!(row.contains("\thuman\t") && row.contains("\tmine\n"));
}

#[test]
fn a_draft_without_units_keeps_its_runs_and_declares_its_samples() {
    let text = migrated("draft-null-unit.mztab", Version::V1_0);
    assert!(text.contains("MTD\tms_run[2]-location\trunB\n"));
    assert!(!codes(&validate(text)).contains(&Code::UnknownReference));
}

#[test]
fn the_version_is_the_stated_one_wherever_that_stands() {
    let text = damage("v21-metadata-last.mztab");
    assert_eq!(Survey::of(&input(&text)).unwrap().version(), Version::V2_1);
    let (once, _) = fix(text);
    assert_eq!(fix(&once).0, once);
}

#[test]
fn a_line_that_only_starts_like_a_comment_is_compared() {
    assert_eq!(diff(&text_of("diff-a.mztab"), &text_of("diff-b.mztab"), 0.0).len(), 2);
}

#[test]
fn the_average_mass_of_heme_is_plausible() {
    let text = text_of("iron-average-mass.mztab");
    assert!(!codes(&validate(&text)).contains(&Code::MassFormula));
    assert!(codes(&validate(text.replace("616.487", "618.9"))).contains(&Code::MassFormula));
}

#[test]
fn legal_obo_loads() {
    for name in ["alt-id", "comment-line", "inch", "noscope", "panic"] {
        let ontology = Ontology::read(&input(damage(&format!("obo-{name}.obo")))).unwrap();
        let validator = Validator::default().with_ontology(ontology);
        let found = codes(&validator.validate(&input(damage("term.mztab"))).unwrap());
        for code in [Code::UnknownTerm, Code::TermName, Code::TermNotChecked] {
            assert!(!found.contains(&code), "{name}: {code}");
        }
    }
}

#[test]
fn zeros_after_gzip_are_padding() {
    assert!(validate(damage("zero-padded.mztab.gz")).is_valid());
}

#[test]
fn a_sheet_pasted_at_column_b_reads() {
    let report = validate(damage("pasted-at-column-B.mztab"));
    assert!(report.is_valid() && codes(&report).contains(&Code::EmptyFirstColumn));
}

#[test]
fn an_unknown_member_of_a_json_value_becomes_a_comment() {
    let json = convert(damage("opt-null.mztab"), Form::Json);
    let json = edited(&json, &[(r#""name":"ms level""#, r#""name":"ms level","unit":"none""#)]);
    assert!(convert(json, Form::Tab).ends_with("\nCOM\tunit: none\n"));
}

#[test]
fn a_header_without_rows_stays_if_its_table_would_be_missed() {
    let text = "MTD\tmzTab-version\t2.1.0-M\nSMH\tSML_ID\nSFH\tSMF_ID\n";
    let written = convert(text, Form::Tab);
    assert!(written.contains("\nSMH\t") && !written.contains("\nSFH\t"));
}

// `cargo xtask bench --axes` shows that the time of the following is linear.

#[test]
fn each_of_many_columns_is_repaired_and_exported() {
    const ASSAYS: usize = 5000;
    let mut text = String::from("MTD\tmzTab-version\t2.1.0-M\n");
    let mut header = String::from("SMH\tSML_ID");
    for id in 1..=ASSAYS {
        writeln!(text, "MTD\tassay[{id}]\tthe same").unwrap();
        write!(header, "\tabundance_assay[{id}]").unwrap();
    }
    writeln!(text, "{header}\nSML\t1{}", "\tNA".repeat(ASSAYS)).unwrap();
    let repaired = fix(&text).1.repaired;
    let numbers = repaired.iter().filter(|found| found.code == Code::InvalidNumber);
    assert_eq!(numbers.map(|found| found.count).sum::<u64>(), ASSAYS as u64);
    assert!(exported(&text, "matrix", TableFormat::Csv).contains(",the same (5000)\n"));
}

#[test]
fn each_of_many_units_gets_its_sample() {
    let mut text = String::new();
    for unit in 1..=2000 {
        writeln!(text, "MTD\tU{unit}-species[1]\t[NEWT, 9606, Homo sapiens, ]").unwrap();
    }
    text.push_str("PRH\taccession\tunit_id\nPRT\tP1\tU1\n");
    let (converted, _) = migrate(text, Version::V1_0, Loss::Refuse).unwrap();
    assert!(converted.contains("MTD\tsample[2000]-species[1]\t[NEWT, 9606, Homo sapiens, ]\n"));
}

#[test]
fn the_one_wrong_line_among_many_colunits_is_found() {
    let mut text = String::from("MTD\tmzTab-version\t2.1.0-M\n");
    let mut header = String::from("SMH\tSML_ID");
    for number in 0..5000 {
        writeln!(text, "MTD\tcolunit-small_molecule\topt_global_{number}=[,, s, ]").unwrap();
        write!(header, "\topt_global_{}", number + 1).unwrap();
    }
    let report = validate(text + &header + "\n");
    let wrong = report.diagnostics.iter().filter(|found| found.code == Code::ColunitColumn);
    let wrong: Vec<_> = wrong.map(|found| (found.location.line, found.count)).collect();
    assert_eq!(wrong, [(Some(2), 1)]);
}

#[test]
fn an_id_that_is_no_index_is_reported_and_kept() {
    let json =
        r#"{"metadata": {"mzTab-version": "2.0.0-M", "sample": [{"id": "S7", "name": "a"}]}}"#;
    assert!(codes(&validate(json)).contains(&Code::UnknownMember));
    assert!(convert(json, Form::Tab).contains("sample[1]-id\tS7\n"));
}
