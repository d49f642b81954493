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

fn matches(rows: &[String]) -> String {
    let head = "MTD\tmzTab-version\t1.0.0\nPSH\tsequence\tPSM_ID\taccession\tretention_time\n";
    head.to_owned() + &rows.concat()
}

#[test]
fn rows_of_many_blocks_are_paired_in_any_order() {
    let row = |id: usize, time: &str| format!("PSM\tPEPTIDEK\t{}\tP{id:0>200}\t{time}\n", id / 2);
    let rows: Vec<_> = (0..4000).map(|id| row(id, "1.5")).collect();
    let mut other: Vec<_> = (1..4001).map(|id| row(id, "1.50")).collect();
    other[2000] = row(2001, "1.6");
    other[3000] = row(3001, "1.50\tsurplus");
    fastrand::Rng::with_seed(1).shuffle(&mut other);
    assert_eq!(
        diff(&matches(&rows), &matches(&other), 0.0),
        [
            "PSM PSM_ID 0: only in the first file",
            "PSM PSM_ID 1000 retention_time: `1.5` became `1.6`",
            "PSM PSM_ID 1500 retention_time: `1.5` became `1.50`",
            "PSM PSM_ID 1500 past the header: null became `surplus`",
            "PSM PSM_ID 2000: only in the second file",
        ]
    );
}

#[test]
fn a_long_stream_for_one_pass_can_be_compared() {
    let padding = "A".repeat(1 << 20);
    let stream = |time: &str| {
        let rows: Vec<_> = (0..17).map(|id| format!("PSM\t{padding}\t{id}\tP\t{time}\n")).collect();
        mztab_io::Input::stream("rows", std::io::Cursor::new(matches(&rows))).for_one_pass()
    };
    let mut count = 0;
    mztab_io::diff(&stream("1"), &stream("2"), 0.0, |_| count += 1).unwrap();
    assert_eq!(count, 17);
}
