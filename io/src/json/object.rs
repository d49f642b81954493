//! The values that are objects in JSON: parameters, spectra, publications and units.

use jiter::{Jiter, Peek};
use mztab_model::Parameter;
use mztab_model::spec::{Field, Kind};
use mztab_model::support::members::{column_unit, parameter, publication_item, spectrum_reference};
use mztab_model::support::{Syntax, Value};

use super::syntax::{
    ID, JsonResult, Members, is_void, items_of, number_text, one_line, parser, push_plain_text,
    raw_value, text_of,
};
use super::value::{Converter, Embedded, push_reference};

/// Notes which of an object's members have been met.
#[derive(Default)]
pub(super) struct Seen {
    names: [&'static str; 4],
    count: usize,
    pub(super) has_repeat: bool,
}

impl Seen {
    #[inline]
    pub(super) fn mark(&mut self, name: &'static str) {
        if self.names[..self.count].contains(&name) {
            self.has_repeat = true;
        } else if let Some(free) = self.names.get_mut(self.count) {
            *free = name;
            self.count += 1;
        }
    }
}

impl Converter {
    /// Appends the text of the object that the parser is at.
    pub(super) fn push_members(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        match field.kind {
            Kind::Parameter | Kind::TextOrParameter | Kind::Datatype => {
                self.push_parameter(json, out)
            }
            Kind::SpectrumReference => self.push_spectrum(field, json, out),
            _ => self.push_rare_object(field, raw_value(json)?, out),
        }
    }

    fn push_parameter(&mut self, json: &mut Jiter<'_>, out: &mut String) -> JsonResult<()> {
        let mut value = std::mem::take(&mut self.parameter);
        // R writes an absent value as an empty object.
        if self.read_parameter(json, &mut value)? {
            value.write(Syntax::NESTED, out);
        }
        self.parameter = value;
        Ok(())
    }

    /// Returns whether the object has any of the four fields.
    pub(super) fn read_parameter(
        &mut self,
        json: &mut Jiter<'_>,
        target: &mut Parameter,
    ) -> JsonResult<bool> {
        for text in
            [&mut target.cv_label, &mut target.cv_accession, &mut target.name, &mut target.value]
        {
            text.clear();
        }
        let mut seen = Seen::default();
        let mut has_any = false;
        let mut is_value_text = true;
        let mut doubtful_text = None;
        let mut next = json.next_object()?;
        while let Some(name) = next {
            if let Some((name, text)) = field_of_parameter(target, name) {
                seen.mark(name);
                let peek = json.peek()?;
                has_any |= peek != Peek::Null;
                if name == parameter::VALUE && peek == Peek::Object {
                    is_value_text = false;
                    self.read_nested(json, text)?;
                } else {
                    push_plain_text(json, text)?;
                }
            } else if name == parameter::X_MZTAB {
                doubtful_text = Some(text_of(raw_value(json)?)?);
            } else if name == parameter::ID {
                json.next_skip()?;
            } else {
                let name = name.to_owned();
                self.keep_as_comment(&name, raw_value(json)?)?;
            }
            next = json.next_key()?;
        }
        self.has_repeat |= seen.has_repeat;
        target.set_spelling(is_value_text, doubtful_text);
        Ok(has_any)
    }

    fn read_nested(&mut self, json: &mut Jiter<'_>, value: &mut String) -> JsonResult<()> {
        let mut nested = Parameter::default();
        if self.read_parameter(json, &mut nested)? {
            *value = Parameter::default().with_nested(&nested).value;
        }
        Ok(())
    }

    fn push_spectrum(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        let start = out.len();
        let mut seen = Seen::default();
        let mut next = json.next_object()?;
        while let Some(name) = next {
            match name {
                spectrum_reference::REFERENCE => {
                    seen.mark(spectrum_reference::REFERENCE);
                    if json.peek()? != Peek::Null {
                        out.push(':');
                    }
                    push_plain_text(json, out)?;
                }
                spectrum_reference::MS_RUN => {
                    seen.mark(spectrum_reference::MS_RUN);
                    // The run goes first, even where its member does not.
                    let spectrum = out.split_off(start);
                    self.push_run(field, json, out)?;
                    out.push_str(&spectrum);
                }
                _ => {
                    let name = name.to_owned();
                    self.keep_as_comment(&name, raw_value(json)?)?;
                }
            }
            next = json.next_key()?;
        }
        self.has_repeat |= seen.has_repeat;
        Ok(())
    }

