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

/// One way in which a file is saved.
pub struct Saved {
    pub how: &'static str,
    pub bytes: Vec<u8>,
    /// The diagnostic that it draws, if any.
    code: Option<Code>,
}

impl Saved {
    fn new(how: &'static str, bytes: impl Into<Vec<u8>>) -> Self {
        Self { how, bytes: bytes.into(), code: None }
    }

    fn drawing(self, code: Code) -> Self {
        Self { code: Some(code), ..self }
    }
}

fn utf16(text: &str, to_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(to_bytes).collect()
}

/// The ways that tab and JSON share.
pub fn encodings(text: &str) -> Vec<Saved> {
    let marked = format!("\u{feff}{text}");
    let (head, tail) = text.as_bytes().split_at(500);
    let mut with_mixed_ends = String::new();
    for (line, end) in text.lines().zip(["\n", "\r\n", "\r"].into_iter().cycle()) {
        with_mixed_ends.extend([line, end]);
    }
    let mut legacy = Saved::new("Windows-1252", encoding_rs::WINDOWS_1252.encode(text).0);
    if !text.is_ascii() {
        legacy = legacy.drawing(Code::GuessedEncoding);
    }
    vec![
        legacy,
        Saved::new("UTF-16LE", utf16(&marked, u16::to_le_bytes)).drawing(Code::NotUtf8),
        Saved::new("UTF-16BE", utf16(&marked, u16::to_be_bytes)).drawing(Code::NotUtf8),
        Saved::new("unmarked UTF-16", utf16(text, u16::to_be_bytes)).drawing(Code::NotUtf8),
        Saved::new("marked UTF-8", marked).drawing(Code::ByteOrderMark),
        Saved::new("CRLF", text.replace('\n', "\r\n")),
        Saved::new("CR", text.replace('\n', "\r")),
        Saved::new("mixed line ends", with_mixed_ends),
        Saved::new("no last line end", text.trim_end()),
        Saved::new("gzip", gzip(text.as_bytes())),
        Saved::new("gzip in two parts", [gzip(head), gzip(tail)].concat()),
    ]
}

/// Changes each cell, and pads each line to `width` cells.
fn each_cell(text: &str, delimiter: &str, width: usize, change: impl Fn(&str) -> String) -> String {
    let mut saved = String::new();
    for line in text.lines() {
        let mut cells: Vec<_> = line.split('\t').map(&change).collect();
        cells.resize(width.max(cells.len()), String::new());
        saved.extend([&cells.join(delimiter), "\r\n"]);
    }
    saved
}

fn quoted_if_needed(cell: &str) -> String {
    if cell.contains([',', ';', '"']) {
        format!("\"{}\"", cell.replace('"', "\"\""))
    } else {
        cell.to_owned()
    }
}

fn with_decimal_commas(text: &str) -> String {
    // The versions of databases only look like numbers.
    let is_version =
        |cell: &str| cell.starts_with("2024.") || text.contains(&format!("version\t{cell}\n"));
    each_cell(text, ";", 0, |cell| match cell.parse::<f64>() {
        Ok(_) if !is_version(cell) => cell.replace('.', ","),
        _ => quoted_if_needed(cell),
    })
}

fn in_wrong_case(text: &str) -> String {
    let mut shouted = text.to_owned();
    for name in ["mzTab-ID", "ms_run[1]-location", "\tcharge"] {
        shouted = shouted.replace(name, &name.to_uppercase());
    }
    let mut saved = String::new();
    for line in shouted.lines() {
        let (prefix, rest) = line.split_at(line.find('\t').unwrap_or(0));
        saved.extend([&prefix.to_lowercase(), rest, "\r\n"]);
    }
    saved
}

pub fn spreadsheets(text: &str) -> Vec<Saved> {
    let padded = |delimiter| each_cell(text, delimiter, 40, quoted_if_needed);
    let in_quotes = each_cell(text, "\t", 0, |cell| format!("\"{cell}\""));
    let in_spaces = each_cell(text, "\t", 0, |cell| format!(" {cell} "));
    let with_title = format!("Supplementary table 3\n\n{text}");
    vec![
        Saved::new("padded", padded("\t")).drawing(Code::TrailingTabs),
        Saved::new("commas", padded(",")).drawing(Code::WrongDelimiter),
        Saved::new("semicolons", padded(";")).drawing(Code::WrongDelimiter),
        Saved::new("quotes", in_quotes).drawing(Code::QuotedCell),
        Saved::new("spaces", in_spaces).drawing(Code::StraySpace),
        Saved::new("wrong case", in_wrong_case(text)).drawing(Code::NameSpelling),
        Saved::new("a title", with_title).drawing(Code::TextBeforeMetadata),
        Saved::new("decimal commas", with_decimal_commas(text)).drawing(Code::DecimalComma),
    ]
}

#[test]
fn every_form_of_the_example_studies_reads_as_the_clean_one() {
    for study in example_studies() {
        let mut forms = encodings(&study);
        forms.extend(encodings(&convert(&study, Form::Json)));
        forms.extend(spreadsheets(&study));
        for Saved { how, bytes, code } in forms {
            assert_eq!(convert(&bytes, Form::Tab), study, "{how}");
            let report = validate(&bytes);
            assert!(report.is_valid(), "{how}: {report:?}");
            assert!(code.is_none_or(|code| codes(&report).contains(&code)), "{how}: {report:?}");

            let piped = Input::stream("pipe", std::io::Cursor::new(bytes));
            let (text, _) = written(|output| mztab_io::convert(&piped, output, Form::Tab)).unwrap();
            assert_eq!(text, study, "{how}");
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
