//! Matches the rows of a changed table with those of the file, to keep the text of each cell that is the same.

use std::collections::VecDeque;

use foldhash::{HashMap, HashSet};
use mztab_model::spec::Table;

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
    ) -> String {
        let Some((new_header, new_rows)) = new.split_first() else { return String::new() };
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
        for (row, partner) in new_rows.iter().zip(self.partners_of(new_rows)) {
            text.extend(partner.iter().flat_map(|old| old.before).copied());
            match partner {
                Some(old) if has_same_columns && old.written == row => {
                    push_line(old.line, line_end, &mut text);
                }
                _ => push_line(&self.merged_row(row, partner, &columns), line_end, &mut text),
            }
        }
        text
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

    /// The old row that is written the same, or else the next one that is left with the same first cell.
    fn partners_of(&self, new_rows: &[String]) -> Vec<Option<&OldRow<'a>>> {
        let mut partners = vec![None; new_rows.len()];
        let mut is_taken = vec![false; self.rows.len()];
        let whole: fn(&str) -> &str = |line| line;
        for key_of in [whole, first_cell_of] {
            let mut free = HashMap::<&str, VecDeque<usize>>::default();
            for (position, old) in self.rows.iter().enumerate().filter(|(at, _)| !is_taken[*at]) {
                free.entry(key_of(old.written)).or_default().push_back(position);
            }
            for (row, partner) in new_rows.iter().zip(&mut partners) {
                if partner.is_none()
                    && let Some(position) = free.get_mut(key_of(row)).and_then(VecDeque::pop_front)
                {
                    is_taken[position] = true;
                    *partner = Some(&self.rows[position]);
                }
            }
        }
        partners
    }

    fn merged_row(&self, row: &str, partner: Option<&OldRow<'_>>, columns: &[Column]) -> String {
        let new = cells_of(row);
        let in_file = partner.map_or(Vec::new(), |old| cells_of(old.line));
        let written = partner.map_or(Vec::new(), |old| cells_of(old.written));
        // The cells of a row of another width may not be under their own names.
        let is_aligned = in_file.len() == self.header_width;
        let mut cells = Vec::new();
        for Column { in_new, old } in columns {
            let own = new.get(*in_new).copied().unwrap_or_default();
            let same = old.filter(|old| is_aligned && written.get(old.in_written) == Some(&own));
            cells.push(same.and_then(|old| in_file.get(old.in_file).copied()).unwrap_or(own));
        }
        cells.join("\t")
    }
}

/// The first is the prefix.
fn cells_of(line: &str) -> Vec<&str> {
    line.trim_end_matches(['\r', '\n']).split('\t').collect()
}

fn first_cell_of(line: &str) -> &str {
    line.split('\t').nth(1).unwrap_or_default()
}

fn push_line(line: &str, line_end: &str, text: &mut String) {
    text.push_str(line);
    if !line.ends_with('\n') {
        text.push_str(line_end);
    }
}
