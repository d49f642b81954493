//! A row's `opt` member, in the dialects of several programs.

use jiter::{Jiter, Peek};
use mztab_model::Parameter;
use mztab_model::support::members::named_cells::{IDENTIFIER, VALUE};

use super::splitter::{OPT_MEMBER, ObjectSplitter};
use crate::diagnostic::collector::Scope;
use crate::json::object::Seen;
use crate::json::syntax::{JsonResult, push_plain_text, raw_value, text_since};
use crate::names::OPT;
use crate::table::block::Span;

/// jmzTab-m's development version gives the term of a column apart from its identifier.
const PARAM: &str = "param";

impl ObjectSplitter<'_> {
    pub(super) fn take_optional_cells(&mut self, json: &mut Jiter<'_>) -> JsonResult<()> {
        match json.peek()? {
            Peek::Array => {}
            Peek::Object => return self.take_optional_cell(json, 0),
            _ => return self.take_unknown_member(OPT_MEMBER, raw_value(json)?),
        }
        let mut place = 0;
        let mut next = json.known_array()?;
        while let Some(peek) = next {
            match peek {
                Peek::Object => self.take_optional_cell(json, place)?,
                _ => self.take_unknown_member(OPT_MEMBER, raw_value(json)?)?,
            }
            place += 1;
            next = json.array_step()?;
        }
        Ok(())
    }

    /// `place` is the object's place in its array, which most often is that of its column too.
    fn take_optional_cell(&mut self, json: &mut Jiter<'_>, place: usize) -> JsonResult<()> {
        let start_in_json = json.current_index();
        let start = self.block.text.len();
        let mut name = std::mem::take(&mut self.opt_name);
        let has_members = self.read_optional_cell(json, &mut name)?;
        if std::mem::take(&mut self.converter.has_repeat) {
            // Nobody knows which of the two is meant, so the whole object is kept as text.
            let start = self.push_text(text_since(json, start_in_json))?;
            self.set_named(OPT_MEMBER, start);
            return Ok(());
        }
        if !self.converter.comments.is_empty() {
            let at = self.location(None);
            self.converter.report(&mut self.findings, Scope::named(OPT), || at.clone());
        }
        if let Some(position) = self.usual_column(place, &name) {
            self.set(position, start);
        } else if has_members {
            self.set_named(&name, start);
        }
        self.opt_name = name;
        Ok(())
    }

    /// Sets `name` to that of the column, and appends the value to the block's text. Returns
    /// whether the object has any member.
    fn read_optional_cell(&mut self, json: &mut Jiter<'_>, name: &mut String) -> JsonResult<bool> {
        OPT.clone_into(name);
        let mut term = None;
        let mut seen = Seen::default();
        let mut next = json.next_object()?;
        let has_members = next.is_some();
        while let Some(member) = next {
            match [VALUE, IDENTIFIER, PARAM].into_iter().find(|known| *known == member) {
                Some(member) => {
                    seen.mark(member);
                    if member == VALUE {
                        push_plain_text(json, &mut self.block.text)?;
                    } else if json.peek()? == Peek::Object {
                        self.converter.read_parameter(json, term.insert(Parameter::default()))?;
                    } else if member == IDENTIFIER {
                        push_plain_text(json, name)?;
                    } else {
                        self.converter.keep_as_comment(member, raw_value(json)?)?;
                    }
                }
                None => {
                    let member = member.to_owned();
                    self.converter.keep_as_comment(&member, raw_value(json)?)?;
                }
            }
            next = json.next_key()?;
        }
        self.converter.has_repeat |= seen.has_repeat;
        complete_name(name, term);
        Ok(has_members)
    }

    fn usual_column(&mut self, place: usize, name: &str) -> Option<usize> {
        let position = *self.header.optional().get(place)?;
        let column = &self.header.columns()[position];
        let is_free =
            column.name() == name && column.repeat == 0 && *self.cell(position) == Span::UNSET;
        is_free.then_some(position)
    }
}

/// `name` is `opt_` and the identifier: the rest of the header, all of it, or only its scope.
fn complete_name(name: &mut String, term: Option<Parameter>) {
    name.truncate(name.trim_end().len());
    if name[OPT.len()..].starts_with(OPT) {
        name.drain(..OPT.len());
    }
    let Some(term) = term else { return };
    if term.name.is_empty() && term.cv_accession.is_empty() {
        return;
    }
    if name == OPT {
        name.push_str("global");
    }
    let words = term.name.replace(' ', "_");
    if term.cv_accession.is_empty() && !name.ends_with(&format!("_{words}")) {
        name.extend(["_", &words]);
    } else if !name.contains(&term.cv_accession) {
        name.extend(["_cv_", &term.cv_accession, "_", &words]);
    }
}
