//! The flags and manners of jmzTab-m.

use mztab_tests::{BASE_2_0, edited};

use crate::Scratch;

#[test]
fn messages_and_statuses() {
    let scratch = Scratch::new();
    scratch.write("warned.mztab", edited(BASE_2_0, &[("QI, 3.0]", "QI, ]")]));
    scratch.write("passed.mztab", edited(BASE_2_0, &[("SML\t2", "SML\t1")]));
    scratch.write("term.mztab", edited(BASE_2_0, &[("MS:1001911", "MS:9999999")]));
    for (arguments, status, start) in [
        ("-c valid.mztab", 0, ""),
        ("--check invalid.mztab", 1, "[Error-unknown-reference] line 55: SMF_ID_REFS"),
        ("-c warned.mztab -l Warn", 1, "[Warn-software-version] line 9: "),
        ("-c passed.mztab", 0, ""),
        ("-c warned.mztab -level Error", 0, ""),
        ("-c term.mztab", 0, ""),
        ("-s -c term.mztab", 1, "[Warn-unknown-term] line 5: "),
        ("-c other.txt", 1, "[Error-unreadable-file] line -1: "),
        ("-m 2050", 0, "spectrum-id: "),
        ("-m 2024", 0, "2024: "),
        ("-v", 0, "mztab"),
        ("", 0, "Takes the flags"),
    ] {
        let outcome = scratch.run(&format!("jmztab-m {arguments}"));
        assert!(
            outcome.status == status
                && outcome.out.starts_with(start)
                && outcome.out.is_empty() == start.is_empty(),
            "{arguments}: {}",
            outcome.out
        );
    }
}

#[test]
fn names_of_output_files() {
    let scratch = Scratch::new();
    std::fs::create_dir(scratch.path("in")).unwrap();
    scratch.write("in/a.mztab", BASE_2_0);
    scratch.run("jmztab-m -c in/a.mztab -toJson");
    scratch.write("in/b.json", scratch.read("a.mztab.json"));
    assert_eq!(scratch.run("jmztab-m -c in/b.json --fromJson --toJson").status, 0);
    assert_eq!(scratch.read("b.json.mztab.json"), scratch.read("a.mztab.json"));
    assert_eq!(scratch.read("in/b.json.mztab"), BASE_2_0);
    assert!(scratch.run("jmztab-m -c invalid.mztab -o messages.txt").out.is_empty());
    assert!(scratch.read("messages.txt").contains("[Error-unknown-reference] line 55"));
}

#[test]
fn a_line_ends_with_the_number_and_json_has_no_member_of_ours() {
    let scratch = Scratch::new();
    scratch.write("key.mztab", edited(BASE_2_0, &[("\ttitle", "\theadline")]));
    let outcome = scratch.run("jmztab-m -c key.mztab -l Error --toJson");
    assert!(outcome.status == 1 && outcome.out.ends_with(" (Error-1009)\n"), "{}", outcome.out);
    assert!(!scratch.read("key.mztab.json").contains("x-mztab"));

    let outcome = scratch.run("validate --for jmztab-m key.mztab");
    assert!(outcome.status == 1 && outcome.out.contains("not ready for jmzTab-m 1.0.6: 1 error"));
    assert!(outcome.out.contains("jmzTab-m reports this as Error-1009"));
}
