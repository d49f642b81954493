//! Repairs.

use std::fs;

use mztab_io::{Certainty, Code, Form};
use mztab_tests::properties::repairs;
use mztab_tests::{
    BASE_1_0, BASE_2_0, BASE_2_1, DRAFT, codes, convert, edited, example_studies, files_in,
    in_workspace, input, validate, without_lines, written,
};
use mztab_validate::{FixOptions, Fixed, Validator};

use crate::as_saved::{Saved, encodings, spreadsheets};

pub fn fix(bytes: impl AsRef<[u8]>) -> (String, Fixed) {
    fix_with(bytes, &FixOptions::default())
}

pub fn fix_with(bytes: impl AsRef<[u8]>, how: &FixOptions) -> (String, Fixed) {
    written(|output| Validator::default().fix_with(&input(bytes), output, Form::Tab, how)).unwrap()
}

fn guess(bytes: impl AsRef<[u8]>) -> (String, Fixed) {
    fix_with(bytes, &FixOptions::default().with_guesses(true))
}

#[test]
fn each_kind_of_repair_gives_the_clean_file_and_is_listed() {
    for (old, new, code) in [
        ("\ttitle\t", "\tTITLE \t", Code::NameSpelling),
        ("\t007", "\t\"007\"", Code::QuotedCell),
        ("\t007", "\t007\t\t", Code::TrailingTabs),
        ("310.75\tnull", "310.75\t", Code::EmptyCell),
        ("310.75\tnull", "310.75\tNA", Code::InvalidNumber),
        ("\t980.5", "\t9.805E2", Code::ScientificNotation),
        ("181.0709\t1", "181.0709\t1.0", Code::IntegerAsDecimal),
        ("\t[M+Na]1+", "\t[M + Na]1+", Code::PatternMismatch),
        ("file:///data/run1", "/data/run1", Code::InvalidUri),
        ("opt_global_note", "opt_global note", Code::OptName),
        ("opt_global_note", "opt_note", Code::OptName),
        ("MTD\ttitle\t", "MTD title ", Code::SpaceForTab),
        ("MTD\ttitle\t", "MTD\ttitle ", Code::SpaceForTab),
        ("MTD\ttitle\t", "MTD\ttitle\t\t", Code::RowWidth),
        ("ms_run[1]-location", "ms_run[1]_location", Code::UnknownKey),
        ("ms_run[1]-scan_polarity[1]", "ms_run[1]-scan_polarity", Code::KeyVariant),
        ("sample_ref\tsample[1]", "sample_ref\t1", Code::BareReference),
        ("positive scan", "positive", Code::TermName),
        ("2.0.0-M", "2.0", Code::WrongVersion),
        ("\tchemical_name", "\tchemical name", Code::UnknownColumn),
    ] {
        let (text, fixed) = fix(edited(BASE_2_0, &[(old, new)]));
        assert_eq!(text, BASE_2_0, "{code}");
        assert!(
            fixed.repaired.iter().any(|found| found.code == code)
                && fixed.remaining.diagnostics.is_empty(),
            "{code}"
        );
    }
}

#[test]
fn an_absent_nullable_column_is_added() {
    let lacking = BASE_2_0.replace("\tisotopomer", "").replace("]1+\tnull\t", "]1+\t");
    assert_eq!(fix(lacking).0, BASE_2_0);
}

#[test]
fn what_needs_a_guess_is_left() {
    let broken = edited(
        BASE_2_0,
        &[("\t980.5", "\tlow"), ("file:///data/run1", "run1"), ("\t500\t280", "\t500")],
    );
    let (text, fixed) = fix(&broken);
    assert_eq!(text, broken);
    assert_eq!(codes(&fixed.remaining), [Code::InvalidUri, Code::InvalidNumber, Code::RowWidth]);
}

#[test]
fn the_properties_hold_for_the_small_files() {
    for folder in ["tests/cases", "tests/data/repair", "tests/data/fuzzed"] {
        for path in files_in(in_workspace(folder)) {
            if let Err(breach) = repairs::hold_for(&fs::read(&path).unwrap()) {
                panic!("{path:?}: {breach}");
            }
        }
    }
}

#[test]
fn each_fault_of_the_old_fix_has_its_right_result() {
    for (name, expected) in [
        ("fix-adds-twin-column", "modifications\tretention_time\tcharge"),
        ("key-underscore", "ms_run[1]-location\t"),
        ("unimod-case", "\t3-UNIMOD:21\t"),
        ("space-for-tab", "MTD\ttitle\tLight and dark"),
        ("bare-group", "\t[,, roast, ]\n"),
        ("opt-without-scope", "\topt_global_score\topt_global_psm_error_rate\n"),
        ("uri-fragment", "\tfile:///data/my%20run.wiff#sample=2\n"),
    ] {
        let (text, fixed) =
            fix(fs::read(in_workspace(&format!("tests/data/repair/{name}.mztab"))).unwrap());
        assert!(text.contains(expected) && fixed.repaired.len() < 3, "{name}: {text}");
    }
}

