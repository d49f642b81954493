//! Between JSON values and R's lists.

use std::borrow::Cow;

use extendr_api::prelude::*;
use mztab_io::{Error, Result};
use serde_json::{Map, Value};

/// The members of a parameter, which gets a class.
const OF_PARAMETER: [&str; 4] = ["label", "accession", "name", "value"];

/// R has no way to keep a zero byte in a text.
pub fn for_r(text: &str) -> Cow<'_, str> {
    if memchr::memchr(0, text.as_bytes()).is_some() {
        Cow::Owned(text.replace('\0', "\u{FFFD}"))
    } else {
        Cow::Borrowed(text)
    }
}

/// `None` for `NA`. R does not promise that its text is UTF-8, whatever it is marked as.
pub fn text_in(text: &Rstr) -> Result<Option<&str>> {
    if text.is_na() {
        return Ok(None);
    }
    let checked = str::from_utf8(text.as_bytes());
    checked.map(Some).map_err(|_| Error::usage("some text is not valid UTF-8; `iconv` converts it"))
}

pub fn named(members: impl IntoIterator<Item = (impl AsRef<str>, Robj)>) -> Robj {
    let pairs: Vec<_> = members
        .into_iter()
        .map(|(name, value)| (for_r(name.as_ref()).into_owned(), value))
        .collect();
    List::from_pairs(pairs).into()
}

/// An array of texts or of numbers becomes a vector, and any other a list.
pub fn to_r(value: &Value) -> Robj {
    match value {
        Value::Null => NULL.into(),
        Value::Bool(flag) => (*flag).into(),
        Value::Number(_) => numbers_to_r(std::slice::from_ref(value)),
        Value::String(text) => for_r(text).as_ref().into(),
        Value::Array(items) if items.is_empty() => List::new(0).into(),
        Value::Array(items) if items.iter().all(Value::is_number) => numbers_to_r(items),
        Value::Array(items) if items.iter().all(Value::is_string) => {
            items.iter().filter_map(Value::as_str).map(for_r).collect::<Strings>().into()
        }
        Value::Array(items) => List::from_values(items.iter().map(to_r)).into(),
        Value::Object(members) => {
            let mut list = named(members.iter().map(|(name, member)| (name, to_r(member))));
            if members.keys().eq(OF_PARAMETER) {
                // Any list can have a class.
                let _ = list.set_class(["mztab_parameter"]);
            }
            list
        }
    }
}

fn numbers_to_r(numbers: &[Value]) -> Robj {
    let as_integer = |number: &Value| i32::try_from(number.as_i64()?).ok();
    match numbers.iter().map(as_integer).collect::<Option<Vec<_>>>() {
        Some(integers) => integers.into(),
        None => numbers.iter().filter_map(Value::as_f64).collect::<Vec<_>>().into(),
    }
}

/// A list with names becomes an object, and a vector of one item that item. `NA` becomes null.
pub fn from_r(object: &Robj) -> Result<Value> {
    if object.is_null() {
        return Ok(Value::Null);
    }
    if let Some(list) = object.as_list() {
        if !list.has_names() {
            return list.values().map(|item| from_r(&item)).collect();
        }
        let mut members = Map::new();
        for (name, member) in list.iter() {
            members.insert(String::from_utf8_lossy(name.as_bytes()).into_owned(), from_r(&member)?);
        }
        return Ok(Value::Object(members));
    }
    let mut items = items_of(object)?;
    Ok(match items.len() {
        0 => Value::Null,
        1 => items.remove(0),
        _ => Value::Array(items),
    })
}

fn items_of(vector: &Robj) -> Result<Vec<Value>> {
    if let Ok(texts) = Strings::try_from(vector) {
        return texts.iter().map(|text| Ok(text_in(text)?.into())).collect();
    }
    if let Some(flags) = vector.as_logical_slice() {
        return Ok(flags.iter().map(|flag| Option::<bool>::from(*flag).into()).collect());
    }
    if let Some(integers) = vector.as_integer_slice() {
        return Ok(integers.iter().map(|own| (!own.is_na()).then_some(*own).into()).collect());
    }
    if let Some(numbers) = vector.as_real_slice() {
        return Ok(numbers.iter().map(|number| number_from_r(*number)).collect());
    }
    Err(Error::usage(format!("a value of the type {:?} cannot be used", vector.rtype())))
}

/// R writes whole numbers as doubles too.
fn number_from_r(number: f64) -> Value {
    let whole = number as i64;
    if whole as f64 == number { whole.into() } else { number.into() }
}
