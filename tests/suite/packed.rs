//! Compressed files and archives, as the usual programs make them.

use std::fs;

use mztab_io::{ErrorKind, Form};
use mztab_tests::{convert, damage, files_in, in_workspace, try_convert};

fn packed_files() -> impl Iterator<Item = (String, Vec<u8>)> {
    let paths = files_in(in_workspace("tests/data/packed")).into_iter();
    paths.map(|path| (path.display().to_string(), fs::read(path).unwrap()))
}

#[test]
fn each_reads_as_the_file_inside() {
    let expected = convert(damage("opt-null.mztab"), Form::Tab);
    assert_eq!(packed_files().count(), 10);
    for (name, bytes) in packed_files() {
        assert_eq!(convert(bytes, Form::Tab), expected, "{name}");
    }
}

#[test]
fn a_cut_one_is_never_a_shorter_file() {
    for (name, bytes) in packed_files().filter(|(name, _)| !name.contains("two-streams")) {
        for length in (8..bytes.len()).rev().step_by(37) {
            let error = try_convert(&bytes[..length], Form::Tab).unwrap_err();
            assert!(error.to_string().contains("truncated"), "{name}, {length}: {error}");
        }
    }
}

#[test]
fn a_changed_byte_is_refused_or_harmless() {
    let expected = convert(damage("opt-null.mztab"), Form::Tab);
    for (name, bytes) in packed_files() {
        let mut refusals = 0;
        for position in (4..bytes.len()).step_by(23) {
            let mut changed = bytes.clone();
            changed[position] ^= 0x10;
            match try_convert(changed, Form::Tab) {
                Ok(text) => assert_eq!(text, expected, "{name}, byte {position}"),
                Err(_) => refusals += 1,
            }
        }
        assert!(refusals > 10, "{name}");
    }
}

#[test]
fn an_archive_of_several_files_names_them() {
    let archive = fs::read(in_workspace("tests/data/two-files.zip")).unwrap();
    let error = try_convert(archive, Form::Tab).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::NotMzTab);
    assert!(error.to_string().contains("2 files, `study.mztab`, `notes.txt`"), "{error}");
}