#[test]
fn all_other_bytes_are_copied() {
    let spelt = edited(
        BASE_2_0,
        &[("\t980.5", "\t0980.500"), ("\tnull", "\tNULL"), ("[MS, MS:", "[MS,MS:")],
    );
    for ending in ["\n", "\r\n", "\r"] {
        let text = spelt.replace('\n', ending);
        assert_eq!(fix(&text).0, text);
        assert_eq!(fix(text.replace("[M+Na]1+", "[M + Na]1+")).0, text);
    }
}

#[test]
fn a_file_as_people_save_it_becomes_the_clean_one() {
    for study in example_studies() {
        for Saved { how, bytes, .. } in encodings(&study).into_iter().chain(spreadsheets(&study)) {
            let (text, fixed) = fix(bytes);
            assert_eq!(convert(&text, Form::Tab), study, "{how}");
            let clean = codes(&validate(&study));
            let mut left = codes(&fixed.remaining);
            left.retain(|code| !clean.contains(code) && *code != Code::NoLastLineEnd);
            assert_eq!(left, [], "{how}");
        }
    }
}

#[test]
fn lines_and_columns_are_put_in_order() {
    let [metadata, molecules, features, evidence] =
        BASE_2_0.trim_end().split("\n\n").collect::<Vec<_>>()[..]
    else {
        panic!("the base has three tables")
    };
    let tables_swapped = [metadata, evidence, molecules, features].join("\n\n") + "\n";
    let title = BASE_2_0.lines().find(|line| line.contains("\ttitle\t")).unwrap();
    let title_last = without_lines(BASE_2_0, &[title]) + title + "\n";
    let header = features.lines().next().unwrap();
    let header_twice = edited(BASE_2_0, &[("SMF\t2", &format!("{header}\nSMF\t2"))]);

    let swap_cells = |line: &str| {
        let mut cells: Vec<_> = line.split('\t').collect();
        cells.swap(2, 6);
        cells.join("\t") + "\n"
    };
    let swapped: String = features.lines().map(swap_cells).collect();
    let columns_swapped = BASE_2_0.replace(features, swapped.trim_end());
    let (first, last) = features.split_at(features.find("SMF\t3").unwrap());
    let unlike_headers = BASE_2_0.replace(
        features,
        &format!("{first}{}{}", swap_cells(header), swap_cells(last).trim_end()),
    );

    for text in [tables_swapped, title_last, header_twice, columns_swapped, unlike_headers] {
        assert_ne!(text, BASE_2_0);
        assert_eq!(fix(&text).0, BASE_2_0);
    }
}

#[test]
fn a_used_vocabulary_is_declared() {
    let (text, fixed) = fix(without_lines(BASE_2_0, &["MTD\tcv["]));
    assert!(
        text.contains("MTD\tcv[1]-label\tMS\nMTD\tcv[1]-full_name\t") && fixed.remaining.is_valid()
    );
}

#[test]
fn a_guess_is_made_only_on_request() {
    let second_title = ("MTD\tsample[1]\t", "MTD\ttitle\tanother\nMTD\tsample[1]\t");
    for (base, change, code) in [
        (BASE_2_0, ("\ttitle\t", "\ttitel\t"), Code::UnknownKey),
        (BASE_2_0, ("\tchemical_name", "\tchemical_nmae"), Code::UnknownColumn),
        (BASE_2_0, ("opt_global_note", "note"), Code::UnknownColumn),
        (BASE_2_0, ("SML\t2\t3", "SML\t2\t3|9"), Code::UnknownReference),
        (BASE_2_0, second_title, Code::DuplicateKey),
        (BASE_2_0, ("181.0709\t1", "181.0709\tnull"), Code::NullNotAllowed),
        (BASE_2_0, ("\t980.5", "\t980,5"), Code::InvalidNumber),
        (BASE_2_1, ("\nMTD\ttitle", "MTD\ttitle"), Code::RowWidth),
    ] {
        let broken = edited(base, &[change]);
        assert_eq!(fix(&broken).0, broken, "{code}");
        let (text, fixed) = guess(&broken);
        assert_eq!(text, base, "{code}");
        assert_eq!(fixed.repaired[0].code, code);
        assert_eq!(fixed.repaired[0].repair.as_ref().unwrap().certainty, Certainty::Guess);
    }
}

#[test]
fn an_ambiguity_code_comes_from_the_evidence() {
    for (second, third, code) in [("a", "a", "2"), ("b", "c", "1"), ("a", "b", "3")] {
        let text = format!(
            "MTD\tmzTab-version\t2.1.0-M\nSFH\tSMF_ID\tSME_ID_REFS\tSME_ID_REF_ambiguity_code\nSMF\t1\t1|2|3\tnull\n\
             SEH\tSME_ID\tchemical_name\nSME\t1\ta\nSME\t2\t{second}\nSME\t3\t{third}\n"
        );
        assert!(guess(text).0.contains(&format!("SMF\t1\t1|2|3\t{code}\t")));
    }
}

