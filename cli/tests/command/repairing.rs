//! `fix` and `edit`.

use mztab_tests::{BASE_2_0, edited, without_lines};
use serde_json::json;

use crate::Scratch;

fn with_broken_file() -> Scratch {
    let scratch = Scratch::new();
    let lacking = without_lines(BASE_2_0, &["MTD\tquantification_method"]);
    scratch.write(
        "broken.mztab",
        edited(&lacking, &[("\t980.5", "\t9.805E2"), ("\ttitle\t", "\ttitel\t")]),
    );
    scratch
}

#[test]
fn validate_says_what_fix_can_mend() {
    let scratch = with_broken_file();
    assert!(
        scratch
            .run("validate broken.mztab")
            .out
            .contains("can mend 1 finding, and 1 more with --guess")
    );
    let json = scratch.run("validate broken.mztab --format json").json();
    assert_eq!(json["files"][0]["repairable"], json!({"safe": 1, "guess": 1}));
}

#[test]
fn the_json_has_repairs_questions_and_what_is_left() {
    let json = with_broken_file().run("fix broken.mztab --check --format json").json();
    assert_eq!(json["repairs"][0]["repair"]["edits"][0]["cell"]["text"], "980.5");
    assert_eq!(json["questions"][0]["key"], "quantification_method");
    assert!(json["questions"][0]["why"].as_str().unwrap().contains("How abundances were measured"));
    assert_eq!(json["left"][1]["code"], "missing-key");
}

#[test]
fn a_diff_shows_the_changes_and_writes_nothing() {
    let scratch = with_broken_file();
    let diff = scratch.run("fix broken.mztab --guess --diff -o out.mztab").out;
    assert!(
        diff.starts_with("--- broken.mztab\n+++ broken.mztab\n@@ -1,6 +1,6 @@\n MTD\t"),
        "{diff}"
    );
    assert_eq!(diff.lines().skip(2).filter(|line| line.starts_with(['-', '+'])).count(), 4);
    assert!(!scratch.path("out.mztab").exists());
    assert_eq!(scratch.run("fix valid.mztab --diff").out, "");
}

#[test]
fn a_filled_template_ends_with_the_valid_file() {
    let scratch = with_broken_file();
    scratch.run("fix broken.mztab --template answers.txt");
    scratch.write("answers.txt", scratch.read("answers.txt").replace("\t\n", "\tMS:1001834\n"));
    assert_eq!(
        scratch.run("fix broken.mztab --guess --metadata answers.txt -o broken.mztab").status,
        0
    );
    assert_eq!(scratch.read("broken.mztab"), BASE_2_0);
    assert_eq!(
        scratch.run("fix broken.mztab --metadata answers.txt --template answers.txt").status,
        2
    );
}

#[test]
fn a_bad_answer_leaves_the_output_untouched() {
    let scratch = with_broken_file();
    scratch.write("answers.txt", "COM\tnote\nMTD\tquantification_method\tnonsense\n");
    for job in ["fix", "edit"] {
        let outcome =
            scratch.run(&format!("{job} broken.mztab --metadata answers.txt -o valid.mztab"));
        assert_eq!(outcome.status, 2);
        assert!(
            outcome.remarks.contains("answers.txt: line 2: quantification_method"),
            "{}",
            outcome.remarks
        );
        assert_eq!(scratch.read("valid.mztab"), BASE_2_0);
    }
    assert_eq!(scratch.run("fix broken.mztab --ask --check").status, 2);
}

#[test]
fn the_remark_of_a_conversion_says_which_file_is_invalid() {
    let scratch = Scratch::new();
    scratch.write("old.mztab", without_lines(BASE_2_0, &["MTD\tsoftware"]));
    let remarks = scratch.run("convert old.mztab --to-version 2.1 -o new.mztab").remarks;
    assert!(remarks.contains("the input itself is invalid"), "{remarks}");
    assert_eq!(scratch.run("validate new.mztab").status, 0);
}
