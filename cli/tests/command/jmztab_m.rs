//! The flags and manners of jmzTab-m.

use mztab_tests::{BASE_2_0, edited};

use crate::Scratch;

#[test]
fn messages_and_statuses() {
    let scratch = Scratch::new();
    scratch.write("warned.mztab", edited(BASE_2_0, &[("\t980.5", "\t9.805e2")]));
    scratch.write("term.mztab", edited(BASE_2_0, &[("MS:1001911", "MS:9999999")]));
    for (arguments, status, start) in [
        ("-c valid.mztab", 0, ""),
        ("--check invalid.mztab", 1, "[Error-unknown-reference] line 55: SMF_ID_REFS"),
        ("-c warned.mztab -l Warn", 1, "[Warn-scientific-notation] line 55: "),
        ("-c warned.mztab -level Error", 0, ""),
        ("-c term.mztab", 0, ""),
        ("-s -c term.mztab", 1, "[Warn-unknown-term] line 5: "),
        ("-c other.txt", 1, "[Error-unreadable-file] line -1: "),
        ("-m 2050", 0, "spectrum-id: "),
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
    assert_eq!(scratch.run("jmztab-m -c in/b.json --fromJson").status, 0);
    assert_eq!(scratch.read("in/b.json.mztab"), BASE_2_0);
    assert!(scratch.run("jmztab-m -c invalid.mztab -o messages.txt").out.is_empty());
    assert_eq!(scratch.read("messages.txt").lines().count(), 2);
}
