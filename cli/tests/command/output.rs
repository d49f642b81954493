//! What the commands print, and their exit statuses.

use mztab_tests::{BASE_2_0, BASE_2_1, DRAFT, damage, edited};
use serde_json::json;

use crate::Scratch;

#[test]
fn exit_statuses() {
    let scratch = Scratch::new();
    scratch.write("new.mztab", BASE_2_1);
    for (arguments, status) in [
        ("validate valid.mztab", 0),
        ("validate valid.mztab invalid.mztab", 1),
        ("validate invalid.mztab --ignore unknown-reference", 0),
        ("validate invalid.mztab --ignore unknown-reference --strict", 1),
        ("validate other.txt invalid.mztab", 2),
        ("validate absent.mztab", 2),
        ("validate valid.mztab --max-line-length 100", 2),
        ("convert invalid.mztab -o out.json", 0),
        ("convert new.mztab -o out.json --to-version 2.0", 2),
        ("convert new.mztab -o out.json --to-version 2.0 --lossy", 0),
        ("export invalid.mztab -o tables", 0),
        ("export valid.mztab --table PSM -o out.csv", 2),
        ("export valid.mztab --table SML --to tsv -o valid.mztab", 2),
        ("jmztab-m -c valid.mztab -o ./valid.mztab", 2),
        ("convert valid.mztab -o out.parquet", 2),
        ("diff valid.mztab out.json", 0),
        ("diff valid.mztab invalid.mztab", 1),
        ("explain no-such-rule", 2),
    ] {
        let outcome = scratch.run(arguments);
        assert_eq!(outcome.status, status, "{arguments}: {}", outcome.remarks);
        assert!(status < 2 || !outcome.remarks.is_empty());
    }
}

#[test]
fn text_looks_like_a_compilers() {
    let out = Scratch::new().run("validate invalid.mztab --level error").out;
    assert!(
        out.starts_with(
            "error[unknown-reference]: SMF_ID_REFS names 9, but no SMF row has that SMF_ID
  --> invalid.mztab:55:3
   |
55 | SML │ 1 │ 1|9 │ hmdb:HMDB0000122 │ C6H12O6 │ OC…
   |           ^^^

invalid.mztab: invalid mzTab 2.0.0-M: 1 error, 1 warning, 0 notes (terms checked against MS "
        ),
        "{out}"
    );
}

#[test]
fn a_cap_shortens_only_the_display() {
    let outcome = Scratch::new().run("validate invalid.mztab --format json --max-diagnostics 1");
    let file = &outcome.json()["files"][0];
    assert_eq!(
        (&file["valid"], &file["counts"]),
        (&json!(false), &json!({"error": 1, "warning": 1, "info": 0}))
    );
    let message = "SMF_ID_REFS names 9, but no SMF row has that SMF_ID";
    assert_eq!(
        file["diagnostics"],
        json!([{"code": "unknown-reference", "severity": "error", "line": 55, "column": 3, "message": message, "count": 1}])
    );
}

#[test]
fn github_gets_annotations() {
    let out = Scratch::new().run("validate invalid.mztab --format github").out;
    assert!(
        out.starts_with("::error file=invalid.mztab,line=55,title=unknown-reference::SMF_ID_REFS"),
        "{out}"
    );
}

#[test]
fn info_names_the_version_and_counts_rows() {
    let scratch = Scratch::new();
    let info = scratch.run("info valid.mztab --format json").json();
    assert_eq!((&info["version"], &info["tables"]["SMF"]["rows"]), (&json!("2.0.0-M"), &json!(3)));
    scratch.write("draft.mztab", DRAFT);
    assert!(scratch.run("info draft.mztab").out.contains("pre-release draft"));
}

#[test]
fn an_invalid_file_converts_with_a_remark_of_one_line() {
    let remarks = Scratch::new().run("convert invalid.mztab -o out.json").remarks;
    assert!(remarks.lines().count() == 1 && remarks.contains("invalid"), "{remarks}");
}

#[test]
fn text_from_a_file_cannot_steer_the_terminal() {
    let scratch = Scratch::new();
    scratch.write(
        "steers.mztab",
        edited(BASE_2_0, &[("\t980.5", "\t\u{1b}]0;x\u{7}"), ("Leaf", "\u{1b}[2J")]),
    );
    for arguments in ["validate", "info", "diff valid.mztab", "fix --check", "jmztab-m -c"] {
        let out = crate::Outcome::of(
            scratch.command(&format!("{arguments} steers.mztab")).env("CLICOLOR_FORCE", "1"),
        )
        .out;
        assert!(
            out.contains("\\u{1b}") && !out.contains("\u{1b}]") && !out.contains("\u{1b}[2J"),
            "{arguments}: {out}"
        );
    }
}

#[test]
fn apostrophes_are_counted_in_a_remark() {
    let scratch = Scratch::new();
    scratch.write("in.mztab", damage("sequence-apostrophe.mztab"));
    let remarks = scratch.run("export in.mztab --table PSM -o out.tsv").remarks;
    assert!(remarks.contains("3 cells") && remarks.contains("--raw"), "{remarks}");
    let remarks = scratch.run("export in.mztab --table PSM -o out.tsv --raw").remarks;
    assert!(!remarks.contains("apostrophe"), "{remarks}");
}

#[test]
fn a_rule_that_only_the_new_version_has_is_named_if_the_output_breaks_it() {
    let scratch = Scratch::new();
    let factor = "kept cold\nMTD\tstudy_variable[1]-factors\t[,, storage, cold]\n";
    scratch.write("in.mztab", edited(BASE_2_0, &[("kept cold\n", factor)]));
    let remarks = scratch.run("convert in.mztab --to-version 2.1 -o out.mztab").remarks;
    assert!(remarks.contains("the output has warning[foreign-key]"), "{remarks}");
}

#[test]
#[cfg(feature = "arrow")]
fn what_a_library_asks_for_is_named_as_a_flag() {
    let scratch = Scratch::new();
    scratch.write("features.csv", "id,m/z,RT,a\n1,100.5,2.5,10\n");
    scratch.write("samples.csv", "sample\na\n");
    let outcome = scratch.run("import --features features.csv --samples samples.csv -o out");
    assert_eq!(outcome.status, 2);
    for flag in ["--polarity", "--software", "--unit", "--rt-unit"] {
        assert!(outcome.remarks.contains(flag), "{}", outcome.remarks);
    }
}
