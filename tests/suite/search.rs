//! The rows of mzTab 1.0 against the modifications that were searched for.

use mztab_io::{Code, Form, ReadOptions};
use mztab_tests::{SEARCH_1_0, edited, faults, input, written};
use mztab_validate::{FixOptions, Validator};

fn codes_with(edits: &[(&str, &str)]) -> Vec<Code> {
    faults(edited(SEARCH_1_0, edits)).iter().map(|found| found.code).collect()
}

#[test]
fn what_has_an_honest_explanation_passes() {
    let honest: [&[(&str, &str)]; 8] = [
        &[("\t3-UNIMOD:21", "\t3-MOD:00046")],
        &[("\t3-UNIMOD:21", "\t3-CHEMMOD:+79.9663")],
        &[("\t3-UNIMOD:21", "\t3-CHEMMOD:+HO3P")],
        &[("\t3-UNIMOD:21", "\t2|3-UNIMOD:21,3-[MS, MS:1001524, fragment neutral loss, 98]")],
        &[("\t3-UNIMOD:4", "\tnull-UNIMOD:4")],
        &[("\t722.3247", "\t722.765")],
        &[("\t3-UNIMOD:4", "\t1-SUBST:F,3-UNIMOD:4"), ("\t722.3247", "\t714.3272")],
        &[("\t2\t722.325\t722.3247", "\t-2\t720.31\t720.3101")],
    ];
    for edits in honest {
        assert_eq!(codes_with(edits), [], "{edits:?}");
    }
}

#[test]
fn a_modification_without_a_known_mass_may_be_any() {
    let own = ("[UNIMOD, UNIMOD:35, Oxidation, ]", "[,, own label, ]");
    let acetylated = [("\t3-UNIMOD:4", "\t0-UNIMOD:1,3-UNIMOD:4"), ("\t722.3247", "\t743.33")];
    assert_eq!(codes_with(&acetylated), [Code::UnsearchedModification]);
    assert_eq!(codes_with(&[acetylated[0], acetylated[1], own]), []);
}

#[test]
fn a_fixed_modification_is_added_only_if_the_mass_bears_it_out() {
    let guessed = |text: &str| {
        let how = FixOptions::default().with_guesses(true);
        written(|output| Validator::default().fix_with(&input(text), output, Form::Tab, &how))
            .unwrap()
            .0
    };
    let left_out = edited(SEARCH_1_0, &[("\t3-UNIMOD:4", "\tnull")]);
    assert_eq!(guessed(&left_out), SEARCH_1_0);
    let unmodified = edited(&left_out, &[("\t722.3247", "\t693.8139")]);
    assert_eq!(guessed(&unmodified), unmodified);
}

#[test]
fn an_id_is_remembered_from_block_to_block_on_any_number_of_threads() {
    let last = SEARCH_1_0.lines().rfind(|line| line.starts_with("PSM")).unwrap();
    let mut rows = String::new();
    for id in (10..9000).chain([2]) {
        rows += &format!("{}\n", last.replacen("\t1\t", &format!("\t{id}\t"), 1));
    }
    let text = edited(SEARCH_1_0, &[("\nSMH", &format!("{rows}\nSMH"))]);
    for threads in [1, 4] {
        let input = input(&text).with_options(ReadOptions::default().with_threads(threads));
        let [found] = &Validator::default().validate(&input).unwrap().diagnostics[..] else {
            panic!("there is not one message")
        };
        assert!(found.code == Code::PsmIdConflict && found.message.contains("line 54"));
    }
}

#[test]
fn a_modified_first_residue_leaves_the_terminus_free() {
    let label =
        "MTD\tfixed_mod[2]\t[UNIMOD, UNIMOD:737, TMT6plex, ]\nMTD\tfixed_mod[2]-site\tN-term\n";
    let (before, rows) = SEARCH_1_0.split_once("\nPSM\t").unwrap();
    let (_, row) =
        rows.lines().find(|row| row.contains("\t3-UNIMOD:4")).unwrap().split_once("YIC").unwrap();
    let text = format!("{before}\nPSM\tCIY{}\n", row.replace("\t3-UNIMOD:4", "\t1-UNIMOD:4"));
    assert_eq!(faults(&text), []);
    let found = faults(edited(
        &text,
        &[("MTD\tvariable_mod[1]\t", &format!("{label}MTD\tvariable_mod[1]\t"))],
    ));
    assert!(found.len() == 1 && found[0].message.ends_with("on the N-terminus"), "{found:?}");
}

#[test]
fn rows_of_one_id_may_list_their_modifications_in_any_order() {
    let row = SEARCH_1_0.lines().rfind(|row| row.contains("\t3-UNIMOD:4")).unwrap();
    let with = |list: &str| row.replace("\t3-UNIMOD:4", list);
    let has_conflict = |second: &str| {
        let rows = format!("{}\n{}", with("\t3-UNIMOD:4,1-UNIMOD:21"), with(second));
        codes_with(&[(row, &rows)]).contains(&Code::PsmIdConflict)
    };
    assert!(!has_conflict("\t1-UNIMOD:21,3-UNIMOD:4"));
    assert!(has_conflict("\t2-UNIMOD:21,3-UNIMOD:4"));
}
