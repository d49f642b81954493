//! The search for terms.

use crate::Scratch;

#[test]
fn terms_are_printed_ready_to_paste() {
    let outcome = Scratch::new().run("term q exactive --key instrument[1]-name --limit 1");
    assert_eq!((outcome.status, outcome.out.as_str()), (0, "[MS, MS:1001911, Q Exactive, ]\n"));
    assert!(outcome.remarks.contains("more not shown"));
}

#[test]
fn no_term_and_no_key_have_their_statuses() {
    let scratch = Scratch::new();
    let outcome = scratch.run("term roasting drum");
    assert!(outcome.status == 1 && outcome.remarks.contains("[,, roasting drum, ]"));
    assert_eq!(scratch.run("term liver --key title").status, 2);
}
