//! What must hold for any bytes at all. The fuzz targets search for bytes that break it.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use mztab_io::{Code, Form, ReadOptions};
use mztab_validate::Validator;

use crate::{input, written};

/// Nothing panics, and what was written once is read and written again as the same bytes.
pub fn file_is_stable(bytes: &[u8]) {
    let open = |bytes: &[u8]| input(bytes).with_options(ReadOptions::default().with_threads(1));
    let convert = |bytes: &[u8], form: Form| {
        written(|output| mztab_io::convert(&open(bytes), output, form)).map(|done| done.0)
    };
    let report = Validator::default().validate(&open(bytes));
    for (form, once) in [Form::Tab, Form::Json]
        .into_iter()
        .filter_map(|form| Some((form, convert(bytes, form).ok()?)))
    {
        let report = report.as_ref().expect("validation refuses what conversion takes");
        let again = convert(once.as_bytes(), form).unwrap();
        if open(once.as_bytes()).reader().unwrap().version() == report.version {
            assert_eq!(again, once);
        } else {
            // The tab form states no version but the file's own. Where that is absent or the lines
            // are of several formats, putting them in order can tip the guess.
            let in_doubt = |code| {
                matches!(
                    code,
                    Code::WrongVersion
                        | Code::UnknownLine
                        | Code::MissingKey
                        | Code::DraftFormat
                        | Code::SectionOrder
                )
            };
            assert!(
                form == Form::Tab && crate::codes(report).into_iter().any(in_doubt),
                "the version changed"
            );
        }
    }
}

/// Nothing panics, and a value that was read is written and read again as the same value.
pub fn value_is_stable<T: FromStr<Err: Debug> + Display + Debug + PartialEq>(text: &str) {
    if let Ok(value) = text.parse::<T>() {
        assert_eq!(value.to_string().parse::<T>().unwrap(), value, "written as {value}");
    }
}
