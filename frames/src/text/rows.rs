//! Merges a changed table with the file's, to keep the text of each cell that is the same.

use std::mem;

use foldhash::{HashMap, HashSet};
use mztab_model::spec::Table;
use mztab_model::text::is_null;

use super::partners::{Partner, partners_of};
use super::prefix_of;

/// A table of the file.
pub(super) struct OldRows<'a> {
    header: &'a str,
    header_width: usize,
    /// What its columns are called in the data frame.
    names: &'a [&'a str],
    written_header: Vec<&'a str>,
    rows: Vec<OldRow<'a>>,
}

struct OldRow<'a> {
    /// The comments and other lines before it.
    before: &'a [&'a str],
    /// With its line end, if it has one.
    line: &'a str,
    /// As the writer writes the data frame's row. A cell is unchanged if it is written the same.
    written: &'a str,
}

/// The lines of a table after its changes.
#[derive(Default)]
pub(super) struct Merged {
    pub(super) text: String,
    /// Whether cells that no frame shows may have been lost with a row that changed too much.
    pub(super) may_lack_cells: bool,
}

/// One column of the output.
struct Column {
    /// Its cell in a new row.
    in_new: usize,
    old: Option<OldColumn>,
}

#[derive(Clone, Copy)]
struct OldColumn {
    in_file: usize,
    in_written: usize,
}

