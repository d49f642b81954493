//! Values by their [`Kind`], for code that works from the field tables instead of typed rows.

use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::{Syntax, Value};
use mztab_model::text::{is_null, split_parameters, split_references};
use mztab_model::{
    ColumnUnit, Datatype, Modifications, Parameter, ParseError, PublicationItem, SpectrumReference,
    TextOrParameter,
};

use crate::diagnostic::collector::{Collector, Note};
use crate::diagnostic::{Code, Location};
use crate::error::{Error, ErrorKind, Result};
use crate::wording::quoted;

/// Calls `each` with every item of a list that is not `null`, or with the one value of any other field.
#[inline]
pub fn for_each_item<'a>(field: &Field, text: &'a str, mut each: impl FnMut(&'a str)) {
    match (field.shape, field.kind) {
        (Shape::List(_), Kind::Parameter) => split_parameters(text).for_each(each),
        (Shape::List(_), Kind::Reference) => split_references(text).for_each(each),
        (Shape::List(_), _) => String::split(text, field.syntax())
            .filter(|item| !(field.nullable_items && (item.is_empty() || is_null(item))))
            .for_each(each),
        _ => each(text),
    }
}

/// Appends the canonical text of one item.
pub fn write_canonical(field: &Field, item: &str, out: &mut String) -> Result<(), ParseError> {
    fn by<T: Value>(item: &str, syntax: Syntax, out: &mut String) -> Result<(), ParseError> {
        T::parse(item, syntax).map(|value| value.write(syntax, out))
    }
    let rewrite = match field.kind {
        Kind::Integer => by::<i64>,
        Kind::RowId => by::<u64>,
        Kind::Number => by::<f64>,
        Kind::Boolean => by::<bool>,
        Kind::Reference => by::<u32>,
        Kind::Parameter => by::<Parameter>,
        Kind::TextOrParameter => by::<TextOrParameter>,
        Kind::Datatype => by::<Datatype>,
        Kind::SpectrumReference => by::<SpectrumReference>,
        Kind::PublicationItem => by::<PublicationItem>,
        Kind::ColumnUnit => by::<ColumnUnit>,
        Kind::Modifications => by::<Modifications>,
        Kind::Keyword(words) => {
            let word = words.iter().find(|word| word.eq_ignore_ascii_case(item));
            return word
                .map(|word| out.push_str(word))
                .ok_or(ParseError::expected("one of its keywords"));
        }
        _ => by::<String>,
    };
    rewrite(item, field.syntax(), out)
}

/// Whether a typed row or typed metadata would take the text.
pub fn check(field: &Field, text: &str) -> Result<(), ParseError> {
    let (mut result, mut scratch) = (Ok(()), String::new());
    if field.kind != Kind::Text {
        for_each_item(field, text, |item| {
            scratch.clear();
            result = result.and_then(|()| write_canonical(field, item, &mut scratch));
        });
    }
    result
}

/// Whether this is how some program spells a missing number.
pub fn is_null_spelling(text: &str) -> bool {
    ["NA", "N/A", "#N/A", "None", "-", "--"]
        .iter()
        .any(|spelling| spelling.eq_ignore_ascii_case(text))
}

/// Whether the text is a number but for having a comma as its decimal separator.
pub(crate) fn has_decimal_comma(text: &str) -> bool {
    text.contains(',') && !text.contains('.') && text.replacen(',', ".", 1).parse::<f64>().is_ok()
}

/// Whether text holds what ends a cell or a line in the tab form.
#[inline]
pub(crate) fn breaks_line(text: &str) -> bool {
    memchr::memchr3(b'\t', b'\n', b'\r', text.as_bytes()).is_some()
}

/// Reports that the key or column with this name has such text.
#[cold]
pub(crate) fn report_line_break(
    name: &str,
    scope: u64,
    at: impl FnOnce() -> Location,
    findings: &mut Collector,
) {
    findings.add(Code::TabInValue, scope, || {
        let message =
            format!("{} holds a tab or a line end, which the tab form cannot", quoted(name));
        Note::at(at(), message).help("put a space in its place".to_owned())
    });
}

/// A value that could not be typed.
pub struct Unreadable<'a> {
    /// Its field.
    pub field: &'a Field,
    /// Its key or column.
    pub name: &'a str,
    /// Its text.
    pub text: &'a str,
    /// Why.
    pub error: ParseError,
}

impl Unreadable<'_> {
    /// The rule that it breaks.
    pub fn code(&self) -> Code {
        match self.field.kind {
            Kind::Integer | Kind::RowId | Kind::Number => Code::InvalidNumber,
            Kind::Parameter => Code::InvalidParameter,
            _ => Code::InvalidValue,
        }
    }

    /// Reports it; or fails, if it is past the limit on nesting.
    #[cold]
    pub fn report(
        &self,
        findings: &mut Collector,
        scope: u64,
        variant: u64,
        location: impl FnOnce() -> Location,
    ) -> Result<()> {
        let Self { field, name, text, error } = *self;
        if error.is_too_deep() {
            return Err(Error::new(ErrorKind::Limit, error.to_string()).at(location()));
        }
        let code = self.code();
        findings.add_distinct(code, scope, variant, || {
            let cause = match field.kind {
                Kind::Keyword(words) => format!("expected one of {}", words.join(", ")),
                Kind::Reference => {
                    format!("expected a reference such as {}[1]", field.target.unwrap_or_default())
                }
                Kind::Number if has_decimal_comma(text) => {
                    "its comma may be a decimal comma or a thousands separator".to_owned()
                }
                _ => error.to_string(),
            };
            Note::at(location(), format!("{name} is {}: {cause}", quoted(text)))
                .help(self.help(code))
        });
        Ok(())
    }

    fn help(&self, code: Code) -> Option<String> {
        match code {
            _ if is_null_spelling(self.text) => Some("write `null` for a missing value".to_owned()),
            Code::InvalidNumber if self.field.kind == Kind::Number && self.text.contains(',') => {
                Some("write a dot for the decimal separator, and no thousands separator".to_owned())
            }
            Code::InvalidParameter if !self.text.contains(['[', ']', ',']) => Some(format!(
                "as a user parameter it is {}",
                quoted(&Parameter::user(self.text).to_string())
            )),
            _ => None,
        }
    }
}
