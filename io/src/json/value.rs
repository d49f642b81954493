//! Turns a JSON value into the text that its field has in the tab form, whatever the dialect.

use crate::repair::Repair;
use jiter::{Jiter, Peek};
use mztab_model::Parameter;
use mztab_model::spec::{Field, Kind, Shape};
use mztab_model::support::{Syntax, Value, trim};

use super::syntax::{
    JsonResult, TAGS, index_text, is_void, number_text, one_line, text_of, text_since,
};
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::location::Location;
use crate::wording::quoted;

/// What was odd about the values since the last report.
#[derive(Default)]
pub(super) struct Oddities {
    pub(super) is_misshapen: bool,
    has_separator_in_item: bool,
    has_repeated_member: bool,
    unknown_member: Option<String>,
}

/// An object that stood in the place of an index.
pub(super) struct Embedded {
    /// The key of its kind of element.
    pub(super) key: &'static str,
    pub(super) text: String,
}

#[derive(Default)]
pub(super) struct Converter {
    pub(super) oddities: Oddities,
    /// Kept for its buffers.
    pub(super) parameter: Parameter,
    /// Whether the object being read has a member twice.
    pub(super) has_repeat: bool,
    /// The members that a value has no place for, as the text of comments.
    pub(super) comments: Vec<String>,
    /// `None` where such objects are of no interest.
    pub(super) embedded: Option<Vec<Embedded>>,
}

impl Converter {
    /// Appends the whole value of a field: nothing for `null`, and a list joined.
    #[inline]
    pub(super) fn push_field(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        let peek = json.peek()?;
        if let Shape::List(_) = field.shape {
            if peek == Peek::Array {
                return self.push_joined(field, json, out);
            }
            self.oddities.is_misshapen |= peek != Peek::Null;
        }
        self.push_item(field, json, peek, out)
    }

    fn push_joined(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        let separator = field.separator();
        let is_cut_at_each_separator =
            matches!(field.shape, Shape::List(_)) && field.kind != Kind::Parameter;
        let mut is_first = true;
        let mut next = json.known_array()?;
        while let Some(peek) = next {
            if !is_first {
                out.push(separator);
            }
            let start = out.len();
            self.push_item(field, json, peek, out)?;
            next = json.array_step()?;

            let is_only_item = is_first && next.is_none();
            let is_empty_text = peek == Peek::Object && field.kind == Kind::PublicationItem;
            if peek == Peek::String {
                self.oddities.has_separator_in_item |=
                    is_cut_at_each_separator && out[start..].contains(separator);
            } else if out.len() == start && !is_only_item && !is_empty_text {
                out.push_str("null");
            }
            is_first = false;
        }
        Ok(())
    }

    /// Appends one value.
    #[inline]
    pub(super) fn push_item(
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
                self.oddities.is_misshapen = true;
                self.push_joined(field, json, out)?;
            }
            Peek::Object => self.push_object(field, json, out)?,
            Peek::True | Peek::False => match json.known_bool(peek)? {
                flag if field.kind == Kind::Boolean => flag.write(Syntax::PLAIN, out),
                flag => out.push_str(&flag.to_string()),
            },
            _ if field.kind == Kind::Reference => {
                push_reference(field, number_text(json, peek)?, out)
            }
            _ => out.push_str(number_text(json, peek)?),
        }
        Ok(())
    }

    fn push_object(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        let start_in_json = json.current_index();
        let start = out.len();
        self.push_members(field, json, out)?;
        if std::mem::take(&mut self.has_repeat) {
            // Nobody knows which of the two is meant, so the whole object is kept as text.
            out.replace_range(start.., &one_line(text_since(json, start_in_json)));
            self.oddities.has_repeated_member = true;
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

    /// Reports what was odd about the last value. Gives a fault that its text does not show.
    #[inline]
    pub(super) fn report(
        &mut self,
        findings: &mut Collector,
        scope: Scope,
        at: impl Fn() -> Location,
    ) -> Option<&'static str> {
        let oddities = std::mem::take(&mut self.oddities);
        if oddities.is_misshapen {
            findings.add(Code::JsonShape, Scope::File, || {
                Note::at(at(), "a single value is in an array, or a list is not")
                    .repair(Repair::safe("write it in the standard's shape", []))
            });
        }
        let fault = if oddities.has_separator_in_item {
            Some("an item holds the separator of its list, so it is read as several")
        } else if oddities.has_repeated_member {
            Some("an object has a member twice, so it is read as text")
        } else {
            None
        };
        if let Some(message) = fault {
            findings.add(Code::InvalidValue, scope, || Note::at(at(), message));
        }
        if let Some(name) = oddities.unknown_member {
            findings.add(Code::UnknownMember, scope, || {
                let name = quoted(&name);
                Note::at(
                    at(),
                    format!("this value has no member {name}, which is read as a comment"),
                )
            });
        }
        fault
    }
}

/// Appends `sample[2]` for the JSON number `2`.
#[inline]
pub(super) fn push_reference(field: &Field, id: &str, out: &mut String) {
    out.extend([field.syntax().target, "[", index_text(id), "]"]);
}