#[test]
fn a_row_of_several_proteins_is_split() {
    let broken = edited(
        BASE_1_0,
        &[("\t1\tP02769\t", "\t1\tP02769,P02666\t"), ("\tK\tT\t66\t75", "\tK,R\tT\t66,1\t75,10")],
    );
    let (text, fixed) = guess(broken);
    let rows: Vec<_> =
        text.lines().filter(|line| line.starts_with("PSM\tLVNELTEFAK\t1\t")).collect();
    assert!(BASE_1_0.contains(rows[0]) && fixed.remaining.is_valid());
    assert!(rows[1].contains("\tP02666\t") && rows[1].ends_with("\tR\tT\t1\t10"), "{rows:?}");
}

#[test]
fn no_modifications_are_declared_only_where_no_row_has_any() {
    let lacking =
        without_lines(BASE_1_0, &["MTD\tfixed_mod", "MTD\tvariable_mod", "MTD\tpsm_search"]);
    assert_eq!(guess(&lacking).1.questions.len(), 2);

    let (text, fixed) = guess(lacking.replace("3-UNIMOD:21", "null").replace("50-UNIMOD:21", "0"));
    assert!(text.contains("psm_search_engine_score[1]\t[,, unknown score, ]"));
    assert!(
        text.contains("variable_mod[1]\t[MS, MS:1002454,") && fixed.remaining.is_valid(),
        "{text}"
    );
}

#[test]
fn only_the_selected_rules_are_repaired_and_never_an_ignored_one() {
    let scientific = edited(BASE_2_0, &[("\t980.5", "\t9.805E2")]);
    let broken = edited(&scientific, &[("[M+Na]1+", "[M + Na]1+")]);
    let selected = FixOptions::default().with_selected([Code::PatternMismatch]);
    assert_eq!(fix_with(&broken, &selected).0, scientific);

    let ignoring = Validator::default().with_ignored([Code::ScientificNotation]);
    assert_eq!(
        written(|output| ignoring.fix(&input(&broken), output, Form::Tab)).unwrap().0,
        scientific
    );
}

#[test]
fn a_repair_that_would_bring_up_an_error_is_withheld() {
    let hidden = edited(BASE_2_0, &[("MTD\tsample[1]\t", "MTD title another\nMTD\tsample[1]\t")]);
    let (text, fixed) = fix(edited(&hidden, &[("\t980.5", "\t9.805E2")]));
    assert_eq!(text, hidden);
    assert_eq!(fixed.withheld, [Code::SpaceForTab]);
}

#[test]
fn a_repair_of_a_later_pass_is_located_in_the_input() {
    let broken = format!("A title\n{}", edited(BASE_2_0, &[("\t980.5", "\t\"9.805E2\"")]));
    let line = broken.lines().position(|line| line.contains("9.805E2")).unwrap() as u64 + 1;
    let (_, fixed) = fix(broken);
    let scientific = fixed.repaired.iter().find(|found| found.code == Code::ScientificNotation);
    assert_eq!(scientific.unwrap().location.line, Some(line));
}

#[test]
fn json_is_repaired_through_the_writer() {
    let broken = convert(BASE_2_0, Form::Json).replace("[M+Na]1+", "[M + Na]1+");
    let (json, fixed) =
        written(|output| Validator::default().fix(&input(broken), output, Form::Json)).unwrap();
    assert_eq!(json, convert(BASE_2_0, Form::Json));
    assert!(
        fixed
            .repaired
            .iter()
            .all(|found| found.code == Code::PatternMismatch && found.location.line.is_none())
    );
    assert!(!fixed.repaired.is_empty());
}

#[test]
fn comments_keep_their_place() {
    for (base, line) in
        [(BASE_2_0, "MTD\tsample[2]"), (BASE_2_0, "SML\t1"), (DRAFT, "MTD\twhey-sub")]
    {
        let text =
            convert(edited(base, &[(line, &format!("COM\tone\nCOM\ttwo\n{line}"))]), Form::Tab);
        assert_eq!(fix(&text).0, text);
    }
}

#[test]
fn what_may_mean_something_else_is_not_safe() {
    for change in [
        ("positive scan", "negative"),
        ("MTD\tsample[2]", "MTD\tsample[1-2]-species\t[,, maize, ]\nMTD\tsample[2]"),
    ] {
        let text = edited(BASE_2_0, &[change]);
        assert_eq!(fix(&text).0, text);
    }
}

#[test]
fn no_guess_invents_or_hides_a_row() {
    let with_thousands = edited(BASE_1_0, &[("\t66\t75", "\t1,066\t1,075")]);
    let with_commas = edited(BASE_2_0, &[("SMF\t2", "SMF,4,null\nSMF\t2")]);
    for text in [with_thousands, with_commas] {
        assert_eq!(guess(&text).0, text);
    }
}
