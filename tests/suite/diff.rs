//! Comparing content.

use mztab_io::Form;
use mztab_tests::{BASE_1_0, BASE_2_0, convert, edited, input};

pub fn diff(left: &str, right: &str, tolerance: f64) -> Vec<String> {
    let mut found = Vec::new();
    mztab_io::diff(&input(left), &input(right), tolerance, |difference| {
        found.push(difference.to_string())
    })
    .unwrap();
    found
}

#[test]
fn form_order_and_spelling_do_not_count() {
    for base in [BASE_2_0, BASE_1_0] {
        let mut lines: Vec<_> = base.lines().collect();
        let last = lines.len() - 1;
        lines.swap(last, last - 1);
        lines.swap(1, 4);
        let respelt = lines.join("\r\n").replace("\t980.5", "\t9.8050e2").replace("[MS, ", "[MS,");
        assert_eq!(diff(&respelt, &convert(base, Form::Json), 0.0), [""; 0]);
    }
}

#[test]
fn keys_cells_and_rows_are_named() {
    let changed = edited(
        BASE_2_0,
        &[("LEAF-0007", "LEAF-0008"), ("\t500\t", "\t501\t"), ("SME\t3", "SME\t4")],
    );
    assert_eq!(
        diff(BASE_2_0, &changed, 0.0),
        [
            "MTD mzTab-ID: `LEAF-0007` became `LEAF-0008`",
            "SMF SMF_ID 2 abundance_assay[1]: `500` became `501`",
            "SME SME_ID 3: only in the first file",
            "SME SME_ID 4: only in the second file",
        ]
    );
}

#[test]
fn the_tolerance_covers_numbers_but_not_null() {
    let differences =
        |new, tolerance| diff(BASE_2_0, &edited(BASE_2_0, &[("\t500\t", new)]), tolerance).len();
    assert_eq!(
        [
            differences("\t500.01\t", 1e-4),
            differences("\t500.01\t", 1e-6),
            differences("\tnull\t", 9.0)
        ],
        [0, 1, 1]
    );
}