impl<'a> OldRows<'a> {
    /// `lines` go from the header to the last row. `None` unless they match those that are `written`.
    pub(super) fn of(
        lines: &'a [&'a str],
        written: &'a [String],
        names: &'a [&'a str],
        table: &Table,
    ) -> Option<Self> {
        let header = lines.first().filter(|line| prefix_of(line) == table.header_prefix)?;
        let mut written = written.iter();
        let written_header = written.next().map_or(Vec::new(), |line| cells_of(line));
        let written_names: HashSet<_> = written_header.iter().collect();
        if !written_header.is_empty() && !names.iter().all(|name| written_names.contains(name)) {
            return None;
        }
        let mut rows = Vec::new();
        let mut start = 1;
        for (position, line) in lines.iter().enumerate().skip(1) {
            if prefix_of(line) == table.header_prefix {
                return None;
            }
            if prefix_of(line) == table.prefix {
                rows.push(OldRow {
                    before: &lines[start..position],
                    line,
                    written: written.next()?,
                });
                start = position + 1;
            }
        }
        let header_width = cells_of(header).len();
        written.next().is_none().then_some(Self {
            header,
            header_width,
            names,
            written_header,
            rows,
        })
    }

    /// `new` has the header and the rows as the writer writes them, from a frame with these names.
    pub(super) fn merged_with(
        &self,
        new: &[String],
        frame_names: &[&str],
        line_end: &str,
    ) -> Merged {
        let Some((new_header, new_rows)) = new.split_first() else { return Merged::default() };
        let new_names = cells_of(new_header);
        let columns = self.columns_for(&new_names, frame_names);
        let kept = columns.iter().filter(|column| column.old.is_some()).count();
        let has_same_columns = kept == self.names.len() && columns.len() == 1 + kept;
        let mut text = String::new();
        if has_same_columns {
            push_line(self.header, line_end, &mut text);
        } else {
            let names: Vec<_> = columns.iter().map(|column| new_names[column.in_new]).collect();
            push_line(&names.join("\t"), line_end, &mut text);
        }

        let partners = self.partners_of(new_rows, &columns);
        let (mut lines_before, lines_after) = self.other_lines(&partners);
        for (row, partner) in new_rows.iter().zip(&partners) {
            if let Some(partner) = partner {
                text += &mem::take(&mut lines_before[partner.row]);
            }
            match partner.map(|partner| &self.rows[partner.row]) {
                Some(old) if has_same_columns && old.written == row => {
                    push_line(old.line, line_end, &mut text);
                }
                _ => push_line(&self.merged_row(row, *partner, &columns), line_end, &mut text),
            }
        }
        text += &lines_after;
        Merged { text, may_lack_cells: self.may_lose_cells(&partners, &columns) }
    }

    /// The comments and other lines before each old row that stays, and those after the last.
    /// The lines of a row that is gone go to the next.
    fn other_lines(&self, partners: &[Option<Partner>]) -> (Vec<String>, String) {
        let staying: HashSet<_> = partners.iter().flatten().map(|partner| partner.row).collect();
        let mut before = Vec::new();
        let mut pending = String::new();
        for (position, old) in self.rows.iter().enumerate() {
            pending += &old.before.concat();
            let stays = staying.contains(&position);
            before.push(if stays { mem::take(&mut pending) } else { String::new() });
        }
        (before, pending)
    }

    /// Whether a row that has more than its frame showed may be one of those that were not recognised.
    fn may_lose_cells(&self, partners: &[Option<Partner>], columns: &[Column]) -> bool {
        let sure = partners.iter().flatten().filter(|partner| partner.is_sure);
        let recognised: HashSet<_> = sure.map(|partner| partner.row).collect();
        if recognised.len() == partners.len() {
            return false;
        }
        let mut others = self.rows.iter().enumerate().filter(|(row, _)| !recognised.contains(row));
        others.any(|(_, old)| {
            let cells = OldCells::of(old);
            let mut kept = columns.iter().filter_map(|column| column.old);
            cells.in_file.len() > self.header_width || kept.any(|column| cells.is_hidden(column))
        })
    }

    /// The prefix, and then the columns, in the file's order if none is new.
    fn columns_for(&self, new_names: &[&str], frame_names: &[&str]) -> Vec<Column> {
        let in_file: HashMap<_, _> = self.names.iter().copied().zip(1..).collect();
        let in_written: HashMap<_, _> = self.written_header.iter().copied().zip(0..).collect();
        let old_of = |name| {
            Some(OldColumn { in_file: *in_file.get(name)?, in_written: *in_written.get(name)? })
        };
        let in_frame: HashSet<_> = frame_names.iter().collect();
        let mut columns = vec![Column { in_new: 0, old: None }];
        for (in_new, name) in new_names.iter().enumerate().skip(1) {
            // The writer adds the columns that a table lacks. One that the file lacked stays away.
            let was_lacking = in_written.contains_key(name) && !in_file.contains_key(name);
            if !was_lacking || in_frame.contains(name) {
                columns.push(Column { in_new, old: old_of(name) });
            }
        }
        // With a new column the writer's order holds, since that has the place for it.
        if columns[1..].iter().all(|column| column.old.is_some()) {
            columns.sort_by_key(|column| column.old.map(|old| old.in_file));
        }
        columns
    }

    fn partners_of(&self, new_rows: &[String], columns: &[Column]) -> Vec<Option<Partner>> {
        let mut in_written = Vec::new();
        let mut in_new = Vec::new();
        for column in columns {
            if let Some(old) = column.old {
                in_written.push(old.in_written);
                in_new.push(column.in_new);
            }
        }
        let old: Vec<_> = self.rows.iter().map(|old| cells_at(old.written, &in_written)).collect();
        let new: Vec<_> = new_rows.iter().map(|row| cells_at(row, &in_new)).collect();
        partners_of(&old, &new)
    }

    fn merged_row(&self, row: &str, partner: Option<Partner>, columns: &[Column]) -> String {
        let new = cells_of(row);
        let old_cells = partner.map(|partner| OldCells::of(&self.rows[partner.row]));
        let old_cells = old_cells.unwrap_or_default();
        let is_sure = partner.is_some_and(|partner| partner.is_sure);
        let mut cells = Vec::new();
        for Column { in_new, old } in columns {
            let mut cell = new.get(*in_new).copied().unwrap_or_default();
            if let Some(old) = *old
                && old_cells.written.get(old.in_written) == Some(&cell)
                && (is_sure || !old_cells.is_hidden(old))
                && let Some(in_file) = old_cells.in_file.get(old.in_file)
            {
                cell = in_file;
            }
            cells.push(cell);
        }
        if is_sure && let Some(surplus) = old_cells.in_file.get(self.header_width..) {
            cells.extend(surplus);
        }
        cells.join("\t")
    }
}

#[derive(Default)]
struct OldCells<'a> {
    in_file: Vec<&'a str>,
    written: Vec<&'a str>,
}

impl<'a> OldCells<'a> {
    fn of(row: &OldRow<'a>) -> Self {
        Self { in_file: cells_of(row.line), written: cells_of(row.written) }
    }

    /// Whether the frame had null for what the file has there.
    fn is_hidden(&self, column: OldColumn) -> bool {
        let in_file = self.in_file.get(column.in_file).map_or("", |cell| cell.trim());
        self.written.get(column.in_written) == Some(&"null")
            && !in_file.is_empty()
            && !is_null(in_file)
    }
}

/// The first is the prefix.
fn cells_of(line: &str) -> Vec<&str> {
    line.trim_end_matches(['\r', '\n']).split('\t').collect()
}

fn cells_at<'a>(line: &'a str, positions: &[usize]) -> Vec<&'a str> {
    let cells = cells_of(line);
    positions.iter().map(|position| cells.get(*position).copied().unwrap_or_default()).collect()
}

fn push_line(line: &str, line_end: &str, text: &mut String) {
    text.push_str(line);
    if !line.ends_with('\n') {
        text.push_str(line_end);
    }
}
