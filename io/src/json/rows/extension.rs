//! A row's `x-mztab` member: what the row held that could not be typed.

use mztab_model::spec::Kind;
use mztab_model::support::members::{named_cells, row_extras};
use mztab_model::support::{Syntax, Value, trim};

use super::splitter::ObjectSplitter;
use crate::diagnostic::Code;
use crate::diagnostic::collector::{Note, Scope};
use crate::json::syntax::{
    EXTENSION, JsonResult, Members, items_of, report_kept_line, text_of, texts_of,
};
use crate::line::breaks_line;
use crate::location::Location;
use crate::table::column::{Class, classify};
use crate::value::report_line_break;

impl ObjectSplitter<'_> {
    pub(super) fn take_extension(&mut self, extension: &str) -> JsonResult<()> {
        let members = Members::of(extension)?;
        if members.get(row_extras::SURPLUS).is_some() || members.get(row_extras::LACKING).is_some()
        {
            self.respell_numbers();
        }
        for (name, value) in members.iter() {
            let at = Location::pointer(format!("{}/{EXTENSION}/{name}", self.pointer()));
            match name {
                row_extras::SURPLUS => self.take_surplus(texts_of(value)?, at),
                row_extras::LACKING => {
                    if let Ok(count @ 1..) = value.parse() {
                        self.attachments().lacking = count;
                        self.report_width(at, "this row had fewer cells than its header");
                    }
                }
                row_extras::LINES => {
                    for line in texts_of(value)? {
                        report_kept_line(&line, self.header.version(), &at, &mut self.findings);
                        self.attachments().lines.push(line);
                    }
                }
                row_extras::UNREADABLE | row_extras::WRITTEN => {
                    self.take_named_cells(value, true)?
                }
                row_extras::UNKNOWN => self.take_named_cells(value, false)?,
                _ => {}
            }
        }
        Ok(())
    }

    fn take_surplus(&mut self, cells: Vec<String>, at: Location) {
        if cells.iter().any(|cell| breaks_line(cell)) {
            report_line_break(row_extras::SURPLUS, Scope::File, || at.clone(), &mut self.findings);
        }
        if cells.iter().any(|cell| !trim(cell).is_empty()) {
            self.attachments().surplus.extend(cells);
            self.report_width(at, "this row has cells past its header");
        }
    }

    fn report_width(&mut self, at: Location, message: &str) {
        let scope = Scope::Table(self.header.table().prefix);
        self.findings.add(Code::RowWidth, scope, || Note::at(at, message));
    }

    /// Without `are_standard`, the name of a standard column stands for a repeat of that.
    fn take_named_cells(&mut self, array: &str, are_standard: bool) -> JsonResult<()> {
        for cell in items_of(array)? {
            let members = Members::of(cell)?;
            let written = text_of(members.get_or_null(named_cells::IDENTIFIER))?;
            let start = self.push_text(members.get_or_null(named_cells::VALUE))?;
            match classify(self.header.table(), trim(&written)) {
                (name, Class::Standard(field, index)) if are_standard => {
                    match self.header.position_in_group(field, index) {
                        Some(position) => self.set(position, start),
                        None => self.new_columns.ask_once(name, self.index),
                    }
                }
                (name, _) => self.set_named(&name, start),
            }
        }
        Ok(())
    }

    /// Gives the row's numbers their canonical text. A row of the wrong width is written as it is
    /// spelt, and how JSON spells a number says nothing.
    fn respell_numbers(&mut self) {
        let header = self.header;
        let scientific = header.version().spec().scientific_numbers;
        for (position, column) in header.columns().iter().enumerate() {
            let Some(field) = column.field().filter(|field| field.kind == Kind::Number) else {
                continue;
            };
            let span = *self.cell(position);
            let Some(text) = span.text(&self.block.text) else { continue };
            let respelt = canonical_numbers(text, Syntax { scientific, ..field.syntax() });
            if respelt != text {
                let start = self.block.text.len();
                self.block.text.push_str(&respelt);
                self.set(position, start);
            }
        }
    }
}

fn canonical_numbers(list: &str, syntax: Syntax) -> String {
    let mut canonical = String::new();
    for (place, item) in list.split(syntax.separator).enumerate() {
        if place > 0 {
            canonical.push(syntax.separator);
        }
        match f64::parse(item, syntax) {
            Ok(number) => number.write(syntax, &mut canonical),
            Err(_) => canonical.push_str(item),
        }
    }
    canonical
}
