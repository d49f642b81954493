//! Turns a JSON value into the text that its field has in the tab form, whatever the dialect.

use jiter::{Jiter, Peek};
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::{Syntax, Value, trim};
use mztab_model::{Comment, Parameter};

use super::{
    EXTENSION, JsonResult, TAGS, has_repeated_member, is_void, items, members, parser, raw_value,
};
use crate::diagnostic::collector::{Collector, Note};
use crate::diagnostic::{Code, Location};
use crate::wording::quoted;

/// What was odd about the values since the last report.
#[derive(Default)]
struct Oddities {
    misshapen: bool,
    separator_in_item: bool,
    repeated_member: bool,
    unknown_member: Option<String>,
}

#[derive(Default)]
pub(super) struct Converter {
    oddities: Oddities,
    parameter: Parameter,
    /// Whether the object being read has a member twice.
    pub(super) has_repeat: bool,
    /// The members that a value has no place for, as the text of comments.
    pub(super) comments: Vec<String>,
    /// Objects that stood in the place of an index, with the key of their kind.
    pub(super) embedded: Option<Vec<(&'static str, String)>>,
}

impl Converter {
    /// Appends the whole value of a field: nothing for `null`, and a list joined.
    #[inline]
    pub(super) fn field(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        match (json.peek()?, field.shape) {
            (Peek::Array, Shape::List(_)) => self.joined(field, json, out),
            (peek, shape) => {
                self.oddities.misshapen |= matches!(shape, Shape::List(_)) && peek != Peek::Null;
                self.item(field, json, peek, out)
            }
        }
    }

    fn joined(&mut self, field: &Field, json: &mut Jiter<'_>, out: &mut String) -> JsonResult<()> {
        let (separator, first) = (field.syntax().separator, out.len());
        let (mut next, mut count) = (json.known_array()?, 0);
        while let Some(peek) = next {
            if count > 0 {
                out.push(separator);
            }
            let start = out.len();
            self.item(field, json, peek, out)?;
            self.oddities.separator_in_item |= peek == Peek::String
                && matches!(field.shape, Shape::List(_))
                && field.kind != Kind::Parameter
                && out[start..].contains(separator);
            (next, count) = (json.array_step()?, count + 1);
            if out.len() == start && peek != Peek::String && (start > first || next.is_some()) {
                let is_empty_text = peek == Peek::Object && field.kind == Kind::PublicationItem;
                out.push_str(if is_empty_text { "" } else { "null" });
            }
        }
        Ok(())
    }

    /// Appends one value.
    #[inline]
    pub(super) fn item(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        peek: Peek,
        out: &mut String,
    ) -> JsonResult<()> {
        match peek {
            Peek::Null => json.known_null()?,
            Peek::String => out.push_str(trim(json.known_str()?)),
            Peek::Array => {
                self.oddities.misshapen = true;
                self.joined(field, json, out)?;
            }
            Peek::Object => self.object(field, json, out)?,
            Peek::True | Peek::False => match (json.known_bool(peek)?, field.kind) {
                (value, Kind::Boolean) => value.write(Syntax::PLAIN, out),
                (value, _) => out.push_str(if value { "true" } else { "false" }),
            },
            _ if field.kind == Kind::Reference => {
                out.extend([field.syntax().target, "[", index_text(number(json, peek)?), "]"])
            }
            _ => out.push_str(number(json, peek)?),
        }
        Ok(())
    }

    fn object(&mut self, field: &Field, json: &mut Jiter<'_>, out: &mut String) -> JsonResult<()> {
        let start = json.current_index();
        let length = out.len();
        match field.kind {
            Kind::Parameter | Kind::TextOrParameter | Kind::Datatype => {
                self.parameter(json, out)?
            }
            Kind::SpectrumReference => self.spectrum(field, json, out)?,
            _ => self.rare_object(field, raw_value(json)?, out)?,
        }
        if std::mem::take(&mut self.has_repeat) {
            // Nobody knows which of the two is meant, so the whole object is kept as text.
            out.truncate(length);
            out.push_str(&one_line(
                str::from_utf8(json.slice_to_current(start)).unwrap_or_default(),
            ));
            self.oddities.repeated_member = true;
        }
        Ok(())
    }

    fn parameter(&mut self, json: &mut Jiter<'_>, out: &mut String) -> JsonResult<()> {
        let mut parameter = std::mem::take(&mut self.parameter);
        // R writes an absent value as an empty object.
        if self.read_parameter(json, &mut parameter)? {
            parameter.write(Syntax::NESTED, out);
        }
        self.parameter = parameter;
        Ok(())
    }