    fn push_run(
        &mut self,
        field: &Field,
        json: &mut Jiter<'_>,
        out: &mut String,
    ) -> JsonResult<()> {
        let peek = json.peek()?;
        let id = if peek.is_num() {
            number_text(json, peek)?
        } else {
            self.id_of(field, raw_value(json)?)?.unwrap_or("null").trim_matches('"')
        };
        push_reference(field, id, out);
        Ok(())
    }

    /// The id of an object that is embedded in the place of a reference.
    fn id_of<'a>(&mut self, field: &Field, mut text: &'a str) -> JsonResult<Option<&'a str>> {
        while text.starts_with('[')
            && let [only] = items_of(text)?[..]
        {
            text = only;
        }
        if !text.starts_with('{') {
            return Ok(Some(text));
        }
        let members = Members::of(text)?;
        let Some((_, id)) = members.iter().find(|(name, id)| *name == ID && *id != "null") else {
            return Ok(None);
        };
        if let (Some(embedded), Some(key)) = (&mut self.embedded, field.target) {
            embedded.push(Embedded { key, text: text.to_owned() });
        }
        Ok(Some(id))
    }

    fn push_rare_object(&mut self, field: &Field, text: &str, out: &mut String) -> JsonResult<()> {
        let members = Members::of(text)?;
        self.has_repeat |= members.has_repeat();
        match field.kind {
            Kind::Reference => match self.id_of(field, text)? {
                Some(id) => push_reference(field, id, out),
                None => out.push_str(&one_line(text)),
            },
            Kind::PublicationItem => self.push_publication(&members, out)?,
            Kind::ColumnUnit => self.push_column_unit(&members, out)?,
            _ if is_void(text) => {}
            _ => out.push_str(&one_line(text)),
        }
        Ok(())
    }

    fn push_publication(&mut self, members: &Members<'_>, out: &mut String) -> JsonResult<()> {
        self.keep_others(members, [publication_item::TYPE, publication_item::ACCESSION])?;
        let kind = text_of(members.get_or_null(publication_item::TYPE))?;
        if !kind.is_empty() {
            out.extend([&kind, ":"]);
        }
        out.push_str(&text_of(members.get_or_null(publication_item::ACCESSION))?);
        Ok(())
    }

    fn push_column_unit(&mut self, members: &Members<'_>, out: &mut String) -> JsonResult<()> {
        self.keep_others(members, [column_unit::COLUMN_NAME, column_unit::PARAM])?;
        let column = text_of(members.get_or_null(column_unit::COLUMN_NAME))?;
        out.push_str(if column.is_empty() { "null" } else { &column });
        out.push('=');
        let unit = members.get_or_null(column_unit::PARAM);
        if unit.starts_with('{') {
            self.push_parameter(&mut parser(unit), out)
        } else {
            push_plain_text(&mut parser(unit), out)
        }
    }

    fn keep_others(&mut self, members: &Members<'_>, known: [&str; 2]) -> JsonResult<()> {
        for (name, value) in members.iter() {
            if name != ID && !known.contains(&name) {
                self.keep_as_comment(name, value)?;
            }
        }
        Ok(())
    }
}

/// The text that a member sets, and the member's name apart from the parser's buffer.
fn field_of_parameter<'a>(
    target: &'a mut Parameter,
    name: &str,
) -> Option<(&'static str, &'a mut String)> {
    match name {
        parameter::CV_LABEL => Some((parameter::CV_LABEL, &mut target.cv_label)),
        parameter::CV_ACCESSION => Some((parameter::CV_ACCESSION, &mut target.cv_accession)),
        parameter::NAME => Some((parameter::NAME, &mut target.name)),
        parameter::VALUE => Some((parameter::VALUE, &mut target.value)),
        _ => None,
    }
}
