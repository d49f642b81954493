//! What must hold for any bytes at all. The fuzz targets search for bytes that break it.

use std::fmt::{Debug, Display};
use std::str::FromStr;

use mztab_io::{Form, ReadOptions};
use mztab_validate::Validator;

use crate::{input, written};

/// Nothing panics, and what was written once is read and written again as the same bytes.
pub fn file_is_stable(bytes: &[u8]) {
    let open = |bytes: &[u8]| input(bytes).with_options(ReadOptions::default().with_threads(1));
    let convert = |bytes: &[u8], form: Form| {
        written(|output| mztab_io::convert(&open(bytes), output, form)).map(|done| done.0)
    };
    let readable = Validator::default().validate(&open(bytes)).is_ok();
    for form in [Form::Tab, Form::Json] {
        if let Ok(once) = convert(bytes, form) {
            assert!(readable, "validation refuses what conversion takes");
            assert_eq!(convert(once.as_bytes(), form).unwrap(), once);
        }
    }
}

/// Nothing panics, and a value that was read is written and read again as the same value.
pub fn value_is_stable<T: FromStr<Err: Debug> + Display + Debug + PartialEq>(text: &str) {
    if let Ok(value) = text.parse::<T>() {
        assert_eq!(value.to_string().parse::<T>().unwrap(), value, "written as {value}");
    }
}