    /// Returns whether the object has any of the four fields.
    pub(super) fn read_parameter(
        &mut self,
        json: &mut Jiter<'_>,
        parameter: &mut Parameter,
    ) -> JsonResult<bool> {
        let Parameter { cv_label, cv_accession, name, value, .. } = parameter;
        let mut slots = [cv_label, cv_accession, name, value];
        slots.iter_mut().for_each(|slot| slot.clear());
        let mut member = json.next_object()?;
        let mut any = false;
        let mut seen = [false; 4];
        let mut value_is_text = true;
        let mut doubtful_text = None;
        while let Some(name) = member {
            if name == EXTENSION {
                doubtful_text = Some(text_of(raw_value(json)?)?);
                member = json.next_key()?;
                continue;
            }
            let slot = ["cv_label", "cv_accession", "name", "value"]
                .iter()
                .position(|known| *known == name);
            let other = (slot.is_none() && name != "id").then(|| name.to_owned());
            any |= slot.is_some() && json.peek()? != Peek::Null;
            if let Some(slot) = slot {
                self.has_repeat |= std::mem::replace(&mut seen[slot], true);
            }
            match slot {
                Some(3) if json.peek()? == Peek::Object => {
                    value_is_text = false;
                    let mut nested = Parameter::default();
                    if self.read_parameter(json, &mut nested)? {
                        *slots[3] = Parameter::default().with_nested(&nested).value;
                    }
                }
                Some(slot) => plain_text(json, slots[slot])?,
                None => {
                    let value = raw_value(json)?;
                    if let Some(name) = other {
                        self.keep_as_comment(&name, value)?;
                    }
                }
            }
            member = json.next_key()?;
        }
        parameter.set_spelling(value_is_text, doubtful_text);
        Ok(any)
    }

    fn spectrum(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        let start = out.len();
        let mut has_reference = false;
        let mut has_run = false;
        let mut member = json.next_object()?;
        while let Some(name) = member {
            let end = out.len();
            if name == "reference" {
                self.has_repeat |= std::mem::replace(&mut has_reference, true);
                if json.peek()? != Peek::Null {
                    out.push(':');
                }
                plain_text(json, out)?;
            } else if name == "ms_run" {
                self.has_repeat |= std::mem::replace(&mut has_run, true);
                let id = match json.peek()? {
                    peek if peek.is_num() => Some(number(json, peek)?),
                    _ => self.id_of(field, raw_value(json)?)?.map(|id| id.trim_matches('"')),
                };
                out.push_str(field.syntax().target);
                out.push('[');
                out.push_str(id.map_or("null", index_text));
                out.push(']');
                if end > start {
                    let reference: String = out.drain(start..end).collect();
                    out.push_str(&reference);
                }
            } else {
                let name = name.to_owned();
                self.keep_as_comment(&name, raw_value(json)?)?;
            }
            member = json.next_key()?;
        }
        Ok(())
    }

