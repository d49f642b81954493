//! The five properties, on the small inputs, on mutations of them, and on the public files.

use std::fs;
use std::path::PathBuf;

use mztab_io::Form;
use mztab_tests::mutation::mutated;
use mztab_tests::properties::{hold_for, repairs};
use mztab_tests::{DRAFT, convert, example_studies, files_in, in_workspace};

#[track_caller]
fn assert_hold_for_files(paths: impl Iterator<Item = PathBuf>) {
    let mut breaches = Vec::new();
    for path in paths {
        if let Err(breach) = hold_for(&fs::read(&path).unwrap()) {
            breaches.push(format!("{}: {breach}", path.display()));
        }
    }
    assert!(breaches.is_empty(), "{}", breaches.join("\n"));
}

fn assert_hold_for_mutations(seeds: std::ops::Range<u64>) {
    let mut texts = vec![DRAFT.to_owned(), crate::versions::MOLECULES_1_0.to_owned()];
    texts.extend(example_studies());
    for path in files_in(in_workspace("tests/cases")) {
        texts.extend(fs::read_to_string(path).ok().filter(|text| text.starts_with("MTD")));
    }
    for seed in seeds {
        let mut text = texts[seed as usize % texts.len()].clone();
        if seed % 4 == 3 {
            text = convert(text, Form::Json);
        }
        let text = mutated(&text, seed);
        if let Err(breach) = hold_for(text.as_bytes()) {
            panic!("seed {seed}: {breach}\n{text}");
        }
        if let Err(breach) = repairs::hold_for(text.as_bytes()) {
            panic!("seed {seed}: {breach}\n{text}");
        }
    }
}

#[test]
fn hold_for_the_cases_the_damaged_files_and_the_finds_of_fuzzing() {
    let folders = ["tests/cases", "tests/data/damage", "tests/data/fuzzed"];
    assert_hold_for_files(folders.into_iter().flat_map(|folder| files_in(in_workspace(folder))));
}

#[test]
fn hold_for_mutations() {
    assert_hold_for_mutations(0..200);
}

#[test]
#[ignore = "takes minutes"]
fn hold_for_many_mutations() {
    assert_hold_for_mutations(200..2000);
}

#[test]
#[ignore = "needs ../shared"]
fn hold_for_the_corpus() {
    assert_hold_for_files(crate::corpus::corpus());
}
