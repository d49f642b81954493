//! Input that is past a limit, cut short, or not mzTab at all.

use std::io::{Read, repeat};

use mztab_io::{ErrorKind, Form, ReadOptions, Reader};
use mztab_tests::{BASE_2_0, convert, edited, try_convert, validate};

use crate::as_saved::gzip;

#[track_caller]
fn assert_refused(bytes: impl AsRef<[u8]>, kind: ErrorKind, words: &str) {
    let error = try_convert(bytes, Form::Tab).unwrap_err();
    assert_eq!(error.kind(), kind, "{error}");
    assert!(
        error.to_string().starts_with("test: ") && error.to_string().contains(words),
        "{error}"
    );
}

#[test]
fn other_input_is_named() {
    for (bytes, words) in [
        (&b""[..], "empty"),
        (b"\0\x01\x02\0\0\x07", "binary"),
        (b"PK\x03\x04", "Excel"),
        (b"<?xml version='1.0'?><mzML>", "mzML"),
        (b"id,mz\n1,2\n", "plain table"),
        (br#"{"name": "x"}"#, "JSON of another kind"),
        (br#"{"metadata": {"mz_tab_version": "2"}}"#, "MetaboScape"),
    ] {
        assert_refused(bytes, ErrorKind::NotMzTab, words);
    }
}

#[test]
fn metadata_that_is_no_object_is_refused_and_not_dropped() {
    for metadata in [r#""a title""#, "7", r#"[{"title": "a title"}]"#] {
        let json =
            format!(r#"{{"metadata": {metadata}, "smallMoleculeSummary": [{{"sml_id": 1}}]}}"#);
        assert_refused(json, ErrorKind::Corrupt, "`metadata` must be an object");
    }
}

#[test]
fn truncation_is_never_a_shorter_file() {
    let json = convert(BASE_2_0, Form::Json);
    let compressed = gzip(BASE_2_0.as_bytes());
    for end in (20..json.len() - 2).step_by(97) {
        assert_refused(&json.as_bytes()[..end], ErrorKind::Corrupt, "truncated");
    }
    assert_refused(&compressed[..compressed.len() - 3], ErrorKind::Corrupt, "truncated");
    assert!(!validate(&BASE_2_0[..BASE_2_0.len() - 9]).is_valid());
}

#[test]
fn an_endless_line_or_value_ends_at_the_limit() {
    let options = ReadOptions::default().with_max_line_length(1 << 20);
    for start in [
        "MTD\ttitle\t",
        r#"{"metadata": {"mzTab-version": "2.0.0-M"}, "smallMoleculeSummary": [{"a": ""#,
    ] {
        let read = Reader::with_options(start.as_bytes().chain(repeat(b'a')), &options)
            .and_then(|mut reader| reader.next_record().map(|_| ()));
        assert_eq!(read.unwrap_err().kind(), ErrorKind::Limit);
    }
}

#[test]
fn a_compressed_line_past_the_limit_is_refused() {
    assert_refused(
        [gzip(b"MTD\ttitle\t"), gzip(&[b'a'; 1 << 20]).repeat(4000)].concat(),
        ErrorKind::Limit,
        "64 MiB",
    );
}

#[test]
fn nesting_has_a_limit() {
    assert_refused(format!("{{\"metadata\": {}", "[".repeat(100_000)), ErrorKind::Limit, "nested");
    let deep = format!("{}x{}", "[,,a,".repeat(10_000), "]".repeat(10_000));
    assert_refused(edited(BASE_2_0, &[("[,, HMDB, ]", &deep)]), ErrorKind::Limit, "nested");
}

#[test]
fn a_huge_index_is_only_a_number() {
    let text = BASE_2_0.replace("assay[2]", "assay[4000000000]");
    assert!(validate(&text).is_valid());
    assert_eq!(convert(convert(&text, Form::Json), Form::Tab), text);
}

#[test]
fn what_would_be_held_in_memory_has_a_limit() {
    assert_refused(
        edited(BASE_2_0, &[("leucine|", &"a|".repeat(4_000_001))]),
        ErrorKind::Limit,
        "line 56: there are more items",
    );
    assert_refused(
        format!("{BASE_2_0}{}", "COM\n".repeat(600_000)),
        ErrorKind::Limit,
        "outside tables",
    );
}

#[test]
fn the_modifications_of_a_cell_have_a_limit() {
    let cell = "1-MOD:00412,".repeat(30_000) + "2-MOD:00412";
    let text =
        format!("MTD\tmzTab-version\t1.0.0\nPSH\tsequence\tmodifications\nPSM\tPEK\t{cell}\n");
    assert_refused(text, ErrorKind::Limit, "limit of 20000");
}

#[test]
fn text_with_the_mark_of_tar_in_its_place_still_reads() {
    let start = format!("{:<257}", "MTD\tmzTab-version\t2.0.0-M\nMTD\ttitle\tm");
    assert!(convert(format!("{start}ustard\0\n"), Form::Tab).contains("ustard"));
}
