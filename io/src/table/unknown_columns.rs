//! What is said of the columns that are unknown or repeated.

use mztab_model::spec::Field;

use super::column::{Class, Column, classify, field_scope};
use super::header::Header;
use crate::diagnostic::Code;
use crate::diagnostic::causes::Gap;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::line::breaks_line;
use crate::names::{numbers_in, with_indices, without_indices};
use crate::value::report_line_break;
use crate::wording::{nearest, quoted};

impl Header {
    /// Reports those from the position `first` on.
    pub(crate) fn report_columns(&self, first: usize, findings: &mut Collector) {
        for (position, column) in self.columns().iter().enumerate().skip(first) {
            if column.field().is_none() {
                self.report_column(position, column, findings);
            }
        }
    }

    fn report_column(&self, position: usize, column: &Column, findings: &mut Collector) {
        let name = column.name();
        let prefix = self.table().prefix;
        let scope = Scope::Table(prefix);
        let location = || self.location(Some(position));
        let (template, _) = without_indices(name);
        // A member is written under a name of our own.
        let is_member = self.members.contains(name);
        if breaks_line(name) && !is_member {
            report_line_break(name, scope, location, findings);
        }

        let field = match classify(self.table(), name) {
            (_, Class::Standard(field, _)) => Some(field),
            _ => None,
        };
        if name.is_empty() && !is_member {
            findings.add(Code::UnknownColumn, column.scope(), || {
                Note::at(location(), format!("a column of the {prefix} table has no name"))
            });
        } else if column.repeat > 0 || field.is_some() {
            findings.add_distinct(Code::DuplicateColumn, scope, &template, || {
                // The second may be a column of the same group with a mistyped index.
                let gap = field.map(|field| Gap::Field(field_scope(self.table(), field)));
                Note::at(location(), format!("the column {} occurs twice", quoted(name)))
                    .leaving(gap)
            });
        } else if !column.is_optional() {
            let code = if is_member { Code::UnknownMember } else { Code::UnknownColumn };
            findings.add_distinct(code, scope, &template, || {
                let message = format!("{} is not a column of the {prefix} table", quoted(name));
                let note = Note::at(location(), message);
                let Some(meant) = self.field_like(&template) else {
                    let own = quoted(&format!("opt_global_{name}"));
                    return note.help(format!("name a column of your own {own}"));
                };
                note.help(format!("did you mean `{}`?", with_indices(meant.key, &numbers_in(name))))
                    .leaving(Gap::Field(field_scope(self.table(), meant)))
            });
        }
    }

    fn field_like(&self, template: &str) -> Option<&'static Field> {
        let fields = self.table().columns;
        let key = nearest(template, fields.iter().map(|field| field.key))?;
        fields.iter().find(|field| field.key == key)
    }
}