    /// The id of an object that is embedded in the place of a reference.
    fn id_of<'a>(&mut self, field: &Field, mut text: &'a str) -> JsonResult<Option<&'a str>> {
        while let ([only], true) = (&items(text)?[..], text.starts_with('[')) {
            text = only;
        }
        if !text.starts_with('{') {
            return Ok(Some(text));
        }
        let id = members(text)?
            .into_iter()
            .find(|(name, id)| name == "id" && *id != "null")
            .map(|member| member.1);
        if let (Some(embedded), Some(target), Some(_)) = (&mut self.embedded, field.target, id) {
            embedded.push((target, text.to_owned()));
        }
        Ok(id)
    }

    fn rare_object(&mut self, field: &Field, text: &str, out: &mut String) -> JsonResult<()> {
        let members = members(text)?;
        self.has_repeat |= has_repeated_member(&members);
        let member = |name: &str| {
            members.iter().find(|member| member.0 == name).map_or("null", |member| member.1)
        };
        match field.kind {
            Kind::Reference => match self.id_of(field, text)? {
                Some(id) => out.extend([field.syntax().target, "[", index_text(id), "]"]),
                None => out.push_str(&one_line(text)),
            },
            Kind::PublicationItem => {
                self.keep_others(&members, &["type", "accession"])?;
                let kind = text_of(member("type"))?;
                out.extend([
                    kind.as_str(),
                    if kind.is_empty() { "" } else { ":" },
                    &text_of(member("accession"))?,
                ]);
            }
            Kind::ColumnUnit => {
                self.keep_others(&members, &["column_name", "param"])?;
                let name = text_of(member("column_name"))?;
                out.extend([if name.is_empty() { "null" } else { &name }, "="]);
                if member("param").starts_with('{') {
                    self.parameter(&mut parser(member("param")), out)?;
                } else {
                    out.push_str(&text_of(member("param"))?);
                }
            }
            _ if is_void(text) => {}
            _ => out.push_str(&one_line(text)),
        }
        Ok(())
    }

    fn keep_others(&mut self, members: &[(String, &str)], known: &[&str]) -> JsonResult<()> {
        for (name, value) in members {
            if name != "id" && !known.contains(&name.as_str()) {
                self.keep_as_comment(name, value)?;
            }
        }
        Ok(())
    }

    pub(super) fn keep_as_comment(&mut self, name: &str, value: &str) -> JsonResult<()> {
        if !TAGS.contains(&name) && !is_void(value) {
            self.comments.push(format!("{name}: {}", text_of(value)?));
            self.oddities.unknown_member = Some(name.to_owned());
        }
        Ok(())
    }

    pub(super) fn note_misshapen(&mut self) {
        self.oddities.misshapen = true;
    }

    /// Reports what was odd about the last value. Gives a fault that its text does not show.
    #[inline]
    pub(super) fn report(
        &mut self,
        findings: &mut Collector,
        scope: u64,
        at: impl Fn() -> Location,
    ) -> Option<&'static str> {
        const SPLITS: &str = "an item holds the separator of its list, so it is read as several";
        const REPEATS: &str = "an object has a member twice, so it is read as text";
        let Oddities { misshapen, separator_in_item, repeated_member, unknown_member } =
            &self.oddities;
        if *misshapen {
            findings.add(Code::JsonShape, 0, || {
                Note::at(at(), "a single value is in an array, or a list is not")
            });
        }
        let fault = match (separator_in_item, repeated_member) {
            (true, _) => Some(SPLITS),
            (false, true) => Some(REPEATS),
            (false, false) => None,
        };
        if let Some(message) = fault {
            findings.add(Code::InvalidValue, scope, || Note::at(at(), message));
        }
        if let Some(name) = unknown_member {
            findings.add(Code::UnknownMember, scope, || {
                Note::at(
                    at(),
                    format!(
                        "this value has no member {}, which is read as a comment",
                        quoted(name)
                    ),
                )
            });
        }
        self.oddities = Oddities::default();
        fault
    }
}

#[inline]
fn number<'a>(json: &'a mut Jiter<'_>, peek: Peek) -> JsonResult<&'a str> {
    Ok(str::from_utf8(json.known_number_bytes(peek)?).unwrap_or_default())
}

/// JSON does not tell `2` from `2.0`, and R and pandas write the latter.
pub(super) fn index_text(number: &str) -> &str {
    number.strip_suffix(".0").unwrap_or(number)
}

/// JSON text without its layout. Line ends and tabs occur only outside strings.
pub(super) fn one_line(text: &str) -> String {
    text.split(['\n', '\r', '\t']).map(str::trim).collect()
}

/// Appends a value that is meant as text: a string's content, or any other value's JSON.
#[inline]
pub(super) fn plain_text(json: &mut Jiter<'_>, out: &mut String) -> JsonResult<()> {
    match json.peek()? {
        Peek::Null => json.known_null()?,
        Peek::String => out.push_str(json.known_str()?),
        _ => match raw_value(json)? {
            text if is_void(text) => {}
            text => match items(text)?[..] {
                [boxed] if text.starts_with('[') => plain_text(&mut parser(boxed), out)?,
                _ => out.push_str(&one_line(text)),
            },
        },
    }
    Ok(())
}

pub(super) fn text_of(value: &str) -> JsonResult<String> {
    let mut text = String::new();
    plain_text(&mut parser(value), &mut text).map(|()| text)
}

pub(super) fn texts_of(array: &str) -> JsonResult<Vec<String>> {
    items(array)?.into_iter().map(text_of).collect()
}

pub(super) fn comments_of(array: &str) -> JsonResult<Vec<Comment>> {
    let comments = items(array)?.into_iter().filter(|item| !is_void(item)).map(|item| {
        let mut comment =
            Comment::new(if item.starts_with('{') { String::new() } else { text_of(item)? });
        for (name, value) in members(item)? {
            match name.as_str() {
                "msg" if comment.text.is_empty() => comment.text = text_of(value)?,
                "msg" => comment.text = format!("{} {}", comment.text, text_of(value)?),
                "line_number" => comment.line_number = text_of(value)?.parse().ok(),
                _ => {}
            }
        }
        Ok(comment)
    });
    comments.collect()
}
