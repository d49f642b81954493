//! What is said of the columns that are unknown or repeated.

use super::column::{Class, Column, classify};
use super::header::Header;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Collector, Note, Scope};
use crate::line::breaks_line;
use crate::names::{with_indices, without_indices};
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
        let (template, indices) = without_indices(name);
        // A member is written under a name of our own.
        let is_member = self.members.contains(name);
        if breaks_line(name) && !is_member {
            report_line_break(name, scope, location, findings);
        }

        if name.is_empty() && !is_member {
            findings.add(Code::UnknownColumn, column.scope(), || {
                Note::at(location(), format!("a column of the {prefix} table has no name"))
            });
        } else if column.repeat > 0
            || matches!(classify(self.table(), name), (_, Class::Standard(..)))
        {
            findings.add_distinct(Code::DuplicateColumn, scope, &template, || {
                Note::at(location(), format!("the column {} occurs twice", quoted(name)))
            });
        } else if !column.is_optional() {
            let code = if is_member { Code::UnknownMember } else { Code::UnknownColumn };
            findings.add_distinct(code, scope, &template, || {
                let standard = self.table().columns.iter().map(|field| field.key);
                let help = match nearest(&template, standard) {
                    Some(near) => format!("did you mean `{}`?", with_indices(near, &indices)),
                    None => format!(
                        "name a column of your own {}",
                        quoted(&format!("opt_global_{name}"))
                    ),
                };
                let message = format!("{} is not a column of the {prefix} table", quoted(name));
                Note::at(location(), message).help(help)
            });
        }
    }
}
