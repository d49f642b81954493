//! `export --to isa-tab`.

use crate::Scratch;

const SUBMISSION: &str = include_str!("../../../examples/submission.mztab");

#[test]
fn what_is_missing_is_listed_and_the_files_of_an_earlier_export_are_named() {
    let scratch = Scratch::new();
    scratch.write("ready.mztab", SUBMISSION);
    let ready = scratch.run("export ready.mztab --to isa-tab --id MTBLS1 -o upload");
    assert!(ready.status == 0 && !ready.remarks.contains("missing"), "{}", ready.remarks);

    let other = scratch.run("export valid.mztab --to isa-tab --id MTBLS2 -o upload");
    assert_eq!(other.status, 0);
    assert!(other.remarks.contains("valid.mztab: missing: MetaboLights needs protocols"));
    assert!(other.remarks.contains("another export") && other.remarks.contains("s_MTBLS1.txt"));
}

#[test]
fn a_refusal_leaves_no_folder() {
    let scratch = Scratch::new();
    scratch.write("one.mztab", SUBMISSION);
    scratch.write("other.mztab", SUBMISSION.replace("BTO:0001226, seed", "BTO:0000713, leaf"));
    for (arguments, words) in [
        ("one.mztab other.mztab --to isa-tab --id MTBLS1", "in one.mztab, but"),
        ("one.mztab --to isa-tab", "--id"),
        ("one.mztab --id MTBLS1", "--id goes with"),
        ("one.mztab --to isa-tab --id MTBLS1 --table SML", "--table does not go"),
        ("one.mztab other.mztab", "several files"),
    ] {
        let outcome = scratch.run(&format!("export {arguments} -o upload"));
        assert!(outcome.status == 2 && outcome.remarks.contains(words), "{}", outcome.remarks);
        assert!(!scratch.path("upload").exists());
    }
}
