//! A file as people save it gives the same result as the clean one.

use std::io::Write;

use flate2::write::GzEncoder;
use mztab_io::{Code, Form, Input, ReadOptions};
use mztab_tests::{BASE_2_0, codes, convert, edited, example_studies, input, validate, written};

pub fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

/// Forms that tab and JSON share, each with the diagnostic that it draws.
fn encodings(text: &str) -> Vec<(Vec<u8>, Option<Code>)> {
    let marked = format!("\u{feff}{text}");
    let (head, tail) = text.as_bytes().split_at(500);
    let mut ends = ["\n", "\r\n", "\r"].into_iter().cycle();
    vec![
        (marked.clone().into(), Some(Code::ByteOrderMark)),
        (marked.encode_utf16().flat_map(u16::to_le_bytes).collect(), Some(Code::NotUtf8)),
        (marked.encode_utf16().flat_map(u16::to_be_bytes).collect(), Some(Code::NotUtf8)),
        (text.encode_utf16().flat_map(u16::to_be_bytes).collect(), Some(Code::NotUtf8)),
        (
            encoding_rs::WINDOWS_1252.encode(text).0.into(),
            Some(Code::GuessedEncoding).filter(|_| !text.is_ascii()),
        ),
        (text.replace('\n', "\r\n").into(), None),
        (text.replace('\n', "\r").into(), None),
        (
            text.lines().flat_map(|line| [line, ends.next().unwrap()]).collect::<String>().into(),
            None,
        ),
        (text.trim_end().into(), None),
        (gzip(text.as_bytes()), None),
        ([gzip(head), gzip(tail)].concat(), None),
    ]
}

fn each_cell(
    text: &str,
    delimiter: &str,
    width: usize,
    change: impl Fn(usize, &str) -> String,
) -> Vec<u8> {
    let lines = text.lines().map(|line| {
        let mut cells: Vec<_> =
            line.split('\t').enumerate().map(|(at, cell)| change(at, cell)).collect();
        cells.resize(width.max(cells.len()), String::new());
        cells.join(delimiter) + "\r\n"
    });
    lines.collect::<String>().into()
}

fn spreadsheets(text: &str) -> Vec<(Vec<u8>, Option<Code>)> {
    let quoted = |_, cell: &str| {
        if cell.contains([',', ';', '"']) {
            format!("\"{}\"", cell.replace('"', "\"\""))
        } else {
            cell.to_owned()
        }
    };
    let with_commas = |_, cell: &str| match cell.parse::<f64>() {
        Ok(_) if !cell.starts_with("2024.") && !text.contains(&format!("version\t{cell}\n")) => {
            cell.replace('.', ",")
        }
        _ => quoted(0, cell),
    };
    let shouted = ["mzTab-ID", "ms_run[1]-location", "\tcharge"]
        .iter()
        .fold(text.to_owned(), |text, name| text.replace(name, &name.to_uppercase()));
    vec![
        (each_cell(text, "\t", 40, quoted), Some(Code::TrailingTabs)),
        (each_cell(text, "\t", 0, |_, cell| format!("\"{cell}\"")), Some(Code::QuotedCell)),
        (each_cell(text, ",", 40, quoted), Some(Code::WrongDelimiter)),
        (each_cell(text, ";", 40, quoted), Some(Code::WrongDelimiter)),
        (each_cell(text, "\t", 0, |_, cell| format!(" {cell} ")), Some(Code::StraySpace)),
        (
            each_cell(&shouted, "\t", 0, |at, cell| {
                if at == 0 { cell.to_lowercase() } else { cell.to_owned() }
            }),
            Some(Code::NameSpelling),
        ),
        (format!("Supplementary table 3\n\n{text}").into(), Some(Code::TextBeforeMetadata)),
        (each_cell(text, ";", 0, with_commas), Some(Code::DecimalComma)),
    ]
}

#[test]
fn every_form_of_the_example_studies_reads_as_the_clean_one() {
    for study in example_studies() {
        let forms =
            [encodings(&study), encodings(&convert(&study, Form::Json)), spreadsheets(&study)]
                .concat();
        for (number, (bytes, code)) in forms.into_iter().enumerate() {
            assert_eq!(convert(&bytes, Form::Tab), study, "form {number}");
            let report = validate(&bytes);
            assert!(
                report.is_valid() && code.is_none_or(|code| codes(&report).contains(&code)),
                "form {number}: {report:?}"
            );
            let piped = Input::stream("pipe", std::io::Cursor::new(bytes));
            assert_eq!(
                written(|output| mztab_io::convert(&piped, output, Form::Tab)).unwrap().0,
                study
            );
        }
    }
}

#[test]
fn other_code_pages_are_guessed_or_named() {
    for (title, encoding) in [
        ("Экстракты листьев при низкой температуре", encoding_rs::WINDOWS_1251),
        ("低温で保存した葉の抽出物の分析", encoding_rs::SHIFT_JIS),
    ] {
        let text = format!("MTD\tmzTab-version\t2.0.0-M\nMTD\ttitle\t{title}\n");
        assert_eq!(convert(encoding.encode(&text).0, Form::Tab), text);
    }
    let named = input(b"MTD\ttitle\t\xb3\n")
        .with_options(ReadOptions::default().with_encoding("latin2").unwrap());
    assert!(
        written(|output| mztab_io::convert(&named, output, Form::Tab)).unwrap().0.contains('ł')
    );
}

#[test]
fn a_doubtful_comma_is_named_and_kept() {
    let text = edited(BASE_2_0, &[("\t980.5", "\t1,980")]);
    assert!(validate(&text).diagnostics[0].message.contains("decimal comma"));
    assert_eq!(convert(&text, Form::Tab), text);
}

#[test]
fn a_stray_byte_does_not_spoil_the_utf_8_round_it() {
    let text = convert([b"MTD\ttitle\t\xb5L ", "Lînü-Riçtü\n".as_bytes()].concat(), Form::Tab);
    assert_eq!(text, "MTD\ttitle\tµL Lînü-Riçtü\n");
}
